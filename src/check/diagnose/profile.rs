//! Mistakes in the gradients and the lengths of a profile.

use super::{Case, Diagnosis};
use crate::check::RuleId;
use crate::format::trimmed;
use crate::model::{Correction, Form, Layer, Profile, Segment, Vertical};

const STEPS: &str = "with steps of up to";

/// At each joint, the larger of the steps in distance and in height.
pub fn misses(profile: &Profile) -> Vec<f64> {
    let miss = |(index, pair): (usize, &[Segment<Vertical>])| {
        let step =
            profile.joint(index).map_or(f64::INFINITY, |[own, next]| (next.first.height - own.last.height).abs());
        step.max((pair[1].start - pair[0].end()).abs())
    };
    profile.segments.windows(2).enumerate().map(miss).collect()
}

impl Case<'_> {
    fn open_profile(&self) -> Option<&Profile> {
        self.alignment.layout.profile.as_deref().filter(|own| misses(own).iter().any(|miss| *miss > self.tolerance))
    }

    /// The diagnosis, if the correction closes the profile.
    fn closing(&self, correction: Correction, diagnosis: Diagnosis) -> Option<Diagnosis> {
        let profile = self.open_profile()?;
        self.closes(&misses(profile), &misses(&correction.profile(profile)))
            .then(|| diagnosis.undone_by(self, correction))
    }
}

pub fn scaled_gradients(case: &Case) -> Vec<Diagnosis> {
    let readings = [(0.01, "percent", "1 %"), (0.001, "per mille", "10 ‰")]
        .into_iter()
        .flat_map(|own| [(own, false), (own, true)]);
    let tried = |((factor, name, example), keeps_change)| {
        let advice = format!(
            "The profile closes if its gradients are read in {name}. IFC wants ratios: write {example} as 0.01."
        );
        let diagnosis =
            Diagnosis::new(RuleId::ProfileGap, format!("The gradients are written in {name}"), advice).sized(STEPS);
        case.closing(
            Correction::GradientScale { factor, keeps_change },
            diagnosis.explaining(Layer::Profile, &[RuleId::SegmentParameters, RuleId::Alb012, RuleId::Als017]),
        )
    };
    readings.filter_map(tried).take(1).collect()
}

/// Only a curve that then meets the next segment in both height and gradient counts.
pub fn reflexed_curves(case: &Case) -> Vec<Diagnosis> {
    let is_reflexed = |[(segment, own), (_, next)]: &[(&Segment<Vertical>, &Vertical); 2]| {
        let (first, last) = (own.first.gradient, own.last.gradient);
        let meets = |curve: &Vertical| {
            (curve.last.height - next.first.height).abs()
                <= case.tolerance.max(1e-3 * (own.last.height - curve.last.height).abs())
        };
        let is_tangent = (2.0 * first - last - next.first.gradient).abs() < 0.05 * (last - first).abs();
        is_tangent
            && !meets(own)
            && segment.regraded(segment.length, [first, 2.0 * first - last]).is_some_and(|own| meets(&own))
    };
    let ids: Vec<_> = case
        .open_profile()
        .into_iter()
        .flat_map(Profile::joints)
        .filter(is_reflexed)
        .map(|[(own, _), _]| own.id)
        .collect();
    let advice = match case.network.has_legacy_segments() {
        true => "The curve closes with its IsConvex flag turned. It is true on a crest.",
        false => "The curve closes if its gradient changes the other way: correct its EndGradient.",
    };
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "A vertical curve bends the wrong way", advice).sized(STEPS);
    Vec::from_iter((!ids.is_empty()).then(|| diagnosis.undone_by(case, Correction::Reflexed(Layer::Profile, ids))))
}

pub fn sloping_lengths(case: &Case) -> Vec<Diagnosis> {
    let level = |own: &Segment<Vertical>| {
        let curve = own.curve.as_ref().filter(|_| own.length > 0.0);
        (own.start, curve.map_or(own.length, |curve| own.length.powi(2) / curve.along_slope(own.length)))
    };
    let Some(profile) = case.open_profile() else { return Vec::new() };
    let advice = "The profile closes if its lengths are read along the slope. HorizontalLength is measured level.";
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "Sloping lengths are written for horizontal ones", advice)
        .sized("with overlaps of up to");
    Vec::from_iter(
        case.closing(Correction::Distances(Layer::Profile, profile.segments.iter().map(level).collect()), diagnosis),
    )
}

/// Each step is at most what half the last digit of a gradient makes over its segment.
pub fn rounded_gradients(case: &Case) -> Vec<Diagnosis> {
    let Some(profile) = case.open_profile() else { return Vec::new() };
    let gradients: Vec<f64> =
        profile.segments.iter().filter_map(|own| Some(own.curve.as_ref()?.first.gradient)).collect();
    let divides = |digit: &f64| gradients.iter().all(|own| (own / digit - (own / digit).round()).abs() < 1e-4);
    let Some(digit) = [1e-3, 1e-4, 1e-5, 1e-6].into_iter().find(divides) else { return Vec::new() };
    let misses = misses(profile);
    let open: Vec<_> = profile.segments.iter().zip(&misses).filter(|(_, miss)| **miss > case.tolerance).collect();
    let sloping =
        profile.segments.iter().zip(&misses).filter(|(own, _)| own.length * digit / 2.0 > 2.0 * case.tolerance).count();
    let is_rounding = open.iter().all(|(own, miss)| **miss <= own.length * digit / 2.0 + case.tolerance);
    // One step is as likely a wrong height, and designers choose gradients such as 1.2 % themselves.
    if !is_rounding || open.len() < 2 || 3 * open.len() < sloping || digit == 1e-3 && open.len() < 3 {
        return Vec::new();
    }
    let advice = format!(
        "Each step is within what rounding the gradients to {} % gives. Write them with all their digits.",
        trimmed(100.0 * digit, 4)
    );
    let diagnosis = Diagnosis::new(RuleId::ProfileGap, "The gradients are rounded", advice)
        .sized(STEPS)
        .explaining(Layer::Profile, &[RuleId::Als017]);
    let is_slight = misses.iter().all(|miss| *miss < 0.02);
    Vec::from_iter(
        case.closing(Correction::RefittedGradients, if is_slight { diagnosis.into_warning() } else { diagnosis }),
    )
}

/// Each curve segment is as long on its slope as its layout's segment is on the level, and so stops short.
pub fn level_lengths_in_geometry(case: &Case) -> Vec<Diagnosis> {
    let Some((layout, geometry)) = case.alignment.layout.profile.as_ref().zip(case.alignment.geometry.profile.as_ref())
    else {
        return Vec::new();
    };
    let mut shortfall = 0.0_f64;
    for segment in geometry.within(f64::MIN, f64::MAX) {
        let Some((curve, due)) = segment.curve.as_ref().zip(layout.segment_at(segment.start + segment.length / 2.0))
        else {
            return Vec::new();
        };
        let is_on_layout =
            layout.grade(segment.end()).is_some_and(|own| (own.height - curve.last.height).abs() <= case.tolerance);
        if !is_on_layout
            || (due.length - curve.along_slope(segment.length)).abs() > 1e-4
                && (due.length - segment.length).abs() > 1e-4
        {
            return Vec::new();
        }
        shortfall = shortfall.max(due.length - segment.length);
    }
    let advice = "Each curve segment stops short, since it is cut by its horizontal length. SegmentLength is measured along the slope.";
    let diagnosis = Diagnosis::new(
        RuleId::GeometryMismatch,
        "The profile geometry has horizontal lengths for sloping ones",
        advice,
    );
    Vec::from_iter(
        (shortfall > 2e-4)
            .then(|| diagnosis.sized("and falls short by up to").explaining(Layer::Profile, &[RuleId::Als017])),
    )
}

pub fn ground_line(case: &Case) -> Vec<Diagnosis> {
    const FEWEST_BREAKS: usize = 8;
    let Some(profile) = &case.alignment.preferred.profile else { return Vec::new() };
    let segments: Vec<_> = profile.within(f64::MIN, f64::MAX).filter_map(|own| own.curve.as_ref()).collect();
    let breaks =
        segments.windows(2).filter(|pair| (pair[1].first.gradient - pair[0].last.gradient).abs() > 1e-4).count();
    let has_curves = segments.iter().any(|own| own.first.gradient != own.last.gradient)
        && profile.segments.iter().any(|own| own.form != Form::Gradient);
    let advice = "It has no vertical curve and breaks again and again, as a surveyed ground line does. Export the \
                  designed profile, unless this one is meant.";
    let diagnosis = Diagnosis::new(RuleId::ProfileKink, "The profile looks like a ground line", advice)
        .explaining(Layer::Profile, &[RuleId::Als017]);
    Vec::from_iter(
        (!has_curves && breaks >= FEWEST_BREAKS && 3 * breaks > segments.len()).then(|| diagnosis.into_warning()),
    )
}
