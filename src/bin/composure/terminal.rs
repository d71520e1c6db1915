//! Standard output and standard error. Neither being closed is a reason to panic.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::ops::ControlFlow;

use crate::Failure;

/// Writes a command's result, with one line end after it.
pub fn print(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{}", text.strip_suffix('\n').unwrap_or(text)) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub fn tell(label: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{label}: {}", printable(message));
}

/// Text from a file, with nothing left in it that could steer the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The same for several lines.
pub fn printable_lines(text: &str) -> String {
    text.lines().map(printable).collect::<Vec<_>>().join("\n")
}

/// A line on standard error that is rewritten in place, and wiped when dropped. It shows only
/// in a terminal.
#[derive(Default)]
pub struct StatusLine {
    width: usize,
}

impl StatusLine {
    /// Shows how far a search is, and lets it go on.
    pub fn show_progress(&mut self, found: &str, elapsed_ms: f64) -> ControlFlow<()> {
        if io::stderr().is_terminal() {
            self.show(&format!("{found}searching… {:.1} s", elapsed_ms / 1e3));
        }
        ControlFlow::Continue(())
    }

    fn show(&mut self, text: &str) {
        self.width = self.width.max(text.chars().count());
        let _ = write!(io::stderr(), "\r{text:0$}\r", self.width);
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if self.width > 0 {
            self.show("");
        }
    }
}
