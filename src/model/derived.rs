//! Curves that are made from others.

use std::sync::Arc;

use glam::DAffine3;

use super::{Cant, CantCurve, Chain, Curves, Horizontal, Profile, Rails, Segment, Vertical};
use crate::curve::{Grade, Rise};
use crate::sort::SortByNumber;

impl<C> Chain<C> {
    /// The same segments with other curves.
    pub fn map<D>(&self, change: impl Fn(&Segment<C>, &C) -> Option<D>) -> Chain<D> {
        let changed = |own: &Segment<C>| own.with_curve(own.curve.as_ref().and_then(|curve| change(own, curve)));
        Chain::new(self.id, self.segments.iter().map(changed).collect()).stated_as(self.origin)
    }
}

impl Curves {
    /// Turned and shifted by an upright placement.
    pub fn moved(&self, placement: DAffine3) -> Self {
        let (turn, shift) = (placement.matrix3.x_axis.truncate().to_angle(), placement.translation);
        let plan = self.plan.as_ref().map(|plan| {
            plan.map(|_, own| {
                Some(Horizontal {
                    piece: Arc::new(own.piece.moved(turn, shift.truncate()).ok()?),
                    stated_end: None,
                    ..*own
                })
            })
        });
        let profile = self.profile.as_ref().map(|profile| {
            profile.map(|segment, own| {
                Some(Vertical {
                    stated_radius: own.stated_radius,
                    ..Vertical::new(own.rise.raised(shift.z).ok()?, segment.length)
                })
            })
        });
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
        let mean = |Rails { left, right }: Rails| (left + right) / 2.0;
        let mut parts = Vec::new();
        for segment in self.within(f64::MIN, f64::MAX) {
            let joints = cant.chain.within(segment.start, segment.end()).flat_map(|own| [own.start, own.end()]);
            let mut ends: Vec<f64> = joints.filter(|end| (segment.start..segment.end()).contains(end)).collect();
            ends.extend([segment.start, segment.end()]);
            ends.sort_by_number(|end| *end);
            for (start, length) in
                ends.windows(2).map(|pair| (pair[0], pair[1] - pair[0])).filter(|(_, length)| *length > 1e-9)
            {
                let ramp = cant.chain.segment_at(start + length / 2.0).and_then(|own| Some((own, own.curve?)));
                let lifted = |below: &Vertical| {
                    let (basis, from) = (below.rise.clone(), start - segment.start);
                    let rise = match ramp {
                        Some((ramp, rails)) => Rise::Lifted {
                            basis,
                            from,
                            blend: rails.blend,
                            lifts: [rails.first, rails.last].map(mean),
                            span: [ramp.start - start, ramp.end() - start],
                        },
                        None => Rise::Offset { basis, from, lift: Grade::default() },
                    };
                    Vertical::new(rise, length)
                };
                parts.push(Segment { start, length, ..segment.with_curve(segment.curve.as_ref().map(lifted)) });
            }
        }
        Self::new(self.id, parts).stated_as(self.origin)
    }
}
