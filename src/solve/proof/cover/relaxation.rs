//! A Lagrangian bound on the weight that it takes to cross some cuts, which may overlap.
//!
//! Each cut has a price. A service's *reduced weight* is its weight less the prices of its cuts.
//! Whatever the prices, their sum plus all negative reduced weights is a lower bound (Beasley 1990).

use crate::ids::{IdVec, id};
use crate::lists::IdLists;
use crate::probability::{ServiceIx, Weight};
use crate::rank::sort_falling;
use crate::task::Pace;

id! {
    /// A cut that is still to be crossed.
    pub Row
}
id! {
    /// A service that is still to be decided.
    pub Column
}

/// What one node of the search has left to do.
pub struct Relaxation {
    pub rows: IdLists<Row, Column>,
    pub columns: IdLists<Column, Row>,
    pub services: IdVec<Column, ServiceIx>,
    pub weights: IdVec<Column, f64>,
    pub prices: IdVec<Row, f64>,
    /// These two go with the prices.
    pub reduced: IdVec<Column, f64>,
    pub bound: f64,
}

impl Relaxation {
    /// The least whole weight that a bound proves, whatever its rounding errors.
    pub fn proved(bound: f64) -> Weight {
        (bound * (1.0 - 1e-9) - 1e-7).ceil() as Weight
    }

    /// Moves the prices by subgradient steps, until the bound proves `enough` or has not risen
    /// for `patience` steps several times over.
    pub async fn optimise(&mut self, enough: Weight, patience: usize, pace: &Pace) {
        let (mut best, mut best_prices) = (f64::MIN, self.prices.clone());
        let (mut boldness, mut idle) = (1.5, 0);
        let mut lacking = IdVec::<Row, f64>::default();
        for _ in 0..20 * patience {
            self.evaluate();
            pace.spend(self.rows.size() + 2 * self.rows.count() + 2 * self.weights.len()).await;
            idle += 1;
            if self.bound > best {
                // A gain too small to matter does not renew the patience.
                idle = if self.bound > best + 1e-3 * (enough as f64 - best).min(self.bound) {
                    0
                } else {
                    idle
                };
                best = self.bound;
                best_prices.clone_from(&self.prices);
            }
            if idle >= patience {
                (boldness, idle) = (boldness / 2.0, 0);
            }
            if Self::proved(best) >= enough || boldness < 1.0 / patience.pow(2) as f64 {
                break;
            }

            lacking.reset(1.0, self.rows.count());
            for (column, _) in self.reduced.entries().filter(|(_, reduced)| **reduced < 0.0) {
                self.columns.of(column).iter().for_each(|&row| lacking[row] -= 1.0);
            }
            let moves = lacking.iter().zip(self.prices.iter());
            let norm: f64 = moves
                .filter(|&(&lack, &price)| lack > 0.0 || price > 0.0)
                .map(|(lack, _)| lack * lack)
                .sum();
            if norm == 0.0 {
                break;
            }
            let step = boldness * (enough as f64 - self.bound) / norm;
            for (price, lack) in self.prices.iter_mut().zip(lacking.iter()) {
                *price = (*price + step * lack).max(0.0);
            }
        }
        self.prices = best_prices;
        self.evaluate();
    }

    fn evaluate(&mut self) {
        self.bound = self.prices.iter().sum();
        self.reduced.clear();
        for (column, weight) in self.weights.entries() {
            let paid: f64 = self.columns.of(column).iter().map(|&row| self.prices[row]).sum();
            self.reduced.push(weight - paid);
            self.bound += (weight - paid).min(0.0);
        }
    }

    /// Services that cross every cut: those that the prices favour, less those that can be spared.
    pub fn rounded(&self) -> Vec<ServiceIx> {
        let mut crossings = IdVec::<Row, u32>::repeat(0, self.rows.count());
        let mut taken = Vec::new();
        let mut dearest_first: Vec<Row> = self.rows.keys().collect();
        sort_falling(&mut dearest_first, |&cut| self.prices[cut]);
        for row in dearest_first {
            if crossings[row] == 0 {
                let column = self.favourite(row);
                self.columns.of(column).iter().for_each(|&row| crossings[row] += 1);
                taken.push(column);
            }
        }
        sort_falling(&mut taken, |&service| self.weights[service]);
        taken.retain(|&column| {
            let is_needed = self.columns.of(column).iter().any(|&row| crossings[row] == 1);
            if !is_needed {
                self.columns.of(column).iter().for_each(|&row| crossings[row] -= 1);
            }
            is_needed
        });
        taken.into_iter().map(|column| self.services[column]).collect()
    }

    /// The service in a cut whose reduced weight is least.
    pub fn favourite(&self, row: Row) -> Column {
        let columns = self.rows.of(row).iter().copied();
        columns
            .min_by(|&a, &b| self.reduced[a].total_cmp(&self.reduced[b]))
            .expect("no row is empty")
    }
}
