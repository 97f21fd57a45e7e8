//! Says what was skipped or assumed in reading a terrain, and how far away one is that misses the line.

use glam::{DVec2, Vec2Swizzles, Vec3Swizzles};

use super::corridor::REACH;
use super::{Grounding, frame};
use crate::compare::{Relation, Systems};
use crate::format::{listed, plural, printable, trimmed};
use crate::model::{Network, Triangle};

/// So many points of the plans, and so many of the triangles near them, are used to measure a distance.
const MOST_MEASURED: usize = 800;

impl Grounding {
    pub(super) fn remarks(&self, network: &Network) -> Vec<String> {
        let mut remarks = Vec::new();
        remarks.extend(if self.meets_line() { self.partial_miss(network) } else { Some(self.miss(network)) });
        let Systems { horizontal, vertical } = Systems::of([&self.file.network, network]);
        if let Relation::Different([of_terrain, of_line]) = horizontal.unless_same_grid([&self.file.network, network]) {
            let outcome = if self.meets_line() {
                "Its coordinates reach the line and are used as they are"
            } else {
                "Export it in that system"
            };
            remarks.push(format!(
                "The terrain is in {of_terrain}, and the alignments are in {of_line}. {outcome}, because Chainage does \
                 not transform coordinates."
            ));
        }
        if let Relation::Different([of_terrain, of_line]) = vertical {
            remarks.push(format!(
                "The vertical datum of the terrain is {of_terrain}, and that of the alignments is {of_line}. The \
                 heights are not converted."
            ));
        }
        if self.frame.ignores_conversion {
            remarks.push(
                "Only one of the two files has a map conversion, and they meet only without it. So both are taken to \
                 be in the same project coordinates."
                    .to_owned(),
            );
        }
        if let count @ 1.. = self.cutting.skipped {
            let verb = if count == 1 {
                "names a missing or invalid point, and is"
            } else {
                "name a missing or invalid point, and are"
            };
            remarks.push(format!("{} of the terrain {verb} skipped.", plural(count, "triangle")));
        }
        remarks.extend(self.file.remarks.iter().cloned());
        remarks
    }

    fn partial_miss(&self, network: &Network) -> Option<String> {
        const MOST_NAMED: usize = 5;
        let missed: Vec<_> = self.draping.missed(network).collect();
        let mut names: Vec<String> =
            missed.iter().take(MOST_NAMED).map(|line| format!("\"{}\"", line.label())).collect();
        names.extend((missed.len() > MOST_NAMED).then(|| format!("{} more", missed.len() - MOST_NAMED)));
        let has_own_ground = missed.iter().any(|line| line.stated_ground.is_some());
        let outcome = if has_own_ground { " Where the file has a ground line for them, that is used." } else { "" };
        (!missed.is_empty()).then(|| format!("The terrain does not reach {}.{outcome}", listed(&names)))
    }

    fn miss(&self, network: &Network) -> String {
        let subject = format!("The terrain \"{}\"", printable(&self.cutting.terrain.name));
        let Some(distance) = self.distance_from_line(|point| point) else {
            let what = if self.corridor.points.is_empty() {
                "cannot be used, because no alignment has a plan"
            } else {
                "has no visible triangle"
            };
            return format!("{subject} {what}.");
        };
        let format = network.format().for_drawing();
        let length = match distance {
            2000.0.. if format.is_imperial() => format!("{} miles", trimmed(distance / 1609.344, 1)),
            2000.0.. => format!("{} km", trimmed(distance / 1e3, 1)),
            ..1.0 => return format!("{subject} lies beside the line, but covers no part of it."),
            _ => format.short((distance / format.metres).round() * format.metres) + " " + format.symbol,
        };
        let to_map = network.to_map();
        let swapped = |point: DVec2| to_map.inverse().transform_point2(to_map.transform_point2(point).yx());
        let fits_swapped =
            distance > 10.0 * REACH && self.distance_from_line(swapped).is_some_and(|distance| distance < REACH);
        let hint = if fits_swapped { " Its eastings and northings appear to be swapped." } else { "" };
        format!("{subject} misses the line. It is about {length} away.{hint}")
    }

    /// Metres from the nearest plan to the nearest edge, after `moved` has been applied to the terrain. A large surface
    /// is only sampled.
    fn distance_from_line(&self, moved: impl Fn(DVec2) -> DVec2) -> Option<f64> {
        let terrain = &self.cutting.terrain;
        let near = terrain.every_nth_triangle(terrain.triangle_count.div_ceil(MOST_MEASURED).max(1));
        let points = &self.corridor.points;
        let points: Vec<DVec2> = points.iter().step_by(points.len().div_ceil(MOST_MEASURED).max(1)).copied().collect();
        let edges = |Triangle(corners): Triangle| {
            let [a, b, c] = corners.map(|corner| moved(corner.xy()));
            [[a, b], [b, c], [c, a]]
        };
        let edges = frame::sampled(&self.file.mesh, self.frame.to_project).chain(near).flat_map(edges);
        let squares = edges.flat_map(|[start, end]| {
            let along = end - start;
            let share = move |point: DVec2| (point - start).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
            points.iter().map(move |&point| point.distance_squared(start + along * share(point).clamp(0.0, 1.0)))
        });
        squares.reduce(f64::min).map(f64::sqrt).filter(|distance| distance.is_finite())
    }
}
