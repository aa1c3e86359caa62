//! What may be said about a table, so that it need not be guessed.

use std::ops::RangeInclusive;

use super::cell;
use super::tension_unit::TensionUnit;
use super::unit::{Measure, Unit};
use crate::error::{Error, Result};
use crate::geometry::Sides;
use crate::message::{printable, quote, suggest};

/// A value, or what is wrong with its text.
type Parsed<T> = std::result::Result<T, String>;

/// An enum whose values an option takes by name.
macro_rules! choices {
    ($(#[$doc:meta])* $choice:ident { $($(#[$meaning:meta])* $value:ident = $name:literal),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $choice { $($(#[$meaning])* $value),+ }

        impl $choice {
            const NAMES: &[&str] = &[$($name),+];

            fn named(name: &str) -> Parsed<Self> {
                position(name, Self::NAMES).map(|index| [$(Self::$value),+][index])
            }

            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }
    };
}

choices!(Role { Substrate = "substrate", Drop = "drop", Tension = "tension" });
choices!(Decimal { Point = "point", Comma = "comma" });
choices!(Layout {
    /// A point on each line.
    Columns = "columns",
    /// x on one line, and the heights on the next.
    Rows = "rows",
    /// A matrix of heights.
    Map = "map",
    /// A height map with x, y and z on each line.
    Xyz = "xyz",
});
choices!(Order { Listed = "listed", Sorted = "sorted" });
choices!(
    /// How much of a drop its outline goes round.
    Coverage { Whole = "whole", Half = "half" }
);
choices!(YAxis { Up = "up", Down = "down" });
choices!(Level {
    /// By least squares.
    Fit = "fit",
    /// So that both ends have one height.
    Ends = "ends",
    None = "none",
});
choices!(Size {
    True = "true",
    /// Scaled to suit the scene that it goes into.
    Fit = "fit",
});
choices!(AngleUnit { Degrees = "degrees", Radians = "radians", Pi = "pi" });
choices!(
    /// What stays of a scene's wetting when its σ changes.
    Wetting { Angle = "angle", Tensions = "tensions" }
);

impl AngleUnit {
    pub fn in_degrees(self) -> f64 {
        match self {
            Self::Degrees => 1.0,
            Self::Radians => 1.0_f64.to_degrees(),
            Self::Pi => 180.0,
        }
    }
}

/// A point group of the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Symmetry {
    /// How often σ repeats in a turn.
    pub fold: usize,
    pub has_mirror: bool,
}

impl Symmetry {
    /// As `4`, `4m` or `4mm`, and `m` for `1m`.
    fn named(name: &str) -> Parsed<Self> {
        const MOST_FOLD: usize = 12;
        let digits = name.trim_end_matches('m');
        let fold = if name == "m" { Some(1) } else { digits.parse().ok() };
        let fold = fold.filter(|fold| (1..=MOST_FOLD).contains(fold));
        let fold = fold
            .ok_or_else(|| expected("a fold from 1 to 12, with `m` for a mirror, such as 4 or 4m", name))?;
        Ok(Self { fold, has_mirror: digits != name })
    }

    pub fn name(self) -> String {
        format!("{}{}", self.fold, if self.has_mirror { "m" } else { "" })
    }
}

fn position(name: &str, names: &[&str]) -> Parsed<usize> {
    let found = names.iter().position(|known| known.eq_ignore_ascii_case(name));
    found.ok_or_else(|| format!("unknown {}; {}", quote(name), suggest(name, names.iter().copied())))
}

/// An ASCII character. A space stands for any run of white space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Separator(pub u8);

impl Separator {
    pub const SPACE: Self = Self(b' ');
    pub const COMMA: Self = Self(b',');
    /// Of two that read a table equally well, the earlier is taken.
    pub const USUAL: [Self; 5] = [Self(b'\t'), Self(b';'), Self(b'|'), Self::COMMA, Self::SPACE];
    const NAMES: [&str; 5] = ["tab", "semicolon", "bar", "comma", "space"];

    fn named(name: &str) -> Parsed<Self> {
        match name.as_bytes() {
            &[byte] if byte.is_ascii_punctuation() && byte != b'"' => Ok(Self(byte)),
            _ => position(name, &Self::NAMES).map(|index| Self::USUAL[index]),
        }
    }

    pub fn name(self) -> String {
        let usual = Self::USUAL.iter().position(|&usual| usual == self);
        usual.map_or_else(|| char::from(self.0).into(), |index| Self::NAMES[index].into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spacing {
    /// x stays as it is written.
    Given,
    /// Equal steps from the first x to the last.
    Even,
    Step(Measure),
}

/// `None` leaves a matter to be guessed.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub role: Option<Role>,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    pub decimal: Option<Decimal>,
    /// Counted from 1, as are rows and columns.
    pub lines: Option<RangeInclusive<usize>>,
    pub layout: Option<Layout>,
    pub row: Option<usize>,
    /// A number or a name.
    pub x_column: Option<String>,
    pub y_column: Option<String>,
    pub x_unit: Option<Measure>,
    pub y_unit: Option<Measure>,
    pub missing: Option<f64>,
    pub spacing: Option<Spacing>,
    pub order: Option<Order>,
    pub outline: Option<Coverage>,
    pub y_axis: Option<YAxis>,
    pub crop: Option<[Measure; 2]>,
    pub level: Option<Level>,
    pub tolerance: Option<Measure>,
    pub sides: Option<Sides>,
    pub size: Option<Size>,
    pub drop_width: Option<Measure>,
    pub angle_unit: Option<AngleUnit>,
    pub tension_unit: Option<TensionUnit>,
    pub symmetry: Option<Symmetry>,
    /// The table's θ that points up, in degrees.
    pub up: Option<f64>,
    pub wetting: Option<Wetting>,
}

impl Options {
    pub fn set(&mut self, option: &str, value: &str) -> Result<()> {
        self.try_set(option, value.trim()).map_err(|cause| refusal(&printable(option), cause))
    }

    fn try_set(&mut self, option: &str, value: &str) -> Parsed<()> {
        match option {
            "as" => self.role = Some(Role::named(value)?),
            "encoding" => self.encoding = Some(value.into()),
            "separator" => self.separator = Some(Separator::named(value)?),
            "decimal" => self.decimal = Some(Decimal::named(value)?),
            "lines" => self.lines = Some(lines(value)?),
            "layout" => self.layout = Some(Layout::named(value)?),
            "row" => self.row = Some(ordinal(value)?),
            "x" => self.x_column = Some(value.into()),
            "y" => self.y_column = Some(value.into()),
            "x-unit" => self.x_unit = Some(positive(value)?),
            "y-unit" => self.y_unit = Some(positive(value)?),
            "missing" => self.missing = Some(measure(value)?.size),
            "spacing" => self.spacing = Some(spacing(value)?),
            "order" => self.order = Some(Order::named(value)?),
            "outline" => self.outline = Some(Coverage::named(value)?),
            "y-axis" => self.y_axis = Some(YAxis::named(value)?),
            "crop" => self.crop = Some(crop(value)?),
            "level" => self.level = Some(Level::named(value)?),
            "tolerance" => self.tolerance = Some(not_negative(value)?),
            "sides" => self.sides = Some(sides(value)?),
            "size" => self.size = Some(Size::named(value)?),
            "drop-width" => self.drop_width = Some(positive(value)?),
            "angle-unit" => self.angle_unit = Some(angle_unit(value)?),
            "tension-unit" => self.tension_unit = Some(tension_unit(value)?),
            "symmetry" => self.symmetry = Some(Symmetry::named(value)?),
            "up" => self.up = Some(degrees(value)?),
            "wetting" => self.wetting = Some(Wetting::named(value)?),
            _ => return Err("there is no such option".into()),
        }
        Ok(())
    }
}

/// An error that the option would mend.
pub fn refusal(option: &str, message: String) -> Error {
    Error::input(&format!("--{option}"), message)
}

fn expected(what: &str, value: &str) -> String {
    format!("{} is not {what}", quote(value))
}

fn ordinal(value: &str) -> Parsed<usize> {
    value
        .trim()
        .parse()
        .ok()
        .filter(|&number| number > 0)
        .ok_or_else(|| expected("a whole number from 1 up", value))
}

fn lines(value: &str) -> Parsed<RangeInclusive<usize>> {
    let (first, last) = value.split_once([':', '-']).unwrap_or((value, ""));
    Ok(ordinal(first)?..=if last.is_empty() { usize::MAX } else { ordinal(last)? })
}

fn measure(value: &str) -> Parsed<Measure> {
    cell::measure(value).ok_or_else(|| expected("a number, a unit or both, such as 2.5, nm or 2.5um", value))
}

fn not_negative(value: &str) -> Parsed<Measure> {
    Some(measure(value)?).filter(|measure| measure.size >= 0.0).ok_or_else(|| expected("0 or more", value))
}

fn positive(value: &str) -> Parsed<Measure> {
    Some(measure(value)?).filter(|measure| measure.size > 0.0).ok_or_else(|| expected("above 0", value))
}

fn angle_unit(value: &str) -> Parsed<AngleUnit> {
    AngleUnit::named(match value {
        "deg" => "degrees",
        "rad" => "radians",
        name => name,
    })
}

fn tension_unit(value: &str) -> Parsed<TensionUnit> {
    TensionUnit::within(value)
        .ok_or_else(|| expected("a unit of tension, such as J/m2, mN/m or eV/A2", value))
}

fn degrees(value: &str) -> Parsed<f64> {
    let number = cell::measure(value.trim_end_matches('°')).filter(|measure| measure.unit == Unit::Plain);
    let number = number.map(|measure| measure.size).filter(|size| size.abs() <= 360.0);
    number.ok_or_else(|| expected("an angle from -360 to 360 degrees", value))
}

fn sides(value: &str) -> Parsed<Sides> {
    position(value, &["mirror", "periodic", "axis"])
        .map(|index| [Sides::Mirror, Sides::Periodic, Sides::Axis][index])
}

fn spacing(value: &str) -> Parsed<Spacing> {
    match value {
        "given" => Ok(Spacing::Given),
        "even" => Ok(Spacing::Even),
        _ => positive(value)
            .map(Spacing::Step)
            .map_err(|_| expected("`given`, `even` or a length above 0", value)),
    }
}

fn crop(value: &str) -> Parsed<[Measure; 2]> {
    let (from, to) = value.split_once(':').ok_or_else(|| expected("a range of x, such as 100:250", value))?;
    Ok([measure(from)?, measure(to)?])
}
