//! Probabilities that keep their digits near 0 and near 1.

/// The natural logarithm of a probability. It is as precise near 1 as the chance of failure is.
pub type LogChance = f64;

/// What cannot happen.
pub const IMPOSSIBLE: LogChance = f64::NEG_INFINITY;
/// The least that is ever credited to what can happen: about the smallest positive float.
pub const REMOTE: LogChance = -744.0;

/// A probability and its complement, each computed without subtraction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Chance {
    /// That it happens.
    pub success: f64,
    /// That it does not.
    pub failure: f64,
}

impl Chance {
    /// It cannot happen.
    pub const NEVER: Self = Self { success: 0.0, failure: 1.0 };
    /// It cannot fail.
    pub const CERTAIN: Self = Self { success: 1.0, failure: 0.0 };

    /// From a probability.
    pub fn new(success: f64) -> Self {
        Self { success, failure: 1.0 - success }
    }

    /// From its logarithm.
    pub fn from_log(log: LogChance) -> Self {
        Self { success: libm::exp(log), failure: -libm::expm1(log) }
    }

    /// Whether it cannot fail.
    pub fn is_certain(self) -> bool {
        self.failure == 0.0
    }

    /// That both of two independent events happen.
    #[inline]
    pub fn and(self, other: Self) -> Self {
        let failure = self.failure + self.success * other.failure;
        Self { success: self.success * other.success, failure }
    }

    /// That at least one of two independent events happens.
    #[inline]
    pub fn or(self, other: Self) -> Self {
        let success = self.success + self.failure * other.success;
        Self { success, failure: self.failure * other.failure }
    }

    /// That all of some independent events happen. The product is carried in two floats, because
    /// the roundings of many like factors all go one way, and would pass the target's tolerance.
    pub fn all(factors: impl IntoIterator<Item = Self>) -> Self {
        let (mut high, mut low, mut failure) = (1.0, 0.0, 0.0);
        for factor in factors {
            let (rounded, rest) = if factor.failure < 0.5 {
                let rounded = 1.0 - factor.failure;
                (rounded, (1.0 - rounded) - factor.failure)
            } else {
                (factor.success, 0.0)
            };
            failure += high * factor.failure;
            let product = high * rounded;
            low = libm::fma(high, rounded, -product) + high * rest + low * rounded;
            high = product + low;
            low -= high - product;
        }
        Self { success: high, failure: if high < 0.5 { 1.0 - high } else { failure } }
    }

    /// Its logarithm.
    pub fn log(self) -> LogChance {
        if self.failure < 0.5 { libm::log1p(-self.failure) } else { libm::log(self.success) }
    }

    /// The logarithm for something that is known to be possible, though its chance may underflow.
    pub fn log_of_possible(self) -> LogChance {
        self.log().max(REMOTE)
    }

    /// Whether it is likelier than `other` by more than rounding explains.
    pub fn clearly_exceeds(self, other: Self) -> bool {
        let slack = 1.0 + 1e-14;
        self.success > other.success * slack || self.failure * slack < other.failure
    }

    /// Rises with the probability, and is quicker than the logarithm to compare by.
    #[inline]
    pub fn odds(self) -> f64 {
        self.success / self.failure
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_product_does_not_drift() {
        let pair = Chance::new(0.999_997).or(Chance::new(0.999_997));
        for factor in [Chance::new(0.999_999_999_97), pair] {
            let product = Chance::all(std::iter::repeat_n(factor, 100_000));
            let truth = Chance::from_log(100_000.0 * factor.log());
            assert!((product.success / truth.success - 1.0).abs() < 1e-15);
            assert!((product.failure / truth.failure - 1.0).abs() < 1e-10);
        }
    }

    #[test]
    fn a_short_product_is_the_plain_one() {
        assert_eq!(Chance::all([0.95, 0.99].map(Chance::new)).success, 0.95 * 0.99);
        assert_eq!(Chance::all([Chance::new(0.9)]), Chance::new(0.9));
    }
}
