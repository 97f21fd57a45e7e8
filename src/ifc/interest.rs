//! Tells the STEP reader which few records of a corridor model the alignments need.

use super::Kind::{self, *};
use crate::step::Attention::{self, Beginning, Full, Tap};
use crate::step::{Id, Interest, Role, references};

/// Of an aggregation's members, alignments are kept anyway. A few of the others are, so that a finding can name them.
const NAMED_MEMBERS: usize = 32;

pub const ALIGNMENTS: Interest = Interest { prefixes: PREFIXES, tag, role, follow };

/// The five letters after `IFC` of the records that the reader looks at as they pass. `Tap` and `Beginning` only
/// show them to `Products`.
const PREFIXES: &[(&[u8; 5], Attention)] = &[
    (b"ALIGN", Full),
    (b"REFER", Full),
    (b"PROJE", Full),
    (b"MAPCO", Full),
    (b"RIGID", Full),
    (b"WELLK", Full),
    (b"GEOGR", Full),
    (b"GEOME", Full),
    (b"FACIL", Full),
    (b"ROAD(", Full),
    (b"ROAD ", Full),
    (b"RAILW", Full),
    (b"BRIDG", Full),
    (b"BUILD", Full),
    (b"MARIN", Full),
    (b"LINEA", Full),
    (b"CURVE", Full),
    (b"GRADI", Full),
    (b"SEGME", Full),
    (b"RELNE", Full),
    (b"RELAG", Full),
    (b"RELDE", Full),
    (b"RELCO", Full),
    (b"RELRE", Full),
    (b"RELAS", Full),
    (b"TRIAN", Beginning),
    (b"POINT", Tap),
    (b"AXIS2", Tap),
];

fn tag(name: &[u8]) -> u8 {
    Kind::of(name).tag()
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
        | GeographicCRS
        | WellKnownText
        | GeometricRepresentationContext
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
        kind if Kind::FACILITIES.contains(&kind) => Role::Root,
        Other => Role::Opaque,
        _ => Role::Part,
    }
}

/// How much the reader keeps of a record that another refers to.
#[derive(PartialEq)]
enum Keep {
    Nothing,
    Record,
    RecordAndRelationships,
}

/// Calls `each` for the references of a record that are worth keeping. Its flag makes the target a subject, whose
/// relationships are kept as well. The numbers are indices of attributes.
fn follow(tag: u8, attributes: &[u8], each: &mut dyn FnMut(Id, bool)) {
    let kind = Kind::from_tag(tag);
    let mut members = 0;
    let mut what_to_keep = |attribute: usize| match (kind, attribute) {
        // The aggregating objects are followed upwards, to check that they reach the project.
        (RelAggregates, 4) => Keep::RecordAndRelationships,
        // A road states the design speed of its alignments.
        (RelContainedInSpatialStructure | RelReferencedInSpatialStructure, 5) => Keep::RecordAndRelationships,
        // RelatedObjects.
        (RelAggregates, 5) if members >= NAMED_MEMBERS => Keep::Nothing,
        // These lists of related objects may name every element of the model.
        (RelDefinesByProperties | RelContainedInSpatialStructure | RelReferencedInSpatialStructure, 4) => Keep::Nothing,
        (RelAssignsToGroup, 4) => Keep::Nothing,
        // It matters only that there is a facility.
        _ if Kind::FACILITIES.contains(&kind) => Keep::Nothing,
        // A referent's Representation is not drawn.
        (Referent, 6) => Keep::Nothing,
        _ => {
            members += 1;
            Keep::Record
        }
    };
    references(attributes, &mut |attribute, id| {
        let keep = what_to_keep(attribute);
        if keep != Keep::Nothing {
            each(id, keep == Keep::RecordAndRelationships);
        }
    });
}
