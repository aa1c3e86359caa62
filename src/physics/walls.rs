//! The energy of the walls: σ_LS where they are wet and σ_VS where they are dry. Both may vary along them.
//!
//! The walls stand still, so only the difference σ_LS − σ_VS acts on the liquid, and either may have any sign.

use std::f64::consts::{FRAC_PI_2, PI};

use super::admissible::{self, Regularity};
use super::contact::Wetting;
use super::{Formula, Interface, InterfaceFormulas, Motion};
use crate::error::{Error, Result};
use crate::geometry::polyline::segments;
use crate::geometry::profile::sample_adaptively;
use crate::geometry::{Domain, Place, Span, Surface, Vec2, WIDTH, Wall, WallId, sorted_by};
use crate::message::brief;

/// How closely a pattern is sampled, as a share of the tensions.
const PATTERN_TOLERANCE: f64 = 1e-4;
/// A tension that grows to this many times its size in the middle has a pole.
const POLE: f64 = 1e6;
/// A tension that varies is checked at every θ in this many places on the floor, and as many on other solids.
const PLACES: usize = 32;
/// Walls share this many samplings of a pattern, which bounds the work among hundreds of solids.
const MOST_SAMPLINGS: usize = 8;

/// A point of a wall, with all that the contact condition needs to know about it.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub point: Vec2,
    /// The angle of the solid's outward normal.
    pub normal: f64,
    /// σ_LS − σ_VS: what it costs to wet a unit of length.
    pub wetting_cost: f64,
    /// The friction that a contact meets, whichever way it moves. It is lost, and is no part of the energy.
    pub hysteresis: f64,
}

impl Site {
    /// As a contact finds it that advances.
    pub fn advancing(self) -> Self {
        Self { wetting_cost: self.wetting_cost + self.hysteresis, hysteresis: 0.0, ..self }
    }

    pub fn receding(self) -> Self {
        Self { wetting_cost: self.wetting_cost - self.hysteresis, hysteresis: 0.0, ..self }
    }
}

pub struct Walls {
    /// σ_LS.
    wet: WallTension,
    /// σ_VS.
    dry: WallTension,
    /// One for each of the domain's walls.
    tables: Vec<EnergyTable>,
    /// What the paper's kernels K_LS and K_VS are made from. Their weights are positive only if the
    /// stiffness is, so both tensions are raised alike where need be.
    pub ls: Interface,
    pub vs: Interface,
}

struct WallTension {
    formula: Formula,
    regularity: Regularity,
}

/// Integrals over one lap of a wall.
struct EnergyTable {
    arc_lengths: Vec<f64>,
    /// σ_LS − σ_VS from each of them to the next.
    costs: Vec<f64>,
    /// ∫(σ_LS − σ_VS)·girth ds up to each of them.
    wetting_costs: Vec<f64>,
    /// ∫σ_VS·girth ds.
    dry_energy: f64,
}

impl Walls {
    pub fn new(
        domain: &Domain,
        vl: &Interface,
        ls: InterfaceFormulas,
        vs: InterfaceFormulas,
        motion: Motion,
    ) -> Result<Self> {
        // Under curvature a wetting layer is a part of the outline, and is counted there.
        let layer = (motion == Motion::Diffusion).then_some(vl);
        let (wet, mut ls) = WallTension::checked(ls, domain)?;
        let (dry, mut vs) = WallTension::checked(vs, domain)?;
        let softest = ls.least_stiffness().min(vs.least_stiffness());
        if softest <= 0.0 {
            ls = ls.raised(vl.mean_tension() - softest);
            vs = vs.raised(vl.mean_tension() - softest);
        }
        let mut tables = Vec::new();
        let walls: Vec<&Wall> = domain.walls().map(|(_, wall)| wall).collect();
        for group in walls.chunks(walls.len().div_ceil(MOST_SAMPLINGS).max(1)) {
            let on_wet = wet.pattern_samples(vl, domain, group)?;
            let on_dry = dry.pattern_samples(vl, domain, group)?;
            for ((wall, on_wet), on_dry) in group.iter().zip(on_wet).zip(on_dry) {
                tables.push(EnergyTable::new(domain, wall, [&wet, &dry], layer, [on_wet, on_dry].concat())?);
            }
        }
        Ok(Self { wet, dry, tables, ls, vs })
    }

    fn field_where(&self, test: impl Fn(&WallTension) -> bool) -> Option<&str> {
        [&self.wet, &self.dry].into_iter().find(|own| test(own)).map(|own| own.formula.field.as_str())
    }

    /// The field of a tension that varies along a wall, if one does.
    pub fn patterned_field(&self) -> Option<&str> {
        self.field_where(WallTension::is_patterned).filter(|_| !self.tables.is_empty())
    }

    pub fn has_hysteresis(&self) -> bool {
        self.wet.formula.has_hysteresis() && !self.tables.is_empty()
    }

    pub fn field_with_corner(&self) -> Option<&str> {
        self.field_where(|tension| tension.regularity.has_corner)
    }

    /// That of a tension which is not of period π.
    pub fn polar_field(&self) -> Option<&str> {
        self.field_where(|tension| !tension.regularity.has_period_pi)
    }

    /// The arc lengths in one lap of a wall between which it is straight, and its tensions are nearly linear.
    pub fn breaks(&self, wall: WallId) -> &[f64] {
        &self.tables[wall.index()].arc_lengths
    }

    /// The middle of a level floor, whatever the real one is like.
    pub fn level_site(&self) -> Site {
        let wetting_cost = self.wet.formula.at(FRAC_PI_2).value - self.dry.formula.at(FRAC_PI_2).value;
        let point = self.wet.formula.middle;
        Site {
            point,
            normal: FRAC_PI_2,
            wetting_cost,
            hysteresis: self.wet.formula.hysteresis_at(FRAC_PI_2, point),
        }
    }

    pub(super) fn site(&self, domain: &Domain, place: Place) -> Site {
        let wall = domain.wall(place.wall);
        let (point, normal) = domain.point_and_normal(place);
        if domain.surface_at(place) == Surface::Mirror {
            return Site { point, normal, wetting_cost: 0.0, hysteresis: 0.0 };
        }
        let within = domain.wrap(point);
        let mut wetting_cost = self.wet.at(within, normal) - self.dry.at(within, normal);
        // A formula such as sin(x)/x fails at single points, which no check by samples is sure to find.
        if !wetting_cost.is_finite() {
            wetting_cost =
                self.tables[place.wall.index()].mean_cost_near(wall.split_laps(place.arc_length).1);
        }
        Site { point, normal, wetting_cost, hysteresis: self.wet.formula.hysteresis_at(normal, within) }
    }

    /// ∫σ_LS over the `wet` spans, and ∫σ_VS over the rest.
    pub fn energy(&self, domain: &Domain, wet: &[Span]) -> f64 {
        let mut energy = self.tables.iter().fold(0.0, |sum, table| sum + table.dry_energy);
        for span in wet {
            let (wall, table) = (domain.wall(span.wall), &self.tables[span.wall.index()]);
            energy += table.cost_to(domain, wall, span.to) - table.cost_to(domain, wall, span.from);
        }
        energy
    }
}

/// Points spread over the floor, and over the other solids.
fn places_to_check(domain: &Domain) -> Vec<Vec2> {
    let across = (0..PLACES).map(|k| WIDTH * (k as f64 + 0.5) / PLACES as f64);
    let mut places: Vec<Vec2> = across.map(|x| on_floor(domain, x)).collect();
    let mut on_solids = Vec::new();
    for (_, wall) in domain.walls() {
        let faces = segments(wall.points()).zip(wall.faces());
        on_solids.extend(
            faces.filter(|(_, face)| face.surface == Surface::Solid).map(|([a, b], _)| a.lerp(b, 0.5)),
        );
    }
    let stride = on_solids.len().div_ceil(PLACES).max(1);
    places.extend(on_solids.into_iter().step_by(stride).map(|point| domain.wrap(point)));
    places
}

/// With no floor, it is half way up.
fn on_floor(domain: &Domain, x: f64) -> Vec2 {
    Vec2::new(x, domain.floor().map_or(0.5 * domain.size().y, |floor| floor.height_at(x)))
}

impl WallTension {
    fn checked(mut formulas: InterfaceFormulas, domain: &Domain) -> Result<(Self, Interface)> {
        formulas.tension.middle = on_floor(domain, 0.5 * WIDTH);
        let regularity = admissible::check_wall_tension(&formulas.tension, &places_to_check(domain))?;
        admissible::check_mobility(&formulas.mobility, Motion::Curvature)?;
        admissible::check_period(&formulas.mobility, "mobility")?;
        let table = Interface::tabulate(&formulas, Motion::Curvature, PI);
        Ok((Self { formula: formulas.tension, regularity }, table))
    }

    fn is_patterned(&self) -> bool {
        self.formula.depends_on_place()
    }

    fn at(&self, point: Vec2, normal: f64) -> f64 {
        self.formula.at_point(normal, point).value
    }

    fn finite_at(&self, point: Vec2, normal: f64) -> Result<f64> {
        Some(self.at(point, normal)).filter(|own| own.is_finite()).ok_or_else(|| self.not_finite(point))
    }

    fn not_finite(&self, point: Vec2) -> Error {
        let message = format!(
            "the tension is not finite at {}; it must be from x = 0 to {}",
            self.formula.place_in_words(point),
            self.formula.scale.length_in_words(WIDTH)
        );
        Error::input(&self.formula.field, message)
    }

    fn check_angle(&self, point: Vec2) -> Result<()> {
        let Some([advancing, receding]) = self.formula.angles_at(point) else { return Ok(()) };
        let is_beyond = |angle: f64| !(0.0..=180.0).contains(&angle);
        let (key, angle, limits) = if is_beyond(advancing) {
            (".advancing", advancing, "from 0 to 180 degrees".into())
        } else if is_beyond(receding) || receding > advancing {
            (".receding", receding, format!("from 0 up to the advancing angle, {} degrees", brief(advancing)))
        } else {
            return Ok(());
        };
        let place = if self.is_patterned() {
            format!(" at {}", self.formula.place_in_words(point))
        } else {
            String::new()
        };
        let field = self.formula.field.clone() + if self.formula.has_hysteresis() { key } else { "" };
        Err(Error::input(&field, format!("it is {}{place}, but must be {limits}", brief(angle))))
    }

    /// For each wall, arc lengths between which the tension is nearly linear. None if it is the same everywhere.
    /// The walls are sampled end to end, as if they were one.
    fn pattern_samples(&self, vl: &Interface, domain: &Domain, walls: &[&Wall]) -> Result<Vec<Vec<f64>>> {
        let mut arc_lengths = vec![Vec::new(); walls.len()];
        if !self.is_patterned() {
            return Ok(arc_lengths);
        }
        let mut starts = vec![0.0];
        for (k, wall) in walls.iter().enumerate() {
            starts.push(starts[k] + wall.length());
        }
        let locate = |share: f64| {
            let along = share * starts[walls.len()];
            let k = starts.partition_point(|&start| start <= along).clamp(1, walls.len()) - 1;
            (k, (along - starts[k]).min(walls[k].length()))
        };
        let point_at = |share: f64| {
            let (k, arc_length) = locate(share);
            domain.wrap(walls[k].point_at(arc_length))
        };
        let size = self.formula.at(FRAC_PI_2).value.abs().max(vl.mean_tension());
        // An odd share of the hysteresis, so that a jump in it cancels none in the cost.
        let tension = |share: f64| {
            let point = point_at(share);
            (self.at(point, FRAC_PI_2) + 0.618 * self.formula.hysteresis_at(FRAC_PI_2, point)) / size
        };
        let Some(samples) = sample_adaptively(tension, PATTERN_TOLERANCE) else {
            let message = "the tension varies too quickly with x or y; use a smoother formula";
            return Err(Error::input(&self.formula.field, message));
        };
        if let Some(pole) = samples.iter().find(|sample| !(-POLE..POLE).contains(&sample.y)) {
            return Err(self.not_finite(point_at(pole.x)));
        }
        for (k, arc_length) in samples.iter().map(|sample| locate(sample.x)) {
            arc_lengths[k].push(arc_length);
        }
        Ok(arc_lengths)
    }
}

impl EnergyTable {
    /// By the midpoint rule, between the wall's own points and the arc lengths of `pattern`.
    ///
    /// With the interface of a `layer`, a wall that has no contact angle costs no more than it would under a thin layer
    /// of the other fluid. That is the energy that a contact descends while it lies flat.
    fn new(
        domain: &Domain,
        wall: &Wall,
        [wet, dry]: [&WallTension; 2],
        layer: Option<&Interface>,
        pattern: Vec<f64>,
    ) -> Result<Self> {
        let mut arc_lengths = pattern;
        arc_lengths.extend(wall.arc_lengths());
        arc_lengths = sorted_by(&arc_lengths, |&own| own);
        arc_lengths.dedup();

        let (mut costs, mut wetting_costs, mut dry_energy) = (Vec::new(), vec![0.0], 0.0);
        for (k, ends) in arc_lengths.windows(2).enumerate() {
            let halfway = 0.5 * (ends[0] + ends[1]);
            let (middle, normal) = wall.point_and_normal(halfway);
            let (point, surface) = (domain.wrap(middle), (ends[1] - ends[0]) * domain.girth(middle));
            let (if_wet, if_dry) = match wall.surface_at(halfway) {
                Surface::Mirror => (0.0, 0.0),
                behind => {
                    // An angle that grows with y is not meant for the top edge, where it stops at 0° or 180°.
                    if behind != Surface::Ceiling {
                        wet.check_angle(point)?;
                    }
                    let (if_wet, if_dry) = (wet.finite_at(point, normal)?, dry.finite_at(point, normal)?);
                    match layer.map(|vl| Wetting::limits(vl, normal)) {
                        Some(limits) => {
                            (if_wet.min(if_dry + limits.greatest), if_dry.min(if_wet - limits.least))
                        }
                        None => (if_wet, if_dry),
                    }
                }
            };
            costs.push(if_wet - if_dry);
            wetting_costs.push(wetting_costs[k] + (if_wet - if_dry) * surface);
            dry_energy += if_dry * surface;
        }
        Ok(Self { arc_lengths, costs, wetting_costs, dry_energy })
    }

    /// The row at the start of the interval that holds an arc length within the lap.
    fn row_before(&self, arc_length: f64) -> usize {
        self.arc_lengths.partition_point(|&own| own <= arc_length).clamp(1, self.arc_lengths.len() - 1) - 1
    }

    fn mean_cost_near(&self, arc_length: f64) -> f64 {
        self.costs[self.row_before(arc_length)]
    }

    /// ∫(σ_LS − σ_VS)·girth ds from arc length 0.
    fn cost_to(&self, domain: &Domain, wall: &Wall, arc_length: f64) -> f64 {
        let (laps, rest) = wall.split_laps(arc_length);
        let k = self.row_before(rest);
        let surface =
            (rest - self.arc_lengths[k]) * domain.girth(wall.point_at(0.5 * (self.arc_lengths[k] + rest)));
        let whole_laps = laps * self.wetting_costs[self.wetting_costs.len() - 1];
        whole_laps + self.wetting_costs[k] + self.costs[k] * surface
    }
}
