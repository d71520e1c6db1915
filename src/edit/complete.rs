//! Completion of parameter names.

use crate::formats::lower_case;
use crate::model::Model;

/// Suggestions given.
const SHOWN: usize = 30;

/// The model's parameters that contain `text` in any case, those that start with it first.
pub fn complete(model: &Model, text: &str) -> Vec<String> {
    let text = lower_case(text.trim());
    let of_services = model.services.iter().flat_map(|service| {
        let outputs = service.outputs.iter().map(|output| &output.name);
        service.inputs.iter().chain(outputs)
    });
    let of_subtypes =
        (model.is_a.iter()).flat_map(|(name, supertypes)| supertypes.iter().chain([name]));
    let of_query = model.query.provided.iter().chain(&model.query.wanted);

    let (mut starting, mut containing) = (Vec::new(), Vec::new());
    for name in of_services.chain(of_query).chain(of_subtypes) {
        let found = match lower_case(name).find(&text) {
            Some(0) => &mut starting,
            Some(_) => &mut containing,
            None => continue,
        };
        if found.len() < SHOWN && !found.contains(name) {
            found.push(name.clone());
        }
        if starting.len() == SHOWN {
            break;
        }
    }
    starting.append(&mut containing);
    starting.truncate(SHOWN);
    starting
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::model;

    #[test]
    fn beginnings_come_first_and_each_name_once() {
        let model = model(&["A: ETicket -> Ticket", "B: Ticket -> Seat"], "Card -> Seat");
        assert_eq!(complete(&model, " tick"), ["Ticket", "ETicket"]);
        assert_eq!(complete(&model, ""), ["ETicket", "Ticket", "Seat", "Card"]);
    }
}
