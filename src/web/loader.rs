//! Takes a file's bytes as JavaScript fetches them.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, to_js};
use crate::ifc::Alignments;
use crate::{Model, input};

#[derive(Serialize, Tsify)]
pub struct ByteRange {
    start: u64,
    end: u64,
}

#[wasm_bindgen]
pub struct Loader(input::Loader<Alignments>);

#[wasm_bindgen]
impl Loader {
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64, window: usize) -> Outcome<Loader> {
        console_error_panic_hook::set_once();
        Ok(Self(input::Loader::new(size as u64, window)?))
    }

    /// The stretches to feed next.
    pub fn wanted(&mut self) -> Outcome<Vec<Ts<ByteRange>>> {
        self.0.wanted()?.into_iter().map(|range| to_js(&ByteRange { start: range.start, end: range.end })).collect()
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Outcome {
        Ok(self.0.feed(bytes)?)
    }

    pub fn finish(self) -> Outcome<Core> {
        Ok(Core::new(Model::from_store(self.0.finish())?))
    }
}
