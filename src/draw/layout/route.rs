//! The curve of each link. It is level inside a column and bends only between columns, so it
//! cannot run through a node.

use rustc_hash::FxHashSet;

use super::Layout;
use super::blocks::Anchor;
use crate::draw::{Link, LinkKind, Node, Point};

/// Where a column lies.
#[derive(Clone, Copy, Debug, Default)]
pub struct Column {
    pub left: f32,
    /// The right edge of its nodes.
    pub nodes_end: f32,
    /// The right edge of the numbers of their outputs.
    pub right: f32,
}

impl Layout {
    /// Draws the links between nodes that are in place.
    pub(super) fn route(
        &self,
        nodes: &[Node],
        links: &mut [Link],
        columns: &[Column],
        with_dummies: bool,
    ) {
        let ports = self.port_heights(links);
        let mut numbered = FxHashSet::default();
        for (place, link) in links.iter_mut().enumerate() {
            let (from, to) = (&nodes[link.from], &nodes[link.to]);
            let route = &self.blocks.routes[place];
            let own = columns[from.layer as usize];
            let (x, y) = (from.frame.x + from.frame.width, self.y(self.blocks.centres[link.from]));
            let mut pen = Pen(vec![Point { x, y }]);
            if let Some((port, y)) = ports[place] {
                pen.to(own.nodes_end, pen.at().y);
                pen.to(own.right - self.number[0], y);
                if numbered.insert((link.from, port)) {
                    let x = own.right - self.number[0] / 2.0;
                    link.number = Some(Point { x, y });
                }
            }
            pen.to(own.right, pen.at().y);

            let last = route.len() - 1;
            if link.kind == LinkKind::Feedback {
                pen.turn_back(self.y(route[last]));
                pen.to(own.left, pen.at().y);
                for step in (0..last).rev() {
                    let (column, y) = (columns[to.layer as usize + step], self.y(route[step]));
                    // The last stretch is level, for the arrowhead.
                    pen.to(column.right + if step == 0 { 6.0 } else { 0.0 }, y);
                    pen.to(if step == 0 { to.frame.x + to.frame.width } else { column.left }, y);
                }
            } else {
                for (step, &anchor) in route.iter().enumerate().skip(1) {
                    let (column, y) = (columns[from.layer as usize + step], self.y(anchor));
                    pen.to(column.left, y);
                    pen.to(if step == last { to.frame.x } else { column.right }, y);
                    if with_dummies && step < last {
                        let x = f32::midpoint(column.left, column.nodes_end);
                        link.dummies.push(Point { x, y });
                    }
                }
            }
            link.curve = pen.0;
        }
    }

    pub(super) fn y(&self, anchor: Anchor) -> f32 {
        self.tops[anchor.block as usize] + anchor.offset
    }

    /// For each link with outputs, its port and that port's height. A node's ports are in the
    /// order of where they lead, and those that only turn back come last.
    fn port_heights(&self, links: &[Link]) -> Vec<Option<(usize, f32)>> {
        let ports = &self.blocks.ports;
        let port_of = |link: &Link| ports[link.from].iter().position(|port| *port == link.outputs);
        let mut aims: Vec<Vec<f32>> = ports.iter().map(|own| vec![f32::MAX; own.len()]).collect();
        for (link, route) in links.iter().zip(&self.blocks.routes) {
            if let Some(port) = port_of(link).filter(|_| link.kind != LinkKind::Feedback) {
                aims[link.from][port] = aims[link.from][port].min(self.y(route[1]));
            }
        }
        let height = |link: &Link| {
            let (port, aims) = (port_of(link)?, &aims[link.from]);
            let above = (0..aims.len()).filter(|&other| (aims[other], other) < (aims[port], port));
            let rows = above.count() as f32 - (aims.len() - 1) as f32 / 2.0;
            Some((port, self.y(self.blocks.centres[link.from]) + rows * self.number[1]))
        };
        links.iter().map(height).collect()
    }
}

/// A curve of cubic pieces that each leave and arrive level.
struct Pen(Vec<Point>);

impl Pen {
    fn at(&self) -> Point {
        self.0[self.0.len() - 1]
    }

    fn to(&mut self, x: f32, y: f32) {
        if self.at() == (Point { x, y }) {
            return;
        }
        // One piece is enough for a level stretch.
        if let [.., start, _, _, end] = self.0[..]
            && start.y == y
            && end.y == y
        {
            self.0.truncate(self.0.len() - 3);
        }
        let from = self.at();
        let middle = f32::midpoint(from.x, x);
        self.0.extend([(middle, from.y), (middle, y), (x, y)].map(|(x, y)| Point { x, y }));
    }

    fn turn_back(&mut self, y: f32) {
        let from = self.at();
        let reach = from.x + 14.0;
        self.0.extend([(reach, from.y), (reach, y), (from.x, y)].map(|(x, y)| Point { x, y }));
    }
}
