//! The JavaScript API. `npm/index.d.ts` documents it, and `src/bin/module.rs` exports it, so that
//! the page's download holds none of it.
#![allow(clippy::missing_errors_doc, reason = "every error is an exception that names its cause")]

mod options;

use js_sys::{JSON, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsError, JsValue};

use crate::formats::{self, Source};
use crate::model::Model;
use crate::solve::Answer;
use options::{ProbabilityOptions, SolveOptions};

type Result<T> = std::result::Result<T, JsError>;

/// The fewest services that meet the target.
pub fn solve(model: &JsValue, options: &JsValue) -> Result<JsValue> {
    let (_, answer) = answer(model, &options::read(options)?)?;
    to_js(&answer)
}

/// The probability that a set of services succeeds.
pub fn probability(model: &JsValue, options: &JsValue) -> Result<JsValue> {
    let model = question(model)?;
    let options: ProbabilityOptions = options::read(options)?;
    let services = options.services(&model)?;
    to_js(&crate::solve::probability(&model, services.as_deref(), options.time_limit.get()?)?)
}

/// A drawing, with the answer marked.
pub fn draw(model: &JsValue, options: &JsValue) -> Result<String> {
    let options: SolveOptions = options::read(options)?;
    let (model, answer) = answer(model, &options)?;
    let figure =
        crate::Figure { format: options.format.into(), ..crate::Figure::new(options.view) };
    Ok(figure.draw(&model, Some(&answer))?.content)
}

/// A model from files of any format.
pub fn read(files: JsValue) -> Result<JsValue> {
    let files: Vec<File> = serde_wasm_bindgen::from_value(files)
        .map_err(|_| JsError::new("expected a list of { name, content }"))?;
    let sources: Vec<_> = files.into_iter().map(File::into_source).collect::<Result<_>>()?;
    let loaded = formats::read(&sources)?;
    let model = JSON::parse(&formats::to_json(&loaded.model)).unwrap_or_default();
    to_js(&Reading { model, queries: &loaded.queries, notices: &loaded.notices })
}

#[derive(Deserialize)]
struct File {
    name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    content: JsValue,
}

impl File {
    fn into_source(self) -> Result<Source> {
        let bytes = || self.content.dyn_ref::<Uint8Array>().map(Uint8Array::to_vec);
        let bytes = self.content.as_string().map(String::into_bytes).or_else(bytes);
        let refusal = || {
            JsError::new(&format!("{}: the content is neither text nor a Uint8Array", self.name))
        };
        Ok(Source::new(&self.name, bytes.ok_or_else(refusal)?))
    }
}

#[derive(Serialize)]
struct Reading<'a> {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    model: JsValue,
    queries: &'a [formats::NamedQuery],
    notices: &'a [String],
}

fn answer(model: &JsValue, options: &SolveOptions) -> Result<(Model, Answer)> {
    let mut model = question(model)?;
    model.alpha = options.alpha.unwrap_or(model.alpha);
    let answer = crate::solve::solve(&model, &options.solver(&model)?, options.time_limit.get()?);
    Ok((model, answer))
}

/// A model that wants something. It goes through the file reader, to get the same checks.
fn question(model: &JsValue) -> Result<Model> {
    let model = formats::from_json(&to_json(model, "the model")?)?;
    if model.query.wanted.is_empty() {
        return Err(JsError::new("the query wants nothing"));
    }
    Ok(model)
}

/// JSON text as it is, or an object as JSON text.
fn to_json(value: &JsValue, what: &str) -> Result<String> {
    let written = || JsValue::from(JSON::stringify(value).ok()?).as_string();
    (value.as_string().or_else(written))
        .ok_or_else(|| JsError::new(&format!("{what} cannot be written as JSON")))
}

fn to_js(value: &impl Serialize) -> Result<JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
