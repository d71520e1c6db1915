//! Shared causes. Each has a short sign, which its services wear as a badge, so no link is needed.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_segmentation::UnicodeSegmentation;

use super::face::Face;
use super::{Badge, Node, NodeKind, Point, Scene, text};
use crate::model::Model;
use crate::words::count;

/// The badges of causes on one node, before the rest are counted.
const MOST_BADGES: usize = 3;
const MOST_IN_KEY: usize = 24;
const WIDEST_NAME: f32 = 150.0;
const MARGIN: f32 = 10.0;
/// Of the sign in an entry of the key.
const INSET: f32 = 4.0;
const GAP: [f32; 2] = [8.0, 5.0];

/// The sign of each of a model's causes.
pub struct Signs<'a> {
    places: FxHashMap<&'a str, usize>,
    texts: Vec<String>,
}

impl<'a> Signs<'a> {
    /// Signs from the names if those all differ, and else numbers.
    pub fn new(model: &'a Model) -> Self {
        let names = model.causes.iter().map(|cause| cause.name.as_str());
        let mut texts: Vec<String> = names.clone().map(sign).collect();
        if texts.iter().collect::<FxHashSet<_>>().len() < texts.len() {
            texts = (1..=texts.len()).map(|number| number.to_string()).collect();
        }
        Self { places: names.zip(0..).collect(), texts }
    }

    /// The causes of some services, as sorted places in the model, each once.
    pub fn causes_of(&self, model: &Model, services: &[usize]) -> Vec<usize> {
        let names = services.iter().flat_map(|&service| &model.services[service].causes);
        let mut causes: Vec<_> =
            names.filter_map(|name| self.places.get(&**name)).copied().collect();
        causes.sort_unstable();
        causes.dedup();
        causes
    }

    pub fn badges(&self, causes: &[usize]) -> Vec<Badge> {
        let named = if causes.len() > MOST_BADGES { MOST_BADGES - 1 } else { causes.len() };
        let badge = |&cause: &usize| Badge::new(self.texts[cause].clone(), Some(cause));
        let rest =
            (named < causes.len()).then(|| Badge::new(format!("+{}", causes.len() - named), None));
        causes[..named].iter().map(badge).chain(rest).collect()
    }
}

/// A short last word, as in "Zone A" or "eu-west-1a", or else the first letter.
fn sign(name: &str) -> String {
    match name.rsplit([' ', '-', '_']).next() {
        Some(word) if (1..=2).contains(&word.graphemes(true).count()) => word.into(),
        _ => name.graphemes(true).next().unwrap_or_default().to_ascii_uppercase(),
    }
}

impl Scene {
    /// Adds a node for each cause that a drawn service has, in rows under the rest. The scene
    /// widens for them up to `room`.
    pub(super) fn add_key(&mut self, model: &Model, signs: &Signs, room: f32) {
        let mut causes = signs.causes_of(model, &self.services);
        if causes.len() > MOST_IN_KEY {
            let all = count(causes.len(), "shared cause");
            self.add_note(&format!("The key names the first {MOST_IN_KEY} of {all}."));
            causes.truncate(MOST_IN_KEY);
        }
        let names: Vec<_> = causes.iter().map(|&c| (&*model.causes[c].name, WIDEST_NAME)).collect();
        let layer = self.nodes.last().map_or(0, |node| node.layer + 1);
        let entry = |(&cause, name): (&usize, String)| {
            let mut node = Node { kind: NodeKind::Cause, layer, ..Node::default() };
            node.title.clone_from(&model.causes[cause].name);
            (node.causes, node.frame.radius) = (vec![cause], 4.0);
            let face = Face { lines: vec![name], is_below: false };
            let width = face.width(&node, self.room, f32::MAX);
            face.write(&mut node, self.room, width);
            let mut badge = Badge::new(signs.texts[cause].clone(), Some(cause));
            badge.centre_on(Point {
                x: INSET + badge.frame.width / 2.0,
                y: node.frame.height / 2.0,
            });
            node.shift_contents(Point { x: badge.frame.width + 1.0, y: 0.0 });
            node.frame.width += badge.frame.width + 1.0;
            node.badges.push(badge);
            node
        };
        let entries: Vec<Node> = causes.iter().zip(text::shorten_all(&names)).map(entry).collect();

        let length =
            |row: &[Node]| row.iter().map(|n| n.frame.width + GAP[0]).sum::<f32>() - GAP[0];
        let limit = self.width.max(room) - 2.0 * MARGIN;
        let mut rows: Vec<Vec<Node>> = Vec::new();
        for entry in entries {
            match rows.last_mut() {
                Some(row) if length(row) + GAP[0] + entry.frame.width <= limit => row.push(entry),
                _ => rows.push(vec![entry]),
            }
        }
        let width =
            rows.iter().map(|row| length(row) + 2.0 * MARGIN).fold(self.width, f32::max).ceil();
        self.shift(Point { x: (width - self.width) / 2.0, y: 0.0 });
        self.width = width;
        self.height += if rows.is_empty() { 0.0 } else { MARGIN };
        for row in rows {
            let (mut x, y) = ((width - length(&row)) / 2.0, self.height);
            self.height += row[0].frame.height + GAP[1];
            for mut entry in row {
                entry.shift(Point { x, y });
                x += entry.frame.width + GAP[0];
                self.nodes.push(entry);
            }
        }
    }
}
