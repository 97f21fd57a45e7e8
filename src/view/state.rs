//! What the user has chosen, and where the views look.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::markers::Mark;
use crate::model::{Id, Layer};

/// Which description is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Shown {
    #[default]
    Preferred,
    Layout,
    Geometry,
    /// The geometry over the layouts.
    Both,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// None follows the file.
    pub feet: Option<bool>,
    pub shown: Shown,
    pub map: bool,
    pub per_mille: bool,
    /// None fits the heights in view.
    pub exaggeration: Option<f64>,
    /// Metres a second. None takes the file's.
    pub speed: Option<f64>,
    /// Metres.
    pub deficiency_limit: Option<f64>,
    /// Errors, warnings and notes that are filtered out.
    pub muted: [bool; 3],
    /// The page has a legend of its own for the profile; a drawing that stands alone needs one.
    pub stands_alone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The middle of the plan, in the coordinates shown.
    pub centre: DVec2,
    /// Pixels a metre.
    pub scale: f64,
    /// The distances that profile and cant span.
    pub range: (f64, f64),
    /// Metres by which the profile was dragged up or down.
    pub lift: f64,
}

#[derive(Clone)]
pub struct State {
    pub settings: Settings,
    /// An index into the alignments.
    pub selected: usize,
    pub hidden: FxHashSet<Id>,
    pub segment: Option<(Layer, usize)>,
    pub finding: Option<usize>,
    pub cursor: Option<f64>,
    /// Where the pointer is on the plan, in pixels.
    pub pointer: Option<DVec2>,
    pub camera: Camera,
    /// In CSS pixels, by layer.
    pub sizes: [DVec2; 3],
    pub(super) marks: Vec<Mark>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            settings: Settings::default(),
            selected: 0,
            hidden: FxHashSet::default(),
            segment: None,
            finding: None,
            cursor: None,
            pointer: None,
            camera: Camera { centre: DVec2::ZERO, scale: 1.0, range: (0.0, 1.0), lift: 0.0 },
            sizes: [DVec2::new(1100.0, 620.0), DVec2::new(1100.0, 320.0), DVec2::new(1100.0, 300.0)],
            marks: Vec::new(),
        }
    }
}

impl Camera {
    /// From 100,000 km across a screen down to 20 pixels a hundredth of a millimetre.
    const SCALES: (f64, f64) = (1e-6, 2e6);
    const SPANS: (f64, f64) = (1e-3, 1e9);

    pub fn with_plan(self, centre: DVec2, scale: f64) -> Self {
        let is_sound = centre.is_finite() && !scale.is_nan();
        if is_sound { Self { centre, scale: scale.clamp(Self::SCALES.0, Self::SCALES.1), ..self } } else { self }
    }

    pub fn with_range(self, from: f64, to: f64) -> Self {
        let (middle, half) = ((from + to) / 2.0, (to - from).clamp(Self::SPANS.0, Self::SPANS.1) / 2.0);
        if middle.abs() < 1e14 && half.is_finite() {
            Self { range: (middle - half, middle + half), ..self }
        } else {
            self
        }
    }

    pub fn span(&self) -> f64 {
        self.range.1 - self.range.0
    }

    /// The way to another camera, for `t` from 0 to 1. It zooms evenly, and about the place that it ends at.
    pub fn towards(self, goal: Self, t: f64) -> Self {
        if t >= 1.0 {
            return goal;
        }
        let zoom = |from: f64, to: f64| {
            let now = from * ((to / from).log10() * std::f64::consts::LN_10 * t).exp();
            (now, if (to / from - 1.0).abs() < 0.01 { t } else { (now - from) / (to - from) })
        };
        let (width, share) = zoom(1.0 / self.scale, 1.0 / goal.scale);
        let plan = self.with_plan(self.centre.lerp(goal.centre, share), 1.0 / width);
        let (span, share) = zoom(self.span(), goal.span());
        let from = self.range.0 + (goal.range.0 - self.range.0) * share;
        Self { lift: goal.lift, ..plan.with_range(from, from + span) }
    }
}
