//! Runs a search under a progress bar, and lets Ctrl-C end it early.

use crate::interrupt;
use cyclotome_circuit::Search;
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::mpsc;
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
    let progress = interrupt::search_progress();
    search.progress = progress.clone();
    let (done, waiting) = mpsc::channel::<()>();
    let bar = bar(Some(STEPS), "{prefix} {wide_bar} {elapsed} {msg}").with_prefix(what.to_owned());
    thread::scope(|scope| {
        scope.spawn(move || {
            while waiting.recv_timeout(Duration::from_millis(100))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                bar.set_position((progress.fraction() * STEPS as f64) as u64);
                bar.set_message(
                    progress.best().map_or(String::new(), |best| format!("best {best}")),
                );
            }
            bar.finish_and_clear();
        });
        let _done = done;
        work(&search)
    })
}
