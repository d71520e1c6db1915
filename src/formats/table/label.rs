//! What the header of one column says.

use super::vocabulary::{Entry, FILLERS, PROBABILITY, key, look_up};
use crate::formats::name::clean_name;
use crate::formats::options::Column;

/// Longer text is a sentence, not a header.
const LONGEST: usize = 100;

#[derive(Clone, Default)]
pub struct Label {
    /// As it was written. Empty if the column has no header.
    pub text: String,
    pub entry: Option<Entry>,
    /// Whether it is a known word with nothing added.
    pub is_exact: bool,
    /// What stands in its brackets, or else its sign or code of a currency.
    pub unit: String,
    pub is_in_percent: bool,
    /// Whether it says "probability", but not of what.
    pub is_vague: bool,
}

impl Label {
    pub fn new(text: &str) -> Self {
        let (words, brackets) = split_brackets(text);
        let mut label = Self { text: text.to_owned(), ..Self::default() };
        if words.len() > LONGEST {
            return label;
        }
        let cleaned = clean_name(words);
        let words: Vec<_> = cleaned.split(|c: char| !c.is_alphanumeric()).map(unnumbered).collect();
        let main: Vec<_> =
            words.iter().copied().filter(|w| !w.is_empty() && !FILLERS.has(w)).collect();
        let exact = look_up(&cleaned);
        label.is_exact = exact.is_some();
        label.entry = exact.or_else(|| look_up(&words.concat())).or_else(|| phrase(&main, &words));
        label.is_vague =
            matches!(main[..], [word] if PROBABILITY.has(word)) && label.entry.is_none();
        let says_percent =
            |word: &&str| ["percent", "percentage", "pct", "prozent"].contains(&&*key(word));
        label.is_in_percent =
            text.contains(['%', '％']) || words.iter().chain([&brackets]).any(says_percent);
        label.unit = String::from(if brackets.is_empty() { currency(&cleaned) } else { brackets });

        // `Downtime (minutes)` is no probability, but `Availability (0 to 1)` is.
        let is_probability =
            |entry: &Entry| matches!(entry.meaning, Column::Availability | Column::Unavailability);
        if label.entry.as_ref().is_some_and(is_probability)
            && !label.is_in_percent
            && names_a_time(brackets)
        {
            label.entry = None;
        }
        label
    }

    pub fn meaning(&self) -> Column {
        self.entry.map_or(Column::Ignore, |entry| entry.meaning)
    }

    /// The header that two rows give: a group above, such as `Outputs`, and a column below.
    pub fn stacked(above: &str, below: &str) -> Self {
        if above.is_empty() || below.is_empty() || above == below {
            return Self::new(if below.is_empty() { above } else { below });
        }
        let both = Self::new(&format!("{above} {below}"));
        let entry = both.entry.or(Self::new(below).entry);
        Self { entry, ..both }
    }
}

/// The words of a header, and what stands in the brackets after them.
fn split_brackets(text: &str) -> (&str, &str) {
    let split = |&(open, close): &(char, char)| {
        let (words, rest) = text.split_once(open)?;
        let (inside, after) = rest.rsplit_once(close)?;
        // `P(fail)` is one word.
        (after.trim_matches(['*', ':', ' ']).is_empty() && words.trim().len() > 1)
            .then_some((words, inside))
    };
    let splits = [('(', ')'), ('[', ']'), ('（', '）')];
    splits.iter().filter_map(split).min_by_key(|(words, _)| words.len()).unwrap_or((text, ""))
}

fn unnumbered(word: &str) -> &str {
    word.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// The meaning of a header's main words.
fn phrase(main: &[&str], all: &[&str]) -> Option<Entry> {
    let meaning = |word: &str| look_up(word).map(|entry| entry.meaning);
    let is_chance =
        |word: &str| PROBABILITY.has(word) || meaning(word) == Some(Column::Availability);
    let chance_of = |subject| match main {
        [a, b] => [(a, b), (b, a)].iter().any(|(a, b)| meaning(a) == Some(subject) && is_chance(b)),
        _ => false,
    };
    if let Some(entry) = look_up(&main.concat()) {
        Some(entry)
    } else if chance_of(Column::Outputs) {
        look_up(Column::OutputProbabilities.title())
    } else if chance_of(Column::Causes) {
        look_up(Column::CauseAvailability.title())
    } else if main.is_empty() {
        // `Name of the service` has only words that could fill out another header.
        let mut entries = all.iter().filter_map(|word| look_up(word));
        entries.find(|entry| entry.meaning == Column::Service && all.len() > 1).filter(|_| {
            all.iter().filter(|word| meaning(word) == Some(Column::Service)).count() > 1
        })
    } else {
        // `Uptime SLA` says the same twice.
        let first = look_up(main[0])?;
        main.iter().all(|word| meaning(word) == Some(first.meaning)).then_some(first)
    }
}

fn names_a_time(unit: &str) -> bool {
    const TIMES: [&str; 12] =
        ["s", "m", "h", "ms", "sec", "second", "min", "minute", "hr", "hour", "nine", "fit"];
    let mut words = unit.split(|c: char| !c.is_alphanumeric());
    words.clone().next().is_some_and(|first| key(first) == "day")
        || words.any(|word| TIMES.contains(&&*key(word)))
}

/// The sign or code of a currency in some text, or nothing.
pub fn currency(text: &str) -> &str {
    const SIGNS: [char; 9] = ['$', '€', '£', '¥', '₹', '₽', '₩', '₺', '元'];
    const CODES: [&str; 20] = [
        "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "SEK", "NOK", "DKK", "PLN",
        "CZK", "BRL", "euro", "kr", "zł", "Kč", "Fr",
    ];
    let is_code = |word: &&str| CODES.iter().any(|code| code.eq_ignore_ascii_case(word));
    let code = || text.split(|c: char| !c.is_alphabetic()).find(is_code);
    text.matches(SIGNS).next().or_else(code).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_are_known_by_their_main_words() {
        let headers = [
            (Column::Service, "SERVICE_NAME|Nom du service|Name of the service|Services:"),
            (Column::Inputs, "Input(s)|Input #2|Required inputs|Entrées|Input parameters|Input2"),
            (Column::OutputProbabilities, "Output 2 probability|Probabilités de sortie"),
            (Column::Availability, "Uptime SLA|Verfügbarkeit in %|Availability [0-1]|SLO target"),
            (Column::Unavailability, "Probability of failure|P(fail)|Taux de panne|Downtime (%)"),
            (Column::Cost, "Monthly cost|Price per month, USD|Kosten (€/Monat)"),
            (Column::Causes, "Availability zone|Zone 2|Zone de disponibilité"),
            (Column::CauseAvailability, "Zone availability|Region uptime (%)"),
            (
                Column::Ignore,
                "Service owner|Cost centre|Input format|Uptime (hours)|Service data|Target",
            ),
        ];
        for (meaning, texts) in headers {
            for text in texts.split('|') {
                assert_eq!(Label::new(text).meaning(), meaning, "{text}");
            }
        }
    }
}
