//! A kernel laid out for sampling, and the equation that a weighted median solves.
//!
//! With the kernel's mass scaled to 1, the new value at a node is the level λ at which
//!
//! ```text
//! 1 + bias − 2·(mass of the arcs where φ < λ) = 0
//! ```
//!
//! φ is taken as linear along each arc, so that mass is continuous in λ and needs no sorting.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

use crate::geometry::Node;
use crate::physics::{Arc, Interface, Ring};

/// Medians are found within this many cells of zero; beyond it only their sign matters. The nodes
/// beside a contour are within √2 of it, and the rest is room for correcting μ.
pub const LEVEL_RANGE: f32 = 2.0;
/// Newton's method stops at a step this small, in cells, which leaves an error of about its square.
pub const LEVEL_TOLERANCE: f32 = 4e-3;
pub const MOST_ITERATIONS: usize = 32;
/// In cells. Longer sectors take fewer looks, but need a wider band of distances.
pub const LONGEST_SECTOR: f64 = 6.0;

/// Newton's method can swing between two levels for ever, so a slow search bisects every other time.
#[inline(always)]
pub fn must_bisect(iteration: usize) -> bool {
    iteration > 4 && iteration % 2 == 1
}

/// Arcs for a ring of `radius` cells, in a kernel with √(2δt) = `scale` cells.
///
/// They are about 2.5 cells long. A strong anisotropy gets more, so that linear pieces follow m and s
/// ever better as the kernel grows: to about 0.1/r, with r its mean radius.
pub fn arc_count(vl: &Interface, scale: f64, radius: f64) -> usize {
    let mean = scale * vl.mean_diffusivity().sqrt();
    let for_length = (TAU * radius / 2.5).clamp(48.0, 96.0);
    let for_anisotropy = (TAU * (vl.sharpness() * mean / (8.0 * 0.1)).sqrt()).min(20.0 * mean).min(384.0);
    4 * (for_length.max(for_anisotropy) / 4.0) as usize
}

/// A sample point, and the arc that starts at it.
#[derive(Clone, Copy, Debug)]
pub struct Tap {
    /// The offset to the node below and left of the point.
    pub corner: Node,
    /// From there to the point.
    pub fraction: [f32; 2],
    /// The mobility of an interface that runs towards this point, over the greatest.
    pub mobility: f32,
    pub mass: f32,
    pub tilt: f32,
    /// K_LS − K_VS: the arc's mass and its tilt.
    pub wetting: [f32; 2],
}

/// Neighbouring arcs, which one look at the field can rule out together.
pub struct Sector {
    /// The taps at both ends included.
    pub taps: Range<usize>,
    pub centre: Node,
    /// No tap is farther than this from `centre`.
    pub radius: f32,
    pub mass: f32,
}

impl Sector {
    fn cut_from(ring: &Ring, taps: &[Tap], first_tap: usize) -> Vec<Self> {
        let point = |k: usize| ring.arcs[k % ring.arcs.len()].start;
        let (mut sectors, mut start) = (Vec::new(), 0);
        for end in 1..=ring.arcs.len() {
            if end == ring.arcs.len() || (point(end + 1) - point(start)).length() > LONGEST_SECTOR {
                let centre = point(start).lerp(point(end), 0.5).round();
                sectors.push(Self {
                    taps: first_tap + start..first_tap + end + 1,
                    centre: [centre.x as i32, centre.y as i32],
                    radius: (start..=end).map(|k| (point(k) - centre).length()).fold(0.0, f64::max) as f32,
                    mass: taps[first_tap + start..first_tap + end].iter().map(|tap| tap.mass).sum(),
                });
                start = end;
            }
        }
        sectors
    }
}

pub struct Stencil {
    /// The vapour–liquid kernel, in cells.
    pub rings: Vec<Ring>,
    /// Each ring's taps end with its first again, to close the last arc.
    pub taps: Vec<Tap>,
    pub ring_taps: Vec<Range<usize>>,
    pub sectors: Vec<Sector>,
    /// What the taps' masses were divided by.
    pub mass: f64,
    pub reach: f64,
    pub longest_arc: f64,
    pub top_mobility: f64,
    /// How many cells a straight interface moves for a unit of bias, on average.
    pub mean_slope: f64,
}

impl Stencil {
    /// A small Newton step alone proves nothing: an arc that lies along a level makes one too. The
    /// balance must also be within this.
    #[inline(always)]
    pub fn mass_tolerance(&self) -> f32 {
        LEVEL_TOLERANCE / self.mean_slope as f32
    }

    /// `solid` holds K_LS and K_VS on the same arcs as `rings`.
    pub fn new(vl: &Interface, rings: Vec<Ring>, solid: Option<[Vec<Ring>; 2]>) -> Self {
        let mobility = |arc: &Arc| vl.at(arc.start.angle() - FRAC_PI_2).mobility;
        let top_mobility = rings.iter().flat_map(|ring| &ring.arcs).map(mobility).fold(0.0, f64::max);
        let mass: f64 = rings.iter().map(Ring::mass).sum();
        let (mut taps, mut ring_taps) = (Vec::new(), Vec::new());
        for (index, ring) in rings.iter().enumerate() {
            ring_taps.push(taps.len()..taps.len() + ring.arcs.len() + 1);
            for (k, arc) in ring.arcs.iter().enumerate() {
                let [wet, dry] = solid
                    .as_ref()
                    .map_or([*arc; 2], |both| both.each_ref().map(|rings| rings[index].arcs[k]));
                let point: [f64; 2] = arc.start.into();
                taps.push(Tap {
                    corner: point.map(|value| value.floor() as i32),
                    fraction: point.map(|value| (value - value.floor()) as f32),
                    mobility: (mobility(arc) / top_mobility) as f32,
                    mass: (arc.mass / mass) as f32,
                    tilt: (arc.tilt / mass) as f32,
                    wetting: [wet.mass - dry.mass, wet.tilt - dry.tilt].map(|value| (value / mass) as f32),
                });
            }
            taps.push(Tap { mass: 0.0, tilt: 0.0, wetting: [0.0; 2], ..taps[ring_taps[index].start] });
        }
        let sectors = rings
            .iter()
            .zip(&ring_taps)
            .flat_map(|(ring, own)| Sector::cut_from(ring, &taps, own.start))
            .collect();
        let reach = rings.iter().map(Ring::reach).fold(0.0, f64::max);
        let longest_arc = rings.iter().map(Ring::longest_arc).fold(0.0, f64::max);
        let line_density: f64 =
            rings.iter().flat_map(|ring| &ring.arcs).map(|arc| arc.mass / arc.start.length()).sum();
        Self {
            rings,
            taps,
            ring_taps,
            sectors,
            mass,
            reach,
            longest_arc,
            top_mobility,
            mean_slope: FRAC_PI_2 * mass / line_density,
        }
    }
}

/// The samples that one median is taken of: tap by tap, and within a tap lane by lane.
#[derive(Clone, Copy)]
pub struct Balance<'a> {
    /// The runs of taps that were sampled. The mass of any others is in `bias`.
    pub runs: &'a [Range<usize>],
    pub levels: &'a [f32],
    /// For three phases: samples that are positive where what lies below λ is solid and not the
    /// other fluid, and +1 for the liquid's median or −1 for the vapour's. Solid arcs weigh
    /// (K_VL ± (K_LS − K_VS))/2.
    pub solid: Option<(&'a [f32], f32)>,
    pub bias: f32,
}
