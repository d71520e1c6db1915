//! Spreads services over independent parts, so that the product of their probabilities is highest.

use std::ops::RangeInclusive;

use crate::task::Pace;

/// The logarithm of a probability for each size from `least` up.
pub struct Curve {
    least: usize,
    values: Vec<f64>,
    /// Whether each step gains no more than the one before.
    is_concave: bool,
    /// The two curves that this one combines.
    halves: Option<[usize; 2]>,
}

impl Curve {
    /// From the probabilities of the sizes `least..=largest`, which never fall.
    pub fn new(least: usize, largest: usize, probability: impl Fn(usize) -> f64) -> Self {
        let largest = largest.max(least);
        let least = (least..largest).find(|&size| probability(size) > 0.0).unwrap_or(largest);
        let values: Vec<f64> = (least..=largest).map(|size| libm::log(probability(size))).collect();
        Self {
            least,
            is_concave: values.windows(3).all(|v| v[1] - v[0] >= v[2] - v[1]),
            values,
            halves: None,
        }
    }
}

/// The best way to spread each total. The curves are combined in pairs, as a tree, which takes
/// linear time for concave curves and quadratic time for others.
pub struct Allocation {
    /// The parts' curves, then their combinations; the last combines all.
    curves: Vec<Curve>,
    parts: usize,
}

impl Allocation {
    pub async fn new(mut curves: Vec<Curve>, pace: &Pace) -> Self {
        let parts = curves.len();
        pace.spend(curves.iter().map(|curve| 30 + 8 * curve.values.len()).sum()).await;
        // The neutral curve gives the tree a root when there are no parts.
        curves.push(Curve::new(0, 0, |_| 1.0));
        let all = 0..curves.len();
        let (concave, mut level): (Vec<_>, Vec<_>) = all.partition(|&c| curves[c].is_concave);
        level.extend(concave);
        while level.len() > 1 {
            for pair in std::mem::take(&mut level).chunks(2) {
                if let &[first, second] = pair {
                    let mut both = combine(&curves[first], &curves[second], pace).await;
                    both.halves = Some([first, second]);
                    level.push(curves.len());
                    curves.push(both);
                } else {
                    level.extend(pair);
                }
            }
        }
        Self { curves, parts }
    }

    /// The size of each part in the likeliest spread of the smallest total whose logarithm of
    /// probability reaches `goal`.
    pub fn smallest(&self, goal: f64) -> Option<Vec<usize>> {
        let root = self.curves.last()?;
        self.spread(root.least + root.values.iter().position(|&value| value >= goal)?)
    }

    /// The totals from the least that can succeed to the least that does as well as any.
    pub fn totals(&self) -> RangeInclusive<usize> {
        let root = &self.curves[self.curves.len() - 1];
        root.least..=root.least + root.values.len() - 1
    }

    /// The size of each part in the likeliest spread of at most `total`.
    pub fn spread(&self, total: usize) -> Option<Vec<usize>> {
        let totals = self.totals();
        let extra = total.min(*totals.end()).checked_sub(*totals.start())?;
        let (mut sizes, mut open) = (vec![0; self.parts + 1], vec![(self.curves.len() - 1, extra)]);
        while let Some((place, extra)) = open.pop() {
            let Some([first, second]) = self.curves[place].halves else {
                sizes[place] = self.curves[place].least + extra;
                continue;
            };
            let (a, b) = (&self.curves[first].values, &self.curves[second].values);
            let shares = extra.saturating_sub(b.len() - 1)..=extra.min(a.len() - 1);
            let value = |&share: &usize| a[share] + b[extra - share];
            let share = shares.max_by(|x, y| value(x).total_cmp(&value(y)))?;
            open.extend([(first, share), (second, extra - share)]);
        }
        sizes.truncate(self.parts);
        Some(sizes)
    }
}

async fn combine(first: &Curve, second: &Curve, pace: &Pace) -> Curve {
    let (a, b) = (&first.values, &second.values);
    let mut values = vec![f64::NEG_INFINITY; a.len() + b.len() - 1];
    let is_concave = first.is_concave && second.is_concave;
    if is_concave {
        let gain =
            |v: &[f64], at: usize| v.get(at + 1).map_or(f64::NEG_INFINITY, |next| next - v[at]);
        let mut share = 0;
        for (total, value) in values.iter_mut().enumerate() {
            *value = a[share] + b[total - share];
            share += usize::from(gain(a, share) >= gain(b, total - share));
        }
    } else {
        for (share, own) in a.iter().enumerate() {
            for (value, other) in values[share..].iter_mut().zip(b) {
                *value = value.max(own + other);
            }
            pace.spend(b.len() / 2).await;
        }
    }
    Curve { least: first.least + second.least, values, is_concave, halves: None }
}
