//! Names the *steps* of a repair. A step is one action on one thing, such as rebuilding one curve. If a trial shows
//! that a step would move or lose something, it is *dropped*: the repair is made without it, and the user is told why.
//!
//! Each *layer* of an alignment (plan, profile or cant) has a *layout* of design parameters and a *curve* that draws
//! it. IFC requires both to end with a *closing segment* of zero length.

use super::wording::{geometry_name, parameters_name};
use crate::check::Finding;
use crate::model::{Id, Layer, Network};

/// One layer of one alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Part {
    pub alignment: Id,
    pub layer: Layer,
}

impl Part {
    pub fn of(finding: &Finding) -> Option<Self> {
        Some(Self { alignment: finding.alignment?, layer: finding.layer? })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Action {
    UpgradeSchema,
    /// Changes design parameters or, without a layer, the stationing.
    CorrectLayout,
    /// Moves a curve onto its layout, or onto another base curve.
    MoveCurve,
    /// Replaces the Cartesian positions that are stored with linear placements.
    MovePositions,
    /// Rewrites a curve from a layout that agrees with it, so nothing moves.
    RebuildCurveFromLayout,
    /// Writes the curve's own geometry in the form that other programs read.
    RebuildCurveInPlace,
    CloseCurve,
    AddCurve,
    CloseLayout,
    /// Corrects the types and values that follow from a segment's other values.
    TidyLayout,
    RepresentAlignment,
    RepresentLayout,
    AddPlacements,
    /// Puts the layouts of an alignment in the required order.
    OrderNesting,
    /// Aggregates alignments to the project.
    Aggregate,
    /// Replaces spatial containment by a spatial reference.
    ReferenceSpatially,
    AddPositions,
    /// Writes the coordinate system that the user has chosen.
    WriteSystem,
    CorrectGeoreferencing,
    /// Moves referents from the horizontal layout to the alignment.
    NestReferents,
}

impl Action {
    /// Whether it is made only when the user asks for it.
    pub fn is_chosen(self) -> bool {
        matches!(self, Self::CorrectLayout | Self::MoveCurve | Self::MovePositions)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Step {
    pub action: Action,
    pub alignment: Option<Id>,
    pub layer: Option<Layer>,
    /// The curve or the relationship that it works on.
    pub record: Option<Id>,
}

impl Step {
    pub fn in_file(action: Action) -> Self {
        Self { action, alignment: None, layer: None, record: None }
    }

    pub fn in_alignment(action: Action, alignment: Id) -> Self {
        Self { alignment: Some(alignment), ..Self::in_file(action) }
    }

    pub fn in_part(action: Action, part: Part) -> Self {
        Self { layer: Some(part.layer), ..Self::in_alignment(action, part.alignment) }
    }

    pub fn on(self, record: Id) -> Self {
        Self { record: Some(record), ..self }
    }

    /// The sentence that tells the user of a dropped step. `reason` follows the word "because".
    pub fn dropped(&self, network: &Network, reason: &str) -> String {
        let alignment = self.alignment.and_then(|id| network.alignment(id));
        let name = alignment.map(|alignment| format!("\"{}\"", alignment.label())).unwrap_or_default();
        let record = self.record.map(|id| format!("#{id}")).unwrap_or_default();
        let words = network.format().words();
        // The steps that name a layer in their sentence all have one.
        let layer = self.layer.unwrap_or(Layer::Plan);
        let geometry = geometry_name(layer, words);
        let curve = format!("{geometry} of {name} ({record})");
        let parameters = format!("{} of {name}", parameters_name(layer, words));
        let what = match self.action {
            Action::UpgradeSchema => "The file was not upgraded to IFC4X3_ADD2".to_owned(),
            Action::CorrectLayout if self.layer.is_none() => format!("The stationing of {name} was not corrected"),
            Action::CorrectLayout => format!("The {parameters} were not corrected"),
            Action::MoveCurve => format!("The {curve} was not moved"),
            Action::MovePositions => {
                format!("The Cartesian positions of objects along curve {record} were not updated")
            }
            Action::RebuildCurveFromLayout | Action::RebuildCurveInPlace => format!("The {curve} was not rebuilt"),
            Action::CloseCurve => format!("The {curve} was not given a closing segment"),
            Action::AddCurve => format!("No {geometry} was added to {name}"),
            Action::CloseLayout => format!("No closing segment was added to the {parameters}"),
            Action::TidyLayout => format!("The segment types and values in the {parameters} were not corrected"),
            Action::RepresentAlignment => format!("The representations of {name} were not corrected"),
            Action::RepresentLayout => {
                format!("The representations of the {} layout of {name} were not corrected", layer.layout())
            }
            Action::AddPlacements => format!("No placement was added to {name}"),
            Action::OrderNesting => format!("The layouts of {name} were not put in the required order"),
            Action::Aggregate => "The alignments were not aggregated to the project".to_owned(),
            Action::ReferenceSpatially => format!("The spatial containment {record} was not corrected"),
            Action::AddPositions => format!("No Cartesian positions were added to objects along curve {record}"),
            Action::WriteSystem => "The chosen coordinate system was not written".to_owned(),
            Action::CorrectGeoreferencing => format!("The georeferencing in {record} was not corrected"),
            Action::NestReferents => format!("The referents of {name} were not moved to the alignment"),
        };
        format!("{what}, because {reason}.")
    }
}
