//! The kinds of drawing, and the way that they run.

use serde::{Deserialize, Serialize};

/// A kind of drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum View {
    /// Services and parameters, in the paper's layers.
    #[default]
    Dependency,
    /// Sets of services and of parameters; each path is a single plan.
    Hyper,
    /// The answer as a block diagram: steps in series, and backups in parallel.
    Plan,
}

impl View {
    pub(crate) const ALL: [Self; 3] = [Self::Dependency, Self::Hyper, Self::Plan];

    /// "dependency", "hyper" or "plan".
    pub fn name(self) -> &'static str {
        match self {
            Self::Dependency => "dependency",
            Self::Hyper => "hyper",
            Self::Plan => "plan",
        }
    }

    /// The view with a [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.name() == name)
    }

    /// Its heading.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Dependency => "Dependency network",
            Self::Hyper => "Hyper network",
            Self::Plan => "Block diagram",
        }
    }

    /// Its word among the parts that an embed shows, where "plan" is a panel.
    #[cfg(feature = "page")]
    pub(crate) fn embed_id(self) -> &'static str {
        if self == Self::Plan { "blocks" } else { self.name() }
    }
}

/// One of the paper's two networks.
// Callers may match on these two without a wildcard, so there can never be a third.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NetworkView {
    /// Services and parameters, in the paper's layers.
    #[default]
    Dependency,
    /// Sets of services and of parameters; each path is a single plan.
    Hyper,
}

impl NetworkView {
    /// "dependency" or "hyper".
    pub fn name(self) -> &'static str {
        View::from(self).name()
    }
}

impl From<NetworkView> for View {
    fn from(view: NetworkView) -> Self {
        match view {
            NetworkView::Dependency => Self::Dependency,
            NetworkView::Hyper => Self::Hyper,
        }
    }
}

/// The way that a drawing runs, from the start to the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Direction {
    /// Left to right.
    #[default]
    Right,
    /// Top to bottom.
    Down,
}

impl Direction {
    /// Turns a width and a height into lengths along the flow and across it, or back.
    pub(crate) fn orient<T>(self, [first, second]: [T; 2]) -> [T; 2] {
        match self {
            Self::Right => [first, second],
            Self::Down => [second, first],
        }
    }
}
