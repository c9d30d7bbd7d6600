//! Finding the next of a few bytes, when it is near.

use wide::u8x16;

/// Room for most keywords.
pub type Window = [u8; 32];
/// Room for most records, so that the processor seldom has to guess whether another step follows.
pub type Step = [u8; 64];

/// The offset of the first byte that is among `wanted`.
///
/// A record has some sixty bytes. Over so few, choosing and calling a `memchr` routine costs more than its search.
#[inline(always)]
pub fn find<const N: usize>(wanted: [u8; N], input: &[u8]) -> Option<usize> {
    let (blocks, rest) = input.as_chunks::<16>();
    for (place, block) in blocks.iter().enumerate() {
        let hits = hits(wanted, block);
        if hits != 0 {
            return Some(place * 16 + hits.trailing_zeros() as usize);
        }
    }
    rest.iter().position(|byte| wanted.contains(byte)).map(|at| blocks.len() * 16 + at)
}

/// One bit per byte, which is set if the byte is among `wanted`.
#[inline(always)]
pub fn hits_in_step<const N: usize>(wanted: [u8; N], step: &Step) -> u64 {
    step.as_chunks::<16>().0.iter().rev().fold(0, |all, block| all << 16 | u64::from(hits(wanted, block)))
}

/// The offset of the first byte in a window that is `wanted`, or the window's length.
#[inline(always)]
pub fn find_in_window(wanted: u8, window: &Window) -> usize {
    let blocks = window.as_chunks::<16>().0.iter().rev();
    blocks.fold(0, |all, block| all << 16 | hits([wanted], block)).trailing_zeros() as usize
}

/// How many bytes two windows start with alike.
#[inline(always)]
pub fn common_length(a: &Window, b: &Window) -> usize {
    let blocks = a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0).rev();
    let alike = blocks.map(|(a, b)| u8x16::from_array(*a).simd_eq(u8x16::from_array(*b)).to_bitmask());
    alike.fold(0, |all, block| all << 16 | block).trailing_ones() as usize
}

#[inline(always)]
fn hits<const N: usize>(wanted: [u8; N], block: &[u8; 16]) -> u32 {
    let block = u8x16::from_array(*block);
    wanted.iter().fold(u8x16::splat(0), |hits, byte| hits | block.simd_eq(u8x16::splat(*byte))).to_bitmask()
}
