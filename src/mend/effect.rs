//! Describes each repair that would move something, so that the user can decide whether to select it. A *selection* is
//! one such issue (its `cause`) in the original file (the `source`), with the user's decision so far.
//!
//! IFC describes each *layer* (plan, profile or cant) by design parameters (the *layout*) and by curves (the
//! *geometry*). A *disagreement* between them can be repaired in two *directions*: one description is *trusted* and the
//! other is moved onto it, and `support` is the file's own evidence for one of them. Any other repair has one outcome:
//! it applies *corrections*, which undo a diagnosed mistake such as swapped axes, or it replaces positions, a base
//! curve or a unit.

use rustc_hash::FxHashMap;

use super::selection::Selection;
use super::step::Part;
use super::wording::description_name;
use super::{Direction, InMemoryFile, Move, Version, adoption, units};
use crate::Error;
use crate::check::{RuleId, Support};
use crate::format::{Format, Vocabulary, listed};
use crate::model::{Alignment, Correction, Curves, Difference, Id, Layer, Network, Sample, Source, Trust};

const OBJECTS_FOLLOW: &str = "Objects placed along it move with it.";

/// Returns one [`Move`] for each selection, whether or not the user has chosen it. `tolerance` is in metres.
pub fn describe(source: Version, selections: &[Selection], tolerance: f64) -> Result<Vec<Move>, Error> {
    let mut trusted = FxHashMap::default();
    for selection in selections {
        if let Some(trust) = selection.trust {
            trusted.extend(selection.disputed_parts().into_iter().map(|part| (part, trust)));
        }
    }
    let describer = Describer { source, format: source.network.format(), tolerance, trusted };
    selections.iter().map(|selection| describer.describe(selection)).collect()
}

struct Describer<'a> {
    source: Version<'a>,
    format: Format,
    tolerance: f64,
    /// The trusted description of each layer that has a disagreement, by the user's choice or by default.
    trusted: FxHashMap<Part, Trust>,
}

/// The layer and the location where the two descriptions differ most.
struct Disagreement<'a> {
    alignment: &'a Alignment,
    layer: Layer,
    /// The largest difference within the range that both descriptions cover.
    difference: Difference,
    /// In metres. It exceeds `difference` where one description is shorter than the other.
    size: f64,
}

impl<'a> Describer<'a> {
    fn describe(&self, selection: &Selection) -> Result<Move, Error> {
        let disagreement = self.largest_disagreement(selection);
        let effect = match disagreement.as_ref().zip(selection.trust) {
            Some((disagreement, trust)) => self.effect_of_trusting(selection, disagreement, trust),
            None => self.effect_of_repair(selection)?,
        };
        Ok(Move {
            cause: selection.index,
            rule: selection.rule().name(),
            title: selection.cause.title.clone(),
            location: selection.cause.location.clone(),
            effect,
            chosen: selection.is_chosen,
            made: false,
            trust: selection.trust,
            directions: disagreement.map(|largest| self.directions(selection, &largest)).unwrap_or_default(),
        })
    }

    /// None if the issue is not a disagreement.
    fn largest_disagreement(&self, selection: &Selection) -> Option<Disagreement<'a>> {
        let measure = |part: Part| {
            let alignment = self.source.network.alignment(part.alignment)?;
            let difference = alignment.layout.largest_difference(&alignment.geometry, part.layer);
            // The findings also measure a curve that is too short, or that lacks the layer.
            let findings = selection.findings.iter().filter(|finding| Part::of(finding) == Some(part));
            let reported = findings.filter(|finding| finding.is_disagreement()).filter_map(|finding| finding.measured);
            let size = reported.fold(difference.size, f64::max);
            Some(Disagreement { alignment, layer: part.layer, difference, size })
        };
        selection.disputed_parts().into_iter().filter_map(measure).max_by(|a, b| a.size.total_cmp(&b.size))
    }

    /// The directions that are offered. One is left out if the map conversion proves it wrong, or if it is impossible,
    /// unless the user has asked for it.
    fn directions(&self, selection: &Selection, disagreement: &Disagreement) -> Vec<Direction> {
        let support = selection.cause.support;
        let Disagreement { alignment, layer, .. } = *disagreement;
        let obstacle = adoption::layout_from_geometry(self.source, alignment, layer, self.tolerance).err();
        let is_offered = |trust: Trust| match (support, trust) {
            _ if selection.trust == Some(trust) => true,
            (Some(Support::MapConversion(supported)), _) => trust == supported,
            (_, Trust::Layout) => true,
            (_, Trust::Geometry) => obstacle.is_none(),
        };
        let why_no_alternative = obstacle
            .filter(|_| !matches!(support, Some(Support::MapConversion(_))) && !is_offered(Trust::Geometry))
            .map(|obstacle| format!(" It is not possible to keep the geometry instead, because {obstacle}."))
            .unwrap_or_default();
        let direction = |trust: Trust| {
            let point = self.check_point(selection, disagreement, trust);
            Direction {
                trust,
                supported: support.map(Support::trusted) == Some(trust),
                effect: self.effect_of_trusting(selection, disagreement, trust) + &why_no_alternative,
                result: self.check_point_in_words(disagreement, &point),
                point,
            }
        };
        [Trust::Layout, Trust::Geometry].into_iter().filter(|&trust| is_offered(trust)).map(direction).collect()
    }

    fn effect_of_trusting(&self, selection: &Selection, disagreement: &Disagreement, trust: Trust) -> String {
        const GEOMETRY_STAYS: &str = "The geometry and the objects placed along it do not move.";
        let size = self.format.fine(disagreement.size);
        let mut layers: Vec<Layer> = selection.disputed_parts().iter().map(|part| part.layer).collect();
        layers.sort_unstable();
        layers.dedup();
        let parameters = description_name(Trust::Layout, &layers, self.format.words());
        let geometry = description_name(Trust::Geometry, &layers, self.format.words());
        let corrections = &selection.cause.corrections;
        match trust {
            // The only correction that a disagreement can have is the removal of the map conversion.
            Trust::Geometry if !corrections.is_empty() => format!(
                "Removes the map conversion from the {parameters}, which changes them by up to {}. {GEOMETRY_STAYS}",
                self.format.fine(self.largest_change(corrections))
            ),
            Trust::Geometry => {
                format!("Changes the {parameters} by up to {size} to match the geometry. {GEOMETRY_STAYS}")
            }
            Trust::Layout => {
                format!("Moves the {geometry} by up to {size} to match the design parameters. {OBJECTS_FOLLOW}")
            }
        }
    }

    /// The point of the repaired alignment where the two descriptions differed most, for the user to compare with the
    /// design. It is in map coordinates if the file has them.
    fn check_point(&self, selection: &Selection, disagreement: &Disagreement, trust: Trust) -> Sample {
        let Disagreement { alignment, layer, ref difference, .. } = *disagreement;
        let preferred = self.curves_after_repair(selection, disagreement, trust);
        let repaired = Alignment { preferred, ..alignment.clone() };
        // Where the two differ mainly in their length, the end shows that better than any point that both have.
        let length_difference = alignment.layout.extent_difference(&alignment.geometry, layer);
        let extent = repaired.preferred.extent(layer).filter(|_| length_difference > difference.size);
        let distance = extent.map_or(difference.distance, |extent| extent.to);
        repaired.sample(distance, Source::Auto, self.source.network.map.as_ref())
    }

    /// The layer of the disagreement follows `trust`. Each other layer follows the choice that was made for it.
    fn curves_after_repair(&self, selection: &Selection, disagreement: &Disagreement, trust: Trust) -> Curves {
        let alignment = disagreement.alignment;
        let mut corrections = selection.cause.corrections.iter().filter(|_| trust == Trust::Geometry);
        let corrected =
            corrections.find(|(id, _)| *id == alignment.id).map(|(_, correction)| correction.applied_to(alignment));
        let description = |layer: Layer| -> &Curves {
            if let Some(corrected) = corrected.as_ref().filter(|_| layer == disagreement.layer) {
                return &corrected.layout;
            }
            let owner = alignment.plan_parent().filter(|_| layer == Layer::Plan).unwrap_or(alignment.id);
            let trusted = self.trusted.get(&Part { alignment: owner, layer }).copied();
            match if layer == disagreement.layer { Some(trust) } else { trusted } {
                Some(Trust::Geometry) => &alignment.geometry,
                _ => &alignment.preferred,
            }
        };
        Curves {
            plan: description(Layer::Plan).plan.clone(),
            profile: description(Layer::Profile).profile.clone(),
            cant: description(Layer::Cant).cant.clone(),
        }
    }

    fn check_point_in_words(&self, disagreement: &Disagreement, point: &Sample) -> String {
        let map = self.source.network.map.as_ref();
        let coordinates = self.format.on_map(map);
        let [x_name, y_name] = if map.is_some() { ["easting", "northing"] } else { ["x", "y"] };
        let stated = [(x_name, point.x), (y_name, point.y), (self.format.words().height, point.z)].into_iter();
        let values: Vec<String> =
            stated.filter_map(|(name, value)| Some(format!("{name} {}", coordinates.length(value?)))).collect();
        let station = self.format.station(point.station);
        let name = disagreement.alignment.label();
        let mut text = format!("After the repair, station {station} of \"{name}\" is at {}.", listed(&values));
        if let (Layer::Cant, Some(left), Some(right)) = (disagreement.layer, point.cant_left, point.cant_right) {
            let [left, right] = [left, right].map(|rail| self.format.small().length(rail));
            text += &format!(" The left rail is {left} and the right rail {right} above the profile.");
        }
        text
    }

    /// The effect of a repair that is not a disagreement.
    fn effect_of_repair(&self, selection: &Selection) -> Result<String, Error> {
        if let Some((_, correction)) = selection.cause.corrections.first() {
            return Ok(self.effect_of_corrections(correction, &selection.cause.corrections));
        }
        let largest = selection.leading_findings().filter_map(|finding| finding.measured).fold(0.0, f64::max);
        let size = self.format.fine(largest);
        Ok(match selection.rule() {
            // LIP002: the coordinates that are stored with a linear placement contradict its distance and offsets.
            RuleId::Lip002 => {
                format!("Moves the Cartesian positions of objects by up to {size} to match their linear placements.")
            }
            RuleId::ForeignBaseCurve => {
                format!("Moves the child alignment by up to {size} onto the plan of its parent. {OBJECTS_FOLLOW}")
            }
            _ => self.effect_of_unit_repair(selection)?,
        })
    }

    /// The reader may have assumed the right unit already. Only reading the repaired records shows whether points move.
    fn effect_of_unit_repair(&self, selection: &Selection) -> Result<String, Error> {
        let edits = units::edits(self.source.evidence, selection);
        let repaired = InMemoryFile::of(units::applied(&self.source.evidence.file.store, &edits))?;
        let moved = largest_displacement(self.source.network, &repaired.network);
        Ok(if moved > self.tolerance {
            format!(
                "Corrects the conversion factor of the unit. This moves points by up to {}.",
                self.format.fine(moved)
            )
        } else {
            "Corrects the units so that other programs read the file as Chainage does. No alignment moves in Chainage."
                .to_owned()
        })
    }

    /// The largest distance by which the corrections move a layout, in metres. Each comes with its alignment's id.
    fn largest_change(&self, corrections: &[(Id, Correction)]) -> f64 {
        let change = |(alignment, correction): &(Id, Correction)| {
            let before = self.source.network.alignment(*alignment)?;
            Some(before.layout.apart(&correction.applied_to(before).layout, correction.layer()?))
        };
        corrections.iter().filter_map(change).fold(0.0, f64::max)
    }

    /// `first` is the first of `corrections`, which are all of one kind.
    fn effect_of_corrections(&self, first: &Correction, corrections: &[(Id, Correction)]) -> String {
        let Vocabulary { height, cant, .. } = self.format.words();
        let largest = self.largest_change(corrections);
        let size = self.format.fine(largest);
        match (first, first.layer()) {
            (Correction::Millimetres, _) => {
                "Changes the length unit to millimetres. Everything in the file becomes 1000 times smaller.".to_owned()
            }
            // The other correction without a layer is that of the stationing.
            (_, None) => {
                "Makes the stations decrease along the alignment to match the station markers. No point moves."
                    .to_owned()
            }
            (_, Some(Layer::Plan)) => format!("Moves the plan by up to {size}. {OBJECTS_FOLLOW}"),
            // The profile is shifted so far that its old and new ranges do not overlap, so no heights can be compared.
            (_, Some(Layer::Profile)) if largest < self.tolerance => {
                format!("Shifts the profile along the alignment. {OBJECTS_FOLLOW}")
            }
            (_, Some(Layer::Profile)) => {
                format!("Changes the {height}s of the profile by up to {size}. {OBJECTS_FOLLOW}")
            }
            (_, Some(Layer::Cant)) => format!("Changes the {cant}, which raises or lowers a rail by up to {size}."),
        }
    }
}

/// How far the start, the middle and the end of any alignment move in plan, on the map if the file has one.
fn largest_displacement(before: &Network, after: &Network) -> f64 {
    let point = |network: &Network, alignment: Id, share: f64| {
        let alignment = network.alignment(alignment)?;
        let sample = alignment.sample(share * alignment.length(), Source::Auto, network.map.as_ref());
        Some(glam::DVec2::new(sample.x?, sample.y?))
    };
    let places = before.alignments.iter().flat_map(|alignment| [0.0, 0.5, 1.0].map(|share| (alignment.id, share)));
    let moves = places.filter_map(|(id, share)| Some(point(before, id, share)?.distance(point(after, id, share)?)));
    moves.fold(0.0, f64::max)
}
