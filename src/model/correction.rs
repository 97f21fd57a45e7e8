//! The changes to an alignment's design parameters that undo a diagnosed mistake, such as swapped axes.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use glam::{DAffine3, Vec2Swizzles};

use super::designed::Bend;
use super::{
    Alignment, Cant, CantCurve, Chain, Curves, Form, Horizontal, Id, Layer, Plan, Profile, Rails, Referent, Segment,
    Stationing,
};

/// A change to one alignment that undoes one mistake.
#[derive(Clone, Debug, PartialEq)]
pub enum Correction {
    /// Directions run clockwise from north, and are `unit` times what they were read as.
    Bearings { unit: f64, right_is_positive: bool },
    /// Easting and northing are swapped.
    SwappedAxes,
    /// The layout includes the map conversion, which this turn and shift take out. The geometry is right as it is.
    Unconverted(Layer, DAffine3),
    /// These segments bend the other way.
    Reflexed(Layer, Vec<Id>),
    /// All gradients are multiplied by `factor`. Before IFC 4.3 a vertical curve states its radius instead of its end
    /// gradient, so with `keeps_change` its change of gradient stays the same.
    GradientScale { factor: f64, keeps_change: bool },
    /// The gradients are recalculated from the start heights of the segments.
    RefittedGradients,
    /// A new position for every segment.
    Distances(Layer, Vec<Position>),
    /// The heights of the rails are multiplied by this factor.
    CantScale(f64),
    /// The left and the right rail are swapped.
    SwappedRails,
    /// Stations count down from these referents.
    CountDown(Vec<Id>),
    /// All lengths are in millimetres. Only the declared unit changes, and no number does.
    Millimetres,
}

/// Where a segment lies along its alignment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub start: f64,
    pub length: f64,
}

impl Position {
    pub fn end(self) -> f64 {
        self.start + self.length
    }
}

impl Correction {
    /// The layout that it changes.
    pub fn layer(&self) -> Option<Layer> {
        match self {
            Self::Bearings { .. } | Self::SwappedAxes => Some(Layer::Plan),
            Self::GradientScale { .. } | Self::RefittedGradients => Some(Layer::Profile),
            Self::CantScale(_) | Self::SwappedRails => Some(Layer::Cant),
            Self::Reflexed(layer, _) | Self::Distances(layer, _) | Self::Unconverted(layer, _) => Some(*layer),
            Self::CountDown(_) | Self::Millimetres => None,
        }
    }

    pub fn applied_to(&self, alignment: &Alignment) -> Alignment {
        let mut corrected = alignment.clone();
        let Curves { plan, profile, cant } = &mut corrected.layout;
        match (self, self.layer()) {
            (Self::Unconverted(Layer::Plan, undoing), _) => *plan = alignment.layout.moved(*undoing).plan,
            (Self::Unconverted(_, undoing), _) => *profile = alignment.layout.moved(*undoing).profile,
            (_, Some(Layer::Plan)) => *plan = plan.as_deref().map(|plan| Arc::new(self.plan(plan))),
            (_, Some(Layer::Profile)) => *profile = profile.as_deref().map(|profile| Arc::new(self.profile(profile))),
            (_, Some(Layer::Cant)) => *cant = cant.as_deref().map(|cant| Arc::new(self.cant(cant))),
            (_, None) => corrected.stationing = Arc::new(self.stationing(&alignment.stationing)),
        }
        corrected.preferred = corrected.layout.or(&alignment.preferred);
        corrected
    }

    pub fn plan(&self, plan: &Plan) -> Plan {
        plan.map(|segment, curve| {
            let bend = curve.bend();
            let reflexed = Bend { curvatures: bend.curvatures.map(|curvature| 0.0 - curvature), ..bend };
            let changed = match self {
                &Self::Bearings { unit, right_is_positive } => Bend {
                    direction: FRAC_PI_2 - unit * bend.direction,
                    ..if right_is_positive { reflexed } else { bend }
                },
                Self::SwappedAxes => Bend { point: bend.point.yx(), ..bend },
                Self::Reflexed(_, ids) if ids.contains(&segment.id) => reflexed,
                _ => return Some(curve.clone()),
            };
            Horizontal::designed(segment.form, segment.length, changed).ok()
        })
    }

    pub fn profile(&self, profile: &Profile) -> Profile {
        let changed = profile.segments.iter().enumerate().map(|(index, segment)| {
            let Position { start, length } = self.position(index, segment);
            let curve = segment.curve.as_ref().and_then(|curve| {
                let first = curve.first.gradient;
                let last = curve.last.gradient;
                let gradients = match self {
                    Self::GradientScale { factor, keeps_change: false } => [factor * first, factor * last],
                    Self::GradientScale { factor, keeps_change: true } => {
                        [factor * first, factor * first + last - first]
                    }
                    Self::Reflexed(_, ids) if ids.contains(&segment.id) => [first, 2.0 * first - last],
                    Self::RefittedGradients => refitted(profile, index)?,
                    _ => [first, last],
                };
                segment.regraded(length, gradients)
            });
            Segment { start, length, ..segment.with_curve(curve) }
        });
        Profile::new(profile.id, changed.collect())
    }

    pub fn cant(&self, cant: &Cant) -> Cant {
        let rails = |stated: Rails| match self {
            Self::CantScale(factor) => stated.map(|height| factor * height),
            Self::SwappedRails => Rails::new(stated.right, stated.left),
            _ => stated,
        };
        let changed = cant.chain.segments.iter().enumerate().map(|(index, segment)| {
            let Position { start, length } = self.position(index, segment);
            let curve =
                segment.curve.map(|curve| CantCurve { first: rails(curve.first), last: rails(curve.last), ..curve });
            Segment { start, length, ..segment.with_curve(curve) }
        });
        // The rail head distance may be in the cant's wrong unit too.
        let width = |stated: f64| match self {
            Self::CantScale(factor) if Cant::WIDTHS.contains(&(factor * stated)) => factor * stated,
            _ => stated,
        };
        Cant {
            chain: Chain::new(cant.chain.id, changed.collect()),
            rail_head_distance: cant.rail_head_distance.map(width),
            is_assumed: false,
        }
    }

    fn position<C>(&self, index: usize, segment: &Segment<C>) -> Position {
        match self {
            Self::Distances(_, positions) => positions[index],
            _ => Position { start: segment.start, length: segment.length },
        }
    }

    fn stationing(&self, stationing: &Stationing) -> Stationing {
        let counts_down = |id: Id| matches!(self, Self::CountDown(ids) if ids.contains(&id));
        let flagged = |referent: &Referent| Referent {
            is_increasing: counts_down(referent.id).then_some(false).or(referent.is_increasing),
            ..referent.clone()
        };
        Stationing::new(stationing.referents.iter().map(flagged).collect(), stationing.station(0.0))
    }
}

/// The start and end gradients with which a segment reaches the next one's height. A constant gradient follows from the
/// two heights. A curve takes the gradients of its neighbours, and both are adjusted to close the remaining step.
fn refitted(profile: &Profile, index: usize) -> Option<[f64; 2]> {
    let segment = &profile.segments[index];
    let curve = segment.curve.as_ref()?;
    let straight = |index: usize| {
        let [curve, next] = profile.joint(index)?;
        let segment = &profile.segments[index];
        (segment.form == Form::Gradient && segment.length > 0.0)
            .then(|| (next.first.height - curve.first.height) / segment.length)
    };
    let before = index.checked_sub(1).and_then(straight).unwrap_or(curve.first.gradient);
    let gradients = match segment.form {
        _ if segment.length == 0.0 => return Some([before; 2]),
        Form::Gradient => return Some([straight(index).unwrap_or(curve.first.gradient); 2]),
        _ => [before, straight(index + 1).unwrap_or(curve.last.gradient)],
    };
    let end = segment.regraded(segment.length, gradients)?.last.height;
    let tilt = profile.joint(index).map_or(0.0, |[_, next]| (next.first.height - end) / segment.length);
    Some(gradients.map(|gradient| gradient + tilt))
}
