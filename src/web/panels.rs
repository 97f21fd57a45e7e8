//! The text of the panels, formatted in the units that the user has chosen.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::viewer::Viewer;
use super::{layer, to_js};
use crate::view::{Fact, table};

/// A page of a segment table.
#[derive(Serialize, tsify::Tsify)]
pub struct Table {
    alignment: String,
    count: usize,
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    /// For each row, the record that has its property sets.
    owners: Vec<u64>,
}

#[derive(Serialize, tsify::Tsify)]
pub struct Summary {
    file: Vec<Fact>,
    alignment: Vec<Fact>,
}

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(unchecked_return_type = "Fact[]")]
    pub fn readout(&self) -> Result<JsValue, JsError> {
        to_js(&self.view().readout())
    }

    #[wasm_bindgen(unchecked_return_type = "Comparison[]")]
    pub fn comparison(&self) -> Result<JsValue, JsError> {
        to_js(&self.view().comparison())
    }

    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> Result<JsValue, JsError> {
        let view = self.view();
        to_js(&Summary {
            file: view.file_summary(),
            alignment: view.selected().map(|own| view.summary(own)).unwrap_or_default(),
        })
    }

    #[wasm_bindgen(unchecked_return_type = "Table")]
    pub fn table(&self, view: usize, first: usize, most: usize) -> Result<JsValue, JsError> {
        let (layer, view) = (layer(view), self.view());
        let alignment = view.tabled(layer);
        let rows: Vec<_> = (first..first + most).map_while(|index| view.row(alignment?, layer, index)).collect();
        to_js(&Table {
            alignment: alignment.map(|own| own.label()).unwrap_or_default(),
            count: alignment.map_or(0, |own| table::row_count(view.curves(own), layer)),
            headings: view.headings(layer),
            rows: rows.iter().map(|row| view.cells(layer, row)).collect(),
            owners: rows.iter().map(|row| row.segment.owner).collect(),
        })
    }

    #[wasm_bindgen(unchecked_return_type = "(Severity | null)[]")]
    pub fn worst(&self) -> Result<JsValue, JsError> {
        to_js(&self.view().worst())
    }

    #[wasm_bindgen(js_name = isImperial)]
    pub fn is_imperial(&self) -> bool {
        self.view().format().is_imperial()
    }

    #[wasm_bindgen(js_name = cursorStation)]
    pub fn cursor_station(&self) -> Option<f64> {
        Some(self.view().selected()?.stationing.station(self.state.cursor?))
    }

    /// The station of an alignment at a distance.
    pub fn station(&self, id: f64, distance: f64) -> String {
        let station = self.model.network.alignment(id as u64).map(|own| own.stationing.station(distance));
        station.map(|station| self.view().format().station(station)).unwrap_or_default()
    }

    /// The station of a finding's first place, and its size if it has one. Nothing if it concerns a whole alignment, or the file.
    #[wasm_bindgen(js_name = findingStation)]
    pub fn finding_station(&self, index: usize) -> Option<String> {
        let finding = self.view().findings.get(index)?;
        let size = finding
            .size()
            .filter(|_| !finding.is_at_closing)
            .map(|size| format!(" · {}", self.view().format().fine(size).replace(' ', "\u{a0}")));
        Some(self.station(finding.alignment? as f64, finding.spots.first()?.0) + &size.unwrap_or_default())
    }

    /// The distances that bear a typed station. The error says why there is none.
    #[wasm_bindgen(js_name = findStation)]
    pub fn find_station(&self, text: &str) -> Result<Vec<f64>, JsError> {
        self.view().find_station(text).map_err(|why| JsError::new(&why))
    }
}
