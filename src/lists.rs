//! Many short lists of ids in one allocation.

use std::marker::PhantomData;

use crate::ids::{Id, IdSet, IdVec};

/// A list of `V` for each `K`: the adjacency of a graph.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdLists<K, V> {
    starts: Vec<u32>,
    items: Vec<V>,
    keys: PhantomData<K>,
}

/// Numbered lists of plain numbers.
pub type Lists = IdLists<u32, u32>;

impl<K, V> Default for IdLists<K, V> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new(), keys: PhantomData }
    }
}

impl<K: Id, V> IdLists<K, V> {
    /// Adds a list at the end.
    pub fn push(&mut self, items: impl IntoIterator<Item = V>) {
        self.items.extend(items);
        self.starts.push(Id::new(self.items.len()));
    }

    /// One list.
    #[inline]
    pub fn of(&self, list: K) -> &[V] {
        let list = list.index();
        &self.items[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    /// The number of lists.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The id of each list, in order.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = K> + Clone + use<K, V> {
        (0..self.count()).map(K::new)
    }

    /// The number of items in all lists.
    pub fn size(&self) -> usize {
        self.items.len()
    }
}

impl<K: Id, V: Id> IdLists<K, V> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order.
    pub fn group(count: usize, pairs: impl Iterator<Item = (K, V)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 1];
        // Pairs from nested lists go through `for_each` twice as fast as through `for`.
        pairs.clone().for_each(|(list, _)| starts[list.index() + 1] += 1);
        for list in 0..count {
            starts[list + 1] += starts[list];
        }
        let mut next = starts.clone();
        let mut items = vec![V::new(0); starts[count] as usize];
        pairs.for_each(|(list, item)| {
            let next = &mut next[list.index()];
            items[*next as usize] = item;
            *next += 1;
        });
        Self { starts, items, keys: PhantomData }
    }

    /// For each of the first `count` items, the lists that hold it.
    pub fn inverted(&self, count: usize) -> IdLists<V, K> {
        let pairs = self.keys().flat_map(|list| self.of(list).iter().map(move |&v| (v, list)));
        IdLists::group(count, pairs)
    }
}

impl<Node: Id> IdLists<Node, Node> {
    /// Reads the lists as a graph, and numbers its strongly connected components so that every
    /// link stays inside one or leads to a higher number (Kosaraju's method, with no recursion).
    pub fn components(&self) -> Vec<u32> {
        let mut finished = Vec::with_capacity(self.count());
        let mut next_link = IdVec::<Node, usize>::repeat(0, self.count());
        let mut seen = IdSet::none(self.count());
        let mut stack = Vec::new();
        for root in self.keys() {
            if seen.insert(root) {
                stack.push(root);
            }
            while let Some(&node) = stack.last() {
                if let Some(&next) = self.of(node).get(next_link[node]) {
                    next_link[node] += 1;
                    if seen.insert(next) {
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
            if component[root.index()] != u32::MAX {
                continue;
            }
            stack.push(root);
            while let Some(node) = stack.pop() {
                if component[node.index()] == u32::MAX {
                    component[node.index()] = count;
                    stack.extend(sources.of(node));
                }
            }
            count += 1;
        }
        component
    }
}

impl<K: Id, V, L: IntoIterator<Item = V>> FromIterator<L> for IdLists<K, V> {
    fn from_iter<T: IntoIterator<Item = L>>(lists: T) -> Self {
        let mut all = Self::default();
        for list in lists {
            all.push(list);
        }
        all
    }
}
