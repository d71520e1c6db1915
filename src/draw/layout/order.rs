//! The order of each column, for few crossings: barycentre sweeps, then sifting, from several
//! starts. Work is counted rather than timed, so the result is the same everywhere.

use fastrand::Rng;

use crate::lists::Lists;

/// Pairs of edges to compare before settling for the best order so far.
const WORK: usize = 5_000_000;
const STARTS: usize = 24;
const SWEEPS: usize = 6;
const SIFTINGS: usize = 8;
/// Sifting a column takes the square of its edges.
const MOST_EDGES_SIFTED: usize = 1_000;

/// A graph whose edges all lead to the next column.
#[derive(Clone, Debug, Default)]
pub struct Layered {
    /// Each column's vertices, from the top.
    pub columns: Vec<Vec<u32>>,
    /// From left to right, each once.
    pub edges: Vec<(u32, u32)>,
}

impl Layered {
    /// The pairs of edges that cross.
    pub fn crossings(&self) -> usize {
        Sorter::new(self).crossings()
    }

    /// Reorders the columns for few crossings.
    pub fn untangle(&mut self) {
        let mut sorter = Sorter::new(self);
        let mut fewest = sorter.crossings();
        let mut rng = Rng::with_seed(1);
        for start in 0..STARTS {
            if fewest == 0 || sorter.work > WORK {
                break;
            }
            if start > 1 {
                sorter.shuffle(&mut rng);
            }
            let crossings = sorter.improve(start);
            if crossings < fewest {
                fewest = crossings;
                self.columns.clone_from(&sorter.columns);
            }
        }
    }
}

struct Sorter {
    columns: Vec<Vec<u32>>,
    place: Vec<u32>,
    /// Neighbours to the left, and to the right.
    sides: [Lists; 2],
    work: usize,
}

impl Sorter {
    fn new(graph: &Layered) -> Self {
        let count = graph.columns.iter().map(Vec::len).sum();
        let right = Lists::group(count, graph.edges.iter().copied());
        let mut sorter = Self {
            columns: graph.columns.clone(),
            place: vec![0; count],
            sides: [right.inverted(count), right],
            work: 0,
        };
        sorter.renumber_all();
        sorter
    }

    fn renumber(&mut self, column: usize) {
        for (place, &vertex) in self.columns[column].iter().enumerate() {
            self.place[vertex as usize] = place as u32;
        }
    }

    fn renumber_all(&mut self) {
        (0..self.columns.len()).for_each(|column| self.renumber(column));
    }

    fn shuffle(&mut self, rng: &mut Rng) {
        for column in &mut self.columns {
            for last in 1..column.len() {
                column.swap(last, rng.u32(0..=last as u32) as usize);
            }
        }
        self.renumber_all();
    }

    fn improve(&mut self, first_side: usize) -> usize {
        let mut best = (usize::MAX, Vec::new());
        for sweep in 0..SWEEPS {
            self.sweep((first_side + sweep) % 2);
            let crossings = self.crossings();
            if crossings < best.0 {
                best = (crossings, self.columns.clone());
            }
        }
        self.columns = best.1;
        self.renumber_all();

        // Ties move up in one round and down in the next, which walks long links past nodes.
        let (mut fewest, mut idle) = (best.0, 0);
        for round in 0..SIFTINGS {
            if idle == 2 || fewest == 0 || (round > 1 && self.work > WORK) {
                break;
            }
            for column in self.in_turn(round % 2) {
                self.sift(column, round % 2 == 0);
            }
            let crossings = self.crossings();
            idle = if crossings < fewest { 0 } else { idle + 1 };
            fewest = crossings;
        }
        fewest
    }

    fn in_turn(&self, side: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.columns.len();
        (0..count).map(move |step| if side == 0 { step } else { count - 1 - step })
    }

    /// Sorts each column by the mean place of its neighbours on one side.
    fn sweep(&mut self, side: usize) {
        for column in self.in_turn(side) {
            let neighbours = |vertex: u32| self.sides[side].of(vertex);
            let vertices = &mut self.columns[column];
            let mut keys = Vec::new();
            for &vertex in vertices.iter().filter(|&&v| !neighbours(v).is_empty()) {
                let places = neighbours(vertex).iter().map(|&n| self.place[n as usize]);
                let mean =
                    places.map(u64::from).sum::<u64>() * 64 / neighbours(vertex).len() as u64;
                keys.push(mean << 32 | u64::from(self.place[vertex as usize]));
            }
            keys.sort_unstable();
            let before = vertices.clone();
            let slots = vertices.iter_mut().filter(|v| !neighbours(**v).is_empty());
            for (slot, key) in slots.zip(keys) {
                *slot = before[key as u32 as usize];
            }
            self.renumber(column);
        }
        self.work += 16 * self.sides[0].size();
    }

    /// Moves each vertex of a column to the place where it crosses least.
    fn sift(&mut self, column: usize, ties_up: bool) {
        let vertices = self.columns[column].clone();
        let count = vertices.len();
        let degree = |&v: &u32| self.sides[0].of(v).len() + self.sides[1].of(v).len();
        if vertices.iter().map(degree).sum::<usize>().max(count) > MOST_EDGES_SIFTED {
            return;
        }
        // What it costs to move the first of two vertices from above the second to below it.
        let mut cost = vec![0i32; count * count];
        for side in &self.sides {
            let mut ends = Vec::new();
            for (own, &vertex) in vertices.iter().enumerate() {
                ends.extend(side.of(vertex).iter().map(|&n| (own, self.place[n as usize])));
            }
            for &(first, first_end) in &ends {
                for &(second, second_end) in &ends {
                    cost[first * count + second] += second_end.cmp(&first_end) as i32;
                }
            }
            self.work += ends.len().pow(2) + count * count;
        }
        let mut order: Vec<usize> = (0..count).collect();
        for moved in 0..count {
            order.retain(|&other| other != moved);
            let (mut total, mut best) = (0, (0, 0));
            for (place, &other) in order.iter().enumerate() {
                total += cost[moved * count + other];
                if total < best.0 || (total == best.0 && !ties_up) {
                    best = (total, place + 1);
                }
            }
            order.insert(best.1, moved);
        }
        self.columns[column] = order.iter().map(|&own| vertices[own]).collect();
        self.renumber(column);
    }

    /// Counts with a Fenwick tree of the edge ends seen so far, numbered from the bottom.
    fn crossings(&self) -> usize {
        let mut crossings = 0;
        for pair in self.columns.windows(2) {
            let size = pair[1].len();
            let mut seen = vec![0; size + 1];
            for &vertex in &pair[0] {
                let ends = self.sides[1].of(vertex).iter();
                let ends = ends.map(|&end| size - self.place[end as usize] as usize);
                for mut below in ends.clone().map(|end| end - 1) {
                    while below > 0 {
                        crossings += seen[below];
                        below &= below - 1;
                    }
                }
                for mut end in ends {
                    while end <= size {
                        seen[end] += 1;
                        end += end & end.wrapping_neg();
                    }
                }
            }
        }
        crossings
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_complete_graph_crosses_once_for_each_two_pairs() {
        let graph = Layered {
            columns: vec![vec![0, 1, 2], vec![3, 4, 5, 6]],
            edges: (0..3).flat_map(|a| (3..7).map(move |b| (a, b))).collect(),
        };
        assert_eq!(graph.crossings(), 3 * 6);
    }

    #[test]
    fn a_tangled_tree_comes_out_flat() {
        let mut graph = Layered {
            columns: vec![vec![0], vec![1, 2], vec![5, 3, 6, 4], vec![9, 14, 7, 11, 13, 8, 12, 10]],
            edges: (1..15).map(|child| ((child - 1) / 2, child)).collect(),
        };
        assert!(graph.crossings() > 0);
        graph.untangle();
        assert_eq!(graph.crossings(), 0);
    }
}
