//! Layout, and one scene that the page and the exports both render.

mod emphasis;
mod numbers;
mod request;
mod scene;

pub use emphasis::{Marks, Tone};
pub use numbers::number_text;
pub use request::{Request, View};
pub use scene::{
    Frame, Label, Link, LinkKind, NAME_SIZE, NUMBER_ROOM, NUMBER_SIZE, Node, NodeKind, Plan, Point,
    Scene,
};
