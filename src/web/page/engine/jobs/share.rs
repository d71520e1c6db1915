//! Jobs that write the model as a link or a picture.

use serde::{Deserialize, Serialize};

use crate::draw::{Figure, Format, Rendering};
use crate::formats::link;
use crate::network::Relevance;
use crate::solve::Answer;
use crate::task::Task;
use crate::web::page::engine::{Follows, Job, Workspace, ready};

/// Writes the fragment of a link.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ToLink {
    /// What the link holds beside the model.
    pub view: link::View,
    /// Whether to leave out the services that are neither relevant nor required.
    pub relevant_only: bool,
}

/// What [`ToLink`] gives.
#[derive(Serialize, Deserialize)]
pub struct Linked {
    /// The fragment without its `#`, or why there is none.
    pub fragment: Result<String, String>,
    /// How many services are relevant or required.
    pub relevant: usize,
}

impl Job for ToLink {
    type Output = Linked;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, workspace: &Workspace) -> Task<Linked> {
        let (model, relevance) = (&*workspace.model, &workspace.survey().relevance);
        let is_kept = |index: usize| {
            relevance[index] == Relevance::Relevant
                || (self.view.options.required).contains(&model.services[index].name)
        };
        let fragment = if self.relevant_only {
            link::encode(&link::excerpt(model, &is_kept), &self.view)
        } else {
            link::encode(model, &self.view)
        };
        ready(Linked {
            fragment: fragment.map_err(|error| error.to_string()),
            relevant: (0..relevance.len()).filter(|&index| is_kept(index)).count(),
        })
    }
}

/// Writes a drawing as a file, as `composure draw` does.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Export {
    /// Which drawing, and at what size. Both formats are written.
    pub figure: Figure,
    /// The answer to mark, if there is one.
    pub answer: Option<Answer>,
}

impl Job for Export {
    /// The SVG and the DOT.
    type Output = Result<[Rendering; 2], String>;
    const FOLLOWS: Follows = Follows::Nothing;

    fn start(&self, workspace: &Workspace) -> Task<Self::Output> {
        let (model, answer) = (&*workspace.model, self.answer.as_ref());
        ready(match workspace.network() {
            Ok(network) => {
                let scene = self.figure.scene(model, &network, answer);
                let write = |format| Figure { format, ..self.figure }.render(&scene, model, answer);
                Ok([Format::Svg, Format::Dot].map(write))
            }
            Err(error) => Err(format!("There is no drawing: {error}.")),
        })
    }
}
