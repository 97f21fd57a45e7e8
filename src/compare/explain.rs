//! Names the one thing behind a pair's differences. Each is tried, and kept only if it accounts for them.

use glam::DVec2;

use super::line::Line;
use super::measure::Sample;
use super::outcome::{Dimension, Range};
use super::overlay::Overlay;
use crate::sort::SortByNumber;

/// The US survey foot over the international one.
pub const TWO_FEET: f64 = 1200.0 / 3937.0 / 0.3048;
const SCALES: [f64; 6] = [TWO_FEET, 1.0 / TWO_FEET, 0.3048, 1.0 / 0.3048, 1e3, 1e-3];
const PROBES: u32 = 24;
const MOST_TRIES: usize = 12;

/// What the second line is, in terms of the first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Explanation {
    Reversed,
    Shifted(DVec2),
    /// About the origin.
    Scaled(f64),
    /// With the most that is left once that is taken out.
    Raised(f64, f64),
    Restationed(f64),
    /// By that much along the line.
    CantDisplaced(f64),
    /// Throughout, or else in most of the places that differ.
    CantScaled(f64, bool),
    /// The index of the line that has it, and the most cant.
    OnlyCant(usize, f64),
    OnlyProfile(usize),
    /// The most that the middle of the track differs, while the applied cant does not.
    Pivot(f64),
}

impl Explanation {
    pub fn covers(self, range: &Range) -> bool {
        match (self, range.quantity) {
            (Self::Shifted(by), _) if by.length() > 1.0 => true,
            (Self::Shifted(_) | Self::Scaled(_), Dimension::Plan | Dimension::Station) => true,
            (Self::Shifted(by), Dimension::Extent) => range.max < 2.0 * by.length(),
            (Self::Scaled(ratio), own) => own == Dimension::Extent && range.max < 30.0 || (ratio - 1.0).abs() > 0.1,
            (Self::Reversed | Self::Restationed(_), own) => own == Dimension::Station,
            (Self::Raised(..), own) => own == Dimension::Height,
            (Self::CantDisplaced(_) | Self::CantScaled(..), own) => own == Dimension::Cant,
            _ => false,
        }
    }
}

fn probes(line: &Line) -> impl Iterator<Item = f64> {
    (0..=PROBES).map(|index| line.length() * f64::from(index) / f64::from(PROBES))
}

/// A shift or a scale that lays one plan on the other, from end to end.
fn of_plan([first, second]: &[Line; 2], tolerance: f64) -> Option<Explanation> {
    let fits = |ratio: f64, shift: DVec2, is_reversed: bool| {
        let there = |distance: f64| {
            if is_reversed { second.length() - distance } else { distance * second.length() / first.length() }
        };
        let is_near = |(a, b): (DVec2, DVec2)| (a * ratio + shift).distance(b) < 2.0 * tolerance * ratio.max(1.0);
        probes(first).all(|own| first.point(own).zip(second.point(there(own))).is_none_or(is_near))
    };
    let scaled = SCALES.into_iter().find(|&ratio| fits(ratio, DVec2::ZERO, false)).map(Explanation::Scaled);
    let shifted = |is_reversed: bool| {
        let shift = second.point(if is_reversed { second.length() } else { 0.0 })? - first.point(0.0)?;
        (shift.length() > tolerance && fits(1.0, shift, is_reversed)).then_some(Explanation::Shifted(shift))
    };
    // On a short line the two feet look like a shift, and only the stations tell them from one.
    let stations = [first, second].map(|own| own.alignment.stationing.station(0.0));
    let is_of_stations =
        |ratio: &f64| (stations[0] * ratio - stations[1]).abs() < 0.01 * (stations[0] - stations[1]).abs();
    let of_stations =
        SCALES[..2].iter().copied().find(is_of_stations).filter(|_| (stations[0] - stations[1]).abs() > tolerance);
    scaled.or(of_stations.map(Explanation::Scaled)).or_else(|| shifted(false)).or_else(|| shifted(true))
}

/// The mean of values that are all about the same, and how far they stray from it.
fn constant(values: impl Iterator<Item = f64>, tolerance: f64) -> Option<(f64, f64)> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by_number(|own| *own);
    let middle = *values.get(values.len() / 2)?;
    let stray = (middle - values[0]).max(values[values.len() - 1] - middle);
    (middle.abs() > tolerance && stray < tolerance.max(0.01 * middle.abs())).then_some((middle, stray))
}

fn of_cant(overlay: &Overlay, samples: &[Sample], ranges: &[Range], tolerance: f64) -> Option<Explanation> {
    let ([first, second], sense) = (&overlay.lines, overlay.sense);
    let pairs: Vec<(&Sample, f64, f64)> = samples
        .iter()
        .filter(|own| own.beside.differences[Dimension::Cant as usize].is_some())
        .filter_map(|own| Some((own, first.cant(own.distance)?, sense * second.cant(own.beside.distance)?)))
        .collect();
    let off: Vec<_> = pairs.iter().copied().filter(|(_, a, b)| (a - b).abs() > tolerance).collect();
    let share = |ratio: f64, all: &[(&Sample, f64, f64)]| {
        let slack = if ratio == 0.0 { tolerance } else { tolerance * ratio.abs() };
        all.iter().filter(|(_, a, b)| (a * ratio - b).abs() < slack).count() as f64 / all.len() as f64
    };
    let ratios = || [-1.0, 1e3, -1e3, 1e-3, -1e-3, 0.0].into_iter();
    let whole = ratios().find(|&own| share(own, &pairs) == 1.0).map(|own| Explanation::CantScaled(own, true));
    let partly = || ratios().find(|&own| share(own, &off) > 0.7).map(|own| Explanation::CantScaled(own, false));
    whole.or_else(|| displacement(overlay, &off, ranges, tolerance)).or_else(partly)
}

/// `off` are the samples that differ, each with both cants.
fn displacement(
    overlay: &Overlay,
    off: &[(&Sample, f64, f64)],
    ranges: &[Range],
    tolerance: f64,
) -> Option<Explanation> {
    let ([first, second], sense) = (&overlay.lines, overlay.sense);
    let is_off = |distance: f64| {
        ranges.iter().any(|own| own.quantity == Dimension::Cant && (own.from..=own.to).contains(&distance))
    };
    let ramps = |line: &Line| {
        let segments = line.alignment.preferred.cant.iter().flat_map(|own| &own.chain.segments);
        segments
            .filter(|own| own.curve.is_some_and(|own| own.first != own.last))
            .map(|own| (own.start + own.length / 2.0, own.length))
            .collect::<Vec<_>>()
    };
    let (middle, length) = ramps(first).into_iter().find(|own| is_off(own.0))?;
    let there = overlay.across(middle)?;
    let mut shifts: Vec<f64> =
        ramps(second).iter().filter(|own| (own.1 - length).abs() < 0.02).map(|own| sense * (own.0 - there)).collect();
    shifts.sort_by_number(|own| own.abs());
    // Each place that is off has the first's cant in the second further on, or the second's in the first further back.
    let fits = |shift: &f64| {
        off.iter().all(|&(own, a, b)| {
            let (ahead, behind) = (own.beside.distance + sense * shift, own.distance - shift);
            let is_found = |cant: Option<f64>, wanted: f64, is_within: bool| {
                !is_within || wanted.abs() < tolerance || cant.is_some_and(|own| (own - wanted).abs() < 2.0 * tolerance)
            };
            is_found(second.cant(ahead).map(|own| sense * own), a, (0.0..second.length()).contains(&ahead))
                && is_found(first.cant(behind), b, (0.0..first.length()).contains(&behind))
        })
    };
    shifts.into_iter().filter(|own| own.abs() > 0.01).take(MOST_TRIES).find(fits).map(Explanation::CantDisplaced)
}

pub fn explain(overlay: &Overlay, samples: &[Sample], ranges: &[Range], tolerance: f64) -> Vec<Explanation> {
    let (lines @ [first, second], mut all) = (&overlay.lines, Vec::new());
    let differs = |dimension: Dimension| ranges.iter().any(|own| own.quantity == dimension);
    let values =
        |dimension: Dimension| samples.iter().filter_map(move |own| own.beside.differences[dimension as usize]);
    let is_off = [Dimension::Plan, Dimension::Station, Dimension::Extent].into_iter().any(differs);
    all.extend(is_off.then(|| of_plan(lines, tolerance)).flatten());
    if matches!(all[..], [Explanation::Shifted(by)] if by.length() > 1.0) {
        // So far apart, the nearest point is not the same point.
        let rises = probes(first).filter_map(|own| Some(second.height(own)? - first.height(own)?));
        all.extend(constant(rises, tolerance).map(|(by, stray)| Explanation::Raised(by, stray)));
    } else {
        all.extend((overlay.sense < 0.0).then_some(Explanation::Reversed));
        all.extend(constant(values(Dimension::Height), tolerance).map(|(by, stray)| Explanation::Raised(by, stray)));
        let is_placed = !all.iter().any(|own| matches!(own, Explanation::Shifted(_) | Explanation::Scaled(_)));
        let restationed = constant(values(Dimension::Station), tolerance).filter(|own| is_placed && own.1 < tolerance);
        all.extend(restationed.map(|own| Explanation::Restationed(own.0)));
        all.extend(differs(Dimension::Cant).then(|| of_cant(overlay, samples, ranges, tolerance)).flatten());
        let pivot = samples.iter().filter_map(|own| own.beside.pivot).fold(0.0, |most: f64, own| most.max(own.abs()));
        all.extend((pivot > tolerance && !differs(Dimension::Cant)).then_some(Explanation::Pivot(pivot)));
    }
    for (index, [own, other]) in
        [[first, second], [second, first]].map(|own| own.map(|own| &own.alignment.preferred)).into_iter().enumerate()
    {
        let most = own.cant.as_ref().and_then(|own| own.highest()).map(|own| own.0);
        all.extend(
            most.filter(|most| other.cant.is_none() && *most > tolerance)
                .map(|most| Explanation::OnlyCant(index, most)),
        );
        all.extend((own.profile.is_some() && other.profile.is_none()).then_some(Explanation::OnlyProfile(index)));
    }
    all
}
