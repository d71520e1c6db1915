//! One change to a model, small enough to send on every frame of a drag.

use std::mem::replace;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::model::{Cause, Cost, Minimise, Model, Probability, Query, Service};

/// The place of a probability in a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Number {
    /// The target.
    Target,
    /// The availability of the service at this index.
    Availability(usize),
    /// The probability of an output: the service's index, then the output's.
    Output(usize, usize),
    /// The availability of the cause at this index.
    Cause(usize),
}

impl Number {
    /// Its value, if the model has such a place.
    pub fn of(self, model: &Model) -> Option<Probability> {
        Some(match self {
            Self::Target => model.alpha,
            Self::Availability(service) => model.services.get(service)?.availability,
            Self::Output(service, output) => {
                let outputs = &model.services.get(service)?.outputs;
                outputs.get(output)?.probability
            }
            Self::Cause(cause) => model.causes.get(cause)?.availability,
        })
    }

    /// The index of the service that it belongs to.
    pub fn service(self) -> Option<usize> {
        match self {
            Self::Target | Self::Cause(_) => None,
            Self::Availability(service) | Self::Output(service, _) => Some(service),
        }
    }

    /// The name of the service or the cause that it belongs to.
    pub fn owner(self, model: &Model) -> Option<&str> {
        match self {
            Self::Cause(cause) => Some(&model.causes.get(cause)?.name),
            _ => Some(&model.services.get(self.service()?)?.name),
        }
    }

    /// The name of the output that it belongs to, if it is an output's.
    pub fn output(self, model: &Model) -> Option<&str> {
        let Self::Output(service, output) = self else {
            return None;
        };
        Some(&model.services.get(service)?.outputs.get(output)?.name)
    }

    fn slot(self, model: &mut Model) -> Option<&mut Probability> {
        Some(match self {
            Self::Target => &mut model.alpha,
            Self::Availability(service) => &mut model.services.get_mut(service)?.availability,
            Self::Output(service, output) => {
                let outputs = &mut model.services.get_mut(service)?.outputs;
                &mut outputs.get_mut(output)?.probability
            }
            Self::Cause(cause) => &mut model.causes.get_mut(cause)?.availability,
        })
    }
}

/// A change to a model. Services are named by index.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    /// Sets one probability.
    Number(Number, Probability),
    /// Sets the cost of the service at an index.
    Cost(usize, Cost),
    /// Sets what an answer has the least of.
    Minimise(Minimise),
    /// Puts a new service at an index.
    Insert(usize, Service),
    /// Takes a service out.
    Remove(usize),
    /// Gives a service another name, inputs, outputs, causes or quorum.
    Service(usize, Service),
    /// Sets the causes. A [`Self::Batch`] keeps the services that name them in step.
    Causes(Vec<Cause>),
    /// Sets what is provided and wanted.
    Query(Query),
    /// Sets a parameter's direct supertypes; none removes its entry.
    Supertypes(String, Vec<String>),
    /// Sets the title.
    Title(String),
    /// Sets the notes.
    Notes(String),
    /// Sets what costs are counted in.
    Unit(String),
    /// Makes several edits in order, with nobody seeing the model in between.
    Batch(Vec<Edit>),
    /// Swaps in another model.
    Model(Rc<Model>),
}

impl Edit {
    /// Makes the change, and returns the edit that undoes it. An edit that names a place the
    /// model lacks, or that changes nothing, returns `None`.
    ///
    /// The model is changed in place unless it is shared.
    pub fn apply(self, shared: &mut Rc<Model>) -> Option<Self> {
        match self {
            Self::Model(other) => Some(Self::Model(replace(shared, other))),
            Self::Batch(edits) => {
                let mut undo: Vec<_> = edits.into_iter().filter_map(|e| e.apply(shared)).collect();
                undo.reverse();
                (!undo.is_empty()).then_some(Self::Batch(undo))
            }
            edit => edit.apply_in_place(Rc::make_mut(shared)),
        }
    }

    fn apply_in_place(self, model: &mut Model) -> Option<Self> {
        let count = model.services.len();
        Some(match self {
            Self::Number(number, value) => Self::Number(number, swap(number.slot(model)?, value)?),
            Self::Cost(index, cost) => {
                Self::Cost(index, swap(&mut model.services.get_mut(index)?.cost, cost)?)
            }
            Self::Minimise(what) => Self::Minimise(swap(&mut model.minimise, what)?),
            Self::Insert(index, service) if index <= count => {
                model.services.insert(index, service);
                Self::Remove(index)
            }
            Self::Remove(index) if index < count => {
                Self::Insert(index, model.services.remove(index))
            }
            Self::Service(index, service) => {
                Self::Service(index, swap(model.services.get_mut(index)?, service)?)
            }
            Self::Causes(causes) => Self::Causes(swap(&mut model.causes, causes)?),
            Self::Query(query) => Self::Query(swap(&mut model.query, query)?),
            Self::Supertypes(name, supertypes) => {
                let old = model.is_a.remove(&name).unwrap_or_default();
                let changed = old != supertypes;
                if !supertypes.is_empty() {
                    model.is_a.insert(name.clone(), supertypes);
                }
                changed.then_some(Self::Supertypes(name, old))?
            }
            Self::Title(title) => Self::Title(swap(&mut model.title, title)?),
            Self::Notes(notes) => Self::Notes(swap(&mut model.notes, notes)?),
            Self::Unit(unit) => Self::Unit(swap(&mut model.unit, unit)?),
            Self::Insert(..) | Self::Remove(_) | Self::Batch(_) | Self::Model(_) => return None,
        })
    }

    /// Whether it only sets a probability, a cost or what is minimised, as any embed allows.
    pub fn is_of_a_number(&self) -> bool {
        matches!(self, Self::Number(..) | Self::Cost(..) | Self::Minimise(_))
    }

    /// Whether both set the same field, so that the later one outdates the earlier.
    pub fn has_place_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a, _), Self::Number(b, _)) => a == b,
            (Self::Cost(a, _), Self::Cost(b, _)) => a == b,
            (Self::Title(_), Self::Title(_))
            | (Self::Notes(_), Self::Notes(_))
            | (Self::Unit(_), Self::Unit(_)) => true,
            _ => false,
        }
    }

    /// The members of a batch, or else this edit alone.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Batch(edits) => edits,
            edit => std::slice::from_ref(edit),
        }
    }

    /// Where the service at `index` stands after this edit, if it is still there.
    pub fn moves(&self, index: usize) -> Option<usize> {
        match *self {
            Self::Insert(at, _) if at <= index => Some(index + 1),
            Self::Remove(at) if at < index => Some(index - 1),
            Self::Remove(at) if at == index => None,
            Self::Model(_) => None,
            Self::Batch(ref edits) => edits.iter().try_fold(index, |index, edit| edit.moves(index)),
            _ => Some(index),
        }
    }
}

/// Stores a value and returns the old one, unless they are equal.
fn swap<T: PartialEq>(slot: &mut T, value: T) -> Option<T> {
    (*slot != value).then(|| replace(slot, value))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::model;

    fn sample() -> Rc<Model> {
        let mut model = model(&["A 0.9: q -> x@0.8", "B: x -> y"], "q -> y");
        model.causes.push(Cause::new("Zone", Probability::ONE));
        Rc::new(model)
    }

    fn edits() -> Vec<Edit> {
        let half = Probability::clamped(0.5);
        vec![
            Edit::Number(Number::Target, half),
            Edit::Number(Number::Availability(1), half),
            Edit::Number(Number::Output(0, 0), half),
            Edit::Insert(0, Service::new("C", half)),
            Edit::Insert(2, Service::new("C", half)),
            Edit::Remove(0),
            Edit::Service(1, Service::new("B", half).with_input("q")),
            Edit::Query(Query::new(["x"], ["y"])),
            Edit::Supertypes("x".into(), vec!["y".into()]),
            Edit::Title("Title".into()),
            Edit::Notes("Notes".into()),
            Edit::Number(Number::Cause(0), half),
            Edit::Cost(1, Cost::ZERO),
            Edit::Minimise(Minimise::Cost),
            Edit::Causes(Vec::new()),
            Edit::Unit("€".into()),
            Edit::Batch(vec![Edit::Remove(0), Edit::Insert(1, Service::new("C", half))]),
            Edit::Model(Rc::default()),
        ]
    }

    #[test]
    fn every_edit_is_undone_by_what_it_returns() {
        for edit in edits() {
            let mut model = sample();
            let undo = edit.clone().apply(&mut model).unwrap();
            assert_ne!(model, sample(), "{edit:?}");
            assert_eq!(undo.apply(&mut model), Some(edit));
            assert_eq!(model, sample());
        }
    }

    #[test]
    fn a_service_is_followed_through_every_edit() {
        for edit in edits() {
            for (index, service) in sample().services.iter().enumerate() {
                let mut model = sample();
                edit.clone().apply(&mut model);
                let place = model.services.iter().position(|s| s.name == service.name);
                assert_eq!(edit.moves(index), place, "{edit:?}");
            }
        }
    }

    #[test]
    fn edits_that_miss_or_change_nothing_are_refused() {
        let service = Service::new("C", Probability::ONE);
        for edit in [
            Edit::Number(Number::Availability(1), Probability::ONE),
            Edit::Number(Number::Output(0, 1), Probability::ONE),
            Edit::Insert(3, service.clone()),
            Edit::Service(2, service),
            Edit::Remove(2),
            Edit::Supertypes("x".into(), Vec::new()),
        ] {
            let mut model = sample();
            assert_eq!(edit.apply(&mut model), None);
            assert_eq!(model, sample());
        }
    }
}
