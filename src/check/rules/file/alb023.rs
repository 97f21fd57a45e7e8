use rustc_hash::FxHashSet;

use super::shapes::{curve_segments, items, layouts, matching_curve};
use crate::check::{Check, Rule, Run, Severity};
use crate::ifc::{Design, Evidence, File, Kind};
use crate::model::Id;

pub static RULE: Rule = Rule {
    name: "ALB023",
    severity: Severity::Error,
    title: "A segment and its geometry differ in type",
    checks: "The parent curve of each curve segment is the one that the layout segment's type calls for, such as an \
        IfcCircle for a CIRCULARARC.",
    why: "Otherwise the two descriptions cannot be the same curve, or say that they are not.",
    mend: "Correct the PredefinedType, or generate the curve segment from the layout again.",
    run: Run::File(run),
};

fn parents(predefined_type: &str) -> &'static [Kind] {
    match predefined_type {
        "LINE" => &[Kind::Line, Kind::Polyline],
        "CONSTANTGRADIENT" | "CONSTANTCANT" => &[Kind::Line],
        "CIRCULARARC" => &[Kind::Circle],
        "CLOTHOID" | "LINEARTRANSITION" => &[Kind::Clothoid],
        "CUBIC" | "PARABOLICARC" => &[Kind::PolynomialCurve],
        "HELMERTCURVE" => &[Kind::SecondOrderPolynomialSpiral],
        "BLOSSCURVE" => &[Kind::ThirdOrderPolynomialSpiral],
        "VIENNESEBEND" => &[Kind::SeventhOrderPolynomialSpiral],
        "COSINECURVE" => &[Kind::CosineSpiral],
        "SINECURVE" => &[Kind::SineSpiral],
        _ => &[],
    }
}

fn run(check: &mut Check, Evidence { file, .. }: &Evidence) {
    for (layout, layer) in layouts(file) {
        // The segment that each curve segment should stand for, and the pairs that the file makes.
        let (mut due, mut pairs): (Vec<Id>, Vec<(Id, Id)>) = (Vec::new(), Vec::new());
        for segment in file.graph.nested.targets(layout) {
            due.extend(std::iter::repeat_n(segment, file.design(segment).map_or(1, Design::curve_count)));
            pairs.extend(items(file, segment).into_iter().map(|item| (segment, item)));
        }
        let own = matching_curve(file, &items(file, layout), layer);
        let hosts =
            file.graph.nested_in.targets(layout).filter_map(|host| matching_curve(file, &items(file, host), layer));
        for curve in own.into_iter().chain(hosts) {
            let Some(found) = curve_segments(file, curve) else { continue };
            check.applies();
            if found.len() == due.len() {
                pairs.extend(due.iter().copied().zip(found));
            } else if Some(curve) == own {
                // For the alignment's own curve this is ALB022's finding.
                let (name, curve, found, due) = (layer.layout(), file.describe(curve), found.len(), due.len());
                let message = format!(
                    "The {name} layout #{layout} calls for {due} curve segments, but its {curve} has {found}. Generate it again."
                );
                check.report(layout, message).measured(found as f64, due as f64);
                break;
            }
        }
        let mut seen = FxHashSet::default();
        check.as_one(|check| {
            pairs
                .into_iter()
                .filter(|&pair| seen.insert(pair))
                .for_each(|(segment, item)| compare(check, file, segment, item))
        });
    }
}

fn compare(check: &mut Check, file: &File, segment: Id, item: Id) {
    let parent = match file.kind(item) {
        Some(Kind::CurveSegment) => file.reference(item, 4),
        Some(Kind::CompositeCurveSegment) => file.reference(item, 2),
        _ => None,
    };
    let (Some(design), Some(parent)) = (file.design(segment), parent) else { return };
    check.applies();
    let kind = &design.predefined_type;
    if let (Some(found), allowed @ [due, ..]) = (file.kind(parent), parents(kind))
        && !allowed.contains(&found)
    {
        let (id, parent, due) = (design.id, file.describe(parent), due.name());
        let message = format!(
            "The segment #{id} is a {kind}, but its curve segment #{item} is cut from {parent}. Use an {due}, or correct the type."
        );
        check.report(id, message);
    }
}
