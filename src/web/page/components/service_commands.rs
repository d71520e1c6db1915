//! What several components do to a service.

use crate::edit::{Edit, unused_name};
use crate::model::{Service, limits};
use crate::web::page::browser::dom::focus_soon;
use crate::web::page::state::{Action, Notice};
use crate::web::page::store::{self, dispatch};

/// Opens a service's editor, with the focus on its name.
pub fn open(index: usize) {
    dispatch(Action::EditService(index));
    focus_soon(".editor .title input");
}

/// Adds a service under a free name, and opens its editor.
pub fn insert(index: usize, mut service: Service) {
    if store::read(|state| state.model.services.len()) >= limits::SERVICES {
        let text = format!("A model holds at most {} services.", limits::SERVICES);
        return dispatch(Action::Notify(Notice::error(text)));
    }
    service.name = store::read(|state| {
        unused_name(&service.name, state.model.services.iter().map(|other| &other.name))
    });
    dispatch(Action::Edit(Edit::Insert(index, service)));
    open(index);
}

/// Changes a service, as one step.
pub fn change(index: usize, change: &dyn Fn(&mut Service)) {
    if let Some(mut service) = store::read(|state| state.model.services.get(index).cloned()) {
        change(&mut service);
        dispatch(Action::Edit(Edit::Service(index, service)));
    }
}
