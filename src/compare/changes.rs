//! Puts a comparison into words: one change for each thing that explains differences, and for what nothing does.

use glam::DVec2;
use rustc_hash::{FxHashMap, FxHashSet};

use super::explain::{Explanation, TWO_FEET};
use super::line::Line;
use super::outcome::{Change, Comparison, Dimension, Pair, Range, Spot};
use crate::model::{Format, plural, trimmed};
use crate::sort::SortByNumber;

const FILES: [&str; 2] = ["first", "second"];

fn stations(line: &Line, (from, to): (f64, f64), format: Format) -> String {
    let stationing = &line.alignment.stationing;
    let decimals = if to - from < 5.0 { 2 } else { 0 };
    let [first, last] =
        [stationing.station(from), stationing.station_before(to)].map(|own| format.station_to(own, decimals));
    if first == last { format!("at {first}") } else { format!("from {first} to {last}") }
}

fn spot(pair: &Pair, quantity: Dimension, range: (f64, f64), size: Option<f64>, format: Format) -> Spot {
    let line = &pair.overlay.lines[0];
    let size = size.map(|own| format!(": {}", format.fine(own))).unwrap_or_default();
    let name = format!("{} {}{size}", line.alignment.label(), stations(line, range, format));
    Spot { name, a: Some(pair.a), b: Some(pair.b), quantity, range }
}

/// What it says, about how much that matters in metres, and what shows it.
fn told(explanation: Explanation, pair: &Pair, format: Format) -> (String, f64, Dimension) {
    let most = |dimension: Dimension| pair.largest(dimension).map_or(0.0, |own| own.max);
    let sized = |value: f64, [more, less]: [&str; 2]| {
        format!("{} {}", format.fine(value.abs()), if value > 0.0 { more } else { less })
    };
    let of_cant =
        |words: &str| (format!("In the second file the cant {words}"), most(Dimension::Cant), Dimension::Cant);
    match explanation {
        Explanation::Reversed => ("In the second file it runs the other way".to_owned(), 1.0, Dimension::Station),
        Explanation::Shifted(by) => {
            let [x, y] = by.to_array().map(|own| format.length(own));
            (format!("The second file is shifted by {x} in x and {y} in y"), by.length(), Dimension::Plan)
        }
        Explanation::Scaled(ratio) => {
            let words = match ratio {
                TWO_FEET => "has the US survey foot where the first has the international one".to_owned(),
                _ if (ratio - 1.0).abs() < 0.1 => {
                    "has the international foot where the first has the US survey foot".to_owned()
                }
                _ => format!("is {} times as large, as if in another unit", trimmed(ratio, 4)),
            };
            (format!("The second file {words}"), most(Dimension::Plan).max(most(Dimension::Station)), Dimension::Plan)
        }
        Explanation::Raised(by, _) => {
            (format!("The second file lies {}", sized(by, ["higher", "lower"])), by.abs(), Dimension::Height)
        }
        Explanation::Restationed(by) => (
            format!("In the second file the stations are {}", sized(by, ["higher", "lower"])),
            0.01 * by.abs(),
            Dimension::Station,
        ),
        Explanation::CantDisplaced(by) => of_cant(&format!("lies {}", sized(by, ["later", "earlier"]))),
        Explanation::CantScaled(ratio, is_whole) => {
            let size = match ratio.abs() {
                0.0 => "zero",
                1.0 => "on the other rail",
                1e3 => "1000 times as large",
                _ => "a thousandth as large",
            };
            let side = if ratio < 0.0 && ratio != -1.0 { ", and on the other rail" } else { "" };
            of_cant(&format!("is {}{size}{side}", if is_whole { "" } else { "in places " }))
        }
        Explanation::OnlyCant(side, most) => (format!("Only the {} file has cant", FILES[side]), most, Dimension::Cant),
        Explanation::OnlyProfile(side) => {
            (format!("Only the {} file has a profile", FILES[side]), 10.0, Dimension::Height)
        }
        Explanation::Pivot(_) => {
            ("The cant is the same, but turns about another point".to_owned(), 0.0, Dimension::Cant)
        }
    }
}

/// All pairs that have the same explanation are one change.
fn explained(pairs: &[Pair], tolerance: f64, format: Format) -> Vec<Change> {
    let (mut changes, mut ranks) = (Vec::<(Change, Vec<&Pair>, f64)>::new(), FxHashMap::default());
    for (pair, &own) in pairs.iter().flat_map(|pair| pair.explanations.iter().map(move |own| (pair, own))) {
        let (title, size, quantity) = told(own, pair, format);
        let rank = *ranks.entry(title.clone()).or_insert(changes.len());
        if rank == changes.len() {
            changes.push((
                Change { title, is_note: matches!(own, Explanation::Pivot(_)), places: Vec::new(), size },
                Vec::new(),
                0.0,
            ));
        }
        let (change, members, left) = &mut changes[rank];
        let is_local = matches!(own, Explanation::CantDisplaced(_) | Explanation::CantScaled(_, false));
        let local = pair.ranges.iter().filter(|range| is_local && own.covers(range)).map(|own| (own.from, own.to));
        let range = local.reduce(|a, b| (a.0, b.1)).unwrap_or((0.0, pair.overlay.lines[0].length()));
        let moved = match own {
            Explanation::Pivot(by) | Explanation::OnlyCant(_, by) => Some(by),
            _ => pair.largest(quantity).map(|own| own.max).filter(|_| size < 1.0),
        };
        change.places.push(spot(pair, quantity, range, moved, format));
        change.size = change.size.max(size);
        *left = if let Explanation::Raised(_, stray) = own { left.max(stray) } else { *left };
        members.push(pair);
    }
    let finish = |(mut change, members, left): (Change, Vec<&Pair>, f64)| {
        let lines: Vec<_> = members.iter().filter(|own| !own.overlay.lines[0].is_holder()).collect();
        change.title += &match (lines.len(), &change.places[..]) {
            (0 | 1, [.., only]) => format!(", on {}", only.name),
            (count, _) => format!(", on {count} alignments"),
        };
        if left > tolerance {
            change.title += &format!(". Apart from that, heights differ by up to {}", format.fine(left));
        }
        change
    };
    changes.into_iter().map(finish).collect()
}

fn told_range(range: &Range, format: Format) -> String {
    let (size, side) = (format.fine(range.max), usize::from(range.is_positive));
    match range.quantity {
        Dimension::Plan => format!("The second file lies up to {size} to the {}", ["right", "left"][side]),
        Dimension::Height => format!("The second file lies up to {size} {}", ["lower", "higher"][side]),
        Dimension::Cant => format!("The cant differs by up to {size}"),
        Dimension::Station => format!("The stations differ by up to {size}"),
        Dimension::Extent if range.is_of_profile => format!("Only the {} file has heights for {size}", FILES[side]),
        Dimension::Extent => format!("The {} file lacks {size}", FILES[1 - side]),
    }
}

/// One change for each pair and dimension. What children have from their plan is told once.
fn unexplained(pairs: &[Pair], format: Format) -> Vec<Change> {
    let (mut changes, mut seen) = (Vec::new(), FxHashSet::default());
    for pair in pairs {
        let mut open: Vec<&Range> =
            pair.ranges.iter().filter(|range| !pair.explanations.iter().any(|own| own.covers(range))).collect();
        // A line that is moved has its stations and its ends moved with it.
        let moved = pair.plan.filter(|_| pair.differs_in(Dimension::Plan)).map_or(0.0, |own| 2.0 * own.max);
        open.retain(|own| {
            own.max > moved || own.is_of_profile || !matches!(own.quantity, Dimension::Station | Dimension::Extent)
        });
        open.retain(|own| {
            let is_shared = !matches!(own.quantity, Dimension::Height | Dimension::Cant) && !own.is_of_profile;
            let plans = pair.overlay.lines.each_ref().map(|own| own.plan().map(|own| own.id));
            !is_shared || seen.insert((plans, own.quantity, [own.from.round() as i64, (own.max * 1e3).round() as i64]))
        });
        open.sort_by_number(|own| -own.max);
        open.sort_by_number(|own| f64::from(own.quantity as u8));
        for group in open.chunk_by(|a, b| a.quantity == b.quantity && a.quantity != Dimension::Extent) {
            let (worst, line) = (group[0], &pair.overlay.lines[0]);
            let rest = if group.len() > 1 { format!(", the largest of {} places", group.len()) } else { String::new() };
            let place = stations(line, (worst.from, worst.to), format);
            let title = format!("{}, on {} {place}{rest}", told_range(worst, format), line.alignment.label());
            let places =
                group.iter().map(|own| spot(pair, own.quantity, (own.from, own.to), Some(own.max), format)).collect();
            // Nothing is built elsewhere for another label.
            let is_label =
                worst.quantity == Dimension::Station || worst.quantity == Dimension::Extent && worst.max < 1.0;
            changes.push(Change { title, is_note: false, places, size: worst.max * if is_label { 0.01 } else { 1.0 } });
        }
    }
    changes
}

fn one_sided(comparison: &Comparison, side: usize) -> Option<Change> {
    let ids: FxHashSet<_> = [&comparison.only_a, &comparison.only_b][side].iter().collect();
    let lines: Vec<&Line> = comparison.lines[side].iter().filter(|own| ids.contains(&own.alignment.id)).collect();
    let place = |own: &&Line| {
        let [a, b] = [0, 1].map(|index| (index == side).then_some(own.alignment.id));
        Spot { name: own.alignment.label(), a, b, quantity: Dimension::Extent, range: (0.0, own.length()) }
    };
    let what =
        if let [only] = lines[..] { only.alignment.label() } else { format!("{} of its alignments", lines.len()) };
    let size = lines.iter().map(|own| own.length()).reduce(f64::max)?;
    Some(Change {
        title: format!("Only the {} file has {what}", FILES[side]),
        is_note: false,
        places: lines.iter().map(place).collect(),
        size,
    })
}

/// The one shift that every pair has.
fn common_shift(pairs: &[Pair], tolerance: f64) -> Option<[f64; 3]> {
    let agreed = |values: Vec<DVec2>| {
        values.first().copied().filter(|first| values.iter().all(|own| own.distance(*first) < 4.0 * tolerance))
    };
    let find = |pair: &Pair, pick: fn(&Explanation) -> Option<DVec2>| {
        pair.explanations.iter().find_map(pick).unwrap_or_default()
    };
    let across =
        pairs.iter().map(|own| find(own, |own| if let Explanation::Shifted(by) = own { Some(*by) } else { None }));
    let with_heights =
        pairs.iter().filter(|own| own.overlay.lines.iter().all(|own| own.alignment.preferred.profile.is_some()));
    let up = with_heights
        .map(|own| find(own, |own| if let Explanation::Raised(by, _) = own { Some(DVec2::X * by) } else { None }));
    let shift = agreed(across.collect()).unwrap_or_default().extend(agreed(up.collect()).unwrap_or_default().x);
    (shift.length() > tolerance).then(|| shift.to_array())
}

pub fn describe(comparison: &mut Comparison, format: Format) {
    let (pairs, tolerance, format) = (&comparison.pairs, comparison.tolerance, format.for_drawing());
    let mut changes = explained(pairs, tolerance, format);
    changes.extend(unexplained(pairs, format));
    changes.extend([0, 1].into_iter().filter_map(|side| one_sided(comparison, side)));
    changes.sort_by_number(|own| if own.is_note { 1.0 } else { -own.size });
    let count = changes.iter().filter(|own| !own.is_note).count();
    let moved = if comparison.applied_shift.is_some() { ", once the second file is laid over the first" } else { "" };
    comparison.same = count == 0 && !pairs.is_empty();
    comparison.summary = match count {
        0 if pairs.is_empty() => "Neither file has an alignment to compare.".to_owned(),
        0 => format!("Identical within {}{moved}.", Format::METRES.fine(tolerance)),
        _ => format!("The files differ: {}{moved}.", plural(count, "change")),
    };
    comparison.detail =
        changes.first().filter(|own| !own.is_note).map(|own| format!("{}.", own.title)).unwrap_or_default();
    (comparison.shift, comparison.changes) = (common_shift(pairs, tolerance), changes);
}
