//! Collects the records anywhere in the file that rely on the alignments' geometry, so that a repair can be proved not
//! to harm them. They are noted while the file streams past, before any edit is made.
//!
//! A *curve of segments* is a plan, profile or cant curve. A *dependent* is a point, a swept shape or an offset or
//! trimmed curve that is defined along one, and can be evaluated. An *outside user* is any other record that refers to
//! an alignment's curves, segments or shapes, such as a style or another product's representation.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ifc::{File, Kind, type_name};
use crate::model::Id;
use crate::step::{Value, parse_attributes, references};

/// Offset curves may rest on each other. No real file nests them deeper.
const MOST_DERIVATIONS: usize = 16;

// The positions of attributes in an `IfcPointByDistanceExpression`.
const DISTANCE_ALONG: usize = 0;
const OFFSET_LATERAL: usize = 1;
const OFFSET_VERTICAL: usize = 2;
const OFFSET_LONGITUDINAL: usize = 3;

/// The position of an offset curve's Distance, or of its OffsetValues if the offset varies.
const CURVE_OFFSET: usize = 1;

/// A place along a curve, in the file's unit.
#[derive(Clone, Copy)]
pub enum Position {
    Length(f64),
    Parameter(f64),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    /// A point at an offset from the curve: forward, to the left and up.
    Point([f64; 3]),
    /// A solid or a surface whose cross-section follows the curve.
    Sweep,
    /// Another curve, which may have dependents of its own.
    DerivedCurve,
}

/// A record whose geometry follows from a curve.
pub struct Dependent {
    pub id: Id,
    /// The curve that it refers to. [`Dependents::finish`] replaces an offset or trimmed curve by the curve of segments
    /// beneath it.
    pub curve: Id,
    pub usage: Usage,
    /// A point has one position. A stretch has its start and its end, where it states them.
    pub positions: [Option<Position>; 2],
    /// The sum of the offsets of the derived curves that lead from `curve` to it, its own included, in the file's unit.
    /// None if there are no such curves.
    pub curve_offset: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It shows the target, as an item of a representation.
    Shows,
    /// It gives the target a layer, a style or a name.
    Decorates,
    /// Chainage does not know what it does with the target.
    Unknown,
}

/// A record outside the alignments that refers to one of their curves, segments or shapes.
pub struct OutsideUser {
    pub id: Id,
    pub type_name: String,
    pub role: Role,
}

#[derive(Default)]
pub struct Dependents {
    /// Sorted by `curve` after [`Dependents::finish`].
    geometric: Vec<Dependent>,
    /// By the id of the offset curve.
    offset_curves: FxHashMap<Id, Offsets>,
    /// By the record that they refer to.
    pub outside_users: FxHashMap<Id, Vec<OutsideUser>>,
}

/// How an offset curve states its distance from its basis.
struct Offsets {
    constant: f64,
    points: Vec<Id>,
}

/// Where an entity states the curve that it depends on, by the indices of its attributes.
struct CurveAttributes {
    usage: Usage,
    curve: usize,
    positions: [Option<usize>; 2],
}

fn curve_attributes(name: &[u8]) -> Option<CurveAttributes> {
    const POINT: Usage = Usage::Point([0.0; 3]);
    // A sweep has a Directrix, a StartParam and an EndParam. A trimmed curve has a BasisCurve, a Trim1 and a Trim2.
    match name {
        b"IFCPOINTBYDISTANCEEXPRESSION" => Some(CurveAttributes { usage: POINT, curve: 4, positions: [Some(0), None] }),
        b"IFCPOINTONCURVE" => Some(CurveAttributes { usage: POINT, curve: 0, positions: [Some(1), None] }),
        b"IFCFIXEDREFERENCESWEPTAREASOLID"
        | b"IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID"
        | b"IFCSURFACECURVESWEPTAREASOLID" => {
            Some(CurveAttributes { usage: Usage::Sweep, curve: 2, positions: [Some(3), Some(4)] })
        }
        b"IFCSWEPTDISKSOLID" | b"IFCSWEPTDISKSOLIDPOLYGONAL" => {
            Some(CurveAttributes { usage: Usage::Sweep, curve: 0, positions: [Some(3), Some(4)] })
        }
        b"IFCSECTIONEDSOLIDHORIZONTAL" | b"IFCSECTIONEDSURFACE" | b"IFCSECTIONEDSPINE" => {
            Some(CurveAttributes { usage: Usage::Sweep, curve: 0, positions: [None, None] })
        }
        b"IFCTRIMMEDCURVE" => {
            Some(CurveAttributes { usage: Usage::DerivedCurve, curve: 0, positions: [Some(1), Some(2)] })
        }
        b"IFCOFFSETCURVEBYDISTANCES" | b"IFCOFFSETCURVE2D" | b"IFCOFFSETCURVE3D" => {
            Some(CurveAttributes { usage: Usage::DerivedCurve, curve: 0, positions: [None, None] })
        }
        _ => None,
    }
}

/// A quick test on the first letters of a name. It is true for every entity that `curve_attributes` knows.
pub fn may_depend_on_curve(initials: [u8; 8]) -> bool {
    matches!(&initials[3..], b"POINT" | b"FIXED" | b"DIREC" | b"SURFA" | b"SWEPT" | b"SECTI" | b"TRIMM" | b"OFFSE")
}

fn role(name: &[u8]) -> Role {
    match name {
        b"IFCSHAPEREPRESENTATION" | b"IFCGEOMETRICCURVESET" | b"IFCGEOMETRICSET" => Role::Shows,
        b"IFCPRESENTATIONLAYERASSIGNMENT" | b"IFCPRESENTATIONLAYERWITHSTYLE" | b"IFCSTYLEDITEM" | b"IFCSHAPEASPECT" => {
            Role::Decorates
        }
        _ => Role::Unknown,
    }
}

/// A number without the name of its type is a parameter. A trim is a list, which may also hold a point.
fn position(value: &Value) -> Option<Position> {
    let stated = value.list().unwrap_or(std::slice::from_ref(value)).iter().find(|item| item.number().is_some())?;
    let is_length = stated.has_type("IfcLengthMeasure") || stated.has_type("IfcNonNegativeLengthMeasure");
    stated.number().map(if is_length { Position::Length } else { Position::Parameter })
}

fn is_curve_of_segments(file: &File, id: Id) -> bool {
    file.kind(id).and_then(Kind::curve_layer).is_some()
}

impl Dependents {
    /// Notes a record if it depends on a curve. `name` is in capitals. Returns false for any other record, and for one
    /// that cannot be read.
    pub fn note_geometry(&mut self, id: Id, name: &[u8], attributes: &[u8]) -> bool {
        let Some(CurveAttributes { mut usage, curve, positions }) = curve_attributes(name) else { return false };
        let Ok(values) = parse_attributes(attributes) else { return false };
        let Some(curve) = values.get(curve).and_then(Value::reference) else { return false };
        let number = |index: usize| values.get(index).and_then(Value::number).unwrap_or(0.0);
        let mut positions = positions.map(|index| position(values.get(index?)?));
        if name == b"IFCPOINTBYDISTANCEEXPRESSION" {
            usage = Usage::Point([OFFSET_LONGITUDINAL, OFFSET_LATERAL, OFFSET_VERTICAL].map(number));
            // Here a bare number is a length, as the drafts of IFC 4.3 had it.
            if let Value::Number(length) = values[DISTANCE_ALONG] {
                positions[0] = Some(Position::Length(length));
            }
        }
        if name.starts_with(b"IFCOFFSETCURVE") {
            let points =
                values.get(CURVE_OFFSET).and_then(Value::list).unwrap_or_default().iter().filter_map(Value::reference);
            self.offset_curves.insert(id, Offsets { constant: number(CURVE_OFFSET).abs(), points: points.collect() });
        }
        self.geometric.push(Dependent { id, curve, usage, positions, curve_offset: None });
        true
    }

    /// Notes what a record refers to among the records that a repair may change. `name` is in capitals.
    pub fn note_outside_user(&mut self, file: &File, id: Id, name: &[u8], attributes: &[u8]) {
        let role = role(name);
        let is_outside = file
            .kind(id)
            .is_none_or(|kind| matches!(kind, Kind::Other | Kind::Referent) || Kind::FACILITIES.contains(&kind));
        // Chainage cannot evaluate a segment whose parent curve is a whole alignment curve, so that counts as an
        // outside user too.
        let is_segment = matches!(file.kind(id), Some(Kind::CurveSegment | Kind::CompositeCurveSegment));
        references(attributes, &mut |_, target| {
            let may_change = matches!(
                file.kind(target),
                Some(Kind::CurveSegment | Kind::ShapeRepresentation | Kind::ProductDefinitionShape)
            );
            let is_curve = is_curve_of_segments(file, target);
            let is_decorated = role == Role::Decorates && file.kind(target).is_some_and(super::is_resource);
            let is_used_outside = is_outside && (may_change || is_curve || is_decorated);
            let is_cut_from_curve = is_segment && is_curve;
            if is_used_outside || is_cut_from_curve {
                self.outside_users.entry(target).or_default().push(OutsideUser {
                    id,
                    type_name: type_name(name),
                    role,
                });
            }
        });
    }

    /// Traces each dependent through derived curves to a curve of segments, and forgets those that reach none.
    pub fn finish(&mut self, file: &File) {
        let derivations = self.derivations();
        for dependent in &mut self.geometric {
            for _ in 0..MOST_DERIVATIONS {
                let Some(derivation) = derivations.get(&dependent.curve) else { break };
                dependent.curve = derivation.basis;
                dependent.curve_offset = Some(dependent.curve_offset.unwrap_or(0.0) + derivation.offset);
            }
            if let Some(derivation) = derivations.get(&dependent.id) {
                dependent.curve_offset = Some(dependent.curve_offset.unwrap_or(0.0) + derivation.offset);
            }
        }
        self.geometric.retain(|dependent| is_curve_of_segments(file, dependent.curve));
        self.geometric.sort_by_key(|dependent| dependent.curve);
        self.geometric.shrink_to_fit();
    }

    fn derivations(&self) -> FxHashMap<Id, Derivation> {
        let listed: FxHashSet<Id> = self.offset_curves.values().flat_map(|curve| &curve.points).copied().collect();
        let point_offset = |dependent: &Dependent| match dependent.usage {
            Usage::Point(offset) if listed.contains(&dependent.id) => {
                Some((dependent.id, glam::DVec3::from(offset).length()))
            }
            _ => None,
        };
        let point_offsets: FxHashMap<Id, f64> = self.geometric.iter().filter_map(point_offset).collect();
        let widest = |offsets: &Offsets| {
            offsets.points.iter().filter_map(|point| point_offsets.get(point)).copied().fold(offsets.constant, f64::max)
        };
        let curves = self.geometric.iter().filter(|dependent| dependent.usage == Usage::DerivedCurve);
        let derivation = |curve: &Dependent| {
            (curve.id, Derivation { basis: curve.curve, offset: self.offset_curves.get(&curve.id).map_or(0.0, widest) })
        };
        curves.map(derivation).collect()
    }

    /// All that rests on a curve of segments, directly or through offset and trimmed curves.
    pub fn of_curve(&self, curve: Id) -> &[Dependent] {
        let start = self.geometric.partition_point(|dependent| dependent.curve < curve);
        let end = self.geometric.partition_point(|dependent| dependent.curve <= curve);
        &self.geometric[start..end]
    }

    /// The first record outside the alignments that needs this one for more than a layer or a style.
    pub fn essential_user(&self, record: Id) -> Option<&OutsideUser> {
        self.outside_users.get(&record)?.iter().find(|user| user.role != Role::Decorates)
    }
}

/// A curve that is made from another.
struct Derivation {
    basis: Id,
    /// Its greatest distance from the basis.
    offset: f64,
}
