//! Changes the curves of a LandXML alignment where LandXML allows more than IFC does.

use std::sync::Arc;

use crate::curve::{Grade, Rise};
use crate::format::{Format, Vocabulary, plural};
use crate::model::{
    Alignment, Cant, CantCurve, Chain, Curves, Form, Layer, Plan, Profile, REACH, Segment, Span, Vertical,
};

/// Metres. A segment of which no more than this lies on the plan is dropped.
const SHORTEST_PART: f64 = 1e-6;

/// The curves of an alignment as IFC can state them, with a remark for each thing that changes.
pub fn fitted(alignment: &Alignment, format: Format, remarks: &mut Vec<String>) -> Curves {
    let Curves { plan, profile, cant } = &alignment.preferred;
    let length = alignment.length();
    let plan = plan.as_deref().map(|plan| with_ifc_transitions(alignment, plan, format, remarks));
    remark_on_losses(alignment, format, remarks);
    let mut profile = profile.as_deref().map(|profile| clipped(profile, length, part_of_profile));
    if profile.is_none() && cant.is_some() {
        let Vocabulary { cant, height, .. } = format.words();
        remarks.push(format!(
            "\"{}\" has {cant} but no profile, which IFC does not allow. A level profile was added at {height} 0.",
            alignment.label()
        ));
        profile = Some(level_profile(length));
    }
    let cant = cant.as_deref().map(|cant| Cant { chain: clipped(&cant.chain, length, part_of_cant), ..*cant });
    Curves { plan: plan.map(Arc::new), profile: profile.map(Arc::new), cant: cant.map(Arc::new) }
}

/// Replaces each transition that is defined as a graph y(x), and that IFC has no type for, by a series of clothoids.
fn with_ifc_transitions(alignment: &Alignment, plan: &Plan, format: Format, remarks: &mut Vec<String>) -> Plan {
    let mut segments = Vec::new();
    let mut replaced = 0;
    let mut largest_deviation = 0.0_f64;
    for segment in &plan.segments {
        let is_graph = segment.curve.as_ref().is_some_and(|curve| curve.piece.is_graph());
        if is_graph && let Some((clothoids, deviation)) = segment.as_clothoids() {
            segments.extend(clothoids);
            replaced += 1;
            largest_deviation = largest_deviation.max(deviation);
        } else {
            segments.push(segment.clone());
        }
    }
    if replaced > 0 && !alignment.reuses_plan {
        remarks.push(format!(
            "IFC has no matching type for {} of \"{}\". Each is replaced by a series of clothoids, within {}.",
            plural(replaced, format.words().transition),
            alignment.label(),
            format.fine(largest_deviation)
        ));
    }
    Plan::new(plan.id, segments)
}

fn remark_on_losses(alignment: &Alignment, format: Format, remarks: &mut Vec<String>) {
    let Curves { profile, cant, .. } = &alignment.preferred;
    let label = alignment.label();
    let extents = [
        (Layer::Profile, profile.as_ref().and_then(|profile| profile.extent())),
        (Layer::Cant, cant.as_ref().and_then(|cant| cant.chain.extent())),
    ];
    for (layer, extent) in extents {
        let Some(Span { from, to }) = extent else { continue };
        let overhang = (-from).max(0.0) + (to - alignment.length()).max(0.0);
        if overhang > REACH {
            let overhang = format.fine(overhang);
            let layer = format.words().layer(layer);
            remarks
                .push(format!("The {layer} of \"{label}\" extends {overhang} beyond the plan. That part is left out."));
        }
    }
    // The ground line and the speeds belong to the plan, so only the first alignment on it has these remarks.
    if alignment.reuses_plan {
        return;
    }
    if alignment.ground.is_some() {
        remarks.push(format!("The ground line of \"{label}\" is left out."));
    }
    if alignment.speeds.segments.len() > 1 {
        remarks.push(format!("The design speeds of \"{label}\" are left out, because they vary along the alignment."));
    }
}

fn level_profile(length: f64) -> Profile {
    let level = Vertical::new(Rise::parabola(Grade::default(), 0.0, length), length);
    Profile::new(0, vec![Segment::new(0, Form::Gradient, 0.0, length, Some(level))])
}

/// What lies between 0 and `length`. A segment that `part_of` cannot shorten stays whole.
fn clipped<C: Clone>(chain: &Chain<C>, length: f64, part_of: fn(&Segment<C>, Span) -> Option<C>) -> Chain<C> {
    let mut segments = Vec::new();
    for segment in &chain.segments {
        let kept = Span::new(segment.start.max(0.0), segment.end().min(length));
        if kept.length() > SHORTEST_PART {
            let overhangs = kept.from > segment.start || kept.to < segment.end();
            if overhangs && let Some(curve) = part_of(segment, kept) {
                segments.push(Segment { start: kept.from, length: kept.length(), ..segment.with_curve(Some(curve)) });
            } else {
                segments.push(segment.clone());
            }
        }
    }
    Chain::new(chain.id, segments)
}

fn part_of_profile(segment: &Segment<Vertical>, part: Span) -> Option<Vertical> {
    let curve = segment.curve.as_ref()?;
    let first = curve.rise.at(part.from - segment.start);
    let last = curve.rise.at(part.to - segment.start);
    let from_new_start = segment.with_curve(Some(Vertical { first, ..curve.clone() }));
    from_new_start.regraded(part.length(), [first.gradient, last.gradient])
}

/// None for a curved ramp, since a part of one is no ramp of the same type.
fn part_of_cant(segment: &Segment<CantCurve>, part: Span) -> Option<CantCurve> {
    let curve = segment.curve.filter(|_| matches!(segment.form, Form::ConstantCant | Form::Ramp))?;
    Some(CantCurve { first: segment.rails(part.from)?, last: segment.rails(part.to)?, ..curve })
}
