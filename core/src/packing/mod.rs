//! How a packed type stores an algebra over GF(2): as polynomials modulo one f.
//!
//! A normal basis is carried to a polynomial basis by a table, and back by another, since only
//! there does a product cost one carry-less multiplication and a short reduction.

mod basis;

use basis::{conjugates, given_basis, inverse, polynomial_basis};
use cyclotomic_mul_kernels::{Kernel, Layout, Limb, SCRATCH};

use crate::Error;
use crate::algebra::{Algebra, Structure};
use crate::math::binary::{Words, add_shifted, bit};
use crate::spec::{BitOrder, ByteOrder, Spec};

/// The most coordinates, and the most of a normal basis, whose tables grow as their square.
const MAX_BITS: usize = 1 << 17;
const MAX_NORMAL: usize = 2048;

/// The most that degree times terms may be for a modulus, and m² times type for a normal basis.
const MAX_WORK: usize = 1 << 28;

/// The constants of a packed type. `cyclotomic_mul_kernels::Layout` says what each is.
#[derive(Clone, Debug)]
pub struct Packing {
    /// What is packed.
    pub algebra: Algebra,
    size: usize,
    tail: Vec<(usize, u64)>,
    reciprocal: Vec<(usize, u64)>,
    trace: Vec<u64>,
    enter: Vec<u64>,
    leave: Vec<u64>,
    /// Whether f is a modulus that the user asked to convert to.
    pub converts: bool,
    /// Whether bytes have coordinate 0 at the other end than is usual for the basis.
    pub reversed: bool,
    /// Whether the lowest byte comes first.
    pub little_endian: bool,
}

impl Packing {
    /// The constants as the kernels take them.
    pub fn layout(&self) -> Layout<'_> {
        let Self { algebra, size, tail, reciprocal, trace, enter, leave, .. } = self;
        Layout {
            size: *size,
            redundant: algebra.is_redundant(),
            tail,
            reciprocal,
            trace,
            enter,
            leave,
        }
    }

    /// The coordinates of a product, as a kernel finds them by way of the stored form.
    pub fn multiply(&self, kernel: Kernel, a: &[bool], b: &[bool]) -> Vec<bool> {
        let (layout, limbs) = (self.layout(), self.size.div_ceil(128));
        let translated = |table: &[u64], x: &[Limb]| {
            let mut out = vec![Limb::ZERO; limbs];
            kernel.translate(table, x, &mut out);
            out
        };
        let stored = |coordinates: &[bool]| {
            let mut number = vec![Limb::ZERO; limbs];
            for (k, &value) in coordinates.iter().enumerate() {
                let (bit, mut words) = (layout.bit(k), [0; 2]);
                words[bit / 64 % 2] = u64::from(value) << (bit % 64);
                number[bit / 128] ^= Limb::new(words);
            }
            translated(layout.enter, &number)
        };
        let (mut c, mut scratch) = (vec![Limb::ZERO; limbs], vec![Limb::ZERO; SCRATCH * limbs]);
        kernel.multiply_slices(layout, [&stored(a), &stored(b)], &mut c, &mut scratch);
        let number = translated(layout.leave, &c);
        let coordinate = |k: usize| bit(&number[layout.bit(k) / 128].words(), layout.bit(k) % 128);
        (0..self.size).map(coordinate).collect()
    }

    /// The constants for a request over GF(2).
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        let mut spec = spec.clone();
        let (bit_order, byte_order) = (spec.take_bit_order(), spec.take_byte_order());
        let (spec, conversion) = spec.conversion()?;
        let algebra = spec.algebra()?;
        let size = algebra.dimension();
        let usual = if algebra.periods().is_some() { BitOrder::Msb } else { BitOrder::Lsb };
        let (limit, work) = match algebra.structure() {
            Structure::Normal(periods) => (MAX_NORMAL, size.saturating_mul(periods.order())),
            Structure::Quotient(quotient) => (MAX_BITS, size.saturating_mul(quotient.tail().len())),
            Structure::Ring(_) | Structure::Field(_) => (MAX_BITS, 0),
        };
        if size > limit || work > MAX_WORK {
            let cause = match size > limit {
                true => format!("{size} coordinates are past the limit of {limit}"),
                false => "so dense a product is past the limit".to_owned(),
            };
            return Err(Error::request(
                spec.size_option(),
                format!("{cause} for this packed type"),
            ));
        }
        let (tail, enter, leave) = match algebra.structure() {
            Structure::Normal(periods) => {
                let (field, theta) = match &conversion {
                    Some(conversion) => given_basis(periods, conversion)?,
                    None => polynomial_basis(periods),
                };
                let enter = conjugates(&field, theta);
                let leave =
                    inverse(&enter).ok_or_else(|| Error::internal("the periods are no basis"))?;
                (field.tail, table(&enter), table(&leave))
            }
            Structure::Quotient(quotient) => {
                (quotient.tail().iter().map(|&(k, _)| k).collect(), vec![], vec![])
            }
            Structure::Ring(_) | Structure::Field(_) => (vec![0], vec![], vec![]),
        };
        let trace = match algebra.structure() {
            _ if !algebra.is_field() => Vec::new(),
            // Each power of β but the first has trace 1, and so has 1 if the degree n − 1 is odd.
            Structure::Field(n) => {
                let ones = |word: usize| {
                    (64 * word..size.min(64 * word + 64))
                        .fold(0, |ones, k| ones | u64::from(k > 0 || n % 2 == 0) << (k % 64))
                };
                (0..2 * size.div_ceil(128)).map(ones).collect()
            }
            Structure::Ring(_) | Structure::Normal(_) | Structure::Quotient(_) => {
                traces(size, &tail)
            }
        };
        let (tail, reciprocal) = barrett(size, &tail);
        Ok(Self {
            algebra,
            size,
            tail,
            reciprocal,
            trace,
            enter,
            leave,
            converts: conversion.is_some(),
            reversed: bit_order.is_some_and(|order| order != usual),
            little_endian: byte_order == Some(ByteOrder::Little),
        })
    }
}

/// The rows in blocks of 8 × 8 bits, as the kernels read them.
fn table(rows: &[Words]) -> Vec<u64> {
    let width = 16 * rows.len().div_ceil(128);
    let mut table = vec![0; rows.len().div_ceil(8) * width];
    for (input, row) in rows.iter().enumerate() {
        for (place, byte) in row.iter().flat_map(|word| word.to_le_bytes()).take(width).enumerate()
        {
            // Bit r goes to the lowest bit of byte 7 − r.
            let spread =
                (u64::from(byte).wrapping_mul(0x8040_2010_0804_0201) >> 7) & 0x0101_0101_0101_0101;
            table[input / 8 * width + place] |= spread << (input % 8);
        }
    }
    table
}

/// The traces of 1, x, x², …, by Newton's identities.
fn traces(size: usize, tail: &[usize]) -> Vec<u64> {
    let mut traces = vec![0; 2 * size.div_ceil(128)];
    traces[0] = size as u64 % 2;
    for k in 1..size {
        let term =
            |gap: usize| if gap == k { k % 2 == 1 } else { gap < k && bit(&traces, k - gap) };
        traces[k / 64] |=
            (tail.iter().filter(|&&exponent| term(size - exponent)).count() as u64 % 2) << (k % 64);
    }
    traces
}

/// The words that are not zero, with their positions.
type Sparse = Vec<(usize, u64)>;

/// F = f·xˢ has degree D, a whole number of words. These are F and ⌊x²ᴰ/F⌋, each less xᴰ.
fn barrett(size: usize, tail: &[usize]) -> (Sparse, Sparse) {
    let words = size.div_ceil(64);
    let mut low = vec![0u64; words];
    tail.iter().map(|k| k + 64 * words - size).for_each(|k| low[k / 64] |= 1 << (k % 64));
    let sparse = |x: &[u64]| -> Sparse {
        x.iter().copied().enumerate().filter(|&(_, word)| word != 0).collect()
    };
    let tail = sparse(&low);
    // Long division, whose quotient is left in the upper half.
    let mut rest = [vec![0; words], low].concat();
    for k in (0..64 * words).rev() {
        if bit(&rest, 64 * words + k) {
            tail.iter().for_each(|&(place, word)| add_shifted(&mut rest, &[word], 64 * place + k));
        }
    }
    (tail, sparse(&rest[words..]))
}
