//! The names that the repair's messages give to the two descriptions of an alignment in an IFC file.

use crate::format::{Vocabulary, listed};
use crate::model::{Layer, Trust};

/// Such as "vertical design parameters", or "plan and profile geometry".
pub fn description_name(description: Trust, layers: &[Layer], words: Vocabulary) -> String {
    let adjective = |&layer: &Layer| match (description, layer) {
        (Trust::Layout, Layer::Plan | Layer::Profile) => layer.layout().to_owned(),
        _ => words.layer(layer).to_owned(),
    };
    let adjectives: Vec<String> = layers.iter().map(adjective).collect();
    let noun = match description {
        Trust::Layout => "design parameters",
        Trust::Geometry => "geometry",
    };
    format!("{} {noun}", listed(&adjectives))
}

/// Such as "vertical design parameters".
pub fn parameters_name(layer: Layer, words: Vocabulary) -> String {
    description_name(Trust::Layout, &[layer], words)
}

/// Such as "profile geometry".
pub fn geometry_name(layer: Layer, words: Vocabulary) -> String {
    description_name(Trust::Geometry, &[layer], words)
}
