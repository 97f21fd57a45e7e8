//! What surrounds the plan: scale bar, north arrow and legend.
//!
//! Positions are in pixels with y down. All is drawn in the foreground, and its room is reserved so that labels keep
//! off it.

use glam::DVec2;
use kurbo::Rect;

use crate::format::trimmed;
use crate::view::context::View;
use crate::view::scene::{Ink, Item, Pen, Scene, Text, corners, crisp, round_step};

/// The scale bar has the first round length that is at least this many pixels.
const SHORTEST_BAR: f64 = 45.0;
/// The height of the scale bar's ends.
const TICK_HEIGHT: f64 = 5.0;

pub fn draw(view: &View, scene: &mut Scene, legend: Vec<(Pen, String)>) {
    draw_scale_bar_and_legend(view, scene, legend);
    draw_north_arrow(view, scene);
}

fn draw_scale_bar_and_legend(view: &View, scene: &mut Scene, legend: Vec<(Pen, String)>) {
    let format = view.format();
    let scale = view.state.camera.scale;
    let size = scene.size;
    let length = round_step(SHORTEST_BAR / scale / format.metres);
    let caption = match length {
        1000.0.. if !format.is_imperial() => format!("{} km", trimmed(length / 1e3, 0)),
        ..1.0 if !format.is_imperial() => format!("{} mm", trimmed(length * 1e3, 3)),
        _ => format!("{} {}", trimmed(length, 6), format.symbol),
    };
    let left = 10.5;
    let y = crisp(size.y - 10.0);
    let right = left + length * format.metres * scale;
    let backdrop_index = scene.foreground.len();
    let bar = [(left, y - TICK_HEIGHT), (left, y), (right, y), (right, y - TICK_HEIGHT)].map(DVec2::from);
    scene.foreground.push(Item::Stroke(Ink::TEXT.pen(1.4), bar.into()));
    let text = Text::new(caption, Ink::TEXT);
    let width = text.size().x;
    scene.label(text.centred(DVec2::new(right + 6.0 + width / 2.0, y - 2.0)));
    let end = scene.legend(DVec2::new(right + width + 30.0, y - 2.0), legend);
    let backdrop_area = Rect::new(0.0, y - 11.0, end - 6.0, size.y);
    // The backdrop's width is known only now, but it must be painted before the bar and the legend.
    scene.foreground.insert(backdrop_index, Item::Fill(Ink::BACKGROUND, 0.85, corners(backdrop_area)));
    scene.reserve(backdrop_area);
}

fn draw_north_arrow(view: &View, scene: &mut Scene) {
    let north = view.state.camera.on_screen(view.north()).normalize_or(DVec2::NEG_Y);
    let centre = DVec2::new(scene.size.x - 30.0, 48.0);
    // Its tip, one barb, the notch between the barbs, and the other barb.
    let arrow = [north * 12.0, north.perp() * 6.0 - north * 12.0, -north * 7.0, -north.perp() * 6.0 - north * 12.0];
    scene.foreground.push(Item::Fill(Ink::TEXT, 1.0, arrow.map(|corner| centre + corner).into()));
    scene.label(Text::new("N".to_owned(), Ink::TEXT).bold().centred(centre + north * 21.0));
    scene.reserve(Rect::from_center_size((centre.x, centre.y), (26.0, 26.0)));
}
