//! Draws the extent of a profile or cant beside that of its plan, at the end where they differ.

use glam::DVec2;

use super::{Subject, around};
use crate::format::capitalised;
use crate::model::{Chain, Layer, Span};
use crate::view::draw::{Detail, DetailLine, ErrorShape};
use crate::view::scene::Ink;
use crate::view::state::{Overlay, Shape};

pub fn beside_plan(subject: Subject) -> Option<Detail> {
    let Subject { view, alignment, layer, location, .. } = subject;
    let curves = &alignment.preferred;
    let plan = Span::new(0.0, alignment.length());
    let extent = match layer {
        Layer::Plan => return None,
        Layer::Profile => extent_of(curves.profile.as_deref()?)?,
        Layer::Cant => extent_of(&curves.cant.as_deref()?.chain)?,
    };
    let starts = Span::between(plan.from, extent.from);
    let ends = Span::between(plan.to, extent.to);
    // The location is the difference at one end, or else the whole of a shifted layout, which is measured at its start.
    let is_at_end = (ends.from - location.from).abs() + (ends.to - location.to).abs() < 1e-3;
    let difference = Some(if is_at_end { ends } else { starts }).filter(|span| span.length() > 0.0)?;
    let range = around(difference.middle(), 1.5 * difference.length());

    // Each bar has a tick at its end, which reaches the dimension line between the bars.
    let bar = |span: Span, level: f64| {
        let [other_end, end] = if is_at_end { [span.from, span.to] } else { [span.to, span.from] };
        let other_end = other_end.clamp(range.from, range.to);
        vec![DVec2::new(other_end, level), DVec2::new(end, level), DVec2::new(end, -0.2 * level)]
    };
    // On the live view, the dimension starts from the end of the profile or cant.
    let end = if is_at_end { extent.to } else { extent.from };
    let value = match layer {
        Layer::Cant => curves.cant.as_ref().and_then(|cant| cant.applied(end)),
        _ => curves.profile.as_ref().and_then(|profile| Some(view.height(alignment, profile.grade(end)?.height))),
    };
    let overlay = value.map(|value| Overlay {
        range,
        shape: Shape::Dimension([difference.from, difference.to].map(|distance| DVec2::new(distance, value))),
        lines: Vec::new(),
    });
    let name = capitalised(view.words().layer(layer));
    Some(Detail {
        range,
        quantity: if is_at_end { "End of the alignment" } else { "Start of the alignment" }.to_owned(),
        unit: None,
        lines: vec![
            DetailLine { pen: Ink::TEXT.pen(3.0), name: "Plan".to_owned(), points: bar(plan, 1.0) },
            DetailLine { pen: Ink::series(0).pen(3.0), name, points: bar(extent, -1.0) },
        ],
        error: ErrorShape::Distance([difference.from, difference.to].map(|distance| DVec2::new(distance, 0.0))),
        label: format!("Difference {}", subject.size),
        overlay,
    })
}

/// Without the closing segment, which may be out of place.
fn extent_of<C>(chain: &Chain<C>) -> Option<Span> {
    let mut segments = chain.segments.iter().filter(|segment| segment.length > 0.0 || segment.curve.is_none());
    let first = segments.next()?;
    Some(Span::new(first.start, segments.next_back().unwrap_or(first).end()))
}
