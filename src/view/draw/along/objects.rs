//! Objects in plan and profile.

use glam::DVec2;
use kurbo::Rect;

use super::thin::Thinning;
use super::{Caption, DrawnProfile};
use crate::along::Entry;
use crate::model::{Group, Object};
use crate::view::context::View;
use crate::view::scene::{Ink, Scene, Symbol, Thing, holds, shortened};

/// Pixels. An object is named if its neighbours of the same kind are this far off.
const NAMED: f64 = 110.0;
const MOST_NAMES: usize = 60;

/// Collects symbols by their pen, since each stroke costs a canvas more than its lines.
struct Painter<'a> {
    view: &'a View<'a>,
    /// By symbol: those of other lines, and those of the selected one.
    strokes: [[Vec<DVec2>; 2]; 6],
    captions: Vec<Caption>,
    /// Pixels a metre along the line.
    scale: f64,
}

impl View<'_> {
    /// Whether they stand on the selected alignment, on the parent that lends it its plan, or on a child that it lends to.
    pub fn is_on_selected(&self, group: &Group) -> bool {
        let both = self.selected().zip(self.network.host(group));
        both.is_some_and(|(own, host)| {
            own.id == host.id || own.lender() == Some(host.id) || host.lender() == Some(own.id)
        })
    }

    fn shown_groups(&self) -> impl Iterator<Item = (u32, &Group)> {
        let is_hidden = |own: &Group| {
            self.state.along.hidden_kinds.contains(&own.kind)
                || own.alignment.is_some_and(|id| self.state.hidden.contains(&id))
        };
        (0..).zip(&self.network.objects.groups).filter(move |own| !is_hidden(own.1))
    }

    /// An object that is chosen is drawn, however crowded it stands.
    fn with_chosen(&self, group: u32, mut picked: Vec<usize>) -> Vec<usize> {
        if let Some(Thing::Objects(own)) = self
            .state
            .along
            .chosen
            .filter(|own| matches!(own, Thing::Objects(own) if own.0 == group && own.parts(self.network).is_some()))
        {
            picked.extend((!picked.contains(&(own.1 as usize))).then_some(own.1 as usize));
        }
        picked
    }
}

impl<'a> Painter<'a> {
    fn new(view: &'a View<'a>, scale: f64) -> Self {
        Self { view, strokes: Default::default(), captions: Vec::new(), scale }
    }

    fn add(&mut self, (entry, group): (Entry, &Group), [at, across]: [DVec2; 2], is_own: bool, scene: &mut Scene) {
        let (symbol, index) = (Symbol::of(group), entry.1 as usize);
        symbol.draw(at, across, &mut self.strokes[symbol as usize][usize::from(is_own)]);
        scene.things.push((at, Thing::Objects(entry)));
        if !matches!(symbol, Symbol::Sleeper | Symbol::Referent) {
            scene.reserve(Rect::new(
                at.x - 4.0,
                at.y - if symbol == Symbol::Signal { 14.0 } else { 4.0 },
                at.x + 4.0,
                at.y + 4.0,
            ));
        }
        let object = &group.objects[index];
        let is_apart = |other: Option<&Object>| {
            other.is_none_or(|own| (own.distance - object.distance).abs() * self.scale > NAMED)
        };
        let is_alone = is_apart(group.objects.get(index + 1)) && is_apart(group.objects.get(index.wrapping_sub(1)));
        // The line's ends and equations have labels of their own.
        let is_told = || {
            let stretches = self.view.network.host(group).map(|own| (&own.stationing.stretches, own.length()));
            stretches.is_some_and(|(all, length)| {
                all.iter().map(|own| own.distance).chain([0.0, length]).any(|own| (own - object.distance).abs() < 0.01)
            })
        };
        if is_own && is_alone && self.captions.len() < MOST_NAMES && !(symbol == Symbol::Referent && is_told()) {
            let name = shortened(&self.view.network.object_name(group, object), 24);
            self.captions.extend((!name.is_empty()).then(|| Caption { point: at, texts: vec![name], ink: Ink::MUTED }));
        }
    }

    fn finish(self, scene: &mut Scene) -> Vec<Caption> {
        for (symbol, [others, own]) in Symbol::ALL.into_iter().zip(self.strokes) {
            let is_many = matches!(symbol, Symbol::Sleeper | Symbol::Referent);
            scene.stroke(Ink::OTHER.pen(1.0), others);
            scene.stroke(if is_many { Ink::MUTED.pen(1.0) } else { Ink::series(2).pen(1.5) }, own);
        }
        self.captions
    }
}

pub fn in_plan(view: &View, scene: &mut Scene) -> Vec<Caption> {
    let (objects, projection) = (&view.network.objects, view.project_projection());
    let (scale, area) = (projection.camera.scale, projection.area());
    let mut painter = Painter::new(view, scale);
    for (rank, group) in view.shown_groups() {
        let (symbol, is_own, host) = (Symbol::of(group), view.is_on_selected(group), view.network.host(group));
        // Of other lines, only those that are drawn large have room for any.
        if !is_own && host.is_some_and(|own| own.length() * scale < 6.0 * symbol.room()) {
            continue;
        }
        let pixel = |index: usize| projection.point(objects.point(&group.objects[index]).truncate());
        let is_near_view = &|index: usize, metres: f64| {
            let at = pixel(index);
            at.is_nan() || holds(area.inflate(metres * scale, metres * scale), at)
        };
        let room = symbol.room() * if is_own { 1.0 } else { 2.0 } / scale;
        let picked = Thinning { objects, group, room, tells_offsets: true, is_near_view }.pick();
        for (index, at) in
            view.with_chosen(rank, picked).into_iter().map(|own| (own, pixel(own))).filter(|own| holds(area, own.1))
        {
            let ahead = host.filter(|_| symbol == Symbol::Sleeper).and_then(|own| {
                let pose = own.preferred.plan.as_ref()?.pose(group.objects[index].distance)?;
                Some(view.projection(own).direction(pose.tangent()))
            });
            painter.add((Entry(rank, index as u32), group), [at, ahead.unwrap_or(DVec2::X).perp()], is_own, scene);
        }
    }
    painter.finish(scene)
}

/// They stand on the profile: at their own height, the exaggeration would lift most out of view.
pub fn in_profile(view: &View, profile_area: DrawnProfile, scene: &mut Scene) -> Vec<Caption> {
    let (objects, strip) = (&view.network.objects, profile_area.strip);
    let mut painter = Painter::new(view, strip.scale);
    for (rank, group) in view.shown_groups().filter(|own| view.is_on_selected(own.1)) {
        let is_near_view = &|index: usize, metres: f64| {
            (strip.from - metres..=strip.to + metres).contains(&group.objects[index].distance)
        };
        let room = Symbol::of(group).room() / strip.scale;
        let picked = Thinning { objects, group, room, tells_offsets: false, is_near_view }.pick();
        let line =
            view.network.host(group).filter(|own| view.curves(own).profile.is_some()).unwrap_or(profile_area.line);
        for index in view.with_chosen(rank, picked).into_iter().filter(|own| is_near_view(*own, 0.0)) {
            let distance = group.objects[index].distance;
            let at = DVec2::new(
                strip.x(distance),
                view.profile_y(profile_area, line, distance).unwrap_or(strip.area.y1 - 6.0),
            );
            painter.add((Entry(rank, index as u32), group), [at, DVec2::Y * 0.6], true, scene);
        }
    }
    painter.finish(scene)
}
