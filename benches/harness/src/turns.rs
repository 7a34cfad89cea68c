//! Timing contenders side by side.

const ROUNDS: usize = 31;

/// How long one contender runs in a round.
const NANOSECONDS: f64 = 2e6;

/// Runs so many operations, and gives the nanoseconds that they took.
pub type Timer<'a> = Box<dyn FnMut(usize) -> f64 + 'a>;

/// The operations that fill so many nanoseconds.
fn calls(timer: &mut Timer, nanoseconds: f64) -> usize {
    let mut calls = 1;
    loop {
        let time = timer(calls).min(timer(calls));
        if time > nanoseconds / 20.0 {
            return (calls as f64 * nanoseconds / time) as usize + 1;
        }
        calls *= 4;
    }
}

/// The median nanoseconds of an operation of each. They take turns, so all meet the same noise.
///
/// On a busy machine, `LEAST=1` takes the least of ten times as many rounds, each a tenth as long.
pub fn medians(timers: &mut [Timer]) -> Vec<f64> {
    let least = std::env::var_os("LEAST").is_some();
    let (rounds, rank) = if least { (10 * ROUNDS, 0) } else { (ROUNDS, ROUNDS / 2) };
    let nanoseconds = NANOSECONDS * ROUNDS as f64 / rounds as f64;
    let calls: Vec<usize> = timers.iter_mut().map(|timer| calls(timer, nanoseconds)).collect();
    let mut times = vec![Vec::new(); calls.len()];
    for _ in 0..rounds {
        for (k, timer) in timers.iter_mut().enumerate() {
            times[k].push(timer(calls[k]) / calls[k] as f64);
        }
    }
    let median = |mut times: Vec<f64>| *times.select_nth_unstable_by(rank, f64::total_cmp).1;
    times.into_iter().map(median).collect()
}

pub fn duration(nanoseconds: f64) -> String {
    match nanoseconds {
        ..10.0 => format!("{nanoseconds:.1} ns"),
        ..1e3 => format!("{nanoseconds:.0} ns"),
        ..1e6 => format!("{:.2} µs", nanoseconds / 1e3),
        _ => format!("{:.2} ms", nanoseconds / 1e6),
    }
}

/// Whether a row is wanted. `ONLY=233,509` picks those whose names have one of these parts.
pub fn is_picked(name: &str) -> bool {
    std::env::var("ONLY").map_or(true, |only| only.split(',').any(|part| name.contains(part)))
}
