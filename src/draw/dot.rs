//! A scene in Graphviz's DOT language, for those who want to lay it out or restyle it themselves.

use std::fmt::Write;

use super::palette::Paint;
use super::{Link, LinkKind, NodeKind, Scene, Tone, number_text};
use crate::model::Model;
use crate::solve::Answer;

impl Scene {
    /// The same nodes, links and layers, with whole names and with stacks taken apart.
    pub fn to_dot(&self, model: &Model, answer: Option<&Answer>) -> String {
        let tones = self.emphasis(model, answer);
        let mut dot = format!(
            "digraph {} {{\n  graph [rankdir=LR, fontname=Helvetica, fontsize=11, label={}];\n  \
             node [fontname=Helvetica, fontsize=12, height=0.25];\n  \
             edge [fontname=Helvetica, fontsize=10, arrowsize=0.6];\n",
            quote(&self.title(model)),
            quote(&self.note),
        );
        let mut place = 0;
        for layer in self.nodes.chunk_by(|a, b| a.layer == b.layer) {
            dot += "  {\n    rank=same;\n";
            for node in layer {
                let tone = tones.nodes[place];
                place += 1;
                let (shape, label) = match node.kind {
                    NodeKind::Stack => continue,
                    NodeKind::Start | NodeKind::End | NodeKind::Dummy => {
                        ("point, width=0.12, height=0.12", node.title.clone())
                    }
                    NodeKind::Service => {
                        let number = number_text(node.value(model));
                        ("box, style=\"filled,rounded\"", format!("{}\n{number}", node.title))
                    }
                    NodeKind::Parameter => ("box", node.title.clone()),
                    NodeKind::Missing => ("box, style=dashed", node.title.clone()),
                };
                let Paint { fill, stroke, ink, .. } = Paint::of_node(node.kind, tone);
                let _ = writeln!(
                    dot,
                    r#"    n{} [label={}, shape={shape}, color="{stroke}", fillcolor="{fill}", fontcolor="{ink}"];"#,
                    place - 1,
                    quote(&label),
                );
            }
            dot += "  }\n";
        }
        for (link, &tone) in self.links.iter().zip(&tones.links) {
            for from in self.members_or_self(link.from) {
                for to in self.members_or_self(link.to) {
                    let style = style(model, link, tone.min(tones.nodes[to]));
                    let _ = writeln!(dot, "  n{from} -> n{to} [{style}];");
                }
            }
        }
        dot + "}\n"
    }

    fn members_or_self(&self, node: usize) -> std::ops::RangeInclusive<usize> {
        let members = self.nodes[node].members();
        node + members.min(1)..=node + members
    }
}

fn style(model: &Model, link: &Link, tone: Tone) -> String {
    let Paint { stroke, width, .. } = Paint::of_link(link.kind, tone);
    let mut style = format!("color=\"{stroke}\", penwidth={width}");
    if link.value(model) < 1.0 {
        let _ = write!(style, ", label={}", quote(&number_text(link.value(model))));
    }
    if link.kind == LinkKind::Feedback {
        style += ", style=dashed, constraint=false";
    }
    style
}

/// Graphviz reads backslashes and HTML entities inside labels.
fn quote(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.replace('\n', r"\n").replace(char::is_control, " "))
}
