//! The options of a check: its tolerances, the rules to leave out, and what the design is held to.

use super::finding::Severity;
use super::rule::Rule;
use super::verdict::Aspect;
use crate::design::{Rulebook, SpeedText, Standard, Terms, TypedSpeeds};
use crate::error::Error;
use crate::model::Network;

/// How strictly to check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The tolerance of lengths in Chainage's own rules, in metres. It does not change buildingSMART's rules.
    pub tolerance: f64,
    /// The same for directions, in radians, and for gradients.
    pub angle_tolerance: f64,
    /// The names of rules to leave out.
    pub ignore: Vec<String>,
    /// The aspects to report. If it is empty, all are reported.
    pub aspects: Vec<Aspect>,
    /// What to hold the design to. Without it, or a limit of the deficiency, the design is not judged.
    pub standard: Option<Standard>,
    /// The design speed, which replaces the file's: `160`, or stations with the speed from each on, as
    /// `0+000=120,2+500=160`. It is in the standard's unit, unless it ends in `km/h` or `mph`. Speeds for single
    /// alignments follow after bars, each with a name, GlobalId or #id: `160 | Crossover 1: 40`.
    pub speed: Option<String>,
    /// The most cant deficiency, in metres. It replaces the standard's limit.
    pub deficiency_limit: Option<f64>,
    /// The id of the one alignment whose design is judged. By default all are.
    pub design_of: Option<u64>,
    /// The least severity of an open issue that makes the result a failure.
    pub fail_on: Severity,
    /// The speeds of the saved review that these options come from, if they name alignments. While `speed` is this
    /// text, an alignment that the file lacks is no error, since the file may be a later revision.
    pub(crate) reviewed_speed: Option<String>,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self {
            tolerance: 1e-3,
            angle_tolerance: 1e-4,
            ignore: Vec::new(),
            aspects: Vec::new(),
            standard: None,
            speed: None,
            deficiency_limit: None,
            design_of: None,
            fail_on: Severity::Error,
            reviewed_speed: None,
        }
    }
}

impl CheckOptions {
    /// Fails on an unknown rule, or a tolerance that is not a positive number.
    pub fn validate(&self) -> Result<(), Error> {
        let is_valid = |tolerance: f64| tolerance > 0.0 && tolerance.is_finite();
        if let Some(wrong) = [self.tolerance, self.angle_tolerance].into_iter().find(|&tolerance| !is_valid(tolerance))
        {
            return Err(Error::new(format!("A tolerance must be a positive number, not {wrong}.")));
        }
        if let Some(wrong) = self.deficiency_limit.filter(|limit| !(0.0..=0.5).contains(limit)) {
            return Err(Error::new(format!("The cant deficiency limit must be between 0 and 0.5 m, not {wrong} m.")));
        }
        self.ignore.iter().try_for_each(|name| Rule::named(name).map(drop))
    }

    /// The same options for a check of the design alone. Fails if there is nothing to hold the design to.
    pub(crate) fn of_design(&self) -> Result<Self, Error> {
        if self.standard.is_none() && self.deficiency_limit.is_none() {
            return Err(Error::new(format!(
                "Choose a standard to check the design against. The standards are {}.",
                Standard::names().join(", ")
            )));
        }
        Ok(Self { aspects: vec![Aspect::Design], ..self.clone() })
    }

    /// The limits and the speeds that the design is held to. None if nothing is asked of the design.
    pub(super) fn terms(&self, network: &Network) -> Result<Option<Terms>, Error> {
        if self.standard.is_none() && self.speed.is_none() && self.deficiency_limit.is_none() {
            return Ok(None);
        }
        let mut rulebook = match &self.standard {
            Some(standard) => standard.rulebook.clone(),
            None => Rulebook::blank(network.format()),
        };
        rulebook.settle();
        if let Some(limit) = self.deficiency_limit {
            rulebook.limit_deficiency(limit);
        }
        let mut text = SpeedText::split(self.speed.as_deref().unwrap_or_default());
        let unmatched = if self.speed == self.reviewed_speed { text.remove_unmatched(network) } else { Vec::new() };
        let mut speeds = TypedSpeeds::parse(&text, rulebook.speed_unit, network)?;
        speeds.unmatched = unmatched;
        let alignment = self.design_of.map(|id| network.require(id).map(|alignment| alignment.id)).transpose()?;
        Ok(Some(Terms { rulebook: rulebook.into(), speeds, alignment, angle_tolerance: self.angle_tolerance }))
    }

    /// Whether the rules of geometry and of IFC conformance find the same under both options, so need not run again.
    #[cfg(feature = "web")]
    pub(crate) fn examines_as(&self, other: &Self) -> bool {
        self.tolerance == other.tolerance
            && self.angle_tolerance == other.angle_tolerance
            && self.ignore == other.ignore
    }

    pub(super) fn asks(&self, aspect: Aspect) -> bool {
        self.aspects.is_empty() || self.aspects.contains(&aspect)
    }

    pub(super) fn ignores(&self, rule: &Rule) -> bool {
        self.ignore.iter().any(|name| rule.name.eq_ignore_ascii_case(name.trim()))
    }
}
