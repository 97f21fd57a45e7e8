//! A strip is a diagram with stations along its x axis: the profile or the cant diagram.
//!
//! `Strip` maps distances along the alignment to x, and a `Scale` maps values to y. A *sample* is a point of (distance,
//! value). Under the plotting area stand the *bands*, which are rows of figures, and all is drawn into a `Scene`, in
//! pixels.

mod detail;
mod findings;
mod sampling;
mod scale;
mod second_file;

pub use detail::{Detail, DetailLine, ErrorShape};
pub use findings::SampledLine;
pub use sampling::Joints;
pub use scale::{Interval, Scale};

use glam::DVec2;
use kurbo::Rect;

use crate::model::{Alignment, Layer, Segment};
use crate::view::context::View;
use crate::view::scene::{Ink, Pen, Scene, Text, Tracer, crisp};

/// Pixels beside the plotting area.
pub const LEFT: f64 = 58.0;
const RIGHT: f64 = 8.0;
/// The width that a strip needs beside its stations, if it stands alone.
pub const MARGINS: f64 = LEFT + RIGHT;
/// The room on the right for the cross-section. Both strips leave it, so that their stations line up.
pub const CROSS_SECTION_WIDTH: f64 = 116.0;
/// The same for the cross-section of the ground.
pub const GROUND_SECTION_WIDTH: f64 = 196.0;
/// Pixels above the plotting area, for the caption.
pub const TOP: f64 = 20.0;
/// Pixels to the left of the caption.
const CAPTION_INSET: f64 = 6.0;
/// Pixels on both sides of the caption together.
const CAPTION_MARGINS: f64 = 22.0;

/// The plotting area, and its mapping of distance to x.
#[derive(Clone, Copy)]
pub struct Strip {
    pub layer: Layer,
    pub area: Rect,
    pub from: f64,
    pub to: f64,
    /// Pixels a metre.
    pub scale: f64,
}

impl Strip {
    pub fn new(view: &View, layer: Layer) -> Self {
        let size = view.state.sizes[layer];
        let right = if view.has_ground_section() && size.x == view.state.sizes[Layer::Profile].x {
            GROUND_SECTION_WIDTH
        } else if view.has_cross_section() {
            CROSS_SECTION_WIDTH
        } else {
            RIGHT
        };
        let bands_height: f64 = view.bands(layer).iter().map(|band| band.height()).sum();
        let foot = size.y - 1.0 - bands_height;
        let area = Rect::new(LEFT, TOP, (size.x - right).max(LEFT + 1.0), foot.max(TOP + 1.0));
        let (from, to) = view.state.camera.range;
        Self { layer, area, from, to, scale: area.width() / (to - from) }
    }

    pub fn x(&self, distance: f64) -> f64 {
        self.area.x0 + (distance - self.from) * self.scale
    }

    pub fn distance(&self, x: f64) -> f64 {
        self.from + (x - self.area.x0) / self.scale
    }

    /// Where the cross-sections are cut: at the cursor, or else in the middle of the view.
    pub fn section_distance(&self, view: &View) -> f64 {
        let middle = self.from.midpoint(self.to).clamp(0.0, view.selected().map_or(0.0, |line| line.length()).max(0.0));
        view.state.cursor.filter(|cursor| (self.from..=self.to).contains(cursor)).unwrap_or(middle)
    }

    /// The ground under an alignment, as it is shown. None if it has none.
    pub fn sample_ground(&self, view: &View, alignment: &Alignment) -> Option<Vec<DVec2>> {
        let height = |segment: &Segment<[f64; 2]>, distance| Some(view.height(alignment, segment.level(distance)?));
        Some(self.sample::<[f64; 2]>(alignment.ground.as_ref()?, Joints::Joined, &height))
    }

    /// The distances in view, so many pixels apart.
    pub fn every(&self, pixels: f64) -> impl Iterator<Item = f64> {
        (0..=(self.area.width() / pixels) as u32).map(move |step| self.from + f64::from(step) * pixels / self.scale)
    }

    /// The part of the strip between two distances, if any of it is in view.
    pub fn between(&self, from: f64, to: f64) -> Option<Rect> {
        let left = self.x(from).max(self.area.x0);
        let right = self.x(to).min(self.area.x1);
        (left <= right).then(|| Rect::new(left, self.area.y0, right.max(left + 1.0), self.area.y1))
    }

    /// A vertical line across the strip, after a lift of the pen.
    pub fn vertical(&self, distance: f64) -> [DVec2; 3] {
        let x = crisp(self.x(distance));
        [DVec2::NAN, DVec2::new(x, self.area.y0), DVec2::new(x, self.area.y1)]
    }

    /// Samples as pixels, clipped to the scale's area.
    pub fn project(&self, scale: &Scale, samples: &[DVec2]) -> Vec<DVec2> {
        let pixels: Vec<DVec2> = samples.iter().map(|point| DVec2::new(self.x(point.x), scale.y(point.y))).collect();
        Tracer::polyline(scale.area.inflate(0.01, 0.01), &pixels)
    }

    /// Draws samples as a line, and keeps labels off it.
    pub fn plot(&self, scene: &mut Scene, scale: &Scale, pen: Pen, samples: &[DVec2]) {
        let points = self.project(scale, samples);
        scene.reserve_line(&points);
        scene.stroke(pen, points);
    }

    /// What the view shows, above its left end. Returns where the text ends.
    pub fn caption(&self, scene: &mut Scene, caption: String) -> f64 {
        let text = Text::new(caption, Ink::TEXT);
        let width = text.size().x;
        scene.label(text.centred(DVec2::new(CAPTION_INSET + width / 2.0, TOP / 2.0)));
        width + CAPTION_MARGINS
    }
}
