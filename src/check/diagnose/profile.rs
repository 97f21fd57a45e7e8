//! Mistakes in the gradients and the lengths of a profile.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::format::trimmed;
use crate::model::{Correction, Form, Layer, Position, Profile, Segment, Vertical};

const STEPS: &str = "with steps of up to";

/// At each joint, the larger of the steps in distance and in height. It is infinite beside a segment that cannot be
/// evaluated.
pub fn misses(profile: &Profile) -> Vec<f64> {
    let miss = |index: usize| {
        let Some([before, after]) = profile.joint(index) else { return f64::INFINITY };
        let in_height = after.first.height - before.last.height;
        let in_distance = profile.segments[index + 1].start - profile.segments[index].end();
        in_height.abs().max(in_distance.abs())
    };
    (0..profile.segments.len().saturating_sub(1)).map(miss).collect()
}

/// The vertical layout, if it has a joint that does not close.
fn open_profile<'a>(case: &Case<'a>) -> Option<&'a Profile> {
    let profile = case.alignment.layout.profile.as_deref()?;
    misses(profile).iter().any(|miss| *miss > case.tolerance).then_some(profile)
}

fn closes(case: &Case, profile: &Profile, correction: &Correction) -> bool {
    case.closes(&misses(profile), &misses(&correction.profile(profile)))
}

struct GradientUnit {
    factor: f64,
    name: &'static str,
    /// A gradient of 0.01 in this unit.
    example: &'static str,
}

const GRADIENT_UNITS: [GradientUnit; 2] = [
    GradientUnit { factor: 0.01, name: "percent", example: "1 %" },
    GradientUnit { factor: 0.001, name: "per mille", example: "10 ‰" },
];

pub fn scaled_gradients(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = open_profile(case) else { return Vec::new() };
    for GradientUnit { factor, name, example } in GRADIENT_UNITS {
        // Before IFC 4.3 a curve states its radius, so its change of gradient is right as it is.
        let corrections = [false, true].map(|keeps_change| Correction::GradientScale { factor, keeps_change });
        let Some(correction) = corrections.into_iter().find(|correction| closes(case, profile, correction)) else {
            continue;
        };
        let advice = format!(
            "The profile closes if its gradients are read in {name}. IFC wants ratios: write {example} as 0.01."
        );
        let diagnosis = Diagnosis::new(RuleId::ProfileGap, format!("The gradients are written in {name}"), advice)
            .sized(STEPS)
            .explaining(Layer::Profile, &[RuleId::SegmentParameters, RuleId::Alb012, RuleId::Als017]);
        return vec![diagnosis.undone_by(case, correction)];
    }
    Vec::new()
}

/// Crests that should be sags, and the reverse.
pub fn reflexed_curves(case: &Case) -> Vec<Diagnosis> {
    let mut wrong_segments = Vec::new();
    for joint in open_profile(case).into_iter().flat_map(Profile::joints) {
        if bends_wrong_way(joint.before, joint.curve_before, joint.curve_after, case.tolerance) {
            wrong_segments.push(joint.before.id);
        }
    }
    if wrong_segments.is_empty() {
        return Vec::new();
    }
    let advice = if case.network.has_legacy_segments() {
        "The curve closes with its IsConvex flag turned. It is true on a crest."
    } else {
        "The curve closes if its gradient changes the other way: correct its EndGradient."
    };
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "A vertical curve bends the wrong way", advice).sized(STEPS);
    vec![diagnosis.undone_by(case, Correction::Reflexed(Layer::Profile, wrong_segments))]
}

/// Whether the curve misses the next segment, and would meet it in both height and gradient if it bent the other way.
fn bends_wrong_way(segment: &Segment<Vertical>, stated: &Vertical, next: &Vertical, tolerance: f64) -> bool {
    let start_gradient = stated.first.gradient;
    let change = stated.last.gradient - start_gradient;
    let opposite_end_gradient = 2.0 * start_gradient - stated.last.gradient;
    let meets_next = |curve: &Vertical| {
        let limit = tolerance.max(1e-3 * (stated.last.height - curve.last.height).abs());
        (curve.last.height - next.first.height).abs() <= limit
    };
    (opposite_end_gradient - next.first.gradient).abs() < 0.05 * change.abs()
        && !meets_next(stated)
        && segment
            .regraded(segment.length, [start_gradient, opposite_end_gradient])
            .is_some_and(|opposite| meets_next(&opposite))
}

/// The layout's lengths are measured along the slope, and should be level.
pub fn sloping_lengths(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = open_profile(case) else { return Vec::new() };
    let level_length = |segment: &Segment<Vertical>| match &segment.curve {
        Some(curve) if segment.length > 0.0 => segment.length.powi(2) / curve.along_slope(segment.length),
        _ => segment.length,
    };
    let positions = profile
        .segments
        .iter()
        .map(|segment| Position { start: segment.start, length: level_length(segment) })
        .collect();
    let correction = Correction::Distances(Layer::Profile, positions);
    if !closes(case, profile, &correction) {
        return Vec::new();
    }
    let advice = "The profile closes if its lengths are read along the slope. HorizontalLength is measured level.";
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "Sloping lengths are written for horizontal ones", advice);
    vec![diagnosis.sized("with overlaps of up to").undone_by(case, correction)]
}

/// Each step in height is at most what half the last digit of a gradient makes over its segment.
pub fn rounded_gradients(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = open_profile(case) else { return Vec::new() };
    let Some(digit) = last_digit_of_gradients(profile) else { return Vec::new() };
    let misses = misses(profile);
    let mut open_count = 0;
    // The joints after segments so long that rounding would be likely to open them.
    let mut exposed_count = 0;
    for (segment, &miss) in profile.segments.iter().zip(&misses) {
        let largest_effect = segment.length * digit / 2.0;
        if miss > case.tolerance {
            if miss > largest_effect + case.tolerance {
                return Vec::new();
            }
            open_count += 1;
        }
        if largest_effect > 2.0 * case.tolerance {
            exposed_count += 1;
        }
    }
    // One step is as likely a wrong height, and designers choose gradients such as 1.2 % themselves.
    let fewest_open = if digit == 1e-3 { 3 } else { 2 };
    let correction = Correction::RefittedGradients;
    if open_count < fewest_open || 3 * open_count < exposed_count || !closes(case, profile, &correction) {
        return Vec::new();
    }
    let advice = format!(
        "Each step is within what rounding the gradients to {} % gives. Write them with all their digits.",
        trimmed(100.0 * digit, 4)
    );
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "The gradients are rounded", advice)
        .sized(STEPS)
        .explaining(Layer::Profile, &[RuleId::Als017])
        .undone_by(case, correction);
    let is_slight = misses.iter().all(|miss| *miss < 0.02);
    vec![if is_slight { diagnosis.into_warning() } else { diagnosis }]
}

/// The coarsest power of ten of which all start gradients are multiples.
fn last_digit_of_gradients(profile: &Profile) -> Option<f64> {
    let curves = || profile.segments.iter().filter_map(|segment| segment.curve.as_ref());
    let is_whole_number = |value: f64| (value - value.round()).abs() < 1e-4;
    [1e-3, 1e-4, 1e-5, 1e-6]
        .into_iter()
        .find(|digit| curves().all(|curve| is_whole_number(curve.first.gradient / digit)))
}

/// Each curve segment is as long on its slope as its layout's segment is on the level, and so stops short.
pub fn level_lengths_in_geometry(case: &Case) -> Vec<Diagnosis> {
    let profiles = case.alignment.layout.profile.as_ref().zip(case.alignment.geometry.profile.as_ref());
    let Some((layout, geometry)) = profiles else { return Vec::new() };
    let mut shortfall = 0.0_f64;
    for segment in geometry.within(f64::MIN, f64::MAX) {
        let partner = layout.segment_at(segment.start + segment.length / 2.0);
        let Some((curve, partner)) = segment.curve.as_ref().zip(partner) else { return Vec::new() };
        let ends_on_layout =
            layout.grade(segment.end()).is_some_and(|grade| (grade.height - curve.last.height).abs() <= case.tolerance);
        let has_other_length = (partner.length - curve.along_slope(segment.length)).abs() > 1e-4
            && (partner.length - segment.length).abs() > 1e-4;
        if !ends_on_layout || has_other_length {
            return Vec::new();
        }
        shortfall = shortfall.max(partner.length - segment.length);
    }
    if shortfall <= 2e-4 {
        return Vec::new();
    }
    let headline = "The profile geometry has horizontal lengths for sloping ones";
    let advice = "Each curve segment stops short, since it is cut by its horizontal length. SegmentLength is measured \
                  along the slope.";
    let diagnosis = Diagnosis::new(RuleId::GeometryMismatch, headline, advice).sized("and falls short by up to");
    vec![diagnosis.explaining(Layer::Profile, &[RuleId::Als017])]
}

/// The profile has no vertical curve and many breaks, so it is probably the surveyed ground.
pub fn ground_line(case: &Case) -> Vec<Diagnosis> {
    const FEWEST_BREAKS: usize = 8;
    let Some(profile) = &case.alignment.preferred.profile else { return Vec::new() };
    let curves: Vec<_> = profile.within(f64::MIN, f64::MAX).filter_map(|segment| segment.curve.as_ref()).collect();
    let breaks = curves.windows(2).filter(|pair| (pair[1].first.gradient - pair[0].last.gradient).abs() > 1e-4).count();
    let has_vertical_curves = curves.iter().any(|curve| curve.first.gradient != curve.last.gradient)
        && profile.segments.iter().any(|segment| segment.form != Form::Gradient);
    if has_vertical_curves || breaks < FEWEST_BREAKS || 3 * breaks <= curves.len() {
        return Vec::new();
    }
    let advice = "It has no vertical curve and breaks again and again, as a surveyed ground line does. Export the \
                  designed profile, unless this one is meant.";
    let diagnosis = Diagnosis::new(RuleId::ProfileKink, "The profile looks like a ground line", advice);
    vec![diagnosis.explaining(Layer::Profile, &[RuleId::Als017]).into_warning()]
}
