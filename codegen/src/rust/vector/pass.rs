//! One pass, as statements. A value that is used once stands where it is used, while that is short.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_vector::{
    Access, Address, Expansion, Op, Pass, Primitive, Program, Shuffle, Statement,
};

use super::names::{index, number, unprintable};
use super::tables::Runtime;
use super::words::Helpers;

/// The longest expression that is written within another.
const SHORT: usize = 44;

/// What the passes of one program share.
pub(super) struct Writer<'a> {
    pub(super) program: &'a Program,
    /// The name of each, and its type of word.
    pub(super) arrays: Vec<(String, String)>,
    pub(super) runtime: Runtime,
    pub(super) helpers: &'a mut Helpers,
}

/// A primitive's method in the runtime's `lanes`. Stored files have these names.
fn method(primitive: Primitive) -> Result<String, Error> {
    Ok(match primitive {
        Primitive::Add => "plus".to_owned(),
        Primitive::Sub => "minus".to_owned(),
        Primitive::Mul => "times".to_owned(),
        Primitive::High => "high".to_owned(),
        Primitive::Rough => "rough".to_owned(),
        Primitive::Rounded => "rounded".to_owned(),
        Primitive::And => "and".to_owned(),
        Primitive::Raise => "raise".to_owned(),
        Primitive::Product => "product".to_owned(),
        Primitive::Products => "products".to_owned(),
        Primitive::Fold => "fold".to_owned(),
        Primitive::Scale => "scale".to_owned(),
        Primitive::Bottom => "bottom".to_owned(),
        Primitive::Top => "top".to_owned(),
        Primitive::MulAdd => "mul_add".to_owned(),
        Primitive::MulSub => "mul_sub".to_owned(),
        Primitive::SubMul => "sub_mul".to_owned(),
        Primitive::AddLow => "add_low".to_owned(),
        Primitive::AddHigh => "add_high".to_owned(),
        Primitive::Dot => "dot".to_owned(),
        Primitive::Pick => "pick".to_owned(),
        Primitive::Down(bits) => format!("down::<{bits}>"),
        Primitive::Slide(lanes) => format!("slide::<{lanes}>"),
        Primitive::Deal(Shuffle::Swap(bytes), half) => format!("swap::<{bytes}, {half}>"),
        Primitive::Deal(Shuffle::Zip(bytes), half) => format!("zip::<{bytes}, {half}>"),
        Primitive::Deal(Shuffle::Unzip(bytes), half) => format!("unzip::<{bytes}, {half}>"),
        Primitive::Up(_) | Primitive::Cast(_) => return Err(unprintable(primitive, "registers")),
    })
}

impl Writer<'_> {
    fn on_words(&mut self, statement: &Statement, operands: &[String]) -> Result<String, Error> {
        let Statement { op, lane, .. } = statement;
        let own = lane.word().to_string();
        let cast = |value: String, from: &str, to: &str| {
            if from == to { value } else { format!("{value} as {to}") }
        };
        let load = |address: &Address, at: String| {
            cast(
                format!("{}[{at}]", self.arrays[address.buffer].0),
                &self.arrays[address.buffer].1,
                &own,
            )
        };
        Ok(match op {
            // With one lane, a splat is a row.
            Op::Load(address, Access::Row | Access::Splat) => load(address, index(address)),
            Op::Load(address, Access::Indexed) => match index(address).as_str() {
                "0" => load(address, format!("{} as usize", operands[0])),
                at => load(address, format!("{at} + {} as usize", operands[0])),
            },
            Op::Store(address, Access::Row) => {
                let value = cast(operands[0].clone(), &own, &self.arrays[address.buffer].1);
                format!("{}[{}] = {value}", self.arrays[address.buffer].0, index(address))
            }
            Op::Primitive(primitive) => self.helpers.call(*primitive, *lane, operands)?,
            Op::Constant(value) => format!("{}_{own}", number(*value, lane.word())),
            Op::Load(_, Access::Pair | Access::Half(_) | Access::Pieces(_))
            | Op::Store(_, Access::Pair | Access::Half(_) | Access::Pieces(_))
            | Op::Store(_, Access::Splat | Access::Indexed)
            | Op::Recipe(_) => return Err(unprintable(op, "plain words")),
        })
    }

    fn on_registers(&self, statement: &Statement, operands: &[String]) -> Result<String, Error> {
        let Statement { op, lane, .. } = statement;
        Ok(match op {
            Op::Load(address, access) | Op::Store(address, access) => {
                let (array, at) = (&self.arrays[address.buffer].0, index(address));
                let loads = matches!(op, Op::Load(..));
                let converts = statement.converts(self.program.buffers[address.buffer].word);
                let (kind, place) = match (access, converts) {
                    (Access::Row, false) => ("", format!("{array}, {at}")),
                    (Access::Row, true) => ("_integers", format!("{array}, {at}")),
                    (Access::Half(_), false) => ("_half", format!("{array}, {at}")),
                    (Access::Pieces(stride), false) => {
                        ("_pieces", format!("{array}, {at}, {stride}"))
                    }
                    (Access::Pair, false) if loads => ("_pair", format!("{array}, {at}")),
                    (Access::Splat, false) if loads => {
                        return Ok(format!("V::splat(set, {array}[{at}])"));
                    }
                    (Access::Half(_) | Access::Pieces(_), true)
                    | (Access::Pair | Access::Splat | Access::Indexed, _) => {
                        return Err(unprintable(op, "registers"));
                    }
                };
                match loads {
                    true => format!("V::load{kind}(set, {place})"),
                    false => format!("{}.store{kind}({place})", operands[0]),
                }
            }
            Op::Primitive(primitive) => {
                format!("{}.{}({})", operands[0], method(*primitive)?, operands[1..].join(", "))
            }
            Op::Constant(value) => format!("V::splat(set, {})", number(*value, lane.word())),
            Op::Recipe(_) => return Err(unprintable(op, "registers")),
        })
    }

    /// The lines of a pass.
    pub(super) fn pass(&mut self, pass: &Pass) -> Result<Vec<String>, Error> {
        let Expansion { statements, inner, .. } = pass.expanded();
        let mut uses = vec![0; statements.len()];
        // A product with a pair of words loads them itself.
        let pair = |Statement { op, operands, .. }: &Statement| {
            let Op::Primitive(Primitive::Dot) = op else { return None };
            let Op::Load(address, Access::Pair) = &statements[operands[2]].op else { return None };
            Some(address)
        };
        for statement in &statements {
            let named = statement.operands.len() - usize::from(pair(statement).is_some());
            statement.operands[..named].iter().for_each(|&k| uses[k] += 1);
        }
        let (mut lines, mut values, mut named) =
            (vec![format!("// {}.", pass.title)], Vec::<String>::new(), 0);
        // Or LLVM would keep what earlier passes loaded, and spill it. It would also vectorise a loop
        // with products of 128 bits, and then take each register apart.
        let long = |statement: &Statement| statement.wide && statement.lane.radix() == 64;
        if pass.lanes > 1 || self.runtime == Runtime::Registers && statements.iter().any(long) {
            lines.push("lanes::forget();".to_owned());
        }
        for (k, statement) in statements.iter().enumerate() {
            let operands: Vec<String> =
                statement.operands.iter().map(|&k| values[k].clone()).collect();
            let text = match (pass.lanes, pair(statement)) {
                (1, _) => self.on_words(statement, &operands)?,
                (_, Some(address)) => format!(
                    "{}.dot_pair::<{}>({}, {}, {})",
                    operands[0],
                    address.offset,
                    operands[1],
                    self.arrays[address.buffer].0,
                    index(&Address { offset: 0, ..address.clone() })
                ),
                (_, None) => self.on_registers(statement, &operands)?,
            };
            let is_product =
                matches!(statement.op, Op::Primitive(Primitive::Mul | Primitive::Product));
            let within = (inner[k] || is_product)
                && uses[k] == 1
                && text.len() <= SHORT
                && !text.starts_with('-');
            values.push(if matches!(statement.op, Op::Store(..)) {
                lines.push(text + ";");
                String::new()
            } else if within || uses[k] == 0 {
                text
            } else {
                lines.push(format!("let v{named} = {text};"));
                named += 1;
                format!("v{}", named - 1)
            });
        }
        Ok(lines)
    }
}

#[cfg(test)]
mod tests {
    use cyclotomic_mul_vector::{Buffer, Lane, Role};

    use super::*;

    #[test]
    fn what_has_no_text_is_an_error() {
        let buffer = Buffer { role: Role::Operand, word: Lane::I32.word(), length: 64 };
        let program = &Program { buffers: vec![buffer], passes: Vec::new(), steps: Vec::new() };
        let at = || Address { buffer: 0, offset: 0, strides: Vec::new() };
        for (lanes, lane, op) in [
            (1, Lane::I32, Op::Primitive(Primitive::Rough)),
            (1, Lane::I32, Op::Load(at(), Access::Pair)),
            (1, Lane::I32, Op::Store(at(), Access::Indexed)),
            (8, Lane::I32, Op::Primitive(Primitive::Up(1))),
            (8, Lane::I32, Op::Load(at(), Access::Indexed)),
            (8, Lane::I32, Op::Store(at(), Access::Splat)),
            (4, Lane::F64, Op::Load(at(), Access::Pieces(2))),
        ] {
            let statement = |op, operands| Statement { op, operands, lane, wide: false };
            let statements = vec![statement(Op::Constant(0), vec![]), statement(op, vec![0])];
            let pass = Pass { title: String::new(), lanes, statements };
            let (arrays, helpers) =
                (vec![("a".to_owned(), "i32".to_owned())], &mut Helpers::default());
            let mut writer = Writer { program, arrays, runtime: Runtime::Registers, helpers };
            assert!(
                writer.pass(&pass).unwrap_err().to_string().contains("cannot be written"),
                "{pass:?}"
            );
        }
    }
}
