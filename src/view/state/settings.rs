//! The display options: units, coordinates, and what each view includes.

use super::band::Band;
use crate::format::Angles;
use crate::model::Id;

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
