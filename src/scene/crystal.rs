//! Checks a scene's `crystal` and `rounding`, and makes σ_VL from them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use glam::DVec3;

use super::outline::too_many;
use super::{Crystal, Direction, Quantity, Scene};
use crate::error::{Error, Result};
use crate::message::{brief, printable, quote};
use crate::physics::cubic::{self, Family};
use crate::physics::{Formula, Rounded, WulffShape};

/// In degrees.
const ROUNDINGS: RangeInclusive<f64> = 0.05..=30.0;
const ENERGIES: RangeInclusive<f64> = 1e-29..=1e29;
/// How far out a table's corner may lie, in units of its least energy.
const WIDEST_SPREAD: f64 = 1e4;
const MOST_FAMILIES: usize = 64;
const MOST_ROWS: usize = 20_000;
const LARGEST_INDEX: u32 = 999;
/// The cosine between `up` and `zone`. It lets through directions that are typed to four digits.
const NEARLY_NORMAL: f64 = 1e-4;

impl Scene {
    /// In degrees.
    pub(crate) const DEFAULT_ROUNDING: f64 = 1.0;

    /// σ_VL, where `given` is the formula `tension.vl`.
    pub(super) fn rounded_tension(&self, given: Formula) -> Result<Formula> {
        let Some(crystal) = &self.crystal else {
            return match &self.rounding {
                Some(rounding) => given.rounded(self.rounding_angle(rounding)?),
                None => Ok(given),
            };
        };
        if self.tension.vl.trim().parse() != Ok(1.0) {
            return Err(Error::input(
                "crystal",
                "it sets σ_VL, and so does `tension.vl`; give one or the other",
            ));
        }
        let angle = self.rounding_angle(self.rounding.as_ref().unwrap_or(&Self::DEFAULT_ROUNDING.into()))?;
        let sharp = match crystal {
            Crystal::Cubic { facets, up, zone } => {
                let [up, zone] = self.orientation(up.as_ref(), zone.as_ref())?;
                cubic::shadow(&self.families(facets)?, up, zone)
            }
            Crystal::Table { table } => self.shape_within(table)?,
        };
        Ok(Formula::of_crystal("crystal", Rounded::new(sharp, angle), given.scale))
    }

    /// In radians.
    fn rounding_angle(&self, given: &Quantity) -> Result<f64> {
        let degrees = self.degrees("rounding", given, &[])?.in_x(0.0).value;
        if ROUNDINGS.contains(&degrees) {
            return Ok(degrees.to_radians());
        }
        let (least, greatest) = ROUNDINGS.into_inner();
        let message = format!("it is {}, but must be from {least} to {greatest} degrees", brief(degrees));
        Err(Error::input("rounding", message))
    }

    fn energy(&self, field: &str, given: &Quantity) -> Result<f64> {
        let energy = self.value(field, given)?;
        if ENERGIES.contains(&energy) {
            return Ok(energy);
        }
        let remedy =
            if energy > 0.0 { "choose other units" } else { "it closes no shape unless it is above zero" };
        Err(Error::input(field, format!("the energy is {}; {remedy}", brief(energy))))
    }

    fn families(&self, facets: &BTreeMap<String, Quantity>) -> Result<Vec<Family>> {
        if facets.is_empty() {
            let message = r#"there are none, so they close no shape; give at least one, as in {"111": 1.92}"#;
            return Err(Error::input("crystal.facets", message));
        }
        if facets.len() > MOST_FAMILIES {
            return Err(too_many("crystal.facets", "facets", MOST_FAMILIES));
        }
        let mut families: Vec<Family> = Vec::new();
        for (indices, energy) in facets {
            let field = format!("crystal.facets.{}", printable(indices));
            let family = Family::new(miller_indices(&field, indices)?, self.energy(&field, energy)?);
            if families.iter().any(|known| known.indices == family.indices && known.energy != family.energy) {
                let message = format!(
                    "in a cubic crystal all facets of the family {} are alike, but it has two energies; keep one",
                    family.name()
                );
                return Err(Error::input(&field, message));
            }
            families.push(family);
        }
        Ok(families)
    }

    /// `up` and `zone`.
    fn orientation(&self, up: Option<&Direction>, zone: Option<&Direction>) -> Result<[DVec3; 2]> {
        let up = up.map(|own| self.direction("crystal.up", own)).transpose()?;
        let zone = zone.map(|own| self.direction("crystal.zone", own)).transpose()?;
        let (up, zone) = match (up, zone) {
            (Some(up), Some(zone)) => (up, zone),
            (Some(up), None) => (up, normal_to(up)),
            (None, zone) => (DVec3::Z, zone.unwrap_or(normal_to(DVec3::Z))),
        };
        if up.normalize().dot(zone.normalize()).abs() < NEARLY_NORMAL {
            return Ok([up, zone]);
        }
        let in_words = |direction: DVec3| format!("[{}]", direction.to_array().map(brief).join(", "));
        let message = format!(
            "the ridge runs along the substrate, so `zone` must be normal to `up`, but {} is at {}° to {}; use one such as {}",
            in_words(zone),
            brief(up.normalize().dot(zone.normalize()).clamp(-1.0, 1.0).acos().to_degrees()),
            in_words(up),
            in_words(normal_to(up))
        );
        Err(Error::input("crystal.zone", message))
    }

    fn direction(&self, field: &str, given: &Direction) -> Result<DVec3> {
        let direction = match given {
            Direction::Text(text) => DVec3::from_array(miller_indices(field, text)?.map(f64::from)),
            Direction::Indices([u, v, w]) => {
                DVec3::new(self.value(field, u)?, self.value(field, v)?, self.value(field, w)?)
            }
        };
        if (1e-6..1e6).contains(&direction.length()) {
            return Ok(direction);
        }
        Err(Error::input(
            field,
            "it has no direction; give three small numbers that are not all zero, such as [1, 1, 1]",
        ))
    }

    fn shape_within(&self, table: &[[Quantity; 2]]) -> Result<WulffShape> {
        if table.len() > MOST_ROWS {
            return Err(too_many("crystal.table", "rows", MOST_ROWS));
        }
        let mut half_planes = Vec::new();
        for (index, [degrees, sigma]) in table.iter().enumerate() {
            let field = format!("crystal.table[{index}]");
            let theta = self.degrees(&field, degrees, &[])?.in_x(0.0).value;
            if !theta.is_finite() {
                return Err(Error::input(&field, "the angle must be a finite number"));
            }
            half_planes.push(((theta % 360.0).to_radians(), self.energy(&field, sigma)?));
        }
        let least = half_planes.iter().map(|&(_, sigma)| sigma).fold(f64::MAX, f64::min);
        let is_compact = |shape: &WulffShape| {
            shape.facets().iter().all(|facet| facet.ends[0].length() < WIDEST_SPREAD * least)
        };
        WulffShape::within(&half_planes).filter(is_compact).ok_or_else(|| {
            let message = "its rows close no shape, as they leave a gap of about 180° or more; give θ in degrees round the \
                           whole turn, or let `dewet import --as tension` complete it by symmetry";
            Error::input("crystal.table", message)
        })
    }
}

/// A short one, with whole indices if `up` has them.
fn normal_to(up: DVec3) -> DVec3 {
    if up.x == 0.0 { DVec3::X } else { DVec3::new(up.y, -up.x, 0.0) }
}

/// As in `111`, `1-10`, `(1, -1, 0)`, `{10 1 0}` or, with a bar over a negative one, `11̄0`.
fn miller_indices(field: &str, text: &str) -> Result<[i32; 3]> {
    let bare = text.replace(['−', '–'], "-").replace(['(', ')', '[', ']', '{', '}', '<', '>', '⟨', '⟩'], " ");
    let words: Vec<&str> = bare.split([' ', ',']).filter(|word| !word.is_empty()).collect();
    let indices = match words.iter().map(|word| word.parse().ok()).collect::<Option<Vec<i32>>>() {
        Some(numbers) if numbers.len() >= 3 => Some(numbers),
        _ => digit_by_digit(&words.concat()),
    };
    let remedy = match indices.as_deref() {
        Some([0, 0, 0]) => "they cannot all be zero",
        Some(&[h, k, l]) if [h, k, l].iter().all(|own| own.unsigned_abs() <= LARGEST_INDEX) => {
            return Ok([h, k, l]);
        }
        Some([_, _, _, _]) => {
            "give three, with spaces if one is over 9; a crystal that is not cubic needs a `table`"
        }
        _ => "give three small whole numbers, as in `111`, `1-10` or `10 1 0`",
    };
    Err(Error::input(field, format!("{} are not Miller indices; {remedy}", quote(text))))
}

fn digit_by_digit(text: &str) -> Option<Vec<i32>> {
    let (mut indices, mut sign) = (Vec::<i32>::new(), 1);
    for character in text.chars() {
        match character {
            '-' if sign == 1 => sign = -1,
            '\u{304}' | '\u{305}' => *indices.last_mut()? *= -1,
            _ => indices.push(std::mem::replace(&mut sign, 1) * character.to_digit(10)? as i32),
        }
    }
    (sign == 1).then_some(indices)
}
