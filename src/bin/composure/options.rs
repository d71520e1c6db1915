//! From the command's flags to the solver's options.

use std::collections::BTreeSet;

use composure::{Algorithm, Model, Options, check_service_names, split_names};

use crate::Failure;
use crate::arguments::{Constraints, Method, Search};

impl Search {
    pub fn options(&self, model: &Model) -> Result<Options, Failure> {
        let mut options = self.constraints.options(model)?;
        options.algorithm = match self.algorithm {
            Method::Best => Algorithm::Best,
            Method::Exhaustive => Algorithm::Exhaustive,
            Method::Astar => Algorithm::Astar,
        };
        options.neighbours = self.neighbours.map_or(options.neighbours, Into::into);
        Ok(options)
    }
}

impl Constraints {
    pub fn options(&self, model: &Model) -> Result<Options, Failure> {
        let mut options = Options::default();
        options.required.extend(services("--require", &self.require, model)?);
        options.forbidden.extend(services("--forbid", &self.forbid, model)?);
        match options.required.intersection(&options.forbidden).next() {
            Some(name) => Err(format!("\"{name}\" is both required and forbidden").into()),
            None => Ok(options),
        }
    }
}

/// The services that a flag names, each once.
pub fn services(flag: &str, lists: &[String], model: &Model) -> Result<Vec<String>, Failure> {
    let names: BTreeSet<_> = lists.iter().flat_map(|list| split_names(list)).collect();
    check_service_names(model, &names).map_err(|error| format!("{flag}: {error}"))?;
    Ok(names.into_iter().collect())
}
