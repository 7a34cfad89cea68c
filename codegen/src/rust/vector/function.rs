//! A function with a program for each instruction set, and the choice among them.

use cyclotomic_mul_core::Error;
use cyclotomic_mul_vector::{Op, Pass, Program, Step, Target};

use super::architecture::cfg;
use super::names::{arrays, counter, word};
use super::pass::Writer;
use super::source::{Source, block};
use super::tables::{Runtime, Strings, declaration};
use super::words::Helpers;

/// What a function is written for.
#[derive(Default)]
pub(super) struct Written<'a> {
    /// Its name, and its arrays' element type.
    pub(super) name: &'a str,
    pub(super) element: &'a str,
    /// The name and type of its result, and of one operand or two.
    pub(super) parameters: Vec<(&'a str, String)>,
    /// The first lines of each program.
    pub(super) prologue: Vec<String>,
    /// A condition on each operand's word x, and the message for a debug build to fail with.
    pub(super) contract: Option<(String, String)>,
    /// Whether the runtime is there to be named.
    pub(super) linked: bool,
    /// Whether it is a method of a struct's shape. Then it says whether it had a program to run.
    pub(super) method: bool,
}

impl Written<'_> {
    /// Its parameters with their types, and without.
    pub(super) fn lists(&self) -> [String; 2] {
        let typed = self.parameters.iter().map(|(name, ty)| format!("{name}: {ty}"));
        let names = self.parameters.iter().map(|parameter| parameter.0);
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

fn body(
    program: &Program,
    written: &Written,
    runtime: Runtime,
    (helpers, strings): (&mut Helpers, &mut Strings),
) -> Result<Vec<String>, Error> {
    let (arrays, mut lines) = (arrays(program), written.prologue.clone());
    let touched = |buffer: usize| {
        let mut all = program.passes.iter().flat_map(|pass| &pass.statements);
        all.any(|own| matches!(&own.op, Op::Load(at, _) | Op::Store(at, _) if at.buffer == buffer))
    };
    for (k, buffer) in program.buffers.iter().enumerate().filter(|&(k, _)| touched(k)) {
        lines.extend(declaration(buffer, &arrays[k], (runtime, written.parameters[0].0), strings));
    }
    lines.extend(steps(
        &mut Writer { program, arrays, element: written.element, runtime, helpers },
        &program.steps,
        false,
    )?);
    Ok(lines)
}

/// The function in its module, from the programs of some targets. Only a method may lack the portable one.
pub(super) fn written(
    written: &Written,
    programs: &[(&Target, &Program)],
) -> Result<Source, Error> {
    let [parameters, names] = written.lists();
    let (none, ignored) = if written.parameters.len() == 2 { (", &()", ", ()") } else { ("", "") };
    let (mut helpers, mut strings, mut items, mut lines) =
        (Helpers::default(), Strings::default(), Vec::new(), Vec::new());
    let small = programs.iter().all(|(_, program)| program.stack() == 0);
    let imports = written.method || programs.len() > 1 || written.linked && !small;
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
                    own.insert(
                        0,
                        format!("type V = lanes::{module}::Register<{}>;", word(lane.word())),
                    );
                }
                items.extend([cfg(target), "#[inline(always)]".to_owned()]);
                let set = if wide.is_some() { "set" } else { "_" };
                items.extend(block(
                    format!("fn {module}({set}: lanes::{module}::Set, {parameters})"),
                    own,
                ));
                let call = format!(
                    "set.run({names}{none}, #[inline(always)] |{names}{ignored}| {module}(set, {names}));"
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
    let mut inside = Vec::from_iter(written.contract.iter().flat_map(assertion).chain(lines));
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
    Ok(Source { items, imports, strings })
}

/// A debug build's check of the operands. With no early exit, the loop can be vectorised.
fn assertion((condition, message): &(String, String)) -> Vec<String> {
    let inside = [
        vec!["let mut in_range = true;".to_owned()],
        block("for &x in operand".to_owned(), vec![format!("in_range &= {condition};")]),
        vec![format!("::core::assert!(in_range, {message:?});")],
    ];
    block("#[cfg(debug_assertions)]\nfor operand in [a, b]".to_owned(), inside.concat())
}
