//! Works out the figure that shows the selected finding on the live views, from the same shapes as its close-up.

use super::{Magnified, around, mismatches};
use crate::check::{Finding, Report};
use crate::model::{Alignment, Network, Span};
use crate::view::context::{View, design_quantity};
use crate::view::draw::Detail;
use crate::view::scene::{Ink, shortened};
use crate::view::state::{Course, Extent, Figure, Focus, Overlay, Shape, Shown, State};

/// Metres that are shown on each side of an error that runs along a whole alignment.
pub const EXCERPT: f64 = 200.0;
/// Letters of an issue's title that fit on a drawing.
const LONGEST_TITLE: usize = 56;

impl State {
    /// Selects a finding, or none.
    pub fn set_focus(&mut self, network: &Network, report: &Report, focus: Option<Focus>) {
        self.focus = focus;
        self.refresh_figure(network, report);
    }

    /// Call it after a change of units, coordinates or accepted issues, on which the figure depends.
    pub fn refresh_figure(&mut self, network: &Network, report: &Report) {
        self.figure = self.focus.and_then(|focus| View { network, report, state: self }.work_out_figure(focus));
    }
}

impl View<'_> {
    fn work_out_figure(&self, focus: Focus) -> Option<Figure> {
        let finding = self.report.findings.get(focus.finding)?;
        let index = *self.network.index.get(&finding.alignment?)?;
        let alignment = &self.network.alignments[index];
        let location = focus.location?;
        let issue = focus.cause.and_then(|cause| self.report.causes.get(cause));
        let (label, overlay) = match self.error_shape(focus) {
            Some(Magnified::Detail(Detail { label, overlay: Some(overlay), .. })) => (label, overlay),
            Some(Magnified::Plan { points, shown, label }) => {
                let is_joint = Extent::of(finding, location, alignment) == Extent::Joint;
                let plan = alignment.preferred.plan.as_deref().filter(|_| !is_joint);
                let nearest = plan.and_then(|plan| plan.nearest(points[0], f64::INFINITY));
                let distance = nearest.map_or(location.from, |(distance, _)| distance);
                let plans = [&alignment.layout.plan, &alignment.geometry.plan];
                let courses = plans.map(|plan| plan.clone().filter(|_| shown != Shown::Preferred).map(Course::Plan));
                let lines = mismatches::described_twice(Ink::LINE.pen(1.6), courses);
                (label, Overlay { range: Span::at(distance), shape: Shape::Dimension(points), lines })
            }
            _ => {
                let value = design_quantity(finding.rule_id).and_then(|_| self.pin_label(finding));
                let label = value.or_else(|| Some(shortened(&issue?.title, LONGEST_TITLE)))?;
                (label, only_label(finding, location, alignment))
            }
        };
        let is_accepted = issue.is_some_and(|issue| issue.is_accepted());
        let ink = if is_accepted {
            Ink::MUTED
        } else {
            Ink::severity(issue.map_or(finding.severity, |issue| issue.severity))
        };
        let layer = finding.layer?;
        Some(Figure { alignment: index, layer, ink, label, overlay })
    }
}

fn only_label(finding: &Finding, location: Span, alignment: &Alignment) -> Overlay {
    let pin = finding.pin(location);
    let is_too_long = Extent::of(finding, location, alignment) == Extent::Whole && location.length() > 2.0 * EXCERPT;
    let range = if is_too_long { around(pin, EXCERPT) } else { location };
    Overlay { range, shape: Shape::Label(pin), lines: Vec::new() }
}
