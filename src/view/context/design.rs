//! The result of the design check, as far as it concerns the selected alignment.
//!
//! The design *bands* are the rows under the profile that plot these results. They show the selected alignment, or the
//! children on its plan if it is a parent without a profile or cant. Each is a `Member`: an alignment with the index of
//! its colour.

use super::View;
use super::family::Member;
use crate::check::Severity;
use crate::design::{Design, Level, LineDesign};

/// The severity of failing a limit of that level.
pub fn severity(level: Level) -> Severity {
    if level == Level::Limit { Severity::Error } else { Severity::Warning }
}

impl<'a> View<'a> {
    /// None unless the standard or the user sets some limit.
    pub fn design(&self) -> Option<&'a Design> {
        self.report.design.as_ref().filter(|design| design.has_limits())
    }

    /// The alignments that the design bands show.
    pub fn assessed(&self) -> Vec<Assessed<'a>> {
        let Some(design) = self.design() else { return Vec::new() };
        let with_results = |member: Member<'a>| Some(Assessed { member, line: design.line(member.alignment.id)? });
        self.judged_members().into_iter().filter_map(with_results).collect()
    }
}

/// An alignment with the results of its design check.
#[derive(Clone, Copy)]
pub struct Assessed<'a> {
    pub member: Member<'a>,
    pub line: &'a LineDesign,
}

/// Whether sight distances were calculated for an alignment.
pub fn has_sight(line: &LineDesign) -> bool {
    !line.sight_lines.ahead.is_empty()
}
