//! Follows the loops, and works a pass out again only when it loads facts that it has not met.

use std::mem::replace;

use rustc_hash::FxHashMap;

use super::constants::table;
use super::fault::{Cause, Fault};
use super::form::Form;
use super::memory::{Memory, UNWRITTEN};
use super::pass::Run;
use super::register::{Fact, Meaning, Register};
use super::{Claim, Proved, shape};
use crate::program::interval::Interval;
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::touches::{Touch, Touches};
use crate::program::{Counter, Op, Program, Role, Statement};

/// The counters that choose a pass's prime: those that move a modulus, or any constant of a recombination.
fn turns(program: &Program, all: &[Statement]) -> Vec<Counter> {
    let recombines = all.iter().any(|own| matches!(own.op, Op::Recipe(Recipe::Residue(_))));
    let mut counters = Vec::new();
    for own in all {
        let adds =
            [Primitive::Add, Primitive::Sub, Primitive::Raise, Primitive::Fold].map(Op::Primitive);
        let constants = match &own.op {
            op if recombines || adds.contains(op) => &own.operands[..],
            Op::Recipe(_) => &own.operands[own.operands.len() - 1..],
            Op::Constant(_) | Op::Load(..) | Op::Store(..) | Op::Primitive(_) => &[],
        };
        for (address, _) in constants.iter().filter_map(|&k| table(&program.buffers, &all[k])) {
            for &(counter, _) in &address.strides {
                counters.extend((!counters.contains(&counter)).then_some(counter));
            }
        }
    }
    counters
}

/// A pass for one prime, and what it stores for all that it has loaded so far.
struct Case<'a> {
    fixed: Vec<(Counter, usize)>,
    run: Run<'a>,
    known: FxHashMap<Vec<u32>, Vec<u32>>,
    /// The same for loads that differ only in their ranges, with the widest of those.
    widest: FxHashMap<Vec<Register>, (Vec<Interval>, Vec<u32>)>,
}

struct Follower<'a> {
    given: (&'a Claim, &'a Program),
    pass: usize,
    /// Those of arrays that are no table, and the loads that give an index.
    touches: Touches,
    indices: Vec<Touch>,
    /// The counters that choose the prime, as they were when the pass last ran.
    fixed: Vec<(Counter, usize)>,
    cases: Vec<Case<'a>>,
    /// The facts of all the words that were then loaded, and of those that were stored.
    loaded: Vec<u32>,
    stored: Vec<u32>,
    runs: usize,
}

impl<'a> Follower<'a> {
    fn new(given: (&'a Claim, &'a Program), pass: usize) -> Self {
        let (buffers, own) = (&given.1.buffers, &given.1.passes[pass]);
        let mut touches = Touches::new(&own.statements, own.lanes);
        let is_table = |load: &Touch| matches!(buffers[load.buffer].role, Role::Table(_));
        let indices;
        (indices, touches.loads) =
            std::mem::take(&mut touches.loads).into_iter().partition(is_table);
        let loaded = vec![UNWRITTEN; touches.loads.len() * own.lanes];
        let fixed =
            turns(given.1, &own.statements).into_iter().map(|counter| (counter, 0)).collect();
        Self {
            given,
            pass,
            touches,
            indices,
            fixed,
            cases: Vec::new(),
            loaded,
            stored: Vec::new(),
            runs: 0,
        }
    }

    /// The entry of a table that a statement loads in this run.
    fn index(&self, statement: usize) -> Option<isize> {
        let load = self.indices.iter().find(|load| load.statement == statement)?;
        let Role::Table(entries) = &self.given.1.buffers[load.buffer].role else { return None };
        let at = usize::try_from(self.touches.bases[load.base] + load.offset).ok()?;
        i32::try_from(*entries.get(at)?).ok().map(|index| index as isize)
    }

    /// Works out what is stored from what has been loaded.
    fn evaluate(&mut self, memory: &mut Memory) -> Result<(), Fault> {
        let (pass, lanes) = (self.pass, self.given.1.passes[self.pass].lanes);
        let case =
            self.cases.iter().position(|case| case.fixed == self.fixed).unwrap_or(self.cases.len());
        if case == self.cases.len() {
            let run =
                Run::new(self.given, pass, &self.fixed).map_err(|cause| cause.within(pass))?;
            let (known, widest) = Default::default();
            self.cases.push(Case { fixed: self.fixed.clone(), run, known, widest });
        }
        let Case { run, known, widest, .. } = &mut self.cases[case];
        if let Some(stored) = known.get(&self.loaded) {
            self.stored.clone_from(stored);
            return Ok(());
        }
        let load = |row: &[u32]| match memory.fact(row[0]) {
            Ok(fact) if row[1..] == row[..lanes - 1] => Register::filled(Ok(fact.clone()), lanes),
            _ => Register::gathered(row.iter().map(|&word| memory.fact(word)), pass),
        };
        let mut loads = Vec::from_iter(self.loaded.chunks(lanes).map(load));
        let facts = loads.iter_mut().filter_map(|load| load.fact.as_mut());
        let ranges = Vec::from_iter(facts.map(|fact| replace(&mut fact.range, Interval::ZERO)));
        let (wide, stored) = widest.entry(loads.clone()).or_default();
        // What holds for wider ranges holds for these, so a pass is worked out only a few times.
        if stored.is_empty() || !wide.iter().zip(&ranges).all(|(wide, &own)| wide.holds(own)) {
            let widened =
                |(k, own): (usize, Interval)| wide.get(k).map_or(own, |&wide| own.union(wide));
            *wide = ranges.into_iter().enumerate().map(widened).collect();
            let facts = loads.iter_mut().filter_map(|load| load.fact.as_mut());
            facts.zip(&*wide).for_each(|(fact, &range)| fact.range = range);
            *stored = memory.rows(&run.stores(loads.into_iter())?, lanes);
        }
        self.stored.clone_from(stored);
        known.insert(self.loaded.clone(), self.stored.clone());
        Ok(())
    }

    /// One run. The loops have plain counters, because the macro runs this unoptimised.
    fn run(&mut self, counters: &[usize], memory: &mut Memory) -> Result<(), Fault> {
        self.touches.follow(counters);
        let (mut changed, mut nth, outside) = (self.runs == 0, 0, Cause::Address.within(self.pass));
        let (fixed, lanes) = (&mut *self.fixed, self.given.1.passes[self.pass].lanes);
        while nth < fixed.len() {
            changed |= fixed[nth].1 != counters[fixed[nth].0.depth];
            fixed[nth].1 = counters[fixed[nth].0.depth];
            nth += 1;
        }
        let (loads, bases, arrays) = (&*self.touches.loads, &*self.touches.bases, &*memory.arrays);
        let mut all = std::mem::take(&mut self.loaded);
        let loaded = &mut *all;
        nth = 0;
        while nth < loads.len() {
            let (load, mut k) = (&loads[nth], 0);
            let (words, places, mut start) =
                (&*arrays[load.buffer], &*load.places, bases[load.base] + load.offset);
            if let Some(index) = load.index {
                start += self.index(index).ok_or(outside)?;
            }
            if start < 0 || start as usize + load.reach >= words.len() {
                return Err(outside);
            }
            while k < lanes {
                if loaded[nth * lanes + k] != words[start as usize + places[k]] {
                    (loaded[nth * lanes + k], changed) = (words[start as usize + places[k]], true);
                }
                k += 1;
            }
            nth += 1;
        }
        self.loaded = all;
        if changed {
            self.evaluate(memory)?;
        }
        let (stores, stored, bases) = (&*self.touches.stores, &*self.stored, &*self.touches.bases);
        let (arrays, buffers) = (&mut *memory.arrays, &*self.given.1.buffers);
        nth = 0;
        while nth < stores.len() {
            let (store, mut k) = (&stores[nth], 0);
            let (words, places, start) =
                (&mut *arrays[store.buffer], &*store.places, bases[store.base] + store.offset);
            if start < 0 || start as usize + store.reach >= words.len() {
                return Err(outside);
            }
            // That is how a factor in a share is matched with its companion, and a value is one variable.
            let once = matches!(buffers[store.buffer].role, Role::Share(_) | Role::Value);
            while k < places.len() {
                if once && words[start as usize + places[k]] != UNWRITTEN {
                    return Err(Cause::Malformed.within(self.pass));
                }
                words[start as usize + places[k]] = stored[nth * lanes + k];
                k += 1;
            }
            nth += 1;
        }
        self.runs += 1;
        Ok(())
    }
}

/// Whether a word of the result is as the claim says.
fn conclude(fact: &Fact, claim: &Claim) -> Result<(), Cause> {
    match fact.meaning {
        Meaning::Constant | Meaning::Recombination(_) | Meaning::Real(_) => Err(Cause::Lift),
        Meaning::Form(Form { modulus, .. }) if !modulus.is_multiple_of(claim.modulus) => {
            Err(Cause::Modulus)
        }
        Meaning::Form(Form { terms: Some(terms), .. }) if !claim.degree.holds(terms.degree) => {
            Err(Cause::Degree)
        }
        Meaning::Form(_) if !claim.results.holds(fact.range) => Err(Cause::Range),
        Meaning::Form(_) => Ok(()),
    }
}

fn follow(program: &Program, claim: &Claim) -> Result<Vec<Proved>, Fault> {
    shape::check(program)?;
    let mut memory = Memory::new(program, claim);
    let mut all =
        Vec::from_iter((0..program.passes.len()).map(|pass| Follower::new((claim, program), pass)));
    let (passes, mut outcome) = (&mut *all, Ok(()));
    program.walk(&mut |pass, counters| {
        outcome = passes[pass].run(counters, &mut memory);
        matches!(outcome, Ok(()))
    });
    outcome?;
    let mut result = memory.arrays[program.result()].clone();
    result.dedup();
    for word in result {
        conclude(memory.fact(word)?, claim).map_err(|cause| Fault { cause, pass: None })?;
    }
    let proved = |own: Follower| {
        let peak = own.cases.iter().filter_map(|case| case.run.peak).reduce(f64::max);
        Proved { peak, runs: own.runs }
    };
    Ok(all.into_iter().map(proved).collect())
}

/// What holds of each pass, if the claim is proved. Otherwise, why and where the proof fails.
pub(crate) fn prove(program: &Program, claim: &Claim) -> Result<Vec<Proved>, String> {
    follow(program, claim).map_err(|fault| fault.message(program))
}
