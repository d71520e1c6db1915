//! The JavaScript API. `npm/index.d.ts` documents it, and `src/bin/module.rs` exports it, so that
//! the page's download holds none of it.
#![allow(clippy::missing_errors_doc, reason = "every error is an exception that names its cause")]

mod options;

use js_sys::{JSON, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsError, JsValue};

use crate::formats::{self, Source};
use crate::model::{Model, Options};
use crate::solve::Answer;
use options::{FileOptions, ProbabilityOptions, SolveOptions};

type Result<T> = std::result::Result<T, JsError>;

/// The fewest, or the cheapest, services that meet the target.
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
    Ok(options.figure().draw(&model, Some(&answer))?.content)
}

/// The best probability for each size or cost.
pub fn trade_off(model: &JsValue, options: &JsValue) -> Result<JsValue> {
    let options: SolveOptions = options::read(options)?;
    let model = options.apply(question(model)?);
    to_js(&crate::trade_off(&model, &options.solver(&model)?, options.time_limit.get()?)?)
}

/// A link that opens the model in the page.
pub fn link(model: &JsValue, options: &JsValue) -> Result<String> {
    let options: SolveOptions = options::read(options)?;
    let mut model = options.apply(checked(model)?);
    let solver = options.solver(&model)?;
    if options.relevant {
        model = crate::relevant_part(&model, &solver);
    }
    Ok(crate::to_link(&model, &solver, &options.base)?)
}

/// The model and the options in a link.
pub fn read_link(link: &JsValue) -> Result<JsValue> {
    let link = link.as_string().ok_or_else(|| JsError::new("expected a link, as text"))?;
    let (model, options) = crate::from_link(&link)?;
    to_js(&Linked { model: model_object(&model), options })
}

#[derive(Serialize)]
struct Linked {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    model: JsValue,
    options: Options,
}

/// A model from files of any format.
pub fn read(files: JsValue, options: &JsValue) -> Result<JsValue> {
    let files: Vec<File> = serde_wasm_bindgen::from_value(files)
        .map_err(|_| JsError::new("expected a list of { name, content }"))?;
    let sources: Vec<_> = files.into_iter().map(File::into_source).collect::<Result<_>>()?;
    // `lists.map(read)` passes an index here, and release 1 let it.
    let is_index = options.as_f64().is_some();
    let options = if is_index { FileOptions::default() } else { options::read(options)? };
    let loaded = formats::read_with(&sources, &options.into())?;
    let model = model_object(&loaded.model);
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
    let model = options.apply(question(model)?);
    let answer = crate::solve::solve(&model, &options.solver(&model)?, options.time_limit.get()?);
    Ok((model, answer))
}

/// A model goes through the file reader, to get the same checks.
fn checked(model: &JsValue) -> Result<Model> {
    Ok(formats::from_json(&to_json(model, "the model")?)?)
}

/// A model in the shape of its file.
fn model_object(model: &Model) -> JsValue {
    JSON::parse(&formats::to_json(model)).unwrap_or_default()
}

/// A model that wants something.
fn question(model: &JsValue) -> Result<Model> {
    let model = checked(model)?;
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
