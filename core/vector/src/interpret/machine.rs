//! Memory, and the runs of a pass that are waiting to be worked out together.

use std::ops::Range;

use super::apply::{Lanes, apply};
use crate::program::lane::{Form, Lane, from_double, to_double};
use crate::program::touches::Touches;
use crate::program::{Buffer, Op, Pass, Program, Role, Statement};

/// The most lanes that are worked out together.
const BATCH: usize = 256;

struct Array {
    words: Lanes,
    /// For each word, the first of the waiting runs that stores to it, or else an earlier run.
    claims: Vec<usize>,
    /// For each word, the number of the store that it is from.
    stamps: Vec<usize>,
}

/// Visits each word of a load or a store in some runs, with its run, its lane and its place.
macro_rules! each_word {
    ($waiting:ident, $touch:ident, $runs:expr, |$run:ident, $lane:ident, $at:ident| $visit:block) => {{
        let (bases, places) = (&$waiting.bases[$touch.base * BATCH..], &*$touch.places);
        let (Range { start: mut $run, end }, count, mut first) = ($runs.clone(), places.len(), 0);
        while $run < end {
            let (start, mut k) = ((bases[$run] + $touch.offset) as usize, 0);
            while k < count {
                let ($lane, $at) = (first + k, start + places[k]);
                $visit
                k += 1;
            }
            ($run, first) = ($run + 1, first + $waiting.lanes);
        }
    }};
}

/// A pass, with the values of the runs that are waiting.
struct Waiting {
    statements: Vec<Statement>,
    lanes: usize,
    touches: Touches,
    values: Vec<Lanes>,
    runs: usize,
    /// Each base of its addresses, in each of those runs.
    bases: Vec<isize>,
}

fn filled(float: bool, words: &[i128]) -> Lanes {
    match float {
        true => {
            Lanes { doubles: words.iter().map(|&x| to_double(x)).collect(), integers: Vec::new() }
        }
        false => Lanes { integers: words.to_vec(), doubles: Vec::new() },
    }
}

impl Waiting {
    fn new(pass: &Pass) -> Self {
        let statements = pass.expanded().statements;
        let value = |statement: &Statement| {
            let constant = if let Op::Constant(value) = statement.op { value } else { 0 };
            match statement.lane {
                Lane::F64 => {
                    let moves = matches!(statement.op, Op::Load(..) | Op::Store(..));
                    let integers = if moves { vec![0; BATCH] } else { Vec::new() };
                    Lanes { doubles: vec![to_double(constant); BATCH], integers }
                }
                Lane::I16 | Lane::I32 | Lane::I52 | Lane::I64 | Lane::I128 => {
                    Lanes { integers: vec![constant; BATCH], doubles: Vec::new() }
                }
            }
        };
        let (values, touches) =
            (statements.iter().map(value).collect(), Touches::new(&statements, pass.lanes));
        let bases = vec![0; BATCH * touches.bases.len()];
        Self { statements, lanes: pass.lanes, touches, values, runs: 0, bases }
    }

    fn join(&mut self, counters: &[usize]) {
        self.touches.follow(counters);
        let (own, all, mut k) = (&*self.touches.bases, &mut *self.bases, 0);
        while k < own.len() {
            all[k * BATCH + self.runs] = own[k];
            k += 1;
        }
        self.runs += 1;
    }

    /// Whether no waiting run reads what an earlier one stores. The first has this number.
    fn are_independent(&self, arrays: &mut [Array], first: usize) -> bool {
        for store in self.touches.stores.iter().filter(|own| own.shared) {
            let claims = &mut *arrays[store.buffer].claims;
            each_word!(self, store, 0..self.runs, |run, _lane, at| {
                if claims[at] < first || claims[at] > first + run {
                    claims[at] = first + run;
                }
            });
        }
        for load in self.touches.loads.iter().filter(|own| own.shared) {
            let (claims, indexed) = (&*arrays[load.buffer].claims, load.index.is_some());
            each_word!(self, load, 0..self.runs, |run, _lane, at| {
                if indexed || claims[at] >= first && claims[at] < first + run {
                    return false;
                }
            });
        }
        true
    }

    /// Works out the waiting runs, side by side if they allow it. `done` counts all runs and stores.
    fn finish(&mut self, arrays: &mut [Array], buffers: &[Buffer], done: &mut usize) {
        let together = if self.are_independent(arrays, *done) { self.runs.max(1) } else { 1 };
        for runs in (0..self.runs).step_by(together).map(|start| start..start + together) {
            self.load(arrays, &runs);
            self.work(buffers, together * self.lanes);
            self.store(arrays, &runs, *done);
        }
        *done += self.runs * self.touches.stores.len().max(1);
        self.runs = 0;
    }

    fn load(&mut self, arrays: &[Array], runs: &Range<usize>) {
        for load in &self.touches.loads {
            let (earlier, rest) = self.values.split_at_mut(load.statement);
            let (from, into) = (&arrays[load.buffer].words, &mut rest[0]);
            macro_rules! gather {
                ($kind:ident) => {{
                    let (from, into) = (&*from.$kind, &mut *into.$kind);
                    if let Some(index) = load.index.map(|index| &*earlier[index].integers) {
                        each_word!(self, load, runs, |run, lane, at| {
                            into[lane] = from[at.wrapping_add(index[lane] as usize)];
                        });
                    } else {
                        each_word!(self, load, runs, |run, lane, at| { into[lane] = from[at] });
                    }
                }};
            }
            if from.integers.is_empty() { gather!(doubles) } else { gather!(integers) }
        }
    }

    /// Rows may overlap. Then a word keeps what the program would have stored last.
    fn store(&self, arrays: &mut [Array], runs: &Range<usize>, done: usize) {
        let count = self.touches.stores.len();
        for (nth, store) in self.touches.stores.iter().enumerate() {
            let (from, Array { words, stamps, .. }) =
                (&self.values[store.statement], &mut arrays[store.buffer]);
            macro_rules! scatter {
                ($kind:ident) => {{
                    let (from, into, stamps) = (&*from.$kind, &mut *words.$kind, &mut **stamps);
                    each_word!(self, store, runs, |run, lane, at| {
                        let stamp = done + run * count + nth;
                        if stamps[at] <= stamp {
                            stamps[at] = stamp;
                            into[at] = from[lane];
                        }
                    });
                }};
            }
            if words.integers.is_empty() { scatter!(doubles) } else { scatter!(integers) }
        }
    }

    /// Works out so many lanes of each statement.
    fn work(&mut self, buffers: &[Buffer], count: usize) {
        for (k, statement) in self.statements.iter().enumerate() {
            let (earlier, rest) = self.values.split_at_mut(k);
            match &statement.op {
                Op::Primitive(primitive) => {
                    apply((*primitive, statement), earlier, &mut rest[0], [self.lanes, count])
                }
                Op::Load(address, _) if statement.converts(buffers[address.buffer].word) => {
                    let (Lanes { integers, doubles }, mut k) = (&mut rest[0], 0);
                    let (integers, doubles) = (&**integers, &mut **doubles);
                    while k < count {
                        doubles[k] = integers[k] as i64 as f64;
                        k += 1;
                    }
                }
                Op::Store(address, _) if statement.converts(buffers[address.buffer].word) => {
                    let (doubles, integers, mut k) =
                        (&*earlier[statement.operands[0]].doubles, &mut *rest[0].integers, 0);
                    while k < count {
                        integers[k] = doubles[k] as i64 as i128;
                        k += 1;
                    }
                }
                Op::Load(address, _) if buffers[address.buffer].word != statement.lane.word() => {
                    convert(&mut rest[0].integers[..count], wrapping(statement.lane.bits()));
                }
                Op::Store(address, _) if statement.lane != Lane::F64 => {
                    let (own, word) =
                        (&mut rest[0].integers[..count], buffers[address.buffer].word);
                    own.copy_from_slice(&earlier[statement.operands[0]].integers[..count]);
                    let (half, mask) = wrapping(word.bits);
                    if word != statement.lane.word() {
                        convert(own, (if word.form == Form::Signed { half } else { 0 }, mask));
                    }
                }
                Op::Store(..) => {
                    rest[0].doubles.clone_from(&earlier[statement.operands[0]].doubles)
                }
                Op::Constant(_) | Op::Load(..) => {}
                Op::Recipe(_) => unreachable!("an expansion has no recipe"),
            }
        }
    }
}

/// Half the values of a signed type, and a mask: ((x + half) & mask) − half wraps x into it.
fn wrapping(bits: u32) -> (i128, i128) {
    if bits == 128 { (0, -1) } else { (1 << (bits - 1), (1 << bits) - 1) }
}

/// Rust's `as` between integers.
fn convert(values: &mut [i128], (half, mask): (i128, i128)) {
    let mut k = 0;
    while k < values.len() {
        values[k] = (values[k].wrapping_add(half) & mask) - half;
        k += 1;
    }
}

/// c, from a, b and perhaps c, by a program that has been proved, which covers its addresses.
pub fn run(program: &Program, operands: &[&[i128]]) -> Vec<i128> {
    let array = |(k, buffer): (usize, &Buffer)| {
        let float = buffer.word.form == Form::Float;
        let words = match &buffer.role {
            Role::Operand | Role::Sum => filled(float, operands[k]),
            Role::Table(entries) => filled(float, entries),
            Role::Zeros => filled(float, &vec![0; buffer.length]),
            Role::Result | Role::Share(_) | Role::Value | Role::Scratch => {
                filled(float, &vec![buffer.word.wrapped(0x5555_5555_5555_5555); buffer.length])
            }
        };
        Array { words, claims: vec![0; buffer.length], stamps: vec![0; buffer.length] }
    };
    let mut arrays = Vec::from_iter(program.buffers.iter().enumerate().map(array));
    let mut passes = Vec::from_iter(program.passes.iter().map(Waiting::new));
    let (memory, passes, buffers, mut last, mut done) =
        (&mut *arrays, &mut *passes, &*program.buffers, 0, 1);
    program.walk(&mut |pass, counters| {
        let own = &mut passes[last];
        if pass != last || (own.runs + 1) * own.lanes > BATCH {
            own.finish(memory, buffers, &mut done);
            last = pass;
        }
        passes[pass].join(counters);
        true
    });
    passes[last].finish(memory, buffers, &mut done);
    let Lanes { integers, doubles } = arrays.swap_remove(program.result()).words;
    integers.into_iter().chain(doubles.into_iter().map(from_double)).collect()
}
