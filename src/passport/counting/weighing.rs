//! The known mass and carbon of lines.

use crate::database::Figure;
use crate::passport::line::{Line, MassBasis};
use crate::warning::{Notice, WarningCode};

/// Gives an element's lines their mass and carbon. `weight_kg` is what the element states.
pub fn weigh(mut lines: Vec<Line>, weight_kg: Option<f64>) -> Vec<Line> {
    for line in &mut lines {
        (line.mass_kg, line.mass_basis) = mass_by_product(line).unzip();
    }
    // The stated weight is of all lines together, so it serves only where none has a mass of its own.
    let is_unweighed = lines.iter().all(|line| line.is_air() || line.mass_kg.is_none());
    if is_unweighed && let Some(weight_kg) = weight_kg {
        share_weight(&mut lines, weight_kg);
    }
    for line in &mut lines {
        let gwp = if line.is_air() { Some(0.0) } else { line.listed().and_then(|listed| listed.product[Figure::Gwp]) };
        line.gwp_kg_co2e = line.mass_kg.zip(gwp).map(|(mass, gwp)| mass * gwp);
    }
    lines
}

/// By the first way that both the product and the line allow.
fn mass_by_product(line: &Line) -> Option<(f64, MassBasis)> {
    if line.is_air() {
        return Some((0.0, MassBasis::Air));
    }
    let product = &line.listed()?.product;
    let ways = [
        (MassBasis::PerPiece, Figure::KgPerPiece, line.number.is_none().then_some(1.0)),
        (MassBasis::PerMetre, Figure::KgPerM, line.length_m),
        (MassBasis::PerSquareMetre, Figure::KgPerM2, line.area_m2.filter(|_| !line.is_envelope)),
        (MassBasis::Density, Figure::Density, line.material_volume_m3()),
    ];
    ways.into_iter().find_map(|(basis, figure, amount)| Some((product[figure]? * amount?, basis)))
}

/// By volume, else by thickness, else all to the first line.
fn share_weight(lines: &mut [Line], weight_kg: f64) {
    let mut solid: Vec<&mut Line> = lines.iter_mut().filter(|line| !line.is_air()).collect();
    let by_volume = solid.iter().any(|line| line.volume_m3().is_some_and(|volume| volume > 0.0));
    let size = |line: &Line| if by_volume { line.volume_m3() } else { line.thickness_m };
    let total: f64 = solid.iter().filter_map(|line| size(line)).sum();
    for (place, line) in solid.iter_mut().enumerate() {
        let share = if total > 0.0 { size(line).map(|size| size / total) } else { (place == 0).then_some(1.0) };
        (line.mass_kg, line.mass_basis) = share.map(|share| (weight_kg * share, MassBasis::StatedWeight)).unzip();
    }
}

/// Says why a line with a product and a size still has no mass, since the database can mend that.
pub fn mass_notice(line: &Line) -> Option<Notice> {
    let (Some(listed), None) = (line.listed(), line.mass_kg) else { return None };
    let needed = if line.is_envelope {
        "kg_per_m or kg_per_piece, since the volume is an envelope"
    } else if line.is_membrane() && line.area_m2.is_some() {
        "kg_per_m2, since the layer has no thickness"
    } else if line.volume.is_some() {
        "density_kg_m3"
    } else {
        return None;
    };
    let cause = format!("'{}' gives no mass here; that needs {needed}", listed.product.name);
    Some(Notice::new(WarningCode::MassUnknown, cause))
}
