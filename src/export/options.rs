//! What to export, and how.

use rawzip::time::UtcDateTime;

use crate::model::{Layer, SampleOptions};

/// What to export.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Export {
    /// CSV: a point at each round station and at every tangent point.
    SettingOut,
    /// CSV: the segments of one layout.
    Segments(Layer),
    /// CSV: the findings.
    Findings,
    /// BCF 2.1: a topic for each finding.
    Bcf,
    /// SVG: one view.
    Drawing(Layer),
    /// HTML: summary, drawings and findings in one printable file.
    Report,
    /// IFC4X3_ADD2: the alignments alone, as a new file.
    Ifc,
}

/// How a new IFC file holds alignments that have the same plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
pub enum Horizontals {
    /// As the children of one parent, on one layout and one base curve.
    #[default]
    Shared,
    /// Each with a copy of its own, for programs that cannot read that.
    Separate,
}

/// A file, and what it lacks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exported {
    /// The file.
    pub bytes: Vec<u8>,
    /// A sentence for each thing that it could not carry over.
    pub remarks: Vec<String>,
}

/// How to export.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The id of the alignment, for tables and drawings. The first is the default.
    pub alignment: Option<u64>,
    /// The description and the coordinates to use.
    pub sample: SampleOptions,
    /// The interval of a setting-out table, in the unit of the table.
    pub step: f64,
    /// Feet or metres. By default tables are in metres, and drawings follow the file.
    pub feet: Option<bool>,
    /// For IFC.
    pub horizontal: Horizontals,
    /// The name by which BCF and the report refer to the IFC file.
    pub file_name: String,
    /// The date of BCF topics and of the report, in seconds since 1970.
    pub unix_time: i64,
    /// The file's fingerprint, for the report; see [`crate::sha256`].
    pub sha256: Option<String>,
    /// For each finding, a PNG of its place for its BCF topic. Empty or absent where there is none.
    pub(crate) snapshots: Vec<Vec<u8>>,
}

impl ExportOptions {
    /// Such as 2026-01-31T12:00:00Z.
    pub(super) fn timestamp(&self) -> String {
        let time = UtcDateTime::from_unix(self.unix_time);
        let date = format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day());
        format!("{date}T{:02}:{:02}:{:02}Z", time.hour(), time.minute(), time.second())
    }
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            alignment: None,
            sample: SampleOptions::default(),
            step: 20.0,
            feet: None,
            horizontal: Horizontals::Shared,
            file_name: String::new(),
            unix_time: 0,
            sha256: None,
            snapshots: Vec::new(),
        }
    }
}
