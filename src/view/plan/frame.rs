//! What surrounds the plan: coordinate grid, scale bar, north arrow and legend.

use glam::DVec2;
use kurbo::Rect;

use crate::model::{fixed, trimmed};
use crate::view::context::View;
use crate::view::scene::{Ink, Item, Pen, Scene, Text, corners, crisp};
use crate::view::ticks::{decimals, multiples, round_step};

/// The grid's step in the unit shown, and for each axis its lines as pixel and coordinate.
pub struct Grid(f64, [Vec<(f64, f64)>; 2]);

pub fn draw_grid(view: &View, scene: &mut Scene) -> Grid {
    let (camera, unit, size) = (view.state.camera, view.coordinate_format().metres, scene.size);
    let step = round_step(90.0 / camera.scale / unit);
    let lines = [(0, 1.0), (1, -1.0)].map(|(axis, sense): (usize, f64)| {
        let (centre, half) = (camera.centre[axis], size[axis] / 2.0 / camera.scale);
        let pixel = |value: f64| crisp(size[axis] / 2.0 + sense * (value * unit - centre) * camera.scale);
        multiples((centre - half) / unit, (centre + half) / unit, step)
            .map(|value| (pixel(value), value))
            .collect::<Vec<_>>()
    });
    let across = lines[0].iter().flat_map(|&(x, _)| [DVec2::NAN, DVec2::new(x, 0.0), DVec2::new(x, size.y)]);
    let down = lines[1].iter().flat_map(|&(y, _)| [DVec2::NAN, DVec2::new(0.0, y), DVec2::new(size.x, y)]);
    scene.stroke(Ink::GRID.pen(1.0), across.chain(down).collect());
    Grid(step, lines)
}

pub fn label_grid(view: &View, scene: &mut Scene, Grid(step, [across, down]): Grid) {
    let [east, north] = if view.map().is_some() { ["E", "N"] } else { ["x", "y"] };
    for (x, value) in across {
        scene.label(
            Text::new(format!("{east} {}", fixed(value, decimals(step))), Ink::MUTED).centred(DVec2::new(x, 9.0)),
        );
    }
    for (y, value) in down {
        let text = Text::new(format!("{north} {}", fixed(value, decimals(step))), Ink::MUTED);
        let centre = DVec2::new(5.0 + text.size().x / 2.0, y);
        scene.label(text.centred(centre));
    }
}

pub fn draw_furniture(view: &View, scene: &mut Scene, legend: Vec<(Pen, String)>) {
    let (format, scale, size) = (view.format(), view.state.camera.scale, scene.size);
    let length = round_step(45.0 / scale / format.metres);
    let caption = match length {
        1000.0.. if !format.is_imperial() => format!("{} km", trimmed(length / 1e3, 0)),
        ..1.0 if !format.is_imperial() => format!("{} mm", trimmed(length * 1e3, 3)),
        _ => format!("{} {}", trimmed(length, 6), format.symbol),
    };
    let (left, y) = (10.5, crisp(size.y - 10.0));
    let right = left + length * format.metres * scale;
    let backdrop = scene.foreground.len();
    let bar = [(left, y - 5.0), (left, y), (right, y), (right, y - 5.0)].map(DVec2::from);
    scene.foreground.push(Item::Stroke(Ink::TEXT.pen(1.4), bar.into()));
    let text = Text::new(caption, Ink::TEXT);
    let width = text.size().x;
    scene.label(text.centred(DVec2::new(right + 6.0 + width / 2.0, y - 2.0)));
    let end = scene.legend(DVec2::new(right + width + 30.0, y - 2.0), legend);
    let strip = Rect::new(0.0, y - 11.0, end - 6.0, size.y);
    scene.foreground.insert(backdrop, Item::Fill(Ink::BACKGROUND, 0.85, corners(strip)));
    scene.reserve(strip);

    // In project coordinates, grid north is wherever the map conversion turns it.
    let turned = view.network.map.filter(|_| view.map().is_none()).map(|map| map.affine().matrix2.inverse() * DVec2::Y);
    let north = turned.unwrap_or(DVec2::Y).normalize_or(DVec2::Y) * DVec2::new(1.0, -1.0);
    let centre = DVec2::new(size.x - 30.0, 48.0);
    let arrow = [north * 12.0, north.perp() * 6.0 - north * 12.0, -north * 7.0, -north.perp() * 6.0 - north * 12.0];
    scene.foreground.push(Item::Fill(Ink::TEXT, 1.0, arrow.map(|corner| centre + corner).into()));
    scene.label(Text::new("N".to_owned(), Ink::TEXT).bold().centred(centre + north * 21.0));
    scene.reserve(Rect::from_center_size((centre.x, centre.y), (26.0, 26.0)));
}
