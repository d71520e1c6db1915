//! The commands and their flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use composure::{
    ColumnChoice, Diagram, Direction, Figure, Fill, Format, Minimise, Probability, Width,
    parse_probability,
};

/// Finds the fewest, or the cheapest, unreliable services that together succeed often enough.
#[derive(Parser)]
#[command(version, after_help = EXIT_CODES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str = "Exit status: 0 done, and the target met; 1 target not met; 2 bad input.";

#[derive(Subcommand)]
pub enum Command {
    /// Find the fewest, or the cheapest, services that meet the target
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
    /// Print as CSV the best probability for each size or cost, and whether it is proved
    Tradeoff {
        /// Print the curve as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        time: TimeLimit,
        #[command(flatten)]
        constraints: Constraints,
        #[command(flatten)]
        input: Input,
    },
    /// Print the model as JSON, text or CSV
    Convert {
        /// The format to write
        #[arg(long, value_enum, default_value = "json")]
        to: ModelFormat,
        #[command(flatten)]
        input: Input,
    },
    /// Draw a network with the answer marked, or the answer alone
    Draw {
        #[command(flatten)]
        picture: Picture,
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

#[derive(Args, Clone, Copy)]
pub struct Picture {
    /// One of the two networks, or the answer as a block diagram
    #[arg(long, value_enum, default_value = "dependency")]
    view: Drawing,
    /// The format to write
    #[arg(long, value_enum, default_value = "svg")]
    to: DrawingFormat,
    /// The width on paper, such as 180mm, 8.5cm or 7in [default: what suits the type]
    #[arg(long)]
    width: Option<Width>,
    /// The way the drawing runs [default: what suits its shape]
    #[arg(long, value_enum)]
    direction: Option<Heading>,
}

impl From<Picture> for Figure {
    fn from(picture: Picture) -> Self {
        let mut figure = Self::new(match picture.view {
            Drawing::Dependency => Diagram::Dependency,
            Drawing::Hyper => Diagram::Hyper,
            Drawing::Plan => Diagram::Plan,
        });
        figure.format = match picture.to {
            DrawingFormat::Svg => Format::Svg,
            DrawingFormat::Dot => Format::Dot,
        };
        figure.direction = picture.direction.map(|heading| match heading {
            Heading::Right => Direction::Right,
            Heading::Down => Direction::Down,
        });
        figure.width = picture.width;
        figure
    }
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
    #[command(flatten)]
    pub constraints: Constraints,
}

#[derive(Args)]
#[command(next_help_heading = "Solver")]
pub struct Constraints {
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
    /// What the answer has the least of [default: the model's, or services]
    #[arg(long, value_enum, value_name = "WHAT", alias = "minimize")]
    pub minimise: Option<Objective>,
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
    /// Say what a table's column holds, by header or number, such as Up=availability or 3=ignore
    #[arg(long = "column", value_name = "HEADER=MEANING")]
    pub columns: Vec<ColumnChoice>,
    /// The row of a table's header, or 0 if it has none
    #[arg(long, value_name = "N")]
    pub header_row: Option<usize>,
    /// The sheet of a workbook that holds the services
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ModelFormat {
    Json,
    Text,
    Csv,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    Best,
    Exhaustive,
    Astar,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Objective {
    Services,
    Cost,
}

impl From<Objective> for Minimise {
    fn from(objective: Objective) -> Self {
        match objective {
            Objective::Services => Self::Services,
            Objective::Cost => Self::Cost,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Drawing {
    Dependency,
    Hyper,
    Plan,
}

#[derive(Clone, Copy, ValueEnum)]
enum Heading {
    Right,
    Down,
}

#[derive(Clone, Copy, ValueEnum)]
enum DrawingFormat {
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
    composure::Example::all().iter().map(|example| example.id).into()
}
