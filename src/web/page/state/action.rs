//! Everything that can happen to the state.

use super::{Dialog, Notice, Panel, Spotlight};
use crate::draw::View;
use crate::edit::Edit;
use crate::formats::link;
use crate::model::{Down, Model, Options, Query};
use crate::solve::Answer;
use crate::web::page::engine::Reply;

/// A change to the state.
pub enum Action {
    /// Swaps in another model, as one step that can be undone.
    Open(Box<Opened>),
    /// Returns an embed to what its author gave it, as one step.
    Reset,
    /// Changes the model, as one step.
    Edit(Edit),
    /// Sets a field as part of a drag or of typing, which is one step until [`Self::Settle`].
    Adjust(Edit),
    /// Sets the text of the Text view, and the model to what its good lines say, as part of a step.
    Type(String),
    /// Gives a model that has just been opened the text that was saved with it.
    Recall(String),
    /// Ends a drag, or typing.
    Settle,
    /// Takes back the last step.
    Undo,
    /// Takes it again.
    Redo,
    /// Sets the algorithm, and the required and forbidden services, as one step.
    SetOptions(Options),
    /// News from the solver.
    Solved(Reply<Answer>),

    /// Sets what is taken down. It changes no number in the model, and is no step.
    TakeDown(Down),
    /// Gives the screen to the answer and one drawing, or takes it back.
    Present(bool),
    /// Shows the model as text above the list, or hides that.
    ShowText(bool),
    /// Picks the drawing shown when there is room for only one.
    ShowView(View),
    /// Gives one drawing the room of both, or with `None` shares it again.
    Enlarge(Option<View>),
    /// Opens a panel, or folds them all.
    ShowPanel(Option<Panel>),
    /// Moves to a step.
    SetStep(usize),
    /// Selects a service, and closes the editor.
    Select(Option<usize>),
    /// Selects a service, and opens its editor.
    EditService(usize),
    /// Marks a service everywhere.
    Point(Option<usize>),
    /// Lights something up in the drawings, or the answer again.
    Light(Option<Spotlight>),
    /// Searches the list and the drawings.
    Search(String),
    /// Opens a dialog, or closes it.
    ShowDialog(Option<Dialog>),
    /// Shows a message.
    Notify(Notice),
    /// Takes the message away.
    Dismiss,
}

/// A model to open, and what came with it.
#[derive(Clone, Default)]
pub struct Opened {
    /// The model.
    pub model: Model,
    /// The view of it, if it came from a link.
    pub view: Option<link::View>,
    /// The text that it was read from, if that was the notation, for the sake of its comments.
    pub text: Option<String>,
    /// Named queries to choose among.
    pub queries: Vec<(String, Query)>,
    /// What the user should know about it.
    pub notice: Option<Notice>,
}

impl From<(Model, link::View)> for Opened {
    fn from((model, view): (Model, link::View)) -> Self {
        Self { model, view: Some(view), ..Self::default() }
    }
}

impl Action {
    /// Opens a model that brings nothing else.
    pub fn open(model: Model) -> Self {
        Self::Open(Box::new(Opened { model, ..Opened::default() }))
    }
}
