//! Which of the files that were opened together give the services, and what those are called.

use rustc_hash::{FxHashMap, FxHashSet};

use super::content::{FileContent, Kind};
use super::error::{ReadError, Result, quoted};
use super::name::clean_name;
use super::source::{common_folder, file_name, folder, stem, without_extension};

/// Leaves out the services that another file gives better, and refuses files that do not fit.
pub fn settle(contents: &mut [FileContent]) -> Result<()> {
    prefer_challenge_xml(contents);
    prefer_workbooks(contents);
    prefer_availabilities(contents);
    check_one_set(contents)?;
    name_services_apart(contents)
}

/// The name of the folder or zip of a set.
pub fn title(contents: &[FileContent]) -> String {
    if contents.len() < 2 || contents.iter().any(|c| c.kind == Kind::Model && c.has_services()) {
        return String::new();
    }
    let taxonomy = contents.iter().find(|content| content.kind == Kind::Taxonomy);
    let home = match (common_folder(contents.iter().map(|content| &*content.file)), taxonomy) {
        (_, Some(taxonomy)) if contents.iter().any(has_challenge_kind) => folder(&taxonomy.file),
        (common, _) => common,
    };
    let name = file_name(home.trim_end_matches(['/', '\\']));
    clean_name(name.strip_suffix(".zip").unwrap_or(name).trim_matches('.'))
}

fn has_challenge_kind(content: &FileContent) -> bool {
    matches!(content.kind, Kind::Challenge | Kind::ChallengeWsdl)
}

fn is_of_challenge(content: &FileContent) -> bool {
    has_challenge_kind(content) && content.has_services()
}

fn names(content: &FileContent) -> FxHashSet<&str> {
    content.model.services.iter().map(|service| &*service.name).collect()
}

/// The challenge publishes its services both ways, and only the XML can hold availabilities.
fn prefer_challenge_xml(contents: &mut [FileContent]) {
    if contents.iter().any(|content| content.kind == Kind::Challenge && content.has_services()) {
        for content in contents {
            if content.kind == Kind::ChallengeWsdl && content.has_services() {
                content.give_way("the services in XML");
            }
        }
    }
}

/// A workbook has the true values, and its export only those that were on display.
fn prefer_workbooks(contents: &mut [FileContent]) {
    let mut workbook_of = FxHashMap::default();
    for content in contents.iter().filter(|content| content.kind == Kind::Workbook) {
        workbook_of.extend(names(content).into_iter().map(|name| (name, content)));
    }
    let original = |table: &FileContent| {
        let services = &table.model.services;
        let book = services.iter().find_map(|service| workbook_of.get(&*service.name))?;
        let is_export = stem(&table.file).starts_with(stem(&book.file))
            || services.iter().all(|service| workbook_of.contains_key(&*service.name));
        (table.kind == Kind::Table && is_export).then(|| format!("its workbook, {}", book.file))
    };
    let originals: Vec<_> = contents.iter().map(original).collect();
    for (content, original) in contents.iter_mut().zip(originals) {
        if let Some(original) = original {
            content.give_way(&original);
            content.queries.clear();
        }
    }
}

/// Whether one file's services can stand for those of a challenge set.
fn replaces(new: &FileContent, old: &FileContent) -> bool {
    let shares_a_name = || !names(new).is_disjoint(&names(old));
    is_of_challenge(old) && (new.kind == Kind::Challenge || shares_a_name())
}

/// Studies add availabilities to a challenge set in a services file of their own.
fn prefer_availabilities(contents: &mut [FileContent]) {
    let mut measured = contents.iter().filter(|content| content.availabilities > 0);
    let (Some(new), None) = (measured.next(), measured.next()) else {
        return;
    };
    let old = contents.iter().position(|old| old.availabilities == 0 && is_of_challenge(old));
    if let Some(old) = old.filter(|&old| replaces(new, &contents[old])) {
        let rival = format!("those with availabilities in {}", new.file);
        contents[old].give_way(&rival);
    }
}

/// Whether files hold only services with availabilities.
pub fn may_replace_services(contents: &[FileContent]) -> bool {
    matches!(contents, [only] if only.availabilities > 0 && only.queries.is_empty())
}

/// An earlier set with new services in place of its own, if they belong to it.
pub fn with_services_replaced(
    mut earlier: Vec<FileContent>,
    new: &[FileContent],
) -> Option<Vec<FileContent>> {
    let new = new.first().filter(|new| earlier.iter().any(|old| replaces(new, old)))?;
    for content in &mut earlier {
        content.notices.clear();
        if content.has_services() {
            let file = &new.file;
            content.give_way(&format!("those in {file}; the set's taxonomy and query are kept"));
        }
    }
    earlier.push(new.clone());
    Some(earlier)
}

fn check_one_set(contents: &[FileContent]) -> Result<()> {
    let is_whole =
        |c: &&FileContent| matches!(c.kind, Kind::Model | Kind::Challenge) && c.has_services();
    let mut whole = contents.iter().filter(is_whole);
    if let (Some(first), Some(second)) = (whole.next(), whole.next()) {
        let cause = format!("{} holds a model's services too; open one at a time", first.file);
        return Err(ReadError::new(cause).in_file(&second.file));
    }
    let may_be_empty =
        |c: &FileContent| matches!(c.kind, Kind::Model | Kind::Table | Kind::Workbook);
    if let [first, ..] = contents
        && !contents.iter().any(|content| may_be_empty(content) || content.has_services())
    {
        let why = first.notices.first().map_or(String::new(), |notice| format!(" ({notice})"));
        let cause =
            format!("there are no services here{why}; open all the files of a set together");
        return Err(ReadError::new(cause).in_file(&first.file));
    }
    Ok(())
}

/// Operations that share a name across WSDL files take their file's name too, and its folder's if
/// need be. Any other clash is a mistake.
fn name_services_apart(contents: &mut [FileContent]) -> Result<()> {
    let (mut uses, mut stems) =
        (FxHashMap::<_, usize>::default(), FxHashMap::<_, usize>::default());
    if contents.iter().filter(|content| content.has_services()).count() < 2 {
        return Ok(());
    }
    for content in contents.iter().filter(|content| content.has_services()) {
        *stems.entry(stem(&content.file).to_owned()).or_default() += 1;
        for service in &content.model.services {
            *uses.entry(service.name.clone()).or_default() += 1;
        }
    }
    let root = common_folder(contents.iter().map(|content| &*content.file)).len();
    for content in contents.iter_mut().filter(|c| c.kind == Kind::Wsdl && c.has_services()) {
        let prefix = match stem(&content.file) {
            stem if stems[stem] == 1 => stem.to_owned(),
            _ => without_extension(&content.file[root..]).replace('\\', "/"),
        };
        for service in content.model.services.iter_mut().filter(|service| uses[&service.name] > 1) {
            // A parameter that is the operation's alone bears its name.
            let own = format!("{}.", service.name);
            let outputs = service.outputs.iter_mut().map(|output| &mut output.name);
            let parameters =
                service.inputs.iter_mut().chain(outputs).filter(|p| p.starts_with(&own));
            for name in parameters.chain([&mut service.name]) {
                *name = clean_name(&format!("{prefix}.{name}"));
            }
        }
    }
    let mut owners = FxHashMap::default();
    for content in &*contents {
        for service in &content.model.services {
            if let Some(other) = owners.insert(service.name.as_str(), &content.file) {
                let cause = format!("the service {} is also in {other}", quoted(&service.name));
                return Err(ReadError::new(cause).in_file(&content.file));
            }
        }
    }
    Ok(())
}
