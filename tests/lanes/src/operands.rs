//! Seeded words, of which half are at an edge of their lane.

use cyclotomic_mul_kernels::lanes::Word;

pub struct Random(pub u128);

impl Random {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        (self.0 >> 64) as u64
    }

    /// A signed number of so many bits. The edges include those of its low half.
    pub fn signed(&mut self, bits: u32) -> i64 {
        let (top, half) = (i64::MAX >> (64 - bits), 1 << (bits / 2 - 1));
        let edges =
            [0, 1, -1, top, -top, !top, half, -half, 2 * half - 1, top - half, top - half + 1];
        let random = self.word() as i64 >> (64 - bits);
        edges.get(self.word() as usize % (2 * edges.len())).copied().unwrap_or(random)
    }
}

/// What a lane holds.
pub trait Number: Word {
    const NAME: &str;
    /// The bits of the integers that it holds exactly, with their sign.
    const WIDTH: u32;

    fn of(x: i64) -> Self;
    fn bits(self) -> u64;

    fn any(random: &mut Random) -> Self {
        Self::of(random.signed(Self::WIDTH))
    }
}

macro_rules! integers {
    ($($lane:ty),*) => {$(
        impl Number for $lane {
            const NAME: &str = stringify!($lane);
            const WIDTH: u32 = <$lane>::BITS;

            fn of(x: i64) -> Self {
                x as Self
            }

            fn bits(self) -> u64 {
                self as u64
            }
        }
    )*};
}

integers!(i16, i32, i64);

impl Number for f64 {
    const NAME: &str = "f64";
    const WIDTH: u32 = 54;

    fn of(x: i64) -> Self {
        x as Self
    }

    fn bits(self) -> u64 {
        self.to_bits()
    }

    /// Half are fractions, as a reciprocal is.
    fn any(random: &mut Random) -> Self {
        let x = Self::of(random.signed(Self::WIDTH));
        if random.word().is_multiple_of(2) { x } else { x / (1 + (random.word() >> 12)) as f64 }
    }
}
