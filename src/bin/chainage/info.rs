use std::io::Write;

use chainage::Model;

use crate::Outcome;
use crate::terminal::{safe, write_json};

pub fn run(model: &Model, json: bool, out: &mut impl Write) -> Outcome {
    let info = model.info();
    if json {
        return write_json(out, &info);
    }
    let facts = [
        ("Project", info.project.as_str()),
        ("Schema", &info.schema),
        ("Exporter", &info.exporter),
        ("Length unit", &info.length_unit.name),
        ("CRS", info.crs.as_deref().unwrap_or_default()),
    ];
    for (name, value) in facts.into_iter().filter(|(_, value)| !value.is_empty()) {
        writeln!(out, "{name:12} {}", safe(value))?;
    }
    writeln!(out, "{}", if info.alignments.is_empty() { "\nThe file holds no alignment." } else { "" })?;
    for alignment in &info.alignments {
        let indent = if alignment.parent.is_some() { "    " } else { "" };
        let [start, end] = [alignment.start_station, alignment.end_station].map(|own| model.format_station(own));
        let [layout, geometry] = [&alignment.layout, &alignment.geometry]
            .map(|own| if own.is_empty() { "none".to_owned() } else { own.join(", ") });
        let (id, name, length) = (alignment.id, safe(&alignment.name), model.format_length(alignment.length));
        writeln!(out, "{indent}#{id} \"{name}\": {length}, {start} to {end}; layouts: {layout}; geometry: {geometry}")?;
    }
    Ok(())
}
