//! Tells the STEP reader which few records of a corridor model the alignments need.

use super::Kind::{self, *};
use crate::step::{Id, Interest, Role, references};

/// Of an aggregation's members, alignments are kept anyway. A few of the others are, so that a finding can name them.
const NAMED_MEMBERS: usize = 32;

pub const ALIGNMENTS: Interest = Interest { may_stand_alone, tag, role, follow };
fn may_stand_alone(name: [u8; 8]) -> bool {
    let upper = (u64::from_le_bytes(name) & !0x2020_2020_2020_2020).to_le_bytes();
    // The letters after `IFC`.
    matches!(
        &upper[3..],
        b"ALIGN"
            | b"REFER"
            | b"PROJE"
            | b"MAPCO"
            | b"RIGID"
            | b"WELLK"
            | b"LINEA"
            | b"CURVE"
            | b"GRADI"
            | b"SEGME"
            | b"RELNE"
            | b"RELAG"
            | b"RELDE"
            | b"RELCO"
            | b"RELRE"
            | b"RELAS"
    )
}

fn tag(name: &[u8]) -> u8 {
    Kind::of(name) as u8
}

fn role(tag: u8) -> Role {
    match Kind::from_tag(tag) {
        Alignment | AlignmentHorizontal | AlignmentVertical | AlignmentCant | AlignmentSegment | Referent => {
            Role::Subject
        }
        // Only linear placements and the project's records are needed unasked. Keeping the others as they pass
        // saves reading the file again for the points that they refer to.
        Project
        | MapConversion
        | MapConversionScaled
        | RigidOperation
        | ProjectedCRS
        | WellKnownText
        | LinearPlacement
        | LinearAxisWithInclination
        | AlignmentHorizontalSegment
        | AlignmentVerticalSegment
        | AlignmentCantSegment
        | Alignment2DHorizontalSegment
        | CurveSegment
        | GradientCurve
        | SegmentedReferenceCurve => Role::Root,
        RelNests
        | RelAggregates
        | RelDefinesByProperties
        | RelContainedInSpatialStructure
        | RelReferencedInSpatialStructure
        | RelAssignsToGroup => Role::Relation,
        Other => Role::Opaque,
        _ => Role::Part,
    }
}

fn follow(tag: u8, attributes: &[u8], each: &mut dyn FnMut(Id, bool)) {
    let kind = Kind::from_tag(tag);
    let mut members = 0;
    references(attributes, &mut |attribute, id| match (kind, attribute) {
        // The chain of wholes is climbed to see whether it reaches the project.
        (RelAggregates, 4) => each(id, true),
        // A road states the design speed of its alignments.
        (RelContainedInSpatialStructure | RelReferencedInSpatialStructure, 5) => each(id, true),
        (RelAggregates, 5) if members >= NAMED_MEMBERS => {}
        (RelDefinesByProperties | RelContainedInSpatialStructure | RelReferencedInSpatialStructure, 4) => {}
        (RelAssignsToGroup, 4) | (Referent, 6) => {}
        _ => {
            members += 1;
            each(id, false);
        }
    });
}
