//! A message to the user.

/// A message, perhaps with something to do about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    /// Its paragraphs.
    pub lines: Vec<String>,
    /// Whether something went wrong.
    pub is_error: bool,
    /// Its button.
    pub offer: Option<Offer>,
}

/// What a notice offers to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offer {
    /// Say what the columns of the table hold.
    Columns,
    /// Fill in the probabilities that the files lacked.
    Fill,
    /// Save the model, without the solver's help.
    Save,
    /// That, or start the solver again.
    Restart,
}

impl Notice {
    /// Something to know.
    pub fn info(text: impl Into<String>) -> Self {
        Self { lines: vec![text.into()], is_error: false, offer: None }
    }

    /// Something that went wrong.
    pub fn error(text: impl Into<String>) -> Self {
        Self { is_error: true, ..Self::info(text) }
    }

    /// Adds a button.
    pub fn offering(mut self, offer: Offer) -> Self {
        self.offer = Some(offer);
        self
    }
}
