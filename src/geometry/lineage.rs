//! Which bodies have become which, in a moment: each new stretch of outline comes from the nearest old one.

use super::bodies::Owner;
use super::polyline::{Segment, segments};
use super::{Curve, Domain, SegmentIndex, Vec2, sorted_by};

/// A new curve is traced back from every so many of its segments, and from at least this many.
const SAMPLE_SPACING: usize = 8;
const FEWEST_SAMPLES: usize = 8;

/// Finds the curve that is nearest to a point.
pub struct CurveIndex {
    segments: SegmentIndex,
    /// Where each curve's segments start in it.
    firsts: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct NearestCurve {
    pub curve: usize,
    /// The whole periods from the curve to its image that is nearest.
    pub shift: Vec2,
    /// Its direction there.
    pub along: Vec2,
}

impl CurveIndex {
    pub fn new(curves: &[Curve], domain: &Domain) -> Self {
        let (mut firsts, mut all) = (Vec::new(), Vec::<Segment>::new());
        for curve in curves {
            firsts.push(all.len());
            all.extend(segments(&curve.points));
        }
        Self { segments: SegmentIndex::new(all.iter().copied(), domain), firsts }
    }

    pub fn nearest(&self, point: Vec2, domain: &Domain) -> Option<NearestCurve> {
        let found = self.segments.nearest(point, domain)?;
        let curve = self.firsts.partition_point(|&first| first <= found.index) - 1;
        Some(NearestCurve { curve, shift: found.shift, along: found.ends[1] - found.ends[0] })
    }
}

/// Some of an old body's liquid is now in a new one. Both are given by index.
#[derive(Clone, Copy)]
pub struct Link {
    pub old: usize,
    pub new: usize,
    /// The whole periods that the new body must be moved by, to be where that liquid has travelled to.
    pub laps: Vec2,
    /// Whether the old body has left no outline, and the new one is only the nearest.
    pub is_bequest: bool,
}

/// Curves, with whose they are.
#[derive(Clone, Copy)]
pub struct Owned<'a> {
    pub curves: &'a [Curve],
    pub owners: &'a [Owner],
}

impl Owned<'_> {
    fn body_count(self) -> usize {
        self.owners.iter().map(|owner| owner.body + 1).max().unwrap_or(0)
    }

    /// For each of its bodies, whether a link leads from it.
    fn with_heirs(self, links: &[Link]) -> Vec<bool> {
        let mut has_heir = vec![false; self.body_count()];
        links.iter().for_each(|link| has_heir[link.old] = true);
        has_heir
    }
}

impl Link {
    /// `shift` leads from the old curve to its image beside the new one.
    pub fn between(old: Owner, new: Owner, shift: Vec2) -> Self {
        Self { old: old.body, new: new.body, laps: old.shift - shift - new.shift, is_bequest: false }
    }
}

/// At least one for each new body, if there are old curves. A body's surest comes first.
pub fn trace_back(old: Owned, new: Owned, domain: &Domain) -> Vec<Link> {
    let index = CurveIndex::new(old.curves, domain);
    let mut tallies: Vec<Vec<Tally>> = vec![Vec::new(); new.body_count()];
    for (curve, &owner) in new.curves.iter().zip(new.owners) {
        let spacing = (curve.points.len() / FEWEST_SAMPLES).clamp(1, SAMPLE_SPACING);
        for [a, b] in segments(&curve.points).step_by(spacing) {
            let Some(nearest) = index.nearest(a.lerp(b, 0.5), domain) else { break };
            let (link, own) =
                (Link::between(old.owners[nearest.curve], owner, nearest.shift), &mut tallies[owner.body]);
            // One that runs the other way lies across a gap.
            let votes = usize::from(nearest.along.dot(b - a) > 0.0);
            // A body that nearly spans the period is also near its own image.
            let is_same = |known: Link| {
                known.old == link.old && domain.shift_towards(known.laps, link.laps) == Vec2::ZERO
            };
            match own.iter_mut().find(|tally| is_same(tally.link)) {
                Some(tally) => tally.votes += votes,
                None => own.push(Tally { link, votes }),
            }
        }
    }
    let ranked: Vec<Vec<Tally>> =
        tallies.iter().map(|own| sorted_by(own, |tally| -(tally.votes as f64))).collect();
    let mut links: Vec<Link> = ranked.iter().filter_map(|own| own.first()).map(|tally| tally.link).collect();
    // Where every body has one heir, any other link is only a near miss.
    if links.len() != old.body_count() || old.with_heirs(&links).contains(&false) {
        let others = ranked.iter().flat_map(|own| own.iter().skip(1));
        links.extend(others.filter(|tally| tally.votes > 0).map(|tally| tally.link));
    }
    links
}

/// How many samples of a new body come from one old one.
#[derive(Clone, Copy)]
struct Tally {
    link: Link,
    votes: usize,
}

/// For each old body that `links` leave out, one to the new body that is nearest.
pub fn bequests(old: Owned, new: Owned, links: &[Link], domain: &Domain) -> Vec<Link> {
    let (mut bequests, mut index, mut has_heir) = (Vec::new(), None, old.with_heirs(links));
    for (curve, &owner) in old.curves.iter().zip(old.owners) {
        if std::mem::replace(&mut has_heir[owner.body], true) {
            continue;
        }
        let index = index.get_or_insert_with(|| CurveIndex::new(new.curves, domain));
        let nearest = index.nearest(curve.points[curve.points.len() / 2], domain);
        let link = nearest.map(|own| Link::between(owner, new.owners[own.curve], -own.shift));
        bequests.extend(link.map(|link| Link { is_bequest: true, ..link }));
    }
    bequests
}

/// The bodies that links join, old and new, share a label. It is less than the number of both together.
pub struct Families {
    pub of_old: Vec<usize>,
    pub of_new: Vec<usize>,
}

impl Families {
    pub fn new(old: usize, new: usize, links: &[Link]) -> Self {
        // A union–find, with path halving.
        let mut parents: Vec<usize> = (0..old + new).collect();
        let root = |parents: &mut [usize], mut body: usize| {
            while parents[body] != body {
                parents[body] = parents[parents[body]];
                body = parents[body];
            }
            body
        };
        for link in links {
            let (from, to) = (root(&mut parents, old + link.new), root(&mut parents, link.old));
            parents[from] = to;
        }
        let mut labels: Vec<usize> = (0..old + new).map(|body| root(&mut parents, body)).collect();
        let of_new = labels.split_off(old);
        Self { of_old: labels, of_new }
    }

    pub fn count(&self) -> usize {
        self.of_old.len() + self.of_new.len()
    }
}
