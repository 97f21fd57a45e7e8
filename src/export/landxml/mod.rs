//! Writes the alignments as LandXML 1.2, in map coordinates.

mod alignment;
mod cant;
mod groups;
mod losses;
mod plan;
mod profile;
mod writer;

use glam::DVec3;
use groups::{Group, grouped};
use rustc_hash::FxHashSet;
use writer::AlignmentWriter;

use super::options::{ExportOptions, Exported};
use super::xml::Xml;
use crate::check::{Caveats, Scope};
use crate::compare::Line;
use crate::error::Error;
use crate::format::Format;
use crate::geo::names;
use crate::model::{Layer, Network, SURVEY_FOOT};

fn units(xml: &mut Xml, unit: f64) {
    let names = ["linearUnit", "areaUnit", "volumeUnit", "temperatureUnit", "pressureUnit", "velocityUnit"];
    let foot = if (unit - Format::FEET.metres).abs() < 1e-8 { "foot" } else { "USSurveyFoot" };
    let (system, values) = if unit == 1.0 {
        ("Metric", ["meter", "squareMeter", "cubicMeter", "celsius", "HPA", "kilometersPerHour"])
    } else {
        ("Imperial", [foot, "squareFoot", "cubicFeet", "fahrenheit", "inHG", "milesPerHour"])
    };
    xml.parent("Units", &[], |xml| xml.empty(system, &names.into_iter().zip(values).collect::<Vec<_>>()));
}

fn coordinate_system(xml: &mut Xml, network: &Network) {
    let Some(name) = network.crs.as_deref().filter(|_| network.has_map_coordinates()) else { return };
    let stated = &network.system;
    let code = names::stated_code(name).map(|code| code.to_string()).unwrap_or_default();
    let beside_code = network.known_system().map(|system| network.vertical_datum_beside(system));
    let attributes = [
        ("name", name),
        ("epsgCode", &code),
        ("ogcWktCode", if stated.choice.is_none() { &stated.well_known_text } else { "" }),
        ("verticalDatum", beside_code.as_ref().unwrap_or(&stated.vertical_datum)),
    ];
    xml.empty("CoordinateSystem", &attributes.into_iter().filter(|(_, text)| !text.is_empty()).collect::<Vec<_>>());
}

/// `warnings` are those of the whole export. Each alignment states its own, since programs import them one by one.
pub fn write(
    network: &Network,
    options: &ExportOptions,
    caveats: &Caveats,
    warnings: Vec<String>,
) -> Result<Exported, Error> {
    let mut lines = Line::all(network, DVec3::ZERO);
    let mut remarks = Vec::new();
    lines.retain(|line| {
        options.alignment.is_none_or(|id| [Some(line.alignment.id), line.alignment.parent].contains(&Some(id)))
    });
    for line in lines.extract_if(.., |line| !line.alignment.preferred.is_whole(Layer::Plan)) {
        remarks.push(format!(
            "\"{}\" is left out, because a segment of its plan cannot be calculated.",
            line.alignment.label()
        ));
    }
    if lines.is_empty() {
        return Err(Error::new("The file contains no alignment with a complete plan, so there is nothing to write."));
    }
    let stated = network.map_unit();
    let unit = [Format::FEET.metres, SURVEY_FOOT].into_iter().find(|foot| (foot - stated).abs() < 1e-7).unwrap_or(1.0);
    let groups = grouped(&lines);
    let date = options.date();
    let time = options.time_of_day();
    let mut xml = Xml::document();
    let root =
        [("xmlns", "http://www.landxml.org/schema/LandXML-1.2"), ("version", "1.2"), ("date", &date), ("time", &time)];
    xml.parent("LandXML", &root, |xml| {
        units(xml, unit);
        coordinate_system(xml, network);
        xml.empty("Project", &[("name", &network.project)]);
        xml.empty("Application", &[("name", "Chainage"), ("version", env!("CARGO_PKG_VERSION"))]);
        let mut names = FxHashSet::default();
        xml.parent("Alignments", &[], |xml| {
            for Group { head: line, profiles } in &groups {
                // The schema requires unique names.
                let label = line.alignment.label();
                let id = line.alignment.id;
                let name = if names.insert(label.clone()) { label } else { format!("{label} ({id})") };
                let alignments = [line].into_iter().chain(profiles).map(|line| &line.alignment).collect();
                let errors = caveats.of(&Scope::of_new_file(alignments, options.sample.source));
                let surface = network.terrain_under(&line.alignment).map(|terrain| terrain.name.as_str());
                AlignmentWriter { line, unit, is_imperial: unit != 1.0, surface }
                    .alignment(xml, &name, profiles, &errors);
            }
        });
    });
    let bytes = xml.finish().into_bytes();
    remarks.extend(losses::remarks(&groups, &bytes, network.format())?);
    if !network.has_map_coordinates() {
        remarks.push("The file has no map conversion, so the LandXML is in project coordinates.".to_owned());
    }
    Ok(Exported { bytes, remarks, warnings })
}
