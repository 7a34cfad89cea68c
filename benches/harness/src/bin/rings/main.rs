//! Whole products in well-known rings, against peers that are built for the processor, and against
//! the last release.
//!
//! `ONLY=ML-KEM,12289` builds and runs only those rows. A full run also draws `docs/rings.svg`.

mod plot;
mod rows;

use std::fs;

use harness::library::{Contender, Library, with_stack};
use harness::random::Random;
use harness::turns::{duration, is_picked, medians};
use harness::{root, scratch};
use rows::Row;

const PEERS: [&str; 3] = ["native/release/libnative_peers.so", "peers/ntl.so", "peers/flint.so"];

/// The nanoseconds of ours, of the last release and of the peer, once their products have been compared.
fn race(row: &Row, [ours, released]: [Contender; 2], libraries: &[Library]) -> [f64; 3] {
    let general = row.request.operands(&mut Random(1));
    let mut theirs = general.clone();
    if row.ternary {
        let q = row.request.modulus() as u64;
        theirs[1].iter_mut().for_each(|x| *x = (*x % 3 + q - 1) % q);
    }
    let (expected, mut timers) =
        (ours.product(&theirs), vec![ours.timer(&general), released.timer(&general)]);
    assert!(released.product(&theirs) == expected, "{}: the last release differs", row.name);
    for name in row.exports {
        let peer = libraries.iter().find_map(|library| library.contender(name, &row.request));
        let peer = peer.unwrap_or_else(|| panic!("no library has {name}"));
        if let found @ Some(_) = peer.product(&theirs) {
            assert!(found == expected, "{}: the product of {name} is not ours", row.name);
            timers.push(peer.timer(&theirs));
        }
    }
    let times = medians(&mut timers);
    [
        times[0],
        times[1],
        times[2..].iter().copied().reduce(f64::min).expect("this processor cannot run the peer"),
    ]
}

fn table() {
    let all = rows::all();
    let picked: Vec<&Row> = all.iter().filter(|row| is_picked(row.name)).collect();
    assert!(!picked.is_empty(), "no row's name has a part of ONLY");
    // A row that is held to AVX2 shares its function.
    let mut requests = Vec::new();
    for row in &picked {
        if !requests.contains(&&row.request) {
            requests.push(&row.request);
        }
    }
    let libraries =
        [Library::build("rings", &requests, false), Library::released("rings", &requests)];
    let peers = PEERS.map(|path| Library::open(&root().join("benches/target").join(path)));

    println!(
        "| Ring (N, q) | Peer | Peer's time | Ours | Ratio | Target | Last release's time over ours |\n|---|---|--:|--:|--:|--:|--:|"
    );
    let mut bars = Vec::new();
    for row in &picked {
        let k = requests.iter().position(|&request| *request == row.request).unwrap();
        let both = libraries.each_ref().map(|library| {
            let mut own = library.contender(&format!("ours{k}"), &row.request).unwrap();
            own.avx2 = row.avx2;
            own
        });
        let [ours, released, theirs] = race(row, both, &peers);
        let gain = released / ours;
        let (Row { name, peer, target, .. }, ratio) = (row, theirs / ours);
        let short = if ratio < *target { ", short" } else { "" };
        let [ours, theirs] = [ours, theirs].map(duration);
        println!(
            "| {name} | {peer} | {theirs} | {ours} | **{ratio:.2}×** | {target}×{short} | {gain:.2} |"
        );
        bars.extend((!row.avx2).then_some((*name, *peer, ratio)));
    }
    println!(
        "\nFLINT is Debian's build, which is a weak peer. PQClean's sntrup761 has one ternary \
         operand, where ours has two general ones."
    );
    let folder = if picked.len() == all.len() { root().join("docs") } else { scratch("rings") };
    fs::write(folder.join("rings.svg"), plot::bars(&bars)).unwrap();
}

fn main() {
    with_stack(table);
}
