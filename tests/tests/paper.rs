//! The paper's equations, worked tables and counts.

use cyclotomic_mul_codegen::report;
use cyclotomic_mul_core::compile;
use cyclotomic_mul_core::spec::Spec;
use cyclotomic_mul_tests::snapshot;

fn spec(options: &str) -> Spec {
    Spec::parse(options).unwrap()
}

#[test]
fn each_equation_is_derived() {
    for (equation, options) in [
        (9, "basis=ring n=8 formula=symmetric"),
        (16, "basis=ring n=8 formula=add-subtract"),
        (17, "basis=field n=8 formula=add-subtract"),
        (18, "basis=ring n=7 formula=symmetric"),
        (19, "basis=ring n=7 formula=add-subtract"),
        (20, "basis=field n=7 formula=add-subtract"),
        (23, "basis=onb1 m=10 formula=symmetric"),
        (24, "basis=onb1 m=10 formula=add-subtract"),
        (28, "basis=onb2 m=11 formula=symmetric"),
        (29, "basis=onb2 m=11 formula=add-subtract"),
    ] {
        let text = report::explain(&spec(options), false).unwrap();
        assert!(text.contains(&format!("eq. {equation} of arXiv")), "{text}");
        snapshot!("derivations", format!("eq{equation:02}"), text);
    }
    snapshot!(
        "derivations",
        "square",
        report::explain(&spec("basis=ring n=7 op=square formula=symmetric"), false).unwrap()
    );
    let binary = spec("basis=gnb m=7 q=2 formula=add-subtract");
    snapshot!("derivations", "gauss-period-type-4", report::explain(&binary, false).unwrap());
}

/// The last data-flow table after the named step, or the very last if none is named.
fn flow(options: &str, step: Option<&str>) -> String {
    let text = report::explain(&spec(options), true).unwrap();
    let blocks: Vec<&str> = text.split("\n\n").collect();
    let at = match step {
        Some(step) => {
            blocks.iter().position(|block| block.contains(&format!(". {step} ("))).unwrap() + 1
        }
        None => blocks.iter().rposition(|block| block.trim_start().starts_with("i=")).unwrap(),
    };
    blocks[at].to_owned()
}

/// A table's rows for each j as the subscripts of a in each cell, and its row of results.
fn subscripts(table: &str) -> Vec<String> {
    let cell = |cell: &str| {
        let digits = cell.split(['a', 'c']).skip(1).map(|rest| &rest[..1]);
        digits.collect::<String>()
    };
    let rows =
        table.lines().map(str::trim).filter(|row| row.starts_with("j=") || row.starts_with("sum"));
    let cells = |row: &str| {
        row.split("  ").skip(1).map(cell).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
    };
    rows.map(|row| cells(row).join(" ")).collect()
}

/// The expected subscripts are those printed in the paper.
#[test]
fn the_worked_tables_come_out_of_the_formulas() {
    let both = |algebra: &str| {
        ["symmetric", "add-subtract"]
            .map(|formula| flow(&format!("{algebra} q=2 formula={formula}"), None))
    };
    let two = flow("basis=field n=7 q=2 formula=add-subtract", None);
    assert_eq!(
        subscripts(&two),
        ["16 20 31 42 53 64 05", "25 36 40 51 62 03 14", "34 45 56 60 01 12 23", "0 2 4 6 1 3 5"]
    );
    snapshot!("tables", "table2", two);

    let three = both("basis=ring n=3");
    three.iter().for_each(|table| assert_eq!(subscripts(table), ["12 20 01", "0 2 1"]));
    snapshot!("tables", "table3", format!("(a)\n{}\n\n(b)\n{}", three[0], three[1]));

    let four = both("basis=field n=5");
    four.iter().for_each(|table| {
        assert_eq!(subscripts(table), ["14 20 31 42 03", "23 34 40 01 12", "0 2 4 1 3"])
    });
    snapshot!("tables", "table4", format!("(a)\n{}\n\n(b)\n{}", four[0], four[1]));

    let five = ["centre", "onb-project"]
        .map(|step| flow("basis=onb2 m=3 q=2 formula=add-subtract", Some(step)));
    assert_eq!(
        subscripts(&five[0]),
        ["11 20 31 32 23 13 02", "22 31 30 21 12 03 13", "33 32 21 10 01 12 23", "0 2 3 1 1 3 2"]
    );
    assert_eq!(subscripts(&five[1]), ["20 31 32", "31 30 21", "32 21 10", "2 3 1"]);
    snapshot!("tables", "table5", format!("(a)\n{}\n\n(b)\n{}", five[0], five[1]));
}

#[test]
fn tables_1_and_6_are_met_at_every_size_to_40() {
    let mut rows = 0;
    for options in (3..=40).map(|m| format!("m={m}")).chain(["n=5 m=2".to_owned()]) {
        let table = report::table(&spec(&options)).unwrap();
        assert!(!table.contains("MISSED"), "{table}");
        rows +=
            table.lines().filter(|row| row.ends_with(" met") || row.ends_with(" beaten")).count();
    }
    // Nine rows at each size. Up to 40, GF(2) has six ONB-I from m = 4, and fifteen ONB-II.
    assert_eq!(rows, 39 * 9 + 4 * 6 + 4 * 15);
}

#[test]
fn tables_1_and_6_at_real_sizes() {
    for m in [18, 162, 233] {
        let table = report::table(&spec(&format!("m={m}"))).unwrap();
        assert!(!table.contains("MISSED"), "{table}");
        snapshot!("tables", format!("tables1and6-m{m}"), table);
    }
}

#[test]
fn the_objective_chooses_between_the_formulas() {
    let figures = |options: &str| {
        let multiplier = compile(&spec(&format!("basis=ring n=31 {options}"))).unwrap();
        (multiplier.circuit().counts().mul, multiplier.circuit().depth())
    };
    assert!(figures("minimize=mul").0 <= 31 * 32 / 2);
    assert!(figures("mul_cost=100").0 <= 31 * 32 / 2);
    assert_eq!(figures("minimize=depth").1, 6);
    assert_eq!(figures("mul_cost=100 max_depth=6").1, 6);
}
