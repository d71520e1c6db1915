//! The geometry of a drawing, which the page and the exports both render.
//!
//! A scene holds no probability and no emphasis, so nothing moves when those change: see
//! [`Scene::emphasis`], [`Node::value`] and [`Link::value`]. Paint links first, then their
//! numbers, then nodes in order. Every text is centred on its point, both ways.

use std::fmt::Write;
use std::ops::Add;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::causes::Signs;
use super::{Direction, Room, View, figure_width, text};
use crate::model::Model;
use crate::network::{OutputRef, Subnetwork};

/// The font size of names.
pub const NAME_SIZE: f32 = 12.0;
/// The font size of numbers.
pub const NUMBER_SIZE: f32 = 10.0;
/// The height reserved around the point of a number. [`Room`] has the width.
pub const NUMBER_HEIGHT: f32 = 12.0;

/// A laid-out drawing, from (0, 0) to (`width`, `height`), margins included.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// Which drawing this is.
    pub view: View,
    /// The way it runs.
    pub direction: Direction,
    /// The widths kept for figures.
    pub room: Room,
    /// In pixels at natural size.
    pub width: f32,
    /// In pixels at natural size.
    pub height: f32,
    /// In the order of the flow, and then the causes. A stack comes before its members.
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
    /// In the block diagram, a sentence for each step.
    pub steps: Vec<String>,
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
    /// A wanted or needed parameter that nothing produces: a dashed box.
    Missing,
    /// A hyper node that holds only dummy nodes: a small hollow dot.
    Dummy,
    /// A faint backdrop to nodes that share their links. Its members follow it.
    Stack,
    /// A shared cause, in the key under the drawing.
    Cause,
    /// Where the line of a block diagram forks or joins. Only a badge shows it.
    Junction,
}

/// Why a node plays no part in any plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Idle {
    /// What it needs never comes.
    CannotRun,
    /// It leads to nothing that is wanted.
    NotNeeded,
}

/// A node of any drawing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Node {
    /// What it is.
    pub kind: NodeKind,
    /// Its outline.
    pub frame: Frame,
    /// Its layer in the paper's sense: 0 for the start, odd for OR, even for AND. A block
    /// diagram has no layers.
    pub layer: u32,
    /// The whole name, or all the names, for a tooltip.
    pub title: String,
    /// The texts inside it: one for a service or parameter, several for a hyper node.
    pub labels: Vec<Label>,
    /// The services it stands for, as places in the model.
    pub services: Vec<usize>,
    /// The parameters it stands for.
    pub parameters: Vec<String>,
    /// The causes of its services, or the one that it is, as places in the model.
    pub causes: Vec<usize>,
    /// In a block diagram, the outputs that it stands for.
    pub outputs: Vec<OutputRef>,
    /// For a stack, how many of the nodes after it are its members.
    pub members: usize,
    /// For a junction where branches join, how many of them must work.
    pub at_least: usize,
    /// Why it plays no part, if it plays none.
    pub idle: Option<Idle>,
    /// The marks of its quorum and its causes.
    pub badges: Vec<Badge>,
    /// Where [`Node::value`] goes.
    pub number: Option<Point>,
    /// Where [`Node::price`] goes.
    pub cost: Option<Point>,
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
    /// The service it names, if it names one.
    pub service: Option<usize>,
}

/// A word or a sign on a small plate, in the type of numbers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Badge {
    /// What to write.
    pub text: String,
    /// The plate.
    pub frame: Frame,
    /// The place in the model of the cause that it is the sign of.
    pub cause: Option<usize>,
}

/// What a link is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LinkKind {
    /// From the start node or to the end node: drawn quietly.
    #[default]
    Terminal,
    /// From parameters to services that need them, or from one block to the next.
    Input,
    /// From services to parameters that they produce.
    Output,
    /// A link that closes a cycle. It runs against the flow: dashed, with [`Link::arrow`].
    Feedback,
    /// From the end of one row of blocks to the start of the next, with [`Link::arrow`].
    Fold,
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

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Frame {
    /// Its middle.
    pub fn centre(self) -> Point {
        Point { x: self.x + self.width / 2.0, y: self.y + self.height / 2.0 }
    }

    fn shift(&mut self, by: Point) {
        (self.x, self.y) = (self.x + by.x, self.y + by.y);
    }
}

impl Scene {
    /// Nothing but a note.
    pub(super) fn empty(note: &str, partial: bool) -> Self {
        Self { width: 200.0, height: 40.0, note: note.into(), partial, ..Self::default() }
    }

    /// The scale at which it just fits a pane.
    pub fn scale_in(&self, [width, height]: [f32; 2]) -> f32 {
        (width / self.width.max(1.0)).min(height / self.height.max(1.0))
    }

    pub(super) fn shift(&mut self, by: Point) {
        self.nodes.iter_mut().for_each(|node| node.shift(by));
        self.links.iter_mut().flat_map(Link::points).for_each(|point| *point = *point + by);
    }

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

    /// A service with its badges, and no size yet.
    pub(super) fn service(model: &Model, index: usize, signs: &Signs) -> Self {
        let causes = signs.causes_of(model, &[index]);
        Self {
            kind: NodeKind::Service,
            title: model.services[index].name.clone(),
            services: vec![index],
            badges: Badge::quorum_of(model, index)
                .into_iter()
                .chain(signs.badges(&causes))
                .collect(),
            causes,
            frame: Frame { radius: 10.0, ..Frame::default() },
            ..Self::default()
        }
    }

    /// A parameter, with no size yet.
    pub(super) fn parameter(name: &str) -> Self {
        Self {
            kind: NodeKind::Parameter,
            title: name.into(),
            parameters: vec![name.into()],
            frame: Frame { radius: 2.5, ..Frame::default() },
            ..Self::default()
        }
    }

    /// Moves it, with all that is inside it.
    pub(super) fn shift(&mut self, by: Point) {
        self.frame.shift(by);
        self.shift_contents(by);
    }

    pub(super) fn shift_contents(&mut self, by: Point) {
        self.badges.iter_mut().for_each(|badge| badge.frame.shift(by));
        let labels = self.labels.iter_mut().map(|label| &mut label.at);
        for point in labels.chain(&mut self.number).chain(&mut self.cost).chain(&mut self.expand) {
            *point = *point + by;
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

impl Label {
    pub(super) fn new(text: String, at: Point) -> Self {
        Self { text, at, service: None }
    }

    /// Whether it is to be written from right to left.
    pub fn is_right_to_left(&self) -> bool {
        text::is_right_to_left(&self.text)
    }
}

impl Badge {
    pub(super) fn new(text: String, cause: Option<usize>) -> Self {
        let (width, height) = ((figure_width(&text) + 5.0).max(NUMBER_HEIGHT), NUMBER_HEIGHT);
        Self { text, frame: Frame { width, height, radius: 3.0, ..Frame::default() }, cause }
    }

    pub(super) fn quorum(at_least: usize, all: usize) -> Self {
        Self::new(format!("{at_least} of {all}"), None)
    }

    /// The badge of a service that runs on some of its inputs.
    pub(super) fn quorum_of(model: &Model, service: usize) -> Option<Self> {
        let service = &model.services[service];
        let at_least = service.at_least?;
        let inputs = service.inputs.iter().collect::<FxHashSet<_>>().len();
        (at_least < inputs).then(|| Self::quorum(at_least, inputs))
    }

    pub(super) fn centre_on(&mut self, Point { x, y }: Point) {
        (self.frame.x, self.frame.y) = (x - self.frame.width / 2.0, y - self.frame.height / 2.0);
    }
}

impl Link {
    pub(super) fn points(&mut self) -> impl Iterator<Item = &mut Point> {
        self.curve.iter_mut().chain(&mut self.number).chain(&mut self.dummies)
    }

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

    /// For a link that runs back, its filled arrowhead as the `d` of an SVG path.
    pub fn arrow(&self) -> Option<String> {
        let [.., before, tip] = self.curve[..] else { return None };
        let head = match (tip.x - before.x, tip.y - before.y) {
            _ if !matches!(self.kind, LinkKind::Feedback | LinkKind::Fold) => return None,
            (right, down) if down.abs() > right.abs() && down > 0.0 => "l-3 -7h6z",
            (right, down) if down.abs() > right.abs() => "l-3 7h6z",
            (0.0.., _) => "l-7 -3v6z",
            _ => "l7 -3v6z",
        };
        Some(format!("M{:.1} {:.1}{head}", tip.x, tip.y))
    }
}
