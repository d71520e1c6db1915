//! A line chart. Places are shares of the plot, so it fits any size without being measured.

use std::fmt::Write;

use yew::prelude::*;

use super::parts::group;

/// A label, and how far along its axis it stands, from 0 to 1.
pub type Tick = (f64, String);

pub struct Chart {
    /// What the axes show: across, then up.
    pub titles: [String; 2],
    pub ticks: [Vec<Tick>; 2],
    pub line: Vec<[f64; 2]>,
    /// A shaded polygon behind the line.
    pub band: Vec<[f64; 2]>,
    /// A dashed line across.
    pub level: Tick,
}

impl Chart {
    /// `marks` are placed with [`at`].
    pub fn render(&self, marks: Vec<Html>) -> Html {
        let label = |class: &'static str, point: [f64; 2], text: &str| {
            html! { <span {class} style={at(point)}>{ text }</span> }
        };
        let mut parts = vec![html! {
            <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
                for (class, points) in [("band", &self.band), ("curve", &self.line)] {
                    <path {class} d={path(points, |[x, y]| [x, 1.0 - y])} />
                }
            </svg>
        }];
        let [across, up] = &self.ticks;
        parts.extend(across.iter().map(|(x, text)| label("across", [*x, 0.0], text)));
        parts.extend(up.iter().map(|(y, text)| label("up", [0.0, *y], text)));
        let class = if self.is_level_low() { "level low" } else { "level" };
        parts.push(label(class, [0.0, self.level.0], &self.level.1));
        parts.extend(marks);
        html! {
            <div class="chart" style={format!("--letters:{}", self.longest_label())}>
                <span class="title-up">{ &self.titles[1] }</span>
                { group("plot", parts) }
                <span class="title-across" dir="auto">{ &self.titles[0] }</span>
            </div>
        }
    }

    /// The letters that the vertical axis needs room for.
    pub fn longest_label(&self) -> usize {
        self.ticks[1].iter().map(|tick| tick.1.len()).max().unwrap_or(0)
    }

    /// Whether the dashed line's label stands above it, for lack of room below.
    pub fn is_level_low(&self) -> bool {
        self.level.0 < 0.3
    }
}

/// The style that puts something at a point of the plot.
pub fn at([x, y]: [f64; 2]) -> String {
    format!("--x:{x:.4};--y:{y:.4}")
}

/// SVG path data through some points, each put in its place.
pub fn path(points: &[[f64; 2]], place: impl Fn([f64; 2]) -> [f64; 2]) -> String {
    let mut path = String::new();
    for [x, y] in points.iter().copied().map(place) {
        let command = if path.is_empty() { 'M' } else { 'L' };
        let _ = write!(path, "{command}{x:.4} {y:.4}");
    }
    path
}
