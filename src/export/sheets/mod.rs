//! Plan over profile at a stated scale, as one HTML file that prints a sheet to a page.

mod bands;
mod figures;
mod series;
mod title_block;

use bands::Band;
use figures::Figures;
use series::{Series, Sheet};

use super::html::HEAD;
use super::options::{Export, ExportOptions};
use super::xml::escape;
use super::{svg, warnings};
use crate::check::{Caveats, Scope};
use crate::error::Error;
use crate::model::{Alignment, Layer, Span};
use crate::view::{Banner, View};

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
        let figures = Figures::of(&view, alignment, options.angles);
        let bands_height = figures.iter().map(|figures| bands::height(figures.subject)).sum();
        let series = Series::new(view, alignment, options, &warnings, bands_height)?;
        let printer = Printer { view, alignment, series: &series, figures: &figures, warnings: &warnings, options };
        html.extend(series.sheets.iter().zip(1..).map(|(sheet, number)| printer.pages(sheet, number)));
    }
    Ok(html + "</html>\n")
}

/// Writes the sheets of one alignment.
struct Printer<'a> {
    view: View<'a>,
    alignment: &'a Alignment,
    series: &'a Series,
    figures: &'a [Figures],
    warnings: &'a [String],
    options: &'a ExportOptions,
}

impl Printer<'_> {
    /// A sheet, and the lists of the figures that its bands have no room for.
    fn pages(&self, sheet: &Sheet, number: usize) -> String {
        let Self { alignment, series, .. } = *self;
        let state = series.state(sheet);
        let view = View { state: &state, ..self.view };
        let page = |drawings: String, number: String| {
            let block = title_block::html(&view, alignment, series, sheet, &number, self.options);
            format!("<section><div style=\"width: {}px\">\n{drawings}{block}</div></section>\n", series.size.x)
        };
        let banner = || Banner::new(self.warnings, series.size.x);

        // A profile may reach beyond the plan. The first and the last sheet state the PVIs there.
        let from = if number == 1 { f64::MIN } else { sheet.span.from };
        let to = if number == series.sheets.len() { f64::MAX } else { sheet.span.to };
        let bands: Vec<Band> = (self.figures.iter())
            .map(|figures| Band::new(&view, figures.subject, figures.within(Span::new(from, to))))
            .collect();

        let mut plan = view.scene(Layer::Plan);
        bands.iter().for_each(|band| band.label_plan(alignment, &mut plan));
        let mut drawings = svg::scene(&banner().above(plan), &svg::title(&view, Layer::Plan));
        drawings += &svg::drawing(&view, Layer::Profile, &[]);
        drawings.extend(bands.iter().map(|band| svg::scene(&band.scene(), &band.heading())));
        let mut html = page(drawings, number.to_string());

        let lists = bands.iter().flat_map(|band| {
            band.list_pages(series.size).into_iter().map(|list| svg::scene(&banner().above(list), &band.heading()))
        });
        html.extend(lists.zip(1..).map(|(list, part)| page(list, format!("{number}.{part}"))));
        html
    }
}
