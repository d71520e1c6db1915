//! The colours and strokes of exported drawings. No meaning rests on colour alone.

use super::{LinkKind, NodeKind, Tone};

pub const PAPER: &str = "#ffffff";
pub const INK: &str = "#1b2430";
pub const QUIET_INK: &str = "#5f6b7a";
pub const FONT: &str = "Helvetica, Arial, sans-serif";
const ACCENT: &str = "#1f5fbf";
const ACCENT_LINE: &str = "#4a7fd0";
const ACCENT_QUIET: &str = "#b4cbec";
const ACCENT_TINT: &str = "#e6eefa";
const GREY: &str = "#8793a3";
const PALE: &str = "#cdd3db";
const WARNING: &str = "#b3261e";

/// How to paint one node or link.
pub struct Paint {
    pub fill: &'static str,
    pub stroke: &'static str,
    pub width: f32,
    pub dashed: bool,
    pub ink: &'static str,
}

impl Paint {
    pub fn of_node(kind: NodeKind, tone: Tone) -> Self {
        let (fill, stroke, width, ink) = match (kind, tone) {
            (NodeKind::Stack, _) => ("#e2e7ee", "#e2e7ee", 0.0, INK),
            (NodeKind::Start | NodeKind::End, _) => (INK, INK, 1.0, INK),
            (NodeKind::Missing, _) => (PAPER, WARNING, 1.2, WARNING),
            (_, Tone::Receded) => (PAPER, PALE, 1.0, QUIET_INK),
            (_, Tone::Plain) => (PAPER, GREY, 1.0, INK),
            (NodeKind::Service, Tone::Chosen) => (ACCENT, ACCENT, 1.0, PAPER),
            (NodeKind::Service, Tone::Backup) => (ACCENT_TINT, ACCENT, 1.6, INK),
            _ => (PAPER, ACCENT_LINE, 1.1, INK),
        };
        let dashed = kind == NodeKind::Missing;
        Self { fill, stroke, width, dashed, ink }
    }

    pub fn of_link(kind: LinkKind, tone: Tone) -> Self {
        let (stroke, width, ink) = match (kind, tone) {
            (LinkKind::Terminal, Tone::Receded | Tone::Plain) | (_, Tone::Receded) => {
                (PALE, 0.9, QUIET_INK)
            }
            (LinkKind::Terminal, _) => (ACCENT_QUIET, 1.0, INK),
            (_, Tone::Plain) => (GREY, 1.0, INK),
            (_, Tone::Backup) => (ACCENT_LINE, 1.0, INK),
            (_, Tone::Chosen) => (ACCENT_LINE, 1.5, INK),
        };
        let dashed = kind == LinkKind::Feedback;
        Self { fill: stroke, stroke, width, dashed, ink }
    }
}
