//! Biased coins by the hundred: one trial a bit, 128 bits an instruction.

use wide::u64x2;

use crate::probability::Chance;

const VECTORS: usize = 4;

/// One bit for each of [`Block::TRIALS`] trials.
#[derive(Clone, Copy)]
pub struct Block([u64x2; VECTORS]);

impl Block {
    pub const TRIALS: u64 = 128 * VECTORS as u64;
    pub const NONE: Self = Self([u64x2::ZERO; VECTORS]);
    pub const ALL: Self = Self([u64x2::MAX; VECTORS]);

    #[inline]
    pub fn and(self, other: &Self) -> Self {
        self.zip(other, |own, other| own & other)
    }

    #[inline]
    pub fn xor(self, other: &Self) -> Self {
        self.zip(other, |own, other| own ^ other)
    }

    /// Adds `other`'s trials, and says whether any was new.
    #[inline]
    pub fn absorb(&mut self, other: &Self) -> bool {
        let Self(new) = self.zip(other, |own, other| other & !own);
        *self = self.zip(other, |own, other| own | other);
        any(new[0] | new[1] | new[2] | new[3])
    }

    // Spelled out, so that builds optimised for size keep it in registers too.
    #[inline]
    fn zip(self, other: &Self, join: impl Fn(u64x2, u64x2) -> u64x2) -> Self {
        let lane = |place: usize| join(self.0[place], other.0[place]);
        Self([lane(0), lane(1), lane(2), lane(3)])
    }

    pub fn count(self) -> u64 {
        let words = self.0.into_iter().flat_map(u64x2::to_array);
        words.map(|word| u64::from(word.count_ones())).sum()
    }
}

#[inline]
fn any(bits: u64x2) -> bool {
    let [low, high] = bits.to_array();
    low | high != 0
}

/// Two xoshiro256++ generators side by side.
pub struct Coins([u64x2; 4]);

impl Coins {
    pub fn new(seed: u64) -> Self {
        let mut seeds = fastrand::Rng::with_seed(seed);
        Self([(); 4].map(|()| u64x2::new([seeds.u64(..), seeds.u64(..)])))
    }

    /// Fills each block so that every bit of it is set with the chance that goes with it.
    ///
    /// Each trial draws a number one binary digit at a time, until it differs from the chance.
    /// Half of the trials still open are decided by each digit, so about nine digits do.
    pub fn flip(&mut self, chances: &[Chance], blocks: &mut [Block]) {
        // Loading a mask is quicker than making one from a digit.
        static MASKS: [u64x2; 2] = [u64x2::ZERO, u64x2::MAX];
        let [mut a, mut b, mut c, mut d] = self.0;
        for (&Chance { success: chance, .. }, block) in chances.iter().zip(blocks) {
            let all_digits = (chance * 2f64.powi(64)) as u64;
            for heads in &mut block.0 {
                let mut digits = if chance < 1.0 { all_digits } else { 0 };
                let (mut below, mut open) = (MASKS[usize::from(chance >= 1.0)], u64x2::MAX);
                // Looking only now and then saves more in branches than it costs in digits.
                let mut draws = 9;
                while digits != 0 && any(open) {
                    for _ in 0..draws {
                        let sum = a + d;
                        let decided = open & ((sum << 23u32 | sum >> 41u32) + a);
                        let shifted = b << 17u32;
                        c ^= a;
                        d ^= b;
                        b ^= c;
                        a ^= d;
                        c ^= shifted;
                        d = d << 45u32 | d >> 19u32;

                        below |= decided & MASKS[(digits >> 63) as usize];
                        open ^= decided;
                        digits <<= 1;
                    }
                    draws = 3;
                }
                *heads = below;
            }
        }
        self.0 = [a, b, c, d];
    }
}
