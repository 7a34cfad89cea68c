//! Seeded expressions, and the rewrites of their terms.

use cyclotomic_mul_base::random::Random;

use super::requests::draw;
use super::{PRIMES, computing, request};
use crate::choose::all_finalists;
use crate::terms::RULES;
use crate::trials::agrees;
use crate::{Extent, Form, Operand, Request, TARGETS, Word, derive};

struct Writer<'a> {
    random: &'a mut Random,
    request: &'a Request,
    operands: Vec<Operand>,
    /// Whether it may use the coordinates of `Ntt`.
    ntt: bool,
}

impl Writer<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.random.below(bound as u64) as usize
    }

    fn operand(&mut self, extent: Extent) -> String {
        let like = Vec::from_iter(
            self.operands.iter().filter(|own| own.extent == extent).map(|own| own.name.clone()),
        );
        if !like.is_empty() && self.below(3) == 0 {
            return like[self.below(like.len())].clone();
        }
        let mut own =
            Operand::new(&format!("x{}", self.operands.len()), extent, (self.request.word, true));
        let form = [Form::Signed, Form::Unsigned][self.below(2)];
        match self.below(6) {
            0 | 1 => {
                own.word = Word { bits: 8 << self.below(4), form };
                let most = (own.word.range().high as u64).min(self.request.ring.top());
                own.within = Some(
                    ((1 + self.random.below(most)) >> self.below(most.ilog2() as usize + 1)).max(1),
                );
            }
            2 => own.word = Word { bits: (2 * own.word.bits).min(128), form },
            _ => {}
        }
        (own.prepared, own.ntt) = (self.below(3) == 0, self.ntt && self.below(3) == 0);
        self.operands.push(own);
        format!("x{}", self.operands.len() - 1)
    }

    fn term(&mut self, extent: Extent, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.operand(extent) };
        let other = if self.below(4) == 0 { Extent::Element } else { extent };
        let (inner, size) = ([1, 2, 3, 4, 11, 19][self.below(6)], self.request.algebra.dimension());
        match self.below(12) {
            0..4 => format!(
                "({} {} {})",
                self.term(extent, depth),
                ["+", "-"][self.below(2)],
                self.term(other, depth)
            ),
            4..6 => format!("{} * {}", self.term(other, depth), self.term(extent, depth)),
            6..9 => {
                let [x, y] = match extent {
                    Extent::Element => [Extent::Vector(inner); 2],
                    Extent::Vector(rows) if self.below(2) == 0 => {
                        [Extent::Matrix(rows, inner), Extent::Vector(inner)]
                    }
                    Extent::Vector(columns) => {
                        [Extent::Vector(inner), Extent::Matrix(inner, columns)]
                    }
                    Extent::Matrix(rows, columns) => {
                        [Extent::Matrix(rows, inner), Extent::Matrix(inner, columns)]
                    }
                };
                format!("dot({}, {})", self.term(x, depth / 2), self.term(y, depth / 2))
            }
            9 => {
                let k = [2, 3, self.random.word()][self.below(3)];
                format!("({k} {} {})", ["*", "*", "-"][self.below(3)], self.term(extent, depth))
            }
            10 => format!("shift({}, {})", self.term(extent, depth), self.below(2 * size)),
            _ => format!(
                "automorphism({}, {})",
                self.term(extent, depth),
                [-1, 5, 7, 11][self.below(4)]
            ),
        }
    }
}

#[test]
fn seeded_expressions_pass_their_checks_on_every_target() {
    let number =
        |name: &str, usual: u64| std::env::var(name).map_or(usual, |own| own.parse().unwrap());
    let (mut random, mut rules, mut done) = (Random::new(number("SEED", 20)), Vec::new(), 0);
    let mut failed = Vec::new();
    while done < number("REQUESTS", 120) {
        let (mut options, mut bits, form) = draw(&mut random, 8);
        if done % 3 == 0 {
            let q = PRIMES[random.below(PRIMES.len() as u64) as usize];
            (options, bits) = (
                format!("basis=power n={} q={q}", 4 << random.below(9)),
                (q.ilog2() + 2).next_power_of_two().max(8),
            );
        }
        let Some(request) = request(&options, bits, form) else { continue };
        let ntt = request.ntt_block().is_some() && random.below(2) == 0;
        let mut writer =
            Writer { random: &mut random, request: &request, operands: Vec::new(), ntt };
        let extent = [Extent::Element, Extent::Element, Extent::Vector(2), Extent::Matrix(2, 3)]
            [writer.below(4)];
        let depth = 1 + writer.below(3);
        let text = writer.term(extent, depth);
        let text = if ntt && writer.below(2) == 0 { format!("ntt({text})") } else { text };
        let operands = writer.operands;
        // Not every algebra has shifts and automorphisms.
        let Ok(request) = request.computing(&text, operands) else { continue };
        done += 1;
        let case = format!(
            "{text} in {options:.80} on {form:?} {bits}, with {:?}",
            request.expression.operands
        );
        let programs = match derive(&request, &Vec::from_iter(TARGETS)) {
            Ok(programs) => programs,
            Err(error) if error.to_string().contains("KiB of stack") => continue,
            Err(error) => {
                failed.push(format!("{error}: {case}"));
                continue;
            }
        };
        failed.extend(
            super::unproved(&request, &programs).into_iter().map(|own| format!("{own}: {case}")),
        );
        // Each coordinate at one end of its range or the other.
        let ends = [request.trial(&mut |_, ends| ends[random.below(2) as usize], false)];
        for own in programs {
            let steps = crate::prepare::Steps { prepare: own.prepare, call: own.program };
            assert!(agrees(&request, &steps.joined(), &ends), "{case}");
            rules.extend(own.terms.iter().map(|step| step.rule));
        }
    }
    assert!(failed.is_empty(), "{}", failed.join("\n\n"));
    for rule in ["route", "sum-before-back", "stay-transformed", "transform-of-sum", "prepare"] {
        assert!(rules.contains(&rule), "no expression took {rule}");
    }
}

#[test]
fn taking_out_each_rewrite_of_terms_makes_some_program_dearer() {
    let (tfhe, dsa) = ("basis=power n=2048 bits=32", "preset=ml-dsa");
    let shown = [
        ("sum-before-back", tfhe, "a * b - c * d", ""),
        ("stay-transformed", dsa, "a * b * c", ""),
        ("transform-of-sum", dsa, "ntt(a * b + e)", ""),
        ("factor", tfhe, "a * b + c * a", ""),
        ("scale-a-factor", tfhe, "3 * (a * b) + c * d", ""),
        ("scale-the-product", tfhe, "a * (123456789 * s)", "s within 1"),
        ("move-a-factor", tfhe, "shift(a * b, 5) + c * d", ""),
        ("move-the-product", tfhe, "dot(shift(a, 5), v)", "a[2][6], v[6]"),
    ];
    for rule in RULES.iter().filter(|rule| rule.name != "route") {
        let (_, options, text, operands) =
            shown.iter().find(|case| case.0 == rule.name).expect(rule.name);
        let request = computing(options, 32, text, operands);
        let work = |without: &str| {
            let rules = Vec::from_iter(RULES.iter().filter(|rule| rule.name != without));
            all_finalists(&request, &[&TARGETS[1]], &rules).unwrap()[0][0].cycles
        };
        assert!(work("") < work(rule.name), "{}", rule.name);
    }
    // With no route there is no program at all.
    let rules = Vec::from_iter(&RULES[1..]);
    assert!(all_finalists(&computing(dsa, 32, "a * b", ""), &[&TARGETS[1]], &rules).is_err());
}
