//! The choices that only hardware has: which are valid, and how flags and names spell them.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::remedy::{Given, Remedy};
use cyclotomic_mul_core::spec::{BitOrder, Op, Spec};

use crate::describe;

const MAX_STAGES: usize = 1024;

/// The choices that only hardware has.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The top module's name.
    pub name: Option<String>,
    /// A serial core with this many steps in each clock.
    pub digit: Option<usize>,
    /// A pipeline with this many stages.
    pub stages: Option<usize>,
    /// A transform core with this many butterflies, whose ports are one coordinate wide.
    pub butterflies: Option<usize>,
    /// Whether coordinate 0 is at the top of a port. By default it is for a binary normal basis.
    pub msb_first: Option<bool>,
    /// Adds the port `d`, the square root of `c`.
    pub sqrt: bool,
    /// Asks for a test bench.
    pub testbench: bool,
}

impl Options {
    /// The same options with a request's `bit_order`, which says what `msb_first` does.
    pub(super) fn with_bit_order(&self, order: Option<BitOrder>) -> Result<Self, Error> {
        match (self.msb_first, order.map(|order| order == BitOrder::Msb)) {
            (Some(own), Some(asked)) if own != asked => Err(Error::request(
                "bit_order",
                "`msb_first` contradicts the request's `bit_order` or preset; keep one",
            )),
            (own, asked) => Ok(Self { msb_first: own.or(asked), ..self.clone() }),
        }
    }

    /// The options that these flags ask for.
    pub(super) fn of(given: &Given) -> Self {
        let value = |flag: &str| given.iter().find(|(name, _)| *name == flag).map(|it| &it.1);
        let number = |flag: &str| value(flag)?.parse().ok();
        Self {
            digit: number("--digit"),
            stages: number("--stages"),
            butterflies: number("--butterflies"),
            sqrt: value("--sqrt").is_some(),
            ..Self::default()
        }
    }

    /// The flags that choose a kind of core, with their values.
    fn cores(&self) -> impl Iterator<Item = (&'static str, String)> + use<> {
        let cores = [
            ("--digit", self.digit),
            ("--stages", self.stages),
            ("--butterflies", self.butterflies),
        ];
        cores.into_iter().filter_map(|(flag, value)| Some((flag, value?.to_string())))
    }

    /// The flags that a remedy may change.
    pub(super) fn given(&self) -> Given {
        self.cores().chain(self.sqrt.then(|| ("--sqrt", String::new()))).collect()
    }

    pub(super) fn validate(&self, op: Op) -> Result<(), Error> {
        let without = |flag: &'static str| Remedy::same().drop(&[flag]);
        let others = [
            (self.digit.is_some(), "--digit", "--digit"),
            (self.stages.is_some(), "--stages", "--stages"),
            (self.sqrt, "--sqrt", "--sqrt"),
            (self.msb_first == Some(true), "--bit-order msb", "bit_order"),
        ];
        if let Some((_, flag, name)) =
            others.iter().find(|other| other.0 && self.butterflies.is_some())
        {
            let refusal =
                Error::request("butterflies", format!("a transform core takes no `{flag}`"));
            return Err(refusal.offer([without(name), without("--butterflies")]));
        }
        let (option, cause, remedies) = match (self.digit, self.stages) {
            (Some(_), Some(_)) => (
                "stages",
                "a core is serial or pipelined".to_owned(),
                vec![without("--digit"), without("--stages")],
            ),
            (Some(0), _) => (
                "digit",
                "a clock takes at least one step".to_owned(),
                vec![Remedy::same().set("--digit", 1)],
            ),
            (Some(_), _) if op == Op::Square => {
                ("digit", "a square needs no serial core".to_owned(), vec![without("--digit")])
            }
            (_, Some(_)) if op == Op::Invert => (
                "stages",
                "an inverter is built on a serial core".to_owned(),
                vec![without("--stages")],
            ),
            (_, Some(0)) => (
                "stages",
                "a pipeline has at least one stage".to_owned(),
                vec![without("--stages")],
            ),
            (_, Some(stages)) if stages > MAX_STAGES => (
                "stages",
                format!("{stages} stages are past the limit of {MAX_STAGES}"),
                vec![Remedy::same().set("--stages", MAX_STAGES)],
            ),
            _ => return Ok(()),
        };
        Err(Error::request(option, cause).offer(remedies))
    }

    /// The flags that ask for these options.
    pub(super) fn flags(&self) -> String {
        let cores = self.cores().map(|(flag, value)| format!(" {flag} {value}"));
        let order =
            self.msb_first.map(|msb| format!(" --bit-order {}", if msb { "msb" } else { "lsb" }));
        cores.chain(order).chain(self.sqrt.then(|| " --sqrt".to_owned())).collect()
    }

    /// A name that differs for any two requests, so that their files compile together. What a
    /// word cannot say shortly goes into a hash.
    pub(super) fn default_name(&self, spec: &Spec, algebra: &Algebra) -> String {
        let mut name = describe::default_name(algebra, spec.op());
        let mut rest =
            Self { digit: None, stages: None, butterflies: None, ..self.clone() }.flags();
        for (option, value) in spec.given() {
            match option {
                "basis" | "m" | "type" | "op" => {}
                "n" if algebra.quotient().is_none() => {}
                "q" if value == "2" => {}
                "q" | "bits" => name += &format!("_{option}{value}"),
                _ => rest += &format!(" {option} {value}"),
            }
        }
        name.extend(self.digit.map(|digit| format!("_d{digit}")));
        name.extend(self.stages.map(|stages| format!("_s{stages}")));
        name.extend(self.butterflies.map(|units| format!("_p{units}")));
        // FNV-1a.
        let hash = rest
            .bytes()
            .fold(0x811c_9dc5u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        if rest.is_empty() { name } else { format!("{name}_{:06x}", hash >> 8) }
    }
}
