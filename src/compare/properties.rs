//! Compares what two lines state in addition to their geometry: design speed, gauge and a road's superelevation.

use super::dimension::Largest;
use super::explanation::{Cause, Explanation, Side};
use super::line::Line;
use super::overlay::{END_TOLERANCE, Overlay};

/// Metres a second. A speed that is converted to mph and rounded differs by less.
const SAME_SPEED: f64 = 0.03;
/// Metres. Files round the place where a speed changes.
const SHORTEST_ZONE: f64 = 0.1;
/// 0.01 %.
const SAME_CROSSFALL: f64 = 1e-4;

pub fn differences(overlay: &Overlay, tolerance: f64) -> Vec<Explanation> {
    let mut all = speeds(overlay);
    all.extend(gauge(overlay, tolerance));
    all.extend(crossfall(overlay));
    all
}

/// The distances on the first line beside those that `distances` gives on either line, rising.
fn on_first(overlay: &Overlay, distances: impl Fn(&Line) -> Vec<f64>) -> Vec<f64> {
    let [first, second] = &overlay.lines;
    let mut all = distances(first);
    let beside = |distance: f64| first.nearest(second.point(distance / second.distance_factor)?);
    all.extend(distances(second).into_iter().filter_map(beside));
    all.iter_mut().for_each(|distance| *distance = distance.clamp(0.0, first.length()));
    all.sort_by(f64::total_cmp);
    all
}

/// The distance on the second alignment beside one on the first, if the second reaches there.
fn on_second(overlay: &Overlay, distance: f64) -> Option<f64> {
    let second = &overlay.lines[1];
    let there =
        overlay.across(distance).filter(|there| (-END_TOLERANCE..=second.length() + END_TOLERANCE).contains(there))?;
    Some(there * second.distance_factor)
}

fn speeds(overlay: &Overlay) -> Vec<Explanation> {
    let [first, second] = overlay.lines.each_ref().map(|line| &line.alignment);
    let limits = on_first(overlay, |line| {
        line.alignment.speeds.segments.iter().flat_map(|zone| [zone.start, zone.end()]).collect()
    });
    let mut found: Vec<Explanation> = Vec::new();
    for zone in limits.windows(2).filter(|zone| zone[1] - zone[0] > SHORTEST_ZONE) {
        let middle = zone[0].midpoint(zone[1]);
        let Some(there) = on_second(overlay, middle) else { continue };
        let cause = match [first.speed_at(middle), second.speed_at(there)] {
            [Some(a), Some(b)] => ((a - b).abs() > SAME_SPEED).then_some(Cause::Speed([a, b])),
            speeds => Side::only(speeds, |speed| speed.is_some()).map(Cause::OnlySpeed),
        };
        let Some(cause) = cause else { continue };
        match found.last_mut().filter(|last| last.cause == cause && zone[0] - last.to <= 2.0 * SHORTEST_ZONE) {
            Some(last) => last.to = zone[1],
            None => found.push(cause.between(zone[0], zone[1])),
        }
    }
    // LandXML states a track's speed inside its cant, so the two are lost together and are reported once.
    let only_cant = Side::only([first, second], |alignment| alignment.preferred.cant.is_some());
    found.retain(|explanation| Some(explanation.cause) != only_cant.map(Cause::OnlySpeed));
    found
}

fn gauge(overlay: &Overlay, tolerance: f64) -> Option<Explanation> {
    let [first, second] = &overlay.lines;
    let first_cant = first.alignment.preferred.cant.as_ref()?;
    let second_cant = second.alignment.preferred.cant.as_ref()?;
    let stated = [first_cant.rail_head_distance?, second_cant.rail_head_distance?];
    let differ = |[a, b]: [f64; 2]| (a - b).abs() > tolerance;
    if !differ(stated) {
        return None;
    }
    // LandXML states the gauge, from which the rail head distance can only be estimated.
    let is_estimate =
        first.is_landxml != second.is_landxml && !differ([first_cant.contact_width(), second_cant.contact_width()]);
    let cause = if is_estimate { Cause::SameGauge(stated) } else { Cause::RailHeadDistance(stated) };
    Some(cause.between(0.0, first.length()))
}

/// The superelevation of one side of a road at one distance.
struct Slope {
    distance: f64,
    ratio: f64,
}

/// Left and right, each by rising distance.
fn slopes(line: &Line) -> [Vec<Slope>; 2] {
    [0, 1].map(|side| {
        let referents = line.alignment.stationing.referents.iter();
        referents
            .filter_map(|referent| Some(Slope { distance: referent.distance, ratio: referent.crossfall[side]? }))
            .collect()
    })
}

/// It changes evenly between the stated values, and keeps the first and the last beyond them.
fn slope_at(slopes: &[Slope], distance: f64) -> Option<f64> {
    let next = slopes.partition_point(|slope| slope.distance <= distance);
    let before = slopes.get(next.saturating_sub(1))?;
    let Some(after) = slopes.get(next).filter(|_| next > 0) else { return Some(before.ratio) };
    let share = (distance - before.distance) / (after.distance - before.distance);
    Some(before.ratio + share * (after.ratio - before.ratio))
}

fn crossfall(overlay: &Overlay) -> Option<Explanation> {
    let [first, mut second] = overlay.lines.each_ref().map(slopes);
    if overlay.sense < 0.0 {
        second.reverse();
    }
    let stated = on_first(overlay, |line| {
        slopes(line).iter().flatten().map(|slope| slope.distance).chain([0.0, line.alignment.length()]).collect()
    });
    let mut differing = Vec::new();
    // Between stated values the difference changes evenly, so it is largest at one end. It may step there.
    let zones = stated.windows(2).filter(|ends| ends[1] - ends[0] > SHORTEST_ZONE);
    for distance in zones.flat_map(|ends| [ends[0] + 1e-3, ends[1] - 1e-3]) {
        let Some(there) = on_second(overlay, distance) else { continue };
        for (here_slopes, there_slopes) in first.iter().zip(&second) {
            let both = slope_at(here_slopes, distance).zip(slope_at(there_slopes, there));
            if let Some(difference) = both.map(|(a, b)| (a - b).abs()).filter(|size| *size > SAME_CROSSFALL) {
                differing.push(Largest { max: difference, distance });
            }
        }
    }
    if let Some((from, to)) = differing.first().zip(differing.last()) {
        let largest = differing.iter().copied().fold(*from, Largest::larger);
        let explanation = Cause::Crossfall(largest.max).between(from.distance, to.distance);
        return Some(Explanation { largest: Some(largest), ..explanation });
    }
    let side = first.iter().zip(&second).find_map(|(a, b)| Side::only([a, b], |slopes| !slopes.is_empty()))?;
    Some(Cause::OnlyCrossfall(side).between(0.0, overlay.lines[0].length()))
}
