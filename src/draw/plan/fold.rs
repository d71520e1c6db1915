//! Blocks put in series and in parallel, with long series folded like lines of text.
//!
//! A place is `[along, across]`: along the flow, and across it.

use crate::draw::{Direction, Link, LinkKind, Node, NodeKind, Point};

/// Along the flow, between two blocks.
const STEP: f32 = 11.0;
/// Between a junction and its rail, and between the rail and the longest branch.
const RAIL: [f32; 2] = [2.0, 8.0];
/// Between two branches, and between two where one is folded.
const BRANCH_GAP: [f32; 2] = [7.0, 20.0];
/// The room before and after the rows of a folded series for its line to turn.
const TURN: [f32; 2] = [15.0, 8.0];
/// Between two rows of a folded series. The line runs back in the middle.
const ROW_GAP: f32 = 15.0;
const CORNER: f32 = 5.0;

type Place = [f32; 2];

/// Nodes and links from (0, 0), with one way in and one way out.
#[derive(Clone, Default)]
pub struct Assembly {
    /// In the order of the flow, so the first is the way in.
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    pub size: Place,
    entry: Place,
    exit: Place,
    /// The node that is the way out.
    last: usize,
    pub is_folded: bool,
}

/// What is to be put together.
pub enum Shape {
    /// A node at (0, 0), followed by its members if it has any.
    Nodes(Vec<Node>),
    Series(Vec<Shape>),
    /// Branches, and the junction where they meet.
    Parallel(Vec<Shape>, Box<Node>),
}

/// Puts shapes together in one direction.
#[derive(Clone, Copy)]
pub struct Folder(pub Direction);

impl Folder {
    /// Assembles a shape, no longer than `limit` unless one node is.
    pub fn assemble(self, shape: &Shape, limit: f32) -> Assembly {
        match shape {
            Shape::Nodes(nodes) => self.single(nodes.clone()),
            Shape::Series(shapes) => {
                let inner = |shape| self.assemble(shape, limit - TURN[0] - TURN[1]);
                self.series(shapes.iter().map(inner).collect(), limit)
            }
            Shape::Parallel(shapes, join) => {
                let join = self.single(vec![Node::clone(join)]);
                let inner = limit - 2.0 * (RAIL[0] + RAIL[1]) - join.size[0];
                self.parallel(shapes.iter().map(|s| self.assemble(s, inner)).collect(), join)
            }
        }
    }

    fn single(self, nodes: Vec<Node>) -> Assembly {
        let size = self.0.orient([nodes[0].frame.width, nodes[0].frame.height]);
        let (entry, exit) = ([0.0, size[1] / 2.0], [size[0], size[1] / 2.0]);
        Assembly { nodes, size, entry, exit, ..Assembly::default() }
    }

    fn series(self, steps: Vec<Assembly>, limit: f32) -> Assembly {
        let length = steps.iter().map(|step| step.size[0] + STEP).sum::<f32>() - STEP;
        let [margin, after] = if length > limit && steps.len() > 1 { TURN } else { [0.0; 2] };
        let mut rows: Vec<Vec<Assembly>> = Vec::new();
        let mut used = 0.0;
        for step in steps {
            // The end needs no row of its own: it can stand where the line would turn.
            let length = if step.nodes[0].kind == NodeKind::End { f32::MIN } else { step.size[0] };
            match rows.last_mut() {
                Some(row) if used + STEP + length <= limit - margin - after + 0.5 => {
                    row.push(step);
                    used += STEP + length;
                }
                _ => {
                    rows.push(vec![step]);
                    used = length;
                }
            }
        }

        let mut whole = Assembly::default();
        let mut row_end = 0.0;
        let mut length = 0f32;
        for row in rows.into_iter().map(|row| self.row(row)) {
            let (before, exit, bottom) = (whole.last, whole.exit, whole.size[1]);
            let is_first = whole.nodes.is_empty();
            let turn = std::mem::replace(&mut row_end, margin + row.size[0]) + after;
            length = length.max(if is_first { row_end } else { row_end.max(turn) });
            let top = if is_first { 0.0 } else { bottom + ROW_GAP };
            let (first, entry) = self.add(&mut whole, row, [margin, top]);
            if !is_first {
                let between = bottom + ROW_GAP / 2.0;
                let back = [[turn, exit[1]], [turn, between], [1.0, between], [1.0, entry[1]]];
                let way = [&[exit][..], &back, &[entry]].concat();
                whole.is_folded = true;
                whole.links.push(self.wire(LinkKind::Fold, [before, first], &way));
            }
        }
        whole.size[0] = length;
        whole
    }

    /// Steps side by side, each entered at the level where the one before is left.
    fn row(self, steps: Vec<Assembly>) -> Assembly {
        let (mut level, mut highest) = (0.0, 0f32);
        for step in &steps {
            highest = highest.min(level - step.entry[1]);
            level += step.exit[1] - step.entry[1];
        }
        let mut row = Assembly { exit: [0.0, -highest], ..Assembly::default() };
        for step in steps {
            let (before, exit, is_first) = (row.last, row.exit, row.nodes.is_empty());
            let at = [if is_first { 0.0 } else { row.size[0] + STEP }, exit[1] - step.entry[1]];
            let (first, entry) = self.add(&mut row, step, at);
            if !is_first {
                row.links.push(self.wire(LinkKind::Input, [before, first], &[exit, entry]));
            }
        }
        row
    }

    fn parallel(self, branches: Vec<Assembly>, join: Assembly) -> Assembly {
        let longest = branches.iter().map(|branch| branch.size[0]).fold(0.0, f32::max);
        let mut top = 0.0;
        let is_folded = branches.iter().any(|branch| branch.is_folded);
        let mut place = |branch: &Assembly| {
            let indent = if is_folded { 0.0 } else { (longest - branch.size[0]) / 2.0 };
            let at = [RAIL[0] + RAIL[1] + indent, top];
            top += branch.size[1] + BRANCH_GAP[usize::from(is_folded)];
            at
        };
        let places: Vec<Place> = branches.iter().map(&mut place).collect();
        let middle = |port: fn(&Assembly) -> Place| {
            let level = |branch: usize| places[branch][1] + port(&branches[branch])[1];
            f32::midpoint(level(0), level(branches.len() - 1))
        };
        let rail = RAIL[0] + 2.0 * RAIL[1] + longest;
        let fork = [0.0, middle(|branch| branch.entry)];
        let meet = [rail + RAIL[0] + join.size[0].min(4.0), middle(|branch| branch.exit)];

        let mut whole = Assembly::default();
        let junction = Node { kind: NodeKind::Junction, ..Node::default() };
        self.add(&mut whole, self.single(vec![junction]), fork);
        let end = 1 + branches.iter().map(|branch| branch.nodes.len()).sum::<usize>();
        for (branch, at) in branches.into_iter().zip(places) {
            let (first, entry) = self.add(&mut whole, branch, at);
            let way_in = [fork, [RAIL[0], fork[1]], [RAIL[0], entry[1]], entry];
            let way_out = [whole.exit, [rail, whole.exit[1]], [rail, meet[1]], meet];
            whole.links.push(self.wire(LinkKind::Input, [0, first], &way_in));
            whole.links.push(self.wire(LinkKind::Input, [whole.last, end], &way_out));
        }
        let at = [meet[0], meet[1] - join.entry[1]];
        self.add(&mut whole, join, at);
        whole
    }

    /// Moves `part` to `at` and makes it the last of `whole`. Returns its first node and its entry.
    pub fn add(self, whole: &mut Assembly, part: Assembly, at: Place) -> (usize, Place) {
        let (first, shift) = (whole.nodes.len(), self.point(at));
        let moved = |place: Place| [place[0] + at[0], place[1] + at[1]];
        for mut node in part.nodes {
            node.shift(shift);
            whole.nodes.push(node);
        }
        for mut link in part.links {
            (link.from, link.to) = (link.from + first, link.to + first);
            link.curve.iter_mut().for_each(|point| *point = *point + shift);
            whole.links.push(link);
        }
        whole.is_folded |= part.is_folded;
        if first == 0 {
            whole.entry = moved(part.entry);
        }
        (whole.exit, whole.last) = (moved(part.exit), part.last + first);
        whole.size = [0, 1].map(|axis| whole.size[axis].max(moved(part.size)[axis]));
        (first, moved(part.entry))
    }

    fn point(self, place: Place) -> Point {
        let [x, y] = self.0.orient(place);
        Point { x, y }
    }

    /// A line of straight stretches through some places, with round corners.
    fn wire(self, kind: LinkKind, [from, to]: [usize; 2], way: &[Place]) -> Link {
        let distance = |a: Place, b: Place| (a[0] - b[0]).abs() + (a[1] - b[1]).abs();
        let mut way = way.to_vec();
        way.dedup_by(|a, b| distance(*a, *b) < 0.01);
        let mut curve = vec![way[0]];
        for corner in way.windows(3) {
            let reach = |other: Place| {
                let share = (CORNER / distance(corner[1], other)).min(0.5);
                [0, 1].map(|axis| corner[1][axis] + (other[axis] - corner[1][axis]) * share)
            };
            let (start, before) = (curve[curve.len() - 1], reach(corner[0]));
            curve.extend([start, before, before, corner[1], corner[1], reach(corner[2])]);
        }
        let (start, end) = (curve[curve.len() - 1], way[way.len() - 1]);
        curve.extend([start, start, end]);
        let curve = curve.into_iter().map(|place| self.point(place)).collect();
        Link { kind, from, to, curve, ..Link::default() }
    }
}
