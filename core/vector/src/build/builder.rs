//! Loops, passes, arrays and tables, with a range for each value.

use rustc_hash::FxHashMap;

use super::ranges::{exactly, of_primitive, of_recipe};
use crate::domain::Domain;
use crate::program::interval::Interval;
use crate::program::lane::{Lane, Word};
use crate::program::order::{live, ordered};
use crate::program::primitive::Primitive;
use crate::program::recipe::Recipe;
use crate::program::{Access, Address, Buffer, Counter, Op, Pass, Program, Role, Statement, Step};
use crate::targets::{Highs, Target};

/// A statement of the pass in hand.
pub(crate) type Value = usize;

/// Words in memory, and the range that they lie in.
#[derive(Clone, Debug)]
pub(crate) struct Array {
    pub(crate) at: Address,
    pub(crate) range: Interval,
}

impl Array {
    /// The same words from another address.
    pub(crate) fn moved(&self, at: Address) -> Self {
        Self { at, range: self.range }
    }
}

/// The constants of a pass that depend on the same counters. They are stored in the order of use.
struct Table {
    counters: Vec<Counter>,
    lane: Lane,
    /// Each has an entry for every lane at every value of the counters, and a statement to load it.
    columns: Vec<(Vec<i128>, Value)>,
}

pub(crate) struct Builder {
    pub(crate) target: &'static Target,
    buffers: Vec<Buffer>,
    passes: Vec<Pass>,
    /// The steps of the program, and of each loop that is open.
    steps: Vec<Vec<Step>>,
    open: Vec<Counter>,
    /// What the next statements compute in. A pass on plain words may change it as it goes.
    pub(crate) domain: Domain,
    pass: Pass,
    ranges: Vec<Interval>,
    known: FxHashMap<Statement, Value>,
    tables: Vec<Table>,
    /// For a value that has been reduced, the smaller one to use from then on.
    pub(super) smaller: FxHashMap<Value, Value>,
}

impl Builder {
    /// A program on arrays a, b and c of this word and length.
    pub(crate) fn new(target: &'static Target, word: Word, length: usize) -> Self {
        let roles = [Role::Operand, Role::Operand, Role::Result];
        Self::declared(target, roles.map(|role| Buffer { role, word, length }).to_vec())
    }

    /// A program on these operands and this result.
    pub(crate) fn declared(target: &'static Target, buffers: Vec<Buffer>) -> Self {
        Self {
            target,
            buffers,
            passes: Vec::new(),
            steps: vec![Vec::new()],
            open: Vec::new(),
            domain: Domain::new(Lane::I16, 1, &[]),
            pass: Pass { title: String::new(), lanes: 1, statements: Vec::new() },
            ranges: Vec::new(),
            known: FxHashMap::default(),
            tables: Vec::new(),
            smaller: FxHashMap::default(),
        }
    }

    /// Whether the domain is in registers that have no cheap `High`.
    pub(super) fn lacks_highs(&self) -> bool {
        self.domain.lanes > 1 && self.target.highs != Highs::Exact
    }

    /// Whether it is in registers that have `Rounded` in its place.
    pub(super) fn rounds(&self) -> bool {
        let has = |lanes: &[Lane]| self.domain.lanes > 1 && lanes.contains(&self.domain.lane);
        matches!(self.target.highs, Highs::Rounded(lanes) if has(lanes))
    }

    /// Has the program add to c.
    pub(crate) fn accumulate(&mut self) {
        self.buffers[2].role = Role::Sum;
    }

    pub(crate) fn finish(mut self) -> Program {
        self.end_pass();
        Program { buffers: self.buffers, passes: self.passes, steps: self.steps.swap_remove(0) }
    }

    /// A new array, which grows to hold whatever is read or written.
    pub(crate) fn scratch(&mut self, word: Word) -> Address {
        self.buffers.push(Buffer { role: Role::Scratch, word, length: 0 });
        Address::start(self.buffers.len() - 1)
    }

    /// The same, for the coordinates that a stage gives.
    pub(crate) fn value(&mut self, word: Word) -> Address {
        self.buffers.push(Buffer { role: Role::Value, word, length: 0 });
        Address::start(self.buffers.len() - 1)
    }

    /// The same, with zeros wherever nothing is written.
    pub(crate) fn zeros(&mut self, word: Word) -> Address {
        self.buffers.push(Buffer { role: Role::Zeros, word, length: 0 });
        Address::start(self.buffers.len() - 1)
    }

    /// A new array of constants.
    pub(crate) fn table(&mut self, word: Word, entries: Vec<i128>) -> Address {
        let table = Buffer { length: entries.len(), role: Role::Table(entries), word };
        Address::start(self.buffers.iter().position(|known| *known == table).unwrap_or_else(|| {
            self.buffers.push(table);
            self.buffers.len() - 1
        }))
    }

    pub(crate) fn word(&self, address: &Address) -> Word {
        self.buffers[address.buffer].word
    }

    /// Starts a loop.
    pub(crate) fn open(&mut self, count: usize) -> Counter {
        self.end_pass();
        let counter = Counter { depth: self.open.len(), count };
        self.open.push(counter);
        self.steps.push(Vec::new());
        counter
    }

    /// Ends a loop, and any within it.
    pub(crate) fn close(&mut self, counter: Counter) {
        self.end_pass();
        for counter in self.open.split_off(counter.depth).into_iter().rev() {
            let inner = self.steps.pop().unwrap_or_default();
            match counter.count {
                0 => {}
                1 => self.steps[counter.depth].extend(inner),
                _ => self.steps[counter.depth].push(Step::Loop(counter, inner)),
            }
        }
    }

    /// Starts a pass, which lasts until the next pass or the edge of a loop.
    pub(crate) fn pass(&mut self, title: &str, domain: &Domain) {
        self.end_pass();
        (self.pass.title, self.pass.lanes) = (title.to_owned(), domain.lanes);
        self.domain = domain.clone();
    }

    /// Starts a loop around one pass.
    pub(crate) fn each(&mut self, count: usize, title: &str, domain: &Domain) -> Counter {
        let counter = self.open(count);
        self.pass(title, domain);
        counter
    }

    fn end_pass(&mut self) {
        let (mut all, lanes) = (std::mem::take(&mut self.pass.statements), self.pass.lanes);
        let live = live(&all);
        for Table { counters, lane, mut columns } in std::mem::take(&mut self.tables) {
            columns.retain(|&(_, load)| live[load]);
            let Some(rows) = columns.first().map(|(entries, _)| entries.len() / lanes) else {
                continue;
            };
            let mut entries = Vec::with_capacity(rows * columns.len() * lanes);
            for row in 0..rows {
                columns.iter().for_each(|(own, _)| entries.extend(&own[row * lanes..][..lanes]));
            }
            let (mut address, mut stride) =
                (self.table(lane.word(), entries), columns.len() * lanes);
            for &counter in counters.iter().rev() {
                (address, stride) = (address.along(counter, stride), stride * counter.count);
            }
            for (column, &(_, load)) in columns.iter().enumerate() {
                all[load].op = Op::Load(address.plus(column * lanes), Access::Row);
            }
        }
        let statements = ordered(&all, &live);
        if !statements.is_empty() && self.open.iter().all(|counter| counter.count > 0) {
            statements.iter().for_each(|statement| self.make_space(statement));
            self.steps[self.open.len()].push(Step::Pass(self.passes.len()));
            self.passes.push(Pass { title: self.pass.title.clone(), lanes, statements });
        }
        self.ranges.clear();
        self.known.clear();
        self.smaller.clear();
    }

    fn make_space(&mut self, statement: &Statement) {
        let (Op::Load(address, access) | Op::Store(address, access)) = &statement.op else {
            return;
        };
        let moves =
            address.strides.iter().map(|&(counter, by)| (counter.count - 1) as isize * by.max(0));
        let last = (address.offset + moves.sum::<isize>()).max(0) as usize;
        let buffer = &mut self.buffers[address.buffer];
        if buffer.role.is_on_stack() {
            buffer.length =
                buffer.length.max(last + access.place(statement.lane, self.pass.lanes - 1) + 1);
        }
    }

    pub(crate) fn range(&self, value: Value) -> Interval {
        self.ranges[value]
    }

    pub(super) fn size(&self, value: Value) -> i128 {
        self.ranges[value].size()
    }

    fn statement(&self, op: Op, operands: &[Value], wide: bool) -> Statement {
        Statement { op, operands: operands.to_vec(), lane: self.domain.lane, wide }
    }

    fn push(&mut self, statement: Statement, range: Interval) -> Value {
        *self.known.entry(statement).or_insert_with_key(|statement| {
            self.pass.statements.push(statement.clone());
            self.ranges.push(range);
            self.ranges.len() - 1
        })
    }

    /// The range that an operation would have, unless it could overflow.
    pub(crate) fn trial(&self, op: Op, operands: &[Value], wide: bool) -> Option<Interval> {
        let ranges: Vec<Interval> = operands.iter().map(|&value| self.ranges[value]).collect();
        let (lane, room) = (self.domain.lane, self.domain.lane.range(wide));
        let range = match &op {
            Op::Primitive(primitive) => of_primitive(*primitive, lane, &ranges),
            Op::Recipe(recipe) => of_recipe(recipe, lane, &ranges),
            Op::Constant(_) | Op::Load(..) | Op::Store(..) => None,
        };
        range.filter(|&range| room.holds(range)).or(self.domain.wraps().then_some(room))
    }

    /// Adds an operation even if it could overflow, which the check then reports.
    pub(super) fn operation(&mut self, op: Op, operands: &[Value], wide: bool) -> Value {
        let range = self.trial(op.clone(), operands, wide);
        self.push(self.statement(op, operands, wide), range.unwrap_or(self.domain.lane.range(wide)))
    }

    pub(crate) fn primitive(&mut self, primitive: Primitive, operands: &[Value]) -> Value {
        self.operation(Op::Primitive(primitive), operands, false)
    }

    pub(crate) fn recipe(&mut self, recipe: Recipe, operands: &[Value]) -> Value {
        self.operation(Op::Recipe(recipe), operands, false)
    }

    /// The same, where its range is already known.
    pub(super) fn reduction(
        &mut self,
        recipe: Recipe,
        operands: &[Value],
        range: Interval,
    ) -> Value {
        self.push(self.statement(Op::Recipe(recipe), operands, false), range)
    }

    /// Goes on in another domain, with x converted to its lane.
    pub(crate) fn convert(&mut self, x: Value, domain: &Domain) -> Value {
        self.domain = domain.clone();
        match self.pass.statements[x].lane {
            lane if lane == domain.lane => x,
            lane => self.primitive(Primitive::Cast(lane), &[x]),
        }
    }

    pub(crate) fn constant(&mut self, value: i128) -> Value {
        let lane = self.domain.lane;
        let value = lane.word().wrapped(value);
        let statement = self.statement(Op::Constant(value), &[], false);
        self.push(statement, exactly(value, lane == Lane::F64))
    }

    /// A constant with an entry for each lane at each value of the counters, outermost first.
    pub(crate) fn column(&mut self, counters: &[Counter], mut entries: Vec<i128>) -> Value {
        let lane = self.domain.lane;
        if entries.iter().all(|&entry| entry == entries[0]) {
            return self.constant(entries[0]);
        }
        let mut range = Interval::new(i128::MAX, i128::MIN);
        for entry in &mut entries {
            *entry = lane.word().wrapped(*entry);
            range = range.union(exactly(*entry, lane == Lane::F64));
        }
        let same = |table: &Table| table.counters == counters && table.lane == lane;
        let table = self.tables.iter().position(same).unwrap_or_else(|| {
            self.tables.push(Table { counters: counters.to_vec(), lane, columns: Vec::new() });
            self.tables.len() - 1
        });
        if let Some(&(_, load)) = self.tables[table].columns.iter().find(|own| own.0 == entries) {
            return load;
        }
        // It becomes a load when the pass ends, and the table's shape is known.
        self.pass.statements.push(self.statement(Op::Constant(0), &[], false));
        self.ranges.push(range);
        self.tables[table].columns.push((entries, self.ranges.len() - 1));
        self.ranges.len() - 1
    }

    pub(crate) fn fetch(&mut self, array: &Array, access: Access, index: &[Value]) -> Value {
        let room = self.domain.lane.range(false);
        let range =
            if self.domain.wraps() && !room.holds(array.range) { room } else { array.range };
        self.push(self.statement(Op::Load(array.at.clone(), access), index, false), range)
    }

    pub(crate) fn load(&mut self, array: &Array) -> Value {
        self.fetch(array, Access::Row, &[])
    }

    /// Stores x, and returns the range of what is stored.
    pub(crate) fn put(&mut self, at: &Address, access: Access, x: Value) -> Interval {
        let (x, word) = (self.least(x), self.word(at).range());
        let range = if word.holds(self.ranges[x]) { self.ranges[x] } else { word };
        // A split of padded operands leaves some rows as they are.
        if self.pass.statements[x].op != Op::Load(at.clone(), access)
            || self.word(at) != self.domain.lane.word()
        {
            self.push(self.statement(Op::Store(at.clone(), access), &[x], false), range);
        }
        range
    }

    pub(crate) fn store(&mut self, at: &Address, x: Value) -> Interval {
        self.put(at, Access::Row, x)
    }

    /// The smallest value so far that is congruent to x.
    pub(crate) fn least(&self, x: Value) -> Value {
        self.smaller.get(&x).map_or(x, |&smaller| self.least(smaller))
    }
}
