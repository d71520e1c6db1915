//! What the algorithms tell an observer as they go.
#![cfg_attr(not(feature = "page"), allow(dead_code, reason = "only the page's Steps listens"))]

use super::{Search, Term};
use crate::network::{Hyper, ServiceId};

/// Hears each [`Event`]. It cannot change the result.
pub type Observer<'a> = &'a mut dyn FnMut(Event);

/// One thing that an algorithm did.
#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// Every edge into a hyper node was built.
    Grew {
        /// The hyper network so far.
        hyper: &'a Hyper<'a>,
        /// The node's place in it.
        node: usize,
    },
    /// A path was split into a single plan.
    Plan {
        /// The whole hyper network.
        hyper: &'a Hyper<'a>,
        /// Its edges, from the end.
        path: &'a [usize],
        /// The plan's number, from 0.
        number: usize,
        /// By Lemma 2.
        probability: f64,
    },
    /// A union of plans was held against the target.
    Union(Union<'a>),
    /// A* took a state and, unless it was the goal, made its neighbours.
    Took(&'a Search<'a>),
    /// A* ran out of memory, and begins again.
    Restarted {
        /// The smaller `n`.
        neighbours: usize,
    },
}

/// A solution (SDN): some services, and every plan that they can run.
#[derive(Clone, Copy)]
pub struct Union<'a> {
    /// Required ones included.
    pub services: &'a [ServiceId],
    /// The numbers of the plans.
    pub plans: &'a [usize],
    /// The terms of inclusion and exclusion.
    pub terms: &'a [Term],
    /// Their sum.
    pub probability: f64,
    /// Whether that meets the target.
    pub meets: bool,
}
