//! What each command does.

use std::time::Duration;

use composure::{Answer, Figure, Minimise, Model, TradeOff, limits};

use crate::arguments::{Command, Constraints, Input, ModelFormat, Search};
use crate::terminal::{StatusLine, printable_lines, tell};
use crate::{Failure, input, options};

/// What a command prints, and whether the target was met.
pub struct Outcome {
    pub text: String,
    pub met: bool,
}

pub fn run(command: Command) -> Result<Outcome, Failure> {
    let mut met = true;
    let text = match command {
        Command::Solve { json, time, search, input } => {
            let (model, answer) = answer(&input, &search, time.limit)?;
            met = answer.meets_target();
            if json {
                serde_json::to_string(&answer)?
            } else {
                printable_lines(&answer.describe(&model))
            }
        }
        Command::Probability { services, json, time, input } => {
            probability(&input, services.as_deref(), time.limit, json)?
        }
        Command::Tradeoff { json, time, constraints, input } => {
            let (model, curve) = trade_off(&input, &constraints, time.limit)?;
            if json { serde_json::to_string(&curve)? } else { curve.to_csv(&model) }
        }
        Command::Convert { to, input } => convert(&input, to)?,
        Command::Draw { picture, time, search, input } => {
            let (model, answer) = answer(&input, &search, time.limit)?;
            draw(&model, &answer, picture.into())?
        }
        Command::Link { base, relevant, search, input } => link(&input, &search, &base, relevant)?,
    };
    Ok(Outcome { text, met })
}

fn answer(input: &Input, search: &Search, limit: Duration) -> Result<(Model, Answer), Failure> {
    let model = input::load_question(input)?;
    let options = search.options(&model)?;
    let mut line = StatusLine::default();
    let answer = composure::solve_with(&model, &options, limit, |best| {
        let found = match model.minimise {
            _ if !best.meets_target() => String::new(),
            Minimise::Cost => format!("best cost {}, bound {}, ", best.cost, best.cost_bound),
            _ => format!("best size {}, bound {}, ", best.services.len(), best.lower_bound),
        };
        line.show_progress(&found, best.elapsed_ms)
    })?;
    Ok((model, answer))
}

fn trade_off(
    input: &Input,
    constraints: &Constraints,
    limit: Duration,
) -> Result<(Model, TradeOff), Failure> {
    let model = input::load_question(input)?;
    let options = constraints.options(&model)?;
    let mut line = StatusLine::default();
    let curve = composure::trade_off_with(&model, &options, limit, |curve| {
        let proved = curve.points.iter().filter(|point| point.proved).count();
        line.show_progress(
            &format!("{proved} of {} proved, ", curve.points.len()),
            curve.elapsed_ms,
        )
    })?;
    drop(line);
    match &curve.limit {
        Some(limit) => tell("note", limit),
        None if curve.points.is_empty() => tell("note", "no set of services can succeed"),
        None => {}
    }
    Ok((model, curve))
}

fn probability(
    input: &Input,
    lists: Option<&[String]>,
    limit: Duration,
    json: bool,
) -> Result<String, Failure> {
    let model = input::load_question(input)?;
    let services = lists.map(|lists| options::services("--services", lists, &model)).transpose()?;
    let estimate = composure::probability(&model, services.as_deref(), limit)?;
    Ok(if json { serde_json::to_string(&estimate)? } else { estimate.describe() })
}

fn convert(input: &Input, to: ModelFormat) -> Result<String, Failure> {
    let model = input::load(input)?.model;
    Ok(match to {
        ModelFormat::Json => composure::to_json(&model),
        ModelFormat::Text => composure::to_text(&model),
        ModelFormat::Csv => {
            let (text, lost) = composure::to_csv(&model);
            if !lost.is_empty() {
                tell("note", &format!("CSV cannot hold {}", lost.join(", ")));
            }
            text
        }
    })
}

fn draw(model: &Model, answer: &Answer, figure: Figure) -> Result<String, Failure> {
    if !answer.meets_target() {
        let description = answer.describe(model);
        let (summary, _stages) = description.split_once("\n\n").unwrap_or((&description, ""));
        tell("note", summary);
    }
    let rendering = figure.draw(model, Some(answer))?;
    if let Some(warning) = rendering.warning() {
        tell("note", &warning);
    }
    Ok(rendering.content)
}

fn link(input: &Input, search: &Search, base: &str, relevant: bool) -> Result<String, Failure> {
    let mut model = input::load(input)?.model;
    let options = search.options(&model)?;
    if relevant {
        model = composure::relevant_part(&model, &options);
    }
    let link = composure::to_link(&model, &options, base)?;
    let (length, safe) = (link.len(), limits::SAFE_LINK_LENGTH);
    if length > safe {
        let advice = if relevant { "" } else { "; --relevant may shorten it" };
        let problem =
            format!("the link has {length} characters, and some programs cut those over {safe}");
        tell("note", &format!("{problem}{advice}"));
    }
    Ok(link)
}
