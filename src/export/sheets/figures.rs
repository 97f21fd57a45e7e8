//! The figures that sheets must state in full: the station and height of each PVI, and the bearing of each straight.
//!
//! A *PVI* is where two gradients meet, with or without a vertical curve. The two ends of a profile count as PVIs too.

use std::f64::consts::FRAC_PI_2;

use glam::DVec2;

use crate::format::{Angles, capitalised};
use crate::model::{Alignment, Form, REACH, Segment, Span, Vertical};
use crate::view::View;

/// What is stated about one PVI or one straight.
pub struct Figure {
    /// The distances that it applies to. For a PVI they are equal.
    pub span: Span,
    /// Its station, or for a straight the stations of both ends.
    pub place: String,
    /// The height or the bearing.
    pub value: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Pvis,
    Straights,
}

/// The figures of one subject, in the order of their distances.
pub struct Figures {
    pub subject: Subject,
    pub all: Vec<Figure>,
}

impl Figures {
    /// The subjects that the alignment has.
    pub fn of(view: &View, alignment: &Alignment, angles: Angles) -> Vec<Self> {
        let both = [
            Self { subject: Subject::Pvis, all: pvis(view, alignment) },
            Self { subject: Subject::Straights, all: straights(view, alignment, angles) },
        ];
        both.into_iter().filter(|figures| !figures.all.is_empty()).collect()
    }

    /// A PVI on a match line belongs to both sheets. A straight belongs to each sheet that shows some of its length.
    pub fn within(&self, span: Span) -> Vec<&Figure> {
        let margin = if self.subject == Subject::Pvis { REACH } else { 0.0 };
        let is_within = |figure: &&Figure| figure.span.to + margin > span.from && figure.span.from - margin < span.to;
        self.all.iter().filter(is_within).collect()
    }
}

impl Subject {
    /// The heading of a list of such figures.
    pub fn heading(self, view: &View) -> String {
        let words = view.words();
        match self {
            Self::Pvis => format!("PVI stations and {}s", words.height),
            Self::Straights => format!("Bearings of {}s", words.straight),
        }
    }

    /// The two lines in the margin of its band.
    pub fn band_title(self, view: &View) -> [String; 2] {
        match self {
            Self::Pvis => ["PVI".to_owned(), capitalised(view.words().height)],
            // The north arrow shows the map's north, which need not be the project's +y.
            Self::Straights if view.north().abs_diff_eq(DVec2::Y, 1e-9) => ["Bearing".to_owned(), String::new()],
            Self::Straights => ["Bearing".to_owned(), "from +y".to_owned()],
        }
    }
}

fn pvis(view: &View, alignment: &Alignment) -> Vec<Figure> {
    let profile = alignment.curves(view.source()).profile.iter();
    let segments: Vec<_> =
        profile.flat_map(|profile| profile.within(f64::MIN, f64::MAX)).filter(|segment| segment.length > 0.0).collect();
    let on_segment = |segment: &Segment<Vertical>, distance: f64| {
        Some(DVec2::new(distance, view.height_on(alignment, segment, distance)?))
    };
    let mut points = Vec::from_iter(segments.first().and_then(|first| on_segment(first, first.start)));
    for (index, segment) in segments.iter().enumerate() {
        if segment.form != Form::Gradient {
            let corner = segment.pvi().map(|pvi| DVec2::new(pvi.distance, view.height(alignment, pvi.height)));
            // A curve between equal gradients has no corner, and its PVI is its middle.
            points.extend(corner.or_else(|| on_segment(segment, segment.span().middle())));
        }
        if segments.get(index + 1).is_none_or(|next| segment.form == Form::Gradient && next.form == Form::Gradient) {
            points.extend(on_segment(segment, segment.end()));
        }
    }
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    let format = view.format();
    let figure = |DVec2 { x: distance, y: height }| Figure {
        span: Span::at(distance),
        place: format.station(alignment.stationing.station(distance)),
        value: format.number(height),
    };
    points.into_iter().map(figure).collect()
}

fn straights(view: &View, alignment: &Alignment, angles: Angles) -> Vec<Figure> {
    let segments = alignment.curves(view.source()).plan.iter().flat_map(|plan| plan.within(f64::MIN, f64::MAX));
    let figure = |span: Span| {
        let direction = alignment.sample(span.middle(), view.source(), view.map()).direction?;
        let value = if view.format().is_imperial() {
            quadrant_bearing(direction)
        } else {
            angles.bearing(direction) + angles.symbol()
        };
        Some(Figure { span, place: view.stations(alignment, span), value })
    };
    let straights = segments.filter(|segment| segment.form == Form::Line && segment.length > REACH);
    straights.filter_map(|segment| figure(segment.span())).collect()
}

/// Such as N 45°12'30" E. `direction` is counter-clockwise from +x.
fn quadrant_bearing(direction: f64) -> String {
    const DEGREE: i64 = 3600;
    const QUARTER_TURN: i64 = 90 * DEGREE;
    // Seconds clockwise from north. They are rounded first, so that 59.9" carries into the minutes.
    let azimuth = (((FRAC_PI_2 - direction).to_degrees() * DEGREE as f64).round() as i64).rem_euclid(4 * QUARTER_TURN);
    let side = if azimuth <= 2 * QUARTER_TURN { 'E' } else { 'W' };
    let from_north = azimuth.min(4 * QUARTER_TURN - azimuth);
    let (pole, seconds) =
        if from_north <= QUARTER_TURN { ('N', from_north) } else { ('S', 2 * QUARTER_TURN - from_north) };
    format!("{pole} {}°{:02}'{:02}\" {side}", seconds / DEGREE, seconds / 60 % 60, seconds % 60)
}
