//! The text of the panels, formatted in the units that the user has chosen.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::values::{Outcome, list_to_js, to_js};
use super::viewer::Viewer;
use crate::check::{RuleId, Severity};
use crate::format::Vocabulary;
use crate::model::Layer;
use crate::view::{Fact, HorizontalCurve, LegendLine, table};

/// A page of a segment table.
#[derive(Serialize, Tsify)]
pub struct Table {
    alignment: String,
    count: usize,
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    /// For each row, the record that has its property sets.
    owners: Vec<u64>,
}

#[derive(Serialize, Tsify)]
pub struct FileFacts {
    file: Vec<Fact>,
    alignment: Vec<Fact>,
}

/// The worst finding on an alignment's line.
#[derive(Serialize, Tsify)]
pub struct Worst {
    alignment: u64,
    severity: Severity,
}

/// Where two alignments differ most.
#[derive(Serialize, Tsify)]
pub struct LargestDifference {
    distance: f64,
    name: String,
}

#[wasm_bindgen]
impl Viewer {
    /// Why a view has nothing to show.
    #[wasm_bindgen(js_name = whyEmpty)]
    pub fn why_empty(&self, layer: Ts<Layer>) -> Outcome<Option<String>> {
        Ok(self.view().why_empty(layer.to_rust()?))
    }

    #[wasm_bindgen(js_name = largestDifference)]
    pub fn largest_difference(&self, layer: Ts<Layer>) -> Outcome<Option<Ts<LargestDifference>>> {
        let layer = layer.to_rust()?;
        let view = self.view();
        let named = |largest: glam::DVec2| {
            Some(LargestDifference { distance: largest.x, name: view.name_difference(layer, largest)? })
        };
        view.largest_difference(layer).and_then(named).as_ref().map(to_js).transpose()
    }

    pub fn readout(&self) -> Outcome<Vec<Ts<Fact>>> {
        list_to_js(&self.view().readout())
    }

    /// The profile's legend.
    pub fn comparison(&self) -> Outcome<Vec<Ts<LegendLine>>> {
        list_to_js(&self.view().legend())
    }

    pub fn summary(&self) -> Outcome<Ts<FileFacts>> {
        let view = self.view();
        to_js(&FileFacts {
            file: view.file_summary(),
            alignment: view.selected().map(|selected| view.summary(selected)).unwrap_or_default(),
        })
    }

    pub fn table(&self, layer: Ts<Layer>, first: usize, most: usize) -> Outcome<Ts<Table>> {
        let layer = layer.to_rust()?;
        let view = self.view();
        let alignment = view.alignment_in_table(layer);
        let rows: Vec<_> = (first..first + most).map_while(|index| view.row(alignment?, layer, index)).collect();
        to_js(&Table {
            alignment: alignment.map(|alignment| alignment.label()).unwrap_or_default(),
            count: alignment.map_or(0, |alignment| table::row_count(view.curves(alignment), layer)),
            headings: view.headings(layer),
            rows: rows.iter().map(|row| view.cells(layer, row)).collect(),
            owners: rows.iter().map(|row| row.segment.owner).collect(),
        })
    }

    /// The alignments that have findings.
    pub fn worst(&self) -> Outcome<Vec<Ts<Worst>>> {
        let all = self.model.network.alignments.iter().zip(self.view().worst());
        all.filter_map(|(alignment, severity)| Some(to_js(&Worst { alignment: alignment.id, severity: severity? })))
            .collect()
    }

    #[wasm_bindgen(js_name = isImperial)]
    pub fn is_imperial(&self) -> bool {
        self.view().format().is_imperial()
    }

    /// The terms that go with the units shown.
    pub fn words(&self) -> Outcome<Ts<Vocabulary>> {
        to_js(&self.view().format().words())
    }

    /// A rule's title, in the terms that go with the units shown.
    #[wasm_bindgen(js_name = ruleTitle)]
    pub fn rule_title(&self, name: &str) -> Option<String> {
        let id = RuleId::ALL.iter().find(|id| id.name() == name)?;
        Some(if self.is_imperial() { id.american_title() } else { id.rule().title }.to_owned())
    }

    #[wasm_bindgen(js_name = cursorStation)]
    pub fn cursor_station(&self) -> Option<f64> {
        Some(self.view().selected()?.stationing.station(self.state.cursor?))
    }

    pub fn curves(&self) -> Outcome<Vec<Ts<HorizontalCurve>>> {
        list_to_js(&self.view().horizontal_curves())
    }

    /// A length in whole metres or feet, with its unit.
    pub fn length(&self, metres: f64) -> String {
        let unit = self.view().format().for_drawing();
        format!("{:.0} {}", metres / unit.metres, unit.symbol)
    }

    /// The station of an alignment at a distance.
    pub fn station(&self, id: f64, distance: f64) -> String {
        let station = self.model.network.alignment(id as u64).map(|alignment| alignment.stationing.station(distance));
        station.map(|station| self.view().format().station(station)).unwrap_or_default()
    }

    /// The alignment and the stations of a cause's place.
    #[wasm_bindgen(js_name = placeName)]
    pub fn place_name(&self, cause: usize, place: usize) -> Option<String> {
        let view = self.view();
        Some(view.name_place(view.report.causes.get(cause)?.places.get(place)?))
    }

    /// The distances that bear a typed station. The error says why there is none.
    #[wasm_bindgen(js_name = findStation)]
    pub fn find_station(&self, text: &str) -> Outcome<Vec<f64>> {
        self.view().find_station(text).map_err(|why| JsError::new(&why))
    }
}
