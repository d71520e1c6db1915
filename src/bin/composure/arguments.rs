//! The commands and their flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use composure::Probability;
use composure::internals::{Fill, parse_probability};

/// Finds the fewest unreliable services that together succeed often enough.
#[derive(Parser)]
#[command(version, after_help = EXIT_CODES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str = "Exit status: 0 done, and the target met; 1 target not met; 2 bad input.";

#[derive(Subcommand)]
pub enum Command {
    /// Find the fewest services that meet the target
    Solve {
        /// Print the answer as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        time: TimeLimit,
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        input: Input,
    },
    /// Compute the probability that a set of services succeeds
    Probability {
        /// The services in the set [default: all]
        #[arg(long, value_name = "A,B")]
        services: Option<Vec<String>>,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        time: TimeLimit,
        #[command(flatten)]
        input: Input,
    },
    /// Print the model as JSON or CSV
    Convert {
        /// The format to write
        #[arg(long, value_enum, default_value = "json")]
        to: ModelFormat,
        #[command(flatten)]
        input: Input,
    },
    /// Draw a network, with the answer marked
    Draw {
        /// The network to draw
        #[arg(long, value_enum, default_value = "dependency")]
        view: Drawing,
        /// The format to write
        #[arg(long, value_enum, default_value = "svg")]
        to: DrawingFormat,
        #[command(flatten)]
        time: TimeLimit,
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        input: Input,
    },
    /// Make a link that opens the model in the page
    Link {
        /// The address of the page
        #[arg(long, value_name = "URL", default_value = "http://localhost:8080/")]
        base: String,
        /// Leave out the services that the query cannot use
        #[arg(long)]
        relevant: bool,
        #[command(flatten)]
        search: Search,
        #[command(flatten)]
        input: Input,
    },
}

#[derive(Args)]
pub struct TimeLimit {
    /// Stop after this long, with the best result so far
    #[arg(long = "time-limit", value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = parse_seconds, allow_negative_numbers = true)]
    pub limit: Duration,
}

#[derive(Args)]
#[command(next_help_heading = "Solver")]
pub struct Search {
    /// Composure's own search, or one of the paper's two methods
    #[arg(long, value_enum, default_value = "best")]
    pub algorithm: Method,
    /// The most neighbours that A* generates for a state [default: 3]
    #[arg(long, value_name = "N", alias = "neighbors")]
    pub neighbours: Option<NonZeroUsize>,
    /// Services that the answer must hold
    #[arg(long, value_name = "A,B")]
    pub require: Vec<String>,
    /// Services that the answer must not hold
    #[arg(long, value_name = "A,B")]
    pub forbid: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Model")]
pub struct Input {
    /// One model, or the files, folder or zip of a set, or a link; - for standard input
    #[arg(value_name = "FILE", required_unless_present = "example", help_heading = "Arguments")]
    pub files: Vec<PathBuf>,
    /// Use a built-in example instead of files
    #[arg(long, value_name = "ID", conflicts_with = "files", value_parser = example_ids())]
    pub example: Option<String>,
    /// The target probability, such as 0.9 or 90% [default: the model's, or 0.7]
    #[arg(long, value_name = "A", value_parser = parse_probability, allow_negative_numbers = true)]
    pub alpha: Option<Probability>,
    /// Give or replace the parameters that are there from the start
    #[arg(long, value_name = "A,B")]
    pub provided: Option<Vec<String>>,
    /// Give or replace the parameters that are wanted
    #[arg(long, value_name = "A,B")]
    pub wanted: Option<Vec<String>>,
    /// Choose among the queries of a set, by name or by number from 1
    #[arg(long, value_name = "NAME")]
    pub query: Option<String>,
    /// Set every availability to a value (0.9) or a draw from a range (0.8..0.99)
    #[arg(long, value_name = "P")]
    pub fill_availability: Option<Fill>,
    /// Set every output probability likewise
    #[arg(long, value_name = "P")]
    pub fill_outputs: Option<Fill>,
    /// The seed for those draws
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// The encoding of files that are not Unicode, such as windows-1251
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ModelFormat {
    Json,
    Csv,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    Best,
    Exhaustive,
    Astar,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Drawing {
    Dependency,
    Hyper,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DrawingFormat {
    Svg,
    Dot,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    match text.replace(',', ".").parse() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 2.5, or inf"),
    }
}

fn example_ids() -> clap::builder::PossibleValuesParser {
    composure::internals::examples::ALL.iter().map(|example| example.id).into()
}
