//! Prints our counterparts of the paper's Tables 2 and 3, on generated data at target 0.7.
//!
//!     cargo bench --bench experiments

use std::time::Duration;

use composure::internals::examples::{ICEBE_QUERIES, TRAVEL_SERVICES, icebe, travel};
use composure::{Algorithm, Answer, Model, Options, Status, solve};

const TIME_LIMIT: Duration = Duration::from_secs(1);
const SEEDS: u64 = 5;
const USUAL_N: usize = 3;

fn main() {
    for (table, flight_only) in
        [("2a: the whole trip", false), ("2b: only the flight ticket", true)]
    {
        heading(&format!("Table {table}, n = {USUAL_N}"), "Repository");
        for services in [19, 25, 30, 40, TRAVEL_SERVICES, 120, 200] {
            row(&services.to_string(), &travels(services, flight_only));
        }
    }

    println!("\n### Table 2c: A* against n, on {TRAVEL_SERVICES} travel services\n");
    println!(
        "| n | Whole trip: ms | Size | Met | Violation | Flight only: ms | Size | Met | Violation |"
    );
    println!("{}|", "|--:".repeat(9));
    for n in [1, 2, 3, 5, 10, 30, 100] {
        let [trip, flight] = [false, true].map(|flight_only| {
            let runs = Runs::new(&travels(TRAVEL_SERVICES, flight_only), Algorithm::Astar, n);
            format!("{} | {}", runs.cells(), runs.violation())
        });
        println!("| {n} | {trip} | {flight} |");
    }

    heading(
        &format!("Table 3: ICEBE-shaped repositories, n = {USUAL_N}"),
        "Repository, parameters",
    );
    for services in [2_156, 8_356] {
        for parameters in [1, 4, 16, 32] {
            let queries = (0..ICEBE_QUERIES).map(|query| icebe(services, parameters, query, 1));
            row(&format!("{services}, {parameters}"), &queries.collect::<Vec<_>>());
        }
    }
}

fn travels(services: usize, flight_only: bool) -> Vec<Model> {
    let generate = |seed| {
        let mut model = travel(services, seed);
        model.query.wanted.retain(|wanted| !flight_only || wanted == "FlightTicket");
        model
    };
    (1..=SEEDS).map(generate).collect()
}

fn heading(title: &str, first: &str) {
    println!("\n### {title}\n");
    println!(
        "| {first} | Out of reach | Exhaustive: ms | Size | Met | Gave up | A*: ms | Size | Met \
         | Violation | Composure: ms | Size | Met | Proved |\n{}|",
        "|--:".repeat(14)
    );
}

fn row(name: &str, models: &[Model]) {
    let [exhaustive, astar, best] = [Algorithm::Exhaustive, Algorithm::Astar, Algorithm::Best]
        .map(|algorithm| Runs::new(models, algorithm, USUAL_N));
    let cells = [
        best.share(|answer| answer.status == Status::Infeasible),
        exhaustive.cells(),
        exhaustive.share(|answer| answer.status == Status::Unknown),
        astar.cells(),
        astar.violation(),
        best.cells(),
        best.share(|answer| answer.status == Status::Optimal),
    ];
    println!("| {name} | {} |", cells.join(" | "));
}

/// One solver's answers to the models of a row.
struct Runs(Vec<Answer>);

impl Runs {
    fn new(models: &[Model], algorithm: Algorithm, n: usize) -> Self {
        let mut options = Options::default();
        (options.algorithm, options.neighbours) = (algorithm, n);
        Self(models.iter().map(|model| solve(model, &options, TIME_LIMIT)).collect())
    }

    /// The mean time, the mean size of the sets returned, and how many met the target.
    fn cells(&self) -> String {
        let size =
            |answer: &Answer| (!answer.services.is_empty()).then_some(answer.services.len() as f64);
        let time = self.mean(|answer| Some(answer.elapsed_ms), 1);
        format!("{time} | {} | {}", self.mean(size, 1), self.share(Answer::meets_target))
    }

    fn violation(&self) -> String {
        self.mean(|answer| answer.violation, 1) + "%"
    }

    fn share(&self, holds: impl Fn(&Answer) -> bool) -> String {
        format!("{}/{}", self.0.iter().filter(|answer| holds(answer)).count(), self.0.len())
    }

    fn mean(&self, value: impl Fn(&Answer) -> Option<f64>, decimals: usize) -> String {
        let values: Vec<f64> = self.0.iter().filter_map(value).collect();
        match values.len() {
            0 => "–".into(),
            count => format!("{:.decimals$}", values.iter().sum::<f64>() / count as f64),
        }
    }
}
