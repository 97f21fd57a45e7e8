//! Which alignments the views show together.
//!
//! A *family* is a parent alignment and the children that share its plan, each with a profile or cant of its own.
//! Such children are usually design options. If the user selects a parent that has neither a profile nor a cant, the
//! views show its children: the parent *stands for* them. An alignment's `preferred` curves are its design parameters
//! where it has them, else its geometry.

use super::View;
use crate::model::{Alignment, Cant, Layer};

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
        family.retain(|member| !self.state.hidden.contains(&member.alignment.id));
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
            None => members.retain(|member| !self.state.hidden.contains(&member.alignment.id)),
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
