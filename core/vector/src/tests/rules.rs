use super::{plan, unsigned};
use crate::plan::task::{Context, Move, Task};
use crate::plan::{Link, RULES, cheapest};
use crate::{TARGETS, lower};

#[test]
fn taking_out_each_rewrite_makes_some_plan_dearer() {
    let shown = [
        ("definition", "basis=poly modulus=x^3-11 q=2013265921", 32),
        ("columns", "preset=babybear-4", 32),
        ("limbs", "preset=goldilocks-2", 64),
        ("side-by-side", "preset=babybear-4", 32),
        ("embed", "basis=onb2 m=50 bits=16", 16),
        ("barrett", "basis=power n=1155 q=17", 16),
        ("sparse-modulus", "preset=sntrup761", 16),
        ("tabled-modulus", "basis=power n=105 q=17", 16),
        ("own-ring", "preset=ml-kem", 16),
        ("pad", "preset=sntrup761", 16),
        ("as-toeplitz", "preset=saber", 16),
        ("native", "preset=ml-dsa", 32),
        ("lift", "basis=power n=4096 q=18446744069414584321", 64),
        ("complex", "basis=power n=2048 bits=32", 32),
        ("halves", "preset=falcon-512", 16),
        ("thirds", "basis=power n=2304 q=3457", 16),
        ("odd-factors", "preset=sntrup761", 16),
        ("blocks-transposed", "preset=sntrup761", 16),
        ("blocks-across", "preset=ml-kem", 16),
        ("block-products", "preset=ml-kem", 16),
        ("toom", "preset=ntru-hrss-701", 16),
        ("toeplitz-two-way", "preset=ntru-hrss-701", 16),
        ("toeplitz-three-way", "basis=ring n=570 bits=16", 16),
        ("parts-across", "preset=ntru-hrss-701", 16),
        ("matrix-products", "preset=saber", 16),
        ("paired-products", "preset=saber", 16),
    ];
    for rule in RULES {
        let (_, options, bits) = shown.iter().find(|case| case.0 == rule.name).expect(rule.name);
        let cycles = |without: &str| {
            let target = &TARGETS[usize::from(rule.name != "paired-products")];
            let context = Context::product(&unsigned(options, *bits), target);
            let root = if ["side-by-side", "limbs"].contains(&rule.name) {
                Task::Batch
            } else {
                Task::Whole
            };
            let rules = RULES.iter().filter(|rule| rule.name != without).collect();
            cheapest(&context, root, rules)
                .unwrap()
                .first()
                .map_or(f64::INFINITY, |links| links[0].cycles)
        };
        assert!(cycles("") < cycles(rule.name), "{}", rule.name);
    }
}

#[test]
fn a_move_out_of_its_place_is_never_skipped() {
    for (options, stray) in [
        ("preset=ml-kem", Move::Limbs(2)),
        ("preset=saber", Move::Limbs(2)),
        ("preset=saber", Move::Factor(2)),
    ] {
        for place in 0..=plan(options, 16, "AVX2").links.len() {
            let mut plan = plan(options, 16, "AVX2");
            let mut link: Link = plan.links[0].clone();
            link.rewritten.action = stray.clone();
            plan.links.insert(place, link);
            let error = lower::program(&plan).unwrap_err().to_string();
            assert!(error.contains("cannot be lowered"), "{options}, at {place}: {error}");
        }
    }
}
