//! The representations and design parameters of alignments, layouts and segments, parsed once for all IFC rules.

use std::sync::OnceLock;

use super::{Entity, File, Kind, attribute};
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

/// For each kind, its products in the order of their ids. A list is parsed when it is first needed.
#[derive(Default)]
pub(super) struct ProductCache {
    alignments: OnceLock<Vec<Product>>,
    horizontals: OnceLock<Vec<Product>>,
    verticals: OnceLock<Vec<Product>>,
    cants: OnceLock<Vec<Product>>,
    segments: OnceLock<Vec<Product>>,
}

impl File {
    fn product(&self, id: Id) -> Option<&Product> {
        let kind = self.kind(id)?;
        let cache = match kind {
            Kind::Alignment => &self.products.alignments,
            Kind::AlignmentHorizontal => &self.products.horizontals,
            Kind::AlignmentVertical => &self.products.verticals,
            Kind::AlignmentCant => &self.products.cants,
            Kind::AlignmentSegment => &self.products.segments,
            _ => return None,
        };
        let ids = self.all(kind);
        let products = cache.get_or_init(|| ids.iter().map(|&id| self.read_product(id).unwrap_or_default()).collect());
        products.get(ids.binary_search(&id).ok()?)
    }

    fn read_product(&self, id: Id) -> Option<Product> {
        const REPRESENTATIONS: usize = 2;
        const DESIGN_PARAMETERS: usize = 7;
        let product = self.entity(id)?;
        let shape =
            self.linked(&product, attribute::REPRESENTATION).filter(|shape| shape.kind == Kind::ProductDefinitionShape);
        let listed = shape.map(|shape| shape.ids(REPRESENTATIONS)).unwrap_or_default();
        let representations = listed.into_iter().filter_map(|id| self.read_representation(id)).collect();
        let parameters = self.linked(&product, DESIGN_PARAMETERS).filter(|_| product.kind == Kind::AlignmentSegment);
        let design =
            parameters.map(|record| Design { id: record.id, kind: record.kind, predefined_type: record.last_word() });
        Some(Product { representations, design })
    }

    fn read_representation(&self, id: Id) -> Option<Representation> {
        const CONTEXT_OF_ITEMS: usize = 0;
        const REPRESENTATION_TYPE: usize = 2;
        const ITEMS: usize = 3;
        let record = self.entity(id).filter(|record| record.kind == Kind::ShapeRepresentation)?;
        Some(Representation {
            id,
            identifier: record.text(attribute::REPRESENTATION_IDENTIFIER),
            label: record.text(REPRESENTATION_TYPE),
            items: record.ids(ITEMS),
            context: record.id_at(CONTEXT_OF_ITEMS),
        })
    }

    fn linked(&self, entity: &Entity, index: usize) -> Option<Entity<'_>> {
        self.entity(entity.id_at(index)?)
    }

    pub fn representations(&self, product: Id) -> &[Representation] {
        self.product(product).map_or(&[], |product| &product.representations)
    }

    pub fn design(&self, segment: Id) -> Option<&Design> {
        self.product(segment)?.design.as_ref()
    }

    /// The Precision of a representation's context, in the file's length unit.
    pub fn precision(&self, representation: &Representation) -> f64 {
        const PRECISION: usize = 3;
        const PARENT_CONTEXT: usize = 6;
        let is_sub = |&id: &Id| self.is(id, Kind::GeometricRepresentationSubContext);
        let context = representation
            .context
            .filter(is_sub)
            .map_or(representation.context, |sub| self.reference(sub, PARENT_CONTEXT));
        let stated = context.and_then(|id| self.entity(id)?.get(PRECISION).number());
        stated.filter(|precision| *precision > 0.0 && precision.is_finite()).unwrap_or(DEFAULT_PRECISION)
    }
}
