//! The part of the state that a link holds beside the model.

use std::rc::{Rc, Weak};

use super::{Panel, State};
use crate::draw::View;
use crate::formats::link;
use crate::model::Model;

impl State {
    /// The view, as a link holds it.
    pub fn linked_view(&self) -> link::View {
        // The usual drawing goes without saying, unless a large answer would open on another.
        let drawing =
            Some(self.view).filter(|&view| view != View::default() || self.has_large_answer());
        link::View {
            options: self.options.clone(),
            panel: self.panel.map_or("", Panel::link_id).into(),
            step: self.step as u32,
            drawing: drawing.map_or("", View::name).into(),
        }
    }

    /// Keeps the view for as long as the history keeps the model that it was of.
    pub(super) fn keep_view(&mut self, of: &Rc<Model>) {
        let view = self.linked_view();
        self.past_views.retain(|(model, _)| model.strong_count() > 0);
        self.past_views.push((Rc::downgrade(of), view));
    }

    /// The view that was kept for the model that has just come back.
    pub(super) fn take_view(&mut self) -> Option<link::View> {
        let is_its = |(model, _): &(_, _)| Weak::as_ptr(model) == Rc::as_ptr(&self.model);
        let place = self.past_views.iter().position(is_its)?;
        Some(self.past_views.remove(place).1)
    }

    /// Shows the panel, the step and the drawing of a link, as far as an embed has them.
    pub(super) fn show_linked(&mut self, linked: &link::View) {
        self.panel = Panel::from_id(&linked.panel).filter(|panel| self.shows(panel.id()));
        self.step = linked.step as usize;
        self.view = View::default();
        self.unsettle_view();
        if let Some(view) = View::from_name(&linked.drawing) {
            self.pick_view(view);
        }
    }
}
