//! What a hyper node looks like: the names of its members, in lines.

use crate::draw::causes::Signs;
use crate::draw::{Badge, Direction, Label, Node, NodeKind, Point, Scene, text};
use crate::lists::Lists;
use crate::model::Model;
use crate::network::{Hyper, HyperNode, LayeredNode};

const LINE: f32 = 14.0;
const SPACE: f32 = 3.0;
const PADDING: [f32; 2] = [7.0, 3.5];
const PASSING: &str = "; passing through: ";
const MOST_NAMES_WITH_DUMMIES: usize = 4;
/// About what a layer takes besides its names: padding, numbers and a gap.
const BESIDE_NAMES: f32 = 58.0;

/// What is to be written in the nodes of a scene.
pub struct Contents {
    /// For each node of the hyper network, its place in the scene.
    pub places: Vec<usize>,
    names: Vec<Vec<Name>>,
}

impl Contents {
    /// The scene's nodes, layer by layer and still blank, and their contents.
    pub fn new(model: &Model, hyper: &Hyper, signs: &Signs) -> (Vec<Node>, Self) {
        let layers = hyper.nodes.iter().zip(0..).map(|(node, place)| (node.layer, place));
        let by_layer = Lists::group(hyper.layers.end as usize + 1, layers);
        let mut contents = Self { places: vec![0; hyper.nodes.len()], names: Vec::new() };
        let mut nodes = Vec::new();
        for column in (0..=hyper.layers.end).map(|layer| by_layer.of(layer)) {
            let is_common = |member: &LayeredNode| {
                let mut others = column.iter().map(|&other| &hyper.nodes[other as usize]);
                others.all(|other| other.members.binary_search(member).is_ok())
            };
            for place in column.iter().map(|&place| place as usize) {
                let (mut node, names) = describe(model, hyper, &hyper.nodes[place], &is_common);
                node.causes = signs.causes_of(model, &node.services);
                node.badges = signs.badges(&node.causes);
                contents.places[place] = nodes.len();
                contents.names.push(names);
                nodes.push(node);
            }
        }
        (nodes, contents)
    }

    /// Sizes and fills the nodes to suit a pane, with lines that are `narrowed` by a factor.
    pub fn write(&self, scene: &mut Scene, hyper: &Hyper, pane: [f32; 2], narrowed: f32) {
        let (direction, end) = (scene.direction, hyper.layers.end);
        let columns = scene.nodes.chunk_by(|a, b| a.layer == b.layer);
        let rooms = columns.flat_map(|column| {
            let (width, lines) = room(direction, pane, end, column.len());
            std::iter::repeat_n((width * narrowed, lines), column.len())
        });
        let rooms: Vec<(f32, usize)> = rooms.collect();
        let wholes = self.names.iter().zip(&rooms).flat_map(|(names, &(width, _))| {
            names.iter().map(move |name| (name.text.as_str(), width))
        });
        let mut short = text::shorten_all(&wholes.collect::<Vec<_>>()).into_iter();
        for ((node, names), &room) in scene.nodes.iter_mut().zip(&self.names).zip(&rooms) {
            let label = |(name, short): (&Name, String)| Label {
                service: name.service,
                ..Label::new(short + &name.mark, Point::default())
            };
            if !names.is_empty() {
                let labels = names.iter().zip(&mut short).map(label).collect();
                write(node, labels, room, scene.room.number);
            }
        }
        for column in scene.nodes.chunk_by_mut(|a, b| a.layer == b.layer) {
            let widest = column.iter().map(|node| node.frame.width).fold(0.0, f32::max);
            for node in column.iter_mut().filter(|node| !node.labels.is_empty()) {
                if direction == Direction::Right {
                    node.frame.width = widest;
                }
                node.shift_contents(Point { x: node.frame.width / 2.0, y: 0.0 });
            }
        }
        for (source, &place) in self.places.iter().enumerate() {
            if hyper.ways_into(source) > hyper.edges_into(source).len() as f64 {
                let node = &mut scene.nodes[place];
                let across = direction.orient([node.frame.width, node.frame.height])[1];
                // It must clear the first line of names, which is nearer to the top than to the side.
                let [x, y] = direction.orient([direction.orient([-1.0, -4.0])[0], across / 2.0]);
                node.expand = Some(Point { x, y });
            }
        }
    }
}

/// The width of a line and the most lines for each of `count` nodes in a layer, of `end` layers.
fn room(direction: Direction, pane: [f32; 2], end: u32, count: usize) -> (f32, usize) {
    let (width, height) = match direction {
        Direction::Right => {
            let share = (pane[0] * 1.2 - 60.0) / (end - 1) as f32;
            // Far too many layers are read by scrolling, so shortening would gain nothing.
            let least = if share < 65.0 { 116.0 } else { 88.0 };
            let width = (share - BESIDE_NAMES).clamp(least, 200.0);
            let height = pane[1] * ((width + BESIDE_NAMES) / share).clamp(1.0, 1.25) - 20.0;
            (width, height / count as f32)
        }
        Direction::Down => {
            let share = (pane[0] - 20.0) / count as f32 - 2.0 * PADDING[0] - 5.0;
            (share.clamp(66.0, 300.0), (pane[1] / (end - 1) as f32).max(5.0 * LINE))
        }
    };
    (width, (((height - 2.0 * PADDING[1] - 6.0) / LINE) as usize).max(1))
}

/// Whether a node names, in brackets, something that one of its dummy nodes carries.
pub fn names_a_dummy(node: &Node) -> bool {
    node.labels.last().is_some_and(|label| label.text.starts_with('('))
        && node.title.contains(PASSING)
}

#[derive(Clone)]
struct Name {
    text: String,
    /// What follows it, and is never shortened: a quorum.
    mark: String,
    service: Option<usize>,
}

/// The node, and the names to write in it. Those that tell it from its neighbours come first,
/// in case not all fit; what a dummy carries is named, in brackets, only if it does that
/// and the node is small.
fn describe(
    model: &Model,
    hyper: &Hyper,
    source: &HyperNode,
    is_common: &dyn Fn(&LayeredNode) -> bool,
) -> (Node, Vec<Name>) {
    let (layers, network) = (hyper.layers, hyper.layers.network);
    let mut node = match source.layer {
        0 => Node::dot(NodeKind::Start, 0, "Start"),
        layer if layer == layers.end => Node::dot(NodeKind::End, layer, "End"),
        layer => Node::dot(NodeKind::Dummy, layer, ""),
    };
    node.key = Some(source.key());
    let (mut own, mut carried) = (Vec::new(), Vec::new());
    let mut names: [Vec<Name>; 3] = Default::default();
    node.services.extend(source.services().map(|s| network[s].index));
    node.parameters.extend(source.parameters(layers).map(|p| network[p].name.clone()));
    for member in source.members.iter().filter(|&&member| member != LayeredNode::Start) {
        let name = member.name(model, network);
        if source.is_dummy(*member, layers) {
            names[2].extend((!is_common(member)).then(|| Name {
                text: format!("({name})"),
                mark: String::new(),
                service: None,
            }));
            carried.push(name);
        } else {
            let service = node.services.get(own.len()).copied();
            let quorum = service.and_then(|service| Badge::quorum_of(model, service));
            let mark = quorum.map_or(String::new(), |badge| format!(" ({})", badge.text));
            names[usize::from(is_common(member))].push(Name { text: name.clone(), mark, service });
            own.push(name);
        }
    }
    if node.is_terminal() {
        return (node, Vec::new());
    }
    node.title = match (own.join(", "), carried.join(", ")) {
        _ if own.is_empty() && carried.is_empty() => "Dummy node".into(),
        (own, _) if carried.is_empty() => own,
        (_, carried) if own.is_empty() => format!("Passing through: {carried}"),
        (own, carried) => format!("{own}{PASSING}{carried}"),
    };
    if own.is_empty() {
        return (node, Vec::new());
    }
    (node.kind, node.frame.radius) =
        if source.is_and() { (NodeKind::Service, 10.5) } else { (NodeKind::Parameter, 2.5) };
    let has_room = names.iter().map(Vec::len).sum::<usize>() <= MOST_NAMES_WITH_DUMMIES;
    (node, names[..if has_room { 3 } else { 2 }].concat())
}

/// Fills at most so many lines of some width with names, each line centred on x = 0, and sizes
/// the node. The badges and the number of an AND node come last.
fn write(node: &mut Node, names: Vec<Label>, (room, most_lines): (f32, usize), number: f32) {
    let length = |line: &[Label]| {
        line.iter().map(|label| text::width(&label.text) + SPACE).sum::<f32>() - SPACE
    };
    let count = names.len();
    let mut lines: Vec<Vec<Label>> = Vec::new();
    for next in names {
        let more = SPACE + text::width(",") + text::width(&next.text);
        match lines.last_mut() {
            Some(line) if length(line) + more <= room => {
                line.last_mut().into_iter().for_each(|previous| previous.text.push(','));
                line.push(next);
            }
            _ => lines.push(vec![next]),
        }
    }
    let has_number = node.kind == NodeKind::Service;
    if lines.len() > most_lines + usize::from(has_number && most_lines == 1) {
        lines.truncate((most_lines - 1).max(1));
        let left_out = count - lines.iter().map(Vec::len).sum::<usize>();
        let label = |text| Label::new(text, Point::default());
        if most_lines == 1 {
            lines[0].push(label(format!("+{left_out}")));
        } else {
            lines.push(vec![label(format!("+{left_out} more"))]);
        }
    }
    let badges: f32 = node.badges.iter().map(|badge| badge.frame.width + SPACE).sum();
    let figures = if has_number { SPACE + badges + number } else { 0.0 };
    let is_full = |line: &Vec<Label>| length(line) + badges + number / 2.0 > room;
    if has_number && most_lines > 1 && lines.last().is_some_and(is_full) {
        lines.push(Vec::new());
    }

    let last = lines.len() - 1;
    node.frame.height = lines.len() as f32 * LINE + 2.0 * PADDING[1];
    for (row, line) in lines.into_iter().enumerate() {
        let length = length(&line) + if row == last { figures } else { 0.0 };
        node.frame.width = node.frame.width.max(length + 2.0 * PADDING[0]);
        let (mut left, y) = (-length / 2.0, PADDING[1] + (row as f32 + 0.5) * LINE);
        let mut next = |width: f32| {
            left += width + SPACE;
            Point { x: left - SPACE - width / 2.0, y }
        };
        for label in line {
            node.labels.push(Label { at: next(text::width(&label.text)), ..label });
        }
        if row == last && has_number {
            for badge in &mut node.badges {
                badge.centre_on(next(badge.frame.width));
            }
            node.number = Some(next(number));
        }
    }
}
