//! The result of a design check: the figures of each alignment and each element, and what was left unchecked.

use std::collections::BTreeMap;
use std::sync::Arc;

use enum_map::EnumMap;
use serde::Serialize;

use super::critical::CriticalPlaces;
use super::limit::Level;
use super::quantity::Quantity;
use super::rulebook::Rulebook;
use super::sight::SightLines;
use super::speeds::speed_over;
use crate::format::Vocabulary;
use crate::model::{Form, Id, Layer, Speed};

/// Metres. Distances that differ by less are the same.
const SAME_DISTANCE: f64 = 1e-3;

/// The result of checking the alignments of a file against a standard. It is not a certificate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Design {
    /// The standard's name. None if only a speed or a limit was typed.
    pub standard: Option<String>,
    /// The quantities for which the standard sets no limit, under its options.
    pub not_limited: Vec<Quantity>,
    /// A sentence for each item that was not checked.
    pub not_assessed: Vec<String>,
    /// A sentence for each assumption behind the figures, such as zero cant where the file has none.
    pub assumed: Vec<String>,
    /// Those that have a plan.
    pub alignments: Vec<LineDesign>,
    /// With only the limits that apply under the chosen options.
    #[serde(skip)]
    pub(crate) rulebook: Arc<Rulebook>,
    /// The quantities that were compared with a limit somewhere.
    #[serde(skip)]
    pub(crate) judged: Vec<Quantity>,
    /// The terms of the file: American ones if it is in feet.
    #[serde(skip)]
    pub(crate) words: Vocabulary,
    /// The geometry of a checked alignment has an error.
    #[serde(skip)]
    pub(crate) has_geometry_errors: bool,
    /// For each alignment that states its gauge, if the standard states one too.
    #[serde(skip)]
    pub(crate) gauges: BTreeMap<Id, Gauge>,
    /// A limit needs a speed where there is none.
    #[serde(skip)]
    pub(crate) lacks_speed: bool,
}

/// What a file states of a track's gauge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gauge {
    /// Metres between the rails' running lines.
    pub rail_distance: f64,
    pub fits_standard: bool,
}

/// The figures of one alignment, in metres and seconds.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null, hashmap_as_object))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LineDesign {
    /// The alignment's id.
    pub id: u64,
    /// The highest speed at which no limit that depends on it gives an error. None if nothing bounds it.
    pub permitted_speed: Option<f64>,
    /// The same, without a warning either.
    pub desirable_speed: Option<f64>,
    /// At each element's permitted speed, or the design speed where that is lower. Speed changes at once.
    pub running_time: Option<f64>,
    /// Each quantity that it has, whether or not the standard limits it.
    #[cfg_attr(feature = "web", tsify(type = "Partial<Record<Quantity, Extreme>>"))]
    pub worst: BTreeMap<Quantity, Extreme>,
    /// The design speed, from the file or as typed.
    pub speeds: Vec<Speed>,
    /// By rising distance.
    #[serde(skip)]
    pub(crate) plan_elements: Vec<Element>,
    /// By rising distance.
    #[serde(skip)]
    pub(crate) profile_elements: Vec<Element>,
    /// Where its lowest speed and its worst values lie.
    #[serde(skip)]
    pub(crate) critical: CriticalPlaces,
    /// Empty unless the standard states the heights of eye and object.
    #[serde(skip)]
    pub(crate) sight_lines: SightLines,
    /// It is a parent with only a plan. Profile and cant are judged on its children.
    #[serde(skip)]
    pub(crate) is_plan_only: bool,
    /// Some limit that depends on the speed applies to it.
    #[serde(skip)]
    pub(crate) has_speed_dependent_limit: bool,
}

/// The worst of one quantity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Extreme {
    /// In metres and seconds; a gradient is a ratio.
    pub value: f64,
    /// Where it first occurs. For a sight distance, that is the place of the eye.
    pub distance: f64,
}

/// The worst of one quantity on one element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    pub quantity: Quantity,
    pub value: f64,
    pub distance: f64,
    /// The limit of the highest level that it fails, or else the strictest.
    pub limit: Option<f64>,
    /// The level of that limit, if the value fails it.
    pub broken: Option<Level>,
}

impl Value {
    /// A broken limit counts before the value, since a milder value may lie where the limit is tighter.
    pub fn is_worse_than(&self, other: &Self) -> bool {
        let is_beyond = self.quantity.is_worse(self.value, other.value) && (self.value - other.value).abs() > 1e-9;
        self.broken > other.broken || self.broken == other.broken && is_beyond
    }
}

/// The highest speed that keeps the limits of one level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PermittedSpeed {
    /// Infinite if nothing bounds it.
    pub speed: f64,
    /// None if only the standard's top speed bounds it.
    pub governed_by: Option<Quantity>,
    /// Why the speed is zero, if that is due to a single point.
    pub obstacle: Option<Obstacle>,
}

/// A point that passes at no speed: an angle point, a change of gradient or a step in the cant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Obstacle {
    pub layer: Layer,
    pub distance: f64,
}

impl PermittedSpeed {
    pub fn lower(self, other: Self) -> Self {
        if other.speed < self.speed { other } else { self }
    }
}

/// One segment of the plan or the profile.
#[derive(Clone, Debug, PartialEq)]
pub struct Element {
    pub record: Id,
    pub layer: Layer,
    pub form: Form,
    pub from: f64,
    pub to: f64,
    /// The worst value of each quantity that was measured on it.
    pub values: Vec<Value>,
    /// The smallest radius of its curve. In `values`, a corner at its start takes that place with a radius of zero.
    pub own_radius: Option<Value>,
    /// The highest speed that meets the limits of each level.
    pub permitted: EnumMap<Level, PermittedSpeed>,
}

impl Element {
    pub fn value(&self, quantity: Quantity) -> Option<&Value> {
        self.values.iter().find(|value| value.quantity == quantity)
    }
}

impl Design {
    pub(crate) fn line(&self, id: Id) -> Option<&LineDesign> {
        self.alignments.iter().find(|line| line.id == id)
    }

    pub(crate) fn has_limits(&self) -> bool {
        !self.rulebook.limits.is_empty()
    }

    /// The level whose speed is shown first. It is the desirable one if no hard limit depends on the speed.
    pub(crate) fn speed_level(&self) -> Level {
        let bounding = self.rulebook.limits.iter().filter(|limit| limit.bounds_speed());
        bounding.map(|limit| limit.level).max().unwrap_or(Level::Limit)
    }
}

impl LineDesign {
    pub(crate) fn speed_over(&self, from: f64, to: f64) -> Option<f64> {
        speed_over(&self.speeds, from, to)
    }

    pub(crate) fn all_elements(&self) -> impl Iterator<Item = &Element> {
        self.plan_elements.iter().chain(&self.profile_elements)
    }

    /// The elements of plan and profile in one list, by rising distance.
    pub(crate) fn elements_by_distance(&self) -> Vec<&Element> {
        let mut elements: Vec<&Element> = self.all_elements().collect();
        elements.sort_by(|a, b| a.from.total_cmp(&b.from));
        elements
    }

    /// The lowest speed that any element permits. None if no limit depends on the speed.
    pub(crate) fn lowest_permitted(&self, level: Level) -> Option<PermittedSpeed> {
        let lowest = self.all_elements().map(|element| element.permitted[level]).reduce(PermittedSpeed::lower);
        lowest.filter(|lowest| self.has_speed_dependent_limit || lowest.governed_by.is_some())
    }

    /// The lower of what the plan's element and the profile's permit there.
    pub(crate) fn permitted_at(&self, distance: f64, level: Level) -> Option<PermittedSpeed> {
        let holding = [&self.plan_elements, &self.profile_elements].into_iter().filter_map(|elements| {
            let begun = elements.partition_point(|element| element.from <= distance);
            elements[..begun].last().filter(|element| distance <= element.to + SAME_DISTANCE)
        });
        holding.map(|element| element.permitted[level]).reduce(PermittedSpeed::lower)
    }

    pub(crate) fn lacks_speed(&self) -> bool {
        self.plan_elements.iter().any(|element| self.speed_over(element.from, element.to).is_none())
    }

    /// The worst of a quantity, with its limit.
    pub(crate) fn worst_value(&self, quantity: Quantity) -> Option<&Value> {
        let values = self.all_elements().filter_map(|element| element.value(quantity));
        values.reduce(|a, b| if b.is_worse_than(a) { b } else { a })
    }

    /// The distances at which the permitted or the design speed may change, rising.
    pub(crate) fn speed_changes(&self) -> Vec<f64> {
        let mut cuts: Vec<f64> = self.all_elements().flat_map(|element| [element.from, element.to]).collect();
        cuts.extend(self.speeds.iter().flat_map(|speed| [speed.from, speed.to]));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| *a - *b < SAME_DISTANCE);
        cuts
    }
}
