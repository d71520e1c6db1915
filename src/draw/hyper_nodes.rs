//! What a hyper node looks like: the names of its members, in lines.

use super::{Label, NUMBER_ROOM, Node, NodeKind, Point, text};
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

/// The scene's nodes, layer by layer, and the place among them of each node of `hyper`.
pub fn hyper_nodes(model: &Model, hyper: &Hyper, pane: [f32; 2]) -> (Vec<Node>, Vec<usize>) {
    let end = hyper.layers.end;
    let layers = hyper.nodes.iter().zip(0..).map(|(node, place)| (node.layer, place));
    let by_layer = Lists::group(end as usize + 1, layers);
    let share = (pane[0] * 1.2 - 60.0) / (end - 1) as f32;
    // Far too many layers are read by scrolling sideways, so shortening would gain nothing.
    let least = if share < 65.0 { 116.0 } else { 88.0 };
    let width = (share - BESIDE_NAMES).clamp(least, 200.0);
    let height = pane[1] * ((width + BESIDE_NAMES) / share).clamp(1.0, 1.25) - 20.0;

    let (mut nodes, mut places) = (Vec::new(), vec![0; hyper.nodes.len()]);
    for layer in 0..=end {
        let column = by_layer.of(layer);
        let is_common = |member: &LayeredNode| {
            let mut others = column.iter().map(|&other| &hyper.nodes[other as usize]);
            others.all(|other| other.members.binary_search(member).is_ok())
        };
        let lines = (height / column.len() as f32 - 2.0 * PADDING[1] - 6.0) / LINE;
        let first = nodes.len();
        for place in column.iter().map(|&place| place as usize) {
            let (mut node, names) = describe(model, hyper, &hyper.nodes[place], &is_common);
            if !names.is_empty() {
                write(&mut node, &names, width, (lines as usize).max(1));
            }
            if hyper.ways_into(place) > hyper.edges_into(place).len() as f64 {
                node.expand = Some(Point { x: -1.0, y: node.frame.height / 2.0 });
            }
            places[place] = nodes.len();
            nodes.push(node);
        }
        widen(&mut nodes[first..]);
    }
    (nodes, places)
}

/// Whether a node names, in brackets, something that one of its dummy nodes carries.
pub fn names_a_dummy(node: &Node) -> bool {
    node.labels.last().is_some_and(|label| label.text.starts_with('('))
        && node.title.contains(PASSING)
}

/// A name, and the service that it names.
type Name = (String, Option<usize>);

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
            names[2].extend((!is_common(member)).then(|| (format!("({name})"), None)));
            carried.push(name);
        } else {
            let service = node.services.get(own.len()).copied();
            names[usize::from(is_common(member))].push((name.clone(), service));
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

/// Fills lines of at most `room` with names, each line centred on x = 0, and sizes the node.
fn write(node: &mut Node, names: &[Name], room: f32, most_lines: usize) {
    let label = |text: String, service| Label {
        width: text::width(&text),
        text,
        at: Point::default(),
        service,
    };
    let length = |line: &[Label]| line.iter().map(|l| l.width + SPACE).sum::<f32>() - SPACE;
    let mut lines: Vec<Vec<Label>> = Vec::new();
    for (name, service) in names {
        let next = label(text::shorten(name, room), *service);
        match lines.last_mut() {
            Some(line) if length(line) + SPACE + text::width(",") + next.width <= room => {
                if let Some(previous) = line.pop() {
                    line.push(label(previous.text + ",", previous.service));
                }
                line.push(next);
            }
            _ => lines.push(vec![next]),
        }
    }
    let has_number = node.kind == NodeKind::Service;
    if lines.len() > most_lines + usize::from(has_number && most_lines == 1) {
        lines.truncate((most_lines - 1).max(1));
        let left_out = names.len() - lines.iter().map(Vec::len).sum::<usize>();
        if most_lines == 1 {
            lines[0].push(label(format!("+{left_out}"), None));
        } else {
            lines.push(vec![label(format!("+{left_out} more"), None)]);
        }
    }
    if has_number {
        let number = Label { width: NUMBER_ROOM[0], ..label(String::new(), None) };
        match lines.last_mut() {
            Some(line) if length(line) + NUMBER_ROOM[0] / 2.0 <= room || most_lines == 1 => {
                line.push(number);
            }
            _ => lines.push(vec![number]),
        }
    }

    node.frame.height = lines.len() as f32 * LINE + 2.0 * PADDING[1];
    for (row, line) in lines.into_iter().enumerate() {
        node.frame.width = node.frame.width.max(length(&line) + 2.0 * PADDING[0]);
        let (mut left, y) = (-length(&line) / 2.0, PADDING[1] + (row as f32 + 0.5) * LINE);
        for mut label in line {
            label.at = Point { x: left + label.width / 2.0, y };
            left += label.width + SPACE;
            node.labels.push(label);
        }
    }
    if has_number {
        node.number = node.labels.pop().map(|number| number.at);
    }
}

/// Gives the nodes of a column one width, and moves their texts to its middle.
fn widen(column: &mut [Node]) {
    let width = column.iter().map(|node| node.frame.width).fold(0.0, f32::max);
    for node in column.iter_mut().filter(|node| !node.labels.is_empty()) {
        node.frame.width = width;
        let labels = node.labels.iter_mut().map(|label| &mut label.at);
        for point in labels.chain(&mut node.number) {
            point.x += width / 2.0;
        }
    }
}
