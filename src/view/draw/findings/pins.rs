//! Draws issues as numbered pins, for drawings that stand alone. Pins merge when they crowd.
//!
//! A *cause* is an issue, whose number the pin shows, and a *mark* is one of its locations. A `Marker` is a pin as
//! drawn: a head at `centre`, and a stem to the location at `foot`. Sizes are in pixels with y down.

use glam::DVec2;
use kurbo::Rect;

use crate::check::Severity;
use crate::view::context::View;
use crate::view::scene::{Ink, Item, Marker, Scene, Target, Text, holds, polygon};

/// Pixels. Pins nearer than this become one.
const SPACING: f64 = 26.0;
/// A pin stands this far above its place, so as not to hide it.
const STEM: f64 = 20.0;
/// A head that would come nearer than this to the top hangs below its place instead.
const HEAD_ROOM: f64 = 10.0;
/// A wider number is squeezed to fit the head.
const WIDEST_NUMBER: f64 = 17.0;

/// Merges the pins, draws them, and keeps labels off them. `feet` gives the index and the pixel of each mark, the
/// worst first. `is_related` says for each alignment whether its findings belong to the selected one.
pub fn draw_pins(
    view: &View,
    is_related: &[bool],
    scene: &mut Scene,
    area: Rect,
    feet: &mut dyn Iterator<Item = (usize, DVec2)>,
) {
    let mut pins = Pins::new(scene.size);
    for (index, foot) in feet.filter(|(_, foot)| holds(area, *foot)) {
        let mark = &view.state.marks[index];
        let is_note = mark.severity == Severity::Note;
        let stem = if is_note { STEM * 0.6 } else { STEM };
        let hangs_down = foot.y - stem < area.y0 + HEAD_ROOM;
        let centre = foot + DVec2::Y * if hangs_down { stem } else { -stem };
        match pins.near(centre) {
            // Notes do not merge with errors and warnings: the pin that came first stays as it is.
            Some(marker) if (marker.severity == Severity::Note) != is_note => {}
            Some(marker) => marker.join(index, mark.cause, is_related[mark.alignment]),
            None => pins.add(Marker {
                centre,
                foot,
                target: Target::Dot,
                severity: mark.severity,
                marks: vec![index],
                causes: vec![mark.cause],
                concerns_selected: is_related[mark.alignment],
            }),
        }
    }
    for marker in &pins.markers {
        draw_pin(view, scene, marker);
    }
    scene.markers = pins.markers;
}

/// The pins so far, with a grid that finds a near one without a search through all.
struct Pins {
    markers: Vec<Marker>,
    columns: usize,
    /// For each square of [`SPACING`] pixels, the index of its pin. A border of squares surrounds the drawing.
    cells: Vec<Option<usize>>,
}

impl Pins {
    fn new(size: DVec2) -> Self {
        let columns = (size.x / SPACING) as usize + 3;
        let rows = (size.y / SPACING) as usize + 3;
        Self { markers: Vec::new(), columns, cells: vec![None; columns * rows] }
    }

    fn cell(&self, centre: DVec2) -> usize {
        (centre.y / SPACING + 1.0) as usize * self.columns + (centre.x / SPACING + 1.0) as usize
    }

    fn near(&mut self, centre: DVec2) -> Option<&mut Marker> {
        let cell = self.cell(centre);
        // Forwards and backwards, these steps reach the eight neighbouring squares.
        let steps = [1, self.columns, self.columns + 1, self.columns - 1];
        let around =
            [cell].into_iter().chain(steps.map(|step| cell + step)).chain(steps.map(|step| cell.saturating_sub(step)));
        let is_near = |&index: &usize| (self.markers[index].centre - centre).abs().max_element() < SPACING;
        let index = around.filter_map(|cell| *self.cells.get(cell)?).find(is_near)?;
        self.markers.get_mut(index)
    }

    fn add(&mut self, marker: Marker) {
        let cell = self.cell(marker.centre);
        if let Some(slot) = self.cells.get_mut(cell) {
            *slot = Some(self.markers.len());
        }
        self.markers.push(marker);
    }
}

fn draw_pin(view: &View, scene: &mut Scene, marker: &Marker) {
    let is_selected = marker.marks.iter().any(|&index| view.is_focused(&view.state.marks[index]));
    let mut inks = marker.marks.iter().map(|&index| view.ink_of(&view.state.marks[index]));
    let ink = inks.find(|ink| *ink != Ink::MUTED).unwrap_or(Ink::MUTED);
    let centre = marker.centre;
    // The shape tells the severity too: a disc, a diamond, a dot.
    let (radius, sides) = match marker.severity {
        Severity::Error => (9.5, 20),
        Severity::Warning => (12.5, 4),
        Severity::Note => (3.5, 12),
    };
    let shape = |radius: f64| polygon(centre, radius, sides);
    let items = &mut scene.foreground;
    items.push(Item::Stroke(
        ink.pen(if marker.severity == Severity::Note { 1.0 } else { 1.5 }),
        vec![marker.foot, centre],
    ));
    if is_selected {
        items.push(Item::Fill(ink, 0.28, polygon(centre, radius + 6.0, 24)));
    }
    items.push(Item::Fill(Ink::BACKGROUND, 1.0, shape(radius + 1.5)));
    items.push(Item::Fill(ink, 1.0, shape(radius)));
    if marker.severity != Severity::Note {
        // The pins of other alignments are hollow.
        items.extend((!marker.concerns_selected).then(|| Item::Fill(Ink::BACKGROUND, 1.0, shape(radius * 0.84))));
        let caption = format!("{}{}", marker.causes[0] + 1, if marker.causes.len() > 1 { "+" } else { "" });
        let mut text = Text::new(caption, if marker.concerns_selected { Ink::BACKGROUND } else { ink }).bold();
        text.bounds.x1 = text.bounds.x1.min(WIDEST_NUMBER);
        items.push(Item::Text(text.centred(centre)));
    }
    scene.reserve(Rect::from_center_size((centre.x, centre.y), (2.0 * radius, 2.0 * radius)));
}
