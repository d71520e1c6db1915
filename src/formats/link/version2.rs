//! What a version 2 link holds after all that version 1 does: costs, causes and quorums. Links in
//! the wild depend on every detail here.

use super::streams::{Reader, Writer};
use crate::model::{Cause, Cost, Minimise, Model};

const MINIMISED: [Minimise; 2] = [Minimise::Services, Minimise::Cost];

pub fn write<'a>(writer: &mut Writer<'a>, model: &'a Model) {
    writer.count(MINIMISED.iter().position(|&known| known == model.minimise).unwrap_or(0));
    writer.text(&model.unit);
    writer.count(model.causes.len());
    for cause in &model.causes {
        writer.text(&cause.name);
        writer.probability(cause.availability);
    }
    for service in &model.services {
        writer.number(service.cost.ticks());
        writer.list(&service.causes);
        writer.count(service.at_least.map_or(0, |count| count.saturating_add(1)));
    }
}

pub fn read(reader: &mut Reader, model: &mut Model) -> Option<()> {
    model.minimise = *MINIMISED.get(reader.count()?)?;
    model.unit = reader.text()?;
    for _ in 0..reader.count()? {
        model.causes.push(Cause::new(reader.text()?, reader.probability()?));
    }
    for service in &mut model.services {
        service.cost = Cost::new(Cost::from_ticks(reader.number()?).get()).ok()?;
        service.causes = reader.list()?;
        service.at_least = reader.count()?.checked_sub(1);
    }
    Some(())
}
