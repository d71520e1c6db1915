//! One execution, told a sentence at a time.

use serde::{Deserialize, Serialize};

use super::moment::{Moment, mark};
use super::simulation::{Execution, Outcome, Turn};
use crate::model::Model;
use crate::network::{Network, OutputRef, ServiceId};
use crate::words::list;

/// Past this many rounds, several are told at once.
const MOST_BEATS: usize = 24;
const MOST_NAMES: usize = 5;

/// A sentence of an execution, and how things stand after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Beat {
    /// What happens.
    pub sentence: String,
    /// All that has happened so far.
    pub moment: Moment,
}

/// Tells an execution of the `chosen` services, from the query to the verdict.
pub fn replay(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    execution: &Execution,
) -> Vec<Beat> {
    let mut moment = Moment::at_start(network, chosen);
    let mut beats = Vec::new();
    let mut tell = |sentence, moment: &Moment| {
        let moment = moment.clone();
        beats.push(Beat { sentence, moment });
    };
    let provided = names(&model.query.provided);
    tell(format!("The query provides {provided}."), &moment);
    if !execution.causes_down.is_empty() {
        tell(shared_failure(model, network, execution, &mut moment), &moment);
    }
    for rounds in (execution.rounds).chunks(execution.rounds.len() / MOST_BEATS + 1) {
        let mut news = News::default();
        for turn in rounds.iter().flatten() {
            news.hear(model, network, turn, &mut moment);
        }
        tell(news.sentence(), &moment);
    }
    let verdict = match &execution.missing[..] {
        [] => format!("Success: {} came.", names(&model.query.wanted)),
        missing => format!("Failure: {} never came.", names(missing)),
    };
    for name in &execution.missing {
        mark(&mut moment.missing, name.clone());
    }
    tell(verdict, &moment);
    beats
}

fn shared_failure(
    model: &Model,
    network: &Network,
    execution: &Execution,
    moment: &mut Moment,
) -> String {
    let (mut causes, mut services) = (Vec::new(), Vec::new());
    for &cause in &execution.causes_down {
        mark(&mut moment.causes_down, cause);
        causes.push(model.causes[cause].name.clone());
    }
    for &id in &execution.dragged_down {
        mark(&mut moment.down, network[id].index);
        services.push(model.services[network[id].index].name.clone());
    }
    let (verb, them) = if causes.len() == 1 { ("is", "it") } else { ("are", "them") };
    format!("{} {verb} down, and with {them} {}.", names(&causes), names(&services))
}

/// The names in one sentence.
#[derive(Default)]
struct News {
    ran: Vec<String>,
    stand_ins: Vec<String>,
    down: Vec<String>,
    lost: Vec<String>,
}

impl News {
    fn hear(&mut self, model: &Model, network: &Network, turn: &Turn, moment: &mut Moment) {
        let (service, node) = (network[turn.service].index, &network[turn.service]);
        let name = &model.services[service].name;
        let Outcome::Ran { failed } = &turn.outcome else {
            mark(&mut moment.down, service);
            let role = if turn.is_backup { " (a backup)" } else { "" };
            return self.down.push(format!("{name}{role}"));
        };
        mark(&mut moment.ran, service);
        let subject = match (turn.inputs, node.inputs.len()) {
            (had, all) if had < all => format!("{name} (on {had} of its {all} inputs)"),
            _ => name.clone(),
        };
        if turn.is_backup {
            mark(&mut moment.stand_ins, service);
            self.stand_ins.push(subject);
        } else {
            self.ran.push(subject);
        }
        for link in &node.outputs {
            let output = link.index;
            if failed.contains(&output) {
                mark(&mut moment.lost, OutputRef { service, output });
                let output = &model.services[service].outputs[output].name;
                self.lost.push(format!("{output} from {name}"));
            } else {
                mark(&mut moment.produced, OutputRef { service, output });
                for &parameter in &link.gives {
                    mark(&mut moment.there, network[parameter].name.clone());
                }
            }
        }
    }

    fn sentence(&self) -> String {
        let mut clauses = Vec::new();
        for (subjects, [one, many]) in [
            (&self.ran, ["runs", "run"]),
            (&self.down, ["is down", "are down"]),
            (&self.stand_ins, ["takes over", "take over"]),
            (&self.lost, ["is lost", "are lost"]),
        ] {
            if !subjects.is_empty() {
                let verb = if subjects.len() == 1 { one } else { many };
                clauses.push(format!("{} {verb}", names(subjects)));
            }
        }
        clauses.join("; ") + "."
    }
}

fn names(names: &[String]) -> String {
    list(names, MOST_NAMES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::Simulator;
    use crate::model::{Cause, Probability};
    use crate::testing::model;

    /// The last service is a backup.
    fn told(services: &[&str]) -> Vec<Beat> {
        told_of(&model(services, "q -> y"))
    }

    fn told_of(model: &Model) -> Vec<Beat> {
        let network = Network::new(model).unwrap();
        let all: Vec<_> = network.service_ids().collect();
        let mut simulator = Simulator::new(model, &network, &all, &all[all.len() - 1..], 0);
        replay(model, &network, &all, &simulator.execute())
    }

    fn sentences(beats: &[Beat]) -> Vec<&str> {
        beats[1..].iter().map(|beat| &*beat.sentence).collect()
    }

    #[test]
    fn a_backup_is_called_only_when_the_others_are_stuck() {
        let beats = told(&["A: q -> x", "C: x -> y", "B: q -> x"]);
        assert_eq!(sentences(&beats), ["A runs.", "C runs.", "Success: y came."]);

        let beats = told(&["A 0: q -> x", "C: x -> y", "B: q -> x"]);
        assert_eq!(
            sentences(&beats),
            ["A is down.", "B takes over.", "C runs.", "Success: y came."]
        );
        let end = &beats[4].moment;
        assert_eq!((&end.down[..], &end.stand_ins[..]), (&[0][..], &[2][..]));
    }

    #[test]
    fn a_quorum_outlives_a_zone() {
        let lines = ["A: q -> a", "B: q -> b", "Judge: a b c -> y", "C: q -> c"];
        let mut model = model(&lines, "q -> y");
        model.causes.push(Cause::new("Zone", Probability::ZERO));
        model.services[0].causes.push("Zone".into());
        model.services[2].at_least = Some(2);
        let beats = told_of(&model);
        let story = [
            "Zone is down, and with it A.",
            "B runs.",
            "C takes over.",
            "Judge (on 2 of its 3 inputs) runs.",
            "Success: y came.",
        ];
        assert_eq!(sentences(&beats), story);
        assert_eq!([&beats[1].moment.causes_down, &beats[1].moment.down], [&[0], &[0]]);
    }

    #[test]
    fn a_failure_names_what_was_lost() {
        let beats = told(&["A: q -> y@0", "B 0: q -> y"]);
        assert_eq!(
            sentences(&beats),
            ["A runs; y from A is lost.", "B (a backup) is down.", "Failure: y never came."]
        );
    }
}
