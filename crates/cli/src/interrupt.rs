//! What Ctrl-C and SIGTERM do: the first ends a search early, and any other ends the process.

use crate::message::say;
use crate::unfinished;
use cyclotome_circuit::Progress;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once, OnceLock};
use std::thread;

/// The progress of all this process's searches, from the first on.
static SEARCH: OnceLock<Progress> = OnceLock::new();

/// Set as the signal arrives, which is before the thread that answers it wakes.
static IS_SIGNALLED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Answers signals from now on. If the system refuses, they just end the process.
pub fn listen() {
    static LISTENER: Once = Once::new();
    LISTENER.call_once(|| _ = system::listen());
}

/// The progress that a search must share for a signal to end it early.
pub fn search_progress() -> &'static Progress {
    let progress = SEARCH.get_or_init(Progress::default);
    listen();
    progress
}

/// Does not return if a signal is about to end the process.
///
/// Ctrl-C also kills the command that feeds ours. That looks like the end of the input, and the
/// fragment must not be taken for a finished result.
pub fn heed() {
    while IS_SIGNALLED.load(Ordering::SeqCst) && SEARCH.get().is_none() {
        thread::park();
    }
}

fn answer(signal: i32) {
    let Some(search) = SEARCH.get() else {
        unfinished::abandon_and(|| system::die_of(signal));
        return;
    };
    if search.is_stopped() {
        unfinished::abandon_and(|| std::process::exit(128 + signal));
    }
    search.stop();
    say(match search.best() {
        Some(_) => "Stopping with the best circuit so far. A second Ctrl-C quits without it.",
        None => "Waiting for a first circuit, and then stopping. A second Ctrl-C quits without it.",
    });
}

#[cfg(unix)]
mod system {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::{flag, iterator::Signals, low_level};
    use std::{io, thread, time::Duration};

    /// `timeout` signals its child and then the whole group, so one request can arrive twice.
    const ECHO: Duration = Duration::from_millis(50);

    pub fn listen() -> io::Result<()> {
        // SIGHUP is left alone, so that `nohup` works.
        let mut signals = Signals::new([SIGINT, SIGTERM])?;
        thread::Builder::new().spawn(move || {
            while let Some(signal) = signals.forever().next() {
                super::answer(signal);
                thread::sleep(ECHO);
                signals.pending().for_each(drop);
            }
        })?;
        flag::register(SIGINT, super::IS_SIGNALLED.clone())?;
        flag::register(SIGTERM, super::IS_SIGNALLED.clone())?;
        Ok(())
    }

    /// A shell ends a loop only if its command died of the signal.
    pub fn die_of(signal: i32) {
        _ = low_level::emulate_default_handler(signal);
    }
}

#[cfg(not(unix))]
mod system {
    const SIGINT: i32 = 2;

    pub fn listen() -> Result<(), ctrlc::Error> {
        ctrlc::set_handler(|| super::answer(SIGINT))
    }

    pub fn die_of(signal: i32) {
        std::process::exit(128 + signal);
    }
}
