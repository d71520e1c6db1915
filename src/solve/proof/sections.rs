//! Finds the few events that tie a part together, and the sections that it has without them.
//!
//! Those events are its causes, and its *hubs*: services with no inputs that many others need,
//! such as a zone written as a service. A world has a bit for each, set if it holds.

use rustc_hash::FxHashMap;

use crate::ids::{Id, IdVec, holds};
use crate::probability::{Chance, Effort, ParameterIx, Problem, ServiceIx, Set, Weight};
use crate::solve::context::SearchContext;
use crate::solve::space::SearchSpace;

const MOST_SHARED: usize = 6;
const MOST_HUBS: usize = 4;
/// The most services in a section all of whose subsets have to be evaluated.
const MOST_TANGLED: usize = 12;
/// The most choices in a section, and the most losses in all of them together.
const MOST_CHOICES: usize = 4096;
const MOST_LOSSES: usize = 2_000_000;

/// Some of a section's services, a bit each.
type Subset = u64;

pub struct Sections {
    pub all: Vec<Section>,
    pub hub_choices: Vec<HubChoice>,
}

/// Some of the hubs. The others never hold.
pub struct HubChoice {
    pub services: Vec<ServiceIx>,
    pub weight: Weight,
    pub world_chances: Vec<f64>,
}

pub struct Section {
    services: Vec<ServiceIx>,
    /// By weight, and none that another matches in every world for no more.
    pub choices: Vec<Choice>,
}

#[derive(Clone)]
pub struct Choice {
    subset: Subset,
    pub weight: Weight,
    /// For each world, the negative logarithm of the chance that the section succeeds.
    pub losses: Vec<f64>,
}

impl Sections {
    /// `None` unless there are a few shared events, and several sections that are small or simple.
    pub async fn new(space: &SearchSpace, context: &mut SearchContext) -> Option<Self> {
        let room = MOST_SHARED.checked_sub(space.problem.causes.len())?;
        let hubs = hubs(space, room.min(MOST_HUBS));
        let shared = space.problem.causes.len() + hubs.len();
        if shared == 0 {
            return None;
        }

        let mut rest = space.problem.clone();
        let mut needs = IdVec::<ServiceIx, usize>::default();
        for service in rest.services.iter_mut() {
            needs.push(service.causes.drain(..).map(|cause| 1 << cause.index()).sum());
        }
        for (bit, &hub) in (space.problem.causes.len()..).zip(&hubs) {
            for &given in space.graph.gives.of(hub) {
                for &consumer in space.graph.consumers.of(given) {
                    rest.services[consumer].inputs.retain(|&input| input != given);
                    needs[consumer] |= 1 << bit;
                }
            }
        }
        let places: FxHashMap<_, _> = rest.services.entries().map(|(at, s)| (s.id, at)).collect();
        let parts = rest.into_factors(&context.pace).await?.parts;
        if parts.len() < 2
            || !parts.iter().all(|part| is_parallel(part) || part.services.len() <= MOST_TANGLED)
        {
            return None;
        }

        let (mut all, mut stored) = (Vec::new(), 0);
        for part in parts {
            let services: Vec<_> =
                part.services.iter().map(|service| places[&service.id]).collect();
            let up_in = |world: usize| {
                let up = services.iter().enumerate().filter(|&(_, &s)| needs[s] & !world == 0);
                up.map(|(place, _)| 1 << place).sum()
            };
            let up: Vec<Subset> = (0..1 << shared).map(up_in).collect();
            let choices = if is_parallel(&part) {
                parallel_choices(&part, &up, context).await?
            } else {
                tangled_choices(SearchSpace::new(part), &up, context).await?
            };
            stored += choices.len() * up.len();
            all.push((stored <= MOST_LOSSES).then_some(Section { services, choices })?);
        }
        Some(Self { all, hub_choices: hub_choices(space, &hubs) })
    }

    pub fn worlds(&self) -> usize {
        self.hub_choices[0].world_chances.len()
    }

    /// The most that a set can lose in a world where it can succeed.
    pub fn most_finite_loss(&self, world: usize) -> f64 {
        let most = |section: &Section| {
            let losses = section.choices.iter().map(|choice| choice.losses[world]);
            losses.filter(|loss| loss.is_finite()).fold(0.0, f64::max)
        };
        self.all.iter().map(most).sum()
    }
}

impl Section {
    pub fn services_of(&self, choice: &Choice) -> impl Iterator<Item = ServiceIx> {
        let subset = choice.subset;
        (0..Subset::BITS)
            .zip(&self.services)
            .filter(move |(place, _)| subset >> place & 1 == 1)
            .map(|(_, &s)| s)
    }
}

/// The hubs with the most consumers.
fn hubs(space: &SearchSpace, most: usize) -> Vec<ServiceIx> {
    let graph = &space.graph;
    let consumers = |hub| graph.gives.of(hub).iter().flat_map(|&given| graph.consumers.of(given));
    let is_hub = |&hub: &ServiceIx| {
        let service = &space.problem.services[hub];
        let is_its_own = |given: &ParameterIx| {
            graph.producers.of(*given).len() == 1 && !holds(&graph.wanted, given)
        };
        (service.inputs.len(), service.causes.len(), service.outputs.len()) == (0, 0, 1)
            && graph.gives.of(hub).iter().all(is_its_own)
            && consumers(hub).all(|&consumer| !graph.has_quorum(consumer))
            && consumers(hub).count() >= 3
    };
    let mut hubs: Vec<_> = space.problem.services.ids().filter(is_hub).collect();
    hubs.sort_by_cached_key(|&hub| std::cmp::Reverse(consumers(hub).count()));
    hubs.truncate(most);
    hubs
}

fn hub_choices(space: &SearchSpace, hubs: &[ServiceIx]) -> Vec<HubChoice> {
    let choose = |bits: usize| {
        let is_in = |place: usize| bits >> place & 1 == 1;
        if (0..hubs.len()).any(|place| !is_in(place) && space.free.contains(hubs[place])) {
            return None;
        }
        let of_hubs = hubs.iter().enumerate().map(|(place, &hub)| {
            if is_in(place) { space.problem.services[hub].reliability() } else { Chance::NEVER }
        });
        let mut world_chances = vec![1.0];
        for event in space.problem.causes.iter().copied().chain(of_hubs) {
            let scaled = |factor: f64| world_chances.iter().map(move |chance| chance * factor);
            world_chances = scaled(event.failure).chain(scaled(event.success)).collect();
        }
        let services: Vec<_> = (0..hubs.len()).filter(|&p| is_in(p)).map(|p| hubs[p]).collect();
        let weight = services.iter().map(|&hub| space.weights[hub]).sum();
        Some(HubChoice { services, weight, world_chances })
    };
    (0..1 << hubs.len()).filter_map(choose).collect()
}

/// Whether each of a few services is enough by itself.
fn is_parallel(section: &Problem) -> bool {
    section.services.len() <= Subset::BITS as usize
        && section.services.iter().all(|service| {
            service.inputs.is_empty()
                && matches!(&service.outputs[..], [only] if only.gives == section.wanted)
        })
}

/// A dominated choice stays so when both get a further backup, so it can go at once.
async fn parallel_choices(
    section: &Problem,
    up: &[Subset],
    context: &SearchContext,
) -> Option<Vec<Choice>> {
    let mut choices = vec![Choice { subset: 0, weight: 0, losses: vec![f64::INFINITY; up.len()] }];
    for (place, service) in section.services.iter().enumerate() {
        let (bit, own) = (1 << place, service.reliability());
        let backed_up = |(&loss, up): (&f64, &Subset)| {
            if up & bit == 0 { loss } else { -Chance::from_log(-loss).or(own).log_of_possible() }
        };
        let with = |choice: &Choice| Choice {
            subset: choice.subset | bit,
            weight: choice.weight + service.weight,
            losses: choice.losses.iter().zip(up).map(backed_up).collect(),
        };
        let more: Vec<_> = choices.iter().map(with).collect();
        context.pace.spend(20 * more.len() * up.len()).await;
        choices.extend(more);
        choices = undominated(choices, context).await?;
    }
    choices.retain(|choice| choice.subset != 0);
    Some(choices)
}

async fn tangled_choices(
    mut space: SearchSpace,
    up: &[Subset],
    context: &mut SearchContext,
) -> Option<Vec<Choice>> {
    space.compile(Effort::INSTANT, context).await?;
    let (mut choices, mut losses) = (Vec::new(), Vec::new());
    for subset in 0..1 << space.services() {
        let members = ServiceIx::all(space.services()).filter(|s| subset >> s.index() & 1 == 1);
        let set = Set::of(space.services(), members);
        context.pace.spend(space.graph.size() + 2 * up.len()).await;
        if space.works(&set) {
            losses.push(-space.exactly(&set, Effort::INSTANT, context).await?.log_of_possible());
            let losses = up.iter().map(|up| losses[(subset & up) as usize]).collect();
            choices.push(Choice { subset, weight: space.weight(&set), losses });
        } else {
            losses.push(f64::INFINITY);
        }
    }
    undominated(choices, context).await
}

/// `None` if there are too many.
async fn undominated(mut choices: Vec<Choice>, context: &SearchContext) -> Option<Vec<Choice>> {
    let by_losses =
        |a: &Choice, b: &Choice| a.losses.partial_cmp(&b.losses).expect("no loss is NaN");
    choices.sort_by(|a, b| a.weight.cmp(&b.weight).then_with(|| by_losses(a, b)));
    let mut kept: Vec<Choice> = Vec::new();
    for choice in choices {
        let is_as_good =
            |other: &Choice| other.losses.iter().zip(&choice.losses).rev().all(|(a, b)| a <= b);
        let better = kept.iter().rev().position(is_as_good);
        context.pace.spend(3 * better.unwrap_or(kept.len()) + 20).await;
        if better.is_none() {
            kept.push(choice);
        }
    }
    (kept.len() <= MOST_CHOICES).then_some(kept)
}
