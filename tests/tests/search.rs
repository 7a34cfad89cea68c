//! What the search reaches. The targets are published figures, or follow from the mathematics.

use cyclotomic_mul_codegen::report;
use cyclotomic_mul_core::circuit::Counts;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_core::{Multiplier, compile};
use cyclotomic_mul_tests::{root, snapshot};

fn spec(options: &str) -> Spec {
    Spec::parse(options).unwrap()
}

fn measure(options: &str) -> (Counts, u32) {
    let multiplier = compile(&spec(options)).unwrap_or_else(|error| panic!("{options}: {error}"));
    (multiplier.circuit().counts(), multiplier.circuit().depth())
}

#[test]
fn the_default_effort_is_within_two_percent_of_the_best_known() {
    for (options, known) in [
        ("basis=onb2 m=131", 13_520),
        ("basis=onb2 m=113", 10_804),
        ("basis=onb2 m=233", 32_455),
        ("basis=onb1 m=162", 17_098),
        ("basis=ring n=163", 17_085),
        ("basis=poly modulus=x^233+x^74+1", 29_818),
        ("basis=gnb m=163 type=4", 35_490),
        ("basis=gnb m=283 type=6", 87_758),
    ] {
        let gates = measure(&format!("{options} q=2")).0.total();
        assert!(100 * gates <= 102 * known, "{options}: {gates}");
    }
    assert!(measure("basis=poly modulus=0x11b q=2").0.total() <= 107);
}

#[test]
fn a_depth_limit_is_kept_at_a_fair_price() {
    for (options, depth, gates) in [
        ("onb2 m=233", 36, 36_000),
        ("onb2 m=233", 24, 45_000),
        ("onb2 m=233", 16, 65_450),
        ("onb1 m=162", 15, 24_000),
    ] {
        let (counts, found) = measure(&format!("basis={options} q=2 max_depth={depth}"));
        assert!(
            found <= depth && counts.total() <= gates,
            "{options}: {} at depth {found}",
            counts.total()
        );
    }
}

#[test]
fn the_fewest_products_are_the_best_known_ranks() {
    for (options, rank) in [
        ("ring n=7 q=2", 13),
        ("ring n=9 q=2", 19),
        ("ring n=15 q=2", 31),
        ("ring n=8 q=3", 11),
        ("onb1 m=4 q=2", 9),
        ("onb2 m=5 q=2", 13),
        ("onb2 m=6 q=2", 15),
        ("onb1 m=10 q=2", 33),
        ("onb1 m=4 q=1000003", 7),
    ] {
        assert_eq!(measure(&format!("basis={options} minimize=mul")).0.mul, rank, "{options}");
    }
}

/// The ranks of products modulo xᵏ are Oseledets's. The rest are sums of such ranks over places.
#[test]
fn interpolation_reaches_its_bounds_in_every_basis() {
    for (options, bound) in [
        ("poly modulus=x^4", 8),
        ("poly modulus=x^5", 11),
        ("poly modulus=x^6", 14),
        ("ring n=4", 8),
        ("poly modulus=(x^2+x+1)^3", 15),
        ("poly modulus=128,7,2,1,0", 654),
        ("gnb m=163", 906),
        // x¹⁶³ − 1 is x + 1 times a factor of degree 162.
        ("ring n=163", 1 + 906),
        ("field n=163", 906),
    ] {
        let products = measure(&format!("basis={options} q=2 minimize=mul")).0.mul;
        assert!(products <= bound, "{options}: {products}");
    }
    assert_eq!(
        measure("basis=poly modulus=x^130+x+3 q=263 minimize=mul effort=0").0.mul,
        2 * 130 - 1
    );
}

#[test]
fn the_aes_field_meets_the_public_records_within_a_depth() {
    // Each of these requests works out the whole front, so one call of `explore` stands for all.
    let front = cyclotomic_mul_core::explore(&spec("preset=aes effort=4")).unwrap();
    for (depth, record) in [(u32::MAX, 107), (7, 110), (6, 112)] {
        let (_, best) = front.iter().rfind(|(limit, _)| *limit <= depth).unwrap();
        let (gates, found) = (best.circuit().counts().total(), best.circuit().depth());
        assert!(found <= depth && gates <= record, "{gates} at depth {found}");
    }
}

#[test]
fn the_least_depth_is_the_same_however_it_is_asked_for() {
    for options in ["preset=aes", "basis=poly modulus=13,4,3,1,0 q=2", "basis=gnb m=7 q=2"] {
        let (shallowest, least) = measure(&format!("{options} minimize=depth"));
        assert_eq!(measure(&format!("{options} max_depth={least}")), (shallowest, least));
        let refusal = compile(&spec(&format!("{options} max_depth={}", least - 1))).unwrap_err();
        assert!(refusal.to_string().contains(&format!("found is {least};")), "{refusal}");
    }
}

#[test]
fn a_large_prime_gives_winograds_bound() {
    for q in [2_013_265_921, 2_147_483_647, 1_000_003] {
        for n in (1..=24).chain([31, 45]) {
            // The factors of xⁿ − 1 are as many as the orbits of multiplication by q.
            let leads = |&e: &u64| {
                (0..n).scan(e, |x, _| Some(std::mem::replace(x, *x * q % n))).all(|x| x >= e)
            };
            let factors = (0..n).filter(leads).count() as u64;
            assert_eq!(
                measure(&format!("basis=ring n={n} q={q} minimize=mul")).0.mul,
                2 * n - factors,
                "n = {n}, q = {q}"
            );
        }
    }
}

fn assert_auto_is_never_worse(over: &str) {
    let price = if over == "q=2" { 1 } else { 4 };
    let cost = |counts: Counts| counts.total() + (price - 1) * (counts.mul + counts.scale);
    for size in 1..=64 {
        for basis in ["ring n", "field n", "onb1 m", "onb2 m"] {
            let options = format!("basis={basis}={size} {over}");
            if spec(&options).algebra().is_err() {
                continue;
            }
            let paper = ["direct", "symmetric", "add-subtract"]
                .map(|formula| measure(&format!("{options} formula={formula}")));
            // More effort only adds candidates, so the least shows the most.
            let [cheap, few, shallow] = ["cost", "mul", "depth"]
                .map(|goal| measure(&format!("{options} minimize={goal} effort=0")));
            for (counts, depth) in paper {
                assert!(
                    cost(cheap.0) <= cost(counts) && few.0.mul <= counts.mul && shallow.1 <= depth,
                    "{options}"
                );
            }
        }
    }
}

#[test]
fn auto_is_never_worse_than_the_paper_over_gf2() {
    assert_auto_is_never_worse("q=2");
}

#[test]
fn auto_is_never_worse_than_the_paper_over_any_ring() {
    assert_auto_is_never_worse("");
}

#[test]
fn the_least_depth_is_the_papers_at_real_sizes() {
    assert!(measure("basis=onb2 m=233 q=2 minimize=depth").1 <= 10);
    assert!(measure("basis=onb1 m=162 q=2 minimize=depth").1 <= 10);
}

#[test]
fn constants_need_a_q_and_a_type_that_can_hold_them() {
    assert_eq!(measure("basis=ring n=12 minimize=mul").0.scale, 0);
    assert_eq!(measure("basis=ring n=12 bits=8 minimize=mul").0.scale, 0);
    let options = spec("basis=ring n=12 q=2013265921 minimize=mul");
    let [with, without] = [options.clone(), options.without_constants()]
        .map(|spec| compile(&spec).unwrap().circuit().counts());
    assert!(with.scale > 0 && without.scale == 0 && with.mul == without.mul);
}

#[test]
fn a_square_takes_about_half_the_products_and_over_gf2_none() {
    assert_eq!(measure("basis=ring n=9 op=square formula=symmetric").0.mul, 45);
    assert_eq!(measure("basis=onb2 m=233 q=2 op=square").0.total(), 0);
}

#[test]
fn more_effort_gives_fewer_gates() {
    let gates =
        [0, 1, 2].map(|effort| measure(&format!("basis=onb2 m=65 q=2 effort={effort}")).0.total());
    assert!(gates[0] > gates[1] && gates[1] > gates[2], "{gates:?}");
}

#[test]
fn each_sub_product_is_written_once() {
    let multiplier = compile(&spec("basis=onb2 m=233 q=2")).unwrap();
    let blocks = multiplier.blocks();
    let written: usize =
        blocks.iter().map(|block| block.before.gates().len() + block.after.gates().len()).sum();
    let calls: usize = blocks.iter().map(|block| block.calls.len()).sum();
    assert!(
        written < multiplier.circuit().gates().len() && calls > blocks.len(),
        "{written} gates, {calls} calls"
    );
    for (k, block) in blocks.iter().enumerate() {
        assert!(blocks[..k].iter().all(|other| other.name != block.name
            && (&other.before, &other.after) != (&block.before, &block.after)));
    }
}

#[test]
fn every_point_of_the_front_can_be_asked_for() {
    let options = "basis=onb1 m=36 q=2";
    let front = cyclotomic_mul_core::explore(&spec(options)).unwrap();
    assert!(front.len() > 2);
    let figures =
        front.iter().map(|(_, point)| (point.circuit().counts(), point.circuit().depth()));
    assert!(figures.clone().is_sorted_by(|x, y| x.0.total() > y.0.total() && x.1 < y.1));
    for ((limit, _), expected) in front.iter().zip(figures) {
        assert_eq!(measure(&format!("{options} max_depth={limit}")), expected);
    }
}

/// What a request minimises, and its circuit's depth.
fn figures(options: &str, multiplier: &Multiplier) -> ([u64; 2], u32) {
    let (circuit, counts) = (multiplier.circuit(), multiplier.circuit().counts());
    let price = if multiplier.algebra().is_binary() { 1 } else { 4 };
    let cost = match spec(options).lut_inputs() {
        Some(inputs) => circuit.luts(inputs),
        None => counts.total() + (price - 1) * (counts.mul + counts.scale),
    };
    ([if options.contains("minimize=mul") { counts.mul } else { 0 }, cost], circuit.depth())
}

fn asked(options: &str) -> ([u64; 2], u32) {
    figures(options, &compile(&spec(options)).unwrap())
}

#[test]
fn no_limit_hides_a_small_circuit_that_another_request_finds() {
    for options in [
        "basis=onb2 m=5 q=2",
        "basis=onb2 m=5 q=2 minimize=mul",
        "basis=gnb m=7 q=2",
        "basis=onb2 m=11 q=2 target=lut4",
        "basis=ring n=32 q=2",
        "basis=ring n=6 q=7",
        "basis=ring n=8 bits=8",
        "basis=ring n=9 op=square",
    ] {
        let front = cyclotomic_mul_core::explore(&spec(options)).unwrap();
        let front = Vec::from_iter(front.iter().map(|(_, point)| figures(options, point)));
        let default = asked(options);
        assert_eq!(front.last(), Some(&default), "{options}");
        let limits = Vec::from_iter((front[0].1..=default.1 + 1).chain([16, 99]));
        let within = |limit: &u32| asked(&format!("{options} max_depth={limit}"));
        let found = Vec::from_iter(limits.iter().map(within));
        for (&limit, own) in limits.iter().zip(&found) {
            let all = found.iter().chain(&front).chain([&default]);
            assert_eq!(all.filter(|other| other.1 <= limit).min(), Some(own), "{options}: {limit}");
            assert!(front.contains(own), "{options}: {limit}");
        }
        if !options.contains("minimize") {
            assert_eq!(asked(&format!("{options} minimize=depth")), front[0], "{options}");
        }
    }
    // One run with no limit gives 1,271 here.
    assert!(asked("basis=ring n=24") <= ([0, 1257], u32::MAX));
    // The paper's formula has 55 gates, and the search finds 51 only under a loose limit.
    for limit in [6, 7] {
        assert!(asked(&format!("basis=onb2 m=5 q=2 max_depth={limit}")) <= ([0, 51], 6));
    }
}

#[test]
fn a_limit_that_the_default_meets_gives_nothing_worse() {
    for options in [
        "basis=onb2 m=65 q=2",
        "basis=gnb m=35 q=2 minimize=mul effort=0",
        "basis=power n=128 q=257",
    ] {
        let default = asked(options);
        for limit in [default.1, default.1 + 20] {
            assert!(
                asked(&format!("{options} max_depth={limit}")) <= default,
                "{options}: {limit}"
            );
        }
    }
}

#[test]
fn the_reports_of_a_search() {
    snapshot!(
        "search",
        "explain-onb2-131",
        report::explain(&spec("basis=onb2 m=131 q=2"), false).unwrap()
    );
    snapshot!(
        "search",
        "explain-rank-33",
        report::explain(&spec("basis=onb1 m=10 q=2 minimize=mul"), false).unwrap()
    );
    snapshot!(
        "search",
        "explore-onb2-113",
        report::explore(&spec("basis=onb2 m=113 q=2")).unwrap()
    );
}

#[test]
fn the_manual_has_the_current_table() {
    let table = report::best_known().unwrap();
    snapshot!("search", "best-known", table);
    assert!(std::fs::read_to_string(root().join("docs/circuits.md")).unwrap().contains(&table));
}
