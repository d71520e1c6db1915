//! The options objects of the JavaScript API.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsError, JsValue};

use super::{Result, to_json};
use crate::draw::{Direction, Figure, Format, View, Width};
use crate::formats::{ColumnChoice, ReadOptions, check_service_names, clean_name};
use crate::model::{Algorithm, Minimise, Model, Options, Probability};

/// Reads through JSON, because `serde_wasm_bindgen` passes over a misspelt option in silence.
pub fn read<T: DeserializeOwned + Default>(options: &JsValue) -> Result<T> {
    if options.is_undefined() {
        return Ok(T::default());
    }
    serde_json::from_str(&to_json(options, "the options")?).map_err(|error| {
        let message = error.to_string();
        let (cause, _) = message.rsplit_once(" at line ").unwrap_or((&message, ""));
        JsError::new(&format!("options: {cause}"))
    })
}

/// For `solve`, `tradeOff`, `draw` and `link`, so that one object serves them all.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct SolveOptions {
    #[serde(deserialize_with = "not_null")]
    alpha: Option<Probability>,
    minimise: Option<Minimise>,
    algorithm: Algorithm,
    neighbours: Option<NonZeroUsize>,
    required: Vec<String>,
    forbidden: Vec<String>,
    pub time_limit: Seconds,
    view: View,
    format: Format,
    width: Option<Width>,
    direction: Option<Direction>,
    pub base: String,
    pub relevant: bool,
}

impl SolveOptions {
    /// The model, with the target and the objective that these options ask for.
    pub fn apply(&self, model: Model) -> Model {
        let alpha = self.alpha.unwrap_or(model.alpha);
        Model { alpha, minimise: self.minimise.unwrap_or(model.minimise), ..model }
    }

    pub fn figure(&self) -> Figure {
        Figure {
            view: self.view,
            format: self.format,
            direction: self.direction,
            width: self.width,
        }
    }

    pub fn solver(&self, model: &Model) -> Result<Options> {
        Ok(Options {
            algorithm: self.algorithm,
            neighbours: self.neighbours.map_or(Options::default().neighbours, Into::into),
            required: services(model, &self.required)?,
            forbidden: services(model, &self.forbidden)?,
        })
    }
}

/// NaN arrives as `null`, and must not pass for "no value".
fn not_null<'de, D: serde::Deserializer<'de>>(
    from: D,
) -> std::result::Result<Option<Probability>, D::Error> {
    Probability::deserialize(from).map(Some)
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct ProbabilityOptions {
    services: Option<Vec<String>>,
    pub time_limit: Seconds,
}

impl ProbabilityOptions {
    pub fn services(&self, model: &Model) -> Result<Option<Vec<String>>> {
        let checked = self.services.as_ref().map(|names| services(model, names)).transpose()?;
        Ok(checked.map(Vec::from_iter))
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct FileOptions {
    encoding: Option<String>,
    sheet: Option<String>,
    header_row: Option<usize>,
    columns: Vec<ColumnChoice>,
}

impl From<FileOptions> for ReadOptions {
    fn from(FileOptions { encoding, sheet, header_row, columns }: FileOptions) -> Self {
        Self { encoding, sheet, header_row, columns, ..Self::default() }
    }
}

fn services(model: &Model, names: &[String]) -> Result<BTreeSet<String>> {
    let names = names.iter().map(|name| clean_name(name)).collect();
    check_service_names(model, &names)?;
    Ok(names)
}

#[derive(Clone, Copy, Deserialize)]
pub struct Seconds(f64);

impl Default for Seconds {
    fn default() -> Self {
        Self(10.0)
    }
}

impl Seconds {
    pub fn get(self) -> Result<Duration> {
        Duration::try_from_secs_f64(self.0)
            .map_err(|_| JsError::new("options: timeLimit is not a number of seconds"))
    }
}
