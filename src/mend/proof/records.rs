//! Proves that a repair has broken no record, which is the first test of the repaired file (the *copy*) against the
//! original (the *source*). No record may refer to one that the repair has lost, and each new or changed record must
//! parse and have its schema's number of attributes. Each defect is an *objection* to the repair. Records that loading
//! skipped, or stored only in part (*abridged*), are not tested.

use super::{Objection, Proof};
use crate::ifc::Kind;
use crate::model::Id;
use crate::step::{parse_attributes, references};

/// The number of attributes in IFC4X3_ADD2, for the entities that a repair writes.
fn attribute_count(kind: Kind) -> Option<usize> {
    use Kind::*;
    Some(match kind {
        CartesianPoint | Direction => 1,
        CompositeCurve | Line | Circle | Clothoid | Vector | Axis2Placement2D | LocalPlacement | MeasureWithUnit => 2,
        CosineSpiral | Axis2Placement3D | LinearPlacement | ProductDefinitionShape => 3,
        GradientCurve | SegmentedReferenceCurve | PolynomialCurve | SecondOrderPolynomialSpiral | SineSpiral => 4,
        ShapeRepresentation | PropertySingleValue | SIUnit => 4,
        CurveSegment | ThirdOrderPolynomialSpiral | PointByDistanceExpression | PropertySet => 5,
        GeometricRepresentationContext | RelNests | RelAggregates => 6,
        RelContainedInSpatialStructure | RelReferencedInSpatialStructure => 6,
        AlignmentHorizontal | AlignmentVertical | ProjectedCRS => 7,
        Alignment | AlignmentCant | AlignmentSegment | MapConversion => 8,
        AlignmentHorizontalSegment | AlignmentVerticalSegment | AlignmentCantSegment => 9,
        SeventhOrderPolynomialSpiral | Project => 9,
        MapConversionScaled => 11,
        _ => return None,
    })
}

/// In IFC4X3 without addendum, a map conversion has a scale for each axis.
fn expected_in_ifc4x3(tag: u8, count: usize) -> bool {
    Kind::from_tag(tag) == Kind::MapConversion && count == 10
}

impl Proof<'_> {
    pub(super) fn broken_records(&self) -> Vec<Objection> {
        let ids = self.copy.evidence.file.store.tags().map(|(id, _)| id);
        let defects = ids.filter_map(|id| Some((id, self.defect_of(id)?)));
        defects.map(|(id, defect)| Objection::to_record(id, format!("the record #{id} would {defect}"))).collect()
    }

    /// What is wrong with a record of the copy, as the rest of a sentence after "would".
    fn defect_of(&self, id: Id) -> Option<String> {
        let source = &self.source.evidence.file.store;
        let copy = &self.copy.evidence.file.store;
        let record = copy.get(id).filter(|record| !record.abridged)?;
        let mut lost = None;
        references(record.attributes, &mut |_, target| {
            if copy.lacks(target) && !source.lacks(target) {
                lost = Some(target);
            }
        });
        if let Some(lost) = lost {
            return Some(format!("refer to #{lost}, which is missing from the copy"));
        }
        if self.is_unchanged(id) {
            return None;
        }
        let Ok(values) = parse_attributes(record.attributes) else { return Some("be unreadable".to_owned()) };
        let expected = attribute_count(Kind::from_tag(record.tag))?;
        let is_conversion_of_ifc4x3 =
            self.copy.network.schema == "IFC4X3" && expected_in_ifc4x3(record.tag, values.len());
        // A record of an earlier schema, or one that was wrong already, keeps its number.
        let original = source.get(id).filter(|original| original.tag == record.tag);
        let had_as_many = || {
            original.is_some_and(|original| {
                parse_attributes(original.attributes).is_ok_and(|before| before.len() == values.len())
            })
        };
        (values.len() != expected && !is_conversion_of_ifc4x3 && !had_as_many())
            .then(|| format!("have {} attributes instead of {expected}", values.len()))
    }
}
