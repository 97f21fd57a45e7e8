//! Opens the files that a command names.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chainage::Model;
use indicatif::{ProgressBar, ProgressStyle};

use crate::Outcome;

/// Bytes. A smaller file is read before a bar could be seen.
const LARGE: u64 = 200_000_000;

pub struct Reader {
    /// The value of `--encoding`.
    pub encoding: Option<String>,
    /// The value of `--crs`.
    pub crs: Option<String>,
}

impl Reader {
    /// Shows a progress bar while a large file is read.
    pub fn read(&self, path: &Path) -> Result<Model, chainage::Error> {
        let mut bar = None;
        let model = Model::open_with_progress(path, |done, size| {
            if size > LARGE {
                bar.get_or_insert_with(|| progress_bar(size)).set_position(done);
            }
        });
        bar.inspect(ProgressBar::finish_and_clear);
        let mut model = match &self.encoding {
            Some(label) => model?.with_encoding(label)?,
            None => model?,
        };
        if let Some(code) = &self.crs {
            model.set_crs(code)?;
        }
        Ok(model)
    }

    /// As `read`, with the path in the error.
    pub fn open(&self, path: &Path) -> Outcome<Model> {
        self.read(path).map_err(|error| format!("{}: {error}", path.display()).into())
    }
}

fn progress_bar(size: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {decimal_bytes} of {decimal_total_bytes}");
    ProgressBar::new(size).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// The start of a file, up to `limit` bytes. The error names the path.
pub fn read_at_most(path: &Path, limit: u64) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes));
    read.map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(bytes)
}

/// A file's name without its folder.
pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
