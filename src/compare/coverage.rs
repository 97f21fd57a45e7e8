//! Lists what the files hold that is not compared, so that "identical" promises no more than was measured.

use super::explanation::Side;
use super::line::Line;
use super::outcome::Pair;
use super::systems::Systems;
use crate::model::{Alignment, Layer, Network, Problem, ProblemKind, Topic};

pub fn not_compared(networks: [&Network; 2], systems: &Systems, pairs: &[Pair]) -> Vec<String> {
    let in_a_file = |test: fn(&Network) -> bool| networks.into_iter().any(test);
    let in_a_line = |test: fn(&Alignment) -> bool| networks.iter().flat_map(|network| &network.alignments).any(test);
    let on_one_side =
        |test: fn(&Line) -> bool| pairs.iter().any(|pair| Side::only(pair.overlay.lines.each_ref(), test).is_some());
    let is_out_of_reach = |layer: Layer| {
        let both_have = |pair: &Pair| pair.overlay.lines.iter().all(|line| line.alignment.preferred.has(layer));
        pairs.iter().any(|pair| pair.has_unmeasured_stretch && both_have(pair))
    };
    let problems = networks.iter().flat_map(|network| &network.problems);
    let unread: Vec<UnreadPart> = problems.filter_map(UnreadPart::of).collect();
    let words = networks[0].format().words();
    let unmeasured_heights = format!("{}s where the alignments do not overlap in plan", words.height);
    let unmeasured_cant = format!("{} where the alignments do not overlap in plan", words.cant);
    let topics = [
        (unmeasured_heights.as_str(), is_out_of_reach(Layer::Profile)),
        (unmeasured_cant.as_str(), is_out_of_reach(Layer::Cant)),
        ("names", !pairs.is_empty()),
        ("coordinate systems", systems.horizontal.is_unknown()),
        ("vertical datums", systems.vertical.is_unknown()),
        ("design speeds that only one file states", on_one_side(|line| !line.alignment.speeds.segments.is_empty())),
        ("a gauge that only one file states", on_one_side(states_gauge)),
        ("alignments without horizontal geometry", in_a_line(lacks_plan)),
        ("segments that cannot be evaluated", in_a_line(has_broken_segment)),
        (
            "the IFC geometry of alignments that also have design parameters",
            in_a_line(|line| !line.layout.is_empty() && !line.geometry.is_empty()),
        ),
        ("LandXML superelevation", unread.contains(&UnreadPart::Superelevation)),
        ("plan features", unread.contains(&UnreadPart::PlanFeatures)),
        ("parts that the check reports as not read", unread.contains(&UnreadPart::Other)),
        ("ground lines", in_a_line(|alignment| alignment.ground.is_some())),
        ("groups and spatial structure", in_a_line(|line| !line.groups.is_empty() || !line.spatial.is_empty())),
        ("property sets", in_a_file(|network| network.properties.values().any(|sets| !sets.is_empty()))),
        ("objects along the alignments", in_a_file(|network| !network.objects.groups.is_empty())),
    ];
    topics.into_iter().filter(|(_, applies)| *applies).map(|(topic, _)| topic.to_owned()).collect()
}

/// A part of a file that its reader passed over.
#[derive(PartialEq)]
enum UnreadPart {
    Superelevation,
    PlanFeatures,
    Other,
}

impl UnreadPart {
    fn of(problem: &Problem) -> Option<Self> {
        match problem.kind {
            ProblemKind::UNREAD_SUPERELEVATION => Some(Self::Superelevation),
            ProblemKind::UNREAD_PLAN_FEATURES => Some(Self::PlanFeatures),
            kind => (kind.topic == Topic::Unread).then_some(Self::Other),
        }
    }
}

fn states_gauge(line: &Line) -> bool {
    line.alignment.preferred.cant.as_ref().is_some_and(|cant| cant.rail_head_distance.is_some())
}

fn lacks_plan(alignment: &Alignment) -> bool {
    alignment.preferred.plan.as_ref().is_none_or(|plan| plan.pieces().next().is_none())
}

fn has_broken_segment(alignment: &Alignment) -> bool {
    let curves = &alignment.preferred;
    Layer::ALL.into_iter().any(|layer| curves.has(layer) && !curves.is_whole(layer))
}
