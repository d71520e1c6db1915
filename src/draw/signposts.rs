//! The names that are still shown when a drawing is too small for its own type.

use super::{Frame, NAME_SIZE, NodeKind, Scene, Tone, text};

/// The size of their type on the screen.
const TYPE_SIZE: f32 = 11.0;
const HEIGHT: f32 = 16.0;
const PADDING: f32 = 5.0;
const GAP: f32 = 1.5;
const MOST: usize = 150;

/// A name that keeps its size on the screen, over the node that it belongs to.
#[derive(Clone, Debug, PartialEq)]
pub struct Signpost {
    /// A place in [`Scene::nodes`].
    pub node: usize,
    /// Its plate, in the scene's units.
    pub frame: Frame,
    /// The size of its type, in the scene's units.
    pub type_size: f32,
}

impl Scene {
    /// Names for as many services as have room at a scale without touching: the chosen ones first,
    /// then their backups, then the rest.
    pub fn signposts(&self, tones: &[Tone], scale: f32) -> Vec<Signpost> {
        let mut posts: Vec<Signpost> = Vec::new();
        for tone in [Tone::Chosen, Tone::Backup, Tone::Plain, Tone::Receded] {
            for (place, node) in self.nodes.iter().enumerate().filter(|&(n, _)| tones[n] == tone) {
                let is_service = node.kind == NodeKind::Service && posts.len() < MOST;
                let Some(name) = node.short_name().filter(|_| is_service) else { continue };
                let width = (text::width(&name) * TYPE_SIZE / NAME_SIZE + 2.0 * PADDING) / scale;
                let (centre, height) = (node.frame.centre(), HEIGHT / scale);
                let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
                let is_clear = |post: &Signpost| {
                    let other = post.frame.centre();
                    (other.x - centre.x).abs()
                        > f32::midpoint(post.frame.width, width) + GAP / scale
                        || (other.y - centre.y).abs() > height + GAP / scale
                };
                if posts.iter().all(is_clear) {
                    let frame = Frame { x, y, width, height, radius: height / 2.0 };
                    posts.push(Signpost { node: place, frame, type_size: TYPE_SIZE / scale });
                }
            }
        }
        posts
    }
}

impl super::Node {
    /// Its name on one line. A node of several services gives the first and counts the rest.
    pub fn short_name(&self) -> Option<String> {
        let first = self.labels.first()?;
        Some(match self.services.len() {
            more @ 2.. if self.key.is_some() => {
                format!("{} +{}", first.text.trim_end_matches(','), more - 1)
            }
            _ if self.key.is_some() => first.text.trim_end_matches(',').into(),
            _ => self.labels.iter().map(|label| &*label.text).collect::<Vec<_>>().join(" "),
        })
    }
}
