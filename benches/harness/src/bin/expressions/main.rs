//! Functions with a body, against peers that are built for the processor and against the last release.
//!
//! With the argument `sweep`, seeded expressions against the last release alone. `SEED=2` draws others.
//! `ONLY=Saber,TFHE` picks rows, and `AVX2=1` holds ours and the last release to AVX2.

mod expression;
mod rows;
mod seeded;
mod steps;

use std::env;

use expression::{Expression, Fill};
use harness::job::{self, Export, UNAVAILABLE};
use harness::library::{Library, with_stack};
use harness::random::Random;
use harness::turns::{Timer, duration, is_picked, medians};
use harness::{checkout, release, root};

const PEERS: [&str; 2] = ["native/release/libnative_peers.so", "peers/wolfssl.so"];

/// An expression's libraries: ours, and the last release's.
struct Built<'a> {
    expression: &'a Expression,
    ours: Library,
    released: Library,
}

/// Nanoseconds, from one race.
struct Times {
    ours: f64,
    /// The last release's quickest way, and its name.
    released: (f64, &'static str),
    /// None for a peer that this processor cannot run.
    peers: Vec<Option<f64>>,
}

fn build<'a>(expressions: &[&'a Expression]) -> Vec<Built<'a>> {
    assert!(!expressions.is_empty(), "no row's name has a part of ONLY");
    let sources =
        |source: fn(&Expression) -> String| Vec::from_iter(expressions.iter().map(|x| source(x)));
    let released = Library::build(&release(), &sources(steps::source));
    let ours = Library::build(&checkout(), &sources(Expression::source));
    ours[0].print_kernel();
    let all = expressions.iter().zip(ours).zip(released);
    all.map(|((expression, ours), released)| Built { expression, ours, released }).collect()
}

impl Built<'_> {
    fn run(&self, export: Export, operands: &[Vec<u64>; 2], calls: usize) -> (Vec<u64>, f64) {
        let q = self.expression.ring.modulus() as u64;
        job::run(export, operands, q, calls, env::var_os("AVX2").is_some())
    }

    /// The result in a form to compare, unless this processor cannot run the export.
    fn result(&self, export: Export, operands: &[Vec<u64>; 2]) -> Option<Vec<u64>> {
        let (expression @ Expression { ring, body, .. }, (words, time)) =
            (self.expression, self.run(export, operands, 0));
        let elements = words[..expression.words(&expression.shape(body))].chunks(ring.size());
        (time != UNAVAILABLE).then(|| elements.flat_map(|x| ring.comparable(x.to_vec())).collect())
    }

    /// Compares every result with ours, and then times them all in turns.
    fn race(&self, peers: &[(&str, Export)]) -> Times {
        let (expression, mut random) = (self.expression, Random(1));
        let ours = self.ours.export("ours").unwrap();
        let ways = Vec::from_iter(
            steps::exports().filter_map(|name| Some((name, self.released.export(name)?))),
        );
        for fill in [Fill::Random, Fill::Ends, Fill::Largest] {
            let operands = expression.fill(fill, &mut random);
            let expected = self.result(ours, &operands);
            for &(name, way) in &ways {
                let agrees = self.result(way, &operands) == expected;
                assert!(
                    agrees,
                    "{expression}: the last release's `{name}` differs, with Fill::{fill:?}"
                );
            }
        }
        let operands = &expression.fill(Fill::Random, &mut random);
        let expected = self.result(ours, operands);
        let can_run = Vec::from_iter(peers.iter().map(|&(name, peer)| {
            let found = self.result(peer, operands);
            assert!(found.is_none() || found == expected, "{expression}: {name} differs");
            found.map(|_| peer)
        }));
        let all = [ours]
            .into_iter()
            .chain(ways.iter().map(|way| way.1))
            .chain(can_run.iter().flatten().copied());
        let timer = |export| Box::new(move |calls| self.run(export, operands, calls).1) as Timer;
        let mut times = medians(&mut Vec::from_iter(all.map(timer))).into_iter();
        let mut next = || times.next().unwrap();
        Times {
            ours: next(),
            released: ways
                .iter()
                .map(|way| (next(), way.0))
                .min_by(|x, y| x.0.total_cmp(&y.0))
                .unwrap(),
            peers: can_run.iter().map(|peer| peer.map(|_| next())).collect(),
        }
    }
}

/// The cells for a contender's time, ours, their ratio and its target.
fn cells(theirs: f64, ours: f64, target: Option<f64>) -> String {
    let ratio = theirs / ours;
    let target =
        target.map(|target| format!("{target}×{} ", if ratio < target { ", short" } else { "" }));
    format!(
        "{} | {} | **{ratio:.2}×** | {}|",
        duration(theirs),
        duration(ours),
        target.unwrap_or_default()
    )
}

fn table() {
    let rows = Vec::from_iter(rows::all().into_iter().filter(|row| is_picked(&row.name)));
    let built = build(&Vec::from_iter(rows.iter().map(|row| &row.expression)));
    let libraries = PEERS.map(|path| Library::open(&root().join("benches/target").join(path)));
    let export = |name| libraries.iter().find_map(|library| library.export(name)).expect(name);
    println!("| Work | Against | Its time | Ours | Ratio | Target |\n|---|---|--:|--:|--:|--:|");
    for (row, built) in rows.iter().zip(built) {
        let peers = Vec::from_iter(row.peers.iter().map(|peer| (peer.name, export(peer.export))));
        let Times { ours, released: (released, way), peers } = built.race(&peers);
        for (peer, time) in row.peers.iter().zip(peers) {
            let cells = time.map(|time| cells(time, ours, peer.target));
            println!(
                "| {} | {} | {}",
                row.name,
                peer.name,
                cells.as_deref().unwrap_or("Not on this processor | | | |")
            );
        }
        println!(
            "| {} | The last release, `{way}` | {}",
            row.name,
            cells(released, ours, row.target)
        );
    }
}

fn sweep() {
    let seed = env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    let all = seeded::all(seed);
    let named =
        all.iter().enumerate().map(|(k, expression)| (format!("#{k:02} {expression}"), expression));
    let (names, picked): (Vec<_>, Vec<_>) = named.filter(|(name, _)| is_picked(name)).unzip();
    let built = build(&picked);
    println!(
        "| Expression, seed {seed} | The last release's way | Its time | Ours | Ratio | Target |\n|---|---|--:|--:|--:|--:|"
    );
    let mut ratios = Vec::new();
    for (name, built) in names.iter().zip(built) {
        let Times { ours, released: (released, way), .. } = built.race(&[]);
        println!("| {name} | `{way}` | {}", cells(released, ours, Some(1.0)));
        ratios.push(released / ours);
    }
    ratios.sort_by(f64::total_cmp);
    let (count, slower) = (ratios.len(), ratios.partition_point(|&ratio| ratio < 1.0));
    println!("\n| Expressions | Slower | The least | Median | The most |\n|--:|--:|--:|--:|--:|");
    println!(
        "| {count} | {slower} | {:.2}× | {:.2}× | {:.2}× |",
        ratios[0],
        ratios[count / 2],
        ratios[count - 1]
    );
}

fn main() {
    match env::args().nth(1).as_deref() {
        None => with_stack(table),
        Some("sweep") => with_stack(sweep),
        Some(other) => panic!("the only argument is `sweep`, not `{other}`"),
    }
}
