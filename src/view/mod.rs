//! Model and findings to a scene of paths, labels and markers. There is no DOM here, so it is tested natively.

mod cant;
mod labels;
mod markers;
mod navigate;
mod overlay;
mod plan;
mod plan_frame;
mod plan_labels;
mod profile;
mod readout;
mod scene;
mod state;
mod strip;
pub mod table;
#[cfg(test)]
mod tests;
mod trace;

pub use navigate::Hit;
pub use plan_labels::joint_code;
pub use readout::Fact;
pub use scene::{Ink, Item, Scene, Text};
pub use state::{Camera, Settings, Shown, State};

use crate::Finding;
use crate::model::{Alignment, Curves, Format, Layer, Network, Source};

/// All that a drawing depends on.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub network: &'a Network,
    pub findings: &'a [Finding],
    pub state: &'a State,
}

/// An alignment among those that share the selected one's plan.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub alignment: &'a Alignment,
    /// Its place in the family, which gives its colour.
    pub series: usize,
}

impl<'a> View<'a> {
    pub fn scene(&self, layer: Layer) -> Scene {
        let mut scene = Scene::new(self.state.sizes[layer as usize]);
        match (self.selected(), layer) {
            (None, _) => scene.explain(scene.bounds(), "The file holds no alignment."),
            _ if scene.size.min_element() < 60.0 => {}
            (Some(selected), Layer::Plan) => plan::draw(self, selected, &mut scene),
            (Some(selected), Layer::Profile) => profile::draw(self, selected, &mut scene),
            (Some(selected), Layer::Cant) => cant::draw(self, selected, &mut scene),
        }
        scene
    }

    pub fn selected(&self) -> Option<&'a Alignment> {
        self.network.alignments.get(self.state.selected)
    }

    pub fn format(&self) -> Format {
        let own = Format::of_file(&self.network.length_unit).for_drawing();
        match self.state.settings.feet {
            Some(true) if !own.is_imperial() => Format::FEET,
            Some(false) => Format::METRES,
            _ => own,
        }
    }

    pub fn source(&self) -> Source {
        match self.state.settings.shown {
            Shown::Layout => Source::Layout,
            Shown::Geometry => Source::Geometry,
            Shown::Preferred | Shown::Both => Source::Auto,
        }
    }

    pub fn curves(&self, alignment: &'a Alignment) -> &'a Curves {
        alignment.curves(self.source())
    }

    /// The selected alignment and those on the same plan, if they have a profile or a cant.
    pub fn family(&self) -> Vec<Member<'a>> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let plan_of = |own: &Alignment| own.preferred.plan.as_ref().map(|plan| plan.id);
        let head =
            self.network.parent(selected).filter(|parent| plan_of(parent) == plan_of(selected)).unwrap_or(selected);
        let all = [head].into_iter().chain(self.network.children(head).filter(|child| plan_of(child) == plan_of(head)));
        let with_data = all.filter(|own| own.preferred.profile.is_some() || own.preferred.cant.is_some());
        with_data.enumerate().map(|(series, alignment)| Member { alignment, series }).collect()
    }

    /// The family without those that the user has hidden.
    pub fn visible(&self) -> Vec<Member<'a>> {
        let mut family = self.family();
        family.retain(|member| !self.state.hidden.contains(&member.alignment.id));
        family
    }

    /// The one to annotate: the selected alignment, or the only member that has what is drawn.
    pub fn stressed(&self, members: &[Member<'a>]) -> Option<Member<'a>> {
        let selected = self.selected()?;
        let only = members
            .first()
            .filter(|_| members.len() == 1 && self.family().iter().all(|own| own.alignment.id != selected.id));
        members.iter().find(|member| member.alignment.id == selected.id).or(only).copied()
    }

    /// Why a view is empty.
    pub fn absence(&self, selected: &Alignment, layer: Layer) -> String {
        let has = |curves: &Curves| curves.has(layer);
        let (name, what) = (selected.label(), layer.name());
        if has(self.curves(selected)) && !self.state.hidden.contains(&selected.id) {
            format!("The {what} of {name} has no segment that can be drawn.")
        } else if self
            .family()
            .iter()
            .any(|member| has(self.curves(member.alignment)) && self.state.hidden.contains(&member.alignment.id))
        {
            format!("The {what} is hidden. Tick it above the profile.")
        } else if has(&selected.preferred)
            || self.network.children(selected).any(|child| has(&child.preferred)) && self.source() != Source::Auto
        {
            let other = if self.source() == Source::Layout { "geometry" } else { "layouts" };
            format!("{name} has its {what} in the {other} only.")
        } else {
            format!("{name} has no {what}: the file gives it no {} layout or geometry.", layer.layout())
        }
    }

    pub fn gradient(&self, gradient: f64) -> String {
        let (factor, decimals, symbol) = if self.state.settings.per_mille { (1e3, 2, "‰") } else { (1e2, 3, "%") };
        let number = crate::model::fixed(gradient * factor, decimals);
        let is_rising = gradient > 0.0 && number.contains(|digit| matches!(digit, '1'..='9'));
        format!("{}{number} {symbol}", if is_rising { "+" } else { "" })
    }

    /// The conversion, if map coordinates are wanted.
    pub fn map(&self) -> Option<&'a crate::model::MapConversion> {
        self.network.map.as_ref().filter(|_| self.state.settings.map)
    }

    /// A profile's height as it is shown: placed, and on the map if that is wanted.
    pub fn height(&self, alignment: &Alignment, height: f64) -> f64 {
        let height = alignment.project_height(height);
        self.map().map_or(height, |map| map.height(height))
    }

    /// From an alignment's own plan coordinates to those that are shown.
    pub fn placement(&self, alignment: &Alignment) -> glam::DAffine2 {
        self.map().map_or(alignment.plan_placement(), |map| map.affine() * alignment.plan_placement())
    }
}

/// The largest power of ten that is at most `number`.
fn decade(number: f64) -> f64 {
    10f64.powi(number.log10().floor() as i32)
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = decade(least);
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|step| *step >= least).unwrap_or(10.0 * power)
}

/// The decimals that multiples of a round step need.
fn decimals(step: f64) -> usize {
    (-(step.log10() + 1e-9).floor()).clamp(0.0, 9.0) as usize
}

/// The multiples of `step` from `from` to `to`. No screen has room for more than are given.
fn multiples(from: f64, to: f64, step: f64) -> impl Iterator<Item = f64> {
    let first = (from / step - 1e-9).ceil();
    (0..4000).map(move |i| (first + f64::from(i)) * step).take_while(move |value| *value <= to + 1e-9 * step)
}
