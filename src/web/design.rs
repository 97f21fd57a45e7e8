//! Standards, and the text of the design's panels.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, list_to_js, to_js};
use super::viewer::Viewer;
use crate::design::{Quantity, SpeedText, Standard, Unit};
use crate::input::whole_text;
use crate::view::{DesignOverview, Fact, Grid};

/// What the form of a standard offers for a limit.
#[derive(Serialize, Tsify)]
pub struct QuantityInfo {
    quantity: Quantity,
    noun: &'static str,
    units: &'static [Unit],
}

impl Core {
    /// A saved review's speeds without those of alignments that this file lacks, so that later checks and links work.
    pub(super) fn usable_speeds(&self, text: &str) -> String {
        let mut parts = SpeedText::split(text);
        if parts.remove_unmatched(&self.model.network).is_empty() { text.to_owned() } else { parts.write() }
    }
}

#[wasm_bindgen]
impl Core {
    /// What the text of the `speed` option gives that alignment itself, or without an id its default. It may be empty.
    #[wasm_bindgen(js_name = speedOf)]
    pub fn speed_of(&self, text: &str, id: Option<f64>) -> String {
        SpeedText::split(text).speeds_of(&self.model.network, id.map(|id| id as u64)).to_owned()
    }

    /// The text with another speed for that alignment, or without an id another default. An empty speed removes it.
    #[wasm_bindgen(js_name = withSpeed)]
    pub fn with_speed(&self, text: &str, id: Option<f64>, speed: &str) -> Outcome<String> {
        let mut parts = SpeedText::split(text);
        parts.set(&self.model.network, id.map(|id| id as u64), speed)?;
        Ok(parts.write())
    }

    #[wasm_bindgen(js_name = standardNames)]
    pub fn standard_names(&self) -> Vec<String> {
        Standard::names().into_iter().map(str::to_owned).collect()
    }

    #[wasm_bindgen(js_name = standardJson)]
    pub fn standard_json(&self, name: &str) -> Outcome<String> {
        Ok(Standard::json(name)?.to_owned())
    }

    /// The text of a standard's file, if it is valid.
    #[wasm_bindgen(js_name = readStandard)]
    pub fn read_standard(&self, bytes: &[u8]) -> Outcome<String> {
        Standard::from_json(bytes)?;
        Ok(whole_text(bytes))
    }

    pub fn quantities(&self) -> Outcome<Vec<Ts<QuantityInfo>>> {
        list_to_js(&Quantity::ALL.map(|quantity| QuantityInfo {
            quantity,
            noun: quantity.noun(),
            units: quantity.units(),
        }))
    }
}

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(js_name = designOverview)]
    pub fn design_overview(&self) -> Outcome<Option<Ts<DesignOverview>>> {
        self.view().design_overview().as_ref().map(to_js).transpose()
    }

    #[wasm_bindgen(js_name = designTerms)]
    pub fn design_terms(&self) -> Outcome<Vec<Ts<Fact>>> {
        list_to_js(&self.view().design().map(|design| design.terms()).unwrap_or_default())
    }

    /// The alignments on the selected plan, side by side.
    #[wasm_bindgen(js_name = designComparison)]
    pub fn design_comparison(&self) -> Outcome<Ts<Grid>> {
        to_js(&self.view().design_comparison(&self.view().design_options()))
    }

    /// The elements of the selected alignment, or of the first child that it stands for.
    #[wasm_bindgen(js_name = designTable)]
    pub fn design_table(&self, first: usize, most: usize) -> Outcome<Ts<Grid>> {
        let view = self.view();
        to_js(&view.subjects().first().map(|alignment| view.design_table(alignment, first, most)).unwrap_or_default())
    }

    #[wasm_bindgen(js_name = speedSymbol)]
    pub fn speed_symbol(&self) -> String {
        self.view().speed_unit().symbol().to_owned()
    }
}
