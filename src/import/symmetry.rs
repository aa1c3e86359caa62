//! Makes a whole turn of σ(θ) from the sector that a table covers.

use super::assumption::{Assumptions, counted};
use super::options::{Symmetry, refusal};
use super::polar::Row;
use super::rounding::with_digits;
use crate::error::Result;
use crate::geometry::{Extent, sorted_by};

/// Rows within this many degrees are one. That joins 6.283 radians to 0, and leaves at most 18,000 rows.
const SAME_DIRECTION: f64 = 0.02;
/// How far, in degrees, a sector may miss its usual width. Radians with two decimals are within 0.3°.
const SLACK: f64 = 0.5;
/// The sectors that are recognised, in degrees.
const SECTORS: [usize; 8] = [30, 36, 45, 60, 72, 90, 120, 180];
const NO_SYMMETRY: Symmetry = Symmetry { fold: 1, has_mirror: false };

/// From 0° to 360°, once `turn` is added to every angle.
pub fn whole_turn(
    rows: &[Row],
    given: Option<Symmetry>,
    turn: f64,
    assumptions: &mut Assumptions,
) -> Result<Vec<Row>> {
    let sector = Sector::of(rows);
    let covered =
        format!("θ runs from {}° to {}°", with_digits(sector.first(), 4), with_digits(sector.last(), 4));
    let symmetry = given.or_else(|| sector.symmetry()).ok_or_else(|| {
        let remedy =
            "say how the rest follows: `4` repeats it every 90°, `4m` mirrors it too, and `1` adds nothing";
        refusal("symmetry", format!("{covered}, which is no usual part of a turn; {remedy}"))
    })?;
    let mut tell = |text: std::fmt::Arguments| assumptions.add("symmetry", &symmetry.name(), text);
    let (period, mirror) = (360.0 / symmetry.fold as f64, sector.start(symmetry));
    let mirrored = if symmetry.has_mirror {
        format!(", and is mirrored about {}°", with_digits(mirror, 4))
    } else {
        String::new()
    };
    let repeated = if symmetry.fold > 1 {
        format!("; σ repeats every {}°", with_digits(period, 4))
    } else {
        String::new()
    };
    tell(format_args!("{covered}{mirrored}{repeated}"));
    if rows.len() > sector.0.len() {
        let count = counted(rows.len() - sector.0.len(), "row");
        tell(format_args!("of rows that point one way the least σ is kept, which leaves out {count}"));
    }

    let mut images = Vec::new();
    for row in &sector.0 {
        for repeat in 0..symmetry.fold {
            let image = |theta: f64| Row { theta: theta + turn + period * repeat as f64, ..*row };
            images.push(image(row.theta));
            images.extend(symmetry.has_mirror.then(|| image(2.0 * mirror - row.theta)));
        }
    }
    let whole = in_order(&images);
    let widest = Extent::of(gaps(&whole)).greatest;
    let gap = with_digits(widest, 4);
    if widest > 180.0 - SLACK {
        let message =
            format!("{gap}° of the turn have no row, so σ closes no shape; add rows, or give more symmetry");
        return Err(refusal("symmetry", message));
    }
    tell(format_args!("each row is a possible facet, and the {} are up to {gap}° apart", whole.len()));
    Ok(whole)
}

/// One row for each direction, from 0° up. It is that with the least σ, as no other could bound the shape.
fn in_order(rows: &[Row]) -> Vec<Row> {
    let wrapped =
        |row: &Row| Row { theta: (row.theta + SAME_DIRECTION).rem_euclid(360.0) - SAME_DIRECTION, ..*row };
    let mut kept: Vec<Row> = Vec::new();
    let mut group_start = f64::MIN;
    for row in sorted_by(rows, |row| wrapped(row).theta).iter().map(wrapped) {
        match kept.last_mut() {
            Some(last) if row.theta < group_start + SAME_DIRECTION => {
                if (row.sigma, row.line) < (last.sigma, last.line) {
                    *last = row;
                }
            }
            _ => {
                group_start = row.theta;
                kept.push(row);
            }
        }
    }
    kept
}

/// From each row to the next, and from the last to the first.
fn gaps(rows: &[Row]) -> Vec<f64> {
    let next = |index: usize| rows.get(index + 1).map_or(rows[0].theta + 360.0, |row| row.theta);
    (0..rows.len()).map(|index| next(index) - rows[index].theta).collect()
}

/// Rows in rising order, from the far side of their widest gap. There is at least one.
struct Sector(Vec<Row>);

impl Sector {
    fn of(rows: &[Row]) -> Self {
        let mut rows = in_order(rows);
        let gaps = gaps(&rows);
        let widest = Extent::of(gaps.iter().copied()).greatest;
        let start = gaps.iter().rposition(|&gap| gap > widest - SLACK).map_or(0, |index| index + 1);
        let count = rows.len() - start;
        rows[start..].iter_mut().for_each(|row| row.theta -= 360.0);
        rows.rotate_right(count);
        Self(rows)
    }

    fn first(&self) -> f64 {
        self.0[0].theta
    }

    fn last(&self) -> f64 {
        self.0[self.0.len() - 1].theta
    }

    /// The least that fills the turn. `None` if the table does not show it.
    fn symmetry(&self) -> Option<Symmetry> {
        /// A gap that is wider than this, and three times any other, is a part that is missing.
        const WIDEST_GAP: f64 = 45.0;
        let span = self.last() - self.first();
        let steps = Extent::of(self.0.windows(2).map(|pair| pair[1].theta - pair[0].theta));
        if span > 180.0 + SLACK {
            return (360.0 - span <= WIDEST_GAP.max(3.0 * steps.greatest)).then_some(NO_SYMMETRY);
        }
        // Even steps may stop one short of the sector's end.
        let shortfall = if self.0.len() > 2 && steps.length() < SLACK { steps.greatest } else { 0.0 };
        let width = SECTORS
            .into_iter()
            .find(|&width| (-SLACK..shortfall + SLACK).contains(&(width as f64 - span)))?;
        // No crystal repeats more than six times in a turn.
        if width >= 60 && self.ends_meet(width as f64 - span > SLACK) {
            return Some(Symmetry { fold: 360 / width, has_mirror: false });
        }
        180_usize.is_multiple_of(width).then_some(Symmetry { fold: 180 / width, has_mirror: true })
    }

    /// Whether σ would go on from its last row to its first without a jump.
    fn ends_meet(&self, is_a_step_short: bool) -> bool {
        /// As a share of the range of σ.
        const NOISE: f64 = 0.02;
        let rows = &self.0;
        let change = |from: usize, to: usize| (rows[to].sigma - rows[from].sigma).abs();
        let last = rows.len() - 1;
        let step = if is_a_step_short { 1.5 * change(0, 1).max(change(last - 1, last)) } else { 0.0 };
        change(0, last) <= step + NOISE * Extent::of(rows.iter().map(|row| row.sigma)).length()
    }

    /// Where the sector that `symmetry` needs starts: at a multiple of its width, if the rows allow that.
    fn start(&self, symmetry: Symmetry) -> f64 {
        let width = 180.0 / symmetry.fold as f64;
        let multiple = ((self.first() + SLACK) / width).floor() * width;
        let spare = width - (self.last() - self.first());
        if self.last() < multiple + width + SLACK || spare < -SLACK {
            return multiple;
        }
        // As for −90° to 90°, and for −89.5° to 89.5°.
        let round = (self.first() / 15.0).round() * 15.0;
        let fits = (-SLACK..spare + SLACK).contains(&(self.first() - round));
        if fits { round } else { self.first() }
    }
}
