//! The cycles of a finished program. Each pass takes as long as its busiest unit.

use crate::program::lane::Lane;
use crate::program::primitive::Primitive;
use crate::program::{Access, Op, Pass, Program, Role, Statement, Step};
use crate::targets::{Target, scalar};

/// The bytes of the first cache, and those that come from the second in a cycle.
const CACHE: f64 = 40_000.0;
const REFILL: f64 = 40.0;

/// The cycles to start a loop, most of them spent waiting for the stores before it.
const START: f64 = 12.0;

/// A loop on plain words of up to so many turns is written out, and overlaps its neighbours.
const UNROLLED: usize = 4;

/// The bytes of a line of the cache.
const LINE: f64 = 64.0;

/// The further loads that a row costs if it straddles two lines, and the further stores. Such a store
/// cannot be passed on to a load.
const ASTRIDE: [f64; 2] = [2.0, 6.0];

/// The statements among which a processor can find independent work.
const WINDOW: usize = 384;

/// Instructions for the multiplier, the shuffler and the other units, then loads and stores.
type Units = [f64; 5];

/// How many of each kind of scalar instruction run in a cycle, and how many of them all.
const SCALAR: ([f64; 5], f64) = ([1.5, 4.0, 4.0, 3.0, 2.0], 4.5);

/// The registers that a pass has too few of, summed over its statements where it first needs them.
fn spills(statements: &[Statement], registers: usize) -> f64 {
    let (mut used, mut live, mut most) = (vec![false; statements.len()], 0usize, 0);
    // A constant or a load can be fetched again.
    let size = |own: &Statement| match own.op {
        Op::Constant(_) | Op::Load(..) | Op::Store(..) => 0,
        Op::Primitive(_) | Op::Recipe(_) => 1 + usize::from(own.wide),
    };
    for (k, own) in statements.iter().enumerate().rev() {
        live -= if used[k] { size(own) } else { 0 };
        for &operand in &own.operands {
            live += if std::mem::replace(&mut used[operand], true) {
                0
            } else {
                size(&statements[operand])
            };
        }
        most = most.max(live);
    }
    (most + 4).saturating_sub(registers) as f64
}

/// The longest chain among some statements of a pass, from the one numbered `first`.
fn latency(statements: &[Statement], first: usize) -> f64 {
    let mut ready: Vec<u32> = Vec::with_capacity(statements.len());
    for own in statements {
        let wait = match own.op {
            Op::Primitive(Primitive::Dot) => 4,
            Op::Primitive(primitive) => 2 + 2 * u32::from(scalar(primitive, Lane::I32, false)[0]),
            Op::Constant(_) | Op::Load(..) | Op::Store(..) | Op::Recipe(_) => 0,
        };
        let operands = own.operands.iter().filter_map(|k| k.checked_sub(first));
        ready.push(operands.map(|k| ready[k]).max().unwrap_or(0) + wait);
    }
    ready.into_iter().max().unwrap_or(0).into()
}

/// The turns of a vectorised loop on so many plain words. What is left over goes in ever narrower registers.
fn turns(target: &Target, lane: Lane, words: usize) -> usize {
    let width = target.bytes.max(16) / lane.bytes().min(8);
    words / width + (words % width).count_ones() as usize
}

/// The cycles of one run, where a loop around it alone has so many. A compiler vectorises such a loop
/// on plain words, if it is simple enough.
fn of_pass(program: &Program, target: &Target, pass: &Pass, runs: usize) -> f64 {
    let (statements, looped) = (pass.expanded().statements, runs > 1);
    let long = |own: &Statement| {
        own.lane.radix() == 64 && (own.wide || own.op == Op::Primitive(Primitive::High))
    };
    let resists = |own: &Statement| {
        let wide = own.lane == Lane::I128
            && matches!(own.op, Op::Primitive(Primitive::Mul | Primitive::Add | Primitive::Sub));
        long(own) || wide || matches!(own.op, Op::Load(_, Access::Indexed))
    };
    let vectorised = pass.lanes > 1 || looped && !statements.iter().any(resists);
    let mut units: Units = [0.0; 5];
    for own in &statements {
        let share = match pass.lanes {
            1 if vectorised => turns(target, own.lane, runs) as f64 / runs as f64,
            // Where a product of 128 bits is a call, that has its own products and sums.
            1 if long(own) => target.long_products,
            _ => 1.0,
        };
        let counts = match &own.op {
            &Op::Primitive(primitive) => {
                let table = if vectorised { target.instructions } else { scalar };
                let [products, shuffles, others] =
                    table(primitive, own.lane, own.wide).map(f64::from);
                [products, shuffles, others, 0.0, 0.0]
            }
            Op::Load(at, access) | Op::Store(at, access) => {
                let converts = program.buffers[at.buffer].word.bits != own.lane.bits()
                    || own.converts(program.buffers[at.buffer].word);
                // A pair of words is part of the instruction that takes it, and narrow enough for any port.
                let pieces = if *access == Access::Pair {
                    0.5
                } else if let Access::Pieces(_) = access {
                    (target.bytes / 16) as f64
                } else {
                    1.0
                };
                // The loop around a pass on plain words is what fills its rows.
                let outer = at.strides.iter().filter(|own| pass.lanes > 1 || own.1.abs() > 1);
                let row = (target.bytes.max(16) / own.lane.bytes()) as isize;
                let astride = *access == Access::Row
                    && vectorised
                    && outer.map(|own| own.1).chain([at.offset]).any(|own| own % row != 0);
                let further = if let Op::Load(..) = own.op {
                    ASTRIDE[0]
                } else if pass.lanes > 1 {
                    ASTRIDE[1]
                } else {
                    0.0
                };
                let astride =
                    if astride { further * target.bytes.max(16) as f64 / LINE } else { 0.0 };
                let (moves, shuffles) =
                    (pieces + astride, (pieces - 1.0).max(0.0) + f64::from(converts && vectorised));
                if let Op::Load(..) = own.op {
                    [0.0, shuffles, 0.0, moves, 0.0]
                } else {
                    [0.0, shuffles, 0.0, 0.0, moves]
                }
            }
            Op::Constant(_) | Op::Recipe(_) => [0.0; 5],
        };
        (0..5).for_each(|k| units[k] += share * counts[k]);
    }
    if pass.lanes > 1 || !vectorised {
        let spilled = spills(&statements, if vectorised { target.registers } else { 15 });
        (units[3], units[4]) = (units[3] + 2.0 * spilled, units[4] + spilled);
    }
    let (mut rates, all) = if vectorised { target.rates } else { SCALAR };
    rates[0] /= if vectorised { 1.0 } else { target.long_products };
    let each = (0..5).map(|k| units[k] / rates[k]).chain([units[..3].iter().sum::<f64>() / all]);
    let (busiest, total) = each.fold((0.0, 0.0), |(most, total), own| (own.max(most), total + own));
    // The other units are never quite hidden behind the busiest.
    let work = busiest + 0.2 * (total - busiest);
    if pass.lanes == 1 && looped {
        return work;
    }
    // A run overlaps the next only in part, and the stretches of a long one hardly overlap at all.
    let stretches = statements.chunks(WINDOW).enumerate().map(|(k, own)| latency(own, k * WINDOW));
    let chains = if statements.len() > WINDOW && pass.lanes > 1 { stretches.sum() } else { 0.0 };
    work.max(chains) + 0.25 * latency(&statements, 0)
}

/// The bytes that some steps load or store, each counted once, at the first turn of the loops around them.
fn footprint(program: &Program, steps: &[Step], depth: usize, reach: &mut [f64]) {
    for step in steps {
        match step {
            Step::Loop(_, inner) => footprint(program, inner, depth, reach),
            Step::Pass(pass) => {
                let (pass, mut own) = (&program.passes[*pass], vec![0.0; reach.len()]);
                for statement in &pass.statements {
                    let (Op::Load(at, _) | Op::Store(at, _)) = &statement.op else { continue };
                    let turns: usize = at
                        .strides
                        .iter()
                        .filter(|own| own.0.depth >= depth)
                        .map(|own| own.0.count)
                        .product();
                    let buffer = &program.buffers[at.buffer];
                    // An array that is worked on in place is both loaded and stored.
                    let twice = buffer.role == Role::Scratch && pass.statements.iter().any(|other| {
                        matches!((&other.op, &statement.op), (Op::Store(to, _), Op::Load(..)) if to.buffer == at.buffer)
                    });
                    own[at.buffer] +=
                        if twice { 0 } else { turns * pass.lanes * buffer.word.bits as usize / 8 }
                            as f64;
                }
                (0..reach.len()).for_each(|k| {
                    reach[k] = reach[k].max(own[k].min(program.buffers[k].bytes() as f64))
                });
            }
        }
    }
}

fn bytes(program: &Program, steps: &[Step], depth: usize) -> f64 {
    let mut reach = vec![0.0; program.buffers.len()];
    footprint(program, steps, depth, &mut reach);
    reach.iter().sum()
}

/// The share of so many bytes that has left the first cache when it is next wanted.
fn missing(bytes: f64) -> f64 {
    (bytes / CACHE - 1.0).clamp(0.0, 1.0)
}

/// The cycles of some steps at a depth of loops. At most the share `cold` of their words is out of the first cache.
fn of_steps(
    program: &Program,
    target: &Target,
    steps: &[Step],
    (depth, cold): (usize, f64),
) -> f64 {
    let cold = if cold > 0.0 { cold.min(missing(bytes(program, steps, depth))) } else { 0.0 };
    let step = |step: &Step| match step {
        Step::Pass(pass) => of_pass(program, target, &program.passes[*pass], 1),
        Step::Loop(counter, inner) => {
            let (turn, start) = match inner[..] {
                [Step::Pass(pass)] => {
                    let pass = &program.passes[pass];
                    let few = |own: &Statement| turns(target, own.lane, counter.count) <= UNROLLED;
                    let unrolled = pass.lanes == 1 && pass.statements.iter().all(few);
                    (
                        of_pass(program, target, pass, counter.count),
                        if unrolled { START / 3.0 } else { START },
                    )
                }
                _ => (of_steps(program, target, inner, (counter.depth + 1, cold)), 0.0),
            };
            let stays = cold > 0.0 && bytes(program, inner, counter.depth + 1) <= CACHE;
            let (work, waits) = (
                counter.count as f64 * turn,
                if stays {
                    cold * bytes(program, std::slice::from_ref(step), depth) / REFILL
                } else {
                    0.0
                },
            );
            work.max(waits) + 0.3 * work.min(waits) + start
        }
    };
    steps.iter().map(step).sum()
}

/// An estimate for one call.
pub(crate) fn cycles(program: &Program, target: &Target) -> f64 {
    let zeros = program
        .buffers
        .iter()
        .filter(|buffer| buffer.role == Role::Zeros)
        .map(|buffer| buffer.bytes());
    // Choosing an instruction set is a call.
    let call = if target.module.is_some() { 8.0 } else { 0.0 };
    call + zeros.sum::<usize>() as f64 / target.bytes.max(16) as f64
        + of_steps(program, target, &program.steps, (0, 1.0))
}
