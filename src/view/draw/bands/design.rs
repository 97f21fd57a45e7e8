//! The bands of the design check, under the profile: speed, cant deficiency, its rate of change, and sight distance.
//!
//! Each band plots its quantity for every alignment that is shown, and the standard's limits as dashed lines. Elements
//! that fail are tinted. A *sample* is a point of (distance, value), and sizes are in pixels.
//!
//! A band is drawn through a `Row`, whose `strip` maps distances to x. `Assessed` is a shown alignment (`member`) with
//! the results of its check (`line`). A limit has a `Level`: failing `Limit` is an error, and failing `Desirable` a
//! warning.

use glam::DVec2;
use kurbo::Rect;

use super::rows::Row;
use crate::design::{Design, Element, Judge, Level, LineDesign, Quantity, SightLine, SpeedUnit, Track, Value};
use crate::model::Span;
use crate::view::context::{Assessed, Member, severity};
use crate::view::draw::strip::{Interval, Joints, Scale};
use crate::view::scene::{Ink, Pen, Text, corners, series_pen};

const VALUE_WIDTH: f64 = 1.4;
const LIMIT_WIDTH: f64 = 1.0;
const DASHES: &[f64] = &[6.0, 3.0];
const SPEED_DOTS: &[f64] = &[1.5, 2.0];
const SIGHT_DOTS: &[f64] = &[1.5, 2.5];
const TINT_OPACITY: f64 = 0.13;
/// Between the plot and the top and bottom of its band.
const PADDING: f64 = 3.0;
/// Between a label and the line that it names.
const LABEL_GAP: f64 = 1.0;
/// Between a caption and the ends of its step.
const CAPTION_INSET: f64 = 4.0;
/// A narrower element gets a number only if it fails.
const NARROWEST_LABELLED: f64 = 12.0;
/// From the bottom right corner of a band to its legend.
const LEGEND_OFFSET: DVec2 = DVec2::new(-140.0, -8.0);
const ABOVE_OR_BELOW: &[DVec2] = &[DVec2::NEG_Y, DVec2::Y];
const BELOW_OR_ABOVE: &[DVec2] = &[DVec2::Y, DVec2::NEG_Y];

// These keep a frame fast when a long alignment is seen as a whole.
const MOST_TINTS: usize = 2000;
const MOST_NUMBERS: usize = 300;
const MOST_CAPTIONS: usize = 40;

/// Metres. A shorter step comes from rounding, and is added to the one before.
const SHORTEST_STEP: f64 = 0.2;
/// Metres. Samples keep this far from a joint, so that they do not read the next segment.
const JOINT_INSET: f64 = 0.01;
/// In metres and seconds. A smaller value would be written as zero.
const SMALLEST_WRITTEN: f64 = 1e-4;

/// A length over which a speed or a limit is constant.
#[derive(Clone, Copy)]
struct Step {
    span: Span,
    /// None where there is no speed or no limit.
    value: Option<f64>,
}

impl Step {
    fn finite_value(&self) -> Option<f64> {
        self.value.filter(|value| value.is_finite())
    }
}

/// Both ends of each step. A value that is not a number interrupts the plotted line.
fn samples_of(steps: &[Step]) -> Vec<DVec2> {
    let ends = |step: &Step| [step.span.from, step.span.to].map(|x| DVec2::new(x, step.value.unwrap_or(f64::NAN)));
    steps.iter().flat_map(ends).collect()
}

/// The value of an element, and the part of the band that the element takes.
struct ValueInView<'a> {
    cell: Rect,
    value: &'a Value,
}

/// A number that has been written on an element.
struct WrittenNumber {
    cell: Rect,
    number: String,
}

/// The pen for one of the alignments that are shown. A single alignment needs no colour.
fn value_pen(member: &Member, shown: &[Assessed]) -> Pen {
    if shown.len() == 1 { Ink::TEXT.pen(VALUE_WIDTH) } else { series_pen(member.series, VALUE_WIDTH) }
}

fn level_ink(level: Level) -> Ink {
    Ink::severity(severity(level))
}

impl Row<'_> {
    /// The permitted speed of each alignment, and the design speed of the first.
    pub fn speeds(&mut self) {
        let Some(design) = self.view.design() else { return };
        let shown = self.view.assessed();
        let Some(first) = shown.first() else { return };
        let unit = design.rulebook.speed_unit;
        let levels = design.speed_levels();
        let main_level = design.speed_level();
        let permitted: Vec<_> = shown.iter().map(|assessed| self.permitted_steps(assessed.line, main_level)).collect();
        let design_speeds = self.steps(first.line, &|distance| first.line.speed_over(distance, distance));
        let scale = self.padded_scale(speed_range(&shown, main_level, &design_speeds));

        for Assessed { line, .. } in &shown {
            self.tint(line, &|element| levels.iter().copied().find(|&level| Design::is_too_fast(line, element, level)));
        }
        self.plot(&scale, Ink::ACCENT.pen(LIMIT_WIDTH).dashed(DASHES), &samples_of(&design_speeds));
        // With several alignments, a second line for each would crowd the band.
        if let ([_], [_, second_level]) = (&shown[..], &levels[..]) {
            let steps = self.permitted_steps(first.line, *second_level);
            self.plot(&scale, level_ink(*second_level).pen(LIMIT_WIDTH).dashed(SPEED_DOTS), &samples_of(&steps));
        }
        for (assessed, steps) in shown.iter().zip(&permitted) {
            self.plot(&scale, value_pen(&assessed.member, &shown), &samples_of(steps));
        }
        for (assessed, steps) in shown.iter().zip(&permitted) {
            self.write_speeds(&scale, steps, unit, value_pen(&assessed.member, &shown).ink);
        }
        self.caption_steps(&scale, &design_speeds, Ink::ACCENT, &|speed| format!("design {}", unit.whole(speed)));
    }

    /// The cant deficiency, or its rate of change.
    pub fn deficiencies(&mut self, quantity: Quantity) {
        /// In metres and seconds. It gives the scale a height where all values are zero.
        const LOWEST_TOP: f64 = 0.01;
        let Some(design) = self.view.design() else { return };
        let shown = self.view.assessed();
        let Some(first) = shown.first() else { return };
        let plots: Vec<_> = shown.iter().map(|assessed| self.deficiency_samples(design, assessed, quantity)).collect();
        let Interval { low, high } = Interval::of(plots.iter().flatten()).unwrap_or_default();
        let range = |highest_limit: f64| Interval::new(low.min(0.0), high.max(highest_limit).max(LOWEST_TOP));

        for assessed in &shown {
            self.tint(assessed.line, &|element| element.value(quantity)?.broken);
        }
        let scale = self.draw_limits(design, first.line, quantity, &range);
        for (assessed, samples) in shown.iter().zip(&plots) {
            self.plot(&scale, value_pen(&assessed.member, &shown), samples);
        }
        self.write_values(design, &shown, quantity, &scale);
    }

    /// The sight distance in both directions.
    pub fn sights(&mut self) {
        const QUANTITY: Quantity = Quantity::SightDistance;
        /// Metres. It sets the scale where nothing restricts the sight.
        const TYPICAL_SIGHT: f64 = 100.0;
        let Some(design) = self.view.design() else { return };
        let shown = self.view.assessed();
        let Some(first) = shown.first() else { return };
        let worst_values = shown.iter().filter_map(|assessed| Some(assessed.line.worst.get(&QUANTITY)?.value));
        let shortest = worst_values.reduce(f64::min).unwrap_or(TYPICAL_SIGHT);
        // The scale shows the shortest sight distance and the limit. Much longer ones are of no interest.
        let range = |highest_limit: f64| {
            let lower = if highest_limit > 0.0 { shortest.min(highest_limit) } else { shortest };
            Interval::new(0.3 * lower, 2.0 * shortest.max(highest_limit))
        };
        let scale = self.draw_limits(design, first.line, QUANTITY, &range);

        let ahead_pen = |member: &Member| value_pen(member, &shown);
        let back_pen = |member: &Member| value_pen(member, &shown).dashed(SIGHT_DOTS);
        let samples = |sight_lines: &[SightLine]| -> Vec<DVec2> {
            sight_lines.iter().map(|sight_line| DVec2::new(sight_line.distance, sight_line.length)).collect()
        };
        for Assessed { member, line } in &shown {
            self.tint(line, &|element| element.value(QUANTITY)?.broken);
            self.plot(&scale, ahead_pen(member), &samples(&line.sight_lines.ahead));
            self.plot(&scale, back_pen(member), &samples(&line.sight_lines.back));
        }
        self.write_values(design, &shown, QUANTITY, &scale);
        let legend = [(ahead_pen(&first.member), "ahead".to_owned()), (back_pen(&first.member), "back".to_owned())];
        self.scene.legend(DVec2::new(self.area.x1, self.area.y1) + LEGEND_OFFSET, legend);
    }

    /// The steps in view of a value that changes only where an element or a design speed does.
    fn steps(&self, line: &LineDesign, value_at: &dyn Fn(f64) -> Option<f64>) -> Vec<Step> {
        let changes = line.speed_changes();
        let spans = changes.windows(2).map(|ends| Span::new(ends[0], ends[1]));
        let mut steps: Vec<Step> = Vec::new();
        for span in spans.filter(|span| span.to > self.strip.from && span.from < self.strip.to) {
            let value = value_at(span.from.midpoint(span.to));
            match steps.last_mut().filter(|last| last.value == value || span.length() < SHORTEST_STEP) {
                Some(last) => last.span.to = span.to,
                None => steps.push(Step { span, value }),
            }
        }
        steps
    }

    fn permitted_steps(&self, line: &LineDesign, level: Level) -> Vec<Step> {
        self.steps(line, &|distance| Some(line.permitted_at(distance, level)?.speed))
    }

    fn deficiency_samples(&self, design: &Design, assessed: &Assessed, quantity: Quantity) -> Vec<DVec2> {
        let Some(track) = Track::new(&assessed.member.alignment.preferred, Some(&design.rulebook)) else {
            return Vec::new();
        };
        self.strip.sample(track.plan, Joints::Joined, &|segment, distance| {
            let start = segment.start + JOINT_INSET;
            let inside = distance.clamp(start, (segment.end() - JOINT_INSET).max(start));
            let point = track.point(inside)?;
            let function = if quantity == Quantity::Deficiency {
                point.deficiency(point.hand())
            } else {
                point.deficiency_slope()
            };
            Some(function.value(quantity, assessed.line.speed_over(inside, inside)?))
        })
    }

    fn padded_scale(&self, range: Interval) -> Scale {
        Scale::spanning(self.area.inflate(0.0, -PADDING), range)
    }

    /// A value beyond the scale is drawn along its edge.
    fn plot(&mut self, scale: &Scale, pen: Pen, samples: &[DVec2]) {
        let half_range = scale.area.height() / 2.0 / scale.scale;
        let clamped =
            |sample: &DVec2| sample.with_y(sample.y.clamp(scale.middle - half_range, scale.middle + half_range));
        let points = self.strip.project(scale, &samples.iter().map(clamped).collect::<Vec<_>>());
        self.scene.stroke(pen, points);
    }

    /// Tints each element in the colour of the level that it fails, if any.
    fn tint(&mut self, line: &LineDesign, failed_level: &dyn Fn(&Element) -> Option<Level>) {
        let failing = line.all_elements().filter_map(|element| Some((element, failed_level(element)?)));
        let in_view =
            failing.filter_map(|(element, level)| Some((self.strip.between(element.from, element.to)?, level)));
        for (cell, level) in in_view.take(MOST_TINTS) {
            // The top pixel is the line between two bands.
            let cell = Rect { y0: self.area.y0 + 1.0, y1: self.area.y1, ..cell };
            self.scene.fill(level_ink(level), TINT_OPACITY, corners(cell));
        }
    }

    /// Draws the limits of a quantity, and returns the band's scale. `range` gets the highest limit in view, or zero.
    fn draw_limits(
        &mut self,
        design: &Design,
        line: &LineDesign,
        quantity: Quantity,
        range: &dyn Fn(f64) -> Interval,
    ) -> Scale {
        let judge = Judge::new(&design.rulebook);
        let steps_of = |level: Level| {
            self.steps(line, &|distance| judge.strictest(quantity, level, line.speed_over(distance, distance)))
        };
        let hard = steps_of(Level::Limit);
        let desirable = steps_of(Level::Desirable);
        let highest = hard.iter().chain(&desirable).filter_map(Step::finite_value).fold(0.0, f64::max);
        let scale = self.padded_scale(range(highest));

        let unit = design.rulebook.unit(quantity);
        let caption = |limit: f64| format!("{} {}", quantity.min_or_max(), unit.write(limit));
        let mut draw = |level: Level, steps: &[Step]| {
            self.plot(&scale, level_ink(level).pen(LIMIT_WIDTH).dashed(DASHES), &samples_of(steps));
            self.caption_steps(&scale, steps, level_ink(level), &caption);
        };
        draw(Level::Limit, &hard);
        // Where a standard has no desirable limit, the strictest one of that level is the hard limit again.
        if !desirable.iter().map(|step| step.value).eq(hard.iter().map(|step| step.value)) {
            draw(Level::Desirable, &desirable);
        }
        scale
    }

    /// Writes a caption at the left end of each step that has room for it.
    fn caption_steps(&mut self, scale: &Scale, steps: &[Step], ink: Ink, caption: &dyn Fn(f64) -> String) {
        let with_values = steps.iter().filter_map(|step| Some((step.span, step.finite_value()?)));
        for (span, value) in with_values.take(MOST_CAPTIONS) {
            let Some(cell) = self.strip.between(span.from, span.to) else { continue };
            let text = Text::new(caption(value), ink);
            let y = scale.y(value).clamp(self.area.y0, self.area.y1);
            if text.size().x + 2.0 * CAPTION_INSET < cell.width() {
                let at = DVec2::new(cell.x0 + CAPTION_INSET + text.size().x / 2.0, y);
                self.scene.label_beside(text, at, ABOVE_OR_BELOW, LABEL_GAP, self.area);
            }
        }
    }

    /// Writes the speed on each step that has room. The lowest speeds come first, since labels do not overlap.
    fn write_speeds(&mut self, scale: &Scale, steps: &[Step], unit: SpeedUnit, ink: Ink) {
        let mut speeds: Vec<_> = steps.iter().filter_map(|step| Some((step.span, step.finite_value()?))).collect();
        speeds.sort_by(|(_, speed), (_, other)| speed.total_cmp(other));
        for (span, speed) in speeds.into_iter().take(MOST_NUMBERS) {
            if let Some(cell) = self.strip.between(span.from, span.to).filter(|cell| cell.width() > NARROWEST_LABELLED)
            {
                let at = DVec2::new(cell.center().x, scale.y(speed).max(scale.area.y0));
                let text = Text::new(unit.whole(speed).to_string(), ink);
                self.scene.label_beside(text, at, ABOVE_OR_BELOW, LABEL_GAP, self.area);
            }
        }
    }

    /// Writes the value on each element that has room. Of several alignments, only the worst gets numbers.
    fn write_values(&mut self, design: &Design, shown: &[Assessed], quantity: Quantity, scale: &Scale) {
        let Some(Assessed { member, line }) = worst_alignment(shown, quantity) else { return };
        let unit = design.rulebook.unit(quantity);
        let mut written: Vec<WrittenNumber> = Vec::new();
        for ValueInView { cell, value } in self.values_to_write(line, quantity) {
            let number = unit.write_number(value.value);
            // A transition ends on its arc's value, which need not be written twice.
            let is_repeated =
                |other: &WrittenNumber| other.number == number && other.cell.inflate(1.0, 0.0).overlaps(cell);
            if written.iter().any(is_repeated) {
                continue;
            }
            let ink = value.broken.map_or(value_pen(member, shown).ink, level_ink);
            // The shortest sight distance is plotted at the eye, which is before the crest that it belongs to.
            let x = if quantity == Quantity::SightDistance { self.strip.x(value.distance) } else { cell.center().x };
            let at = DVec2::new(x, scale.y(value.value).clamp(scale.area.y0, scale.area.y1));
            self.scene.label_beside(Text::new(number.clone(), ink), at, BELOW_OR_ABOVE, LABEL_GAP, self.area);
            written.push(WrittenNumber { cell, number });
        }
    }

    /// Those that fail come first, and then those of the widest elements, since labels do not overlap.
    fn values_to_write<'v>(&self, line: &'v LineDesign, quantity: Quantity) -> Vec<ValueInView<'v>> {
        let in_view = |element: &'v Element| {
            Some(ValueInView { cell: self.strip.between(element.from, element.to)?, value: element.value(quantity)? })
        };
        let fails = |shown: &ValueInView| shown.value.broken.is_some();
        let is_worth_writing = |shown: &ValueInView| {
            shown.value.value > SMALLEST_WRITTEN && (shown.cell.width() > NARROWEST_LABELLED || fails(shown))
        };
        let mut values: Vec<_> =
            line.all_elements().filter_map(in_view).filter(is_worth_writing).take(MOST_NUMBERS).collect();
        values.sort_by(|a, b| fails(b).cmp(&fails(a)).then(b.cell.width().total_cmp(&a.cell.width())));
        values
    }
}

/// From below the lowest permitted speed to above the highest design speed. The high speeds that straights permit are
/// left out, since they would flatten the differences between the curves.
fn speed_range(shown: &[Assessed], level: Level, design_speeds: &[Step]) -> Interval {
    let elements = shown.iter().flat_map(|assessed| assessed.line.all_elements());
    let lowest = elements.map(|element| element.permitted[level].speed).fold(f64::MAX, f64::min);
    let speeds =
        design_speeds.iter().filter_map(Step::finite_value).fold(Interval::new(lowest, lowest), Interval::including);
    // In metres a second. It leaves room for the labels, also where all speeds are equal.
    let margin = (0.5 * speeds.size()).max(0.2 * speeds.high).max(1.0);
    Interval::new(speeds.low - 0.5 * margin, speeds.high + margin)
}

fn worst_alignment<'s, 'a>(shown: &'s [Assessed<'a>], quantity: Quantity) -> Option<&'s Assessed<'a>> {
    let mut worst: Option<(&Assessed, &Value)> = None;
    for assessed in shown {
        let Some(value) = assessed.line.worst_value(quantity) else { continue };
        if worst.is_none_or(|(_, worst_value)| value.is_worse_than(worst_value)) {
            worst = Some((assessed, value));
        }
    }
    worst.map(|(assessed, _)| assessed)
}
