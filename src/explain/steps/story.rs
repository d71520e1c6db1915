//! Collects steps, keeps each phase short, and tells the result.

use rustc_hash::FxHashSet;

use super::{Phase, Step, Trace};
use crate::figures::nines;
use crate::model::{Model, Probability};
use crate::network::{HyperNode, LayeredNode, Layers, Subnetwork};
use crate::solve::{Answer, Status};
use crate::words::{count, list};

const MOST_STEPS_IN_A_PHASE: usize = 60;
/// Of terms, or of the open list.
pub const MOST_ROWS: usize = 31;
/// In one list within a sentence.
pub const MOST_NAMES: usize = 8;
/// More than these in one set are only counted.
const MOST_DUMMIES: usize = 2;
/// Of each kind of thing. No drawing shows more.
pub const MOST_LIT: usize = 2_000;
/// Nodes and links gathered for one step, or kept of all plans for the steps of their unions.
pub const MOST_KEPT: usize = 100_000;

pub struct Story<'a> {
    pub model: &'a Model,
    steps: Vec<Step>,
    phase: Phase,
    told: usize,
    /// Steps left out since the last one told.
    skipped: usize,
    left_out: u64,
}

impl<'a> Story<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, steps: Vec::new(), phase: Phase::Building, told: 0, skipped: 0, left_out: 0 }
    }

    /// Whether to tell another step of a phase; if not, it is counted as left out. Steps that
    /// decide the answer have some room of their own.
    pub fn has_room(&mut self, phase: Phase, is_decisive: bool) -> bool {
        let most = MOST_STEPS_IN_A_PHASE + if is_decisive { 10 } else { 0 };
        let has_room = phase != self.phase || self.told < most;
        self.skipped += usize::from(!has_room);
        has_room
    }

    /// Adds a step, and returns it for its rows.
    pub fn tell(&mut self, phase: Phase, sentence: String, lit: Subnetwork) -> &mut Step {
        if self.skipped > 0 {
            let steps = count(self.skipped, "more step");
            self.left_out += std::mem::take(&mut self.skipped) as u64;
            self.steps.push(Step {
                phase: self.phase,
                sentence: format!("The trace leaves out {steps} of this kind here."),
                ..Step::default()
            });
        }
        self.told = if phase == self.phase { self.told + 1 } else { 1 };
        self.phase = phase;
        let place = self.steps.len();
        self.steps.push(Step { phase, sentence, lit: capped(lit), ..Step::default() });
        &mut self.steps[place]
    }

    pub fn end(mut self, answer: Answer) -> Trace {
        let names: Vec<&str> = answer.services.iter().map(String::as_str).collect();
        let services = format!("{} ({})", count(names.len(), "service"), list(&names, MOST_NAMES));
        let about = if answer.exact { "" } else { "an estimated " };
        let chance = format!("{about}probability {}", self.chance(answer.probability));
        let target = self.model.alpha;
        let sentence = match (answer.status, answer.estimate) {
            (Status::Unknown, _) => {
                format!("There is no answer: {}.", answer.limit.as_deref().unwrap_or_default())
            }
            (Status::Infeasible, _) => {
                format!(
                    "All services together succeed with {chance}, so the target {target} is out of reach."
                )
            }
            (_, Some(estimate)) => format!(
                "A* returns {services}, which it rates at {} (Eq. 16); in truth that has {chance}, which {}.",
                self.chance(estimate),
                self.verdict(answer.meets_target()),
            ),
            (Status::Optimal, _) => {
                format!(
                    "The answer is {services} with {chance}, and no fewer services meet the target {target}."
                )
            }
            _ => format!(
                "The answer is {services} with {chance}, every link counted; that meets the target {target}, but is not proved to be the fewest."
            ),
        };
        let names: FxHashSet<&str> = names.into_iter().collect();
        let all = 0..self.model.services.len();
        let services = all.filter(|&s| names.contains(&*self.model.services[s].name)).collect();
        self.tell(Phase::Result, sentence, Subnetwork { services, ..Subnetwork::default() });
        Trace { steps: self.steps, left_out: self.left_out, answer }
    }

    pub fn verdict(&self, meets: bool) -> String {
        let verb = if meets { "meets" } else { "falls short of" };
        format!("{verb} the target {}", self.model.alpha)
    }

    pub fn chance(&self, value: f64) -> String {
        decimals(value, self.model.alpha)
    }

    /// The names of some of the model's services.
    pub fn services(&self, services: &[usize]) -> String {
        let name = |&service: &usize| &*self.model.services[service].name;
        list(&services.iter().map(name).collect::<Vec<_>>(), MOST_NAMES)
    }

    /// A hyper node or a state, like "{S4, S5, a dummy for io7}".
    pub fn set(&self, layers: &Layers, node: &HyperNode) -> String {
        let is_dummy = |member: &&LayeredNode| node.is_dummy(**member, layers);
        let name = |member: &LayeredNode| member.name(self.model, layers.network);
        let own = node.members.iter().filter(|member| !is_dummy(member)).map(name);
        let dummies: Vec<&LayeredNode> = node.members.iter().filter(is_dummy).collect();
        let mut items: Vec<String> = own.take(MOST_NAMES).collect();
        let unnamed = node.members.len() - dummies.len() - items.len();
        items.extend((unnamed > 0).then(|| format!("{unnamed} more")));
        if dummies.len() > MOST_DUMMIES {
            items.push(count(dummies.len(), "dummy node"));
        } else {
            items.extend((dummies.iter()).map(|member| format!("a dummy for {}", name(member))));
        }
        format!("{{{}}}", items.join(", "))
    }
}

/// Without repeats, and no larger than a drawing can show.
pub fn capped(mut part: Subnetwork) -> Subnetwork {
    part.tidy();
    part.services.truncate(MOST_LIT);
    part.parameters.truncate(MOST_LIT);
    part.links.truncate(MOST_LIT);
    part.hyper_nodes.truncate(MOST_LIT);
    part
}

/// Four decimals, or as many more as keep it from 0, from 1, from another nine, and on its side of the target.
pub fn decimals(value: f64, target: Probability) -> String {
    let sides = |value: f64| (value == 0.0, value == 1.0, nines(value), target.is_met_by(value));
    let rounded = |digits| (value * 10f64.powi(digits)).round() / 10f64.powi(digits);
    match (4..=17).map(rounded).find(|&shown| sides(shown) == sides(value)) {
        Some(shown) => shown.to_string(),
        None if value < 1e-17 => "below 10^-17".into(),
        None => value.to_string(),
    }
}
