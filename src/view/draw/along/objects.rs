//! Draws the objects along an alignment, such as signals and sleepers, as symbols in plan and profile.
//!
//! A `Group` holds the objects of one kind on one alignment, which is their *host*. An `Entry` is the index of a group
//! and of an object in it. `Thinning` picks those that have room, and names are returned as `Caption`s, to be written
//! after the line's own labels.

use enum_map::EnumMap;
use glam::DVec2;
use kurbo::Rect;

use super::thin::Thinning;
use super::{Caption, DrawnProfile};
use crate::along::Entry;
use crate::model::{Alignment, Group};
use crate::view::context::View;
use crate::view::scene::{Feature, Ink, Scene, Symbol, holds, shortened};

/// Pixels. An object is named if its neighbours of the same kind are this far off.
const ROOM_FOR_NAME: f64 = 110.0;
const MOST_NAMES: usize = 60;

#[derive(Default)]
struct Strokes {
    on_selected: Vec<DVec2>,
    on_others: Vec<DVec2>,
}

/// An object, and where its symbol goes.
struct Placed<'a> {
    entry: Entry,
    group: &'a Group,
    pixel: DVec2,
    /// Square to the line.
    across: DVec2,
    is_on_selected: bool,
}

/// Collects symbols by their pen, since each stroke costs a canvas more than its lines.
struct Painter<'a> {
    view: &'a View<'a>,
    strokes: EnumMap<Symbol, Strokes>,
    captions: Vec<Caption>,
    /// Pixels a metre along the line.
    scale: f64,
}

impl View<'_> {
    /// Whether a group's objects stand on the selected alignment, or on a parent or child of it that has the same plan.
    pub fn is_on_selected(&self, group: &Group) -> bool {
        let Some((selected, host)) = self.selected().zip(self.network.host(group)) else { return false };
        selected.id == host.id || selected.plan_parent() == Some(host.id) || host.plan_parent() == Some(selected.id)
    }

    fn shown_groups(&self) -> impl Iterator<Item = (u32, &Group)> {
        let is_hidden = |group: &Group| {
            self.state.along.hidden_kinds.contains(&group.kind)
                || self.network.host(group).is_some_and(|host| self.is_hidden(host))
        };
        (0..).zip(&self.network.objects.groups).filter(move |(_, group)| !is_hidden(group))
    }

    /// Adds the object that the user has chosen, which is drawn however crowded it stands.
    fn with_chosen(&self, group: u32, mut picked: Vec<usize>) -> Vec<usize> {
        if let Some(Feature::Objects(entry @ Entry(chosen_group, index))) = self.state.along.chosen
            && chosen_group == group
            && entry.parts(self.network).is_some()
            && !picked.contains(&(index as usize))
        {
            picked.push(index as usize);
        }
        picked
    }
}

impl<'a> Painter<'a> {
    fn new(view: &'a View<'a>, scale: f64) -> Self {
        Self { view, strokes: Default::default(), captions: Vec::new(), scale }
    }

    fn add(&mut self, placed: Placed, scene: &mut Scene) {
        let Placed { entry, group, pixel, across, is_on_selected } = placed;
        let symbol = Symbol::of(group);
        let strokes = &mut self.strokes[symbol];
        symbol.draw(pixel, across, if is_on_selected { &mut strokes.on_selected } else { &mut strokes.on_others });
        scene.add_feature(pixel, Feature::Objects(entry));
        if !symbol.is_numerous() {
            let above = if symbol == Symbol::Signal { 14.0 } else { 4.0 };
            scene.reserve(Rect::new(pixel.x - 4.0, pixel.y - above, pixel.x + 4.0, pixel.y + 4.0));
        }
        let Entry(_, index) = entry;
        if is_on_selected && self.captions.len() < MOST_NAMES && self.deserves_name(group, index as usize) {
            let name = shortened(&self.view.network.object_name(group, &group.objects[index as usize]), 24);
            if !name.is_empty() {
                self.captions.push(Caption { point: pixel, texts: vec![name], ink: Ink::MUTED });
            }
        }
    }

    fn deserves_name(&self, group: &Group, index: usize) -> bool {
        let distance = group.objects[index].distance;
        let is_apart = |neighbour: usize| {
            group
                .objects
                .get(neighbour)
                .is_none_or(|other| (other.distance - distance).abs() * self.scale > ROOM_FOR_NAME)
        };
        // The line's ends and its station equations are labelled already.
        let is_labelled = |host: &Alignment| {
            let equations = host.stationing.stretches.iter().map(|stretch| stretch.distance);
            equations.chain([0.0, host.length()]).any(|labelled| (labelled - distance).abs() < 0.01)
        };
        let repeats_label =
            || Symbol::of(group) == Symbol::Referent && self.view.network.host(group).is_some_and(is_labelled);
        is_apart(index + 1) && is_apart(index.wrapping_sub(1)) && !repeats_label()
    }

    fn finish(self, scene: &mut Scene) -> Vec<Caption> {
        for (symbol, strokes) in self.strokes {
            let pen = if symbol.is_numerous() { Ink::MUTED.pen(1.0) } else { Ink::series(2).pen(1.5) };
            scene.stroke(Ink::OTHER.pen(1.0), strokes.on_others);
            scene.stroke(pen, strokes.on_selected);
        }
        self.captions
    }
}

pub fn in_plan(view: &View, scene: &mut Scene) -> Vec<Caption> {
    let objects = &view.network.objects;
    let projection = view.project_projection();
    let scale = projection.camera.scale;
    let area = projection.area();
    let mut painter = Painter::new(view, scale);
    for (group_index, group) in view.shown_groups() {
        let symbol = Symbol::of(group);
        let is_on_selected = view.is_on_selected(group);
        let host = view.network.host(group);
        // Of other lines, only those that are drawn large have room for any.
        if !is_on_selected && host.is_some_and(|host| host.length() * scale < 6.0 * symbol.room()) {
            continue;
        }
        let pixel = |index: usize| projection.point(objects.point(&group.objects[index]).truncate());
        let is_near_view = &|index: usize, metres: f64| {
            let at = pixel(index);
            at.is_nan() || holds(area.inflate(metres * scale, metres * scale), at)
        };
        let room = symbol.room() * if is_on_selected { 1.0 } else { 2.0 } / scale;
        let picked = Thinning { objects, group, room, shows_offsets: true, is_near_view }.pick();
        for index in view.with_chosen(group_index, picked) {
            let at = pixel(index);
            if !holds(area, at) {
                continue;
            }
            // Only a sleeper's symbol turns with the line.
            let ahead = host.filter(|_| symbol == Symbol::Sleeper).and_then(|host| {
                let pose = host.preferred.plan.as_ref()?.pose(group.objects[index].distance)?;
                Some(view.projection(host).direction(pose.tangent()))
            });
            let across = ahead.unwrap_or(DVec2::X).perp();
            painter.add(
                Placed { entry: Entry(group_index, index as u32), group, pixel: at, across, is_on_selected },
                scene,
            );
        }
    }
    painter.finish(scene)
}

/// Objects are drawn on the profile line. At their true heights, the exaggeration would lift most out of view.
pub fn in_profile(view: &View, profile: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
    let objects = &view.network.objects;
    let strip = profile.strip;
    let mut painter = Painter::new(view, strip.scale);
    for (group_index, group) in view.shown_groups().filter(|(_, group)| view.is_on_selected(group)) {
        let is_near_view = &|index: usize, metres: f64| {
            (strip.from - metres..=strip.to + metres).contains(&group.objects[index].distance)
        };
        let room = Symbol::of(group).room() / strip.scale;
        let picked = Thinning { objects, group, room, shows_offsets: false, is_near_view }.pick();
        let line = view.network.host(group).filter(|host| view.curves(host).profile.is_some()).unwrap_or(profile.line);
        for index in view.with_chosen(group_index, picked).into_iter().filter(|index| is_near_view(*index, 0.0)) {
            let distance = group.objects[index].distance;
            let at =
                DVec2::new(strip.x(distance), view.profile_y(profile, line, distance).unwrap_or(strip.area.y1 - 6.0));
            let entry = Entry(group_index, index as u32);
            painter.add(Placed { entry, group, pixel: at, across: DVec2::Y * 0.6, is_on_selected: true }, scene);
        }
    }
    painter.finish(scene)
}
