//! Results to hand on: tables as CSV, findings as CSV and BCF, drawings as SVG, and a report.

mod bcf;
mod csv;
mod report;
mod svg;
mod tables;
mod zip;

use crate::model::{Layer, printable};
use crate::view::{Settings, Shown, State, View};
use crate::{Error, Model, Report, SampleOptions, Source};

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
    /// The name by which BCF and the report refer to the IFC file.
    pub file_name: String,
    /// The date of BCF topics, in seconds since 1970.
    pub unix_time: i64,
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            alignment: None,
            sample: SampleOptions::default(),
            step: 20.0,
            feet: None,
            file_name: String::new(),
            unix_time: 0,
        }
    }
}

impl Model {
    /// The bytes of a file. `report` gives the findings to list or mark.
    pub fn export(&self, what: Export, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
        let shown = match options.sample.source {
            Source::Auto => Shown::Preferred,
            Source::Layout => Shown::Layout,
            Source::Geometry => Shown::Geometry,
        };
        let is_table = matches!(what, Export::SettingOut | Export::Segments(_));
        let feet = options.feet.or(is_table.then_some(false));
        let mut state = State::default();
        state.settings = Settings { feet, shown, map: options.sample.map, stands_alone: true, ..Settings::default() };
        state.set_findings(&self.network, &report.findings);
        if is_table || matches!(what, Export::Drawing(_)) {
            let id = options.alignment.or(self.network.alignments.first().map(|own| own.id)).unwrap_or(0);
            self.target(id, options.sample)?;
            state.selected = self.network.index[&id];
            fit(self, &mut state, options.alignment.is_none());
        }
        let view = View { network: &self.network, findings: &report.findings, state: &state };
        Ok(match what {
            Export::SettingOut => tables::setting_out(&view, options.step)?,
            Export::Segments(layer) => tables::segments(&view, layer)?,
            Export::Findings => tables::findings(&view),
            Export::Bcf => bcf::write(self, report, options)?,
            Export::Drawing(layer) => svg::drawing(&view, layer).into_bytes(),
            Export::Report => report::write(self, report, state, &options.file_name).into_bytes(),
        })
    }
}

#[cfg(feature = "web")]
pub use svg::drawing;

fn fit(model: &Model, state: &mut State, is_all: bool) {
    let view = View { network: &model.network, findings: &[], state };
    state.camera = view.fit_strips(view.fit_plan(is_all));
}

/// Text from a file, as text in XML or HTML.
fn escape(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
