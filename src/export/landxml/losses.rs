//! Reads the new LandXML back and compares it with its source, to say what it has lost.

use glam::DVec3;

use super::groups::Group;
use crate::compare::{Dimension, Line, compare_lines};
use crate::error::Error;
use crate::format::{Format, listed};
use crate::input::Consumer;
use crate::landxml::{Scanner, resolve};
use crate::model::Layer;

/// Metres. A smaller difference is not worth a remark.
const EXACT: f64 = 1e-5;

/// A sentence for each line that `bytes` do not hold exactly.
pub fn remarks(groups: &[Group], bytes: &[u8]) -> Result<Vec<String>, Error> {
    let mut scanner = Scanner::default();
    scanner.open(&[], b"\n");
    scanner.feed(bytes).and_then(|()| scanner.end())?;
    let written = Line::all(&resolve(&scanner.finish(), None), DVec3::ZERO);
    let sources = groups.iter().flat_map(|group| &group.profiles);
    let copies = written.iter().filter(|line| !line.is_holder());
    let mut remarks = Vec::new();
    for (source, copy) in sources.zip(copies) {
        let losses = losses(source, copy);
        if !losses.is_empty() {
            remarks.push(format!("As LandXML, \"{}\" is not exact: {}.", source.alignment.label(), listed(&losses)));
        }
    }
    Ok(remarks)
}

fn losses(source: &Line, copy: &Line) -> Vec<String> {
    let pair = compare_lines(source, copy, EXACT);
    let mut losses = Vec::new();
    for dimension in Dimension::MEASURED {
        if let Some(largest) = pair.largest(dimension).filter(|largest| largest.max > EXACT) {
            losses.push(format!("its {} differs by up to {}", dimension.name(), Format::METRES.fine(largest.max)));
        }
    }
    if let Some(lift) = pair.pivot() {
        losses.push(format!("both its rails lie up to {} higher or lower", Format::METRES.fine(lift)));
    }
    for layer in Layer::ALL {
        if source.alignment.preferred.has(layer) && !copy.alignment.preferred.has(layer) {
            losses.push(format!("its {} is left out", layer.name()));
        }
    }
    if !source.alignment.speeds.segments.is_empty() && copy.alignment.speeds.segments.is_empty() {
        losses.push("its design speed is left out".to_owned());
    }
    if source.alignment.stationing.referents.iter().any(|referent| referent.crossfall != [None; 2]) {
        losses.push("its superelevation is left out".to_owned());
    }
    losses
}
