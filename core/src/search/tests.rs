use super::plan::pieces;
use super::*;
use crate::algebra::{Arithmetic, Coefficients, Periods, Structure};
use crate::random::Random;
use crate::spec::Spec;

fn request(options: &str) -> (Task, Palette) {
    let spec = Spec::parse(options).unwrap();
    let algebra = spec.algebra().unwrap();
    (Task::of(&algebra), Palette::new(&spec, algebra.coefficients()))
}

/// A task's result, from its documentation. A redundant one is made to end in zero.
fn define(
    task: &Task,
    coefficients: Coefficients,
    ring: Arithmetic,
    a: &[u64],
    b: &[u64],
) -> Vec<u64> {
    let product = |structure| Algebra::with_structure(structure, coefficients).product(ring, a, b);
    match *task {
        Task::Poly(_) => ring.convolve(a, b),
        Task::Toeplitz(size) => (0..size)
            .map(|i| (0..size).fold(0, |c, j| ring.add(c, ring.mul(a[i + j], b[j]))))
            .collect(),
        Task::Modulo(ref monic) => ring.remainder(ring.convolve(a, b), monic),
        Task::Redundant(n) => product(Structure::Field(n)),
        Task::Normal(m, kind) => product(Structure::Normal(Periods::new(m, kind, coefficients))),
    }
}

fn is_sound(task: &Task, plan: &Plan, coefficients: Coefficients, random: &mut Random) -> bool {
    let ring = Arithmetic::of(coefficients);
    (0..12).all(|_| {
        let operands = task.operands().map(|length| ring.sample(random, length));
        let spread = [0, 1].map(|side| plan.spread[side].evaluate(ring, &operands[side]));
        let [a, b] = [0, 1]
            .map(|side| pieces(&spread[side], plan.parts.iter().map(|part| part.operands()[side])));
        let results =
            (0..a.len()).flat_map(|k| define(&plan.parts[k], coefficients, ring, a[k], b[k]));
        let found = plan.gather.evaluate(ring, &results.collect::<Vec<_>>());
        let expected = define(task, coefficients, ring, &operands[0], &operands[1]);
        let gap =
            if matches!(task, Task::Redundant(_)) { ring.sub(found[0], expected[0]) } else { 0 };
        found == expected.iter().map(|&c| ring.add(c, gap)).collect::<Vec<_>>()
    })
}

#[test]
fn every_plan_of_every_rule_computes_its_task() {
    let (mut tried, mut random) = (Vec::new(), Random::new(5));
    for over in ["", "q=2", "q=3", "q=7", "q=2013265921"] {
        for algebra in [
            "ring n=40",
            "ring n=15",
            "field n=2",
            "field n=9",
            "onb1 m=1",
            "onb1 m=6",
            "onb1 m=10",
            "onb1 m=36",
            "onb2 m=1",
            "onb2 m=6",
            "onb2 m=18",
            "gnb m=7",
            "gnb m=12 type=3",
            "power n=21",
            "poly modulus=x^12+5x^7-x^2+3",
            "poly modulus=x^9+x^8-1",
            "poly modulus=x^4",
            "poly modulus=x^128+x^7+x^2+x+1",
        ] {
            let options = format!("basis={algebra} {over} minimize=mul max_depth=99");
            let is_large = algebra.contains("128") && over != "q=2";
            if is_large || Spec::parse(&options).unwrap().algebra().is_err() {
                continue;
            }
            let (task, palette) = request(&options);
            let (graph, _) =
                graph::saturate(&task, &Vec::from_iter(RULES), palette, fewest_products).unwrap();
            for (class, node) in graph
                .classes
                .classes()
                .flat_map(|class| class.iter().map(move |node| (class, node)))
            {
                if let (Some(task), crate::saturate::Node::Plan(index, _)) =
                    (graph.task(class.id), node)
                {
                    let (rule, plan) = &graph.plans[*index];
                    assert!(
                        is_sound(task, plan, palette.coefficients, &mut random),
                        "{rule} on the {task}, {over}"
                    );
                    assert!(
                        palette.objective.constants || plan.counts().scale == 0,
                        "{rule} needs a constant"
                    );
                    tried.push(*rule);
                }
            }
        }
    }
    RULES
        .iter()
        .for_each(|rule| assert!(tried.contains(&rule.name), "{} was never tried", rule.name));
}

#[test]
fn some_design_gets_worse_without_each_rule() {
    let witnesses = [
        ("schoolbook", "basis=ring n=9 q=2 minimize=depth"),
        ("one-more-term", "basis=poly modulus=13,1,0 q=2"),
        ("karatsuba", "basis=onb1 m=10 q=2"),
        ("karatsuba-levels", "basis=onb1 m=60 q=2"),
        ("karatsuba-three-way", "basis=onb2 m=9 q=2"),
        ("karatsuba-even-odd", "basis=poly modulus=32,7,3,2,0 q=2 max_depth=10"),
        ("toom-binary", "basis=onb2 m=131 q=2"),
        ("toom", "basis=ring n=27 q=5"),
        ("toeplitz-two-way", "basis=ring n=32 q=2 max_depth=9"),
        ("toeplitz-three-way", "basis=ring n=36 q=2 max_depth=10"),
        ("multiply-and-reduce", "basis=ring n=163 q=2"),
        ("modulus-as-toeplitz", "basis=ring n=64 q=2 max_depth=10"),
        ("drop-redundancy", "basis=field n=9"),
        ("onb1-fold", "basis=onb1 m=162 q=2"),
        ("onb2-powers-of-y", "basis=onb2 m=131 q=2"),
        ("onb2-dual-powers", "basis=onb2 m=233 q=2 max_depth=28"),
        ("onb-as-toeplitz", "basis=onb2 m=65 q=2 max_depth=12"),
        ("embed-in-ring", "basis=gnb m=25 type=4"),
        ("powers-of-theta", "basis=onb2 m=6 q=2 minimize=mul"),
        ("sparse-modulus", "basis=gnb m=127 q=2"),
        ("crt", "basis=ring n=7 q=2 minimize=mul"),
        ("crt-halves", "basis=power n=128 q=257"),
        ("agarwal-cooley", "basis=ring n=15 q=2"),
        ("prime-power", "basis=poly modulus=6,5,3,1,0 q=2 minimize=mul"),
        ("rank-search", "basis=onb2 m=5 q=2 minimize=mul"),
        ("interpolate", "basis=onb1 m=4 q=1000003 minimize=mul"),
        ("subfield-tower", "basis=onb1 m=10 q=2 minimize=mul"),
        ("elliptic-curve", "preset=ghash minimize=mul"),
    ];
    assert!(witnesses.iter().map(|(name, _)| name).eq(RULES.iter().map(|rule| &rule.name)));
    let idle = witnesses.iter().filter(|(name, options)| {
        let (task, palette) = request(options);
        let best = |rules: Vec<&'static Rule>| {
            let designs = Search::with(&task, &rules, palette).unwrap().candidates(palette);
            let allowed = designs.iter().filter(|design| palette.objective.allows(design.depth()));
            allowed
                .map(|design| palette.objective.rank(design.counts, design.depth()))
                .min()
                .unwrap_or([u64::MAX; 3])
        };
        best(RULES.iter().filter(|rule| rule.name != *name).collect())
            <= best(Vec::from_iter(RULES))
    });
    assert_eq!(idle.collect::<Vec<_>>(), [] as [&(&str, &str); 0]);
}

/// Bernstein's bounds, in "Batch binary Edwards".
#[test]
fn the_layers_cost_no_more_than_the_published_recurrences() {
    let (_, palette) = request("basis=ring n=2 q=2");
    let own = |name: &str, size: usize| {
        let rule = RULES.iter().find(|rule| rule.name == name).unwrap();
        let plan = &rule.plans(&Task::Poly(size), palette, fewest_products)[0];
        plan.counts().total() as usize
            + plan.parts.iter().filter(|part| **part == Task::SCALAR).count()
    };
    for n in [8, 12, 20] {
        assert!(own("one-more-term", n + 1) <= 4 * n);
        assert!(own("karatsuba", 2 * n) <= 7 * n - 3);
        assert!(own("karatsuba-levels", 4 * n) <= 27 * n - 8);
        assert!(own("toom-binary", 3 * n) <= 35 * n - 12);
    }
}
