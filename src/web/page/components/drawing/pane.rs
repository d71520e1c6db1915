//! One drawing with its title, its tools and its note.

use yew::prelude::*;

use super::camera::Camera;
use super::canvas::Canvas;
use super::paths::PathChooser;
use super::text::TextForm;
use crate::draw::View;
use crate::web::page::browser::dom;
use crate::web::page::components::controls::{Icon, icon, icon_button};
use crate::web::page::components::{act, flag};
use crate::web::page::engine::Follows;
use crate::web::page::hooks::{use_scene, use_select, use_size};
use crate::web::page::state::{Action, SERVICES};
use crate::web::page::store::{self, dispatch};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub view: View,
    /// Whether an embed shows no other drawing.
    pub is_alone: bool,
}

#[component]
pub fn Pane(&Props { view, is_alone }: &Props) -> Html {
    let stage = use_node_ref();
    let size = use_size(&stage);
    let (document, structure) =
        use_select(|state| (state.revisions.document, state.revisions.of(Follows::Structure)));
    let (is_front, enlarged) =
        use_select(move |state| (is_alone || state.view == view, state.enlarged));
    let is_blank = use_select(|state| state.model.query.wanted.is_empty());
    let is_unbuilt = use_select(move |state| {
        view == View::Hyper && (state.spotlight.as_ref()).is_some_and(|lit| lit.is_before_hyper())
    });
    let as_text = use_state(|| false);
    // Each is stamped with the revision that it is for, and lapses with it.
    let expansions = use_state(|| (0, Vec::new()));
    let moved = use_state(|| None::<(_, Option<Camera>)>);
    let expanded = if expansions.0 == structure { expansions.1.clone() } else { Vec::new() };
    let drawn = use_scene(view, size, &expanded);

    let size = size.unwrap_or_default();
    let scene = drawn.as_ref().map(|drawn| &*drawn.scene);
    let is_partial = scene.is_some_and(|scene| scene.partial);
    let fitted = scene.map(|scene| Camera::fit(scene, size));
    let opening = scene.map(|scene| Camera::opening(scene, size));
    let camera = match *moved {
        Some((of, camera)) if of == document => camera.or(fitted),
        _ => opening,
    };
    let advice = match camera.filter(|_| size[0] > 0.0 && !is_blank && !*as_text) {
        Some(_) if is_unbuilt => "It will grow from the end, once the layers are known. ",
        Some(camera) if camera.legible(size).is_none() => "Zoom in to read the names. ",
        Some(_) if camera == opening && camera != fitted => "Drag to see the rest. ",
        _ => "",
    };
    let set_camera = Callback::from(move |camera| moved.set(Some((document, camera))));
    let zoom = |factor| {
        set_camera.reform(move |_| {
            camera.map(|camera| camera.zoomed(factor, size.map(|side| side / 2.0)))
        })
    };
    let expand = move |key| expansions.set((structure, [&expanded[..], &[key]].concat()));
    let toggle_text = {
        let as_text = as_text.clone();
        move |_| as_text.set(!*as_text)
    };
    let find = Callback::from(|_| {
        dispatch(Action::Select(None));
        dom::focus_soon("#search");
    });
    let (title, meaning) = match view {
        View::Dependency | View::Plan => {
            ("Dependency network", "Click a service or a link to change its probability.")
        }
        View::Hyper => ("Hyper network", "Each path from left to right is a single plan (USDN)."),
    };
    let note =
        drawn.as_ref().map(|drawn| drawn.scene.note.as_str()).filter(|note| !note.is_empty());
    html! {
        <section class={classes!("pane", is_front.then_some("front"), is_partial.then_some("partial"))} aria-label={title}>
            <header>
                <h2>{ title }</h2>
                if !is_alone { { switch(view) } }
                if let (View::Hyper, Some(drawn), false) = (view, &drawn, is_blank) {
                    <PathChooser scene={drawn.scene.clone()} />
                } else if view == View::Dependency {
                    { legend() }
                }
                <div class="tools">
                    if view == View::Dependency && store::read(|state| state.shows(SERVICES)) {
                        { icon_button(Icon::Search, "Search", find) }
                    }
                    { icon_button(Icon::Minus, "Zoom out", zoom(1.0 / Camera::STEP)) }
                    { icon_button(Icon::Plus, "Zoom in", zoom(Camera::STEP)) }
                    { icon_button(Icon::Fit, "Fit", set_camera.reform(|_| None)) }
                    <button type="button" class="quiet square" aria-label="Show as text" title="Show as text"
                        aria-pressed={flag(*as_text)} onclick={toggle_text}>{ icon(Icon::Text) }</button>
                    <span class="enlarge">{ if enlarged {
                        icon_button(Icon::Shrink, "Show both drawings", act(|| Action::Enlarge(None)))
                    } else {
                        icon_button(Icon::Enlarge, "Enlarge", act(move || Action::Enlarge(Some(view))))
                    } }</span>
                </div>
            </header>
            <div class={classes!("stage", is_blank.then_some("blank"))} ref={stage}>
                if is_blank { <p class="empty">{ "This is drawn once something is wanted." }</p> }
                if let (Some(drawn), Some(camera)) = (drawn.clone(), camera) {
                    if *as_text {
                        <TextForm {drawn} {title} />
                    } else {
                        <Canvas {drawn} {title} {size} {camera} {set_camera} {expand} />
                    }
                }
            </div>
            <p class="note" title={note.map(str::to_owned)}>
                <b>{ advice }</b>
                if !is_blank { { note.unwrap_or(meaning) } }
            </p>
        </section>
    }
}

/// Shown in place of the title when there is room for only one drawing.
fn switch(current: View) -> Html {
    let choice = |(view, label): (View, &'static str)| {
        let onclick = move |_| {
            dispatch(Action::ShowView(view));
            dom::focus_soon(".front .switch [aria-pressed=true]");
        };
        html! { <button type="button" aria-pressed={flag(view == current)} {onclick}>{ label }</button> }
    };
    html! {
        <div class="switch">{ for [(View::Dependency, "Dependency"), (View::Hyper, "Hyper")].map(choice) }</div>
    }
}

fn legend() -> Html {
    html! {
        <ul class="legend">
            for role in ["chosen", "backup", "unused"] { <li class={role}><i class="dot" />{ role }</li> }
        </ul>
    }
}
