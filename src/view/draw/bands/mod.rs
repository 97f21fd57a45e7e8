//! Draws the station axis and the bands: the rows of figures and small diagrams under a profile or cant diagram.
//!
//! That diagram is the `Strip`, which maps distances to x. The bands are stacked under it, each drawn through a `Row`.

mod axis;
mod design;
mod differences;
mod elements;
mod ground;
mod rows;

use glam::DVec2;
use kurbo::Rect;

use crate::design::Quantity;
use crate::model::Alignment;
use crate::view::context::View;
use crate::view::draw::strip::Strip;
use crate::view::scene::{Ink, Item, Scene, Text, crisp};
use crate::view::state::Band;
use rows::Row;

/// A round station in view.
pub struct StationTick {
    distance: f64,
    label: String,
}

fn draw(view: &View, selected: &Alignment, strip: &Strip, stations: &[StationTick], scene: &mut Scene) {
    let mut area = Rect { y0: strip.area.y1, ..strip.area };
    for band in view.bands(strip.layer) {
        area = Rect { y0: area.y1, y1: area.y1 + band.height(), ..area };
        let bottom = crisp(area.y1);
        scene.line(Ink::OTHER.pen(1.0).faded(0.6), DVec2::new(4.0, bottom), DVec2::new(area.x1, bottom));
        draw_title(view, band, area, scene);
        let mut row = Row { view, strip, area, scene };
        match (band, view.alignment_in_bands()) {
            (Band::Station, _) => row.stations(stations),
            (Band::Plan, _) => view.curves(selected).plan.iter().for_each(|plan| elements::draw(&mut row, plan)),
            (Band::Ground, _) => row.ground_heights(selected, stations),
            (Band::Depth, _) => row.depths(selected, stations),
            (Band::Speed, _) => row.speeds(),
            (Band::Deficiency, _) => row.deficiencies(Quantity::Deficiency),
            (Band::Rate, _) => row.deficiencies(Quantity::DeficiencyRate),
            (Band::Sight, _) => row.sights(),
            (Band::Extent, _) => row.extents(),
            (Band::OffsetDifference | Band::HeightDifference | Band::CantDifference | Band::StationDifference, _) => {
                band.dimension().into_iter().for_each(|dimension| row.differences(dimension))
            }
            (Band::Height, Some(alignment)) => row.heights(alignment, stations),
            (Band::Gradient, Some(alignment)) => row.gradients(alignment),
            (Band::Cant, Some(alignment)) => row.cants(alignment),
            // Heights, gradients and cants are given only if the view shows one alignment's figures.
            (_, None) => {}
        }
    }
}

/// Writes the band's name and its unit in the left margin, and keeps its figures off them.
fn draw_title(view: &View, band: Band, area: Rect, scene: &mut Scene) {
    const LINE_HEIGHT: f64 = 12.0;
    let lines: Vec<&str> = band.title(view.format()).iter().copied().chain(view.band_unit(band)).collect();
    let first_y = area.center().y - LINE_HEIGHT * (lines.len() - 1) as f64 / 2.0;
    for (line, row) in lines.into_iter().zip(0..) {
        let text = Text::new(line.to_owned(), Ink::MUTED);
        let centre = DVec2::new(2.0 + text.size().x / 2.0, first_y + LINE_HEIGHT * f64::from(row));
        let text = text.centred(centre);
        scene.reserve(text.bounds.inflate(-2.0, -2.0));
        scene.foreground.push(Item::Text(text));
    }
}
