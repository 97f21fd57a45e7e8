//! The result of the design check, as far as it concerns the selected alignment.

use super::View;
use super::family::Member;
use crate::check::Severity;
use crate::design::{Design, Level, LineDesign};

pub fn severity(level: Level) -> Severity {
    if level == Level::Limit { Severity::Error } else { Severity::Warning }
}

impl<'a> View<'a> {
    /// None unless something is limited.
    pub fn design(&self) -> Option<&'a Design> {
        self.report.design.as_ref().filter(|design| design.has_limits())
    }

    pub fn assessed(&self) -> Vec<(Member<'a>, &'a LineDesign)> {
        let Some(design) = self.design() else { return Vec::new() };
        self.judged_members()
            .into_iter()
            .filter_map(|member| Some((member, design.line(member.alignment.id)?)))
            .collect()
    }
}
