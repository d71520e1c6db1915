//! Prints our counterparts of the paper's Tables 2 and 3, on generated data at target 0.7.
//!
//!     cargo bench --bench experiments

use std::time::Duration;

use composure::examples::{ICEBE_QUERIES, TRAVEL_SERVICES, icebe, travel};
use composure::model::{Algorithm, Model, Options};
use composure::solve::{Answer, Status, solve};

const TIME_LIMIT: Duration = Duration::from_secs(1);
const SEEDS: u64 = 5;
const USUAL_N: usize = 3;

fn main() {
    let travels = |services| {
        (1..=SEEDS)
            .map(|seed| travel(services, seed))
            .collect::<Vec<_>>()
    };
    heading("Table 2a: travel repositories, n = 3", "Services");
    for services in [19, 25, 30, 40, TRAVEL_SERVICES, 120, 200] {
        row(&services.to_string(), &travels(services), USUAL_N);
    }

    println!("\n### Table 2b: A* on {TRAVEL_SERVICES} travel services\n");
    println!("| n | ms | Services | Met | Violation | States |\n|--:|--:|--:|--:|--:|--:|");
    for n in [1, 2, 3, 5, 10, 30, 100, 300] {
        let runs = Runs::new(&travels(TRAVEL_SERVICES), Algorithm::Astar, n);
        let states = runs.mean(|answer| Some(answer.states as f64), 0);
        println!(
            "| {n} | {} | {} | {states} |",
            runs.cells(),
            runs.violation()
        );
    }

    heading(
        "Table 3: ICEBE-shaped repositories, n = 3",
        "Services, parameters a side",
    );
    for services in [2_156, 4_156, 8_356] {
        for parameters in [4, 16, 32] {
            let queries = (0..ICEBE_QUERIES).map(|query| icebe(services, parameters, query, 1));
            row(
                &format!("{services}, {parameters}"),
                &queries.collect::<Vec<_>>(),
                USUAL_N,
            );
        }
    }
}

fn heading(title: &str, first: &str) {
    println!("\n### {title}\n");
    println!(
        "| {first} | Out of reach | Exhaustive ms | Services | Met | A* ms | Services | Met | Violation \
         | Composure ms | Services | Met | Proved |\n{}|",
        "|--:".repeat(13)
    );
}

fn row(name: &str, models: &[Model], n: usize) {
    let [exhaustive, astar, best] = [Algorithm::Exhaustive, Algorithm::Astar, Algorithm::Best]
        .map(|algorithm| Runs::new(models, algorithm, n));
    println!(
        "| {name} | {} | {} | {} | {} | {} | {} |",
        best.share(|answer| answer.status == Status::Infeasible),
        exhaustive.cells(),
        astar.cells(),
        astar.violation(),
        best.cells(),
        best.share(|answer| answer.status == Status::Optimal),
    );
}

/// One solver's answers to the models of a row.
struct Runs(Vec<Answer>);

impl Runs {
    fn new(models: &[Model], algorithm: Algorithm, n: usize) -> Self {
        let mut options = Options::default();
        (options.algorithm, options.neighbours) = (algorithm, n);
        Self(
            models
                .iter()
                .map(|model| solve(model, &options, TIME_LIMIT))
                .collect(),
        )
    }

    /// The mean time, the mean size of the sets returned, and how many met the target.
    fn cells(&self) -> String {
        let size =
            |answer: &Answer| (!answer.services.is_empty()).then_some(answer.services.len() as f64);
        let time = self.mean(|answer| Some(answer.elapsed_ms), 1);
        format!(
            "{time} | {} | {}",
            self.mean(size, 1),
            self.share(Answer::meets_target)
        )
    }

    fn violation(&self) -> String {
        self.mean(|answer| answer.violation, 1) + "%"
    }

    fn share(&self, holds: impl Fn(&Answer) -> bool) -> String {
        format!(
            "{}/{}",
            self.0.iter().filter(|answer| holds(answer)).count(),
            self.0.len()
        )
    }

    fn mean(&self, value: impl Fn(&Answer) -> Option<f64>, decimals: usize) -> String {
        let values: Vec<f64> = self.0.iter().filter_map(value).collect();
        match values.len() {
            0 => "–".into(),
            count => format!("{:.decimals$}", values.iter().sum::<f64>() / count as f64),
        }
    }
}
