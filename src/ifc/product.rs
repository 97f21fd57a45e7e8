//! What the official rules ask of alignments, layouts and segments, parsed once for all of them.

use super::{Entity, File, Kind};
use crate::model::Id;

/// The precision that the schema gives a context that states none.
const DEFAULT_PRECISION: f64 = 1e-5;

pub struct Representation {
    pub id: Id,
    pub identifier: Option<String>,
    /// Its RepresentationType.
    pub label: Option<String>,
    pub items: Vec<Id>,
    context: Option<Id>,
}

impl Representation {
    pub fn is_named(&self, identifier: &str) -> bool {
        self.identifier.as_deref().is_some_and(|stated| stated.eq_ignore_ascii_case(identifier))
    }

    /// Whether its identifier is one that IFC defines for something else than an axis or a footprint.
    pub fn has_other_purpose(&self) -> bool {
        const OTHER_PURPOSES: [&str; 10] = [
            "Annotation",
            "Body",
            "Body-FallBack",
            "Box",
            "Clearance",
            "CoG",
            "Lighting",
            "Profile",
            "Reference",
            "Surface",
        ];
        OTHER_PURPOSES.iter().any(|purpose| self.is_named(purpose))
    }
}

/// The design parameters of an `IfcAlignmentSegment`.
pub struct Design {
    pub id: Id,
    pub kind: Kind,
    pub predefined_type: String,
}

impl Design {
    /// How many curve segments stand for it.
    pub fn curve_count(&self) -> usize {
        if self.predefined_type == "HELMERTCURVE" { 2 } else { 1 }
    }
}

#[derive(Default)]
pub(super) struct Product {
    representations: Vec<Representation>,
    design: Option<Design>,
}

impl File {
    fn product(&self, id: Id) -> Option<&Product> {
        let kind = self.kind(id)?;
        let products = self.products.get(kind as usize)?;
        let products = products
            .get_or_init(|| self.all(kind).iter().map(|&id| self.read_product(id).unwrap_or_default()).collect());
        products.get(self.all(kind).binary_search(&id).ok()?)
    }

    fn read_product(&self, id: Id) -> Option<Product> {
        let product = self.entity(id)?;
        let mut representations = Vec::new();
        if let Some(shape) = self.linked(&product, 6).filter(|shape| shape.kind == Kind::ProductDefinitionShape) {
            for id in shape.ids(2) {
                let Some(own) = self.entity(id).filter(|own| own.kind == Kind::ShapeRepresentation) else { continue };
                let (identifier, label, items, context) = (own.text(1), own.text(2), own.ids(3), own.id_at(0));
                representations.push(Representation { id, identifier, label, items, context });
            }
        }
        let design = self.linked(&product, 7).filter(|_| product.kind == Kind::AlignmentSegment);
        let design = design.map(|own| Design { id: own.id, kind: own.kind, predefined_type: own.last_word() });
        Some(Product { representations, design })
    }

    fn linked(&self, entity: &Entity, index: usize) -> Option<Entity<'_>> {
        self.entity(entity.id_at(index)?)
    }

    pub fn representations(&self, product: Id) -> &[Representation] {
        self.product(product).map_or(&[], |own| &own.representations)
    }

    pub fn design(&self, segment: Id) -> Option<&Design> {
        self.product(segment)?.design.as_ref()
    }

    /// In the file's length unit.
    pub fn precision(&self, representation: &Representation) -> f64 {
        let is_sub = |&id: &Id| self.is(id, Kind::GeometricRepresentationSubContext);
        let context =
            representation.context.filter(is_sub).map_or(representation.context, |sub| self.reference(sub, 6));
        let stated = context.and_then(|id| self.entity(id)?.get(3).number());
        stated.filter(|precision| *precision > 0.0 && precision.is_finite()).unwrap_or(DEFAULT_PRECISION)
    }
}
