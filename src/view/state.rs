//! What the user has chosen.

use std::rc::Rc;

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::along::Along;
use super::camera::Camera;
use super::marks::{Mark, Section, mark_causes};
use crate::check::Report;
use crate::check::RuleId;
use crate::compare::{Comparison, Dimension};
use crate::format::Angles;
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

/// The rows under a profile, from the top down. The plan's elements come last, so that they stand next to the cant view.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Band {
    Station,
    Height,
    Gradient,
    Cant,
    /// The permitted speed against the design speed.
    Speed,
    Deficiency,
    /// That of the deficiency.
    Rate,
    Sight,
    /// This and the next four are of a comparison, and are there wherever it has something to show.
    Sideways,
    Rise,
    Roll,
    Count,
    Extent,
    Plan,
}

impl Band {
    pub const ALL: [Self; 14] = [
        Self::Station,
        Self::Height,
        Self::Gradient,
        Self::Cant,
        Self::Speed,
        Self::Deficiency,
        Self::Rate,
        Self::Sight,
        Self::Sideways,
        Self::Rise,
        Self::Roll,
        Self::Count,
        Self::Extent,
        Self::Plan,
    ];

    /// What it shows the difference in.
    pub fn dimension(self) -> Option<Dimension> {
        let all = [Dimension::Plan, Dimension::Height, Dimension::Cant, Dimension::Station, Dimension::Extent];
        all.get((self as usize).checked_sub(Self::Sideways as usize)?).copied()
    }

    pub fn title(self) -> &'static str {
        [
            "Station",
            "Height",
            "Gradient",
            "Cant",
            "Speed",
            "Deficiency",
            "Its rate",
            "Sight",
            "Δ side",
            "Δ height",
            "Δ cant",
            "Δ station",
            "Extent",
            "Plan",
        ][self as usize]
    }

    pub fn is_of_design(self) -> bool {
        matches!(self, Self::Speed | Self::Deficiency | Self::Rate | Self::Sight)
    }

    pub fn height(self) -> f64 {
        match self {
            Self::Speed | Self::Sight => 50.0,
            Self::Plan | Self::Deficiency => 40.0,
            Self::Rate | Self::Sideways | Self::Rise | Self::Roll | Self::Count => 32.0,
            _ => 20.0,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub bands: Vec<Band>,
    /// Each rail beside the applied cant.
    pub rails: bool,
    /// The equilibrium cant and the deficiency. A typed speed or limit brings them too.
    pub balance: bool,
    /// Profile and cant show the first of these alignments minus the second.
    pub difference: Option<[Id; 2]>,
    /// None follows the file.
    pub feet: Option<bool>,
    pub shown: Shown,
    pub map: bool,
    /// Otherwise the plan turns to fill its pane.
    pub north_up: bool,
    pub per_mille: bool,
    pub angles: Angles,
    /// None fits the heights in view.
    pub exaggeration: Option<f64>,
    /// The page has a legend of its own for the profile; a drawing that stands alone needs one.
    pub stands_alone: bool,
}

/// The finding that is being looked at.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    pub finding: usize,
    pub cause: Option<usize>,
    /// The one of its places to show.
    pub spot: Option<(f64, f64)>,
}

impl Focus {
    /// On its worst place. Cant that is out of step is only understood with all that it spoils.
    pub fn on(report: &Report, finding: usize) -> Self {
        let spot = report.findings.get(finding).and_then(|own| match own.rule_id {
            RuleId::CantOutOfStep => own.from.zip(own.to),
            _ => own.locations.first().map(|&location| location.into()),
        });
        Self { finding, cause: report.causes.iter().position(|own| own.findings.contains(&finding)), spot }
    }
}

#[derive(Clone)]
pub struct State {
    pub settings: Settings,
    /// An index into the alignments.
    pub selected: usize,
    pub hidden: FxHashSet<Id>,
    pub segment: Option<(Layer, usize)>,
    pub focus: Option<Focus>,
    /// The causes that are marked.
    pub sections: Vec<Section>,
    pub cursor: Option<f64>,
    /// Where the pointer is on the plan, in pixels.
    pub pointer: Option<DVec2>,
    pub camera: Camera,
    /// In CSS pixels, by layer.
    pub sizes: [DVec2; 3],
    /// If it is not on the screen, the cant view takes the plan's elements.
    pub shows_profile: bool,
    /// The distances at which a printed sheet meets its neighbours.
    pub sheet: Option<(f64, f64)>,
    pub comparison: Option<Rc<Comparison>>,
    pub along: Along,
    pub(crate) marks: Vec<Mark>,
}

impl Default for State {
    fn default() -> Self {
        Self {
            settings: Settings { bands: Band::ALL.into(), ..Settings::default() },
            shows_profile: true,
            sheet: None,
            selected: 0,
            hidden: FxHashSet::default(),
            segment: None,
            focus: None,
            sections: vec![Section::Line, Section::Design],
            cursor: None,
            pointer: None,
            camera: Camera { centre: DVec2::ZERO, scale: 1.0, right: DVec2::X, range: (0.0, 1.0), lift: 0.0 },
            sizes: [DVec2::new(1100.0, 620.0), DVec2::new(1100.0, 420.0), DVec2::new(1100.0, 300.0)],
            comparison: None,
            along: Along::default(),
            marks: Vec::new(),
        }
    }
}

impl State {
    pub fn set_report(&mut self, network: &Network, report: &Report) {
        (self.marks, self.focus) = (mark_causes(network, report), None);
    }
}
