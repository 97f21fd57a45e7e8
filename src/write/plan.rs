//! Horizontal segments, and their geometry.

use super::records::{Cut, Writer, transition};
use super::{Design, FAITHFUL, closed, spiral};
use crate::curve::{Path, Piece, Shape, wrap};
use crate::model::{Bend, Cant, Form, Horizontal, Origin, Plan, Segment};
use crate::step::real;

pub fn tidied(plan: &Plan) -> Option<Plan> {
    let mut segments = match plan.origin {
        Origin::Layout => plan.segments.clone(),
        _ => designed(plan)?,
    };
    for segment in &mut segments {
        let Some(own) = &segment.curve else { continue };
        let Bend { curvatures: [k0, k1], lean, .. } = own.bend();
        if segment.length == 0.0 {
            *segment = straight(segment, own.bend())?;
        } else if k0 == k1 && lean == 0.0 {
            segment.form = if k0 == 0.0 { Form::Line } else { Form::Arc };
        }
    }
    closed(plan.id, segments, closing)
}

pub fn closing(last: &Segment<Horizontal>, own: &Horizontal) -> Option<Segment<Horizontal>> {
    let end = Bend { point: own.piece.end.point, direction: own.piece.end.direction, ..own.bend() };
    straight(&Segment::new(0, Form::Line, last.end(), 0.0, None), end)
}

fn straight(segment: &Segment<Horizontal>, bend: Bend) -> Option<Segment<Horizontal>> {
    let curve = Horizontal::designed(Form::Line, 0.0, Bend { curvatures: [0.0; 2], ..bend }).ok()?;
    Some(Segment { form: Form::Line, ..segment.with_curve(Some(curve)) })
}

/// The segments of a layout that draws this geometry, if there is one.
fn designed(geometry: &Plan) -> Option<Vec<Segment<Horizontal>>> {
    let (mut segments, mut rest) =
        (Vec::new(), geometry.segments.iter().filter(|own| own.length > 0.0 || own.curve.is_none()));
    while let Some(first) = rest.next() {
        let last = if first.form == Form::Helmert { rest.next()? } else { first };
        let (own, end, length) = (first.curve.as_ref()?, &last.curve.as_ref()?.piece, last.end() - first.start);
        // Spirals end on what arithmetic leaves of a straight.
        let curvatures = cubic(&own.piece)
            .map_or([own.piece.start.curvature, end.end.curvature], |(a, start, length)| {
                [start, start + length].map(|s| 6.0 * a * s)
            });
        let curvatures = curvatures.map(|k| if k.abs() < 1e-9 { 0.0 } else { k });
        let curve = Horizontal::designed(first.form, length, Bend { curvatures, ..own.bend() }).ok()?;
        let is_known = curvatures[0] == curvatures[1]
            || !matches!(first.form, Form::Line | Form::Arc | Form::Offset | Form::Unknown);
        if !is_known || curve.piece.end.point.distance(end.end.point) > FAITHFUL {
            return None;
        }
        segments.push(Segment { length, ..first.with_curve(Some(curve)) });
    }
    Some(segments)
}

/// Of y = a x³: a, and the arc lengths to the piece's start and over it.
fn cubic(piece: &Piece) -> Option<(f64, f64, f64)> {
    let Shape::Parametric(curve) = &piece.shape else { return None };
    let Path::Polynomial { y, .. } = &curve.path else { return None };
    Some((*y.get(3)?, curve.path.arc(0.0, curve.from), curve.length()))
}

pub fn designs(writer: &mut Writer, plan: &Plan, cant: Option<&Cant>) -> Vec<Design> {
    let design = |segment: &Segment<Horizontal>| {
        let Bend { point, direction, curvatures, lean } = segment.curve.as_ref()?.bend();
        let [first, last] = curvatures.map(|k| writer.length(if k == 0.0 { 0.0 } else { 1.0 / k }));
        let roll =
            cant.and_then(|own| own.roll(segment.start, segment.end())).filter(|roll| lean != 0.0 && *roll != 0.0);
        let height = roll.map_or("$".to_owned(), |roll| writer.length(lean * segment.length.powi(2) / (-420.0 * roll)));
        let kind = match segment.form {
            Form::Line => "LINE",
            Form::Arc => "CIRCULARARC",
            form => spiral::type_name(form),
        };
        let (point, direction) = (writer.point(&point.to_array()).to_string(), real(wrap(direction) / writer.angle));
        Some(Design::of(
            segment,
            vec![point, direction, first, last, writer.length(segment.length), height, format!(".{kind}.")],
        ))
    };
    plan.segments.iter().filter_map(design).collect()
}

pub fn cuts(writer: &mut Writer, plan: &Plan) -> Vec<Vec<String>> {
    let mut all = Vec::new();
    for (index, segment) in plan.segments.iter().enumerate() {
        let Some(own) = &segment.curve else { continue };
        // The official rule allows a turn that moves the segment's far end by the file's precision.
        let is_smooth = plan.joint(index).map(|[own, next]| {
            wrap(next.piece.start.direction - own.piece.end.direction).abs() * segment.length < 5e-6
        });
        let parents = parents(writer, segment, own);
        let count = parents.len();
        let cut = |(part, parent): (usize, Cut)| {
            let pose = own.piece.pose(segment.length * part as f64 / count as f64);
            let placement = writer.plane_axes(pose.point, pose.direction);
            writer.cut(transition(if part + 1 < count { Some(true) } else { is_smooth }), placement, parent)
        };
        all.push(parents.into_iter().enumerate().map(cut).collect());
    }
    all
}

fn parents(writer: &mut Writer, segment: &Segment<Horizontal>, own: &Horizontal) -> Vec<Cut> {
    let (Bend { curvatures: [k0, k1], lean, .. }, length) = (own.bend(), segment.length);
    match (segment.form, cubic(&own.piece)) {
        (Form::Line, _) => vec![(writer.line(), 0.0, length)],
        (Form::Arc, _) => vec![(writer.circle(1.0 / k0), 0.0, length.copysign(k0))],
        (_, Some((a, start, length))) => vec![(writer.polynomial(&[0.0, 0.0, 0.0, a]), start, length)],
        (form, None) => writer.transition_cuts(form, k0, k1 - k0, lean, length),
    }
}
