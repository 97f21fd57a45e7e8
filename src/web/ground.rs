//! Reads a terrain as JavaScript fetches it, and makes it the ground a little at a time.

use std::rc::Rc;

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::loader::{ByteRange, ranges_to_js};
use super::model::Core;
use super::values::{Outcome, to_js};
use super::viewer::Viewer;
use crate::GroundInfo;
use crate::api::ground::TerrainReaders;
use crate::check::is_far_from_ground;
use crate::input::Decoder;
use crate::model::{Network, TerrainFile};
use crate::terrain::{Draping, Grounding};

#[wasm_bindgen]
pub struct TerrainLoader {
    decoder: Decoder,
    readers: TerrainReaders,
}

#[wasm_bindgen]
impl TerrainLoader {
    /// Without a name, a surface is read only if it is the file's single one.
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64, surface: Option<String>) -> Outcome<TerrainLoader> {
        Ok(Self { decoder: Decoder::new(size as u64)?, readers: TerrainReaders::new(surface.as_deref()) })
    }

    pub fn wanted(&mut self) -> Outcome<Vec<Ts<ByteRange>>> {
        ranges_to_js(self.decoder.wanted(&mut self.readers)?)
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Outcome {
        Ok(self.decoder.feed(bytes, &mut self.readers)?)
    }

    pub fn passes(&self) -> f64 {
        self.readers.passes()
    }

    pub fn finish(self) -> Outcome<Surfaces> {
        Ok(Surfaces(self.readers.finish()?))
    }
}

/// The surfaces of a file, of which at most one has been read.
#[wasm_bindgen]
pub struct Surfaces(TerrainFile);

#[wasm_bindgen]
impl Surfaces {
    pub fn names(&self) -> Vec<String> {
        self.0.names.clone()
    }

    /// `surface` is the name that the loader was given.
    pub fn place(self, core: &Core, surface: Option<String>) -> Outcome<NewGround> {
        Ok(NewGround(Grounding::new(&core.model.network, self.0, surface.as_deref())?))
    }
}

/// A surface that is being laid under the alignments.
#[wasm_bindgen]
pub struct NewGround(Grounding);

#[wasm_bindgen]
impl NewGround {
    /// Returns whether there is more to do.
    pub fn advance(&mut self, core: &Core, milliseconds: f64) -> bool {
        let deadline = js_sys::Date::now() + milliseconds;
        while self.0.advance(&core.model.network) {
            if js_sys::Date::now() > deadline {
                return true;
            }
        }
        false
    }

    pub fn info(&self, core: &Core) -> Outcome<Ts<GroundInfo>> {
        to_js(&self.0.info(&core.model.network))
    }

    /// Returns whether the findings are out of date.
    pub fn apply(self, core: &mut Core) -> bool {
        core.change_ground(|network| self.0.apply_to(network))
    }
}

impl Core {
    fn change_ground(&mut self, change: impl FnOnce(&mut Network)) -> bool {
        let network = &mut Rc::make_mut(&mut self.model).network;
        let had_finding = network.alignments.iter().any(is_far_from_ground);
        change(network);
        let is_outdated = had_finding || network.alignments.iter().any(is_far_from_ground);
        self.forget_examination();
        is_outdated
    }
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = mayHaveTerrain)]
    pub fn may_have_terrain(&self) -> bool {
        self.model.network.may_have_terrain
    }

    /// Whether the file lists the ground along an alignment, as LandXML may.
    #[wasm_bindgen(js_name = statesGround)]
    pub fn states_ground(&self) -> bool {
        self.model.network.alignments.iter().any(|alignment| alignment.stated_ground.is_some())
    }

    /// Returns whether the findings are out of date.
    #[wasm_bindgen(js_name = forgetTerrain)]
    pub fn forget_terrain(&mut self) -> bool {
        self.change_ground(Network::forget_terrain)
    }

    /// For another reading of a file, or its repaired copy.
    #[wasm_bindgen(js_name = takeTerrainOf)]
    pub fn take_terrain_of(&mut self, first: &Core) {
        if first.model.network.terrain.is_some() {
            self.change_ground(|network| Draping::repeat(&first.model.network, network));
        }
    }
}

#[wasm_bindgen]
impl Viewer {
    /// Shows the core's new ground, and keeps the finding that is shown.
    #[wasm_bindgen(js_name = takeGround)]
    pub fn take_ground(&mut self, core: &Core) {
        self.model = core.model.clone();
        self.state.contours = Default::default();
        self.stakeout = None;
        self.painted_from.clear();
    }
}
