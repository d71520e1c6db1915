//! Dragging and pinching a drawing.

use super::camera::Camera;
use super::grip::Grip;

/// A press that moves less than this is a click.
const SLOP: f32 = 5.0;

/// The fingers, or the mouse button, that are down.
#[derive(Default)]
pub struct Gestures {
    /// Each pointer's id and last place in the pane.
    pointers: Vec<(i32, [f32; 2])>,
    /// Whether the last press has moved the drawing, and so is no click.
    pub has_moved: bool,
    /// What the one pointer that is down would change, in place of moving the drawing.
    pub grip: Option<Grip>,
}

impl Gestures {
    pub fn press(&mut self, id: i32, at: [f32; 2], is_first: bool) {
        if is_first {
            *self = Self::default();
        }
        self.grip = None;
        self.pointers.push((id, at));
    }

    pub fn release(&mut self, id: i32) {
        self.pointers.retain(|&(other, _)| other != id);
    }

    /// The camera after a pointer has moved, if that moves it.
    pub fn drag(&mut self, id: i32, to: [f32; 2], camera: Camera) -> Option<Camera> {
        let place = self.pointers.iter().position(|&(other, _)| other == id)?;
        let from = self.pointers[place].1;
        if !self.has_moved && distance(from, to) < SLOP {
            return None;
        }
        self.has_moved = true;
        self.pointers[place].1 = to;
        Some(match self.pointers.iter().find(|&&(other, _)| other != id) {
            Some(&(_, pivot)) => {
                camera.zoomed(distance(to, pivot) / distance(from, pivot).max(1.0), pivot)
            }
            None => camera.panned([to[0] - from[0], to[1] - from[1]]),
        })
    }
}

pub fn distance(a: [f32; 2], b: [f32; 2]) -> f32 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    const START: Camera = Camera { offset: [0.0; 2], scale: 1.0 };

    #[test]
    fn a_tremble_is_a_click_and_a_drag_pans() {
        let mut gestures = Gestures::default();
        gestures.press(1, [10.0, 10.0], true);
        assert_eq!(gestures.drag(1, [12.0, 11.0], START), None);
        assert_eq!(gestures.drag(1, [40.0, 10.0], START).unwrap().offset, [30.0, 0.0]);
        gestures.release(1);
        assert_eq!(gestures.drag(1, [90.0, 10.0], START), None);
    }

    #[test]
    fn a_pinch_keeps_the_scene_under_both_fingers() {
        let mut gestures = Gestures::default();
        gestures.press(1, [100.0, 0.0], true);
        gestures.press(2, [200.0, 0.0], false);
        let camera = gestures.drag(2, [300.0, 0.0], START).unwrap();
        assert_eq!((camera.offset, camera.scale), ([-100.0, 0.0], 2.0));
    }
}
