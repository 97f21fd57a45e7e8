//! The profile's legend, which compares the heights of the alignments on one plan at the cursor.

use serde::Serialize;

use crate::model::Alignment;
use crate::view::context::{Member, View};
use crate::view::scene::shortened;

/// One line of the profile's legend.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct LegendLine {
    pub id: u64,
    pub name: String,
    pub series: usize,
    pub shown: bool,
    /// At the cursor.
    pub height: String,
    /// Such as "1.250 m above Option 1".
    pub difference: String,
}

impl View<'_> {
    /// Each alignment on the selected plan, measured against the selected one, or else the first.
    pub fn comparison(&self) -> Vec<LegendLine> {
        let height = |own: &Alignment| own.sample(self.state.cursor?, self.source(), self.map()).z;
        let (format, members) = (self.format(), self.visible());
        let reference = self.stressed(&members).or(members.first().copied()).map(|member| member.alignment);
        let base = reference.and_then(|own| Some((own, height(own)?)));
        let compare = |member: Member| {
            let (own, shown) = (height(member.alignment), !self.state.hidden.contains(&member.alignment.id));
            let difference = own.zip(base).filter(|(_, (base, _))| shown && base.id != member.alignment.id).map(
                |(own, (base, level))| {
                    let name = shortened(&base.label(), 24);
                    match own - level {
                        step if step.abs() < 5e-4 => format!("level with {name}"),
                        step => format!(
                            "{} {} {name}",
                            format.length(step.abs()),
                            if step > 0.0 { "above" } else { "below" }
                        ),
                    }
                },
            );
            LegendLine {
                id: member.alignment.id,
                name: member.alignment.label(),
                series: member.series,
                shown,
                height: own.filter(|_| shown).map(|own| format.length(own)).unwrap_or_default(),
                difference: difference.unwrap_or_default(),
            }
        };
        self.family().into_iter().map(compare).collect()
    }
}
