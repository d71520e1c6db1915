//! What can be opened or lit up.

use crate::draw::{Marks, Plan, Scene};
use crate::network::Part;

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

/// What both drawings light up, while the rest recedes.
#[derive(Clone, Debug, PartialEq)]
pub enum Spotlight {
    /// Any services, parameters, links and hyper nodes.
    Part(Part),
    /// A path of the hyper network as it is drawn.
    Plan(Plan),
}

impl Spotlight {
    /// What is lit in a scene.
    pub fn marks(&self, scene: &Scene) -> Marks<bool> {
        match self {
            Self::Part(part) => scene.lit(part),
            Self::Plan(plan) => scene.on_plan(plan),
        }
    }

    /// The indices of the services lit.
    pub fn services(&self) -> &[usize] {
        match self {
            Self::Part(part) | Self::Plan(Plan { part, .. }) => &part.services,
        }
    }
}
