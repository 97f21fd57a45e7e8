//! What every view asks: which alignments are shown, from which description, and in which units.

use glam::DVec2;
use rustc_hash::FxHashSet;

use super::scene::Projection;
use super::state::{Shown, State};
use crate::check::{Place, Report};
use crate::format::{Format, fixed, printable};
use crate::model::{Alignment, Cant, Curves, Layer, MapConversion, Network, Plan, REACH, Source, Span};

/// More options than these cannot be read side by side.
pub const MOST_COMPARED: usize = 12;

/// All that a drawing depends on.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub network: &'a Network,
    pub report: &'a Report,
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
    pub fn selected(&self) -> Option<&'a Alignment> {
        self.network.alignments.get(self.state.selected)
    }

    pub fn format(&self) -> Format {
        self.network.shown_format(self.state.settings.feet)
    }

    pub fn coordinate_format(&self) -> Format {
        self.format().on_map(self.map())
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

    /// The lines that a table or a set of sheets is of: the selected one, or the children that a parent stands for.
    pub fn subjects(&self) -> Vec<&'a Alignment> {
        let family: Vec<_> = self.family().into_iter().map(|own| own.alignment).collect();
        let is_own =
            family.is_empty() || family.iter().any(|own| self.selected().is_some_and(|selected| selected.id == own.id));
        if is_own { self.selected().into_iter().collect() } else { family }
    }

    /// What the coordinates refer to.
    pub fn reference_system(&self) -> String {
        match (self.map(), &self.network.crs) {
            (Some(_), Some(name)) => printable(name),
            (Some(_), None) => "Map coordinates of an unnamed system".to_owned(),
            (None, Some(name)) if self.network.is_landxml() => printable(name),
            (None, _) => "Project coordinates".to_owned(),
        }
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

    /// Those whose figures the bands show: the selected alignment alone, or those that a parent stands for.
    pub fn judged_members(&self) -> Vec<Member<'a>> {
        let visible = self.visible();
        match (self.stressed(&visible), self.selected()) {
            (Some(own), _) => vec![own],
            (None, Some(alignment)) if visible.is_empty() => vec![Member { alignment, series: 0 }],
            _ => visible.into_iter().take(MOST_COMPARED).collect(),
        }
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
            format!("The {what} is hidden. Tick it among the profile's lines.")
        } else if has(&selected.preferred)
            || self.network.children(selected).any(|child| has(&child.preferred)) && self.source() != Source::Auto
        {
            let other = if self.source() == Source::Layout { "geometry" } else { "layouts" };
            format!("{name} has its {what} in the {other} only.")
        } else {
            format!("{name} has no {what}: the file gives it no {} layout or geometry.", layer.layout())
        }
    }

    /// The factor from a ratio to the unit of gradients, the decimals that are written, and the symbol.
    pub fn gradient_unit(&self) -> (f64, usize, &'static str) {
        if self.state.settings.per_mille { (1e3, 2, "‰") } else { (1e2, 3, "%") }
    }

    pub fn gradient(&self, gradient: f64) -> String {
        let (factor, decimals, symbol) = self.gradient_unit();
        let number = fixed(gradient * factor, decimals);
        let is_rising = gradient > 0.0 && number.contains(|digit| matches!(digit, '1'..='9'));
        format!("{}{number} {symbol}", if is_rising { "+" } else { "" })
    }

    /// "Main line, 1+200.000 to 1+350.000"
    pub fn name_place(&self, place: &Place) -> String {
        let Some(alignment) = place.alignment.and_then(|id| self.network.alignment(id)) else {
            return "The file".to_owned();
        };
        let station = |distance: f64| self.format().station(alignment.stationing.station(distance));
        match place.range {
            None => alignment.label(),
            Some((from, to)) if to - from < REACH => format!("{}, {}", alignment.label(), station(from)),
            Some((from, to)) => format!("{}, {} to {}", alignment.label(), station(from), station(to - 1e-6)),
        }
    }

    /// The conversion, if map coordinates are wanted.
    pub fn map(&self) -> Option<&'a MapConversion> {
        self.network.map.as_ref().filter(|_| self.state.settings.map)
    }

    /// In project coordinates, grid north is wherever the map conversion turns it.
    pub fn north(&self) -> DVec2 {
        let turned =
            self.network.map.filter(|_| self.map().is_none()).map(|map| map.affine().matrix2.inverse() * DVec2::Y);
        turned.unwrap_or(DVec2::Y).normalize_or(DVec2::Y)
    }

    /// The distances of the selected segment. A drawing that is handed on shows no selection.
    pub fn highlighted(&self) -> Option<(f64, f64)> {
        let (layer, index) = self.state.segment.filter(|_| !self.state.settings.stands_alone)?;
        self.segment_range(layer, index)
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

    /// Whether there is a cross-section, and room for it beside the cant diagram.
    pub fn has_section(&self) -> bool {
        let width = self.state.sizes[Layer::Cant as usize].x;
        let has_room =
            width > 640.0 && (width == self.state.sizes[Layer::Profile as usize].x || !self.state.shows_profile);
        has_room && !self.state.settings.stands_alone && self.pair().is_none() && self.canted().len() == 1
    }

    /// The alignments whose cant is drawn: the selected one alone, or all that a parent has.
    pub fn canted(&self) -> Vec<(Member<'a>, &'a Cant)> {
        let mut members = self.family();
        match members.iter().position(|member| self.selected().is_some_and(|own| own.id == member.alignment.id)) {
            Some(own) => members = vec![members[own]],
            None => members.retain(|member| !self.state.hidden.contains(&member.alignment.id)),
        }
        let with_cant =
            members.into_iter().filter_map(|member| Some((member, self.curves(member.alignment).cant.as_deref()?)));
        with_cant.filter(|(_, cant)| cant.chain.extent().is_some()).collect()
    }

    pub fn projection(&self, alignment: &Alignment) -> Projection {
        let size = self.state.sizes[Layer::Plan as usize];
        Projection { placement: self.placement(alignment), camera: self.state.camera, size }
    }

    /// Each plan once, with the index of the first alignment on it.
    pub fn plans(&self) -> impl Iterator<Item = (usize, &'a Alignment, &'a Plan)> {
        let mut seen = FxHashSet::default();
        let all = self.network.alignments.iter().enumerate();
        let with_plan = all.filter_map(|(index, own)| Some((index, own, self.curves(own).plan.as_deref()?)));
        with_plan.filter(move |(_, own, plan)| seen.insert(plan_key(own, plan)))
    }

    /// The distances that the selected plan, or a profile or cant on it, covers.
    pub fn whole_range(&self) -> (f64, f64) {
        let mut extents = vec![self.selected().and_then(|own| self.curves(own).plan.as_ref()?.extent())];
        for curves in self.family().iter().map(|member| self.curves(member.alignment)) {
            extents.extend([
                curves.profile.as_ref().and_then(|own| own.extent()),
                curves.cant.as_ref().and_then(|own| own.chain.extent()),
            ]);
        }
        extents.into_iter().flatten().reduce(Span::joined).map_or((0.0, 100.0), Into::into)
    }

    /// The distances that a segment of the selected alignment, or of its only child, spans.
    pub fn segment_range(&self, layer: Layer, index: usize) -> Option<(f64, f64)> {
        let curves = self.curves(self.tabled(layer)?);
        match layer {
            Layer::Plan => curves.plan.as_ref()?.segments.get(index).map(|own| (own.start, own.end())),
            Layer::Profile => curves.profile.as_ref()?.segments.get(index).map(|own| (own.start, own.end())),
            Layer::Cant => curves.cant.as_ref()?.chain.segments.get(index).map(|own| (own.start, own.end())),
        }
    }

    /// The alignment whose segments a layer's table lists.
    pub fn tabled(&self, layer: Layer) -> Option<&'a Alignment> {
        let only_child = self.stressed(&self.family()).filter(|_| layer != Layer::Plan);
        only_child.map(|member| member.alignment).or(self.selected())
    }
}

/// Tells apart the lines that plans make: a child may put its parent's plan elsewhere.
pub fn plan_key(alignment: &Alignment, plan: &Plan) -> (u64, [u64; 3]) {
    let (origin, axis) = (alignment.placement.translation, alignment.placement.matrix3.x_axis);
    (plan.id, [origin.x, origin.y, axis.y].map(|number| (number + 0.0).to_bits()))
}
