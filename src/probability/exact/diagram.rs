//! Reduced ordered binary decision diagrams (Bryant), with no recursion and a memory budget.

use super::circuit::{self, Circuit, Gate};
use crate::ids::{IdVec, id};
use crate::task::Pace;

const MOST_MEMOS: usize = 1 << 20;
/// The steps between chances to pause, and the work of one: mostly a miss in the processor's cache.
const STEPS_PER_PAUSE: usize = 256;
const STEP_WORK: usize = 8;

id! {
    /// A Boolean function of the variables, as its top node in a [`Diagram`].
    pub Function
}
id! {
    /// A variable's place in the order, from the top.
    pub Level
}

pub const FALSE: Function = Function(0);
pub const TRUE: Function = Function(1);
const BOTTOM: Level = Level(u32::MAX);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Node {
    level: Level,
    otherwise: Function,
    then: Function,
}

/// A result that was worked out lately. The order of the operands tells the operation.
#[derive(Clone, Copy, Default)]
struct Memo {
    operands: [Function; 2],
    result: Function,
}

enum Step {
    Combine(Function, Function),
    Build(Level, [Function; 2]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    And,
    Or,
}

impl Operation {
    /// The operand that changes nothing.
    pub fn neutral(self) -> Function {
        if self == Self::And { TRUE } else { FALSE }
    }
}

/// Shared nodes, each stored once. None is ever freed.
pub struct Diagram {
    nodes: IdVec<Function, Node>,
    most_nodes: usize,
    /// An open-addressed table of the nodes, at most half full. `FALSE` marks a free place.
    unique: Vec<Function>,
    memos: Vec<Memo>,
    steps: Vec<Step>,
    results: Vec<Function>,
}

impl Diagram {
    /// With its tables, a node takes about 23 bytes.
    pub fn new(most_nodes: usize) -> Self {
        let constant = |value| Node { level: BOTTOM, otherwise: value, then: value };
        Self {
            nodes: [FALSE, TRUE].map(constant).into_iter().collect(),
            most_nodes,
            unique: vec![FALSE; 1 << 10],
            memos: vec![Memo::default(); 1 << 9],
            steps: Vec::new(),
            results: Vec::new(),
        }
    }

    pub fn variable(&mut self, level: Level) -> Function {
        self.node(Node { level, otherwise: FALSE, then: TRUE })
    }

    /// Combines many functions, those lowest in the order first: putting one on top of another
    /// is cheap, and under it is not. `None` if memory runs out.
    pub async fn fold(
        &mut self,
        operation: Operation,
        functions: &mut [Function],
        pace: &Pace,
    ) -> Option<Function> {
        functions.sort_unstable_by_key(|&function| (self.nodes[function].level, function));
        let mut all = operation.neutral();
        for &function in functions.iter().rev() {
            self.steps.push(Step::Combine(all, function));
            while !self.steps.is_empty() {
                let steps = self.advance(operation);
                pace.spend(STEP_WORK * steps).await;
                if self.nodes.len() + STEPS_PER_PAUSE >= self.most_nodes {
                    return None;
                }
            }
            all = self.results.pop()?;
        }
        Some(all)
    }

    /// Takes some of the open steps, and returns how many.
    fn advance(&mut self, operation: Operation) -> usize {
        for taken in 0..STEPS_PER_PAUSE {
            match self.steps.pop() {
                None => return taken,
                Some(Step::Combine(first, second)) => self.combine(operation, first, second),
                Some(Step::Build(level, operands)) => {
                    let halves = self.results.pop().zip(self.results.pop());
                    let (then, otherwise) = halves.expect("both halves come before their node");
                    let result = self.node(Node { level, otherwise, then });
                    let place = self.memo_place(operands);
                    self.memos[place] = Memo { operands, result };
                    self.results.push(result);
                }
            }
        }
        STEPS_PER_PAUSE
    }

    #[inline]
    fn combine(&mut self, operation: Operation, first: Function, second: Function) {
        let (low, high) = (first.min(second), first.max(second));
        if low == high || low <= TRUE {
            return self.results.push(if low == operation.neutral() { high } else { low });
        }
        let operands = if operation == Operation::And { [low, high] } else { [high, low] };
        let memo = self.memos[self.memo_place(operands)];
        if memo.operands == operands {
            return self.results.push(memo.result);
        }
        let level = self.nodes[low].level.min(self.nodes[high].level);
        let halves = |function: Function| match self.nodes[function] {
            node if node.level == level => (node.otherwise, node.then),
            _ => (function, function),
        };
        let (low, high) = (halves(low), halves(high));
        self.steps.push(Step::Build(level, operands));
        self.steps.push(Step::Combine(low.1, high.1));
        self.steps.push(Step::Combine(low.0, high.0));
    }

    #[inline]
    fn memo_place(&self, [first, second]: [Function; 2]) -> usize {
        scatter(first.0, second.0, 0) & (self.memos.len() - 1)
    }

    #[inline]
    fn node(&mut self, node: Node) -> Function {
        if node.then == node.otherwise {
            return node.then;
        }
        let place = self.place_of(node);
        if self.unique[place] != FALSE {
            return self.unique[place];
        }
        let function = self.nodes.add(node);
        self.unique[place] = function;
        if 2 * self.nodes.len() > self.unique.len() {
            self.grow();
        }
        function
    }

    /// Where the table holds a node, or else where it would.
    #[inline]
    fn place_of(&self, node: Node) -> usize {
        let mask = self.unique.len() - 1;
        let mut place = scatter(node.otherwise.0, node.then.0, node.level.0) & mask;
        while self.unique[place] != FALSE && self.nodes[self.unique[place]] != node {
            place = (place + 1) & mask;
        }
        place
    }

    fn grow(&mut self) {
        self.unique = vec![FALSE; 2 * self.unique.len()];
        for function in self.nodes.ids().skip(2) {
            let place = self.place_of(self.nodes[function]);
            self.unique[place] = function;
        }
        // Each memo stays where it is or moves up by the old length, so a copy serves for both.
        if self.memos.len() < MOST_MEMOS {
            self.memos.extend_from_within(..);
        }
    }

    /// Adds a function to a circuit as its root. `gates` says what each variable stands for.
    pub fn export(
        self,
        root: Function,
        gates: &IdVec<Level, Gate>,
        mut circuit: Circuit,
    ) -> Circuit {
        let nodes = self.nodes;
        drop((self.unique, self.memos));
        let mut is_used = IdVec::repeat(false, nodes.len());
        is_used[root] = true;
        for function in nodes.ids().rev() {
            if is_used[function] {
                is_used[nodes[function].then] = true;
                is_used[nodes[function].otherwise] = true;
            }
        }
        let mut exported = IdVec::repeat(circuit::NEVER, nodes.len());
        exported[TRUE] = circuit::ALWAYS;
        for (function, node) in nodes.entries().skip(2).filter(|&(function, _)| is_used[function]) {
            exported[function] =
                circuit.choice(gates[node.level], exported[node.then], exported[node.otherwise]);
        }
        circuit.root = exported[root];
        circuit
    }
}

/// A hash that is the same on every platform, so that the work counted is too.
#[inline]
fn scatter(first: u32, second: u32, third: u32) -> usize {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let mixed = (u64::from(first) << 32 | u64::from(second)).wrapping_mul(GOLDEN);
    ((mixed ^ mixed >> 32).wrapping_add(u64::from(third)).wrapping_mul(GOLDEN) >> 32) as usize
}
