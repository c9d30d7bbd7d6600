//! Finding the next of a few bytes, when it is near.

use wide::u8x16;

/// The offset of the first byte that is among `wanted`.
///
/// A record has some sixty bytes. Over so few, choosing and calling a `memchr` routine costs more than its search.
#[inline(always)]
pub fn find<const N: usize>(wanted: [u8; N], input: &[u8]) -> Option<usize> {
    let (blocks, rest) = input.as_chunks::<16>();
    for (place, block) in blocks.iter().enumerate() {
        let block = u8x16::from_array(*block);
        let hits = wanted.iter().fold(u8x16::splat(0), |hits, byte| hits | block.simd_eq(u8x16::splat(*byte)));
        let hits = hits.to_bitmask();
        if hits != 0 {
            return Some(place * 16 + hits.trailing_zeros() as usize);
        }
    }
    rest.iter().position(|byte| wanted.contains(byte)).map(|at| blocks.len() * 16 + at)
}
