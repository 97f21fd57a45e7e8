//! Tells the user what each repair that moves something would do, before it is chosen.

use rustc_hash::FxHashMap;

use super::selection::Selection;
use super::step::Part;
use super::{Direction, Draft, Move, Version, adoption, units};
use crate::Error;
use crate::check::RuleId;
use crate::check::Support;
use crate::format::Format;
use crate::model::{Alignment, Correction, Curves, Difference, Id, Layer, Network, Sample, Source, Trust};

pub fn describe(source: Version, selections: &[Selection], tolerance: f64) -> Result<Vec<Move>, Error> {
    let decisions = selections.iter().filter_map(|selection| Some((selection.disputed_parts(), selection.trust?)));
    let kept = decisions.flat_map(|(parts, trust)| parts.into_iter().map(move |part| (part, trust))).collect();
    let describer = Describer { source, format: source.network.format(), tolerance, kept };
    selections.iter().map(|selection| describer.describe(selection)).collect()
}

struct Describer<'a> {
    source: Version<'a>,
    format: Format,
    tolerance: f64,
    /// The description that is kept in each disputed layer, unless the user chooses otherwise.
    kept: FxHashMap<Part, Trust>,
}

/// The place where layout and geometry differ most.
struct Dispute<'a> {
    alignment: &'a Alignment,
    layer: Layer,
    difference: Difference,
    size: f64,
}

impl<'a> Describer<'a> {
    fn describe(&self, selection: &Selection) -> Result<Move, Error> {
        let dispute = self.worst_dispute(selection);
        let effect = match dispute.as_ref().zip(selection.trust) {
            Some((dispute, trust)) => self.settlement(selection, dispute, trust),
            None => self.repair(selection)?,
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
            directions: dispute.map(|dispute| self.directions(selection, &dispute)).unwrap_or_default(),
        })
    }

    fn worst_dispute(&self, selection: &Selection) -> Option<Dispute<'a>> {
        let dispute = |part: Part| {
            let alignment = self.source.network.alignment(part.alignment)?;
            let difference = alignment.layout.largest_difference(&alignment.geometry, part.layer);
            // The findings also measure a curve that is too short, or that lacks the layer.
            let findings = selection.findings.iter().filter(|finding| Part::of(finding) == Some(part));
            let reported = findings.filter(|finding| finding.is_disagreement()).filter_map(|finding| finding.measured);
            let size = reported.fold(difference.size, f64::max);
            Some(Dispute { alignment, layer: part.layer, difference, size })
        };
        selection.disputed_parts().into_iter().filter_map(dispute).max_by(|a, b| a.size.total_cmp(&b.size))
    }

    fn directions(&self, selection: &Selection, dispute: &Dispute) -> Vec<Direction> {
        let support = selection.cause.support;
        let obstacle =
            adoption::layout_from_geometry(self.source, dispute.alignment, dispute.layer, self.tolerance).err();
        let is_offered = |trust: Trust| match (support, trust) {
            _ if selection.trust == Some(trust) => true,
            (Some(Support::MapConversion(supported)), _) => trust == supported,
            (_, Trust::Layout) => true,
            (_, Trust::Geometry) => obstacle.is_none(),
        };
        let why_alone = obstacle
            .filter(|_| !matches!(support, Some(Support::MapConversion(_))) && !is_offered(Trust::Geometry))
            .map(|obstacle| format!(" The layout cannot be changed instead, because {obstacle}."))
            .unwrap_or_default();
        let direction = |trust: Trust| {
            let point = self.resulting_point(selection, dispute, trust);
            Direction {
                trust,
                supported: support.map(Support::trusted) == Some(trust),
                effect: self.settlement(selection, dispute, trust) + &why_alone,
                result: self.point_sentence(dispute, &point),
                point,
            }
        };
        [Trust::Layout, Trust::Geometry].into_iter().filter(|&trust| is_offered(trust)).map(direction).collect()
    }

    fn settlement(&self, selection: &Selection, dispute: &Dispute, trust: Trust) -> String {
        let size = self.format.fine(dispute.size);
        let mut layers: Vec<Layer> = selection.disputed_parts().iter().map(|part| part.layer).collect();
        layers.sort_unstable();
        layers.dedup();
        let names = |name: fn(Layer) -> &'static str| {
            crate::format::listed(&layers.iter().map(|&layer| name(layer).to_owned()).collect::<Vec<_>>())
        };
        match trust {
            Trust::Geometry if !selection.cause.corrections.is_empty() => format!(
                "Takes the map conversion out of the {} layout, which moves it by up to {}. The geometry and all that \
                 is placed along it stay.",
                names(Layer::layout),
                self.format.fine(self.largest_change(&selection.cause.corrections))
            ),
            Trust::Layout => format!(
                "Moves the {} geometry by up to {size} onto its layout, with all that is placed along it.",
                names(Layer::name)
            ),
            Trust::Geometry => format!(
                "Moves the {} layout by up to {size} onto its geometry. The geometry and all that is placed along it stay.",
                names(Layer::layout)
            ),
        }
    }

    fn resulting_point(&self, selection: &Selection, dispute: &Dispute, trust: Trust) -> Sample {
        let alignment = dispute.alignment;
        let mut corrections = selection.cause.corrections.iter().filter(|_| trust == Trust::Geometry);
        let corrected =
            corrections.find(|(id, _)| *id == alignment.id).map(|(_, correction)| correction.applied_to(alignment));
        let description = |layer: Layer| -> &Curves {
            if let Some(corrected) = corrected.as_ref().filter(|_| layer == dispute.layer) {
                return &corrected.layout;
            }
            let owner = alignment.plan_parent().filter(|_| layer == Layer::Plan).unwrap_or(alignment.id);
            let kept = self.kept.get(&Part { alignment: owner, layer }).copied();
            match if layer == dispute.layer { Some(trust) } else { kept } {
                Some(Trust::Geometry) => &alignment.geometry,
                _ => &alignment.preferred,
            }
        };
        let preferred = Curves {
            plan: description(Layer::Plan).plan.clone(),
            profile: description(Layer::Profile).profile.clone(),
            cant: description(Layer::Cant).cant.clone(),
        };
        let repaired = Alignment { preferred, ..alignment.clone() };
        // Where the two differ mainly in their length, the end shows that better than any point that both have.
        let length_difference = alignment.layout.extent_difference(&alignment.geometry, dispute.layer);
        let end = repaired.preferred.extent(dispute.layer).filter(|_| length_difference > dispute.difference.size);
        let distance = end.map_or(dispute.difference.distance, |extent| extent.to);
        repaired.sample(distance, Source::Auto, self.source.network.map.as_ref())
    }

    fn point_sentence(&self, dispute: &Dispute, point: &Sample) -> String {
        let map = self.source.network.map.as_ref();
        let coordinates = self.format.on_map(map);
        let [x_name, y_name] = if map.is_some() { ["easting", "northing"] } else { ["x", "y"] };
        let stated = [(x_name, point.x), (y_name, point.y), ("height", point.z)].into_iter();
        let mut values: Vec<String> =
            stated.filter_map(|(name, value)| Some(format!("{name} {}", coordinates.length(value?)))).collect();
        if let (Layer::Cant, Some(left), Some(right)) = (dispute.layer, point.cant_left, point.cant_right) {
            values.push(format!("its left rail {}", self.format.small().length(left)));
            values.push(format!("its right rail {} above the profile", self.format.small().length(right)));
        }
        format!(
            "Station {} of \"{}\" then has {}.",
            self.format.station(point.station),
            dispute.alignment.label(),
            crate::format::listed(&values)
        )
    }

    /// The effect of a repair that has only one direction.
    fn repair(&self, selection: &Selection) -> Result<String, Error> {
        if let Some((_, correction)) = selection.cause.corrections.first() {
            return Ok(self.correction(correction, &selection.cause.corrections));
        }
        let most = selection.leading_findings().filter_map(|finding| finding.measured).fold(0.0, f64::max);
        let size = self.format.fine(most);
        Ok(match selection.rule() {
            RuleId::Lip002 => {
                format!("Moves the Cartesian positions by up to {size}, to where their linear placements lie.")
            }
            RuleId::ForeignBaseCurve => {
                format!("Moves the child by up to {size} onto its parent's plan, with all that is placed along it.")
            }
            _ => self.unit_repair(selection)?,
        })
    }

    fn unit_repair(&self, selection: &Selection) -> Result<String, Error> {
        let edits = units::edits(self.source.evidence, selection);
        let repaired = Draft::of(units::applied(&self.source.evidence.file.store, &edits))?;
        let moved = largest_displacement(self.source.network, &repaired.network);
        Ok(match moved > self.tolerance {
            true => {
                format!("Gives the unit the size of its name. That moves points by up to {}.", self.format.fine(moved))
            }
            false => "Makes other programs read the file as it is drawn here. No alignment moves here.".to_owned(),
        })
    }

    /// The most that the corrections move a layout.
    fn largest_change(&self, corrections: &[(Id, Correction)]) -> f64 {
        let change = |(alignment, correction): &(Id, Correction)| {
            let before = self.source.network.alignment(*alignment)?;
            Some(before.layout.apart(&correction.applied_to(before).layout, correction.layer()?))
        };
        corrections.iter().filter_map(change).fold(0.0, f64::max)
    }

    /// `first` is the first of `corrections`, which are all of one kind.
    fn correction(&self, first: &Correction, corrections: &[(Id, Correction)]) -> String {
        let most = self.largest_change(corrections);
        let size = self.format.fine(most);
        match (first, first.layer()) {
            (Correction::Millimetres, _) => "Shrinks everything in the file to a thousandth.".to_owned(),
            (_, None) => "Makes the stations count down, so that each post has its own. No point moves.".to_owned(),
            (_, Some(Layer::Plan)) => format!("Moves the plan by up to {size}, with all that is placed along it."),
            // The profile lay so far along that the old and the new one have no distance in common.
            (_, Some(Layer::Profile)) if most < self.tolerance => {
                "Moves the profile along the line, with all that is placed on it.".to_owned()
            }
            (_, Some(Layer::Profile)) => {
                format!("Changes heights by up to {size}, with all that is placed on the profile.")
            }
            (_, Some(Layer::Cant)) => format!("Changes the height of a rail by up to {size}."),
        }
    }
}

/// How far the ends and the middle of any alignment move in plan, on the map if the file has one.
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
