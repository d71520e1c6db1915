//! What the blocks of a block diagram look like.

use rustc_hash::FxHashMap;

use super::fold::Shape;
use super::structure::Block;
use crate::draw::causes::Signs;
use crate::draw::face::Face;
use crate::draw::{Badge, Frame, Label, Node, NodeKind, Point, Room, text};
use crate::model::Model;
use crate::network::OutputRef;
use crate::words;

/// Between a box's outline and its services, and between two of those.
const PADDING: f32 = 2.5;
const HEADING: f32 = 17.0;
const WIDEST_NAME: f32 = 170.0;
/// The services named in a box of interchangeable ones, and in any other.
const MOST_NAMED: [usize; 2] = [8, 120];
/// Past this many services in all, each pill is lower by so much.
const DENSE: (usize, f32) = (24, 3.0);
/// Past this many services in all, a box of interchangeable ones names only one.
const MANY_SERVICES: usize = 600;

pub struct Boxes<'a> {
    model: &'a Model,
    signs: &'a Signs<'a>,
    room: Room,
    /// The width that a box should keep within.
    width: f32,
    most_named: usize,
    /// The shortened name of each service that may be named.
    names: FxHashMap<usize, String>,
}

impl<'a> Boxes<'a> {
    /// For drawing `services`.
    pub fn new(
        model: &'a Model,
        signs: &'a Signs,
        services: &[usize],
        room: Room,
        width: f32,
    ) -> Self {
        let longest = WIDEST_NAME.min(width * 0.45).max(60.0);
        let names: Vec<_> = services.iter().map(|&s| (&*model.services[s].name, longest)).collect();
        let names = services.iter().copied().zip(text::shorten_all(&names)).collect();
        let most_named = if services.len() > MANY_SERVICES { 2 } else { MOST_NAMED[0] };
        Self { model, signs, room, width, most_named, names }
    }

    pub fn shape(&self, block: &Block) -> Shape {
        let shapes = |blocks: &[Block]| blocks.iter().map(|block| self.shape(block)).collect();
        match block {
            Block::Services(services) => Shape::Nodes(match &services[..] {
                [_] => self.pills(services, 1),
                _ => boxed("", self.pills(services, self.most_named), 1),
            }),
            Block::Interwoven(services) => self.list("Interwoven", services),
            Block::Output(outputs) => Shape::Nodes(vec![self.output(outputs)]),
            Block::Series(blocks) => Shape::Series(shapes(blocks)),
            Block::Parallel(at_least, blocks) => {
                Shape::Parallel(shapes(blocks), Box::new(junction(*at_least, blocks.len())))
            }
        }
    }

    /// A box of services under a heading, in as many columns as suit it.
    pub fn list(&self, heading: &str, services: &[usize]) -> Shape {
        let pills = self.pills(services, MOST_NAMED[1]);
        let fitting = (self.width / (pills[0].frame.width + PADDING)) as usize;
        let columns = pills.len().div_ceil(6).min(fitting).max(1);
        Shape::Nodes(boxed(heading, pills, columns))
    }

    /// At most `most` pills of one size. The last counts the services that are not named.
    fn pills(&self, services: &[usize], most: usize) -> Vec<Node> {
        let (named, rest) =
            services.split_at(if services.len() > most { most - 1 } else { services.len() });
        let pill = |&service: &usize| {
            let node = Node::service(self.model, service, self.signs);
            let is_below = node.has_details(self.room);
            (node, Face { lines: vec![self.names[&service].clone()], is_below })
        };
        let mut pills: Vec<(Node, Face)> = named.iter().map(pill).collect();
        let widths = pills.iter().map(|(node, face)| face.width(node, self.room, f32::MAX));
        let more = format!("+{} more", words::number(rest.len() as f64));
        let least = if rest.is_empty() { 0.0 } else { text::width(&more) + 14.0 };
        let width = widths.fold(least, f32::max);
        for (node, face) in &mut pills {
            face.write(node, self.room, width);
            if self.names.len() > DENSE.0 {
                node.frame.height -= DENSE.1;
                node.frame.radius -= DENSE.1 / 2.0;
                node.shift_contents(Point { x: 0.0, y: -DENSE.1 / 2.0 });
            }
        }
        let mut nodes: Vec<Node> = pills.into_iter().map(|pill| pill.0).collect();
        if !rest.is_empty() {
            let others: Vec<&str> = rest.iter().map(|&s| &*self.model.services[s].name).collect();
            nodes.push(Node {
                kind: NodeKind::Service,
                title: words::list(&others, 20),
                services: rest.to_vec(),
                frame: Frame { width, height: 20.0, radius: 10.0, ..Frame::default() },
                labels: vec![Label::new(more, Point { x: width / 2.0, y: 10.0 })],
                ..Node::default()
            });
        }
        nodes
    }

    fn output(&self, outputs: &[OutputRef]) -> Node {
        let service = &self.model.services[outputs[0].service];
        let name = &service.outputs[outputs[0].output].name;
        let others = if outputs.len() > 1 { " or its like" } else { "" };
        let mut node = Node::parameter(name);
        node.title = format!("{name} from {}{others}", service.name);
        node.outputs = outputs.to_vec();
        let from = format!("from {}{others}", self.names[&outputs[0].service]);
        let face = Face { lines: vec![text::shorten(name, WIDEST_NAME), from], is_below: false };
        let width = face.width(&node, self.room, f32::MAX);
        face.write(&mut node, self.room, width);
        node
    }
}

/// Where branches meet. It is marked if more than one of them is needed.
fn junction(at_least: usize, branches: usize) -> Node {
    let mut node = Node { kind: NodeKind::Junction, at_least, ..Node::default() };
    if at_least > 1 {
        let badge = Badge::quorum(at_least, branches);
        (node.frame, node.title) = (badge.frame, format!("Any {} branches", badge.text));
        node.badges.push(badge);
    }
    node
}

/// A box, followed by the pills that it holds.
fn boxed(heading: &str, mut pills: Vec<Node>, columns: usize) -> Vec<Node> {
    let top = PADDING + if heading.is_empty() { 0.0 } else { HEADING };
    let (rows, column_width) = (pills.len().div_ceil(columns), pills[0].frame.width + PADDING);
    let used = pills.len().div_ceil(rows) as f32 * column_width + PADDING;
    let width = used.max(text::width(heading) + 20.0);
    let mut height = 0f32;
    for (column, pills) in pills.chunks_mut(rows).enumerate() {
        let x = (width - used) / 2.0 + PADDING + column as f32 * column_width;
        let mut y = top;
        for pill in pills {
            pill.shift(Point { x, y });
            y += pill.frame.height + PADDING;
        }
        height = height.max(y);
    }
    let at = Point { x: width / 2.0, y: top / 2.0 + 0.5 };
    let frame = Node {
        kind: NodeKind::Stack,
        title: heading.into(),
        frame: Frame { width, height, radius: pills[0].frame.radius + PADDING, ..Frame::default() },
        labels: (!heading.is_empty()).then(|| Label::new(heading.into(), at)).into_iter().collect(),
        services: pills.iter().flat_map(|pill| pill.services.clone()).collect(),
        members: pills.len(),
        ..Node::default()
    };
    pills.insert(0, frame);
    pills
}
