//! Loading, and the DOM-free API.

use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{layer, to_js};
use crate::ifc::Alignments;
use crate::{CheckOptions, Export, ExportOptions, Report, Rule, SampleOptions, Severity, Source, input};

#[wasm_bindgen]
pub struct Loader(input::Loader<Alignments>);

#[wasm_bindgen]
impl Loader {
    #[wasm_bindgen(constructor)]
    pub fn new(size: f64, window: usize) -> Result<Loader, JsError> {
        console_error_panic_hook::set_once();
        Ok(Self(input::Loader::new(size as u64, window)?))
    }

    /// The start and the end of each stretch to feed next.
    pub fn wanted(&mut self) -> Result<Vec<f64>, JsError> {
        Ok(self.0.wanted()?.into_iter().flat_map(|range| [range.start as f64, range.end as f64]).collect())
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), JsError> {
        Ok(self.0.feed(bytes)?)
    }

    pub fn finish(self) -> Result<Core, JsError> {
        Ok(Core { model: Rc::new(crate::Model::from_store(self.0.finish())?), report: Rc::default() })
    }
}

/// A rule's explanation.
#[derive(Serialize, tsify::Tsify)]
pub struct RuleInfo {
    name: &'static str,
    severity: Severity,
    title: &'static str,
    checks: &'static str,
    why: &'static str,
    mend: &'static str,
}

#[wasm_bindgen]
pub struct Core {
    pub(super) model: Rc<crate::Model>,
    pub(super) report: Rc<Report>,
}

fn sample_options(source: Option<String>, map: bool) -> Result<SampleOptions, JsError> {
    let source = match source.as_deref() {
        None => Source::Auto,
        Some("layout") => Source::Layout,
        Some("geometry") => Source::Geometry,
        Some(_) => return Err(JsError::new("The source must be \"layout\" or \"geometry\".")),
    };
    Ok(SampleOptions { source, map })
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(unchecked_return_type = "Info")]
    pub fn info(&self) -> Result<JsValue, JsError> {
        to_js(&self.model.info())
    }

    /// `ignore` holds rule names between commas.
    #[wasm_bindgen(unchecked_return_type = "{ rules: Record<string, Verdict>; findings: Finding[] }")]
    pub fn check(
        &mut self,
        tolerance: Option<f64>,
        angle_tolerance: Option<f64>,
        ignore: &str,
    ) -> Result<JsValue, JsError> {
        let usual = CheckOptions::default();
        let options = CheckOptions {
            tolerance: tolerance.unwrap_or(usual.tolerance),
            angle_tolerance: angle_tolerance.unwrap_or(usual.angle_tolerance),
            ignore: ignore.split(',').filter(|name| !name.is_empty()).map(str::to_owned).collect(),
        };
        self.report = Rc::new(self.model.check(&options)?);
        to_js(&*self.report)
    }

    #[wasm_bindgen(unchecked_return_type = "RuleInfo[]")]
    pub fn rules(&self) -> Result<JsValue, JsError> {
        let info = |&&Rule { name, severity, title, checks, why, mend, .. }| RuleInfo {
            name,
            severity,
            title,
            checks,
            why,
            mend,
        };
        to_js(&Rule::all().iter().map(info).collect::<Vec<_>>())
    }

    pub fn find(&self, key: &str) -> Result<f64, JsError> {
        Ok(self.model.find(key)? as f64)
    }

    #[wasm_bindgen(unchecked_return_type = "Sample")]
    pub fn sample(&self, id: f64, distance: f64, source: Option<String>, map: bool) -> Result<JsValue, JsError> {
        to_js(&self.model.sample(id as u64, distance, sample_options(source, map)?)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Location")]
    pub fn locate(&self, id: f64, x: f64, y: f64, source: Option<String>, map: bool) -> Result<JsValue, JsError> {
        to_js(&self.model.locate(id as u64, x, y, sample_options(source, map)?)?)
    }

    pub fn distances(&self, id: f64, station: f64) -> Result<Vec<f64>, JsError> {
        Ok(self.model.distances(id as u64, station)?)
    }

    #[wasm_bindgen(unchecked_return_type = "ReferentInfo[]")]
    pub fn referents(&self, id: f64) -> Result<JsValue, JsError> {
        to_js(&self.model.referents(id as u64)?)
    }

    #[wasm_bindgen(js_name = propertySets, unchecked_return_type = "PropertySet[]")]
    pub fn property_sets(&self, id: f64) -> Result<JsValue, JsError> {
        to_js(&self.model.property_sets(id as u64))
    }

    pub fn record(&self, id: f64) -> Option<String> {
        self.model.record(id as u64)
    }

    pub fn line(&self, id: f64) -> Option<u32> {
        self.model.evidence.file.store.get(id as u64).map(|record| record.line)
    }

    #[wasm_bindgen(js_name = formatStation)]
    pub fn format_station(&self, station: f64) -> String {
        self.model.format_station(station)
    }

    pub fn export(&self, request: ExportRequest) -> Result<Vec<u8>, JsError> {
        let layer = layer(request.layer);
        let what = match request.kind.as_str() {
            "setting-out" => Export::SettingOut,
            "segments" => Export::Segments(layer),
            "findings" => Export::Findings,
            "bcf" => Export::Bcf,
            "drawing" => Export::Drawing(layer),
            _ => Export::Report,
        };
        let options = ExportOptions {
            alignment: request.alignment.map(|id| id as u64),
            sample: sample_options(request.source, request.map)?,
            step: request.step.unwrap_or(ExportOptions::default().step),
            feet: request.feet,
            file_name: request.file_name,
            unix_time: (js_sys::Date::now() / 1e3) as i64,
        };
        Ok(self.model.export(what, &self.report, &options)?)
    }
}

#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct ExportRequest {
    kind: String,
    layer: usize,
    file_name: String,
    pub alignment: Option<f64>,
    pub source: Option<String>,
    pub map: bool,
    pub step: Option<f64>,
    pub feet: Option<bool>,
}

#[wasm_bindgen]
impl ExportRequest {
    #[wasm_bindgen(constructor)]
    pub fn new(kind: String, layer: usize, file_name: String) -> ExportRequest {
        Self { kind, layer, file_name, ..Self::default() }
    }
}
