//! The names inside the nodes of the dependency network.

use super::layout::STACK_PADDING;
use super::{Label, NUMBER_ROOM, Node, NodeKind, Point, text};

/// A parameter's name may take two lines when it is wider than this.
const WIDEST_LINE: f32 = 96.0;
const LINE: f32 = 13.0;
/// The height that a column needs for each node, to have room for second lines.
const ROOMY: f32 = 42.0;
/// The width for each layer below which a pane is short of width.
const CRAMPED: f32 = 100.0;
/// Names are never shortened to less than the first width, and always to the second.
const NAME_WIDTH: [u8; 2] = [72, 200];

/// For a drawing that must be scrolled however short its names are.
const SCROLLED_NAME_WIDTH: f32 = 116.0;

/// Gives each node its labels. Where a column has height to spare, it saves width with second
/// lines: for long parameters and, if the pane is short of width, for the numbers of services.
pub fn add_labels(nodes: &mut [Node], [pane_width, pane_height]: [f32; 2]) {
    let is_narrow = nodes.last().is_some_and(|last| last.layer as f32 * CRAMPED > pane_width);
    for column in nodes.chunk_by_mut(|a, b| a.layer == b.layer) {
        let is_roomy = column.len() as f32 * ROOMY <= pane_height;
        for node in
            column.iter_mut().filter(|node| !node.is_terminal() && node.kind != NodeKind::Stack)
        {
            let may_wrap =
                is_roomy && node.layer % 2 == 1 && text::width(&node.title) > WIDEST_LINE;
            let lines = match text::halves(&node.title).filter(|_| may_wrap) {
                Some(halves) => halves.to_vec(),
                None => vec![&*node.title],
            };
            let first = node.frame.height / 2.0;
            node.frame.height += (lines.len() - 1) as f32 * LINE;
            for (row, line) in lines.into_iter().enumerate() {
                node.labels.push(Label {
                    text: line.into(),
                    at: Point { x: 0.0, y: first + row as f32 * LINE },
                    width: text::width(line),
                    service: node.services.first().copied(),
                });
            }
            if node.kind == NodeKind::Service {
                let drop = if is_narrow && is_roomy { NUMBER_ROOM[1] } else { 0.0 };
                node.frame.height += drop;
                node.number = Some(Point { x: 0.0, y: first + drop });
            }
        }
    }
}

/// Gives each column one width, and shortens the longest names until all fit in `room`.
pub fn fit_labels(nodes: &mut [Node], room: f32) {
    let count = nodes.last().map_or(0, |node| node.layer as usize + 1);
    let mut longest = vec![12f32; count];
    // What the nodes of a column hold to the left and to the right of their names.
    let mut sides = vec![[5.0; 2]; count];
    let is_beside = |node: &Node| node.number.is_some_and(|at| at.y == node.frame.height / 2.0);
    for node in nodes.iter() {
        let layer = node.layer as usize;
        for label in &node.labels {
            longest[layer] = longest[layer].max(label.width);
        }
        if is_beside(node) {
            sides[layer] = [7.0, NUMBER_ROOM[0] + 5.0];
        } else if node.number.is_some() {
            longest[layer] = longest[layer].max(NUMBER_ROOM[0]);
        }
    }
    let total = |most: f32| {
        let width = |layer: usize| longest[layer].min(most) + sides[layer][0] + sides[layer][1];
        (1..count - 1).map(width).sum::<f32>()
    };
    let mut limits = (NAME_WIDTH[0]..=NAME_WIDTH[1]).rev().step_by(4).map(f32::from);
    let least = f32::from(NAME_WIDTH[0]);
    let hopeless = if total(least) > 2.0 * room { SCROLLED_NAME_WIDTH } else { least };
    let most = limits.find(|&most| total(most) <= room).unwrap_or(hopeless);

    for node in nodes.iter_mut().filter(|node| !node.is_terminal()) {
        let width = longest[node.layer as usize].min(most);
        let [left, right] = sides[node.layer as usize];
        node.frame.width = left + width + right;
        for label in &mut node.labels {
            label.text = text::shorten(&label.text, width);
            (label.at.x, label.width) = (left + width / 2.0, width);
        }
        if node.kind == NodeKind::Stack {
            node.frame.width += 2.0 * STACK_PADDING;
            node.frame.radius += STACK_PADDING;
        }
        let x = if is_beside(node) {
            node.frame.width - 4.0 - NUMBER_ROOM[0] / 2.0
        } else {
            node.frame.width / 2.0
        };
        if let Some(number) = &mut node.number {
            number.x = x;
        }
    }
}
