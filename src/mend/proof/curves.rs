//! Proves that a repair moves no curve unasked. It evaluates the curves of every *layer* (plan, profile and cant) in
//! the original file (the *source*) and in the repaired one (the *copy*), together with their *dependents*: the points,
//! swept shapes and further curves that are defined along them. Any movement that is not in `intent`, the changes that
//! the user asked for, is an *objection* to the repair.
//!
//! A segment's *trims* are its start and its length on its parent curve, and a *closing segment* has zero length.

use glam::{DAffine3, DVec3};

use super::{Objection, Proof};
use crate::ifc::attribute_index::{
    BASE_CURVE, PARENT_CURVE, SEGMENT_LENGTH, SEGMENT_PLACEMENT, SEGMENT_START, SEGMENTS,
};
use crate::ifc::{Basis, File, Frames, Kind, Probe};
use crate::mend::parameters::{ByTrims, by_trims};
use crate::mend::survey::{Dependent, Position, Role, Usage};
use crate::model::{Curves, Id, Layer};

/// Metres. The size of a placed object or a swept section is not read, so each is taken to reach this far.
const OBJECT_REACH: f64 = 10.0;

/// The position of ParentCurve in an `IfcCompositeCurveSegment`.
const COMPOSITE_PARENT_CURVE: usize = 2;

/// One curve in the source and in the copy, each with the curves that it is based on.
struct CurvePair {
    id: Id,
    layer: Layer,
    before: Curves,
    after: Curves,
    /// The curve whose definition differs in the copy: this one, or one that it is based on.
    redefined: Option<Id>,
}

/// What to conclude at a location that neither the source nor the copy can evaluate.
#[derive(Clone, Copy, PartialEq)]
enum IfUnknown {
    Accept,
    Object,
}

impl CurvePair {
    /// Nothing can move along a curve whose definition is unchanged, even where it cannot be evaluated.
    fn if_unknown(&self) -> IfUnknown {
        if self.redefined.is_some() { IfUnknown::Object } else { IfUnknown::Accept }
    }
}

/// What a curve's records say of its geometry. Transition codes, closing segments and the names of types do not count.
#[derive(PartialEq)]
struct Definition {
    base: Option<Id>,
    segments: Vec<SegmentDefinition>,
}

#[derive(PartialEq)]
pub(super) struct SegmentDefinition {
    /// The records of its placement and its parent curve.
    references: Vec<Id>,
    start: Option<f64>,
    length: Option<f64>,
}

impl SegmentDefinition {
    pub(super) fn of(file: &File, id: Id) -> Self {
        let segment = file.entity(id);
        let number = |index: usize| segment.as_ref()?.get(index).number();
        let attributes = [SEGMENT_PLACEMENT, COMPOSITE_PARENT_CURVE, PARENT_CURVE];
        Self {
            references: attributes.into_iter().flat_map(|index| file.references(id, index)).collect(),
            start: number(SEGMENT_START),
            length: number(SEGMENT_LENGTH),
        }
    }

    pub(super) fn is_closing(&self) -> bool {
        self.length == Some(0.0)
    }
}

impl Definition {
    fn of(file: &File, curve: Id) -> Self {
        let segments = file.references(curve, SEGMENTS).into_iter().map(|segment| SegmentDefinition::of(file, segment));
        Self {
            base: file.reference(curve, BASE_CURVE),
            segments: segments.filter(|segment| !segment.is_closing()).collect(),
        }
    }
}

impl Proof<'_> {
    /// The objections in the lowest layer that has any.
    pub(super) fn moved_curves(&self) -> Vec<Objection> {
        let source = &self.source.evidence.file;
        let mut before = Probe::of(self.source.evidence);
        let mut after = Probe::of(self.copy.evidence);
        let mut objections = Vec::new();
        // A curve that moves also moves those above it, so the higher layers wait until the lower ones are proved.
        for layer in Layer::ALL {
            for &id in source.all(Kind::curve(layer)).iter().filter(|&&id| self.copy.evidence.file.kind(id).is_some()) {
                let redefined = source.curves_beneath(id).find(|&curve| self.is_redefined(curve));
                let pair = CurvePair { id, layer, before: before.curve(id), after: after.curve(id), redefined };
                if let Err(reason) = self.prove_curve(&pair) {
                    objections.push(Objection::to_record(redefined.unwrap_or(id), reason));
                }
            }
            if !objections.is_empty() {
                break;
            }
        }
        objections
    }

    fn is_redefined(&self, curve: Id) -> bool {
        let [before, after] = [self.source, self.copy].map(|version| Definition::of(&version.evidence.file, curve));
        self.source.evidence.file.kind(curve).and_then(Kind::curve_layer).is_some() && before != after
    }

    /// The error is the reason for objecting, as the end of a sentence about the curve.
    fn prove_curve(&self, pair: &CurvePair) -> Result<(), String> {
        let dependents = self.dependents.of_curve(pair.id);
        if pair.redefined.is_some() {
            self.prove_users_known(pair)?;
            dependents.iter().try_for_each(|dependent| self.prove_parameters(pair, dependent))?;
        }
        if !self.intent.moved_curves.contains(&pair.id) {
            self.prove_own_layer(pair)?;
        }
        if self.may_move(pair.id) {
            return Ok(());
        }
        let bases = [&pair.before, &pair.after].map(|curves| Basis::Curves(curves.clone()));
        // Swept shapes and offset curves run along the curve, so the widest of them is tested along its whole length.
        let widest = dependents
            .iter()
            .filter(|dependent| !is_point(dependent))
            .max_by(|a, b| self.reach(a).total_cmp(&self.reach(b)));
        let if_unknown = if widest.is_some() { pair.if_unknown() } else { IfUnknown::Accept };
        let distances = pair.before.comparison_distances().chain(pair.after.comparison_distances());
        for distance in distances {
            let moved = displacement(&bases, distance, DVec3::ZERO, widest.map_or(0.0, |widest| self.reach(widest)));
            self.judge(moved, widest, if_unknown)?;
        }
        dependents.iter().try_for_each(|dependent| self.prove_positions(&bases, pair, dependent))
    }

    /// Objects if a record uses the curve in a way that Chainage cannot evaluate.
    fn prove_users_known(&self, pair: &CurvePair) -> Result<(), String> {
        let mut users = self.dependents.outside_users.get(&pair.id).into_iter().flatten();
        match users.find(|user| user.role == Role::Unknown) {
            Some(user) => Err(format!(
                "#{} ({}) depends on it, and Chainage cannot check the effect on that record",
                user.id, user.type_name
            )),
            None => Ok(()),
        }
    }

    /// Compares what the curve itself defines, which is position, height or cant, and its length.
    fn prove_own_layer(&self, pair: &CurvePair) -> Result<(), String> {
        let CurvePair { before, after, layer, .. } = pair;
        let moved = before.apart(after, *layer);
        if moved > self.tolerance() {
            return Err(format!("it would move by {}", self.length(moved)));
        }
        if !before.is_whole(*layer) && self.is_redefined(pair.id) {
            return self.prove_unreadable_segments_replaceable(pair);
        }
        match before.extent_difference(after, *layer) {
            difference if difference <= self.tolerance() => Ok(()),
            difference if difference.is_finite() => {
                Err(format!("its length would change by {}", self.length(difference)))
            }
            _ => Err("it would no longer be readable".to_owned()),
        }
    }

    /// For a rewritten curve that had unreadable segments. A malformed segment has no geometry in any program, so
    /// replacing it moves nothing. But other programs may read a parent curve that Chainage does not know, and a shape
    /// that follows the curve cannot be compared there.
    fn prove_unreadable_segments_replaceable(&self, pair: &CurvePair) -> Result<(), String> {
        let file = &self.source.evidence.file;
        let has_unknown_parent =
            |segment: Id| file.reference(segment, PARENT_CURVE).is_none_or(|parent| file.is(parent, Kind::Other));
        let has_dependent_along_it = self.dependents.of_curve(pair.id).iter().any(|dependent| !is_point(dependent));
        if has_dependent_along_it || file.references(pair.id, SEGMENTS).into_iter().any(has_unknown_parent) {
            return Err("one of its segments cannot be evaluated".to_owned());
        }
        Ok(())
    }

    /// Programs read a parameter either as a length along the curve or as a sum of the segments' trims. Rebuilding the
    /// curve can change its trims, so the second way must give the same distance in the source and in the copy.
    fn prove_parameters(&self, pair: &CurvePair, dependent: &Dependent) -> Result<(), String> {
        for position in dependent.positions.iter().flatten() {
            let Position::Parameter(parameter) = *position else { continue };
            let as_length = parameter * self.source.evidence.units.length.metres;
            let distance_by_trims = |file: &File, curves: &Curves| {
                let plan = curves.plan.as_ref()?;
                match by_trims(file, plan, parameter) {
                    ByTrims::Distance(distance) => Some(distance),
                    ByTrims::BeyondEnd => Some(as_length),
                    // A polyline at the base is never rebuilt, so its parameters stay.
                    ByTrims::Unknown => (!self.is_redefined(plan.id)).then_some(as_length),
                }
            };
            let before = distance_by_trims(&self.source.evidence.file, &pair.before);
            let after = distance_by_trims(&self.copy.evidence.file, &pair.after);
            if !before.zip(after).is_some_and(|(before, after)| (before - after).abs() <= self.tolerance()) {
                return Err(format!(
                    "{} refers to it by a parameter, which would then point to a different location",
                    name(dependent)
                ));
            }
        }
        Ok(())
    }

    /// Compares the locations that a dependent states: that of a point, or the start and the end of a swept shape.
    fn prove_positions(&self, bases: &[Basis; 2], pair: &CurvePair, dependent: &Dependent) -> Result<(), String> {
        let unit = self.source.evidence.units.length.metres;
        let offset = match dependent.usage {
            Usage::Point(offset) => DVec3::from(offset) * unit,
            _ => DVec3::ZERO,
        };
        for position in dependent.positions.iter().flatten() {
            let (Position::Length(number) | Position::Parameter(number)) = *position;
            let by_its_trims = match (position, &pair.before.plan) {
                (Position::Parameter(_), Some(plan)) => by_trims(&self.source.evidence.file, plan, number).distance(),
                _ => None,
            };
            for distance in [number * unit].into_iter().chain(by_its_trims) {
                let moved = displacement(bases, distance, offset, self.reach(dependent));
                self.judge(moved, Some(dependent), pair.if_unknown())?;
            }
        }
        Ok(())
    }

    /// How far from its point on the curve a dependent may have geometry, apart from a point's own offset.
    fn reach(&self, dependent: &Dependent) -> f64 {
        let curve_offset = dependent.curve_offset.unwrap_or(0.0) * self.source.evidence.units.length.metres;
        curve_offset + if dependent.usage == Usage::DerivedCurve { 0.0 } else { OBJECT_REACH }
    }

    /// Objects to a displacement of the dependent, or of the curve itself if there is none.
    fn judge(&self, moved: Displacement, dependent: Option<&Dependent>, if_unknown: IfUnknown) -> Result<(), String> {
        let subject =
            || dependent.map_or("it".to_owned(), |dependent| format!("{}, which depends on it,", name(dependent)));
        match moved {
            Displacement::Of(size) if size <= self.tolerance() => Ok(()),
            Displacement::Of(size) => Err(format!("{} would move by up to {}", subject(), self.length(size))),
            Displacement::Unknown if if_unknown == IfUnknown::Accept => Ok(()),
            Displacement::Gained if dependent.is_none() => Ok(()),
            Displacement::Unknown | Displacement::Gained => Err(format!("{} cannot be evaluated", subject())),
            Displacement::Lost => Err(format!("{} could no longer be evaluated", subject())),
        }
    }
}

enum Displacement {
    /// In metres.
    Of(f64),
    /// Neither file has geometry there.
    Unknown,
    /// Only the copy has geometry there.
    Gained,
    /// Only the source has geometry there.
    Lost,
}

/// The most that anything moves which lies within `reach` of the point at `offset` from the curve. Programs differ on
/// whether an offset leans with gradient and cant, so each way is tried.
fn displacement([before, after]: &[Basis; 2], distance: f64, offset: DVec3, reach: f64) -> Displacement {
    let moved = |before: DAffine3, after: DAffine3| {
        let turn = after.matrix3 - before.matrix3;
        let angle = turn.x_axis.length().max(turn.y_axis.length()).max(turn.z_axis.length());
        before.transform_point3(offset).distance(after.transform_point3(offset)) + angle * reach
    };
    match (before.frames(distance), after.frames(distance)) {
        (Some(Frames { level, pitched, rolled }), Some(after)) => Displacement::Of(
            moved(level, after.level).max(moved(pitched, after.pitched)).max(moved(rolled, after.rolled)),
        ),
        (None, None) => Displacement::Unknown,
        (None, Some(_)) => Displacement::Gained,
        (Some(_), None) => Displacement::Lost,
    }
}

fn is_point(dependent: &Dependent) -> bool {
    matches!(dependent.usage, Usage::Point(_))
}

fn name(dependent: &Dependent) -> String {
    let noun = match dependent.usage {
        Usage::Point(_) => "point",
        Usage::Sweep => "swept shape",
        Usage::DerivedCurve => "curve",
    };
    format!("the {noun} #{}", dependent.id)
}
