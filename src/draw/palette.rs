//! The colours and strokes of exported drawings. No meaning rests on colour alone.

use super::{Badge, LinkKind, NodeKind, Tone};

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
/// Light enough for dark letters, and to stand out on a chosen service.
const CAUSES: [&str; 6] = ["#ffd98a", "#b5eac2", "#ffc7dc", "#dccdff", "#aee8f0", "#e6dcc3"];

/// How to paint one node or link.
pub struct Paint {
    pub fill: &'static str,
    pub stroke: &'static str,
    pub width: f32,
    /// The lengths of dashes and gaps, or nothing for a whole line.
    pub dashes: &'static str,
    pub ink: &'static str,
}

impl Paint {
    pub fn of_node(kind: NodeKind, tone: Tone) -> Self {
        let (fill, stroke, width, ink) = match (kind, tone) {
            (NodeKind::Stack, _) => ("#e2e7ee", GREY, 0.8, INK),
            (NodeKind::Start | NodeKind::End, _) => (INK, INK, 1.0, INK),
            (NodeKind::Missing, _) => (PAPER, WARNING, 1.2, WARNING),
            (_, Tone::Muted) => (PAPER, GREY, 1.0, QUIET_INK),
            (_, Tone::Receded) => (PAPER, PALE, 1.0, QUIET_INK),
            (_, Tone::Plain) => (PAPER, GREY, 1.0, INK),
            (NodeKind::Service, Tone::Chosen) => (ACCENT, ACCENT, 1.0, PAPER),
            (NodeKind::Service, Tone::Backup) => (ACCENT_TINT, ACCENT, 1.6, INK),
            _ => (PAPER, ACCENT_LINE, 1.1, INK),
        };
        let dashes = match (kind, tone) {
            (NodeKind::Missing, _) => "4 3",
            (_, Tone::Muted) => "1.5 2.5",
            _ => "",
        };
        Self { fill, stroke, width, dashes, ink }
    }

    pub fn of_badge(badge: &Badge) -> Self {
        Self { fill: badge.fill(), stroke: INK, width: 0.5, dashes: "", ink: INK }
    }

    pub fn of_link(kind: LinkKind, tone: Tone) -> Self {
        let (stroke, width, ink) = match (kind, tone) {
            (_, Tone::Muted) => (GREY, 0.9, QUIET_INK),
            (LinkKind::Terminal, Tone::Receded | Tone::Plain) | (_, Tone::Receded) => {
                (PALE, 0.9, QUIET_INK)
            }
            (LinkKind::Terminal, _) => (ACCENT_QUIET, 1.0, INK),
            (_, Tone::Plain) => (GREY, 1.0, INK),
            (_, Tone::Backup) => (ACCENT_LINE, 1.0, INK),
            (_, Tone::Chosen) => (ACCENT_LINE, 1.5, INK),
        };
        let dashes = match (kind, tone) {
            (LinkKind::Feedback, _) => "4 3",
            (_, Tone::Muted) => "1.5 2.5",
            _ => "",
        };
        Self { fill: stroke, stroke, width, dashes, ink }
    }
}

impl Badge {
    /// The colour of its plate, which is the same in a dark page.
    pub fn fill(&self) -> &'static str {
        self.cause.map_or(PAPER, |cause| CAUSES[cause % CAUSES.len()])
    }
}
