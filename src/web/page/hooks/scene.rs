//! Keeping a scene laid out for the model, with as few changes as can be.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::{use_job, use_select};
use crate::draw::{Scene, View};
use crate::web::page::engine::Follows;
use crate::web::page::engine::jobs::Layout;
use crate::web::page::state::{PaneNeeds, Shared};
use crate::web::page::store;

/// A scene stays this long for each node and label before it is laid out for another answer, so
/// that a large one neither churns nor slows a drag.
const REST_MS_PER_MARK: u32 = 2;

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
    use_select(|state| (state.solution.progress, state.history.is_open()));

    let asked = use_mut_ref(|| None::<Layout>);
    let outcome = use_job(asked.borrow().clone());
    let update = use_force_update();
    let rested = use_state(|| None);
    let rest = rested.setter();
    use_effect_with(outcome.output.clone(), move |scene| {
        let nodes = scene.iter().flat_map(|scene| &scene.nodes);
        let marks: u32 = nodes.map(|node| 1 + node.labels.len() as u32).sum();
        let scene = scene.clone();
        let timer = Timeout::new(marks * REST_MS_PER_MARK, move || rest.set(scene));
        move || drop(timer)
    });
    if let Some(size) = size {
        let has_rested = *rested == outcome.output;
        let pane = PaneNeeds { view, size, expanded, has_rested };
        let scene = outcome.output.as_deref().filter(|_| outcome.is_current);
        let next = store::read(|state| state.next_layout(&pane, asked.borrow().as_ref(), scene));
        if next.is_some() && next != *asked.borrow() {
            asked.replace(next);
            update.force_update();
        }
    }
    let is_stale = outcome.revision < structure;
    (outcome.output).map(|scene| Drawn { scene, is_stale })
}
