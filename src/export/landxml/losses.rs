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
pub fn remarks(groups: &[Group], bytes: &[u8], format: Format) -> Result<Vec<String>, Error> {
    let mut scanner = Scanner::default();
    scanner.open(&[], b"\n");
    scanner.feed(bytes).and_then(|()| scanner.end())?;
    let written = Line::all(&resolve(&scanner.finish(), None), DVec3::ZERO);
    let sources = groups.iter().flat_map(|group| &group.profiles);
    let copies = written.iter().filter(|line| !line.is_holder());
    let mut remarks = Vec::new();
    for (source, copy) in sources.zip(copies) {
        let losses = losses(source, copy, format);
        if !losses.is_empty() {
            remarks.push(format!("LandXML cannot hold \"{}\" exactly: {}.", source.alignment.label(), listed(&losses)));
        }
    }
    Ok(remarks)
}

fn losses(source: &Line, copy: &Line, format: Format) -> Vec<String> {
    let pair = compare_lines(source, copy, EXACT);
    let words = format.words();
    let mut losses = Vec::new();
    for dimension in Dimension::MEASURED {
        if let Some(largest) = pair.largest(dimension).filter(|largest| largest.max > EXACT) {
            let name = match dimension {
                Dimension::Height => words.height,
                Dimension::Cant => words.cant,
                _ => dimension.name(),
            };
            losses.push(format!("its {name} differs by up to {}", format.fine(largest.max)));
        }
    }
    if let Some(lift) = pair.pivot() {
        losses.push(format!("both rails are up to {} higher or lower", format.fine(lift)));
    }
    for layer in Layer::ALL {
        if source.alignment.preferred.has(layer) && !copy.alignment.preferred.has(layer) {
            losses.push(format!("its {} is left out", words.layer(layer)));
        }
    }
    if !source.alignment.speeds.segments.is_empty() && copy.alignment.speeds.segments.is_empty() {
        losses.push("its design speed is left out".to_owned());
    }
    if source.alignment.stationing.referents.iter().any(|referent| referent.crossfall != [None; 2]) {
        losses.push("its road superelevation is left out".to_owned());
    }
    losses
}
