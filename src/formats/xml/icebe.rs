//! The query file of the ICEBE 2005 challenge.

use super::element::Element;
use crate::formats::error::Result;
use crate::formats::loaded::NamedQuery;
use crate::formats::name::split_names;
use crate::formats::part::{Kind, Part};
use crate::model::Query;

pub fn queries(root: Element) -> Result<Part> {
    let mut part = Part::new(Kind::Queries);
    for routine in root.children() {
        // The challenge's solution files have the same root.
        if routine.children_named("Resultant").next().is_none()
            && routine.children_named("Provided").next().is_none()
        {
            continue;
        }
        let mut lists = [Vec::new(), Vec::new()];
        for list in routine.children() {
            lists[list.which(&["Provided", "Resultant"])?].extend(split_names(&list.text()?));
        }
        let [provided, wanted] = lists;
        let number = part.queries.len() + 1;
        part.queries.push(NamedQuery {
            name: routine.attribute("name")?.unwrap_or_else(|| format!("query {number}")),
            query: Query { provided, wanted },
        });
    }
    if part.queries.is_empty() {
        part.notices.push("left out, as it holds no query".to_owned());
    }
    Ok(part)
}
