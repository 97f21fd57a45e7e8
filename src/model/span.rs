//! A stretch of an alignment.

/// From one distance to another, in metres. At a joint the two are equal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    pub fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }

    /// A single distance.
    pub fn at(distance: f64) -> Self {
        Self::new(distance, distance)
    }

    /// Between two distances, in whichever order they come.
    pub fn between(first: f64, second: f64) -> Self {
        Self::new(first.min(second), first.max(second))
    }

    pub fn length(self) -> f64 {
        self.to - self.from
    }

    pub fn middle(self) -> f64 {
        (self.from + self.to) / 2.0
    }

    /// The shortest span that covers both.
    pub fn joined(self, other: Self) -> Self {
        Self::new(self.from.min(other.from), self.to.max(other.to))
    }

    /// Whether the two have a distance in common. Their ends count.
    pub fn touches(self, other: Self) -> bool {
        self.from <= other.to && self.to >= other.from
    }
}

/// The public API states a range as a pair.
impl From<(f64, f64)> for Span {
    fn from((from, to): (f64, f64)) -> Self {
        Self::new(from, to)
    }
}

impl From<Span> for (f64, f64) {
    fn from(span: Span) -> Self {
        (span.from, span.to)
    }
}
