//! Makes links that are nearly level exactly so.

use super::blocks::Blocks;

/// The furthest that blocks move to level a link.
const REACH: f32 = 16.0;
const LARGEST_GROUP_MOVED: usize = 64;

/// Levels the flattest links first. Blocks joined by level links then move only together, and
/// only where they keep `gap` from their neighbours and stay within `height`.
pub fn straighten(blocks: &Blocks, tops: &mut [f32], gap: f32, height: f32) {
    let mut beside = vec![[None; 2]; tops.len()];
    for pair in blocks.graph.columns.iter().flat_map(|column| column.windows(2)) {
        beside[pair[1] as usize][0] = Some(pair[0]);
        beside[pair[0] as usize][1] = Some(pair[1]);
    }
    let steps: Vec<_> = blocks.routes.iter().flat_map(|route| route.windows(2)).collect();
    let climb = |step: usize, tops: &[f32]| {
        let [left, right] = [0, 1].map(|end| steps[step][end]);
        (tops[right.block as usize] + right.offset) - (tops[left.block as usize] + left.offset)
    };
    let key = |step| u64::from(climb(step, tops).abs().to_bits()) << 32 | step as u64;
    let mut flattest: Vec<u64> = (0..steps.len()).map(key).collect();
    flattest.sort_unstable();

    let mut group: Vec<usize> = (0..tops.len()).collect();
    let mut members: Vec<Vec<u32>> = (0..tops.len() as u32).map(|block| vec![block]).collect();
    for step in flattest.into_iter().map(|key| key as u32 as usize) {
        let [left, right] = [0, 1].map(|end| group[steps[step][end].block as usize]);
        let climb = climb(step, tops);
        if left == right || climb.abs() > REACH {
            continue;
        }
        let can_move = |&(moved, _, shift): &(usize, usize, f32)| {
            let is_clear = |&block: &u32| {
                let top = tops[block as usize] + shift;
                let others = beside[block as usize];
                let [above, below] =
                    others.map(|other| other.filter(|&o| group[o as usize] != moved));
                let least = above.map_or(0.0, |o| tops[o as usize] + blocks.step(o, block, gap));
                let floor = height - blocks.all[block as usize].height;
                let most = below.map_or(floor, |o| tops[o as usize] - blocks.step(block, o, gap));
                (least - 0.01..=most + 0.01).contains(&top)
            };
            members[moved].len() <= LARGEST_GROUP_MOVED && members[moved].iter().all(is_clear)
        };
        let mut moves = [(left, right, climb), (right, left, -climb)];
        if members[left].len() > members[right].len() {
            moves.reverse();
        }
        if let Some((moved, kept, shift)) = moves.into_iter().find(can_move) {
            for block in std::mem::take(&mut members[moved]) {
                tops[block as usize] += shift;
                group[block as usize] = kept;
                members[kept].push(block);
            }
        }
    }
}
