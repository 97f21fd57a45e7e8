//! Facts about the whole file and about a whole alignment.

use super::grid::{Fact, fact};
use crate::format::{printable, trimmed};
use crate::model::{Alignment, Named};
use crate::view::context::View;

impl View<'_> {
    pub fn file_summary(&self) -> Vec<Fact> {
        let network = self.network;
        let text = |text: &str| printable(text);
        vec![
            fact("Project", text(&network.project)),
            fact("Schema", text(&network.schema)),
            fact("Exporter", text(&network.exporter)),
            fact("Length unit", text(&network.length_unit.name)),
            fact("CRS", network.crs.as_deref().map(text)),
            fact("Map conversion", if network.map.is_some() { "yes" } else { "none" }.to_owned()),
            fact("Alignments", network.alignments.len().to_string()),
        ]
    }

    pub fn summary(&self, alignment: &Alignment) -> Vec<Fact> {
        let (format, stationing) = (self.format(), &alignment.stationing);
        let names = |all: &[Named]| {
            let names =
                all.iter().map(|own| if own.name.is_empty() { format!("#{}", own.id) } else { printable(&own.name) });
            names.collect::<Vec<_>>().join(", ")
        };
        let (unit, symbol) = self.speed_unit();
        let speeds = alignment.speeds.segments.iter().filter_map(|own| Some((own.curve?, own.curve?)));
        let speeds = speeds.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).map(|(low, high)| match low == high {
            true => format!("{} {symbol}", trimmed(low / unit, 1)),
            false => format!("{} to {} {symbol}", trimmed(low / unit, 1), trimmed(high / unit, 1)),
        });
        vec![
            fact("Record", format!("#{}", alignment.id)),
            fact("GlobalId", printable(&alignment.global_id)),
            fact("Parent", self.network.parent(alignment).map(Alignment::label)),
            fact("Layouts", alignment.layout.layers().join(", ")),
            fact("Geometry", alignment.geometry.layers().join(", ")),
            fact("2D length", format.length(alignment.length())),
            fact("3D length", alignment.length_3d().map(|length| format.length(length))),
            fact("Start station", format.station(stationing.station(0.0))),
            fact("End station", format.station(stationing.station_before(alignment.length()))),
            fact("Station equations", (stationing.stretches.len() - 1).to_string()),
            fact("Referents", stationing.referents.len().to_string()),
            fact(
                "Rail head distance",
                alignment.layout.cant.as_ref().and_then(|cant| cant.rail_head_distance).map(|own| format.length(own)),
            ),
            fact("Design speed", speeds),
            fact("Groups", names(&alignment.groups)),
            fact("Spatial elements", names(&alignment.spatial)),
        ]
    }
}
