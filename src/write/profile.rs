//! Vertical segments, and their geometry.

use std::f64::consts::{FRAC_PI_2, PI};

use glam::DVec2;

use super::records::{Cut, Writer, transition};
use super::{Design, FAITHFUL, closed};
use crate::curve::Rise;
use crate::model::{Form, Origin, Profile, Segment, Vertical};
use crate::step::real;

pub fn tidied(profile: &Profile) -> Option<Profile> {
    let is_layout = profile.origin == Origin::Layout;
    let tidy = |segment: &Segment<Vertical>| {
        let Some(own) = &segment.curve else { return Some(segment.clone()) };
        let gradients = [own.first.gradient, own.last.gradient];
        let form = if (gradients[1] - gradients[0]).abs() < 1e-12 { Form::Gradient } else { segment.form };
        let curve = Segment { form, ..segment.clone() }.regraded(segment.length, gradients)?;
        let is_faithful = [0.5, 1.0]
            .map(|t| t * segment.length)
            .iter()
            .all(|&x| (curve.rise.at(x).height - own.rise.at(x).height).abs() < FAITHFUL);
        (is_layout || is_faithful).then(|| Segment { form, ..segment.with_curve(Some(curve)) })
    };
    let segments = profile.segments.iter().filter(|own| is_layout || own.length > 0.0 || own.curve.is_none()).map(tidy);
    closed(profile.id, segments.collect::<Option<_>>()?, closing)
}

pub fn closing(last: &Segment<Vertical>, own: &Vertical) -> Option<Segment<Vertical>> {
    let curve = Vertical::new(Rise::parabola(own.last, own.last.gradient, 0.0), 0.0);
    Some(Segment::new(0, Form::Gradient, last.end(), 0.0, Some(curve)))
}

pub fn designs(writer: &mut Writer, profile: &Profile) -> Vec<Design> {
    let design = |segment: &Segment<Vertical>| {
        let own = segment.curve.as_ref()?;
        // The official rule holds a parabola's radius to its gradients, however they are rounded.
        let (kind, radius) = match segment.form {
            Form::Parabola => ("PARABOLICARC", Some(segment.length / (own.last.gradient - own.first.gradient))),
            Form::Arc => ("CIRCULARARC", own.consistent_radius(segment.length)),
            Form::Clothoid => ("CLOTHOID", None),
            _ => ("CONSTANTGRADIENT", None),
        };
        let mut attributes = [segment.start, segment.length, own.first.height].map(|own| writer.length(own)).to_vec();
        attributes.extend([own.first.gradient, own.last.gradient].map(real));
        attributes.extend([radius.map_or("$".to_owned(), |own| writer.length(own)), format!(".{kind}.")]);
        Some(Design::of(segment, attributes))
    };
    profile.segments.iter().filter_map(design).collect()
}

pub fn cuts(writer: &mut Writer, profile: &Profile) -> Vec<Vec<String>> {
    let cut = |(index, segment): (usize, &Segment<Vertical>)| {
        let own = segment.curve.as_ref()?;
        let is_smooth = profile.joint(index).map(|[own, next]| (next.first.gradient - own.last.gradient).abs() < 1e-6);
        let (parent, placement) = (
            parent(writer, segment, own),
            writer.plane_axes(DVec2::new(segment.start, own.first.height), own.first.gradient.atan()),
        );
        Some(vec![writer.cut(transition(is_smooth), placement, parent)])
    };
    profile.segments.iter().enumerate().filter_map(cut).collect()
}

fn parent(writer: &mut Writer, segment: &Segment<Vertical>, own: &Vertical) -> Cut {
    match *own.rise {
        // The circle is cut where its own tangent is the gradient already, or IfcOpenShell loses it.
        Rise::Circle { curvature, .. } => {
            let ([first, last], radius) = ([own.first, own.last].map(|own| own.gradient.atan()), 1.0 / curvature.abs());
            let quarter = if curvature > 0.0 { PI + FRAC_PI_2 } else { FRAC_PI_2 };
            (writer.circle(radius), radius * (first + quarter), radius * (last - first))
        }
        Rise::Plane(ref piece) => {
            let k = piece.start.curvature;
            writer.transition_cuts(Form::Clothoid, k, piece.end.curvature - k, 0.0, piece.length)[0]
        }
        Rise::Parabola { start, change } if change != 0.0 => {
            (writer.polynomial(&[0.0, start.gradient, change / 2.0]), 0.0, own.along_slope(segment.length))
        }
        _ => (writer.line(), 0.0, own.along_slope(segment.length)),
    }
}
