//! Texts, counts and numbers as bytes. Links in the wild depend on every detail here.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::model::{Probability, limits};

/// Three streams, because like things deflate best together.
#[derive(Serialize, Deserialize)]
struct Packed<'a> {
    /// Every text that is used, once, in order of first use, each followed by [`TEXT_END`].
    texts: &'a [u8],
    /// Counts and references to texts.
    structure: Vec<u32>,
    numbers: Vec<u64>,
}

/// A byte that UTF-8 never uses.
const TEXT_END: u8 = 0xFF;
/// The reference to the next unused text. The first text is referred to again as 1, and so on.
const NEW_TEXT: u32 = 0;
/// Probabilities in hundredths take codes 0 to 100, those in ten-thousandths the next 10,001, and
/// all others their bits after that.
const GRIDS: [u32; 2] = [100, 10_000];

/// What a use of a text counts for. One byte of a link can stand for a long name, so these are
/// added up and held to the limit for files, with a little for each name's own keeping.
fn expanded_size(text: &str) -> usize {
    text.len() + 8
}

#[derive(Default)]
pub struct Writer<'a> {
    texts: Vec<u8>,
    references: FxHashMap<&'a str, usize>,
    structure: Vec<u32>,
    numbers: Vec<u64>,
    expanded: usize,
}

impl<'a> Writer<'a> {
    pub fn count(&mut self, count: usize) {
        self.structure.push(count.try_into().unwrap_or(u32::MAX));
    }

    pub fn text(&mut self, text: &'a str) {
        self.expanded += expanded_size(text);
        if let Some(&reference) = self.references.get(text) {
            self.count(reference);
        } else {
            self.references.insert(text, self.references.len() + 1);
            self.structure.push(NEW_TEXT);
            self.texts.extend(text.bytes().chain([TEXT_END]));
        }
    }

    pub fn list(
        &mut self,
        texts: impl IntoIterator<Item = &'a String, IntoIter: ExactSizeIterator>,
    ) {
        let texts = texts.into_iter();
        self.count(texts.len());
        texts.for_each(|text| self.text(text));
    }

    pub fn probability(&mut self, probability: Probability) {
        let value = probability.get();
        let mut first_code = 0;
        for grid in GRIDS {
            let steps = (value * f64::from(grid)).round();
            if steps / f64::from(grid) == value {
                return self.numbers.push(first_code + steps as u64);
            }
            first_code += u64::from(grid) + 1;
        }
        self.numbers.push(first_code + value.to_bits());
    }

    pub fn number(&mut self, number: u64) {
        self.numbers.push(number);
    }

    /// Gives nothing if a reader would find it too large.
    pub fn finish(self) -> Option<Vec<u8>> {
        let Self { texts, structure, numbers, expanded, .. } = self;
        let bytes = postcard::to_allocvec(&Packed { texts: &texts, structure, numbers }).ok()?;
        (expanded <= limits::INPUT_BYTES && bytes.len() <= limits::LINK_BYTES).then_some(bytes)
    }
}

pub struct Reader<'a> {
    unused: &'a [u8],
    used: Vec<&'a str>,
    structure: std::vec::IntoIter<u32>,
    numbers: std::vec::IntoIter<u64>,
    expanded: usize,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        let packed: Packed = postcard::from_bytes(bytes).ok()?;
        Some(Self {
            unused: packed.texts,
            used: Vec::new(),
            structure: packed.structure.into_iter(),
            numbers: packed.numbers.into_iter(),
            expanded: 0,
        })
    }

    /// Whether the texts read so far pass the limit for files.
    pub fn is_too_large(&self) -> bool {
        self.expanded > limits::INPUT_BYTES
    }

    pub fn count(&mut self) -> Option<usize> {
        self.structure.next().map(|count| count as usize)
    }

    pub fn number(&mut self) -> Option<u64> {
        self.numbers.next()
    }

    pub fn text(&mut self) -> Option<String> {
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
        (!self.is_too_large()).then(|| text.to_owned())
    }

    pub fn list(&mut self) -> Option<Vec<String>> {
        (0..self.structure.next()?).map(|_| self.text()).collect()
    }

    pub fn probability(&mut self) -> Option<Probability> {
        let mut code = self.numbers.next()?;
        for grid in GRIDS {
            if code <= u64::from(grid) {
                return Probability::new(code as f64 / f64::from(grid)).ok();
            }
            code -= u64::from(grid) + 1;
        }
        Probability::new(f64::from_bits(code)).ok()
    }
}
