//! Undo and redo.

use std::collections::VecDeque;
use std::rc::Rc;

use super::Edit;
use crate::model::Options;

/// Steps kept.
const STEPS: usize = 500;
/// Services kept in replaced models and texts, past which the oldest steps are forgotten.
const SERVICES: usize = 300_000;
/// The bytes of text that take about as much memory as a service.
const BYTES_A_SERVICE: usize = 200;

/// What takes back, or takes again, one thing that the user did.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// A change to the model.
    Edit(Edit),
    /// Other options, such as required and forbidden services.
    Options(Options),
    /// Another text in the Text view, and the edits that make the model say the same.
    Text(Option<Rc<str>>, Vec<Edit>),
}

impl Step {
    /// Roughly the memory that it holds, in services.
    fn weight(&self) -> usize {
        match self {
            Self::Edit(Edit::Model(model)) => model.services.len(),
            Self::Edit(edit) => edit.parts().len(),
            Self::Options(_) => 1,
            Self::Text(text, edits) => {
                text.as_ref().map_or(0, |text| text.len() / BYTES_A_SERVICE) + edits.len()
            }
        }
    }
}

/// The steps that undo past ones, and those that redo undone ones.
#[derive(Debug, Default)]
pub struct History {
    undo: VecDeque<Step>,
    redo: Vec<Step>,
    /// Whether the last step is a drag, or typing, that is still going on.
    open: bool,
}

impl History {
    /// Records a whole step, given what undoes it.
    pub fn record(&mut self, undo: Step) {
        self.redo.clear();
        self.undo.push_back(undo);
        self.open = false;
        while self.undo.len() > STEPS
            || self.undo.iter().map(Step::weight).sum::<usize>() > SERVICES
        {
            self.undo.pop_front();
        }
    }

    /// Records part of a step: changes to one field make one step until [`Self::close`].
    /// Returns whether this began a step.
    pub fn record_part(&mut self, undo: Step) -> bool {
        match (self.undo.back_mut().filter(|_| self.open), undo) {
            (Some(Step::Edit(last)), Step::Edit(next)) if last.has_place_of(&next) => false,
            (Some(Step::Text(_, earlier)), Step::Text(_, later)) => {
                earlier.splice(..0, later);
                false
            }
            (_, undo) => {
                self.record(undo);
                self.open = true;
                true
            }
        }
    }

    /// Ends the step that is going on.
    pub fn close(&mut self) {
        self.open = false;
    }

    /// Whether a step is going on.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// Undoes a step through `apply`, which takes a step and returns its opposite.
    /// Steps that turn out to change nothing, such as a drag back to its start, are passed over.
    pub fn undo(&mut self, apply: impl FnMut(Step) -> Option<Step>) {
        self.open = false;
        let redo = std::iter::from_fn(|| self.undo.pop_back()).find_map(apply);
        self.redo.extend(redo);
    }

    /// Redoes a step, as [`Self::undo`] undoes one.
    pub fn redo(&mut self, apply: impl FnOnce(Step) -> Option<Step>) {
        self.undo.extend(self.redo.pop().and_then(apply));
    }

    /// Whether there is a step to undo.
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    /// Whether there is a step to redo.
    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edit::Number;
    use crate::model::{Model, Probability};

    fn take_step(step: Step, model: &mut Rc<Model>) -> Option<Step> {
        let Step::Edit(edit) = step else { panic!("only edits were recorded") };
        edit.apply(model).map(Step::Edit)
    }

    fn drag(history: &mut History, model: &mut Rc<Model>, values: &[f64]) {
        for &value in values {
            let edit = Edit::Number(Number::Target, Probability::clamped(value));
            history.record_part(Step::Edit(edit.apply(model).unwrap()));
        }
        history.close();
    }

    #[test]
    fn one_drag_is_one_step() {
        let (mut history, mut model) = (History::default(), Rc::default());
        drag(&mut history, &mut model, &[0.1, 0.2, 0.3]);
        drag(&mut history, &mut model, &[0.4, 0.5]);
        for expected in [0.3, 0.7] {
            history.undo(|step| take_step(step, &mut model));
            assert_eq!(model.alpha.get(), expected);
        }
        assert!(!history.can_undo());
        for expected in [0.3, 0.5] {
            history.redo(|step| take_step(step, &mut model));
            assert_eq!(model.alpha.get(), expected);
        }
        assert!(!history.can_redo());
    }

    #[test]
    fn a_drag_back_to_its_start_is_passed_over() {
        let (mut history, mut model) = (History::default(), Rc::default());
        drag(&mut history, &mut model, &[0.2]);
        drag(&mut history, &mut model, &[0.9, 0.2]);
        history.undo(|step| take_step(step, &mut model));
        assert_eq!(model.alpha.get(), 0.7);
    }

    #[test]
    fn a_new_step_ends_redo_and_old_steps_are_forgotten() {
        let (mut history, mut model) = (History::default(), Rc::default());
        drag(&mut history, &mut model, &[0.2]);
        history.undo(|step| take_step(step, &mut model));
        for step in 0..=STEPS {
            history.record(Step::Edit(Edit::Title(step.to_string())));
        }
        assert!(!history.can_redo());
        assert_eq!(history.undo.front(), Some(&Step::Edit(Edit::Title("1".into()))));
    }
}
