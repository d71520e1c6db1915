//! Probabilities from a standard normal draw, as in the paper's experiments.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::model::Probability;

/// Maps a standard normal draw `z` into (0, 1] as `1 - spread * |z|`, rounded to two decimals and
/// at least 0.01. The paper names the distribution but no mapping.
fn chance(rng: &mut Rng, spread: f64) -> f64 {
    let mut uniform = || (f64::from(rng.u32(..)) + 0.5) / (f64::from(u32::MAX) + 1.0);
    let z = libm::sqrt(-2.0 * libm::log(uniform())) * libm::cos(TAU * uniform());
    (((1.0 - spread * z.abs()) * 100.0).round() / 100.0).max(0.01)
}

/// An availability: 0.92 on average, and never certain.
pub fn availability(rng: &mut Rng) -> Probability {
    Probability::clamped(chance(rng, 0.1).min(0.99))
}

/// An output's probability: 0.99 on average.
pub fn output_probability(rng: &mut Rng) -> Probability {
    Probability::clamped(chance(rng, 0.01))
}
