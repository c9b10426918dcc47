//! The terminal: messages, progress and Ctrl-C. Only results go to standard output.

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock, Mutex, Once};
use std::time::{Duration, Instant};
use thue_mahler_report::{Format, rough_time};

pub(crate) fn print(bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes.as_ref()).and_then(|()| out.flush())
}

/// Text for standard output, with its sentences wrapped to the width of the terminal if that is one.
/// Tables and equations stay as they are, so that they can be copied.
pub(crate) fn wrapped(text: String) -> String {
    static WIDTH: LazyLock<Option<u16>> =
        LazyLock::new(|| terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0));
    let Some(width) = *WIDTH else {
        return text;
    };
    // Numbers, options and the names of tables are never cut.
    let options = textwrap::Options::new(width.into())
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let fit = |line: &str| {
        let is_prose = !line.starts_with(' ') && line.ends_with(['.', ':']);
        match is_prose {
            true => textwrap::fill(line, &options) + "\n",
            false => format!("{line}\n"),
        }
    };
    text.lines().map(fit).collect()
}

/// The same for output in any format. Only text is for reading.
pub(crate) fn fitted(output: Vec<u8>, format: Format) -> Vec<u8> {
    match format {
        Format::Text => wrapped(String::from_utf8_lossy(&output).into()).into(),
        _ => output,
    }
}

/// A message must never fail, so a closed standard error is ignored. `anstream` drops the colour
/// for pipes and under `NO_COLOR`.
fn tell(style: Style, label: &str, message: &str) {
    let message = message.replace(|c: char| c.is_control() && c != '\n', "?");
    let _ = anstream::stderr().write_all(format!("{style}{label}{style:#}{message}\n").as_bytes());
}

pub(crate) fn note(message: &str) {
    tell(Style::new(), "", message);
}

pub(crate) fn warn(message: &str) {
    tell(AnsiColor::Yellow.on_default().bold(), "warning: ", message);
}

pub(crate) fn error(message: &str) {
    tell(AnsiColor::Red.on_default().bold(), "error: ", message);
}

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on the first Ctrl-C asks the work to stop, and the second ends the process.
pub(crate) fn catch_interrupts() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        use signal_hook::{consts::SIGINT, flag};
        let _ = flag::register_conditional_default(SIGINT, INTERRUPTED.clone());
        let _ = flag::register(SIGINT, INTERRUPTED.clone());
    });
}

pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// Progress: a bar on a terminal, and an occasional line in a log. Short work shows nothing.
pub(crate) struct Meter {
    label: String,
    started: Instant,
    state: Mutex<(Duration, Option<ProgressBar>)>,
}

impl Meter {
    pub(crate) fn new(label: impl Into<String>) -> Meter {
        Meter {
            label: label.into(),
            started: Instant::now(),
            state: Mutex::new((Duration::from_millis(250), None)),
        }
    }

    pub(crate) fn count(&self, done: u64, total: u64) {
        self.fraction(done as f64 / total.max(1) as f64);
    }

    pub(crate) fn fraction(&self, fraction: f64) {
        let Ok(mut state) = self.state.try_lock() else {
            return;
        };
        let ((due, bar), elapsed) = (&mut *state, self.started.elapsed());
        if elapsed < *due {
            return;
        }
        let left = time_left(fraction, elapsed);
        if io::stderr().is_terminal() {
            let style = || {
                ProgressStyle::with_template("{prefix} [{wide_bar}] {percent:>3}% {msg:26}")
                    .expect("a valid template")
            };
            let bar = bar.get_or_insert_with(|| {
                ProgressBar::new(1000)
                    .with_style(style().progress_chars("=> "))
                    .with_prefix(self.label.clone())
            });
            bar.set_message(left.unwrap_or_default());
            bar.set_position((1000.0 * fraction) as u64);
            *due = elapsed + Duration::from_millis(100);
        } else if elapsed >= Duration::from_secs(5) {
            let left = left.map_or(String::new(), |left| format!(", {left}"));
            note(&format!("{}: {:.0}%{left}", self.label, 100.0 * fraction));
            *due = elapsed + elapsed.min(Duration::from_secs(300));
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        if let Ok((_, Some(bar))) = self.state.get_mut() {
            bar.finish_and_clear();
        }
    }
}

/// The time left at the pace so far, once enough is done to show a pace.
fn time_left(fraction: f64, elapsed: Duration) -> Option<String> {
    let least = if elapsed.as_secs() < 60 { 1e-2 } else { 1e-6 };
    (fraction >= least).then(|| {
        let seconds = elapsed.as_secs_f64() * (1.0 - fraction).max(0.0) / fraction;
        format!("{} left", rough_time(seconds))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_time_is_guessed_from_too_little() {
        let left = |fraction, seconds| time_left(fraction, Duration::from_secs(seconds));
        for (fraction, seconds) in [(0.0, 5), (0.0, 5000), (0.001, 5), (f64::NAN, 5)] {
            assert_eq!(left(fraction, seconds), None);
        }
        assert_eq!(left(0.25, 10).unwrap(), "about 30 seconds left");
        assert_eq!(left(0.001, 72).unwrap(), "about 20 hours left");
    }
}
