//! A scene as an SVG file that stands alone.

use std::fmt::Write;

use super::palette::{FONT, PAPER, Paint, QUIET_INK};
use super::{
    Frame, Link, Marks, NAME_SIZE, NUMBER_ROOM, NUMBER_SIZE, Node, NodeKind, Point, Scene, Tone,
    Width, number_text, text,
};
use crate::model::Model;
use crate::solve::Answer;

const CAPTION_LINE: f32 = 16.0;
const LEAST_WIDTH: f32 = 360.0;
/// A figure is never enlarged beyond this to fill its width, which gives names of 10 pt.
const LARGEST_SCALE: f32 = 1.1;
const CAPTION_SIZE: f32 = 11.0;

/// A scene with its caption, at a size.
pub struct Sheet<'a> {
    scene: &'a Scene,
    model: &'a Model,
    answer: Option<&'a Answer>,
    tones: Marks<Tone>,
    caption: Vec<String>,
    /// The width and height, in the scene's units.
    extent: [f32; 2],
    width: Option<Width>,
}

impl<'a> Sheet<'a> {
    pub fn new(
        scene: &'a Scene,
        model: &'a Model,
        answer: Option<&'a Answer>,
        width: Option<Width>,
    ) -> Self {
        let tones = scene.emphasis(model, answer);
        let least = width.map_or(LEAST_WIDTH, |width| (width.pixels() / LARGEST_SCALE).ceil());
        let across = scene.width.max(least);
        let caption = wrap(&scene.caption(model, &tones.nodes), across - 20.0);
        let extent = [across, scene.height + caption.len() as f32 * CAPTION_LINE + 6.0];
        Self { scene, model, answer, tones, caption, extent, width }
    }

    fn scale(&self) -> f32 {
        self.width.map_or(1.0, |width| width.pixels() / self.extent[0])
    }

    /// The width and height in pixels.
    pub fn size(&self) -> [f32; 2] {
        self.extent.map(|length| length * self.scale())
    }

    /// The least font size in pixels.
    pub fn smallest_type(&self) -> f32 {
        NUMBER_SIZE * self.scale()
    }

    /// Plain SVG: explicit size and colours, and no style sheet.
    pub fn to_svg(&self) -> String {
        let Self { scene, model, ref tones, extent: [across, down], .. } = *self;
        let [width, height] = match self.width {
            Some(width) => [width.to_string(), width.in_same_unit(self.size()[1])],
            None => self.extent.map(|length| length.to_string()),
        };
        let mut svg = Svg(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" data-view=\"{}\" role=\"img\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {across} {down}\" \
             font-family=\"{FONT}\" font-size=\"{NAME_SIZE}\" text-anchor=\"middle\">\n\
             <title>{}</title>\n<desc>{}</desc>\n\
             <rect width=\"{across}\" height=\"{down}\" fill=\"{PAPER}\"/>\n\
             <g transform=\"translate({:.1} 0)\">\n",
            scene.view.name(),
            escape(&scene.title(model)),
            escape(&scene.describe(model, self.answer).join("\n")),
            (across - scene.width) / 2.0,
        ));
        for tone in [Tone::Receded, Tone::Plain, Tone::Backup, Tone::Chosen] {
            for (link, _) in scene.links.iter().zip(&tones.links).filter(|(_, t)| **t == tone) {
                svg.link(link, &Paint::of_link(link.kind, tone));
            }
        }
        for (link, &tone) in scene.links.iter().zip(&tones.links) {
            if let Some(at) = link.number.filter(|_| link.value(model) < 1.0) {
                svg.link_number(at, link.value(model), Paint::of_link(link.kind, tone).ink);
            }
        }
        for (node, &tone) in scene.nodes.iter().zip(&tones.nodes) {
            svg.node(model, node, tone);
        }
        svg.0 += "</g>\n";
        for (row, line) in self.caption.iter().enumerate() {
            let y = scene.height + (row as f32 + 0.75) * CAPTION_LINE;
            let _ = writeln!(
                svg.0,
                r#"<text x="10" y="{y}" font-size="{CAPTION_SIZE}" text-anchor="start" fill="{QUIET_INK}">{}</text>"#,
                escape(line)
            );
        }
        svg.0 + "</svg>\n"
    }
}

impl Scene {
    fn caption(&self, model: &Model, tones: &[Tone]) -> String {
        let has = |tone| {
            let mut nodes = self.nodes.iter().zip(tones);
            nodes.any(|(node, &own)| node.kind == NodeKind::Service && own == tone)
        };
        let is_certain = |link: &Link| link.number.is_some() && link.value(model) == 1.0;
        let key = [
            (has(Tone::Chosen), "Filled: chosen. "),
            (has(Tone::Backup), "Tinted: backup. "),
            (
                self.nodes.iter().any(|node| node.kind == NodeKind::Stack),
                "A link to a grey backdrop is a link to every node on it. ",
            ),
            (self.links.iter().any(is_certain), "Links without a number are certain. "),
        ];
        let key = key.iter().filter(|(applies, _)| *applies);
        key.map(|(_, sentence)| *sentence).collect::<String>() + &self.note
    }
}

struct Svg(String);

impl Svg {
    fn link(&mut self, link: &Link, paint: &Paint) {
        let _ = writeln!(self.0, r#"<path d="{}" fill="none"{}/>"#, link.path(), stroke(paint));
        if let Some(arrow) = link.arrow() {
            let _ = writeln!(self.0, r#"<path d="{arrow}" fill="{}"/>"#, paint.fill);
        }
        for &dummy in &link.dummies {
            self.circle(dummy, 2.5, paint.stroke);
        }
    }

    fn link_number(&mut self, at: Point, value: f64, ink: &str) {
        let number = number_text(value);
        let width = (text::width(&number) * NUMBER_SIZE / NAME_SIZE + 2.0).min(NUMBER_ROOM[0]);
        let (x, y) = (at.x - width / 2.0, at.y - NUMBER_SIZE / 2.0);
        self.rect(Frame { x, y, width, height: NUMBER_SIZE, radius: 2.0 }, PAPER, "");
        self.text(at, &number, NUMBER_SIZE, ink);
    }

    fn node(&mut self, model: &Model, node: &Node, tone: Tone) {
        let paint = Paint::of_node(node.kind, tone);
        if node.kind == NodeKind::Stack {
            return self.rect(node.frame, paint.fill, "");
        }
        let title = escape(&node.title);
        let _ = if node.kind == NodeKind::Service && node.key.is_none() {
            let chosen = tone >= Tone::Backup;
            write!(self.0, r#"<g data-service="{title}" data-chosen="{chosen}">"#)
        } else {
            write!(self.0, "<g>")
        };
        let _ = writeln!(self.0, "<title>{title}</title>");
        self.rect(node.frame, paint.fill, &stroke(&paint));
        for label in &node.labels {
            self.text(label.at, &label.text, NAME_SIZE, paint.ink);
        }
        if let Some(at) = node.number {
            self.text(at, &number_text(node.value(model)), NUMBER_SIZE, paint.ink);
        }
        if let Some(at) = node.expand {
            self.circle(at, 6.0, QUIET_INK);
            self.text(at, "+", NUMBER_SIZE, QUIET_INK);
        }
        self.0 += "</g>\n";
    }

    fn rect(&mut self, frame: Frame, fill: &str, stroke: &str) {
        let Frame { x, y, width, height, radius } = frame;
        let _ = writeln!(
            self.0,
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}" fill="{fill}"{stroke}/>"#
        );
    }

    fn circle(&mut self, Point { x, y }: Point, radius: f32, stroke: &str) {
        let _ = writeln!(
            self.0,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{PAPER}" stroke="{stroke}"/>"#
        );
    }

    fn text(&mut self, Point { x, y }: Point, text: &str, size: f32, ink: &str) {
        // Not every renderer knows `dominant-baseline`.
        let y = y + size * 0.35;
        let _ = writeln!(
            self.0,
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{ink}">{}</text>"#,
            escape(text)
        );
    }
}

fn stroke(paint: &Paint) -> String {
    let dashes = if paint.dashed { r#" stroke-dasharray="4 3""# } else { "" };
    format!(r#" stroke="{}" stroke-width="{}"{dashes}"#, paint.stroke, paint.width)
}

fn wrap(sentences: &str, room: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentences.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text::width(line) + text::width(word) < room => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// Text as XML content or a quoted attribute. What XML cannot hold is marked as replaced.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\n' | '\t' => escaped.push(letter),
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(letter),
        }
    }
    escaped
}
