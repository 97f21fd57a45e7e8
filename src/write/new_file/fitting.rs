//! Fits what LandXML allows to what IFC does.

use std::sync::Arc;

use crate::curve::{Grade, Rise};
use crate::format::{Format, plural};
use crate::model::{Alignment, Cant, CantCurve, Chain, Curves, Form, Plan, Profile, REACH, Segment, Span, Vertical};

/// The curves of an alignment, with a remark for each thing that changes.
pub fn fitted(alignment: &Alignment, remarks: &mut Vec<String>) -> Curves {
    let (Curves { plan, profile, cant }, label, length) = (&alignment.preferred, alignment.label(), alignment.length());
    let plan = plan.as_deref().map(|own| {
        let (plan, count, miss) = without_graphs(own);
        if count > 0 && !alignment.reuses_plan {
            let (count, miss) = (plural(count, "transition"), Format::METRES.fine(miss));
            remarks.push(format!(
                "IFC has no type for {count} of \"{label}\". Each becomes a run of clothoids, within {miss}."
            ));
        }
        Arc::new(plan)
    });
    let extents = [
        ("profile", profile.as_ref().and_then(|own| own.extent())),
        ("cant", cant.as_ref().and_then(|own| own.chain.extent())),
    ];
    for (name, Span { from, to }) in extents.into_iter().filter_map(|own| Some((own.0, own.1?))) {
        let beyond = (-from).max(0.0) + (to - length).max(0.0);
        if beyond > REACH {
            remarks.push(format!(
                "The {name} of \"{label}\" loses the {} that lie beyond its plan.",
                Format::METRES.fine(beyond)
            ));
        }
    }
    remarks.extend(
        alignment
            .ground
            .as_ref()
            .filter(|_| !alignment.reuses_plan)
            .map(|_| format!("The ground line of \"{label}\" is left out.")),
    );
    if alignment.speeds.segments.len() > 1 && !alignment.reuses_plan {
        remarks.push(format!("The speeds of \"{label}\" change along it, and are left out."));
    }
    let mut profile: Option<Profile> = profile.as_deref().map(|own| clipped(own, length, part_of_profile));
    if profile.is_none() && cant.is_some() {
        remarks.push(format!(
            "\"{label}\" has no profile, and IFC allows no cant without one. It is given a level one at height 0."
        ));
        let level = Vertical::new(Rise::parabola(Grade::default(), 0.0, length), length);
        profile = Some(Profile::new(0, vec![Segment::new(0, Form::Gradient, 0.0, length, Some(level))]));
    }
    let cant = cant.as_deref().map(|own| Cant { chain: clipped(&own.chain, length, part_of_cant), ..*own });
    Curves { plan, profile: profile.map(Arc::new), cant: cant.map(Arc::new) }
}

/// With how many there were, and the most that the plan moves.
fn without_graphs(plan: &Plan) -> (Plan, usize, f64) {
    let (mut segments, mut count, mut most) = (Vec::new(), 0, 0.0_f64);
    for own in &plan.segments {
        match own.curve.as_ref().filter(|own| own.piece.is_graph()).and_then(|_| own.as_clothoids()) {
            Some((parts, miss)) => {
                segments.extend(parts);
                (count, most) = (count + 1, most.max(miss));
            }
            None => segments.push(own.clone()),
        }
    }
    (Plan::new(plan.id, segments), count, most)
}

fn clipped<C: Clone>(chain: &Chain<C>, length: f64, part: fn(&Segment<C>, f64, f64) -> Option<C>) -> Chain<C> {
    let within = chain.segments.iter().filter_map(|own| {
        let (from, to) = (own.start.max(0.0), own.end().min(length));
        let is_cut = from > own.start || to < own.end();
        let cut = is_cut.then(|| part(own, from, to)).flatten().map(|curve| Segment {
            start: from,
            length: to - from,
            ..own.with_curve(Some(curve))
        });
        (to - from > 1e-6).then(|| cut.unwrap_or_else(|| own.clone()))
    });
    Chain::new(chain.id, within.collect())
}

fn part_of_profile(segment: &Segment<Vertical>, from: f64, to: f64) -> Option<Vertical> {
    let own = segment.curve.as_ref()?;
    let [first, last] = [from, to].map(|distance| own.rise.at(distance - segment.start));
    segment.with_curve(Some(Vertical { first, ..own.clone() })).regraded(to - from, [first.gradient, last.gradient])
}

/// A part of a curved ramp is no ramp of that type, so such a one stays whole.
fn part_of_cant(segment: &Segment<CantCurve>, from: f64, to: f64) -> Option<CantCurve> {
    let own = segment.curve.filter(|_| matches!(segment.form, Form::ConstantCant | Form::Ramp))?;
    Some(CantCurve { first: segment.rails(from)?, last: segment.rails(to)?, ..own })
}
