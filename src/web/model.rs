//! A loaded file and its latest check: what the JavaScript API offers without a DOM.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::requests::{CheckRequest, ExportRequest, SampleRequest};
use super::review::KeptReview;
use super::values::{Outcome, list_to_js, to_js};
use crate::check::{Examination, Examiner};
use crate::export::ExportOptions;
use crate::model::Topic;
use crate::{
    CheckOptions, Comparison, Info, Location, Model, PropertySet, ReferentInfo, Report, Rule, Sample, Severity,
    Statement,
};

/// A rule's explanation.
#[derive(Serialize, Tsify)]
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
    pub(super) model: Rc<Model>,
    pub(super) report: Rc<Report>,
    pub(super) comparison: Option<Rc<Comparison>>,
    /// The results of the rules, kept so that another speed or limit repeats only the design check.
    finished: Option<Finished>,
    under_way: Option<UnderWay>,
    pub(super) kept_review: KeptReview,
}

/// The results of the rules, with the options that they ran under.
struct Finished {
    options: CheckOptions,
    examination: Examination,
}

/// Rules that are being run a little at a time, so that the page stays responsive.
struct UnderWay {
    options: CheckOptions,
    examiner: Examiner,
}

impl Core {
    pub(super) fn new(model: Model) -> Self {
        Self {
            model: Rc::new(model),
            report: Rc::default(),
            comparison: None,
            finished: None,
            under_way: None,
            kept_review: KeptReview::default(),
        }
    }

    /// Makes the next check run all rules again, after the model has changed.
    pub(super) fn forget_examination(&mut self) {
        self.finished = None;
        self.under_way = None;
    }

    fn export_options(&self, request: ExportRequest) -> ExportOptions {
        let comparison = self.comparison.as_deref().map(|comparison| (request.other_name.clone(), comparison.clone()));
        ExportOptions { comparison, ..request.into() }
    }

    /// Checks the file. It uses what earlier calls have done, if their options allow that.
    pub(super) fn judge(&mut self, options: CheckOptions) -> Result<Report, crate::Error> {
        let network = &self.model.network;
        let evidence = self.model.evidence();
        let finished = match &mut self.finished {
            Some(finished) if finished.options.examines_as(&options) => finished,
            outdated => {
                let examiner = match self.under_way.take() {
                    Some(begun) if begun.options.examines_as(&options) => begun.examiner,
                    _ => Examiner::new(network, evidence, &options)?,
                };
                let examination = examiner.finish(network, evidence, &options);
                outdated.insert(Finished { options: options.clone(), examination })
            }
        };
        finished.examination.conclude(network, evidence, &options)
    }
}

/// An id crosses as a number, which holds every id that a file may have.
#[wasm_bindgen]
impl Core {
    pub fn info(&self) -> Outcome<Ts<Info>> {
        to_js(&self.model.info())
    }

    #[wasm_bindgen(js_name = withEncoding)]
    pub fn with_encoding(&self, label: &str) -> Outcome<Core> {
        Ok(Self { kept_review: self.review_so_far(), ..Self::new(self.model.with_encoding(label)?) })
    }

    /// Whether the choice of an encoding makes any difference.
    #[wasm_bindgen(js_name = hasLegacyText)]
    pub fn has_legacy_text(&self) -> bool {
        let is_guessed = || self.model.network.problems.iter().any(|problem| problem.kind.topic == Topic::Encoding);
        self.model.evidence().map_or_else(is_guessed, |evidence| evidence.file.store.not_utf8().next().is_some())
    }

    pub fn check(&mut self, request: Ts<CheckRequest>) -> Outcome<Ts<Report>> {
        let mut report = self.judge(request.to_rust()?.try_into()?)?;
        self.keep_review(&mut report)?;
        self.report = Rc::new(report);
        to_js(&*self.report)
    }

    /// Does some of the work of a coming check. Returns whether there is more.
    pub fn examine(&mut self, request: Ts<CheckRequest>, milliseconds: f64) -> Outcome<bool> {
        let network = &self.model.network;
        let evidence = self.model.evidence();
        let deadline = js_sys::Date::now() + milliseconds;
        let options = CheckOptions::try_from(request.to_rust()?)?;
        let UnderWay { examiner, .. } = match &mut self.under_way {
            Some(begun) if begun.options.examines_as(&options) => begun,
            outdated => {
                let examiner = Examiner::new(network, evidence, &options)?;
                outdated.insert(UnderWay { options: options.clone(), examiner })
            }
        };
        while js_sys::Date::now() < deadline {
            if !examiner.advance(network, evidence, &options) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Checks the design alone. The latest full check stays as it is.
    pub fn design(&mut self, request: Ts<CheckRequest>) -> Outcome<Ts<Report>> {
        to_js(&self.judge(CheckOptions::try_from(request.to_rust()?)?.of_design()?)?)
    }

    pub fn statements(&self) -> Outcome<Vec<Ts<Statement>>> {
        list_to_js(&self.report.statements())
    }

    pub fn rules(&self) -> Outcome<Vec<Ts<RuleInfo>>> {
        let info = |&&Rule { name, severity, title, checks, why, mend, .. }| {
            to_js(&RuleInfo { name, severity, title, checks, why, mend })
        };
        Rule::all().iter().map(info).collect()
    }

    pub fn find(&self, key: &str) -> Outcome<f64> {
        Ok(self.model.find(key)? as f64)
    }

    pub fn sample(&self, id: f64, distance: f64, request: Ts<SampleRequest>) -> Outcome<Ts<Sample>> {
        to_js(&self.model.sample(id as u64, distance, request.to_rust()?.into())?)
    }

    pub fn locate(&self, id: f64, x: f64, y: f64, request: Ts<SampleRequest>) -> Outcome<Ts<Location>> {
        to_js(&self.model.locate(id as u64, x, y, request.to_rust()?.into())?)
    }

    pub fn distances(&self, id: f64, station: f64) -> Outcome<Vec<f64>> {
        Ok(self.model.distances(id as u64, station)?)
    }

    pub fn referents(&self, id: f64) -> Outcome<Vec<Ts<ReferentInfo>>> {
        list_to_js(&self.model.referents(id as u64)?)
    }

    #[wasm_bindgen(js_name = propertySets)]
    pub fn property_sets(&self, id: f64) -> Outcome<Vec<Ts<PropertySet>>> {
        list_to_js(self.model.property_sets(id as u64))
    }

    pub fn record(&self, id: f64) -> Option<String> {
        self.model.record(id as u64)
    }

    /// The line of the file on which a record starts.
    pub fn line(&self, id: f64) -> Option<u32> {
        let id = id as u64;
        let network = &self.model.network;
        let line = match self.model.evidence() {
            Some(evidence) => evidence.file.line(id),
            None => network.excerpt(id).map(|excerpt| excerpt.line),
        };
        line.or_else(|| network.objects.record(id).map(|(line, ..)| line))
    }

    /// Whether it has all that a repair needs.
    #[wasm_bindgen(js_name = isWhole)]
    pub fn is_whole(&self) -> bool {
        self.model.is_whole()
    }

    #[wasm_bindgen(js_name = formatStation)]
    pub fn format_station(&self, station: f64) -> String {
        self.model.format_station(station)
    }

    /// The open geometry errors that affect an export.
    pub fn warnings(&self, request: Ts<ExportRequest>) -> Outcome<Vec<String>> {
        let request = request.to_rust()?;
        Ok(self.model.warnings(request.kind.into(), &self.report, &self.export_options(request))?)
    }

    /// `snapshots` has a PNG, or no bytes, for each BCF topic.
    pub fn export(
        &self,
        request: Ts<ExportRequest>,
        snapshots: Vec<js_sys::Uint8Array>,
        remark: &js_sys::Function,
        warn: &js_sys::Function,
    ) -> Result<Vec<u8>, JsValue> {
        let request = request.to_rust().map_err(JsError::from)?;
        let kind = request.kind.into();
        let snapshots = snapshots.iter().map(js_sys::Uint8Array::to_vec).collect();
        let exported = self
            .model
            .export_with_remarks(kind, &self.report, &ExportOptions { snapshots, ..self.export_options(request) })
            .map_err(JsError::from)?;
        for sentence in exported.warnings {
            warn.call1(&JsValue::NULL, &sentence.into())?;
        }
        for sentence in exported.remarks {
            remark.call1(&JsValue::NULL, &sentence.into())?;
        }
        Ok(exported.bytes)
    }
}
