//! Strongly connected components, by Kosaraju's two passes and without recursion.

use crate::lists::Lists;

/// For each vertex, a number that it shares with exactly those on a cycle with it.
pub fn components(next: &Lists) -> Vec<u32> {
    let count = next.count();
    let mut seen = vec![false; count];
    let mut finished = Vec::with_capacity(count);
    let mut open: Vec<(u32, bool)> = (0..count as u32).map(|vertex| (vertex, false)).collect();
    while let Some((vertex, leaving)) = open.pop() {
        if leaving {
            finished.push(vertex);
        } else if !std::mem::replace(&mut seen[vertex as usize], true) {
            open.push((vertex, true));
            open.extend(next.of(vertex).iter().map(|&vertex| (vertex, false)));
        }
    }

    let previous = next.inverted(count);
    let mut component = vec![u32::MAX; count];
    let mut open = Vec::new();
    for &root in finished.iter().rev() {
        open.push(root);
        while let Some(vertex) = open.pop() {
            if component[vertex as usize] == u32::MAX {
                component[vertex as usize] = root;
                open.extend(previous.of(vertex));
            }
        }
    }
    component
}
