//! Standard output and error, colour, and the ways a run ends.
//!
//! Every write holds one lock, and so does every early exit: Ctrl-C or a closed pipe never leaves half a record.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use clap::builder::styling::{AnsiColor, Style};

/// The shell's codes for a command ended by SIGINT and by SIGPIPE.
const INTERRUPTED: i32 = 130;
const PIPE_CLOSED: i32 = 141;

static WRITING: Mutex<()> = Mutex::new(());
static FAREWELL: Mutex<Option<Box<dyn Fn() -> String + Send>>> = Mutex::new(None);

/// How a result bears on the exit code. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success,
    Unknown,
    /// `partly`, `refuted` or `inconsistent`.
    Negative,
    /// Bad input or usage.
    Error,
}

impl Status {
    pub fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::Negative => 1,
            Self::Error => 2,
            Self::Unknown => 3,
        }
    }

    pub fn style(self) -> Style {
        let colour = match self {
            Self::Success => AnsiColor::Green,
            Self::Unknown => AnsiColor::Yellow,
            Self::Negative | Self::Error => AnsiColor::Red,
        };
        colour.on_default().bold()
    }
}

/// Locks a mutex whose data stays usable even if a holder has panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs a write that Ctrl-C must not cut short.
pub fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    let _writing = lock(&WRITING);
    write()
}

/// Writes the text, whole, to standard output. If that cannot be done, the run ends.
pub fn print(text: &str) {
    print_then(text, || {});
}

/// Like [`print`], and Ctrl-C cannot come between the write and `then`.
pub fn print_then(text: &str, then: impl FnOnce()) {
    print_bytes(text.as_bytes(), then);
}

pub fn print_bytes(bytes: &[u8], then: impl FnOnce()) {
    uninterrupted(|| {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
            Ok(()) => then(),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(PIPE_CLOSED),
            Err(error) => process::exit(fail(format!("cannot write the output: {error}")).code().into()),
        }
    });
}

/// Writes a line to standard error. There is nowhere to report a failure of that.
pub fn note(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// Reports an error that has no place in a file.
pub fn fail(message: impl Display) -> Status {
    note(format_args!("error: {message}"));
    Status::Error
}

/// Whether standard output is a terminal that takes colour, and NO_COLOR does not forbid it.
pub fn colour_wanted() -> bool {
    io::stdout().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").map_or(cfg!(unix) || env::var_os("WT_SESSION").is_some(), |name| name != "dumb")
}

pub fn paint(text: &str, style: Style, colour: bool) -> String {
    if colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
}

/// Sets what Ctrl-C reports of the work done so far.
pub fn on_interrupt(summary: impl Fn() -> String + Send + 'static) {
    *lock(&FAREWELL) = Some(Box::new(summary));
}

pub fn stop_cleanly_on_interrupt() {
    // Without a handler Ctrl-C still ends the run, so a failure to set one is no error.
    let _ = ctrlc::set_handler(|| {
        // A reader that has stopped reading, such as a pager, could block a write for ever.
        let patience = Instant::now() + Duration::from_secs(2);
        let mut writing = WRITING.try_lock();
        while writing.is_err() && Instant::now() < patience {
            thread::sleep(Duration::from_micros(100));
            writing = WRITING.try_lock();
        }
        note(lock(&FAREWELL).as_ref().map_or("interrupted".into(), |summary| format!("interrupted: {}", summary())));
        process::exit(INTERRUPTED);
    });
}
