//! Lists what a design check has assumed and what it has not checked, so that a pass claims no more than was tested.

use rustc_hash::FxHashSet;

use super::outcome::{Design, Gauge, LineDesign};
use super::quantity::Quantity;
use super::rulebook::{Mode, Rulebook};
use super::speeds::TypedSpeeds;
use crate::format::{Vocabulary, listed, printable};
use crate::model::{Alignment, Cant, Chain, Form, Layer, Origin, Span};

/// Metres. A layout that ends this much before its plan is taken to cover it.
const COVERAGE_TOLERANCE: f64 = 1.0;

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

fn is_covered<C>(chain: &Chain<C>, length: f64) -> bool {
    let covered: f64 =
        chain.segments.iter().map(|segment| (segment.end().min(length) - segment.start.max(0.0)).max(0.0)).sum();
    covered > length - COVERAGE_TOLERANCE
}

/// Collects sentences that each name the alignments which they are true of.
struct Sentences<'a> {
    alignments: &'a [&'a Alignment],
    all: Vec<String>,
}

impl Sentences<'_> {
    /// `write` gets the names, such as "Main, Loop and 3 more". Nothing is added if no alignment passes the test.
    fn add(&mut self, is_true_of: impl Fn(&Alignment) -> bool, write: impl Fn(&str) -> String) {
        const MOST_NAMED: usize = 4;
        let matching: Vec<_> = self.alignments.iter().filter(|alignment| is_true_of(alignment)).collect();
        let mut names: Vec<String> = matching.iter().take(MOST_NAMED).map(|alignment| alignment.label()).collect();
        if matching.len() > MOST_NAMED {
            names.push(format!("{} more", matching.len() - MOST_NAMED));
        }
        if !names.is_empty() {
            self.all.push(write(&listed(&names)));
        }
    }
}

/// A sentence for each item that was not checked.
pub fn not_assessed(alignments: &[&Alignment], design: &Design) -> Vec<String> {
    let mut sentences = Sentences { alignments, all: Vec::new() };
    add_missing_speeds(&mut sentences, design);
    sentences.add(
        |alignment| alignment.length() == 0.0 && alignment.children.is_empty(),
        |names| format!("Nothing was checked on {names}, because there is no horizontal alignment."),
    );
    sentences.add(
        |alignment| alignment.preferred.plan.as_deref().is_some_and(is_polyline),
        |names| format!("The curves of {names} were not checked, because the plan is a polyline without radii."),
    );
    if design.rulebook.limits.iter().any(|limit| limit.quantity.layer() == Layer::Profile) {
        add_missing_profiles(&mut sentences, design.words);
    }
    sentences.add(
        |alignment| {
            let curves = &alignment.preferred;
            Layer::ALL.into_iter().any(|layer| curves.has(layer) && !curves.is_whole(layer))
        },
        |names| format!("Some segments of {names} were not checked, because they cannot be evaluated."),
    );
    add_short_profiles(&mut sentences, design);
    sentences.all.extend(design.rulebook.not_assessed.iter().cloned());
    sentences.all
}

fn add_missing_speeds(sentences: &mut Sentences, design: &Design) {
    let rulebook = &design.rulebook;
    let needs_speed = |quantity: &Quantity| rulebook.limits_of(*quantity).any(|limit| limit.depends_on_speed());
    let mut criteria: Vec<String> =
        Quantity::ALL.into_iter().filter(needs_speed).map(|quantity| quantity.term(design.words).to_owned()).collect();
    criteria.extend(rulebook.speed_limit().map(|_| "speed limit".to_owned()));
    let verb = if criteria.len() == 1 { "was" } else { "were" };
    let lacks_speed = |line: &&LineDesign| design.lacks_speed && !line.is_plan_only && line.lacks_speed();
    let without_speed: FxHashSet<_> = design.alignments.iter().filter(lacks_speed).map(|line| line.id).collect();
    sentences.add(
        |alignment| without_speed.contains(&alignment.id),
        |names| format!("The {} {verb} not checked where there is no design speed on {names}.", listed(&criteria)),
    );
}

fn add_missing_profiles(sentences: &mut Sentences, words: Vocabulary) {
    let not_checked = |names: &str| format!("The {}s and vertical curves of {names} were not checked", words.gradient);
    sentences.add(
        |alignment| alignment.length() > 0.0 && alignment.preferred.profile.is_none() && alignment.children.is_empty(),
        |names| format!("{}, because there is no profile.", not_checked(names)),
    );
    sentences.add(
        |alignment| {
            alignment.preferred.profile.as_deref().is_some_and(|profile| !is_covered(profile, alignment.length()))
        },
        |names| format!("{} on the sections that have no profile.", not_checked(names)),
    );
    sentences.add(
        |alignment| alignment.preferred.profile.as_deref().is_some_and(is_polyline),
        |names| {
            format!("The vertical curves of {names} were not checked, because the profile is a polyline without radii.")
        },
    );
}

/// A mean gradient cannot be taken over a length that the profile does not have.
fn add_short_profiles(sentences: &mut Sentences, design: &Design) {
    let unit = design.rulebook.length_unit();
    for length in design.rulebook.limits.iter().filter_map(|limit| limit.mean_over) {
        let length = unit.to_base(length);
        let is_short = |alignment: &Alignment| {
            let extent = alignment.preferred.profile.as_deref().and_then(Chain::extent);
            extent.is_some_and(|Span { from, to }| to.min(alignment.length()) - from.max(0.0) < length)
        };
        let criterion = format!("mean {} over {}", design.words.gradient, unit.write(length));
        sentences.add(is_short, |names| {
            format!("The {criterion} was not checked on {names}, because the profile is shorter than that.")
        });
    }
}

/// A sentence for each assumption behind the figures.
pub fn assumed(alignments: &[&Alignment], design: &Design, speeds: &TypedSpeeds) -> Vec<String> {
    let cant = design.words.cant;
    let uses_cant = design.rulebook.limits.iter().any(|limit| limit.quantity.layer() == Layer::Cant);
    let track_ids: FxHashSet<_> =
        design.alignments.iter().filter(|line| uses_cant && !line.is_plan_only).map(|line| line.id).collect();
    let tracks: Vec<&Alignment> =
        alignments.iter().copied().filter(|alignment| track_ids.contains(&alignment.id)).collect();
    let mut sentences = Sentences { alignments: &tracks, all: Vec::new() };
    sentences.add(
        |track| track.preferred.cant.is_none(),
        |names| format!("There is no {cant} on {names}, so zero {cant} is assumed."),
    );
    sentences.add(
        |track| track.preferred.cant.as_ref().is_some_and(|cant| !is_covered(&cant.chain, track.length())),
        |names| format!("Zero {cant} is assumed on the sections of {names} that have no {cant} data."),
    );
    sentences.add(
        |track| track.preferred.cant.as_ref().is_some_and(|cant| cant.is_assumed),
        |names| format!("The {cant} of {names} is calculated from the tilt of the track, with the rails 1.5 m apart."),
    );
    let is_before_an_end = |alignments: &[&Alignment], station: f64| {
        let mut spans = alignments.iter().flat_map(|alignment| alignment.stationing.spans(0.0, alignment.length()));
        spans.any(|(stretch, from, to)| stretch.station_at(from).max(stretch.station_at(to)) > station)
    };
    if !speeds.stations(None).all(|station| is_before_an_end(alignments, station)) {
        let sentence = "An entered speed starts at a station beyond the end of the alignment, so it is not used.";
        sentences.all.push(sentence.to_owned());
    }
    let mut on_any_alignment = Sentences { alignments, all: Vec::new() };
    on_any_alignment.add(
        |alignment| {
            let mut stations = speeds.stations(Some(alignment.id));
            alignment.length() > 0.0 && !stations.all(|station| is_before_an_end(&[alignment], station))
        },
        |names| format!("An entered speed starts at a station beyond the end of {names}, so it is not used."),
    );
    sentences.all.extend(on_any_alignment.all);
    sentences.all.extend(speeds.unmatched.iter().map(|key| {
        let name = printable(key);
        format!("The review's speed for \"{name}\" is not used, because this file has no such alignment, or several.")
    }));
    if let Some(gauge) = design.rulebook.gauge {
        sentences.add(
            |track| !design.gauges.contains_key(&track.id),
            |names| format!("The file states no track gauge for {names}, so {gauge} mm is assumed."),
        );
    }
    sentences.all
}
