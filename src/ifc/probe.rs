//! Evaluates single curves, segments and placements on demand, for the repairs.

use glam::{DAffine3, DVec2};

use super::resolver::Resolver;
use super::{Evidence, File, attribute};
use crate::model::{Curves, Id, Layer};

/// It keeps each curve that it has built, and ignores the problems that it meets: loading has reported those.
pub struct Probe<'a> {
    resolver: Resolver<'a>,
}

/// Where a linear placement lies.
pub struct EvaluatedPlacement {
    /// The record of the curve that it rests on.
    pub curve: Id,
    /// That curve with all beneath it. None for a plain line or circle.
    pub curves: Option<Curves>,
    pub distance: f64,
    /// The stated number, if the distance is stated as a parameter.
    pub parameter: Option<f64>,
    /// In the curve's coordinates, leaning with gradient and cant. None if the curve cannot be evaluated there.
    pub frame: Option<DAffine3>,
}

/// The ends of a run of curve segments, in the plane of their layer.
pub struct SegmentEnds {
    start: DVec2,
    /// Exporters mean different things by a trim, so there is one for each reading.
    ends: Vec<DVec2>,
}

impl SegmentEnds {
    /// The larger of the distance between the starts and that between the nearest ends.
    pub fn distance(&self, other: &Self) -> f64 {
        let between_ends = self.ends.iter().flat_map(|end| other.ends.iter().map(|other| end.distance(*other)));
        self.start.distance(other.start).max(between_ends.reduce(f64::min).unwrap_or(0.0))
    }
}

impl<'a> Probe<'a> {
    /// `angle_unit` is in radians. It is the one that the file was read with, which may not be the declared one.
    pub fn new(file: &'a File, angle_unit: f64) -> Self {
        let mut resolver = Resolver::new(file, Vec::new());
        resolver.units.angle = angle_unit;
        Self { resolver }
    }

    /// Starts with the curves that loading has built.
    pub fn of(evidence: &'a Evidence) -> Self {
        let mut probe = Self::new(&evidence.file, evidence.units.angle);
        probe.resolver.curves.clone_from(&evidence.curves);
        probe
    }

    /// A curve with all that it rests on. It is empty if it cannot be built.
    pub fn curve(&mut self, id: Id) -> Curves {
        self.resolver.entity(id).map(|curve| self.resolver.curve(&curve)).unwrap_or_default()
    }

    /// Evaluates an `IfcLinearPlacement` of IFC 4.3. None for any other placement.
    pub fn evaluate(&mut self, placement: Id) -> Option<EvaluatedPlacement> {
        const LOCATION: usize = 0;
        const DISTANCE_ALONG: usize = 0;
        const BASIS_CURVE: usize = 4;
        let file = self.resolver.file;
        let axes = file.reference(placement, attribute::RELATIVE_PLACEMENT)?;
        let point = file.entity(file.reference(axes, LOCATION)?)?;
        let stated = point.get(DISTANCE_ALONG);
        let located = self.resolver.linear_position(&file.entity(placement)?).ok()?;
        let offset = DAffine3::from_translation(located.along.offset) * located.rotation;
        Some(EvaluatedPlacement {
            curve: point.id_at(BASIS_CURVE)?,
            curves: located.basis.curves().cloned(),
            distance: located.along.distance,
            parameter: stated.number().filter(|_| stated.has_type("IfcParameterValue")),
            frame: located.basis.frames(located.along.distance).map(|frames| frames.rolled * offset),
        })
    }

    /// Of cant segments only the start is known, because programs differ on what their parent curves mean.
    pub fn segment_ends(&mut self, segments: &[Id], layer: Layer) -> Option<SegmentEnds> {
        let first = self.resolver.entity(*segments.first()?).ok()?;
        let last = self.resolver.entity(*segments.last()?).ok()?;
        let start = self.resolver.segment_start(&first, layer).ok()?.point;
        let ends = if layer == Layer::Cant { Vec::new() } else { self.resolver.possible_ends(last, layer).ok()? };
        Some(SegmentEnds { start, ends })
    }
}
