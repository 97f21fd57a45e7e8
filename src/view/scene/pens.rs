//! The pens that several views share.

use super::ink::{Ink, Pen};

const GEOMETRY_DASH: &[f64] = &[2.0, 3.0];

pub fn geometry_pen() -> Pen {
    Ink::GEOMETRY.pen(1.8).dashed(GEOMETRY_DASH)
}

pub fn ground_pen() -> Pen {
    Ink::series(3).pen(1.1)
}

/// Past the sixth alignment the colours repeat, with a dash.
pub fn series_pen(series: usize, width: f64) -> Pen {
    Ink::series(series).pen(width).dashed([&[][..], &[7.0, 3.0], &[2.0, 2.0]][series / 6 % 3])
}

pub fn other_pen() -> Pen {
    Ink::GEOMETRY.pen(2.0).dashed(&[7.0, 4.0])
}
