//! The tables of refused requests. `refusals.txt` describes their form.

pub struct Row {
    pub line: &'static str,
    pub words: Vec<String>,
    /// Each reading that a remedy may name, with its algebra.
    pub meant: Vec<(&'static str, &'static str)>,
}

/// The arguments in a line. Single quotes keep one together.
pub fn words(line: &str) -> Vec<String> {
    let split = |(k, piece): (usize, &str)| match k % 2 {
        0 => piece.split_whitespace().map(str::to_owned).collect(),
        _ => vec![piece.to_owned()],
    };
    line.split('\'').enumerate().flat_map(split).collect()
}

pub fn rows(table: &'static str) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match line.strip_prefix("  ") {
            Some(meant) => rows.last_mut().unwrap().meant.push(meant.split_once(" => ").unwrap()),
            None => rows.push(Row { line, words: words(line), meant: Vec::new() }),
        }
    }
    rows
}
