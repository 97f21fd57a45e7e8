//! What is written along the selected plan. Stations stand on its right, and its geometry on its left.
//!
//! Sizes are in pixels with y down, so `ahead.perp()` points to the right of the line. A label is tried on each of its
//! `sides` in turn, `gap` pixels from its point, and is left out if none has room. R is a radius, L a length and A a
//! clothoid's parameter.

use glam::DVec2;

use super::names::name_selected;
use crate::format::Format;
use crate::model::{Alignment, Form, Horizontal, Plan, Segment, Span};
use crate::view::context::{View, joint_code};
use crate::view::scene::{Ink, Projection, Scene, Text, Tracer, decimals, holds, multiples, round_step};

/// No screen has room for more labels of one kind, however many segments wind through it.
const MOST_LABELS: usize = 400;
/// How far a match line reaches to the left of the plan.
const MATCH_LINE_LENGTH: f64 = 44.0;
/// A narrower gap cannot be seen.
const NARROWEST_GAP: f64 = 6.0;
/// Metres. A segment of zero length that lies further off is taken to be misplaced.
const FAR_CLOSING_GAP: f64 = 50.0;
/// The length of an arrow's head.
const ARROW_SIZE: f64 = 12.0;
/// A shorter part of the line gets no arrow where it leaves the view.
const SHORTEST_WITH_ARROW: f64 = 80.0;
/// How far before the edge that arrow stands.
const ARROW_INSET: f64 = 40.0;
/// The least distance between labelled station equations.
const EQUATION_SPACING: f64 = 60.0;
/// The least distance between labelled stations.
const STATION_SPACING: f64 = 55.0;
/// A shorter straight or arc does not get its length.
const SHORTEST_WITH_LENGTH: f64 = 160.0;
/// A shorter transition gets only its length.
const SHORTEST_WITH_PARAMETER: f64 = 90.0;
/// A joint is named, such as "TS", if both its segments are longer than this.
const SHORTEST_WITH_CODE: f64 = 45.0;

struct Writer<'a> {
    view: &'a View<'a>,
    alignment: &'a Alignment,
    plan: &'a Plan,
    /// The ranges of distance that are in view.
    spans_in_view: &'a [Span],
    projection: Projection,
    format: Format,
    scene: &'a mut Scene,
}

pub fn draw(view: &View, alignment: &Alignment, plan: &Plan, spans_in_view: &[Span], scene: &mut Scene) {
    let mut writer = Writer {
        view,
        alignment,
        plan,
        spans_in_view,
        projection: view.projection(alignment),
        format: view.format(),
        scene,
    };
    // Labels take room in this order, so the most important come first.
    writer.match_lines();
    if !view.state.is_close_up && view.labels_every_gap() {
        writer.gaps();
    }
    writer.ends();
    writer.equations();
    writer.arcs();
    writer.stations();
    writer.straights_and_transitions();
    writer.tangent_points();
}

impl<'a> Writer<'a> {
    /// The pixel at a distance, and the direction of travel there, if it is in view.
    fn on_screen(&self, distance: f64) -> Option<(DVec2, DVec2)> {
        let pose = self.plan.pose(distance)?;
        let point = self.projection.point(pose.point);
        holds(self.scene.bounds(), point).then(|| (point, self.projection.direction(pose.tangent())))
    }

    fn write(&mut self, text: Text, point: DVec2, sides: &[DVec2], gap: f64) -> bool {
        self.scene.label_beside(text, point, sides, gap, self.scene.bounds())
    }

    /// The segments of which at least so many pixels are in view, each with the span of it that is.
    fn segments_in_view(&self, pixels: f64) -> Vec<(&'a Segment<Horizontal>, Span)> {
        let plan = self.plan;
        let shortest = pixels / self.projection.camera.scale;
        let parts =
            self.spans_in_view.iter().filter(|span| span.length() >= shortest).flat_map(|&Span { from, to }| {
                // A block is a run of segments. If all of it is too short, so is each segment in it.
                let blocks = plan.blocks(from, to).filter(move |(block, _)| {
                    block.ends.is_none_or(|[start, end]| end.distance - start.distance >= shortest)
                });
                let segments = blocks.flat_map(|(_, indices)| indices).map(|&index| &plan.segments[index as usize]);
                segments.map(move |segment| (segment, Span::new(from.max(segment.start), to.min(segment.end()))))
            });
        parts.filter(|(_, span)| span.length() >= shortest).take(MOST_LABELS).collect()
    }

    /// Where a printed sheet meets its neighbours.
    fn match_lines(&mut self) {
        let ends = self.view.state.sheet.into_iter().flat_map(|sheet| [sheet.from, sheet.to]);
        for distance in ends.filter(|distance| *distance > 0.0 && *distance < self.plan.length()) {
            let Some((point, ahead)) = self.on_screen(distance) else { continue };
            let side = ahead.perp() * MATCH_LINE_LENGTH;
            self.scene.line(Ink::TEXT.pen(1.0).dashed(&[9.0, 2.0, 2.0, 2.0]), point - side, point + side * 0.2);
            let station = self.format.station(self.alignment.stationing.station(distance));
            let sides = [DVec2::NEG_Y, DVec2::new(0.6, -0.8), DVec2::new(-0.6, -0.8)];
            self.write(Text::new(format!("Match line {station}"), Ink::TEXT), point - side, &sides, 3.0);
        }
    }

    /// A gap that is wide enough to see gets its size.
    fn gaps(&mut self) {
        // The joints to examine: those at the ends of what is in view, and those after segments long enough to see.
        let near = self
            .spans_in_view
            .iter()
            .flat_map(|&Span { from, to }| [from, to])
            .take(MOST_LABELS)
            .filter_map(|distance| self.plan.index_before(distance));
        let mut indices: Vec<usize> = near.collect();
        let segments = &self.plan.segments;
        indices.extend(
            self.segments_in_view(8.0).iter().filter_map(|(segment, ..)| self.plan.index_before(segment.end())),
        );
        let mut handled = rustc_hash::FxHashSet::default();
        for index in indices.into_iter().filter(|&index| handled.insert(index)) {
            let Some([before, after]) = self.plan.joint(index) else { continue };
            let gap = before.piece.end.point.distance(after.piece.start.point);
            // A closing segment at the origin would only draw a line across the map.
            if gap * self.projection.camera.scale < NARROWEST_GAP
                || segments[index + 1].length == 0.0 && gap > FAR_CLOSING_GAP
            {
                continue;
            }
            let ends = [before.piece.end.point, after.piece.start.point].map(|point| self.projection.point(point));
            self.scene.stroke(Ink::ERROR.pen(1.5).dashed(&[3.0, 3.0]), Tracer::polyline(self.projection.area(), &ends));
            for end in ends.into_iter().filter(|&end| holds(self.projection.area(), end)) {
                self.scene.dot(Ink::ERROR, end, 3.0);
            }
            let side = (ends[1] - ends[0]).normalize_or(DVec2::X).perp();
            let text = Text::new(format!("Gap {}", self.format.fine(gap)), Ink::ERROR).bold();
            self.write(text, ends[0].midpoint(ends[1]), &[side, -side, DVec2::Y], 9.0);
        }
    }

    /// The name at the start, an arrow at the end, and the station of each.
    fn ends(&mut self) {
        let stationing = &self.alignment.stationing;
        let length = self.plan.length();
        if let Some((point, ahead)) = self.on_screen(0.0) {
            self.scene.dot(Ink::TEXT, point, 3.5);
            name_selected(self.scene, self.alignment, point, &[-ahead, -ahead.perp(), ahead.perp()]);
            self.write(
                Text::new(self.format.station(stationing.station(0.0)), Ink::TEXT),
                point,
                &[ahead.perp(), -ahead.perp(), -ahead],
                10.0,
            );
        }
        if let Some((point, ahead)) = self.on_screen(length) {
            self.arrow(point, ahead, ARROW_SIZE);
            let text = Text::new(self.format.station(stationing.station_before(length)), Ink::TEXT);
            self.write(text, point, &[ahead, ahead.perp(), -ahead.perp()], 10.0);
        }
        let scale = self.projection.camera.scale;
        // Where the line leaves the view, it still says which way it runs.
        for &Span { from, to } in self
            .spans_in_view
            .iter()
            .take(MOST_LABELS)
            .filter(|span| span.to < length - 1e-6 && span.length() * scale > SHORTEST_WITH_ARROW)
        {
            if let Some((point, ahead)) = self.on_screen(from.max(to - ARROW_INSET / scale)) {
                self.arrow(point, ahead, ARROW_SIZE);
            }
        }
    }

    fn arrow(&mut self, tip: DVec2, ahead: DVec2, size: f64) {
        let back = tip - ahead * size;
        let side = ahead.perp() * size * 0.45;
        self.scene.fill(Ink::TEXT, 1.0, vec![tip, back + side, back - side]);
    }

    fn equations(&mut self) {
        let stationing = &self.alignment.stationing;
        let mut last = f64::MIN;
        for stretch in stationing.stretches.iter().skip(1).take(MOST_LABELS) {
            // Equations that crowd would bury the line; zooming in brings them back.
            if (stretch.distance - last) * self.projection.camera.scale < EQUATION_SPACING {
                continue;
            }
            last = stretch.distance;
            let Some((point, ahead)) = self.on_screen(stretch.distance) else { continue };
            let side = ahead.perp();
            for shift in [-2.0, 2.0] {
                self.scene.line(
                    Ink::TEXT.pen(1.2),
                    point + ahead * shift - side * 9.0,
                    point + ahead * shift + side * 9.0,
                );
            }
            let [back, ahead] = [stationing.station_before(stretch.distance), stretch.station]
                .map(|station| self.format.station(station));
            self.write(Text::new(format!("{back} = {ahead}"), Ink::TEXT).bold(), point, &[side, -side], 12.0);
        }
    }

    fn stations(&mut self) {
        let unit = self.format.metres;
        let step = round_step(STATION_SPACING / self.projection.camera.scale / unit);
        // A step of 2 is divided into four, and one of 1 or 5 into five.
        let is_step_of_two = round_step(step / 2.0) == step / 2.0 && round_step(step * 2.0) != step * 2.0;
        let minor = step / if is_step_of_two { 4.0 } else { 5.0 };
        let spans = self.spans_in_view.iter().flat_map(|&Span { from, to }| self.alignment.stationing.spans(from, to));
        let ticks = spans.flat_map(|(stretch, from, to)| {
            let [start, end] = [from, to].map(|distance| stretch.station_at(distance) / unit);
            multiples(start.min(end), start.max(end), minor)
                .map(move |station| (station, stretch.distance_at(station * unit)))
        });
        let mut strokes = Vec::new();
        for (station, distance) in ticks.take(5 * MOST_LABELS).collect::<Vec<_>>() {
            let Some((point, ahead)) = self.on_screen(distance) else { continue };
            let is_major = (station / step - (station / step).round()).abs() < 0.05;
            strokes.extend([DVec2::NAN, point, point + ahead.perp() * if is_major { 8.0 } else { 4.5 }]);
            if is_major {
                let text = Text::new(self.format.station_to(station * unit, decimals(step)), Ink::MUTED);
                self.write(text, point, &[ahead.perp()], 11.0);
            }
        }
        self.scene.stroke(Ink::MUTED.pen(1.0), strokes);
    }

    /// Writes the radius of each arc, and its length if there is room.
    fn arcs(&mut self) {
        for (segment, span) in self.segments_in_view(10.0) {
            let Some(curve) = segment.curve.as_ref().filter(|_| segment.form == Form::Arc) else { continue };
            let [first, last] = curve.curvatures;
            if first == 0.0 || first != last {
                continue;
            }
            let mut caption = format!("R {}", self.format.short(1.0 / curve.piece.start.curvature.abs()));
            if span.length() * self.projection.camera.scale > SHORTEST_WITH_LENGTH {
                caption += &format!(", L {}", self.format.short(segment.length));
            }
            self.write_in_middle(span, Text::new(caption, Ink::ARC));
        }
    }

    fn straights_and_transitions(&mut self) {
        for (segment, span) in self.segments_in_view(22.0).into_iter().filter(|(segment, _)| segment.curve.is_some()) {
            let pixels = span.length() * self.projection.camera.scale;
            let length = format!("L {}", self.format.short(segment.length));
            let text = match segment.form {
                Form::Line if pixels > SHORTEST_WITH_LENGTH => Text::new(length, Ink::MUTED),
                Form::Line | Form::Arc | Form::Offset => continue,
                form if pixels > SHORTEST_WITH_PARAMETER => {
                    let parameter =
                        segment.clothoid_parameter().map(|parameter| format!("A {}", self.format.short(parameter)));
                    Text::new(format!("{}, {length}", parameter.unwrap_or(form.name().to_owned())), Ink::TRANSITION)
                }
                _ => Text::new(length, Ink::TRANSITION),
            };
            self.write_in_middle(span, text);
        }
    }

    fn write_in_middle(&mut self, span: Span, text: Text) {
        if let Some((point, ahead)) = self.on_screen(span.middle()) {
            self.write(text, point, &[-ahead.perp(), ahead.perp()], 9.0);
        }
    }

    fn tangent_points(&mut self) {
        for (segment, ..) in self.segments_in_view(7.0) {
            let before = self.plan.index_before(segment.start).map(|index| &self.plan.segments[index]);
            let Some(before) = before.filter(|_| segment.start > 0.0) else { continue };
            let Some((point, ahead)) = self.on_screen(segment.start) else { continue };
            let code = self.view.point_name(joint_code(before.form, segment.form));
            self.scene.line(Ink::TEXT.pen(1.2), point, point - ahead.perp() * 7.0);
            if !code.is_empty() && segment.length.min(before.length) * self.projection.camera.scale > SHORTEST_WITH_CODE
            {
                let station = self.format.station(self.alignment.stationing.station(segment.start));
                let text = Text::new(format!("{code} {station}"), Ink::TEXT);
                let side = -ahead.perp();
                // Further out, a leader says which point is meant.
                let gap = [11.0, 30.0, 48.0].into_iter().find(|&gap| self.write(text.clone(), point, &[side], gap));
                if let Some(gap) = gap.filter(|gap| *gap > 11.0) {
                    self.scene.line(Ink::OTHER.pen(1.0), point + side * 7.0, point + side * gap);
                }
            }
        }
    }
}
