//! The rows of figures under a longitudinal section.

mod design;
mod differences;
mod elements;
mod rows;

use glam::DVec2;
use kurbo::Rect;

use super::context::View;
use super::scene::{Ink, Item, Scene, Text, crisp};
use super::state::Band;
use super::strip::Strip;
use crate::design::Quantity;
use crate::model::{Alignment, Layer};

/// Pixels that the bands leave to the drawing above them, with its caption.
const LEAST_DRAWING: f64 = 110.0;

/// The order in which they give way.
const DISPENSABLE: [Band; 13] = [
    Band::Cant,
    Band::Height,
    Band::Gradient,
    Band::Plan,
    Band::Rate,
    Band::Deficiency,
    Band::Sight,
    Band::Speed,
    Band::Count,
    Band::Extent,
    Band::Roll,
    Band::Rise,
    Band::Sideways,
];

impl<'a> View<'a> {
    /// The alignment whose heights and cant the bands give.
    fn banded(&self) -> Option<&'a Alignment> {
        self.stressed(&self.visible()).filter(|_| self.pair().is_none()).map(|own| own.alignment)
    }

    /// Those that the user wants, that have something to say and that there is room for.
    pub fn bands(&self, layer: Layer) -> Vec<Band> {
        let (state, curves) = (self.state, self.banded().map(|own| self.curves(own)));
        let is_alone = state.settings.stands_alone || !state.shows_profile;
        let pairs = self.compared_pairs();
        let has_content = |band: &Band| match band {
            Band::Station => true,
            Band::Plan => {
                (layer == Layer::Profile || is_alone)
                    && self.selected().is_some_and(|own| self.curves(own).plan.is_some())
            }
            _ if layer == Layer::Cant => false,
            Band::Speed | Band::Deficiency | Band::Rate | Band::Sight => self.has_design_band(*band),
            Band::Sideways | Band::Rise | Band::Roll | Band::Count | Band::Extent => {
                band.dimension().is_some_and(|dimension| pairs.iter().any(|own| own.1.differs_in(dimension)))
            }
            Band::Cant => curves.is_some_and(|own| own.cant.is_some()),
            Band::Height | Band::Gradient => curves.is_some_and(|own| own.profile.is_some()),
        };
        let mut bands: Vec<Band> = Band::ALL
            .into_iter()
            .filter(|own| own.dimension().is_some() || state.settings.bands.contains(own))
            .filter(has_content)
            .collect();
        for dispensable in DISPENSABLE {
            if state.sizes[layer as usize].y - bands.iter().map(|own| own.height()).sum::<f64>() < LEAST_DRAWING {
                bands.retain(|own| *own != dispensable);
            }
        }
        bands
    }
}

/// `stations` are the round ones in view, each with its distance.
pub fn draw(view: &View, selected: &Alignment, strip: &Strip, stations: &[(f64, String)], scene: &mut Scene) {
    let mut area = Rect { y0: strip.area.y1, ..strip.area };
    for band in view.bands(strip.layer) {
        area = Rect { y0: area.y1, y1: area.y1 + band.height(), ..area };
        let rule = crisp(area.y1);
        scene.line(Ink::OTHER.pen(1.0).faded(0.6), DVec2::new(4.0, rule), DVec2::new(area.x1, rule));
        let mut row = rows::Row { view, strip, area, scene };
        match (band, view.banded()) {
            (Band::Station, _) => row.stations(stations),
            (Band::Plan, _) => view.curves(selected).plan.iter().for_each(|plan| elements::draw(&mut row, plan)),
            (Band::Speed, _) => row.speeds(),
            (Band::Deficiency, _) => row.deficiencies(Quantity::Deficiency),
            (Band::Rate, _) => row.deficiencies(Quantity::DeficiencyRate),
            (Band::Sight, _) => row.sights(),
            (Band::Extent, _) => row.extents(),
            (Band::Sideways | Band::Rise | Band::Roll | Band::Count, _) => {
                band.dimension().into_iter().for_each(|own| row.differences(own))
            }
            (Band::Height, Some(own)) => row.heights(own, stations),
            (Band::Gradient, Some(own)) => row.gradients(own),
            (Band::Cant, Some(own)) => row.cants(own),
            (_, None) => {}
        }
        let lines: Vec<_> = [band.title()].into_iter().chain(view.band_unit(band)).collect();
        for (line, rank) in lines.iter().zip(0..) {
            let title = Text::new((*line).to_owned(), Ink::MUTED);
            let y = area.center().y + 12.0 * (f64::from(rank) - (lines.len() - 1) as f64 / 2.0);
            let centre = DVec2::new(2.0 + title.size().x / 2.0, y);
            scene.foreground.push(Item::Text(title.centred(centre)));
        }
    }
}
