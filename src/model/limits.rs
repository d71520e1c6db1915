//! The sizes past which input is refused.

/// Bytes of input, all files together and unpacked.
pub const INPUT_BYTES: usize = 64 << 20;
/// Services in a model.
pub const SERVICES: usize = 100_000;
/// Distinct parameters in a model.
pub const PARAMETERS: usize = 1_000_000;
/// Depth of nested XML elements.
pub const XML_DEPTH: usize = 1_000;
/// Bytes that a link unpacks to.
pub const LINK_BYTES: usize = 8 << 20;
/// Links that subtypes add to the pruned network: one from each output to each supertype in use.
pub const SUBTYPE_LINKS: usize = 8_000_000;
