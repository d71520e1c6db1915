//! The names inside the nodes of the dependency network.

use super::face::Face;
use super::layout::STACK_PADDING;
use super::{Direction, Node, NodeKind, Room, Scene, text};

/// A parameter's name may take two lines when it is wider than this.
const WIDEST_LINE: f32 = 96.0;
/// The height that a column needs for each node, to have room for second lines.
const ROOMY: f32 = 42.0;
/// The width for each layer below which a pane is short of width.
const CRAMPED: f32 = 100.0;
/// Names are never shortened to less than the first width, and always to the second.
const NAME_WIDTH: [u8; 2] = [72, 200];
/// For a drawing that must be scrolled however short its names are.
const SCROLLED_NAME_WIDTH: f32 = 116.0;
/// What a node in a row takes besides its own width.
const BESIDE_NODE: f32 = 5.0;
const ROW_MARGINS: f32 = 24.0;

/// How each node of a scene is to be written, if it has a name.
pub struct Names(Vec<Option<Face>>);

impl Names {
    /// Gives each node its height. A drawing that runs down needs its widths first, so there the
    /// names are written at once.
    pub fn new(scene: &mut Scene, pane: [f32; 2]) -> Self {
        let mut names = Self(Vec::new());
        let is_narrow = scene.nodes.last().is_some_and(|end| end.layer as f32 * CRAMPED > pane[0]);
        let mut widths = Vec::new();
        for layer in scene.nodes.chunk_by(|a, b| a.layer == b.layer) {
            let style = match scene.direction {
                Direction::Right => Style::of_column(layer, scene.room, pane[1], is_narrow),
                Direction::Down => Style::of_row(layer, scene.room, pane[0]),
            };
            for node in layer {
                let face = style.face(node);
                widths.push(face.width(node, scene.room, style.longest_name));
                names.0.push(is_named(node).then_some(face));
            }
        }
        for (node, face) in scene.nodes.iter_mut().zip(&names.0) {
            if let Some(face) = face {
                node.frame.height = face.height(node, scene.room);
            }
        }
        if scene.direction == Direction::Down {
            names.write(scene, &widths);
        }
        names
    }

    /// Gives each column one width, and shortens the longest names until all fit in `room`.
    pub fn fit_columns(&mut self, scene: &mut Scene, room: f32) {
        let columns = |most: f32| {
            let mut widths = vec![0f32; scene.nodes.last().map_or(0, |end| end.layer as usize + 1)];
            for (node, face) in scene.nodes.iter().zip(&self.0) {
                let width = face.as_ref().map_or(0.0, |face| face.width(node, scene.room, most));
                widths[node.layer as usize] = widths[node.layer as usize].max(width);
            }
            widths
        };
        let total = |most: f32| columns(most).iter().sum::<f32>();
        let limits: Vec<f32> = (NAME_WIDTH[0]..=NAME_WIDTH[1]).step_by(4).map(f32::from).collect();
        let most = match limits.partition_point(|&most| total(most) <= room) {
            0 if total(limits[0]) > 2.0 * room => SCROLLED_NAME_WIDTH,
            fitting => limits[fitting.saturating_sub(1)],
        };
        let columns = columns(most);
        let widths: Vec<f32> =
            scene.nodes.iter().map(|node| columns[node.layer as usize]).collect();
        self.write(scene, &widths);
    }

    /// Writes each node at its width, and sizes the stacks around them along the flow.
    fn write(&mut self, scene: &mut Scene, widths: &[f32]) {
        let mut lines = Vec::new();
        for ((node, face), &width) in scene.nodes.iter().zip(&self.0).zip(widths) {
            if let Some(face) = face {
                let room = face.name_room(node, scene.room, width);
                lines.extend(face.lines.iter().map(|line| (line.as_str(), room)));
            }
        }
        let mut shortened = text::shorten_all(&lines).into_iter();
        for ((node, face), &width) in scene.nodes.iter_mut().zip(&mut self.0).zip(widths) {
            if let Some(face) = face {
                face.lines = shortened.by_ref().take(face.lines.len()).collect();
                face.write(node, scene.room, width);
            }
        }
        for place in 0..scene.nodes.len() {
            let (stack, members) = scene.nodes[place..].split_at_mut(1);
            let length =
                |node: &Node| scene.direction.orient([node.frame.width, node.frame.height])[0];
            if let Some(longest) = members[..stack[0].members].iter().map(length).reduce(f32::max) {
                let frame = &mut stack[0].frame;
                *scene.direction.orient([&mut frame.width, &mut frame.height])[0] =
                    longest + 2.0 * STACK_PADDING;
                frame.radius = members[0].frame.radius + STACK_PADDING;
            }
        }
    }
}

fn is_named(node: &Node) -> bool {
    !node.is_terminal() && node.kind != NodeKind::Stack
}

/// How the nodes of a layer save width with further lines.
#[derive(Clone, Copy)]
struct Style {
    /// Whether the figures of services go under their names.
    is_below: bool,
    /// The name of a parameter, and that of a service, takes two lines if it is wider than this.
    longest_lines: [f32; 2],
    longest_name: f32,
}

impl Style {
    const PLAIN: Self =
        Self { is_below: false, longest_lines: [f32::MAX; 2], longest_name: NAME_WIDTH[1] as f32 };

    /// Second lines, if the column has height to spare.
    fn of_column(layer: &[Node], room: Room, height: f32, is_narrow: bool) -> Self {
        if layer.len() as f32 * ROOMY > height {
            return Self::PLAIN;
        }
        let is_below = is_narrow || layer.iter().any(|node| node.has_details(room));
        Self { is_below, longest_lines: [WIDEST_LINE, f32::MAX], ..Self::PLAIN }
    }

    /// The plainest style in which a row fits a width.
    fn of_row(layer: &[Node], room: Room, width: f32) -> Self {
        let nodes = layer.iter().filter(|node| is_named(node));
        let fits = |style: &Self| {
            let own = |node| style.face(node).width(node, room, style.longest_name) + BESIDE_NODE;
            nodes.clone().map(own).sum::<f32>() + ROW_MARGINS <= width
        };
        let is_below = layer.iter().any(|node| node.has_details(room));
        let narrowed = |line: f32, longest_name| Self {
            is_below: true,
            longest_lines: [line; 2],
            longest_name,
        };
        let longest = Self::PLAIN.longest_name;
        let whole = [
            Self { is_below, ..Self::PLAIN },
            narrowed(longest, longest),
            narrowed(WIDEST_LINE, longest),
        ];
        let limits = (NAME_WIDTH[0]..=NAME_WIDTH[1]).rev().step_by(16);
        let mut styles = whole.into_iter().chain(limits.map(|limit| narrowed(0.0, limit.into())));
        styles.find(fits).unwrap_or(narrowed(NAME_WIDTH[0].into(), WIDEST_LINE))
    }

    fn face(self, node: &Node) -> Face {
        let is_service = node.kind == NodeKind::Service;
        let wraps = text::width(&node.title) > self.longest_lines[usize::from(is_service)];
        let lines = match wraps.then(|| text::halves(&node.title)).flatten() {
            Some(halves) => halves.map(str::to_owned).into(),
            None => vec![node.title.clone()],
        };
        Face { lines, is_below: self.is_below && is_service }
    }
}
