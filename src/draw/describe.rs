//! A scene in sentences, for screen readers.

use super::{Idle, LinkKind, Node, NodeKind, Scene, Tone, View};
use crate::figures::{self, decimal};
use crate::model::Model;
use crate::solve::Answer;
use crate::words::{count, list};

/// The names in one list, before the rest are counted.
const MOST_NAMES: usize = 40;

impl Scene {
    /// The drawing's name, after the model's title if it has one.
    pub fn title(&self, model: &Model) -> String {
        let view = self.view.title().to_ascii_lowercase();
        match &*model.title {
            "" => format!("The {view}"),
            title => format!("{title}: the {view}"),
        }
    }

    /// A summary, then a sentence for each service, path or step, and for each cause.
    pub fn describe(&self, model: &Model, answer: Option<&Answer>) -> Vec<String> {
        let tones = self.emphasis(model, answer);
        let mut sentences = match self.view {
            View::Dependency => self.describe_services(model, &tones.nodes),
            View::Hyper => self.describe_plans(model, &tones.links),
            View::Plan => {
                let (services, steps) = (self.services.len(), self.steps.len());
                let [services, steps] = [count(services, "service"), count(steps, "step")];
                let summary = format!("The block diagram has {services} in {steps}.");
                [&[summary], &self.steps[..]].concat()
            }
        };
        let causes = self.nodes.iter().filter(|node| node.kind == NodeKind::Cause);
        sentences.extend(causes.map(|cause| self.describe_cause(model, cause)));
        if !self.note.is_empty() {
            sentences.insert(1, self.note.clone());
        }
        sentences
    }

    fn describe_cause(&self, model: &Model, cause: &Node) -> String {
        let services = self.services.iter().filter_map(|&service| model.services.get(service));
        let sharing = services.filter(|service| service.causes.contains(&cause.title));
        let names: Vec<&str> = sharing.map(|service| &*service.name).collect();
        let (chance, names) = (decimal(cause.value(model)), list(&names, MOST_NAMES));
        format!("{} holds with probability {chance}; without it, {names} cannot run.", cause.title)
    }

    fn describe_services(&self, model: &Model, tones: &[Tone]) -> Vec<String> {
        let mut needs: Vec<Vec<&str>> = vec![Vec::new(); self.nodes.len()];
        let mut gives = vec![Vec::new(); self.nodes.len()];
        let (mut provided, mut wanted) = (Vec::new(), Vec::new());
        for link in &self.links {
            let (from, to) = (&self.nodes[link.from], &self.nodes[link.to]);
            let inputs = from.parameters.iter().map(String::as_str);
            match link.kind {
                LinkKind::Terminal => {
                    provided.extend(to.parameters.iter().map(String::as_str));
                    wanted.extend(inputs);
                }
                _ if link.outputs.is_empty() => {
                    for needs in &mut needs[link.to..=link.to + to.members] {
                        needs.extend(inputs.clone());
                    }
                }
                _ => {
                    let chance = decimal(link.value(model));
                    let back =
                        if link.kind == LinkKind::Feedback { ", closing a cycle" } else { "" };
                    gives[link.from].push(format!("{} (probability {chance}{back})", to.title));
                }
            }
        }
        let mut sentences = vec![format!(
            "The dependency network leads from {} through {} to {}.",
            list(&provided, MOST_NAMES),
            count(self.services.len(), "service"),
            if wanted.is_empty() { "what is wanted".into() } else { list(&wanted, MOST_NAMES) },
        )];
        for (place, node) in self.nodes.iter().enumerate() {
            let role = match (node.kind, tones[place]) {
                (NodeKind::Missing, _) => {
                    sentences.push(format!("Nothing can produce {}.", node.title));
                    continue;
                }
                (NodeKind::Service, Tone::Chosen) => ", chosen",
                (NodeKind::Service, Tone::Backup) => ", chosen as a backup",
                (NodeKind::Service, Tone::Receded) => ", not chosen",
                (NodeKind::Service, Tone::Plain) => "",
                (NodeKind::Service, Tone::Muted) if node.idle == Some(Idle::CannotRun) => {
                    ", unable to run"
                }
                (NodeKind::Service, Tone::Muted) => ", not needed",
                _ => continue,
            };
            let gives: Vec<&str> = gives[place].iter().map(String::as_str).collect();
            let cost = node.cost.map_or(String::new(), |_| {
                format!(" and cost {}", figures::cost(node.price(model), &model.unit))
            });
            let service = node.services.first().and_then(|&service| model.services.get(service));
            let quorum = service.and_then(|service| service.at_least);
            let quorum = quorum.map_or(String::new(), |at_least| format!("{at_least} of "));
            sentences.push(format!(
                "{}{role}, in layer {} with availability {}{cost}, needs {quorum}{}, and produces {}.",
                node.title,
                node.layer,
                decimal(node.value(model)),
                list(&needs[place], MOST_NAMES),
                if gives.is_empty() { "nothing shown".into() } else { list(&gives, MOST_NAMES) },
            ));
        }
        sentences
    }

    fn describe_plans(&self, model: &Model, tones: &[Tone]) -> Vec<String> {
        let mut sentences = vec![format!(
            "The drawing of the hyper network has {}, {} and {}. Each path is a single plan (USDN).",
            count(self.nodes.len(), "hyper node"),
            count(self.links.len(), "hyper edge"),
            count(self.plans.len(), "listed path"),
        )];
        for (number, plan) in (1..).zip(&self.plans) {
            let services = plan.subnetwork.services.iter().filter_map(|&s| model.services.get(s));
            let names: Vec<&str> = services.map(|service| &*service.name).collect();
            let is_chosen = plan.links.iter().all(|&link| tones[link] >= Tone::Backup);
            sentences.push(format!(
                "Path {number}{} runs {}, and succeeds with probability {}.",
                if is_chosen { ", in the answer," } else { "" },
                list(&names, MOST_NAMES),
                decimal(plan.probability(model)),
            ));
        }
        sentences
    }
}
