//! Facts about the whole file and about a whole alignment.
//!
//! An alignment's `layout` holds its design parameters, and its `geometry` the curves that the file draws for it. Each
//! may have three layers: plan, profile and cant.

use super::grid::{Fact, fact};
use crate::format::{printable, trimmed};
use crate::model::{Alignment, Curves, Deepest, Earthwork, Layer, Named};
use crate::view::context::View;

impl View<'_> {
    pub fn file_summary(&self) -> Vec<Fact> {
        let network = self.network;

        vec![
            fact("Project", printable(&network.project)),
            fact("Schema", printable(&network.schema)),
            fact("Exported by", printable(&network.exporter)),
            fact("Length unit", printable(&network.length_unit.name)),
            fact("Coordinate system", network.crs.as_deref().map(printable)),
            fact("Map conversion", if network.map.is_some() { "Yes" } else { "None" }.to_owned()),
            fact("Alignments", network.alignments.len().to_string()),
        ]
    }

    /// The range of the design speeds that the file states.
    fn stated_speeds(&self, alignment: &Alignment) -> Option<String> {
        let speeds = || alignment.speeds.segments.iter().filter_map(|segment| segment.curve);
        let lowest = speeds().reduce(f64::min)?;
        let highest = speeds().reduce(f64::max)?;
        let unit = self.speed_unit();
        let [low, high] = [lowest, highest].map(|speed| trimmed(speed / unit.size(), 1));
        let symbol = unit.symbol();
        Some(if lowest == highest { format!("{low} {symbol}") } else { format!("{low} to {high} {symbol}") })
    }

    fn earthwork_summary(&self, alignment: &Alignment, work: Earthwork) -> Option<String> {
        let Deepest { distance, depth } = work.deepest?;
        let station = self.format().station(alignment.stationing.station(distance));
        let unit = self.format().for_drawing();
        let area = work.area / unit.metres.powi(2);
        Some(format!("{} at {station}; {area:.0} {}² in the profile altogether", self.depth(depth), unit.symbol))
    }

    pub fn summary(&self, alignment: &Alignment) -> Vec<Fact> {
        let format = self.format();
        let stationing = &alignment.stationing;
        let works = self.earthworks(alignment);
        let names = |all: &[Named]| {
            let names = all
                .iter()
                .map(|named| if named.name.is_empty() { format!("#{}", named.id) } else { printable(&named.name) });
            names.collect::<Vec<_>>().join(", ")
        };
        let layers = |curves: &Curves| {
            let present = Layer::ALL.into_iter().filter(|&layer| curves.has(layer));
            present.map(|layer| self.words().layer(layer)).collect::<Vec<_>>().join(", ")
        };
        vec![
            fact("Record", format!("#{}", alignment.id)),
            fact("GlobalId", printable(&alignment.global_id)),
            fact("Parent", self.network.parent(alignment).map(Alignment::label)),
            fact("Design parameters", layers(&alignment.layout)),
            fact("Geometry", layers(&alignment.geometry)),
            fact("2D length", format.length(alignment.length())),
            fact("3D length", alignment.length_3d().map(|length| format.length(length))),
            fact("Start station", format.station(stationing.station(0.0))),
            fact("End station", format.station(stationing.station_before(alignment.length()))),
            // Each stretch of stations after the first starts at an equation.
            fact("Station equations", (stationing.stretches.len() - 1).to_string()),
            fact("Referents", stationing.referents.len().to_string()),
            fact(
                "Rail head distance",
                alignment
                    .layout
                    .cant
                    .as_ref()
                    .and_then(|cant| cant.rail_head_distance)
                    .map(|distance| format.length(distance)),
            ),
            fact("Design speed", self.stated_speeds(alignment)),
            fact("Deepest cut", works.and_then(|works| self.earthwork_summary(alignment, works.cut))),
            fact("Highest fill", works.and_then(|works| self.earthwork_summary(alignment, works.fill))),
            fact("Groups", names(&alignment.groups)),
            fact("Spatial elements", names(&alignment.spatial)),
        ]
    }
}
