//! Which cells are shown as percentages. Under the header `Uptime (%)`, a plain 0.5 is half of one
//! percent, and a 0.5 that is shown as 50% is not.

use rustc_hash::FxHashSet;

use crate::formats::error::Result;
use crate::formats::xml::Element;

/// The ids of `0%` and `0.00%`, which every workbook has without saying so.
const BUILT_IN: [&str; 2] = ["9", "10"];

/// For each cell style, whether it shows a percentage.
pub fn percent_styles(root: Element) -> Result<Vec<bool>> {
    let mut percentages: FxHashSet<String> = BUILT_IN.map(Into::into).into_iter().collect();
    let id = |element: Element| element.attribute("numFmtId").map(Option::unwrap_or_default);
    for format in root.children_named("numFmts").flat_map(Element::children) {
        if format.attribute("formatCode")?.is_some_and(|code| multiplies(&code)) {
            percentages.insert(id(format)?);
        }
    }
    let styles = root.children_named("cellXfs").flat_map(Element::children);
    styles.map(|style| Ok(percentages.contains(&id(style)?))).collect()
}

/// A `%` in quotes or after a backslash is only a label.
fn multiplies(code: &str) -> bool {
    code.split('"').step_by(2).any(|part| part.replace("\\%", "").replace("_%", "").contains('%'))
}
