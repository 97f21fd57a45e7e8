//! Finds a shift or a rotation that lays the second plan on the first, though parts of it may have changed too.

use glam::{DAffine2, DVec2};

use super::dimension::Dimension;
use super::explanation::Cause;
use super::line::Line;
use super::measure::Measurement;
use super::pairing::{Pairing, PointPair, probes, share_of_probes};

/// A cause must lay at least this share of the line on the other. The rest is reported as changed.
pub const LEAST_SHARE: f64 = 0.15;
/// A line has not moved as a whole if more than this share of it agrees as it is.
const MOST_AGREEING: f64 = 0.05;
/// Radians. A stretch that turns by less could slide along itself.
const LEAST_TURN: f64 = 0.01;
/// Metres. Two joints that are nearer to each other do not show a direction.
const LEAST_BASE: f64 = 10.0;

pub struct Found {
    pub cause: Cause,
    /// The second line without that cause.
    pub corrected: Line,
}

/// The points that one pairing takes for the same.
struct Evidence {
    pairing: Pairing,
    probes: Vec<PointPair>,
    joints: Vec<PointPair>,
}

/// A stretch between two joints that has kept its length and its direction. It may also have kept its place.
struct ParallelStretch {
    shift: DVec2,
    ends: [PointPair; 2],
}

struct Rotation {
    /// Counter-clockwise in radians, from the first line to the second.
    angle: f64,
    /// Lays the second line on the first.
    back: DAffine2,
    /// The share of the first line on which it does.
    share: f64,
}

struct Search<'a> {
    first: &'a Line,
    second: &'a Line,
    tolerance: f64,
    /// The share of the line on which the plans agree as they are.
    agreeing: f64,
    evidence: Vec<Evidence>,
}

/// `measured` is of the lines as they lie.
pub fn shift_or_rotation(lines: &[Line; 2], measured: &Measurement, tolerance: f64) -> Option<Found> {
    let [first, second] = lines;
    let gather = |pairing: Pairing| Evidence {
        pairing,
        probes: pairing.at_probes(first, second),
        joints: pairing.at_common_joints(first, second, tolerance),
    };
    let search = Search {
        first,
        second,
        tolerance,
        agreeing: measured.share(Dimension::Plan, |difference| difference.abs() <= tolerance),
        evidence: Pairing::candidates(lines).into_iter().map(gather).collect(),
    };
    let shifted = |shift: DVec2| Found { cause: Cause::Shifted(shift), corrected: second.moved(undoing(shift)) };
    if let Some(shift) = search.shift_of_curves() {
        return Some(shifted(shift));
    }
    if search.is_parallel_curve(measured) {
        return None;
    }
    // A stretch that has kept its direction speaks against a rotation, unless that is too small to show on it.
    let stretch = search.parallel_stretch();
    let rotation = search.rotation().filter(|rotation| {
        stretch.iter().flat_map(|stretch| &stretch.ends).all(|end| search.fits(end, rotation.back))
            && (search.agreeing <= MOST_AGREEING || rotation.share > 0.9)
    });
    if let Some(Rotation { angle, back, .. }) = rotation {
        let start_moved = first.point(0.0)?.distance(second.point(0.0)?);
        return Some(Found { cause: Cause::Rotated { angle, start_moved }, corrected: second.moved(back) });
    }
    stretch.filter(|_| !search.has_part_in_place()).map(|stretch| shifted(stretch.shift))
}

fn undoing(shift: DVec2) -> DAffine2 {
    DAffine2::from_translation(-shift)
}

impl Search<'_> {
    fn fits(&self, pair: &PointPair, motion: DAffine2) -> bool {
        pair.miss(motion) < 2.0 * self.tolerance
    }

    fn fitting(&self, pairs: &[PointPair], motion: DAffine2) -> Vec<PointPair> {
        pairs.iter().filter(|pair| self.fits(pair, motion)).copied().collect()
    }

    fn is_in_place(&self, pair: &PointPair) -> bool {
        pair.displacement().length() <= self.tolerance
    }

    /// If a part has stayed where it was, then the rest was changed, and the line as a whole was not shifted.
    fn has_part_in_place(&self) -> bool {
        let mut pairs = self.evidence.iter().flat_map(|evidence| evidence.probes.iter().chain(&evidence.joints));
        self.agreeing > MOST_AGREEING || pairs.any(|pair| self.is_in_place(pair))
    }

    /// Whether the first line has different directions at these distances.
    fn turns(&self, distances: impl Iterator<Item = f64>) -> bool {
        let mut directions = distances.filter_map(|distance| self.first.motion(distance)).map(|(_, ahead)| ahead);
        directions.next().is_some_and(|first| directions.any(|other| first.angle_to(other).abs() > LEAST_TURN))
    }

    /// A curved line at a constant offset has the other's tangents, but each of them is shifted another way.
    fn is_parallel_curve(&self, measured: &Measurement) -> bool {
        let offset = measured.samples.iter().find_map(|sample| sample.deviation.difference(Dimension::Plan));
        let is_constant = |offset: f64| {
            measured.share(Dimension::Plan, |difference| (difference - offset).abs() <= 10.0 * self.tolerance) > 0.9
        };
        offset.is_some_and(|offset| offset.abs() > 20.0 * self.tolerance && is_constant(offset))
            && self.turns(probes(self.first))
    }

    /// The surest kind of shift: one that fits the whole line, or a good part of it with a curve.
    fn shift_of_curves(&self) -> Option<DVec2> {
        let is_as_long = (self.first.length() - self.second.length()).abs() < 2.0 * self.tolerance;
        for Evidence { probes, .. } in &self.evidence {
            if probes.iter().any(|pair| self.is_in_place(pair)) {
                return None;
            }
            for pair in [probes.first(), probes.get(probes.len() / 2), probes.last()].into_iter().flatten() {
                let fitting = self.fitting(probes, undoing(pair.displacement()));
                let share = share_of_probes(fitting.len());
                let has_curve = self.turns(fitting.iter().map(|pair| pair.distance));
                if share == 1.0 && is_as_long || share >= LEAST_SHARE.max(self.agreeing) && has_curve {
                    return Some(pair.displacement());
                }
            }
        }
        None
    }

    /// Two places that a motion lays on each other, and that keep a straight from sliding along itself. They are
    /// joints that both lines have, or the ends of the shorter line if all of it fits with the same stations.
    fn fixed_ends(&self, evidence: &Evidence, motion: DAffine2) -> Option<[PointPair; 2]> {
        let ends = |pairs: &[PointPair]| {
            Some([*pairs.first()?, *pairs.last()?]).filter(|[from, to]| to.distance - from.distance >= LEAST_BASE)
        };
        let has_same_station = |pair: &PointPair| {
            let station = self.second.station(evidence.pairing.on_second(pair.distance));
            (station - self.first.station(pair.distance)).abs() <= self.tolerance
        };
        let all_fit = || evidence.probes.iter().all(|pair| self.fits(pair, motion) && has_same_station(pair));
        ends(&self.fitting(&evidence.joints, motion)).or_else(|| ends(&evidence.probes).filter(|_| all_fit()))
    }

    /// One that has stayed in place comes first.
    fn parallel_stretch(&self) -> Option<ParallelStretch> {
        let with_shift = |evidence: &Evidence, shift: DVec2| {
            Some(ParallelStretch { shift, ends: self.fixed_ends(evidence, undoing(shift))? })
        };
        let shifted = |evidence: &Evidence| with_shift(evidence, self.anchor(evidence)?.displacement());
        let in_place = self.evidence.iter().find_map(|evidence| with_shift(evidence, DVec2::ZERO));
        in_place.or_else(|| self.evidence.iter().find_map(shifted))
    }

    fn anchor(&self, evidence: &Evidence) -> Option<PointPair> {
        evidence.pairing.at(self.first, self.second, evidence.pairing.anchor)
    }

    fn rotation(&self) -> Option<Rotation> {
        // An end that has stayed can only be the centre. Otherwise a moved intersection point would pass for a rotation.
        let anchors = self.evidence.iter().filter_map(|evidence| self.anchor(evidence));
        let in_place: Vec<PointPair> = anchors.filter(|anchor| self.is_in_place(anchor)).collect();
        let mut rotations = self.evidence.iter().filter_map(|evidence| self.rotation_about_anchor(evidence));
        rotations.find(|rotation| in_place.iter().all(|pair| self.fits(pair, rotation.back)))
    }

    /// Each probe gives an angle, as seen from the anchor. The one that lays most probes on the first line is taken.
    fn rotation_about_anchor(&self, evidence: &Evidence) -> Option<Rotation> {
        let anchor = self.anchor(evidence)?;
        let back = |angle: f64| {
            DAffine2::from_angle_translation(-angle, anchor.first) * DAffine2::from_translation(-anchor.second)
        };
        let closeness = |angle: f64| -> f64 {
            let motion = back(angle);
            evidence.probes.iter().map(|pair| (2.0 * self.tolerance - pair.miss(motion)).max(0.0)).sum()
        };
        let angles =
            evidence.probes.iter().map(|pair| (pair.first - anchor.first).angle_to(pair.second - anchor.second));
        let scored = angles.filter(|angle| angle.is_finite()).map(|angle| (angle, closeness(angle)));
        let (angle, _) = scored.max_by(|(_, one), (_, other)| one.total_cmp(other))?;

        let fitting = self.fitting(&evidence.probes, back(angle));
        let share = share_of_probes(fitting.len());
        let reach = fitting.iter().map(|pair| pair.first.distance(anchor.first)).fold(0.0, f64::max);
        let is_fixed =
            self.turns(fitting.iter().map(|pair| pair.distance)) || self.fixed_ends(evidence, back(angle)).is_some();
        let is_shown = share >= LEAST_SHARE && is_fixed && angle.abs() * reach > 4.0 * self.tolerance;
        is_shown.then(|| Rotation { angle, back: back(angle), share })
    }
}
