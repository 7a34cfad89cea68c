//! The HTML page, LaTeX and the plot.

use cyclotomic_mul_tests::snapshot;
use cyclotomic_mul_tests::tools::cli;

/// Fails unless every tag of the page is closed in order.
fn assert_nested(page: &str) {
    let mut open = Vec::new();
    for tag in page.split('<').skip(1).map(|rest| rest.split_once('>').unwrap().0) {
        match tag.split_whitespace().next().unwrap() {
            name if name.starts_with('!') || name == "meta" || tag.ends_with('/') => {}
            name if name.starts_with('/') => assert_eq!(open.pop(), Some(&name[1..])),
            name => open.push(name),
        }
    }
    assert_eq!(open, [""; 0]);
}

#[test]
fn a_report_is_one_page_that_needs_nothing_else() {
    let small = cli("report --basis onb2 --m 3 --q 2 --formula add-subtract");
    assert_eq!(small.matches("<svg").count(), 1, "the circuit, and no plot of one point");
    // Scrolling across turns on scrolling down, unless that is turned off.
    assert!(small.contains(".wide { overflow-x: auto; overflow-y: hidden;"));
    assert!(small.contains("<math") && small.contains("<table"));
    let named = cli("report --basis onb2 --m 11 --q 2 --formula symmetric");
    assert!(named.contains("found by search"), "the front stands beside a named formula");
    let large = cli("report --basis onb2 --m 41 --q 2");
    assert_eq!(large.matches("<svg").count(), 1);
    for page in [small, large, cli("report --preset aes"), cli("report --basis ring --n 1")] {
        assert_nested(&page);
        for fetch in ["<script", "<link", "src=", "href=", "url(", "NaN"] {
            assert!(!page.contains(fetch), "{fetch}");
        }
    }
}

#[test]
fn the_points_of_a_small_circuit_fill_their_plot() {
    for request in ["--preset aes", "--basis onb2 --m 9 --q 2", "--basis ring --n 6 --q 7"] {
        let page = cli(&format!("report {request}"));
        let plot = page.split("class=\"plot\"").nth(1).unwrap().split("</svg>").next().unwrap();
        for (attribute, axis) in [("cx=\"", 70..=690), ("cy=\"", 50..=380)] {
            let value = |rest: &str| rest.split('"').next().unwrap().parse::<i32>().unwrap();
            let at: Vec<i32> = plot.split(attribute).skip(1).map(value).collect();
            let span = at.iter().max().unwrap() - at.iter().min().unwrap();
            assert!(at.iter().all(|at| axis.contains(at)), "{request}: {at:?}");
            assert!(2 * span >= axis.end() - axis.start(), "{request}: {at:?}");
        }
    }
}

#[test]
fn latex_and_the_plot() {
    snapshot!(
        "cli",
        "latex",
        cli("explain --basis onb1 --m 4 --q 2 --formula add-subtract --format latex")
    );
    assert_nested(&cli("explore --basis onb2 --m 11 --q 2 --format svg"));
}

#[test]
fn the_front_is_the_same_in_each_report_and_has_the_default() {
    let request = "--basis onb2 --m 5 --q 2";
    let (table, page) = (cli(&format!("explore {request}")), cli(&format!("report {request}")));
    let rows =
        Vec::from_iter(table.lines().skip(3).map(|row| Vec::from_iter(row.split_whitespace())));
    for row in &rows {
        assert!(
            page.contains(&format!(
                "<tr><td>{}</td><td>{}</td><td>{}</td>",
                row[0], row[1], row[2]
            ))
        );
    }
    for limit in ["", "--max-depth 7"] {
        let own = cli(&format!("explain {request} {limit}"));
        let is_own =
            |row: &Vec<&str>| own.contains(&format!("({} in all), depth {}.", row[1], row[0]));
        assert!(rows.iter().any(is_own), "{own}{table}");
    }
}

/// What the command line prints with a gigabyte of address space, on one line.
#[cfg(target_os = "linux")]
fn in_a_gigabyte(arguments: &str) -> String {
    use cyclotomic_mul_tests::tools::{binary, succeed};
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "ulimit -v 976562 && exec \"$@\"", "sh"]).arg(binary());
    succeed(shell.args(arguments.split_whitespace())).replace('\n', " ")
}

#[test]
#[cfg(target_os = "linux")]
fn a_large_request_fits_in_a_gigabyte_and_says_what_it_leaves_out() {
    let (ring, front) = ("--basis power --n 4096 --q 12289", "the front of size against depth");
    let counts = "this formula's circuit, with its counts, depth and check, since";
    for (request, shown) in [
        (format!("report {ring}"), &["The program for", "Circuit: ", "<math", front][..]),
        (format!("report {ring} --formula symmetric"), &["<math", counts, front]),
        (format!("explain {ring} --formula direct"), &["Formula: direct", counts]),
        (format!("explain {ring} --format latex"), &["begin{align*}", counts]),
        (format!("explain {ring} --minimize depth"), &["only the largest can be so shallow"]),
        (format!("explain {ring} --max-depth 30"), &["Circuit: "]),
        ("explore --basis ring --n 1031 --q 2 --effort 0".into(), &["--max-depth", "Left out"]),
        ("report --basis gnb --m 1000 --q 3".into(), &["the circuit, since it would have about"]),
        (
            "explain --basis ring --n 2049 --bits 16".into(),
            &["2049 coordinates are past its limit"],
        ),
    ] {
        let text = in_a_gigabyte(&request);
        shown.iter().for_each(|words| assert!(text.contains(words), "{request}: no {words}"));
        if request.starts_with("report") {
            assert_nested(&text);
        }
    }
    assert!(!cli("report --basis ring --n 33 --bits 8").contains("Left out"));
    let refused = cyclotomic_mul_tests::tools::run(&format!("explore {ring} --formula symmetric"));
    let message = String::from_utf8_lossy(&refused.stderr);
    assert!(refused.status.code() == Some(2) && message.contains("limit"), "{message}");
}
