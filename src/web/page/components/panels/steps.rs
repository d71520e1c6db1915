//! The paper's method, a step at a time.

use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::parts::{body, group, progress, row, select, sentence, span, table, text, toggle};
use super::solver::name;
use crate::draw::View;
use crate::explain::steps::{Phase, Step, Trace, decimals};
use crate::model::{Algorithm, Probability};
use crate::web::page::browser::dom::{closest, value_of};
use crate::web::page::components::act;
use crate::web::page::components::controls::{Icon, icon_button};
use crate::web::page::engine::jobs::Steps;
use crate::web::page::hooks::{use_event, use_light, use_panel_job, use_select, use_timeout};
use crate::web::page::state::{Action, Panel, Spotlight};
use crate::web::page::store::{self, dispatch};
use crate::words::{count, number};

/// When playing, a step stays this long, and longer for each letter of its sentence.
const STAY_MS: u32 = 1_200;
const LETTER_MS: u32 = 15;

#[component]
pub fn StepsPanel() -> Html {
    let (wished, algorithm, target) =
        use_select(|state| (state.step, state.traced(), state.model.alpha));
    let outcome = use_panel_job(Some(Steps(algorithm)));
    let playing = use_state(|| false);
    let trace = outcome.output.as_deref();
    let last = trace.map_or(0, |trace| trace.steps.len() - 1);
    let place = wished.min(last);
    let is_playing = *playing && place < last;

    use_light(trace.map(|trace| spotlight(trace, place)));
    use_view(trace.map(|trace| view_for(trace.steps[place].phase)));
    let stay = trace.map(|trace| STAY_MS + LETTER_MS * trace.steps[place].sentence.len() as u32);
    let wait = stay.filter(|_| is_playing && outcome.is_current);
    let set_playing = playing.setter();
    let go = Callback::from(move |(to, plays): (usize, bool)| {
        set_playing.set(plays && to < last);
        dispatch(Action::SetStep(to.min(last)));
    });
    use_timeout(wait.map(|stay| (place, stay)), go.reform(move |()| (place + 1, true)));
    let is_ready = trace.is_some();
    let turn = move |event: Event| Some((turned(&event, place).filter(|_| is_ready)?, false));
    let pager = go.clone();
    use_event(
        None,
        "keydown",
        Callback::from(move |event| turn(event).into_iter().for_each(|to| pager.emit(to))),
    );

    let Some(trace) = trace else {
        return progress(&outcome);
    };
    let step = &trace.steps[place];
    let to = |to: usize, plays: bool| go.reform(move |_| (to, plays));
    let oninput =
        go.reform(|event: InputEvent| (value_of(&event).parse::<usize>().unwrap_or(1) - 1, false));
    let position = format!("Step {} of {}", place + 1, last + 1);
    let player = vec![
        icon_button(Icon::Left, "Previous step", to(place.saturating_sub(1), false)),
        if is_playing {
            icon_button(Icon::Pause, "Pause", to(place, false))
        } else {
            icon_button(Icon::Play, "Play", to(if place == last { 0 } else { place }, true))
        },
        icon_button(Icon::Right, "Next step", to(place + 1, false)),
        html! {
            <input type="range" aria-label="Step" min="1" max={(last + 1).to_string()} value={(place + 1).to_string()}
                style={format!("--value:{}", place as f64 / last.max(1) as f64)} {oninput} />
        },
        span("position", &position),
        phases(trace, step.phase, &go),
        methods(algorithm),
    ];
    let mut story = vec![sentence(&step.sentence)];
    if trace.left_out > 0 {
        let steps = count(trace.left_out as usize, "step");
        story.push(text(
            "hint",
            &format!("This trace is capped: it leaves out {steps}, and says where."),
        ));
    }
    let scene = group("scene", vec![group("story", story), rows(step, target)]);
    body("steps", outcome.is_current, vec![group("player", player), scene])
}

fn view_for(phase: Phase) -> View {
    match phase {
        Phase::Building | Phase::Pruning | Phase::Layering | Phase::Result => View::Dependency,
        Phase::Growing | Phase::Plans | Phase::Unions | Phase::Searching => View::Hyper,
    }
}

/// Where there is room for one drawing, shows the network that the steps turn to. At first it
/// keeps either network, since a link may have asked for it.
#[hook]
fn use_view(wanted: Option<View>) {
    let is_first = use_mut_ref(|| true);
    use_effect_with(wanted, move |&wanted| {
        let Some(view) = wanted else { return };
        let is_network = store::read(|state| matches!(state.view, View::Dependency | View::Hyper));
        if !(is_first.replace(false) && is_network) {
            dispatch(Action::ShowView(view));
        }
    });
}

fn spotlight(trace: &Trace, place: usize) -> Spotlight {
    match &trace.steps[place] {
        step if step.phase == Phase::Result => Spotlight::Services(step.lit.services.clone()),
        _ => Spotlight::Step(trace.picture(place)),
    }
}

/// Where a key leads: Page Up and Page Down, which a presenter's remote sends, or an arrow.
fn turned(event: &Event, place: usize) -> Option<usize> {
    let key = event.dyn_ref::<KeyboardEvent>()?;
    // The player's own slider would jump a tenth of the way on a remote's key.
    let is_taken = closest(event, "input, select, textarea, dialog, .sidebar, .table, .text-form")
        .is_some()
        && !(key.key().starts_with("Page") && closest(event, ".player").is_some());
    if is_taken || key.ctrl_key() || key.meta_key() || key.alt_key() {
        return None;
    }
    let takes_arrows = closest(event, ".canvas").is_none()
        && (closest(event, ".panels").is_some() || store::read(|state| state.presenting));
    let to = match (key.key().as_str(), takes_arrows) {
        ("PageUp", _) | ("ArrowLeft", true) => place.saturating_sub(1),
        ("PageDown", _) | ("ArrowRight", true) => place + 1,
        _ => return None,
    };
    event.prevent_default();
    Some(to)
}

/// Names the current phase, and jumps to the beginning of any.
fn phases(trace: &Trace, current: Phase, go: &Callback<(usize, bool)>) -> Html {
    let (mut titles, mut starts, mut chosen) = (Vec::new(), Vec::new(), 0);
    for (place, step) in trace.steps.iter().enumerate() {
        if titles.last() != Some(&step.phase.title()) {
            chosen += usize::from(step.phase < current);
            titles.push(step.phase.title());
            starts.push(place);
        }
    }
    select("Phase", &titles, chosen, &go.reform(move |phase: usize| (starts[phase], false)))
}

/// They choose what is traced, and leave the solver alone.
fn methods(traced: Algorithm) -> Html {
    let method = |algorithm| {
        let onclick = act(move || Action::ShowPanel(Some(Panel::Steps(Some(algorithm)))));
        toggle(name(algorithm), "", algorithm == traced, onclick)
    };
    group("methods", vec![method(Algorithm::Exhaustive), method(Algorithm::Astar)])
}

/// The terms of inclusion and exclusion, or A*'s open list.
fn rows(step: &Step, target: Probability) -> Html {
    let (mut rows, mut sum) = (Vec::new(), 0.0);
    for term in &step.terms {
        let plans: Vec<String> = term.plans.iter().map(usize::to_string).collect();
        let sign = if term.coefficient < 0.0 { '−' } else { '+' };
        let times = match term.coefficient.abs() {
            1.0 => String::new(),
            times => format!("{} × ", number(times)),
        };
        sum += term.coefficient * term.probability;
        let value = format!("{sign} {times}{}", decimals(term.probability, target));
        let so_far =
            if (0.0..1.0).contains(&sum) { decimals(sum, target) } else { format!("{sum:.4}") };
        rows.push(row("", plans.join(" ∩ ").into(), vec![value.into(), so_far.into()]));
    }
    for state in &step.open {
        let mut cells =
            Vec::from([state.g, state.h, state.f].map(|cost| Html::from(cost.to_string())));
        cells.push(decimals(state.estimate, target).into());
        rows.push(row("", state.state.as_str().into(), cells));
    }
    if step.rows_left_out > 0 {
        let rest = format!("and {} more", number(step.rows_left_out as f64));
        rows.push(row("quiet-row", rest.into(), Vec::new()));
    }
    if !step.terms.is_empty() {
        table("Inclusion and exclusion", &["Plans that all succeed", "Term", "Sum so far"], rows)
    } else if !step.open.is_empty() {
        table("Open list", &["Open list, next first", "g", "h", "f", "Estimate"], rows)
    } else if step.phase == Phase::Searching && !step.lit.hyper_nodes.is_empty() {
        text("table empty", "The open list is now empty.")
    } else {
        Html::default()
    }
}
