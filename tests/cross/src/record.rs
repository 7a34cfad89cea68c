//! Seeded operands in, and lines for the judge out.
//!
//! A line has a label, a claim and its values, between bars. It is compared across processors
//! whatever its claim is.

use core::fmt::{Debug, Write};

/// A value with coordinates.
pub trait Coordinates {
    /// Gives each in turn.
    fn each(&self, take: &mut dyn FnMut(i128));
}

impl<const N: usize> Coordinates for [i128; N] {
    fn each(&self, take: &mut dyn FnMut(i128)) {
        self.iter().copied().for_each(take);
    }
}

/// A kind of operand.
#[derive(Clone, Copy)]
pub enum Draw {
    /// Every coordinate at its largest.
    Top,
    /// Each at random among the ends of both the plain and the centred range.
    Edges,
    Random,
}

/// Pairs of operands for a product.
pub const PAIRS: [[Draw; 2]; 3] = [[Draw::Top; 2], [Draw::Edges; 2], [Draw::Random; 2]];

pub struct Record<'a> {
    out: &'a mut dyn Write,
    pub modulus: u128,
    state: u128,
}

impl<'a> Record<'a> {
    pub fn new(out: &'a mut dyn Write, modulus: u128) -> Self {
        Self { out, modulus, state: modulus }
    }

    /// The next coordinate of an operand.
    #[inline(never)]
    pub fn draw(&mut self, draw: Draw) -> u64 {
        self.state = self.state.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645) + 1;
        let (word, top) = (self.state >> 64, self.modulus - 1);
        (match draw {
            Draw::Top => top,
            Draw::Edges => [0, top / 2, top / 2 + 1, top][(word >> 62) as usize],
            Draw::Random => (word * self.modulus) >> 64,
        }) as u64
    }

    #[inline(never)]
    fn values(&mut self, values: &[&dyn Coordinates]) {
        for value in values {
            self.out.write_char('|').unwrap();
            value.each(&mut |x| write!(self.out, "{x} ").unwrap());
        }
    }

    /// Claims that c is the sum of the pairs' products.
    #[inline(never)]
    pub fn sum(&mut self, label: &str, c: &dyn Coordinates, pairs: &[[&dyn Coordinates; 2]]) {
        write!(self.out, "{label}|sum").unwrap();
        self.values(&[c]);
        self.values(pairs.as_flattened());
        writeln!(self.out).unwrap();
    }

    /// Claims that c is a with xᵏ for x, where x has order n.
    pub fn substitute(&mut self, c: &dyn Coordinates, a: &dyn Coordinates, k: usize, n: usize) {
        write!(self.out, "automorphism|substitute").unwrap();
        self.values(&[c, a, &[k as i128, n as i128]]);
        writeln!(self.out).unwrap();
    }

    /// Claims that c is the transform of a.
    pub fn transform(&mut self, c: &dyn Coordinates, a: &dyn Coordinates) {
        write!(self.out, "Ntt|transform").unwrap();
        self.values(&[c, a]);
        writeln!(self.out).unwrap();
    }

    /// Claims only that every processor has this value.
    #[inline(never)]
    pub fn note(&mut self, label: &str, value: &dyn Debug) {
        writeln!(self.out, "{label}|note|{value:?}").unwrap();
    }
}
