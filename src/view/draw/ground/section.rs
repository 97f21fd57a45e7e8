//! The cross-section of the ground at true scale, looking along the alignment, with the track or the centre line.
//!
//! It stands in a frame beside the profile (the `Strip`), or in a corner of a narrow one. Sizes are in pixels with y
//! down, and heights are those of the project.

use glam::DVec2;
use kurbo::Rect;

use crate::model::{Alignment, Earthworks, Rails, Terrain};
use crate::view::context::View;
use crate::view::draw::strip::{GROUND_SECTION_WIDTH, Strip, TOP};
use crate::view::scene::{Ink, Item, Scene, Text, Tracer, corners, crisp, holds};

const FRAME_GAP: f64 = 6.0;
/// The last figure of a band may reach this far beyond the strip.
const BAND_OVERHANG: f64 = 22.0;
const TALLEST_FRAME: f64 = 220.0;
const CORNER_FRAME: (f64, f64) = (120.0, 64.0);
/// From the edge of the frame to the middle of a text.
const TEXT_INSET: f64 = 9.0;
/// The widths to each side that may be shown, in metres and in feet.
const REACHES: [f64; 4] = [20.0, 50.0, 100.0, 150.0];
const REACHES_IN_FEET: [f64; 4] = [60.0, 150.0, 300.0, 500.0];
/// The deepest cut or fill may take this share of the frame's height.
const SHARE_FOR_DEPTH: f64 = 0.55;
/// Metres from the middle of the track to an end of the sleeper, and to a rail.
const HALF_SLEEPER: f64 = 1.3;
const HALF_GAUGE: f64 = 0.75;
/// Pixels a metre. At a smaller scale the track is enlarged, to be recognised.
const LEAST_TRACK_SCALE: f64 = 7.0;

/// The frame, and its mapping of an offset to the right and a height to pixels.
struct Frame {
    area: Rect,
    /// Metres to each side.
    reach: f64,
    middle_height: f64,
}

impl Frame {
    fn scale(&self) -> f64 {
        self.area.width() / 2.0 / self.reach
    }

    fn pixel(&self, offset: f64, height: f64) -> DVec2 {
        let centre = self.area.center();
        DVec2::new(centre.x, centre.y) + DVec2::new(offset, self.middle_height - height) * self.scale()
    }
}

pub fn ground_section(view: &View, selected: &Alignment, strip: &Strip, scene: &mut Scene) {
    let Some(terrain) = view.network.terrain_under(selected) else { return };
    let Some(area) = frame_area(view, strip) else { return };
    let distance = strip.section_distance(view);
    let line = view.member_with_earthworks().map_or(selected, |member| member.alignment);
    let sample = line.sample(distance, view.source(), None);
    let (Some(x), Some(y), Some(direction)) = (sample.x, sample.y, sample.direction) else { return };
    let point = DVec2::new(x, y);
    let reach = reach(view, area);
    let right = -DVec2::from_angle(direction).perp();
    let ground = ground_line(terrain, point, right * reach, reach);
    let below = terrain.height_at(point);

    let mut frame = Frame { area, reach, middle_height: 0.0 };
    let nearby = below.or(ground.iter().map(|point| point.y).find(|height| height.is_finite()));
    frame.middle_height = match (sample.z, nearby) {
        (Some(own), Some(ground)) if (own - ground).abs() * frame.scale() < 0.8 * area.height() => own.midpoint(ground),
        _ => nearby.or(sample.z).unwrap_or_default(),
    };
    scene.fill(Ink::OTHER, 1.0, corners(area.inflate(1.0, 1.0)));
    scene.fill(Ink::BACKGROUND, 1.0, corners(area));
    draw_ground(&frame, &ground, scene);
    let x = crisp(area.center().x);
    let axis = Ink::OTHER.pen(1.0).dashed(&[8.0, 2.0, 2.0, 2.0]);
    scene.line(axis, DVec2::new(x, area.y0 + 2.0 * TEXT_INSET), DVec2::new(x, area.y1));
    draw_lines(view, line, distance, &frame, scene);

    let depth = match (sample.z, below) {
        (_, None) => "No ground on the line".to_owned(),
        (Some(own), Some(ground)) => view.cut_or_fill(own - ground),
        (None, _) => "No profile here".to_owned(),
    };
    write_texts(view, &frame, depth, scene);
    if view.has_ground_section() {
        let caption = format!("Section at {}", view.format().station(selected.stationing.station(distance)));
        scene.label(Text::new(caption, Ink::MUTED).centred(DVec2::new(area.center().x, TOP / 2.0)));
    }
}

/// Without room of its own, it is shown only with a cursor, keeps away from that, and never covers the selected error.
fn frame_area(view: &View, strip: &Strip) -> Option<Rect> {
    let Rect { x0, y0, x1, .. } = strip.area;
    if view.has_ground_section() {
        let foot = (view.state.sizes[strip.layer].y - 2.0).min(y0 + TALLEST_FRAME);
        return Some(Rect::new(x1 + BAND_OVERHANG, y0, x1 + GROUND_SECTION_WIDTH - FRAME_GAP, foot).floor());
    }
    let cursor = view.state.cursor.filter(|_| view.figure(strip.layer).is_none())?;
    let left = if strip.x(cursor) > strip.area.center().x { x0 } else { x1 - CORNER_FRAME.0 };
    Some(Rect::from_origin_size((left.floor(), y0), CORNER_FRAME))
}

/// The least that shows the deepest cut and fill. It is the same at every station, so that sections can be compared.
fn reach(view: &View, area: Rect) -> f64 {
    let format = view.format().for_drawing();
    let deepest = |works: Earthworks| [works.cut.deepest, works.fill.deepest].into_iter().flatten();
    let works = view.visible().into_iter().filter_map(|member| view.earthworks(member.alignment));
    let depth = works.flat_map(deepest).map(|deepest| deepest.depth).fold(0.0, f64::max);
    let needed = depth / SHARE_FOR_DEPTH * area.width() / area.height() / 2.0;
    let reaches = if format.is_imperial() { REACHES_IN_FEET } else { REACHES }.map(|reach| reach * format.metres);
    reaches.into_iter().find(|reach| *reach >= needed).unwrap_or(reaches[reaches.len() - 1])
}

/// Points of (offset to the right, height). One that is not a number marks a gap.
fn ground_line(terrain: &Terrain, point: DVec2, to_right: DVec2, reach: f64) -> Vec<DVec2> {
    const SAME_SHARE: f64 = 1e-6;
    let mut points = Vec::new();
    let mut reached = f64::NEG_INFINITY;
    for slope in terrain.section(point - to_right, point + to_right) {
        if slope.from - reached > SAME_SHARE {
            points.push(DVec2::NAN);
        }
        let ends = [slope.from, slope.to].map(|share| (2.0 * share - 1.0) * reach);
        points.extend([DVec2::new(ends[0], slope.heights[0]), DVec2::new(ends[1], slope.heights[1])]);
        reached = slope.to;
    }
    points
}

fn draw_ground(frame: &Frame, ground: &[DVec2], scene: &mut Scene) {
    let area = frame.area;
    let pixels: Vec<DVec2> = ground.iter().map(|point| frame.pixel(point.x, point.y)).collect();
    for run in pixels.split(|pixel| pixel.is_nan()) {
        if let [first, .., last] = run {
            let surface = run.iter().map(|pixel| pixel.with_y(pixel.y.clamp(area.y0, area.y1)));
            scene.fill(Ink::GROUND, 0.15, surface.chain([last.with_y(area.y1), first.with_y(area.y1)]).collect());
        }
    }
    scene.stroke(Ink::GROUND.pen(1.4), Tracer::polyline(area, &pixels));
}

/// A dot for each visible alignment on the plan. `line` is drawn as a track if it has cant.
fn draw_lines(view: &View, line: &Alignment, distance: f64, frame: &Frame, scene: &mut Scene) {
    for member in view.visible() {
        let Some(height) = member.alignment.sample(distance, view.source(), None).z else { continue };
        let centre = frame.pixel(0.0, height);
        if !holds(frame.area, centre) {
            continue;
        }
        let ink = Ink::series(member.series);
        let cant = member.alignment.curves(view.source()).cant.as_ref().filter(|_| member.alignment.id == line.id);
        match cant.and_then(|cant| Some((cant.rails(distance)?, cant.width()))) {
            None => scene.dot(ink, centre, 2.5),
            Some((Rails { left, right }, width)) => {
                let scale = frame.scale().max(LEAST_TRACK_SCALE);
                let across = DVec2::from_angle(((left - right) / width).clamp(-1.0, 1.0).asin());
                let below = across.perp() * 4.0;
                let [sleeper, rail] = [HALF_SLEEPER, HALF_GAUGE].map(|metres| across * metres * scale);
                scene.line(ink.pen(2.0), centre + below - sleeper, centre + below + sleeper);
                for head in [centre - rail, centre + rail] {
                    scene.line(ink.pen(2.0), head, head + below);
                }
            }
        }
    }
}

fn write_texts(view: &View, frame: &Frame, depth: String, scene: &mut Scene) {
    let area = frame.area;
    let format = view.format().for_drawing();
    let mut write = |text: Text| scene.foreground.push(Item::Text(text));
    write(Text::new(depth, Ink::TEXT).centred(DVec2::new(area.center().x, area.y0 + TEXT_INSET)));
    let reach = format!("{} {}", format.short(frame.reach), format.symbol);
    for (side, edge, inwards) in [("left", area.x0, DVec2::X), ("right", area.x1, DVec2::NEG_X)] {
        write(Text::new(format!("{reach} {side}"), Ink::MUTED).beside(
            DVec2::new(edge, area.y1 - TEXT_INSET),
            inwards,
            2.0,
        ));
    }
}
