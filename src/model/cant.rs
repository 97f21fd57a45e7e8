//! The heights of the two rails along an alignment.

use std::ops::Range;

use super::{Chain, REACH, Segment};
use crate::curve::Blend;

/// The heights of the two rails above the profile, in metres. Left and right are as seen in the direction of travel.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rails {
    pub left: f64,
    pub right: f64,
}

impl Rails {
    pub fn new(left: f64, right: f64) -> Self {
        Self { left, right }
    }

    /// The rails that have this mean height and this applied cant.
    pub fn around(mean: f64, applied: f64) -> Self {
        Self::new(mean - applied / 2.0, mean + applied / 2.0)
    }

    /// The applied cant. It is positive if the right rail is the higher one, as it should be in a left curve.
    pub fn applied(self) -> f64 {
        self.right - self.left
    }

    /// The height of the track's centre line.
    pub fn mean(self) -> f64 {
        (self.left + self.right) / 2.0
    }

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self::new(change(self.left), change(self.right))
    }

    /// The larger of the two rails' differences in height.
    pub fn distance(self, other: Self) -> f64 {
        (self.left - other.left).abs().max((self.right - other.right).abs())
    }

    /// The left rail, then the right.
    pub fn to_array(self) -> [f64; 2] {
        [self.left, self.right]
    }
}

/// How the rails change over one segment.
#[derive(Clone, Copy)]
pub struct CantCurve {
    pub blend: Blend,
    pub first: Rails,
    pub last: Rails,
}

impl Segment<CantCurve> {
    /// Beyond the segment's ends, the rails stay as they are there.
    pub fn rails(&self, distance: f64) -> Option<Rails> {
        let CantCurve { blend, first, last } = self.curve?;
        let share = if self.length > 0.0 { ((distance - self.start) / self.length).clamp(0.0, 1.0) } else { 0.0 };
        let change = blend.at(share);
        Some(Rails::new(
            first.left + (last.left - first.left) * change,
            first.right + (last.right - first.right) * change,
        ))
    }
}

pub struct Cant {
    pub chain: Chain<CantCurve>,
    /// None if the file does not state it.
    pub rail_head_distance: Option<f64>,
    /// The rails were calculated from a tilt and an assumed rail head distance, so they are not fit for setting out.
    pub is_assumed: bool,
}

impl Cant {
    /// That of standard gauge, in metres.
    pub const USUAL_RAIL_HEAD_DISTANCE: f64 = 1.5;

    /// Metres. No track is narrower or wider.
    pub const WIDTHS: Range<f64> = 0.3..3.0;
    /// Metres. The highest cant of a line lies between these.
    pub const USUAL_SIZES: Range<f64> = 0.005..0.3;

    /// The largest cant, and the first segment that has it.
    pub fn highest(&self) -> Option<(f64, &Segment<CantCurve>)> {
        let sizes = self.chain.segments.iter().filter_map(|segment| {
            let curve = segment.curve?;
            Some((curve.first.applied().abs().max(curve.last.applied().abs()), segment))
        });
        sizes.rev().max_by(|(first, _), (second, _)| first.total_cmp(second))
    }

    /// The rail head distance, or the usual one if the file states none.
    pub fn width(&self) -> f64 {
        self.rail_head_distance.unwrap_or(Self::USUAL_RAIL_HEAD_DISTANCE)
    }

    /// By how much the applied cant changes over a stretch, if it covers that.
    pub fn change(&self, from: f64, to: f64) -> Option<f64> {
        let applied = |distance: f64, inwards: f64| {
            self.chain.segment_at(distance + inwards)?.rails(distance).map(Rails::applied)
        };
        Some(applied(to, -2.0 * REACH)? - applied(from, 2.0 * REACH)?)
    }

    /// The same as an angle, on which the shape of a Viennese bend depends.
    pub fn roll(&self, from: f64, to: f64) -> Option<f64> {
        Some(self.change(from, to)? / self.width())
    }

    /// The distance between the rails' running lines, on which the equilibrium cant depends. Files often state the gauge.
    pub fn contact_width(&self) -> f64 {
        const OTHER_GAUGES: [f64; 6] = [1.0, 1.067, 1.52, 1.524, 1.668, 1.676];
        const RAIL_HEAD: f64 = 0.065;
        match self.width() {
            1.42..1.515 => Self::USUAL_RAIL_HEAD_DISTANCE,
            width if OTHER_GAUGES.iter().any(|gauge| (gauge - width).abs() < REACH) => width + RAIL_HEAD,
            width => width,
        }
    }

    pub fn rails(&self, distance: f64) -> Option<Rails> {
        self.chain.segment_at(distance)?.rails(distance)
    }

    /// The applied cant at a distance. See [`Rails::applied`].
    pub fn applied(&self, distance: f64) -> Option<f64> {
        self.rails(distance).map(Rails::applied)
    }
}
