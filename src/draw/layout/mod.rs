//! Lays out nodes and links in layers, after Sugiyama.
//!
//! All here is worded for a drawing that runs right. One that runs down is turned on its side
//! first, and turned back at the end. Heights come first, so that a drawing that runs right can
//! then choose how wide its names may be.

mod blocks;
mod order;
mod place;
mod route;
mod straighten;

use blocks::Blocks;
pub use blocks::STACK_PADDING;
pub use order::Layered;
use route::Column;

use super::{Direction, Link, NUMBER_HEIGHT, NodeKind, Point, Scene};

const MARGIN: f32 = 10.0;
/// The least and the most room between two nodes of a column.
const ROW_GAP: [f32; 2] = [4.0, 20.0];
/// The least room between two columns, and the most that is added to fill a pane.
const COLUMN_GAP: [f32; 2] = [15.0, 36.0];
/// About what a column and its gap take.
const USUAL_COLUMN: f32 = 130.0;
/// The same in a drawing that runs down.
const USUAL_ROW: f32 = 50.0;

/// The heights of a scene's nodes.
pub struct Layout {
    blocks: Blocks,
    tops: Vec<f32>,
    pane: [f32; 2],
    /// The width and height of the number on a link.
    number: [f32; 2],
    /// The height of the scene.
    pub height: f32,
}

/// The least height of a scene whose nodes have their layers and heights, found quickly.
pub fn least_height(mut scene: Scene) -> f32 {
    blocks_of(&mut scene).tallest(ROW_GAP[0]) + 2.0 * MARGIN
}

/// About what a layer and the gap after it take along the flow.
pub fn usual_layer(direction: Direction) -> f32 {
    direction.orient([USUAL_COLUMN, USUAL_ROW])[0]
}

fn number_size(scene: &Scene) -> [f32; 2] {
    scene.direction.orient([scene.room.link_number, NUMBER_HEIGHT])
}

/// Turns the scene so that it runs right, and finds its blocks.
fn blocks_of(scene: &mut Scene) -> Blocks {
    turn_frames(scene);
    let port = number_size(scene)[1];
    Blocks::new(&mut scene.nodes, &scene.links, port)
}

fn turn_frames(scene: &mut Scene) {
    for frame in scene.nodes.iter_mut().map(|node| &mut node.frame) {
        [frame.x, frame.y] = scene.direction.orient([frame.x, frame.y]);
        [frame.width, frame.height] = scene.direction.orient([frame.width, frame.height]);
    }
}

/// The graph that is ordered to lay out a scene, in the order found.
pub fn ordered_graph(scene: &Scene) -> Layered {
    let mut scene = scene.clone();
    scene.nodes.retain(|node| node.kind != NodeKind::Cause);
    let mut graph = blocks_of(&mut scene).graph;
    graph.untangle();
    graph
}

impl Layout {
    /// Orders and places nodes that are sorted by layer and have their heights.
    pub fn new(scene: &mut Scene, pane: [f32; 2]) -> Self {
        let pane = scene.direction.orient(pane);
        let mut blocks = blocks_of(scene);
        blocks.graph.untangle();

        // A drawing too wide for the pane is shrunk to fit, which leaves more height to use.
        // One far too wide is read by scrolling sideways, so it should not be tall as well.
        let width =
            blocks.graph.columns.len().saturating_sub(2) as f32 * usual_layer(scene.direction);
        let most = if scene.direction == Direction::Right { 1.25 } else { 1.0 };
        let room = pane[1] * (width / pane[0]).clamp(1.0, most) - 2.0 * MARGIN;
        let [tight, loose] = ROW_GAP.map(|gap| blocks.tallest(gap));
        let share = ((room * 0.9 - tight) / (loose - tight).max(1.0)).clamp(0.0, 1.0);
        let gap = ROW_GAP[0] + share * (ROW_GAP[1] - ROW_GAP[0]);
        let tallest = blocks.tallest(gap);
        let height = room.min(tallest * 1.4).max(tallest);
        let mut tops = place::place(&blocks, gap, height);
        straighten::straighten(&blocks, &mut tops, ROW_GAP[0].max(gap * 0.6), height);
        let highest = tops.iter().copied().fold(f32::MAX, f32::min);
        let mut bottom = 0f32;
        for (top, block) in tops.iter_mut().zip(&blocks.all) {
            *top += MARGIN - highest;
            bottom = bottom.max(*top + block.height);
        }
        Self { blocks, tops, pane, number: number_size(scene), height: (bottom + MARGIN).ceil() }
    }

    /// The width that the columns of nodes can share if the scene may shrink by `shrink` to fit.
    pub fn room_for_nodes(&self, scene: &Scene, shrink: f32) -> f32 {
        let fitting = self.pane[0] * (self.height / self.pane[1]).max(shrink);
        let between = self.gaps().into_iter().chain(self.port_widths(scene));
        fitting - 2.0 * MARGIN - between.sum::<f32>()
    }

    /// Moves nodes that have their widths, and what is inside them, into place, and draws links.
    pub fn finish(self, scene: &mut Scene, with_dummies: bool) {
        let mut widths = vec![0f32; self.blocks.graph.columns.len()];
        for node in &scene.nodes {
            widths[node.layer as usize] = widths[node.layer as usize].max(node.frame.width);
        }
        let spare = self.room_for_nodes(scene, 1.0) - widths.iter().sum::<f32>();
        let stretch = (spare / widths.len() as f32).clamp(0.0, COLUMN_GAP[1]);
        let gaps = self.gaps();
        let mut columns = Vec::new();
        let mut left = MARGIN;
        for (layer, ports) in self.port_widths(scene).into_iter().enumerate() {
            let nodes_end = left + widths[layer];
            let right = nodes_end + ports;
            columns.push(Column { left, nodes_end, right });
            left = right + gaps[layer] + stretch;
        }

        for (node, &centre) in scene.nodes.iter_mut().zip(&self.blocks.centres) {
            let (column, frame) = (columns[node.layer as usize], &mut node.frame);
            frame.x = (column.left + column.nodes_end - frame.width) / 2.0;
            frame.y = self.y(centre) - frame.height / 2.0;
        }
        self.route(&scene.nodes, &mut scene.links, &columns, with_dummies);
        let last = columns.last().map_or(0.0, |column| column.right);
        let direction = scene.direction;
        [scene.width, scene.height] = direction.orient([(last + MARGIN + 2.0).ceil(), self.height]);
        turn_frames(scene);
        for node in &mut scene.nodes {
            node.shift_contents(Point { x: node.frame.x, y: node.frame.y });
        }
        for point in scene.links.iter_mut().flat_map(Link::points) {
            [point.x, point.y] = direction.orient([point.x, point.y]);
        }
    }

    /// The room after each column. Many links that climb far get more, so they stay apart.
    fn gaps(&self) -> Vec<f32> {
        let mut climbs = vec![0f32; self.tops.len()];
        for &(left, right) in &self.blocks.graph.edges {
            let middle = |block: u32| {
                self.tops[block as usize] + self.blocks.all[block as usize].height / 2.0
            };
            climbs[left as usize] += (middle(left) - middle(right)).abs();
        }
        let columns = &self.blocks.graph.columns;
        let generosity = (self.pane[0] / 900.0).min(1.0).powi(2);
        let gap = |(layer, column): (usize, &Vec<u32>)| {
            let climb: f32 = column.iter().map(|&block| climbs[block as usize]).sum();
            // The links of the start and the end never cross.
            let is_fan = layer == 0 || layer + 2 == columns.len();
            COLUMN_GAP[0] + (climb.sqrt() * if is_fan { 0.3 } else { 1.1 }).min(120.0) * generosity
        };
        let mut gaps: Vec<f32> = columns[..columns.len() - 1].iter().enumerate().map(gap).collect();
        gaps.push(0.0);
        gaps
    }

    /// The room beside each column for outputs to fan out and show their numbers.
    fn port_widths(&self, scene: &Scene) -> Vec<f32> {
        let mut widths = vec![0f32; self.blocks.graph.columns.len()];
        for (node, ports) in scene.nodes.iter().zip(&self.blocks.ports) {
            if !ports.is_empty() {
                let width = &mut widths[node.layer as usize];
                *width = width.max(self.number[0] + (ports.len() as f32 * 4.0 + 2.0).min(26.0));
            }
        }
        widths
    }
}
