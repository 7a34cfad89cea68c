//! One page on a request, which needs nothing outside itself. Browsers typeset its MathML.

use cyclotomic_mul_core::algebra::Algebra;
use cyclotomic_mul_core::paper::Derived;
use cyclotomic_mul_core::spec::{Spec, Style};
use cyclotomic_mul_core::{Error, Method, Multiplier, compile, compile_and_explore};

use super::explain::{TREE, conventions, heading};
use super::omitted::{self, Own};
use super::programs::{LEGEND, Section, TERMS, computed, sections};
use super::{drawing, explore, flow, tree};
use crate::describe;
use crate::markup::Markup;
use crate::notation::Notation;

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #1e293b; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.6rem; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #cbd5e1; }
h3 { font-size: 1rem; margin-bottom: 0.3rem; }
math { font-size: 1.1rem; } svg { max-width: 100%; } .plot { max-width: 40rem; }
.wide { overflow-x: auto; overflow-y: hidden; padding: 0.4rem 0; }
table { border-collapse: collapse; font-size: 0.9rem; }
td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #e2e8f0; white-space: pre; } tr:first-child { font-weight: 600; }
";

const UNCOUNTED: &str = "its circuit is too large to be counted or checked for this page";
const FRONT: &str = "Size against depth";

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn tagged(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>\n", escaped(text))
}

fn table(rows: &[Vec<String>], cell: impl Fn(&str) -> String) -> String {
    let row = |row: &Vec<String>| {
        format!(
            "<tr>{}</tr>\n",
            row.iter().map(|text| format!("<td>{}</td>", cell(text))).collect::<String>()
        )
    };
    format!(
        "<div class=\"wide\"><table>\n{}</table></div>\n",
        rows.iter().map(row).collect::<String>()
    )
}

/// The steps to one of the paper's formulas, and the data flow of the last that has one.
/// `size` is what is known of its circuit.
fn derivation(derived: &Derived, algebra: &Algebra, size: &str) -> Result<String, Error> {
    let (mut page, mut flows) =
        (tagged("h2", "The derivation") + &tagged("p", &conventions(algebra)), None);
    for (number, step) in derived.steps(algebra)?.iter().enumerate() {
        let notation = Notation { markup: Markup::MathMl, ..Notation::new(algebra, &step.term) };
        page += &tagged("h3", &heading(number, step));
        let line = |line: &String| {
            format!("<div class=\"wide\"><math displaystyle=\"true\">{line}</math></div>\n")
        };
        page.extend(notation.equation(&step.term).iter().map(line));
        if algebra.order() <= flow::MAX_ORDER {
            flows = flow::table(notation, &step.term).or(flows);
        }
    }
    page += &tagged(
        "p",
        &format!("This is {}: {}.", describe::equation(derived.term(), algebra), size),
    );
    page += &tagged("h2", "The data flow");
    Ok(page
        + &match flows {
            Some(rows) => {
                tagged("p", "Each column sums to one coordinate.")
                    + &table(&rows, |cell| format!("<math>{cell}</math>"))
            }
            None => tagged(
                "p",
                &format!(
                    "Only a centred formula has a table, for odd n up to {}.",
                    flow::MAX_ORDER
                ),
            ),
        })
}

/// The front as a table, under a plot if there are enough points to show a shape.
fn size_against_depth(points: &[explore::Point]) -> String {
    let mut places: Vec<_> = points.iter().map(explore::place).collect();
    places.dedup();
    let plot = match places.len() {
        ..3 => String::new(),
        _ => format!("<div class=\"plot\">{}</div>\n", explore::plot(points, "")),
    };
    tagged("h2", FRONT) + &plot + &table(&explore::rows(points), escaped)
}

/// The derivation of a multiplier that is one of the paper's formulas.
fn counted(paper: &Multiplier) -> Result<String, Error> {
    match paper.method() {
        Method::Paper(derived) => derivation(derived, paper.algebra(), &describe::size(paper)),
        Method::Search(_) => Err(Error::internal("loops came from a search")),
    }
}

/// The circuit's figures, derivation, front and drawing.
fn circuit(spec: &Spec, algebra: &Algebra) -> Result<String, Error> {
    let left_out = omitted::comparisons(spec, algebra);
    let no_front = left_out.map(|note| tagged("h2", FRONT) + &tagged("p", &note));
    let (multiplier, front) = match &no_front {
        // The whole front too, so that the reader sees what the request gave up.
        None => compile_and_explore(spec)?,
        Some(no_front) => match omitted::own(spec, algebra)? {
            Own::Built(multiplier) => (*multiplier, Vec::new()),
            Own::LeftOut(note, derived) => {
                return Ok(tagged("p", &note)
                    + &derivation(&derived, algebra, UNCOUNTED)?
                    + no_front);
            }
        },
    };
    let facts = [
        ("Formula", describe::formula(&multiplier)),
        ("Circuit", describe::size(&multiplier)),
        ("Check", multiplier.check().to_string()),
    ];
    let mut page = format!(
        "<ul>\n{}</ul>\n",
        facts.map(|(name, fact)| tagged("li", &format!("{name}: {fact}."))).concat()
    );

    if let Method::Search(part) = multiplier.method() {
        page += &(tagged("h2", "The decomposition")
            + &tagged("p", TREE)
            + &table(&tree::rows(part), escaped));
    }
    page += &match multiplier.method() {
        Method::Paper(_) => counted(&multiplier)?,
        Method::Search(_) if no_front.is_some() => {
            derivation(&cyclotomic_mul_core::derivation(spec)?, algebra, UNCOUNTED)?
        }
        // The paper's formula may be past a limit on depth that the search is within.
        Method::Search(_) => match compile(&spec.with_style(Style::Loops)) {
            Err(error) if error.option().is_some() => {
                tagged("p", &format!("The paper's formulas are not shown: {error}."))
            }
            paper => counted(&paper?)?,
        },
    };
    page += &match no_front {
        Some(note) => note,
        None => size_against_depth(&explore::points(spec, Some(&multiplier), front, true)?),
    };
    page.extend(drawing::svg(&multiplier).map(|drawing| tagged("h2", "The circuit") + &drawing));
    Ok(page)
}

/// The page.
pub fn html(whole: &Spec) -> Result<String, Error> {
    let (spec, expression) = &whole.split_expression()?;
    let (algebra, command) = (spec.algebra()?, describe::command("report", whole, ""));
    let (title, programs) = match expression {
        Some(texts) => (format!("{} in {algebra}", texts[0]), computed(spec, texts)?),
        None => (format!("A multiplier in {algebra}"), sections(spec)?),
    };
    let mut page = tagged("h1", &title) + &tagged("p", &describe::coordinates(&algebra));
    page.extend(expression.as_ref().map(|_| tagged("p", TERMS)));
    page.extend(programs.first().map(|_| tagged("p", LEGEND)));
    for Section { title, terms, plan, passes, facts } in &programs {
        let filled = |rows: &[Vec<String>]| {
            if rows.len() > 1 { table(rows, escaped) } else { String::new() }
        };
        page += &tagged("h2", title);
        page.extend(terms.iter().map(|(steps, formula)| filled(steps) + &tagged("p", formula)));
        page += &[filled(plan), tagged("p", facts), filled(passes)].concat();
    }
    if expression.is_none() {
        page.extend(programs.first().map(|_| tagged("h2", "As a circuit")));
        let left_out = if programs.is_empty() { None } else { omitted::circuit(spec, &algebra)? };
        page += &match left_out {
            Some(note) => tagged("p", &note),
            None => circuit(spec, &algebra)?,
        };
    }
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n{}<style>{STYLE}</style>\n{page}\
         <p>Generated by: <code>{}</code></p>\n</html>\n",
        tagged("title", &title),
        escaped(&command)
    ))
}
