//! The ways into a hyper node. There can be very many, so each is made only when it is asked for.

use super::{ParameterId, ServiceId, Supply};

/// What is picked to activate a hyper node.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Way {
    /// For an OR hyper node, a link into each of its parameters.
    pub picks: Vec<Supply>,
    /// For an AND hyper node, the inputs on which each of its services with a quorum runs.
    pub votes: Vec<(ServiceId, Vec<ParameterId>)>,
}

impl From<Vec<Supply>> for Way {
    fn from(picks: Vec<Supply>) -> Self {
        Self { picks, votes: Vec::new() }
    }
}

/// A service that runs on some of its inputs.
#[derive(Clone, Debug)]
pub struct Quorum {
    /// The service.
    pub service: ServiceId,
    /// How many it needs.
    pub size: usize,
    /// Those that can come in time.
    pub inputs: Vec<ParameterId>,
}

impl Quorum {
    /// How many ways there are to meet it.
    pub fn way_count(&self) -> f64 {
        let all = self.inputs.len();
        let factor = |ways: f64, n: usize| (ways * (all - n) as f64 / (n + 1) as f64).round();
        all.checked_sub(self.size).map_or(0.0, |spare| (0..self.size.min(spare)).fold(1.0, factor))
    }
}

/// Every way to pick one link from each list.
pub fn combinations<L: AsRef<[Supply]>>(lists: Vec<L>) -> impl Iterator<Item = Vec<Supply>> {
    (0usize..).map_while(move |mut rest| {
        let mut picks = Vec::with_capacity(lists.len());
        for list in lists.iter().rev().map(L::as_ref) {
            picks.push(list[rest.checked_rem(list.len())?]);
            rest /= list.len();
        }
        picks.reverse();
        (rest == 0).then_some(picks)
    })
}

/// Every way to pick one link from each list and to meet each quorum. What is listed first is
/// picked first.
pub fn ways<L: AsRef<[Supply]>>(lists: Vec<L>, quorums: Vec<Quorum>) -> impl Iterator<Item = Way> {
    combinations(lists).flat_map(move |picks| {
        let quorums = quorums.clone();
        let first = |quorum: &Quorum| {
            (quorum.size <= quorum.inputs.len()).then(|| (0..quorum.size).collect::<Vec<_>>())
        };
        let mut places: Option<Vec<_>> = quorums.iter().map(first).collect();
        std::iter::from_fn(move || {
            let subsets = places.as_mut()?;
            let vote = |(quorum, subset): (&Quorum, &Vec<usize>)| {
                let mut inputs: Vec<_> = subset.iter().map(|&n| quorum.inputs[n]).collect();
                inputs.sort_unstable();
                (quorum.service, inputs)
            };
            let votes = quorums.iter().zip(&*subsets).map(vote).collect();
            let mut wheels = quorums.iter().zip(subsets).rev();
            if !wheels.any(|(quorum, subset)| advance(subset, quorum.inputs.len())) {
                places = None;
            }
            Some(Way { picks: picks.clone(), votes })
        })
    })
}

/// Steps to the next subset of `0..end` of the same size. After the last it starts again, and
/// returns false.
fn advance(subset: &mut [usize], end: usize) -> bool {
    let spare = end - subset.len();
    let turning = (0..subset.len()).rfind(|&place| subset[place] < place + spare);
    let (from, first) = turning.map_or((0, 0), |place| (place, subset[place] + 1));
    for (member, next) in subset[from..].iter_mut().zip(first..) {
        *member = next;
    }
    turning.is_some()
}
