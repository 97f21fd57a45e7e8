//! Segmented reference curves (the cant). Exporters agree only on what a segment's placement says, so the rails
//! are taken from that at each start, and blended in between as the parent curve's type suggests.

use glam::DVec2;

use super::cut::{Cut, SEGMENT_PLACEMENTS};
use crate::curve::Blend;
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Cant, CantCurve, Chain, Form, Layer, Origin, REACH, Rails, Segment};

/// The mean height of the rails, and the sine of the tilt: positive if the right rail is higher.
type Attitude = (f64, f64);

fn rails((mean, tilt): Attitude, width: f64) -> Rails {
    Rails::around(mean, tilt * width)
}

impl<'a> Resolver<'a> {
    pub(super) fn reference(&mut self, curve: &Entity<'a>) -> Result<Cant> {
        let width = Cant::USUAL_RAIL_HEAD_DISTANCE;
        let mut segments: Vec<Segment<CantCurve>> = Vec::new();
        for id in curve.members(0, "Segments")? {
            let mut segment = Segment::new(id, Form::Unknown, segments.last().map_or(0.0, Segment::end), 0.0, None);
            let entity = curve.follow(id, "Segments", &[Kind::CurveSegment]);
            if let Err(problem) = entity.and_then(|entity| self.cant_segment(entity, &mut segment)) {
                self.report_at(*problem, Layer::Cant, &segment);
            }
            segments.push(segment);
        }
        let end_point = curve
            .optional_link(3, "EndPoint", SEGMENT_PLACEMENTS)
            .and_then(|own| own.map(|own| self.attitude(&own)).transpose());
        let end_point = self.ok(end_point).flatten();
        let mut next = end_point.map(|(start, attitude)| (start, rails(attitude, width)));
        for segment in segments.iter_mut().rev() {
            if let Some((start, rails)) =
                next.filter(|(start, _)| (start - segment.end()).abs() < 10.0 * REACH + 1e-3 * segment.length)
                && let Some(curve) = &mut segment.curve
                && segment.length > 0.0
            {
                (segment.length, curve.last) = ((start - segment.start).max(0.0), rails);
            }
            next = segment.curve.map(|curve| (segment.start, curve.first));
        }
        Ok(Cant {
            chain: Chain::new(curve.id, segments).stated_as(Origin::Curve),
            rail_head_distance: None,
            is_assumed: true,
        })
    }

    /// A placement's distance and attitude.
    fn attitude(&mut self, placement: &Entity<'a>) -> Result<(f64, Attitude)> {
        let (distance, mean, up) = if placement.kind == Kind::Axis2PlacementLinear {
            let beside = self.linear_axes(placement)?;
            (beside.along.distance, beside.along.offset.z, beside.turn.matrix3.z_axis)
        } else {
            let axes = self.axes(placement)?;
            (axes.translation.x, axes.translation.y, axes.matrix3.z_axis)
        };
        // Some exporters take y for up, as the placement's own height does. Then z points to the right.
        let tilt = if up.y.abs() > up.z.abs() { -up.z } else { up.y };
        Ok((distance, (mean, tilt)))
    }

    fn cant_segment(&mut self, entity: Entity<'a>, segment: &mut Segment<CantCurve>) -> Result<()> {
        let attitude;
        (segment.start, attitude) = self.attitude(&entity.link(1, "Placement", SEGMENT_PLACEMENTS)?)?;
        let cut = Cut::new(entity, DVec2::ZERO, 0.0)?;
        let readings = self.readings(&cut)?;
        let pieces = readings.first().map_or(&[][..], Vec::as_slice);
        segment.length = pieces.iter().map(|piece| piece.length).sum();
        let length = segment.length;
        let lift =
            |s: f64| pieces.first().map_or(0.0, |piece| length * length * (piece.curvature(s) - piece.start.curvature));
        let blend;
        (segment.form, blend) = match cut.form() {
            Form::Line | Form::Arc => (Form::ConstantCant, Blend::Constant),
            Form::Clothoid | Form::Cubic => (Form::Ramp, Blend::Linear),
            Form::Helmert if lift(length / 2.0).abs() > lift(length).abs() / 2.0 => (Form::Helmert, Blend::EaseOut),
            Form::Helmert => (Form::Helmert, Blend::EaseIn),
            form => (form, form.blend()),
        };
        // If no segment follows, the end is known only by its mean height; the track keeps its pivot.
        let (mean, tilt) = attitude;
        let last_mean = mean + lift(length);
        let last_tilt = if mean.abs() > 1e-6 { tilt * last_mean / mean } else { tilt };
        let [first, last] = [attitude, (last_mean, last_tilt)].map(|own| rails(own, Cant::USUAL_RAIL_HEAD_DISTANCE));
        segment.curve = Some(CantCurve { blend, first, last });
        Ok(())
    }
}
