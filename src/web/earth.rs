//! Where on Earth a file lies: its coordinate system, the list to choose one from, and the background map.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, list_to_js, to_js};
use super::viewer::Viewer;
use crate::SystemInfo;
use crate::format::{country, in_country, unit_name};
use crate::geo::{Candidate, MapProjection, tables};
use crate::view::{Tile, Whereabouts};

/// A longer list would not be read. The search finds the others.
const MOST_OFFERS: usize = 40;

#[wasm_bindgen]
impl Core {
    /// Whether the check needs the tables of systems and countries, and does not have them yet.
    #[wasm_bindgen(js_name = needsTables)]
    pub fn needs_tables(&self) -> bool {
        let has_records = self.model.evidence().is_some_and(|evidence| evidence.file.systems().next().is_some());
        !self.has_tables() && (has_records || self.model.network.crs.is_some())
    }

    #[wasm_bindgen(js_name = hasTables)]
    pub fn has_tables(&self) -> bool {
        tables::are_loaded()
    }

    /// They then serve every file in this wasm instance.
    #[wasm_bindgen(js_name = installTables)]
    pub fn install_tables(&mut self, systems: Vec<u8>, countries: Vec<u8>) -> Outcome {
        tables::install(String::from_utf8(systems)?, String::from_utf8(countries)?);
        self.forget_examination();
        Ok(())
    }

    /// Without a code, the file's own system applies again. The file must then be checked again.
    #[wasm_bindgen(js_name = setCrs)]
    pub fn set_crs(&mut self, code: Option<String>) -> Outcome {
        let model = Rc::make_mut(&mut self.model);
        match code {
            Some(code) => model.set_crs(&code)?,
            None => model.network.forget_chosen_system(),
        }
        self.forget_examination();
        Ok(())
    }

    pub fn crs(&self) -> Option<String> {
        self.model.network.crs.clone()
    }

    pub fn system(&self) -> Outcome<Option<Ts<SystemInfo>>> {
        self.model.system().as_ref().map(to_js).transpose()
    }

    /// Whether longitude and latitude can be calculated.
    #[wasm_bindgen(js_name = isOnEarth)]
    pub fn is_on_earth(&self) -> bool {
        self.model.network.georeference().is_ok()
    }

    pub fn whereabouts(&self) -> Outcome<Ts<Whereabouts>> {
        to_js(&self.model.network.whereabouts())
    }
}

/// One row of the list of systems.
#[derive(Serialize, Tsify)]
pub struct SystemOffer {
    code: String,
    name: &'static str,
    /// Its unit, and how it fits the file.
    detail: String,
}

/// A system, with the country in which it would put the line.
struct Listed {
    candidate: Candidate,
    country: Option<String>,
}

/// All systems, in the order in which they suit one file.
#[wasm_bindgen]
pub struct SystemList(Vec<Listed>);

#[wasm_bindgen]
impl SystemList {
    #[wasm_bindgen(constructor)]
    pub fn new(core: &Core) -> SystemList {
        let listed = |candidate: Candidate| Listed { country: candidate.position.and_then(country), candidate };
        let mut all: Vec<Listed> = core.model.network.system_clues().ranked().into_iter().map(listed).collect();
        // Roads and railways are on land.
        all.sort_by_key(|listed| !listed.candidate.fits_name && listed.country.is_none());
        Self(all)
    }

    /// Without a query, the systems that fit the file's name for its system, or else its coordinates.
    pub fn search(&self, query: &str) -> Outcome<Vec<Ts<SystemOffer>>> {
        let has_name = self.0.first().is_some_and(|best| best.candidate.fits_name);
        let is_wanted = |Listed { candidate, country }: &&Listed| match query.trim() {
            "" if has_name => candidate.fits_name,
            "" => country.is_some(),
            query => candidate.matches(query, country.as_deref().unwrap_or_default()),
        };
        list_to_js(&self.0.iter().filter(is_wanted).take(MOST_OFFERS).map(offer).collect::<Vec<_>>())
    }
}

fn offer(Listed { candidate, country }: &Listed) -> SystemOffer {
    let system = candidate.system;
    let fit = match (candidate.position, country) {
        (Some(_), Some(country)) => format!("Puts the line {}.", in_country(country)),
        (Some(_), None) => "Puts the line at sea.".to_owned(),
        _ if MapProjection::of(system).is_none() => "Chainage cannot project it.".to_owned(),
        _ => format!("The line lies outside its area ({}).", system.area_name),
    };
    let unit = system.grid().and_then(|grid| grid.unit).map(unit_name).unwrap_or_default();
    let sentences = [
        candidate.fits_name.then(|| "Fits the name in the file.".to_owned()),
        Some(fit),
        Some(format!("Unit: {unit}.")),
        system.is_deprecated.then(|| "Withdrawn by EPSG.".to_owned()),
    ];
    let detail = sentences.into_iter().flatten().collect::<Vec<_>>().join(" ");
    SystemOffer { code: system.identifier(), name: system.name, detail }
}

#[wasm_bindgen]
impl Viewer {
    /// The tiles of a background map under the plan as it stands.
    pub fn tiles(&self) -> Outcome<Vec<Ts<Tile>>> {
        list_to_js(&self.view().tiles())
    }

    /// While a background map is shown, the plan is painted on a transparent canvas.
    #[wasm_bindgen(js_name = setBasemap)]
    pub fn set_basemap(&mut self, is_shown: bool) {
        self.has_basemap = is_shown;
    }
}
