//! The review of a loaded file: accepting issues, signing, and restoring a saved review.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, to_js};
use crate::{Cause, Error, Report, Review, Reviewer, Summary};

/// A review that the user has opened, with the SHA-256 of the loaded file.
pub struct OpenedReview {
    review: Review,
    sha256: String,
}

/// The options that a review was made with, as JavaScript passes them to a check.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct ReviewedOptions {
    tolerance: f64,
    angle_tolerance: f64,
    ignore: Vec<String>,
    standard: Option<String>,
    standard_options: String,
    speed: Option<String>,
    deficiency_limit: Option<f64>,
}

impl Core {
    /// Gives the report of a new check what the user has accepted and signed so far.
    pub(super) fn keep_review(&self, report: &mut Report) -> Result<(), Error> {
        if let Some(OpenedReview { review, sha256 }) = &self.opened_review {
            self.model.apply_review(report, review, sha256)?;
        }
        if self.opened_review.is_some() || self.report.causes.iter().any(Cause::is_accepted) {
            let checked = self.model.as_checked();
            Review::of(checked, &self.report, "", "").restore(checked, report);
        }
        report.reviewer.clone_from(&self.report.reviewer);
        Ok(())
    }
}

#[wasm_bindgen]
impl Core {
    pub fn summary(&self) -> Outcome<Ts<Summary>> {
        to_js(&self.report.summary())
    }

    /// Accepts an issue with a reason. Without one the issue is open again.
    pub fn accept(&mut self, cause: usize, comment: Option<String>) -> Outcome {
        let found = Rc::make_mut(&mut self.report).causes.get_mut(cause);
        found.ok_or_else(|| JsError::new(&format!("There is no issue {cause}.")))?.comment = comment;
        Ok(())
    }

    pub fn sign(&mut self, reviewer: Ts<Reviewer>) -> Outcome {
        Rc::make_mut(&mut self.report).reviewer = Some(reviewer.to_rust()?);
        Ok(())
    }

    /// Checks again with a saved review's settings, and restores it. If that fails, nothing changes.
    #[wasm_bindgen(js_name = openReview)]
    pub fn open_review(&mut self, bytes: &[u8], sha256: String) -> Outcome<Ts<ReviewedOptions>> {
        let review = Review::from_json(bytes)?;
        let mut report = self.judge(review.options()?)?;
        self.model.apply_review(&mut report, &review, &sha256)?;
        let settings = review.settings();
        let options = to_js(&ReviewedOptions {
            tolerance: settings.tolerance,
            angle_tolerance: settings.angle_tolerance,
            ignore: settings.ignore.clone(),
            standard: settings.standard(),
            standard_options: settings.standard_options.clone(),
            speed: settings.speed.clone(),
            deficiency_limit: settings.deficiency_limit,
        });
        self.report = Rc::new(report);
        self.opened_review = Some(OpenedReview { review, sha256 });
        options
    }

    pub fn report(&self) -> Outcome<Ts<Report>> {
        to_js(&*self.report)
    }
}
