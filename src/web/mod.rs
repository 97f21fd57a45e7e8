//! The wasm-bindgen surface and the canvas painter. Only `www/` calls these; they are no public API.

mod model;
mod paint;
mod panels;
mod viewer;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::model::Layer;

/// A plain JavaScript value, with null for what is absent.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|_| JsError::new("A value has no JavaScript form."))
}

fn layer(index: usize) -> Layer {
    Layer::ALL[index.min(2)]
}
