//! Notes a profile that stays far above or below the ground, as when the two have different height datums.

use crate::check::message::{Message, Terms, Text};
use crate::check::{Check, Rule, Run, Severity};
use crate::model::{Alignment, Earthworks, Id};

pub static RULE: Rule = Rule {
    name: "ground-distance",
    severity: Severity::Note,
    title: "Profile lies far from the ground",
    checks: "Where the ground is known, the profile comes within 100 m of it somewhere.",
    why: "Apart from a deep tunnel, such a profile usually has another height datum or another unit than the terrain.",
    mend: "Check that the heights of both refer to the same datum, and that a height offset of the map conversion is \
        applied to both.",
    run: Run::Line(run),
};

/// Metres.
const FURTHEST: f64 = 100.0;

/// Whether the rule has a finding for the alignment.
pub fn is_far_from_ground(alignment: &Alignment) -> bool {
    alignment.earthworks().is_some_and(|works| works.nearest > FURTHEST)
}

fn run(check: &mut Check) {
    for alignment in &check.network.alignments {
        let Some(works) = alignment.earthworks() else { continue };
        check.applies();
        if is_far_from_ground(alignment) {
            let message = FarFromGround { alignment: alignment.id, works };
            check.report(alignment.id, message).measured(works.nearest, FURTHEST).systematic(RULE.title);
        }
    }
}

struct FarFromGround {
    alignment: Id,
    works: Earthworks,
}

impl Message for FarFromGround {
    fn write(&self, terms: &Terms) -> Text {
        let format = terms.format.for_drawing();
        let distance = format!("{:.0} {}", (self.works.nearest / format.metres).floor(), format.symbol);
        let side = match (self.works.cut.deepest, self.works.fill.deepest) {
            (None, _) => "above",
            (_, None) => "below",
            _ => "from",
        };
        let subject = terms.subject(self.alignment);
        Text::new(
            format!("{subject} lies at least {distance} {side} the ground wherever that is known."),
            format!("Do the {}s of the alignment and of the ground share a datum?", terms.words.height),
        )
        .titled(format!("Profile lies {distance} or more {side} the ground"))
    }
}
