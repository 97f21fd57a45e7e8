//! Opens the files that a command names.

use std::path::Path;

use chainage::{Aspect, CheckOptions, Finding, Model, Rule, Severity};
use indicatif::{ProgressBar, ProgressStyle};

use crate::Outcome;

/// Bytes. A smaller file is read before a bar could be seen.
const LARGE: u64 = 200_000_000;

/// The rules that say what reading has lost or assumed.
const OF_READING: [&str; 6] =
    ["element-end", "broken-record", "unit-suspect", "segment-parameters", "referent-position", "not-read"];

pub struct Reader {
    pub encoding: Option<String>,
}

impl Reader {
    pub fn read(&self, path: &Path) -> Result<Model, chainage::Error> {
        let mut bar = None;
        let model = Model::open_with_progress(path, |done, size| {
            if size > LARGE {
                let style = || ProgressStyle::with_template("{bar:40} {decimal_bytes} of {decimal_total_bytes}");
                let new =
                    || ProgressBar::new(size).with_style(style().unwrap_or_else(|_| ProgressStyle::default_bar()));
                bar.get_or_insert_with(new).set_position(done);
            }
        });
        bar.inspect(ProgressBar::finish_and_clear);
        match &self.encoding {
            Some(label) => model?.with_encoding(label),
            None => model,
        }
    }

    /// As `read`, with the path in the error.
    pub fn open(&self, path: &Path) -> Outcome<Model> {
        self.read(path).map_err(|error| format!("{}: {error}", path.display()).into())
    }
}

/// Numbers from a file that could be read only in part must not pass without a word.
pub fn warn_of_misreading(model: &Model, is_on_map: bool) -> Outcome {
    let is_wanted = |rule: &str| OF_READING.contains(&rule) || is_on_map && rule == "map-conversion";
    let mut options = CheckOptions::default();
    options.ignore = Rule::all().iter().filter(|rule| !is_wanted(rule.name)).map(|rule| rule.name.to_owned()).collect();
    let matters = |own: &&Finding| {
        own.severity == Severity::Error || own.severity == Severity::Warning && own.aspect == Aspect::Line
    };
    if let Some(first) = model.check(&options)?.findings.iter().find(matters) {
        eprintln!("warning: {} `chainage check` lists all findings.", first.message);
    }
    Ok(())
}
