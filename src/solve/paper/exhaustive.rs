//! The paper's optimal method (Section 5).
//!
//! The paper sorts the power set of the plans by service count. Subsets with the same services
//! are all within the one that has every plan of those services, so only that one is evaluated.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::inclusion_exclusion::Sum;
use super::plans::MOST_BYTES;
use super::{Event, Observer, Plans, Setting, Union};
use crate::network::ServiceId;
use crate::probability::Estimate;
use crate::solve::{Answer, Status};
use crate::task::Pace;
use crate::words::{count, number};

const MOST_UNIONS: usize = 200_000;
const MOST_TERMS: usize = 50_000;
/// Terms worked out, over all unions.
const MOST_TERMS_IN_ALL: usize = 5_000_000;

impl Setting<'_> {
    /// Runs the exhaustive method.
    pub async fn exhaustive(&self, pace: &Pace, observe: Observer<'_>) -> Answer {
        if !self.layers.reach_the_end() {
            return self.infeasible(Estimate::exactly(0.0));
        }
        let plans = match self.plans(pace, observe).await {
            Ok(plans) => plans,
            Err(limit) => return Answer::unknown(&limit),
        };
        let mut unions = Unions::new(self, &plans, pace).await;
        let limit = unions.search(pace, observe).await.err();
        let is_proof = self.layers.feedback.is_empty() && !unions.has_doubt;
        let mut answer = match (unions.best.take(), limit) {
            (Some((services, least)), limit) => {
                let mut estimate = self.estimate(&services, pace).await;
                if !estimate.exact {
                    estimate.probability = estimate.probability.max(least);
                    estimate.interval = estimate.interval.map(|end| end.max(least));
                }
                let status =
                    if is_proof && estimate.exact { Status::Optimal } else { Status::Feasible };
                Answer { limit, ..self.answer(status, &services, estimate) }
            }
            (None, Some(limit)) => Answer {
                lower_bound: if is_proof { unions.size } else { 0 },
                ..Answer::unknown(&limit)
            },
            (None, None) => self.no_union_meets(pace).await,
        };
        answer.states = unions.tried;
        answer
    }

    async fn no_union_meets(&self, pace: &Pace) -> Answer {
        let all = self.estimate(&self.layers.services, pace).await;
        if !self.model.alpha.is_met_by(all.interval[1]) {
            self.infeasible(all)
        } else if self.layers.feedback.is_empty() {
            Answer::unknown("sampling cannot tell whether all services together meet the target")
        } else {
            let links = count(self.layers.feedback.len(), "feedback link");
            Answer::unknown(&format!(
                "no union of plans meets the target, but the exhaustive method sets aside {links}"
            ))
        }
    }
}

struct Unions<'a> {
    setting: &'a Setting<'a>,
    plans: &'a Plans,
    /// The services of each plan.
    needs: Vec<FixedBitSet>,
    /// The unions still to try, by their number of services.
    waiting: Vec<Vec<FixedBitSet>>,
    seen: FxHashSet<FixedBitSet>,
    /// The number of services in the unions being tried.
    size: usize,
    tried: u64,
    terms: usize,
    /// Whether a union was turned down that may meet the target.
    has_doubt: bool,
    best: Option<(Vec<ServiceId>, f64)>,
}

impl<'a> Unions<'a> {
    async fn new(setting: &'a Setting<'a>, plans: &'a Plans, pace: &Pace) -> Self {
        let set = |members: &mut dyn Iterator<Item = usize>| {
            let mut set = FixedBitSet::with_capacity(plans.services.len());
            set.extend(members.take_while(|&event| event < plans.services.len()));
            set
        };
        let required = setting.required.len();
        let mut waiting = vec![Vec::new(); plans.services.len() + 1];
        waiting[required].push(set(&mut (0..required)));
        let mut needs = Vec::new();
        for events in &plans.events {
            needs.push(set(&mut events.ones()));
            pace.spend(plans.services.len()).await;
        }
        Self {
            setting,
            plans,
            needs,
            waiting,
            seen: FxHashSet::default(),
            size: 0,
            tried: 0,
            terms: 0,
            has_doubt: false,
            best: None,
        }
    }

    /// Finishes the first size at which a union meets the target, to find the likeliest.
    async fn search(&mut self, pace: &Pace, observe: Observer<'_>) -> Result<(), String> {
        for size in 0..self.waiting.len() {
            let unions = std::mem::take(&mut self.waiting[size]);
            self.size = size;
            for union in &unions {
                self.evaluate(union, pace, observe).await?;
            }
            if self.best.is_some() {
                break;
            }
            self.size += 1;
            for union in &unions {
                self.extend(union)?;
                pace.spend(self.needs.len() * (20 + union.len() / 16)).await;
            }
        }
        Ok(())
    }

    /// Queues each union with one more plan.
    fn extend(&mut self, union: &FixedBitSet) -> Result<(), String> {
        let most = MOST_UNIONS.min(MOST_BYTES / (1 + union.len() / 4));
        for needs in self.needs.iter().filter(|needs| !needs.is_subset(union)) {
            let larger = union | needs;
            if self.seen.insert(larger.clone()) {
                self.waiting[larger.count_ones(..)].push(larger);
            }
            if self.seen.len() > most {
                return Err(self.passed(most, "different unions"));
            }
        }
        Ok(())
    }

    async fn evaluate(
        &mut self,
        union: &FixedBitSet,
        pace: &Pace,
        observe: Observer<'_>,
    ) -> Result<(), String> {
        let within = |&plan: &usize| self.needs[plan].is_subset(union);
        let plans: Vec<usize> = (0..self.needs.len()).filter(within).collect();
        pace.spend(self.needs.len() * (2 + union.len() / 64)).await;
        if plans.is_empty() {
            return Ok(());
        }
        let events = self.plans.chances.len();
        let most = MOST_TERMS.min(MOST_BYTES / (1 + events / 2));
        let mut sum = Sum::default();
        for &plan in &plans {
            sum.include(self.plans, plan, pace).await;
            self.terms += sum.terms.len();
            if sum.terms.len() > most {
                return Err(self.passed(most, "inclusion-exclusion terms for one union"));
            } else if self.terms > MOST_TERMS_IN_ALL {
                return Err(self.passed(MOST_TERMS_IN_ALL, "inclusion-exclusion terms in all"));
            }
        }
        self.tried += 1;

        let services: Vec<ServiceId> =
            union.ones().map(|event| self.plans.services[event]).collect();
        let (target, (mut probability, error)) = (self.setting.model.alpha, sum.value());
        if (probability - target.get()).abs() <= error {
            // Terms cancel, so their sum cannot settle a close call, nor tell 1 from nearly 1.
            let [low, high] = self.setting.estimate(&services, pace).await.interval;
            self.has_doubt |= target.is_met_by(high) && !target.is_met_by(low);
            probability = low;
        }
        let meets = target.is_met_by(probability);
        observe(Event::Union(Union {
            services: &services,
            plans: &plans,
            terms: &sum.terms,
            probability,
            meets,
        }));
        if meets && self.best.as_ref().is_none_or(|best| probability > best.1) {
            self.best = Some((services, probability));
        }
        Ok(())
    }

    fn passed(&self, most: usize, what: &str) -> String {
        let plans = self.needs.len();
        format!(
            "the 2^{plans} subsets of {} passed the limit of {} {what}",
            count(plans, "plan"),
            number(most as f64),
        )
    }
}
