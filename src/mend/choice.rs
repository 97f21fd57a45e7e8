//! The repairs that move something: what each would do, and which the user has asked for.

use rustc_hash::FxHashSet;

use super::{FixOptions, Move};
use crate::Error;
use crate::check::{Cause, Finding, Fix, Report, Rule};
use crate::model::{Alignment, Correction, Id, Layer, Network};
use crate::sort::SortByNumber;

#[derive(Default)]
pub struct Choice {
    pub moves: Vec<Move>,
    pub corrections: Vec<(Id, Correction)>,
    /// Layouts that are wrong for a known reason which stays, so that no new geometry is to be made of them.
    pub doubted: FxHashSet<(Id, Layer)>,
    /// Those of the chosen causes that have no correction.
    pub findings: Vec<Finding>,
}

impl Choice {
    pub fn new(network: &Network, report: &Report, options: &FixOptions) -> Result<Self, Error> {
        let is_all = options.also.iter().any(|name| name.trim().eq_ignore_ascii_case("all"));
        let named = options
            .also
            .iter()
            .filter(|_| !is_all)
            .map(|name| Ok(Rule::named(name)?.name))
            .collect::<Result<Vec<_>, Error>>()?;
        if let Some(index) =
            options.causes.iter().find(|&&index| report.causes.get(index).is_none_or(|own| own.fix != Some(Fix::Moves)))
        {
            return Err(Error::new(format!("Cause {index} has no repair to choose.")));
        }
        let mut choice = Self::default();
        for (index, cause) in report.causes.iter().enumerate().filter(|(_, own)| own.fix == Some(Fix::Moves)) {
            let rule = report.findings[cause.findings[0]].rule;
            let is_named = |rule: &&str| named.contains(rule);
            let chosen = is_all
                || options.causes.contains(&index)
                || is_named(&rule)
                || !cause.corrections.is_empty() && cause.rules(report).iter().any(is_named);
            let findings = cause.findings.iter().map(|&own| &report.findings[own]).filter(|own| own.rule == rule);
            choice.moves.push(Move {
                cause: index,
                rule,
                title: cause.title.clone(),
                effect: effect(network, cause, findings.clone()),
                chosen,
            });
            match chosen {
                true if cause.corrections.is_empty() => choice.findings.extend(findings.cloned()),
                true => choice.corrections.extend(cause.corrections.iter().cloned()),
                false => {
                    choice.doubted.extend(cause.corrections.iter().filter_map(|(id, own)| Some((*id, own.layer()?))))
                }
            }
        }
        // It works from the distances and the heights as the others leave them.
        choice.corrections.sort_by_number(|(_, own)| f64::from(*own == Correction::RefittedGradients));
        Ok(choice)
    }

    pub fn has_millimetres(&self) -> bool {
        self.corrections.iter().any(|(_, own)| *own == Correction::Millimetres)
    }

    pub fn has(&self, rule: &str, alignment: &Alignment, layer: Layer) -> bool {
        self.findings
            .iter()
            .any(|own| own.rule == rule && own.alignment == Some(alignment.id) && own.layer == Some(layer))
    }
}

fn effect<'a>(network: &Network, cause: &Cause, mut findings: impl Iterator<Item = &'a Finding> + Clone) -> String {
    let format = network.format();
    let most = findings.clone().filter_map(|own| own.measured).fold(0.0, f64::max);
    let Some((_, correction)) = cause.corrections.first() else {
        let (size, Some(first)) = (format.fine(most), findings.next()) else { return String::new() };
        return match first.rule {
            "unit-suspect" => "Makes other programs read the file as it is drawn here. Nothing moves here.".to_owned(),
            "LIP002" => format!("Moves the Cartesian positions by up to {size}, to where their linear placements lie."),
            "foreign-base-curve" => {
                format!("Moves the child by up to {size} onto its parent's plan, with all that is placed along it.")
            }
            _ => format!(
                "Moves the {} geometry by up to {size} onto its layout, with all that is placed along it.",
                first.layer.map_or("", Layer::name)
            ),
        };
    };
    let apart = |(id, correction): &(Id, Correction)| {
        let before = network.alignment(*id)?;
        Some(before.layout.apart(&correction.applied_to(before).layout, correction.layer()?))
    };
    let moved = format.fine(cause.corrections.iter().filter_map(apart).fold(0.0, f64::max));
    match (correction, correction.layer()) {
        (Correction::Millimetres, _) => "Shrinks everything in the file to a thousandth.".to_owned(),
        (_, None) => "Makes the stations count down, so that each post has its own. No point moves.".to_owned(),
        (_, Some(Layer::Plan)) => format!("Moves the plan by up to {moved}, with all that is placed along it."),
        (_, Some(Layer::Profile)) if moved.starts_with("0 ") => {
            "Moves the profile along the line, with all that is placed on it.".to_owned()
        }
        (_, Some(Layer::Profile)) => {
            format!("Changes heights by up to {moved}, with all that is placed on the profile.")
        }
        (_, Some(Layer::Cant)) => format!("Changes the height of a rail by up to {moved}."),
    }
}
