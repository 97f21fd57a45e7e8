//! The numbers beside the drawing, ready to show: at the cursor, between children, and of the whole alignment.

use serde::Serialize;

use super::context::{Member, View};
use super::grid::{Fact, fact};
use super::scene::shortened;
use crate::design::SpeedUnit;
use crate::format::{Format, printable, trimmed};
use crate::model::{Alignment, Named};

/// One line of the profile's legend.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct LegendLine {
    pub id: u64,
    pub name: String,
    pub series: usize,
    pub shown: bool,
    /// At the cursor.
    pub height: String,
    /// Such as "1.250 m above Option 1".
    pub difference: String,
}

pub fn radius(format: Format, curvature: f64) -> String {
    match curvature.abs() < 1e-9 {
        true => "straight".to_owned(),
        false => format!("{} {}", format.length(1.0 / curvature.abs()), if curvature > 0.0 { "left" } else { "right" }),
    }
}

impl<'a> View<'a> {
    /// The metres a second in the standard's unit of speed, or in that which goes with the lengths, and its symbol.
    pub fn speed_unit(&self) -> (f64, &'static str) {
        let usual = if self.format().is_imperial() { SpeedUnit::Miles } else { SpeedUnit::Kilometres };
        let unit = self.report.options.standard.as_ref().map_or(usual, |own| own.0.speed_unit);
        (unit.size(), unit.symbol())
    }

    pub fn readout(&self) -> Vec<Fact> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let (format, small, members) = (self.format(), self.format().small(), self.visible());
        // A parent stands for its only child; of several, the legend gives each height.
        let alignment = self.stressed(&members).map_or(selected, |member| member.alignment);
        let cursor = self.state.cursor;
        let sample = cursor.map(|distance| alignment.sample(distance, self.source(), self.map())).unwrap_or_default();
        let [east, north] =
            if self.map().is_some() || self.network.is_landxml() { ["Easting", "Northing"] } else { ["x", "y"] };
        let is_open = alignment.preferred.profile.is_none() && members.len() > 1;
        let of_child =
            |value: Option<String>| value.or(is_open.then(|| "pick a child".to_owned()).filter(|_| cursor.is_some()));
        let mut facts = vec![
            fact("Station", cursor.map(|distance| format.station(selected.stationing.station(distance)))),
            fact("Distance", cursor.map(|distance| format.length(distance))),
            fact(east, sample.x.map(|x| self.coordinate_format().number(x))),
            fact(north, sample.y.map(|y| self.coordinate_format().number(y))),
            fact("Height", of_child(sample.z.map(|z| format.length(z)))),
            fact("Bearing", sample.direction.map(|own| self.bearing(own))),
            fact("Radius", sample.curvature.map(|curvature| radius(format, curvature))),
            fact("Gradient", of_child(sample.gradient.map(|gradient| self.gradient(gradient)))),
            fact(
                "Cant",
                of_child(sample.cant_right.zip(sample.cant_left).map(|(right, left)| small.length(right - left))),
            ),
        ];
        if alignment.preferred.cant.is_some()
            && (self.report.options.speed.is_some() || !alignment.speeds.segments.is_empty())
        {
            let (balance, (unit, symbol)) =
                (cursor.and_then(|distance| self.balance(alignment, distance)), self.speed_unit());
            let speed = cursor.and_then(|distance| self.speed(alignment, distance));
            facts.push(fact("Speed", speed.map(|speed| format!("{} {symbol}", trimmed(speed / unit, 1)))));
            facts.push(fact("Equilibrium", balance.map(|own| small.length(own.equilibrium))));
            facts.push(fact("Deficiency", balance.map(|own| small.length(own.deficiency()))));
        }
        if let Some(ground) = &alignment.ground {
            let level = cursor.and_then(|own| ground.level(own));
            let depth = |(own, ground): (f64, f64)| {
                format!("{} {}", format.length((own - ground).abs()), if own < ground { "cut" } else { "fill" })
            };
            facts.extend([
                fact("Ground", level.map(|own| format.length(own))),
                fact("Cut or fill", sample.z.zip(level).map(depth)),
            ]);
        }
        facts.extend(self.design_readout(alignment));
        facts.extend(self.other_readout());
        facts
    }

    /// Each alignment on the selected plan, measured against the selected one, or else the first.
    pub fn comparison(&self) -> Vec<LegendLine> {
        let height = |own: &Alignment| own.sample(self.state.cursor?, self.source(), self.map()).z;
        let (format, members) = (self.format(), self.visible());
        let reference = self.stressed(&members).or(members.first().copied()).map(|member| member.alignment);
        let base = reference.and_then(|own| Some((own, height(own)?)));
        let compare = |member: Member| {
            let (own, shown) = (height(member.alignment), !self.state.hidden.contains(&member.alignment.id));
            let difference = own.zip(base).filter(|(_, (base, _))| shown && base.id != member.alignment.id).map(
                |(own, (base, level))| {
                    let name = shortened(&base.label(), 24);
                    match own - level {
                        step if step.abs() < 5e-4 => format!("level with {name}"),
                        step => format!(
                            "{} {} {name}",
                            format.length(step.abs()),
                            if step > 0.0 { "above" } else { "below" }
                        ),
                    }
                },
            );
            LegendLine {
                id: member.alignment.id,
                name: member.alignment.label(),
                series: member.series,
                shown,
                height: own.filter(|_| shown).map(|own| format.length(own)).unwrap_or_default(),
                difference: difference.unwrap_or_default(),
            }
        };
        self.family().into_iter().map(compare).collect()
    }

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
