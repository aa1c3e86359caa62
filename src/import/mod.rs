//! A table of measurements as a scene: a profile for the substrate, an outline for the drop, or σ(θ).
//!
//! Bytes become lines (`text`, `brackets`), a table (`dialect`, `block`, `table`), two series (`names`, `columns`,
//! `layout`) and points in one unit (`heading`, `header`, `format`, `spacing`, `trace`). These are checked (`outlier`),
//! tidied (`profile`, `outline`, `order`, `half`, `thin`) and placed (`as_substrate`, `as_drop`). The series of a tension become
//! rows instead (`polar`, `tension_unit`), which are carried round the whole turn (`symmetry`) and make a crystal
//! (`as_tension`).

mod as_drop;
mod as_substrate;
mod as_tension;
mod assumption;
mod block;
mod brackets;
mod cell;
mod columns;
mod dialect;
mod format;
mod half;
mod header;
mod heading;
mod host;
mod layout;
mod names;
mod options;
mod order;
mod outlier;
mod outline;
mod polar;
mod profile;
mod rounding;
mod spacing;
mod symmetry;
mod table;
mod tension_unit;
mod text;
mod thin;
mod trace;
mod unit;

pub use assumption::Assumption;
use assumption::Assumptions;
use format::Format;
use header::Header;
use host::Host;
use layout::Reading;
use options::{Options, Role, refusal};
use polar::Polar;
use table::Table;
use trace::Trace;

use crate::error::Result;
use crate::geometry::Vec2;
use crate::scene::Scene;

/// Turns a table into a scene, as `dewet import` does.
///
/// ```
/// let mut import = dewet::Import::default();
/// import.set("level", "none")?;
/// let imported = import.read("x (µm); height (nm)\n0; 0\n2,5; 300\n10; 0", None);
/// for assumption in &imported.assumptions {
///     println!("{assumption}");
/// }
/// let floor = dewet::Simulation::new(&imported.scene?)?.substrate();
/// assert_eq!(floor, [[0.0, 0.0], [2.5, 0.3], [10.0, 0.0]]);
/// # Ok::<(), dewet::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Import {
    options: Options,
}

/// What came of reading a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// A scene that [`Simulation::new`](crate::Simulation::new) accepts. If an option would mend an error,
    /// the error's field is its flag, such as `--x-unit`.
    pub scene: Result<Scene>,
    /// All that was assumed, up to the error if there was one.
    pub assumptions: Vec<Assumption>,
    /// The points as they were read, for a preview. Those of a tension are its polar plot.
    pub(crate) points: Vec<Vec2>,
    /// The symbol of their unit.
    pub(crate) unit: String,
}

impl Import {
    /// The most bytes that a table may take.
    pub const MOST_BYTES: usize = 128 << 20;

    /// Overrides a guess. The options are the flags of `dewet import`, without their dashes.
    pub fn set(&mut self, option: &str, value: &str) -> Result<()> {
        self.options.set(option, value)
    }

    /// Makes a new scene, or a copy of `into` with another substrate, drop or tension.
    pub fn read(&self, table: impl AsRef<[u8]>, into: Option<&Scene>) -> Imported {
        let mut assumptions = Assumptions::default();
        let data = self.data(table.as_ref(), &mut assumptions);
        let (points, unit) = data.as_ref().map(Data::plot).unwrap_or_default();
        let scene = data.and_then(|data| self.scene(data, into, &mut assumptions));
        Imported { scene, assumptions: assumptions.0, points, unit }
    }

    fn data(&self, bytes: &[u8], assumptions: &mut Assumptions) -> Result<Data> {
        let options = &self.options;
        let text = text::decode(bytes, options.encoding.as_deref(), assumptions)?;
        let lines = text::lines(&text)?;
        let table = Table::find(&lines, options, assumptions)?;
        let (columns, heading_lines) = columns::survey(&table, assumptions)?;
        let mut header = Header::read(table.header, table.footer, &heading_lines);
        let format = Format::of(table.header);
        if let Some(format) = format {
            format.complete(&mut header, table.header, assumptions);
        }
        let role = options.role.unwrap_or_else(|| columns::guess_role(&columns));
        if role == Role::Tension {
            assumptions.add("as", role.name(), format_args!("the rows are those of a tension σ(θ)"));
        }
        let samples =
            Reading { table: &table, header: &header, options, role }.samples(&columns, assumptions)?;
        if let Some(count) = header.count.filter(|&count| count != samples.lines.len() as f64) {
            let text =
                format!("the header counts {} points, but {} are read", count as usize, samples.lines.len());
            if format == Some(Format::SurfaceData) && options.lines.is_none() {
                return Err(refusal("lines", format!("{text}; each profile must have a line to itself")));
            }
            assumptions.add("lines", "", format_args!("{text}"));
        }
        match role {
            Role::Substrate => Trace::new(samples, &header, options, assumptions).map(Data::Profile),
            Role::Drop => Trace::new(samples, &header, options, assumptions).map(Data::Outline),
            Role::Tension => Polar::new(samples, &table, options, assumptions).map(Data::Tension),
        }
    }

    fn scene(&self, data: Data, into: Option<&Scene>, assumptions: &mut Assumptions) -> Result<Scene> {
        let host = into.map(Host::new).transpose()?;
        let (host, options) = (host.as_ref(), &self.options);
        match data {
            Data::Profile(trace) => {
                assumptions.add("as", "substrate", format_args!("the points are those of the substrate"));
                as_substrate::scene(trace, host, options, assumptions)
            }
            Data::Outline(trace) => {
                assumptions.add("as", "drop", format_args!("the points are those of the drop"));
                as_drop::scene(&trace, host, options, assumptions)
            }
            Data::Tension(polar) => as_tension::scene(&polar, host, options, assumptions),
        }
    }
}

/// What a table holds.
enum Data {
    Profile(Trace),
    Outline(Trace),
    Tension(Polar),
}

impl Data {
    /// Its points, and the symbol of their unit.
    fn plot(&self) -> (Vec<Vec2>, String) {
        match self {
            Self::Profile(trace) | Self::Outline(trace) => (trace.positions(), trace.unit.symbol().into()),
            Self::Tension(polar) => {
                (polar.positions(), polar.unit.as_ref().map(|unit| unit.symbol.clone()).unwrap_or_default())
            }
        }
    }
}
