//! The problems that were found while reading a file. The checks report them as findings.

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
    /// This and the following topics occur only in LandXML.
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
    /// One of those may be wrong, or programs will interpret it differently.
    DoubtfulLine,
    /// The geometry is correct, but the file is against good practice.
    IrregularFile,
    /// The reader made an assumption that the user should know of.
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
    pub const BROKEN: Self = Topic::Record.kind(Consequence::WrongLine, "File has invalid or missing data");
    pub const UNEVALUABLE: Self = Topic::Segment.kind(Consequence::WrongLine, "Segment cannot be evaluated");
    pub const CONTRADICTION: Self =
        Topic::Segment.kind(Consequence::DoubtfulLine, "Segment parameters are inconsistent");
    pub const UNREAD: Self =
        Topic::Unread.kind(Consequence::DoubtfulLine, "Data that may affect the geometry is not read");
    /// The geometry is complete without it.
    pub const PASSED_OVER: Self = Topic::Unread.kind(Consequence::Remark, "Part of the file is not read");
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

/// A problem that was found while reading a file.
#[derive(Clone, Debug)]
pub struct Problem {
    pub kind: ProblemKind,
    pub entity: Option<Id>,
    /// The line of the file. It is set only if the entity does not start on that line.
    pub line: Option<u32>,
    /// A more specific title than that of its kind, such as "Invalid record #10: unescaped quote in Name".
    pub headline: Option<String>,
    /// One sentence on what was found.
    pub found: String,
    /// What was done about it, and what the user should do. It may be empty.
    pub advice: String,
    pub alignment: Option<Id>,
    pub place: Option<Site>,
    /// Further ranges in the layer of `place` that have the same problem.
    pub recurrences: Vec<Span>,
    pub values: Option<Measurement>,
    /// A record that the entity refers to, but that is not in the file.
    pub missing: Option<Id>,
}

impl Problem {
    pub fn new(kind: ProblemKind, entity: impl Into<Option<Id>>, found: String) -> Self {
        let entity = entity.into();
        Self {
            kind,
            entity,
            line: None,
            headline: None,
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

    pub fn titled(self, headline: impl Into<String>) -> Self {
        Self { headline: Some(headline.into()), ..self }
    }

    pub fn advising(self, advice: impl Into<String>) -> Self {
        Self { advice: advice.into(), ..self }
    }
}
