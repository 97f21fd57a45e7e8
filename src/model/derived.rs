//! Curves that are made from others.

use std::sync::Arc;

use glam::DAffine3;

use super::{Cant, CantCurve, Chain, Curves, Horizontal, Profile, Rails, Segment, Span, Vertical};
use crate::curve::{Grade, Rise};

impl<C> Chain<C> {
    /// The same segments with other curves.
    pub fn map<D>(&self, change: impl Fn(&Segment<C>, &C) -> Option<D>) -> Chain<D> {
        let changed =
            |segment: &Segment<C>| segment.with_curve(segment.curve.as_ref().and_then(|curve| change(segment, curve)));
        Chain::new(self.id, self.segments.iter().map(changed).collect()).stated_as(self.origin)
    }
}

impl Curves {
    /// Turned and shifted by an upright placement.
    pub fn moved(&self, placement: DAffine3) -> Self {
        let turn = placement.matrix3.x_axis.truncate().to_angle();
        let shift = placement.translation;
        let moved = |_: &Segment<Horizontal>, curve: &Horizontal| {
            let piece = Arc::new(curve.piece.moved(turn, shift.truncate()).ok()?);
            Some(Horizontal { piece, curvatures: curve.curvatures, stated_end: None })
        };
        let raised = |segment: &Segment<Vertical>, curve: &Vertical| {
            let raised = Vertical::new(curve.rise.raised(shift.z).ok()?, segment.length);
            Some(Vertical {
                stated_radius: curve.stated_radius,
                has_rounded_gradients: curve.has_rounded_gradients,
                ..raised
            })
        };
        let plan = self.plan.as_ref().map(|plan| plan.map(moved));
        let profile = self.profile.as_ref().map(|profile| profile.map(raised));
        Self { plan: plan.map(Arc::new), profile: profile.map(Arc::new), cant: self.cant.clone() }
    }
}

impl Cant {
    /// The same tilts and mean heights for another rail head distance.
    pub fn with_width(&self, width: f64) -> Self {
        let widen = |rails: Rails| Rails::around(rails.mean(), rails.applied() / self.width() * width);
        let chain =
            self.chain.map(|_, curve| Some(CantCurve { first: widen(curve.first), last: widen(curve.last), ..*curve }));
        Self { chain, rail_head_distance: Some(width), is_assumed: false }
    }
}

impl Profile {
    /// The heights midway between the rails. Its segments end wherever the profile's or the cant's do.
    pub fn lifted_by(&self, cant: &Cant) -> Self {
        let mut parts = Vec::new();
        for segment in self.within(f64::MIN, f64::MAX) {
            let joints = cant.chain.within(segment.start, segment.end()).flat_map(|ramp| [ramp.start, ramp.end()]);
            let mut ends: Vec<f64> = joints.filter(|end| (segment.start..segment.end()).contains(end)).collect();
            ends.extend([segment.start, segment.end()]);
            ends.sort_by(f64::total_cmp);
            let spans = ends.windows(2).map(|pair| Span::new(pair[0], pair[1]));
            parts.extend(spans.filter(|span| span.length() > 1e-9).map(|span| lifted_part(segment, span, cant)));
        }
        Self::new(self.id, parts).stated_as(self.origin)
    }
}

/// A part of a vertical segment that lies within one segment of the cant, or beyond the cant.
fn lifted_part(segment: &Segment<Vertical>, span: Span, cant: &Cant) -> Segment<Vertical> {
    let start = span.from;
    let length = span.length();
    let ramp = cant.chain.segment_at(start + length / 2.0).and_then(|ramp| Some((ramp.span(), ramp.curve?)));
    let lifted = |below: &Vertical| {
        let basis = below.rise.clone();
        let from = start - segment.start;
        let rise = match ramp {
            Some((ramp, rails)) => Rise::Lifted {
                basis,
                from,
                blend: rails.blend,
                lifts: [rails.first.mean(), rails.last.mean()],
                span: [ramp.from - start, ramp.to - start],
            },
            None => Rise::Offset { basis, from, lift: Grade::default() },
        };
        Vertical::new(rise, length)
    };
    Segment { start, length, ..segment.with_curve(segment.curve.as_ref().map(lifted)) }
}
