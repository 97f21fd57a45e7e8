//! A scene: what to draw, in the order of painting.
//!
//! Positions are in pixels with y down, and an `Ink` is a colour of the theme. A scene also records where its markers,
//! features and names are, so that a click can find them. A *cause* is an issue of the report, and a *mark* is one of
//! its locations.

use glam::DVec2;
use kurbo::Rect;

use super::ink::{Ink, Pen};
use super::occupancy::Occupancy;
use super::shapes::{holds, polygon};
use super::text::Text;
use crate::along::Entry;
use crate::check::Severity;
use crate::model::Id;

/// Pixels within which a click picks the symbol of an issue, and its band or bar.
const DOT_REACH: f64 = 9.0;
const LINE_REACH: f64 = 6.0;
/// Pixels within which a click picks a feature.
const FEATURE_REACH: f64 = 8.0;
/// Pixels around a name within which a click picks its alignment.
const NAME_REACH: f64 = 2.0;

/// Where a click finds a marker.
#[derive(Clone, Debug)]
pub enum Target {
    /// Around its centre.
    Dot,
    /// Along these points. One that is not a number breaks the line.
    Line(Vec<DVec2>),
    Area(Rect),
}

/// The marks that are drawn as one. Only a pin has its `centre` away from the location at `foot`.
#[derive(Clone, Debug)]
pub struct Marker {
    pub centre: DVec2,
    pub foot: DVec2,
    pub target: Target,
    pub severity: Severity,
    /// Indices of the marks that it stands for, and of their causes, the worst first.
    pub marks: Vec<usize>,
    pub causes: Vec<usize>,
    /// Some of them concern the selected alignment.
    pub concerns_selected: bool,
}

impl Marker {
    /// Lets it stand for one more mark. Marks come in the order of their causes.
    pub fn join(&mut self, mark: usize, cause: usize, concerns_selected: bool) {
        self.marks.push(mark);
        if self.causes.last() != Some(&cause) {
            self.causes.push(cause);
        }
        self.concerns_selected |= concerns_selected;
    }

    /// None if a click at that pixel misses it. The smaller the target and the nearer the click, the lower the rank.
    fn rank_at(&self, pixel: DVec2) -> Option<f64> {
        match &self.target {
            Target::Dot => Some(self.centre.distance(pixel)).filter(|away| *away < DOT_REACH),
            Target::Line(points) => {
                let pieces = points.windows(2).filter(|ends| ends[0].is_finite() && ends[1].is_finite());
                let away = |ends: &[DVec2]| {
                    let step = ends[1] - ends[0];
                    let share = (pixel - ends[0]).dot(step) / step.length_squared().max(f64::MIN_POSITIVE);
                    pixel.distance(ends[0] + step * share.clamp(0.0, 1.0))
                };
                let length = || pieces.clone().map(|ends| ends[0].distance(ends[1])).sum::<f64>();
                pieces.clone().any(|ends| away(ends) < LINE_REACH).then(|| DOT_REACH + length())
            }
            Target::Area(rect) => holds(rect.inflate(2.0, 2.0), pixel).then(|| DOT_REACH + rect.width()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// Lines through the points. A point that is not a number lifts the pen.
    Stroke(Pen, Vec<DVec2>),
    /// A polygon in an ink, with its opacity.
    Fill(Ink, f64, Vec<DVec2>),
    Text(Text),
}

pub struct Scene {
    pub size: DVec2,
    pub items: Vec<Item>,
    /// Drawn last, so that no line crosses them.
    pub foreground: Vec<Item>,
    pub markers: Vec<Marker>,
    pub features: Vec<DrawnFeature>,
    pub names: Vec<DrawnName>,
    /// The vertical axis of profile or cant. The cursor is drawn separately, and must fit this drawing.
    pub ordinate: Ordinate,
    /// The room that labels must keep off.
    pub(super) occupancy: Occupancy,
}

impl Scene {
    pub fn new(size: DVec2) -> Self {
        Self {
            size,
            items: Vec::new(),
            foreground: Vec::new(),
            markers: Vec::new(),
            features: Vec::new(),
            names: Vec::new(),
            ordinate: Ordinate { value_at_top: 0.0, value_per_pixel: 1.0 },
            occupancy: Occupancy::new(size),
        }
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.x, self.size.y)
    }

    /// In the order of painting.
    pub fn all(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().chain(&self.foreground)
    }

    pub fn marker_at(&self, pixel: DVec2) -> Option<&Marker> {
        let hits = self.markers.iter().filter_map(|marker| Some((marker, marker.rank_at(pixel)?)));
        let (marker, _) = hits.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        // An object that stands within a band can still be picked.
        (matches!(marker.target, Target::Dot) || self.feature_at(pixel).is_none()).then_some(marker)
    }

    /// The nearest within a few pixels. Of two at one place it is the one on top.
    pub fn feature_at(&self, pixel: DVec2) -> Option<Feature> {
        let away = |drawn: &DrawnFeature| drawn.pixel.distance(pixel);
        let near = self.features.iter().rev().filter(|drawn| away(drawn) < FEATURE_REACH);
        near.min_by(|a, b| away(a).total_cmp(&away(b))).map(|drawn| drawn.feature)
    }

    pub fn name_at(&self, pixel: DVec2) -> Option<&DrawnName> {
        let within = |reach: f64| self.names.iter().find(|name| holds(name.bounds.inflate(reach, reach), pixel));
        within(0.0).or_else(|| within(NAME_REACH))
    }

    /// Lets a click near a pixel pick a feature.
    pub fn add_feature(&mut self, pixel: DVec2, feature: Feature) {
        self.features.push(DrawnFeature { pixel, feature });
    }

    pub fn stroke(&mut self, pen: Pen, points: Vec<DVec2>) {
        if points.len() > 1 {
            self.items.push(Item::Stroke(pen, points));
        }
    }

    pub fn line(&mut self, pen: Pen, from: DVec2, to: DVec2) {
        self.stroke(pen, vec![from, to]);
    }

    pub fn fill(&mut self, ink: Ink, alpha: f64, points: Vec<DVec2>) {
        self.items.push(Item::Fill(ink, alpha, points));
    }

    /// A dot with a rim in the background's colour.
    pub fn dot(&mut self, ink: Ink, centre: DVec2, radius: f64) {
        self.fill(Ink::BACKGROUND, 1.0, polygon(centre, radius + 1.5, 16));
        self.fill(ink, 1.0, polygon(centre, radius, 16));
    }
}

/// Something beside the line that a click can pick.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, serde::Deserialize, tsify::Tsify),
    serde(tag = "table", content = "at", rename_all = "lowercase")
)]
pub enum Feature {
    Objects(Entry),
    Crossings(usize),
    Points(usize),
}

pub struct DrawnFeature {
    pub pixel: DVec2,
    pub feature: Feature,
}

/// The name of an alignment, as it is written in the plan.
pub struct DrawnName {
    pub alignment: Id,
    pub bounds: Rect,
    /// The pixel of the line that it refers to.
    pub anchor: DVec2,
}

/// How a diagram maps a value, such as a height, to y.
#[derive(Clone, Copy)]
pub struct Ordinate {
    pub value_at_top: f64,
    pub value_per_pixel: f64,
}

impl Ordinate {
    pub fn y(self, value: f64) -> f64 {
        (self.value_at_top - value) / self.value_per_pixel
    }
}
