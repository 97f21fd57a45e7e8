//! Objects, crossings, points and stakeout, for the tables and the card.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::requests::ExportRequest;
use super::values::{Outcome, to_js};
use super::viewer::Viewer;
use crate::along::{Column, LocateOptions, listing, survey};
use crate::export::{ExportOptions, StakeoutTable};
use crate::request::SampleOptions;
use crate::view::{Fact, Feature, FeaturePlace, Grid, GridRow, View};

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum FeatureTable {
    Objects,
    Crossings,
    Points,
}

#[derive(Serialize, Tsify)]
pub struct FeaturePage {
    grid: Grid,
    features: Vec<Feature>,
}

#[derive(Serialize, Tsify)]
pub struct ObjectKind {
    name: String,
    glyph: char,
    count: usize,
    shown: bool,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Card {
    facts: Vec<Fact>,
    alignment: Option<u64>,
    distance: Option<f64>,
    record: Option<u64>,
}

impl Card {
    fn of(view: &View, feature: Feature) -> Option<Self> {
        let place = view.place_of(feature)?;
        let record = match feature {
            Feature::Objects(entry) => entry.parts(view.network).map(|(_, object)| object.id),
            Feature::Crossings(_) | Feature::Points(_) => None,
        };
        let distance = place.distance.is_finite().then_some(place.distance);
        Some(Self { facts: view.describe(feature)?, alignment: place.alignment, distance, record })
    }
}

/// What was assumed, or why the points cannot be read.
#[derive(Default, Serialize, Tsify)]
pub struct Surveyed {
    count: usize,
    remarks: Vec<String>,
    /// The columns that the list may have.
    choices: Vec<String>,
}

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(js_name = objectKinds)]
    pub fn object_kinds(&self) -> Outcome<Vec<Ts<ObjectKind>>> {
        let hidden = &self.state.along.hidden_kinds;
        let view = self.view();
        let kinds = view.kinds().into_iter().map(|(name, kind)| ObjectKind {
            name: name.to_owned(),
            glyph: kind.glyph,
            count: kind.count,
            shown: !hidden.contains(name),
        });
        kinds.map(|kind| to_js(&kind)).collect()
    }

    #[wasm_bindgen(js_name = showKind)]
    pub fn show_kind(&mut self, name: String, is_shown: bool) {
        let hidden = &mut self.state.along.hidden_kinds;
        if is_shown {
            hidden.remove(&name);
        } else {
            hidden.insert(name);
        }
    }

    /// Shows or hides the crossings, if `is_shown` is given. Returns whether they are shown.
    #[wasm_bindgen(js_name = showsCrossings)]
    pub fn shows_crossings(&mut self, is_shown: Option<bool>) -> bool {
        if let Some(is_shown) = is_shown {
            self.state.along.hides_crossings = !is_shown;
        }
        !self.state.along.hides_crossings
    }

    #[wasm_bindgen(js_name = countCrossings)]
    pub fn count_crossings(&self) -> usize {
        self.view().crossings().len()
    }

    /// Sets what the table of objects holds.
    #[wasm_bindgen(js_name = listObjects)]
    pub fn list_objects(&mut self, search: &str, column: Option<usize>, is_falling: bool) {
        self.listed = listing(&self.model.network, search, column.and_then(|index| Column::ALL.get(index).copied()));
        if is_falling {
            self.listed.reverse();
        }
    }

    #[wasm_bindgen(js_name = featureTable)]
    pub fn feature_table(&self, table: Ts<FeatureTable>, first: usize, most: usize) -> Outcome<Ts<FeaturePage>> {
        let view = self.view();
        let table = table.to_rust()?;
        let (count, feature): (usize, &dyn Fn(usize) -> Feature) = match table {
            FeatureTable::Objects => (self.listed.len(), &|index| Feature::Objects(self.listed[index])),
            FeatureTable::Crossings => (view.crossings().len(), &Feature::Crossings),
            FeatureTable::Points => (self.state.along.survey.points.len(), &Feature::Points),
        };
        let (features, rows): (_, Vec<Vec<Fact>>) = (first..count)
            .take(most)
            .map(feature)
            .filter_map(|feature| Some((feature, view.describe(feature)?)))
            .unzip();
        let headings = rows.iter().take(1).flatten().map(|fact| fact.name.clone()).collect();
        let row = |facts: Vec<Fact>| GridRow {
            cells: facts.into_iter().map(|fact| fact.value.into()).collect(),
            // Any place makes the row clickable. The page takes the real one from `features`.
            place: Some((0, 0.0, 0.0)),
        };
        let caption = match table {
            FeatureTable::Points => view.points_caption(),
            FeatureTable::Objects | FeatureTable::Crossings => {
                view.selected().map(|selected| selected.label()).unwrap_or_default()
            }
        };
        to_js(&FeaturePage {
            grid: Grid { caption, headings, rows: rows.into_iter().map(row).collect(), count },
            features,
        })
    }

    /// Some rows of the stakeout table that `request` would export.
    #[wasm_bindgen(js_name = stakeoutTable)]
    pub fn stakeout_table(&mut self, request: Ts<ExportRequest>, first: usize, most: usize) -> Outcome<Ts<Grid>> {
        let network = &self.model.network;
        // Without the time, equal requests give equal options.
        let options = ExportOptions { unix_time: 0, ..request.to_rust()?.into() };
        let table = match &mut self.stakeout {
            Some(table) if table.options == options => table,
            outdated => outdated.insert(StakeoutTable::new(network, options)?),
        };
        to_js(&table.window(network, first, most))
    }

    /// Marks a feature and returns its card, or with none takes the mark away.
    pub fn choose(&mut self, feature: Option<Ts<Feature>>) -> Outcome<Option<Ts<Card>>> {
        self.state.along.chosen = feature.map(|feature| feature.to_rust()).transpose()?;
        let card = self.state.along.chosen.and_then(|feature| Card::of(&self.view(), feature));
        card.as_ref().map(to_js).transpose()
    }

    #[wasm_bindgen(js_name = aimAtChosen)]
    pub fn aim_at_chosen(&mut self) {
        if let Some(place) = self.state.along.chosen.and_then(|feature| self.view().place_of(feature)) {
            self.aim(self.view().frame_points(&[place]));
        }
    }

    #[wasm_bindgen(js_name = aimAtPoints)]
    pub fn aim_at_points(&mut self) {
        let view = self.view();
        let places: Vec<FeaturePlace> = (0..).map_while(|index| view.place_of(Feature::Points(index))).collect();
        self.aim(view.frame_points(&places));
    }

    /// Measures a list of points from the selected alignment. An empty one takes them away.
    pub fn locate(&mut self, list: &[u8], columns: Option<String>, feet: bool) -> Outcome<Ts<Surveyed>> {
        let view = self.view();
        let text = crate::input::whole_text(list);
        let sample = view.sample_options();
        let options = LocateOptions { sample, columns, columns_flag: None, feet, may_change_frame: true };
        let id = view.selected().map_or(0, |selected| selected.id);
        let outcome = (!text.trim().is_empty()).then(|| survey(view.network, id, &text, &options));
        self.state.along.survey = Rc::default();
        let surveyed = match outcome {
            None => Surveyed::default(),
            Some(Err(error)) => Surveyed { count: 0, remarks: vec![error.message(None)], choices: error.choices },
            Some(Ok(mut found)) => {
                let remarks = found.remarks.drain(..).chain(crate::input::guessed_encoding(list)).collect();
                let count = found.points.len();
                self.state.along.survey = Rc::new(found);
                Surveyed { count, remarks, choices: Vec::new() }
            }
        };
        to_js(&surveyed)
    }

    #[wasm_bindgen(js_name = locatedCsv)]
    pub fn located_csv(&self) -> Outcome<Vec<u8>> {
        let warnings = self.located_warnings()?;
        Ok(crate::export::located(&self.model.network, &self.state.along.survey, self.view().format(), &warnings))
    }

    /// The open geometry errors that affect the located points.
    #[wasm_bindgen(js_name = locatedWarnings)]
    pub fn located_warnings(&self) -> Outcome<Vec<String>> {
        let view = self.view();
        let survey = &self.state.along.survey;
        let sample = SampleOptions { map: survey.is_on_map, ..view.sample_options() };
        let scope = crate::export::scope_of_points(view.network, survey.alignment, sample);
        Ok(self.model.caveats(view.report)?.of(&scope))
    }
}
