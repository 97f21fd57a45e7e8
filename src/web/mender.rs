//! Mends a file whose bytes JavaScript fetches.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::loader::{ByteRange, ranges_to_js};
use super::model::Core;
use super::values::{Outcome, to_js};
use crate::input::Decoder;
use crate::mend::{Plan, Splicer, Survey, plan};
use crate::{FixOptions, Mending, Model, Trust};

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FixRequest {
    also: Vec<String>,
    causes: Vec<usize>,
    #[tsify(optional)]
    trust: Option<Trust>,
    trust_by_cause: Vec<(usize, Trust)>,
}

/// The stretches of the source to leave out, and how many of the new bytes stand in the place of each.
#[derive(Serialize, Tsify)]
pub struct Cut {
    start: u64,
    end: u64,
    length: usize,
}

/// Takes the file once, and can then plan any number of repairs.
#[wasm_bindgen]
pub struct Surveyor {
    model: Rc<Model>,
    size: u64,
    decoder: Decoder,
    survey: Survey,
}

#[wasm_bindgen]
impl Surveyor {
    #[wasm_bindgen(constructor)]
    pub fn new(core: &Core, size: f64) -> Outcome<Surveyor> {
        Ok(Self {
            model: core.model.clone(),
            size: size as u64,
            decoder: Decoder::new(size as u64)?,
            survey: Survey::default(),
        })
    }

    pub fn wanted(&mut self) -> Outcome<Vec<Ts<ByteRange>>> {
        let Some(evidence) = self.model.evidence() else { return Ok(Vec::new()) };
        ranges_to_js(self.decoder.wanted(&mut self.survey.of(&evidence.file))?)
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Outcome {
        let Some(evidence) = self.model.evidence() else { return Ok(()) };
        Ok(self.decoder.feed(bytes, &mut self.survey.of(&evidence.file))?)
    }

    /// Plans a repair, with the options of the core's latest check and with the system that was chosen for it.
    pub fn plan(&mut self, core: &Core, request: Ts<FixRequest>) -> Outcome<Mender> {
        if self.model.network.system.choice != core.model.network.system.choice {
            let network = &mut Rc::make_mut(&mut self.model).network;
            network.crs.clone_from(&core.model.network.crs);
            network.system.clone_from(&core.model.network.system);
        }
        let FixRequest { also, causes, trust, trust_by_cause } = request.to_rust()?;
        let trust_by_cause = trust_by_cause.into_iter().collect();
        let options = FixOptions { check: core.report.options.clone(), also, causes, trust, trust_by_cause };
        let plan = match self.model.version() {
            Some(version) => plan(version, &self.survey, &options)?,
            None => Plan::of_landxml(&self.model.network),
        };
        let decoder = Decoder::new(self.size)?;
        let splicer = Splicer::new(&plan.splices);
        Ok(Mender {
            model: self.model.clone(),
            file_offset: self.decoder.file_offset(),
            options,
            plan,
            decoder,
            splicer,
        })
    }
}

/// Carries out one planned repair, and verifies the copy.
#[wasm_bindgen]
pub struct Mender {
    model: Rc<Model>,
    file_offset: Option<u64>,
    options: FixOptions,
    plan: Plan,
    decoder: Decoder,
    splicer: Splicer,
}

#[wasm_bindgen]
impl Mender {
    /// Whether the copy can be put together from slices of the source, by `cuts` and `insertions`. If not, the source is
    /// to be fed, and the copy comes out of `take`.
    #[wasm_bindgen(js_name = canSlice)]
    pub fn can_slice(&self) -> bool {
        self.file_offset.is_some()
    }

    pub fn cuts(&self) -> Outcome<Vec<Ts<Cut>>> {
        let shift = self.file_offset.unwrap_or(0);
        let cuts = self.plan.splices.iter().map(|splice| Cut {
            start: splice.range.start + shift,
            end: splice.range.end + shift,
            length: splice.bytes.len(),
        });
        cuts.map(|cut| to_js(&cut)).collect()
    }

    pub fn insertions(&self) -> Vec<u8> {
        self.plan.splices.iter().flat_map(|splice| splice.bytes.iter().copied()).collect()
    }

    pub fn wanted(&mut self) -> Outcome<Vec<Ts<ByteRange>>> {
        ranges_to_js(self.decoder.wanted(&mut self.splicer)?)
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Outcome {
        Ok(self.decoder.feed(bytes, &mut self.splicer)?)
    }

    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.splicer.output)
    }

    pub fn verify(&self, copy: &Core) -> Outcome<Ts<Mending>> {
        to_js(&self.plan.verify(self.model.version(), &copy.model.network, copy.model.evidence(), &self.options)?)
    }
}
