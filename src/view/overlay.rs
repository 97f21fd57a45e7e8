//! The cursor, which is a scene of its own so that moving it repaints no curve.

use glam::DVec2;
use kurbo::Rect;

use super::View;
use super::scene::{Ink, Item, Scene, Text, corners, crisp, holds};
use super::strip::{SECTION, Strip};
use crate::model::{Alignment, Cant, Layer, fixed};

impl View<'_> {
    /// `beneath` is the view as last drawn.
    pub fn overlay(&self, layer: Layer, beneath: &Scene) -> Scene {
        let mut scene = Scene::new(self.state.sizes[layer as usize]);
        match (self.selected(), self.state.cursor) {
            (Some(selected), Some(cursor)) if layer == Layer::Plan => self.plan_cursor(selected, cursor, &mut scene),
            (Some(selected), Some(cursor)) => self.strip_cursor(selected, layer, cursor, beneath, &mut scene),
            _ => {}
        }
        scene
    }

    fn plan_cursor(&self, selected: &Alignment, cursor: f64, scene: &mut Scene) {
        let Some(pose) = self.curves(selected).plan.as_ref().and_then(|plan| plan.pose(cursor)) else { return };
        let projection = self.projection(selected);
        let (point, side) = (projection.point(pose.point), projection.direction(pose.tangent()).perp());
        if holds(projection.area(), point) {
            scene.line(Ink::ACCENT.pen(1.5), point - side * 13.0, point + side * 13.0);
            scene.dot(Ink::ACCENT, point, 3.5);
        }
        let Some(pointer) = self.state.pointer else { return };
        let ray = super::trace::Tracer::polyline(projection.area(), &[point, pointer]);
        scene.stroke(Ink::ACCENT.pen(1.0).dashed(&[3.0, 3.0]), ray);
        let format = self.format();
        let away = projection.inverse(pointer) - pose.point;
        let (along, offset) = (
            away.dot(pose.tangent()),
            pose.tangent().perp_dot(away) * projection.placement.matrix2.determinant().signum(),
        );
        let caption = match along.abs() * projection.scale > 1.0 {
            true => {
                format!("{} from {}", format.length(away.length()), format.station(selected.stationing.station(cursor)))
            }
            false => {
                let side = if offset < 0.0 { "right" } else { "left" };
                format!(
                    "{}, {} {side}",
                    format.station(selected.stationing.station(cursor)),
                    format.length(offset.abs())
                )
            }
        };
        let text = Text::new(caption, Ink::BACKGROUND);
        let centre = pointer + DVec2::new(text.size().x / 2.0 + 16.0, 22.0);
        tag(scene, text, centre);
    }

    fn strip_cursor(&self, selected: &Alignment, layer: Layer, cursor: f64, beneath: &Scene, scene: &mut Scene) {
        let strip = Strip::new(self, layer);
        if !(strip.from..=strip.to).contains(&cursor) {
            return;
        }
        let (x, (top, step)) = (crisp(strip.x(cursor)), beneath.ordinate);
        scene.stroke(Ink::ACCENT.pen(1.0), strip.vertical(cursor).into());
        let canted = if layer == Layer::Cant { self.canted() } else { Vec::new() };
        let mut values: Vec<(Ink, f64)> = Vec::new();
        for member in self.visible().into_iter().filter(|_| layer == Layer::Profile) {
            let grade = self.curves(member.alignment).profile.as_ref().and_then(|profile| profile.grade(cursor));
            values.extend(grade.map(|grade| (Ink::series(member.series), self.height(member.alignment, grade.height))));
        }
        for (member, cant) in &canted {
            let ink = if canted.len() == 1 { Ink::TEXT } else { Ink::series(member.series) };
            values.extend(cant.rails(cursor).map(|[left, right]| (ink, right - left)));
        }
        for (ink, point) in values.into_iter().map(|(ink, value)| (ink, DVec2::new(x, (top - value) / step))) {
            if holds(strip.area, point) {
                scene.dot(ink, point, 3.0);
            }
        }
        if let [(_, cant)] = canted[..] {
            cross_section(self, cant, Some(cursor), &strip, scene);
        }
        let text = Text::new(self.format().station(selected.stationing.station(cursor)), Ink::BACKGROUND);
        let plate = tag(scene, text, DVec2::new(x, strip.area.y1 + 11.0));
        // Half a station peeping out beside the tag would be misread.
        for item in &beneath.foreground {
            if let Item::Text(own) = item
                && own.bounds.overlaps(plate.inflate(2.0, -2.0))
            {
                scene.fill(Ink::BACKGROUND, 1.0, corners(own.bounds));
            }
        }
    }
}

/// The track at its true tilt, looking along the alignment; without a cursor, only its frame. Where it has no room
/// of its own, it keeps to the corner away from the cursor.
pub fn cross_section(view: &View, cant: &Cant, cursor: Option<f64>, strip: &Strip, scene: &mut Scene) {
    let is_near = cursor.is_some_and(|cursor| strip.x(cursor) > strip.area.center().x);
    let x = match view.has_section() {
        true => strip.area.x1 + 6.0,
        false if is_near => strip.area.x0,
        false => strip.area.x1 - (SECTION - 12.0),
    };
    let frame = Rect::from_origin_size((x.floor(), strip.area.y0), (SECTION - 12.0, 56.0));
    scene.fill(Ink::OTHER, 1.0, corners(frame));
    scene.fill(Ink::BACKGROUND, 1.0, corners(frame.inflate(-1.0, -1.0)));
    let centre = DVec2::new(frame.center().x, frame.y0 + 26.0);
    scene.line(Ink::OTHER.pen(1.0).dashed(&[2.0, 2.0]), centre - DVec2::X * 48.0, centre + DVec2::X * 48.0);
    if cursor.is_none() {
        scene.label(
            Text::new("Section at cursor".to_owned(), Ink::MUTED).centred(DVec2::new(centre.x, frame.y0 - 10.0)),
        );
    }
    let Some([left, right]) = cursor.and_then(|cursor| cant.rails(cursor)) else { return };
    let across = DVec2::from_angle(((left - right) / cant.width()).clamp(-0.3, 0.3).asin());
    scene.line(Ink::MUTED.pen(3.5), centre - across * 42.0, centre + across * 42.0);
    let small = view.format().small();
    for (sense, name, height, series) in [(-1.0, "L", left, 0), (1.0, "R", right, 1)] {
        let foot = centre + across * 30.0 * sense;
        scene.line(Ink::series(series).pen(4.0), foot, foot - across.perp() * 10.0);
        let value = fixed(height / small.metres, if small.is_imperial() { 2 } else { 0 });
        let mut text = Text::new(format!("{name} {value}"), Ink::series(series));
        text.bounds.x1 = text.bounds.x1.min(48.0);
        scene.foreground.push(Item::Text(text.centred(DVec2::new(centre.x + 25.0 * sense, frame.y1 - 10.0))));
    }
}

/// Text on a plate of the accent colour, kept within the view.
fn tag(scene: &mut Scene, text: Text, centre: DVec2) -> Rect {
    let half = text.size() / 2.0 + DVec2::new(4.0, 2.0);
    let text = text.centred(centre.min(scene.size - half).max(half));
    let plate = text.bounds.inflate(4.0, 2.0);
    scene.foreground.extend([Item::Fill(Ink::ACCENT, 1.0, corners(plate)), Item::Text(text)]);
    plate
}
