//! The part of the state that a link holds beside the model.

use super::{Panel, State};
use crate::draw::View;
use crate::formats::link;

impl State {
    /// The view, as a link holds it.
    pub fn linked_view(&self) -> link::View {
        let drawing = Some(self.view).filter(|&view| view != View::default());
        link::View {
            options: self.options.clone(),
            panel: self.panel.map_or("", Panel::id).into(),
            step: self.step as u32,
            drawing: drawing.map_or("", View::name).into(),
        }
    }

    /// Shows the panel, the step and the drawing of a link, as far as an embed has them.
    pub(super) fn show_linked(&mut self, linked: &link::View) {
        self.panel = Panel::from_id(&linked.panel).filter(|panel| self.shows(panel.id()));
        self.step = linked.step as usize;
        let is_hyper = linked.drawing == View::Hyper.name() || !self.shows(View::Dependency.name());
        self.view = if is_hyper && self.shows(View::Hyper.name()) {
            View::Hyper
        } else {
            View::Dependency
        };
    }
}
