//! Many short lists of numbers in one allocation.

/// Numbered lists of `u32`: the adjacency of a graph.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lists {
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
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
}
