//! Which drawing is shown, and when it is laid out again: as seldom as can be, so that little moves.

use rustc_hash::FxHashSet;

use super::{Panel, State};
use crate::draw::{Request, Scene, View, places};
use crate::solve::Answer;
use crate::web::page::engine::jobs::Layout;
use crate::web::page::engine::{Follows, Progress};

/// A pane must grow or shrink by this share before its scene is laid out again.
const RESIZE: f32 = 0.15;
/// A partial scene is cut back once it holds twice the answer's services and this many more.
const SPARE: usize = 20;

/// An answer of more services or stages than this opens as a block diagram.
const LARGE_ANSWER: [usize; 2] = [24, 8];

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
    /// The drawings to choose from, which an embed may limit.
    pub fn views(&self) -> impl Iterator<Item = View> {
        View::ALL.into_iter().filter(|view| self.shows(view.embed_id()))
    }

    /// Shows a drawing that was asked for, if it is among the [`Self::views`].
    pub(super) fn pick_view(&mut self, view: View) {
        if self.shows(view.embed_id()) {
            (self.view, self.is_view_settled) = (view, true);
        }
    }

    /// Leaves the drawing for the first answer to choose. Until then it is a network.
    pub(super) fn unsettle_view(&mut self) {
        let first = self.views().next().unwrap_or_default();
        self.view = if self.view == View::Hyper && self.shows(View::Hyper.embed_id()) {
            View::Hyper
        } else {
            first
        };
        self.is_view_settled = false;
    }

    /// Lets a model's first answer choose the drawing.
    pub(super) fn settle_view(&mut self) {
        if !self.is_view_settled
            && self.solution.answer.as_ref().is_some_and(|a| !a.services.is_empty())
        {
            self.is_view_settled = true;
            if self.has_large_answer() && !matches!(self.panel, Some(Panel::Steps(_))) {
                self.pick_view(View::Plan);
            }
        }
    }

    pub(super) fn has_large_answer(&self) -> bool {
        (self.solution.answer.as_ref())
            .is_some_and(|a| a.services.len() > LARGE_ANSWER[0] || a.stages.len() > LARGE_ANSWER[1])
    }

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
            let is_outdated = answer.is_some_and(|answer| self.is_outdated(scene, last, answer));
            let is_cramped = !self.history.is_open() && !scene.has_room_for(&self.model);
            let suits = answer.is_none_or(|answer| scene.suits(&self.model, answer));
            if suits
                && lacking.is_empty()
                && !is_outdated
                && !is_cramped
                && !is_resized
                && pane.expanded == last.expanded
            {
                return None;
            }
            // Nodes stay where the hand is at work. What a search has passed through does not.
            let is_in_use =
                self.history.is_open() || self.selected.is_some() || self.spotlight.is_some();
            let keeps_nodes = !lacking.is_empty()
                || (is_in_use && !is_outdated && !is_resized && !scene.drawn_for.is_empty());
            if pane.view == View::Dependency && keeps_nodes {
                let refused =
                    last.shown.iter().filter(|s| scene.services.binary_search(s).is_err());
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
        Some(Layout { request, structure, figures: self.revisions.of(Follows::Chances) })
    }

    /// The selected and lit services that a scene hides, and has not been asked for.
    fn lacking(&self, scene: &Scene, last: &Request) -> Vec<usize> {
        if scene.view != View::Dependency || scene.hidden == 0 {
            return Vec::new();
        }
        let lit = self.spotlight.iter().flat_map(|lit| lit.services());
        let known: FxHashSet<&usize> = scene.services.iter().chain(&last.shown).collect();
        let is_lacking = |service: &usize| !known.contains(service);
        lit.chain(&self.selected).copied().filter(is_lacking).collect()
    }

    /// Whether, all being still, a partial scene is mostly there for answers that are gone.
    fn is_outdated(&self, scene: &Scene, last: &Request, answer: &Answer) -> bool {
        let is_still =
            !self.history.is_open() && self.spotlight.is_none() && self.selected.is_none();
        if !is_still
            || scene.view != View::Dependency
            || !scene.partial
            || answer.services.is_empty()
        {
            return false;
        }
        let chosen = places(&self.model, &answer.services);
        let gone = last.chosen.iter().filter(|service| chosen.binary_search(service).is_err());
        let is_overgrown =
            scene.services.len() > 2 * chosen.len() + SPARE && !last.shown.is_empty();
        let is_final = self.solution.progress != Progress::Working;
        is_overgrown || gone.count() * if is_final { 8 } else { 4 } > last.chosen.len()
    }
}
