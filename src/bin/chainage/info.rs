//! The command `info`: lists what is in a file.

use std::io::Write;

use chainage::{Info, Model, SystemInfo};
use serde::Serialize;

use crate::Outcome;
use crate::terminal::{safe, write_json};

/// What `--json` prints.
#[derive(Serialize)]
struct Described {
    #[serde(flatten)]
    info: Info,
    system: Option<SystemInfo>,
}

pub fn print_json(model: &Model, out: &mut impl Write) -> Outcome {
    write_json(out, &Described { info: model.info(), system: model.system() })
}

/// Such as "Switzerland, at longitude 8.5387 and latitude 47.4088".
fn location(system: &SystemInfo) -> Option<String> {
    let country = system.country.as_deref().unwrap_or("At sea");
    Some(format!("{country}, at longitude {:.4} and latitude {:.4}", system.longitude?, system.latitude?))
}

pub fn print(model: &Model, out: &mut impl Write) -> Outcome {
    let info = model.info();
    let system = model.system();
    let system_name = system.as_ref().map(|system| format!("{} ({})", system.name, system.unit)).unwrap_or_default();
    let location = system.as_ref().and_then(location).unwrap_or_default();
    let facts = [
        ("Project", info.project.as_str()),
        ("Schema", &info.schema),
        ("Exporter", &info.exporter),
        ("Length unit", &info.length_unit.name),
        ("CRS", info.crs.as_deref().unwrap_or_default()),
        ("System", &system_name),
        ("Location", &location),
    ];
    for (name, value) in facts.into_iter().filter(|(_, value)| !value.is_empty()) {
        writeln!(out, "{name:12} {}", safe(value))?;
    }
    writeln!(out, "{}", if info.alignments.is_empty() { "\nThe file contains no alignment." } else { "" })?;
    for alignment in &info.alignments {
        let indent = if alignment.parent.is_some() { "    " } else { "" };
        let id = alignment.id;
        let name = safe(&alignment.name);
        let length = model.format_length(alignment.length);
        let start = model.format_station(alignment.start_station);
        let end = model.format_station(alignment.end_station);
        let layout = list_or_none(&alignment.layout);
        let geometry = list_or_none(&alignment.geometry);
        write!(out, "{indent}#{id} \"{name}\": {length}, {start} to {end}; ")?;
        writeln!(out, "design parameters: {layout}; geometry: {geometry}")?;
    }
    Ok(())
}

fn list_or_none(layers: &[&str]) -> String {
    if layers.is_empty() { "none".to_owned() } else { layers.join(", ") }
}
