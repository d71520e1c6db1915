//! Typed places in lists, so that one kind cannot be taken for another and casts live here alone.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

use fixedbitset::FixedBitSet;

/// A place in a list. The limits on input keep every list far shorter than 2³².
pub trait Id: Copy + Ord {
    /// The id of a place.
    fn new(index: usize) -> Self;
    /// The place.
    fn index(self) -> usize;

    /// The first `count` ids.
    fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }
}

impl Id for u32 {
    #[inline]
    fn new(index: usize) -> Self {
        debug_assert!(Self::try_from(index).is_ok());
        index as Self
    }

    #[inline]
    fn index(self) -> usize {
        #[cfg(test)]
        crate::task::audit::count_step();
        self as usize
    }
}

/// Defines a kind of [`Id`].
macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $crate::ids::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self($crate::ids::Id::new(index))
            }

            #[inline]
            fn index(self) -> usize {
                $crate::ids::Id::index(self.0)
            }
        }
    };
}
pub(crate) use id;

/// A `Vec` that only one kind of id indexes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    /// `count` copies of a value.
    pub fn repeat(value: T, count: usize) -> Self
    where
        T: Clone,
    {
        vec![value; count].into()
    }

    /// Becomes `count` copies of a value, in the memory that it has.
    pub fn reset(&mut self, value: T, count: usize)
    where
        T: Clone,
    {
        self.0.clear();
        self.0.resize(count, value);
    }

    /// Adds a value at the end, and returns its id.
    pub fn add(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    /// Every id with its value, in order.
    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        self.ids().zip(&self.0)
    }

    /// Stores a value, and returns the one before.
    #[inline]
    pub fn replace(&mut self, id: I, value: T) -> T {
        std::mem::replace(&mut self[id], value)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(values: Vec<T>) -> Self {
        Self(values, PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<V: IntoIterator<Item = T>>(values: V) -> Self {
        Vec::from_iter(values).into()
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// Some of the first so many ids, a bit each.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct IdSet<I>(FixedBitSet, PhantomData<I>);

impl<I> Clone for IdSet<I> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }

    fn clone_from(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }
}

impl<I: Id> IdSet<I> {
    /// None of `capacity` ids.
    pub fn none(capacity: usize) -> Self {
        Self(FixedBitSet::with_capacity(capacity), PhantomData)
    }

    /// All of `capacity` ids.
    pub fn full(capacity: usize) -> Self {
        let mut all = Self::none(capacity);
        all.0.insert_range(..);
        all
    }

    /// The given ones of `capacity` ids.
    pub fn of(capacity: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::none(capacity);
        set.extend(ids);
        set
    }

    /// How many ids it has room for.
    pub fn capacity(&self) -> usize {
        self.0.len()
    }

    /// How many ids it holds.
    pub fn count(&self) -> usize {
        self.0.count_ones(..)
    }

    /// Whether it holds no id.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// Whether it holds every id.
    pub fn is_full(&self) -> bool {
        self.0.is_full()
    }

    /// Whether it holds an id.
    #[inline]
    pub fn contains(&self, id: I) -> bool {
        self.0.contains(id.index())
    }

    /// Adds an id, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, id: I) -> bool {
        !self.0.put(id.index())
    }

    /// Takes an id out.
    #[inline]
    pub fn remove(&mut self, id: I) {
        self.0.remove(id.index());
    }

    /// Takes every id out.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The ids that it holds, in order.
    pub fn members(&self) -> impl Iterator<Item = I> {
        self.0.ones().map(I::new)
    }

    /// The ids that it lacks, in order.
    pub fn outsiders(&self) -> impl Iterator<Item = I> {
        self.0.zeroes().map(I::new)
    }

    /// The ids that it holds and `other` lacks, in order.
    pub fn difference<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = I> {
        self.0.difference(&other.0).map(I::new)
    }

    /// Whether `other` holds all of its ids.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    /// Adds the ids of `other`.
    pub fn union_with(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    /// Keeps only the ids of `other`.
    pub fn intersect_with(&mut self, other: &Self) {
        self.0.intersect_with(&other.0);
    }

    /// Takes out the ids of `other`.
    pub fn difference_with(&mut self, other: &Self) {
        self.0.difference_with(&other.0);
    }
}

impl<I: Id> Extend<I> for IdSet<I> {
    fn extend<V: IntoIterator<Item = I>>(&mut self, ids: V) {
        for id in ids {
            self.insert(id);
        }
    }
}

/// Sorts ids, and keeps each once.
pub fn sort_unique<I: Ord>(ids: &mut Vec<I>) {
    ids.sort_unstable();
    ids.dedup();
}

/// Whether a sorted list holds an id.
pub fn holds<I: Ord>(sorted: &[I], id: &I) -> bool {
    sorted.binary_search(id).is_ok()
}
