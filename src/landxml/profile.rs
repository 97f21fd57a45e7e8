//! Reads a ProfAlign, which lists PVIs (the points where two grades meet), each with or without a vertical curve.
//!
//! The model wants segments instead: the curves, and the constant grades that remain between them.

use glam::DVec2;

use super::counting::Baseline;
use super::document::Node;
use super::resolver::Resolver;
use super::vertical_curve::{NOISE, Pvi, end_uncertainty, vertical};
use crate::model::{
    Consequence, Form, Id, Layer, Measurement, ProblemKind, Profile, REACH, Segment, Site, Span, Topic, Vertical,
};

const OVERLAP: ProblemKind = Topic::Overlap.kind(Consequence::WrongLine, "Vertical curves overlap");
const HARMLESS_OVERLAP: ProblemKind = ProblemKind { consequence: Consequence::Remark, ..OVERLAP };

impl Resolver<'_> {
    pub fn profile(&mut self, node: &Node, baseline: &Baseline) -> Profile {
        let id = self.id(node);
        let step = self.step_of_profile(node);
        let pvis = self.read_pvis(node, id, baseline, step);
        let mut segments: Vec<Segment<Vertical>> = Vec::new();
        let mut uncertainty_before = step;
        for (index, pair) in pvis.windows(2).enumerate() {
            let [Some(before), Some(pvi)] = pair else { continue };
            let after = pvis.get(index + 2).and_then(Option::as_ref);
            let gradient = before.gradient_to(pvi);
            let mut curves = match after {
                Some(after) => self.curves(pvi, [gradient, pvi.gradient_to(after)]),
                None => Vec::new(),
            };
            let uncertainty = after.map_or(step, |after| end_uncertainty([before, pvi, after], &curves, step));
            if let [circle] = &mut curves[..] {
                self.reconcile_length(pvi, circle, 2.0 * uncertainty);
            }
            // The constant grade runs from the end of the last curve to the start of this one.
            let from = segments.last().map_or(before.point.x, Segment::end).max(before.point.x);
            let to = curves.first().map_or(pvi.point.x, |curve| curve.start);
            if to > from + NOISE {
                let start = DVec2::new(from, before.point.y + gradient * (from - before.point.x));
                segments.push(vertical(self.id(before.node), Form::Gradient, start, to - from, [gradient; 2]));
            } else if to < from - NOISE {
                let overlapping = segments.last().into_iter().chain(curves.first());
                let radii = overlapping.filter_map(|segment| segment.curve.as_ref()?.radius(segment.length));
                let height_difference =
                    radii.map(|radius| (from - to).powi(2) / (2.0 * radius.abs())).fold(0.0, f64::max);
                if from - to > uncertainty_before + uncertainty || height_difference > REACH {
                    self.report_overlap(before, pvi, Span::new(to, from), height_difference);
                }
                // The heights agree, so the earlier segment can be cut back. Its joint is then not taken for a gap.
                if let Some(last) = segments.last_mut().filter(|last| height_difference <= REACH && last.start < to) {
                    last.length = to - last.start;
                    last.curve.iter_mut().for_each(|curve| curve.last = curve.rise.at(last.length));
                }
            }
            segments.extend(curves);
            uncertainty_before = uncertainty;
        }
        Profile::new(id, segments)
    }

    /// None stands where the grade between two PVIs is not known.
    fn read_pvis<'a>(&mut self, profile: &'a Node, id: Id, baseline: &Baseline, step: f64) -> Vec<Option<Pvi<'a>>> {
        let stations: Vec<f64> = profile.children.iter().filter_map(|node| Some(self.pair(&node.text)?.x)).collect();
        let counting = baseline.counting_by_extent(&stations);
        self.report_counting_or_doubt(counting, baseline, &stations, id, "profile");
        let mut counter = baseline.counter(counting);
        let same = step.max(REACH) + NOISE;
        let mut pvis: Vec<Option<Pvi>> = Vec::new();
        let mut last_distance = None;
        for node in &profile.children {
            let id = self.id(node);
            let at = last_distance.unwrap_or(0.0);
            let place = Some(Site::new(Layer::Profile, at, at));
            let Some(pair) = self.pair(&node.text) else {
                self.refuse(node, id, format!("it has no valid station and {}", self.format.words().height), place);
                pvis.push(None);
                continue;
            };
            let pvi = Pvi { node, id, point: DVec2::new(counter.distance(pair.x), pair.y) };
            let repeated = pvis.last_mut().and_then(Option::as_mut);
            if let Some(repeated) = repeated.filter(|last| last.point.abs_diff_eq(pvi.point, same)) {
                // Some programs write a PVI and its curve as two entries, in either order.
                if pvi.has_curve() && !repeated.has_curve() {
                    *repeated = pvi;
                } else if pvi.has_curve() && !pvi.states_same_curve(repeated) {
                    self.refuse(node, id, "its PVI already has another vertical curve", place);
                }
                continue;
            }
            let advance = last_distance.map_or(f64::INFINITY, |last| pvi.point.x - last);
            if advance <= NOISE {
                self.refuse(node, id, "its station is not higher than the previous station", place);
                pvis.push(None);
            }
            // After a step in height, the profile goes on from the second height.
            if advance >= -NOISE {
                last_distance = Some(pvi.point.x);
                pvis.push(Some(pvi));
            }
        }
        pvis
    }

    /// `height_difference` is the largest difference between the two profiles in the overlap, approximately.
    fn report_overlap(&mut self, earlier: &Pvi, later: &Pvi, overlap: Span, height_difference: f64) {
        let named = |pvi: &Pvi| format!("{} on line {}", pvi.node.name, pvi.node.line);
        let length = overlap.length();
        let found = format!("The {} and the {} overlap by {}.", named(earlier), named(later), self.format.fine(length));
        let height = self.format.words().height;
        let problem = if height_difference > REACH {
            let advice =
                format!("Shorten a curve or move the PVIs further apart, because the overlap has two {height}s.");
            self.advise(OVERLAP, later.id, found, advice)
        } else {
            self.advise(
                HARMLESS_OVERLAP,
                later.id,
                found,
                format!("No action is needed, because their {height}s agree in the overlap."),
            )
        };
        problem.place = Some(Site { layer: Layer::Profile, span: overlap });
        problem.values = Some(Measurement { found: length, expected: 0.0 });
    }
}
