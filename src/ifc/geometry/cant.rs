//! Segmented reference curves (the cant). Exporters agree only on what a segment's placement says, so the rails
//! are taken from that at each start, and blended in between as the parent curve's type suggests.

use glam::DVec2;

use super::curve_segment::{CurveSegment, SEGMENT_PLACEMENTS};
use crate::curve::Blend;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Cant, CantCurve, Chain, Form, Layer, Origin, REACH, Rails, Segment};

/// The cross-section of the track that a placement states.
#[derive(Clone, Copy)]
struct CrossSection {
    distance: f64,
    mean_height: f64,
    /// The sine of the cant angle: positive if the right rail is higher.
    tilt: f64,
}

impl CrossSection {
    /// The geometry does not state the rail head distance, so the usual one is assumed.
    fn rails(self) -> Rails {
        Rails::around(self.mean_height, self.tilt * Cant::USUAL_RAIL_HEAD_DISTANCE)
    }
}

/// Makes each segment end at the distance and with the rails that the next one starts with, unless there is a gap.
fn join_to_next(segments: &mut [Segment<CantCurve>], end_point: Option<CrossSection>) {
    let mut next = end_point.map(|end| (end.distance, end.rails()));
    for segment in segments.iter_mut().rev() {
        if let Some((next_start, next_rails)) = next
            && (next_start - segment.end()).abs() < 10.0 * REACH + 1e-3 * segment.length
            && let Some(curve) = &mut segment.curve
            && segment.length > 0.0
        {
            segment.length = (next_start - segment.start).max(0.0);
            curve.last = next_rails;
        }
        next = segment.curve.map(|curve| (segment.start, curve.first));
    }
}

impl<'a> Resolver<'a> {
    pub(super) fn segmented_reference_curve(&mut self, curve: &Entity<'a>) -> Result<Cant> {
        let mut segments: Vec<Segment<CantCurve>> = Vec::new();
        for id in curve.members(0, "Segments")? {
            let mut segment = Segment::new(id, Form::Unknown, segments.last().map_or(0.0, Segment::end), 0.0, None);
            let entity = curve.follow(id, "Segments", &[Kind::CurveSegment]);
            if let Err(problem) = entity.and_then(|entity| self.cant_segment(entity, &mut segment)) {
                self.report_at(*problem, Layer::Cant, &segment);
            }
            segments.push(segment);
        }
        let placement = curve.optional_link(3, "EndPoint", SEGMENT_PLACEMENTS);
        let end_point = self.ok(placement).flatten().map(|placement| self.cross_section(&placement));
        join_to_next(&mut segments, self.ok(end_point.transpose()).flatten());
        Ok(Cant {
            chain: Chain::new(curve.id, segments).stated_as(Origin::Curve),
            rail_head_distance: None,
            is_assumed: true,
        })
    }

    fn cross_section(&mut self, placement: &Entity<'a>) -> Result<CrossSection> {
        let (distance, mean_height, up) = if placement.kind == Kind::Axis2PlacementLinear {
            let position = self.linear_axes(placement)?;
            (position.along.distance, position.along.offset.z, position.rotation.matrix3.z_axis)
        } else {
            let axes = self.axes(placement)?;
            (axes.translation.x, axes.translation.y, axes.matrix3.z_axis)
        };
        // Some exporters take y for up, as the placement's own height does. Then z points to the right.
        let tilt = if up.y.abs() > up.z.abs() { -up.z } else { up.y };
        Ok(CrossSection { distance, mean_height, tilt })
    }

    /// Fills in `segment` as far as its record can be read.
    fn cant_segment(&mut self, record: Entity<'a>, segment: &mut Segment<CantCurve>) -> Result<()> {
        let start = self.cross_section(&record.link(1, "Placement", SEGMENT_PLACEMENTS)?)?;
        segment.start = start.distance;
        let stated = CurveSegment::new(record, DVec2::ZERO, 0.0)?;
        let interpretations = self.interpretations(&stated)?;
        let pieces = interpretations.first().map_or(&[][..], Vec::as_slice);
        let length: f64 = pieces.iter().map(|piece| piece.length).sum();
        segment.length = length;
        // IFC encodes the change of the mean height in the parent's curvature, times the square of the length.
        let lift = |along: f64| {
            pieces.first().map_or(0.0, |piece| length * length * (piece.curvature(along) - piece.start.curvature))
        };
        let (form, blend) = match stated.form() {
            Form::Line | Form::Arc => (Form::ConstantCant, Blend::Constant),
            Form::Clothoid | Form::Cubic => (Form::Ramp, Blend::Linear),
            // A Helmert ramp is written as two halves. The second makes most of its change early.
            Form::Helmert if lift(length / 2.0).abs() > lift(length).abs() / 2.0 => (Form::Helmert, Blend::EaseOut),
            Form::Helmert => (Form::Helmert, Blend::EaseIn),
            form => (form, form.blend()),
        };
        segment.form = form;
        // If no segment follows, only the mean height of the end is known. The track is taken to keep its pivot.
        let mean_height = start.mean_height + lift(length);
        let tilt =
            if start.mean_height.abs() > 1e-6 { start.tilt * mean_height / start.mean_height } else { start.tilt };
        let end = CrossSection { distance: segment.end(), mean_height, tilt };
        segment.curve = Some(CantCurve { blend, first: start.rails(), last: end.rails() });
        Ok(())
    }
}
