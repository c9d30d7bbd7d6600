//! The sizes past which an input is refused. All are far above real use.

const MIB: u64 = 1 << 20;
const GIB: u64 = 1 << 30;

/// The size of a model, as a file or on standard input.
pub const MODEL_BYTES: u64 = 16 * GIB;
/// The size of everything that one archive unpacks to.
pub const UNPACKED_BYTES: u64 = 8 * GIB;
/// How many times its packed size an archive's member may unpack to. Real models reach about 20.
pub const PACKING_RATIO: u64 = 500;
/// Members up to this size are exempt from [`PACKING_RATIO`].
pub const PACKING_RATIO_FROM_BYTES: u64 = 256 * MIB;
/// The size of a database, classification list, settings file, IDS or file of declarations, also when unpacked.
pub const SIDE_FILE_BYTES: u64 = 256 * MIB;
/// How many product declarations one archive may hold. National libraries have some thousands.
pub const DECLARATIONS: usize = 200_000;
/// How deep the brackets of one STEP record may nest. IFC itself needs five levels.
pub const VALUE_NESTING: usize = 200;
/// How many different classes one model may use. IFC has under a thousand.
pub const CLASSES: usize = 16_384;
/// How deep elements may be aggregated under each other.
pub const ASSEMBLY_DEPTH: usize = 10_000;

/// A size for an error message, such as `16 GiB`.
pub fn describe(bytes: u64) -> String {
    if bytes >= GIB { format!("{} GiB", bytes / GIB) } else { format!("{} MiB", bytes / MIB) }
}
