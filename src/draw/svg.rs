//! A scene as an SVG file that stands alone.

use std::fmt::Write;

use super::palette::{FONT, PAPER, Paint, QUIET_INK};
use super::{
    Frame, Link, Marks, NAME_SIZE, NUMBER_SIZE, Node, NodeKind, Point, Scene, Tone, View, Width,
    cost_text, figure_width, text,
};
use crate::figures::{self, decimal};
use crate::model::Model;
use crate::solve::Answer;
use crate::words;

const CAPTION_LINE: f32 = 16.0;
const LEAST_WIDTH: f32 = 360.0;
/// A figure is never enlarged beyond this to fill its width, which gives names of 10 pt.
const LARGEST_SCALE: f32 = 1.1;
/// This gives numbers of 6 pt, the smallest type that publishers accept.
pub const SMALLEST_SCALE: f32 = 0.8;
/// The height of a page's text block for its width: 250 mm for 180.
pub const PAGE_SHAPE: f32 = 250.0 / 180.0;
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
        let mut across = scene.width.max(least);
        let caption = wrap(&scene.caption(model, answer, &tones.nodes), across - 20.0);
        let down = scene.height + caption.len() as f32 * CAPTION_LINE + 6.0;
        if let Some(width) = width {
            // A tall figure shrinks to stay on its page, as far as it can still be read.
            let readable = (width.pixels() / SMALLEST_SCALE).floor();
            across = across.max((down / PAGE_SHAPE).ceil().min(readable));
        }
        let extent = [across, down];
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
        for tone in [Tone::Muted, Tone::Receded, Tone::Plain, Tone::Backup, Tone::Chosen] {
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
            svg.node(model, scene.view, node, tone);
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
    fn caption(&self, model: &Model, answer: Option<&Answer>, tones: &[Tone]) -> String {
        let has = |tone| {
            let mut nodes = self.nodes.iter().zip(tones);
            nodes.any(|(node, &own)| node.kind == NodeKind::Service && own == tone)
        };
        let is_certain = |link: &Link| link.number.is_some() && link.value(model) == 1.0;
        let has_kind = |kind| self.nodes.iter().any(|node| node.kind == kind);
        let mut caption = String::new();
        if let Some(answer) = answer.filter(|_| self.view == View::Plan && !self.nodes.is_empty()) {
            caption += &summary(model, answer, &self.services);
        }
        if self.room.cost > 0.0 && !model.unit.is_empty() {
            let _ = write!(caption, "Costs are in {}. ", text::shorten(&model.unit, 200.0));
        }
        let key = [
            (has(Tone::Chosen), "Filled: chosen. "),
            (has(Tone::Backup), "Tinted: backup. "),
            (has(Tone::Muted), "Dotted: cannot run, or not needed. "),
            (has_kind(NodeKind::Cause), "Services with the same sign go down with that cause. "),
            (
                has_kind(NodeKind::Stack) && self.view != View::Plan,
                "A link to a grey backdrop is a link to every node on it. ",
            ),
            (self.links.iter().any(is_certain), "Links without a number are certain. "),
        ];
        let key = key.iter().filter(|(applies, _)| *applies);
        caption.extend(key.map(|(_, sentence)| *sentence));
        caption + &self.note
    }
}

/// What a block diagram is of, since it shows nothing that is not chosen.
fn summary(model: &Model, answer: &Answer, drawn: &[usize]) -> String {
    let mut outputs = drawn.iter().flat_map(|&service| &model.services[service].outputs);
    let is_uncertain = outputs.any(|output| output.probability.get() < 1.0);
    let rest = if is_uncertain { "; the chances of outputs are not shown" } else { "" };
    let services = words::count(answer.services.len(), "service");
    let cost = figures::cost(answer.cost, &model.unit);
    let cost = if model.has_costs() { format!(" at a cost of {cost}") } else { String::new() };
    let about = if answer.exact { "" } else { " (estimated)" };
    let chance = figures::percent(answer.probability, Some(model.alpha));
    format!(
        "{services}{cost}; chance of success {chance}{about}. Numbers are availabilities{rest}. "
    )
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
        let number = decimal(value);
        let width = figure_width(&number) + 1.0;
        let (x, y) = (at.x - width / 2.0, at.y - NUMBER_SIZE / 2.0);
        self.rect(Frame { x, y, width, height: NUMBER_SIZE, radius: 2.0 }, PAPER, "");
        self.text(at, &number, NUMBER_SIZE, ink);
    }

    fn node(&mut self, model: &Model, view: View, node: &Node, tone: Tone) {
        let paint = Paint::of_node(node.kind, tone);
        if node.kind == NodeKind::Stack {
            let outline = if view == View::Plan { stroke(&paint) } else { String::new() };
            self.rect(node.frame, paint.fill, &outline);
            return self.labels(node, paint.ink);
        }
        if node.kind == NodeKind::Junction || node.frame.width == 0.0 {
            return self.badges(node);
        }
        let title = escape(&node.title);
        let _ = if node.kind == NodeKind::Service && node.key.is_none() && node.number.is_some() {
            let chosen = tone >= Tone::Backup;
            write!(self.0, r#"<g data-service="{title}" data-chosen="{chosen}">"#)
        } else {
            write!(self.0, "<g>")
        };
        let _ = writeln!(self.0, "<title>{title}</title>");
        self.rect(node.frame, paint.fill, &stroke(&paint));
        self.labels(node, paint.ink);
        self.badges(node);
        if let Some(at) = node.cost {
            self.text(at, &cost_text(node.price(model), &model.unit), NUMBER_SIZE, paint.ink);
        }
        if let Some(at) = node.number {
            self.text(at, &decimal(node.value(model)), NUMBER_SIZE, paint.ink);
        }
        if let Some(at) = node.expand {
            self.circle(at, 6.0, QUIET_INK);
            self.text(at, "+", NUMBER_SIZE, QUIET_INK);
        }
        self.0 += "</g>\n";
    }

    fn labels(&mut self, node: &Node, ink: &str) {
        for label in &node.labels {
            self.text(label.at, &label.text, NAME_SIZE, ink);
        }
    }

    fn badges(&mut self, node: &Node) {
        for badge in &node.badges {
            let paint = Paint::of_badge(badge);
            self.rect(badge.frame, paint.fill, &stroke(&paint));
            self.text(badge.frame.centre(), &badge.text, NUMBER_SIZE, paint.ink);
        }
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
        let direction = if text::is_right_to_left(text) { r#" direction="rtl""# } else { "" };
        let _ = writeln!(
            self.0,
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{ink}"{direction}>{}</text>"#,
            escape(text)
        );
    }
}

fn stroke(paint: &Paint) -> String {
    let dashes = match paint.dashes {
        "" => String::new(),
        lengths => format!(r#" stroke-dasharray="{lengths}""#),
    };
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
