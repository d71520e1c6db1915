//! Which `n` neighbours of a state A* makes. The paper leaves that open.
//!
//! Each parameter's links are ranked by availability times output probability. Its sets of links
//! are ranked by size and then by those ranks. Neighbours come in order of the sum of their sets'
//! ranks, so the first has the likeliest single link for every parameter.

use super::Setting;
use crate::network::{HyperNode, Supply};

impl Setting<'_> {
    /// How many neighbours a state has: any set of links but the empty one, for each parameter.
    #[cfg(any(test, feature = "page"))]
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
        let choices = state.choices(&self.layers);
        let has_choice = |&parameter: &usize| choices[parameter].len() > 1;
        let free: Vec<usize> = (0..choices.len()).filter(has_choice).collect();
        let other_sets = |place: usize| (1 << choices[free[place]].len().min(20)) - 2;
        // A parameter is listed once for each step down its ranking.
        let mut steps = ascending_lists(most, free.len(), other_sets);
        steps.iter_mut().flatten().for_each(|place| *place = free[*place]);

        // Only the sets that some neighbour picks are made, or a wide state would fill the memory.
        let mut needed = vec![1; choices.len()];
        for run in steps.iter().flat_map(|steps| steps.chunk_by(|a, b| a == b)) {
            needed[run[0]] = needed[run[0]].max(1 + run.len());
        }
        let sets = choices.iter().zip(needed).map(|(links, needed)| self.first_sets(links, needed));
        let sets: Vec<_> = sets.collect();
        steps.into_iter().map(move |steps| {
            let mut ranks = vec![0; sets.len()];
            for parameter in steps {
                ranks[parameter] += 1;
            }
            sets.iter().zip(ranks).flat_map(|(sets, rank)| &sets[rank]).copied().collect()
        })
    }

    /// The first `count` sets of one parameter's links.
    fn first_sets(&self, links: &[Supply], count: usize) -> Vec<Vec<Supply>> {
        let chance =
            |link: &Supply| self.availability(link.service) * link.output.probability(self.model);
        let mut ranked: Vec<(u64, usize)> =
            links.iter().map(|link| !chance(link).to_bits()).zip(0..).collect();
        ranked.sort_unstable();
        let set = |ranks: &Vec<usize>| ranks.iter().map(|&rank| links[ranked[rank].1]).collect();
        ascending_lists(count + 1, links.len(), |_| 1)[1..].iter().map(set).collect()
    }
}

/// The first `most` sorted lists of numbers below `end`, shortest first, with no number more than
/// its `repeats`, which is at least 1.
fn ascending_lists(most: usize, end: usize, repeats: impl Fn(usize) -> usize) -> Vec<Vec<usize>> {
    let mut lists: Vec<Vec<usize>> = vec![Vec::new()];
    let mut extended = 0;
    while extended < lists.len() && lists.len() < most {
        let list = lists[extended].clone();
        let first = list.last().map_or(0, |&last| {
            let so_far = list.iter().filter(|&&item| item == last).count();
            last + usize::from(so_far == repeats(last))
        });
        let nexts = (first..end).take(most - lists.len());
        lists.extend(nexts.map(|next| [&list[..], &[next]].concat()));
        extended += 1;
    }
    lists
}
