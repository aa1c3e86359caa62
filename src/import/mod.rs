//! A table of measurements as a scene: a profile for the substrate, or an outline for the drop.
//!
//! Bytes become lines (`text`), a table (`dialect`, `block`, `table`), two series (`layout`, `columns`)
//! and points in one unit (`heading`, `header`, `trace`). These are tidied (`profile`, `outline`, `thin`) and
//! placed (`as_substrate`, `as_drop`).

mod as_drop;
mod as_substrate;
mod assumption;
mod block;
mod cell;
mod columns;
mod dialect;
mod header;
mod heading;
mod host;
mod layout;
mod options;
mod outline;
mod profile;
mod rounding;
mod table;
mod text;
mod thin;
mod trace;
mod unit;

pub use assumption::Assumption;
use assumption::Assumptions;
use header::Header;
use host::Host;
use layout::Reading;
use options::{Options, Role};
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
    /// The points as they were read, for a preview.
    pub(crate) points: Vec<Vec2>,
    /// The symbol of their unit.
    pub(crate) unit: &'static str,
}

impl Import {
    /// The most bytes that a table may take.
    pub const MOST_BYTES: usize = 128 << 20;

    /// Overrides a guess. The options are the flags of `dewet import`, without their dashes.
    pub fn set(&mut self, option: &str, value: &str) -> Result<()> {
        self.options.set(option, value)
    }

    /// Makes a new scene, or a copy of `into` with another substrate or drop.
    pub fn read(&self, table: impl AsRef<[u8]>, into: Option<&Scene>) -> Imported {
        let (mut assumptions, mut points, mut unit) = (Assumptions::default(), Vec::new(), "");
        let scene = self.trace(table.as_ref(), &mut assumptions).and_then(|trace| {
            (points, unit) = (trace.positions(), trace.unit.symbol());
            self.scene(trace, into, &mut assumptions)
        });
        Imported { scene, assumptions: assumptions.0, points, unit }
    }

    fn role(&self) -> Role {
        self.options.role.unwrap_or(Role::Substrate)
    }

    fn trace(&self, bytes: &[u8], assumptions: &mut Assumptions) -> Result<Trace> {
        let (options, role) = (&self.options, self.role());
        let text = text::decode(bytes, options.encoding.as_deref(), assumptions)?;
        let lines = text::lines(&text)?;
        let table = Table::find(&lines, options, assumptions)?;
        let header = Header::read(table.header);
        let samples = Reading { table: &table, header: &header, options, role }.samples(assumptions)?;
        Trace::new(samples, &header, options, assumptions)
    }

    fn scene(&self, trace: Trace, into: Option<&Scene>, assumptions: &mut Assumptions) -> Result<Scene> {
        let host = into.map(Host::new).transpose()?;
        let role = self.role().name();
        assumptions.add("as", role, format_args!("the points are those of the {role}"));
        match self.role() {
            Role::Substrate => as_substrate::scene(trace, host.as_ref(), &self.options, assumptions),
            Role::Drop => as_drop::scene(&trace, host.as_ref(), &self.options, assumptions),
        }
    }
}
