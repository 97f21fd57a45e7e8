//! The cross-section of the track at the cursor.
//!
//! It stands in a small frame beside or on the cant diagram (the `Strip`). Sizes are in pixels with y down.

use glam::DVec2;
use kurbo::Rect;

use crate::format::fixed;
use crate::model::{Alignment, Cant, Layer, Rails};
use crate::view::context::View;
use crate::view::draw::strip::{CROSS_SECTION_WIDTH, Strip};
use crate::view::scene::{Ink, Item, Scene, Text, corners};

/// The frame leaves a margin on each side of the room that is kept for it.
const FRAME_WIDTH: f64 = CROSS_SECTION_WIDTH - 12.0;
/// It holds the track, and the rails' heights below it.
const FRAME_HEIGHT: f64 = 56.0;
/// The sine of the steepest tilt that is drawn.
const STEEPEST_TILT: f64 = 0.3;
/// From the middle of the track to an end of the sleeper.
const HALF_SLEEPER: f64 = 42.0;
/// From the middle of the track to a rail.
const HALF_GAUGE: f64 = 30.0;
/// How far a rail stands above the sleeper.
const RAIL_HEIGHT: f64 = 10.0;
/// A wider label is squeezed to fit its half of the frame.
const WIDEST_LABEL: f64 = 48.0;

/// The track at its true tilt, looking along the alignment. Where it has no room of its own, it is shown only with a
/// cursor, keeps to the corner away from that, and is left out while it could cover the selected error.
pub fn cross_section(view: &View, selected: &Alignment, cant: &Cant, strip: &Strip, scene: &mut Scene) {
    let distance = strip.section_distance(view);
    let x = if view.has_cross_section() {
        (strip.area.x1 + scene.size.x - FRAME_WIDTH) / 2.0
    } else if view.state.cursor != Some(distance) || view.figure(Layer::Cant).is_some() {
        return;
    } else if strip.x(distance) > strip.area.center().x {
        strip.area.x0
    } else {
        strip.area.x1 - FRAME_WIDTH
    };
    let frame = Rect::from_origin_size((x.floor(), strip.area.y0), (FRAME_WIDTH, FRAME_HEIGHT));
    scene.fill(Ink::OTHER, 1.0, corners(frame));
    scene.fill(Ink::BACKGROUND, 1.0, corners(frame.inflate(-1.0, -1.0)));
    let centre = DVec2::new(frame.center().x, frame.y0 + 26.0);
    scene.line(Ink::OTHER.pen(1.0).dashed(&[2.0, 2.0]), centre - DVec2::X * 48.0, centre + DVec2::X * 48.0);
    if view.has_cross_section() {
        let caption = format!("Track at {}", view.format().station(selected.stationing.station(distance)));
        let mut text = Text::new(caption, Ink::MUTED);
        text.bounds.x1 = text.bounds.x1.min(CROSS_SECTION_WIDTH - 2.0);
        scene.label(text.centred(DVec2::new(centre.x, frame.y0 - 10.0)));
    }
    let Some(Rails { left, right }) = cant.rails(distance) else { return };
    let across = DVec2::from_angle(((left - right) / cant.width()).clamp(-STEEPEST_TILT, STEEPEST_TILT).asin());
    scene.line(Ink::MUTED.pen(3.5), centre - across * HALF_SLEEPER, centre + across * HALF_SLEEPER);
    let unit = view.format().small();
    for (series, (name, height)) in [("L", left), ("R", right)].into_iter().enumerate() {
        let side = if series == 0 { -1.0 } else { 1.0 };
        let foot = centre + across * HALF_GAUGE * side;
        scene.line(Ink::series(series).pen(4.0), foot, foot - across.perp() * RAIL_HEIGHT);
        let value = fixed(height / unit.metres, if unit.is_imperial() { 2 } else { 0 });
        let mut text = Text::new(format!("{name} {value}"), Ink::series(series));
        text.bounds.x1 = text.bounds.x1.min(WIDEST_LABEL);
        scene.foreground.push(Item::Text(text.centred(DVec2::new(centre.x + 25.0 * side, frame.y1 - 10.0))));
    }
}
