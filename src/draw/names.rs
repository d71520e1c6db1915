//! The names inside the nodes of the dependency network.

use super::layout::STACK_PADDING;
use super::{Label, NUMBER_ROOM, Node, NodeKind, Point, text};

/// A parameter's name may take two lines when it is wider than this.
const WIDEST_LINE: f32 = 96.0;
const LINE: f32 = 13.0;
/// The height that a column needs for each node, to have room for second lines.
const ROOMY: f32 = 42.0;
/// Names are never shortened to less than the first width, and always to the second.
const NAME_WIDTH: [u8; 2] = [72, 200];

/// Gives each node its labels, with a second line for long parameters in columns that have the
/// height to spare. That costs no letters, and saves width.
pub fn add_labels(nodes: &mut [Node], pane_height: f32) {
    for column in nodes.chunk_by_mut(|a, b| a.layer == b.layer) {
        let is_roomy = column.len() as f32 * ROOMY <= pane_height;
        for node in column
            .iter_mut()
            .filter(|node| !node.is_terminal() && node.kind != NodeKind::Stack)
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
                    at: Point {
                        x: 0.0,
                        y: first + row as f32 * LINE,
                    },
                    width: text::width(line),
                    service: node.services.first().copied(),
                });
            }
        }
    }
}

/// Gives each column one width, and shortens the longest names until all fit in `room`.
pub fn fit_labels(nodes: &mut [Node], room: f32) {
    // What a node holds to the left and to the right of its name.
    let sides = |layer: usize| match layer % 2 {
        0 => [7.0, NUMBER_ROOM[0] + 5.0],
        _ => [5.0, 5.0],
    };
    let mut longest = vec![12f32; nodes.last().map_or(0, |node| node.layer as usize + 1)];
    for node in nodes.iter() {
        for label in &node.labels {
            longest[node.layer as usize] = longest[node.layer as usize].max(label.width);
        }
    }
    let total = |most: f32| {
        let width = |layer: usize| longest[layer].min(most) + sides(layer).iter().sum::<f32>();
        (1..longest.len() - 1).map(width).sum::<f32>()
    };
    let mut limits = (NAME_WIDTH[0]..=NAME_WIDTH[1])
        .rev()
        .step_by(4)
        .map(f32::from);
    let most = limits
        .find(|&most| total(most) <= room)
        .unwrap_or(NAME_WIDTH[0].into());

    for node in nodes.iter_mut().filter(|node| !node.is_terminal()) {
        let width = longest[node.layer as usize].min(most);
        let [left, right] = sides(node.layer as usize);
        node.frame.width = left + width + right;
        for label in &mut node.labels {
            label.text = text::shorten(&label.text, width);
            (label.at.x, label.width) = (left + width / 2.0, width);
        }
        if node.kind == NodeKind::Stack {
            node.frame.width += 2.0 * STACK_PADDING;
            node.frame.radius += STACK_PADDING;
        } else if node.kind == NodeKind::Service {
            let x = node.frame.width - 4.0 - NUMBER_ROOM[0] / 2.0;
            node.number = Some(Point {
                x,
                y: node.frame.height / 2.0,
            });
        }
    }
}
