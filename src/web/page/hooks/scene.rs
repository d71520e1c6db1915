//! Keeping a scene laid out for the model, with as few changes as can be.

use gloo::timers::callback::Timeout;
use rustc_hash::FxHashSet;
use yew::prelude::*;

use super::{use_job, use_select};
use crate::draw::{Request, Scene, View};
use crate::web::page::engine::Follows;
use crate::web::page::engine::jobs::Layout;
use crate::web::page::state::{Shared, State};
use crate::web::page::store;

/// A pane must grow or shrink by this share before its scene is laid out again.
const RESIZE: f32 = 0.15;
/// A scene stays this long for each of its nodes before it is laid out for another answer, so
/// that a large one neither churns nor slows a drag.
const REST_MS_PER_NODE: u32 = 2;

/// A scene to show.
#[derive(Clone, PartialEq)]
pub struct Drawn {
    /// The newest scene.
    pub scene: Shared<Scene>,
    /// Whether the model's structure has changed since, so that its indices mean nothing.
    pub is_stale: bool,
}

/// Lays out a view for a pane of `size`, with the hyper nodes in `expanded` opened. It is laid out
/// again only for a new structure, or to bring in what a partial scene lacks.
#[hook]
pub fn use_scene(view: View, size: Option<[f32; 2]>, expanded: &[u32]) -> Option<Drawn> {
    let structure = use_select(|state| state.revisions.of(Follows::Structure));
    // What `next_layout` looks at.
    use_select(|state| (state.solution.heard, state.solution.answer.clone()));
    use_select(|state| (state.selected, state.spotlight.clone()));

    let asked = use_mut_ref(|| None::<Layout>);
    let outcome = use_job(asked.borrow().clone());
    let update = use_force_update();
    let rested = use_state(|| None);
    let rest = rested.setter();
    use_effect_with(outcome.output.clone(), move |scene| {
        let nodes = scene.as_ref().map_or(0, |scene| scene.nodes.len() as u32);
        let scene = scene.clone();
        let timer = Timeout::new(nodes * REST_MS_PER_NODE, move || rest.set(scene));
        move || drop(timer)
    });
    if let Some(size) = size {
        let mut request = Request::new(view, Vec::new());
        request.expanded = expanded.to_vec();
        if size[0] > 0.0 {
            request.pane = size;
        }
        let scene = outcome.output.as_deref().filter(|_| outcome.is_current);
        let next = store::read(|state| {
            next_layout(
                state,
                request,
                asked.borrow().as_ref(),
                scene,
                *rested == outcome.output,
            )
        });
        if next.is_some() && next != *asked.borrow() {
            asked.replace(next);
            update.force_update();
        }
    }
    let is_stale = outcome.revision < structure;
    (outcome.output).map(|scene| Drawn { scene, is_stale })
}

/// The layout to ask for, if the `last` one, which gave `scene`, will not do.
fn next_layout(
    state: &State,
    mut request: Request,
    last: Option<&Layout>,
    scene: Option<&Scene>,
    has_rested: bool,
) -> Option<Layout> {
    let structure = state.revisions.of(Follows::Structure);
    let solution = &state.solution;
    // A large network is drawn around its answer, so that is worth a short wait.
    if solution.heard < structure {
        return None;
    }
    let answer = solution
        .answer
        .as_deref()
        .filter(|_| solution.answered >= structure);
    if let Some(last) = last.filter(|last| last.structure == structure) {
        let scene = scene?;
        let lit = state.spotlight.iter().flat_map(|lit| lit.services());
        let lacking = (lit.chain(&state.selected).copied()).filter(|service| {
            scene.view == View::Dependency
                && scene.hidden > 0
                && !scene.services.contains(service)
                && !last.request.shown.contains(service)
        });
        let lacking: Vec<usize> = lacking.collect();
        let mut sides = request.pane.iter().zip(last.request.pane);
        if !sides.any(|(new, old)| (new / old - 1.0).abs() > RESIZE) {
            request.pane = last.request.pane;
        }
        if lacking.is_empty()
            && request.pane == last.request.pane
            && request.expanded == last.request.expanded
            && answer.is_none_or(|answer| !has_rested || scene.suits(&state.model, answer))
        {
            return None;
        }
        if scene.view == View::Dependency && !(scene.drawn_for.is_empty() && lacking.is_empty()) {
            // What is drawn stays drawn, so that little moves.
            let asked = last
                .request
                .shown
                .iter()
                .filter(|s| !scene.services.contains(s));
            request.shown = scene
                .services
                .iter()
                .chain(asked)
                .chain(&lacking)
                .copied()
                .collect();
        }
    }
    let names: FxHashSet<&String> = answer.iter().flat_map(|answer| &answer.services).collect();
    let services = state.model.services.iter().enumerate();
    let chosen = services.filter(|(_, service)| names.contains(&service.name));
    request.chosen = chosen.map(|(index, _)| index).collect();
    Some(Layout { request, structure })
}
