//! A wasm module, built like the site, through which the Node benchmarks time the library.
#![allow(missing_docs, clippy::missing_errors_doc)]

use std::time::Duration;

use composure::internals::{Network, Problem, Tally, finish};
use composure::{Model, Options, Source, from_json, read};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Probe(Model);

#[wasm_bindgen]
impl Probe {
    #[wasm_bindgen(constructor)]
    pub fn new(json: &str) -> Result<Self, JsError> {
        Ok(Self(from_json(json)?))
    }

    /// Reads a file of any format.
    pub fn open(bytes: Vec<u8>) -> Result<Self, JsError> {
        Ok(Self(read(&[Source::new("file", bytes)])?.model))
    }

    /// The number of relevant services.
    pub fn prune(&self) -> Result<usize, JsError> {
        Ok(Network::new(&self.0)?.services.len())
    }

    pub fn solve(&self, seconds: f64) -> Result<String, JsError> {
        let answer =
            composure::solve(&self.0, &Options::default(), Duration::from_secs_f64(seconds));
        Ok(serde_json::to_string(&answer)?)
    }

    pub fn probability(&self, seconds: f64) -> Result<String, JsError> {
        let estimate = composure::probability(&self.0, None, Duration::from_secs_f64(seconds))?;
        Ok(serde_json::to_string(&estimate)?)
    }

    /// The share of `trials` executions of all services that succeed.
    pub fn sample(&self, trials: u32) -> Result<f64, JsError> {
        let network = Network::new(&self.0)?;
        let whole = [Problem::new(&self.0, &network, &network.service_ids().collect::<Vec<_>>())];
        Ok(finish(async |pace| Tally::of(&whole, trials.into(), 1, pace).await).rate())
    }
}

fn main() {}
