//! The words that people head columns and rows with, in English and the main European languages.
//!
//! Each list has one word or phrase between commas. Case, accents, spacing and a final s do not
//! matter, and where two columns could mean the same, the earlier word wins.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::formats::options::Column;
use crate::formats::platform::lower_case;

const HEADERS: [(Column, &str); 10] = [
    (
        Column::Service,
        "service, service name, web service, microservice, dienst, dienstname, servicio, servizio, \
         serviço, usługa, služba, tjänst, tjeneste, palvelu, сервис, услуга, 服务, name, nom, nombre, \
         nome, naam, nazwa, název, namn, navn, bezeichnung, название, 名称, component, komponente, \
         composant, componente, operation, system, application, api, step, task, service id, id",
    ),
    (
        Column::Inputs,
        "input, need, require, requirement, take, consume, prerequisite, in, eingabe, eingaben, \
         eingang, eingänge, benötigt, braucht, entrée, besoin, nécessite, entrada, necesita, \
         requiere, ingresso, ingressi, richiede, invoer, ingang, wejście, wejścia, vstup, vstupy, \
         indata, syöte, syötteet, вход, входы, 输入",
    ),
    (
        Column::Outputs,
        "output, give, provide, produce, return, deliver, yield, result, out, ausgabe, ausgaben, \
         ausgang, ausgänge, liefert, ergebnis, ergebnisse, sortie, fournit, résultat, salida, \
         resultado, uscita, uscite, fornisce, saída, uitvoer, uitgang, wyjście, wyjścia, výstup, \
         výstupy, utdata, tuloste, tulosteet, выход, выходы, 输出",
    ),
    (Column::OutputProbabilities, "output probability, output probabilities, beta, β, 输出概率"),
    (
        Column::Availability,
        "availability, avail, ava, verfügbarkeit, verfuegbarkeit, disponibilité, disponibilidad, \
         disponibilità, disponibilidade, beschikbaarheid, dostępność, dostupnost, tillgänglighet, \
         tilgængelighed, tilgjengelighet, saatavuus, доступность, 可用性, uptime, reliability, \
         zuverlässigkeit, fiabilité, fiabilidad, affidabilità, fiabilidade, confiabilidade, \
         confiabilidad, betrouwbaarheid, niezawodność, надёжность, 可靠性, sla, slo, success rate, \
         success probability, probability success, success",
    ),
    (
        Column::Unavailability,
        "unavailability, failure probability, probability failure, failure chance, chance failure, \
         p fail, failure rate, fail rate, error rate, failure, nichtverfügbarkeit, \
         ausfallwahrscheinlichkeit, ausfallrate, ausfallquote, indisponibilité, taux panne, \
         probabilité panne, taux échec, indisponibilidad, probabilidad fallo, tasa fallo, \
         indisponibilità, probabilità guasto, indisponibilidade, faalkans, niedostępność, downtime",
    ),
    (
        Column::Cost,
        "cost, kosten, coût, coste, costo, costi, custo, koszt, kostnad, стоимость, 成本, price, \
         preis, prix, precio, prezzo, preço, prijs, cena, pris, hinta, цена, 价格, fee",
    ),
    (
        Column::Causes,
        "cause, shared cause, common cause, failure domain, fault domain, zone, availability zone, \
         az, region, data centre, data center, zonen, verfügbarkeitszone, rechenzentrum, ursache, \
         ursachen, zone disponibilité, zona, zona disponibilidad, causa, strefa, зона",
    ),
    (Column::CauseAvailability, "cause availability, cause availabilities"),
    (Column::AtLeast, "at least, quorum, mindestens, au moins, al menos, almeno, minstens"),
];

/// Inputs that are the names of other services.
const DEPENDENCIES: &str = "depends on, dependency, dependencies, upstream, abhängig von, \
    hängt ab von, abhängigkeiten, dépend de, dépendance, depende de, dependencia, dipende da, \
    dipendenze, afhankelijk van";

/// Alone, these could be about a service or about its outputs.
pub static PROBABILITY: Words = Words::new(|| {
    keys(
        "probability, probabilities, prob, p, chance, likelihood, wahrscheinlichkeit, \
        wahrscheinlichkeiten, probabilité, probabilidad, probabilidades, probabilità, probabilidade, \
        kans, kansen, prawdopodobieństwo, вероятность, 概率",
    )
});

/// What a header can hold beside its main word without meaning something else.
pub static FILLERS: Words = Words::new(|| {
    keys(
        "service, name, list, parameter, param, data, required, needed, consumed, produced, provided, \
        returned, of, the, in, per, a, month, \
        monthly, mo, year, yearly, annual, hour, hourly, day, call, unit, total, average, avg, mean, \
        measured, expected, estimated, target, actual, percent, percentage, pct, s, pro, monat, \
        monatlich, monatliche, jahr, des, der, dienstes, prozent, nom, de, du, d, la, en, par, mois, \
        mensuel, an, paramètre, nombre, del, por, al, mes, mensual, nome, di, do, mese, mensile, \
        mensal, naam, van, maand, usd, eur, gbp, chf, euro, dollar",
    )
});

/// What stands for an empty list or a missing number.
pub static NOTHING: Words = Words::new(|| {
    keys(
        "none, nothing, nil, null, no input, no output, not applicable, keine, keiner, keins, \
        nichts, aucun, aucune, néant, rien, ninguno, ninguna, nada, nessuno, nessuna, nenhum, \
        nenhuma, geen, brak, ingen, inga, нет, 无, なし",
    )
});

/// What starts a row that sums up the others.
pub static TOTALS: Words = Words::new(|| {
    keys(
        "total, subtotal, grand, sum, average, avg, mean, median, min, minimum, max, maximum, \
        overall, all, combined, count, summe, gesamt, gesamtergebnis, zwischensumme, durchschnitt, mittelwert, \
        somme, moyenne, suma, promedio, media, totale, somma, soma, totaal, gemiddelde, razem, \
        średnia, summa, итого, среднее, 合计, 总计, 平均",
    )
});

pub struct Words(LazyLock<Vec<String>>);

impl Words {
    const fn new(make: fn() -> Vec<String>) -> Self {
        Self(LazyLock::new(make))
    }

    pub fn has(&self, text: &str) -> bool {
        text.len() <= LONGEST && self.0.contains(&key(text))
    }
}

/// No word here has more bytes, however it is spaced.
const LONGEST: usize = 80;

/// What a header means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry {
    pub meaning: Column,
    /// The lower, the surer.
    pub rank: usize,
    pub is_dependency: bool,
}

pub fn look_up(text: &str) -> Option<Entry> {
    static ENTRIES: LazyLock<FxHashMap<String, Entry>> = LazyLock::new(|| {
        let lists = HEADERS.iter().map(|&(meaning, words)| (meaning, words, false));
        let mut entries = FxHashMap::default();
        for (meaning, words, is_dependency) in lists.chain([(Column::Inputs, DEPENDENCIES, true)]) {
            for word in keys(words) {
                let rank = entries.len();
                entries.entry(word).or_insert(Entry { meaning, rank, is_dependency });
            }
        }
        entries
    });
    ENTRIES.get(&(text.len() <= LONGEST).then(|| key(text))?).copied()
}

pub fn keys(list: &str) -> Vec<String> {
    list.split(',').map(key).collect()
}

/// A word without its case, accents, spacing, punctuation and plural s.
pub fn key(text: &str) -> String {
    const ACCENTED: &str = "àáâãäåąçćčèéêëęěìíîïłñńòóôõöøśšùúûüůýźżžё";
    const PLAIN: &str = "aaaaaaaccceeeeeeiiiilnnoooooossuuuuuyzzzе";
    let plain = |c: char| match c {
        'a'..='z' => c,
        _ => ACCENTED.chars().zip(PLAIN.chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1),
    };
    let mut key: String =
        lower_case(text).chars().filter(|c| c.is_alphanumeric()).map(plain).collect();
    if key.len() > 2 && key.ends_with('s') {
        key.pop();
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_word_has_two_meanings() {
        for (meaning, words) in HEADERS {
            for word in words.split(',') {
                assert_eq!(look_up(word).map(|entry| entry.meaning), Some(meaning), "{word}");
            }
        }
        assert_eq!(key("Dostępność / Žluťs"), "dostepnosczluť");
    }
}
