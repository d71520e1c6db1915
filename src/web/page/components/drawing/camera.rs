//! Where a scene stands in its pane.

use crate::draw::{Frame, Scene};

/// A small scene is enlarged this far to fill its pane.
const LARGEST_FIT: f32 = 1.5;
const LARGEST: f32 = 4.0;
const SMALLEST: f32 = 0.02;

/// A point of the scene is at `offset + point * scale` in the pane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub offset: [f32; 2],
    pub scale: f32,
}

impl Camera {
    /// How far a button or a key zooms.
    pub const STEP: f32 = 1.3;

    /// Shows the whole scene, in the middle.
    pub fn fit(scene: &Scene, [width, height]: [f32; 2]) -> Self {
        let scale = (width / scene.width.max(1.0)).min(height / scene.height.max(1.0));
        let scale = scale.clamp(SMALLEST, LARGEST_FIT);
        let offset = [width - scene.width * scale, height - scene.height * scale];
        Self {
            offset: offset.map(|spare| spare / 2.0),
            scale,
        }
    }

    pub fn panned(self, [x, y]: [f32; 2]) -> Self {
        Self {
            offset: [self.offset[0] + x, self.offset[1] + y],
            ..self
        }
    }

    /// Zooms so that the pane's point `around` stays where it is.
    pub fn zoomed(self, factor: f32, around: [f32; 2]) -> Self {
        let scale = (self.scale * factor).clamp(SMALLEST, LARGEST);
        let moved =
            |axis: usize| around[axis] - (around[axis] - self.offset[axis]) * scale / self.scale;
        Self {
            offset: [moved(0), moved(1)],
            scale,
        }
    }

    /// Where the middle of a frame is in the pane.
    pub fn place(self, frame: Frame) -> [f32; 2] {
        [
            self.offset[0] + (frame.x + frame.width / 2.0) * self.scale,
            self.offset[1] + (frame.y + frame.height / 2.0) * self.scale,
        ]
    }

    /// Brings a frame to the middle of the pane, unless it is in view.
    pub fn showing(self, frame: Frame, [width, height]: [f32; 2]) -> Option<Self> {
        let [x, y] = self.place(frame);
        let is_in_view = (0.0..width).contains(&x) && (0.0..height).contains(&y);
        (!is_in_view).then(|| self.panned([width / 2.0 - x, height / 2.0 - y]))
    }

    pub fn transform(self) -> String {
        format!(
            "translate({:.1} {:.1}) scale({:.4})",
            self.offset[0], self.offset[1], self.scale
        )
    }
}
