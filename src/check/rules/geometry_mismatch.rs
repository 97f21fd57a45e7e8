use crate::check::shapes::curves_of;
use crate::check::{Check, Rule, Severity};
use crate::curve::wrap;
use crate::model::{Alignment, Chain, Form, Layer, Plan, Profile, Segment, trimmed};
use glam::DVec2;
use rustc_hash::FxHashSet;

pub static RULE: Rule = Rule {
    name: "geometry-mismatch",
    severity: Severity::Error,
    title: "The geometry lies off the layout",
    checks: "The plan and profile curves of the shape representation lie on the layouts, within the tolerance. Of a \
        polyline only the corners are compared.",
    why: "The file describes the alignment twice. A 3D viewer shows the geometry and a design program reads the \
        layouts, so each gets another line.",
    mend: "Decide which is right, and generate the geometry from the layouts again. Draw both in the viewer to \
        see the difference.",
    run,
};

const PLACES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// More stretches than this on one curve are a habit of the exporter, not separate faults.
const MOST_STRETCHES: usize = 3;

/// A geometry segment's index, and at each place tried the step from the layout to it (in y alone for heights).
type Deviation = (usize, Vec<DVec2>);

fn run(check: &mut Check) {
    let mut seen = FxHashSet::default();
    for alignment in &check.network.alignments {
        let Some(plan) = alignment.layout.plan.as_deref().filter(|plan| plan.length() > 0.0 && plan.is_measurable())
        else {
            continue;
        };
        // A parent may hold its children's curves, so only the alignment's own profile is compared.
        let own = curves_of(check.evidence, alignment.id).chain([&alignment.geometry]);
        for geometry in own.filter_map(|curves| curves.plan.as_deref()) {
            let has_profile = alignment.geometry.profile.is_some() && !check.is_free_curve(geometry.id);
            // The plan under a child's gradient curve is judged by foreign-base-curve.
            if !(alignment.reuses_plan && has_profile) && seen.insert((geometry.id, plan.id)) {
                let deviations = plan_deviations(plan, geometry, check.is_free_curve(geometry.id));
                report(check, alignment, Layer::Plan, geometry, deviations);
            }
        }
        if let (Some(layout), Some(geometry)) = (&alignment.layout.profile, &alignment.geometry.profile) {
            let own_plan = alignment.geometry.plan.as_deref().filter(|_| check.is_free_curve(geometry.id));
            let deviations = profile_deviations(layout, geometry, own_plan.map(|own| (own, plan)), check.tolerance);
            report(check, alignment, Layer::Profile, geometry, deviations);
        }
    }
}

/// The places to compare. A polyline only claims its corners.
fn places<C>(segment: &Segment<C>, is_free: bool) -> &'static [f64] {
    if is_free && matches!(segment.form, Form::Line | Form::Gradient) { &[0.0, 1.0] } else { &PLACES }
}

/// The layout's segment on either side of a distance, unless its parameters are reported already.
fn sides<C>(layout: &Chain<C>, distance: f64) -> Option<[(f64, &C); 2]> {
    let side = |before: bool| {
        let nudged = distance + if before { -2e-3 } else { 2e-3 };
        let segment =
            layout.segment_at(nudged).or_else(|| layout.segment_at(distance)).filter(|own| !own.is_doubtful)?;
        Some((distance - segment.start, segment.curve.as_ref()?))
    };
    Some([side(true)?, side(false)?])
}

fn shorter(steps: [DVec2; 2]) -> DVec2 {
    if steps[0].length_squared() <= steps[1].length_squared() { steps[0] } else { steps[1] }
}

/// The distance on the layout that lies abreast of a point, from a guess near it.
fn abreast(layout: &Plan, point: DVec2, guess: f64) -> f64 {
    (0..4).fold(guess.clamp(0.0, layout.length()), |distance, _| {
        let ahead = layout.pose(distance).map_or(0.0, |pose| (point - pose.point).dot(pose.tangent()));
        (distance + ahead).clamp(0.0, layout.length())
    })
}

fn plan_deviations(layout: &Plan, geometry: &Plan, is_free: bool) -> Vec<Deviation> {
    // One wrong length shifts all later distances, though the segments there lie right.
    let mut drift = 0.0;
    let mut deviations = Vec::new();
    for (index, segment) in geometry.segments.iter().enumerate() {
        let Some(curve) = segment.curve.as_ref().filter(|_| segment.length > 0.0) else { continue };
        let own = layout.segment_at(segment.start + segment.length / 2.0);
        let is_paired = !is_free
            && own.is_some_and(|own| {
                (own.start - segment.start).abs() < 0.01 && (own.length - segment.length).abs() < 0.01
            });
        let mut step = |t: &f64| {
            let (point, mut distance) =
                (curve.piece.pose(t * segment.length).point, segment.start + t * segment.length);
            if is_paired {
                let own = own.filter(|own| !own.is_doubtful)?;
                return Some(point - own.curve.as_ref()?.piece.pose(t * own.length).point);
            }
            drift = abreast(layout, point, distance + drift) - distance;
            distance += drift;
            Some(shorter(sides(layout, distance)?.map(|(s, own)| point - own.piece.pose(s).point)))
        };
        deviations.push((index, places(segment, is_free).iter().filter_map(&mut step).collect::<Vec<_>>()));
    }
    // Geometry that stops short lies on the layout at every point, and is still another curve.
    let ends = [(0.0, 0.0), (geometry.length(), layout.length())].map(|(own, other)| {
        sides(layout, other)?;
        Some(geometry.pose(own)?.point - layout.pose(other)?.point).filter(|_| geometry.is_whole())
    });
    deviations.first_mut().into_iter().for_each(|(_, steps)| steps.extend(ends[0]));
    deviations.last_mut().into_iter().for_each(|(_, steps)| steps.extend(ends[1]));
    deviations
}

/// `plans` are a free curve's own plan and the layout's, since its distances are not the layout's.
fn profile_deviations(
    layout: &Profile,
    geometry: &Profile,
    plans: Option<(&Plan, &Plan)>,
    tolerance: f64,
) -> Vec<Deviation> {
    let mut drift = 0.0;
    let mut deviations = Vec::new();
    for (index, segment) in geometry.segments.iter().enumerate() {
        let Some(curve) = segment.curve.as_ref().filter(|_| segment.length > 0.0) else { continue };
        let mut step = |t: &f64| {
            let (height, distance) = (curve.rise.at(t * segment.length).height, segment.start + t * segment.length);
            if let Some((own, layout)) = plans {
                drift = abreast(layout, own.pose(distance)?.point, distance + drift) - distance;
            }
            let sides = sides(layout, distance + drift)?;
            Some(shorter(sides.map(|(s, own)| DVec2::Y * (height - own.rise.at(s).height))))
        };
        deviations.push((index, places(segment, plans.is_some()).iter().filter_map(&mut step).collect::<Vec<_>>()));
    }
    // Profiles that share no distance at all have no heights to compare; x then holds the shift.
    if let (Some((own, _)), Some((other, _))) = (geometry.extent(), layout.extent())
        && deviations.iter().all(|(_, steps)| steps.is_empty())
        && layout.is_whole()
        && (own - other).abs() > tolerance.max(1.0)
    {
        deviations.iter_mut().for_each(|(_, steps)| steps.push(DVec2::X * (own - other)));
    }
    deviations
}

fn report<C>(check: &mut Check, alignment: &Alignment, layer: Layer, geometry: &Chain<C>, deviations: Vec<Deviation>) {
    check.applies();
    let tolerance = check.tolerance;
    let is_off = |(_, steps): &Deviation| steps.iter().any(|step| step.length() > tolerance);
    let stretches: Vec<&[Deviation]> =
        deviations.chunk_by(|a, b| is_off(a) == is_off(b)).filter(|run| is_off(&run[0])).collect();
    let report_all = |check: &mut Check| {
        for stretch in &stretches {
            let (first, last) = (&geometry.segments[stretch[0].0], &geometry.segments[stretch[stretch.len() - 1].0]);
            let steps: Vec<DVec2> = stretch.iter().flat_map(|(_, steps)| steps).copied().collect();
            let worst = steps
                .iter()
                .copied()
                .fold(DVec2::ZERO, |worst, own| if own.length() > worst.length() { own } else { worst });
            let is_constant = steps.iter().all(|step| step.distance(worst) <= tolerance.max(1e-3 * worst.length()));
            let message = format!(
                "The {} geometry {} {} {}; the tolerance is {}. {}",
                layer.name(),
                describe(check, layer, worst, is_constant),
                if layer == Layer::Profile && worst.x != 0.0 { "the layout" } else { "the layout," },
                check.stretch(alignment, first.start, last.end()),
                check.format.fine(tolerance),
                cause(check, layer, worst, is_constant).unwrap_or_else(|| departure(
                    check,
                    alignment,
                    layer,
                    first,
                    &stretch[0].1
                )),
            );
            let finding =
                check.report(first.id, message).at(layer, first.start, last.end()).measured(worst.length(), tolerance);
            finding.alignment = Some(alignment.id);
        }
    };
    if stretches.len() > MOST_STRETCHES { check.as_one(report_all) } else { report_all(check) }
}

fn describe(check: &Check, layer: Layer, worst: DVec2, is_constant: bool) -> String {
    let side = match layer {
        Layer::Profile if worst.x > 0.0 => "further along than",
        Layer::Profile if worst.x < 0.0 => "further back than",
        Layer::Profile if worst.y > 0.0 => "above",
        Layer::Profile => "below",
        _ => "off",
    };
    format!("lies {}{} {side}", if is_constant { "" } else { "up to " }, check.format.fine(worst.length()))
}

/// How the first segment of a stretch leaves the layout.
fn departure<C>(check: &Check, alignment: &Alignment, layer: Layer, first: &Segment<C>, steps: &[DVec2]) -> String {
    let plans = alignment.geometry.plan.as_ref().zip(alignment.layout.plan.as_ref()).filter(|_| layer == Layer::Plan);
    let inside = first.start + first.length.min(0.1) / 10.0;
    let turn =
        plans.and_then(|(own, layout)| Some(wrap(own.pose(inside)?.direction - layout.pose(inside)?.direction).abs()));
    let id = first.id;
    match turn {
        _ if check.is_free_curve(id) => format!("Generate #{id} from the layout again."),
        _ if steps.first().is_some_and(|step| step.length() > check.tolerance) => {
            format!(
                "The curve segment #{id} already starts off it: check its placement, and that no segment before it is missing."
            )
        }
        Some(turn) if turn > check.angle_tolerance => {
            format!(
                "The curve segment #{id} sets off {}° askew: check the direction of its placement.",
                trimmed(turn.to_degrees(), 3)
            )
        }
        _ => format!("The curve segment #{id} starts right and then departs: check its parent curve and its cut."),
    }
}

/// What is known of a shift that is the same all along.
fn cause(check: &Check, layer: Layer, worst: DVec2, is_constant: bool) -> Option<String> {
    let shift =
        check.network.map.map(|map| if layer == Layer::Plan { map.shift.truncate() } else { DVec2::Y * map.shift.z });
    let is_map_shift = shift.is_some_and(|shift| {
        (worst.abs() - shift.abs()).length() < 0.01 + 1e-4 * shift.length() && shift.length() > 0.1
    });
    let text = match layer {
        Layer::Plan if is_map_shift => "That is the map conversion's shift: write both in project coordinates.",
        _ if is_map_shift => "That is the map conversion's height: write both in project coordinates.",
        Layer::Profile if worst.x != 0.0 => {
            "One of them counts in stations: both must count the distance from the start."
        }
        Layer::Plan if is_constant => {
            let [x, y] = [worst.x, worst.y].map(|part| check.format.fine(part));
            return Some(format!(
                "It is a constant shift, of {x} in x and {y} in y: correct the placements of those curve segments."
            ));
        }
        _ if is_constant => "It is a constant shift: correct the placements of those curve segments.",
        _ => return None,
    };
    Some(text.to_owned())
}
