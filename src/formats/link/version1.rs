//! The content of a version 1 link. Links in the wild depend on every detail here: to hold more,
//! add a version 2 beside it.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::{LinkError, View};
use crate::formats::part::check_size;
use crate::model::{Algorithm, Model, Output, Probability, Service, limits};

/// Three streams, because like things deflate best together.
#[derive(Serialize, Deserialize)]
struct Packed<'a> {
    /// Every text that is used, once, in order of first use, each followed by [`TEXT_END`].
    texts: &'a [u8],
    /// Counts and references to texts, in the order that [`pack`] writes them.
    structure: Vec<u32>,
    probabilities: Vec<u64>,
}

/// A byte that UTF-8 never uses.
const TEXT_END: u8 = 0xFF;
/// The reference to the next unused text. The first text is referred to again as 1, and so on.
const NEW_TEXT: u32 = 0;
const ALGORITHMS: [Algorithm; 3] = [Algorithm::Best, Algorithm::Exhaustive, Algorithm::Astar];
/// Probabilities in hundredths take codes 0 to 100, those in ten-thousandths the next 10,001, and
/// all others their bits after that.
const GRIDS: [u32; 2] = [100, 10_000];

pub fn pack(model: &Model, view: &View) -> Result<Vec<u8>, LinkError> {
    let mut writer = Writer::default();
    writer.text(&model.title);
    writer.text(&model.notes);
    writer.probability(model.alpha);
    writer.list(&mut model.query.provided.iter());
    writer.list(&mut model.query.wanted.iter());
    writer.count(model.services.len());
    for service in &model.services {
        writer.text(&service.name);
        writer.probability(service.availability);
        writer.list(&mut service.inputs.iter());
        writer.count(service.outputs.len());
        for output in &service.outputs {
            writer.text(&output.name);
            writer.probability(output.probability);
        }
    }
    writer.count(model.is_a.len());
    for (subtype, supertypes) in &model.is_a {
        writer.text(subtype);
        writer.list(&mut supertypes.iter());
    }
    writer.view(view);

    if writer.expanded > limits::INPUT_BYTES {
        return Err(LinkError::TooLarge);
    }
    let packed = Packed {
        texts: &writer.texts,
        structure: writer.structure,
        probabilities: writer.probabilities,
    };
    postcard::to_allocvec(&packed).map_err(|_| LinkError::TooLarge)
}

pub fn unpack(bytes: &[u8]) -> Result<(Model, View), LinkError> {
    let packed: Packed = postcard::from_bytes(bytes).map_err(|_| LinkError::Damaged)?;
    let mut reader = Reader {
        unused: packed.texts,
        used: Vec::new(),
        structure: packed.structure.into_iter(),
        probabilities: packed.probabilities.into_iter(),
        expanded: 0,
    };
    let content = reader.model().zip(reader.view());
    if reader.expanded > limits::INPUT_BYTES {
        return Err(LinkError::TooLarge);
    }
    let (model, view) = content.ok_or(LinkError::Damaged)?;
    check_size(&model).map_err(|_| LinkError::TooLarge)?;
    let mut names = FxHashSet::default();
    if !model.services.iter().all(|service| names.insert(service.name.as_str())) {
        return Err(LinkError::Damaged);
    }
    Ok((model, view))
}

/// What a use of a text counts for. One byte of a link can stand for a long name, so these are
/// added up and held to the limit for files, with a little for each name's own keeping.
fn expanded_size(text: &str) -> usize {
    text.len() + 8
}

#[derive(Default)]
struct Writer<'a> {
    texts: Vec<u8>,
    references: FxHashMap<&'a str, usize>,
    structure: Vec<u32>,
    probabilities: Vec<u64>,
    expanded: usize,
}

impl<'a> Writer<'a> {
    fn count(&mut self, count: usize) {
        self.structure.push(count.try_into().unwrap_or(u32::MAX));
    }

    fn text(&mut self, text: &'a str) {
        self.expanded += expanded_size(text);
        if let Some(&reference) = self.references.get(text) {
            self.count(reference);
        } else {
            self.references.insert(text, self.references.len() + 1);
            self.structure.push(NEW_TEXT);
            self.texts.extend(text.bytes().chain([TEXT_END]));
        }
    }

    fn list(&mut self, texts: &mut dyn ExactSizeIterator<Item = &'a String>) {
        self.count(texts.len());
        texts.for_each(|text| self.text(text));
    }

    fn probability(&mut self, probability: Probability) {
        let value = probability.get();
        let mut first_code = 0;
        for grid in GRIDS {
            let steps = (value * f64::from(grid)).round();
            if steps / f64::from(grid) == value {
                return self.probabilities.push(first_code + steps as u64);
            }
            first_code += u64::from(grid) + 1;
        }
        self.probabilities.push(first_code + value.to_bits());
    }

    fn view(&mut self, view: &'a View) {
        let options = &view.options;
        self.count(ALGORITHMS.iter().position(|&a| a == options.algorithm).unwrap_or(0));
        self.count(options.neighbours);
        self.list(&mut options.required.iter());
        self.list(&mut options.forbidden.iter());
        self.text(&view.panel);
        self.structure.push(view.step);
        self.text(&view.drawing);
    }
}

struct Reader<'a> {
    unused: &'a [u8],
    used: Vec<&'a str>,
    structure: std::vec::IntoIter<u32>,
    probabilities: std::vec::IntoIter<u64>,
    expanded: usize,
}

impl Reader<'_> {
    fn text(&mut self) -> Option<String> {
        let text = match self.structure.next()? {
            NEW_TEXT => {
                let end = self.unused.iter().position(|&byte| byte == TEXT_END)?;
                let text = std::str::from_utf8(&self.unused[..end]).ok()?;
                self.unused = &self.unused[end + 1..];
                self.used.push(text);
                text
            }
            reference => self.used.get(reference as usize - 1)?,
        };
        self.expanded += expanded_size(text);
        (self.expanded <= limits::INPUT_BYTES).then(|| text.to_owned())
    }

    fn list(&mut self) -> Option<Vec<String>> {
        (0..self.structure.next()?).map(|_| self.text()).collect()
    }

    fn probability(&mut self) -> Option<Probability> {
        let mut code = self.probabilities.next()?;
        for grid in GRIDS {
            if code <= u64::from(grid) {
                return Probability::new(code as f64 / f64::from(grid)).ok();
            }
            code -= u64::from(grid) + 1;
        }
        Probability::new(f64::from_bits(code)).ok()
    }

    fn model(&mut self) -> Option<Model> {
        let mut model = Model {
            title: self.text()?,
            notes: self.text()?,
            alpha: self.probability()?,
            ..Model::default()
        };
        model.query.provided = self.list()?;
        model.query.wanted = self.list()?;
        for _ in 0..self.structure.next()? {
            let mut service = Service::new(self.text()?, self.probability()?);
            service.inputs = self.list()?;
            for _ in 0..self.structure.next()? {
                service.outputs.push(Output::new(self.text()?, self.probability()?));
            }
            model.services.push(service);
        }
        for _ in 0..self.structure.next()? {
            model.is_a.insert(self.text()?, self.list()?);
        }
        Some(model)
    }

    fn view(&mut self) -> Option<View> {
        let mut view = View::default();
        view.options.algorithm = *ALGORITHMS.get(self.structure.next()? as usize)?;
        view.options.neighbours = self.structure.next()? as usize;
        view.options.required.extend(self.list()?);
        view.options.forbidden.extend(self.list()?);
        view.panel = self.text()?;
        view.step = self.structure.next()?;
        view.drawing = self.text()?;
        Some(view)
    }
}
