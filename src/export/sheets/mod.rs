//! Plan over profile at a stated scale, as one HTML file that prints a sheet to a page.

mod series;

use series::{Series, Sheet};

use super::html::{HEAD, list};
use super::options::{Export, ExportOptions};
use super::xml::escape;
use super::{svg, warnings};
use crate::check::{Caveats, Scope};
use crate::error::Error;
use crate::format::trimmed;
use crate::model::{Alignment, Layer};
use crate::view::{Fact, View};

pub fn write(view: View, options: &ExportOptions, caveats: &Caveats) -> Result<String, Error> {
    let [width, height] = options.paper.millimetres().to_array();
    let mut html = format!(
        "{HEAD}<style>\n@page {{ size: {width}mm {height}mm; margin: 0; }}\n\
         :root {{ --width: {width}mm; --height: {height}mm; }}\n{}</style>\n<title>Sheets: {}</title>\n",
        include_str!("sheets.css"),
        escape(&options.file_name)
    );
    let scope = warnings::scope(&view, Export::Sheets, options.alignment);
    for alignment in view.subjects() {
        let warnings = caveats.of(&Scope { alignments: vec![alignment], ..scope.clone() });
        let series = Series::new(view, alignment, options.paper, options.scale, &warnings)?;
        for (sheet, number) in series.sheets.iter().zip(1..) {
            let state = series.state(sheet);
            let view = View { state: &state, ..view };
            let plan = svg::drawing(&view, Layer::Plan, &warnings);
            let profile = svg::drawing(&view, Layer::Profile, &[]);
            let block = list(title_block(&view, alignment, &series, sheet, number, options));
            html += &format!(
                "<section><div style=\"width: {}px\">\n{plan}{profile}{block}</div></section>\n",
                series.width
            );
        }
    }
    Ok(html + "</html>\n")
}

fn title_block(
    view: &View,
    alignment: &Alignment,
    series: &Series,
    sheet: &Sheet,
    number: usize,
    options: &ExportOptions,
) -> [Fact; 8] {
    let format = view.format();
    let stationing = &alignment.stationing;
    let [from, to] =
        [stationing.station(sheet.from), stationing.station_before(sheet.to)].map(|station| format.station(station));
    let [across, up] = [series.scale, series.scale / series.exaggeration].map(|scale| trimmed(scale, 1));
    let verdict = view.report.statements().first().map(|statement| statement.summary.clone()).unwrap_or_default();
    let or_unnamed = |name: &str| if name.trim().is_empty() { "Not named".to_owned() } else { name.to_owned() };
    [
        ("Project", or_unnamed(&view.network.project)),
        ("Alignment", alignment.label()),
        ("Stations", format!("{from} to {to}")),
        ("Sheet", format!("{number} of {}", series.sheets.len())),
        (&format!("File, checked as a whole. {verdict}"), or_unnamed(&options.file_name)),
        (&format!("Coordinates; lengths in {}", format.symbol), view.reference_system()),
        (&format!("Scale on {}, printed at 100 %", options.paper.name()), format!("1:{across}, heights 1:{up}")),
        ("Date", options.timestamp()[..10].to_owned()),
    ]
    .map(|(name, value)| Fact { name: escape(name), value })
}
