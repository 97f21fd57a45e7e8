//! LandXML 1.2 in map coordinates. What it loses is measured by reading it back.

mod cant;
mod plan;
mod profile;

use glam::{DVec2, DVec3};
use rustc_hash::FxHashSet;

use super::options::{ExportOptions, Exported};
use super::xml::Xml;
use crate::check::{Caveats, Scope};
use crate::compare::{Dimension, Line, compare_lines};
use crate::error::Error;
use crate::format::{Format, listed, trimmed};
use crate::input::Consumer;
use crate::landxml::{Scanner, resolve};
use crate::model::{Layer, Network};

/// Metres. A smaller difference is not worth a remark.
const EXACT: f64 = 1e-5;

/// Writes the numbers of one alignment.
#[derive(Clone, Copy)]
struct Scribe<'a> {
    line: &'a Line,
    /// Metres in the file's unit.
    unit: f64,
    is_imperial: bool,
}

impl Scribe<'_> {
    fn number(&self, metres: f64) -> String {
        trimmed(metres / self.unit, 9)
    }

    /// That of the map.
    fn scale(&self) -> f64 {
        self.line.placement.matrix2.determinant().abs().sqrt()
    }

    fn length(&self, metres: f64) -> String {
        self.number(metres * self.scale())
    }

    /// Northing first.
    fn point(&self, point: DVec2) -> String {
        let point = self.line.placement.transform_point2(point);
        format!("{} {}", self.number(point.y), self.number(point.x))
    }

    /// The internal one, which no equation changes.
    fn station(&self, distance: f64) -> String {
        self.number(self.line.alignment.stationing.station(0.0) + distance * self.scale())
    }

    fn alignment(&self, xml: &mut Xml, name: &str, profiles: &[&Line], warnings: &[String]) {
        let (length, start) = (self.length(self.line.length()), self.station(0.0));
        let description = warnings.join(" ");
        let mut attributes = vec![("name", name), ("length", &length), ("staStart", &start)];
        attributes.extend((!warnings.is_empty()).then_some(("desc", description.as_str())));
        xml.parent("Alignment", &attributes, |xml| {
            xml.parent("CoordGeom", &[], |xml| self.plan(xml));
            self.equations(xml);
            let mut profiles =
                profiles.iter().filter_map(|own| Some((own, own.alignment.preferred.profile.as_deref()?))).peekable();
            if profiles.peek().is_some() || self.line.alignment.ground.is_some() {
                xml.parent("Profile", &[("name", name)], |xml| {
                    self.ground(xml);
                    profiles.for_each(|(&line, profile)| Scribe { line, ..*self }.profile(xml, profile));
                });
            }
            self.cant(xml, name);
        });
    }

    fn equations(&self, xml: &mut Xml) {
        let stationing = &self.line.alignment.stationing;
        for (index, (stretch, from, _)) in stationing.spans(0.0, self.line.length()).enumerate() {
            let [internal, back, ahead] = [
                self.station(from),
                self.number(stationing.station_before(from)),
                self.number(stretch.station_at(from)),
            ];
            let sense = if stretch.sense < 0.0 { "decreasing" } else { "increasing" };
            if index > 0 || stretch.sense < 0.0 {
                xml.empty(
                    "StaEquation",
                    &[("staInternal", &internal), ("staBack", &back), ("staAhead", &ahead), ("staIncrement", sense)],
                );
            }
        }
    }
}

/// Each line that is an Alignment, with those whose profiles it holds. Children that differ in nothing else share one.
fn grouped(lines: &[Line]) -> Vec<(&Line, Vec<&Line>)> {
    let (mut groups, mut rest) = (Vec::new(), lines);
    while let [head, others @ ..] = rest {
        let children =
            &others[..others.iter().take_while(|own| own.alignment.parent == Some(head.alignment.id)).count()];
        let only_has_profile = |own: &Line| {
            let (own_stations, stations) = (&own.alignment.stationing.stretches, &head.alignment.stationing.stretches);
            let is_on_plan =
                own.plan().map(|own| own.id) == head.plan().map(|own| own.id) && own.placement == head.placement;
            is_on_plan
                && own_stations == stations
                && own.alignment.preferred.cant.is_none()
                && own.alignment.preferred.profile.is_some()
        };
        let held = if head.is_holder() && children.iter().all(only_has_profile) { children } else { &[] };
        groups.push((head, if held.is_empty() { vec![head] } else { held.iter().collect() }));
        rest = &others[held.len()..];
    }
    groups
}

fn units(xml: &mut Xml, unit: f64) {
    let names = ["linearUnit", "areaUnit", "volumeUnit", "temperatureUnit", "pressureUnit", "velocityUnit"];
    let foot = if (unit - Format::FEET.metres).abs() < 1e-8 { "foot" } else { "USSurveyFoot" };
    let (system, values) = match unit == 1.0 {
        true => ("Metric", ["meter", "squareMeter", "cubicMeter", "celsius", "HPA", "kilometersPerHour"]),
        false => ("Imperial", [foot, "squareFoot", "cubicFeet", "fahrenheit", "inHG", "milesPerHour"]),
    };
    xml.parent("Units", &[], |xml| xml.empty(system, &names.into_iter().zip(values).collect::<Vec<_>>()));
}

/// `warnings` are those of the whole export. Each alignment states its own, since programs import them one by one.
pub fn write(
    network: &Network,
    options: &ExportOptions,
    caveats: &Caveats,
    warnings: Vec<String>,
) -> Result<Exported, Error> {
    let (mut lines, mut remarks) = (Line::all(network, DVec3::ZERO), Vec::new());
    lines.retain(|own| {
        options.alignment.is_none_or(|id| [Some(own.alignment.id), own.alignment.parent].contains(&Some(id)))
    });
    for own in lines.extract_if(.., |own| !own.alignment.preferred.is_whole(Layer::Plan)) {
        remarks.push(format!(
            "\"{}\" is left out: its plan has a segment that cannot be evaluated.",
            own.alignment.label()
        ));
    }
    if lines.is_empty() {
        return Err(Error::new("The file holds no alignment with a whole plan, so there is nothing to write."));
    }
    let stated = network.map.map_or(network.length_unit.metres, |own| own.unit);
    let unit =
        [Format::FEET.metres, 1200.0 / 3937.0].into_iter().find(|own| (own - stated).abs() < 1e-7).unwrap_or(1.0);
    let (groups, mut xml, time) = (grouped(&lines), Xml::document(), options.timestamp());
    let root = [
        ("xmlns", "http://www.landxml.org/schema/LandXML-1.2"),
        ("version", "1.2"),
        ("date", &time[..10]),
        ("time", &time[11..19]),
    ];
    xml.parent("LandXML", &root, |xml| {
        units(xml, unit);
        if let Some(crs) = network.crs.as_deref().filter(|_| network.map.is_some() || network.is_landxml()) {
            let code = crs.strip_prefix("EPSG:").map(|own| ("epsgCode", own.trim()));
            xml.empty("CoordinateSystem", &[("name", crs)].into_iter().chain(code).collect::<Vec<_>>());
        }
        xml.empty("Project", &[("name", &network.project)]);
        xml.empty("Application", &[("name", "Chainage"), ("version", env!("CARGO_PKG_VERSION"))]);
        let mut names = FxHashSet::default();
        xml.parent("Alignments", &[], |xml| {
            for (line, profiles) in &groups {
                // The schema has them unique.
                let (label, id) = (line.alignment.label(), line.alignment.id);
                let name = if names.insert(label.clone()) { label } else { format!("{label} ({id})") };
                let alignments = [line].into_iter().chain(profiles).map(|line| &line.alignment).collect();
                let errors = caveats.of(&Scope::of_new_file(alignments, options.sample.source));
                Scribe { line, unit, is_imperial: unit != 1.0 }.alignment(xml, &name, profiles, &errors);
            }
        });
    });
    let bytes = xml.finish().into_bytes();
    remarks.extend(losses(&groups, &bytes)?);
    if network.map.is_none() && !network.is_landxml() {
        remarks.push("The file has no map conversion, so these are its project coordinates.".to_owned());
    }
    Ok(Exported { bytes, remarks, warnings })
}

fn losses(groups: &[(&Line, Vec<&Line>)], bytes: &[u8]) -> Result<Vec<String>, Error> {
    let (mut scanner, mut remarks) = (Scanner::default(), Vec::new());
    scanner.open(&[], b"\n");
    scanner.feed(bytes).and_then(|()| scanner.end())?;
    let written = Line::all(&resolve(&scanner.finish(), None), DVec3::ZERO);
    for (source, copy) in groups.iter().flat_map(|own| &own.1).zip(written.iter().filter(|own| !own.is_holder())) {
        let (pair, alignment) = (compare_lines(source, copy, EXACT), &source.alignment);
        let moved = Dimension::MEASURED
            .into_iter()
            .filter_map(|own| Some((own, pair.largest(own)?.max)))
            .filter(|own| own.1 > EXACT);
        let mut parts: Vec<String> = moved
            .map(|(own, size)| format!("its {} differs by up to {}", own.name(), Format::METRES.fine(size)))
            .collect();
        parts.extend(
            pair.pivot().map(|own| format!("both its rails lie up to {} higher or lower", Format::METRES.fine(own))),
        );
        let has_lost = |layer: Layer| alignment.preferred.has(layer) && !copy.alignment.preferred.has(layer);
        parts.extend(
            Layer::ALL.into_iter().filter(|own| has_lost(*own)).map(|own| format!("its {} is left out", own.name())),
        );
        let lost = [
            (
                !alignment.speeds.segments.is_empty() && copy.alignment.speeds.segments.is_empty(),
                "its design speed is left out",
            ),
            (
                alignment.stationing.referents.iter().any(|own| own.crossfall != [None; 2]),
                "its superelevation is left out",
            ),
        ];
        parts.extend(lost.into_iter().filter(|own| own.0).map(|own| own.1.to_owned()));
        remarks.extend(
            (!parts.is_empty())
                .then(|| format!("As LandXML, \"{}\" is not exact: {}.", alignment.label(), listed(&parts))),
        );
    }
    Ok(remarks)
}
