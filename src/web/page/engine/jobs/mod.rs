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

macro_rules! jobs {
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

            pub(super) fn start(&self, workspace: &Workspace) -> Box<dyn AnyTask> {
                match self {
                    $(Self::$job(job) => Box::new(job.start(workspace)),)*
                }
            }
        }
    };
}

jobs! {
    BlameForbidden,
    Complete,
    Contest,
    Examine,
    Execute,
    Export,
    Failures,
    FillIn,
    Generate,
    Layout,
    Listing,
    ObviousQuery,
    Read,
    Rivals,
    Solve,
    Steps,
    TakeDown,
    ToCsv,
    ToJson,
    ToLink,
    ToText,
    TradeOff,
    TryTable,
    WarningOf,
    Warnings,
    WeakestPoint,
}
