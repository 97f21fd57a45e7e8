//! One band as it is drawn, and the bands that hold only figures: stations, heights, gradients and cants.
//!
//! A band is a row under the profile or the cant diagram. That diagram is the `Strip`, which maps distances to x for
//! its bands too. `area` is the band's rectangle, in pixels.

use glam::DVec2;
use kurbo::Rect;

use super::StationTick;
use crate::model::{Alignment, Chain, Form, Segment, Span};
use crate::view::context::View;
use crate::view::draw::strip::Strip;
use crate::view::scene::{Ink, Scene, Text, crisp};

/// Pixels that a figure may reach into the margin that holds the title.
const MARGIN_OVERLAP: f64 = 15.0;
/// Pixels. A narrower segment gets no dividers and no figures.
const NARROWEST_CELL: f64 = 20.0;
/// No screen has room for more.
const MOST_CELLS: usize = 600;

/// One band, as it is being drawn.
pub struct Row<'a> {
    pub view: &'a View<'a>,
    pub strip: &'a Strip,
    pub area: Rect,
    pub scene: &'a mut Scene,
}

impl Row<'_> {
    /// A figure that would reach the band's title is left out.
    pub fn write_at(&mut self, distance: f64, caption: String) {
        let text =
            Text::new(caption, Ink::TEXT).centred(DVec2::new(self.strip.x(distance), self.area.center().y + 1.0));
        if text.bounds.x0 > self.area.x0 - MARGIN_OVERLAP {
            self.scene.label(text);
        }
    }

    /// The first of the captions that fits the part of a stretch that is in view.
    pub fn write_within(&mut self, span: Span, y: f64, ink: Ink, captions: Vec<String>) {
        let Some(cell) = self.strip.between(span.from, span.to) else { return };
        let mut texts = captions.into_iter().map(|caption| Text::new(caption, ink));
        if let Some(text) = texts.find(|text| text.size().x + 4.0 < cell.width()) {
            self.scene.label(text.centred(DVec2::new(cell.center().x, y)));
        }
    }

    /// Draws a divider at each end of the segments that are wide enough to see, and returns those segments.
    pub fn cells<'c, C>(&mut self, chain: &'c Chain<C>) -> Vec<&'c Segment<C>> {
        let Strip { from, to, scale, .. } = *self.strip;
        let wide: Vec<_> =
            chain.within(from, to).filter(|segment| segment.length * scale > NARROWEST_CELL).take(MOST_CELLS).collect();
        let ends = wide
            .iter()
            .flat_map(|segment| [segment.start, segment.end()])
            .filter(|distance| (from..=to).contains(distance));
        let line = |x: f64| [DVec2::NAN, DVec2::new(x, self.area.y0), DVec2::new(x, self.area.y1)];
        self.scene.stroke(Ink::OTHER.pen(1.0), ends.flat_map(|distance| line(crisp(self.strip.x(distance)))).collect());
        wide
    }

    /// Fills the area between a line in pixels and the level `zero`, also in pixels.
    pub fn fill_under(&mut self, line: &[DVec2], zero: f64, ink: Ink, alpha: f64) {
        for run in line.split(|point| point.is_nan()) {
            if let [first, .., last] = run {
                let feet = [last.with_y(zero), first.with_y(zero)];
                self.scene.fill(ink, alpha, run.iter().copied().chain(feet).collect());
            }
        }
    }

    pub fn draw_zero_line(&mut self, y: f64) {
        self.scene.line(Ink::OTHER.pen(1.0), DVec2::new(self.area.x0, y), DVec2::new(self.area.x1, y));
    }

    pub fn stations(&mut self, stations: &[StationTick]) {
        for tick in stations {
            self.write_at(tick.distance, tick.label.clone());
        }
    }

    pub fn heights(&mut self, alignment: &Alignment, stations: &[StationTick]) {
        let view = self.view;
        for StationTick { distance, .. } in stations {
            if let Some(height) = alignment.sample(*distance, view.source(), view.map()).z {
                self.write_at(*distance, view.format().number(height));
            }
        }
    }

    pub fn gradients(&mut self, alignment: &Alignment) {
        let view = self.view;
        let Some(profile) = &alignment.curves(view.source()).profile else { return };
        for segment in self.cells(profile) {
            let Some(curve) = &segment.curve else { continue };
            let (figure, ink) = match curve.shown_radius(segment.length) {
                None => (view.gradient(curve.first.gradient), Ink::TEXT),
                Some(_) if segment.form == Form::Clothoid => ("Clothoid".to_owned(), Ink::ARC),
                Some(radius) => (view.radius_or_k(radius), Ink::ARC),
            };
            let captions = vec![format!("{figure}, L {}", view.format().short(segment.length)), figure];
            self.write_within(segment.span(), self.area.center().y + 1.0, ink, captions);
        }
    }

    pub fn cants(&mut self, alignment: &Alignment) {
        let Some(cant) = &alignment.curves(self.view.source()).cant else { return };
        for segment in self.cells(&cant.chain) {
            let captions = self.view.cant_captions(segment);
            self.write_within(segment.span(), self.area.center().y + 1.0, Ink::TEXT, captions);
        }
    }
}
