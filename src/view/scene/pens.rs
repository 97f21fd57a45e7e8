//! The pens that several views share.
//!
//! A pen is a colour (an `Ink`), a width and a dash pattern, in pixels.

use super::ink::{Ink, Pen};

const GEOMETRY_DASH: &[f64] = &[2.0, 3.0];

/// For a file's geometry, where it is drawn over its design parameters.
pub fn geometry_pen() -> Pen {
    Ink::GEOMETRY.pen(1.8).dashed(GEOMETRY_DASH)
}

pub fn ground_pen() -> Pen {
    Ink::GROUND.pen(1.1)
}

/// For one of several alignments, whose index is `series`. Past the sixth the colours repeat, with a dash.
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
