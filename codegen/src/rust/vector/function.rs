//! A function with a program for each instruction set, and the choice among them.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_vector::{Pass, Program, Role, Step, Target};

use super::architecture::cfg;
use super::names::{arrays, counter};
use super::pass::Writer;
use super::source::{Source, block};
use super::tables::{Runtime, Strings, declaration};
use super::words::Helpers;

/// What a debug build checks of some arrays.
pub(super) struct Contract {
    pub(super) operands: Vec<String>,
    /// On each word x.
    pub(super) condition: String,
    pub(super) message: String,
}

/// What a function is written for.
#[derive(Default)]
pub(super) struct Written<'a> {
    pub(super) name: &'a str,
    /// The name and the type of word of each operand of its programs, and then of their result.
    pub(super) arrays: Vec<(String, String)>,
    /// For each operand, the parameter that holds its share if it has one.
    pub(super) shares: Vec<String>,
    /// The name and type of each parameter. The first is the one that it writes.
    pub(super) parameters: Vec<(String, String)>,
    /// The first lines of each program.
    pub(super) prologue: Vec<String>,
    pub(super) contracts: Vec<Contract>,
    /// Whether the runtime is there to be named.
    pub(super) linked: bool,
    /// Whether it is a method of a struct's shape. Then it says whether it had a program to run.
    pub(super) method: bool,
    /// Whether its parameters are the user's, which may be many, oddly named, or cancel out.
    pub(super) idle: bool,
}

impl<'a> Written<'a> {
    /// On arrays a, b and c of one type of word.
    pub(super) fn plain(name: &'a str, element: &str, parameters: Vec<(String, String)>) -> Self {
        let arrays = ["a", "b", "c"].map(|name| (name.to_owned(), element.to_owned())).to_vec();
        Self { name, arrays, shares: vec!["share".to_owned(); 2], parameters, ..Self::default() }
    }

    /// Its parameters from one on, with their types and without.
    pub(super) fn lists(&self, first: usize) -> [String; 2] {
        let typed = self.parameters[first..].iter().map(|(name, ty)| format!("{name}: {ty}"));
        let names = self.parameters[first..].iter().map(|parameter| &*parameter.0);
        [Vec::from_iter(typed).join(", "), Vec::from_iter(names).join(", ")]
    }
}

/// LLVM writes out a loop of known length in full once it has vectorised it, unless it is long.
/// That is slow to build, and often spills.
const UNROLLED: std::ops::Range<usize> = 129..8192;

/// The pass that a step consists of, if it has only one.
fn sole_pass<'a>(program: &'a Program, step: &Step) -> Option<&'a Pass> {
    match step {
        Step::Pass(pass) => Some(&program.passes[*pass]),
        Step::Loop(_, inner) if inner.len() == 1 => sole_pass(program, &inner[0]),
        Step::Loop(..) => None,
    }
}

/// A pass on registers goes in `lanes::enabled!` with its own loops, unless it is `framed` already.
/// In one frame, the passes of an unoptimised build could take megabytes.
fn step(writer: &mut Writer, own: &Step, framed: bool) -> Result<Vec<String>, Error> {
    let program = writer.program;
    if !framed && sole_pass(program, own).is_some_and(|pass| pass.lanes > 1) {
        let mut lines = block("lanes::enabled!(set,".to_owned(), step(writer, own, true)?);
        lines.last_mut().into_iter().for_each(|closing| *closing += ");");
        return Ok(lines);
    }
    match own {
        Step::Pass(pass) => writer.pass(&program.passes[*pass]),
        Step::Loop(own, inner) => {
            let plain = matches!(inner[..], [Step::Pass(pass)] if program.passes[pass].lanes == 1);
            let end = match own.count {
                count if plain && UNROLLED.contains(&count) => {
                    format!("::core::cmp::min(::core::hint::black_box({count}), {count})")
                }
                count => count.to_string(),
            };
            Ok(block(format!("for {} in 0..{end}", counter(*own)), steps(writer, inner, framed)?))
        }
    }
}

fn steps(writer: &mut Writer, list: &[Step], framed: bool) -> Result<Vec<String>, Error> {
    let mut lines = Vec::new();
    for own in list {
        lines.extend(step(writer, own, framed)?);
    }
    Ok(lines)
}

/// The statement that names one array of an operand's share.
fn share(program: &Program, (k, operand): (usize, usize), name: &str, written: &Written) -> String {
    let (whole, all, ty) =
        (&written.shares[operand], program.shares(operand), program.buffers[k].word);
    let nth = all.iter().position(|own| own.0 == k).unwrap_or(0);
    let (unique, start) = (written.parameters[0].0 == *whole, all[nth].1.start / 16);
    let (borrow, recast) = if unique { ("&mut ", "recast_mut") } else { ("&", "recast") };
    match (written.linked, all.get(nth + 1)) {
        (false, _) => format!("let {name} = {borrow}{whole}.{nth};"),
        (true, _) if all.len() == 1 => format!("let {name} = lanes::{recast}::<{ty}>({whole});"),
        // Each is split off the front of what the one before has left.
        (true, next) => {
            let length = next.map_or(all[nth].1.end.div_ceil(16), |next| next.1.start / 16) - start;
            let split = if unique { "split_at_mut" } else { "split_at" };
            format!(
                "let ({name}, {whole}) = {whole}.{split}({length});\nlet {name} = lanes::{recast}::<{ty}>({name});"
            )
        }
    }
}

fn body(
    program: &Program,
    written: &Written,
    runtime: Runtime,
    (helpers, strings): (&mut Helpers, &mut Strings),
) -> Result<Vec<String>, Error> {
    let (arrays, mut lines) = (arrays(program, &written.arrays), written.prologue.clone());
    for (k, buffer) in program.buffers.iter().enumerate().filter(|&(k, _)| program.touches(k)) {
        lines.extend(match buffer.role {
            Role::Share(operand) => vec![share(program, (k, operand), &arrays[k].0, written)],
            Role::Operand
            | Role::Result
            | Role::Sum
            | Role::Value
            | Role::Scratch
            | Role::Zeros
            | Role::Table(_) => declaration(buffer, &arrays[k].0, runtime, strings),
        });
    }
    lines.extend(steps(&mut Writer { program, arrays, runtime, helpers }, &program.steps, false)?);
    Ok(lines)
}

/// The function in its module, from the programs of some targets. Only a method may lack the portable one.
pub(super) fn written(
    written: &Written,
    programs: &[(&Target, &Program)],
) -> Result<Source, Error> {
    let [parameters, names] = written.lists(0);
    // Any others are captured.
    let passed = Vec::from_iter(written.parameters.iter().take(3).map(|own| &*own.0)).join(", ");
    let (none, ignored) = if written.parameters.len() == 2 { (", &()", ", ()") } else { ("", "") };
    let (mut helpers, mut strings, mut items, mut lines) =
        (Helpers::default(), Strings::default(), Vec::new(), Vec::new());
    let small = programs.iter().all(|(_, program)| program.stack() == 0);
    let imports =
        written.method || programs.len() > 1 || written.linked && (!small || written.idle);
    for &(target, program) in programs {
        let runtime = match target.module {
            Some(_) => Runtime::Registers,
            None if imports => Runtime::Portable,
            None => Runtime::None,
        };
        let mut own = body(program, written, runtime, (&mut helpers, &mut strings))?;
        match target.module {
            Some(module) => {
                let wide = program
                    .passes
                    .iter()
                    .find(|pass| pass.lanes > 1)
                    .map(|pass| pass.statements[0].lane);
                if let Some(lane) = wide {
                    own.insert(0, format!("type V = lanes::{module}::Register<{}>;", lane.word()));
                }
                items.extend([cfg(target), "#[inline(always)]".to_owned()]);
                let set = if wide.is_some() { "set" } else { "_" };
                items.extend(block(
                    format!("fn {module}({set}: lanes::{module}::Set, {parameters})"),
                    own,
                ));
                let call = format!(
                    "set.run({passed}{none}, #[inline(always)] |{passed}{ignored}| {module}(set, {names}));"
                );
                lines.push(cfg(target));
                lines.extend(block(
                    format!(
                        "if let ::core::option::Option::Some(set) = lanes::{module}::Set::detect()"
                    ),
                    if written.method {
                        vec![call, "return true;".to_owned()]
                    } else {
                        vec![format!("return {call}")]
                    },
                ));
            }
            None if programs.len() == 1 => lines = own,
            None => {
                // Out of line, so that its arrays are not on the stack beside another program's. A
                // method's is generic, so that it is compiled only if it is used.
                let (generic, own_type) = if written.method { ("<S>", "::<()>") } else { ("", "") };
                items.extend(
                    written
                        .method
                        .then(|| "#[allow(clippy::extra_unused_type_parameters)]".to_owned()),
                );
                items.push("#[inline(never)]".to_owned());
                items.extend(block(format!("fn portable{generic}({parameters})"), own));
                lines.push(format!("portable{own_type}({names});"));
            }
        }
    }
    let mut inside = Vec::from_iter(written.contracts.iter().flat_map(assertion).chain(lines));
    let name = written.name;
    let head = if written.method {
        inside.push(programs.iter().any(|own| own.0.module.is_none()).to_string());
        format!(
            "#[allow(unused_variables)]\n#[inline(always)]\npub(super) fn {name}({parameters}) -> bool"
        )
    } else {
        format!("{}pub(super) fn {name}({parameters})", if small { "#[inline]\n" } else { "" })
    };
    let items = helpers.definitions().chain(items).chain(block(head, inside)).collect();
    Ok(Source { items, imports, strings, idle: written.idle })
}

/// A debug build's check of the operands. With no early exit, the loop can be vectorised.
fn assertion(Contract { operands, condition, message }: &Contract) -> Vec<String> {
    let inside = [
        vec!["let mut in_range = true;".to_owned()],
        block("for &x in operand".to_owned(), vec![format!("in_range &= {condition};")]),
        vec![format!("::core::assert!(in_range, {message:?});")],
    ];
    match &operands[..] {
        [one] => block(
            "#[cfg(debug_assertions)]\n".to_owned(),
            [vec![format!("let operand = {one};")], inside.concat()].concat(),
        ),
        _ => block(
            format!("#[cfg(debug_assertions)]\nfor operand in [{}]", operands.join(", ")),
            inside.concat(),
        ),
    }
}
