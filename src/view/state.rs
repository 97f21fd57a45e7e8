//! What the user has chosen.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::camera::Camera;
use super::marks::{Mark, mark_findings};
use crate::check::{Finding, Severity};
use crate::model::{Id, Layer, Network};

/// Which description is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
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
    /// The severities that are filtered out.
    pub muted: Vec<Severity>,
    /// The page has a legend of its own for the profile; a drawing that stands alone needs one.
    pub stands_alone: bool,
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

impl State {
    pub fn set_findings(&mut self, network: &Network, findings: &[Finding]) {
        (self.marks, self.finding) = (mark_findings(network, findings), None);
    }
}
