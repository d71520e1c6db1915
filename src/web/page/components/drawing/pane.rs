//! One drawing with its title, its tools and its note.

use yew::prelude::*;

use super::camera::Camera;
use super::canvas::Canvas;
use super::focus::Focus;
use super::header::{Tools, legend, switch};
use super::overview::Overview;
use super::paths::PathChooser;
use super::text::TextForm;
use crate::draw::{Direction, Node, Scene, View};
use crate::web::page::components::controls::{Icon, icon_button};
use crate::web::page::engine::Follows;
use crate::web::page::hooks::{use_scene, use_select, use_size};

/// On a projector a drawing is laid out to be shown this much larger, for names of over 16 px.
const PRESENTED: f32 = 1.4;
/// A wider projector magnifies it further, so that it is laid out for no more than this width.
const WIDEST_PRESENTED: f32 = 920.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub view: View,
}

#[component]
pub fn Pane(&Props { view }: &Props) -> Html {
    let stage = use_node_ref();
    let size = use_size(&stage);
    let (document, structure) =
        use_select(|state| (state.revisions.document, state.revisions.of(Follows::Structure)));
    let (is_front, presenting) = use_select(move |state| (state.view == view, state.presenting));
    let is_unbuilt = use_select(move |state| {
        view == View::Hyper && (state.spotlight.as_ref()).is_some_and(|lit| lit.is_before_hyper())
    });
    let wants_nothing = use_select(|state| state.model.query.wanted.is_empty());
    let as_text = use_state(|| false);
    // Each is stamped with what it is for, and lapses with it.
    let expansions = use_state(|| (0, Vec::new()));
    let moved = use_state(|| None::<(_, Option<Camera>)>);
    let focused = use_state(|| None::<(_, Focus)>);
    let expanded = if expansions.0 == structure { expansions.1.clone() } else { Vec::new() };
    let magnified = size
        .filter(|_| presenting)
        .map_or(1.0, |[width, _]| (width / WIDEST_PRESENTED).max(PRESENTED));
    let drawn = use_scene(view, size.map(|size| size.map(|side| side / magnified)), &expanded);

    let size = size.unwrap_or_default();
    let scene = drawn.as_ref().map(|drawn| &*drawn.scene);
    let blank = why_blank(view, scene, wants_nothing);
    let stamp = (document, presenting, scene.map(|scene| scene.direction));
    let camera = scene.map(|scene| match *moved {
        Some((of, camera)) if of == stamp => camera.unwrap_or(Camera::fit(scene, size, magnified)),
        _ => Camera::opening(scene, size, magnified),
    });
    let focus = Option::clone(&focused)
        .filter(|(of, focus)| *of == document && scene.is_some_and(|scene| focus.is_in(scene)))
        .map(|(_, focus)| focus);
    let is_seen = size[0] > 0.0 && blank.is_none() && !*as_text;
    let overflows = is_seen && scene.zip(camera).is_some_and(|(s, camera)| !camera.holds(s, size));
    let advice = match camera.filter(|_| is_seen) {
        Some(_) if is_unbuilt => "It will grow from the end, once the layers are known. ",
        Some(camera) if camera.legible(size).is_none() => "Zoom in for every name. ",
        Some(_) if overflows && moved.is_none() => "Drag to see the rest. ",
        _ => "",
    };
    let note = scene.map(|scene| scene.note.clone()).filter(|note| !note.is_empty());
    let is_usual = advice.is_empty() && note.is_none();

    let set_camera = Callback::from(move |camera| moved.set(Some((stamp, camera))));
    let set_focus =
        Callback::from(move |to: Option<Focus>| focused.set(to.map(|to| (document, to))));
    let expand = move |key| expansions.set((structure, [&expanded[..], &[key]].concat()));
    let toggle_text = {
        let as_text = as_text.clone();
        Callback::from(move |_| as_text.set(!*as_text))
    };
    let zoom = set_camera.reform(move |factor: Option<f32>| {
        Some(camera?.zoomed(factor?, size.map(|side| side / 2.0)))
    });
    let (title, is_partial) = (view.title(), scene.is_some_and(|scene| scene.partial));
    let has_muted = scene.is_some_and(|scene| scene.nodes.iter().any(|node| node.idle.is_some()));
    html! {
        <section class={classes!("pane", is_front.then_some("front"), is_partial.then_some("partial"))} aria-label={title}>
            <header>
                <h2>{ title }</h2>
                { switch(view) }
                if let Some(focus) = &focus {
                    <div class="paths">
                        { icon_button(Icon::Close, "Show everything again", set_focus.reform(|_| None)) }
                        <span>{ format!("To and from {}", focus.title) }</span>
                    </div>
                } else if view != View::Hyper {
                    { legend(view, has_muted) }
                } else if let (Some(drawn), None) = (&drawn, blank) {
                    <PathChooser scene={drawn.scene.clone()} />
                }
                <Tools {view} {is_partial} {zoom} as_text={*as_text} {toggle_text} />
            </header>
            <div class={classes!("stage", blank.map(|_| "blank"))} ref={stage} tabindex="-1">
                if let Some(reason) = blank { <p class="empty">{ reason }</p> }
                if let (Some(drawn), Some(camera)) = (drawn.clone(), camera) {
                    if *as_text {
                        <TextForm {drawn} {title} />
                    } else {
                        <Canvas drawn={drawn.clone()} {title} {size} {camera} set_camera={&set_camera}
                            {expand} {focus} {set_focus} />
                        if overflows { <Overview {drawn} {size} {camera} {set_camera} /> }
                    }
                }
            </div>
            <p class={classes!("note", is_usual.then_some("usual"))} title={note.clone()}>
                <b>{ advice }</b>
                if blank.is_none() { { note.unwrap_or_else(|| meaning(view, scene).into()) } }
            </p>
        </section>
    }
}

/// What to say in place of a drawing that has nothing to show.
fn why_blank(view: View, scene: Option<&Scene>, wants_nothing: bool) -> Option<&str> {
    let is_empty = scene.is_some_and(|scene| scene.nodes.iter().all(Node::is_terminal));
    match view {
        View::Dependency if !is_empty => None,
        _ if wants_nothing => Some("This is drawn once something is wanted."),
        View::Plan if is_empty => Some("This is drawn once there is an answer."),
        View::Hyper if is_empty => scene.map(|scene| scene.note.as_str()),
        _ => None,
    }
}

fn meaning(view: View, scene: Option<&Scene>) -> &'static str {
    match (view, scene.map(|scene| scene.direction)) {
        (View::Hyper, Some(Direction::Down)) => {
            "Each path from top to bottom is a single plan (USDN)."
        }
        (View::Hyper, _) => "Each path from left to right is a single plan (USDN).",
        _ => "Drag a service to change its availability. Click a service or a link for more.",
    }
}
