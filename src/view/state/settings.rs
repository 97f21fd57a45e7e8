//! The display options: units, coordinates, and what each view includes.

use super::band::Band;
use crate::format::Angles;
use crate::model::Id;

/// Which description of an alignment is drawn: an IFC file may have both design parameters (layouts) and geometry.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Shown {
    #[default]
    /// The layouts where they exist, else the geometry.
    Preferred,
    Layout,
    Geometry,
    /// The geometry over the layouts.
    Both,
}

/// What the user is working on. The views leave out what only another task needs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
#[cfg_attr(not(feature = "web"), allow(dead_code, reason = "only the viewer chooses a task"))]
pub enum Task {
    Check,
    /// Adds the permitted speed and the sight distances to the read-out.
    Design,
    /// Adds the second file, with its bands and its values in the read-out.
    Compare,
    /// Adds objects, crossings and located points.
    Survey,
    Repair,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Without one, the views show what every task needs.
    pub task: Option<Task>,
    /// The rows of figures and small diagrams that the user wants under the profile.
    pub bands: Vec<Band>,
    /// Draws each rail's height beside the applied cant.
    pub rails: bool,
    /// Draws the equilibrium cant and the deficiency. They are also drawn if the user types a speed or a limit.
    pub balance: bool,
    /// Profile and cant show the first of these alignments minus the second.
    pub difference: Option<[Id; 2]>,
    /// Whether lengths are in feet. None uses the file's unit.
    pub feet: Option<bool>,
    pub shown: Shown,
    /// Map coordinates in place of project coordinates.
    pub map: bool,
    /// Otherwise the plan turns to fill its pane.
    pub north_up: bool,
    pub hides_contours: bool,
    pub per_mille: bool,
    pub angles: Angles,
    /// The profile's vertical scale over its horizontal one. None fits the heights in view.
    pub exaggeration: Option<f64>,
    /// The drawing is for an export. It then has its own legend, and shows no selection.
    pub is_for_export: bool,
}

impl Settings {
    /// Whether the views include what a task needs. An export includes it for every task.
    pub fn includes(&self, task: Task) -> bool {
        self.is_for_export || self.task.is_none_or(|chosen| chosen == task)
    }
}
