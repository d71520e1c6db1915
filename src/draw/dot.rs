//! A scene in Graphviz's DOT language, for those who want to lay it out or restyle it themselves.

use std::fmt::Write;

use super::palette::Paint;
use super::{Direction, Link, LinkKind, Node, NodeKind, Scene, Tone, View, cost_text};
use crate::figures::decimal;
use crate::model::Model;
use crate::solve::Answer;

/// Graphviz refuses a string of over 16,384 bytes, and a character may be escaped to five.
const MOST_CHARACTERS: usize = 3_000;
/// It also refuses a drawing in which a label is too wide.
const LINE_LENGTH: usize = 100;

impl Scene {
    /// The same nodes, links and layers, with whole names and with stacks taken apart.
    pub fn to_dot(&self, model: &Model, answer: Option<&Answer>) -> String {
        let tones = self.emphasis(model, answer);
        let mut dot = format!(
            "digraph {} {{\n  graph [rankdir={}, fontname=Helvetica, fontsize=11, label={}];\n  \
             node [fontname=Helvetica, fontsize=12, height=0.25];\n  \
             edge [fontname=Helvetica, fontsize=10, arrowsize=0.6];\n",
            quote(&self.title(model)),
            if self.direction == Direction::Down { "TB" } else { "LR" },
            quote(&self.note),
        );
        let (mut place, mut unlisted) = (0, 0);
        for layer in self.nodes.chunk_by(|a, b| a.layer == b.layer) {
            dot += if self.view == View::Plan { "  {\n" } else { "  {\n    rank=same;\n" };
            for node in layer {
                if let Some(look) =
                    Self::look(model, node, tones.nodes[place]).filter(|_| place >= unlisted)
                {
                    let _ = writeln!(dot, "    n{place} [{look}];");
                }
                place += 1;
                // A box with a heading is one node, which lists its members.
                if !node.labels.is_empty() {
                    unlisted = unlisted.max(place + node.members);
                }
            }
            dot += "  }\n";
        }
        for (link, &tone) in self.links.iter().zip(&tones.links) {
            for from in self.members_or_self(link.from) {
                for to in self.members_or_self(link.to) {
                    let style =
                        style(model, link, tone.min(tones.nodes[from]).min(tones.nodes[to]));
                    let _ = writeln!(dot, "  n{from} -> n{to} [{style}];");
                }
            }
        }
        dot + "}\n"
    }

    /// The attributes of a node, unless it is left out.
    fn look(model: &Model, node: &Node, tone: Tone) -> Option<String> {
        let mut lines = vec![node.title.clone()];
        lines.extend(node.number.map(|_| decimal(node.value(model))));
        lines.extend(node.cost.map(|_| cost_text(node.price(model), &model.unit)));
        if node.kind == NodeKind::Service {
            let quorum = node.badges.iter().filter(|badge| badge.text.contains(" of "));
            lines.extend(quorum.map(|badge| badge.text.clone()));
            let causes = node.causes.iter().map(|&cause| &model.causes[cause].name);
            lines.extend(causes.map(|name| format!("on {name}")));
        }
        let shape = match node.kind {
            NodeKind::Stack if node.labels.is_empty() => return None,
            NodeKind::Stack => {
                let names =
                    node.services.iter().map(|&service| model.services[service].name.clone());
                lines.extend(names);
                "box"
            }
            NodeKind::Junction if !node.badges.is_empty() => "plaintext",
            NodeKind::Junction => "point, width=0.02, height=0.02",
            NodeKind::Start | NodeKind::End | NodeKind::Dummy => "point, width=0.12, height=0.12",
            NodeKind::Service if tone == Tone::Muted => "box, style=\"dotted,rounded\"",
            NodeKind::Service => "box, style=\"filled,rounded\"",
            NodeKind::Parameter => "box",
            NodeKind::Missing => "box, style=dashed",
            NodeKind::Cause => "note",
        };
        let Paint { fill, stroke, ink, .. } = Paint::of_node(node.kind, tone);
        let label = quote(&lines.join("\n"));
        Some(format!(
            r#"label={label}, shape={shape}, color="{stroke}", fillcolor="{fill}", fontcolor="{ink}""#
        ))
    }

    fn members_or_self(&self, node: usize) -> std::ops::RangeInclusive<usize> {
        let members = if self.nodes[node].labels.is_empty() { self.nodes[node].members } else { 0 };
        node + members.min(1)..=node + members
    }
}

fn style(model: &Model, link: &Link, tone: Tone) -> String {
    let Paint { stroke, width, .. } = Paint::of_link(link.kind, tone);
    let mut style = format!("color=\"{stroke}\", penwidth={width}");
    if link.value(model) < 1.0 {
        let _ = write!(style, ", label={}", quote(&decimal(link.value(model))));
    }
    if link.kind == LinkKind::Feedback {
        style += ", style=dashed, constraint=false";
    }
    style
}

/// A label of a size that Graphviz accepts. It reads backslashes and HTML entities inside one.
fn quote(text: &str) -> String {
    let (mut quoted, mut column) = (String::from('"'), 0);
    let mut letters = text.chars();
    for letter in letters.by_ref().take(MOST_CHARACTERS) {
        if column >= LINE_LENGTH && letter != '\n' && (letter == ' ' || column >= 2 * LINE_LENGTH) {
            quoted += r"\n";
            column = 0;
        }
        column = if letter == '\n' { 0 } else { column + 1 };
        match letter {
            '\\' => quoted += r"\\",
            '"' => quoted += "\\\"",
            '&' => quoted += "&amp;",
            '\n' => quoted += r"\n",
            _ => quoted.push(if letter.is_control() { ' ' } else { letter }),
        }
    }
    quoted + if letters.next().is_some() { "…\"" } else { "\"" }
}
