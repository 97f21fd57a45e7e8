//! Names the two descriptions of an alignment in the repair's messages. IFC describes each *layer* (plan, profile or
//! cant) by a *layout*, which users know as design parameters, and by *geometry*, the curves that are drawn. Here a
//! [`Trust`] only says which of the two is meant.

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
