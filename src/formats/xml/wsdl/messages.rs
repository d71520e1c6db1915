//! The parameters of an operation's messages.

use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{Library, Node, Sort, local_name};
use super::placeholders::{Place, meaningful_names};
use super::schema::{Field, Schema};
use crate::formats::error::{Result, quoted};
use crate::formats::name::{listed, required_name};

/// What toolkits call a part that only carries an element.
const ENVELOPE_PARTS: [&str; 2] = ["parameters", "body"];
/// A lone record within more lone records than this holds itself.
const DEEPEST: usize = 6;

#[derive(Clone, PartialEq)]
pub enum Parameter {
    Named(String),
    /// One with a placeholder for a name, which is its operation's alone.
    Private(String),
}

/// The `soap:header` elements of each port type's operation, in each direction.
pub type Headers<'a> = FxHashMap<((usize, usize), String, String), Vec<Node<'a>>>;

pub fn headers<'a>(library: &Library<'a>) -> Result<Headers<'a>> {
    let mut headers = Headers::default();
    for binding in library.files.iter().flat_map(|file| file.root.children_named("binding")) {
        let Some(port_type) = library.follow(binding.file, binding, "type", Sort::PortType)? else {
            continue;
        };
        for operation in binding.children_named("operation") {
            let name = library.attribute(operation, "name")?.unwrap_or_default();
            for usage in
                operation.children().filter(|u| u.children_named("header").next().is_some())
            {
                library.within(usage, usage.element.reuse(name.len()))?;
                let key = (port_type.id(), name.clone(), usage.element.name().to_owned());
                headers.entry(key).or_insert_with(|| usage.children_named("header").collect());
            }
        }
    }
    Ok(headers)
}

/// A message with its wrapper element taken off.
#[derive(Default)]
pub struct Message<'a> {
    body: Vec<Field<'a>>,
    headers: Vec<Field<'a>>,
}

impl<'a> Message<'a> {
    /// `usage` is an operation's `input` or `output`.
    pub fn new(schema: &mut Schema<'a>, usage: Node<'a>, headers: &[Node<'a>]) -> Result<Self> {
        let library = schema.library;
        let mut message = Self::default();
        let mut in_header = FxHashSet::default();
        for &header in headers {
            let name = library.attribute(header, "part")?;
            let holder = library.follow(schema.home, header, "message", Sort::Message)?;
            for part in holder.into_iter().flat_map(|holder| holder.children_named("part")) {
                library.within(part, part.element.reuse(part.element.tag_size()))?;
                if library.attribute(part, "name")? == name && in_header.insert(part.id()) {
                    message.headers.push(element_of(schema, part)?);
                }
            }
        }
        let definition = definition(schema, usage)?;
        library.within(usage, usage.element.reuse(definition.element.size()))?;
        let parts: Vec<_> =
            definition.children_named("part").filter(|p| !in_header.contains(&p.id())).collect();
        for &part in &parts {
            let field = schema.field(part)?;
            let is_envelope =
                ENVELOPE_PARTS.iter().any(|name| name.eq_ignore_ascii_case(&field.name));
            let has_element = library.attribute(part, "element")?.is_some();
            match field.record.filter(|_| has_element && (is_envelope || parts.len() == 1)) {
                Some(wrapper) => {
                    let fields = schema.fields(wrapper)?;
                    // An annotated wrapper says more than fields that are not.
                    let is_better =
                        !field.concepts.is_empty() && fields.iter().all(|f| f.concepts.is_empty());
                    message.body.extend(if is_better { vec![field] } else { fields });
                }
                None if has_element && meaningful_names(&field, None).is_none() => {
                    message.body.push(element_of(schema, part)?);
                }
                None => message.body.push(field),
            }
        }
        Ok(message)
    }

    /// The only field, and those inside it, if it is a record.
    fn lone_record(&self, schema: &mut Schema<'a>) -> Result<Option<(&Field<'a>, Vec<Field<'a>>)>> {
        match &self.body[..] {
            [lone @ Field { record: Some(record), .. }] if lone.concepts.is_empty() => {
                Ok(Some((lone, schema.fields(*record)?)).filter(|(_, fields)| !fields.is_empty()))
            }
            _ => Ok(None),
        }
    }

    /// A lone result such as `GetCityResult` matches nothing, but what it holds may, down to the
    /// fields of an array's records.
    pub fn outputs(mut self, schema: &mut Schema<'a>) -> Result<Outputs> {
        let mut parameters = Vec::new();
        for _ in 0..DEEPEST {
            let Some((lone, fields)) = self.lone_record(schema)? else { break };
            let names = meaningful_names(lone, None).unwrap_or_default();
            parameters.extend(names.into_iter().map(Parameter::Named));
            self.body = fields;
        }
        // The `string` in an array of strings adds nothing to the array's own name.
        let is_covered = !parameters.is_empty();
        let all = placed(&self.body).chain(placed(&self.headers)).flat_map(parameters_of);
        parameters.extend(all.filter(|p| !is_covered || matches!(p, Parameter::Named(_))));
        Ok(Outputs { parameters, has_choice: self.body.iter().any(|field| field.choice.is_some()) })
    }

    /// A lone request object stands for its fields, unless some operation gives it whole.
    pub fn inputs(
        mut self,
        schema: &mut Schema<'a>,
        produced: &FxHashSet<String>,
    ) -> Result<Inputs> {
        let mut inputs = Inputs::default();
        for _ in 0..DEEPEST {
            let Some((lone, fields)) = self.lone_record(schema)? else { break };
            let is_anonymous = matches!(&fields[..], [only] if only.record.is_none() && meaningful_names(only, None).is_none());
            if is_anonymous
                || meaningful_names(lone, None).is_some_and(|names| produced.contains(&names[0]))
            {
                break;
            }
            inputs.is_unwrapped = true;
            self.body = fields;
        }
        inputs.is_all_optional =
            !self.body.is_empty() && self.body.iter().all(|field| field.is_optional);
        let keeps_attributes = self.body.iter().all(|field| field.is_attribute);
        let is_kept = |field: &Field| {
            !field.is_optional
                || inputs.is_all_optional && (keeps_attributes || !field.is_attribute)
        };
        let (kept, optional): (Vec<_>, Vec<_>) =
            placed(&self.body).partition(|(_, field)| is_kept(field));
        inputs.optional = optional.into_iter().map(|(_, field)| field.name.clone()).collect();

        // A quorum says "one of these" exactly, but only if there is nothing else to say.
        let choice = kept.first().and_then(|(_, field)| field.choice).map(|(choice, _)| choice);
        let is_whole_alternative = |(index, (_, field)): (usize, &(Place, &Field))| {
            field.choice == choice.map(|choice| (choice, index)) && field.concepts.len() < 2
        };
        inputs.is_one_of = choice.is_some()
            && self.headers.is_empty()
            && kept.iter().enumerate().all(is_whole_alternative);
        let (kept, others): (Vec<_>, Vec<_>) =
            kept.into_iter().partition(|(_, field)| inputs.is_one_of || !field.is_alternative);
        inputs.alternatives = others.into_iter().map(|(_, field)| field.name.clone()).collect();
        inputs.parameters =
            kept.into_iter().chain(placed(&self.headers)).flat_map(parameters_of).collect();
        Ok(inputs)
    }
}

#[derive(Default)]
pub struct Outputs {
    pub parameters: Vec<Parameter>,
    pub has_choice: bool,
}

/// What an operation needs, and how that was decided.
#[derive(Default)]
pub struct Inputs {
    pub parameters: Vec<Parameter>,
    /// Any one of the parameters is enough.
    pub is_one_of: bool,
    /// The fields that are left out as optional.
    pub optional: Vec<String>,
    /// Every field is marked optional, so the marks say nothing and the fields are kept.
    pub is_all_optional: bool,
    /// The fields that are left out for the first alternative of their choice.
    pub alternatives: Vec<String>,
    pub is_unwrapped: bool,
}

fn placed<'f, 'a>(fields: &'f [Field<'a>]) -> impl Iterator<Item = (Place, &'f Field<'a>)> {
    fields.iter().enumerate().map(|(place, field)| ((fields.len() > 1).then_some(place), field))
}

fn parameters_of((place, field): (Place, &Field)) -> Vec<Parameter> {
    match meaningful_names(field, place) {
        Some(names) => names.into_iter().map(Parameter::Named).collect(),
        None => vec![Parameter::Private(field.name.clone())],
    }
}

/// A part under the name of its element, if it has one.
fn element_of<'a>(schema: &mut Schema<'a>, part: Node<'a>) -> Result<Field<'a>> {
    let mut field = schema.field(part)?;
    if let Some(reference) = schema.library.attribute(part, "element")? {
        field.name = required_name(local_name(&reference)).unwrap_or(field.name);
    }
    Ok(field)
}

fn definition<'a>(schema: &Schema<'a>, usage: Node<'a>) -> Result<Node<'a>> {
    let library = schema.library;
    if let Some(definition) = library.follow(schema.home, usage, "message", Sort::Message)? {
        return Ok(definition);
    }
    let name = quoted(local_name(&library.attribute(usage, "message")?.unwrap_or_default()));
    let missing: Vec<_> =
        library.files[usage.file].missing.iter().map(|name| quoted(name)).collect();
    let advice = match &missing[..] {
        [] => String::new(),
        names => format!("; open this file together with {}, as nothing is fetched", listed(names)),
    };
    Err(library.fault(usage, &format!("the message {name} is in none of the files{advice}")))
}
