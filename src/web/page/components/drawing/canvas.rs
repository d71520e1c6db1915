//! The SVG of a drawing, wired to its controls.

use std::rc::Rc;

use web_sys::HtmlElement;
use yew::prelude::*;

use super::controls::{Controls, Props};
use super::gestures::Gestures;
use super::grip::Readout;
use super::picture::Picture;
use super::popover::Popover;
use super::signposts::Signposts;
use super::spot::index_of;
use crate::draw::NodeKind;
use crate::web::page::engine::Follows;
use crate::web::page::hooks::{use_event, use_select};
use crate::web::page::state::{Action, State};
use crate::web::page::store::dispatch;

const KEYS: &str = "Arrow keys move between nodes. Enter edits or expands one, D takes it down and F focuses on it. \
     Plus and minus zoom, 0 fits.";

#[component]
pub fn Canvas(props: &Props) -> Html {
    let controls = Rc::new(Controls {
        props: props.clone(),
        node: use_node_ref(),
        gestures: use_mut_ref(Gestures::default),
        cursor: use_state_eq(|| None),
        popover: use_state_eq(|| None),
        held: use_state_eq(|| None),
    });
    let pointed_cause = use_state_eq(|| None);
    let spotlight = use_select(|state| state.spotlight.clone());
    let is_solved = use_select(State::is_solved);
    let selected = use_select(|state| state.selected);
    let structure = use_select(|state| state.revisions.of(Follows::Structure));
    let on = |handle: fn(&Controls, &Event) -> Option<()>| {
        let controls = Rc::clone(&controls);
        Callback::from(move |event: Event| handle(&controls, &event).unwrap_or_default())
    };
    let node = Some(&controls.node);
    use_event(node, "pointerdown", on(Controls::press));
    use_event(node, "pointermove", on(Controls::drag));
    use_event(node, "pointerup", on(Controls::release));
    use_event(node, "pointercancel", on(Controls::release));
    use_event(node, "click", on(Controls::click));
    use_event(node, "wheel", on(Controls::wheel));
    use_event(node, "keydown", on(Controls::key));
    let (revealing, closing) = (Rc::clone(&controls), Rc::clone(&controls));
    use_effect_with((selected, props.drawn.scene.clone()), move |&(selected, _)| {
        revealing.reveal_service(selected);
    });
    let following = Rc::clone(&controls);
    use_effect_with(spotlight, move |spotlight| {
        following.follow(spotlight.as_deref());
    });
    let close = Callback::from(move |refocus: bool| {
        closing.popover.set(None);
        if let (true, Some(canvas)) = (refocus, closing.node.cast::<HtmlElement>()) {
            canvas.focus().ok();
        }
    });
    let lapse = close.clone();
    use_effect_with(structure, move |_| lapse.emit(false));

    let scene = &props.drawn.scene;
    let cursor = controls.cursor.setter();
    let spoken =
        controls.cursor.and_then(|node| scene.nodes.get(node)).map(|node| node.title.clone());
    let legible = props.camera.legible(props.size);
    let is_stale = props.drawn.is_stale || !is_solved;
    let point = {
        let pointed_cause = pointed_cause.setter();
        Callback::from(move |event: Option<PointerEvent>| {
            let index = |attribute| index_of(event.as_ref()?, attribute);
            pointed_cause.set(index("data-cause"));
            dispatch(Action::Point(index("data-points")));
        })
    };
    let at_cursor = controls.cursor.and_then(|node| scene.nodes.get(node));
    let cause = at_cursor.filter(|node| node.kind == NodeKind::Cause).map(|node| node.causes[0]);
    html! {
        <>
            <div class={classes!("canvas", is_stale.then_some("stale"))} ref={&controls.node} tabindex="0"
                role="application" aria-label={format!("{}. {KEYS}", props.title)}
                onblur={move |_| cursor.set(None)} onpointerleave={point.reform(|_| None)}
                onpointerover={point.reform(Some)}>
                <svg data-view={scene.view.name()} role="img" aria-label={props.title} aria-busy={props.drawn.is_stale.then_some("true")}>
                    <g transform={props.camera.transform()}>
                        <Picture drawn={props.drawn.clone()} cursor={*controls.cursor} {legible}
                            cause={pointed_cause.or(cause)} focus={props.focus.clone()} />
                        if legible.is_none() && props.size[0] > 0.0 {
                            <Signposts drawn={props.drawn.clone()} scale={props.camera.scale} />
                        }
                    </g>
                </svg>
                <p class="caption" aria-live="polite">{ spoken }</p>
                if let Some(grip) = *controls.held { <Readout {grip} /> }
            </div>
            if let Some(subject) = Option::clone(&controls.popover) {
                <Popover {subject} set_focus={&props.set_focus} {close} />
            }
        </>
    }
}
