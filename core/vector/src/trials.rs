//! Values from the definition, to test a program on.

use cyclotomic_mul_base::random::Random;
use cyclotomic_mul_base::verdict::SEED;

use super::expression::Operand;
use super::interpret;
use super::program::Program;
use super::request::{Request, Ring};

/// Some operands and their result, as residues.
pub(super) struct Trial {
    pub(super) operands: Vec<Vec<u64>>,
    pub(super) result: Vec<u64>,
    pub(super) random: bool,
}

impl Request {
    /// `word` gives each coordinate, from the number of its operand and the ends of that one's range.
    pub(super) fn trial(
        &self,
        word: &mut dyn FnMut(usize, [i128; 2]) -> i128,
        random: bool,
    ) -> Trial {
        let modulus = i128::from(self.ring.top()) + 1;
        let operand = |(k, own): (usize, &Operand)| {
            let (range, count) = (self.range(own), own.extent.count() * self.algebra.dimension());
            // Only 64 bits of a wider word can matter.
            let ends = [range.low.max(-1 << 64), range.high.min((1 << 64) - 1)];
            Vec::from_iter((0..count).map(|_| word(k, ends).rem_euclid(modulus) as u64))
        };
        let operands = Vec::from_iter(self.expression.operands.iter().enumerate().map(operand));
        Trial { result: self.definition().evaluate(&self.expression, &operands), operands, random }
    }

    pub(super) fn random(&self, random: &mut Random) -> Trial {
        let bits =
            |random: &mut Random| i128::from(random.word()) << 32 ^ i128::from(random.word());
        self.trial(&mut |_, [low, high]| low + bits(random) % (high - low + 1), true)
    }

    /// Each operand has one coordinate throughout, the farthest from zero that it can be. That is
    /// where sums and lifts are largest.
    pub(super) fn level(&self) -> Trial {
        let half = i128::from(self.ring.half());
        let other = if let Ring::Prime(q) = self.ring { i128::from(q) - half } else { half };
        self.trial(
            &mut |k, [low, high]| {
                if k % 2 == 0 || low == 0 { high.min([half, other][k % 2]) } else { low.max(-half) }
            },
            false,
        )
    }

    /// As many random trials as are quick, and at least one. The last has the largest operands.
    pub(super) fn trials(&self) -> Vec<Trial> {
        // A normal basis is multiplied in its ring, which may be far larger.
        let size = self.divisor.as_ref().map_or(self.algebra.order(), |f| f.degree);
        let elements =
            self.expression.terms.iter().map(|term| term.1.count()).sum::<usize>().div_ceil(3);
        let (mut random, count) = (Random::new(SEED), (4096 / size / elements).clamp(1, 16));
        (0..count).map(|_| self.random(&mut random)).chain([self.level()]).collect()
    }

    /// Each operand's words for a trial. Some are negative residues, or have bits above their coordinate's.
    pub(super) fn words(&self, trial: &Trial) -> Vec<Vec<i128>> {
        let modulus = i128::from(self.ring.top()) + 1;
        let operand = |(own, residues): (&Operand, &Vec<u64>)| {
            let range = self.range(own);
            let word = |(k, &x): (usize, &u64)| {
                let x = i128::from(x);
                let others = [x - modulus, x + modulus * (k as i128 % 7), x];
                let mut fitting =
                    others.into_iter().filter(|own| (range.low..=range.high).contains(own));
                if k % 2 == 0 { fitting.next() } else { fitting.next_back() }.unwrap_or(x)
            };
            residues.iter().enumerate().map(word).collect()
        };
        self.expression.operands.iter().zip(&trial.operands).map(operand).collect()
    }
}

/// Whether a program gives the results of some trials.
pub(crate) fn agrees(request: &Request, program: &Program, trials: &[Trial]) -> bool {
    let word = |&x: &u64| match request.ring {
        Ring::Bits(_) if request.results().low < 0 => request.ring.centred(x).into(),
        Ring::Bits(_) | Ring::Prime(_) => i128::from(x & request.ring.mask()),
    };
    trials.iter().all(|trial| {
        let words = request.words(trial);
        let found = interpret::run(program, &Vec::from_iter(words.iter().map(Vec::as_slice)));
        found == Vec::from_iter(trial.result.iter().map(word))
    })
}
