//! One model from the files of a set.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::content::{FileContent, Kind, check_causes, check_quorum, check_size};
use super::error::{ReadError, Result, quoted};
use super::loaded::{Concepts, Loaded, NamedQuery};
use super::name::{drop_repeats, listed};
use super::options::TablePreview;
use super::set;
use super::source::stem;
use crate::model::{Cause, Minimise, Model, Probability, Query, limits};

const MOST_NOTICES: usize = 500;

/// Joins the files, in their order. `notices` are those from before this step.
pub(super) fn assemble(mut contents: Vec<FileContent>, notices: Vec<String>) -> Result<Loaded> {
    let mut loaded = Loaded { notices, ..Loaded::default() };
    set::settle(&mut contents)?;
    name_missing_imports(&mut contents);
    loaded.model.title = set::title(&contents);
    if let [only] = &mut contents[..] {
        loaded.text = only.text.take();
    }
    resolve_instances(&mut contents, &mut loaded)?;

    let availabilities: usize = contents.iter().map(|content| content.availabilities).sum();
    let has_output_probabilities = contents.iter().any(|content| content.has_output_probabilities);
    loaded.notices.extend(notices_by_file(&contents));
    let mut bare_causes = Vec::new();
    for mut content in contents {
        bare_causes.append(&mut content.bare_causes);
        merge(content, &mut loaded);
    }
    drop_repeated_causes(&mut loaded.model);
    define_bare_causes(bare_causes, &mut loaded);
    if loaded.notices.len() > MOST_NOTICES {
        let others = loaded.notices.drain(MOST_NOTICES - 1..).count();
        loaded.notices.push(format!("there are {others} more notices"));
    }
    drop_repeated_names(&mut loaded);
    drop_repeated_queries(&mut loaded.queries);
    let first = loaded.queries.first().map(|named| named.query.clone());
    loaded.model.query = first.unwrap_or_default();
    loaded.lacks_query = loaded.model.query.wanted.is_empty();
    check_size(&loaded.model)?;
    check_causes(&loaded.model)?;
    loaded.model.services.iter().try_for_each(check_quorum)?;

    let count = loaded.model.services.len();
    loaded.lacks_availabilities = count > 0 && availabilities == 0;
    loaded.lacks_output_probabilities = count > 0 && !has_output_probabilities;
    if (1..count).contains(&availabilities) {
        loaded.notices.push(format!(
            "no availability is given for {} of {count} services, so it is taken as 1",
            count - availabilities
        ));
    }
    Ok(loaded)
}

/// Each notice once, after the files that gave it. A folder can hold thousands with one oddity.
fn notices_by_file(contents: &[FileContent]) -> Vec<String> {
    let (mut order, mut files) = (Vec::new(), FxHashMap::<&str, Vec<String>>::default());
    for content in contents {
        for notice in &content.notices {
            let givers = files.entry(notice).or_default();
            order.extend(givers.is_empty().then_some(notice));
            givers.push(content.file.clone());
        }
    }
    order.into_iter().map(|notice| format!("{}: {notice}", listed(&files[&**notice]))).collect()
}

/// A cause that no file gives an availability for always holds, until the user says otherwise.
fn define_bare_causes(mut names: Vec<String>, loaded: &mut Loaded) {
    let defined: FxHashSet<_> = loaded.model.causes.iter().map(|cause| &cause.name).collect();
    names.retain(|name| !defined.contains(name));
    drop_repeats(&mut names, |name| name);
    if !names.is_empty() {
        let shown = listed(&names.iter().map(|name| quoted(name)).collect::<Vec<_>>());
        loaded.notices.push(format!(
            "no availability is given for these causes, so it is taken as 1: {shown}"
        ));
    }
    loaded.model.causes.extend(names.into_iter().map(|name| Cause::new(name, Probability::ONE)));
}

/// Two files may define a cause, as long as they agree.
fn drop_repeated_causes(model: &mut Model) {
    let mut seen = FxHashSet::default();
    model
        .causes
        .retain(|cause| seen.insert((cause.name.clone(), cause.availability.get().to_bits())));
}

fn name_missing_imports(contents: &mut [FileContent]) {
    let stems: FxHashSet<_> = contents.iter().map(|c| stem(&c.file).to_ascii_lowercase()).collect();
    for content in contents {
        let is_missing = |address: &&String| {
            !stems.contains(&stem(address.trim_end_matches(['#', '/'])).to_ascii_lowercase())
        };
        let missing: Vec<_> =
            content.imports.iter().filter(is_missing).map(|address| quoted(address)).collect();
        if !missing.is_empty() {
            content
                .notices
                .push(format!("it imports {}, which was not opened with it", listed(&missing)));
        }
    }
}

/// Replaces every instance by its concept, which keeps the model small.
fn resolve_instances(contents: &mut [FileContent], loaded: &mut Loaded) -> Result<()> {
    let needs_taxonomy =
        |content: &FileContent| matches!(content.kind, Kind::Challenge | Kind::ChallengeWsdl);
    if !contents.iter().any(|content| content.kind == Kind::Taxonomy) {
        if contents.iter().any(needs_taxonomy) {
            let notice = "no taxonomy came with the challenge files, so names must match exactly";
            loaded.notices.push(notice.to_owned());
        }
        return Ok(());
    }
    for content in contents.iter_mut() {
        collect_instances(content, &mut loaded.concepts).map_err(|e| e.in_file(&content.file))?;
        merge_subtypes(&mut content.model, &mut loaded.model);
    }
    // Files seldom name a concept directly, so these are gathered only if one does.
    let concepts = LazyCell::new(|| {
        let is_a = &loaded.model.is_a;
        let names = is_a.keys().chain(is_a.values().flatten()).chain(loaded.concepts.0.values());
        names.map(String::as_str).collect::<FxHashSet<_>>()
    });
    let mut size = 0;
    for content in contents {
        let strict = needs_taxonomy(content);
        let in_services = content.model.services.iter_mut().flat_map(|service| {
            let outputs = service.outputs.iter_mut().map(|output| &mut output.name);
            service.inputs.iter_mut().chain(outputs)
        });
        let in_queries = (content.queries.iter_mut())
            .flat_map(|named| named.query.provided.iter_mut().chain(&mut named.query.wanted));
        for name in in_services.chain(in_queries) {
            if !loaded.concepts.resolve(name) && strict && !concepts.contains(name.as_str()) {
                let name = quoted(name);
                let cause = format!("{name} is not in the taxonomy; are the files of one set?");
                return Err(ReadError::new(cause).in_file(&content.file));
            }
            // A short instance can stand for a concept with a very long name.
            size += name.len();
            if size > limits::INPUT_BYTES {
                return Err(ReadError::too_large().in_file(&content.file));
            }
        }
    }
    Ok(())
}

fn collect_instances(content: &mut FileContent, concepts: &mut Concepts) -> Result<()> {
    concepts.0.reserve(content.instances.len());
    for (instance, concept) in std::mem::take(&mut content.instances) {
        if concepts.0.get(&instance).is_some_and(|known| *known != concept) {
            let instance = quoted(&instance);
            return Err(ReadError::new(format!("the instance {instance} belongs to two concepts")));
        }
        concepts.0.insert(instance, concept);
    }
    Ok(())
}

fn merge(mut content: FileContent, loaded: &mut Loaded) {
    let model = &mut loaded.model;
    if model.services.is_empty() {
        std::mem::swap(&mut model.services, &mut content.model.services);
    }
    model.services.append(&mut content.model.services);
    merge_subtypes(&mut content.model, model);
    if !content.model.title.is_empty() {
        model.title = content.model.title;
    }
    if !content.model.notes.is_empty() {
        model.notes = content.model.notes;
    }
    if content.model.alpha != Model::default().alpha {
        model.alpha = content.model.alpha;
    }
    if content.model.minimise != Minimise::default() {
        model.minimise = content.model.minimise;
    }
    if !content.model.unit.is_empty() {
        model.unit = content.model.unit;
    }
    model.causes.append(&mut content.model.causes);
    if let Some(table) =
        content.table.filter(|_| loaded.table.as_ref().is_none_or(|t| !t.is_unclear))
    {
        loaded.table = Some(TablePreview { file: content.file.clone(), ..table });
    }
    for mut named in content.queries {
        if named.name.is_empty() {
            named.name.clone_from(&content.file);
        }
        drop_repeats(&mut named.query.provided, |name| name);
        drop_repeats(&mut named.query.wanted, |name| name);
        loaded.queries.push(named);
    }
}

fn merge_subtypes(from: &mut Model, into: &mut Model) {
    if into.is_a.is_empty() {
        std::mem::swap(&mut from.is_a, &mut into.is_a);
    }
    for (subtype, supertypes) in std::mem::take(&mut from.is_a) {
        into.is_a.entry(subtype).or_default().extend(supertypes);
    }
}

fn drop_repeated_names(Loaded { model, concepts, .. }: &mut Loaded) {
    // Only instances of one concept can have made a service's names repeat since it was read.
    for service in model.services.iter_mut().filter(|_| !concepts.0.is_empty()) {
        drop_repeats(&mut service.inputs, |name| name);
        drop_repeats(&mut service.outputs, |output| &output.name);
    }
    for supertypes in model.is_a.values_mut() {
        drop_repeats(supertypes, |name| name);
    }
}

/// A challenge folder states its query twice, in different orders.
fn drop_repeated_queries(queries: &mut Vec<NamedQuery>) {
    let content = |query: &Query| {
        let [provided, wanted] = [&query.provided, &query.wanted].map(|names| {
            let mut names = names.clone();
            names.sort_unstable();
            names.dedup();
            names.join("\0")
        });
        format!("{provided}\0\0{wanted}")
    };
    let mut seen = FxHashSet::default();
    queries.retain(|named| seen.insert(content(&named.query)));
}
