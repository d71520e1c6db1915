//! A border that is dragged, or moved by the arrow keys, to resize or fold what lies beside it.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::draw::View;
use crate::web::page::browser::dom::{find, focus_soon};
use crate::web::page::state::Action;
use crate::web::page::store::dispatch;

/// A part that is made smaller than this many pixels folds.
const LEAST: f64 = 90.0;
/// How far a key moves a border.
const STEP: f64 = 24.0;

/// Which border.
#[derive(Clone, Copy, PartialEq)]
pub enum Edge {
    /// Between the list and the drawings.
    List,
    /// Between the two networks.
    Drawings,
    /// Above the tabs. It sizes the open panel or, on a phone, the list.
    Panel,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub edge: Edge,
    /// Folds the list. The other parts fold through the state.
    #[prop_or_default]
    pub fold: Callback<()>,
}

#[component]
pub fn Divider(props: &Props) -> Html {
    let edge = props.edge;
    let percent = use_state_eq(|| None::<u32>);
    // Where the pointer was pressed, and the part's size then.
    let grip = use_mut_ref(|| None::<[f64; 2]>);
    let (fold, tell, held) = (props.fold.clone(), percent.setter(), grip.clone());
    let resize = Callback::from(move |size: Option<f64>| {
        match size {
            Some(size) if edge.folds_at(size, &fold) => {
                held.take();
                edge.set_share(None);
            }
            _ => edge.set_share(size.map(|size| size / edge.room())),
        }
        tell.set(Some(edge.percent()));
    });
    let (pressed, moved, released) = (grip.clone(), grip.clone(), grip);
    let onpointerdown = move |event: PointerEvent| {
        event.prevent_default();
        event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
        pressed.replace(Some([edge.along(&event), edge.size()]));
    };
    let dragged = resize.clone();
    let onpointermove = move |event: PointerEvent| {
        let grip = *moved.borrow();
        if let Some([start, size]) = grip {
            dragged.emit(Some(size + edge.along(&event) - start));
        }
    };
    let keyed = resize.clone();
    let onkeydown = move |key: KeyboardEvent| {
        keyed.emit(match (key.key().as_str(), edge) {
            ("ArrowRight", Edge::List)
            | ("ArrowDown", Edge::Drawings)
            | ("ArrowUp", Edge::Panel) => Some(edge.size() + STEP),
            ("ArrowLeft", Edge::List)
            | ("ArrowUp", Edge::Drawings)
            | ("ArrowDown", Edge::Panel) => Some(edge.size() - STEP),
            ("Enter", _) => Some(0.0),
            ("Home", _) => None,
            _ => return,
        });
        key.prevent_default();
    };
    let (class, label, orientation) = match edge {
        Edge::List => ("of-list", "Width of the list", "vertical"),
        Edge::Drawings => ("of-drawings", "Height of the upper drawing", "horizontal"),
        Edge::Panel => ("of-panel", "Height of the panel", "horizontal"),
    };
    let tell = percent.setter();
    html! {
        <div class={classes!("divider", class)} role="separator" tabindex="0" aria-label={label}
            aria-orientation={orientation} aria-valuenow={percent.unwrap_or(50).to_string()}
            title="Drag to resize, or to the end to fold. Double-click to reset."
            {onpointerdown} {onpointermove} onlostpointercapture={move |_| { released.take(); }} {onkeydown}
            ondblclick={resize.reform(|_| None)} onfocus={move |_| tell.set(Some(edge.percent()))} />
    }
}

impl Edge {
    /// The part that it sizes, and what that is a share of.
    fn selectors(self) -> [&'static str; 2] {
        match self {
            Self::List => [".sidebar", ".app"],
            Self::Drawings => [".pane", ".drawings"],
            Self::Panel => [".panel, .sidebar", ".app"],
        }
    }

    fn measure(self, selector: &str) -> f64 {
        let side =
            if self == Self::List { HtmlElement::offset_width } else { HtmlElement::offset_height };
        find(selector).as_ref().map_or(0, side).into()
    }

    fn size(self) -> f64 {
        self.measure(self.selectors()[0])
    }

    fn room(self) -> f64 {
        self.measure(self.selectors()[1]).max(1.0)
    }

    fn percent(self) -> u32 {
        (100.0 * self.size() / self.room()).round() as u32
    }

    /// The pointer's place, in the direction in which the part grows.
    fn along(self, event: &PointerEvent) -> f64 {
        f64::from(match self {
            Self::List => event.client_x(),
            Self::Drawings => event.client_y(),
            Self::Panel => -event.client_y(),
        })
    }

    /// Folds whatever a size would leave too small, and returns whether there was such a thing.
    fn folds_at(self, size: f64, fold_list: &Callback<()>) -> bool {
        match self {
            Self::Drawings if size > self.room() - LEAST => {
                dispatch(Action::Enlarge(Some(View::Dependency)));
            }
            _ if size >= LEAST => return false,
            Self::Drawings => dispatch(Action::Enlarge(Some(View::Hyper))),
            Self::Panel if find(".panel").is_some() => dispatch(Action::ShowPanel(None)),
            Self::Panel | Self::List => fold_list.emit(()),
        }
        focus_soon(match self {
            Self::List => ".unfold",
            Self::Drawings => ".front .canvas",
            Self::Panel => ".tab",
        });
        true
    }

    /// The style sheet keeps each share within what leaves the rest usable.
    fn set_share(self, share: Option<f64>) {
        let style = gloo::utils::document_element().unchecked_into::<HtmlElement>().style();
        let set = |name: &str, share: Option<f64>, unit: &str| {
            let value = share.map_or(String::new(), |share| format!("{share:.4}{unit}"));
            style.set_property(name, &value).ok();
        };
        match self {
            Self::List => set("--list-share", share, ""),
            Self::Panel => set("--panel-share", share, ""),
            Self::Drawings => {
                set("--first", share, "fr");
                set("--second", share.map(|share| 1.0 - share), "fr");
            }
        }
    }
}
