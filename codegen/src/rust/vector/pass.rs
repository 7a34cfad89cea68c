//! One pass, as statements. A value that is used once stands where it is used, while that is short.

use cyclotomic_mul_vector::{
    Access, Address, Expansion, Op, Pass, Primitive, Program, Shuffle, Statement,
};

use super::names::{index, number, word};
use super::tables::Runtime;
use super::words::Helpers;

/// The longest expression that is written within another.
const SHORT: usize = 44;

/// What the passes of one program share.
pub(super) struct Writer<'a> {
    pub(super) program: &'a Program,
    pub(super) arrays: Vec<String>,
    /// The type of the first three arrays' words, as the user wrote it.
    pub(super) element: &'a str,
    pub(super) runtime: Runtime,
    pub(super) helpers: &'a mut Helpers,
}

fn method(primitive: Primitive) -> String {
    let name = match primitive {
        Primitive::Add => "plus",
        Primitive::Sub => "minus",
        Primitive::Mul => "times",
        Primitive::MulAdd => "mul_add",
        Primitive::AddLow => "add_low",
        Primitive::AddHigh => "add_high",
        Primitive::MulSub => "mul_sub",
        Primitive::SubMul => "sub_mul",
        Primitive::Down(bits) => return format!("down::<{bits}>"),
        Primitive::Slide(lanes) => return format!("slide::<{lanes}>"),
        Primitive::Deal(Shuffle::Swap(bytes), half) => return format!("swap::<{bytes}, {half}>"),
        Primitive::Deal(Shuffle::Zip(bytes), half) => return format!("zip::<{bytes}, {half}>"),
        Primitive::Deal(Shuffle::Unzip(bytes), half) => return format!("unzip::<{bytes}, {half}>"),
        other => return format!("{other:?}").to_lowercase(),
    };
    name.to_owned()
}

impl Writer<'_> {
    fn ty(&self, address: &Address) -> String {
        if address.buffer < 3 {
            self.element.to_owned()
        } else {
            word(self.program.buffers[address.buffer].word)
        }
    }

    fn on_words(&mut self, Statement { op, lane, .. }: &Statement, operands: &[String]) -> String {
        let own = word(lane.word());
        let cast = |value: String, from: &str, to: &str| {
            if from == to { value } else { format!("{value} as {to}") }
        };
        match op {
            Op::Load(address, access) => {
                let at = match (access, index(address)) {
                    (Access::Indexed, at) if at == "0" => format!("{} as usize", operands[0]),
                    (Access::Indexed, at) => format!("{at} + {} as usize", operands[0]),
                    (_, at) => at,
                };
                cast(format!("{}[{at}]", self.arrays[address.buffer]), &self.ty(address), &own)
            }
            Op::Store(address, _) => {
                let value = cast(operands[0].clone(), &own, &self.ty(address));
                format!("{}[{}] = {value}", self.arrays[address.buffer], index(address))
            }
            Op::Primitive(primitive) => self.helpers.call(*primitive, *lane, operands),
            Op::Constant(value) => format!("{}_{own}", number(*value, lane.word())),
            Op::Recipe(_) => String::new(),
        }
    }

    fn on_registers(&self, statement: &Statement, operands: &[String]) -> String {
        let Statement { op, lane, .. } = statement;
        match op {
            Op::Load(address, access) | Op::Store(address, access) => {
                let (array, at) = (&self.arrays[address.buffer], index(address));
                let (kind, place) = match access {
                    Access::Splat => return format!("V::splat(set, {array}[{at}])"),
                    Access::Half(_) => ("_half", format!("{array}, {at}")),
                    Access::Pair => ("_pair", format!("{array}, {at}")),
                    Access::Pieces(stride) => ("_pieces", format!("{array}, {at}, {stride}")),
                    _ if statement.converts(self.program.buffers[address.buffer].word) => {
                        ("_integers", format!("{array}, {at}"))
                    }
                    _ => ("", format!("{array}, {at}")),
                };
                operands.first().map_or(format!("V::load{kind}(set, {place})"), |x| {
                    format!("{x}.store{kind}({place})")
                })
            }
            Op::Primitive(primitive) => {
                format!("{}.{}({})", operands[0], method(*primitive), operands[1..].join(", "))
            }
            Op::Constant(value) => format!("V::splat(set, {})", number(*value, lane.word())),
            Op::Recipe(_) => String::new(),
        }
    }

    /// The lines of a pass.
    pub(super) fn pass(&mut self, pass: &Pass) -> Vec<String> {
        let Expansion { statements, inner, .. } = pass.expanded();
        let mut uses = vec![0; statements.len()];
        // A product with a pair of words loads them itself.
        let pair = |Statement { op, operands, .. }: &Statement| match op {
            Op::Primitive(Primitive::Dot) => match &statements[operands[2]].op {
                Op::Load(address, Access::Pair) => Some(address),
                _ => None,
            },
            _ => None,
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
                (1, _) => self.on_words(statement, &operands),
                (_, Some(address)) => format!(
                    "{}.dot_pair::<{}>({}, {}, {})",
                    operands[0],
                    address.offset,
                    operands[1],
                    self.arrays[address.buffer],
                    index(&Address { offset: 0, ..address.clone() })
                ),
                _ => self.on_registers(statement, &operands),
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
        lines
    }
}
