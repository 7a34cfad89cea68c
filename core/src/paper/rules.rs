//! The paper's derivation as rewrites, in the paper's order.
//!
//! Policy: a rule is an identity in its variables, never a finished formula. Each has its guards
//! beside it, and the tests sample every case for soundness and take every rule away in turn.
//! `language.rs` explains the notation.

use egg::{ConditionalApplier, Id, Pattern, Rewrite, Subst, Var};

use super::language::{Facts, Graph, Node, Setting};
use crate::spec::Formula;

/// A step of the derivation.
#[derive(Debug)]
pub struct Rule {
    /// The name that `explain` prints.
    pub name: &'static str,
    /// Where the paper takes this step.
    pub source: &'static str,
    /// The idea in one line.
    pub idea: &'static str,
    pub(super) cases: &'static [Case],
}

/// One shape that a rule rewrites.
#[derive(Debug)]
pub(super) struct Case {
    pub(super) setting: fn(Setting) -> bool,
    from: &'static str,
    to: &'static str,
    /// The variables that must have a fact.
    pub(super) guards: &'static [Guard],
}

type Guard = (&'static str, fn(Facts) -> bool);

const ALWAYS: fn(Setting) -> bool = |_| true;
const ODD: fn(Setting) -> bool = |setting| setting.odd;
const EVEN: fn(Setting) -> bool = |setting| !setting.odd;
const BINARY: fn(Setting) -> bool = |setting| setting.binary;
const ODD_NORMAL: fn(Setting) -> bool = |setting| setting.odd && setting.normal;

const K_IS_CONSTANT: &[Guard] = &[("?k", |k| k.constant)];
const D_STARTS_AT_ZERO: &[Guard] = &[("?d", |d| d.zero_at_origin)];
const XY_START_AT_ZERO: &[Guard] = &[("?x", |x| x.zero_at_origin), ("?y", |y| y.zero_at_origin)];
const XY_ARE_MIRRORED: &[Guard] = &[("?x", |x| x.mirrored), ("?y", |y| y.mirrored)];

/// Shorthand in the patterns below.
const SHORTHAND: [(&str, &str); 4] = [
    ("TWINS", "(+ (* (at ?x u) (at ?x w)) (* (at ?x w) (at ?x u)))"),
    ("CROSS", "(+ (* (at ?x u) (at ?y w)) (* (at ?x w) (at ?y u)))"),
    ("JOINT", "(* (+ (at ?x u) (at ?x w)) (+ (at ?y u) (at ?y w)))"),
    ("F-LESS-D", "(- ?f (+ (at ?d u) (at ?d w)))"),
];

/// Eq. 6, where every derivation starts.
pub(super) const DEFINITION: &str = "(sum all (* (at a j) (at b i-j)))";

/// The same with b = a.
pub(super) const SQUARE: &str = "(sum all (* (at a j) (at a i-j)))";

pub(super) const RULES: &[Rule] = &[
    Rule {
        name: "split-diagonal",
        source: "eqs. 7, 8",
        idea: "take out the terms with equal subscripts",
        cases: &[Case {
            setting: ALWAYS,
            from: "(sum all (* (at ?x j) (at ?y i-j)))",
            to: "(+ (place all (* ?x ?y) 2i) (sum nonzero (place all (* ?x (at ?y i+j)) 2i+j)))",
            guards: &[],
        }],
    },
    Rule {
        name: "fold-symmetric",
        source: "eqs. 9, 10",
        idea: "pair offset j with -j; an even n leaves the middle term",
        cases: &[
            Case {
                setting: ODD,
                from: "(sum nonzero (place all (* ?x (at ?y i+j)) 2i+j))",
                to: "(sum half (place all (pair CROSS i i+j) 2i+j))",
                guards: &[],
            },
            Case {
                setting: EVEN,
                from: "(sum nonzero (place all (* ?x (at ?y i+j)) 2i+j))",
                to: "(+ (sum half (place all (pair CROSS i i+j) 2i+j))
                        (place lower (pair CROSS i i+n/2) 2i+n/2))",
                guards: &[],
            },
        ],
    },
    Rule {
        name: "square-pair",
        source: "eq. 9 with b = a",
        idea: "in a square the two products of a pair are equal",
        cases: &[
            Case {
                setting: ALWAYS,
                from: "TWINS",
                to: "(* (at (dbl ?x) u) (at ?x w))",
                guards: &[],
            },
            Case {
                setting: BINARY,
                from: "(+ ?d (sum half (place all (pair TWINS i i+j) 2i+j)))",
                to: "?d",
                guards: &[],
            },
            Case {
                setting: |setting| setting.binary && !setting.odd,
                from: "(+ ?d (+ (sum half (place all (pair TWINS i i+j) 2i+j))
                                (place lower (pair TWINS i i+n/2) 2i+n/2)))",
                to: "?d",
                guards: &[],
            },
        ],
    },
    Rule {
        name: "add-subtract",
        source: "eqs. 11-14",
        idea: "ad + cb = (a + c)(b + d) - ab - cd",
        cases: &[Case {
            setting: ALWAYS,
            from: "CROSS",
            to: "(- JOINT (+ (at (* ?x ?y) u) (at (* ?x ?y) w)))",
            guards: &[],
        }],
    },
    Rule {
        name: "collect-diagonal",
        source: "eqs. 15, 16",
        idea: "the subtracted terms sum to a multiple of the all-ones vector",
        cases: &[
            Case {
                setting: ODD,
                from: "(+ (place all ?d 2i) (sum half (place all (pair F-LESS-D i i+j) 2i+j)))",
                to: "(+ (neg (sum all (at ?d j)))
                        (+ (place all (dbl ?d) 2i) (sum half (place all (pair ?f i i+j) 2i+j))))",
                guards: &[],
            },
            Case {
                setting: EVEN,
                from: "(+ (place all ?d 2i)
                          (+ (sum half (place all (pair F-LESS-D i i+j) 2i+j))
                             (place lower (pair F-LESS-D i i+n/2) 2i+n/2)))",
                to: "(+ (neg (sum all (at ?d j)))
                        (+ (place all (dbl ?d) 2i)
                           (+ (sum half (place all (pair ?f i i+j) 2i+j))
                              (place lower (pair ?f i i+n/2) 2i+n/2))))",
                guards: &[],
            },
        ],
    },
    Rule {
        name: "drop-all-ones",
        source: "eqs. 3, 17",
        idea: "in a cyclotomic field the all-ones vector is zero",
        cases: &[Case {
            setting: ALWAYS,
            from: "(field (+ ?k ?x))",
            to: "(field ?x)",
            guards: K_IS_CONSTANT,
        }],
    },
    Rule {
        name: "centre",
        source: "eqs. 18-21",
        idea: "for odd n, i -> 2i is a permutation, so each pair has a centre",
        cases: &[
            Case {
                setting: ODD,
                from: "(+ (place all ?d 2i) (sum half (place all (pair ?f i i+j) 2i+j)))",
                to: "(place all (+ ?d (sum half (pair ?f i+j i-j))) 2i)",
                guards: &[],
            },
            Case {
                setting: ODD,
                from: "(+ ?k (place all ?x 2i))",
                to: "(place all (+ ?k ?x) 2i)",
                guards: K_IS_CONSTANT,
            },
        ],
    },
    Rule {
        name: "onb-project",
        source: "eqs. 22, 25",
        idea: "subtract c[0], and compute each coordinate once",
        cases: &[Case {
            setting: ODD_NORMAL,
            from: "(coordinates (field (place all (+ ?d (sum half (pair ?f i+j i-j))) 2i)))",
            to: "(periods (+ (neg (+ (at ?d 0) (sum half (pair ?f j -j))))
                             (+ ?d (sum half (pair ?f i+j i-j)))))",
            guards: &[],
        }],
    },
    Rule {
        name: "onb-zero",
        source: "eqs. 23, 24",
        idea: "a[0] = b[0] = 0",
        cases: &[
            Case { setting: ALWAYS, from: "(+ (at ?d 0) ?x)", to: "?x", guards: D_STARTS_AT_ZERO },
            Case {
                setting: ODD_NORMAL,
                from: "(periods (+ ?k (+ ?d (sum half (pair CROSS i+j i-j)))))",
                to: "(periods (+ ?k (+ ?d (sum others (pair CROSS i+j i-j)))))",
                guards: XY_START_AT_ZERO,
            },
            Case {
                setting: ODD_NORMAL,
                from: "(periods (+ ?k (+ ?d (sum half (pair JOINT i+j i-j)))))",
                to: "(periods (+ ?k (+ ?d (+ (at (* ?x ?y) 2i) (sum others (pair JOINT i+j i-j))))))",
                guards: XY_START_AT_ZERO,
            },
        ],
    },
    Rule {
        name: "onb-mirror",
        source: "eqs. 25-29",
        idea: "a[-j] = a[j] and b[-j] = b[j]",
        cases: &[
            Case {
                setting: ALWAYS,
                from: "(neg (sum half (pair CROSS j -j)))",
                to: "(dbl (neg (sum half (at (* ?x ?y) j))))",
                guards: XY_ARE_MIRRORED,
            },
            Case {
                setting: ALWAYS,
                from: "(neg (sum half (pair JOINT j -j)))",
                to: "(dbl (dbl (neg (sum half (at (* ?x ?y) j)))))",
                guards: XY_ARE_MIRRORED,
            },
        ],
    },
    Rule {
        name: "char-two",
        source: "after eq. 20",
        idea: "2x = 0",
        cases: &[
            Case { setting: BINARY, from: "(+ (dbl ?d) ?x)", to: "?x", guards: &[] },
            Case { setting: BINARY, from: "(+ (place all (dbl ?d) 2i) ?x)", to: "?x", guards: &[] },
        ],
    },
];

/// The rules that a `formula` may use.
pub(super) fn allowed(formula: Formula) -> Vec<&'static Rule> {
    let allows = |rule: &&Rule| match formula {
        Formula::Direct => false,
        Formula::Symmetric => rule.name != "add-subtract",
        Formula::Auto | Formula::AddSubtract => true,
    };
    RULES.iter().filter(allows).collect()
}

/// The patterns are constants, and the soundness test parses every one.
const WELL_FORMED: &str = "the rule table is well formed";

impl Case {
    pub(super) fn sides(&self) -> [Pattern<Node>; 2] {
        [self.from, self.to].map(|side| {
            let expand = |text: String, (short, long): &(&str, &str)| text.replace(short, long);
            SHORTHAND.iter().fold(side.to_owned(), expand).parse().expect(WELL_FORMED)
        })
    }

    pub(super) fn admits(guards: &[Guard], graph: &Graph, subst: &Subst) -> bool {
        let holds =
            |(name, fact): &Guard| fact(graph[subst[name.parse::<Var>().expect(WELL_FORMED)]].data);
        guards.iter().all(holds)
    }
}

impl Rule {
    /// The cases that hold in a setting. egg wants distinct names, so each is `name/number`.
    pub(super) fn rewrites(&self, setting: Setting) -> Vec<Rewrite<Node, Setting>> {
        let rewrite = |(number, case): (usize, &Case)| {
            let ([from, applier], guards) = (case.sides(), case.guards);
            let condition =
                move |graph: &mut Graph, _: Id, subst: &Subst| Case::admits(guards, graph, subst);
            let name = format!("{}/{number}", self.name);
            Rewrite::new(name, from, ConditionalApplier { condition, applier }).expect(WELL_FORMED)
        };
        let cases = self.cases.iter().enumerate();
        cases.filter(|(_, case)| (case.setting)(setting)).map(rewrite).collect()
    }
}
