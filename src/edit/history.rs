//! Undo and redo.

use std::collections::VecDeque;

use super::Edit;

/// Steps kept.
const STEPS: usize = 500;
/// Services kept in replaced models, past which the oldest steps are forgotten.
const SERVICES: usize = 300_000;

/// The edits that undo past steps, and those that redo undone ones.
#[derive(Debug, Default)]
pub struct History {
    undo: VecDeque<Edit>,
    redo: Vec<Edit>,
    /// Whether the last step is a drag, or typing, that is still going on.
    open: bool,
}

impl History {
    /// Records a whole step, given the edit that undoes it.
    pub fn record(&mut self, undo: Edit) {
        self.redo.clear();
        self.undo.push_back(undo);
        self.open = false;
        let weight = |edit: &Edit| match edit {
            Edit::Model(model) => model.services.len(),
            _ => 0,
        };
        while self.undo.len() > STEPS || self.undo.iter().map(weight).sum::<usize>() > SERVICES {
            self.undo.pop_front();
        }
    }

    /// Records part of a step: changes to one number make one step until [`Self::close`].
    /// Returns whether this began a step.
    pub fn record_part(&mut self, undo: Edit) -> bool {
        let continues = match (self.undo.back(), &undo) {
            (Some(Edit::Number(last, _)), Edit::Number(next, _)) => self.open && last == next,
            _ => false,
        };
        if !continues {
            self.record(undo);
            self.open = true;
        }
        !continues
    }

    /// Ends the step that is going on.
    pub fn close(&mut self) {
        self.open = false;
    }

    /// Whether a step is going on.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// Undoes a step through `apply`, which makes an edit and returns its opposite.
    /// Steps that turn out to change nothing, such as a drag back to its start, are passed over.
    pub fn undo(&mut self, apply: impl FnMut(Edit) -> Option<Edit>) {
        self.open = false;
        let redo = std::iter::from_fn(|| self.undo.pop_back()).find_map(apply);
        self.redo.extend(redo);
    }

    /// Redoes a step, as [`Self::undo`] undoes one.
    pub fn redo(&mut self, apply: impl FnOnce(Edit) -> Option<Edit>) {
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
    use std::rc::Rc;

    use super::*;
    use crate::edit::Number;
    use crate::model::{Model, Probability};

    fn drag(history: &mut History, model: &mut Rc<Model>, values: &[f64]) {
        for &value in values {
            let edit = Edit::Number(Number::Target, Probability::clamped(value));
            history.record_part(edit.apply(model).unwrap());
        }
        history.close();
    }

    #[test]
    fn one_drag_is_one_step() {
        let (mut history, mut model) = (History::default(), Rc::default());
        drag(&mut history, &mut model, &[0.1, 0.2, 0.3]);
        drag(&mut history, &mut model, &[0.4, 0.5]);
        for expected in [0.3, 0.7] {
            history.undo(|edit| edit.apply(&mut model));
            assert_eq!(model.alpha.get(), expected);
        }
        assert!(!history.can_undo());
        for expected in [0.3, 0.5] {
            history.redo(|edit| edit.apply(&mut model));
            assert_eq!(model.alpha.get(), expected);
        }
        assert!(!history.can_redo());
    }

    #[test]
    fn a_drag_back_to_its_start_is_passed_over() {
        let (mut history, mut model) = (History::default(), Rc::default());
        drag(&mut history, &mut model, &[0.2]);
        drag(&mut history, &mut model, &[0.9, 0.2]);
        history.undo(|edit| edit.apply(&mut model));
        assert_eq!(model.alpha.get(), 0.7);
    }

    #[test]
    fn a_new_step_ends_redo_and_old_steps_are_forgotten() {
        let (mut history, mut model) = (History::default(), Rc::default());
        drag(&mut history, &mut model, &[0.2]);
        history.undo(|edit| edit.apply(&mut model));
        for step in 0..=STEPS {
            history.record(Edit::Title(step.to_string()));
        }
        assert!(!history.can_redo());
        assert_eq!(history.undo.front(), Some(&Edit::Title("1".into())));
    }
}
