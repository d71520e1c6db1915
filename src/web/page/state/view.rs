//! What can be opened.

use super::State;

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
    /// The paper's method, step by step.
    Steps,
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
        Self::Steps,
        Self::Compare,
        Self::Warnings,
    ];

    /// Its name in links and in the addresses of embeds, which must never change.
    pub fn id(self) -> &'static str {
        match self {
            Self::Plan => "plan",
            Self::TradeOff => "tradeoff",
            Self::WhatIf => "whatif",
            Self::Run => "run",
            Self::Steps => "steps",
            Self::Compare => "compare",
            Self::Warnings => "warnings",
        }
    }

    /// The panel with an [`id`](Self::id).
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|panel| panel.id() == id)
    }

    /// What its tab says.
    pub fn title(self) -> &'static str {
        match self {
            Self::Plan => "Plan",
            Self::TradeOff => "Trade-off",
            Self::WhatIf => "What if",
            Self::Run => "Run it",
            Self::Steps => "Steps",
            Self::Compare => "Compare",
            Self::Warnings => "Warnings",
        }
    }
}

impl State {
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
