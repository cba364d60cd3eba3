//! A progress bar on the terminal, for runs that turn out to be long.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Shorter runs show nothing.
const PATIENCE: Duration = Duration::from_millis(500);

/// The rows between looks at the clock.
const STRIDE: u64 = 1024;

static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);

/// Takes the bar off the screen while `print` runs.
pub fn suspend(print: impl FnOnce()) {
    BAR.suspend(print);
}

/// Counts rows, and clears the bar when it is dropped.
pub struct Progress {
    done: u64,
    /// When the bar is to appear, if it has yet to.
    due: Option<Instant>,
}

impl Progress {
    /// For `total` rows, if that is known, on their way to `output`.
    pub fn new(total: Option<u64>, output: Option<&Path>) -> Self {
        let template = match total {
            Some(total) => {
                BAR.set_length(total);
                "{wide_bar} {human_pos} of {human_len} rows, {eta} left"
            }
            None => "{human_pos} rows in {elapsed}",
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            BAR.set_style(style);
        }
        // Rows that go to the screen show their own progress.
        let on_screen = output.is_none_or(|path| path == "-") && io::stdout().is_terminal();
        Self { done: 0, due: (!on_screen).then(|| Instant::now() + PATIENCE) }
    }

    pub fn advance(&mut self) {
        self.done += 1;
        if self.done.is_multiple_of(STRIDE) {
            if self.due.take_if(|due| *due <= Instant::now()).is_some() {
                BAR.set_draw_target(ProgressDrawTarget::stderr());
            }
            BAR.set_position(self.done);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        BAR.finish_and_clear();
    }
}
