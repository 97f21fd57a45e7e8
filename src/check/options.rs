use super::rule::Rule;
use super::verdict::Aspect;
use crate::design::{Rulebook, Standard, Terms, TypedSpeeds};
use crate::error::Error;
use crate::model::Network;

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
    /// What to hold the design to. Without it, or a limit of the deficiency, the design is not judged.
    pub standard: Option<Standard>,
    /// In the place of the file's: `160`, or stations with the speed from each on, as `0+000=120,2+500=160`. It is in the
    /// standard's unit, unless it ends in `km/h` or `mph`.
    pub speed: Option<String>,
    /// In metres, in the place of the standard's.
    pub deficiency_limit: Option<f64>,
    /// The id of the one alignment whose design is judged. By default all are.
    pub design_of: Option<u64>,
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
        }
    }
}

impl CheckOptions {
    /// Fails on an unknown rule, or a tolerance that is not a positive number.
    pub fn validate(&self) -> Result<(), Error> {
        if let Some(wrong) = [self.tolerance, self.angle_tolerance].iter().find(|own| !(**own > 0.0 && own.is_finite()))
        {
            return Err(Error::new(format!("A tolerance must be a positive number, not {wrong}.")));
        }
        if let Some(wrong) = self.deficiency_limit.filter(|own| !(0.0..=0.5).contains(own)) {
            return Err(Error::new(format!(
                "A limit of the deficiency lies between 0 and 0.5 m, and not at {wrong} m."
            )));
        }
        self.ignore.iter().try_for_each(|name| Rule::named(name).map(drop))
    }

    pub(crate) fn of_design(&self) -> Result<Self, Error> {
        if self.standard.is_none() && self.deficiency_limit.is_none() {
            return Err(Error::new(format!(
                "A design is held to a standard. Name one of {}.",
                Standard::names().join(", ")
            )));
        }
        Ok(Self { aspects: vec![Aspect::Design], ..self.clone() })
    }

    /// None if nothing is asked of the design.
    pub(super) fn terms(&self, network: &Network) -> Result<Option<Terms>, Error> {
        if self.standard.is_none() && self.speed.is_none() && self.deficiency_limit.is_none() {
            return Ok(None);
        }
        let mut rulebook = self.standard.clone().map_or_else(|| Rulebook::blank(network.format()), |own| own.0);
        rulebook.settle();
        self.deficiency_limit.into_iter().for_each(|own| rulebook.limit_deficiency(own));
        let speeds =
            TypedSpeeds::parse(self.speed.as_deref().unwrap_or_default(), rulebook.speed_unit, network.format())?;
        let alignment = self.design_of.map(|id| network.require(id).map(|own| own.id)).transpose()?;
        Ok(Some(Terms { rulebook: rulebook.into(), speeds, alignment, angle_tolerance: self.angle_tolerance }))
    }

    /// Whether the rules of the line and of the file come to the same under both.
    #[cfg(feature = "web")]
    pub(crate) fn examines_as(&self, other: &Self) -> bool {
        (self.tolerance, self.angle_tolerance, &self.ignore) == (other.tolerance, other.angle_tolerance, &other.ignore)
    }

    pub(super) fn asks(&self, aspect: Aspect) -> bool {
        self.aspects.is_empty() || self.aspects.contains(&aspect)
    }

    pub(super) fn ignores(&self, rule: &Rule) -> bool {
        self.ignore.iter().any(|name| rule.name.eq_ignore_ascii_case(name.trim()))
    }
}
