use egg::{ENodeOrVar, Language, Pattern, Subst, Var};

use super::rules::{Case, RULES};
use super::*;
use crate::algebra::Arithmetic;
use crate::circuit::Palette;
use crate::proof;
use crate::random::Random;
use crate::spec::Spec;

const ALGEBRAS: &[&str] = &[
    "basis=ring n=1",
    "basis=ring n=2",
    "basis=ring n=7",
    "basis=ring n=8",
    "basis=ring n=9 q=2",
    "basis=ring n=10 q=2",
    "basis=field n=5",
    "basis=field n=6 q=2",
    "basis=onb1 m=1",
    "basis=onb1 m=6",
    "basis=onb1 m=10 q=2",
    "basis=onb2 m=5",
    "basis=onb2 m=6 q=2",
    "basis=gnb m=4 type=3",
    "basis=gnb m=7 type=4 q=2",
];

fn algebra(options: &str) -> Algebra {
    Spec::parse(options).unwrap().algebra().unwrap()
}

/// The meaning of a term, read off its documentation and sharing nothing with `Program`.
struct Meaning<'a> {
    algebra: &'a Algebra,
    ring: Arithmetic,
    operands: [Vec<u64>; 2],
}

impl<'a> Meaning<'a> {
    fn random(algebra: &'a Algebra) -> Self {
        let ring = if algebra.is_binary() { Arithmetic::Sliced } else { Arithmetic::Wrapping };
        let mut random = Random::new(1);
        Self {
            algebra,
            ring,
            operands: [(); 2].map(|()| ring.sample(&mut random, algebra.dimension())),
        }
    }

    fn at(&self, term: &Term, i: usize, j: usize) -> u64 {
        let (algebra, ring, n) = (self.algebra, self.ring, self.algebra.order());
        let total = |values: &mut dyn Iterator<Item = u64>| values.fold(0, |x, y| ring.add(x, y));
        match term {
            Term::Coefficient(operand, index) => algebra
                .coordinate(index.at(i, j, n))
                .map_or(0, |k| self.operands[*operand as usize][k]),
            Term::Add(x, y) => ring.add(self.at(x, i, j), self.at(y, i, j)),
            Term::Sub(x, y) => ring.sub(self.at(x, i, j), self.at(y, i, j)),
            Term::Mul(x, y) => ring.mul(self.at(x, i, j), self.at(y, i, j)),
            Term::Neg(x) => ring.sub(0, self.at(x, i, j)),
            Term::Dbl(x) => ring.add(self.at(x, i, j), self.at(x, i, j)),
            Term::Sum(range, x) => {
                let offsets = range.values(algebra).into_iter().filter(|&j| !range.skips(i, j, n));
                total(&mut offsets.map(|j| self.at(x, i, j)))
            }
            Term::Place(range, x, target) => {
                let sources =
                    range.values(algebra).into_iter().filter(|&k| target.at(k, j, n) == i);
                total(&mut sources.map(|k| self.at(x, k, j)))
            }
            Term::Coordinates(x) => ring.sub(self.at(x, i, j), self.at(x, 0, j)),
            Term::Periods(x) => {
                let leaders = Range::Leaders.values(algebra).into_iter();
                let sources =
                    leaders.filter(|k| algebra.coordinate(2 * k) == algebra.coordinate(i));
                total(&mut sources.map(|k| self.at(x, k, j)))
            }
        }
    }

    /// The values at every i and j. Free u and w are bound to them, and `field` is made canonical.
    fn table(&self, expr: &RecExpr<Node>) -> Vec<u64> {
        let text = expr.to_string().replace("(field ", "(coordinates ");
        let term = Term::new(&format!("(pair {text} i j)").parse().unwrap());
        let n = self.algebra.order();
        (0..n * n).map(|k| self.at(&term, k / n, k % n)).collect()
    }
}

/// Terms to try for a variable: symmetric kernels for ?f, and vectors for the rest.
fn samples(variable: Var) -> &'static [&'static str] {
    match variable.to_string().as_str() {
        "?f" => &["(* (at a u) (at a w))", "(+ (* (at a u) (at b w)) (* (at a w) (at b u)))"],
        "?k" => &["(sum all (at a j))", "(* a b)"],
        _ => &["a", "(* b (+ a b))", "(+ b (sum all (at a j)))"],
    }
}

fn fill(pattern: &Pattern<Node>, choice: &[(Var, &str)]) -> RecExpr<Node> {
    let text = choice
        .iter()
        .fold(pattern.to_string(), |text, (var, term)| text.replace(&var.to_string(), term));
    text.parse().unwrap()
}

/// For each way to fill the variables: whether the guards pass, and whether the sides are equal.
fn instances(case: &Case, algebra: &Algebra) -> Vec<(bool, bool)> {
    let [from, to] = case.sides();
    let mut choices = vec![vec![]];
    for variable in from.vars() {
        let extend = |choice: &Vec<(Var, &'static str)>| -> Vec<Vec<(Var, &'static str)>> {
            samples(variable)
                .iter()
                .map(|&term| [choice.clone(), vec![(variable, term)]].concat())
                .collect()
        };
        choices = choices.iter().flat_map(extend).collect();
    }
    let meaning = Meaning::random(algebra);
    let judge = |choice: &Vec<(Var, &str)>| {
        let (mut graph, mut subst) = (Graph::new(Setting::of(algebra)), Subst::default());
        for (variable, term) in choice {
            subst.insert(*variable, graph.add_expr(&term.parse().unwrap()));
        }
        let equal = meaning.table(&fill(&from, choice)) == meaning.table(&fill(&to, choice));
        (Case::admits(case.guards, &graph, &subst), equal)
    };
    choices.iter().map(judge).collect()
}

#[test]
fn every_rule_is_sound_and_every_guard_is_needed() {
    for rule in RULES {
        for (number, case) in rule.cases.iter().enumerate() {
            let (mut admitted, mut rightly_refused) = (0, 0);
            for options in ALGEBRAS {
                let algebra = algebra(options);
                if (case.setting)(Setting::of(&algebra)) {
                    for (admits, equal) in instances(case, &algebra) {
                        assert!(
                            equal || !admits,
                            "{}/{number} is unsound for {options}",
                            rule.name
                        );
                        admitted += usize::from(admits);
                        rightly_refused += usize::from(!equal);
                    }
                }
            }
            assert!(admitted > 0, "{}/{number} was never tried", rule.name);
            assert_eq!(rightly_refused > 0, !case.guards.is_empty(), "{}/{number}", rule.name);
        }
    }
}

#[test]
fn no_rule_names_an_operand() {
    for side in RULES.iter().flat_map(|rule| rule.cases).flat_map(Case::sides) {
        let named = |node: &ENodeOrVar<Node>| matches!(node, ENodeOrVar::ENode(Node::A | Node::B));
        assert!(!side.ast.iter().any(named), "{side}");
    }
}

#[test]
fn every_pair_in_the_e_graph_is_symmetric() {
    for options in ALGEBRAS {
        let algebra = algebra(options);
        let Saturated { graph, .. } =
            saturate(&algebra, Op::Mul, &rules::allowed(Formula::Auto), false).unwrap();
        let (extractor, n) = (Extractor::new(&graph, egg::AstSize), algebra.order());
        let pairs = graph
            .classes()
            .flat_map(|class| class.iter())
            .filter(|node| matches!(node, Node::Pair(_)));
        for pair in pairs {
            let table = Meaning::random(&algebra).table(&extractor.find_best(pair.children()[0]).1);
            assert!((0..n * n).all(|k| table[k] == table[k % n * n + k / n]), "{options}");
        }
    }
}

/// The cost of the best proved circuit that these rules reach, with a product worth four sums.
fn best_cost(algebra: &Algebra, op: Op, rules: &[&Rule]) -> u64 {
    let derived = saturate(algebra, op, rules, false)
        .unwrap()
        .extract(algebra.order() as u64, Weights::Price(4));
    let circuit = Program::new(derived.term(), algebra)
        .circuit(algebra, Palette::new(&Spec::default(), algebra.coefficients()));
    proof::check(&circuit, algebra, op).unwrap();
    circuit.counts().total() + 3 * circuit.counts().mul
}

#[test]
fn some_circuit_gets_worse_without_each_rule() {
    for rule in RULES {
        let algebra = algebra(match rule.name {
            "split-diagonal" | "fold-symmetric" | "add-subtract" | "collect-diagonal" => {
                "basis=ring n=12"
            }
            "square-pair" | "drop-all-ones" => "basis=field n=13",
            "char-two" => "basis=field n=13 q=2",
            _ => "basis=onb2 m=11",
        });
        let all = rules::allowed(Formula::Auto);
        let others: Vec<&Rule> = RULES.iter().filter(|other| other.name != rule.name).collect();
        let op = if rule.name == "square-pair" { Op::Square } else { Op::Mul };
        assert!(best_cost(&algebra, op, &others) > best_cost(&algebra, op, &all), "{}", rule.name);
    }
}

#[test]
fn the_e_graph_does_not_grow_with_n() {
    for (options, sizes) in [
        ("basis=ring", [3, 101, 100_001]),
        ("basis=field q=2", [4, 100, 100_000]),
        ("basis=onb1 q=2", [5, 163, 1019]),
        ("basis=onb2 q=2", [7, 467, 1019]),
    ] {
        let nodes = sizes.map(|n| {
            let algebra = algebra(&format!("{options} n={n}"));
            saturate(&algebra, Op::Mul, &rules::allowed(Formula::Auto), false)
                .unwrap()
                .graph
                .total_number_of_nodes()
        });
        assert!(nodes[0] < 150 && nodes == [nodes[0]; 3], "{options}: {nodes:?}");
    }
}

#[test]
fn extraction_follows_the_price_of_a_product() {
    let saturated =
        saturate(&algebra("basis=ring n=101"), Op::Mul, &rules::allowed(Formula::Auto), false)
            .unwrap();
    assert_eq!(saturated.extract(101, Weights::Price(1)).term().formula(), Formula::Symmetric);
    assert_eq!(saturated.extract(101, Weights::Price(2)).term().formula(), Formula::AddSubtract);
}

#[test]
fn every_step_of_every_chain_is_the_product_and_follows_the_papers_order() {
    for options in ALGEBRAS {
        let algebra = algebra(options);
        let meaning = Meaning::random(&algebra);
        let [a, b] = &meaning.operands;
        let expected = algebra.product(meaning.ring, a, b);
        let positions: Vec<usize> = match algebra.periods() {
            Some(periods) => periods.leaders().collect(),
            None => (0..algebra.order()).collect(),
        };
        for formula in [Formula::Direct, Formula::Symmetric, Formula::AddSubtract] {
            let objective = Palette::new(&Spec::default(), algebra.coefficients()).objective;
            let derived = derive(&algebra, Op::Mul, formula, objective).unwrap().remove(0);
            assert_eq!(derived.term().formula(), formula, "{options}");
            let steps = derived.steps(&algebra).unwrap();
            for step in &steps {
                let found: Vec<u64> =
                    positions.iter().map(|&i| meaning.at(&step.term, i, 0)).collect();
                assert!(
                    algebra.equal(meaning.ring, &found, &expected),
                    "{options}: {:?}",
                    step.rule
                );
            }
            assert_eq!(steps.last().unwrap().term, *derived.term());
            let names: Vec<&str> = steps.iter().filter_map(|step| Some(step.rule?.name)).collect();
            let in_order: Vec<&str> =
                RULES.iter().map(|rule| rule.name).filter(|name| names.contains(name)).collect();
            assert_eq!(names, in_order, "{options}");
        }
    }
}
