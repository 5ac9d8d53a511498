//! Runs a search under a progress bar, and lets Ctrl-C end it early.

use crate::exit::say;
use cyclotome_circuit::{Progress, Search};
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::{OnceLock, mpsc};
use std::{thread, time::Duration};

const STEPS: u64 = 1000;

/// A bar, which is drawn only on a terminal.
pub fn bar(len: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is ours");
    len.map_or_else(ProgressBar::no_length, ProgressBar::new)
        .with_style(style)
        .with_finish(indicatif::ProgressFinish::AndClear)
}

/// Calls `work` with a search that can be seen and stopped.
pub fn search<T>(search: &Search, what: &str, work: impl FnOnce(&Search) -> T) -> T {
    let mut search = search.clone();
    search.progress = interruptible().clone();
    let (done, waiting) = mpsc::channel::<()>();
    let bar = bar(Some(STEPS), "{prefix} {wide_bar} {elapsed} {msg}").with_prefix(what.to_owned());
    thread::scope(|scope| {
        scope.spawn(move || {
            while waiting.recv_timeout(Duration::from_millis(100))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                bar.set_position((interruptible().fraction() * STEPS as f64) as u64);
                bar.set_message(
                    interruptible().best().map_or(String::new(), |best| format!("best {best}")),
                );
            }
            bar.finish_and_clear();
        });
        let _done = done;
        work(&search)
    })
}

/// The progress of all this process's searches. Until the first, Ctrl-C has its usual effect.
fn interruptible() -> &'static Progress {
    static PROGRESS: OnceLock<Progress> = OnceLock::new();
    PROGRESS.get_or_init(|| {
        let progress = Progress::default();
        let stopper = progress.clone();
        // Without a handler, Ctrl-C just ends the process, and files are still whole.
        _ = ctrlc::set_handler(move || {
            if stopper.is_stopped() {
                std::process::exit(130);
            }
            stopper.stop();
            say("Stopping with the best circuit so far. Press Ctrl-C again to quit without it.");
        });
        progress
    })
}
