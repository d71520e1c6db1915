//! The query file of the ICEBE 2005 challenge.

use super::element::Element;
use crate::formats::content::{FileContent, Kind};
use crate::formats::error::Result;
use crate::formats::loaded::NamedQuery;
use crate::formats::name::{closest_name, split_names};
use crate::model::Query;

const LISTS: [&str; 2] = ["Provided", "Resultant"];

pub fn queries(root: Element) -> Result<FileContent> {
    let mut content = FileContent::new(Kind::Queries);
    let mut left_out = Vec::new();
    for routine in root.children() {
        // The challenge's solution files have the same root.
        if routine.children_named("Resultant").next().is_none()
            && routine.children_named("Provided").next().is_none()
        {
            continue;
        }
        let mut lists = [Vec::new(), Vec::new()];
        for list in routine.children() {
            match list.which(&LISTS) {
                Ok(index) => lists[index].extend(split_names(&list.text()?)),
                Err(error) if closest_name(list.name(), LISTS).is_some() => return Err(error),
                Err(_) => left_out.push(list.name().to_owned()),
            }
        }
        let [provided, wanted] = lists;
        let number = content.queries.len() + 1;
        content.queries.push(NamedQuery {
            name: routine.attribute("name")?.unwrap_or_else(|| format!("query {number}")),
            query: Query { provided, wanted },
        });
    }
    content.leave_out("elements", left_out);
    if content.queries.is_empty() {
        content.notices.push("left out, as it holds no query".to_owned());
    }
    Ok(content)
}
