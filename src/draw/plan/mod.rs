//! The answer as a reliability block diagram: it succeeds if a way through the blocks works.

mod boxes;
mod fold;
mod formula;
mod groups;
mod structure;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use super::causes::Signs;
use super::{Direction, Node, NodeKind, Request, Room, Scene};
use crate::model::Model;
use crate::network::{Layers, Network};
use crate::words::{count, list};
use boxes::Boxes;
use fold::{Assembly, Folder, Shape};
use structure::Block;

const MARGIN: f32 = 10.0;
/// A diagram is folded no more than it takes to reach this scale in its pane.
const LARGE_ENOUGH: f32 = 1.0;
/// A diagram that would have to shrink below this is folded for this scale, and scrolled.
pub const SMALLEST: f32 = 0.803;
const FOLDINGS: u8 = 12;
const MOST_NAMES: usize = 12;

pub fn draw(model: &Model, network: &Network, request: &Request, direction: Direction) -> Scene {
    let relevant: Vec<_> = request.chosen.iter().filter_map(|&index| network.find(index)).collect();
    let layers = Layers::new(network, &relevant);
    if !layers.reach_the_end() {
        return Scene::empty("There is no answer to draw.", true);
    }
    let mut scene = Scene { direction, partial: true, ..Scene::default() };
    scene.services.extend(request.chosen.iter().filter(|&&index| index < model.services.len()));
    scene.room = Room::for_services(model, &scene.services);
    let signs = Signs::new(model);
    let boxes = Boxes::new(model, &signs, &scene.services, scene.room, request.pane[0] * 0.85);

    let terminal = |kind, title| Shape::Nodes(vec![Node::dot(kind, 0, title)]);
    let mut line = vec![terminal(NodeKind::Start, "Start")];
    let mut idle = Vec::new();
    if let Some(steps) = structure::steps(&layers, &request.backups) {
        line.extend(steps.iter().map(|step| boxes.shape(step)));
        let drawn: FxHashSet<usize> = steps.iter().flat_map(Block::services).collect();
        idle.extend(scene.services.iter().filter(|service| !drawn.contains(service)));
        explain(&mut scene, model, &steps);
    } else {
        let in_order: Vec<usize> = layers.services.iter().map(|&s| network[s].index).collect();
        let size = count(scene.services.len(), "service");
        line.push(boxes.list("In order of execution", &in_order));
        scene.add_note(&format!(
            "Too large to draw in series and parallel: {size} stand in one box."
        ));
    }
    line.push(terminal(NodeKind::End, "End"));

    let folder = Folder(direction);
    let aside = (!idle.is_empty()).then(|| boxes.list("Also chosen", &idle));
    let mut whole = fold(folder, &Shape::Series(line), direction.orient(request.pane));
    if let Some(aside) = aside {
        let below = [MARGIN, whole.size[1] + 2.0 * MARGIN];
        folder.add(&mut whole, folder.assemble(&aside, f32::MAX), below);
    }
    [scene.width, scene.height] = direction.orient(whole.size).map(|side| (side + MARGIN).ceil());
    (scene.nodes, scene.links) = (whole.nodes, whole.links);
    scene.hidden = network.services.len() - relevant.len();
    scene.add_key(model, &signs, request.pane[0]);
    scene
}

/// The line inside its margins, folded so that it can be shown largest in a pane.
fn fold(folder: Folder, line: &Shape, pane: [f32; 2]) -> Assembly {
    let scale = |assembly: &Assembly| {
        let [along, across] = [0, 1].map(|axis| pane[axis] / (assembly.size[axis] + 2.0 * MARGIN));
        along.min(across).min(LARGE_ENOUGH)
    };
    let longest = pane[0] / SMALLEST - 2.0 * MARGIN;
    let mut best = folder.assemble(line, longest);
    for step in 1..=FOLDINGS {
        // The first steps are small, since a diagram that fills its pane is folded near the limit.
        let share = (f32::from(step) / f32::from(FOLDINGS)).powi(2);
        let tighter = folder.assemble(line, longest * (1.0 - 0.5 * share));
        let is_shorter = tighter.size[0] < best.size[0];
        // Rows of an even length look better than a short one at the end.
        let is_needed = best.size[0] > longest || tighter.size[1] <= best.size[1];
        let is_larger = scale(&tighter) >= SMALLEST && scale(&tighter) > scale(&best) * 1.03;
        if is_shorter && (is_needed || is_larger) {
            best = tighter;
        }
    }
    // Columns that are too many for the width grow longer, since a page or a pane scrolls down.
    let mut limit = longest;
    while folder.0 == Direction::Down
        && best.size[1] > pane[1] / SMALLEST - 2.0 * MARGIN
        && best.is_folded
    {
        limit *= 1.15;
        best = folder.assemble(line, limit);
    }
    let mut whole = Assembly::default();
    folder.add(&mut whole, best, [MARGIN; 2]);
    whole
}

/// Writes the note, and a sentence for each step.
fn explain(scene: &mut Scene, model: &Model, steps: &[Block]) {
    let drawn: Vec<usize> = steps.iter().flat_map(Block::services).collect();
    let has = |test: fn(&Block) -> bool| steps.iter().any(|step| holds(step, test));
    scene.add_note("Every step along the line must work.");
    if has(|block| matches!(block, Block::Parallel(1, _))) {
        scene.add_note("At a fork, any one branch will do.");
    }
    if has(|block| matches!(block, Block::Services(services) if services.len() > 1)) {
        scene.add_note("Services in one box are interchangeable.");
    }
    if has(|block| matches!(block, Block::Interwoven(_))) {
        scene.add_note("Interwoven ones back each other up in ways that forks cannot show.");
    }
    if drawn.iter().collect::<FxHashSet<_>>().len() < drawn.len() {
        scene.add_note("A service that is drawn twice is still one.");
    }
    let sentence = |(number, step)| format!("Step {number} needs {}.", in_words(model, step));
    scene.steps = (1..).zip(steps).map(sentence).collect();
}

fn holds(block: &Block, test: fn(&Block) -> bool) -> bool {
    test(block)
        || matches!(block, Block::Series(inner) | Block::Parallel(_, inner)
            if inner.iter().any(|block| holds(block, test)))
}

fn in_words(model: &Model, block: &Block) -> String {
    let names = |services: &[usize]| {
        let names: Vec<&str> = services.iter().map(|&s| &*model.services[s].name).collect();
        list(&names, MOST_NAMES)
    };
    let parts = |blocks: &[Block]| {
        let part = |block: &Block| match block {
            Block::Services(services) if services.len() == 1 => names(services),
            Block::Output(_) => in_words(model, block),
            _ => format!("({})", in_words(model, block)),
        };
        blocks.iter().map(part).collect::<Vec<_>>()
    };
    match block {
        Block::Services(services) if services.len() == 1 => names(services),
        Block::Services(services) => format!("one of {}", names(services)),
        Block::Interwoven(services) => format!("enough of {}", names(services)),
        Block::Output(outputs) => {
            let services: Vec<usize> = outputs.iter().map(|output| output.service).collect();
            let name = &model.services[services[0]].outputs[outputs[0].output].name;
            format!("{name} from {}", names(&services))
        }
        Block::Series(blocks) => parts(blocks).join(" and "),
        Block::Parallel(1, blocks) => format!("either {}", parts(blocks).join(" or ")),
        Block::Parallel(at_least, blocks) => format!("{at_least} of {}", parts(blocks).join(", ")),
    }
}
