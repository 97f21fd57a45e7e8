//! A comparison with a second file, which has been read into the same instance.

use std::rc::Rc;

use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, to_js};
use super::viewer::Viewer;
use crate::view::Grid;
use crate::{CompareOptions, Comparison};

#[derive(Deserialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub struct CompareRequest {
    tolerance: Option<f64>,
    matches: Vec<(u64, Option<u64>)>,
    shift: Option<[f64; 3]>,
    file_names: [String; 2],
}

#[wasm_bindgen]
impl Core {
    /// The comparison is kept, and goes into later exports of the report and the differences.
    pub fn compare(&mut self, other: &Core, request: Ts<CompareRequest>) -> Outcome<Ts<Comparison>> {
        let CompareRequest { tolerance, matches, shift, file_names } = request.to_rust()?;
        let options = CompareOptions {
            tolerance: tolerance.unwrap_or(CompareOptions::default().tolerance),
            matches,
            shift,
            file_names,
        };
        let comparison = self.model.compare_checked(&other.model, [&self.report, &other.report], &options)?;
        to_js(&**self.comparison.insert(Rc::new(comparison)))
    }

    #[wasm_bindgen(js_name = endComparison)]
    pub fn end_comparison(&mut self) {
        self.comparison = None;
    }
}

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(js_name = takeComparison)]
    pub fn take_comparison(&mut self, core: &Core) {
        self.state.comparison.clone_from(&core.comparison);
    }

    /// Whether the selected alignment has bands of differences.
    #[wasm_bindgen(js_name = hasDifferences)]
    pub fn has_differences(&self) -> bool {
        self.view().compared_pairs().iter().any(|compared| !compared.pair.ranges.is_empty())
    }

    /// Aims the plan at an alignment of the second file.
    #[wasm_bindgen(js_name = showOther)]
    pub fn show_other(&mut self, id: f64) {
        self.aim(self.view().frame_other(id as u64));
    }

    #[wasm_bindgen(js_name = comparisonTable)]
    pub fn comparison_table(&self, first: usize, most: usize) -> Outcome<Ts<Grid>> {
        to_js(&self.view().comparison_table(first, most))
    }
}
