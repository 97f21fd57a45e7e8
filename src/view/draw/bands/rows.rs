//! The bands that hold only figures.

use glam::DVec2;
use kurbo::Rect;

use crate::model::{Alignment, Chain, Form, Segment};
use crate::view::context::View;
use crate::view::draw::strip::Strip;
use crate::view::scene::{Ink, Scene, Text, crisp};

/// One band, as it is being drawn.
pub struct Row<'a> {
    pub view: &'a View<'a>,
    pub strip: &'a Strip,
    pub area: Rect,
    pub scene: &'a mut Scene,
}

impl Row<'_> {
    /// A figure that would reach the band's title is left out.
    fn write_at(&mut self, distance: f64, caption: String) {
        let text =
            Text::new(caption, Ink::TEXT).centred(DVec2::new(self.strip.x(distance), self.area.center().y + 1.0));
        if text.bounds.x0 > self.area.x0 - 15.0 {
            self.scene.label(text);
        }
    }

    /// The first of the captions that fits the part of a stretch that is in view.
    pub fn write_within(&mut self, (from, to): (f64, f64), y: f64, ink: Ink, captions: Vec<String>) {
        let Some(cell) = self.strip.between(from, to) else { return };
        let mut texts = captions.into_iter().map(|own| Text::new(own, ink));
        if let Some(text) = texts.find(|own| own.size().x + 4.0 < cell.width()) {
            self.scene.label(text.centred(DVec2::new(cell.center().x, y)));
        }
    }

    /// Parts the segments that are wide enough to see, and returns them.
    pub fn cells<'c, C>(&mut self, chain: &'c Chain<C>) -> Vec<&'c Segment<C>> {
        let Strip { from, to, scale, .. } = *self.strip;
        let wide: Vec<_> = chain.within(from, to).filter(|own| own.length * scale > 20.0).take(600).collect();
        let ends = wide.iter().flat_map(|own| [own.start, own.end()]).filter(|own| (from..=to).contains(own));
        let line = |x: f64| [DVec2::NAN, DVec2::new(x, self.area.y0), DVec2::new(x, self.area.y1)];
        self.scene.stroke(Ink::OTHER.pen(1.0), ends.flat_map(|own| line(crisp(self.strip.x(own)))).collect());
        wide
    }

    pub fn stations(&mut self, stations: &[(f64, String)]) {
        stations.iter().for_each(|(distance, name)| self.write_at(*distance, name.clone()));
    }

    pub fn heights(&mut self, alignment: &Alignment, stations: &[(f64, String)]) {
        let view = self.view;
        for (distance, _) in stations {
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
                Some(radius) => (view.sharpness(radius), Ink::ARC),
            };
            let captions = vec![format!("{figure}, L {}", view.format().short(segment.length)), figure];
            self.write_within((segment.start, segment.end()), self.area.center().y + 1.0, ink, captions);
        }
    }

    pub fn cants(&mut self, alignment: &Alignment) {
        let Some(cant) = &alignment.curves(self.view.source()).cant else { return };
        for segment in self.cells(&cant.chain) {
            let captions = self.view.cant_captions(segment);
            self.write_within((segment.start, segment.end()), self.area.center().y + 1.0, Ink::TEXT, captions);
        }
    }
}
