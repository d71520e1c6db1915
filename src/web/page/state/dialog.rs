//! The modal dialogs.

/// A modal dialog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialog {
    /// What the columns of a table hold.
    Columns,
    /// The title, the notes and the subtypes.
    Details,
    /// The code of an iframe.
    Embed,
    /// Pictures, the answer and an offline copy.
    Export,
    /// Filling in probabilities.
    Fill,
    /// Generating a repository.
    Generate,
    /// The marks, the notation and the keys.
    Help,
    /// Pasting a table or a model.
    Paste,
    /// The autosaved models.
    Recent,
    /// Saving as CSV, and what that leaves out.
    SaveCsv,
    /// A link.
    Share,
}
