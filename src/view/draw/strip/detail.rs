//! Draws a detail: a diagram of a short stretch, whose vertical scale is chosen so that one small error fills it.
//!
//! It is laid out as a `Strip`, like the profile: stations along x, and rows of figures (bands) below. `ink` is the
//! colour of the error.

use glam::DVec2;

use super::{Interval, Scale, Strip, TOP};
use crate::format::Format;
use crate::model::{Alignment, Layer, Span};
use crate::view::context::View;
use crate::view::draw::findings::draw_dimension;
use crate::view::scene::{Ink, Pen, Scene, Text};
use crate::view::state::Overlay;

/// All its points are (distance along the alignment, value), in metres.
pub struct Detail {
    /// The distances that it shows.
    pub range: Span,
    /// What the vertical axis shows, such as "Height".
    pub quantity: String,
    /// None for a diagram without a vertical scale.
    pub unit: Option<Format>,
    pub lines: Vec<DetailLine>,
    pub error: ErrorShape,
    /// The size of the error in words, such as "Step 30 mm".
    pub label: String,
    /// The same error on the live view. None if that view does not show the quantity.
    pub overlay: Option<Overlay>,
}

pub struct DetailLine {
    pub pen: Pen,
    pub name: String,
    /// A point that is not a number breaks the line.
    pub points: Vec<DVec2>,
}

/// How the error is marked.
pub enum ErrorShape {
    /// A dimension line between two points that should coincide.
    Distance([DVec2; 2]),
    /// A wedge between two directions that should be the same.
    Angle { apex: DVec2, ends: [DVec2; 2] },
}

/// The share of the range of values that is left free above and below them.
const MARGIN: f64 = 0.2;

impl Detail {
    /// The view's camera must span `self.range`. `layer` chooses the bands below the diagram.
    pub fn draw(&self, view: &View, alignment: &Alignment, layer: Layer, ink: Ink) -> Scene {
        let mut scene = Scene::new(view.state.sizes[layer]);
        let strip = Strip::new(view, layer);
        let (ErrorShape::Distance(ends) | ErrorShape::Angle { ends, .. }) = &self.error;
        let values = Interval::of(self.lines.iter().flat_map(|line| &line.points).chain(ends)).unwrap_or_default();
        // Level lines with only a gap in distance between them have no range of values.
        let margin = if values.size() > 1e-9 { MARGIN * values.size() } else { 0.01 };
        let scale = Scale::spanning(strip.area, values.widened(margin));

        let symbol = self.unit.map(|unit| format!(" ({})", unit.symbol)).unwrap_or_default();
        let caption_end = strip.caption(&mut scene, format!("{}{symbol}", self.quantity));
        scene.legend(DVec2::new(caption_end, TOP / 2.0), self.lines.iter().map(|line| (line.pen, line.name.clone())));
        if let Some(unit) = self.unit {
            scale.draw_axis(&mut scene, unit.metres);
        }
        strip.draw_axis(view, alignment, &mut scene);
        for line in &self.lines {
            strip.plot(&mut scene, &scale, line.pen, &line.points);
        }

        let pixel = |point: DVec2| DVec2::new(strip.x(point.x), scale.y(point.y));
        if let ErrorShape::Angle { apex, ends: [first, second] } = self.error {
            scene.fill(ink, 0.18, [apex, first, second].map(pixel).into());
        }
        let area = scene.bounds();
        draw_dimension(&mut scene, area, ends.map(pixel), Text::new(self.label.clone(), ink).bold());
        scene
    }
}
