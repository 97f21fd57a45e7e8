//! What reading a file ran into, for the checks to report.

use super::{Id, Layer, Span};

/// What a problem is about. Each topic has its rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Record,
    Segment,
    Unit,
    Referent,
    Map,
    Unread,
    Encoding,
    /// These four are of LandXML alone.
    End,
    Length,
    Overlap,
    Convention,
}

/// What follows from a problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Consequence {
    /// A position, height, cant or station is wrong or lost.
    WrongLine,
    /// One may be, or programs will differ on it.
    DoubtfulLine,
    /// The line is sound, but the file is against good practice.
    IrregularFile,
    /// A reading was chosen that the user should know of.
    Remark,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProblemKind {
    pub topic: Topic,
    pub consequence: Consequence,
    /// What all problems of this kind have in common, in a few words.
    pub title: &'static str,
}

impl Topic {
    pub const fn kind(self, consequence: Consequence, title: &'static str) -> ProblemKind {
        ProblemKind { topic: self, consequence, title }
    }
}

impl ProblemKind {
    /// A record is malformed, missing, duplicated or part of a cycle.
    pub const BROKEN: Self = Topic::Record.kind(Consequence::WrongLine, "A record is broken");
    pub const UNEVALUABLE: Self = Topic::Segment.kind(Consequence::WrongLine, "A segment cannot be evaluated");
    pub const CONTRADICTION: Self =
        Topic::Segment.kind(Consequence::DoubtfulLine, "A segment's parameters are at odds");
    pub const UNREAD: Self =
        Topic::Unread.kind(Consequence::DoubtfulLine, "Something that may move the line is not read");
    /// The line is known without it.
    pub const PASSED_OVER: Self = Topic::Unread.kind(Consequence::Remark, "A part of the file is passed over");
    pub const UNREAD_SUPERELEVATION: Self = Topic::Unread.kind(Consequence::Remark, "Road superelevation is not read");
    pub const UNREAD_PLAN_FEATURES: Self = Topic::Unread.kind(Consequence::Remark, "Plan features are not read");
}

/// Where on its alignment a problem lies.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub layer: Layer,
    pub span: Span,
}

impl Site {
    pub fn new(layer: Layer, from: f64, to: f64) -> Self {
        Self { layer, span: Span::new(from, to) }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Measurement {
    pub found: f64,
    pub expected: f64,
}

/// Something that reading a file ran into.
#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub entity: Option<Id>,
    /// Set where it is not the entity's own.
    pub line: Option<u32>,
    /// One sentence on what was found.
    pub found: String,
    /// What was done about it, and what the user should do. It may be empty.
    pub advice: String,
    pub alignment: Option<Id>,
    pub place: Option<Site>,
    /// Further ranges in the layer of `place`, for a habit.
    pub recurrences: Vec<Span>,
    pub values: Option<Measurement>,
    /// The record that the entity refers to in vain.
    pub missing: Option<Id>,
}

impl Problem {
    pub fn new(kind: ProblemKind, entity: impl Into<Option<Id>>, found: String) -> Self {
        let entity = entity.into();
        Self {
            kind,
            entity,
            line: None,
            found,
            advice: String::new(),
            alignment: None,
            place: None,
            recurrences: Vec::new(),
            values: None,
            missing: None,
        }
    }

    pub fn values(self, found: f64, expected: f64) -> Self {
        Self { values: Some(Measurement { found, expected }), ..self }
    }

    pub fn advising(self, advice: impl Into<String>) -> Self {
        Self { advice: advice.into(), ..self }
    }
}
