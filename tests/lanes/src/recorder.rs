//! Runs one operation on several sets of operands, with a line for each.

use core::fmt::Write;

use cyclotomic_mul_kernels::lanes::operations::Arithmetic;

use crate::operands::{Number, Random};

const ROUNDS: usize = 24;

/// The words of four registers of the widest kind.
const WORDS: usize = 128;

/// A word of the memory, given which of the four registers it is in.
pub type Draw<'a, W> = &'a dyn Fn(&mut Random, usize) -> W;

pub struct Recorder<'a, V: Arithmetic> {
    pub set: V::Set,
    name: &'a str,
    out: &'a mut dyn Write,
    random: Random,
}

impl<'a, V: Arithmetic<Lane: Number>> Recorder<'a, V> {
    pub const LANES: usize = size_of::<V>() / size_of::<V::Lane>();

    pub fn new(set: V::Set, name: &'a str, out: &'a mut dyn Write) -> Self {
        Self { set, name, out, random: Random(19) }
    }

    fn bytes<W: Number>(&mut self, words: &[W]) {
        self.out.write_char('|').unwrap();
        for word in words {
            let bytes = word.bits().to_le_bytes();
            for digit in bytes[..size_of::<W>()].iter().flat_map(|byte| [byte >> 4, byte & 15]) {
                self.out.write_char(char::from_digit(digit.into(), 16).unwrap()).unwrap();
            }
        }
    }

    /// A program that does its own loads and stores, on arrays of four registers and of two.
    pub fn moves<A: Number, C: Number>(
        &mut self,
        program: &str,
        draw: Draw<A>,
        work: &dyn Fn(&[A], &mut [C]),
    ) {
        for _ in 0..ROUNDS {
            let memory: [A; WORDS] =
                core::array::from_fn(|k| draw(&mut self.random, k / Self::LANES));
            let (memory, result) =
                (&memory[..4 * Self::LANES], &mut [C::default(); WORDS][..2 * Self::LANES]);
            work(memory, result);
            write!(self.out, "{}|{}|{program}", self.name, V::Lane::NAME).unwrap();
            self.bytes(memory);
            self.bytes(result);
            self.out.write_char('\n').unwrap();
        }
    }

    /// A program on x, y, z and w, whose value is stored at the start.
    pub fn drawn(&mut self, program: &str, draw: Draw<V::Lane>, work: &dyn Fn([V; 4]) -> V) {
        let set = self.set;
        self.moves::<_, V::Lane>(program, draw, &|memory, result| {
            work([0, 1, 2, 3].map(|k| V::load(set, memory, k * Self::LANES))).store(result, 0);
        });
    }

    /// The same on any words.
    pub fn any(&mut self, program: &str, work: &dyn Fn([V; 4]) -> V) {
        self.drawn(program, &|random, _| Number::any(random), work);
    }

    /// A program whose value is from any words of the memory, and is stored at the start.
    pub fn loads(&mut self, program: &str, work: &dyn Fn(&[V::Lane]) -> V) {
        let any: Draw<V::Lane> = &|random, _| Number::any(random);
        self.moves::<_, V::Lane>(program, any, &|memory, result| work(memory).store(result, 0));
    }

    /// A program that stores x.
    pub fn stores(&mut self, program: &str, work: &dyn Fn(V, &mut [V::Lane])) {
        let (any, set): (Draw<V::Lane>, _) = (&|random, _| Number::any(random), self.set);
        self.moves(program, any, &|memory, result| work(V::load(set, memory, 0), result));
    }
}
