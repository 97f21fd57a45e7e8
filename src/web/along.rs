//! Objects, crossings and points, for the tables and the card.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::values::{Outcome, to_js};
use super::viewer::Viewer;
use crate::along::{Column, LocateOptions, listing, survey};
use crate::request::SampleOptions;
use crate::view::{Fact, Grid, GridRow, Thing};

#[derive(Clone, Copy, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Things {
    Objects,
    Crossings,
    Points,
}

#[derive(Serialize, Tsify)]
pub struct ThingPage {
    grid: Grid,
    things: Vec<Thing>,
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

/// What was assumed, or why the points cannot be read.
#[derive(Serialize, Tsify)]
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
        let kind = |(name, (glyph, count)): (&str, _)| {
            to_js(&ObjectKind { name: name.to_owned(), glyph, count, shown: !hidden.contains(name) })
        };
        self.view().kinds().into_iter().map(kind).collect()
    }

    #[wasm_bindgen(js_name = showKind)]
    pub fn show_kind(&mut self, name: String, is_shown: bool) {
        let hidden = &mut self.state.along.hidden_kinds;
        let _ = if is_shown { hidden.remove(&name) } else { hidden.insert(name) };
    }

    #[wasm_bindgen(js_name = showsCrossings)]
    pub fn shows_crossings(&mut self, is_shown: Option<bool>) -> bool {
        let hides = &mut self.state.along.hides_crossings;
        *hides = is_shown.map_or(*hides, |own| !own);
        !*hides
    }

    #[wasm_bindgen(js_name = countCrossings)]
    pub fn count_crossings(&self) -> usize {
        self.view().crossings().len()
    }

    /// Sets what the table of objects holds.
    #[wasm_bindgen(js_name = listObjects)]
    pub fn list_objects(&mut self, search: &str, column: Option<usize>, is_falling: bool) {
        self.listed = listing(&self.model.network, search, column.and_then(|own| Column::ALL.get(own).copied()));
        if is_falling {
            self.listed.reverse();
        }
    }

    #[wasm_bindgen(js_name = thingTable)]
    pub fn thing_table(&self, table: Ts<Things>, first: usize, most: usize) -> Outcome<Ts<ThingPage>> {
        let view = self.view();
        let (count, thing): (usize, &dyn Fn(usize) -> Thing) = match table.to_rust()? {
            Things::Objects => (self.listed.len(), &|own| Thing::Objects(self.listed[own])),
            Things::Crossings => (view.crossings().len(), &Thing::Crossings),
            Things::Points => (self.state.along.survey.points.len(), &Thing::Points),
        };
        let (things, rows): (_, Vec<Vec<Fact>>) =
            (first..count).take(most).map(thing).filter_map(|own| Some((own, view.describe(own)?))).unzip();
        let headings = rows.iter().take(1).flatten().map(|own| own.name.clone()).collect();
        let row = |facts: Vec<Fact>| GridRow {
            cells: facts.into_iter().map(|own| own.value.into()).collect(),
            place: Some((0, 0.0, 0.0)),
        };
        let caption = view.selected().map(|own| own.label()).unwrap_or_default();
        to_js(&ThingPage { grid: Grid { caption, headings, rows: rows.into_iter().map(row).collect(), count }, things })
    }

    /// Marks it, or nothing.
    pub fn choose(&mut self, thing: Option<Ts<Thing>>) -> Outcome<Option<Ts<Card>>> {
        self.state.along.chosen = thing.map(|own| own.to_rust()).transpose()?;
        let (view, chosen) = (self.view(), self.state.along.chosen);
        let card = chosen.and_then(|thing| {
            let (alignment, distance, _) = view.place_of(thing)?;
            let record =
                if let Thing::Objects(own) = thing { own.parts(view.network).map(|own| own.1.id) } else { None };
            Some(Card {
                facts: view.describe(thing)?,
                alignment,
                distance: Some(distance).filter(|own| own.is_finite()),
                record,
            })
        });
        card.as_ref().map(to_js).transpose()
    }

    #[wasm_bindgen(js_name = aimAtChosen)]
    pub fn aim_at_chosen(&mut self) {
        if let Some((_, distance, point)) = self.state.along.chosen.and_then(|own| self.view().place_of(own)) {
            self.aim(self.view().frame_points(&[(distance, point)]));
        }
    }

    #[wasm_bindgen(js_name = aimAtPoints)]
    pub fn aim_at_points(&mut self) {
        let points: Vec<_> =
            self.state.along.survey.points.iter().map(|own| (own.distance, own.point.truncate())).collect();
        self.aim(self.view().frame_points(&points));
    }

    /// Measures a list of points from the selected alignment. An empty one takes them away.
    pub fn locate(&mut self, list: &[u8], columns: Option<String>, feet: bool) -> Outcome<Ts<Surveyed>> {
        let (view, text) = (self.view(), crate::input::whole_text(list));
        let sample = SampleOptions { source: view.source(), map: view.map().is_some() };
        let options = LocateOptions { sample, columns, columns_flag: None, feet, may_change_frame: true };
        let id = view.selected().map_or(0, |own| own.id);
        let (found, remarks, choices) =
            match Some(text.trim()).filter(|own| !own.is_empty()).map(|_| survey(view.network, id, &text, &options)) {
                Some(Ok(mut own)) => {
                    let remarks = own.remarks.drain(..).chain(crate::input::guessed_encoding(list)).collect();
                    (own, remarks, Vec::new())
                }
                Some(Err(own)) => (Default::default(), vec![own.message], own.choices),
                None => Default::default(),
            };
        self.state.along.survey = Rc::new(found);
        to_js(&Surveyed { count: self.state.along.survey.points.len(), remarks, choices })
    }

    #[wasm_bindgen(js_name = locatedCsv)]
    pub fn located_csv(&self) -> Outcome<Vec<u8>> {
        let warnings = self.located_warnings()?;
        Ok(crate::export::located(&self.model.network, &self.state.along.survey, self.is_imperial(), &warnings))
    }

    /// The open geometry errors that affect the located points.
    #[wasm_bindgen(js_name = locatedWarnings)]
    pub fn located_warnings(&self) -> Outcome<Vec<String>> {
        let view = self.view();
        let survey = &self.state.along.survey;
        let sample = SampleOptions { source: view.source(), map: survey.is_on_map };
        let scope = crate::export::scope_of_points(view.network, survey.alignment, sample);
        Ok(self.model.caveats(view.report)?.of(&scope))
    }
}
