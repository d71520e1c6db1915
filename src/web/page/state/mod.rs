//! Everything the page shows, and the one way to change it. It knows no browser.

mod action;
mod dialog;
mod embed;
mod layout;
mod link;
mod notice;
mod reduce;
mod scales;
mod shared;
mod solution;
mod spotlight;
mod trail;
mod view;
pub mod words;

use std::rc::{Rc, Weak};

pub use action::{Action, Opened};
pub use dialog::Dialog;
pub use embed::{Embed, SERVICES};
pub use layout::PaneNeeds;
pub use notice::{Notice, Offer};
pub use scales::Scales;
pub use shared::Shared;
pub use solution::{Role, Solution};
pub use spotlight::{Look, Spotlight};
pub use view::{Panel, asks_to_present, with_present};
pub use words::{Verdict, Words};

use super::engine::{Follows, Request, Revision};
use crate::draw::View;
use crate::edit::{Edit, History};
use crate::formats::link::View as LinkedView;
use crate::model::{Down, Model, Options, Query};

/// The page's state.
#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct State {
    /// The model. Holding a second `Rc` to it would make the next edit copy it.
    pub model: Rc<Model>,
    /// The algorithm, and the required and forbidden services.
    pub options: Options,
    /// The text that the model was last typed or read as, with its comments. Later edits of the
    /// model are not in it.
    pub text: Option<Rc<str>>,
    /// When the model and the options last changed.
    pub revisions: Revisions,
    /// What suits its numbers.
    pub scales: Scales,
    /// Undo and redo.
    pub history: History,
    /// The view that each model in the history had when it was swapped out.
    past_views: Vec<(Weak<Model>, LinkedView)>,
    /// Whether the model has been edited since it was opened.
    pub edited: bool,
    /// The named queries that came with the model.
    pub queries: Shared<Vec<(String, Query)>>,
    /// The newest answer, which may be for an earlier revision.
    pub solution: Solution,

    /// The settings of the compact view, if this is one.
    pub embed: Option<Embed>,
    /// What the author of an embed gave it, for Reset.
    start: Option<Opened>,
    /// The drawing in front. The two networks show together where there is room.
    pub view: View,
    /// Whether it has been chosen for this model, by the user or by the first answer.
    is_view_settled: bool,
    /// Whether that drawing takes the room of both.
    pub enlarged: bool,
    /// Whether the screen is given to the answer and one drawing, as for a projector.
    pub presenting: bool,
    /// The services and causes that are taken down, to see what follows.
    pub down: Down,
    /// Whether the Text view is open.
    pub shows_text: bool,
    /// The open panel.
    pub panel: Option<Panel>,
    /// The place in a panel that goes step by step.
    pub step: usize,
    /// The index of the selected service.
    pub selected: Option<usize>,
    /// Whether the selected service's editor is open.
    pub editing: bool,
    /// The index of the service under the pointer or the focus.
    pub pointed: Option<usize>,
    /// What the drawings light up in place of the answer.
    pub spotlight: Option<Shared<Spotlight>>,
    /// What the list and the drawings are searched for.
    pub search: String,
    /// The open dialog.
    pub dialog: Option<Dialog>,
    /// A message that stays until it is dismissed or replaced.
    pub notice: Option<Shared<Notice>>,
}

/// The last revision at which each kind of thing changed.
#[derive(Clone, Copy, Default)]
pub struct Revisions {
    /// Another model was swapped in.
    pub document: Revision,
    structure: Revision,
    chances: Revision,
    numbers: Revision,
    everything: Revision,
}

impl Revisions {
    /// The first revision whose results still hold, for a job that follows this much.
    pub fn of(self, follows: Follows) -> Revision {
        match follows {
            Follows::Nothing => 0,
            Follows::Structure => self.structure,
            Follows::Chances => self.chances,
            Follows::Numbers => self.numbers,
            Follows::Everything => self.everything,
        }
    }

    /// The current revision.
    pub fn latest(self) -> Revision {
        self.everything
    }

    fn advance(&mut self, change: Follows) -> Revision {
        self.everything += 1;
        if change <= Follows::Numbers {
            self.numbers = self.everything;
        }
        if change <= Follows::Chances {
            self.chances = self.everything;
        }
        if change <= Follows::Structure {
            self.structure = self.everything;
        }
        self.everything
    }
}

impl State {
    /// Whether the solution's answer is for the model as it now is.
    pub fn is_solved(&self) -> bool {
        self.solution.answered >= self.revisions.numbers
    }

    /// Whether the solver has said anything about the model as it now is.
    pub fn is_heard(&self) -> bool {
        self.solution.heard >= self.revisions.numbers
    }

    /// Whether any service is required or forbidden.
    pub fn is_constrained(&self) -> bool {
        !(self.options.required.is_empty() && self.options.forbidden.is_empty())
    }

    /// The title of the page, and of a frame that holds it.
    pub fn page_title(&self) -> String {
        let title = &self.model.title;
        let separator = if title.is_empty() { "" } else { " · " };
        format!("{title}{separator}Composure")
    }

    /// The name of the service at an index, or nothing if it is gone.
    pub fn name_of(&self, service: usize) -> &str {
        (self.model.services.get(service)).map_or("", |service| &service.name)
    }

    /// The index of the service with a name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        (self.model.services.iter()).position(|service| service.name == name)
    }

    /// What brings a fresh engine up to date.
    pub fn snapshot(&self) -> [Request; 2] {
        let revision = self.revisions.latest();
        [
            Request::Edit(revision, Edit::Model(Rc::clone(&self.model))),
            Request::Options(revision, self.options.clone()),
        ]
    }
}
