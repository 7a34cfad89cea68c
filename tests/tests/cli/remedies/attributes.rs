//! Pastes a remedy into the source of one of the macro's UI tests.

use std::fs;

use cyclotomic_mul_tests::root;

use super::message::{Remedy, Step, blamed};

/// An error or one of its notes, with the attribute and the item that it is about.
pub struct Refusal {
    pub file: String,
    pub message: String,
    options: Vec<String>,
    item: String,
    /// The text that the error points at.
    underlined: String,
}

pub fn refusals() -> Vec<Refusal> {
    let paths = fs::read_dir(root().join("runtime/tests/ui")).unwrap().map(|it| it.unwrap().path());
    let mut refusals = Vec::new();
    for path in paths.filter(|path| path.extension().is_some_and(|kind| kind == "stderr")) {
        let [errors, source] =
            [&path, &path.with_extension("rs")].map(|path| fs::read_to_string(path).unwrap());
        let (options, rest) =
            source.split_once("#[cyclotomic_mul(").unwrap().1.split_once(")]\n").unwrap();
        let end = [";\n", "}\n"].iter().filter_map(|end| rest.find(end)).min().unwrap();
        let lines = Vec::from_iter(errors.lines());
        let underlined = lines.windows(2).find_map(|pair| {
            let start = pair[1].find('^').filter(|_| pair[1].trim_start().starts_with('|'))?;
            pair[0].get(start..start + pair[1].matches('^').count())
        });
        for line in &lines {
            let line = line.trim_start_matches([' ', '=']);
            let ours = ["error", "note", "warning"].iter().any(|kind| line.starts_with(kind));
            let Some((_, message)) = line.split_once(": ").filter(|_| ours) else { continue };
            refusals.push(Refusal {
                file: path.file_stem().unwrap().to_string_lossy().into_owned(),
                message: message.to_owned(),
                options: options.split(", ").map(str::to_owned).collect(),
                item: rest[..=end].trim().to_owned(),
                underlined: underlined.unwrap_or_default().to_owned(),
            });
        }
    }
    refusals
}

impl Refusal {
    pub fn mended(&self, remedy: &Remedy) -> String {
        let (mut options, mut item) = (self.options.clone(), self.item.clone());
        let find = |options: &[String], name: &str| {
            options.iter().position(|option| option.starts_with(&format!("{name} = ")))
        };
        let element = self.item.split(['[', ';', ']']).nth(1).unwrap_or_default();
        for step in &remedy.steps {
            match step {
                Step::Set(name, value) => match find(&options, name) {
                    Some(at) => options[at] = format!("{name} = {value}"),
                    None => options.push(format!("{name} = {value}")),
                },
                Step::Drop(name) => match find(&options, name) {
                    Some(at) => drop(options.remove(at)),
                    None => item = item.replace(name, ""),
                },
                Step::Item("a function on arrays of your own type") => {
                    item = item.replace(element, "Own");
                }
                Step::Write(text) if text.starts_with("fn ") => {
                    let size = &options[find(&options, "n").unwrap()]["n = ".len()..];
                    item = text.replace("name", "mul").replace('T', "u8").replace('N', size);
                }
                Step::Write(text) if text.starts_with("struct ") => item.clone_from(text),
                // An ending. Of the two that are offered, the last stays.
                Step::Write(text) if text == ";" || text == "{}" => {
                    item = format!("{}{text}", self.item.split('{').next().unwrap());
                }
                Step::Write(text) if remedy.reading == "did you mean" => {
                    options.iter_mut().for_each(|it| *it = it.replace(blamed(&self.message), text));
                }
                Step::Write(text) => item = item.replace(&self.underlined, text),
                Step::Item(_) | Step::Command(_) => panic!("{}: cannot paste {step:?}", self.file),
            }
        }
        format!("#[cyclotomic_mul({})] {item}", options.join(", "))
    }
}
