//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use composure::formats::{Fill, parse_probability};
use composure::model::Probability;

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
    /// Print the model as JSON or CSV
    Convert {
        /// The format to write
        #[arg(long, value_enum, default_value = "json")]
        to: ModelFormat,
        #[command(flatten)]
        input: Input,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Model")]
pub struct Input {
    /// One model, or the files, folder or zip of a set; - for standard input
    #[arg(value_name = "FILE", required_unless_present = "example")]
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

fn example_ids() -> clap::builder::PossibleValuesParser {
    composure::examples::ALL
        .iter()
        .map(|example| example.id)
        .into()
}
