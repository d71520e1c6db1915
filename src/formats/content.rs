//! What one file adds to a model.

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::{ReadError, Result, quoted};
use super::loaded::NamedQuery;
use super::name::{closest_name, drop_repeats, listed};
use super::options::TablePreview;
use crate::model::{Model, Output, Probability, Query, Service, limits};

/// The kinds of file, as far as they combine differently.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Kind {
    /// A whole model: JSON, text or a link.
    #[default]
    Model,
    /// A table of services in text.
    Table,
    /// The same in a workbook.
    Workbook,
    /// ICEBE queries.
    Queries,
    /// The challenge's services or problem, whose parameters are instances of a taxonomy.
    Challenge,
    /// The same in WSDL.
    ChallengeWsdl,
    /// The challenge's taxonomy, in XML or OWL.
    Taxonomy,
    /// Plain WSDL, where different files may use one name for their operations.
    Wsdl,
}

/// What one file holds.
#[derive(Clone, Default)]
pub(super) struct FileContent {
    pub file: String,
    pub kind: Kind,
    /// All but the query.
    pub model: Model,
    pub queries: Vec<NamedQuery>,
    /// Each instance with its concept.
    pub instances: Vec<(String, String)>,
    /// How many services state their availability.
    pub availabilities: usize,
    pub has_output_probabilities: bool,
    /// The causes that it names without an availability.
    pub bare_causes: Vec<String>,
    /// The addresses of the ontologies that it imports.
    pub imports: Vec<String>,
    pub table: Option<TablePreview>,
    /// Its text, if it is in the notation.
    pub text: Option<String>,
    pub notices: Vec<String>,
    names: FxHashSet<String>,
}

impl FileContent {
    pub fn new(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    /// The content of a file that states a whole model, with every probability.
    pub fn whole(kind: Kind, mut model: Model) -> Self {
        let query = std::mem::take(&mut model.query);
        let named = (query != Query::default()).then(|| NamedQuery { name: String::new(), query });
        Self {
            queries: named.into_iter().collect(),
            availabilities: model.services.len(),
            has_output_probabilities: true,
            model,
            ..Self::new(kind)
        }
    }

    pub fn has_services(&self) -> bool {
        !self.model.services.is_empty()
    }

    /// Tells the user of things that mean nothing here, each name once.
    pub fn leave_out(&mut self, things: &str, mut names: Vec<String>) {
        drop_repeats(&mut names, |name| name);
        if !names.is_empty() {
            let names: Vec<_> = names.iter().map(|name| quoted(name)).collect();
            self.notices.push(format!("{things} left out: {}", listed(&names)));
        }
    }

    /// Leaves out its services, and all that was said about them, for those of another file.
    pub fn give_way(&mut self, rival: &str) {
        *self = Self {
            file: std::mem::take(&mut self.file),
            queries: std::mem::take(&mut self.queries),
            notices: vec![format!("its services are left out, in favour of {rival}")],
            ..Self::new(self.kind)
        };
    }

    /// Adds a service, which is always available unless the file says otherwise.
    pub fn add(&mut self, mut service: Service, availability: Option<Probability>) -> Result<()> {
        if !self.names.insert(service.name.clone()) {
            let name = quoted(&service.name);
            return Err(ReadError::new(format!("two services are named {name}")));
        }
        check_service_count(self.names.len())?;
        tidy_service(&mut service)?;
        self.availabilities += usize::from(availability.is_some());
        service.availability = availability.unwrap_or(Probability::ONE);
        self.model.services.push(service);
        Ok(())
    }

    pub fn add_supertype(&mut self, subtype: String, supertype: String) {
        self.model.is_a.entry(subtype).or_insert_with(|| Vec::with_capacity(1)).push(supertype);
    }
}

pub(super) fn certain(output: String) -> Output {
    Output::new(output, Probability::ONE)
}

/// Counts a name that is listed twice once, and refuses what contradicts itself.
pub(super) fn tidy_service(service: &mut Service) -> Result<()> {
    check_outputs_agree(service)?;
    drop_repeats(&mut service.inputs, |name| name);
    drop_repeats(&mut service.outputs, |output| &output.name);
    drop_repeats(&mut service.causes, |name| name);
    check_quorum(service)
}

pub(super) fn check_quorum(service: &Service) -> Result<()> {
    match service.at_least {
        Some(count) if !(1..=service.inputs.len()).contains(&count) => {
            Err(ReadError::new(format!(
                "service {} cannot run on at least {count} of its inputs: a quorum is from 1 to all \
             of them, and it has {}",
                quoted(&service.name),
                service.inputs.len()
            )))
        }
        _ => Ok(()),
    }
}

/// Refuses a cause that is defined twice, or that a service names and nothing defines.
pub(super) fn check_causes(model: &Model) -> Result<()> {
    let mut known = FxHashSet::default();
    if let Some(cause) = model.causes.iter().find(|cause| !known.insert(cause.name.as_str())) {
        return Err(ReadError::new(format!("two causes are named {}", quoted(&cause.name))));
    }
    model.services.iter().try_for_each(|service| check_causes_of(service, &known))
}

pub(super) fn check_causes_of(service: &Service, known: &FxHashSet<&str>) -> Result<()> {
    let Some(name) = service.causes.iter().find(|name| !known.contains(name.as_str())) else {
        return Ok(());
    };
    let hint = match closest_name(name, known.iter().copied()) {
        Some(meant) => format!("did you mean {}?", quoted(meant)),
        None => "list it under \"causes\"".to_owned(),
    };
    let (service, name) = (quoted(&service.name), quoted(name));
    Err(ReadError::new(format!("service {service}: there is no cause named {name}; {hint}")))
}

/// An output listed twice is one output, so it can have only one probability.
fn check_outputs_agree(service: &Service) -> Result<()> {
    if service.outputs.iter().all(|output| output.probability == Probability::ONE) {
        return Ok(());
    }
    let mut seen = FxHashMap::default();
    for (index, output) in service.outputs.iter().enumerate() {
        let first = *seen.entry(output.name.as_str()).or_insert(index);
        if service.outputs[first].probability != output.probability {
            return Err(ReadError::new(format!(
                "service {} lists the output {} twice, with different probabilities",
                quoted(&service.name),
                quoted(&output.name)
            )));
        }
    }
    Ok(())
}

pub(super) fn check_service_count(count: usize) -> Result<()> {
    check_limit(count, limits::SERVICES, "services")
}

/// Refuses a model with more services or parameters than the limits allow.
pub(super) fn check_size(model: &Model) -> Result<()> {
    check_service_count(model.services.len())?;
    let mentions = || {
        let in_services = model.services.iter().flat_map(|service| {
            let outputs = service.outputs.iter().map(|output| &output.name);
            service.inputs.iter().chain(outputs)
        });
        let in_subtypes = model.is_a.keys().chain(model.is_a.values().flatten());
        let in_query = model.query.provided.iter().chain(&model.query.wanted);
        in_services.chain(in_subtypes).chain(in_query)
    };
    if mentions().count() > limits::PARAMETERS {
        let mut distinct = FxHashSet::default();
        for name in mentions() {
            distinct.insert(name.as_str());
            check_limit(distinct.len(), limits::PARAMETERS, "parameters")?;
        }
    }
    Ok(())
}

fn check_limit(count: usize, limit: usize, things: &str) -> Result<()> {
    if count > limit {
        return Err(ReadError::new(format!("the model is over the limit of {limit} {things}")));
    }
    Ok(())
}
