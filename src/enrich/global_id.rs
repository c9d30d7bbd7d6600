//! GlobalIds for new records, which are the same on every run.

use rustc_hash::FxHashSet;

use crate::ifc::Model;
use crate::ifc::attributes::root;

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
/// The constants of the 128-bit FNV-1a hash.
const OFFSET_BASIS: u128 = 0x6c62_272e_07bb_0142_62b8_2175_6295_c58d;
const PRIME: u128 = (1 << 88) + 0x13b;

/// The GlobalIds that a model has.
pub struct GlobalIds(FxHashSet<String>);

impl GlobalIds {
    pub fn read(model: &Model<'_>) -> Self {
        let all = model.instances_of("IfcRoot").into_iter().filter_map(|entity| entity.text(root::GLOBAL_ID));
        Self(all.map(String::from).collect())
    }

    /// One that follows from `seed`, and that the model does not have.
    pub fn derive(&self, seed: &str) -> String {
        let mut hash = OFFSET_BASIS;
        loop {
            hash = seed.bytes().fold(hash, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME));
            let id: String =
                (0..22).rev().map(|place| char::from(DIGITS[(hash >> (6 * place)) as usize & 63])).collect();
            if !self.0.contains(&id) {
                return id;
            }
        }
    }
}
