//! Line icons on a grid of 16.

use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Icon {
    Close,
    Down,
    Edit,
    Enlarge,
    Fit,
    Help,
    Info,
    Left,
    Minus,
    Outside,
    Pause,
    Play,
    Plus,
    Power,
    Redo,
    Right,
    Search,
    Share,
    Shrink,
    Text,
    Undo,
    Warning,
}

pub fn icon(icon: Icon) -> Html {
    let path = match icon {
        Icon::Close => "M4 4l8 8M12 4l-8 8",
        Icon::Down => "M4 6l4 4 4-4",
        Icon::Edit => "M3 13l.7-3L11 2.7 13.3 5 6 12.3zM9.5 4.2l2.3 2.3",
        Icon::Enlarge => "M9.5 2.5h4v4M13.5 2.5L9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4",
        Icon::Fit => "M2 6V3h3M11 3h3v3M14 10v3h-3M5 13H2v-3M6 8h4",
        Icon::Help => {
            "M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13zM6.1 6.3a1.9 1.9 0 113 1.6C8.4 8.3 8 8.6 8 9.3M8 11.5v.1"
        }
        Icon::Info => "M8 2a6 6 0 100 12A6 6 0 008 2zM8 7.5V11M8 5v.1",
        Icon::Left => "M10 3.5L5.5 8l4.5 4.5",
        Icon::Minus => "M3.5 8h9",
        Icon::Outside => "M9.5 2.5h4v4M13.5 2.5L8 8M6.5 3.5h-4v10h10v-4",
        Icon::Pause => "M5.5 3.5v9M10.5 3.5v9",
        Icon::Play => "M5 3l8 5-8 5z",
        Icon::Plus => "M3.5 8h9M8 3.5v9",
        Icon::Power => "M8 2v5.5M5 4.2a5 5 0 106 0",
        Icon::Redo => "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h2",
        Icon::Right => "M6 3.5L10.5 8 6 12.5",
        Icon::Search => "M7 2.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9zM10.5 10.5l3 3",
        Icon::Share => "M8 10V2.5M5.2 5L8 2.2 10.8 5M3 8.5v5h10v-5",
        Icon::Shrink => "M13.5 6.5h-4v-4M13.5 2.5l-4 4M2.5 9.5h4v4M2.5 13.5l4-4",
        Icon::Text => "M3 4h10M3 8h10M3 12h6",
        Icon::Undo => "M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 010 7H8",
        Icon::Warning => "M8 2.5l6 11H2zM8 6.8v3M8 11.7v.1",
    };
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}
