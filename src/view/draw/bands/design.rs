//! The bands of the design check: speed, cant deficiency, its rate and sight distance, each against the standard's limit.

use glam::DVec2;
use kurbo::Rect;

use super::rows::Row;
use crate::design::{Design, Element, Judge, Level, LineDesign, Quantity, SpeedUnit, Track, Value};
use crate::model::Span;
use crate::view::context::{Assessed, Member, severity};
use crate::view::draw::strip::{Interval, Scale};
use crate::view::scene::{Ink, Pen, Text, corners, series_pen};

/// The pen for one of `count` lines. A single line needs no colour.
fn pen(member: &Member, count: usize) -> Pen {
    if count == 1 { Ink::TEXT.pen(1.4) } else { series_pen(member.series, 1.4) }
}

fn limit_pen(level: Level) -> Pen {
    Ink::severity(severity(level)).pen(1.0).dashed(&[6.0, 3.0])
}

impl Row<'_> {
    /// Samples a value that changes only where an element or a design speed does. Each two points are one level step.
    fn stepped(&self, line: &LineDesign, value: &dyn Fn(f64) -> Option<f64>) -> Vec<DVec2> {
        let steps = line.steps();
        let spans = steps.windows(2).map(|ends| Span::new(ends[0], ends[1]));
        let mut points: Vec<DVec2> = Vec::new();
        for span in spans.filter(|span| span.to > self.strip.from && span.from < self.strip.to) {
            let y = value(span.from.midpoint(span.to)).unwrap_or(f64::NAN);
            match points.last_mut().filter(|last| last.y == y || span.length() < 0.2) {
                Some(last) => last.x = span.to,
                None => points.extend([DVec2::new(span.from, y), DVec2::new(span.to, y)]),
            }
        }
        points
    }

    /// What lies beyond the scale runs along its edge.
    fn plot(&mut self, scale: &Scale, pen: Pen, samples: &[DVec2]) {
        let half = scale.area.height() / 2.0 / scale.scale;
        let within = |sample: &DVec2| sample.with_y(sample.y.clamp(scale.middle - half, scale.middle + half));
        let line = self.strip.project(scale, &samples.iter().map(within).collect::<Vec<_>>());
        self.scene.stroke(pen, line);
    }

    fn scale(&self, extent: Interval) -> Scale {
        Scale::spanning(self.area.inflate(0.0, -3.0), extent)
    }

    /// Tints the elements on which `broken` finds something.
    fn tint(&mut self, line: &LineDesign, broken: &dyn Fn(&Element) -> Option<Level>) {
        for (element, level) in line.all_elements().filter_map(|element| Some((element, broken(element)?))).take(2000) {
            if let Some(rect) = self.strip.between(element.from, element.to) {
                let rect = Rect { y0: self.area.y0 + 1.0, y1: self.area.y1, ..rect };
                self.scene.fill(Ink::severity(severity(level)), 0.13, corners(rect));
            }
        }
    }

    /// Names each level part of a line that has room, at its left end.
    fn name_steps(&mut self, scale: &Scale, samples: &[DVec2], ink: Ink, caption: &dyn Fn(f64) -> String) {
        for pair in samples.chunks_exact(2).filter(|step| step[0].y.is_finite()).take(40) {
            let Some(cell) = self.strip.between(pair[0].x, pair[1].x) else { continue };
            let text = Text::new(caption(pair[0].y), ink);
            let y = scale.y(pair[0].y).clamp(self.area.y0, self.area.y1);
            if text.size().x + 8.0 < cell.width() {
                let at = DVec2::new(cell.x0 + 4.0 + text.size().x / 2.0, y);
                self.scene.label_beside(text, at, &[DVec2::NEG_Y, DVec2::Y], 1.0, self.area);
            }
        }
    }

    pub fn speeds(&mut self) {
        let Some(design) = self.view.design() else { return };
        let lines = self.view.assessed();
        let Some(first) = lines.first() else { return };
        let unit = design.rulebook.speed_unit;
        let levels = design.speed_levels();
        let main_level = design.speed_level();
        let permitted = |row: &Self, line: &LineDesign, level: Level| {
            row.stepped(line, &|at| Some(line.permit_at(at, level)?.speed))
        };
        let all: Vec<_> = lines.iter().map(|assessed| permitted(self, assessed.line, main_level)).collect();
        let design_speeds = self.stepped(first.line, &|at| first.line.speed_over(at, at));

        // The scale leaves out the high speeds that straights permit, since they would flatten those of the curves.
        let elements = lines.iter().flat_map(|assessed| assessed.line.all_elements());
        let lowest = elements.map(|element| element.permit(main_level).speed).fold(f64::MAX, f64::min);
        let speeds = Interval::of(design_speeds.iter()).unwrap_or(Interval::new(lowest, lowest)).including(lowest);
        let margin = (0.5 * speeds.size()).max(0.2 * speeds.high).max(1.0);
        let scale = self.scale(Interval::new(speeds.low - 0.5 * margin, speeds.high + margin));

        for Assessed { line, .. } in &lines {
            self.tint(line, &|element| levels.iter().copied().find(|&level| Design::is_too_fast(line, element, level)));
        }
        self.plot(&scale, Ink::ACCENT.pen(1.0).dashed(&[6.0, 3.0]), &design_speeds);
        if lines.len() == 1
            && let [_, second_level] = levels[..]
        {
            let pen = Ink::severity(severity(second_level)).pen(1.0).dashed(&[1.5, 2.0]);
            self.plot(&scale, pen, &permitted(self, first.line, second_level));
        }
        for (assessed, samples) in lines.iter().zip(&all) {
            self.plot(&scale, pen(&assessed.member, lines.len()), samples);
        }
        for (assessed, samples) in lines.iter().zip(&all) {
            self.write_speeds(&scale, samples, unit, pen(&assessed.member, lines.len()).ink);
        }
        self.name_steps(&scale, &design_speeds, Ink::ACCENT, &|speed| format!("design {}", unit.whole(speed)));
    }

    /// Writes the speed on each step that has room, the lowest first.
    fn write_speeds(&mut self, scale: &Scale, samples: &[DVec2], unit: SpeedUnit, ink: Ink) {
        let mut steps: Vec<_> = samples.chunks_exact(2).filter(|step| step[0].y.is_finite()).collect();
        steps.sort_by(|a, b| a[0].y.total_cmp(&b[0].y));
        for step in steps.into_iter().take(300) {
            let speed = step[0].y;
            if let Some(cell) = self.strip.between(step[0].x, step[1].x).filter(|cell| cell.width() > 12.0) {
                let at = DVec2::new(cell.center().x, scale.y(speed).max(scale.area.y0));
                let text = Text::new(unit.whole(speed).to_string(), ink);
                self.scene.label_beside(text, at, &[DVec2::NEG_Y, DVec2::Y], 1.0, self.area);
            }
        }
    }

    /// Draws the limits of a quantity, and returns the band's scale. `extent` gives its range from the highest limit.
    fn limits(
        &mut self,
        design: &Design,
        line: &LineDesign,
        quantity: Quantity,
        extent: &dyn Fn(f64) -> Interval,
    ) -> Scale {
        let limit = |level: Level| {
            self.stepped(line, &|at| Judge(&design.rulebook).tightest(quantity, level, line.speed_over(at, at)))
        };
        let [desirable, limit] = [Level::Desirable, Level::Limit].map(limit);
        let highest = Interval::of(desirable.iter().chain(&limit)).map_or(0.0, |limits| limits.high);
        let scale = self.scale(extent(highest));
        let unit = design.rulebook.unit(quantity);
        let word = if quantity.is_least() { "min" } else { "max" };
        let is_same =
            desirable.iter().map(|sample| sample.y.to_bits()).eq(limit.iter().map(|sample| sample.y.to_bits()));
        let mut lines = vec![(Level::Limit, limit)];
        if !is_same {
            lines.push((Level::Desirable, desirable));
        }
        for (level, samples) in lines {
            self.plot(&scale, limit_pen(level), &samples);
            self.name_steps(&scale, &samples, limit_pen(level).ink, &|value| format!("{word} {}", unit.write(value)));
        }
        scale
    }

    /// Writes the value on each element that has room, the gravest first. Of several lines it takes the worst.
    fn values(&mut self, design: &Design, lines: &[Assessed], quantity: Quantity, scale: &Scale) {
        let with_gravest = lines.iter().filter_map(|assessed| Some((assessed, assessed.line.gravest(quantity)?)));
        let worst = with_gravest.reduce(
            |kept @ (_, kept_value), next @ (_, value)| if value.is_worse_than(kept_value) { next } else { kept },
        );
        let Some((Assessed { member, line }, _)) = worst else { return };
        let unit = design.rulebook.unit(quantity);
        let in_view = line
            .all_elements()
            .filter_map(|element| Some((self.strip.between(element.from, element.to)?, element.value(quantity)?)));
        let worth_writing =
            in_view.filter(|(cell, value)| value.value > 1e-4 && (cell.width() > 12.0 || value.broken.is_some()));
        let mut all: Vec<_> = worth_writing.take(300).collect();
        let importance = |(cell, value): &(Rect, &Value)| cell.width() + if value.broken.is_some() { 1e5 } else { 0.0 };
        all.sort_by(|a, b| importance(b).total_cmp(&importance(a)));
        let mut written: Vec<(Rect, String)> = Vec::new();
        for (cell, value) in all {
            let number = unit.write(value.value).split(' ').next().unwrap_or_default().to_owned();
            // A transition ends on its arc's value, which need not be written twice.
            if written.iter().any(|(other_cell, other)| *other == number && other_cell.inflate(1.0, 0.0).overlaps(cell))
            {
                continue;
            }
            let ink = value.broken.map_or(pen(member, lines.len()).ink, |level| Ink::severity(severity(level)));
            let x = if quantity == Quantity::SightDistance { self.strip.x(value.distance) } else { cell.center().x };
            let at = DVec2::new(x, scale.y(value.value).clamp(scale.area.y0, scale.area.y1));
            self.scene.label_beside(Text::new(number.clone(), ink), at, &[DVec2::Y, DVec2::NEG_Y], 1.0, self.area);
            written.push((cell, number));
        }
    }

    /// The deficiency, or its rate.
    pub fn deficiencies(&mut self, quantity: Quantity) {
        let Some(design) = self.view.design() else { return };
        let lines = self.view.assessed();
        let sample = |Assessed { member, line }: &Assessed| {
            let Some(track) = Track::new(&member.alignment.preferred, Some(&design.rulebook)) else {
                return Vec::new();
            };
            self.strip.sample(track.plan, false, &|segment, distance| {
                let inside = distance.clamp(segment.start + 0.01, (segment.end() - 0.01).max(segment.start + 0.01));
                let point = track.point(inside)?;
                let reading = if quantity == Quantity::Deficiency {
                    point.deficiency(point.hand())
                } else {
                    point.deficiency_slope()
                };
                Some(reading.value(quantity, line.speed_over(inside, inside)?))
            })
        };
        let all: Vec<_> = lines.iter().map(sample).collect();
        let Interval { low, high } = Interval::of(all.iter().flatten()).unwrap_or_default();
        for assessed in &lines {
            self.tint(assessed.line, &|element| element.value(quantity)?.broken);
        }
        let scale = self
            .limits(design, lines[0].line, quantity, &|limit| Interval::new(low.min(0.0), high.max(limit).max(0.01)));
        for (Assessed { member, .. }, samples) in lines.iter().zip(&all) {
            self.plot(&scale, pen(member, lines.len()), samples);
        }
        self.values(design, &lines, quantity, &scale);
    }

    pub fn sights(&mut self) {
        const QUANTITY: Quantity = Quantity::SightDistance;
        let Some(design) = self.view.design() else { return };
        let lines = self.view.assessed();
        let least = lines
            .iter()
            .filter_map(|assessed| Some(assessed.line.worst.get(&QUANTITY)?.value))
            .reduce(f64::min)
            .unwrap_or(100.0);
        let scale = self.limits(design, lines[0].line, QUANTITY, &|limit| {
            Interval::new(0.3 * least.min(if limit > 0.0 { limit } else { least }), 2.0 * limit.max(least))
        });
        let pens = |member: &Member| [pen(member, lines.len()), pen(member, lines.len()).dashed(&[1.5, 2.5])];
        for Assessed { member, line } in &lines {
            self.tint(line, &|element| element.value(QUANTITY)?.broken);
            for (outlooks, pen) in line.outlooks.iter().zip(pens(member)) {
                let points: Vec<_> =
                    outlooks.iter().map(|outlook| DVec2::new(outlook.distance, outlook.reach)).collect();
                self.plot(&scale, pen, &points);
            }
        }
        self.values(design, &lines, QUANTITY, &scale);
        let names = pens(&lines[0].member).into_iter().zip(["ahead", "back"].map(str::to_owned));
        self.scene.legend(DVec2::new(self.area.x1 - 140.0, self.area.y1 - 8.0), names);
    }
}
