//! How far two descriptions of one line lie apart.

use glam::DVec2;

use super::{Chain, Curves, Layer, Segment};

/// Shares of a segment. Its very ends are left out, since at a gap either neighbour may answer.
const PLACES: [f64; 5] = [0.01, 0.25, 0.5, 0.75, 0.99];
/// Metres. A shorter segment lies within the rounding of its neighbours' distances.
const SHORTEST: f64 = 0.2;

impl Curves {
    /// The most that a point, a height or a rail differs at equal distances, wherever both have one.
    pub fn apart(&self, other: &Self, layer: Layer) -> f64 {
        match layer {
            Layer::Plan => most([self, other].map(|own| own.plan.as_deref()), |own, distance| {
                Some(own.curve.as_ref()?.piece.pose(distance - own.start).point)
            }),
            Layer::Profile => most([self, other].map(|own| own.profile.as_deref()), |own, distance| {
                Some(DVec2::Y * own.curve.as_ref()?.rise.at(distance - own.start).height)
            }),
            Layer::Cant => [0, 1]
                .map(|rail| {
                    most([self, other].map(|own| Some(&own.cant.as_ref()?.chain)), |own, distance| {
                        Some(DVec2::Y * own.rails(distance)?[rail])
                    })
                })
                .into_iter()
                .fold(0.0, f64::max),
        }
    }
}

fn most<C>(chains: [Option<&Chain<C>>; 2], value: impl Fn(&Segment<C>, f64) -> Option<DVec2>) -> f64 {
    let [Some(a), Some(b)] = chains else { return 0.0 };
    let segments = a.segments.iter().chain(&b.segments).filter(|own| own.length > SHORTEST);
    let distances = segments.flat_map(|own| PLACES.map(|t| own.start + t * own.length));
    let apart = |distance: f64| {
        Some(value(a.segment_at(distance)?, distance)?.distance(value(b.segment_at(distance)?, distance)?))
    };
    distances.filter_map(apart).fold(0.0, f64::max)
}
