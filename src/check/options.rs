use super::rule::Rule;
use super::verdict::Aspect;
use crate::error::Error;

/// How strictly to check.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CheckOptions {
    /// In metres, for Chainage's own rules. The official ones have theirs.
    pub tolerance: f64,
    /// The same for directions, in radians, and for gradients.
    pub angle_tolerance: f64,
    /// The names of rules to leave out.
    pub ignore: Vec<String>,
    /// The aspects to report. None stands for all.
    pub aspects: Vec<Aspect>,
}

impl Default for CheckOptions {
    fn default() -> Self {
        Self { tolerance: 1e-3, angle_tolerance: 1e-4, ignore: Vec::new(), aspects: Vec::new() }
    }
}

impl CheckOptions {
    /// Fails on an unknown rule, or a tolerance that is not a positive number.
    pub fn validate(&self) -> Result<(), Error> {
        if let Some(wrong) = [self.tolerance, self.angle_tolerance].iter().find(|own| !(**own > 0.0 && own.is_finite()))
        {
            return Err(Error::new(format!("A tolerance must be a positive number, not {wrong}.")));
        }
        self.ignore.iter().try_for_each(|name| Rule::named(name).map(drop))
    }

    pub(super) fn asks(&self, aspect: Aspect) -> bool {
        self.aspects.is_empty() || self.aspects.contains(&aspect)
    }

    pub(super) fn ignores(&self, rule: &Rule) -> bool {
        self.ignore.iter().any(|name| rule.name.eq_ignore_ascii_case(name.trim()))
    }
}
