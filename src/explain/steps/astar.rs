//! The steps of A*.

use super::story::{MOST_KEPT, MOST_ROWS, Story};
use super::{OpenRow, Phase};
use crate::network::Subnetwork;
use crate::solve::paper::{Search, State};
use crate::words::number;

impl Story<'_> {
    pub fn restart(&mut self, neighbours: usize) {
        let sentence =
            format!("Its states fill the memory, so A* starts again with n = {neighbours}.");
        self.tell(Phase::Searching, sentence, Subnetwork::default());
    }

    pub fn take(&mut self, search: &Search) {
        let (layers, taken) = (&search.setting.layers, search.taken);
        let state = search.states.at(taken.state);
        let is_goal = state.node.layer == 0;
        if !is_goal && !self.has_room(Phase::Searching, false) {
            return;
        }
        let kind = if state.node.is_and() { "AND" } else { "OR" };
        let which = format!("the {kind} state {}", self.set(layers, &state.node));
        let estimate = self.chance(state.estimate);
        let target = self.model.alpha;
        let taking = if target.is_met_by(state.estimate) {
            format!(
                "A* takes {which}, with f = {} + {} = {} and estimate {estimate}",
                state.g,
                state.h(),
                state.f()
            )
        } else {
            format!(
                "The open list is empty, so A* falls back on {which}, whose estimate {estimate} is the highest of those still set aside"
            )
        };
        let possible = search.setting.neighbour_count(&state.node);
        let making = match taken.made {
            0 => "that is the goal".into(),
            1 if possible == 1.0 => "it makes the only neighbour".into(),
            made if made as f64 == possible => format!("it makes all {made} neighbours"),
            made => format!("it makes {made} of the {} neighbours", number(possible)),
        };
        let dropping = match taken.violating {
            0 => String::new(),
            1 if taken.made == 1 => format!(", and sets it aside for falling short of {target}"),
            violating => format!(", and sets aside {violating} for falling short of {target}"),
        };

        let (mut lit, mut picks) = (Subnetwork::default(), &[][..]);
        for state in search.states.way_to(taken.state) {
            if lit.services.len() + lit.parameters.len() > MOST_KEPT {
                break;
            }
            state.node.add_to(&mut lit, layers, picks);
            picks = &state.picks;
        }
        let row = |state: &&State| OpenRow {
            state: self.set(layers, &state.node),
            g: state.g,
            h: state.h(),
            f: state.f(),
            estimate: state.estimate,
        };
        let open = search.states.open();
        let rows = open.iter().take(MOST_ROWS).map(row).collect();
        let step = self.tell(Phase::Searching, format!("{taking}; {making}{dropping}."), lit);
        (step.open, step.rows_left_out) = (rows, open.len().saturating_sub(MOST_ROWS));
    }
}
