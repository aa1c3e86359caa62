//! Whether a gap that the kernel has closed would have closed anyway.
//!
//! As a shape relaxes, the speed at which a gap closes falls in line with its width. Two looks at it, from before the
//! kernel reaches across, tell whether any speed would be left when no width is.

use serde::{Deserialize, Serialize};

use crate::geometry::{Domain, Vec2};

/// In cells. Places closer than this belong to one gap.
pub const GAP_LENGTH: f64 = 24.0;
/// In cells. Over a shorter stretch, the change in speed is lost in the noise of the curvature.
const LEAST_BASELINE: f64 = 2.0;
/// In cells. A gap is sure to close only if its sides would overlap by this much.
const OVERLAP: f64 = 0.5;

/// The narrowest place between two stretches of the interface that face each other, across either fluid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gap {
    pub middle: Vec2,
    pub width: f64,
    /// At which it closes, by the law of motion.
    pub speed: f64,
    /// For how long that speed is sure to last.
    pub duration: f64,
    /// Whether the kernel reaches across it, and so begins to draw its sides together.
    pub is_spanned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Record {
    middle: Vec2,
    first: Gap,
    /// Judged once, when it is first spanned.
    would_close: Option<bool>,
}

/// The gaps that are in sight.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GapHistory(Vec<Record>);

impl GapHistory {
    pub fn update(&mut self, gaps: &[Gap], domain: &Domain, cell: f64) {
        let mut records = Vec::new();
        for &gap in gaps {
            let fresh = Record { middle: gap.middle, first: gap, would_close: None };
            let Record { first, would_close, .. } = self.near(gap.middle, domain, cell).unwrap_or(fresh);
            let would_close = would_close.or_else(|| gap.is_spanned.then(|| closes(first, gap, cell)));
            records.push(Record { middle: gap.middle, first, would_close });
        }
        self.0 = records;
    }

    /// Whether the law of motion too would close a gap at this point. Not if none was seen there.
    pub fn vouches_for(&self, point: Vec2, domain: &Domain, cell: f64) -> bool {
        let would_close = |own: Record| own.would_close.unwrap_or_else(|| closes(own.first, own.first, cell));
        self.near(point, domain, cell).is_some_and(would_close)
    }

    fn near(&self, point: Vec2, domain: &Domain, cell: f64) -> Option<Record> {
        let distance = |record: &Record| (domain.nearest_image(record.middle, point) - point).length();
        let within = self.0.iter().filter(|record| distance(record) < GAP_LENGTH * cell);
        within.min_by(|a, b| distance(a).total_cmp(&distance(b))).copied()
    }
}

fn closes(first: Gap, now: Gap, cell: f64) -> bool {
    let (baseline, still_to_go) = (first.width - now.width, now.width + OVERLAP * cell);
    if baseline < LEAST_BASELINE * cell {
        return now.speed * now.duration > still_to_go;
    }
    now.speed > (first.speed - now.speed).max(0.0) * still_to_go / baseline
}
