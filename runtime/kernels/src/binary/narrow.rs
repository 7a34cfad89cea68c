//! Registers of 32 bytes, in lanes of `N` bytes each, for elements of one or two bytes.

/// Such a register. Holding one shows that the processor has its instructions.
pub(crate) trait Narrow: Copy {
    /// Whether [`look_up`](Self::look_up) exists.
    const LOOKS_UP: bool = false;
    /// Whether [`carryless`](Self::carryless) exists too.
    const MULTIPLIES: bool = false;

    fn load(self, bytes: [u8; 32]) -> Self;
    fn bytes(self) -> [u8; 32];
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// Each word of 64 bits, shifted up.
    fn up(self, bits: usize) -> Self;
    /// Each word of 64 bits, shifted down.
    fn down(self, bits: usize) -> Self;
    /// Each lane shifted up by one.
    fn doubled<const N: usize>(self) -> Self;
    /// All ones in each lane whose top bit is set.
    fn signs<const N: usize>(self) -> Self;

    /// For each byte, the sum of the table's entries for its two halves. The low half has the
    /// first 16 entries.
    fn look_up(self, _table: Self) -> Self {
        unreachable!("a table in memory would show its index in the cache")
    }

    /// The low and the high bytes of the carry-less products of bytes.
    fn carryless(self, _other: Self) -> [Self; 2] {
        unreachable!("these instructions have no such product")
    }

    /// These bytes in every lane.
    #[inline(always)]
    fn splat<const N: usize>(self, lane: [u8; N]) -> Self {
        let mut bytes = [0; 32];
        bytes.as_chunks_mut().0.fill(lane);
        self.load(bytes)
    }
}

/// Work that is compiled once for each register. `work` and all it calls must be inlined.
pub(crate) trait Sweep {
    type Output;

    fn work(self, zero: impl Narrow) -> Self::Output;
}

/// The top bit of each lane of a word.
const fn tops(bytes: usize) -> u64 {
    if bytes == 1 { 0x8080_8080_8080_8080 } else { 0x8000_8000_8000_8000 }
}

/// On any processor: several lanes in a word, which leaves the optimiser no choice to branch on.
impl Narrow for [u64; 4] {
    #[inline(always)]
    fn load(self, bytes: [u8; 32]) -> Self {
        core::array::from_fn(|k| u64::from_le_bytes(bytes.as_chunks().0[k]))
    }

    #[inline(always)]
    fn bytes(self) -> [u8; 32] {
        let mut bytes = [0; 32];
        bytes.copy_from_slice(self.map(u64::to_le_bytes).as_flattened());
        bytes
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        core::array::from_fn(|k| self[k] ^ other[k])
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        core::array::from_fn(|k| self[k] & other[k])
    }

    #[inline(always)]
    fn up(self, bits: usize) -> Self {
        self.map(|word| word << bits)
    }

    #[inline(always)]
    fn down(self, bits: usize) -> Self {
        self.map(|word| word >> bits)
    }

    #[inline(always)]
    fn doubled<const N: usize>(self) -> Self {
        self.map(|word| (word & !tops(N)) << 1)
    }

    #[inline(always)]
    fn signs<const N: usize>(self) -> Self {
        self.map(|word| ((word & tops(N)) << 1).wrapping_sub((word & tops(N)) >> (8 * N - 1)))
    }
}
