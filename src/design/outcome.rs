//! What holding a file's lines against a standard gives.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;

use super::limit::Level;
use super::quantity::Quantity;
use super::sight::Outlook;
use super::speeds::speed_over;
use super::standard::Rulebook;
use crate::format::plural;
use crate::model::{Form, Id, Layer, Speed};
use crate::sort::SortByNumber;

/// How the lines of a file stand against a standard. It is an aid, and no certificate.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Design {
    /// The standard's name. None if only a speed or a limit was typed.
    pub standard: Option<String>,
    /// What the standard sets no limit to, under its options.
    pub not_limited: Vec<Quantity>,
    /// A sentence for each thing that could not be judged.
    pub not_assessed: Vec<String>,
    /// A sentence for each thing that the figures rest on, such as a fault of the line or a cant taken as zero.
    pub assumed: Vec<String>,
    /// Those that have a plan.
    pub alignments: Vec<LineDesign>,
    /// With only the limits that hold.
    #[serde(skip)]
    pub(crate) rulebook: Arc<Rulebook>,
    /// The quantities that were held against a limit somewhere.
    #[serde(skip)]
    pub(crate) judged: Vec<Quantity>,
    #[serde(skip)]
    pub(crate) rests_on_faults: bool,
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
    /// Those of the plan and of the profile, by rising distance.
    #[serde(skip)]
    pub(crate) elements: [Vec<Element>; 2],
    /// With the stations, and against them.
    #[serde(skip)]
    pub(crate) outlooks: [Vec<Outlook>; 2],
    /// It is a parent, and its children have the rest.
    #[serde(skip)]
    pub(crate) is_plan_only: bool,
    /// Some limit that depends on the speed applies to it.
    #[serde(skip)]
    pub(crate) is_speed_judged: bool,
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
    /// The gravest that it breaks, or else the tightest.
    pub limit: Option<f64>,
    pub broken: Option<Level>,
}

impl Value {
    /// A lower value may break a limit that is tighter where it lies.
    pub fn is_worse_than(&self, other: &Self) -> bool {
        let is_beyond = self.quantity.is_worse(self.value, other.value) && (self.value - other.value).abs() > 1e-9;
        self.broken > other.broken || self.broken == other.broken && is_beyond
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Permit {
    /// Infinite if nothing bounds it.
    pub speed: f64,
    /// None at the end of the standard's own range.
    pub governed_by: Option<Quantity>,
}

impl Permit {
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
    pub values: Vec<Value>,
    /// By level.
    pub permits: [Permit; 2],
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

    /// In short, for the verdict.
    pub(crate) fn caveats(&self, is_clear: bool) -> Vec<String> {
        let counts = format!(
            "{} not limited, and {} not assessed.",
            match self.not_limited.len() {
                1 => "1 quantity is".to_owned(),
                count => format!("{count} quantities are"),
            },
            plural(self.not_assessed.len(), "thing")
        );
        let caveats = [
            (self.lacks_speed, "A speed is missing, so not all was checked.".to_owned()),
            (is_clear && !self.lacks_speed, counts),
            (self.rests_on_faults, "Its figures rest on a faulty line.".to_owned()),
        ];
        caveats.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| text).collect()
    }

    /// The level that bounds the speed: where no limit of it depends on the speed, the desirable ones stand in.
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
        self.elements.iter().flatten()
    }

    /// The lowest that any element permits. None if no limit has judged the speed.
    pub(crate) fn permit(&self, level: Level) -> Option<Permit> {
        let lowest = self.all_elements().map(|element| element.permits[level as usize]).reduce(Permit::lower);
        lowest.filter(|permit| self.is_speed_judged || permit.governed_by.is_some())
    }

    /// The lower of what the plan's element and the profile's permit there.
    pub(crate) fn permit_at(&self, distance: f64, level: Level) -> Option<Permit> {
        let holding = self.elements.iter().filter_map(|all| {
            all[..all.partition_point(|element| element.from <= distance)]
                .last()
                .filter(|element| distance <= element.to + 1e-3)
        });
        holding.map(|element| element.permits[level as usize]).reduce(Permit::lower)
    }

    pub(crate) fn lacks_speed(&self) -> bool {
        self.elements[0].iter().any(|element| self.speed_over(element.from, element.to).is_none())
    }

    /// The worst of a quantity, with its limit.
    pub(crate) fn gravest(&self, quantity: Quantity) -> Option<&Value> {
        let values = self.all_elements().filter_map(|element| element.value(quantity));
        values.reduce(|a, b| if b.is_worse_than(a) { b } else { a })
    }

    /// The distances at which the permitted or the design speed may change, rising.
    pub(crate) fn steps(&self) -> Vec<f64> {
        let mut cuts: Vec<f64> = self.all_elements().flat_map(|element| [element.from, element.to]).collect();
        cuts.extend(self.speeds.iter().flat_map(|speed| [speed.from, speed.to]));
        cuts.sort_by_number(|distance| *distance);
        cuts.dedup_by(|a, b| *a - *b < 1e-3);
        cuts
    }
}
