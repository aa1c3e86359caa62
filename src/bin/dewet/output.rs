//! What reaches the terminal. A user's text stays text: no control in it is passed on.

use std::io::{self, Write};
use std::time::Duration;

use dewet::Scene;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use crate::control::{is_control, without_controls};
use crate::failure::Failure;

/// A reader that has stopped reading is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Stopped(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// A line on standard error. If that is closed, the exit status is all that can be said.
pub fn tell(label: &str, message: &str) {
    _ = writeln!(io::stderr(), "{label}: {}", printable(message));
}

/// For a message, which should show where a control was.
pub fn printable(text: &str) -> String {
    without_controls(text, char::REPLACEMENT_CHARACTER)
}

/// For a heading.
pub fn plain(text: &str) -> String {
    without_controls(text, ' ')
}

/// In as few digits as tell it from its neighbours, and without a long row of zeros.
pub fn in_full(value: f64) -> String {
    if value == 0.0 || (1e-6..1e9).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// The scene's link, on the page whose address is `base`.
pub fn link(base: &str, scene: &Scene) -> String {
    let page = base.split('#').next().unwrap_or_default();
    escape_controls(page, |c| utf8_percent_encode(&c.to_string(), NON_ALPHANUMERIC).to_string())
        + &scene.to_link()
}

pub fn json(value: &impl serde::Serialize) -> String {
    // Writing to a string cannot fail, and every key is text.
    json_lines(&serde_json::to_string(value).unwrap_or_default())
}

/// serde_json escapes only the controls below the space.
pub fn json_lines(json: &str) -> String {
    json.lines().map(|line| escape_controls(line, |c| format!("\\u{:04x}", u32::from(c))) + "\n").collect()
}

fn escape_controls(text: &str, escape: fn(char) -> String) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_control(c) {
            escaped += &escape(c);
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// A bar on standard error, if that is a terminal. Its clock runs on through a long step.
pub struct Progress(ProgressBar);

impl Progress {
    const TICKS: f64 = 1000.0;

    pub fn new() -> Self {
        Self::with(ProgressBar::new(Self::TICKS as u64), "{percent:>3}%")
    }

    /// Counts runs, of which some were `done` before.
    pub fn of_runs(done: usize, all: usize) -> Self {
        let progress =
            Self::with(ProgressBar::new(all as u64).with_position(done as u64), "{pos}/{len} runs");
        progress.0.reset_eta();
        progress
    }

    fn with(bar: ProgressBar, count: &str) -> Self {
        let template = ["{elapsed_precise} {wide_bar} ", count, "  {eta} left"].concat();
        let style = ProgressStyle::with_template(&template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = bar.with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(250));
        }
        Self(bar)
    }

    pub fn add_run(&self) {
        self.0.inc(1);
    }

    pub fn show(&self, fraction: f64) {
        self.0.set_position((fraction * Self::TICKS) as u64);
    }
}
