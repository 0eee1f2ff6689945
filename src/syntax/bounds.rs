//! The stated limits on input. Each lies far above real use, and its refusal holds the word "limit".

/// Bytes in a file that is read whole. Files of problems stream, and may be of any size.
pub(super) const FILE_BYTES: usize = 256 << 20;
/// Bytes in one problem, and so in one of its lines.
pub(super) const PROBLEM_BYTES: usize = 1 << 20;
/// Brackets, signs, powers and `not`s inside one another. It bounds every recursion over a syntax tree.
pub(super) const NESTING: usize = 100;
/// Characters in a name.
pub(super) const NAME_CHARS: usize = 100;
/// Digits in a constant's numerator or denominator, as written or as computed.
pub(super) const DIGITS: usize = 1000;
/// The size of an exponent.
pub(super) const EXPONENT: u32 = 1000;
/// The numerator and the denominator of an angle's multiple.
pub(super) const MULTIPLE: u32 = 360;
/// Named points in a problem, and arguments in a call.
pub(super) const POINTS: usize = 1000;
/// Steps in a problem, subexpressions included.
pub(super) const STEPS: usize = 20_000;
/// Different angles in one sum.
pub(super) const ANGLES: usize = 200;
