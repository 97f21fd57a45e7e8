//! Measures the differences between two descriptions of one alignment, such as its layouts and its geometry.

use glam::DVec2;

use super::{Chain, Curves, Layer, Segment, Span};

/// Fractions of the length of a segment. The ends are left out, because at a gap they may belong to either neighbour.
const FRACTIONS: [f64; 9] = [0.01, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.99];
/// Metres. The ends of a shorter segment lie within the rounding of its neighbours' distances, so only its middle is
/// compared.
const SHORT: f64 = 0.2;
/// Metres. All of a shorter segment lies within that rounding.
const SHORTEST: f64 = 0.01;

impl<C> Chain<C> {
    /// The distances at which this chain is compared with another: several inside each segment.
    fn comparison_distances(&self) -> impl Iterator<Item = f64> {
        self.segments.iter().filter(|segment| segment.length > SHORTEST).flat_map(|segment| {
            let fractions: &[f64] = if segment.length > SHORT { &FRACTIONS } else { &[0.5] };
            fractions.iter().map(|fraction| segment.start + fraction * segment.length)
        })
    }
}

impl Curves {
    /// The distances inside the segments of every layer, at which two descriptions are compared.
    pub fn comparison_distances(&self) -> impl Iterator<Item = f64> {
        let plan = self.plan.iter().flat_map(|plan| plan.comparison_distances());
        let profile = self.profile.iter().flat_map(|profile| profile.comparison_distances());
        let cant = self.cant.iter().flat_map(|cant| cant.chain.comparison_distances());
        plan.chain(profile).chain(cant)
    }

    /// The first and the last distance that one layer covers.
    pub fn extent(&self, layer: Layer) -> Option<Span> {
        match layer {
            Layer::Plan => self.plan.as_ref()?.extent(),
            Layer::Profile => self.profile.as_ref()?.extent(),
            Layer::Cant => self.cant.as_ref()?.chain.extent(),
        }
    }

    /// The largest step from the end of a segment to the start of the next. A closing segment does not count.
    pub fn widest_gap(&self, layer: Layer) -> f64 {
        match layer {
            Layer::Plan => widest_gap(self.plan.as_deref(), |before, after| {
                before.piece.end.point.distance(after.piece.start.point)
            }),
            Layer::Profile => {
                widest_gap(self.profile.as_deref(), |before, after| (after.first.height - before.last.height).abs())
            }
            Layer::Cant => widest_gap(self.cant.as_ref().map(|cant| &cant.chain), |before, after| {
                after.first.distance(before.last)
            }),
        }
    }

    /// The most that a point, a height or a rail differs at equal distances, wherever both have one.
    pub fn apart(&self, other: &Self, layer: Layer) -> f64 {
        self.largest_difference(other, layer).size
    }

    /// Whether both have the layer over the same distances, and it lies in the same place all along.
    pub fn coincides(&self, other: &Self, layer: Layer, tolerance: f64) -> bool {
        self.extent_difference(other, layer) <= tolerance && self.apart(other, layer) <= tolerance
    }

    /// How far their starts or their ends lie apart along the line. It is infinite if only one has the layer.
    pub fn extent_difference(&self, other: &Self, layer: Layer) -> f64 {
        match (self.extent(layer), other.extent(layer)) {
            (Some(first), Some(second)) => (first.from - second.from).abs().max((first.to - second.to).abs()),
            (None, None) => 0.0,
            _ => f64::INFINITY,
        }
    }

    pub fn largest_difference(&self, other: &Self, layer: Layer) -> Difference {
        let both = [self, other];
        match layer {
            Layer::Plan => largest_difference(both.map(|curves| curves.plan.as_deref()), |segment, distance| {
                Some(segment.curve.as_ref()?.piece.pose(distance - segment.start).point)
            }),
            Layer::Profile => largest_difference(both.map(|curves| curves.profile.as_deref()), |segment, distance| {
                Some(DVec2::X * segment.curve.as_ref()?.rise.at(distance - segment.start).height)
            }),
            Layer::Cant => {
                let chains = both.map(|curves| curves.cant.as_ref().map(|cant| &cant.chain));
                const LEFT: usize = 0;
                const RIGHT: usize = 1;
                let of_rail = |rail: usize| {
                    largest_difference(chains, |segment, distance| {
                        Some(DVec2::X * segment.rails(distance)?.to_array()[rail])
                    })
                };
                of_rail(LEFT).or_larger(of_rail(RIGHT))
            }
        }
    }
}

/// Where two descriptions differ most, and by how much.
#[derive(Clone, Copy, Default)]
pub struct Difference {
    pub distance: f64,
    pub size: f64,
}

impl Difference {
    /// Of differences that are equal but for rounding, the earlier one is kept.
    fn or_larger(self, other: Self) -> Self {
        if other.size > self.size * (1.0 + 1e-6) { other } else { self }
    }
}

fn largest_difference<C>(
    chains: [Option<&Chain<C>>; 2],
    value: impl Fn(&Segment<C>, f64) -> Option<DVec2>,
) -> Difference {
    let [Some(a), Some(b)] = chains else { return Difference::default() };
    let distances = a.comparison_distances().chain(b.comparison_distances());
    let difference = |distance: f64| {
        let size = value(a.segment_at(distance)?, distance)?.distance(value(b.segment_at(distance)?, distance)?);
        Some(Difference { distance, size })
    };
    distances.filter_map(difference).fold(Difference::default(), Difference::or_larger)
}

fn widest_gap<C>(chain: Option<&Chain<C>>, step: impl Fn(&C, &C) -> f64) -> f64 {
    let joints = chain.into_iter().flat_map(Chain::joints).filter(|joint| joint.after.length > 0.0);
    let gaps = joints
        .map(|joint| step(joint.curve_before, joint.curve_after).max((joint.after.start - joint.before.end()).abs()));
    gaps.fold(0.0, f64::max)
}
