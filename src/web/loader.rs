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
pub struct Loader {
    decoder: Decoder,
    readers: Readers,
}

#[wasm_bindgen]
impl Loader {
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64, window: usize, is_whole: bool) -> Outcome<Loader> {
        console_error_panic_hook::set_once();
        Ok(Self { decoder: Decoder::new(size as u64)?, readers: Readers::new(window, is_whole) })
    }

    /// The byte ranges to feed next.
    pub fn wanted(&mut self) -> Outcome<Vec<Ts<ByteRange>>> {
        ranges_to_js(self.decoder.wanted(&mut self.readers)?)
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Outcome {
        Ok(self.decoder.feed(bytes, &mut self.readers)?)
    }

    pub fn finish(self) -> Outcome<Core> {
        Ok(Core::new(self.readers.finish()?))
    }
}
