//! Drawings as files.

use serde::{Deserialize, Serialize};

use super::svg::{PAGE_SHAPE, SMALLEST_SCALE, Sheet};
use super::width::PIXELS_PER_MM;
use super::{Direction, NetworkView, Request, Scene, View, Width, scene};
use crate::model::Model;
use crate::network::{Network, TooManyLinks};
use crate::solve::Answer;

/// The room that a figure aims for when it is given no width, in pixels.
const SCREEN: [f32; 2] = [1080.0, 700.0];
/// The share of a page's height that is left for the caption.
const CAPTION_SHARE: f32 = 0.07;
/// The smallest type that publishers accept.
const LEAST_POINTS: f32 = 6.0;
const POINTS_PER_PIXEL: f32 = 0.75;

/// A kind of file to export.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A picture that stands alone.
    #[default]
    Svg,
    /// A graph for Graphviz.
    Dot,
}

/// What to export, and at what size.
///
/// ```
/// use composure::{Diagram, Figure};
///
/// # let model = composure::Model::default();
/// # let answer = composure::solve(&model, &Default::default(), std::time::Duration::MAX);
/// let mut figure = Figure::new(Diagram::Plan);
/// figure.width = Some("180mm".parse()?);
/// let rendering = figure.draw(&model, Some(&answer))?;
/// assert!(rendering.content.contains(r#"width="180mm""#) && rendering.smallest_type_pt >= 6.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Figure {
    /// Which drawing.
    pub view: View,
    /// The kind of file.
    pub format: Format,
    /// The way it runs. Without one, it takes the way that suits its width.
    pub direction: Option<Direction>,
    /// The width of the picture, which is then laid out for an upright page of that width.
    /// Without one, it has the size that suits its type.
    pub width: Option<Width>,
}

/// A figure that has been drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rendering {
    /// The text of the file.
    pub content: String,
    /// The width and height of the SVG in millimetres. Graphviz sizes a DOT file itself.
    pub size_mm: [f32; 2],
    /// The size in points of the smallest type in the SVG.
    pub smallest_type_pt: f32,
}

impl Figure {
    /// A view as SVG, at its own size.
    pub fn new(view: impl Into<View>) -> Self {
        Self { view: view.into(), ..Self::default() }
    }

    /// Draws a model, with the answer marked if there is one. A block diagram needs one.
    ///
    /// # Errors
    /// If subtypes give the network too many links.
    pub fn draw(&self, model: &Model, answer: Option<&Answer>) -> Result<Rendering, TooManyLinks> {
        Ok(self.render(&self.scene(model, &Network::new(model)?, answer), model, answer))
    }

    pub(crate) fn scene(&self, model: &Model, network: &Network, answer: Option<&Answer>) -> Scene {
        let mut request = match answer {
            Some(answer) => Request::for_answer(self.view, model, answer),
            None => Request::new(self.view, Vec::new()),
        };
        request.direction = self.direction;
        request.pane = match (self.width, self.direction) {
            (Some(width), _) => {
                [1.0, PAGE_SHAPE * (1.0 - CAPTION_SHARE)].map(|share| share * width.pixels())
            }
            (None, direction) => direction.unwrap_or_default().orient(SCREEN),
        };
        // A figure that runs right takes less of a page, so it does while it can be read.
        let right = Request { direction: Some(Direction::Right), ..request.clone() };
        let right = (self.width.is_some() && self.direction.is_none())
            .then(|| scene(model, network, &right))
            .filter(|right| right.scale_in(request.pane) >= SMALLEST_SCALE);
        right.unwrap_or_else(|| scene(model, network, &request))
    }

    pub(crate) fn render(
        &self,
        scene: &Scene,
        model: &Model,
        answer: Option<&Answer>,
    ) -> Rendering {
        let sheet = Sheet::new(scene, model, answer, self.width);
        Rendering {
            size_mm: sheet.size().map(|pixels| pixels / PIXELS_PER_MM),
            smallest_type_pt: sheet.smallest_type() * POINTS_PER_PIXEL,
            content: match self.format {
                Format::Svg => sheet.to_svg(),
                Format::Dot => scene.to_dot(model, answer),
            },
        }
    }
}

impl Rendering {
    /// A sentence to show if the type is too small to print.
    pub fn warning(&self) -> Option<String> {
        let points = (self.smallest_type_pt * 10.0).floor() / 10.0;
        (points < LEAST_POINTS).then(|| {
            format!(
                "The smallest type is {points} pt. A greater width, the other direction or the \
                 block diagram may be easier to read."
            )
        })
    }
}

/// One network of a model as a file, with the answer marked if there is one. A [`Figure`] also
/// takes the block diagram, a direction and a width.
///
/// # Errors
/// If subtypes give the network too many links.
pub fn export(
    model: &Model,
    answer: Option<&Answer>,
    view: NetworkView,
    format: Format,
) -> Result<String, TooManyLinks> {
    Ok(Figure { format, ..Figure::new(view) }.draw(model, answer)?.content)
}
