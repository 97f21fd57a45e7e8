//! Finds mistakes in the gradients and the lengths of a profile.
//!
//! A joint is where one segment ends and the next one starts. Most hypotheses here apply a correction to the profile,
//! and hold if that closes its joints.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::format::{capitalised, trimmed};

use crate::model::{Correction, Form, Layer, Position, Profile, Segment, Vertical};

/// Joins a headline to the size of the worst finding.
const CAUSING_STEPS: &str = "causing steps of up to";
/// Metres. Steps from rounded gradients are only a warning if all are smaller than this.
const SLIGHT_STEP: f64 = 0.02;
/// Metres. Lengths that differ by no more than this are the same.
const SAME_LENGTH: f64 = 1e-4;
/// Gradients that differ by no more than this are the same.
const SAME_GRADIENT: f64 = 1e-4;

/// At each joint, the larger of the steps in distance and in height. It is infinite beside a segment that cannot be
/// evaluated.
pub fn joint_gaps(profile: &Profile) -> Vec<f64> {
    let gap = |index: usize| {
        let Some([before, after]) = profile.joint(index) else { return f64::INFINITY };
        let in_height = after.first.height - before.last.height;
        let in_distance = profile.segments[index + 1].start - profile.segments[index].end();
        in_height.abs().max(in_distance.abs())
    };
    (0..profile.segments.len().saturating_sub(1)).map(gap).collect()
}

/// The vertical layout, if it has a joint that does not close.
fn profile_with_gaps<'a>(case: &Case<'a>) -> Option<&'a Profile> {
    let profile = case.alignment.layout.profile.as_deref()?;
    joint_gaps(profile).iter().any(|gap| *gap > case.tolerance).then_some(profile)
}

fn is_closed_by(case: &Case, profile: &Profile, correction: &Correction) -> bool {
    case.closes(&joint_gaps(profile), &joint_gaps(&correction.profile(profile)))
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

pub fn gradients_in_wrong_unit(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = profile_with_gaps(case) else { return Vec::new() };
    for GradientUnit { factor, name, example } in GRADIENT_UNITS {
        // Before IFC 4.3 a curve states its radius, so its change of gradient is right as it is.
        let corrections = [false, true].map(|keeps_change| Correction::GradientScale { factor, keeps_change });
        let Some(correction) = corrections.into_iter().find(|correction| is_closed_by(case, profile, correction))
        else {
            continue;
        };
        let gradient = case.terms.words.gradient;
        let remedy = case.terms.by_format(
            format!("Write the {gradient}s as ratios, so that {example} becomes 0.01."),
            format!("Check the stations and {}s of the PVIs.", case.terms.words.height),
        );
        let advice = format!("{remedy} The steps disappear if the {gradient}s are read in {name}.");
        let headline = format!("{}s are written in {name}", capitalised(gradient));
        let diagnosis = Diagnosis::new(RuleId::ProfileGap, headline, advice)
            .sized(CAUSING_STEPS)
            .explaining(Layer::Profile, &[RuleId::SegmentParameters, RuleId::Alb012, RuleId::Als017]);
        return vec![diagnosis.undone_by(case, correction)];
    }
    Vec::new()
}

/// Crests that should be sags, and the reverse.
pub fn crest_and_sag_reversed(case: &Case) -> Vec<Diagnosis> {
    let mut wrong_segments = Vec::new();
    for joint in profile_with_gaps(case).into_iter().flat_map(Profile::joints) {
        if bends_wrong_way(joint.before, joint.curve_before, joint.curve_after, case.tolerance) {
            wrong_segments.push(joint.before.id);
        }
    }
    if wrong_segments.is_empty() {
        return Vec::new();
    }
    let remedy = if case.network.has_legacy_segments() {
        "Reverse the IsConvex flag of the curve, which must be true on a crest.".to_owned()
    } else {
        let attribute = case.terms.by_format(" (EndGradient)", "");
        format!("Correct the end {} of the curve{attribute}.", case.terms.words.gradient)
    };
    let advice = format!("{remedy} The step disappears if the curve bends the other way.");
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "Crest and sag are reversed on a vertical curve", advice)
        .sized(CAUSING_STEPS);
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
pub fn slope_lengths_in_layout(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = profile_with_gaps(case) else { return Vec::new() };
    let horizontal_length = |segment: &Segment<Vertical>| match &segment.curve {
        Some(curve) if segment.length > 0.0 => segment.length.powi(2) / curve.along_slope(segment.length),
        _ => segment.length,
    };
    let positions = profile
        .segments
        .iter()
        .map(|segment| Position { start: segment.start, length: horizontal_length(segment) })
        .collect();
    let correction = Correction::Distances(Layer::Profile, positions);
    if !is_closed_by(case, profile, &correction) {
        return Vec::new();
    }
    let attribute = case.terms.by_format(" (HorizontalLength)", "");
    let advice = format!(
        "Give each segment its horizontal length{attribute}. The overlaps disappear if the lengths are read along the \
         slope."
    );
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "Slope lengths are used instead of horizontal lengths", advice);
    vec![diagnosis.sized("causing overlaps of up to").undone_by(case, correction)]
}

/// Each step in height is at most what rounding the gradient can cause over the length of its segment.
pub fn rounded_gradients(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = profile_with_gaps(case) else { return Vec::new() };
    let Some(rounding_step) = rounding_step_of_gradients(profile) else { return Vec::new() };
    let gaps = joint_gaps(profile);
    let mut open_count = 0;
    // The joints after segments so long that rounding would be likely to open them.
    let mut long_segment_count = 0;
    for (segment, &gap) in profile.segments.iter().zip(&gaps) {
        let largest_effect = segment.length * rounding_step / 2.0;
        if gap > case.tolerance {
            if gap > largest_effect + case.tolerance {
                return Vec::new();
            }
            open_count += 1;
        }
        if largest_effect > 2.0 * case.tolerance {
            long_segment_count += 1;
        }
    }
    // One step is as likely a wrong height, and designers choose gradients such as 1.2 % themselves.
    let fewest_open = if rounding_step == 1e-3 { 3 } else { 2 };
    let correction = Correction::RefittedGradients;
    if open_count < fewest_open || 3 * open_count < long_segment_count || !is_closed_by(case, profile, &correction) {
        return Vec::new();
    }
    let gradient = case.terms.words.gradient;
    let advice = format!(
        "Export the {gradient}s with more decimal places. They are rounded to {} %, which explains every step.",
        trimmed(100.0 * rounding_step, 4)
    );
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, format!("{}s are rounded", capitalised(gradient)), advice)
        .sized(CAUSING_STEPS)
        .explaining(Layer::Profile, &[RuleId::Als017])
        .undone_by(case, correction);
    let is_slight = gaps.iter().all(|gap| *gap < SLIGHT_STEP);
    vec![if is_slight { diagnosis.into_warning() } else { diagnosis }]
}

/// The coarsest power of ten of which all start gradients are multiples.
fn rounding_step_of_gradients(profile: &Profile) -> Option<f64> {
    let curves = || profile.segments.iter().filter_map(|segment| segment.curve.as_ref());
    let is_whole_number = |value: f64| (value - value.round()).abs() < 1e-4;
    [1e-3, 1e-4, 1e-5, 1e-6]
        .into_iter()
        .find(|rounding_step| curves().all(|curve| is_whole_number(curve.first.gradient / rounding_step)))
}

/// Each curve segment is as long on its slope as its layout's segment is on the level, and so stops short.
pub fn horizontal_lengths_in_geometry(case: &Case) -> Vec<Diagnosis> {
    let profiles = case.alignment.layout.profile.as_ref().zip(case.alignment.geometry.profile.as_ref());
    let Some((layout, geometry)) = profiles else { return Vec::new() };
    let mut shortfall = 0.0_f64;
    for segment in geometry.within(f64::MIN, f64::MAX) {
        let layout_segment = layout.segment_at(segment.start + segment.length / 2.0);
        let Some((curve, layout_segment)) = segment.curve.as_ref().zip(layout_segment) else { return Vec::new() };
        let ends_on_layout =
            layout.grade(segment.end()).is_some_and(|grade| (grade.height - curve.last.height).abs() <= case.tolerance);
        let has_other_length = (layout_segment.length - curve.along_slope(segment.length)).abs() > SAME_LENGTH
            && (layout_segment.length - segment.length).abs() > SAME_LENGTH;
        if !ends_on_layout || has_other_length {
            return Vec::new();
        }
        shortfall = shortfall.max(layout_segment.length - segment.length);
    }
    if shortfall <= 2.0 * SAME_LENGTH {
        return Vec::new();
    }
    let headline = "Profile geometry uses horizontal lengths instead of slope lengths";
    let advice = "Measure the length of each curve segment along the slope (SegmentLength). With its horizontal \
        length, each segment ends too early.";
    let diagnosis = Diagnosis::new(RuleId::GeometryMismatch, headline, advice).sized("causing gaps of up to");
    vec![diagnosis.explaining(Layer::Profile, &[RuleId::Als017])]
}

/// The profile has no vertical curve and many breaks, so it is probably the surveyed ground.
pub fn ground_line(case: &Case) -> Vec<Diagnosis> {
    const FEWEST_BREAKS: usize = 8;
    let Some(profile) = &case.alignment.preferred.profile else { return Vec::new() };
    let curves: Vec<_> = profile.within(f64::MIN, f64::MAX).filter_map(|segment| segment.curve.as_ref()).collect();
    let breaks =
        curves.windows(2).filter(|pair| (pair[1].first.gradient - pair[0].last.gradient).abs() > SAME_GRADIENT).count();
    let has_vertical_curves = curves.iter().any(|curve| curve.first.gradient != curve.last.gradient)
        && profile.segments.iter().any(|segment| segment.form != Form::Gradient);
    if has_vertical_curves || breaks < FEWEST_BREAKS || 3 * breaks <= curves.len() {
        return Vec::new();
    }
    let gradient = case.terms.words.gradient;
    let advice = format!(
        "Export the designed profile, unless this one is intended. It has many changes of {gradient} and no vertical \
         curves, like a surveyed ground line."
    );
    let diagnosis = Diagnosis::new(RuleId::ProfileKink, "Profile appears to be a ground line", advice);
    vec![diagnosis.explaining(Layer::Profile, &[RuleId::Als017]).into_warning()]
}
