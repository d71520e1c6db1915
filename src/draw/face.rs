//! What is written in a node: its name, and for a service its badges, availability and cost.

use super::{Label, NUMBER_HEIGHT, Node, NodeKind, Point, Room, text};

const SERVICE_HEIGHT: f32 = 20.0;
const PARAMETER_HEIGHT: f32 = 17.0;
const LINE: f32 = 13.0;
/// Between two of the figures and badges.
const SPACE: f32 = 2.0;
/// The line that they have when they are more than a number.
const DETAILS_LINE: f32 = 15.0;

/// How a node's texts are set.
#[derive(Clone, Default)]
pub struct Face {
    /// Its name.
    pub lines: Vec<String>,
    /// Whether its figures go under its name rather than beside it.
    pub is_below: bool,
}

impl Face {
    pub fn height(&self, node: &Node, room: Room) -> f32 {
        let first = if node.has_number() { SERVICE_HEIGHT } else { PARAMETER_HEIGHT };
        first + (self.lines.len() - 1) as f32 * LINE + self.drop(node, room)
    }

    /// The width that it needs, with its name no wider than `most`.
    pub fn width(&self, node: &Node, room: Room, most: f32) -> f32 {
        let name = self.lines.iter().map(|line| text::width(line)).fold(12.0, f32::max).min(most);
        let [left, right] = self.sides(node, room);
        left + right + if self.is_below { name.max(figures_width(node, room)) } else { name }
    }

    /// The width that is left for the name in a node of some width.
    pub fn name_room(&self, node: &Node, room: Room, width: f32) -> f32 {
        width - self.sides(node, room).iter().sum::<f32>()
    }

    /// Sizes a node at (0, 0) and fills it. The lines must already fit.
    pub fn write(&self, node: &mut Node, room: Room, width: f32) {
        let height = self.height(node, room);
        (node.frame.width, node.frame.height) = (width, height);
        let name = self.name_room(node, room, width);
        let last = self.lines.len() as f32 - 1.0;
        let first = (height - self.drop(node, room) - last * LINE) / 2.0;
        let x = self.sides(node, room)[0] + name / 2.0;
        let label = |(row, line): (usize, &String)| Label {
            service: node.services.first().copied(),
            ..Label::new(line.clone(), Point { x, y: first + row as f32 * LINE })
        };
        node.labels = self.lines.iter().enumerate().map(label).collect();
        if !node.has_number() {
            return;
        }

        let figures = figures_width(node, room);
        let (mut left, y) = if self.is_below {
            let drop = self.drop(node, room);
            ((width - figures) / 2.0, first + last * LINE + drop.min(LINE + 0.5))
        } else {
            (width - 4.0 - figures, height / 2.0)
        };
        let mut next = |width: f32| {
            left += width + SPACE;
            Point { x: left - SPACE - width / 2.0, y }
        };
        for badge in &mut node.badges {
            badge.centre_on(next(badge.frame.width));
        }
        node.number = Some(next(room.number));
        node.cost = (node.kind == NodeKind::Service && room.cost > 0.0).then(|| next(room.cost));
    }

    fn drop(&self, node: &Node, room: Room) -> f32 {
        match (self.is_below, node.has_details(room)) {
            (false, _) => 0.0,
            (true, false) => NUMBER_HEIGHT,
            (true, true) => DETAILS_LINE,
        }
    }

    /// What lies to the left and to the right of the name.
    fn sides(&self, node: &Node, room: Room) -> [f32; 2] {
        match (node.has_number(), self.is_below, node.has_details(room)) {
            (true, false, false) => [7.0, room.number + 5.0],
            (true, false, true) => [7.0, figures_width(node, room) + 8.0],
            (true, true, true) => [7.0; 2],
            _ => [5.0; 2],
        }
    }
}

impl Node {
    /// Whether it is a service with more to show than its availability.
    pub(super) fn has_details(&self, room: Room) -> bool {
        self.kind == NodeKind::Service && (room.cost > 0.0 || !self.badges.is_empty())
    }

    fn has_number(&self) -> bool {
        matches!(self.kind, NodeKind::Service | NodeKind::Cause)
    }
}

fn figures_width(node: &Node, room: Room) -> f32 {
    let badges: f32 = node.badges.iter().map(|badge| badge.frame.width + SPACE).sum();
    let has_cost = node.kind == NodeKind::Service && room.cost > 0.0;
    badges + room.number + if has_cost { SPACE + room.cost } else { 0.0 }
}
