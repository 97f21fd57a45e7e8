//! Writes an alignment's referents: its start station, its station equations and its markers.

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashSet;

use super::NewFile;
use super::line::Line;
use crate::ifc::Kind;
use crate::model::{Alignment, Id, Referent, Source, Stationing};
use crate::write::Ref;

/// The position of the attribute in an `IfcReferent`.
const PREDEFINED_TYPE: usize = 7;

/// Metres. Distances and stations that agree this closely are the same.
const TOLERANCE: f64 = 1e-6;

/// The values of PredefinedType that are carried over from the source.
const KEPT_TYPES: [&str; 10] = [
    "BOUNDARY",
    "INTERSECTION",
    "KILOPOINT",
    "LANDMARK",
    "MILEPOINT",
    "POSITION",
    "REFERENCEMARKER",
    "STATION",
    "SUPERELEVATIONEVENT",
    "WIDTHEVENT",
];

/// What referents are placed on.
#[derive(Clone, Copy)]
pub struct Basis {
    pub plan_curve: Ref,
    /// The alignment's placement, unless the curve is in project coordinates.
    pub relative_to: Option<Ref>,
}

impl NewFile<'_> {
    /// Nests the referents of `line` in its record `owner`. A child gets only those that its `parent` does not have.
    pub(super) fn referents(&mut self, line: &Line, parent: Option<&Line>, owner: Ref, basis: Basis) {
        let parent_stationing = parent.map(|parent| &*parent.alignment.stationing);
        let referents = referents_to_write(&line.alignment.stationing, parent_stationing);
        let records: Vec<Ref> = referents.iter().map(|referent| self.referent(referent, line, basis)).collect();
        self.writer.relate("IFCRELNESTS", owner, &records);
        self.writer.relate("IFCRELPOSITIONS", owner, &records);
    }

    fn referent(&mut self, referent: &Referent, line: &Line, basis: Basis) -> Ref {
        let placement = self.linear_placement(referent, line, basis);
        let stated_type = self.source_file().and_then(|file| Some(file.entity(referent.id)?.word(PREDEFINED_TYPE)));
        let predefined_type = match stated_type.as_deref() {
            Some(stated) if KEPT_TYPES.contains(&stated) => stated,
            _ if referent.station.is_some() => "STATION",
            _ => "NOTDEFINED",
        };
        let attributes = format!("$,{placement},$,.{predefined_type}.");
        let record = self.object(Kind::Referent, referent.id, &referent.name, &attributes);
        self.stationing_properties(referent, record);
        record
    }

    /// The placement also has a Cartesian position, for programs that cannot evaluate alignments.
    fn linear_placement(&mut self, referent: &Referent, line: &Line, basis: Basis) -> Ref {
        let offset = lateral_offset(referent, line.alignment);
        let pose =
            line.curves.plan.as_ref().and_then(|plan| plan.pose_prolonged(referent.distance)).unwrap_or_default();
        let point = pose.point + pose.tangent().perp() * offset.unwrap_or(0.0);
        let frame = DAffine3::from_translation(point.extend(0.0)) * DAffine3::from_axis_angle(DVec3::Z, pose.direction);
        let cartesian_position = self.writer.axes(frame);

        let distance = self.writer.measure(referent.distance);
        let offset = self.writer.optional_length(offset);
        let curve = basis.plan_curve;
        let location = self.writer.add(format!("IFCPOINTBYDISTANCEEXPRESSION({distance},{offset},$,$,{curve})"));
        let axes = self.writer.add(format!("IFCAXIS2PLACEMENTLINEAR({location},$,$)"));
        let relative_to = basis.relative_to.map_or("$".to_owned(), |placement| placement.to_string());
        self.writer.add(format!("IFCLINEARPLACEMENT({relative_to},{axes},{cartesian_position})"))
    }

    fn stationing_properties(&mut self, referent: &Referent, record: Ref) {
        let mut properties = Vec::new();
        if let Some(station) = referent.station {
            properties.push(self.property("Station", &self.writer.measure(station)));
        }
        if let Some(incoming) = referent.incoming {
            properties.push(self.property("IncomingStation", &self.writer.measure(incoming)));
        }
        if let Some(is_increasing) = referent.is_increasing {
            let value = if is_increasing { "IFCBOOLEAN(.T.)" } else { "IFCBOOLEAN(.F.)" };
            properties.push(self.property("HasIncreasingStation", value));
        }
        self.property_set(record, "", "Pset_Stationing", &properties);
    }
}

/// Programs take the start station from the first referent that is nested, so the one that gives it is put first. If there
/// is none, and the parent does not give the same station either, one is made.
fn referents_to_write(stationing: &Stationing, parent: Option<&Stationing>) -> Vec<Referent> {
    let of_parent: FxHashSet<Id> =
        parent.iter().flat_map(|parent| &parent.referents).map(|referent| referent.id).collect();
    let mut referents: Vec<Referent> =
        stationing.referents.iter().filter(|referent| !of_parent.contains(&referent.id)).cloned().collect();
    let start_station = stationing.station(0.0);
    let is_start_station = |station: f64| (station - start_station).abs() < TOLERANCE;
    let is_start =
        |referent: &Referent| referent.distance.abs() < TOLERANCE && referent.station.is_some_and(is_start_station);
    if let Some(index) = referents.iter().position(is_start) {
        referents[..=index].rotate_right(1);
    } else if !parent.is_some_and(|parent| is_start_station(parent.station(0.0))) {
        let counts_down = stationing.stretches[0].sense < 0.0;
        let start = Referent {
            name: "Start".to_owned(),
            station: Some(start_station),
            is_increasing: counts_down.then_some(false),
            ..Referent::default()
        };
        referents.insert(0, start);
    }
    referents
}

/// How far to the left of the alignment a marker stands. None if it is on the alignment, or not abreast of its distance.
fn lateral_offset(referent: &Referent, alignment: &Alignment) -> Option<f64> {
    const ABREAST: f64 = 0.01;
    const ON_ALIGNMENT: f64 = 1e-3;
    let located = alignment.locate(referent.position?, Source::Auto)?;
    let is_abreast = (located.distance - referent.distance).abs() < ABREAST;
    (is_abreast && located.offset.abs() > ON_ALIGNMENT).then_some(located.offset)
}
