//! The `composure` command.

mod arguments;
mod input;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use composure::formats;

use arguments::{Cli, Command, ModelFormat};

/// Why a command could not do its work.
type Failure = Box<dyn std::error::Error>;

/// What a command prints, and whether the target was met.
struct Outcome {
    text: String,
    met: bool,
}

impl From<String> for Outcome {
    fn from(text: String) -> Self {
        Self { text, met: true }
    }
}

fn main() -> ExitCode {
    match run(Cli::parse().command).and_then(|outcome| print(&outcome)) {
        Ok(code) => code,
        Err(failure) => {
            tell("error", &failure.to_string());
            ExitCode::from(2)
        }
    }
}

fn run(command: Command) -> Result<Outcome, Failure> {
    match command {
        Command::Convert { input, to } => convert(&input, to),
    }
}

fn convert(input: &arguments::Input, to: ModelFormat) -> Result<Outcome, Failure> {
    let model = input::load(input)?.model;
    Ok(Outcome::from(match to {
        ModelFormat::Json => formats::to_json(&model),
        ModelFormat::Csv => {
            let (text, lost) = formats::to_csv(&model);
            if !lost.is_empty() {
                tell("note", &format!("CSV cannot hold {}", lost.join(", ")));
            }
            text
        }
    }))
}

fn print(outcome: &Outcome) -> Result<ExitCode, Failure> {
    let mut stdout = std::io::stdout().lock();
    match writeln!(
        stdout,
        "{}",
        outcome.text.strip_suffix('\n').unwrap_or(&outcome.text)
    ) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(ExitCode::from(u8::from(!outcome.met))),
    }
}

/// Writes a line to standard error, if that can be written to.
fn tell(label: &str, message: &str) {
    let _ = writeln!(std::io::stderr(), "{label}: {}", printable(message));
}

/// Text from a file, with nothing left in it that could steer the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
