//! Timing contenders side by side.

use std::hint::black_box;
use std::time::Instant;

use cyclotomic_mul_benches::root;
use libloading::Library;

const ROUNDS: usize = 31;

/// How long one contender runs in a round.
const NANOSECONDS: f64 = 2e6;

/// Runs so many operations, each on the last one's result if chained.
pub type Contender<'a> = Box<dyn FnMut(usize, bool) + 'a>;

/// An operation of ours, or of a peer in Rust, on some operands.
pub fn on<'a, T: Copy + 'a>(
    operands: [T; 8],
    operation: impl Fn(&T, &T) -> T + 'a,
) -> Contender<'a> {
    Box::new(move |calls, chained| {
        let operands = black_box(&operands);
        if chained {
            black_box((0..calls).fold(operands[0], |x, k| operation(&x, &operands[k % 8])));
        } else {
            (0..calls).for_each(|k| {
                _ = black_box(&operation(&operands[(k + 1) % 8], black_box(&operands[k % 8])))
            });
        }
    })
}

/// An export of one of the two libraries of peers.
pub fn peer(name: &str, size: usize) -> Contender<'static> {
    let find = |path: &str| {
        // SAFETY: `benches/run` built both libraries, and all their exports have this type.
        unsafe {
            let library = Box::leak(Box::new(
                Library::new(root().join(path)).expect("run this through benches/run"),
            ));
            library
                .get::<extern "C" fn(usize, usize, bool)>(name.as_bytes())
                .ok()
                .map(|symbol| *symbol)
        }
    };
    let run = find("benches/target/peers/libpeers.so")
        .or_else(|| find("benches/target/native/release/libnative_peers.so"))
        .unwrap();
    Box::new(move |calls, chained| run(size, calls, chained))
}

/// The median nanoseconds of each contender. They take turns, so all meet the same noise.
pub fn race(contenders: &mut [Contender], chained: bool) -> Vec<f64> {
    let time = |contender: &mut Contender, calls: usize| {
        let start = Instant::now();
        contender(calls, chained);
        start.elapsed().as_secs_f64() * 1e9 / calls as f64
    };
    let calls: Vec<usize> = contenders
        .iter_mut()
        .map(|x| (NANOSECONDS / time(x, 20).min(time(x, 20))) as usize + 1)
        .collect();
    let mut times = vec![Vec::new(); calls.len()];
    for _ in 0..ROUNDS {
        for (k, contender) in contenders.iter_mut().enumerate() {
            times[k].push(time(contender, calls[k]));
        }
    }
    times
        .into_iter()
        .map(|mut times| *times.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1)
        .collect()
}

pub fn duration(nanoseconds: f64) -> String {
    if nanoseconds < 1000.0 {
        format!("{nanoseconds:.0} ns")
    } else {
        format!("{:.2} µs", nanoseconds / 1000.0)
    }
}

/// Prints how the first contender does against the fastest of the others. `ONLY=233,509` picks rows.
pub fn row(work: &str, peers: &str, mut contenders: Vec<Contender>) {
    if std::env::var("ONLY").is_ok_and(|only| !only.split(',').any(|part| work.contains(part))) {
        return;
    }
    let [latency, throughput] = [true, false].map(|chained| {
        let times = race(&mut contenders, chained);
        let best = times[1..].iter().copied().fold(f64::MAX, f64::min);
        format!("**{:.2}×** ({} / {})", best / times[0], duration(best), duration(times[0]))
    });
    println!("| {work} | {peers} | {latency} | {throughput} |");
}
