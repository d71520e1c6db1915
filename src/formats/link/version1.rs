//! The content of a version 1 link. Links in the wild depend on every detail here.

use super::streams::{Reader, Writer};
use super::view::View;
use crate::model::{Algorithm, Model, Output, Service};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Best, Algorithm::Exhaustive, Algorithm::Astar];

pub fn write<'a>(writer: &mut Writer<'a>, model: &'a Model, view: &'a View) {
    writer.text(&model.title);
    writer.text(&model.notes);
    writer.probability(model.alpha);
    writer.list(&model.query.provided);
    writer.list(&model.query.wanted);
    writer.count(model.services.len());
    for service in &model.services {
        writer.text(&service.name);
        writer.probability(service.availability);
        writer.list(&service.inputs);
        writer.count(service.outputs.len());
        for output in &service.outputs {
            writer.text(&output.name);
            writer.probability(output.probability);
        }
    }
    writer.count(model.is_a.len());
    for (subtype, supertypes) in &model.is_a {
        writer.text(subtype);
        writer.list(supertypes);
    }

    let options = &view.options;
    writer.count(ALGORITHMS.iter().position(|&a| a == options.algorithm).unwrap_or(0));
    writer.count(options.neighbours);
    writer.list(&options.required);
    writer.list(&options.forbidden);
    writer.text(&view.panel);
    writer.count(view.step as usize);
    writer.text(&view.drawing);
}

pub fn read(reader: &mut Reader) -> Option<(Model, View)> {
    let mut model = Model {
        title: reader.text()?,
        notes: reader.text()?,
        alpha: reader.probability()?,
        ..Model::default()
    };
    model.query.provided = reader.list()?;
    model.query.wanted = reader.list()?;
    for _ in 0..reader.count()? {
        let mut service = Service::new(reader.text()?, reader.probability()?);
        service.inputs = reader.list()?;
        for _ in 0..reader.count()? {
            service.outputs.push(Output::new(reader.text()?, reader.probability()?));
        }
        model.services.push(service);
    }
    for _ in 0..reader.count()? {
        model.is_a.insert(reader.text()?, reader.list()?);
    }

    let mut view = View::default();
    view.options.algorithm = *ALGORITHMS.get(reader.count()?)?;
    view.options.neighbours = reader.count()?;
    view.options.required.extend(reader.list()?);
    view.options.forbidden.extend(reader.list()?);
    view.panel = reader.text()?;
    view.step = reader.count()? as u32;
    view.drawing = reader.text()?;
    Some((model, view))
}
