//! Where a scene stands in its pane.

use crate::draw::{Frame, Scene, View};

/// A small scene is enlarged this far to fill its pane.
const LARGEST_FIT: f32 = 1.5;
const LARGEST: f32 = 5.0;
const SMALLEST: f32 = 0.02;
/// Below this scale a scene's own text is left out, and signposts name what they have room for.
const LEGIBLE: f32 = 0.55;
/// Below this scale text takes an effort.
const SMALL: f32 = 0.66;
/// The scale at which a node is comfortable to read.
const READABLE: f32 = 0.9;
/// The blank edge of a scene.
const MARGIN: f32 = 10.0;
/// The legible part of a scene is rounded out to this grid, so that a pan seldom changes it.
const GRID: f32 = 256.0;

/// A part of a scene: its left, top, right and bottom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Region([f32; 4]);

impl Region {
    pub fn touches(self, frame: Frame) -> bool {
        let [left, top, right, bottom] = self.0;
        frame.x < right
            && frame.x + frame.width > left
            && frame.y < bottom
            && frame.y + frame.height > top
    }
}

/// A point of the scene is at `offset + point * scale` in the pane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub offset: [f32; 2],
    pub scale: f32,
}

impl Camera {
    /// How far a button or a key zooms.
    pub const STEP: f32 = 1.3;

    /// Shows the whole scene, in the middle. It was laid out to be `magnified`.
    pub fn fit(scene: &Scene, size: [f32; 2], magnified: f32) -> Self {
        let scale = scene.scale_in(size).clamp(SMALLEST, LARGEST_FIT * magnified);
        let offset = [size[0] - scene.width * scale, size[1] - scene.height * scale];
        Self { offset: offset.map(|spare| spare / 2.0), scale }
    }

    /// How a scene opens: whole if it can then be read. A long one shows its beginning instead.
    pub fn opening(scene: &Scene, size: [f32; 2], magnified: f32) -> Self {
        let whole = Self::fit(scene, size, magnified);
        let sides = [scene.width, scene.height].map(|side| side.max(1.0));
        // A block diagram is folded so that it can be read from side to side.
        let small = if scene.view == View::Plan { 0.78 } else { SMALL } * magnified;
        let scale = (size[0] / sides[0]).max(size[1] / sides[1]).min(magnified);
        if whole.scale >= small || scale < SMALL * magnified {
            return whole;
        }
        let start = scene.nodes.first().map(|start| start.frame.centre()).unwrap_or_default();
        let offset = [(0, start.x), (1, start.y)].map(|(axis, start)| {
            let spare = size[axis] - sides[axis] * scale;
            if spare > 0.0 {
                spare / 2.0
            } else {
                (size[axis] / 2.0 - start * scale).clamp(spare, 0.0)
            }
        });
        Self { offset, scale }
    }

    /// The part of the scene that lies in a pane.
    pub fn seen(self, size: [f32; 2]) -> Frame {
        let [[x, y], [width, height]] =
            [self.offset.map(|offset| -offset), size].map(|pair| pair.map(|px| px / self.scale));
        Frame { x, y, width, height, radius: 0.0 }
    }

    /// Whether all of a scene, but for its margins, lies in a pane.
    pub fn holds(self, scene: &Scene, size: [f32; 2]) -> bool {
        let Frame { x, y, width, height, .. } = self.seen(size);
        x.max(y).max(scene.width - x - width).max(scene.height - y - height) <= MARGIN
    }

    /// Brings a point of the scene to the middle of a pane.
    pub fn centred_on(self, at: [f32; 2], size: [f32; 2]) -> Self {
        Self { offset: [0, 1].map(|axis| size[axis] / 2.0 - at[axis] * self.scale), ..self }
    }

    pub fn panned(self, [x, y]: [f32; 2]) -> Self {
        Self { offset: [self.offset[0] + x, self.offset[1] + y], ..self }
    }

    /// Zooms so that the pane's point `around` stays where it is.
    pub fn zoomed(self, factor: f32, around: [f32; 2]) -> Self {
        let scale = (self.scale * factor).clamp(SMALLEST, LARGEST);
        let moved =
            |axis: usize| around[axis] - (around[axis] - self.offset[axis]) * scale / self.scale;
        Self { offset: [moved(0), moved(1)], scale }
    }

    /// Where the middle of a frame is in the pane.
    pub fn place(self, frame: Frame) -> [f32; 2] {
        [
            self.offset[0] + (frame.x + frame.width / 2.0) * self.scale,
            self.offset[1] + (frame.y + frame.height / 2.0) * self.scale,
        ]
    }

    /// Brings a frame to the middle of the pane, unless it is in view and can be read.
    pub fn showing(self, frame: Frame, [width, height]: [f32; 2]) -> Option<Self> {
        let [x, y] = self.place(frame);
        let is_in_view = (0.0..width).contains(&x) && (0.0..height).contains(&y);
        let middle = [width / 2.0, height / 2.0];
        let centred = self.panned([middle[0] - x, middle[1] - y]);
        if self.scale < LEGIBLE {
            Some(centred.zoomed(READABLE / self.scale, middle))
        } else {
            (!is_in_view).then_some(centred)
        }
    }

    /// The part of the scene whose text can be read, if any. Text is most of what a large scene
    /// costs the browser, so only this part gets it.
    pub fn legible(self, size: [f32; 2]) -> Option<Region> {
        let cell = |axis: usize, at: f32| (at - self.offset[axis]) / self.scale / GRID;
        let [left, top] = [0, 1].map(|axis| cell(axis, 0.0).floor() * GRID);
        let [right, bottom] = [0, 1].map(|axis| cell(axis, size[axis]).ceil() * GRID);
        (self.scale >= LEGIBLE).then_some(Region([left, top, right, bottom]))
    }

    pub fn transform(self) -> String {
        format!("translate({:.1} {:.1}) scale({:.4})", self.offset[0], self.offset[1], self.scale)
    }
}
