//! A kernel laid out for sampling, and the equation that a weighted median solves.
//!
//! With the kernel's mass scaled to 1, the new value at a node is the level λ at which
//!
//! ```text
//! 1 + bias − 2·(mass of the arcs where φ < λ) = 0
//! ```
//!
//! That is where the loop of Algorithm 3 ends, at C₁ = C₂ + μ. Here φ is taken as linear along each arc,
//! so that mass is continuous in λ and needs no sorting.
//!
//! About an axis, a sample at the offset u from a node of radius x weighs 1 + u/2x times as much. That is the square
//! root of the ratio of their radii, to first order, and it adds the hoop's pressure ξ_x/x.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

use crate::geometry::{Extent, Node, Vec2};
use crate::physics::{Arc, Interface, Shell};

/// Medians are found within this many cells of zero; beyond it only their sign matters. The nodes
/// beside a contour are within √2 of it, and the rest is room for correcting μ.
pub const LEVEL_RANGE: f32 = 2.0;
/// Newton's method stops at a step this small, in cells, which leaves an error of about its square.
pub const LEVEL_TOLERANCE: f32 = 4e-3;
/// Enough for bisection at every other one to reach the tolerance.
pub const MOST_ITERATIONS: usize = 32;
/// In cells. Longer sectors take fewer looks, but need a wider band of distances: at 18 a step takes 1.4
/// times as long, and at 2 it is no faster.
const LONGEST_SECTOR: f64 = 6.0;

/// In cells. It counts only for shells of 19 cells or more in radius; from 1 to 8, the errors at grid 800
/// are alike.
const ARC_LENGTH: f64 = 2.5;
/// With 16 a leaning drop at rest creeps 3.5 times as fast; with 96 a step takes 1.8 times as long.
const FEWEST_ARCS: f64 = 48.0;
/// For the arcs' length alone.
const MOST_PLAIN_ARCS: f64 = 96.0;
/// Linear pieces follow m and m·s to this relative error, over the kernel's mean radius in cells. At 1 the
/// error on `anisotropic-mobility` at grid 800 nearly doubles; at 0.02 a step takes 1.4 times as long, for
/// no gain.
const ANISOTROPY_TOLERANCE: f64 = 0.1;
/// Arcs of a third of a cell see all that the grid holds.
const MOST_ARCS_PER_CELL_OF_RADIUS: f64 = 20.0;
const MOST_ARCS: f64 = 384.0;

/// Newton's method can swing between two levels for ever, so a slow search bisects every other time.
#[inline(always)]
pub fn must_bisect(iteration: usize) -> bool {
    iteration > 4 && iteration % 2 == 1
}

/// Arcs for a shell of `radius` cells, in a kernel with √(2δt) = `scale` cells. A strong anisotropy gets
/// more as the kernel grows. It is a multiple of four, so that the shell has the grid's symmetries.
pub fn arc_count(vl: &Interface, scale: f64, radius: f64) -> usize {
    let mean_radius = scale * vl.mean_diffusivity().sqrt();
    let for_length = (TAU * radius / ARC_LENGTH).clamp(FEWEST_ARCS, MOST_PLAIN_ARCS);
    // A chord over Δα strays from f by f″·Δα²/8.
    let for_anisotropy = TAU * (vl.sharpness() * mean_radius / (8.0 * ANISOTROPY_TOLERANCE)).sqrt();
    let affordable = (MOST_ARCS_PER_CELL_OF_RADIUS * mean_radius).min(MOST_ARCS);
    4 * (for_length.max(for_anisotropy.min(affordable)) / 4.0) as usize
}

/// A sample point y, and the arc that starts at it.
#[derive(Clone, Copy, Debug)]
pub struct Tap {
    /// The offset to the node below and left of the point.
    pub corner: Node,
    /// From there to the point, in cells.
    pub across: f32,
    pub up: f32,
    /// The mobility of an interface that runs towards this point, over the greatest.
    pub mobility: f32,
    /// Of the arc in K_VL.
    pub mass: f32,
    pub tilt: f32,
    /// Of the arc in K_LS − K_VS.
    pub wetting_mass: f32,
    pub wetting_tilt: f32,
    /// Of the arc in u·K_VL, with u in cells.
    pub radial_mass: f32,
    pub radial_tilt: f32,
}

/// Of some arcs, in K_VL and in u·K_VL.
#[derive(Clone, Copy, Default)]
pub struct Masses {
    pub plain: f32,
    pub radial: f32,
}

/// Neighbouring arcs, which one look at the field can rule out together.
pub struct Sector {
    /// The taps at both ends included.
    pub taps: Range<usize>,
    pub centre: Node,
    /// No tap is farther than this from `centre`.
    pub radius: f32,
    pub masses: Masses,
}

/// K_LS and K_VS, on the same arcs as K_VL.
pub struct WallKernels {
    pub ls: Vec<Shell>,
    pub vs: Vec<Shell>,
}

pub struct Stencil {
    /// K_VL, in cells.
    pub shells: Vec<Shell>,
    /// Each shell's taps end with its first again, to close the last arc.
    pub taps: Vec<Tap>,
    pub shell_taps: Vec<Range<usize>>,
    pub sectors: Vec<Sector>,
    /// ‖K_VL‖, which the taps' masses were divided by.
    pub mass: f64,
    /// The distance of the farthest tap, in cells.
    pub reach: f64,
    /// How far from its outline a level set must hold distances, in cells: an arc that crosses a level
    /// in range must have them at both ends, and so must the centre of its sector.
    pub band_width: f64,
    pub top_mobility: f64,
    /// How far a unit of bias moves a straight interface, on average.
    pub cells_per_bias: f64,
}

impl Stencil {
    pub fn new(vl: &Interface, shells: Vec<Shell>, walls: Option<WallKernels>) -> Self {
        let arcs = || shells.iter().flat_map(|shell| &shell.arcs);
        let longest_arc = Extent::of(arcs().map(|arc| (arc.end - arc.start).length())).greatest;
        let line_density: f64 = arcs().map(|arc| arc.mass / arc.start.length()).sum();
        let mass = shells.iter().map(Shell::mass).sum();
        let mut stencil = Self {
            shells: Vec::new(),
            taps: Vec::new(),
            shell_taps: Vec::new(),
            sectors: Vec::new(),
            mass,
            reach: Extent::of(arcs().map(|arc| arc.start.length())).greatest,
            band_width: f64::from(LEVEL_RANGE) + longest_arc.max(0.5 * LONGEST_SECTOR) + 1.0,
            top_mobility: Extent::of(arcs().map(|arc| mobility_along(vl, arc))).greatest,
            cells_per_bias: FRAC_PI_2 * mass / line_density,
        };
        for (index, shell) in shells.iter().enumerate() {
            let (wet, dry) =
                walls.as_ref().map_or((shell, shell), |walls| (&walls.ls[index], &walls.vs[index]));
            stencil.add_taps(vl, shell, wet, dry);
        }
        Self { shells, ..stencil }
    }

    fn add_taps(&mut self, vl: &Interface, shell: &Shell, wet: &Shell, dry: &Shell) {
        let first = self.taps.len();
        for ((arc, wet), dry) in shell.arcs.iter().zip(&wet.arcs).zip(&dry.arcs) {
            let corner = arc.start.floor();
            let (middle, run) = (0.5 * (arc.start.x + arc.end.x), arc.end.x - arc.start.x);
            self.taps.push(Tap {
                corner: Node::at(corner),
                across: (arc.start.x - corner.x) as f32,
                up: (arc.start.y - corner.y) as f32,
                mobility: (mobility_along(vl, arc) / self.top_mobility) as f32,
                mass: (arc.mass / self.mass) as f32,
                tilt: (arc.tilt / self.mass) as f32,
                wetting_mass: ((wet.mass - dry.mass) / self.mass) as f32,
                wetting_tilt: ((wet.tilt - dry.tilt) / self.mass) as f32,
                radial_mass: ((arc.mass * middle + arc.tilt * run / 6.0) / self.mass) as f32,
                radial_tilt: ((arc.tilt * middle + arc.mass * run / 2.0) / self.mass) as f32,
            });
        }
        self.taps.push(Tap {
            mass: 0.0,
            tilt: 0.0,
            wetting_mass: 0.0,
            wetting_tilt: 0.0,
            radial_mass: 0.0,
            radial_tilt: 0.0,
            ..self.taps[first]
        });
        self.shell_taps.push(first..self.taps.len());
        self.add_sectors(shell, first);
    }

    fn add_sectors(&mut self, shell: &Shell, first_tap: usize) {
        let count = shell.arcs.len();
        let point = |k: usize| -> Vec2 { shell.arcs[k % count].start };
        let mut start = 0;
        for end in 1..=count {
            if end < count && (point(end + 1) - point(start)).length() <= LONGEST_SECTOR {
                continue;
            }
            let centre = point(start).lerp(point(end), 0.5).round();
            let taps = &self.taps[first_tap + start..first_tap + end];
            self.sectors.push(Sector {
                taps: first_tap + start..first_tap + end + 1,
                centre: Node::at(centre),
                radius: Extent::of((start..=end).map(|k| (point(k) - centre).length())).greatest as f32,
                masses: Masses {
                    plain: taps.iter().map(|tap| tap.mass).sum(),
                    radial: taps.iter().map(|tap| tap.radial_mass).sum(),
                },
            });
            start = end;
        }
    }

    /// For cells that are this many times as wide as they are high.
    pub fn squeezed(mut self, squeeze: f64) -> Self {
        if squeeze != 1.0 {
            for tap in &mut self.taps {
                let rows = (f64::from(tap.corner.row) + f64::from(tap.up)) * squeeze;
                (tap.corner.row, tap.up) = (rows.floor() as i32, (rows - rows.floor()) as f32);
            }
            for sector in &mut self.sectors {
                sector.radius += (self.reach * (squeeze - 1.0).abs()) as f32;
            }
        }
        self
    }

    /// A small Newton step alone proves nothing: an arc that lies along a level makes one too. The
    /// balance must also be within this.
    #[inline(always)]
    pub fn mass_tolerance(&self) -> f32 {
        LEVEL_TOLERANCE / self.cells_per_bias as f32
    }
}

fn mobility_along(vl: &Interface, arc: &Arc) -> f64 {
    vl.running_along(arc.start.angle()).mobility
}

/// The samples that one median is taken of: tap by tap, and within a tap lane by lane.
#[derive(Clone, Copy)]
pub struct Balance<'a> {
    /// The runs of taps that were sampled. The mass of any others is in `bias`.
    pub runs: &'a [Range<usize>],
    pub levels: &'a [f32],
    /// `None` for a filter of two phases.
    pub solid: Option<SolidSamples<'a>>,
    pub bias: f32,
    /// What each lane adds to that.
    pub extra_biases: &'a [f32],
    /// About an axis, 1/2x for each lane, with x in cells.
    pub hoops: Option<&'a [f32]>,
}

/// Lines 4 and 7 of Algorithm 3: below λ, an arc in the solid weighs (K_VL ± (K_LS − K_VS))/2, not K_VL.
#[derive(Clone, Copy)]
pub struct SolidSamples<'a> {
    /// φ_S less the other fluid's level set: positive where what lies below λ counts as solid.
    pub solidity: &'a [f32],
    /// The ±: + for the liquid's median, and − for the vapour's.
    pub sign: f32,
}
