//! Draws a finding so that its error can be seen, for the report and for BCF snapshots.
//!
//! Most errors are far too small for the usual drawings. Those at a joint (`joints`) and those between two lines that
//! should coincide (`mismatches`) are magnified. A design value is drawn against its limit (`limits`), and a profile or
//! cant of the wrong length beside its plan (`extents`). Any other finding is shown on the usual drawing, zoomed to its
//! location. The live views draw the same shapes over their usual lines (`live`).

mod extents;
mod joints;
mod limits;
mod live;
mod mismatches;

use glam::DVec2;

use crate::check::{Aspect, Finding, RuleId, Severity};
use crate::design::Quantity;
use crate::format::capitalised;
use crate::model::{Alignment, Chain, Layer, REACH, Segment, Span};
use crate::view::context::{Measured, View, design_quantity};
use crate::view::draw::{Detail, draw_dimension};
use crate::view::scene::{Ink, Scene, Text};
use crate::view::state::{Band, Focus, Overlay, Shape, Shown, State};

/// The length in pixels to which a distance in plan is magnified.
const MAGNIFIED_LENGTH: f64 = 90.0;
/// Radians. A larger angle point is plain to see on the plan.
const LARGEST_MAGNIFIED_ANGLE: f64 = 0.2;
/// Metres.
const SHORT_ELEMENT: f64 = 1.0;

/// A finding at one of its locations.
#[derive(Clone, Copy)]
struct Subject<'a> {
    view: &'a View<'a>,
    finding: &'a Finding,
    alignment: &'a Alignment,
    layer: Layer,
    location: Span,
    /// The measured value as text, such as "30 mm".
    size: &'a str,
}

/// A way to show a small error.
#[expect(clippy::large_enum_variant, reason = "only one is held at a time")]
enum Magnified {
    /// The plan, true to scale, around two points that should coincide. They are in the alignment's own coordinates.
    Plan {
        points: [DVec2; 2],
        shown: Shown,
        label: String,
    },
    Detail(Detail),
}

impl View<'_> {
    /// `size` is in pixels. None if the finding is on no alignment.
    pub fn close_up(&self, focus: Focus, size: DVec2) -> Option<Scene> {
        let finding = self.report.findings.get(focus.finding)?;
        let alignment = self.network.alignment(finding.alignment?)?;
        let layer = finding.layer.unwrap_or(Layer::Plan);
        let mut state = self.state_for_close_up(focus, alignment, size);
        state.settings.bands = bands_for(finding);
        state.camera = View { state: &state, ..*self }.frame_location(finding, focus.location);
        let ink = Ink::severity(finding.severity);

        match self.magnified(focus) {
            Some(Magnified::Detail(detail)) => {
                state.camera = state.camera.with_range(detail.range.from, detail.range.to);
                // These bands would repeat the diagram, or show a limit other than the one that is not met.
                state.settings.bands.retain(|band| !matches!(band, Band::Deficiency | Band::Rate));
                Some(detail.draw(&View { state: &state, ..*self }, alignment, layer, ink))
            }
            Some(Magnified::Plan { points, shown, label }) => {
                let [first, second] = points.map(|point| self.placement(alignment).transform_point2(point));
                state.camera =
                    state.camera.with_plan(first.midpoint(second), MAGNIFIED_LENGTH / first.distance(second));
                state.settings.shown = shown;
                state.marks.clear();
                let view = View { state: &state, ..*self };
                let mut scene = view.scene(Layer::Plan);
                let pixels = points.map(|point| view.projection(alignment).point(point));
                let area = scene.bounds();
                draw_dimension(&mut scene, area, pixels, Text::new(label, ink).bold());
                Some(scene)
            }
            None => {
                // The usual framing would show a very short element as a mere point.
                if let Some(element) = focus.location.filter(|span| (REACH..SHORT_ELEMENT).contains(&span.length())) {
                    let span = around(element.middle(), 2.0 * element.length().max(0.3));
                    state.camera = View { state: &state, ..*self }.frame_stretch(span.from, span.to);
                }
                if finding.is_disagreement() {
                    state.settings.shown = Shown::Both;
                }
                let mut scene = View { state: &state, ..*self }.scene(layer);
                let pin = scene.markers.first().map(|marker| marker.centre);
                if let Some((label, pin)) = self.pin_label(finding).zip(pin) {
                    scene.label_near(Text::new(label, ink).bold(), pin, DVec2::X);
                }
                Some(scene)
            }
        }
    }

    /// The distance at the middle of a close-up that is a diagram. None for any other.
    pub fn middle_of_close_up(&self, focus: Focus) -> Option<f64> {
        let Magnified::Detail(detail) = self.magnified(focus)? else { return None };
        Some(detail.range.middle())
    }

    /// Notes and errors of IFC conformance mostly concern how the file is written, which no drawing shows.
    pub fn is_visible_in_close_up(&self, focus: Focus) -> bool {
        let Some(finding) = self.report.findings.get(focus.finding) else { return false };
        finding.aspect != Aspect::File && finding.severity != Severity::Note || self.magnified(focus).is_some()
    }

    /// The present state without anything that would distract from the finding.
    fn state_for_close_up(&self, focus: Focus, alignment: &Alignment, size: DVec2) -> State {
        let mut state = State {
            selected: self.network.index[&alignment.id],
            focus: Some(focus),
            figure: None,
            sizes: enum_map::enum_map! { _ => size },
            segment: None,
            cursor: None,
            comparison: None,
            is_close_up: true,
            ..self.state.clone()
        };
        state.settings.is_for_export = true;
        state.settings.difference = None;
        state.settings.exaggeration = None;
        state.settings.shown = Shown::Preferred;
        state.along.hides_crossings = true;
        state.along.hidden_kinds = self.network.objects.groups.iter().map(|group| group.kind.clone()).collect();
        state.marks.retain(|mark| {
            let is_at_location = focus.location.is_none_or(|location| location.touches(Span::new(mark.from, mark.to)));
            mark.place.finding == focus.finding && is_at_location
        });
        let family = View { state: &state, ..*self }.family();
        let has_own_profile = family.iter().any(|member| member.alignment.id == alignment.id);
        let others =
            family.iter().map(|member| member.alignment.id).filter(|&id| has_own_profile && id != alignment.id);
        state.hidden = others.collect();
        state
    }

    /// None if the usual drawing shows the error as well as any.
    fn magnified(&self, focus: Focus) -> Option<Magnified> {
        let is_in_plan = self.report.findings.get(focus.finding)?.layer == Some(Layer::Plan);
        self.error_shape(focus).filter(|shape| match shape {
            Magnified::Detail(Detail { overlay: Some(Overlay { shape: Shape::Turn { change, .. }, .. }), .. }) => {
                !is_in_plan || change.abs() < LARGEST_MAGNIFIED_ANGLE
            }
            _ => true,
        })
    }

    fn error_shape(&self, focus: Focus) -> Option<Magnified> {
        let finding = self.report.findings.get(focus.finding)?;
        let size = self.measured_value(finding)?.text;
        let subject = Subject {
            view: self,
            finding,
            alignment: self.network.alignment(finding.alignment?)?,
            layer: finding.layer?,
            location: focus.location?,
            size: &size,
        };
        match self.measured(finding)? {
            Measured::Gap => joints::gap(subject),
            Measured::ChangeOfDirection | Measured::Design(Quantity::GradientJump) => {
                joints::change_of_direction(subject)
            }
            // The design check takes an angle point or a change of gradient as a curve of radius zero.
            Measured::Design(quantity) if quantity.is_missing_curve(finding.measured?) => {
                joints::change_of_direction(subject)
            }
            Measured::Design(quantity) => limits::against_limit(subject, quantity).map(Magnified::Detail),
            _ if finding.rule_id == RuleId::LayoutExtent => extents::beside_plan(subject).map(Magnified::Detail),
            Measured::Mismatch => mismatches::between_descriptions(subject),
            _ if finding.rule_id == RuleId::ElementEnd => joints::gap_at_end(subject),
            _ if finding.rule_id == RuleId::CantWrongSide => mismatches::negative_cant(subject),
            _ if finding.rule_id == RuleId::CantOutOfStep => {
                mismatches::shifted_cant(subject, self.report.causes.get(focus.cause?)?)
            }
            _ => None,
        }
    }

    /// Such as "78 mm", or "Cant deficiency 164 mm, max 153 mm".
    fn pin_label(&self, finding: &Finding) -> Option<String> {
        let value = self.measured_value(finding)?;
        Some(match design_quantity(finding.rule_id) {
            Some(quantity) if quantity.is_missing_curve(finding.measured?) => {
                format!("{}, {}", value.text, value.remark)
            }
            Some(quantity) => format!("{} {}, {}", capitalised(quantity.term(self.words())), value.text, value.remark),
            None => value.text,
        })
    }
}

/// The stations, and the bands that explain the finding.
fn bands_for(finding: &Finding) -> Vec<Band> {
    let of_layer = if finding.layer == Some(Layer::Profile) { Band::Gradient } else { Band::Plan };
    let of_design = match design_quantity(finding.rule_id) {
        Some(Quantity::Deficiency | Quantity::Excess) => Some(Band::Deficiency),
        Some(Quantity::DeficiencyRate) => Some(Band::Rate),
        Some(Quantity::SightDistance) => Some(Band::Sight),
        _ => None,
    };
    [Band::Station, of_layer].into_iter().chain(of_design).collect()
}

/// Points of (distance, value) along the part of a chain that lies in `range`. The line is broken at each joint.
fn sampled<C>(chain: &Chain<C>, range: Span, value: impl Fn(&Segment<C>, f64) -> Option<f64>) -> Vec<DVec2> {
    const SAMPLES_IN_RANGE: f64 = 200.0;
    const MOST_SEGMENTS: usize = 2000;
    let mut points = Vec::new();
    for segment in chain.within(range.from, range.to).take(MOST_SEGMENTS) {
        let part = Span::new(segment.start.max(range.from), segment.end().min(range.to));
        let step_count = (SAMPLES_IN_RANGE * part.length() / range.length()).ceil().clamp(1.0, SAMPLES_IN_RANGE);
        for distance in evenly(part, step_count as u32) {
            points.push(DVec2::new(distance, value(segment, distance).unwrap_or(f64::NAN)));
        }
        points.push(DVec2::NAN);
    }
    points
}

/// The distances that divide a span into equal steps, with both its ends.
fn evenly(span: Span, step_count: u32) -> impl Iterator<Item = f64> {
    (0..=step_count).map(move |step| span.from + span.length() * f64::from(step) / f64::from(step_count))
}

/// The part of a close-up's range in which a live view can show a dimension between two points of (distance, value).
fn live_range(range: Span, [first, second]: [DVec2; 2]) -> Span {
    /// The profile's exaggeration is limited, so a range must not be much longer than this many times the dimension.
    const MOST_TIMES: f64 = 3000.0;
    let longest = (MOST_TIMES * first.distance(second)).min(live::EXCERPT).max((first.x - second.x).abs());
    around(range.middle(), longest.min(range.length() / 2.0))
}

fn around(distance: f64, half_length: f64) -> Span {
    Span::new(distance - half_length, distance + half_length)
}
