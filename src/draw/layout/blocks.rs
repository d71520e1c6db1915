//! Nodes as blocks in columns, and links as chains of lanes through the columns they cross.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Layered;
use crate::draw::{Link, LinkKind, Node, NodeKind};
use crate::network::OutputRef;

/// Between a stack's outline and its members, and between two members.
pub const STACK_PADDING: f32 = 2.5;
/// The room under a service for its feedback links to turn back in.
const TURN: f32 = 7.0;

/// A node, a stack with its members, or a lane for links to pass through.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub height: f32,
    pub is_lane: bool,
}

/// Where a link meets a block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Anchor {
    pub block: u32,
    /// From the block's top.
    pub offset: f32,
}

/// What is to be ordered and placed.
#[derive(Default)]
pub struct Blocks {
    pub graph: Layered,
    pub all: Vec<Block>,
    /// The centre of each node.
    pub centres: Vec<Anchor>,
    /// For each node, its groups of outputs: each leaves by a port that has room for a number.
    pub ports: Vec<Vec<Vec<OutputRef>>>,
    /// For each link, its anchor in each column from left to right.
    pub routes: Vec<Vec<Anchor>>,
}

impl Blocks {
    /// Reads each node's layer and height, and sets the height of stacks. Each group of outputs
    /// takes the height `port`.
    pub fn new(nodes: &mut [Node], links: &[Link], port: f32) -> Self {
        let mut blocks = Self::default();
        let columns = nodes.last().map_or(0, |node| node.layer as usize + 1);
        blocks.graph.columns = vec![Vec::new(); columns];
        blocks.ports = vec![Vec::new(); nodes.len()];
        let mut turns = vec![false; nodes.len()];
        for link in links {
            turns[link.from] |= link.kind == LinkKind::Feedback;
            if !link.outputs.is_empty() && !blocks.ports[link.from].contains(&link.outputs) {
                blocks.ports[link.from].push(link.outputs.clone());
            }
        }
        while blocks.centres.len() < nodes.len() {
            blocks.add_nodes(nodes, &turns, port);
        }
        blocks.add_routes(nodes, links);
        blocks
    }

    /// The height of the tallest column, with `gap` between nodes.
    pub fn tallest(&self, gap: f32) -> f32 {
        let height = |column: &Vec<u32>| {
            let last = column.last().map(|&last| self.all[last as usize].height);
            let steps = column.windows(2).map(|pair| self.step(pair[0], pair[1], gap));
            steps.sum::<f32>() + last.unwrap_or(0.0)
        };
        self.graph.columns.iter().map(height).fold(0.0, f32::max)
    }

    /// The least distance from the top of a block to the top of the one below it.
    pub fn step(&self, upper: u32, lower: u32, gap: f32) -> f32 {
        let [upper, lower] = [upper, lower].map(|block| self.all[block as usize]);
        upper.height
            + match (upper.is_lane, lower.is_lane) {
                (true, true) => 2.0 + gap * 0.4,
                (false, false) => gap,
                _ => 2.5 + gap * 0.5,
            }
    }

    fn add_block(&mut self, column: u32, height: f32, is_lane: bool) -> u32 {
        self.graph.columns[column as usize].push(self.all.len() as u32);
        self.all.push(Block { height, is_lane });
        self.all.len() as u32 - 1
    }

    /// Adds the next node, with its members if it is a stack.
    fn add_nodes(&mut self, nodes: &mut [Node], turns: &[bool], port: f32) {
        let (first, block) = (self.centres.len(), self.all.len() as u32);
        let members = nodes[first].members;
        let is_stack = nodes[first].kind == NodeKind::Stack;
        let rows = first + usize::from(is_stack)..=first + members;
        let mut height = 0.0;
        if is_stack {
            self.centres.push(Anchor::default());
            height += STACK_PADDING;
        }
        for row in rows.clone() {
            let ports = self.ports[row].len() as f32 * port;
            let room = nodes[row].frame.height.max(ports);
            let offset = height + room / 2.0;
            self.centres.push(Anchor { block, offset });
            height += room + if is_stack { STACK_PADDING } else { 0.0 };
        }
        if is_stack {
            let edge = |row: usize, side: f32| {
                self.centres[row].offset + side * (nodes[row].frame.height / 2.0 + STACK_PADDING)
            };
            let (top, bottom) = (edge(*rows.start(), -1.0), edge(*rows.end(), 1.0));
            nodes[first].frame.height = bottom - top;
            let offset = f32::midpoint(top, bottom);
            self.centres[first] = Anchor { block, offset };
        }
        if turns[rows].contains(&true) {
            height += TURN;
        }
        self.add_block(nodes[first].layer, height, false);
    }

    /// Links that leave one parameter, or lead to one, share their lanes.
    fn add_routes(&mut self, nodes: &[Node], links: &[Link]) {
        let mut lanes = FxHashMap::default();
        let mut edges = FxHashSet::default();
        for link in links {
            let (mut left, mut right) = (self.centres[link.from], self.centres[link.to]);
            let (mut first, mut last) = (nodes[link.from].layer, nodes[link.to].layer);
            if link.kind == LinkKind::Feedback {
                left.offset = self.all[left.block as usize].height - 1.0;
                right.offset += 4.5;
                (left, right, first, last) = (right, left, last, first);
            }
            let shares_target = !link.outputs.is_empty() || nodes[link.to].kind == NodeKind::End;
            let shared = if shares_target { link.to } else { link.from };
            let mut route = vec![left];
            for column in first + 1..last {
                let is_late = link.kind == LinkKind::Feedback && !shares_target;
                let lane = lanes.entry((shared, shares_target, is_late, column));
                let block = *lane.or_insert_with(|| self.add_block(column, 0.0, true));
                route.push(Anchor { block, offset: 0.0 });
            }
            route.push(right);
            let steps = route.windows(2).map(|pair| (pair[0].block, pair[1].block));
            self.graph.edges.extend(steps.filter(|&edge| edges.insert(edge)));
            self.routes.push(route);
        }
    }
}
