//! Marks the issues on the profile or the cant diagram, and draws the selected error.
//!
//! A `Strip` is either diagram, and a *mark* is one location of an issue. A stretch gets a faint band with a bar along
//! the top, a whole alignment only the bar, and a joint a small symbol. A drawing that stands alone has numbered pins in
//! place of the symbols. The `Figure` of the selected error shows what is against what should be.

use glam::DVec2;
use kurbo::Rect;

use super::{Joints, Scale, Strip};
use crate::check::Severity;
use crate::model::{Layer, Span};
use crate::view::context::View;
use crate::view::draw::findings::{Emphasis, Markers, draw_figure, draw_joint_mark, draw_pins};
use crate::view::scene::{Ink, Pen, Scene, Target, corners};
use crate::view::state::{Course, Extent, FigureLine, Mark};

/// In pixels.
const NARROWEST_BAND: f64 = 3.0;
const BAR_HEIGHT: f64 = 3.0;
/// The opacity of the selected location's band.
const SELECTED_SHADE: f64 = 0.11;

/// A line of the selected error, with its points of (distance, value) in view.
pub struct SampledLine {
    pub pen: Pen,
    pub name: String,
    pub samples: Vec<DVec2>,
}

impl Strip {
    pub fn distances(&self) -> Span {
        Span::new(self.from, self.to)
    }

    /// Shades the selected segment, and marks the issues. `y_of` gives the y of a mark's line at a distance.
    pub fn draw_findings(&self, view: &View, scene: &mut Scene, y_of: &dyn Fn(&Mark, f64) -> Option<f64>) {
        if let Some(rect) = view.highlighted().and_then(|span| self.between(span.from, span.to)) {
            scene.fill(Ink::ACCENT, 0.12, corners(rect));
        }
        let is_related = view.related_alignments();
        let in_view = || {
            view.marks().filter(|(_, mark)| is_related[mark.alignment] && mark.to >= self.from && mark.from <= self.to)
        };
        let foot = |mark: &Mark| {
            let distance = mark.pin.clamp(self.from, self.to);
            let y = y_of(mark, distance).filter(|y| y.is_finite()).unwrap_or(self.area.y1);
            DVec2::new(self.x(distance), y.clamp(self.area.y0, self.area.y1))
        };
        let cants = view.drawn_cants();
        let is_on_drawn_line = |mark: &Mark| {
            let id = view.network.alignments[mark.alignment].id;
            self.layer == Layer::Profile || cants.is_empty() || cants.iter().any(|cant| cant.member.alignment.id == id)
        };

        let mut markers = Markers::default();
        for (index, mark) in in_view() {
            let band = self.band(mark);
            if mark.layer != self.layer || !is_on_drawn_line(mark) {
                // The selected location is shaded in every diagram, so that the eye can follow it across them.
                if mark.extent == Extent::Stretch && Emphasis::of(view, mark) == Emphasis::SelectedLocation {
                    self.shade(scene, view.ink_of(mark), SELECTED_SHADE, band);
                }
            } else if mark.extent == Extent::Joint {
                markers.add(view, index, foot(mark), 0.0, true);
            } else {
                markers.add(view, index, DVec2::new(band.center().x, band.y0), band.width(), true);
            }
        }
        // The worst is painted last, so that it lies on top.
        for marker in markers.all.iter_mut().rev() {
            marker.target = self.draw_mark(view, scene, view.leading_mark(marker), marker.centre);
        }
        scene.markers = markers.all;

        if view.state.settings.is_for_export {
            // Errors and warnings of the plan are pinned in both diagrams too.
            let belongs =
                |mark: &Mark| mark.layer == self.layer || mark.layer == Layer::Plan && mark.severity != Severity::Note;
            let mut feet = in_view().filter(|(_, mark)| belongs(mark)).map(|(index, mark)| (index, foot(mark)));
            draw_pins(view, &is_related, scene, self.area.inflate(0.5, 0.5), &mut feet);
        }
    }

    /// The part of the strip that a mark in view covers.
    fn band(&self, mark: &Mark) -> Rect {
        let left = self.x(mark.from).max(self.area.x0);
        let right = self.x(mark.to).min(self.area.x1).max(left + NARROWEST_BAND);
        Rect::new(left, self.area.y0, right, self.area.y1)
    }

    /// A shade over the whole width would locate nothing, so it is left out.
    fn shade(&self, scene: &mut Scene, ink: Ink, opacity: f64, band: Rect) {
        if band.width() < self.area.width() {
            scene.fill(ink, opacity, corners(band));
        }
    }

    /// Returns where a click finds it.
    fn draw_mark(&self, view: &View, scene: &mut Scene, mark: &Mark, centre: DVec2) -> Target {
        if mark.extent == Extent::Joint {
            if !view.state.settings.is_for_export && !view.is_drawn_as_figure(mark, self.layer) {
                draw_joint_mark(view, scene, mark, centre);
            }
            return Target::Dot;
        }
        let ink = view.ink_of(mark);
        let emphasis = Emphasis::of(view, mark);
        let band = self.band(mark);
        let bar_opacity = if emphasis == Emphasis::Quiet { 0.5 } else { 0.9 };
        scene.fill(ink, bar_opacity, corners(Rect { y1: band.y0 + BAR_HEIGHT, ..band }));
        let is_selected = emphasis == Emphasis::SelectedLocation;
        let is_shaded = mark.extent == Extent::Stretch && band.width() < self.area.width();
        if is_shaded {
            self.shade(scene, ink, if is_selected { SELECTED_SHADE } else { 0.06 }, band);
        }
        // Within the selected location, the pointer is free to read values and pick segments.
        if is_shaded && !is_selected {
            Target::Area(band)
        } else {
            Target::Line(vec![DVec2::new(band.x0, band.y0), DVec2::new(band.x1, band.y0)])
        }
    }

    /// The lines of the selected error. Empty unless it is in this diagram.
    pub fn sample_figure(&self, view: &View) -> Vec<SampledLine> {
        let Some(figure) = view.figure(self.layer) else { return Vec::new() };
        let alignment = &view.network.alignments[figure.alignment];
        let sampled = |line: &FigureLine| {
            let samples = match &line.course {
                Course::Plan(_) => Vec::new(),
                Course::Profile(profile) => {
                    self.sample(profile, Joints::Open, &|segment, at| view.height_on(alignment, segment, at))
                }
                Course::Cant(cant, value) => {
                    self.sample(&cant.chain, Joints::Joined, &|segment, at| segment.rails(at).map(value))
                }
                Course::Level => vec![DVec2::new(self.from, 0.0), DVec2::new(self.to, 0.0)],
            };
            SampledLine { pen: line.pen, name: line.name.clone(), samples }
        };
        figure.overlay.lines.iter().map(sampled).collect()
    }

    /// Draws the shape and the label of the selected error, if it is in this diagram.
    pub fn draw_selected_error(&self, view: &View, scale: &Scale, scene: &mut Scene) {
        let Some(figure) = view.figure(self.layer) else { return };
        let alignment = &view.network.alignments[figure.alignment];
        let curves = view.curves(alignment);
        let value_at = |distance: f64| match self.layer {
            Layer::Cant => curves.cant.as_ref()?.applied(distance),
            _ => Some(view.height(alignment, curves.profile.as_ref()?.grade(distance)?.height)),
        };
        let on_line = |distance: f64| {
            let y = value_at(distance).map_or(self.area.center().y, |value| scale.y(value));
            Some(DVec2::new(self.x(distance), y))
        };
        let pixel = |point: DVec2| DVec2::new(self.x(point.x), scale.y(point.y));
        draw_figure(view, figure, scene, self.area, &pixel, &on_line);
    }
}
