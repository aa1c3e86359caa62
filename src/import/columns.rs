//! Which columns hold x and the heights, or θ and σ.

use super::assumption::Assumptions;
use super::cell::Cell;
use super::heading::{Heading, Stated};
use super::names::{Shape, headings};
use super::options::{Options, Role, refusal};
use super::table::Table;
use super::text::unreadable;
use crate::error::Result;
use crate::geometry::Extent;
use crate::message::{printable, quote};

const X_NAMES: &str = "x lateral distance dist position pos length abstand strecke weg länge r radius";
/// The likeliest first: beside a `z`, a `y` lies in the plane.
const HEIGHT_NAMES: [&str; 3] = [
    "z height heights höhe hauteur altura elevation",
    "y h",
    "profile profil raw primary vertical topography",
];
const INDEX_NAMES: &str = "index idx i n no nr number point sample id row";
const ERROR_NAMES: &str = "err error sd std stdev sigma σ δ uncertainty";
/// A wider table is a map, or two long rows.
pub const MOST_COLUMNS: usize = 64;

/// A column of numbers, as its first rows show it.
pub struct Column {
    /// From 0.
    pub place: usize,
    pub heading: Heading,
    /// Those that are not missing.
    sample: Vec<f64>,
}

impl Column {
    /// Whether it mostly rises or mostly falls.
    pub fn is_in_order(&self) -> bool {
        let steps = || self.sample.windows(2).map(|pair| pair[1] - pair[0]);
        let (rises, falls) =
            (steps().filter(|&step| step > 0.0).count(), steps().filter(|&step| step < 0.0).count());
        rises.max(falls) > 10 * rises.min(falls)
    }

    fn is_constant(&self) -> bool {
        self.sample.iter().all(|&value| value == self.sample[0])
    }

    fn counts(&self) -> bool {
        self.sample.len() > 1
            && self.sample.windows(2).all(|pair| pair[1] - pair[0] == 1.0)
            && self.sample[0].fract() == 0.0
    }

    pub fn is_evenly_stepped(&self) -> bool {
        /// Of the step, for rounding.
        const SLACK: f64 = 0.1;
        let steps = Extent::of(self.sample.windows(2).map(|pair| pair[1] - pair[0]));
        self.sample.len() > 2 && steps.length() < SLACK * steps.middle().abs()
    }

    pub fn is_named_height(&self) -> bool {
        self.heading.mentions(HEIGHT_NAMES[0])
    }

    fn has_length_unit(&self) -> bool {
        matches!(self.heading.unit, Stated::Known(_))
    }

    fn is_named_index(&self) -> bool {
        self.counts()
            && !self.has_length_unit()
            && self.heading.mentions(INDEX_NAMES)
            && !self.heading.mentions(X_NAMES)
    }

    pub fn description(&self) -> String {
        match &self.heading.name[..] {
            "" => format!("column {}", self.place + 1),
            name => format!("column {}, {}", self.place + 1, quote(name)),
        }
    }
}

/// The columns that hold numbers, among the first few dozen, and the numbers of the lines that name them.
pub fn survey(table: &Table, assumptions: &mut Assumptions) -> Result<(Vec<Column>, Vec<usize>)> {
    const CELLS_SAMPLED: usize = 20_000;
    let mut columns: Vec<Column> = (0..table.width.min(MOST_COLUMNS))
        .map(|place| Column { place, heading: Heading::default(), sample: Vec::new() })
        .collect();
    let mut is_filled = vec![false; columns.len()];
    for (index, &line) in table.rows.iter().enumerate() {
        // A trace may start with a long stretch that was not measured.
        let has_enough = columns.iter().filter(|column| !column.sample.is_empty()).count() > 1;
        if index * table.width > CELLS_SAMPLED
            && (has_enough || table.width == 1)
            && !columns[0].sample.is_empty()
        {
            break;
        }
        for (column, cell) in columns.iter_mut().zip(table.cells(line)) {
            column.sample.extend(cell.measure().map(|measure| measure.size));
            is_filled[column.place] |= cell != Cell::Empty;
        }
    }
    let filled = (0..columns.len()).filter(|&place| is_filled[place]).collect();
    let starts_with_index = columns.first().is_some_and(Column::counts);
    let (headings, lines) = headings(table, &Shape { filled, starts_with_index });
    if headings.len() > table.width {
        let (names, width) = (headings.len(), table.width);
        let text =
            format_args!("there are {names} names for {width} columns, and the first {width} are used");
        assumptions.add("y", "", text);
    }
    if let Some(line) = table.overlong.filter(|_| headings.len() == table.width)
        && table.cells(line).iter().skip(table.width).any(|cell| cell.measure().is_some())
    {
        let message = format!("line {} has more numbers than the other rows; correct it", line.number);
        return Err(unreadable(message));
    }
    for (column, heading) in columns.iter_mut().zip(headings) {
        column.heading = heading;
    }
    columns.retain(|column| !column.sample.is_empty());
    Ok((columns, lines))
}

/// Whether four columns between commas look like `0,5,1,25`, which is x and y with decimal commas.
pub fn may_be_halves(columns: &[Column], role: Role) -> bool {
    let [x, x_decimals, _, y_decimals] = columns else { return false };
    let are_whole = |column: &Column| column.sample.iter().all(|value| value.fract() == 0.0);
    let are_decimals = |column: &Column| column.sample.iter().all(|&value| value >= 0.0);
    let is_plain = |column: &Column| column.heading.name.is_empty() && are_whole(column);
    let could_be_x = role == Role::Drop || x.is_in_order();
    columns.iter().all(is_plain) && could_be_x && are_decimals(x_decimals) && are_decimals(y_decimals)
}

/// A tension if the headings name θ and σ, and no place or height.
pub fn guess_role(columns: &[Column]) -> Role {
    let any = |test: &dyn Fn(&Heading) -> bool| columns.iter().any(|column| test(&column.heading));
    let is_tension = any(&Heading::names_tension)
        && any(&|heading| heading.names_angle() && !heading.names_tension())
        && !any(&|heading| heading.mentions(X_NAMES) || heading.mentions(HEIGHT_NAMES[0]));
    if is_tension { Role::Tension } else { Role::Substrate }
}

/// The columns less one that only numbers the rows.
pub fn without_index(columns: &[Column], role: Role) -> Vec<&Column> {
    // Tilted heights are in order too.
    let could_be_x = |column: &Column| {
        let is_height = HEIGHT_NAMES.iter().any(|names| column.heading.mentions(names));
        column.heading.mentions(X_NAMES) || (column.is_in_order() && !is_height)
    };
    let mut rest: Vec<&Column> = columns.iter().filter(|column| !column.is_named_index()).collect();
    if let [first, second, _, ..] = rest[..]
        && first.counts()
        && !first.has_length_unit()
        && !first.heading.mentions(X_NAMES)
        && !(role == Role::Tension && first.heading.names_angle())
        && (role == Role::Drop || could_be_x(second))
    {
        rest.remove(0);
    }
    rest
}

pub struct Choice<'a> {
    pub x: Option<&'a Column>,
    pub y: &'a Column,
}

pub fn choose<'a>(columns: &'a [Column], options: &Options, role: Role) -> Result<Choice<'a>> {
    let given_y = options.y_column.as_deref().map(|name| named("y", name, columns)).transpose()?;
    let mut rest = without_index(columns, role);
    let pairs = if role == Role::Tension { Vec::new() } else { pairs(&rest) };
    let is_guessed = options.x_column.is_none() && given_y.is_none();
    if role == Role::Drop && is_guessed {
        refuse_second_side(&rest)?;
    }
    let own_x = given_y.and_then(|y| pairs.iter().find(|(_, paired)| paired.place == y.place));
    rest.retain(|column| given_y.is_none_or(|y| y.place != column.place));
    let x = match options.x_column.as_deref() {
        Some("none") => None,
        Some(name) => Some(named("x", name, columns)?),
        None if rest.len() < 2 && given_y.is_none() => None,
        None if role == Role::Tension => guess_angles(&rest),
        None => own_x.map(|&(x, _)| x).or_else(|| guess_x(&rest)),
    };
    let is_with_x = |(paired, _): &&(&Column, &Column)| x.is_some_and(|x| x.place == paired.place);
    let own_heights: Vec<&Column> = pairs.iter().filter(is_with_x).map(|&(_, y)| y).collect();
    if !own_heights.is_empty() && options.x_column.is_some() {
        rest = own_heights;
    }
    rest.retain(|column| x.is_none_or(|x| x.place != column.place));
    let y = match given_y {
        Some(y) => y,
        None if role == Role::Tension => guess_tensions(&rest)?,
        None => guess_heights(rest, role)?,
    };
    Ok(Choice { x, y })
}

/// The columns that are likeliest to be an x: by their names or, if none has a name, by their even steps.
fn x_columns<'a>(columns: &[&'a Column]) -> Vec<&'a Column> {
    let all = |test: &dyn Fn(&Column) -> bool| -> Vec<&Column> {
        let is_other = |column: &Column| {
            column.is_constant() || column.is_named_height() || column.heading.mentions(ERROR_NAMES)
        };
        columns.iter().copied().filter(|column| test(column) && !is_other(column)).collect()
    };
    let is_named = columns.iter().any(|column| column.heading.mentions(X_NAMES));
    let ways = [
        all(&|column| column.heading.mentions("x")),
        all(&|column| column.heading.mentions(X_NAMES)),
        all(&|column| !is_named && column.is_evenly_stepped()),
    ];
    ways.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
}

/// Where profiles stand side by side with an x each, every other column after its x. Otherwise there are none.
fn pairs<'a>(columns: &[&'a Column]) -> Vec<(&'a Column, &'a Column)> {
    let xs = x_columns(columns);
    let is_x = |place: usize| xs.iter().any(|x| x.place == place);
    let others: Vec<&Column> = columns.iter().copied().filter(|column| !is_x(column.place)).collect();
    if xs.len() < 2 {
        return Vec::new();
    }
    if xs.len() == others.len() {
        return xs.into_iter().zip(others).collect();
    }
    // Each group starts with its x, which it may then give again in another unit.
    let starts_group = |x: &Column| x.place == 0 || !is_x(x.place - 1);
    let x_of = |y: &Column| xs.iter().copied().rfind(|x| x.place < y.place && starts_group(x));
    others.into_iter().filter_map(|y| Some((x_of(y)?, y))).collect()
}

/// A second x in the same unit belongs to the drop's other side, or to another drop.
fn refuse_second_side(columns: &[&Column]) -> Result<()> {
    let mut xs = x_columns(columns);
    let unit = xs.first().map(|x| x.heading.unit.clone());
    xs.retain(|x| x.heading.mentions(X_NAMES) && Some(&x.heading.unit) == unit.as_ref());
    if xs.len() < 2 {
        return Ok(());
    }
    let message = format!(
        "x is in each of the columns {}, as for two sides or two drops; list the whole outline in one pair of \
         columns, or choose one. One side alone is mirrored",
        listed(&xs)
    );
    Err(refusal("x", message))
}

fn named<'a>(option: &str, name: &str, columns: &'a [Column]) -> Result<&'a Column> {
    let lower = name.to_lowercase();
    let by_number = columns.iter().find(|column| name.parse() == Ok(column.place + 1));
    let by_name = || columns.iter().find(|column| column.heading.name.to_lowercase() == lower);
    let by_word = || columns.iter().find(|column| !lower.contains(' ') && column.heading.mentions(&lower));
    by_number.or_else(by_name).or_else(by_word).ok_or_else(|| {
        let known = listed(&columns.iter().collect::<Vec<_>>());
        refusal(option, format!("there is no column {} of numbers; there are {known}", quote(name)))
    })
}

pub fn listed(columns: &[&Column]) -> String {
    const MOST_LISTED: usize = 6;
    let brief = |column: &&Column| {
        format!("{} {}", column.place + 1, printable(&column.heading.name)).trim().to_string()
    };
    let names: Vec<String> = columns.iter().take(MOST_LISTED).map(brief).collect();
    names.join(", ") + if columns.len() > MOST_LISTED { ", …" } else { "" }
}

fn guess_x<'a>(columns: &[&'a Column]) -> Option<&'a Column> {
    let first = |test: &dyn Fn(&Column) -> bool| columns.iter().copied().find(|column| test(column));
    let is_height = Column::is_named_height;
    first(&|column| column.heading.mentions("x") && !column.is_constant())
        .or_else(|| {
            first(&|column| column.heading.mentions(X_NAMES) && !is_height(column) && !column.is_constant())
        })
        .or_else(|| first(&|column| !is_height(column) && columns.len() > 2 && !column.is_constant()))
        .or_else(|| first(&|column| !is_height(column)))
}

fn guess_angles<'a>(columns: &[&'a Column]) -> Option<&'a Column> {
    // The heading `γ(θ)` names both.
    let rank = |column: &&Column| (!column.heading.names_angle(), column.heading.names_tension());
    columns.iter().copied().min_by_key(rank)
}

fn guess_tensions<'a>(columns: &[&'a Column]) -> Result<&'a Column> {
    match (columns.iter().find(|column| column.heading.names_tension()), columns) {
        (Some(column), _) | (None, [column]) => Ok(column),
        (None, []) => Err(refusal("y", "no column of numbers is left for σ".into())),
        _ => Err(refusal("y", format!("σ could be in any of the columns {}; choose one", listed(columns)))),
    }
}

fn guess_heights(mut columns: Vec<&Column>, role: Role) -> Result<&Column> {
    // A stage's other axis stands still.
    if columns.iter().any(|column| !column.is_constant()) {
        columns.retain(|column| !column.is_constant() || column.is_named_height());
    }
    for names in HEIGHT_NAMES {
        if let Some(column) = columns.iter().find(|column| column.heading.mentions(names)) {
            return Ok(column);
        }
    }
    if columns.iter().any(|column| column.has_length_unit()) {
        columns.retain(|column| column.has_length_unit());
    }
    match columns[..] {
        [] => Err(refusal("y", "no column of numbers is left for the heights".into())),
        [only] => Ok(only),
        [first, ..] if role == Role::Drop => Ok(first),
        _ => Err(refusal(
            "y",
            format!("the heights could be in any of the columns {}; choose one", listed(&columns)),
        )),
    }
}
