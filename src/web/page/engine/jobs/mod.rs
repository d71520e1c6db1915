//! Every job. To add one, implement [`Job`] for it and name it in the list below.

mod answer;
mod explain;
mod files;
mod layout;
mod lookup;
mod share;

use serde::{Deserialize, Serialize};

pub use answer::{BlameForbidden, Ceiling, Rivals, Solve, WeakestPoint};
pub use explain::{Chosen, Contest, Examine, Execute, Failures, Steps, TakeDown, Times, TradeOff};
pub use files::{FillIn, Generate, Read, ToCsv, ToJson, ToText, Trial, TryTable, Unread};
pub use layout::Layout;
pub use lookup::{Complete, Listed, Listing, ObviousQuery, WarningOf, Warnings};
pub use share::{Export, Linked, ToLink};

use super::job::AnyTask;
use super::{Follows, Job, Workspace};
use crate::on_demand;

macro_rules! jobs {
    (at once: $($early:ident),*; on demand: $($late:ident),*;) => {
        jobs!($($early,)* $($late,)*);

        impl AnyJob {
            pub(super) fn start(&self, workspace: &Workspace) -> Box<dyn AnyTask> {
                match self {
                    $(Self::$early(job) => Box::new(job.start(workspace)),)*
                    $(Self::$late(job) => on_demand::call(|| Box::new(job.start(workspace)) as _),)*
                }
            }
        }
    };
    ($($job:ident,)*) => {
        /// Any job, on its way to the engine.
        #[derive(Serialize, Deserialize)]
        pub enum AnyJob {
            $(#[doc = concat!("A [`", stringify!($job), "`].")] $job($job),)*
        }

        $(impl From<$job> for AnyJob {
            fn from(job: $job) -> Self {
                Self::$job(job)
            }
        })*

        impl AnyJob {
            pub(super) fn follows(&self) -> Follows {
                match self {
                    $(Self::$job(_) => $job::FOLLOWS,)*
                }
            }
        }
    };
}

// The first are what the opening screen needs to show, edit, save and share a model.
jobs! {
    at once: BlameForbidden, Complete, Layout, Listing, ObviousQuery, Rivals, Solve, ToJson, ToLink,
        ToText, WarningOf, Warnings, WeakestPoint;
    on demand: Contest, Examine, Execute, Export, Failures, FillIn, Generate, Read, Steps, TakeDown,
        ToCsv, TradeOff, TryTable;
}
