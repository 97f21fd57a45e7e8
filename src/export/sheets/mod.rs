//! Plan over profile at a stated scale, as one HTML file that prints a sheet to a page.

mod series;

use series::{Series, Sheet};

use super::html::{HEAD, list};
use super::options::{Export, ExportOptions};
use super::xml::escape;
use super::{svg, warnings};
use crate::check::{Caveats, Scope};
use crate::error::Error;
use crate::format::{Format, trimmed};
use crate::model::{Alignment, Layer};
use crate::view::{Fact, View, fact};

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
    let scales = format!(
        "{} horizontal, {} vertical",
        scale_in_words(series.scale, format),
        scale_in_words(series.scale / series.exaggeration, format)
    );
    let result = view.report.statements().first().map(|statement| statement.summary.clone()).unwrap_or_default();
    let or_unnamed = |name: &str| if name.trim().is_empty() { "Not named".to_owned() } else { name.to_owned() };
    [
        fact("Project", or_unnamed(&view.network.project)),
        fact("Alignment", alignment.label()),
        fact("Stations", view.stations(alignment, sheet.span)),
        fact("Sheet", format!("{number} of {}", series.sheets.len())),
        fact(&format!("File (result for the whole file). {result}"), or_unnamed(&options.file_name)),
        fact(&format!("Coordinate system (lengths in {})", format.symbol), view.reference_system()),
        fact(&format!("Scale on {}, printed at 100 %", options.paper.name()), scales),
        fact("Date", options.date()),
    ]
}

/// Such as 1:1000, or 1" = 100' in feet.
fn scale_in_words(denominator: f64, format: Format) -> String {
    const INCHES_IN_A_FOOT: f64 = 12.0;
    if format.is_imperial() {
        format!("1\" = {}'", trimmed(denominator / INCHES_IN_A_FOOT, 2))
    } else {
        format!("1:{}", trimmed(denominator, 1))
    }
}
