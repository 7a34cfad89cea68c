//! Whole products in well-known rings, against peers that are built for the processor, and against
//! the last release.
//!
//! `ONLY=ML-KEM,12289` builds and runs only those rows. A full run also draws `docs/rings.svg`.

mod plot;

use std::fs;

use harness::library::{Contender, Library, with_stack};
use harness::random::Random;
use harness::rings::{self, Row};
use harness::turns::{duration, is_picked, medians};
use harness::{checkout, release, root, scratch};

const PEERS: [&str; 3] = ["native/release/libnative_peers.so", "peers/ntl.so", "peers/flint.so"];

/// The nanoseconds of ours, of the last release and of the peer, once their products have been compared.
fn race(
    row: &Row,
    [ours, released]: [Contender; 2],
    libraries: &[Library],
) -> ([f64; 2], Option<f64>) {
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
        let Some(peer) = peer else { continue };
        if let found @ Some(_) = peer.product(&theirs) {
            assert!(found == expected, "{}: the product of {name} is not ours", row.name);
            timers.push(peer.timer(&theirs));
        }
    }
    let times = medians(&mut timers);
    ([times[0], times[1]], times[2..].iter().copied().reduce(f64::min))
}

fn table() {
    let all = rings::all();
    let picked: Vec<&Row> = all.iter().filter(|row| is_picked(row.name)).collect();
    assert!(!picked.is_empty(), "no row's name has a part of ONLY");
    let requests = Vec::from_iter(picked.iter().map(|row| &row.request));
    let libraries = [checkout(), release()].map(|top| Library::products(&top, &requests, false));
    libraries[0][0].print_kernel();
    let paths = PEERS.iter().map(|path| root().join("benches/target").join(path));
    let peers = Vec::from_iter(paths.filter(|path| path.exists()).map(|path| Library::open(&path)));

    println!(
        "| Ring (N, q) | Peer | Peer's time | Ours | Ratio | Target | Last release's time over ours |\n|---|---|--:|--:|--:|--:|--:|"
    );
    let mut bars = Vec::new();
    for (k, row) in picked.iter().enumerate() {
        let both = libraries.each_ref().map(|libraries| {
            let mut own = libraries[k].contender("ours", &row.request).unwrap();
            own.avx2 = row.avx2;
            own
        });
        let ([ours, released], theirs) = race(row, both, &peers);
        let (Row { name, peer, target, .. }, gain) = (row, released / ours);
        let Some(theirs) = theirs else {
            println!("| {name} | {peer} | Not built | {} | | | {gain:.2} |", duration(ours));
            continue;
        };
        let ratio = theirs / ours;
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
    let whole = bars.len() == all.iter().filter(|row| !row.avx2).count() && checkout() == root();
    let folder = if whole { root().join("docs") } else { scratch("rings") };
    if !bars.is_empty() {
        fs::write(folder.join("rings.svg"), plot::bars(&bars)).unwrap();
    }
}

fn main() {
    with_stack(table);
}
