//! A cache of bounded size, which keeps what was used lately.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// When the newer table is full, it takes the place of the older one.
pub(crate) struct Recent<K, V> {
    newer: FxHashMap<K, V>,
    older: FxHashMap<K, V>,
    /// The most entries of each table.
    room: usize,
}

impl<K: Copy + Eq + Hash, V: Copy> Recent<K, V> {
    pub fn new(room: usize) -> Recent<K, V> {
        Recent { newer: FxHashMap::default(), older: FxHashMap::default(), room }
    }

    pub fn get(&self, key: K) -> Option<V> {
        self.newer.get(&key).or_else(|| self.older.get(&key)).copied()
    }

    pub fn insert(&mut self, key: K, value: V) {
        if self.newer.len() >= self.room {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        self.newer.insert(key, value);
    }
}
