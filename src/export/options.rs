//! What to export, and how.

use glam::DVec2;
use rawzip::time::UtcDateTime;

use crate::compare::Comparison;
use crate::format::Angles;
use crate::model::Layer;
use crate::request::SampleOptions;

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
    /// BCF 2.1: a topic for each finding, or for each issue.
    Bcf,
    /// SVG: one view.
    Drawing(Layer),
    /// HTML: the result, the review, the issues with their close-ups, and the drawings, in one printable file.
    Report,
    /// IFC4X3_ADD2: the alignments alone, as a new file.
    Ifc,
    /// CSV: a surveyor's table, rounded, with offsets and the reference system.
    Stakeout,
    /// DXF: the plan, its stations and findings, and the line in space.
    Dxf,
    /// HTML: plan over profile, true to scale, a sheet to a page.
    Sheets,
    /// CSV: each element with its values, limits and permitted speed. The report must be of a check with a standard.
    Design,
    /// LandXML 1.2, in map coordinates.
    LandXml,
    /// CSV: the comparison that the options hold.
    Differences,
    /// CSV: every product with a linear placement, and every referent. By default it is of all alignments.
    Objects,
    /// JSON: the accepted issues, the reviewer and the settings, as [`crate::Review`] reads them. It needs `sha256`.
    Review,
    /// GeoJSON: each alignment as a line, and the issues as points. It needs a coordinate system with an EPSG code.
    GeoJson,
    /// KML: the same, for Google Earth.
    Kml,
}

/// The size of sheets, in landscape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Paper {
    /// 420 × 297 mm
    #[default]
    A3,
    /// 297 × 210 mm
    A4,
    /// 17 × 11 in
    Tabloid,
    /// 11 × 8.5 in
    Letter,
}

impl Paper {
    pub(super) fn millimetres(self) -> DVec2 {
        match self {
            Self::Tabloid => DVec2::new(431.8, 279.4),
            Self::Letter => DVec2::new(279.4, 215.9),
            Self::A3 => DVec2::new(420.0, 297.0),
            Self::A4 => DVec2::new(297.0, 210.0),
        }
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Tabloid => "11 × 17 in",
            Self::Letter => "8.5 × 11 in",
            Self::A3 => "A3",
            Self::A4 => "A4",
        }
    }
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

/// What gets a topic in BCF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Topics {
    /// Each finding.
    #[default]
    Findings,
    /// Each issue, so that the counts are those of the result.
    Issues,
}

/// The texts that a user may put in the title block of sheets. An empty text counts as none.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Deserialize, tsify::Tsify), serde(default, rename_all = "camelCase"))]
#[non_exhaustive]
pub struct TitleBlock {
    /// By default the file's project.
    pub project: Option<String>,
    /// By default the alignment's name.
    pub title: Option<String>,
    /// The drawing number.
    pub number: Option<String>,
    /// The revision of the drawing, such as "B".
    pub revision: Option<String>,
    /// Who made the drawing.
    pub drawn_by: Option<String>,
    /// Who checked it.
    pub checked_by: Option<String>,
}

/// A file, and what it lacks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exported {
    /// The file.
    pub bytes: Vec<u8>,
    /// A sentence for each thing that it could not carry over.
    pub remarks: Vec<String>,
    /// A sentence for each open geometry error that affects it. The file states them too.
    pub warnings: Vec<String>,
}

/// How to export.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ExportOptions {
    /// The id of the alignment, for tables and drawings. The first is the default; for DXF, all are.
    pub alignment: Option<u64>,
    /// The description and the coordinates to use.
    pub sample: SampleOptions,
    /// The interval of stations in a setting-out or stakeout table and in DXF, in the unit of the export.
    pub step: f64,
    /// Feet or metres. By default tables are in metres, and drawings follow the file.
    pub feet: Option<bool>,
    /// For a stakeout table: further points beside each station, positive to the left, in the table's unit.
    pub offsets: Vec<f64>,
    /// For a stakeout table: the distance at which it starts, in metres. By default the start of the alignment.
    pub from: Option<f64>,
    /// For a stakeout table: the distance at which it ends, in metres. By default the end of the alignment.
    pub to: Option<f64>,
    /// For a stakeout table: a decimal comma, and semicolons between the cells.
    pub decimal_comma: bool,
    /// For the bearings of a stakeout table, and of sheets in metres.
    pub angles: Angles,
    /// Gradients of drawings and of a stakeout table in ‰, and not in %.
    pub per_mille: bool,
    /// For sheets.
    pub paper: Paper,
    /// For sheets: 1000 is 1:1000. By default it suits the line's length.
    pub scale: Option<f64>,
    /// For sheets.
    pub title_block: TitleBlock,
    /// For IFC.
    pub horizontal: Horizontals,
    /// For BCF.
    pub topics: Topics,
    /// For the report: also a table of every element's design values, which may run to many pages.
    pub element_tables: bool,
    /// The name by which BCF and the report refer to the IFC file.
    pub file_name: String,
    /// The date of BCF topics and of the report, in seconds since 1970.
    pub unix_time: i64,
    /// The file's fingerprint, for the report; see [`crate::sha256`].
    pub sha256: Option<String>,
    /// With the second file's name. The report and the drawings then have it too.
    pub comparison: Option<(String, Comparison)>,
    /// For each BCF topic, a PNG of its location. Empty or absent where there is none.
    pub(crate) snapshots: Vec<Vec<u8>>,
}

impl ExportOptions {
    /// Such as 2026-01-31, in UTC.
    pub(super) fn date(&self) -> String {
        let time = UtcDateTime::from_unix(self.unix_time);
        format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day())
    }

    /// Such as 12:00:00, in UTC.
    pub(super) fn time_of_day(&self) -> String {
        let time = UtcDateTime::from_unix(self.unix_time);
        format!("{:02}:{:02}:{:02}", time.hour(), time.minute(), time.second())
    }

    /// Such as 2026-01-31T12:00:00Z.
    pub(super) fn timestamp(&self) -> String {
        format!("{}T{}Z", self.date(), self.time_of_day())
    }
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            alignment: None,
            sample: SampleOptions::default(),
            step: 20.0,
            feet: None,
            offsets: Vec::new(),
            from: None,
            to: None,
            decimal_comma: false,
            angles: Angles::Degrees,
            per_mille: false,
            paper: Paper::A3,
            scale: None,
            title_block: TitleBlock::default(),
            horizontal: Horizontals::Shared,
            topics: Topics::Findings,
            element_tables: false,
            file_name: String::new(),
            unix_time: 0,
            sha256: None,
            comparison: None,
            snapshots: Vec::new(),
        }
    }
}
