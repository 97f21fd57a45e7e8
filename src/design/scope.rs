//! What a result does not cover, so that a pass claims no more than it is.

use rustc_hash::FxHashSet;

use super::outcome::{Design, Gauge, LineDesign};
use super::quantity::Quantity;
use super::rulebook::{Mode, Rulebook};
use super::speeds::TypedSpeeds;
use crate::format::listed;
use crate::model::{Alignment, Cant, Chain, Form, Layer, Origin, Span};

/// Metres. A layout that ends this much before its plan is taken to cover it.
const SLACK: f64 = 1.0;

/// Whether a layout is only a polyline, whose corners stand for curves of unknown radius.
pub fn is_polyline<C>(chain: &Chain<C>) -> bool {
    let is_straight = chain.segments.iter().all(|segment| matches!(segment.form, Form::Line | Form::Gradient));
    chain.origin == Origin::Free && is_straight && chain.order.len() > 1
}

pub fn not_limited(rulebook: &Rulebook) -> Vec<Quantity> {
    let belongs = |quantity: &Quantity| match rulebook.mode {
        Mode::Rail => *quantity != Quantity::SightDistance,
        Mode::Road => quantity.layer() != Layer::Cant,
    };
    Quantity::ALL
        .into_iter()
        .filter(belongs)
        .filter(|quantity| rulebook.limits.iter().all(|limit| limit.quantity != *quantity))
        .collect()
}

/// None unless both the file and the standard state a gauge.
pub fn gauge(alignment: &Alignment, rulebook: &Rulebook) -> Option<Gauge> {
    /// Metres. Files state the gauge, or the distance between the rails' centres, which is larger by a rail's head.
    const AROUND_GAUGE: std::ops::Range<f64> = -0.02..0.08;
    let cant = alignment.preferred.cant.as_deref().filter(|cant| !cant.is_assumed)?;
    let stated = cant.rail_head_distance.filter(|distance| Cant::WIDTHS.contains(distance))?;
    let fits_standard = AROUND_GAUGE.contains(&(stated - rulebook.gauge? / 1000.0));
    Some(Gauge { rail_distance: cant.contact_width(), fits_standard })
}

/// "Main, Loop and 3 more"
fn named(lines: &[&Alignment], holds: &dyn Fn(&Alignment) -> bool) -> Option<String> {
    const MOST: usize = 4;
    let all: Vec<_> = lines.iter().filter(|line| holds(line)).collect();
    let mut names: Vec<String> = all.iter().take(MOST).map(|line| line.label()).collect();
    names.extend((all.len() > MOST).then(|| format!("{} more", all.len() - MOST)));
    (!names.is_empty()).then(|| listed(&names))
}

fn is_covered<C>(chain: &Chain<C>, length: f64) -> bool {
    let covered: f64 =
        chain.segments.iter().map(|segment| (segment.end().min(length) - segment.start.max(0.0)).max(0.0)).sum();
    covered > length - SLACK
}

/// Sentences that each name the alignments which they are true of.
struct Sentences<'a> {
    lines: &'a [&'a Alignment],
    all: Vec<String>,
}

impl Sentences<'_> {
    /// The names stand between `before` and `after`. Nothing is added if it holds for no alignment.
    fn add(&mut self, before: &str, after: &str, holds: impl Fn(&Alignment) -> bool) {
        self.all.extend(named(self.lines, &holds).map(|names| format!("{before}{names}{after}")));
    }
}

/// A sentence for each thing that could not be checked.
pub fn not_assessed(lines: &[&Alignment], design: &Design) -> Vec<String> {
    let limits = &design.rulebook.limits;
    let needs_speed = |quantity: &Quantity| design.rulebook.limits_of(*quantity).any(|limit| limit.depends_on_speed());
    let mut of_speed: Vec<String> =
        Quantity::ALL.into_iter().filter(needs_speed).map(|quantity| quantity.noun().to_owned()).collect();
    of_speed.extend(design.rulebook.speed_limit().map(|_| "speed limit".to_owned()));
    let limits_profile = limits.iter().any(|limit| limit.quantity.layer() == Layer::Profile);
    let is_lacking = |line: &&LineDesign| design.lacks_speed && !line.is_plan_only && line.lacks_speed();
    let lacking: FxHashSet<_> = design.alignments.iter().filter(is_lacking).map(|line| line.id).collect();
    let speed_lead = format!("The {}, wherever there is no speed on ", listed(&of_speed));
    let mut sentences = Sentences { lines, all: Vec::new() };
    sentences.add(&speed_lead, ".", |line| lacking.contains(&line.id));
    sentences.add("", ", for lack of a plan.", |line| line.length() == 0.0 && line.children.is_empty());
    sentences.add("The curves of ", ": the plan is a polyline, which has no radii.", |line| {
        line.preferred.plan.as_deref().is_some_and(is_polyline)
    });
    if limits_profile {
        sentences.add("Gradients and vertical curves of ", ": there is no profile.", |line| {
            line.length() > 0.0 && line.preferred.profile.is_none() && line.children.is_empty()
        });
        sentences.add("Gradients and vertical curves of ", ", where the profile does not reach.", |line| {
            line.preferred.profile.as_deref().is_some_and(|profile| !is_covered(profile, line.length()))
        });
        sentences.add("Vertical curves of ", ": the profile is a polyline, which has no radii.", |line| {
            line.preferred.profile.as_deref().is_some_and(is_polyline)
        });
    }
    sentences.add("The segments of ", " that cannot be evaluated.", |line| {
        Layer::ALL.into_iter().any(|layer| line.preferred.has(layer) && !line.preferred.is_whole(layer))
    });
    for span in limits.iter().filter_map(|limit| limit.mean_over) {
        let unit = design.rulebook.length_unit();
        let span = unit.to_base(span);
        let is_short = |alignment: &Alignment| {
            let extent = alignment.preferred.profile.as_deref().and_then(Chain::extent);
            extent.is_some_and(|Span { from, to }| to.min(alignment.length()) - from.max(0.0) < span)
        };
        let lead = format!("The mean gradient over {} of ", unit.write(span));
        sentences.add(&lead, ": the profile is shorter than that.", is_short);
    }
    sentences.all.extend(design.rulebook.not_assessed.iter().cloned());
    sentences.all
}

/// A sentence for each assumption that the figures rest on.
pub fn assumed(lines: &[&Alignment], design: &Design, speeds: &TypedSpeeds) -> Vec<String> {
    let uses_cant = design.rulebook.limits.iter().any(|limit| limit.quantity.layer() == Layer::Cant);
    let with_rails: FxHashSet<_> =
        design.alignments.iter().filter(|line| uses_cant && !line.is_plan_only).map(|line| line.id).collect();
    let lines_with_rails: Vec<&Alignment> =
        lines.iter().copied().filter(|line| with_rails.contains(&line.id)).collect();
    let mut sentences = Sentences { lines: &lines_with_rails, all: Vec::new() };
    sentences.add("There is no cant on ", ", so zero cant is taken.", |line| line.preferred.cant.is_none());
    sentences.add("Zero cant is taken on ", ", where the cant layout does not reach.", |line| {
        line.preferred.cant.as_ref().is_some_and(|cant| !is_covered(&cant.chain, line.length()))
    });
    sentences.add("The cant of ", " comes from a tilt, for rails 1.5 m apart.", |line| {
        line.preferred.cant.as_ref().is_some_and(|cant| cant.is_assumed)
    });
    let is_reached = |station: &f64| {
        let mut spans = lines.iter().flat_map(|line| line.stationing.spans(0.0, line.length()));
        spans.any(|(stretch, from, to)| stretch.station_at(from).max(stretch.station_at(to)) > *station)
    };
    if !speeds.stations().all(|station| is_reached(&station)) {
        sentences
            .all
            .push("A typed speed starts at a station beyond the end of the line, and holds nowhere.".to_owned());
    }
    if let Some(gauge) = design.rulebook.gauge {
        let ending = format!(", so {gauge} mm is taken.");
        let is_unstated = |alignment: &Alignment| !design.gauges.contains_key(&alignment.id);
        sentences.add("The file states no track gauge for ", &ending, is_unstated);
    }
    sentences.all
}
