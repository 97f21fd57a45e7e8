//! The bands of the design: what the line gives, against what the standard asks.

use glam::DVec2;
use kurbo::Rect;

use super::rows::Row;
use crate::design::{Design, Element, Judge, Level, LineDesign, Quantity, Track};
use crate::sort::SortByNumber;
use crate::view::context::{Member, severity};
use crate::view::draw::strip::{Scale, extremes};
use crate::view::scene::{Ink, Pen, Text, corners, series_pen};

fn pen(member: &Member, count: usize) -> Pen {
    if count == 1 { Ink::TEXT.pen(1.4) } else { series_pen(member.series, 1.4) }
}

fn limit_pen(level: Level) -> Pen {
    Ink::severity(severity(level)).pen(1.0).dashed(&[6.0, 3.0])
}

impl Row<'_> {
    /// A value that steps only where an element or a speed does.
    fn stepped(&self, line: &LineDesign, value: &dyn Fn(f64) -> Option<f64>) -> Vec<DVec2> {
        let (steps, mut points) = (line.steps(), Vec::<DVec2>::new());
        for pair in steps.windows(2).filter(|own| own[1] > self.strip.from && own[0] < self.strip.to) {
            let y = value(pair[0].midpoint(pair[1])).unwrap_or(f64::NAN);
            match points.last_mut().filter(|last| last.y == y || pair[1] - pair[0] < 0.2) {
                Some(last) => last.x = pair[1],
                None => points.extend([DVec2::new(pair[0], y), DVec2::new(pair[1], y)]),
            }
        }
        points
    }

    /// What lies beyond the scale runs along its edge.
    fn plot(&mut self, scale: &Scale, pen: Pen, samples: &[DVec2]) {
        let half = scale.area.height() / 2.0 / scale.scale;
        let within = |own: &DVec2| own.with_y(own.y.clamp(scale.middle - half, scale.middle + half));
        let line = self.strip.project(scale, &samples.iter().map(within).collect::<Vec<_>>());
        self.scene.stroke(pen, line);
    }

    fn scale(&self, extent: (f64, f64)) -> Scale {
        Scale::spanning(self.area.inflate(0.0, -3.0), extent)
    }

    /// Tints the elements on which `broken` finds something.
    fn tint(&mut self, line: &LineDesign, broken: &dyn Fn(&Element) -> Option<Level>) {
        for (own, level) in line.all_elements().filter_map(|own| Some((own, broken(own)?))).take(2000) {
            if let Some(rect) = self.strip.between(own.from, own.to) {
                let rect = Rect { y0: self.area.y0 + 1.0, y1: self.area.y1, ..rect };
                self.scene.fill(Ink::severity(severity(level)), 0.13, corners(rect));
            }
        }
    }

    /// Names each level part of a line that has room, at its left end.
    fn name(&mut self, scale: &Scale, samples: &[DVec2], ink: Ink, caption: &dyn Fn(f64) -> String) {
        for pair in samples.chunks_exact(2).filter(|own| own[0].y.is_finite()).take(40) {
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
        let (lines, Some(design)) = (self.view.assessed(), self.view.design()) else { return };
        let (unit, levels) = (design.rulebook.speed_unit, design.speed_levels());
        let permitted = |row: &Self, line: &LineDesign, level: Level| {
            row.stepped(line, &|at| Some(line.permit_at(at, level)?.speed))
        };
        let all: Vec<_> = lines.iter().map(|own| permitted(self, own.1, levels[0])).collect();
        let Some(wanted) = lines.first().map(|own| self.stepped(own.1, &|at| own.1.speed_over(at, at))) else { return };
        let governed = lines.iter().flat_map(|own| own.1.all_elements()).map(|own| own.permits[levels[0] as usize]);
        let lowest = governed.map(|own| own.speed).fold(f64::MAX, f64::min);
        // What a straight permits would flatten the curves, which are what matters.
        let (low, high) = extremes(wanted.iter()).unwrap_or((lowest, lowest));
        let (low, high) = (low.min(lowest), high.max(lowest));
        let margin = (0.5 * (high - low)).max(0.2 * high).max(1.0);
        let scale = self.scale((low - 0.5 * margin, high + margin));
        for (_, line) in &lines {
            let is_too_fast = |own: &Element, level: &Level| Design::is_too_fast(line, own, *level);
            self.tint(line, &|own| levels.iter().copied().find(|level| is_too_fast(own, level)));
        }
        self.plot(&scale, Ink::ACCENT.pen(1.0).dashed(&[6.0, 3.0]), &wanted);
        if let ([(_, line)], Some(&level)) = (&lines[..], levels.get(1)) {
            self.plot(
                &scale,
                Ink::severity(severity(level)).pen(1.0).dashed(&[1.5, 2.0]),
                &permitted(self, line, level),
            );
        }
        for ((member, _), samples) in lines.iter().zip(&all) {
            self.plot(&scale, pen(member, lines.len()), samples);
        }
        for ((member, _), samples) in lines.iter().zip(&all) {
            let mut steps: Vec<_> = samples.chunks_exact(2).filter(|own| own[0].y.is_finite()).collect();
            steps.sort_by_number(|own| own[0].y);
            for step in steps.into_iter().take(300) {
                let Some(cell) = self.strip.between(step[0].x, step[1].x).filter(|own| own.width() > 12.0) else {
                    continue;
                };
                let at = DVec2::new(cell.center().x, scale.y(step[0].y).max(scale.area.y0));
                let text = Text::new(unit.whole(step[0].y).to_string(), pen(member, lines.len()).ink);
                self.scene.label_beside(text, at, &[DVec2::NEG_Y, DVec2::Y], 1.0, self.area);
            }
        }
        self.name(&scale, &wanted, Ink::ACCENT, &|own| format!("design {}", unit.whole(own)));
    }

    /// Draws the limits of a quantity, and returns the scale that they and `extent` fit.
    fn limits(
        &mut self,
        design: &Design,
        line: &LineDesign,
        quantity: Quantity,
        extent: &dyn Fn(f64) -> (f64, f64),
    ) -> Scale {
        let limit = |level: Level| {
            self.stepped(line, &|at| Judge(&design.rulebook).tightest(quantity, level, line.speed_over(at, at)))
        };
        let [desirable, limit] = [Level::Desirable, Level::Limit].map(limit);
        let scale = self.scale(extent(extremes(desirable.iter().chain(&limit)).map_or(0.0, |own| own.1)));
        let (unit, word) = (design.rulebook.unit(quantity), if quantity.is_least() { "min" } else { "max" });
        let is_same = desirable.iter().map(|own| own.y.to_bits()).eq(limit.iter().map(|own| own.y.to_bits()));
        for (level, samples) in
            [(Level::Limit, limit), (Level::Desirable, desirable)].into_iter().take(2 - usize::from(is_same))
        {
            self.plot(&scale, limit_pen(level), &samples);
            self.name(&scale, &samples, limit_pen(level).ink, &|own| format!("{word} {}", unit.write(own)));
        }
        scale
    }

    /// Writes the value on each element that has room, the gravest first. Of several lines it takes the worst.
    fn values(&mut self, design: &Design, lines: &[(Member, &LineDesign)], quantity: Quantity, scale: &Scale) {
        let worst = lines.iter().filter_map(|own| Some((own, own.1.gravest(quantity)?)));
        let Some(((member, line), _)) = worst.reduce(|a, b| if b.1.is_worse_than(a.1) { b } else { a }) else { return };
        let unit = design.rulebook.unit(quantity);
        let in_view =
            line.all_elements().filter_map(|own| Some((self.strip.between(own.from, own.to)?, own.value(quantity)?)));
        let mut all: Vec<_> = in_view
            .filter(|(cell, own)| own.value > 1e-4 && (cell.width() > 12.0 || own.broken.is_some()))
            .take(300)
            .collect();
        all.sort_by_number(|(cell, own)| -cell.width() - if own.broken.is_some() { 1e5 } else { 0.0 });
        let mut written: Vec<(Rect, String)> = Vec::new();
        for (cell, own) in all {
            let number = unit.write(own.value).split(' ').next().unwrap_or_default().to_owned();
            // A transition ends on its arc's value.
            if written.iter().any(|known| known.1 == number && known.0.inflate(1.0, 0.0).overlaps(cell)) {
                continue;
            }
            let ink = own.broken.map_or(pen(member, lines.len()).ink, |level| Ink::severity(severity(level)));
            let x = if quantity == Quantity::SightDistance { self.strip.x(own.distance) } else { cell.center().x };
            let at = DVec2::new(x, scale.y(own.value).clamp(scale.area.y0, scale.area.y1));
            self.scene.label_beside(Text::new(number.clone(), ink), at, &[DVec2::Y, DVec2::NEG_Y], 1.0, self.area);
            written.push((cell, number));
        }
    }

    /// The deficiency, or its rate.
    pub fn deficiencies(&mut self, quantity: Quantity) {
        let (lines, Some(design)) = (self.view.assessed(), self.view.design()) else { return };
        let sample = |(member, line): &(Member, &LineDesign)| {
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
        let (low, high) = extremes(all.iter().flatten()).unwrap_or_default();
        lines.iter().for_each(|own| self.tint(own.1, &|own| own.value(quantity)?.broken));
        let scale = self.limits(design, lines[0].1, quantity, &|limit| (low.min(0.0), high.max(limit).max(0.01)));
        for ((member, _), samples) in lines.iter().zip(&all) {
            self.plot(&scale, pen(member, lines.len()), samples);
        }
        self.values(design, &lines, quantity, &scale);
    }

    pub fn sights(&mut self) {
        const QUANTITY: Quantity = Quantity::SightDistance;
        let (lines, Some(design)) = (self.view.assessed(), self.view.design()) else { return };
        let least =
            lines.iter().filter_map(|own| Some(own.1.worst.get(&QUANTITY)?.value)).reduce(f64::min).unwrap_or(100.0);
        let scale = self.limits(design, lines[0].1, QUANTITY, &|limit| {
            (0.3 * least.min(if limit > 0.0 { limit } else { least }), 2.0 * limit.max(least))
        });
        let pens = |member: &Member| [pen(member, lines.len()), pen(member, lines.len()).dashed(&[1.5, 2.5])];
        for (member, line) in &lines {
            self.tint(line, &|own| own.value(QUANTITY)?.broken);
            for (outlooks, pen) in line.outlooks.iter().zip(pens(member)) {
                let points: Vec<_> = outlooks.iter().map(|own| DVec2::new(own.distance, own.reach)).collect();
                self.plot(&scale, pen, &points);
            }
        }
        self.values(design, &lines, QUANTITY, &scale);
        let names = pens(&lines[0].0).into_iter().zip(["ahead", "back"].map(str::to_owned));
        self.scene.legend(DVec2::new(self.area.x1 - 140.0, self.area.y1 - 8.0), names);
    }
}
