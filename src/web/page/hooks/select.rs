//! Following a piece of the state.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::web::page::state::State;
use crate::web::page::store::{self, Listener};

type Differs = Box<dyn Fn(&State) -> bool>;

/// Picks a value from the state, and renders the component again only when that value changes.
/// `select` runs after every action, so it must be quick.
#[hook]
pub fn use_select<T, F>(select: F) -> T
where
    T: Clone + PartialEq + 'static,
    F: Fn(&State) -> T + 'static,
{
    let value = store::read(&select);
    let rendered = value.clone();
    use_subscription(Box::new(move |state| select(state) != rendered));
    value
}

struct Subscription {
    differs: RefCell<Option<Differs>>,
    update: UseForceUpdateHandle,
}

impl Listener for Subscription {
    fn notice(&self, state: &State) {
        if (self.differs.borrow_mut().take_if(|differs| differs(state))).is_some() {
            self.update.force_update();
        }
    }
}

/// Apart from [`use_select`] so that it is compiled once.
#[hook]
fn use_subscription(differs: Differs) {
    let update = use_force_update();
    let subscription = use_memo((), |()| {
        let differs = RefCell::default();
        let subscription = Rc::new(Subscription { differs, update });
        store::listen(Rc::<Subscription>::downgrade(&subscription));
        subscription
    });
    subscription.differs.replace(Some(differs));
}
