//! The height of each block: as level with its neighbours as the order of its column allows.

use rustc_hash::FxHashSet;

use super::blocks::Blocks;

const ROUNDS: usize = 60;

/// A neighbour's pull on a block: they are level when the block's top is `shift` below its top.
#[derive(Clone, Copy)]
struct Pull {
    other: u32,
    shift: f32,
    weight: f32,
}

/// The top of each block, with at least `gap` between nodes and all within `height`.
pub fn place(blocks: &Blocks, gap: f32, height: f32) -> Vec<f32> {
    let pulls = pulls(blocks);
    let columns = &blocks.graph.columns;
    let mut tops = vec![height / 2.0; blocks.all.len()];
    for round in 0..ROUNDS {
        // Pulls start as springs, which centre a node among its neighbours. They end as constant
        // forces, under which most links lie exactly level and a few take the whole bend.
        let slack = 0.2 + 60.0 * (1.0 - round as f32 / (ROUNDS - 10) as f32).max(0.0).powi(3);
        for step in 0..columns.len() {
            let column = &columns[if round % 2 == 0 { step } else { columns.len() - 1 - step }];
            let wish = |&block: &u32| {
                let top = tops[block as usize];
                let (mut sum, mut weight) = (top * 1e-4, 1e-4);
                for pull in &pulls[block as usize] {
                    let level = tops[pull.other as usize] + pull.shift;
                    let softness =
                        if blocks.all[block as usize].is_lane { slack } else { slack + 3.0 };
                    let force = pull.weight / (level - top).abs().max(softness);
                    (sum, weight) = (sum + force * level, weight + force);
                }
                (sum / weight, weight)
            };
            let wishes: Vec<_> = column.iter().map(wish).collect();
            settle(blocks, column, &wishes, [gap, height], &mut tops);
        }
    }
    tops
}

fn pulls(blocks: &Blocks) -> Vec<Vec<Pull>> {
    let mut pulls = vec![Vec::new(); blocks.all.len()];
    let mut seen = FxHashSet::default();
    for pair in blocks.routes.iter().flat_map(|route| route.windows(2)) {
        let (left, right) = (pair[0], pair[1]);
        let shift = right.offset - left.offset;
        if !seen.insert((left.block, right.block, shift.to_bits())) {
            continue;
        }
        let lanes = pair.iter().filter(|end| blocks.all[end.block as usize].is_lane);
        let weight = [1.0, 1.0, 4.0][lanes.count()];
        let pull = |other, shift| Pull { other, shift, weight };
        pulls[left.block as usize].push(pull(right.block, shift));
        pulls[right.block as usize].push(pull(left.block, -shift));
    }
    pulls
}

/// The weighted least-squares fit to each `(top, weight)` wish, by pooling adjacent violators:
/// blocks that would overlap move as one.
fn settle(
    blocks: &Blocks,
    column: &[u32],
    wishes: &[(f32, f32)],
    [gap, height]: [f32; 2],
    tops: &mut [f32],
) {
    let Some(&last) = column.last() else { return };
    let mut packed = vec![0.0];
    for (place, pair) in column.windows(2).enumerate() {
        packed.push(packed[place] + blocks.step(pair[0], pair[1], gap));
    }
    let spare = height - packed[column.len() - 1] - blocks.all[last as usize].height;

    let mut pools: Vec<(f32, f32, usize)> = Vec::new();
    for (&(top, weight), packed) in wishes.iter().zip(&packed) {
        let (mut drop, mut weight, mut size) = (top - packed, weight, 1);
        while let Some(above) = pools.pop_if(|above| above.0 > drop) {
            drop = (drop * weight + above.0 * above.1) / (weight + above.1);
            (weight, size) = (weight + above.1, size + above.2);
        }
        pools.push((drop, weight, size));
    }
    let drops = pools.iter().flat_map(|pool| std::iter::repeat_n(pool.0, pool.2));
    for ((&block, packed), drop) in column.iter().zip(packed).zip(drops) {
        tops[block as usize] = packed + drop.min(spare).max(0.0);
    }
}
