//! The connected pieces of the liquid, each with an identity, an amount and a place that last from step to step.
//!
//! Bodies that merge pool their amounts, and the largest lives on. One that splits shares its amount as the
//! parts hold it, and lives on in the largest. One that vanishes leaves its amount to the nearest, if that can take it.

use serde::{Deserialize, Serialize};

use super::lineage::{self, Families, Link, Owned};
use super::parts::Parts;
use super::polyline::{centroid, signed_area};
use super::{Curve, Domain, Shape, Vec2, just_left_of, sorted_by};

/// Amounts that differ by less than this share are the same, but for the rounding of a step.
const SAME_AMOUNT: f64 = 1e-6;
/// A body takes no bequest of more than this share of what it holds. A thin ring far from the axis can leave one.
const LARGEST_BEQUEST: f64 = 0.25;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct BodyId(u64);

/// A connected piece of liquid. The seams do not part it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Body {
    pub id: BodyId,
    /// Indices into the shape's rings, holes included.
    pub rings: Vec<usize>,
    /// What it holds now: an area, or about an axis a volume.
    pub amount: f64,
    /// Of all the liquid, the share that is its own.
    share: f64,
    /// Of that amount. It runs on across the seams, as far as the body has travelled.
    pub centre: Vec2,
    /// The period along each axis that it reaches right round, and zero along the others.
    pub spanned: Vec2,
}

impl Body {
    pub fn rings_in<'a>(&self, shape: &'a Shape) -> impl Iterator<Item = &'a [Vec2]> {
        self.rings.iter().map(|&ring| shape.rings()[ring].as_slice())
    }

    /// That of its section.
    pub fn area_in(&self, shape: &Shape) -> f64 {
        self.rings_in(shape).map(signed_area).sum()
    }
}

/// The body that a curve bounds.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Owner {
    /// By index.
    pub body: usize,
    /// The whole periods from the curve to where the body has travelled.
    pub shift: Vec2,
}

/// The bodies of one shape.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Bodies {
    list: Vec<Body>,
    /// One for each curve.
    owners: Vec<Owner>,
    /// No identity is given twice.
    next: BodyId,
    start_area: f64,
    start_amount: f64,
    /// What they are to hold together, as a multiple of the start.
    pub dose: f64,
    /// The moment that has been lost where a body has joined one that had gone round the domain less often.
    carried: Vec2,
}

impl Bodies {
    /// New bodies, which are to hold what they have now. Each has its centre in the domain itself.
    pub fn of(shape: &Shape, domain: &Domain) -> Self {
        let Parts { list: parts, mut shifts } = Parts::of(shape.rings(), domain);
        let (mut list, mut body_of_ring) = (Vec::new(), vec![0; shifts.len()]);
        let start_amount = shape.amount(domain);
        for (index, part) in parts.into_iter().enumerate() {
            let (mut amount, mut moment) = (0.0, Vec2::ZERO);
            for &ring in &part.rings {
                let own = domain.amount_in(&shape.rings()[ring]);
                amount += own;
                moment += domain.moment_of(&shape.rings()[ring]) + shifts[ring] * own;
                body_of_ring[ring] = index;
            }
            let (id, amount) = (BodyId(index as u64), amount.max(1e-100));
            let (share, centre) = (amount / start_amount.max(amount), moment / amount);
            let copy = domain.copy_holding(centre);
            part.rings.iter().for_each(|&ring| shifts[ring] -= copy);
            list.push(Body {
                id,
                rings: part.rings,
                amount,
                share,
                centre: centre - copy,
                spanned: part.spanned,
            });
        }
        let owners = shape.homes().iter().map(|home| match home {
            Some(home) => Owner { body: body_of_ring[home.ring], shift: home.shift + shifts[home.ring] },
            None => Owner::default(),
        });
        Self {
            owners: owners.collect(),
            next: BodyId(list.len() as u64),
            list,
            start_area: shape.area(),
            start_amount,
            dose: 1.0,
            carried: Vec2::ZERO,
        }
    }

    /// Whether they could be this shape's.
    pub fn fit(&self, shape: &Shape) -> bool {
        self.owners.len() == shape.curves().len()
            && self.owners.iter().all(|owner| owner.body < self.list.len().max(1))
            && self.list.iter().flat_map(|body| &body.rings).all(|&ring| ring < shape.rings().len())
    }

    pub fn list(&self) -> &[Body] {
        &self.list
    }

    /// One for each of the shape's curves.
    pub fn owners(&self) -> &[Owner] {
        &self.owners
    }

    /// Of the section.
    pub fn start_area(&self) -> f64 {
        self.start_area
    }

    pub fn amount(&self) -> f64 {
        self.list.iter().map(|body| body.amount).sum()
    }

    /// What they are to hold together, free of the rounding of each step.
    pub fn total_due(&self) -> f64 {
        self.start_amount * self.dose
    }

    /// What a body is to hold, if each keeps its own.
    pub fn due_to(&self, body: &Body) -> f64 {
        self.total_due() * body.share
    }

    /// Whether some liquid that each was to keep has gone to no heir.
    pub fn have_dropped_some(&self) -> bool {
        !self.list.is_empty() && self.list.iter().map(|body| body.share).sum::<f64>() < 1.0 - SAME_AMOUNT
    }

    /// What one unit of the dose is.
    pub fn start_amount(&self) -> f64 {
        self.start_amount
    }

    /// ∫position over all the liquid. It makes no jump at a seam, or at a merger.
    pub fn moment(&self) -> Vec2 {
        self.list.iter().fold(self.carried, |sum, body| sum + body.centre * body.amount)
    }

    /// Takes what each holds now as its due, unless it is that already.
    pub fn keep_as_they_are(&mut self) {
        if self.list.iter().all(|body| (self.due_to(body) / body.amount - 1.0).abs() < SAME_AMOUNT) {
            return;
        }
        self.share_as_held();
        self.dose = self.amount() / self.start_amount;
    }

    /// For bodies that have traded liquid.
    pub fn share_as_held(&mut self) {
        let total = self.amount();
        self.list.iter_mut().for_each(|body| body.share = body.amount / total);
    }

    /// Takes what they hold now as this multiple of the start.
    pub fn count_as(&mut self, dose: f64) {
        if dose > SAME_AMOUNT {
            (self.start_amount, self.dose) = (self.total_due() / dose, dose);
        }
    }

    /// What these bodies, whose curves were `before`, have become a moment later.
    pub fn follow(&self, before: &[Curve], after: &Shape, domain: &Domain) -> Self {
        let heirs = Self::of(after, domain);
        if let ([old], [new]) = (&self.list[..], &heirs.list[..]) {
            let laps = domain.shift_towards(new.centre, old.centre);
            return self.hand_on(heirs, &[Link { old: 0, new: 0, laps, is_bequest: false }]);
        }
        let (old, new) = (self.owning(before), heirs.owning(after.curves()));
        let mut links = lineage::trace_back(old, new, domain);
        links.extend(lineage::bequests(old, new, &links, domain));
        self.hand_on(heirs, &links)
    }

    /// The same, where the shape has the same curves in the same order.
    pub fn moved(&self, after: &Shape, domain: &Domain) -> Self {
        let heirs = Self::of(after, domain);
        let pairs = self.owners.iter().zip(&heirs.owners);
        let links: Vec<Link> = pairs.map(|(&old, &new)| Link::between(old, new, Vec2::ZERO)).collect();
        self.hand_on(heirs, &links)
    }

    /// Those that some of the curves bound, with their dues. [`Self::moved`] then fits them to a shape of those curves.
    pub fn bounded_by(&self, curves: &[usize]) -> Self {
        let (mut list, mut owners) = (Vec::<Body>::new(), Vec::new());
        for owner in curves.iter().map(|&curve| self.owners[curve]) {
            let Some(own) = self.list.get(owner.body) else { continue };
            let body = list.iter().position(|known| known.id == own.id).unwrap_or(list.len());
            list.extend((body == list.len()).then(|| own.clone()));
            owners.push(Owner { body, ..owner });
        }
        Self { list, owners, carried: Vec2::ZERO, ..*self }
    }

    /// The reverse: what such parts have become, for their curves in order.
    pub fn replaced_by<'a>(&self, parts: impl Iterator<Item = &'a Self>) -> Self {
        let mut all = Self { list: Vec::new(), owners: Vec::new(), ..*self };
        for part in parts {
            all.owners.extend(
                part.owners.iter().map(|&owner| Owner { body: all.list.len() + owner.body, ..owner }),
            );
            // Each part has numbered its new bodies on from the same identity.
            let numbered_on = all.next.0.wrapping_sub(self.next.0);
            let id_of = |body: &Body| {
                if body.id < self.next { body.id } else { BodyId(body.id.0.wrapping_add(numbered_on)) }
            };
            all.list.extend(part.list.iter().map(|body| Body { id: id_of(body), ..body.clone() }));
            all.next.0 = part.next.0.wrapping_add(numbered_on);
            all.carried += part.carried;
        }
        all
    }

    /// For each body, the share by which it would hold too much in `after`. Those that merge there have one excess.
    pub fn excesses(&self, before: &[Curve], after: &Shape, domain: &Domain) -> Vec<f64> {
        let heirs = Self::of(after, domain);
        if self.list.is_empty() || heirs.list.is_empty() {
            return vec![-1.0; self.list.len()];
        }
        let (old, new) = (self.owning(before), heirs.owning(after.curves()));
        let mut links = lineage::trace_back(old, new, domain);
        // One that has left no outline of its own may have been swallowed.
        let mut bequests = lineage::bequests(old, new, &links, domain);
        bequests.retain(|link| {
            let own = self.owners.iter().position(|owner| owner.body == link.old).map(|curve| &before[curve]);
            own.is_some_and(|curve| after.contains(domain.wrap(just_left_of(&curve.points))))
        });
        links.extend(bequests);

        let families = Families::new(self.list.len(), heirs.list.len(), &links);
        let due = family_sums(&families, &families.of_old, &self.list, &|body| self.due_to(body));
        let held = family_sums(&families, &families.of_new, &heirs.list, &|body| body.amount);
        families.of_old.iter().map(|&family| held[family] / due[family] - 1.0).collect()
    }

    fn owning<'a>(&'a self, curves: &'a [Curve]) -> Owned<'a> {
        Owned { curves, owners: &self.owners }
    }

    fn hand_on(&self, heirs: Self, links: &[Link]) -> Self {
        let Self { list, owners, .. } = heirs;
        let mut heirs = Self { list, owners, ..*self };
        // Liquid that covers no ring, or has no curve, cannot be traced.
        let links = links.iter().filter(|link| link.old < self.list.len() && link.new < heirs.list.len());
        let links = sorted_by(&links.copied().collect::<Vec<Link>>(), |link| {
            -self.list[link.old].amount * heirs.list[link.new].amount
        });
        heirs.inherit_shares(self, &links);
        heirs.inherit_identities(self, &links);
        heirs.inherit_places(self, &links);
        heirs
    }

    fn inherit_shares(&mut self, old: &Self, links: &[Link]) {
        let families = Families::new(old.list.len(), self.list.len(), links);
        let shares = family_sums(&families, &families.of_old, &old.list, &|body| body.share);
        let amounts = family_sums(&families, &families.of_new, &self.list, &|body| body.amount);
        let mut is_heir = vec![false; families.count()];
        links
            .iter()
            .filter(|link| link.is_bequest)
            .for_each(|link| is_heir[families.of_new[link.new]] = true);
        for (body, &family) in self.list.iter_mut().zip(&families.of_new) {
            if is_heir[family] && shares[family] * old.total_due() > (1.0 + LARGEST_BEQUEST) * amounts[family]
            {
                body.share = body.amount / old.total_due();
            } else if shares[family] > 0.0 {
                body.share = shares[family] * (body.amount / amounts[family]);
            }
        }
    }

    /// The links are in order, the weightiest first.
    fn inherit_identities(&mut self, old: &Self, links: &[Link]) {
        let (mut has_heir, mut ids) = (vec![false; old.list.len()], vec![None; self.list.len()]);
        for link in links {
            if !link.is_bequest
                && ids[link.new].is_none()
                && !std::mem::replace(&mut has_heir[link.old], true)
            {
                ids[link.new] = Some(old.list[link.old].id);
            }
        }
        for (body, id) in self.list.iter_mut().zip(ids) {
            body.id = id.unwrap_or(self.next);
            self.next.0 = self.next.0.wrapping_add(id.is_none().into());
        }
    }

    fn inherit_places(&mut self, old: &Self, links: &[Link]) {
        let (mut is_counted, mut all_laps) = (vec![false; old.list.len()], vec![None; self.list.len()]);
        for link in links {
            let laps = *all_laps[link.new].get_or_insert(link.laps);
            if !std::mem::replace(&mut is_counted[link.old], true) {
                self.carried += (link.laps - laps) * old.list[link.old].amount;
            }
        }
        for (body, laps) in self.list.iter_mut().zip(&all_laps) {
            body.centre += laps.unwrap_or_default();
        }
        for owner in &mut self.owners {
            owner.shift += all_laps.get(owner.body).copied().flatten().unwrap_or_default();
        }
    }
}

/// `labels` has the family of each of the bodies.
fn family_sums(
    families: &Families,
    labels: &[usize],
    bodies: &[Body],
    of: &dyn Fn(&Body) -> f64,
) -> Vec<f64> {
    let mut sums = vec![0.0; families.count()];
    labels.iter().zip(bodies).for_each(|(&family, body)| sums[family] += of(body));
    sums
}

/// The centroid of some rings, with each moved by whole periods to lie beside the largest.
pub fn centre<'a>(rings: impl Iterator<Item = &'a [Vec2]>, domain: &Domain) -> Vec2 {
    let parts: Vec<(f64, Vec2)> = rings.map(|ring| (signed_area(ring), centroid(ring))).collect();
    let Some(&(_, largest)) = parts.iter().max_by(|(a, _), (b, _)| a.total_cmp(b)) else { return Vec2::ZERO };
    let moment: Vec2 = parts.iter().map(|&(area, middle)| domain.nearest_image(middle, largest) * area).sum();
    moment / parts.iter().map(|(area, _)| area).sum::<f64>()
}
