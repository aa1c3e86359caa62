//! One stable sort for all the solver's lists. Each sort of a type of its own adds 2 kB to the page's download.

/// In rising order of the key. Items with the same key keep their order.
pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    let mut ranks: Vec<Rank> =
        items.iter().enumerate().map(|(index, item)| Rank { key: key(item), index }).collect();
    sort(&mut ranks);
    ranks.iter().map(|rank| items[rank.index].clone()).collect()
}

struct Rank {
    key: f64,
    index: usize,
}

fn sort(ranks: &mut [Rank]) {
    ranks.sort_by(|a, b| a.key.total_cmp(&b.key));
}
