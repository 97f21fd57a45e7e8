//! Takes a file's bytes as JavaScript fetches them.

use std::ops::Range;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, to_js};
use crate::api::records::Readers;
use crate::input::Decoder;

#[derive(Serialize, Tsify)]
pub struct ByteRange {
    start: u64,
    end: u64,
}

pub fn ranges_to_js(ranges: Vec<Range<u64>>) -> Outcome<Vec<Ts<ByteRange>>> {
    ranges.into_iter().map(|range| to_js(&ByteRange { start: range.start, end: range.end })).collect()
}

#[wasm_bindgen]
pub struct Loader(Decoder, Readers);

#[wasm_bindgen]
impl Loader {
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64, window: usize, is_whole: bool) -> Outcome<Loader> {
        console_error_panic_hook::set_once();
        Ok(Self(Decoder::new(size as u64)?, Readers::new(window, is_whole)))
    }

    /// The stretches to feed next.
    pub fn wanted(&mut self) -> Outcome<Vec<Ts<ByteRange>>> {
        ranges_to_js(self.0.wanted(&mut self.1)?)
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Outcome {
        Ok(self.0.feed(bytes, &mut self.1)?)
    }

    pub fn finish(self) -> Outcome<Core> {
        Ok(Core::new(self.1.finish()?))
    }
}
