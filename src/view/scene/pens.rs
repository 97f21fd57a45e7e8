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
    let dash: &[f64] = match series / Ink::SERIES_COUNT % 3 {
        0 => &[],
        1 => &[7.0, 3.0],
        _ => &[2.0, 2.0],
    };
    Ink::series(series).pen(width).dashed(dash)
}

pub fn second_file_pen() -> Pen {
    Ink::GEOMETRY.pen(2.0).dashed(&[7.0, 4.0])
}
