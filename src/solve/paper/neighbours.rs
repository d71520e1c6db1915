//! Which `n` neighbours of a state A* makes. The paper leaves that open.
//!
//! Each parameter's links are ranked by availability times output probability. Its sets of links
//! are ranked by size and then by those ranks. Neighbours come in order of the sum of their sets'
//! ranks, so the first has the likeliest single link for every parameter.

use super::Setting;
use crate::network::{HyperNode, Supply};

impl Setting<'_> {
    /// How many neighbours a state has: any set of links but the empty one, for each parameter.
    pub fn neighbour_count(&self, state: &HyperNode) -> f64 {
        let sets = |links: &&[Supply]| libm::exp2(links.len() as f64) - 1.0;
        state.choices(&self.layers).iter().map(sets).product()
    }

    /// The links picked by each of the first `most` neighbours, parameter by parameter.
    pub(super) fn neighbours(
        &self,
        state: &HyperNode,
        most: usize,
    ) -> impl Iterator<Item = Vec<Supply>> + use<> {
        let sets = |links: &&[Supply]| -> Vec<Vec<Supply>> {
            let chance = |link: &Supply| {
                self.availability(link.service) * link.output.probability(self.model)
            };
            let mut ranked: Vec<(u64, usize)> =
                links.iter().map(|link| !chance(link).to_bits()).zip(0..).collect();
            ranked.sort_unstable();
            let subsets = ascending_lists(most + 1, links.len(), |_| 1);
            let set =
                |ranks: &Vec<usize>| ranks.iter().map(|&rank| links[ranked[rank].1]).collect();
            subsets[1..].iter().map(set).collect()
        };
        let sets: Vec<_> = state.choices(&self.layers).iter().map(sets).collect();
        // A parameter is listed once for each step down its ranking.
        let steps = ascending_lists(most, sets.len(), |parameter| sets[parameter].len() - 1);
        steps.into_iter().map(move |steps| {
            let mut ranks = vec![0; sets.len()];
            for parameter in steps {
                ranks[parameter] += 1;
            }
            sets.iter().zip(ranks).flat_map(|(sets, rank)| sets[rank].clone()).collect()
        })
    }
}

/// The first `most` sorted lists of numbers below `end`, shortest first, with no number more than
/// its `repeats`.
fn ascending_lists(most: usize, end: usize, repeats: impl Fn(usize) -> usize) -> Vec<Vec<usize>> {
    let mut lists: Vec<Vec<usize>> = vec![Vec::new()];
    let mut extended = 0;
    while extended < lists.len() && lists.len() < most {
        let list = lists[extended].clone();
        let fits =
            |&next: &usize| list.iter().filter(|&&item| item == next).count() < repeats(next);
        let nexts = (list.last().copied().unwrap_or(0)..end).filter(fits);
        lists.extend(nexts.take(most - lists.len()).map(|next| [&list[..], &[next]].concat()));
        extended += 1;
    }
    lists
}
