//! From the command's files and flags to a model.

use composure::{
    Example, Loaded, Model, NamedQuery, ReadOptions, Source, fill_availabilities,
    fill_output_probabilities, read_with, split_names,
};

use crate::Failure;
use crate::arguments::Input;
use crate::files::gather;
use crate::terminal::tell;

/// Reads the model, applies the flags, and tells the user what was assumed.
pub fn load(input: &Input) -> Result<Loaded, Failure> {
    let sources = match input.example.as_deref().and_then(Example::find) {
        Some(example) => vec![Source::new(example.id, composure::to_json(&example.model()))],
        None => gather(&input.files)?,
    };
    let mut loaded = read(&sources, input)?;
    for notice in &loaded.notices {
        tell("note", notice);
    }
    choose_query(&mut loaded, input)?;
    if let Some(fill) = input.fill_availability {
        fill_availabilities(&mut loaded.model, fill.with_seed(input.seed));
        loaded.lacks_availabilities = false;
    }
    if let Some(fill) = input.fill_outputs {
        fill_output_probabilities(&mut loaded.model, fill.with_seed(input.seed));
        loaded.lacks_output_probabilities = false;
    }
    loaded.model.alpha = input.alpha.unwrap_or(loaded.model.alpha);
    loaded.model.minimise = input.minimise.map_or(loaded.model.minimise, Into::into);
    Ok(loaded)
}

fn read(sources: &[Source], input: &Input) -> Result<Loaded, Failure> {
    const ADVICE: &str = "say what a column holds with --column HEADER=MEANING";
    let mut options = ReadOptions::default();
    options.encoding.clone_from(&input.encoding);
    options.sheet.clone_from(&input.sheet);
    options.columns.clone_from(&input.columns);
    options.header_row = input.header_row;
    match read_with(sources, &options) {
        Ok(mut loaded) => {
            let is_unclear = loaded.table.as_ref().is_some_and(|table| table.is_unclear);
            loaded.notices.extend(is_unclear.then(|| ADVICE.to_owned()));
            Ok(loaded)
        }
        Err(error) if error.table().is_some_and(|table| table.is_unclear) => {
            Err(format!("{error} ({ADVICE})").into())
        }
        Err(error) => Err(error.into()),
    }
}

/// Like [`load`], for commands that need something to be wanted.
pub fn load_question(input: &Input) -> Result<Model, Failure> {
    let loaded = load(input)?;
    if loaded.lacks_query {
        let file = input.files.first().map_or("the example".into(), |file| file.to_string_lossy());
        let cause = "the query wants nothing; give one with --provided and --wanted";
        return Err(format!("{file}: {cause}").into());
    }
    if loaded.lacks_availabilities
        && loaded.lacks_output_probabilities
        && loaded.model.alpha.get() > 0.0
    {
        tell("note", "the files give no probabilities, so all are 1; see --fill-availability");
    }
    Ok(loaded.model)
}

/// The names in a flag that takes a list and may be repeated.
fn names(lists: &[String]) -> Vec<String> {
    lists.iter().flat_map(|list| split_names(list)).collect()
}

fn choose_query(loaded: &mut Loaded, input: &Input) -> Result<(), Failure> {
    let mut query = match (&input.query, &loaded.queries[..]) {
        (Some(choice), queries) => find_query(queries, choice)?.query.clone(),
        (None, [first, _, ..]) if input.provided.is_none() || input.wanted.is_none() => {
            let (count, name) = (loaded.queries.len(), &first.name);
            tell(
                "note",
                &format!("using {name}, the first of {count} queries; choose with --query"),
            );
            first.query.clone()
        }
        _ => loaded.model.query.clone(),
    };
    if let Some(lists) = &input.provided {
        query.provided = loaded.parameters(names(lists));
    }
    if let Some(lists) = &input.wanted {
        query.wanted = loaded.parameters(names(lists));
    }
    loaded.lacks_query = query.wanted.is_empty();
    loaded.model.query = query;
    Ok(())
}

fn find_query<'a>(queries: &'a [NamedQuery], choice: &str) -> Result<&'a NamedQuery, Failure> {
    let by_name = queries.iter().find(|named| named.name == choice);
    let by_number = || queries.get(choice.parse::<usize>().ok()?.checked_sub(1)?);
    by_name.or_else(by_number).ok_or_else(|| {
        let names: Vec<_> = queries.iter().map(|named| named.name.as_str()).collect();
        let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        format!("--query: there is no query \"{choice}\"; the files hold {known}").into()
    })
}
