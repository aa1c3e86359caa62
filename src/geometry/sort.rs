//! Sorting by a key that is a float, for which the standard library has no order.

/// In rising order of the key. Items with the same key keep their order.
pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    let mut keyed: Vec<(f64, &T)> = items.iter().map(|item| (key(item), item)).collect();
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    keyed.into_iter().map(|(_, item)| item.clone()).collect()
}
