//! `--review`, and the check that the flags ask for together with it.

use std::fs::File;
use std::path::{Path, PathBuf};

use chainage::{CheckOptions, Model, Report, Review};
use clap::Args;
use serde_json::Value;

use super::{Strictness, Terms};
use crate::Outcome;
use crate::input::read_at_most;

/// More than any review may have, so that the library says why it is refused.
const MOST_BYTES: u64 = 51_000_000;

#[derive(Args)]
pub struct CheckFlags {
    #[command(flatten)]
    strictness: Strictness,
    #[command(flatten)]
    terms: Terms,
    /// A review file, saved in the viewer or by `export review`. Its accepted issues no longer fail the check. Its
    /// tolerances, standard and speeds apply unless you give others. For a later revision of the reviewed file, it
    /// shows which issues are resolved, remaining or new
    #[arg(long, value_name = "FILE.json")]
    review: Option<PathBuf>,
}

/// The options of a check, and the review to restore on its report.
pub struct Checker {
    pub options: CheckOptions,
    review: Option<Review>,
}

impl CheckFlags {
    /// Fails on a bad review, standard, rule or tolerance, before any delivery is read.
    pub fn checker(&self) -> Outcome<Checker> {
        let review = self.review.as_deref().map(read_review).transpose()?;
        let saved = review.as_ref().map(Review::options).transpose()?.unwrap_or_default();
        Ok(Checker { options: self.terms.added_to(self.strictness.added_to(saved)?)?, review })
    }

    /// The files that these flags read, which no output may replace.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        self.terms.standard.as_deref().map(Path::new).into_iter().chain(self.review.as_deref())
    }
}

/// Whether the file is a review with an accepted issue or with details of the reviewer. No export can recreate those.
pub fn holds_reviewers_work(path: &Path) -> bool {
    // Reading a pipe or a terminal would wait for input.
    if !path.is_file() {
        return false;
    }
    let Ok(bytes) = read_at_most(path, MOST_BYTES) else { return false };
    let text = String::from_utf8_lossy(&bytes);
    let Ok(json) = serde_json::from_str::<Value>(text.trim_start_matches('\u{feff}')) else { return false };
    let mut issues = json["issues"].as_array().into_iter().flatten();
    let mut reviewer_fields = json["reviewer"].as_object().into_iter().flat_map(|reviewer| reviewer.values());
    let has_acceptance = issues.any(|issue| issue["accepted"].is_string());
    let has_reviewer = reviewer_fields.any(|field| field.as_str().is_some_and(|text| !text.is_empty()));
    json["format"] == "chainage-review" && (has_acceptance || has_reviewer)
}

fn read_review(path: &Path) -> Outcome<Review> {
    let bytes = read_at_most(path, MOST_BYTES)?;
    Ok(Review::from_json(&bytes).map_err(|error| format!("{}: {error}", path.display()))?)
}

/// None for a pipe, which cannot be read a second time.
pub fn sha256_of(path: &Path) -> Outcome<Option<String>> {
    Ok(if path.is_file() { Some(chainage::sha256(File::open(path)?)?) } else { None })
}

impl Checker {
    /// `path` is the file that the model was read from.
    pub fn restore_review(&self, model: &Model, path: &Path, report: &mut Report) -> Outcome {
        let Some(review) = &self.review else { return Ok(()) };
        let sha256 = sha256_of(path)?
            .ok_or("With --review the checked file cannot be a pipe, because it is read twice. Give its path.")?;
        Ok(model.apply_review(report, review, &sha256)?)
    }
}
