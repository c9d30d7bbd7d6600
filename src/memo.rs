//! Answers that are worked out once and shared by all cores. A model asks the same few questions of every element.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

pub struct Memo<K, V>(RwLock<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// The answer, if it has been worked out.
    pub fn known(&self, question: &K) -> Option<V> {
        self.0.read().unwrap_or_else(PoisonError::into_inner).get(question).cloned()
    }

    /// Two cores may work out one answer at the same time. Both then get the one that was stored first.
    pub fn get<Q>(&self, question: &Q, work_out: impl FnOnce() -> V) -> V
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
    {
        if let Some(answer) = self.0.read().unwrap_or_else(PoisonError::into_inner).get(question) {
            return answer.clone();
        }
        let answer = work_out();
        self.0.write().unwrap_or_else(PoisonError::into_inner).entry(question.to_owned()).or_insert(answer).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_answer_that_is_stored_stays() {
        let memo: Memo<String, u8> = Memo::default();
        assert_eq!(memo.get("a", || memo.get("a", || 1) + 1), 1);
        assert_eq!([memo.get("a", || 3), memo.get("b", || 4)], [1, 4]);
    }
}
