//! A line chart. Places are shares of the plot, so it fits any size without being measured.

use std::fmt::Write;

use yew::prelude::*;

use super::parts::group;

/// A label, and how far along its axis it stands, from 0 to 1.
pub type Tick = (f64, String);

pub struct Chart<'a> {
    /// What the axes show: across, then up.
    pub titles: [&'static str; 2],
    pub ticks: [Vec<Tick>; 2],
    pub line: &'a [[f64; 2]],
    /// A shaded polygon behind the line.
    pub band: &'a [[f64; 2]],
    /// A dashed line across.
    pub level: Tick,
}

impl Chart<'_> {
    /// `marks` are placed with [`at`].
    pub fn render(&self, marks: Vec<Html>) -> Html {
        let label = |class: &'static str, point: [f64; 2], text: &str| {
            html! { <span {class} style={at(point)}>{ text }</span> }
        };
        let mut parts = vec![html! {
            <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
                for (class, points) in [("band", self.band), ("curve", self.line)] { <path {class} d={path(points)} /> }
            </svg>
        }];
        let [across, up] = &self.ticks;
        parts.extend(across.iter().map(|(x, text)| label("across", [*x, 0.0], text)));
        parts.extend(up.iter().map(|(y, text)| label("up", [0.0, *y], text)));
        let class = if self.level.0 < 0.3 { "level low" } else { "level" };
        parts.push(label(class, [0.0, self.level.0], &self.level.1));
        parts.extend(marks);
        let [across, up] = self.titles;
        group(
            "chart",
            vec![
                label("title-up", [0.0; 2], up),
                group("plot", parts),
                label("title-across", [0.0; 2], across),
            ],
        )
    }
}

/// The style that puts something at a point of the plot.
pub fn at([x, y]: [f64; 2]) -> String {
    format!("--x:{x:.4};--y:{y:.4}")
}

fn path(points: &[[f64; 2]]) -> String {
    let mut path = String::new();
    for [x, y] in points {
        let command = if path.is_empty() { 'M' } else { 'L' };
        let _ = write!(path, "{command}{x:.4} {:.4}", 1.0 - y);
    }
    path
}
