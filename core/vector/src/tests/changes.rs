//! Single changes to finished programs. The check must refuse each one that is not harmless.

use std::collections::{BTreeMap, BTreeSet};

use cyclotomic_mul_base::random::Random;

use super::plan;
use crate::program::lane::from_double;
use crate::program::recipe::Recipe;
use crate::trials::{Trial, Trials, agrees};
use crate::verify::verify;
use crate::{Lane, Op, Primitive, Program, Request, Role, Statement, lower, to_double};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    /// Of a table, or a literal.
    Entry,
    Companion,
    Prime,
    Address,
    DroppedReduction,
}

const CHANGES: [Change; 5] =
    [Change::Entry, Change::Companion, Change::Prime, Change::Address, Change::DroppedReduction];

/// Options, the bits of a word, the instruction set, and how many changes of each kind to make.
const PROGRAMS: [(&str, u32, &str, usize); 28] = [
    ("preset=ml-kem", 16, "AVX2", 6),
    ("preset=ml-kem", 16, "NEON", 6),
    ("preset=ml-kem", 16, "simd128", 6),
    ("preset=falcon-512", 16, "AVX-512", 6),
    ("preset=sntrup761", 16, "AVX2", 6),
    ("preset=saber", 16, "AVX-512", 6),
    ("preset=ntru-hrss-701", 16, "AVX2", 6),
    ("preset=ml-dsa", 32, "AVX2", 6),
    ("preset=ml-dsa", 32, "NEON", 6),
    ("preset=babybear-4", 32, "AVX2", 6),
    ("preset=goldilocks-2", 64, "portable", 6),
    ("basis=ring n=12 q=3", 8, "portable", 6),
    ("basis=ring n=100 bits=64", 64, "AVX-512", 6),
    ("basis=onb2 m=113 q=1000003", 32, "AVX2", 6),
    ("basis=power n=1155 q=17", 8, "AVX2", 6),
    ("basis=power n=512 q=3329", 16, "portable", 6),
    ("basis=power n=1024 q=1073479681", 32, "portable", 6),
    ("basis=power n=1024 q=77922135060481", 64, "AVX-512", 6),
    ("basis=power n=1024 q=1125899904679937", 64, "NEON", 6),
    ("basis=power n=1024 q=1152921504606584833", 64, "AVX-512", 6),
    ("basis=power n=1024 q=18446744069414584321", 64, "portable", 6),
    ("basis=poly modulus=x^900-x^7+2 q=18446744073709551557", 64, "AVX2", 6),
    ("basis=power n=1024 bits=32", 32, "AVX2", 6),
    ("basis=power n=8192 bits=32", 32, "AVX2", 3),
    ("basis=ring n=20000 q=1000003", 32, "AVX2", 1),
    ("basis=power n=131072 q=3", 8, "AVX2", 1),
    ("basis=power n=131072 q=1073479681", 32, "AVX-512", 1),
    ("basis=power n=131072 bits=64", 64, "AVX2", 1),
];

fn below(random: &mut Random, bound: usize) -> usize {
    random.below(bound as u64) as usize
}

fn is_constant(program: &Program, own: &Statement) -> bool {
    matches!(own.op, Op::Constant(_))
        || matches!(&own.op, Op::Load(at, _) if matches!(program.buffers[at.buffer].role, Role::Table(_)))
}

/// The statement that a change alters, if one of this kind can be made here.
fn site(program: &Program, all: &[Statement], k: usize, change: Change) -> Option<usize> {
    let Statement { op, operands, .. } = &all[k];
    let from_end = |back: usize| {
        let reduces =
            matches!(op, Op::Recipe(own) if !matches!(own, Recipe::Cross(_))) && operands.len() > 2;
        reduces.then(|| operands[operands.len() - back]).filter(|&k| is_constant(program, &all[k]))
    };
    let reduces = matches!(
        op,
        Op::Primitive(Primitive::Raise | Primitive::Fold | Primitive::And)
            | Op::Recipe(
                Recipe::Barrett(_)
                    | Recipe::Table { .. }
                    | Recipe::Round
                    | Recipe::Remainder(_)
                    | Recipe::Centre(_)
            )
    );
    match change {
        Change::Entry => is_constant(program, &all[k]).then_some(k),
        Change::Companion => from_end(if *op == Op::Recipe(Recipe::Shoup52) { 3 } else { 2 }),
        Change::Prime => from_end(1),
        Change::Address => matches!(op, Op::Load(..) | Op::Store(..)).then_some(k),
        Change::DroppedReduction => reduces.then_some(k),
    }
}

/// Changes a constant a little, in one lane of one run, and keeps it a value of its lane.
fn nudge(program: &mut Program, (pass, k): (usize, usize), random: &mut Random) {
    let (lanes, own) = (program.passes[pass].lanes, &mut program.passes[pass].statements[k]);
    let value = match &mut own.op {
        Op::Constant(value) => value,
        Op::Load(address, _) => {
            let Role::Table(entries) = &mut program.buffers[address.buffer].role else { panic!() };
            let moves =
                address.strides.iter().map(|(own, by)| below(random, own.count) as isize * by);
            &mut entries[(address.offset + moves.sum::<isize>()) as usize + below(random, lanes)]
        }
        _ => panic!("it is no constant"),
    };
    let by = [1, -1, 2, -2, 256][below(random, 5)];
    *value = match own.lane {
        Lane::F64 if to_double(*value).fract() == 0.0 => from_double(to_double(*value) + by as f64),
        lane => lane.word().wrapped(*value + by),
    };
}

/// The program with one change, and the lane and the lanes that it was made in.
fn changed(
    program: &Program,
    change: Change,
    random: &mut Random,
) -> Option<(Program, Lane, usize)> {
    let sites = program.passes.iter().enumerate().flat_map(|(pass, own)| {
        let all = &own.statements;
        (0..all.len()).filter_map(move |k| Some((pass, site(program, all, k, change)?)))
    });
    // A pass first, so that the short ones at the ends get their share.
    let sites = Vec::from_iter(sites);
    let passes = Vec::from_iter(BTreeSet::from_iter(sites.iter().map(|site| site.0)));
    let pass = *passes.get(below(random, passes.len().max(1)))?;
    let sites = Vec::from_iter(sites.iter().filter(|site| site.0 == pass));
    let (k, mut broken) = (sites[below(random, sites.len())].1, program.clone());
    let (lanes, all) = (program.passes[pass].lanes, &mut broken.passes[pass].statements);
    match (change, &mut all[k].op) {
        (Change::Address, Op::Load(address, _) | Op::Store(address, _)) => {
            let by = [1, -1, lanes as isize, -(lanes as isize)][below(random, 4)];
            let nth = below(random, 3 * address.strides.len() + 1);
            *address.strides.get_mut(nth).map_or(&mut address.offset, |own| &mut own.1) += by;
        }
        (Change::DroppedReduction, _) => {
            let before = all[k].operands[0];
            let uses = all.iter_mut().flat_map(|own| &mut own.operands);
            uses.filter(|operand| **operand == k).for_each(|operand| *operand = before);
        }
        _ => nudge(&mut broken, (pass, k), random),
    }
    Some((broken, program.passes[pass].statements[k].lane, lanes))
}

/// Products that the check has not seen: random ones, level ones, and for a small ring, edge values.
fn further(request: &Request, random: &mut Random) -> Vec<Trial> {
    let (top, size) = (i128::from(request.ring.top()), request.algebra.dimension());
    let edges = [0, 1, top / 2, top / 2 + 1, top];
    let mut trials =
        Vec::from_iter((0..(32768 / size).clamp(3, 64)).map(|_| request.random(random)));
    trials.extend(edges[2..].iter().map(|&x| request.trial(&mut |_, _| x, false)));
    for _ in (0..16).filter(|_| size <= 1024) {
        trials.push(request.trial(&mut |_, _| edges[below(random, 5)], false));
    }
    trials
}

#[test]
fn each_single_change_is_refused_or_harmless() {
    let seed = std::env::var("SEED").map_or(19, |seed| seed.parse().unwrap());
    let (mut random, mut met) = (Random::new(seed), BTreeSet::new());
    // For each kind, how many the proof refused, how many the trials did, and how many were harmless.
    let mut counts: BTreeMap<Change, [usize; 3]> = BTreeMap::new();
    for (options, bits, target, rounds) in PROGRAMS {
        let plan = plan(options, bits, target);
        let (request, program) = (&plan.context.request, lower::program(&plan).unwrap());
        let (trials, mut unseen) = (Trials::new(request), None);
        verify(request, &program, &trials, plan.resists()).unwrap();
        for change in CHANGES.repeat(rounds) {
            let Some((broken, lane, lanes)) = changed(&program, change, &mut random) else {
                continue;
            };
            assert_ne!(broken, program);
            met.insert((lane, lanes > 1));
            let outcome = match verify(request, &broken, &trials, plan.resists()) {
                Err(error) => {
                    usize::from(error.to_string().contains("differs from the definition"))
                }
                Ok(_) => {
                    let unseen = unseen.get_or_insert_with(|| further(request, &mut random));
                    assert!(agrees(request, &broken, unseen), "{options} on {target}: {change:?}");
                    2
                }
            };
            counts.entry(change).or_default()[outcome] += 1;
        }
    }
    println!("refused by the proof, refused by the trials, harmless: {counts:?}");
    assert!(counts.values().flatten().sum::<usize>() >= 600, "{counts:?}");
    assert!(
        CHANGES.iter().all(|change| 2 * counts[change][2] < counts[change].iter().sum()),
        "{counts:?}"
    );
    // A wrong prime is never left to chance.
    assert_eq!(counts[&Change::Prime][1..], [0, 0]);
    let registers =
        [Lane::I16, Lane::I32, Lane::I52, Lane::I64, Lane::F64].map(|lane| (lane, true));
    let words = [Lane::I16, Lane::I32, Lane::I64, Lane::I128].map(|lane| (lane, false));
    assert!(registers.iter().chain(&words).all(|kind| met.contains(kind)), "{met:?}");
}
