//! Links that open a model in the page.

use crate::formats::link::{self, LinkError};
use crate::model::{Model, Options};
use crate::network::{Pruning, Relevance};

/// A link that opens the model, with these options, in the page at the address `page`.
///
/// The link itself holds the model. Some programs cut one that is longer than
/// [`limits::SAFE_LINK_LENGTH`](crate::limits::SAFE_LINK_LENGTH), and [`relevant_part`] may help.
///
/// ```
/// # let model = composure::Example::all()[0].model();
/// let link = composure::to_link(&model, &Default::default(), "https://example.org/composure/")?;
/// assert_eq!(composure::from_link(&link)?.0, model);
/// # Ok::<(), composure::LinkError>(())
/// ```
///
/// # Errors
/// If the model is too large for a link.
pub fn to_link(model: &Model, options: &Options, page: &str) -> Result<String, LinkError> {
    let (page, _) = page.split_once('#').unwrap_or((page, ""));
    let view = link::View { options: options.clone(), ..link::View::default() };
    Ok(format!("{page}#{}", link::encode(model, &view)?))
}

/// The model and the options in a link, or in its fragment alone.
///
/// # Errors
/// If it is not a link, or is damaged, too new or too large.
pub fn from_link(link: &str) -> Result<(Model, Options), LinkError> {
    link::decode(link).map(|(model, view)| (model, view.options))
}

/// The model without the services and subtypes that its query cannot use. Required services stay,
/// so the answer is the same.
pub fn relevant_part(model: &Model, options: &Options) -> Model {
    let relevance = Pruning::new(model).relevance;
    link::excerpt(model, &|index| {
        relevance[index] == Relevance::Relevant
            || options.required.contains(&model.services[index].name)
    })
}
