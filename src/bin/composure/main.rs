//! The `composure` command.

mod arguments;
mod commands;
mod files;
mod input;
mod options;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

/// Why a command could not do its work.
type Failure = Box<dyn std::error::Error>;

fn main() -> ExitCode {
    let outcome = commands::run(arguments::Cli::parse().command);
    match outcome.and_then(|outcome| terminal::print(&outcome.text).map(|()| outcome.met)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(failure) => {
            terminal::tell("error", &failure.to_string());
            ExitCode::from(2)
        }
    }
}
