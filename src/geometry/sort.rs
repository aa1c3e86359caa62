//! One stable sort for all the solver's lists. Each sort of a type of its own adds 3 kB to the page's download.

/// In rising order of the key's first number, and then of its second.
pub fn sorted_by_pair<T: Clone>(items: &[T], key: impl Fn(&T) -> [f64; 2]) -> Vec<T> {
    let mut ranks: Vec<Rank> =
        items.iter().enumerate().map(|(index, item)| Rank { key: key(item), index }).collect();
    sort(&mut ranks);
    ranks.iter().map(|rank| items[rank.index].clone()).collect()
}

pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    sorted_by_pair(items, |item| [key(item), 0.0])
}

struct Rank {
    key: [f64; 2],
    index: usize,
}

fn sort(ranks: &mut [Rank]) {
    ranks.sort_by(|a, b| a.key[0].total_cmp(&b.key[0]).then_with(|| a.key[1].total_cmp(&b.key[1])));
}
