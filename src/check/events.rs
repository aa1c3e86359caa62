//! Whether two runs have had the same changes of topology, and when.

use crate::scheme::{Event, EventKind};

const NAMES: [(EventKind, &str, &str); 6] = [
    (EventKind::Merge, "merger", "mergers"),
    (EventKind::Pinch, "pinch", "pinches"),
    (EventKind::Touchdown, "touchdown", "touchdowns"),
    (EventKind::Rupture, "rupture", "ruptures"),
    (EventKind::LiftOff, "lift-off", "lift-offs"),
    (EventKind::Vanish, "vanishing", "vanishings"),
];

/// "3 ruptures, not 2". Only the counts are compared, as events that are nearly simultaneous come in any order.
pub fn difference(own: &[Event], finer: &[Event]) -> Option<String> {
    let mut differences = Vec::new();
    for (kind, one, many) in NAMES {
        let [own, finer] =
            [own, finer].map(|events| events.iter().filter(|event| event.kind == kind).count());
        if own != finer {
            differences.push(format!("{finer} {}, not {own}", if finer == 1 { one } else { many }));
        }
    }
    (!differences.is_empty()).then(|| differences.join("; "))
}

/// The times of the events of each kind in both runs, first with first.
pub fn paired_times(own: &[Event], finer: &[Event]) -> Vec<[f64; 2]> {
    let mut pairs = Vec::new();
    for (kind, ..) in NAMES {
        let [own, finer] = [own, finer].map(|events| events.iter().filter(move |event| event.kind == kind));
        pairs.extend(own.zip(finer).map(|(own, finer)| [own.time, finer.time]));
    }
    pairs
}
