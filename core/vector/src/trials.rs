//! Values from the definition, to test a program on.

use std::sync::OnceLock;

use cyclotomic_mul_base::random::Random;
use cyclotomic_mul_base::verdict::SEED;

use super::check::Degree;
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

/// The most coordinates in all the trials that stand in for a proof.
const WORK: usize = 1 << 19;

/// The trials of a request, which all its targets share.
pub(super) struct Trials {
    /// As many random ones as are quick, and at least one. The last has the largest operands.
    pub(super) first: Vec<Trial>,
    more: OnceLock<Vec<Trial>>,
}

impl Trials {
    pub(super) fn new(request: &Request) -> Self {
        let (mut random, count) = (Random::new(SEED), (3 * 4096 / request.work()).clamp(1, 16));
        let first = (0..count).map(|_| request.random(&mut random)).chain([request.level()]);
        Self { first: first.collect(), more: OnceLock::new() }
    }

    /// Whether there is time for as many as any bilinear program needs.
    pub(super) fn are_cheap(&self, request: &Request) -> bool {
        160 * request.work() <= WORK
    }

    /// Enough more for a wrong polynomial to pass with a chance of 2⁻⁶⁴, or as many as there is time
    /// for. With them comes the exponent of that chance, if it is known.
    pub(super) fn more(&self, request: &Request) -> (&[Trial], Option<f64>) {
        let (each, done) = (request.bits_per_trial(), self.first.len() - 1);
        let wanted =
            each.map_or(160, |each| (64.0 / each).ceil() as usize).min(WORK / request.work());
        let mut random = Random::new(!SEED);
        let more =
            self.more.get_or_init(|| (done..wanted).map(|_| request.random(&mut random)).collect());
        (more, each.map(|each| each * (done + more.len()) as f64))
    }
}

impl Request {
    /// Minus the logarithm of the chance that a wrong polynomial of the expression's degrees passes a
    /// random trial. Such a one is not zero in each operand in turn, with at least the chance given here.
    fn bits_per_trial(&self) -> Option<f64> {
        let (mut passes, degree) = (0.0, Degree::written(&self.expression));
        for (k, own) in self.expression.operands.iter().enumerate() {
            let (range, degree) = (self.range(own), f64::from(degree.most(k)));
            let count =
                (range.high.min(u64::MAX.into()) - range.low.max(i64::MIN.into()) + 1) as f64;
            let vanishes = match self.ring {
                Ring::Prime(q) => degree * (count / q as f64).ceil() / count,
                // A term may have every factor of two but the last.
                Ring::Bits(_) if degree <= 1.0 => (count / 2.0).ceil() / count,
                Ring::Bits(_) => 1.0,
            };
            passes += (1.0 - passes) * Some(vanishes).filter(|&chance| chance < 1.0)?;
        }
        // By repeated squares, since a logarithm could differ from one machine to the next.
        let (mut power, mut bits) = (1.0 / passes, 0.0);
        for digit in 0..8 {
            while power >= 2.0 {
                (power, bits) = (power / 2.0, bits + 1.0 / f64::from(1 << digit));
            }
            power *= power;
        }
        Some(bits).filter(|&bits| bits > 0.0)
    }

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
