//! Proves that no lane of a finished program overflows, and that no address leaves its array.
//!
//! It knows nothing of how the reductions were placed. It follows the loops, with a range for each
//! word of memory, and goes through a pass again only for ranges that it has not yet read.

use rustc_hash::FxHashMap;

use super::program::interval::Interval;
use super::program::lane::{Form, Lane, to_double};
use super::program::primitive::CONVERTIBLE;
use super::program::recipe::Recipe;
use super::program::touches::{Touch, Touches};
use super::program::{Address, Buffer, Op, Pass, Program, Role, Statement};

/// What was proved of a pass.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Proved {
    /// The largest share of its lane that a value can fill, leaving out those that wrap.
    pub peak: f64,
    /// How many times the pass runs.
    pub runs: usize,
}

/// The range of a constant.
pub(super) fn exactly(value: i128, float: bool) -> Interval {
    let value = if float { to_double(value) as i128 } else { value };
    Interval::new(value, value)
}

/// The range of all the entries that a load can take from a table.
fn entries(table: &[i128], float: bool, address: &Address, lanes: usize) -> Option<Interval> {
    let mut starts = vec![address.offset];
    for &(counter, stride) in &address.strides {
        let moved = |k: usize| starts.iter().map(move |start| start + k as isize * stride);
        starts = (0..counter.count).flat_map(moved).collect();
    }
    let mut range = Interval::new(i128::MAX, i128::MIN);
    for start in starts {
        for &entry in table.get(usize::try_from(start).ok()?..)?.get(..lanes)? {
            range = range.union(exactly(entry, float));
        }
    }
    Some(range)
}

/// Ranges by number, so that memory is quick to copy and compare.
#[derive(Default)]
struct Ranges {
    all: Vec<Interval>,
    numbers: FxHashMap<Interval, u32>,
}

impl Ranges {
    fn number(&mut self, range: Interval) -> u32 {
        *self.numbers.entry(range).or_insert_with(|| {
            self.all.push(range);
            self.all.len() as u32 - 1
        })
    }

    fn union(&mut self, x: u32, y: u32) -> u32 {
        self.number(self.all[x as usize].union(self.all[y as usize]))
    }
}

/// The range of each word of an array, and a count of the stores to it.
struct Memory(Vec<u32>, usize);

struct Checker<'a> {
    pass: &'a Pass,
    /// The ranges of the statements. Those that are constants are set once.
    ranges: Vec<Interval>,
    /// Those of memory that is no table.
    touches: Touches,
    /// The range of each load when the pass last ran, and the count of stores to its array then.
    loaded: Vec<u32>,
    seen: Vec<usize>,
    /// The ranges stored then, and for all that has been loaded so far.
    stored: Vec<u32>,
    known: FxHashMap<Vec<u32>, Vec<u32>>,
    proved: Proved,
}

impl<'a> Checker<'a> {
    fn new(pass: &'a Pass, buffers: &[Buffer]) -> Option<Self> {
        let mut ranges = vec![Interval::ZERO; pass.statements.len()];
        for (range, Statement { op, lane, .. }) in ranges.iter_mut().zip(&pass.statements) {
            match op {
                Op::Constant(value) => *range = exactly(*value, *lane == Lane::F64),
                Op::Load(address, _) => {
                    if let Buffer { role: Role::Table(table), word, .. } = &buffers[address.buffer]
                    {
                        *range = entries(table, word.form == Form::Float, address, pass.lanes)?;
                    }
                }
                _ => {}
            }
        }
        let mut touches = Touches::new(&pass.statements, pass.lanes);
        touches.loads.retain(|load| !matches!(buffers[load.buffer].role, Role::Table(_)));
        for load in &mut touches.loads {
            if let Some(index) = load.index {
                let Op::Load(table, _) = &pass.statements[index].op else { return None };
                let known =
                    matches!(buffers[table.buffer].role, Role::Table(_)) && ranges[index].low >= 0;
                load.places = known.then(|| (0..=ranges[index].high as usize).collect())?;
            }
        }
        // Loads are taken before stores, so one must not follow a store to its array.
        let allowed = |store: &Touch| {
            let later =
                |load: &Touch| load.buffer == store.buffer && load.statement > store.statement;
            !matches!(buffers[store.buffer].role, Role::Table(_) | Role::Operand)
                && !touches.loads.iter().any(later)
        };
        let (loaded, seen) =
            (vec![u32::MAX; touches.loads.len()], vec![usize::MAX; touches.loads.len()]);
        let (stored, known, proved) = Default::default();
        touches.stores.iter().all(allowed).then_some(Self {
            pass,
            ranges,
            touches,
            loaded,
            seen,
            stored,
            known,
            proved,
        })
    }

    /// Works out the ranges that are stored from those that are loaded.
    fn evaluate(&mut self, buffers: &[Buffer], numbers: &mut Ranges) -> Option<Vec<u32>> {
        let statements = &self.pass.statements;
        for (load, &range) in self.touches.loads.iter().zip(&self.loaded) {
            self.ranges[load.statement] = numbers.all[range as usize];
        }
        for (k, statement) in statements.iter().enumerate() {
            let room = statement.lane.range(statement.wide);
            let operands: Vec<Interval> =
                statement.operands.iter().map(|&k| self.ranges[k]).collect();
            // A word may fill the sign bit of its lane only if it is centred at once.
            let centred = matches!(statement.op, Op::Recipe(Recipe::Centre(_)));
            let fits =
                |&k: &usize| statements[k].lane.range(statements[k].wide).holds(self.ranges[k]);
            if !centred && !statement.operands.iter().all(fits) {
                return None;
            }
            if let Op::Load(address, _) | Op::Store(address, _) = &statement.op
                && statement.converts(buffers[address.buffer].word)
                && !CONVERTIBLE.holds(*operands.first().unwrap_or(&self.ranges[k]))
            {
                return None;
            }
            self.ranges[k] = match &statement.op {
                Op::Load(..) if statement.wraps && !room.holds(self.ranges[k]) => room,
                Op::Constant(_) | Op::Load(..) => continue,
                Op::Store(address, _) => match buffers[address.buffer].word.range() {
                    word if word.holds(operands[0]) => operands[0],
                    word => statement.wraps.then_some(word)?,
                },
                _ => statement.range(&operands)?,
            };
            if !statement.wraps && !centred {
                let share = self.ranges[k].size() as f64 / room.size() as f64;
                self.proved.peak = self.proved.peak.max(share);
            }
        }
        Some(
            self.touches
                .stores
                .iter()
                .map(|store| numbers.number(self.ranges[store.statement]))
                .collect(),
        )
    }

    /// The loops have plain counters, because the macro runs this unoptimised.
    fn run(
        &mut self,
        counters: &[usize],
        (buffers, memory): (&[Buffer], &mut [Memory]),
        numbers: &mut Ranges,
    ) -> Option<()> {
        self.touches.follow(counters);
        let (loads, loaded, bases) =
            (&*self.touches.loads, &mut *self.loaded, &*self.touches.bases);
        let (mut changed, mut nth) = (self.proved.runs == 0, 0);
        while nth < loads.len() {
            let (load, mut k) = (&loads[nth], 0);
            let (Memory(words, stores), start) =
                (&memory[load.buffer], bases[load.base] + load.offset);
            let (words, places) = (&**words, &*load.places);
            nth += 1;
            if start < 0 || start as usize + places[places.len() - 1] >= words.len() {
                return None;
            }
            // An indexed load could read any word, so they are gone through only after a store.
            if let (Some(_), 0) = (load.index, bases[load.base])
                && std::mem::replace(&mut self.seen[nth - 1], *stores) == *stores
            {
                continue;
            }
            let mut range = words[start as usize];
            while k < places.len() {
                if words[start as usize + places[k]] != range {
                    range = numbers.union(range, words[start as usize + places[k]]);
                }
                k += 1;
            }
            changed |= loaded[nth - 1] != range;
            loaded[nth - 1] = range;
        }
        if changed {
            if !self.known.contains_key(&self.loaded) {
                let stored = self.evaluate(buffers, numbers)?;
                self.known.insert(self.loaded.clone(), stored);
            }
            self.stored.clone_from(&self.known[&self.loaded]);
        }
        let (stores, stored, bases, mut nth) =
            (&*self.touches.stores, &*self.stored, &*self.touches.bases, 0);
        while nth < stores.len() {
            let (store, mut k) = (&stores[nth], 0);
            let (Memory(words, count), start) =
                (&mut memory[store.buffer], bases[store.base] + store.offset);
            let (words, places) = (&mut **words, &*store.places);
            if start < 0 || start as usize + places[places.len() - 1] >= words.len() {
                return None;
            }
            while k < places.len() {
                words[start as usize + places[k]] = stored[nth];
                k += 1;
            }
            *count += 1;
            nth += 1;
        }
        self.proved.runs += 1;
        Some(())
    }
}

/// What holds of each pass for operands in one range, if the result is sure to be in the other.
/// Otherwise, where the proof fails.
pub(super) fn prove(
    program: &Program,
    operands: Interval,
    result: Interval,
) -> Result<Vec<Proved>, String> {
    let (buffers, mut numbers) = (&program.buffers[..], Ranges::default());
    let fault = |pass: &Pass| format!("a lane or an address could overflow in “{}”", pass.title);
    let mut checkers = Vec::new();
    for pass in &program.passes {
        checkers.push(Checker::new(pass, buffers).ok_or_else(|| fault(pass))?);
    }
    let start = |buffer: &Buffer| match buffer.role {
        Role::Operand | Role::Sum => vec![numbers.number(operands); buffer.length],
        Role::Result | Role::Scratch | Role::Share => {
            vec![numbers.number(buffer.word.range()); buffer.length]
        }
        Role::Zeros => vec![numbers.number(Interval::ZERO); buffer.length],
        Role::Table(_) => Vec::new(),
    };
    let mut memory: Vec<Memory> = buffers.iter().map(start).map(|words| Memory(words, 0)).collect();
    let mut last = 0;
    let mut visit = |pass: usize, counters: &[usize]| {
        last = pass;
        checkers[pass].run(counters, (buffers, &mut memory), &mut numbers).is_some()
    };
    if !program.walk(&mut visit) {
        return Err(fault(&program.passes[last]));
    }
    if !memory[2].0.iter().all(|&range| result.holds(numbers.all[range as usize])) {
        return Err("a coordinate of the result could be out of range".to_owned());
    }
    Ok(checkers.into_iter().map(|checker| checker.proved).collect())
}
