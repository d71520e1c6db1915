//! What each command does.

use std::rc::Rc;
use std::time::Duration;

use composure::internals::{Pruning, Relevance, Solver, link, to_csv};
use composure::{Answer, Format, Model, Options, View};

use crate::arguments::{Command, Drawing, DrawingFormat, Input, ModelFormat, Search};
use crate::terminal::{StatusLine, tell};
use crate::{Failure, input, report};

/// How often progress is shown.
const PROGRESS_STEP: Duration = Duration::from_millis(100);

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
            if json { serde_json::to_string(&answer)? } else { report::answer(&model, &answer) }
        }
        Command::Probability { services, json, time, input } => {
            probability(&input, services.as_deref(), time.limit, json)?
        }
        Command::Convert { to, input } => convert(&input, to)?,
        Command::Draw { view, to, time, search, input } => {
            let (model, answer) = answer(&input, &search, time.limit)?;
            drawing(&model, &answer, view, to)?
        }
        Command::Link { base, relevant, search, input } => share(&input, &search, &base, relevant)?,
    };
    Ok(Outcome { text, met })
}

fn answer(input: &Input, search: &Search, limit: Duration) -> Result<(Rc<Model>, Answer), Failure> {
    let model = Rc::new(input::load_question(input)?);
    let options = input::options(search, &model)?;
    let answer = match StatusLine::new() {
        Some(line) => solve_with_progress(&model, &options, limit, line),
        None => composure::solve(&model, &options, limit),
    };
    Ok((model, answer))
}

fn solve_with_progress(
    model: &Rc<Model>,
    options: &Options,
    limit: Duration,
    mut line: StatusLine,
) -> Answer {
    let mut task = Solver::default().start(Rc::clone(model), options);
    let mut best = None;
    loop {
        best = task.advance(PROGRESS_STEP.min(limit.saturating_sub(task.elapsed()))).or(best);
        if task.is_done() || task.elapsed() >= limit {
            break;
        }
        line.show(&report::progress(best.as_ref(), task.elapsed()));
    }
    // With no time, the solver words the "unknown" answer.
    let mut answer = best.unwrap_or_else(|| composure::solve(model, options, Duration::ZERO));
    answer.elapsed_ms = task.elapsed().as_secs_f64() * 1e3;
    answer
}

fn probability(
    input: &Input,
    lists: Option<&[String]>,
    limit: Duration,
    json: bool,
) -> Result<String, Failure> {
    let model = input::load_question(input)?;
    let services = lists.map(|lists| input::services("--services", lists, &model)).transpose()?;
    let estimate = composure::probability(&model, services.as_deref(), limit)?;
    if json {
        return Ok(serde_json::to_string(&estimate)?);
    }
    Ok(report::probability(&model, services.map(|names| names.len()), estimate))
}

fn convert(input: &Input, to: ModelFormat) -> Result<String, Failure> {
    let model = input::load(input)?.model;
    Ok(match to {
        ModelFormat::Json => composure::to_json(&model),
        ModelFormat::Csv => {
            let (text, lost) = to_csv(&model);
            if !lost.is_empty() {
                tell("note", &format!("CSV cannot hold {}", lost.join(", ")));
            }
            text
        }
    })
}

fn drawing(
    model: &Model,
    answer: &Answer,
    view: Drawing,
    to: DrawingFormat,
) -> Result<String, Failure> {
    if !answer.meets_target() {
        tell("note", &report::headline(model, answer));
    }
    let view = match view {
        Drawing::Dependency => View::Dependency,
        Drawing::Hyper => View::Hyper,
    };
    let format = match to {
        DrawingFormat::Svg => Format::Svg,
        DrawingFormat::Dot => Format::Dot,
    };
    Ok(composure::draw(model, Some(answer), view, format)?)
}

fn share(input: &Input, search: &Search, base: &str, relevant: bool) -> Result<String, Failure> {
    let mut model = input::load(input)?.model;
    let mut view = link::View::default();
    view.options = input::options(search, &model)?;
    if relevant {
        let relevance = Pruning::new(&model).relevance;
        model = link::excerpt(&model, &|index| {
            relevance[index] == Relevance::Relevant
                || view.options.required.contains(&model.services[index].name)
        });
    }
    let (page, _) = base.split_once('#').unwrap_or((base, ""));
    let link = format!("{page}#{}", link::encode(&model, &view)?);
    if link.len() > link::SAFE_LENGTH {
        let advice = if relevant { "" } else { "; --relevant may shorten it" };
        let length = link.len();
        tell(
            "note",
            &format!(
                "the link has {length} characters, and some programs cut those over {}{advice}",
                link::SAFE_LENGTH
            ),
        );
    }
    Ok(link)
}
