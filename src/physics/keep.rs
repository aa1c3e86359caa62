//! What the multiplier μ keeps, and the small shift that makes it exact.

use serde::Serialize;

use crate::geometry::{Bodies, Curve, Domain, Planar, Shape, Tangled, Vec2};

/// Relative to the amount. Two corrections reach it from an error of half a cell.
const TOLERANCE: f64 = 1e-8;
const MOST_CORRECTIONS: usize = 6;
/// If they leave more than this share of all the liquid, they have failed.
const MOST_LEFT: f64 = 1e-7;
/// A shift only mends rounding. If a pool misses this share of all the liquid, an outline is inside out.
const MOST_MISSING: f64 = 0.5;

/// What stays the same while the liquid moves: its area or, about an axis, its volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[cfg_attr(all(test, unix), derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Keep {
    /// That of all bodies together, so a small drop shrinks in favour of a large one.
    Total,
    /// That of every body. Bodies pool theirs when they merge, and share it when they split.
    Each,
    /// Nothing: the liquid is open to a reservoir at the vapour's pressure, with its level at the origin.
    None,
}

/// Whether a point must stay where it is, given it and about the move that it would make.
pub type IsHeld<'a> = &'a dyn Fn(Vec2, Vec2) -> bool;

/// Liquid that has one μ.
#[derive(Clone, Copy, Debug)]
pub struct Pool {
    pub held: f64,
    pub due: f64,
}

impl Pool {
    pub fn missing(self) -> f64 {
        self.due - self.held
    }

    pub fn is_exact(self) -> bool {
        self.missing().abs() <= TOLERANCE * self.due
    }
}

impl Keep {
    /// One for all, one for each body, or none.
    pub(crate) fn pools(self, bodies: &Bodies) -> Vec<Pool> {
        match self {
            Self::Total => vec![Pool { held: bodies.amount(), due: bodies.total_due() }],
            Self::Each => bodies
                .list()
                .iter()
                .map(|body| Pool { held: body.amount, due: bodies.due_to(body) })
                .collect(),
            Self::None => Vec::new(),
        }
    }

    /// The index of the pool that a curve bounds. It is 0 where there is none.
    pub(crate) fn pool_of(self, bodies: &Bodies, curve: usize) -> usize {
        if self == Self::Each { bodies.owners()[curve].body } else { 0 }
    }

    /// Fails if corrections have left a pool far from its due. A speck's amount may be lost in rounding, so each is
    /// measured against all the liquid.
    pub(crate) fn check_amounts(self, liquid: Liquid) -> Result<Liquid, Tangled> {
        let allowed = MOST_LEFT * liquid.bodies.total_due().max(liquid.bodies.start_amount());
        let are_kept = self.pools(&liquid.bodies).iter().all(|pool| pool.missing().abs() <= allowed);
        if are_kept || liquid.shape.curves().is_empty() { Ok(liquid) } else { Err(Tangled) }
    }

    /// Shifts the interface along its normal until every pool holds what is due.
    pub(crate) fn restore(self, liquid: Liquid, domain: &Domain) -> Result<Liquid, Tangled> {
        self.check_amounts(self.approach(liquid, domain, &|_, _| false)?)
    }

    /// The same, for `curves` that are those of `bodies`, each moved a little.
    pub(crate) fn restore_moved(
        self,
        bodies: &Bodies,
        curves: Vec<Curve>,
        domain: &Domain,
    ) -> Result<Liquid, Tangled> {
        self.restore(Liquid::moved(bodies, curves, domain)?, domain)
    }

    /// The same, as nearly as it can be done while some points are held.
    pub(crate) fn approach(
        self,
        mut liquid: Liquid,
        domain: &Domain,
        is_held: IsHeld,
    ) -> Result<Liquid, Tangled> {
        for _ in 0..MOST_CORRECTIONS {
            let pools = self.pools(&liquid.bodies);
            if pools.iter().all(|pool| pool.is_exact()) || liquid.shape.curves().is_empty() {
                break;
            }
            let gains: Vec<f64> = pools.iter().map(|pool| pool.missing()).collect();
            if gains.iter().any(|gain| gain.abs() > MOST_MISSING * liquid.bodies.total_due()) {
                return Err(Tangled);
            }
            let mut curves = liquid.shape.into_curves();
            Pooling { pool_of: &|curve| self.pool_of(&liquid.bodies, curve), domain }.inflate(
                &mut curves,
                &gains,
                is_held,
            );
            liquid = Liquid::moved(&liquid.bodies, curves, domain)?;
        }
        Ok(liquid)
    }
}

/// Which curves share an amount.
#[derive(Clone, Copy)]
pub struct Pooling<'a> {
    /// Both are given by index.
    pub pool_of: &'a dyn Fn(usize) -> usize,
    pub domain: &'a Domain,
}

impl Pooling<'_> {
    /// ∫girth ds over the curves of each of `count` pools.
    pub fn surfaces(self, curves: &[Curve], count: usize) -> Vec<f64> {
        let mut surfaces = vec![0.0; count];
        for (index, curve) in curves.iter().enumerate() {
            if let Some(surface) = surfaces.get_mut((self.pool_of)(index)) {
                *surface += self.domain.surface_of(&curve.points);
            }
        }
        surfaces
    }

    /// How far the interface of each pool must move, to make its entry of `gains`.
    pub fn shifts(self, curves: &[Curve], gains: &[f64]) -> Vec<f64> {
        let surfaces = self.surfaces(curves, gains.len());
        gains
            .iter()
            .zip(surfaces)
            .map(|(gain, surface)| if surface > 0.0 { gain / surface } else { 0.0 })
            .collect()
    }

    /// Moves the points of each pool outward by one small distance, so that it gains about its entry of `gains`.
    /// The contacts stay, and so does any point that `is_held`.
    pub fn inflate(self, curves: &mut [Curve], gains: &[f64], is_held: IsHeld) {
        let (shifts, mut gradients) = (self.shifts(curves, gains), Vec::new());
        let mut gains_per_distance = vec![0.0; gains.len()];
        for (index, curve) in curves.iter().enumerate() {
            let pool = (self.pool_of)(index);
            let Some(gain_per_distance) = gains_per_distance.get_mut(pool) else { return };
            for (k, &point) in curve.points.iter().enumerate() {
                let gradient = curve.area_gradient(k);
                let stays = curve.is_contact(k) || is_held(point, gradient.unit() * shifts[pool]);
                let gradient = if stays { Vec2::ZERO } else { gradient };
                // A closed curve's first point is also its last.
                *gain_per_distance += if k == 0 { 0.0 } else { gradient.length() * self.domain.girth(point) };
                gradients.push(gradient);
            }
        }
        let mut gradients = gradients.into_iter();
        for (index, curve) in curves.iter_mut().enumerate() {
            let pool = (self.pool_of)(index);
            let distance =
                if gains_per_distance[pool] > 0.0 { gains[pool] / gains_per_distance[pool] } else { 0.0 };
            for (point, gradient) in curve.points.iter_mut().zip(&mut gradients) {
                *point += gradient.unit() * distance;
            }
        }
    }
}

/// A shape, and its bodies.
#[derive(Clone)]
pub struct Liquid {
    pub shape: Shape,
    pub bodies: Bodies,
}

impl Liquid {
    fn moved(bodies: &Bodies, curves: Vec<Curve>, domain: &Domain) -> Result<Self, Tangled> {
        let shape = Shape::bounded_by(curves, domain)?;
        Ok(Self { bodies: bodies.moved(&shape, domain), shape })
    }

    /// `shape` is what `bodies`, whose curves were `before`, have become a moment later.
    pub fn following(bodies: &Bodies, before: &[Curve], shape: Shape, domain: &Domain) -> Self {
        Self { bodies: bodies.follow(before, &shape, domain), shape }
    }
}
