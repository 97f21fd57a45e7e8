//! Which findings are marked on the drawings.
//!
//! An issue (a *cause*, in the code) groups the findings that one fault explains, and a *mark* is one of its locations.
//! A mark is shown if its section of the list of issues is switched on, or if the user has selected its issue. An
//! alignment's *plan parent* is the parent whose plan it shares.

use super::View;
use crate::check::{Aspect, Cause, Finding, Severity};
use crate::model::{Alignment, Layer};
use crate::view::scene::Ink;
use crate::view::state::{Figure, Focus, Mark, Shape};

impl View<'_> {
    /// The marks that are shown, the worst first, each with its index.
    pub fn marks(&self) -> impl Iterator<Item = (usize, &Mark)> {
        self.state
            .marks
            .iter()
            .enumerate()
            .filter(|(_, mark)| self.state.sections.contains(&mark.section) || self.is_focused(mark))
            .filter(|(_, mark)| !self.is_on_hidden_line(mark))
    }

    /// An accepted issue is grey, so that the open ones stand out.
    pub fn ink_of(&self, mark: &Mark) -> Ink {
        let is_accepted = self.report.causes.get(mark.cause).is_some_and(Cause::is_accepted);
        if is_accepted { Ink::MUTED } else { Ink::severity(mark.severity) }
    }

    /// The figure of the selected error, if that layer's view shows its line.
    pub fn figure(&self, layer: Layer) -> Option<&Figure> {
        let figure = self.state.figure.as_ref().filter(|figure| figure.layer == layer)?;
        let owner = &self.network.alignments[figure.alignment];
        let selected = self.selected()?;
        let is_child = owner.plan_parent() == Some(selected.id);
        let has_its_plan = layer == Layer::Plan && selected.plan_parent() == Some(owner.id);
        (owner.id == selected.id || is_child || has_its_plan).then_some(figure)
    }

    /// Whether the figure stands in that view where the mark's symbol would, which would hide it.
    pub fn is_drawn_as_figure(&self, mark: &Mark, layer: Layer) -> bool {
        let has_shape = self.figure(layer).is_some_and(|figure| !matches!(figure.overlay.shape, Shape::Label(_)));
        let is_selected = |focus: Focus| {
            focus.finding == mark.place.finding && focus.location.is_some_and(|location| location.from == mark.from)
        };
        has_shape && self.state.focus.is_some_and(is_selected)
    }

    /// On the screen only the selected error has a label. A drawing that stands alone labels each gap that can be seen.
    pub fn labels_every_gap(&self) -> bool {
        self.state.settings.is_for_export && self.state.figure.is_none()
    }

    /// Whether the mark belongs to the issue that the user has selected.
    pub fn is_focused(&self, mark: &Mark) -> bool {
        self.state.focus.is_some_and(|focus| focus.cause == Some(mark.cause))
    }

    /// For each alignment, the severity of the worst open finding on its geometry or design. A child also has the
    /// findings on the plan that it shares with its parent.
    pub fn worst(&self) -> Vec<Option<Severity>> {
        let network = self.network;
        let mut worst = vec![None; network.alignments.len()];
        let mut on_plan = worst.clone();
        let is_counted = |finding: &&Finding| finding.aspect != Aspect::File && finding.severity != Severity::Note;
        // The findings are sorted with the worst first, so the first one for an alignment decides.
        for finding in self.report.open_findings().filter(is_counted) {
            let Some(&index) = finding.alignment.and_then(|id| network.index.get(&id)) else { continue };
            worst[index].get_or_insert(finding.severity);
            if finding.layer == Some(Layer::Plan) {
                on_plan[index].get_or_insert(finding.severity);
            }
        }
        // An error sorts before a warning, so the minimum is the worst.
        let inherited = |child: &Alignment| on_plan[network.index[&child.plan_parent()?]];
        network
            .alignments
            .iter()
            .zip(worst)
            .map(|(alignment, worst)| worst.into_iter().chain(inherited(alignment)).min())
            .collect()
    }

    /// For each alignment, by its index, whether its findings are shown on the selected one's views.
    pub fn related_alignments(&self) -> Vec<bool> {
        let mut is_related = vec![false; self.network.alignments.len()];
        let selected = self.selected();
        let plan_parent = selected.and_then(Alignment::plan_parent);
        let ids = self
            .visible()
            .into_iter()
            .map(|member| member.alignment.id)
            .chain(selected.map(|alignment| alignment.id))
            .chain(plan_parent);
        ids.for_each(|id| is_related[self.network.index[&id]] = true);
        is_related
    }
}
