//! Names the places of a change. A *close-up* is a short stretch around the largest difference. It comes first where
//! the worst place is too long to show that difference.

use super::dimension::{Dimension, Largest, Range};
use super::line::Line;
use super::outcome::{Pair, Spot};
use crate::format::Format;
use crate::model::Span;

/// Metres. A longer place gets a close-up.
const LONGEST_FIRST_PLACE: f64 = 200.0;
/// Metres. How far a close-up reaches to each side of the largest difference.
const CLOSE_UP_REACH: f64 = 25.0;

/// Such as "from 0+100 to 0+250".
pub fn stations(line: &Line, Span { from, to }: Span, format: Format) -> String {
    let stationing = &line.alignment.stationing;
    /// Metres. On a shorter stretch, whole stations would hide its length.
    const SHORT: f64 = 5.0;
    let decimals = if to - from < SHORT { 2 } else { 0 };
    let first = format.station_to(stationing.station(from), decimals);
    let last = format.station_to(stationing.station_before(to), decimals);
    if first == last || from == to { format!("at {last}") } else { format!("from {first} to {last}") }
}

/// A stretch on which a pair differs in one quantity.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub pair: &'a Pair,
    pub quantity: Dimension,
    pub span: Span,
    /// The size that its name states.
    pub figure: Option<f64>,
    /// None if it differs equally throughout.
    pub largest: Option<Largest>,
}

impl<'a> Place<'a> {
    pub fn whole(pair: &'a Pair, quantity: Dimension) -> Self {
        Self { pair, quantity, span: Span::new(0.0, pair.overlay.lines[0].length()), figure: None, largest: None }
    }

    pub fn of_range(pair: &'a Pair, range: &Range) -> Self {
        let largest = (range.quantity != Dimension::Extent).then(|| range.largest());
        Self { pair, quantity: range.quantity, span: range.span(), figure: Some(range.max), largest }
    }

    pub fn largest_size(&self) -> f64 {
        self.largest.map_or(0.0, |largest| largest.max)
    }

    pub fn spot(&self, format: Format) -> Spot {
        let Self { pair, quantity, span, .. } = *self;
        let line = &pair.overlay.lines[0];
        let size = match self.figure.map(|size| format.fine(size)) {
            None => String::new(),
            Some(length) if quantity == Dimension::Extent => format!(" ({length})"),
            Some(largest) => format!(" (up to {largest})"),
        };
        let name = format!("{} {}{size}", line.alignment.label(), stations(line, span, format));
        Spot { name, a: Some(pair.a), b: Some(pair.b), quantity, range: (span.from, span.to) }
    }

    fn close_up(&self, format: Format) -> Option<Spot> {
        let peak = self.largest.filter(|_| self.span.length() > LONGEST_FIRST_PLACE)?.distance;
        let span = Span::new((peak - CLOSE_UP_REACH).max(self.span.from), (peak + CLOSE_UP_REACH).min(self.span.to));
        let spot = Self { span, figure: None, ..*self }.spot(format);
        Some(Spot { name: format!("{} (the largest difference)", spot.name), ..spot })
    }
}

/// The worst of `places` comes first.
pub fn spots(places: &[Place], format: Format) -> Vec<Spot> {
    let close_up = places.first().and_then(|worst| worst.close_up(format));
    close_up.into_iter().chain(places.iter().map(|place| place.spot(format))).collect()
}
