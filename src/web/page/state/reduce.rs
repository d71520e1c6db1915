//! What each action does.

use std::mem::{replace, take};
use std::rc::Rc;

use super::{Action, Opened, Scales, Shared, Solution, Spotlight, State};
use crate::edit::{Edit, History, Step, difference};
use crate::formats::{link, parse_text};
use crate::model::{Down, Options};
use crate::web::page::engine::{Follows, Request};

impl State {
    /// Takes an action, and returns what the engine must be told.
    pub fn reduce(&mut self, action: Action) -> Vec<Request> {
        let mut requests = Vec::new();
        let is_settling = matches!(action, Action::Settle);
        let is_dragging = matches!(action, Action::Adjust(_));
        match action {
            Action::Open(opened) if self.embed.is_some() => self.restart(*opened, &mut requests),
            Action::Open(opened) => self.open(*opened, &mut requests),
            Action::Reset => self.open(self.start.clone().unwrap_or_default(), &mut requests),
            Action::Edit(edit) | Action::Adjust(edit)
                if !self.can_restructure() && !edit.is_of_a_number() => {}
            Action::Edit(edit) => self.take_whole(Step::Edit(edit), &mut requests),
            Action::Adjust(edit) => self.take_part(Step::Edit(edit), &mut requests),
            Action::Type(text) => {
                let edits = difference(&self.model, &parse_text(&text).model);
                self.take_part(Step::Text(Some(text.into()), edits), &mut requests);
            }
            Action::Recall(text) => self.text = Some(text.into()),
            Action::Settle if self.history.is_open() => {
                self.history.close();
                self.solution.compare(false);
                self.dismiss_error();
            }
            Action::Settle => {}
            Action::Undo => self.travel(false, &mut requests),
            Action::Redo => self.travel(true, &mut requests),
            Action::SetOptions(options) => self.take_whole(Step::Options(options), &mut requests),
            // An answer about a model that has been swapped out is not even stale.
            Action::Solved(reply) if (1..self.revisions.document).contains(&reply.revision) => {}
            Action::Solved(reply) => {
                self.solution.hear(reply, self.history.is_open());
                self.settle_view();
                if self.is_solved() {
                    self.solution.minimised = self.model.minimise;
                }
            }

            Action::TakeDown(down) => self.down = down,
            Action::ShowText(on) => self.shows_text = on,
            Action::Present(on) => self.presenting = on,
            Action::ShowView(view) => self.pick_view(view),
            Action::Enlarge(view) => {
                (self.view, self.enlarged) = (view.unwrap_or(self.view), view.is_some());
            }
            Action::ShowPanel(Some(panel)) if !self.shows(panel.id()) => {}
            Action::ShowPanel(panel) => (self.panel, self.spotlight) = (panel, None),
            Action::SetStep(step) => self.step = step,
            Action::Select(service) => (self.selected, self.editing) = (service, false),
            Action::EditService(_) if !self.can_restructure() => {}
            Action::EditService(service) => (self.selected, self.editing) = (Some(service), true),
            Action::Point(service) => self.pointed = service,
            Action::Light(spotlight) => self.spotlight = spotlight.map(Shared::new),
            Action::Search(text) => self.search = text,
            Action::ShowDialog(dialog) => self.dialog = dialog,
            Action::Notify(notice) => self.notice = Some(Shared::new(notice)),
            Action::Dismiss => self.notice = None,
        }
        if is_settling || !(is_dragging || requests.is_empty()) {
            self.scales = Scales::of(&self.model);
        }
        requests
    }

    fn open(&mut self, opened: Opened, requests: &mut Vec<Request>) {
        let is_first = self.revisions.latest() == 0;
        let undo = self.apply(Edit::Model(Rc::new(opened.model)), requests);
        if let Some(undo) = undo.filter(|_| !is_first) {
            self.history.record(Step::Edit(undo));
        }
        self.begin_document(requests);
        // A field gives every line break back as a line feed.
        self.text = opened.text.map(|text| text.replace("\r\n", "\n").into());
        let is_new = self.model.services.is_empty() && opened.notice.is_none();
        self.shows_text = self.embed.is_none() && (is_new || self.text.is_some());
        self.queries = Shared::new(opened.queries);
        self.notice = opened.notice.map(Shared::new);
        self.restore(opened.view, requests);
    }

    fn restore(&mut self, view: Option<link::View>, requests: &mut Vec<Request>) {
        if let Some(view) = view {
            self.show_linked(&view);
            self.set_options(view.options, requests);
        }
    }

    /// Gives an embed what Reset returns to, and Undo cannot go behind.
    fn restart(&mut self, mut opened: Opened, requests: &mut Vec<Request>) {
        opened.view.get_or_insert_default();
        self.start = Some(opened.clone());
        self.open(opened, requests);
        self.history = History::default();
    }

    fn take_whole(&mut self, step: Step, requests: &mut Vec<Request>) {
        if let Some(undo) = self.take_step(step, requests) {
            self.history.record(undo);
            self.solution.begin_step();
            self.dismiss_error();
        }
    }

    fn take_part(&mut self, step: Step, requests: &mut Vec<Request>) {
        if self.take_step(step, requests).is_some_and(|undo| self.history.record_part(undo)) {
            self.solution.begin_step();
        }
    }

    /// Takes a step, and returns the one that undoes it, unless it changes nothing.
    fn take_step(&mut self, step: Step, requests: &mut Vec<Request>) -> Option<Step> {
        match step {
            Step::Edit(edit) => self.apply(edit, requests).map(Step::Edit),
            Step::Options(options) => self.set_options(options, requests).map(Step::Options),
            Step::Text(text, edits) => {
                let undo = self.apply(Edit::Batch(edits), requests);
                let undo = undo.map_or(Vec::new(), |undo| undo.parts().to_vec());
                let old = replace(&mut self.text, text);
                self.edited |= old != self.text;
                (old != self.text || !undo.is_empty()).then_some(Step::Text(old, undo))
            }
        }
    }

    fn travel(&mut self, forward: bool, requests: &mut Vec<Request>) {
        let mut history = take(&mut self.history);
        let apply = |step| {
            let opposite = self.take_step(step, requests)?;
            self.solution.begin_step();
            if matches!(opposite, Step::Edit(Edit::Model(_))) {
                self.begin_document(requests);
                let view = self.take_view();
                self.restore(view, requests);
            }
            Some(opposite)
        };
        if forward {
            history.redo(apply);
        } else {
            history.undo(apply);
        }
        self.history = history;
    }

    /// Forgets what was about the model that has just been swapped out.
    fn begin_document(&mut self, requests: &mut Vec<Request>) {
        self.revisions.document = self.revisions.latest();
        self.solution = Solution::default();
        self.solution.minimised = self.model.minimise;
        self.queries = Shared::default();
        (self.edited, self.step, self.dialog, self.notice) = (false, 0, None, None);
        self.search.clear();
        self.unsettle_view();
        (self.text, self.down) = (None, Down::default());
        self.set_options(Options::default(), requests);
    }

    /// An error is old news once the user has finished another step.
    fn dismiss_error(&mut self) {
        self.notice.take_if(|notice| notice.is_error);
    }

    /// Returns the old options, unless they are the same.
    fn set_options(&mut self, options: Options, requests: &mut Vec<Request>) -> Option<Options> {
        (options != self.options).then(|| {
            let revision = self.revisions.advance(Follows::Chances);
            requests.push(Request::Options(revision, options.clone()));
            replace(&mut self.options, options)
        })
    }

    /// Makes an edit here and in the engine, and returns the edit that undoes it.
    fn apply(&mut self, edit: Edit, requests: &mut Vec<Request>) -> Option<Edit> {
        let undo = edit.clone().apply(&mut self.model)?;
        let change = Follows::edit(&edit);
        self.edited = true;
        self.selected = self.selected.and_then(|index| edit.moves(index));
        self.editing &= self.selected.is_some();
        if change == Follows::Structure {
            (self.pointed, self.spotlight) = (None, None);
        }
        // Whoever drags wants to see the answer, not the path they last looked at.
        self.spotlight.take_if(|lit| matches!(**lit, Spotlight::Plan(_)));
        requests.push(Request::Edit(self.revisions.advance(change), edit));
        match &undo {
            Edit::Model(old) => self.keep_view(old),
            _ if change == Follows::Structure => self.follow_names(undo.parts(), requests),
            _ => {}
        }
        Some(undo)
    }

    /// Keeps constraints and what is down true of the model, given the edits that undo its change.
    fn follow_names(&mut self, undo: &[Edit], requests: &mut Vec<Request>) {
        let (mut options, mut down) = (self.options.clone(), take(&mut self.down));
        let has_moved = undo.iter().any(|edit| matches!(edit, Edit::Insert(..) | Edit::Remove(_)));
        for edit in undo.iter().filter(|_| !has_moved) {
            let Edit::Service(index, old) = edit else { continue };
            for names in [&mut options.required, &mut options.forbidden, &mut down.services] {
                if names.contains(&old.name) && self.index_of(&old.name).is_none() {
                    names.remove(&old.name);
                    names.insert(self.name_of(*index).to_owned());
                }
            }
        }
        down.services.retain(|name| self.index_of(name).is_some());
        down.causes.retain(|name| self.model.causes.iter().any(|cause| cause.name == *name));
        self.down = down;
        self.set_options(options, requests);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::Number;
    use crate::model::{Model, Probability};
    use crate::solve::solve;
    use crate::testing::model;
    use crate::web::page::engine::{Progress, Reply};

    fn state() -> State {
        let mut state = State::default();
        let model = model(&["A 0.8: q -> x", "B 0.75: q -> x"], "q -> x");
        state.reduce(Action::open(model));
        state.reduce(solved(&state));
        state
    }

    fn solved(state: &State) -> Action {
        Action::Solved(Reply {
            id: 0,
            revision: state.revisions.latest(),
            progress: Progress::Done,
            elapsed_ms: 0.0,
            output: Some(solve(&state.model, &state.options, std::time::Duration::MAX)),
        })
    }

    fn lower_a(value: f64) -> Action {
        Action::Adjust(Edit::Number(Number::Availability(0), Probability::clamped(value)))
    }

    #[test]
    fn a_late_answer_is_kept_but_is_not_current() {
        let mut state = state();
        state.reduce(lower_a(0.5));
        let late = solved(&state);
        state.reduce(lower_a(0.4));
        state.reduce(late);
        assert!(!state.is_solved());
        state.reduce(solved(&state));
        assert!(state.is_solved());
        assert_eq!(state.solution.joined, ["B"]);
        assert_eq!(state.solution.left, ["A"]);
    }

    #[test]
    fn opening_can_be_undone_and_drops_answers_about_the_old_model() {
        let mut state = state();
        assert!(!state.history.can_undo());
        let late = solved(&state);
        state.reduce(Action::open(Model::default()));
        state.reduce(late);
        assert!(state.solution.answer.is_none());
        state.reduce(Action::Undo);
        assert_eq!(state.model.services.len(), 2);
    }

    #[test]
    fn an_embed_of_numbers_refuses_other_edits_and_resets_to_its_start() {
        let mut state = State { embed: Some(super::super::Embed::default()), ..state() };
        let start = model(&["A 0.9: q -> x"], "q -> x");
        state.reduce(Action::open(start.clone()));
        assert!(!state.history.can_undo());
        state.reduce(Action::Edit(Edit::Remove(0)));
        state.reduce(lower_a(0.5));
        assert_eq!(state.model.services[0].availability.get(), 0.5);
        state.reduce(Action::Reset);
        assert_eq!(*state.model, start);
    }

    #[test]
    fn a_constraint_is_a_step_of_its_own_and_no_option_outlives_its_model() {
        let mut state = state();
        state.reduce(lower_a(0.5));
        let mut options = Options { neighbours: 9, ..Options::default() };
        options.forbidden.insert("B".into());
        state.reduce(Action::SetOptions(options.clone()));
        state.reduce(Action::Undo);
        assert_eq!(state.options, Options::default());
        assert_eq!(state.model.services[0].availability.get(), 0.5);
        state.reduce(Action::Redo);
        state.reduce(Action::open(Model::default()));
        assert_eq!(state.options, Options::default());
        state.reduce(Action::Undo);
        assert_eq!(state.options, options);
    }

    #[test]
    fn the_caption_names_the_last_change_of_a_long_drag() {
        let mut state = state();
        for (value, joined) in [(0.5, "B"), (0.4, "B"), (0.9, "A"), (0.95, "A")] {
            state.reduce(lower_a(value));
            state.reduce(solved(&state));
            assert_eq!(state.solution.joined, [joined]);
        }
        state.reduce(Action::Settle);
        assert_eq!((state.solution.joined, state.solution.left), (vec!["A".into()], vec![]));
    }

    #[test]
    fn typing_is_one_step_and_a_typed_number_keeps_the_structure() {
        let mut state = state();
        let before = Model::clone(&state.model);
        for text in ["A", "A (0.5): q -> x", "A (0.5): q -> x\nB:"] {
            state.reduce(Action::Type(text.into()));
        }
        let structure = state.revisions.of(Follows::Structure);
        state.reduce(Action::Type("A (0.55): q -> x # mine\nB:".into()));
        assert_eq!(state.revisions.of(Follows::Structure), structure);
        state.reduce(Action::Undo);
        assert_eq!((&*state.model, &state.text), (&before, &None));
        state.reduce(Action::Redo);
        assert_eq!(state.model.services[0].availability.get(), 0.55);
        assert!(state.text.unwrap().contains("# mine"));
    }

    #[test]
    fn a_title_does_not_outdate_the_answer() {
        let mut state = state();
        state.reduce(Action::Edit(Edit::Title("New".into())));
        assert!(state.is_solved());
    }

    #[test]
    fn a_forbidden_service_stays_so_under_a_new_name() {
        let mut state = state();
        state.options.forbidden.insert("A".into());
        let mut service = state.model.services[0].clone();
        service.name = "C".into();
        state.reduce(Action::Edit(Edit::Service(0, service)));
        assert_eq!(Vec::from_iter(&state.options.forbidden), ["C"]);
    }
}
