use super::Id;

/// One of an alignment's three layouts, and the view that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, serde::Deserialize, tsify::Tsify),
    serde(rename_all = "lowercase")
)]
pub enum Layer {
    /// The horizontal.
    Plan,
    /// The vertical.
    Profile,
    /// The heights of the rails.
    Cant,
}

impl Layer {
    pub(crate) const ALL: [Self; 3] = [Self::Plan, Self::Profile, Self::Cant];

    pub(crate) fn name(self) -> &'static str {
        ["plan", "profile", "cant"][self as usize]
    }

    /// As in "the vertical layout".
    pub(crate) fn layout(self) -> &'static str {
        ["horizontal", "vertical", "cant"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ProblemKind {
    /// A record is malformed, missing, duplicated or part of a cycle.
    Broken,
    /// One that no alignment needs is.
    BrokenElsewhere,
    /// A segment's parameters give no curve.
    Unevaluable,
    /// They give a curve, but contradict each other.
    Contradiction,
    /// A reading was chosen that the user should know of.
    Remark,
    /// The file is consistent only in a unit other than the declared one.
    Unit,
    AssumedUnit,
}

/// Something that reading a file ran into.
#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub entity: Option<Id>,
    /// Set where it is not the entity's own.
    pub line: Option<u32>,
    pub message: String,
    pub alignment: Option<Id>,
    pub place: Option<(Layer, f64, f64)>,
    /// The value found and the one expected.
    pub values: Option<(f64, f64)>,
    /// The record that the entity refers to in vain.
    pub missing: Option<Id>,
}

impl Problem {
    pub fn new(kind: ProblemKind, entity: impl Into<Option<Id>>, message: String) -> Self {
        let entity = entity.into();
        Self { kind, entity, line: None, message, alignment: None, place: None, values: None, missing: None }
    }

    pub fn values(self, found: f64, expected: f64) -> Self {
        Self { values: Some((found, expected)), ..self }
    }
}
