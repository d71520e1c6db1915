//! The answers of several algorithms as CSV, with every digit, for a spreadsheet or a plotting program.

use crate::curve::digits;
use crate::formats::{ResultRow, results_to_csv};
use crate::model::Model;
use crate::solve::{Answer, Status};

/// The answers of some algorithms to one model, a row for each. Where an answer has no set, the
/// cells about its set are empty.
pub fn comparison_csv(model: &Model, answers: &[(&str, Answer)]) -> String {
    let has_costs = model.has_costs();
    let mut header = vec!["algorithm", "status", "target", "milliseconds", "states", "services"];
    header.extend(has_costs.then_some("cost"));
    header.extend(["probability", "exact", "violation_percent", "own_estimate", "names"]);
    let rows = answers.iter().map(|(algorithm, answer)| {
        let status = serde_json::to_string(&answer.status).unwrap_or_default();
        let mut cells = vec![
            (*algorithm).to_owned(),
            status.trim_matches('"').to_owned(),
            model.alpha.to_string(),
            format!("{:.2}", answer.elapsed_ms),
            answer.states.to_string(),
        ];
        if !matches!(answer.status, Status::Infeasible | Status::Unknown) {
            cells.push(answer.services.len().to_string());
            cells.extend(has_costs.then(|| answer.cost.to_string()));
            cells.extend([digits(answer.probability), answer.exact.to_string()]);
            cells.push(digits(answer.violation.unwrap_or(0.0)));
            cells.extend(answer.estimate.map(digits));
        }
        cells.resize(header.len() - 1, String::new());
        ResultRow { cells, names: &answer.services }
    });
    results_to_csv(&header, rows)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::model::Options;
    use crate::solve::solve;
    use crate::testing::model;

    #[test]
    fn an_answer_with_no_set_leaves_its_cells_empty() {
        let model = model(&["A 0.75: q -> y"], "q -> y");
        let mut found = solve(&model, &Options::default(), Duration::MAX);
        (found.elapsed_ms, found.states) = (1.5, 7);
        let csv = comparison_csv(&model, &[("Own", found), ("A*", Answer::unknown("time"))]);
        let rows: Vec<_> = csv.lines().skip(1).collect();
        assert_eq!(
            rows,
            ["Own,optimal,0.7,1.50,7,1,0.75,true,0,,A", "A*,unknown,0.7,0.00,0,,,,,,"]
        );
    }
}
