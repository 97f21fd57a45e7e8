//! Lists a comparison's changes: one for each *cause*, which is a difference with a name such as a shift, and one for
//! each kind of difference that remains when the causes are removed.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::dimension::{Dimension, Range};
use super::explanation::{Cause, Explanation, Side};
use super::line::Line;
use super::outcome::{Change, Comparison, Pair, Spot};
use super::places::{Place, spots, stations};
use super::systems::{Relation, Systems};
use super::wording::{STATION_WEIGHT, Statement, Wording};
use crate::format::{Format, listed, plural};
use crate::model::Span;

/// The figure that follows the place of a cause whose title has none.
fn figure(explanation: &Explanation) -> Option<f64> {
    match explanation.cause {
        Cause::Pivot(size) | Cause::OnlyCant { highest: size, .. } => Some(size),
        Cause::Crossfall(_) => None,
        _ => explanation.largest.map(|largest| largest.max).filter(|size| *size < 1.0),
    }
}

/// One cause, with its places in all the pairs that have it.
#[derive(Default)]
struct SharedCause<'a> {
    /// What differs, without the location.
    statement: String,
    is_note: bool,
    /// For the title: each reaches from where the cause begins to where it ends.
    extents: Vec<Spot>,
    places: Vec<Place<'a>>,
    size: f64,
}

/// All pairs that have the same cause are one change.
fn explained(pairs: &[Pair], wording: &Wording) -> Vec<Change> {
    let mut causes: Vec<SharedCause> = Vec::new();
    let mut index_by_title = FxHashMap::default();
    for pair in pairs {
        for explanation in &pair.explanations {
            let cause = explanation.cause;
            let Statement { title, size, quantity } = wording.of_cause(explanation, pair);
            let index = *index_by_title.entry(title.clone()).or_insert(causes.len());
            if index == causes.len() {
                causes.push(SharedCause { statement: title, is_note: cause.is_note(), ..SharedCause::default() });
            }
            let shared = &mut causes[index];
            let span = Span::new(explanation.from, explanation.to);
            let extent = Place { pair, quantity, span, figure: figure(explanation), largest: explanation.largest };
            shared.extents.push(extent.spot(wording.format));
            match &explanation.ranges[..] {
                [] => shared.places.push(extent),
                ranges => shared.places.extend(ranges.iter().map(|range| Place::of_range(pair, range))),
            }
            shared.size = shared.size.max(size);
        }
    }
    let holders: FxHashSet<u64> =
        pairs.iter().filter(|pair| pair.overlay.lines[0].is_holder()).map(|pair| pair.a).collect();
    let change = |SharedCause { statement, is_note, extents, mut places, size }| {
        let title = format!("{statement}, {}", location(&extents, &holders));
        places.sort_by(|a, b| b.largest_size().total_cmp(&a.largest_size()));
        Change { title, is_note, places: spots(&places, wording.format), size }
    };
    causes.into_iter().map(change).collect()
}

/// Such as "on Main from 0+000 to 1+200, and on 2 other alignments". `holders` are the parents that only hold a plan
/// for their children, and are not counted.
fn location(places: &[Spot], holders: &FxHashSet<u64>) -> String {
    let ids: Vec<u64> = places.iter().filter_map(|place| place.a).filter(|id| !holders.contains(id)).collect();
    let alignments = ids.iter().collect::<FxHashSet<_>>().len();
    let first = places.iter().find(|place| place.a == ids.first().copied());
    match places.last() {
        Some(last) if ids.len() <= 1 => format!("on {}", last.name),
        Some(last) if alignments == 1 => format!("at {} locations, the last of them on {}", ids.len(), last.name),
        _ => {
            let name = first.map_or("", |place| &place.name);
            format!("on {name}, and on {}", plural(alignments.saturating_sub(1), "other alignment"))
        }
    }
}

/// The differences in one quantity that remain in a pair when its causes are removed.
struct Remainder<'a> {
    pair: &'a Pair,
    /// The largest comes first.
    ranges: Vec<&'a Range>,
}

impl Remainder<'_> {
    /// `repeats` are the same differences in other pairs.
    fn title(&self, repeats: &[Self], wording: &Wording) -> String {
        let worst = self.ranges[0];
        let line = &self.pair.overlay.lines[0];
        let place = stations(line, worst.span(), wording.format);
        let count = match self.ranges.len() {
            1 => String::new(),
            count => format!(" (the largest of {count} locations)"),
        };
        let causes = self.pair.explanations.iter().map(|explanation| explanation.cause);
        let removed: Vec<String> = causes.filter_map(|cause| wording.removed_cause(cause, worst.quantity)).collect();
        let condition =
            if removed.is_empty() { String::new() } else { format!(", after removing {}", listed(&removed)) };
        let also_on = |repeat: &Self| format!(", and also on {}", repeat.pair.overlay.lines[0].alignment.label());
        let others: String = repeats.iter().map(also_on).collect();
        format!("{}, on {} {place}{count}{condition}{others}", wording.of_range(worst), line.alignment.label())
    }

    fn places(&self) -> impl Iterator<Item = Place<'_>> {
        self.ranges.iter().map(|range| Place::of_range(self.pair, range))
    }
}

/// `alike` holds the same differences in one pair or more.
fn remaining_change(alike: &[Remainder], wording: &Wording) -> Change {
    let worst = alike[0].ranges[0];
    // Different stations, or an end that has moved a little, change nothing that is built, so they rank low.
    let is_label = worst.quantity == Dimension::Station || worst.quantity == Dimension::Extent && worst.max < 1.0;
    let size = worst.max * if is_label { STATION_WEIGHT } else { 1.0 };
    let places: Vec<Place> = alike.iter().flat_map(Remainder::places).collect();
    Change { title: alike[0].title(&alike[1..], wording), is_note: false, places: spots(&places, wording.format), size }
}

/// Identifies a difference of the plan or the stations by where it is and how large, whichever alignment shows it.
#[derive(PartialEq, Eq, Hash)]
struct Fingerprint {
    quantity: Dimension,
    /// Where it starts, in centimetres.
    start: [i64; 2],
    millimetres: i64,
}

impl Fingerprint {
    /// None for heights and cant, which each alignment has for itself.
    fn of(pair: &Pair, range: &Range) -> Option<Self> {
        if matches!(range.quantity, Dimension::Height | Dimension::Cant) || range.is_of_profile {
            return None;
        }
        let start = pair.overlay.lines[0].point(range.from)?.to_array().map(|metres| (metres * 100.0).round() as i64);
        Some(Self { quantity: range.quantity, start, millimetres: (range.max * 1e3).round() as i64 })
    }
}

/// One change for each pair and dimension. What several alignments have from one plan is listed once, whether they share
/// that plan or each has a copy, as in LandXML.
fn remaining(pairs: &[Pair], wording: &Wording) -> Vec<Change> {
    let mut remainders: Vec<Vec<Remainder>> = Vec::new();
    let mut on_shared_plans = FxHashSet::default();
    let mut index_by_fingerprints: FxHashMap<Vec<Fingerprint>, usize> = FxHashMap::default();
    for pair in pairs {
        let plans = pair.overlay.lines.each_ref().map(|line| line.plan().map(|plan| plan.id));
        let is_new =
            |range: &&Range| Fingerprint::of(pair, range).is_none_or(|print| on_shared_plans.insert((plans, print)));
        let mut ranges: Vec<&Range> = pair.remaining.iter().filter(is_new).collect();
        ranges.sort_by(|a, b| a.quantity.rank().cmp(&b.quantity.rank()).then(b.max.total_cmp(&a.max)));
        for group in ranges.chunk_by(|a, b| a.quantity == b.quantity && a.quantity != Dimension::Extent) {
            let remainder = Remainder { pair, ranges: group.to_vec() };
            let fingerprints: Option<Vec<_>> = group.iter().map(|range| Fingerprint::of(pair, range)).collect();
            let index = fingerprints.map(|prints| *index_by_fingerprints.entry(prints).or_insert(remainders.len()));
            match index.and_then(|index| remainders.get_mut(index)) {
                Some(alike) => alike.push(remainder),
                None => remainders.push(vec![remainder]),
            }
        }
    }
    remainders.iter().map(|alike| remaining_change(alike, wording)).collect()
}

/// The alignments that only one file has, as one change.
fn one_sided(comparison: &Comparison, side: Side, wording: &Wording) -> Option<Change> {
    let (ids, lines) = match side {
        Side::First => (&comparison.only_a, &comparison.lines[0]),
        Side::Second => (&comparison.only_b, &comparison.lines[1]),
    };
    let ids: FxHashSet<_> = ids.iter().collect();
    let lines: Vec<&Line> = lines.iter().filter(|line| ids.contains(&line.alignment.id)).collect();
    let whole = |line: &Line| stations(line, Span::new(0.0, line.length()), wording.format);
    let place = |line: &&Line| Spot {
        name: format!("{} {}", line.alignment.label(), whole(line)),
        a: (side == Side::First).then_some(line.alignment.id),
        b: (side == Side::Second).then_some(line.alignment.id),
        quantity: Dimension::Extent,
        range: (0.0, line.length()),
    };
    let file = wording.files.of(side);
    let title = match lines[..] {
        [] => return None,
        [only] => format!("Alignment \"{}\" is only in {file}, {}", only.alignment.label(), whole(only)),
        [first, ..] => {
            format!(
                "{} alignments are only in {file}: {}, and {} more",
                lines.len(),
                place(&first).name,
                lines.len() - 1
            )
        }
    };
    Some(Change {
        title,
        is_note: false,
        places: lines.iter().map(place).collect(),
        size: lines.iter().map(|line| line.length()).reduce(f64::max)?,
    })
}

fn of_systems(systems: Systems, pairs: &[Pair], wording: &Wording) -> Vec<Change> {
    let Wording { format, words, files } = wording;
    let change = |title: String, quantity: Dimension| {
        let whole = |pair: &Pair| Place::whole(pair, quantity).spot(*format);
        // No other figure can be relied on if the systems differ, so this change comes first.
        Change { title, is_note: false, places: pairs.first().map(whole).into_iter().collect(), size: f64::MAX }
    };
    let note = |title: String| Change { is_note: true, ..change(title, Dimension::Plan) };
    let mut changes = Vec::new();
    match systems.horizontal {
        Relation::Same => {}
        Relation::Different(names) => {
            let title = format!(
                "The coordinate system is {}. The coordinates were compared without a transformation",
                files.in_each(names)
            );
            changes.push(change(title, Dimension::Plan));
        }
        Relation::Incomparable([first, second]) => {
            changes.push(note(format!("The coordinate systems {first} and {second} are assumed to be the same")));
        }
        Relation::OnlyOne(side, name) => {
            let file = files.of(side);
            changes.push(note(format!("Only {file} names its coordinate system, so {name} is assumed for both files")));
        }
    }
    if let Relation::Different(names) = systems.vertical {
        let title = format!(
            "The vertical datum is {}. The {}s were compared without a transformation",
            files.in_each(names),
            words.height
        );
        changes.push(change(title, Dimension::Height));
    }
    changes
}

fn shift_of(pair: &Pair) -> DVec3 {
    let part = |cause: Cause| match cause {
        Cause::Shifted(by) => by.extend(0.0),
        Cause::Raised(by) => DVec3::Z * by,
        _ => DVec3::ZERO,
    };
    pair.explanations.iter().map(|explanation| part(explanation.cause)).sum()
}

/// The one shift that every pair has.
fn common_shift(pairs: &[Pair], tolerance: f64) -> Option<[f64; 3]> {
    let agreed = |shifts: Vec<DVec3>| {
        let is_common = |first: &DVec3| shifts.iter().all(|shift| shift.distance(*first) < 4.0 * tolerance);
        shifts.first().copied().filter(is_common).unwrap_or_default()
    };
    let has_heights = |pair: &&Pair| pair.overlay.lines.iter().all(|line| line.alignment.preferred.profile.is_some());
    let across = agreed(pairs.iter().map(|pair| shift_of(pair).with_z(0.0)).collect());
    let up = agreed(pairs.iter().filter(has_heights).map(|pair| DVec3::Z * shift_of(pair).z).collect());
    let shift = across + up;
    (shift.length() > tolerance).then(|| shift.to_array())
}

/// Fills in the changes, the verdict and the summary of a comparison whose pairs have been measured.
pub fn describe(comparison: &mut Comparison, systems: Systems, format: Format) {
    let pairs = &comparison.pairs;
    let wording = Wording { format: format.for_drawing(), words: format.words(), files: comparison.names() };
    let mut changes = explained(pairs, &wording);
    changes.extend(remaining(pairs, &wording));
    changes.extend(Side::BOTH.into_iter().filter_map(|side| one_sided(comparison, side, &wording)));
    changes.extend(of_systems(systems, pairs, &wording));
    let weight = |change: &Change| if change.is_note { -1.0 } else { change.size };
    changes.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
    let count = changes.iter().filter(|change| !change.is_note).count();
    let condition = if comparison.applied_shift.is_some() { " after removing the offset" } else { "" };
    comparison.same = count == 0 && !pairs.is_empty();
    comparison.summary = match count {
        0 if pairs.is_empty() => "Neither file has an alignment to compare.".to_owned(),
        0 => format!("Identical within {}{condition}.", Format::METRES.fine(comparison.tolerance)),
        _ => format!("The files differ{condition}: {}.", plural(count, "change")),
    };
    let largest = changes.first().filter(|change| !change.is_note);
    comparison.detail = largest.map(|change| format!("{}.", change.title)).unwrap_or_default();
    comparison.shift = common_shift(pairs, comparison.tolerance);
    comparison.changes = changes;
}
