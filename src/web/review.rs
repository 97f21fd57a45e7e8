//! The review of a loaded file: accepting issues, signing, and restoring a saved review.

use std::rc::Rc;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::model::Core;
use super::values::{Outcome, to_js};
use crate::{Error, Report, Review, Reviewer, Summary};

/// What the user has accepted and signed, kept so that each new check of the file gets it back.
#[derive(Clone, Default)]
pub struct KeptReview {
    opened: Option<OpenedReview>,
    /// The acceptances after each round of edits, the oldest first. The latest alone would not do: while a speed is being
    /// typed, an accepted issue may vanish for one check and return in the next.
    rounds: Vec<Review>,
    /// Whether an issue was accepted or reopened since the last of `rounds`.
    is_edited: bool,
    reviewer: Option<Reviewer>,
}

/// A saved review that the user has opened, with the SHA-256 of the loaded file.
#[derive(Clone)]
struct OpenedReview {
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
    /// The review so far, with the edits of the current report as a round of their own.
    pub(super) fn review_so_far(&self) -> KeptReview {
        let mut kept = self.kept_review.clone();
        if std::mem::take(&mut kept.is_edited) {
            kept.rounds.push(Review::of(self.model.as_checked(), &self.report, "", ""));
        }
        kept
    }

    /// Gives the report of a new check what the user has accepted and signed so far.
    pub(super) fn keep_review(&mut self, report: &mut Report) -> Result<(), Error> {
        if self.kept_review.is_edited {
            self.kept_review = self.review_so_far();
        }
        if let Some(OpenedReview { review, sha256 }) = &self.kept_review.opened {
            self.model.apply_review(report, review, sha256)?;
        }
        for round in &self.kept_review.rounds {
            round.restore(self.model.as_checked(), report);
        }
        report.reviewer.clone_from(&self.kept_review.reviewer);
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
        self.kept_review.is_edited = true;
        Ok(())
    }

    pub fn sign(&mut self, reviewer: Ts<Reviewer>) -> Outcome {
        let reviewer = Some(reviewer.to_rust()?).filter(|reviewer| *reviewer != Reviewer::default());
        Rc::make_mut(&mut self.report).reviewer.clone_from(&reviewer);
        self.kept_review.reviewer = reviewer;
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
            speed: settings.speed.as_deref().map(|text| self.usable_speeds(text)),
            deficiency_limit: settings.deficiency_limit,
        });
        let opened = Some(OpenedReview { review, sha256 });
        self.kept_review = KeptReview { opened, reviewer: report.reviewer.clone(), ..KeptReview::default() };
        self.report = Rc::new(report);
        options
    }

    pub fn report(&self) -> Outcome<Ts<Report>> {
        to_js(&*self.report)
    }
}
