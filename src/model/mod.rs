//! The alignments of a file, in metres and radians, whatever its format. Every part has the id of its record.
//!
//! An alignment has up to three *layers*: the plan, the profile and the cant. IFC can describe each layer twice: as a
//! *layout*, which holds the design parameters, and as *geometry*, which is a curve. A *distance* is measured in plan
//! from the start of the alignment, and a *station* is the value that the stationing gives a distance.

mod alignment;
mod cant;
mod chain;
mod clothoids;
mod comparison;
mod context;
mod correction;
mod curves;
mod derived;
mod designed;
mod earthworks;
mod form;
mod ground;
mod layer;
mod level;
mod map;
mod mesh;
mod objects;
mod plan;
mod problem;
mod profile;
mod rounding;
mod search;
mod span;
mod station;
mod system;
mod terrain;
mod trust;
mod unit;

pub use alignment::{Alignment, Location, Sample, Source};
pub use cant::{Cant, CantCurve, Rails};
pub use chain::{Chain, Neighbours, Origin, Owner, REACH, Segment};
pub use comparison::Difference;
pub use context::{Named, Property, PropertySet, Speed};
pub use correction::{Correction, Position};
pub use curves::Curves;
pub use designed::Bend;
pub use earthworks::{Deepest, Earthwork, Earthworks};
pub use form::Form;
pub use ground::Ground;
pub use layer::Layer;
pub use level::Level;
pub use map::{MapConversion, shown_height};
pub use mesh::{Blocks, Face, HOLE, MISSING, MOST_POINTS, MOST_TRIANGLES, Mesh, MeshPart, TerrainFile};
pub use objects::{Group, Object, Objects, Stand, Texts};
pub use plan::{Horizontal, Plan, StatedEnd};
pub use problem::{Consequence, Measurement, Problem, ProblemKind, Site, Topic};
pub use profile::{Profile, Vertical};
pub use rounding::{Allowance, Rounding};
pub use span::Span;
pub use station::{Referent, Stationing, Stretch};
pub use system::{Georeference, SystemDetails, Unplaced};
pub use terrain::{Terrain, Triangle};
pub use trust::Trust;
pub use unit::{FOOT, INCH, KILOMETRE_AN_HOUR, LengthUnit, MILE_AN_HOUR, SURVEY_FOOT};

use std::sync::Arc;

use rustc_hash::FxHashMap;

/// Where in its source a part of the model is stated: in IFC the number of a record, as `#12` is 12.
pub type Id = u64;

/// An element of LandXML, as it is shown.
#[derive(Clone)]
pub struct Excerpt {
    pub line: u32,
    pub text: String,
}

/// All that a file says of its alignments.
#[derive(Clone)]
pub struct Network {
    pub schema: String,
    pub exporter: String,
    pub project: String,
    pub length_unit: LengthUnit,
    pub crs: Option<String>,
    pub system: SystemDetails,
    pub map: Option<MapConversion>,
    /// In the file's order, with each parent's children right after it.
    pub alignments: Vec<Alignment>,
    pub index: FxHashMap<Id, usize>,
    /// The property sets of alignments, layouts and segments, by the id of their owner.
    pub properties: FxHashMap<Id, Vec<PropertySet>>,
    /// What went wrong in reading, for the checks to report.
    pub problems: Vec<Problem>,
    /// For LandXML, whose elements have no numbers: what each id from 1 on stands for.
    pub excerpts: Vec<Excerpt>,
    pub objects: Objects,
    /// The file has records that may be a terrain. Only reading them tells.
    pub may_have_terrain: bool,
    /// The terrain that has been read for it, from this file or from another.
    pub terrain: Option<Arc<Terrain>>,
}

impl Network {
    /// The same file with other alignments, and without the problems that reading found.
    pub fn with_alignments(&self, alignments: Vec<Alignment>) -> Self {
        Self {
            schema: self.schema.clone(),
            exporter: self.exporter.clone(),
            project: self.project.clone(),
            length_unit: self.length_unit.clone(),
            crs: self.crs.clone(),
            system: self.system.clone(),
            map: self.map,
            index: alignments.iter().map(|alignment| alignment.id).zip(0..).collect(),
            alignments,
            properties: FxHashMap::default(),
            problems: Vec::new(),
            excerpts: Vec::new(),
            objects: Objects::default(),
            may_have_terrain: self.may_have_terrain,
            terrain: self.terrain.clone(),
        }
    }

    /// LandXML has map coordinates, and so needs no map conversion.
    pub fn is_landxml(&self) -> bool {
        self.schema.starts_with("LandXML")
    }

    pub fn excerpt(&self, id: Id) -> Option<&Excerpt> {
        self.excerpts.get(usize::try_from(id).ok()?.checked_sub(1)?)
    }

    /// Whether its segments have unsigned radii and flags, as before the second release candidate of IFC 4.3.
    pub fn has_legacy_segments(&self) -> bool {
        ["IFC4X1", "IFC4X2", "IFC4X3_RC1"].contains(&self.schema.as_str())
    }

    pub fn alignment(&self, id: Id) -> Option<&Alignment> {
        self.index.get(&id).map(|&index| &self.alignments[index])
    }

    pub fn parent(&self, alignment: &Alignment) -> Option<&Alignment> {
        self.alignment(alignment.parent?)
    }

    /// The alignment, then its parent, then that one's parent.
    pub fn lineage<'a>(&'a self, alignment: &'a Alignment) -> impl Iterator<Item = &'a Alignment> {
        std::iter::successors(Some(alignment), |child| self.parent(child))
    }

    /// Its furthest ancestor that has the same plan in the same place, or else itself.
    pub fn first_on_plan_of<'a>(&'a self, alignment: &'a Alignment) -> &'a Alignment {
        let plan = |alignment: &Alignment| alignment.preferred.plan.as_ref().map(Arc::as_ptr);
        let is_same = |other: &&Alignment| plan(other) == plan(alignment) && other.placement == alignment.placement;
        self.lineage(alignment).take_while(is_same).last().unwrap_or(alignment)
    }

    pub fn is_first_on_its_plan(&self, alignment: &Alignment) -> bool {
        self.first_on_plan_of(alignment).id == alignment.id
    }

    /// Goes back to the ground lines that the file itself has.
    #[cfg(feature = "web")]
    pub fn forget_terrain(&mut self) {
        self.terrain = None;
        self.alignments.iter_mut().for_each(|alignment| alignment.set_ground(None));
    }

    pub fn children<'a>(&'a self, alignment: &'a Alignment) -> impl Iterator<Item = &'a Alignment> {
        alignment.children.iter().filter_map(|&id| self.alignment(id))
    }
}
