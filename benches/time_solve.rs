//! Solves the model on standard input again and again, each time from nothing, and prints the
//! least time in milliseconds. It uses only what release 1 had, so it builds against any release.

use std::time::{Duration, Instant};

use composure::{Options, Status};

const PATIENCE: Duration = Duration::from_millis(6);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let model = composure::from_json(&std::io::read_to_string(std::io::stdin())?)?;
    let (start, mut least) = (Instant::now(), f64::INFINITY);
    while start.elapsed() < PATIENCE {
        let answer = composure::solve(&model, &Options::default(), Duration::from_secs(2));
        if matches!(answer.status, Status::Optimal | Status::Infeasible) {
            least = least.min(answer.elapsed_ms);
        }
    }
    println!("{least}");
    Ok(())
}
