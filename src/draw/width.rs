//! The width of a figure on paper.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::formats::parse_float;

/// CSS has 96 pixels to the inch.
pub const PIXELS_PER_MM: f32 = 96.0 / 25.4;
const UNITS: [(&str, f32); 5] = [
    ("mm", PIXELS_PER_MM),
    ("cm", 10.0 * PIXELS_PER_MM),
    ("in", 96.0),
    ("pt", 4.0 / 3.0),
    ("px", 1.0),
];
const LEAST_MM: f32 = 30.0;
const MOST_MM: f32 = 2_500.0;

/// A length from 30 mm to 2.5 m, written like `180mm`, `18cm`, `7in`, `500pt` or `900px`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Width {
    amount: f32,
    /// A place in `UNITS`.
    unit: usize,
}

/// The text given was not a [`Width`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("\"{0}\" is not a width from 30mm to 2500mm: write a number and mm, cm, in, pt or px")]
pub struct NotAWidth(String);

impl Width {
    pub(super) fn pixels(self) -> f32 {
        self.amount * UNITS[self.unit].1
    }

    /// Another length, given in pixels, in the same unit.
    pub(super) fn in_same_unit(self, pixels: f32) -> String {
        let (unit, size) = UNITS[self.unit];
        format!("{:.2}{unit}", pixels / size)
    }
}

impl FromStr for Width {
    type Err = NotAWidth;

    fn from_str(text: &str) -> Result<Self, NotAWidth> {
        let lower = text.trim().to_ascii_lowercase();
        let read = |unit: usize| {
            let amount = parse_float(lower.strip_suffix(UNITS[unit].0)?.trim_end())?;
            Some(Self { amount: amount as f32, unit })
        };
        let allowed = LEAST_MM * PIXELS_PER_MM..=MOST_MM * PIXELS_PER_MM;
        let width = (0..UNITS.len()).find_map(read);
        width
            .filter(|width| allowed.contains(&width.pixels()))
            .ok_or_else(|| NotAWidth(text.into()))
    }
}

impl fmt::Display for Width {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.amount, UNITS[self.unit].0)
    }
}

impl TryFrom<String> for Width {
    type Error = NotAWidth;

    fn try_from(text: String) -> Result<Self, NotAWidth> {
        text.parse()
    }
}

impl From<Width> for String {
    fn from(width: Width) -> Self {
        width.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_gives_the_same_length() {
        for text in ["127mm", "12.7 cm", "5IN", "360pt", " 480px "] {
            let width: Width = text.parse().unwrap();
            assert!((width.pixels() - 480.0).abs() < 0.01, "{text}");
            assert_eq!(width.to_string().parse(), Ok(width));
        }
    }

    #[test]
    fn refuses_what_is_not_a_width() {
        for text in ["", "180", "mm", "-180mm", "1mm", "9000cm", "NaNmm", "infpx", "12em"] {
            assert_eq!(text.parse::<Width>(), Err(NotAWidth(text.into())));
        }
    }
}
