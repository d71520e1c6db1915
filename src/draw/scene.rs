//! The geometry of a drawing, which the page and the exports both render.
//!
//! A scene holds no probability and no emphasis, so nothing moves when those change: see
//! [`Scene::emphasis`], [`Node::value`] and [`Link::value`]. Paint links first, then their
//! numbers, then nodes in order. Every text is centred on its point, both ways.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::View;
use crate::network::{OutputRef, Subnetwork};

/// The font size of names.
pub const NAME_SIZE: f32 = 12.0;
/// The font size of numbers.
pub const NUMBER_SIZE: f32 = 10.0;
/// The width and height reserved around the point of a number.
pub const NUMBER_ROOM: [f32; 2] = [28.0, 12.0];

/// A laid-out drawing, from (0, 0) to (`width`, `height`), margins included.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// Which drawing this is.
    pub view: View,
    /// In pixels at natural size.
    pub width: f32,
    /// In pixels at natural size.
    pub height: f32,
    /// Layer by layer, top to bottom; a stack comes before its members.
    pub nodes: Vec<Node>,
    /// The links.
    pub links: Vec<Link>,
    /// The services drawn, as sorted places in the model.
    pub services: Vec<usize>,
    /// How many relevant services are not drawn.
    pub hidden: usize,
    /// Whether the drawing leaves something out, and so depends on the answer.
    pub partial: bool,
    /// What is left out or set aside, in plain sentences. May be empty.
    pub note: String,
    /// The answer that a partial scene was laid out for.
    pub drawn_for: Vec<usize>,
    /// The backups in that answer, if the request named them.
    pub drawn_backups: Vec<usize>,
    /// In the hyper network, the paths drawn.
    pub plans: Vec<Plan>,
}

/// A place in a scene.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// From the left.
    pub x: f32,
    /// From the top.
    pub y: f32,
}

/// A rectangle with round corners, as SVG's `rect` takes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    /// The left edge.
    pub x: f32,
    /// The top edge.
    pub y: f32,
    /// The width.
    pub width: f32,
    /// The height.
    pub height: f32,
    /// The corners' radius.
    pub radius: f32,
}

/// What a node is. Each is drawn as its [`Frame`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum NodeKind {
    /// The start node: a dot.
    #[default]
    Start,
    /// The end node: a dot.
    End,
    /// A service, or an AND hyper node: a pill.
    Service,
    /// A parameter, or an OR hyper node: a box.
    Parameter,
    /// A wanted parameter that nothing can produce: a dashed box.
    Missing,
    /// A hyper node that holds only dummy nodes: a small hollow dot.
    Dummy,
    /// A faint backdrop to nodes that share their links. Its members follow it.
    Stack,
}

/// A node of either network.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// What it is.
    pub kind: NodeKind,
    /// Its outline.
    pub frame: Frame,
    /// Its layer in the paper's sense: 0 for the start, odd for OR, even for AND.
    pub layer: u32,
    /// The whole name, or all the names, for a tooltip.
    pub title: String,
    /// The texts inside it: one for a service or parameter, several for a hyper node.
    pub labels: Vec<Label>,
    /// The services it stands for, as places in the model.
    pub services: Vec<usize>,
    /// The parameters it stands for.
    pub parameters: Vec<String>,
    /// Where [`Node::value`] goes.
    pub number: Option<Point>,
    /// For a hyper node, what names it in a request and in a [`Subnetwork`].
    pub key: Option<u32>,
    /// If more ways lead into this hyper node than are drawn, where its "+" goes: a circle of
    /// radius 6 on the outline.
    pub expand: Option<Point>,
}

/// A name, shortened to fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Label {
    /// What to write.
    pub text: String,
    /// Its centre.
    pub at: Point,
    /// The width reserved for it.
    pub width: f32,
    /// The service it names, if it names one.
    pub service: Option<usize>,
}

/// What a link is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LinkKind {
    /// From the start node or to the end node: drawn quietly.
    #[default]
    Terminal,
    /// From parameters to services that need them.
    Input,
    /// From services to parameters that they produce.
    Output,
    /// An output that closes a cycle. It runs right to left: dashed, with [`Link::arrow`].
    Feedback,
}

/// A link or a hyper edge. Links may share a stretch, so paint the emphasised ones last.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Link {
    /// What it is.
    pub kind: LinkKind,
    /// A place in [`Scene::nodes`].
    pub from: usize,
    /// A place in [`Scene::nodes`].
    pub to: usize,
    /// A start point, then two control points and an end point for each cubic curve.
    pub curve: Vec<Point>,
    /// The outputs it stands for: at most one in the dependency network.
    pub outputs: Vec<OutputRef>,
    /// Where [`Link::value`] goes, on the line and over a patch of background.
    pub number: Option<Point>,
    /// The paper's dummy nodes on it, as small dots. Only small drawings have them.
    pub dummies: Vec<Point>,
}

/// A path of the hyper network: a single plan (USDN).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// Its services, parameters, links and hyper nodes.
    pub subnetwork: Subnetwork,
    /// Its hyper edges, as places in the hyper scene's links.
    pub links: Vec<usize>,
}

impl Scene {
    pub(super) fn add_note(&mut self, sentence: &str) {
        if !self.note.is_empty() && !sentence.is_empty() {
            self.note.push(' ');
        }
        self.note += sentence;
    }
}

impl Node {
    /// Whether it is the start or the end.
    pub fn is_terminal(&self) -> bool {
        matches!(self.kind, NodeKind::Start | NodeKind::End)
    }

    /// For a stack, how many of the nodes after it are its members. Otherwise 0.
    pub fn members(&self) -> usize {
        match self.kind {
            NodeKind::Stack => self.services.len() + self.parameters.len(),
            _ => 0,
        }
    }

    /// The start node, the end node or a dummy.
    pub(super) fn dot(kind: NodeKind, layer: u32, title: &str) -> Self {
        let size = if kind == NodeKind::Dummy { 7.0 } else { 10.0 };
        Self {
            kind,
            layer,
            title: title.into(),
            frame: Frame { width: size, height: size, radius: size / 2.0, ..Frame::default() },
            ..Self::default()
        }
    }
}

impl Link {
    /// The line, as the `d` of an SVG path.
    pub fn path(&self) -> String {
        let mut path = String::new();
        for (place, point) in self.curve.iter().enumerate() {
            let command = match place {
                0 => 'M',
                1 => 'C',
                _ => ' ',
            };
            let _ = write!(path, "{command}{:.1} {:.1}", point.x, point.y);
        }
        path
    }

    /// For a feedback link, its filled arrowhead as the `d` of an SVG path.
    pub fn arrow(&self) -> Option<String> {
        let tip = self.curve.last()?;
        (self.kind == LinkKind::Feedback).then(|| format!("M{:.1} {:.1}l7 -3v6z", tip.x, tip.y))
    }
}
