//! Ctrl-C, SIGTERM and a closed terminal.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{io, thread};

/// On a signal, removes the unfinished files and ends the process by that signal.
///
/// If there is a `stop` flag, the first signal only sets it, so that the command can report.
pub(crate) fn handle(stop: Option<Arc<AtomicBool>>) -> io::Result<()> {
    let mut signals = system::Signals::new()?;
    let wait = move || {
        if let Some(stop) = stop {
            signals.wait();
            stop.store(true, Ordering::Relaxed);
            // `timeout` sends its signal twice, to the process and to its group.
            thread::sleep(Duration::from_secs(1));
            signals.clear();
        }
        let signal = signals.wait();
        sinrcolor_formats::discard_pending_files();
        system::end_by(signal);
    };
    let thread = thread::Builder::new().stack_size(128 << 10);
    thread.spawn(wait).map(drop)
}

#[cfg(unix)]
mod system {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    pub(super) struct Signals(signal_hook::iterator::Signals);

    impl Signals {
        pub(super) fn new() -> std::io::Result<Self> {
            let signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
            // SAFETY: this installs no handler. It tells whether `nohup` has asked to ignore the signal.
            if unsafe { libc::signal(SIGHUP, libc::SIG_IGN) } != libc::SIG_IGN {
                signals.add_signal(SIGHUP)?;
            }
            Ok(Self(signals))
        }

        pub(super) fn wait(&mut self) -> i32 {
            self.0.forever().next().expect("nothing closes it")
        }

        pub(super) fn clear(&mut self) {
            self.0.pending().for_each(drop);
        }
    }

    pub(super) fn end_by(signal: i32) {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}

/// On Windows, `signal_hook` can only set a flag, so the flag is polled.
#[cfg(windows)]
mod system {
    use signal_hook::consts::{SIGBREAK, SIGINT};

    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::thread;
    use std::time::Duration;

    pub(super) struct Signals(Arc<AtomicBool>);

    impl Signals {
        pub(super) fn new() -> std::io::Result<Self> {
            let has_come = Arc::new(AtomicBool::new(false));
            for signal in [SIGINT, SIGBREAK] {
                signal_hook::flag::register(signal, Arc::clone(&has_come))?;
            }
            Ok(Self(has_come))
        }

        pub(super) fn wait(&mut self) -> i32 {
            while !self.0.load(Ordering::Relaxed) {
                thread::sleep(Duration::from_millis(20));
            }
            SIGINT
        }

        pub(super) fn clear(&mut self) {
            self.0.store(false, Ordering::Relaxed);
        }
    }

    /// Raising the signal again would exit with 3, which says that a result was cut off.
    pub(super) fn end_by(_signal: i32) {
        const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
        signal_hook::low_level::exit(STATUS_CONTROL_C_EXIT.cast_signed());
    }
}
