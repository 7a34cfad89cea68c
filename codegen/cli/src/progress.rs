//! Showing how far a long search has come.

use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use cyclotomic_mul_core::progress::{self, Stage};
use indicatif::ProgressBar;

fn describe(stage: Stage, done: u64, total: u64) -> String {
    let share = 100 * done / total.max(1);
    match stage {
        Stage::Decomposing => format!("Searching: {done} of the {total} rewrites met so far"),
        Stage::Choosing => format!("Searching: {done} of {total} tasks solved"),
        Stage::Polishing => format!("Shrinking the linear layers: {share}%"),
        Stage::Tightening => format!("Fitting designs to the depth: {done} of {total}"),
        Stage::Annealing => format!("Annealing: {share}%"),
        Stage::Reversing => format!("Laying out CNOTs: {share}%"),
        Stage::Proving => format!("Proving: {share}%"),
    }
}

/// Does the work. If it is slow and standard error is a terminal, shows there how far it is.
pub(crate) fn with_progress<T>(work: impl FnOnce() -> T) -> T {
    let (finished, waiting) = mpsc::channel::<()>();
    let latest = Arc::new(Mutex::new(None));
    let written = Arc::clone(&latest);
    progress::watch(Box::new(move |stage, done, total| {
        if let Ok(mut latest) = written.lock() {
            *latest = Some((stage, done, total));
        }
    }));
    thread::scope(|scope| {
        scope.spawn(move || {
            let (spinner, start, mut pause) =
                (ProgressBar::new_spinner(), Instant::now(), Duration::from_millis(500));
            while waiting.recv_timeout(pause) == Err(mpsc::RecvTimeoutError::Timeout) {
                let state = match latest.lock().ok().and_then(|latest| *latest) {
                    Some((stage, done, total)) => describe(stage, done, total),
                    None => "Searching and checking".to_owned(),
                };
                spinner.set_message(format!("{state} ({} s)", start.elapsed().as_secs()));
                spinner.tick();
                pause = Duration::from_millis(100);
            }
            spinner.finish_and_clear();
        });
        // Dropped when the work ends, however it does.
        let _finished = finished;
        work()
    })
}
