//! File formats that fix their units, and so do not write them.

use super::assumption::Assumptions;
use super::cell;
use super::header::{Header, key_and_value};
use super::heading::{Stated, words};
use super::text::Line;
use super::unit::{Measure, Unit};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    /// The surface data file of ISO 25178-71, whose scales are in metres.
    SurfaceData,
    /// A KLA-Tencor stylus profiler's export, with its step in µm and its heights in Å.
    Tencor,
}

impl Format {
    /// `lines` are those above the table.
    pub fn of(lines: &[Line]) -> Option<Self> {
        let first = lines.first()?.text.trim_start();
        if ["aISO-", "aBCR-", "aNIST-"].iter().any(|mark| first.starts_with(mark)) {
            return Some(Self::SurfaceData);
        }
        let names = words(lines.last()?.text);
        let has_traces = names.first() == Some(&"Raw") && names.contains(&"Normal");
        (has_traces && bare_number(lines, "X-Resolution").is_some()).then_some(Self::Tencor)
    }

    /// Adds what the format implies to what the header says.
    pub fn complete(self, header: &mut Header, lines: &[Line], assumptions: &mut Assumptions) {
        let (step, heights, text) = match self {
            Self::SurfaceData => {
                header.unused_scales.retain(|line| !line.text.contains("scale"));
                let in_metres = |key| length(bare_number(lines, key)?, "m");
                let text = "it is a surface data file (ISO 25178-71), whose scales are in metres";
                (in_metres("Xscale"), in_metres("Zscale"), text)
            }
            Self::Tencor => {
                let step = bare_number(lines, "X-Resolution").and_then(|step| length(step, "µm"));
                let text = "it is laid out as a KLA-Tencor trace, whose step is in µm and heights in Å";
                (step, length(1.0, "Å"), text)
            }
        };
        assumptions.add("y-unit", "", format_args!("{text}"));
        header.step = step.or(header.step);
        header.height_unit = header.height_unit.clone().or(heights.map_or(Stated::Nothing, Stated::Known));
    }
}

fn length(size: f64, symbol: &str) -> Option<Measure> {
    Unit::named(symbol).map(|unit| unit.times(size))
}

/// The value of a key, if it is above zero and has no unit.
fn bare_number(lines: &[Line], key: &str) -> Option<f64> {
    const LINES_SEARCHED: usize = 100;
    let mut entries = lines.iter().take(LINES_SEARCHED).filter_map(|line| key_and_value(line.text));
    let (_, value) = entries.find(|(name, _)| name.eq_ignore_ascii_case(key))?;
    let measure = cell::measure(&value)?;
    (measure.unit == Unit::Plain && measure.size > 0.0).then_some(measure.size)
}
