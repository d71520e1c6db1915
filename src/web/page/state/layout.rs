//! When a drawing is laid out again: as seldom as can be, so that little moves.

use super::State;
use crate::draw::{Request, Scene, View};
use crate::solve::Answer;
use crate::web::page::engine::jobs::Layout;
use crate::web::page::engine::{Follows, Progress};

/// A pane must grow or shrink by this share before its scene is laid out again.
const RESIZE: f32 = 0.15;
/// A partial scene is cut back once it holds twice the answer's services and this many more.
const SPARE: usize = 20;

/// What a pane asks of its scene.
pub struct PaneNeeds<'a> {
    /// Which drawing.
    pub view: View,
    /// Its width and height, which are zero while it is hidden.
    pub size: [f32; 2],
    /// The keys of the hyper nodes to expand.
    pub expanded: &'a [u32],
    /// Whether its scene has been shown for long enough to give way to another answer's.
    pub has_rested: bool,
}

impl State {
    /// The layout to ask for, if the `last` one will not do. `scene` is what that gave, once it has.
    pub fn next_layout(
        &self,
        pane: &PaneNeeds,
        last: Option<&Layout>,
        scene: Option<&Scene>,
    ) -> Option<Layout> {
        let structure = self.revisions.of(Follows::Structure);
        // A large network is drawn around its answer, so that is worth a short wait.
        if self.solution.heard < structure {
            return None;
        }
        let answer =
            (self.solution.answer.as_deref()).filter(|_| self.solution.answered >= structure);
        let mut size = (pane.size[0] > 0.0).then_some(pane.size);
        let mut shown = Vec::new();
        if let Some(Layout { request: last, .. }) = last.filter(|last| last.structure == structure)
        {
            let scene = scene?;
            let is_resized = size.is_some_and(|size| {
                (0..2).any(|side| (size[side] / last.pane[side] - 1.0).abs() > RESIZE)
            });
            size = size.filter(|_| is_resized).or(Some(last.pane));
            let lacking = self.lacking(scene, last);
            let answer = answer.filter(|_| pane.has_rested);
            let is_overgrown = answer.is_some_and(|answer| self.is_overgrown(scene, last, answer));
            let suits = answer.is_none_or(|answer| scene.suits(&self.model, answer));
            if suits
                && lacking.is_empty()
                && !is_overgrown
                && !is_resized
                && pane.expanded == last.expanded
            {
                return None;
            }
            let starts_afresh =
                lacking.is_empty() && (is_overgrown || is_resized || scene.drawn_for.is_empty());
            if pane.view == View::Dependency && !starts_afresh {
                let refused = last.shown.iter().filter(|s| !scene.services.contains(s));
                shown.extend(scene.services.iter().chain(refused).chain(&lacking));
            }
        }
        let mut request = match answer {
            Some(answer) => Request::for_answer(pane.view, &self.model, answer),
            None => Request::new(pane.view, Vec::new()),
        };
        request.pane = size.unwrap_or(request.pane);
        request.shown = shown;
        request.expanded = pane.expanded.to_vec();
        Some(Layout { request, structure })
    }

    /// The selected and lit services that a scene hides, and has not been asked for.
    fn lacking(&self, scene: &Scene, last: &Request) -> Vec<usize> {
        if scene.view != View::Dependency || scene.hidden == 0 {
            return Vec::new();
        }
        let lit = self.spotlight.iter().flat_map(|lit| lit.services());
        let is_lacking = |s: &usize| !scene.services.contains(s) && !last.shown.contains(s);
        lit.chain(&self.selected).copied().filter(is_lacking).collect()
    }

    /// Whether, all being still, a scene is far larger than the answer calls for.
    fn is_overgrown(&self, scene: &Scene, last: &Request, answer: &Answer) -> bool {
        let chosen = answer.services.len();
        let is_still = self.solution.progress != Progress::Working
            && !self.history.is_open()
            && self.spotlight.is_none()
            && self.selected.is_none();
        is_still
            && scene.view == View::Dependency
            && scene.partial
            && chosen > 0
            && scene.services.len() > 2 * chosen + SPARE
            && (last.chosen.len() != chosen || !last.shown.is_empty())
    }
}
