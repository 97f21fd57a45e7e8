//! The referents that give the stations, and the markers.

use glam::{DAffine3, DVec3};

use super::NewFile;
use super::families::Line;
use crate::ifc::Kind;
use crate::model::{Referent, Source};
use crate::write::Ref;

const TYPES: [&str; 10] = [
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

impl NewFile<'_> {
    /// With a `parent`, only those that it does not have.
    pub(super) fn referents(
        &mut self,
        line: &Line,
        parent: Option<&Line>,
        owner: Ref,
        curve: Ref,
        placement: Option<Ref>,
    ) {
        let stationing = &line.alignment.stationing;
        let lent: rustc_hash::FxHashSet<_> =
            parent.iter().flat_map(|own| &own.alignment.stationing.referents).map(|own| own.id).collect();
        let mut referents: Vec<Referent> =
            stationing.referents.iter().filter(|own| !lent.contains(&own.id)).cloned().collect();
        let (station, is_increasing) =
            (stationing.station(0.0), (stationing.stretches[0].sense < 0.0).then_some(false));
        let is_start =
            |own: &Referent| own.distance.abs() < 1e-6 && own.station.is_some_and(|own| (own - station).abs() < 1e-6);
        // The first that is nested gives the start, whatever the others say.
        match referents.iter().position(is_start) {
            Some(start) => referents[..=start].rotate_right(1),
            None if parent.is_some_and(|own| (own.alignment.stationing.station(0.0) - station).abs() < 1e-6) => {}
            None => referents.insert(
                0,
                Referent { name: "Start".to_owned(), station: Some(station), is_increasing, ..Referent::default() },
            ),
        }
        let records: Vec<Ref> = referents.iter().map(|own| self.referent(own, line, curve, placement)).collect();
        self.writer.relate("IFCRELNESTS", owner, &records);
        self.writer.relate("IFCRELPOSITIONS", owner, &records);
    }

    fn referent(&mut self, referent: &Referent, line: &Line, curve: Ref, placement: Option<Ref>) -> Ref {
        let beside = referent.position.and_then(|own| line.alignment.locate(own, Source::Auto));
        let offset = beside
            .filter(|own| (own.distance - referent.distance).abs() < 0.01 && own.offset.abs() > 1e-3)
            .map(|own| own.offset);
        let pose =
            line.curves.plan.as_ref().and_then(|plan| plan.pose_prolonged(referent.distance)).unwrap_or_default();
        let point = pose.point + pose.tangent().perp() * offset.unwrap_or(0.0);
        let position = self
            .writer
            .axes(DAffine3::from_translation(point.extend(0.0)) * DAffine3::from_axis_angle(DVec3::Z, pose.direction));
        let (distance, offset) =
            (self.writer.measure(referent.distance), offset.map_or("$".to_owned(), |own| self.writer.length(own)));
        let along = self.writer.add(format!("IFCPOINTBYDISTANCEEXPRESSION({distance},{offset},$,$,{curve})"));
        let axes = self.writer.add(format!("IFCAXIS2PLACEMENTLINEAR({along},$,$)"));
        let outer = placement.map_or("$".to_owned(), |own| own.to_string());
        let placement = self.writer.add(format!("IFCLINEARPLACEMENT({outer},{axes},{position})"));
        let stated = self
            .source
            .and_then(|own| own.file.entity(referent.id))
            .map(|own| own.word(7))
            .filter(|own| TYPES.contains(&own.as_str()));
        let kind = stated.as_deref().unwrap_or(if referent.station.is_some() { "STATION" } else { "NOTDEFINED" });
        let record = self.object(Kind::Referent, referent.id, &referent.name, &format!("$,{placement},$,.{kind}."));
        let flag = referent.is_increasing.map(|rises| format!("IFCBOOLEAN(.{}.)", if rises { 'T' } else { 'F' }));
        let [station, incoming] = [referent.station, referent.incoming].map(|own| Some(self.writer.measure(own?)));
        let values = [("Station", station), ("IncomingStation", incoming), ("HasIncreasingStation", flag)];
        let properties: Vec<Ref> =
            values.into_iter().filter_map(|(name, value)| Some(self.property(name, &value?))).collect();
        self.property_set(record, "", "Pset_Stationing", &properties);
        record
    }
}
