//! The band of the plan's elements: a row under the profile or the cant diagram that plots their curvature.
//!
//! Each is labelled with its radius (R) or its clothoid parameter (A), and its length (L). A *sample* is a point of
//! (distance, curvature), and `strip` maps distances to x.

use super::rows::Row;
use crate::format::Format;
use crate::model::{Form, Horizontal, Plan, Segment, Span};
use crate::view::draw::strip::{Interval, Joints, Scale};
use crate::view::scene::{Ink, crisp};

/// In 1/m. It gives the scale a height on a straight line.
const LEAST_CURVATURE: f64 = 2e-6;
/// Pixels that an arc's label may take on each side of its middle, however short the arc.
const HALF_RADIUS_LABEL: f64 = 26.0;

/// Left curves stand above the line, as their applied cant does.
pub fn draw(row: &mut Row, plan: &Plan) {
    let strip = row.strip;
    let mut samples = strip.sample(plan, Joints::Joined, &|segment, distance| {
        Some(segment.curve.as_ref()?.piece.curvature(distance - segment.start))
    });
    // A sharp curve too short to see must not flatten all the others. It runs off the band instead.
    let wide = samples.windows(2).filter(|pair| (pair[1].x - pair[0].x) * strip.scale > 1.0).flatten();
    let of_wide = Interval::of(wide).filter(|&interval| interval != Interval::default());
    let Interval { low, high } = of_wide.or_else(|| Interval::of(samples.iter())).unwrap_or_default();
    let edge_curvature = (1.2 * high.max(-low)).max(LEAST_CURVATURE);
    let scale = Scale::spanning(row.area, Interval::new(-edge_curvature, edge_curvature));
    samples.iter_mut().for_each(|sample| sample.y = sample.y.clamp(-edge_curvature, edge_curvature));
    let line = strip.project(&scale, &samples);
    let zero = scale.y(0.0);
    row.fill_under(&line, zero, Ink::ARC, 0.16);
    row.draw_zero_line(crisp(zero));
    let mut segments = row.cells(plan);
    row.scene.stroke(Ink::TEXT.pen(1.2), line);
    // A radius may reach beyond its arc, so those come first.
    let others: Vec<_> = segments.extract_if(.., |segment| segment.form != Form::Arc).collect();
    for segment in segments.into_iter().chain(others) {
        let Some(curve) = &segment.curve else { continue };
        // The label takes the half of the band that the curve leaves free.
        let y = zero + if curve.curvatures[0] + curve.curvatures[1] > 0.0 { 10.0 } else { -9.0 };
        let (ink, captions) = captions(row.view.format(), segment, curve);
        let reach = if segment.form == Form::Arc {
            (HALF_RADIUS_LABEL / strip.scale - segment.length / 2.0).max(0.0)
        } else {
            0.0
        };
        row.write_within(Span::new(segment.start - reach, segment.end() + reach), y, ink, captions);
    }
}

/// The ink and the possible captions of a segment, the fullest first.
fn captions(format: Format, segment: &Segment<Horizontal>, curve: &Horizontal) -> (Ink, Vec<String>) {
    let length = format!("L {}", format.short(segment.length));
    let [first, last] = curve.curvatures;
    let with_length = |figure: String| vec![format!("{figure}, {length}"), figure];
    match (segment.form, segment.clothoid_parameter()) {
        (Form::Arc, _) if first != 0.0 && first == last => {
            (Ink::ARC, with_length(format!("R {}", format.short(1.0 / first.abs()))))
        }
        (Form::Line | Form::Arc | Form::Offset, _) => (Ink::MUTED, vec![length]),
        (_, Some(parameter)) => (Ink::TRANSITION, with_length(format!("A {}", format.short(parameter)))),
        (form, None) => (Ink::TRANSITION, vec![format!("{}, {length}", form.name()), length]),
    }
}
