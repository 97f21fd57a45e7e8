//! Which alignments the views show together.
//!
//! A *family* is a parent alignment and the children that share its plan, each with a profile or cant of its own.
//! Such children are usually design options. If the user selects a parent that has neither a profile nor a cant, the
//! views show its children: the parent *stands for* them. An alignment's `preferred` curves are its design parameters
//! where it has them, else its geometry.

use rustc_hash::FxHashSet;

use super::{View, plan_key};
use crate::model::{Alignment, Cant, Layer, Plan};
use crate::view::state::Mark;

/// More alignments than these cannot be read side by side.
pub const MOST_COMPARED: usize = 12;

/// An alignment among those that share the selected one's plan.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub alignment: &'a Alignment,
    /// Its place in the family, which gives its colour.
    pub series: usize,
}

/// A line of the cant diagram.
#[derive(Clone, Copy)]
pub struct DrawnCant<'a> {
    pub member: Member<'a>,
    pub cant: &'a Cant,
}

impl<'a> View<'a> {
    /// Whether the user has switched an alignment off. The selected one is always shown.
    pub fn is_hidden(&self, alignment: &Alignment) -> bool {
        self.state.hidden.contains(&alignment.id) && !self.is_selected(alignment)
    }

    /// A hidden parent's plan is still drawn for a child that is shown.
    pub fn is_plan_hidden(&self, alignment: &Alignment) -> bool {
        let shows_plan = |child: &Alignment| child.plan_parent().is_some() && !self.is_hidden(child);
        self.is_hidden(alignment) && !self.network.children(alignment).any(shows_plan)
    }

    /// Whether the location of an issue is on a line that is not drawn.
    pub fn is_on_hidden_line(&self, mark: &Mark) -> bool {
        let alignment = &self.network.alignments[mark.alignment];
        if mark.layer == Layer::Plan { self.is_plan_hidden(alignment) } else { self.is_hidden(alignment) }
    }

    /// Each plan that is drawn, once, with the first alignment on it that is not hidden and that one's index.
    pub fn shown_plans(&self) -> impl Iterator<Item = (usize, &'a Alignment, &'a Plan)> {
        let mut seen = FxHashSet::default();
        let shown = self.network.alignments.iter().enumerate().filter(|(_, alignment)| !self.is_hidden(alignment));
        let with_plan =
            shown.filter_map(|(index, alignment)| Some((index, alignment, self.curves(alignment).plan.as_deref()?)));
        with_plan.filter(move |(_, alignment, plan)| seen.insert(plan_key(alignment, plan)))
    }

    /// The selected alignment and those on the same plan, if they have a profile or a cant.
    pub fn family(&self) -> Vec<Member<'a>> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let plan_of = |alignment: &Alignment| alignment.preferred.plan.as_ref().map(|plan| plan.id);
        let shares_plan = |alignment: &&Alignment| plan_of(alignment) == plan_of(selected);
        let parent = self.network.parent(selected).filter(shares_plan).unwrap_or(selected);
        let all = [parent].into_iter().chain(self.network.children(parent).filter(shares_plan));
        let with_data =
            all.filter(|alignment| alignment.preferred.profile.is_some() || alignment.preferred.cant.is_some());
        with_data.enumerate().map(|(series, alignment)| Member { alignment, series }).collect()
    }

    /// The alignments that a table or a set of sheets covers: the selected one, or the children that it stands for.
    pub fn subjects(&self) -> Vec<&'a Alignment> {
        let family: Vec<_> = self.family().into_iter().map(|member| member.alignment).collect();
        let stands_for_itself = family.is_empty() || family.iter().any(|alignment| self.is_selected(alignment));
        if stands_for_itself { self.selected().into_iter().collect() } else { family }
    }

    /// The family without those that the user has hidden.
    pub fn visible(&self) -> Vec<Member<'a>> {
        let mut family = self.family();
        family.retain(|member| !self.is_hidden(member.alignment));
        family
    }

    /// The one of `members` that gets labels: the selected alignment, or the only child of a selected parent.
    pub fn annotated_member(&self, members: &[Member<'a>]) -> Option<Member<'a>> {
        let selected = self.selected()?;
        let is_selected = |member: &Member| member.alignment.id == selected.id;
        match *members {
            [only] if !self.family().iter().any(is_selected) => Some(only),
            _ => members.iter().copied().find(is_selected),
        }
    }

    /// The members whose figures the bands show: the selected alignment alone, or the children that it stands for.
    pub fn judged_members(&self) -> Vec<Member<'a>> {
        let visible = self.visible();
        match (self.annotated_member(&visible), self.selected()) {
            (Some(member), _) => vec![member],
            (None, Some(alignment)) if visible.is_empty() => vec![Member { alignment, series: 0 }],
            _ => visible.into_iter().take(MOST_COMPARED).collect(),
        }
    }

    /// The selected alignment's cant, or that of each visible child of a selected parent.
    pub fn drawn_cants(&self) -> Vec<DrawnCant<'a>> {
        let mut members = self.family();
        match members.iter().find(|member| self.is_selected(member.alignment)) {
            Some(&selected) => members = vec![selected],
            None => members.retain(|member| !self.is_hidden(member.alignment)),
        }
        let with_cant = |member: Member<'a>| {
            let cant = self.curves(member.alignment).cant.as_deref()?;
            cant.chain.extent().map(|_| DrawnCant { member, cant })
        };
        members.into_iter().filter_map(with_cant).collect()
    }

    /// The alignment whose segments a layer's table lists.
    pub fn alignment_in_table(&self, layer: Layer) -> Option<&'a Alignment> {
        let only_child = self.annotated_member(&self.family()).filter(|_| layer != Layer::Plan);
        only_child.map(|member| member.alignment).or(self.selected())
    }

    /// The design options to compare: the family, or the selected alignment if it has none.
    pub fn design_options(&self) -> Vec<&'a Alignment> {
        let family: Vec<_> = self.family().into_iter().map(|member| member.alignment).collect();
        if family.is_empty() { self.selected().into_iter().collect() } else { family }
    }
}
