//! Models to start from, and seeded generators for the paper's experiments.

mod chance;
mod icebe;
#[cfg(test)]
mod tests;
mod travel;

pub use icebe::{ICEBE_QUERIES, icebe};
pub use travel::{TRAVEL_SERVICES, travel};

use crate::formats::from_json;
use crate::model::Model;

/// A model that comes with Composure.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Example {
    /// A short name that never changes.
    pub id: &'static str,
    /// The model's title.
    pub title: &'static str,
    /// A sentence on what to try.
    pub suggestion: &'static str,
    build: fn() -> Model,
}

impl Example {
    /// Every example. The first is the simplest.
    pub fn all() -> &'static [Self] {
        ALL
    }

    /// The example with this id.
    pub fn find(id: &str) -> Option<&'static Self> {
        find(id)
    }

    /// Builds the model.
    pub fn model(&self) -> Model {
        (self.build)()
    }
}

/// The examples. The first is the one to open with.
pub const ALL: &[Example] = &[
    Example {
        id: "dinner",
        title: "Dinner at the door",
        suggestion: "Move Food app's slider up to 0.99 and it replaces the kitchen and the couriers, or raise the target and watch backups join.",
        build: || bundled(include_str!("../../www/examples/dinner.json")),
    },
    Example {
        id: "paper",
        title: "The paper's example (rebuilt)",
        suggestion: "No single plan reaches 0.7, so several work together; lower the target to 0.6 and one is enough.",
        build: || bundled(include_str!("../../www/examples/paper.json")),
    },
    Example {
        id: "shared",
        title: "Backups with one weak spot",
        suggestion: "Raise the target past 0.9: no number of mail servers gets there, because all need Login, so the text message joins.",
        build: || bundled(include_str!("../../www/examples/shared.json")),
    },
    Example {
        id: "cycle",
        title: "A cycle",
        suggestion: "Move the sliders of GPS and Contacts down to 0: the cycle cannot start itself, so nothing succeeds.",
        build: || bundled(include_str!("../../www/examples/cycle.json")),
    },
    Example {
        id: "travel",
        title: travel::TITLE,
        suggestion: "Raise the target from 0.7 to 0.9 and see which of the 73 services join as backups.",
        build: travel::example,
    },
    Example {
        id: "shop",
        title: "A web shop in three zones",
        suggestion: "Switch to Cheapest: one more service, at half the price. Then move Zone A's slider down to 0.99 and see the design change.",
        build: || bundled(include_str!("../../www/examples/shop.json")),
    },
    Example {
        id: "quorum",
        title: "Two of three sensors",
        suggestion: "Lower the target to 0.85: two sensors are then enough, but neither may fail.",
        build: || bundled(include_str!("../../www/examples/quorum.json")),
    },
];

/// The example with this id.
pub fn find(id: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.id == id)
}

fn bundled(json: &str) -> Model {
    // The tests read every one of these files.
    from_json(json).unwrap_or_default()
}
