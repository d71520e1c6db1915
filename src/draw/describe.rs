//! A scene in sentences, for screen readers.

use super::{LinkKind, NodeKind, Scene, Tone, View, number_text};
use crate::model::Model;
use crate::solve::Answer;
use crate::words::{count, list};

/// The names in one list, before the rest are counted.
const MOST_NAMES: usize = 40;

impl Scene {
    /// The drawing's name, after the model's title if it has one.
    pub fn title(&self, model: &Model) -> String {
        let view = self.view.name();
        match &*model.title {
            "" => format!("The {view} network"),
            title => format!("{title}: the {view} network"),
        }
    }

    /// A summary, then a sentence for each service or, in the hyper network, each path.
    pub fn describe(&self, model: &Model, answer: Option<&Answer>) -> Vec<String> {
        let tones = self.emphasis(model, answer);
        let mut sentences = match self.view {
            View::Dependency | View::Plan => self.describe_services(model, &tones.nodes),
            View::Hyper => self.describe_plans(model, &tones.links),
        };
        if !self.note.is_empty() {
            sentences.insert(1, self.note.clone());
        }
        sentences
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
                LinkKind::Input => {
                    for needs in &mut needs[link.to..=link.to + to.members()] {
                        needs.extend(inputs.clone());
                    }
                }
                LinkKind::Output | LinkKind::Feedback => {
                    let chance = number_text(link.value(model));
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
                _ => continue,
            };
            let gives: Vec<&str> = gives[place].iter().map(String::as_str).collect();
            sentences.push(format!(
                "{}{role}, in layer {} with availability {}, needs {}, and produces {}.",
                node.title,
                node.layer,
                number_text(node.value(model)),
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
                number_text(plan.probability(model)),
            ));
        }
        sentences
    }
}
