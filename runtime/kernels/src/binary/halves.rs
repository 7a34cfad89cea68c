//! A narrow register as two of 16 bytes, for the instruction sets that have none wider.

use core::array::from_fn;

use super::narrow::Narrow;

/// A register of 16 bytes, whose instructions the build enables. Methods mean what [`Narrow`]'s do.
pub(crate) trait Half: Copy {
    const MULTIPLIES: bool = false;

    fn load(bytes: [u8; 16]) -> Self;
    fn bytes(self) -> [u8; 16];
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn up(self, bits: usize) -> Self;
    fn down(self, bits: usize) -> Self;
    fn doubled<const N: usize>(self) -> Self;
    fn signs<const N: usize>(self) -> Self;
    /// The top four bits of each byte, moved down.
    fn high_digits(self) -> Self;
    /// For each byte, which is under 16, that entry of the table.
    fn pick(self, table: Self) -> Self;

    fn carryless(self, _other: Self) -> [Self; 2] {
        unreachable!("these instructions have no such product")
    }
}

/// The register of zeros.
#[inline(always)]
pub(crate) fn zero<H: Half>() -> [H; 2] {
    [H::load([0; 16]); 2]
}

impl<H: Half> Narrow for [H; 2] {
    const LOOKS_UP: bool = true;
    const MULTIPLIES: bool = H::MULTIPLIES;

    #[inline(always)]
    fn load(self, bytes: [u8; 32]) -> Self {
        from_fn(|k| H::load(bytes.as_chunks().0[k]))
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 32] {
        let mut bytes = [0; 32];
        bytes.copy_from_slice(self.map(H::bytes).as_flattened());
        bytes
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        from_fn(|k| self[k].xor(other[k]))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        from_fn(|k| self[k].and(other[k]))
    }

    #[inline(always)]
    fn up(self, bits: usize) -> Self {
        self.map(|x| x.up(bits))
    }

    #[inline(always)]
    fn down(self, bits: usize) -> Self {
        self.map(|x| x.down(bits))
    }

    #[inline(always)]
    fn doubled<const N: usize>(self) -> Self {
        self.map(H::doubled::<N>)
    }

    #[inline(always)]
    fn signs<const N: usize>(self) -> Self {
        self.map(H::signs::<N>)
    }

    #[inline(always)]
    fn look_up(self, [low, high]: Self) -> Self {
        self.map(|x| x.and(H::load([15; 16])).pick(low).xor(x.high_digits().pick(high)))
    }

    #[inline(always)]
    fn carryless(self, other: Self) -> [Self; 2] {
        let (first, second) = (self[0].carryless(other[0]), self[1].carryless(other[1]));
        from_fn(|k| [first[k], second[k]])
    }
}
