//! The profile's legend, which compares the heights of the alignments on one plan at the cursor.
//!
//! Those alignments are the *family*: a parent and the children that share its plan, usually design options.

use serde::Serialize;

use crate::format::Format;
use crate::model::Alignment;
use crate::view::context::{Member, View};
use crate::view::scene::shortened;

/// Metres. A smaller difference would be written as zero.
const LEVEL_WITHIN: f64 = 5e-4;
/// A longer name of an alignment is cut short.
const MOST_NAME_LETTERS: usize = 24;

/// One line of the profile's legend.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
pub struct LegendLine {
    pub id: u64,
    pub name: String,
    /// Its index in the family, which gives its colour.
    pub series: usize,
    pub shown: bool,
    /// At the cursor.
    pub height: String,
    /// Such as "1.250 m above Option 1".
    pub difference: String,
    /// The deepest cut and fill. It is empty without ground, and while a cursor gives the other two their room.
    pub earthworks: String,
}

impl View<'_> {
    /// Each alignment on the selected plan, measured against the selected one, or else the first.
    pub fn legend(&self) -> Vec<LegendLine> {
        let format = self.format();
        let height_of = |alignment: &Alignment| alignment.sample(self.state.cursor?, self.source(), self.map()).z;
        let members = self.visible();
        let base = self.annotated_member(&members).or(members.first().copied()).map(|member| member.alignment);
        let base_height = base.and_then(height_of);
        let line = |Member { alignment, series }: Member| {
            let shown = !self.is_hidden(alignment);
            let height = height_of(alignment).filter(|_| shown);
            let other_base = base.filter(|base| base.id != alignment.id);
            let difference = other_base.and_then(|base| Some(above_or_below(format, height? - base_height?, base)));
            LegendLine {
                id: alignment.id,
                name: alignment.label(),
                series,
                shown,
                height: height.map(|height| format.length(height)).unwrap_or_default(),
                difference: difference.unwrap_or_default(),
                earthworks: self.earthworks_in_legend(alignment).filter(|_| shown).unwrap_or_default(),
            }
        };
        self.family().into_iter().map(line).collect()
    }

    fn earthworks_in_legend(&self, alignment: &Alignment) -> Option<String> {
        let works = self.earthworks(alignment).filter(|_| self.state.cursor.is_none())?;
        let [cut, fill] =
            [works.cut, works.fill].map(|work| self.depth(work.deepest.map_or(0.0, |deepest| deepest.depth)));
        Some(format!("cut to {cut}, fill to {fill}"))
    }
}

fn above_or_below(format: Format, difference: f64, base: &Alignment) -> String {
    let name = shortened(&base.label(), MOST_NAME_LETTERS);
    if difference.abs() < LEVEL_WITHIN {
        return format!("level with {name}");
    }
    let side = if difference > 0.0 { "above" } else { "below" };
    format!("{} {side} {name}", format.length(difference.abs()))
}
