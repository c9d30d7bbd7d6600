//! Circularity and detachability of one line. The element's values beat its material's, and those the product's.

use crate::database::{Figure, Product};
use crate::takeoff::{Declared, Detachability};

const DEFAULT_EFFICIENCY: f64 = 0.75;

/// The shares of a product's mass that did not come from virgin, finite stock.
pub struct Inputs {
    pub reused: f64,
    pub recycled: f64,
    pub renewable: f64,
}

/// The shares of a product's mass that are not discarded at the end of its life.
pub struct Outputs {
    pub reused: f64,
    pub recycled: f64,
}

/// `None` unless a share is known. A share that is left out beside a given one is 0.
pub fn inputs(declared: &[Option<&Declared>], product: Option<&Product>) -> Option<Inputs> {
    let own = [Figure::ReusedInput, Figure::RecycledInput, Figure::RenewableInput].map(|figure| product?[figure]);
    let [reused, recycled, renewable] = shares(own, declared.iter().flatten().find_map(|own| own.reused_input))?;
    Some(Inputs { reused, recycled, renewable })
}

/// As [`inputs`].
pub fn outputs(declared: &[Option<&Declared>], product: Option<&Product>) -> Option<Outputs> {
    let own = [Figure::ReusedOutput, Figure::RecycledOutput].map(|figure| product?[figure]);
    let [reused, recycled] = shares(own, declared.iter().flatten().find_map(|own| own.reused_output))?;
    Some(Outputs { reused, recycled })
}

/// The Material Circularity Indicator, if something is known of both the input and the output.
pub fn circularity(declared: &[Option<&Declared>], product: Option<&Product>) -> Option<f64> {
    let figure = |figure: Figure| product.and_then(|product| product[figure]);
    let Inputs { reused: reused_in, recycled: recycled_in, renewable } = inputs(declared, product)?;
    let Outputs { reused: reused_out, recycled: recycled_out } = outputs(declared, product)?;
    let [efficiency_in, efficiency_out] =
        [Figure::InputEfficiency, Figure::OutputEfficiency].map(|own| figure(own).unwrap_or(DEFAULT_EFFICIENCY));

    // All of these are per unit of mass.
    let virgin = (1.0 - recycled_in - reused_in - renewable).max(0.0);
    let waste = (1.0 - recycled_out - reused_out).max(0.0);
    let waste_in = (1.0 - efficiency_in) * recycled_in / efficiency_in;
    let waste_out = (1.0 - efficiency_out) * recycled_out;
    let linear_flow = (virgin + waste + (waste_in + waste_out) / 2.0) / (2.0 + (waste_in - waste_out) / 2.0);
    Some(1.0 - 0.9 * linear_flow)
}

/// One side's shares, the reused one first. A declared reused share replaces the product's, and the
/// product's other shares then describe the rest.
fn shares<const N: usize>(own: [Option<f64>; N], reused: Option<f64>) -> Option<[f64; N]> {
    let mut shares = own.map(|share| share.unwrap_or(0.0));
    let Some(reused) = reused else { return own.iter().any(Option::is_some).then_some(shares) };
    let rest = if shares[0] < 1.0 { (1.0 - reused) / (1.0 - shares[0]) } else { 0.0 };
    shares = shares.map(|share| share * rest);
    shares[0] = reused;
    Some(shares)
}

pub fn detachability(declared: &[Option<&Declared>], product: Option<&Product>) -> Option<f64> {
    let sources = declared
        .iter()
        .flatten()
        .map(|declared| &declared.detachability)
        .chain(product.map(|product| &product.detachability));
    sources.fold(Detachability::default(), |known, next| known.or(next)).score()
}
