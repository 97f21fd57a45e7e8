//! Which alignments the views show together.
//!
//! A *family* is a parent alignment and the children that share its plan, each with a profile or cant of its own.
//! A parent that has neither stands for its children when it is selected.

use super::View;
use crate::model::{Alignment, Cant, Layer};

/// More options than these cannot be read side by side.
pub const MOST_COMPARED: usize = 12;

/// An alignment among those that share the selected one's plan.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub alignment: &'a Alignment,
    /// Its place in the family, which gives its colour.
    pub series: usize,
}

impl<'a> View<'a> {
    /// The selected alignment and those on the same plan, if they have a profile or a cant.
    pub fn family(&self) -> Vec<Member<'a>> {
        let Some(selected) = self.selected() else { return Vec::new() };
        let plan_of = |alignment: &Alignment| alignment.preferred.plan.as_ref().map(|plan| plan.id);
        let shares_plan = |alignment: &&Alignment| plan_of(alignment) == plan_of(selected);
        let head = self.network.parent(selected).filter(shares_plan).unwrap_or(selected);
        let all = [head].into_iter().chain(self.network.children(head).filter(shares_plan));
        let with_data = all.filter(|line| line.preferred.profile.is_some() || line.preferred.cant.is_some());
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

    /// The one to annotate: the selected alignment, or the only member that has what is drawn.
    pub fn stressed(&self, members: &[Member<'a>]) -> Option<Member<'a>> {
        let selected = self.selected()?;
        let only = members
            .first()
            .filter(|_| members.len() == 1 && self.family().iter().all(|member| member.alignment.id != selected.id));
        members.iter().find(|member| member.alignment.id == selected.id).or(only).copied()
    }

    /// The members whose figures the bands show: the selected alignment alone, or the children that it stands for.
    pub fn judged_members(&self) -> Vec<Member<'a>> {
        let visible = self.visible();
        match (self.stressed(&visible), self.selected()) {
            (Some(member), _) => vec![member],
            (None, Some(alignment)) if visible.is_empty() => vec![Member { alignment, series: 0 }],
            _ => visible.into_iter().take(MOST_COMPARED).collect(),
        }
    }

    /// The alignments whose cant is drawn: the selected one alone, or all that a parent has.
    pub fn canted(&self) -> Vec<(Member<'a>, &'a Cant)> {
        let mut members = self.family();
        match members.iter().find(|member| self.is_selected(member.alignment)) {
            Some(&selected) => members = vec![selected],
            None => members.retain(|member| !self.state.hidden.contains(&member.alignment.id)),
        }
        let with_cant =
            members.into_iter().filter_map(|member| Some((member, self.curves(member.alignment).cant.as_deref()?)));
        with_cant.filter(|(_, cant)| cant.chain.extent().is_some()).collect()
    }

    /// The alignment whose segments a layer's table lists.
    pub fn tabled(&self, layer: Layer) -> Option<&'a Alignment> {
        let only_child = self.stressed(&self.family()).filter(|_| layer != Layer::Plan);
        only_child.map(|member| member.alignment).or(self.selected())
    }

    /// The alignments on the selected one's plan.
    pub fn options(&self) -> Vec<&'a Alignment> {
        let family: Vec<_> = self.family().into_iter().map(|member| member.alignment).collect();
        if family.is_empty() { self.selected().into_iter().collect() } else { family }
    }
}
