//! Lists of segments along a distance, and the profile and cant that are made of them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::Id;
use super::plan::Block;
use crate::curve::{Blend, Grade, Rise, integrate};
use crate::sort::SortByNumber;

/// Metres. A curve still answers this far beyond a segment's end, since files round their distances.
pub const REACH: f64 = 1e-3;

/// What a segment is called.
#[allow(missing_docs, reason = "only the generator of samples sees it")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Line,
    Arc,
    Clothoid,
    Cubic,
    Bloss,
    Cosine,
    Sine,
    Helmert,
    Viennese,
    Gradient,
    Parabola,
    ConstantCant,
    Ramp,
    Offset,
    Unknown,
}

#[allow(missing_docs, reason = "as above")]
impl Form {
    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "Line",
            Self::Arc => "Circular arc",
            Self::Clothoid => "Clothoid",
            Self::Cubic => "Cubic parabola",
            Self::Bloss => "Bloss curve",
            Self::Cosine => "Cosine curve",
            Self::Sine => "Sine curve",
            Self::Helmert => "Helmert curve",
            Self::Viennese => "Viennese bend",
            Self::Gradient => "Constant gradient",
            Self::Parabola => "Parabolic arc",
            Self::ConstantCant => "Constant cant",
            Self::Ramp => "Linear transition",
            Self::Offset => "Offset curve",
            Self::Unknown => "Segment",
        }
    }

    /// The name inside a sentence, where only those named after a person or a city keep their capital.
    pub fn noun(self) -> String {
        let is_proper = matches!(self, Self::Bloss | Self::Helmert | Self::Viennese);
        if is_proper { self.name().to_owned() } else { self.name().to_ascii_lowercase() }
    }

    pub(crate) fn blend(self) -> Blend {
        match self {
            Self::Clothoid | Self::Cubic | Self::Ramp => Blend::Linear,
            Self::Bloss => Blend::Bloss,
            Self::Cosine => Blend::Cosine,
            Self::Sine => Blend::Sine,
            Self::Helmert => Blend::Helmert,
            Self::Viennese => Blend::Viennese,
            _ => Blend::Constant,
        }
    }
}

#[derive(Clone)]
pub struct Segment<C> {
    /// The record that holds its numbers.
    pub id: Id,
    /// The record that its property sets hang on.
    pub owner: Id,
    pub form: Form,
    pub start: f64,
    pub length: f64,
    /// None if it cannot be evaluated.
    pub curve: Option<C>,
    /// Its parameters have a finding of their own, so what follows from them needs none.
    pub is_doubtful: bool,
}

impl<C> Segment<C> {
    pub fn new(id: Id, form: Form, start: f64, length: f64, curve: Option<C>) -> Self {
        Self { id, owner: id, form, start, length, curve, is_doubtful: false }
    }

    pub fn with_curve<D>(&self, curve: Option<D>) -> Segment<D> {
        let Self { id, owner, form, start, length, is_doubtful, .. } = *self;
        Segment { id, owner, form, start, length, curve, is_doubtful }
    }

    pub fn end(&self) -> f64 {
        self.start + self.length
    }
}

/// How a file states a chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// As a designer does, by each segment's parameters.
    Layout,
    /// As geometry whose segments mirror a layout's.
    Curve,
    /// As geometry of another kind: a polyline, or an offset from another curve.
    Free,
}

/// A layout or a curve: its segments in the file's order.
pub struct Chain<C> {
    pub id: Id,
    pub origin: Origin,
    pub segments: Vec<Segment<C>>,
    /// The segments that have a length, by rising start.
    pub order: Vec<u32>,
    /// For each of `order`, the furthest end so far, which is its own unless segments overlap.
    reach: Vec<f64>,
    /// Of a plan, once it is drawn or searched.
    pub(super) blocks: OnceLock<Vec<Block>>,
}

impl<C> Chain<C> {
    pub fn new(id: Id, segments: Vec<Segment<C>>) -> Self {
        let mut order: Vec<u32> = (0..).zip(&segments).filter(|(_, own)| own.length > 0.0).map(|(i, _)| i).collect();
        order.sort_by_number(|&index| segments[index as usize].start);
        let furthest = |most: &mut f64, &index: &u32| {
            *most = most.max(segments[index as usize].end());
            Some(*most)
        };
        let reach = order.iter().scan(f64::MIN, furthest).collect();
        Self { id, origin: Origin::Layout, segments, order, reach, blocks: OnceLock::new() }
    }

    pub fn stated_as(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    pub fn extent(&self) -> Option<(f64, f64)> {
        Some((self.segments[*self.order.first()? as usize].start, *self.reach.last()?))
    }

    /// The segment at a distance: at a joint the later one, unless `before`.
    pub fn index_at(&self, distance: f64, before: bool) -> Option<usize> {
        let segment = |rank: usize| &self.segments[self.order[rank] as usize];
        let edge = if before { distance - 1e-9 } else { distance + 1e-9 };
        let after = self.order.partition_point(|&index| self.segments[index as usize].start <= edge);
        let rank = match after.checked_sub(1) {
            Some(rank) if distance <= segment(rank).end() + REACH => rank,
            Some(rank) if distance <= self.reach[rank] => self.reach.partition_point(|&end| end < distance),
            _ if after < self.order.len() && distance >= segment(after).start - REACH => after,
            _ => return None,
        };
        Some(self.order[rank] as usize)
    }

    pub fn segment_at(&self, distance: f64) -> Option<&Segment<C>> {
        self.index_at(distance, false).map(|index| &self.segments[index])
    }

    /// The places in `order` of the segments that may touch `from..=to`.
    pub(super) fn ranks(&self, from: f64, to: f64) -> Range<usize> {
        let first = self.reach.partition_point(|&end| end < from);
        first..first + self.order[first..].partition_point(|&index| self.segments[index as usize].start <= to)
    }

    /// The segments that have a length and may touch `from..=to`, by rising start.
    pub fn within(&self, from: f64, to: f64) -> impl Iterator<Item = &Segment<C>> {
        self.order[self.ranks(from, to)].iter().map(|&index| &self.segments[index as usize])
    }

    /// Of segments that overlap, the one that starts last; of those that start together, the last listed.
    pub fn innermost_at(&self, distance: f64) -> Option<&Segment<C>> {
        let started = self.order.partition_point(|&index| self.segments[index as usize].start <= distance);
        let candidates = (0..started).rev().take_while(|&rank| self.reach[rank] + REACH >= distance);
        candidates.map(|rank| &self.segments[self.order[rank] as usize]).find(|own| distance <= own.end() + REACH)
    }

    /// The curves of a segment and of the next one, if both can be evaluated.
    pub fn joint(&self, index: usize) -> Option<[&C; 2]> {
        Some([self.segments.get(index)?.curve.as_ref()?, self.segments.get(index + 1)?.curve.as_ref()?])
    }

    /// Each pair of neighbours that can both be evaluated.
    pub fn joints(&self) -> impl Iterator<Item = [(&Segment<C>, &C); 2]> {
        self.segments
            .windows(2)
            .filter_map(|pair| Some([(&pair[0], pair[0].curve.as_ref()?), (&pair[1], pair[1].curve.as_ref()?)]))
    }

    /// The layout and its segments as owners of property sets, each with its range.
    pub fn owners(&self) -> impl Iterator<Item = (Id, f64, f64)> {
        let (from, to) = self.extent().unwrap_or_default();
        [(self.id, from, to)].into_iter().chain(self.segments.iter().map(|own| (own.owner, own.start, own.end())))
    }

    /// Whether no segment after that index has a length, so that the joint there is only that of a closing segment.
    pub fn ends_with(&self, index: usize) -> bool {
        self.segments[index + 1..].iter().all(|own| own.length == 0.0)
    }

    /// Whether every segment can be evaluated.
    pub fn is_whole(&self) -> bool {
        self.segments.iter().all(|segment| segment.curve.is_some())
    }
}

#[derive(Clone)]
pub struct Vertical {
    pub rise: Arc<Rise>,
    pub first: Grade,
    pub last: Grade,
    /// The radius that the file states, if it states one.
    pub stated_radius: Option<f64>,
}

impl Vertical {
    pub fn new(rise: Rise, length: f64) -> Self {
        Self { first: rise.at(0.0), last: rise.at(length), rise: Arc::new(rise), stated_radius: None }
    }

    /// Negative on a crest, and None on a constant gradient. Of a transition it is the mean.
    pub fn radius(&self, length: f64) -> Option<f64> {
        let radius = match *self.rise {
            Rise::Circle { curvature, .. } => 1.0 / curvature,
            _ => length / (self.last.gradient - self.first.gradient),
        };
        (radius.abs() < 1e9 && length > 0.0).then_some(radius)
    }

    /// Its length along the slope, over a horizontal one.
    pub fn along_slope(&self, length: f64) -> f64 {
        integrate(0.0, length, |x| self.rise.at(x).gradient.hypot(1.0))
    }

    /// The designer's figure where it agrees with the gradients, which are often rounded; else `radius`.
    pub fn shown_radius(&self, length: f64) -> Option<f64> {
        let implied = self.radius(length)?;
        let stated = self.stated_radius.map(|stated| stated.copysign(implied));
        Some(stated.filter(|stated| (stated / implied - 1.0).abs() < 0.005).unwrap_or(implied))
    }
}

pub type Profile = Chain<Vertical>;

impl Profile {
    pub fn grade(&self, distance: f64) -> Option<Grade> {
        let segment = self.segment_at(distance)?;
        Some(segment.curve.as_ref()?.rise.at(distance - segment.start))
    }
}

/// The heights of the left and the right rail above the profile.
#[derive(Clone, Copy)]
pub struct CantCurve {
    pub blend: Blend,
    pub first: [f64; 2],
    pub last: [f64; 2],
}

impl Segment<CantCurve> {
    pub fn rails(&self, distance: f64) -> Option<[f64; 2]> {
        let curve = self.curve?;
        let t = if self.length > 0.0 { ((distance - self.start) / self.length).clamp(0.0, 1.0) } else { 0.0 };
        let f = curve.blend.at(t);
        Some([0, 1].map(|rail| curve.first[rail] + (curve.last[rail] - curve.first[rail]) * f))
    }
}

pub struct Cant {
    pub chain: Chain<CantCurve>,
    /// None if the file does not state it.
    pub rail_head_distance: Option<f64>,
    /// The rails were worked out from a tilt and an assumed rail head distance: good to draw, not to set out.
    pub is_assumed: bool,
}

impl Cant {
    /// That of standard gauge, in metres.
    pub const USUAL_RAIL_HEAD_DISTANCE: f64 = 1.5;

    /// Metres. No track is narrower or wider.
    pub const WIDTHS: Range<f64> = 0.3..3.0;
    /// Metres. The highest cant of a line lies between these.
    pub const USUAL_SIZES: Range<f64> = 0.005..0.3;

    /// The most cant, and the first segment that has it.
    pub fn highest(&self) -> Option<(f64, &Segment<CantCurve>)> {
        let sizes = self.chain.segments.iter().filter_map(|segment| {
            let [first, last] =
                segment.curve.map(|own| [own.first, own.last])?.map(|[left, right]| (right - left).abs());
            Some((first.max(last), segment))
        });
        sizes.rev().max_by(|a, b| a.0.total_cmp(&b.0))
    }

    pub fn width(&self) -> f64 {
        self.rail_head_distance.unwrap_or(Self::USUAL_RAIL_HEAD_DISTANCE)
    }

    /// By how much the applied cant changes over a stretch, if it covers that.
    pub fn change(&self, from: f64, to: f64) -> Option<f64> {
        let applied = |distance: f64, inwards: f64| {
            self.chain.segment_at(distance + inwards)?.rails(distance).map(|[left, right]| right - left)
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

    pub fn rails(&self, distance: f64) -> Option<[f64; 2]> {
        self.chain.segment_at(distance)?.rails(distance)
    }
}
