//! Showing that a long search goes on.

use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;

/// Does the work. If it is slow and standard error is a terminal, shows there that it goes on.
pub(crate) fn with_progress<T>(work: impl FnOnce() -> T) -> T {
    let (finished, waiting) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let (spinner, start, mut pause) =
                (ProgressBar::new_spinner(), Instant::now(), Duration::from_millis(500));
            while waiting.recv_timeout(pause) == Err(mpsc::RecvTimeoutError::Timeout) {
                spinner.set_message(format!(
                    "Searching and checking: {} s",
                    start.elapsed().as_secs()
                ));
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
