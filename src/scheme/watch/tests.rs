//! Events, from pairs of outlines that are drawn and not stepped.

use serde_json::json;

use super::events::Comparison;
use crate::scheme::EventKind;
use crate::{Scene, Simulation};

/// Each circle is its x, y and radius, over a floor at y = 0.25.
fn events(before: &[[f64; 3]], after: &[[f64; 3]]) -> Vec<(EventKind, [f64; 2])> {
    let [before, after] = [before, after].map(|circles| {
        let drops: Vec<_> = circles
            .iter()
            .map(|[x, y, radius]| json!({ "circle": { "center": [x, y], "radius": radius } }))
            .collect();
        Simulation::new(&Scene::parse(json!({ "drops": drops }).to_string()).unwrap()).unwrap()
    });
    let (domain, cell) = (&before.problem.domain, 0.005);
    let comparison = Comparison {
        domain,
        before: &before.state.liquid,
        after: &after.state.liquid,
        cell,
        range: 8.0 * cell,
    };
    let to_hundredths = |value: f64| (100.0 * value).round() / 100.0;
    let changes = comparison.changes().into_iter();
    changes.map(|change| (change.kind, [change.point.x, change.point.y].map(to_hundredths))).collect()
}

#[test]
fn drops_that_meet_merge_and_the_reverse_is_a_pinch() {
    let [apart, joined] = [0.098, 0.102].map(|radius| [[0.4, 0.6, radius], [0.6, 0.6, radius]]);
    assert_eq!(events(&apart, &joined), [(EventKind::Merge, [0.5, 0.6])]);
    assert_eq!(events(&joined, &apart), [(EventKind::Pinch, [0.5, 0.6])]);
}

#[test]
fn a_drop_that_reaches_the_floor_touches_down_and_the_reverse_is_a_lift_off() {
    let [free, landed] = [0.352, 0.349].map(|y| [[0.3, y, 0.1]]);
    assert_eq!(events(&free, &landed), [(EventKind::Touchdown, [0.3, 0.25])]);
    assert_eq!(events(&landed, &free), [(EventKind::LiftOff, [0.3, 0.25])]);
}

#[test]
fn a_drop_that_leaves_no_outline_has_vanished_and_one_that_moves_has_no_event() {
    let (large, moved) = ([0.3, 0.6, 0.1], [0.303, 0.6, 0.1]);
    assert_eq!(events(&[large, [0.8, 0.7, 0.01]], &[moved]), [(EventKind::Vanish, [0.8, 0.7])]);
    assert_eq!(events(&[large], &[moved]), []);
}
