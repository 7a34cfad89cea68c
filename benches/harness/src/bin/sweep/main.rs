//! A search for slow corners: seeded requests against a plain double loop, and growth with size.
//!
//! `SEED=2` draws other requests. `ONLY=gnb,u8` picks rows, and `ONLY=growth` the second table.

mod requests;

use harness::checkout;
use harness::library::{Contender, Library, with_stack};
use harness::random::Random;
use harness::request::{Basis, Coefficients, Request};
use harness::turns::{duration, is_picked, medians};

/// From this many coordinates on, the target is three times the loop's speed.
const LARGE: usize = 512;

/// Each is ten times the one before, and may cost `GROWTH` times as much.
const SIZES: [usize; 4] = [131, 1310, 13107, 131_072];
const GROWTH: f64 = 20.0;

/// Ours and the loop for the kth request, which agree on the operands that come with them.
fn checked<'a>(
    library: &Library,
    k: usize,
    request: &'a Request,
) -> ([Contender<'a>; 2], [Vec<u64>; 2]) {
    let both = ["ours", "plain"].map(|name| library.contender(name, request).unwrap());
    let operands = request.operands(&mut Random(k as u64));
    assert!(
        both[0].product(&operands) == both[1].product(&operands),
        "{request}: the products differ"
    );
    (both, operands)
}

fn corners(seed: u64) {
    let all = requests::all(seed);
    let picked: Vec<&Request> =
        all.iter().filter(|request| is_picked(&request.to_string())).collect();
    if picked.is_empty() {
        return;
    }
    let libraries = Library::products(&checkout(), &picked, true);
    libraries[0].print_kernel();
    println!("| Request, seed {seed} | Loop | Ours | Ratio | Target |\n|---|--:|--:|--:|--:|");
    let mut results = Vec::new();
    for (k, request) in picked.iter().enumerate() {
        let (both, operands) = checked(&libraries[k], k, request);
        let times = medians(&mut both.map(|contender| contender.timer(&operands)));
        let (ratio, target) = (times[1] / times[0], if request.size() < LARGE { 1.0 } else { 3.0 });
        let (ours, plain) = (duration(times[0]), duration(times[1]));
        let short = if ratio < target { ", short" } else { "" };
        println!("| {request} | {plain} | {ours} | **{ratio:.2}×** | {target}×{short} |");
        results.push((ratio, target, request));
    }
    results.sort_by(|x, y| x.0.total_cmp(&y.0));
    println!("\n| Coordinates | Target | Met | Median | The worst |\n|---|--:|--:|--:|---|");
    for (sizes, target) in [(format!("Under {LARGE}"), 1.0), (format!("From {LARGE}"), 3.0)] {
        let class: Vec<_> = results.iter().filter(|result| result.1 == target).collect();
        let Some((median, ..)) = class.get(class.len() / 2) else { continue };
        let met = class.iter().filter(|result| result.0 >= target).count();
        let worst =
            class.iter().take(3).map(|(ratio, _, request)| format!("{ratio:.2}× ({request})"));
        let worst = worst.collect::<Vec<_>>().join("; ");
        println!("| {sizes} | {target}× | {met} of {} | {median:.2}× | {worst} |", class.len());
    }
    println!();
}

fn growth() {
    let ring: fn(usize) -> Basis = Basis::Ring;
    let kinds = [
        ("xᴺ − 1, q = 2013265921", ring, Coefficients::Prime(2_013_265_921)),
        ("xᴺ − 1, q = 2⁶⁴ − 59", ring, Coefficients::Prime(u64::MAX - 58)),
        ("xᴺ − 1, 13 bits", ring, Coefficients::Bits(13)),
        ("xᴺ − x − 1, q = 4591", Basis::trinomial, Coefficients::Prime(4591)),
    ];
    let requests: Vec<_> = kinds
        .iter()
        .map(|(_, basis, over)| SIZES.map(|size| Request::new(basis(size), *over)))
        .collect();
    let libraries = Library::products(&checkout(), &Vec::from_iter(requests.as_flattened()), true);
    let heading: String = SIZES.iter().map(|size| format!(" N = {size} |")).collect();
    println!("| Growth, at most {GROWTH}× a step |{heading}\n|---|{}", "--:|".repeat(SIZES.len()));
    for (row, ((name, ..), requests)) in kinds.iter().zip(&requests).enumerate() {
        let checked: Vec<_> = (row * SIZES.len()..)
            .zip(requests)
            .map(|(k, request)| checked(&libraries[k], k, request))
            .collect();
        let mut timers: Vec<_> =
            checked.iter().map(|([ours, _], operands)| ours.timer(operands)).collect();
        let times = medians(&mut timers);
        let step = |pair: &[f64]| {
            let over = if pair[1] > GROWTH * pair[0] { ", over" } else { "" };
            format!(" {} (**{:.1}×**{over}) |", duration(pair[1]), pair[1] / pair[0])
        };
        println!(
            "| {name} | {} |{}",
            duration(times[0]),
            times.windows(2).map(step).collect::<String>()
        );
    }
}

fn main() {
    with_stack(|| {
        corners(std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number")));
        if is_picked("growth") {
            growth();
        }
    });
}
