//! What can be opened.

use super::State;
use crate::model::Algorithm;

/// A panel under the drawings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    /// The order of execution, and the backups.
    Plan,
    /// What each further service buys.
    TradeOff,
    /// Other sets of services, and what each service is worth.
    WhatIf,
    /// Random executions.
    Run,
    /// The paper's method, step by step: the one that was picked there, or else the solver's.
    Steps(Option<Algorithm>),
    /// The three solvers side by side.
    Compare,
    /// What looks wrong in the model.
    Warnings,
}

impl Panel {
    /// In the order of their tabs.
    pub const ALL: [Self; 7] = [
        Self::Plan,
        Self::TradeOff,
        Self::WhatIf,
        Self::Run,
        Self::Steps(None),
        Self::Compare,
        Self::Warnings,
    ];

    /// Its tab's name in the addresses of embeds, which must never change.
    pub fn id(self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::TradeOff => "tradeoff",
            Self::WhatIf => "whatif",
            Self::Run => "run",
            Self::Steps(_) => "steps",
            Self::Compare => "compare",
            Self::Warnings => "warnings",
        }
    }

    /// Its name in links, which must never change either.
    pub fn link_id(self) -> &'static str {
        match self {
            Self::Steps(Some(Algorithm::Astar)) => "steps-astar",
            Self::Steps(Some(_)) => "steps-exhaustive",
            _ => self.id(),
        }
    }

    /// The panel with a [`link_id`](Self::link_id).
    pub fn from_id(id: &str) -> Option<Self> {
        let picked = [Algorithm::Exhaustive, Algorithm::Astar].map(|one| Self::Steps(Some(one)));
        Self::ALL.into_iter().chain(picked).find(|panel| panel.link_id() == id)
    }

    /// What its tab says.
    pub fn title(self) -> &'static str {
        match self {
            Self::Plan => "Plan",
            Self::TradeOff => "Trade-off",
            Self::WhatIf => "What if",
            Self::Run => "Run it",
            Self::Steps(_) => "Steps",
            Self::Compare => "Compare",
            Self::Warnings => "Warnings",
        }
    }
}

impl State {
    /// Which of the paper's two algorithms Steps goes through.
    pub fn traced(&self) -> Algorithm {
        match (self.panel, self.options.algorithm) {
            (Some(Panel::Steps(Some(picked))), _) => picked,
            (_, Algorithm::Astar) => Algorithm::Astar,
            _ => Algorithm::Exhaustive,
        }
    }

    /// "required", "forbidden" or nothing: what the solver is told about a service.
    pub fn constraint(&self, name: &str) -> &'static str {
        if self.options.forbidden.contains(name) {
            "forbidden"
        } else if self.options.required.contains(name) {
            "required"
        } else {
            ""
        }
    }
}

/// Whether the query of an address asks for the layout for a projector.
pub fn asks_to_present(query: &str) -> bool {
    settings(query).any(is_present)
}

/// The query with or without `present`, and all else as it was.
pub fn with_present(query: &str, presenting: bool) -> String {
    let mut kept: Vec<&str> = settings(query).filter(|setting| !is_present(setting)).collect();
    kept.extend(presenting.then_some("present"));
    if kept.is_empty() { String::new() } else { format!("?{}", kept.join("&")) }
}

fn settings(query: &str) -> impl Iterator<Item = &str> {
    query.trim_start_matches('?').split('&').filter(|setting| !setting.is_empty())
}

fn is_present(setting: &str) -> bool {
    setting.trim_start_matches("amp;").split('=').next() == Some("present")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn presenting_leaves_the_rest_of_the_query_alone() {
        assert!(asks_to_present("?course=7&amp;present=") && !asks_to_present("?presenter"));
        assert_eq!(with_present("?course=7", true), "?course=7&present");
        assert_eq!(with_present("?present", false), "");
    }

    #[test]
    fn a_link_holds_the_method_that_steps_was_told_to_trace() {
        let picked = Panel::Steps(Some(Algorithm::Astar));
        assert_eq!((Panel::from_id(picked.link_id()), picked.id()), (Some(picked), "steps"));
        assert_eq!(Panel::from_id("steps"), Some(Panel::Steps(None)));
    }
}
