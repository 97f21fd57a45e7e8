//! Writes the exports: tables as CSV, issues as CSV and BCF, drawings as SVG, DXF and sheets, and a report.

mod along;
mod bcf;
mod chords;
mod csv;
mod design;
mod differences;
mod dxf;
mod gis;
mod html;
mod ifc;
mod landxml;
mod options;
mod points;
mod report;
mod review;
mod sheets;
mod source;
mod stakeout;
#[cfg(any(test, feature = "web"))]
mod stakeout_table;
mod svg;
mod tables;
mod warnings;
mod xml;
mod zip;

pub use along::located;
pub use options::{Export, ExportOptions, Exported, Horizontals, Paper, TitleBlock, Topics};
#[cfg(feature = "web")]
pub use stakeout_table::StakeoutTable;
#[cfg(feature = "web")]
pub use svg::drawing;
#[cfg(feature = "web")]
pub use warnings::scope;
pub use warnings::scope_of_points;

use crate::check::{Caveats, Checked, Report};
use crate::compare::Comparison;
use crate::error::Error;
use crate::ifc::Evidence;
use crate::model::{Network, Source};
use crate::view::{Lines, Settings, Shown, State, View};

/// The state of the view that an export is made from: its description, units, bands and selected alignment.
fn state(network: &Network, what: Export, report: &Report, options: &ExportOptions) -> Result<State, Error> {
    let shown = match options.sample.source {
        Source::Auto => Shown::Preferred,
        Source::Layout => Shown::Layout,
        Source::Geometry => Shown::Geometry,
    };
    let is_table = matches!(what, Export::SettingOut | Export::Segments(_) | Export::Objects);
    let feet = options.feet.or(is_table.then_some(false));
    let mut state = State::default();
    state.settings = Settings { feet, shown, map: options.sample.map, is_for_export: true, ..state.settings };
    state.settings.per_mille = options.per_mille;
    state.settings.bands.retain(|band| what != Export::Sheets || !band.is_of_design());
    state.set_report(network, report);
    if let Some((other_name, comparison)) = options.comparison.as_ref().filter(|_| what != Export::Sheets) {
        let file_names = [options.file_name.clone(), other_name.clone()];
        state.comparison = Some(Comparison { file_names, ..comparison.clone() }.into());
    }
    if what == Export::Objects && options.alignment.is_none() {
        network.conversion(options.sample)?;
    } else if is_table || matches!(what, Export::Drawing(_) | Export::Stakeout | Export::Dxf | Export::Sheets) {
        let id = options.alignment.or(network.alignments.first().map(|alignment| alignment.id)).unwrap_or(0);
        network.target(id, options.sample)?;
        state.selected = network.index[&id];
    }
    if matches!(what, Export::Drawing(_)) {
        state.fit(network, if options.alignment.is_none() { Lines::All } else { Lines::Selected });
    }
    Ok(state)
}

/// The open geometry errors that affect an export.
pub fn warnings(
    network: &Network,
    source: Option<&Evidence>,
    what: Export,
    report: &Report,
    options: &ExportOptions,
) -> Result<Vec<String>, Error> {
    let view = View { network, report, state: &state(network, what, report, options)? };
    Ok(warnings::of_export(&view, &Caveats::new(network, source, report)?, what, options))
}

/// The bytes of a file. `report` gives the findings to list or mark.
pub fn write(
    network: &Network,
    source: Option<&Evidence>,
    what: Export,
    report: &Report,
    options: &ExportOptions,
) -> Result<Exported, Error> {
    let view = View { network, report, state: &state(network, what, report, options)? };
    let caveats = Caveats::new(network, source, report)?;
    let warnings = warnings::of_export(&view, &caveats, what, options);
    let bytes = match what {
        Export::Ifc | Export::LandXml => {
            let chosen = source::choose(network, &caveats, options.sample.source);
            let network = chosen.as_ref().map_or(network, |chosen| &chosen.network);
            let mut exported = match what {
                Export::Ifc => ifc::write(network, source, options, warnings)?,
                _ => landxml::write(network, options, &caveats, warnings)?,
            };
            exported.remarks.extend(chosen.into_iter().flat_map(|chosen| chosen.remarks));
            exported.remarks.extend(view.network.conflict_of_heights().into_iter().chain(report.doubts_of_position()));
            return Ok(exported);
        }
        Export::Differences => {
            let comparison = view.compared().ok_or_else(|| {
                Error::new("The table of differences needs two files. Choose a file to compare with.")
            })?;
            differences::table(comparison, network.format(), &warnings)
        }
        Export::GeoJson | Export::Kml => {
            let features = gis::Features::of(&view, options)?;
            let bytes = match what {
                Export::GeoJson => gis::geojson::write(&features, report, &warnings),
                _ => gis::kml::write(&features, &options.file_name, &warnings),
            };
            return Ok(Exported { bytes, remarks: features.remarks, warnings });
        }
        Export::Dxf => return dxf::write(&view, options, warnings),
        Export::Design => design::table(&view, options.alignment, &warnings)?,
        Export::Objects => along::objects(&view, options.alignment, &warnings),
        Export::Stakeout => stakeout::write(&view, options, &warnings)?,
        Export::Sheets => sheets::write(view, options, &caveats)?.into_bytes(),
        Export::SettingOut => tables::setting_out(&view, options.step, &warnings)?,
        Export::Segments(layer) => tables::segments(&view, layer, &warnings)?,
        Export::Findings => tables::findings(&view),
        Export::Bcf => bcf::write(network, report, options)?,
        Export::Review => {
            review::write(Checked { network, records: source.map(|source| &source.file) }, report, options)?
        }
        Export::Drawing(layer) => svg::drawing(&view, layer, &warnings).into_bytes(),
        Export::Report => {
            let is_listed_already = options.comparison.is_none() && caveats.are_in_report();
            report::write(view, options, if is_listed_already { &[] } else { &warnings }).into_bytes()
        }
    };
    Ok(Exported { bytes, remarks: Vec::new(), warnings })
}
