//! What is in a file: the summary that `chainage info --json` prints, and single alignments, properties and records.

use serde::Serialize;

use crate::format::printable;
use crate::model::{Alignment, Segment};
use crate::{Error, LengthUnit, Model, Named, PropertySet, Speed};

/// What is in a file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Info {
    /// The label in FILE_SCHEMA, in capitals.
    pub schema: String,
    /// The program that wrote the file. Empty if it is not stated.
    pub exporter: String,
    /// The project's name. Empty if it has none.
    pub project: String,
    /// The unit of the file's own lengths.
    pub length_unit: LengthUnit,
    /// The name of the coordinate reference system.
    pub crs: Option<String>,
    /// Whether map coordinates can be calculated.
    pub has_map_conversion: bool,
    /// Each parent is followed by its children.
    pub alignments: Vec<AlignmentInfo>,
}

/// One alignment. Lengths and stations are in metres.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct AlignmentInfo {
    /// The number of its record.
    pub id: u64,
    /// Its GlobalId.
    pub global_id: String,
    /// Empty if it has none.
    pub name: String,
    /// The id of the alignment that aggregates it.
    pub parent: Option<u64>,
    /// The length in plan. The horizontal alignment may be its parent's.
    pub length: f64,
    /// The length along the slope. It is known only if the profile covers the plan.
    pub length_3d: Option<f64>,
    /// The station at distance 0.
    pub start_station: f64,
    /// The station at its end.
    pub end_station: f64,
    /// Which of `plan`, `profile` and `cant` its layouts describe.
    pub layout: Vec<&'static str>,
    /// Which of them its geometry describes.
    pub geometry: Vec<&'static str>,
    /// The groups that it is in.
    pub groups: Vec<Named>,
    /// The spatial elements that reference or contain it.
    pub spatial: Vec<Named>,
    /// Its own property sets.
    pub property_sets: Vec<PropertySet>,
    /// The design speeds from the properties of the alignment, its segments and its parent. Where two overlap, the
    /// one that starts later applies.
    pub design_speeds: Vec<Speed>,
}

/// A marker on an alignment. Lengths and stations are in metres.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReferentInfo {
    /// The number of its record.
    pub id: u64,
    /// Empty if it has none.
    pub name: String,
    /// Where it lies along the alignment.
    pub distance: f64,
    /// In project coordinates, with its offset.
    pub x: Option<f64>,
    /// In project coordinates, with its offset.
    pub y: Option<f64>,
    /// The station that it states. At a station equation, this is the station ahead.
    pub station: Option<f64>,
    /// The station back of a station equation, if it states one.
    pub incoming_station: Option<f64>,
}

fn speed(range: &Segment<f64>) -> Option<Speed> {
    Some(Speed { from: range.start, to: range.end(), metres_per_second: range.curve? })
}

impl Model {
    /// What is in the file.
    pub fn info(&self) -> Info {
        let network = &self.network;
        Info {
            schema: network.schema.clone(),
            exporter: network.exporter.clone(),
            project: network.project.clone(),
            length_unit: network.length_unit.clone(),
            crs: network.crs.clone(),
            has_map_conversion: network.map.is_some(),
            alignments: network.alignments.iter().map(|alignment| self.describe(alignment)).collect(),
        }
    }

    fn describe(&self, alignment: &Alignment) -> AlignmentInfo {
        AlignmentInfo {
            id: alignment.id,
            global_id: alignment.global_id.clone(),
            name: alignment.name.clone(),
            parent: alignment.parent,
            length: alignment.length(),
            length_3d: alignment.length_3d().filter(|length| length.is_finite()),
            start_station: alignment.stationing.station(0.0),
            end_station: alignment.stationing.station_before(alignment.length()),
            layout: alignment.layout.layers(),
            geometry: alignment.geometry.layers(),
            groups: alignment.groups.clone(),
            spatial: alignment.spatial.clone(),
            property_sets: self.property_sets(alignment.id).to_vec(),
            design_speeds: alignment.speeds.segments.iter().filter_map(speed).collect(),
        }
    }

    /// An alignment's referents in order of distance. A child that has none gets its parent's.
    pub fn referents(&self, id: u64) -> Result<Vec<ReferentInfo>, Error> {
        let referents = self.network.require(id)?.stationing.referents.iter().map(|referent| ReferentInfo {
            id: referent.id,
            name: referent.name.clone(),
            distance: referent.distance,
            x: referent.position.map(|point| point.x),
            y: referent.position.map(|point| point.y),
            station: referent.station,
            incoming_station: referent.incoming,
        });
        Ok(referents.collect())
    }

    /// The id of the alignment with that `#id`, GlobalId or name. Fails if there is none, or several.
    pub fn find(&self, key: &str) -> Result<u64, Error> {
        self.network.find(key)
    }

    /// The property sets of an alignment, a layout or an `IfcAlignmentSegment`.
    pub fn property_sets(&self, id: u64) -> &[PropertySet] {
        self.network.properties.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The text of a record that the alignments need, or of an object beside them, on one line and safe to print.
    /// Other records are not kept.
    pub fn record(&self, id: u64) -> Option<String> {
        let Some(evidence) = self.evidence() else {
            return self.network.excerpt(id).map(|excerpt| excerpt.text.clone());
        };
        let store = &evidence.file.store;
        match store.get(id) {
            Some(record) => Some(printable(&store.decode(record.text)) + if record.abridged { "…" } else { "" }),
            None => self.network.objects.record(id).map(|(_line, text)| printable(&text)),
        }
    }
}
