//! The definition of a rule: its name, its explanation for the reference, and the function that runs it.

use super::context::Check;
use super::finding::Severity;
use super::rules::{RULES, RuleId};
use super::verdict::Aspect;
use crate::design::{Breach, Design};
use crate::error::Error;
use crate::format::printable;
use crate::ifc::Evidence;

/// A rule's code, by what it needs.
#[derive(Clone, Copy)]
pub(super) enum Run {
    /// The model alone.
    Line(fn(&mut Check)),
    /// The IFC records too.
    File(fn(&mut Check, &Evidence)),
    /// The model, held against a standard.
    Design(fn(&mut Check, &Design, &[Breach])),
}

/// One check, with the text that explains it.
#[non_exhaustive]
pub struct Rule {
    /// Such as `plan-gap`, or buildingSMART's code.
    pub name: &'static str,
    /// The severity of its findings, unless the explanation names an exception.
    pub severity: Severity,
    /// What is wrong when it fails, in a few words.
    pub title: &'static str,
    /// What it checks.
    pub checks: &'static str,
    /// Why that matters.
    pub why: &'static str,
    /// How to repair a file that fails it.
    pub mend: &'static str,
    pub(super) run: Run,
}

impl Rule {
    /// Every rule, in the order in which findings of one severity are listed.
    pub fn all() -> &'static [&'static Rule] {
        RULES
    }

    /// The rule of that name, in any letter case.
    pub fn named(name: &str) -> Result<&'static Rule, Error> {
        let found = RULES.iter().copied().find(|rule| rule.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| {
            let names: Vec<&str> = RULES.iter().map(|rule| rule.name).collect();
            Error::new(format!("There is no rule \"{}\". The rules are {}.", printable(name), names.join(", ")))
        })
    }

    /// The aspect of its findings. A rule of the line may give a harmless finding to the file instead.
    pub(super) fn aspect(&self) -> Aspect {
        match self.run {
            Run::Line(_) => Aspect::Line,
            Run::File(_) => Aspect::File,
            Run::Design(_) => Aspect::Design,
        }
    }

    /// Whether it is one of buildingSMART's.
    pub fn is_official(&self) -> bool {
        self.name.starts_with(|first: char| first.is_ascii_uppercase())
    }
}

impl RuleId {
    pub fn name(self) -> &'static str {
        self.rule().name
    }

    /// What its findings have in common, in a few words. Rules that one export mistake breaks together share it.
    pub(super) fn kind(self) -> &'static str {
        match self {
            Self::Alb015 | Self::Als015 => "Closing segments are missing",
            Self::Als006 | Self::Als007 | Self::Als008 => "Layouts have the wrong type of shape representation",
            _ => self.rule().title,
        }
    }

    /// Its title for a file in feet. "Cant deficiency" is the American term too.
    #[cfg(feature = "web")]
    pub fn american_title(self) -> &'static str {
        match self {
            Self::CantJump => "Step or gap in the superelevation",
            Self::CantOutOfStep => "Superelevation is shifted from its curves",
            Self::CantWrongSide => "Negative superelevation on a curve",
            Self::CantScale => "Implausible superelevation value",
            Self::CantGeometryMismatch => "Superelevation geometry differs from the design parameters",
            Self::ProfileKink => "Change of grade without a vertical curve",
            Self::LayoutExtent => "Profile or superelevation does not match the extent of the plan",
            Self::DesignCant => "Superelevation exceeds the limit",
            Self::DesignCantGradient => "Superelevation runoff is steeper than the limit",
            Self::DesignCantRate => "Rate of change of superelevation exceeds the limit",
            Self::DesignGradient => "Grade exceeds the limit",
            Self::DesignGradientJump => "Abrupt change of grade exceeds the limit",
            _ => self.rule().title,
        }
    }

    /// Whether the value that it measures is a length by which the line is off.
    pub(super) fn measures_displacement(self) -> bool {
        matches!(self, Self::PlanGap | Self::ProfileGap | Self::CantJump | Self::GeometryMismatch)
    }

    /// Whether its findings lie at the joint where their stretch begins.
    pub(super) fn concerns_joint(self) -> bool {
        use RuleId::*;
        let of_line = matches!(self, PlanGap | ProfileGap | PlanKink | ProfileKink | CantJump | CurvatureJump);
        of_line || matches!(self, DesignDeficiencyJump | DesignGradientJump)
    }
}
