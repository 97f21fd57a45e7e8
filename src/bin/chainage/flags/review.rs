//! `--review`, and the check that the flags ask for together with it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use chainage::{CheckOptions, Model, Report, Review};
use clap::Args;

use super::{Strictness, Terms};
use crate::Outcome;

/// More than any review may have, so that the library says why it is refused.
const MOST_BYTES: u64 = 51_000_000;

#[derive(Args)]
pub struct CheckFlags {
    #[command(flatten)]
    strictness: Strictness,
    #[command(flatten)]
    terms: Terms,
    /// A saved review. It restores the accepted issues, the decision, and any settings that no flag gives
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

fn read_review(path: &Path) -> Outcome<Review> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
    read.map_err(|error| format!("{}: {}", path.display(), error.kind()))?;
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
        let sha256 = sha256_of(path)?.ok_or("--review needs a file and not a pipe, to compute its SHA-256.")?;
        Ok(model.apply_review(report, review, &sha256)?)
    }
}
