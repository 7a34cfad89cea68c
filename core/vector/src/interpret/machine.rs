//! Memory, and the runs of a pass that are waiting to be worked out together.

use super::apply::{Lanes, apply, wrapping};
use crate::program::lane::{Form, Lane, from_double, to_double};
use crate::program::touches::{Touch, Touches};
use crate::program::{Buffer, Op, Pass, Program, Role, Statement};

/// The most lanes that are worked out together.
const BATCH: usize = 256;

struct Array {
    words: Lanes,
    /// For each word, the last batch that was to store to it.
    claims: Vec<u32>,
}

/// A pass, with the values of the runs that are waiting.
struct Waiting {
    statements: Vec<Statement>,
    lanes: usize,
    touches: Touches,
    values: Vec<Lanes>,
    runs: usize,
    /// Where each store of each run goes.
    starts: Vec<usize>,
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
                _ => Lanes { integers: vec![constant; BATCH], doubles: Vec::new() },
            }
        };
        let (values, touches) =
            (statements.iter().map(value).collect(), Touches::new(&statements, pass.lanes));
        Self { statements, lanes: pass.lanes, touches, values, runs: 0, starts: Vec::new() }
    }

    /// Does the loads of one more run, unless it would read what a waiting run has yet to store.
    fn join(&mut self, counters: &[usize], arrays: &mut [Array], batch: u32) -> bool {
        self.touches.follow(counters);
        let (bases, values, first) =
            (&*self.touches.bases, &mut *self.values, self.runs * self.lanes);
        let (loads, stores, mut nth) = (&*self.touches.loads, &*self.touches.stores, 0);
        while nth < loads.len() {
            let Touch { statement, buffer, base, offset, ref places, index, shared, .. } =
                loads[nth];
            let index =
                if let Some(index) = index { values[index].integers[first] as isize } else { 0 };
            let (start, array, value) =
                ((bases[base] + offset + index) as usize, &arrays[buffer], &mut values[statement]);
            let (places, mut k) = (&**places, 0);
            if shared {
                let claims = &*array.claims;
                while k < places.len() {
                    if claims[start + places[k]] == batch {
                        return false;
                    }
                    k += 1;
                }
            }
            copy(value, first, &array.words, start, places);
            nth += 1;
        }
        nth = 0;
        while nth < stores.len() {
            let Touch { buffer, base, offset, ref places, shared, .. } = stores[nth];
            let (start, claims, places, mut k) =
                ((bases[base] + offset) as usize, &mut *arrays[buffer].claims, &**places, 0);
            while shared && k < places.len() {
                claims[start + places[k]] = batch;
                k += 1;
            }
            self.starts.push(start);
            nth += 1;
        }
        self.runs += 1;
        true
    }

    /// Works out the runs that are waiting, and does their stores in order.
    fn finish(&mut self, arrays: &mut [Array], buffers: &[Buffer]) {
        let count = self.runs * self.lanes;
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
                _ => {}
            }
        }
        let (stores, starts, values, mut nth) =
            (&*self.touches.stores, &*self.starts, &*self.values, 0);
        while nth < starts.len() {
            let (store, first) = (&stores[nth % stores.len()], nth / stores.len() * self.lanes);
            let (from, into, places, mut k) =
                (&values[store.statement], &mut arrays[store.buffer].words, &*store.places, 0);
            macro_rules! scatter {
                ($kind:ident) => {{
                    let (from, into) = (&*from.$kind, &mut *into.$kind);
                    while k < places.len() {
                        into[starts[nth] + places[k]] = from[first + k];
                        k += 1;
                    }
                }};
            }
            if into.integers.is_empty() {
                scatter!(doubles)
            } else {
                scatter!(integers)
            }
            nth += 1;
        }
        self.starts.clear();
        self.runs = 0;
    }
}

fn copy(into: &mut Lanes, first: usize, from: &Lanes, start: usize, places: &[usize]) {
    let mut k = 0;
    macro_rules! gather {
        ($kind:ident) => {{
            let (from, into) = (&*from.$kind, &mut *into.$kind);
            while k < places.len() {
                into[first + k] = from[start + places[k]];
                k += 1;
            }
        }};
    }
    if from.integers.is_empty() { gather!(doubles) } else { gather!(integers) }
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
            _ => filled(float, &vec![buffer.word.wrapped(0x5555_5555_5555_5555); buffer.length]),
        };
        Array { words, claims: vec![0; buffer.length] }
    };
    let mut arrays = Vec::from_iter(program.buffers.iter().enumerate().map(array));
    let mut passes = Vec::from_iter(program.passes.iter().map(Waiting::new));
    let (memory, passes, buffers, mut last, mut batch) =
        (&mut *arrays, &mut *passes, &*program.buffers, 0, 1);
    program.walk(&mut |pass, counters| {
        let own = &mut passes[last];
        if pass != last || (own.runs + 1) * own.lanes > BATCH || !own.join(counters, memory, batch)
        {
            own.finish(memory, buffers);
            (last, batch) = (pass, batch + 1);
            return passes[pass].join(counters, memory, batch);
        }
        true
    });
    passes[last].finish(memory, buffers);
    let Lanes { integers, doubles } = arrays.swap_remove(2).words;
    integers.into_iter().chain(doubles.into_iter().map(from_double)).collect()
}
