//! The trade-off curve as an SVG file that stands alone, and reads in greyscale.

use std::fmt::Write;

use super::chart::path;
use super::curve::{Curve, Standing};
use crate::draw::escape;
use crate::explain::TradeOffPoint;
use crate::model::Model;

/// With type of 12 px, this is still over 6 pt in a column of 85 mm.
const WIDTH: f64 = 460.0;
const HEIGHT: f64 = 300.0;
/// The plot's edges. The left one follows the labels.
const TOP: f64 = 32.0;
const RIGHT: f64 = WIDTH - 24.0;
const BOTTOM: f64 = HEIGHT - 44.0;
/// No less than a digit's width.
const LETTER: f64 = 6.7;
const INK: &str = "#1b2430";
const ACCENT: &str = "#1f5fbf";

pub fn to_svg(model: &Model, points: &[TradeOffPoint]) -> String {
    let Curve { chart, places } = Curve::new(model, points);
    let left = 32.0 + LETTER * chart.longest_label() as f64;
    let place = |[x, y]: [f64; 2]| [left + x * (RIGHT - left), BOTTOM + y * (TOP - BOTTOM)];
    let [across, up] = &chart.titles;
    let title = if model.title.is_empty() { "Trade-off" } else { &model.title };
    let mut svg = Svg(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         viewBox=\"0 0 {WIDTH} {HEIGHT}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" \
         fill=\"{INK}\">\n<title>{}</title>\n<rect width=\"{WIDTH}\" height=\"{HEIGHT}\" fill=\"#fff\"/>\n",
        escape(title)
    ));
    for (y, label) in &chart.ticks[1] {
        svg.line(&path(&[[0.0, *y], [1.0, *y]], place), "#e0e4ea", "");
        svg.text([left - 6.0, place([0.0, *y])[1] + 4.0], "end", label);
    }
    for (x, label) in &chart.ticks[0] {
        let [x, _] = place([*x, 0.0]);
        svg.line(&format!("M{x:.1} {BOTTOM}v4"), INK, "");
        svg.text([x, BOTTOM + 17.0], "middle", label);
    }
    svg.line(&path(&[[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]], place), INK, "");
    svg.text([left.midpoint(RIGHT), HEIGHT - 8.0], "middle", across);
    let _ = writeln!(svg.0, "<g transform=\"rotate(-90)\">");
    svg.text([-TOP.midpoint(BOTTOM), 15.0], "middle", up);
    svg.0 += "</g>\n";

    let (level, label) = &chart.level;
    svg.line(&path(&[[0.0, *level], [1.0, *level]], place), INK, " stroke-dasharray=\"5 3\"");
    let beside = if chart.is_level_low() { -5.0 } else { 14.0 };
    svg.text([RIGHT, place([0.0, *level])[1] + beside], "end", label);
    svg.line(&path(&chart.line, place), ACCENT, " stroke-width=\"1.5\"");
    let radius = if points.len() > 30 { 2.2 } else { 4.0 };
    for (point, &at) in points.iter().zip(&places) {
        svg.mark(place(at), radius, Standing::of(point));
    }
    let mut x = left + 4.0;
    for standing in Standing::among(points) {
        svg.mark([x, 13.0], 4.0, standing);
        svg.text([x + 10.0, 17.0], "start", standing.words());
        x += 28.0 + 5.5 * standing.words().len() as f64;
    }
    svg.0 + "</svg>\n"
}

struct Svg(String);

impl Svg {
    fn line(&mut self, data: &str, colour: &str, more: &str) {
        let _ = writeln!(self.0, r#"<path d="{data}" fill="none" stroke="{colour}"{more}/>"#);
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, text: &str) {
        let text = escape(text);
        let _ =
            writeln!(self.0, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#);
    }

    fn mark(&mut self, [x, y]: [f64; 2], radius: f64, standing: Standing) {
        let _ = if standing == Standing::Proved {
            writeln!(self.0, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{ACCENT}"/>"#)
        } else {
            let r = radius + 1.0;
            let dots = if standing == Standing::Estimated { "1.5 1" } else { "none" };
            writeln!(
                self.0,
                r##"<path d="M{x:.1} {y:.1}m0 -{r}l{r} {r}l-{r} {r}l-{r} -{r}z" fill="#fff" stroke="{ACCENT}" stroke-width="1.5" stroke-dasharray="{dots}"/>"##
            )
        };
    }
}
