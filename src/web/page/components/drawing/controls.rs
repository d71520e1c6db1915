//! What the pointer and the keyboard do on a drawing.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::camera::Camera;
use super::focus::Focus;
use super::gestures::Gestures;
use super::grip::Grip;
use super::paths::next_through;
use super::popover::{Subject, take_down};
use super::spot::{Spot, neighbour};
use crate::draw::{NodeKind, View};
use crate::edit::Number;
use crate::web::page::browser::dom::closest;
use crate::web::page::hooks::Drawn;
use crate::web::page::state::{Action, Look, Spotlight};
use crate::web::page::store::{self, dispatch};

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub drawn: Drawn,
    pub title: &'static str,
    pub size: [f32; 2],
    pub camera: Camera,
    /// With `None`, fits the scene.
    pub set_camera: Callback<Option<Camera>>,
    /// Expands the hyper node with a key.
    pub expand: Callback<u32>,
    pub focus: Option<Focus>,
    pub set_focus: Callback<Option<Focus>>,
}

/// What the event handlers of one render share.
pub struct Controls {
    pub props: Props,
    pub node: NodeRef,
    pub gestures: Rc<RefCell<Gestures>>,
    pub cursor: UseStateHandle<Option<usize>>,
    pub popover: UseStateHandle<Option<Subject>>,
    /// The probability that is being dragged.
    pub held: UseStateHandle<Option<Grip>>,
}

impl Controls {
    /// The pane's top left corner in the window.
    fn origin(&self) -> Option<[f32; 2]> {
        let bounds = self.node.cast::<Element>()?.get_bounding_client_rect();
        Some([bounds.left() as f32, bounds.top() as f32])
    }

    /// Where a mouse, pointer or wheel event happened in the pane.
    fn place(&self, event: &Event) -> Option<[f32; 2]> {
        let (event, [left, top]) = (event.unchecked_ref::<MouseEvent>(), self.origin()?);
        Some([event.client_x() as f32 - left, event.client_y() as f32 - top])
    }

    fn move_to(&self, camera: Camera) {
        self.props.set_camera.emit(Some(camera));
    }

    pub fn press(&self, event: &Event) -> Option<()> {
        let pointer = event.dyn_ref::<PointerEvent>().filter(|pointer| pointer.button() == 0)?;
        let (at, mut gestures) = (self.place(event)?, self.gestures.borrow_mut());
        gestures.press(pointer.pointer_id(), at, pointer.is_primary());
        // Where there is more to see, a drag pans wherever it starts.
        let Props { drawn, camera, size, .. } = &self.props;
        if pointer.is_primary() && !drawn.is_stale && camera.holds(&drawn.scene, *size) {
            let number = Spot::of(event)?.availability(&drawn.scene)?;
            gestures.grip = store::read(|state| Grip::new(state, number, at));
        }
        Some(())
    }

    pub fn drag(&self, event: &Event) -> Option<()> {
        let id =
            event.dyn_ref::<PointerEvent>().filter(|pointer| pointer.buttons() != 0)?.pointer_id();
        let at = self.place(event)?;
        let camera = self.gestures.borrow_mut().drag(id, at, self.props.camera)?;
        let grip = self.gestures.borrow().grip;
        self.held.set(grip);
        match grip {
            Some(grip) => dispatch(Action::Adjust(grip.moved_to(at))),
            None => self.move_to(camera),
        }
        // Only now, because a captured pointer's click loses its target.
        self.node.cast::<Element>()?.set_pointer_capture(id).ok()
    }

    pub fn release(&self, event: &Event) -> Option<()> {
        self.gestures.borrow_mut().release(event.dyn_ref::<PointerEvent>()?.pointer_id());
        if self.gestures.borrow().has_moved {
            self.held.set(None);
            dispatch(Action::Settle);
        }
        Some(())
    }

    /// A pinch on a touchpad comes as a wheel with Ctrl. The plain wheel is taken only where
    /// there is nothing to scroll: never in a frame, whose page may be scrolling.
    pub fn wheel(&self, event: &Event) -> Option<()> {
        let wheel = event.dyn_ref::<WheelEvent>()?;
        let (window, page) = (gloo::utils::window(), gloo::utils::document_element());
        let is_alone =
            window.top().ok()?? == window && page.scroll_height() <= page.client_height();
        let is_pinch = wheel.ctrl_key() || wheel.meta_key();
        if is_pinch || is_alone {
            event.prevent_default();
            let speed = if is_pinch { 0.01 } else { 0.004 };
            let step = 1.0 + wheel.delta_y().abs().min(40.0) as f32 * speed;
            let factor = if wheel.delta_y() < 0.0 { step } else { 1.0 / step };
            self.move_to(self.props.camera.zoomed(factor, self.place(event)?));
        }
        Some(())
    }

    pub fn click(&self, event: &Event) -> Option<()> {
        if std::mem::take(&mut self.gestures.borrow_mut().has_moved) {
            return None;
        }
        let Some(spot) = Spot::of(event) else {
            self.clear();
            return None;
        };
        self.activate(spot, self.place(event)?, closest(event, ".expand").is_some())
    }

    pub fn key(&self, event: &Event) -> Option<()> {
        let key = (event.dyn_ref::<KeyboardEvent>())
            .filter(|key| !(key.ctrl_key() || key.meta_key() || key.alt_key()))?;
        let Props { camera, size, .. } = self.props;
        let middle = size.map(|side| side / 2.0);
        match key.key().as_str() {
            "ArrowLeft" => self.step([-1.0, 0.0], key.shift_key()),
            "ArrowRight" => self.step([1.0, 0.0], key.shift_key()),
            "ArrowUp" => self.step([0.0, -1.0], key.shift_key()),
            "ArrowDown" => self.step([0.0, 1.0], key.shift_key()),
            "+" | "=" => self.move_to(camera.zoomed(Camera::STEP, middle)),
            "-" => self.move_to(camera.zoomed(1.0 / Camera::STEP, middle)),
            "0" => self.props.set_camera.emit(None),
            "Escape" => {
                // With nothing to clear, the key is left for whatever lies around the drawing.
                let is_busy = self.popover.is_some() || self.props.focus.is_some();
                let is_marked = store::read(|s| s.selected.is_some() || s.spotlight.is_some());
                self.clear();
                self.props.set_focus.emit(None);
                (is_busy || is_marked).then_some(())?;
            }
            "f" | "F" => {
                let focus = self.focus_on(Spot::Node((*self.cursor)?));
                self.props.set_focus.emit(focus.filter(|to| Some(to) != self.props.focus.as_ref()));
            }
            "d" | "D" => {
                take_down(Spot::Node((*self.cursor)?).availability(&self.props.drawn.scene)?);
            }
            "Enter" | " " => {
                let node = (*self.cursor)?;
                let frame = self.props.drawn.scene.nodes.get(node)?.frame;
                self.activate(Spot::Node(node), camera.place(frame), key.shift_key());
            }
            _ => return None,
        }
        event.prevent_default();
        Some(())
    }

    /// Moves the cursor, or with `pan` the drawing.
    fn step(&self, direction: [f32; 2], pan: bool) {
        let scene = &self.props.drawn.scene;
        if pan {
            self.move_to(self.props.camera.panned(direction.map(|along| -60.0 * along)));
        } else if let Some(node) = neighbour(scene, *self.cursor, direction) {
            self.cursor.set(Some(node));
            self.reveal(node);
            dispatch(Action::Point(scene.nodes[node].services.first().copied()));
        }
    }

    fn reveal(&self, node: usize) {
        let Props { camera, size, .. } = self.props;
        let frame = self.props.drawn.scene.nodes[node].frame;
        if let Some(camera) = camera.showing(frame, size).filter(|_| size[0] > 0.0) {
            self.move_to(camera);
        }
    }

    pub fn reveal_service(&self, service: Option<usize>) {
        let mut nodes = self.props.drawn.scene.nodes.iter();
        let holder = nodes.position(|node| {
            node.kind == NodeKind::Service && service.is_some_and(|s| node.services.contains(&s))
        });
        if let Some(node) = holder.filter(|_| self.popover.is_none()) {
            self.reveal(node);
        }
    }

    fn clear(&self) {
        self.popover.set(None);
        dispatch(Action::Select(None));
        // What is taken down stays lit until it is brought back.
        if store::read(|state| state.down.is_empty()) {
            dispatch(Action::Light(None));
        }
    }

    /// Pans to what a step is about, if none of it is in view.
    pub fn follow(&self, spotlight: Option<&Spotlight>) -> Option<()> {
        let Props { drawn, camera, size, .. } = &self.props;
        let is_needed = size[0] > 0.0 && !drawn.is_stale && !camera.holds(&drawn.scene, *size);
        let step = spotlight.filter(|lit| is_needed && matches!(lit, Spotlight::Step(_)))?;
        let looks = step.looks(&drawn.scene).nodes;
        let lit = drawn.scene.nodes.iter().zip(looks).filter(|(_, look)| *look == Look::Chosen);
        let moves: Option<Vec<_>> =
            lit.map(|(node, _)| camera.showing(node.frame, *size)).collect();
        self.move_to(*moves?.first()?);
        Some(())
    }

    /// What a network would be narrowed to at a spot.
    fn focus_on(&self, spot: Spot) -> Option<Focus> {
        let scene = Some(&self.props.drawn.scene).filter(|scene| scene.view != View::Plan)?;
        let Spot::Node(node) = spot else { return None };
        let node = scene.nodes.get(node)?;
        (!node.labels.is_empty() && node.kind != NodeKind::Cause).then(|| Focus::on(node))
    }

    /// Opens a spot's sliders. A hyper node without any expands, or else lights a path through it.
    fn activate(&self, spot: Spot, [x, y]: [f32; 2], expands: bool) -> Option<()> {
        let scene = Some(&self.props.drawn).filter(|drawn| !drawn.is_stale)?.scene.clone();
        let mut numbers = spot.numbers(&scene);
        if let Spot::Node(node) = spot
            && let Some(node) = scene.nodes.get(node)
            && let Some(key) = node.key
        {
            if node.expand.is_some() && (expands || numbers.is_empty()) {
                self.props.expand.emit(key);
                return None;
            }
            let path = store::read(|state| next_through(&scene, key, state.spotlight.as_deref()));
            dispatch(Action::Light(path));
        }
        if let [Number::Availability(service)] = numbers[..] {
            let (outputs, editing) =
                store::read(|state| (state.model.services[service].outputs.len(), state.editing));
            numbers.extend((0..outputs).map(|output| Number::Output(service, output)));
            dispatch(if editing {
                Action::EditService(service)
            } else {
                Action::Select(Some(service))
            });
        }
        let [left, top] = self.origin()?;
        let focus = self.focus_on(spot).filter(|_| scene.view == View::Dependency);
        let is_worth_opening = !numbers.is_empty() || focus.is_some();
        self.popover.set(is_worth_opening.then_some(Subject {
            numbers,
            focus,
            at: [left + x, top + y],
        }));
        Some(())
    }
}
