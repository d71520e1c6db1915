//! One execution, told a sentence at a time.

use serde::{Deserialize, Serialize};

use super::simulation::{Execution, Outcome, Turn};
use crate::model::Model;
use crate::network::{Network, OutputRef, ServiceId};
use crate::words::list;

/// Past this many rounds, several are told at once.
const MOST_BEATS: usize = 24;
const MOST_NAMES: usize = 5;
/// Of each kind of thing in a moment. No drawing shows more.
const MOST_MARKED: usize = 1_000;

/// A sentence of an execution, and how things stand after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Beat {
    /// What happens.
    pub sentence: String,
    /// All that has happened so far.
    pub moment: Moment,
}

/// How an execution stands. Services are given by their places in the model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// The services being executed.
    pub services: Vec<usize>,
    /// Those that have run.
    pub ran: Vec<usize>,
    /// The backups among those.
    pub stand_ins: Vec<usize>,
    /// Those that were called and were down.
    pub down: Vec<usize>,
    /// The outputs that came.
    pub produced: Vec<OutputRef>,
    /// The outputs that did not, though their service ran.
    pub lost: Vec<OutputRef>,
    /// The parameters that are there.
    pub there: Vec<String>,
    /// At the end, the wanted parameters that never came.
    pub missing: Vec<String>,
}

/// Tells an execution of the `chosen` services, from the query to the verdict.
pub fn replay(
    model: &Model,
    network: &Network,
    chosen: &[ServiceId],
    execution: &Execution,
) -> Vec<Beat> {
    let mut moment = Moment::default();
    for &id in chosen {
        mark(&mut moment.services, network[id].index);
    }
    for parameter in network.parameters.iter().filter(|node| node.provided) {
        mark(&mut moment.there, parameter.name.clone());
    }
    let mut beats = Vec::new();
    let mut tell = |sentence, moment: &Moment| {
        let moment = moment.clone();
        beats.push(Beat { sentence, moment });
    };
    let provided = names(&model.query.provided);
    tell(format!("The query provides {provided}."), &moment);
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
        if turn.is_backup {
            mark(&mut moment.stand_ins, service);
            self.stand_ins.push(name.clone());
        } else {
            self.ran.push(name.clone());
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

fn mark<T>(marked: &mut Vec<T>, item: T) {
    if marked.len() < MOST_MARKED {
        marked.push(item);
    }
}

fn names(names: &[String]) -> String {
    list(names, MOST_NAMES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::explain::Simulator;
    use crate::testing::model;

    /// The last service is a backup.
    fn told(services: &[&str]) -> Vec<Beat> {
        let model = model(services, "q -> y");
        let network = Network::new(&model).unwrap();
        let all: Vec<_> = network.service_ids().collect();
        let mut simulator = Simulator::new(&model, &network, &all, &all[all.len() - 1..], 0);
        replay(&model, &network, &all, &simulator.execute())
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
    fn a_failure_names_what_was_lost() {
        let beats = told(&["A: q -> y@0", "B 0: q -> y"]);
        assert_eq!(
            sentences(&beats),
            ["A runs; y from A is lost.", "B (a backup) is down.", "Failure: y never came."]
        );
    }
}
