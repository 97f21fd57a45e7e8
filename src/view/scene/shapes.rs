//! Small figures, in pixels.

use glam::DVec2;
use kurbo::Rect;

pub fn corners(rect: Rect) -> Vec<DVec2> {
    vec![
        DVec2::new(rect.x0, rect.y0),
        DVec2::new(rect.x1, rect.y0),
        DVec2::new(rect.x1, rect.y1),
        DVec2::new(rect.x0, rect.y1),
    ]
}

/// A regular polygon with a corner at the top.
pub fn polygon(centre: DVec2, radius: f64, sides: u32) -> Vec<DVec2> {
    let corner =
        |i: u32| DVec2::from_angle(std::f64::consts::TAU * f64::from(i) / f64::from(sides)).rotate(DVec2::NEG_Y);
    (0..sides).map(|i| centre + corner(i) * radius).collect()
}

/// Whether a point lies in a rectangle or on its edge.
pub fn holds(rect: Rect, point: DVec2) -> bool {
    (rect.x0..=rect.x1).contains(&point.x) && (rect.y0..=rect.y1).contains(&point.y)
}

/// The middle of a pixel, so that a thin line stays sharp.
pub fn crisp(coordinate: f64) -> f64 {
    coordinate.floor() + 0.5
}
