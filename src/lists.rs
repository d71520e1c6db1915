//! Many short lists of numbers in one allocation.

/// Numbered lists of `u32`: the adjacency of a graph.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl Lists {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order.
    pub fn group(count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 1];
        for (list, _) in pairs.clone() {
            starts[list as usize + 1] += 1;
        }
        for list in 0..count {
            starts[list + 1] += starts[list];
        }
        let mut next = starts.clone();
        let mut items = vec![0; starts[count] as usize];
        for (list, item) in pairs {
            items[next[list as usize] as usize] = item;
            next[list as usize] += 1;
        }
        Self { starts, items }
    }

    /// Adds a list at the end.
    pub fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    /// One list.
    #[inline]
    pub fn of(&self, list: u32) -> &[u32] {
        &self.items[self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize]
    }

    /// The number of lists.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items in all lists.
    pub fn size(&self) -> usize {
        self.items.len()
    }

    /// For each item below `count`, the lists that hold it.
    pub fn inverted(&self, count: usize) -> Self {
        let pairs = (0..self.count() as u32)
            .flat_map(|list| self.of(list).iter().map(move |&item| (item, list)));
        Self::group(count, pairs)
    }

    /// Reads the lists as a graph, and numbers its strongly connected components so that every
    /// link stays inside one or leads to a higher number (Kosaraju's method, with no recursion).
    pub fn components(&self) -> Vec<u32> {
        let mut finished = Vec::with_capacity(self.count());
        let mut next_link = vec![0; self.count()];
        let mut seen = vec![false; self.count()];
        let mut stack = Vec::new();
        for root in 0..self.count() {
            if !std::mem::replace(&mut seen[root], true) {
                stack.push(root as u32);
            }
            while let Some(&node) = stack.last() {
                if let Some(&next) = self.of(node).get(next_link[node as usize]) {
                    next_link[node as usize] += 1;
                    if !std::mem::replace(&mut seen[next as usize], true) {
                        stack.push(next);
                    }
                } else {
                    finished.extend(stack.pop());
                }
            }
        }

        let sources = self.inverted(self.count());
        let mut component = vec![u32::MAX; self.count()];
        let mut count = 0;
        for &root in finished.iter().rev() {
            if component[root as usize] != u32::MAX {
                continue;
            }
            stack.push(root);
            while let Some(node) = stack.pop() {
                if component[node as usize] == u32::MAX {
                    component[node as usize] = count;
                    stack.extend(sources.of(node));
                }
            }
            count += 1;
        }
        component
    }
}
