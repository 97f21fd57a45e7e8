//! Finds which face sets are terrain, and the products that own them.
//!
//! A product leads to its shape, that to its representations, and those to their items. An item may be a mapped one,
//! which repeats the items of another representation. A triangulated irregular network is terrain whoever owns it, so
//! these links are noted for every product as the file passes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::mapping::Mapping;
use super::{COORDINATES, reference};
use crate::ifc::attribute_index::OBJECT_PLACEMENT;
use crate::ifc::{ALIGNMENTS, Kind};
use crate::step::Attention::{Beginning, Full, Tap as Shown};
use crate::step::{Id, Interest, Passing, Role, Store, Tap, as_reference, leading_attributes, references};

pub const NETWORK: &[u8] = b"IFCTRIANGULATEDIRREGULARNETWORK";
const FACE_SET: &[u8] = b"IFCTRIANGULATEDFACESET";
const ELEMENT: &[u8] = b"IFCGEOGRAPHICELEMENT";
const ELEMENT_TYPE: &[u8] = b"IFCGEOGRAPHICELEMENTTYPE";

/// The project's units and its map conversion are kept as for the alignments. All else is kept only once it is sought.
pub const TERRAIN_RECORDS: Interest = Interest {
    prefixes: &[
        (b"PROJE", Full),
        (b"MAPCO", Full),
        (b"RIGID", Full),
        (b"WELLK", Full),
        (b"PRODU", Shown),
        (b"TRIAN", Beginning),
        (b"MAPPE", Shown),
        (b"REPRE", Shown),
    ],
    role,
    ..ALIGNMENTS
};

fn role(tag: u8) -> Role {
    use Kind::*;
    match Kind::from_tag(tag) {
        Project | MapConversion | MapConversionScaled | RigidOperation | ProjectedCRS | WellKnownText => Role::Root,
        Other | CartesianPointList3D | Alignment => Role::Opaque,
        _ => Role::Part,
    }
}

/// Whether every face set of such a product is terrain, or of the products of such a type. `attributes` are its first
/// ones, unparsed.
pub fn marks_terrain(name: &[u8], attributes: &[&[u8]]) -> bool {
    const REPRESENTATION: usize = 6;
    const PREDEFINED_TYPE: usize = 8;
    const PREDEFINED_TYPE_OF_TYPE: usize = 9;
    let is = |known: &[u8]| name.eq_ignore_ascii_case(known);
    let says_terrain = |index: usize| attributes.get(index).is_some_and(|word| word.eq_ignore_ascii_case(b".TERRAIN."));
    let has_shape = || attributes.get(REPRESENTATION).is_some_and(|shape| shape.starts_with(b"#"));
    (is(b"IFCSITE") || is(ELEMENT) && says_terrain(PREDEFINED_TYPE)) && has_shape()
        || is(ELEMENT_TYPE) && says_terrain(PREDEFINED_TYPE_OF_TYPE)
}

struct Product {
    id: Id,
    shape: Id,
}

/// One use of a face set.
#[derive(Clone, Copy)]
pub struct Occurrence {
    /// A network may have none.
    pub owner: Option<Id>,
    pub face_set: Id,
    pub mapping: Option<Mapping>,
}

#[derive(Default)]
pub struct Owners {
    products: Vec<Product>,
    /// The products and the types that are marked as terrain.
    marked: FxHashSet<Id>,
    /// The type of each product that has one.
    types: FxHashMap<Id, Id>,
    /// Each shape or representation, with one of its representations or items.
    links: Vec<[Id; 2]>,
    /// The two references of each mapped item and of each representation map.
    pairs: FxHashMap<Id, [Id; 2]>,
    networks: Vec<Id>,
    plain_face_sets: FxHashSet<Id>,
}

fn references_in(record: &Passing, index: usize) -> Vec<Id> {
    let mut found = Vec::new();
    references(record.attributes, &mut |attribute, id| found.extend((attribute == index).then_some(id)));
    found
}

impl Tap for Owners {
    fn take(&mut self, record: &Passing, _: &mut dyn FnMut(Id)) -> bool {
        let is = |name: &[u8]| record.name.eq_ignore_ascii_case(name);
        let first_in = |index: usize| references_in(record, index).first().copied();
        let links_from = |list: usize| references_in(record, list).into_iter().map(|id| [record.id, id]);
        if is(b"IFCPRODUCTDEFINITIONSHAPE") {
            self.links.extend(links_from(2));
        } else if is(b"IFCSHAPEREPRESENTATION") {
            self.links.extend(links_from(3));
        } else if is(b"IFCMAPPEDITEM") || is(b"IFCREPRESENTATIONMAP") {
            self.pairs.extend(first_in(0).zip(first_in(1)).map(|pair| (record.id, pair.into())));
        } else if is(b"IFCRELDEFINESBYTYPE") {
            let relating_type = first_in(5);
            self.types.extend(references_in(record, 4).into_iter().filter_map(|id| Some((id, relating_type?))));
        } else if is(NETWORK) {
            self.networks.push(record.id);
        } else if is(FACE_SET) {
            self.plain_face_sets.insert(record.id);
        } else {
            self.take_product(record);
        }
        false
    }
}

impl Owners {
    fn take_product(&mut self, record: &Passing) {
        let mut parts = [&[][..]; 10];
        let count = leading_attributes(record.attributes, &mut parts);
        let &[[b'\'', ..], _, _, _, _, _, shape, ..] = &parts[..count] else { return };
        self.products.extend(as_reference(shape).map(|shape| Product { id: record.id, shape }));
        self.marked.extend(marks_terrain(record.name, &parts[..count]).then_some(record.id));
    }

    /// Each use of a face set that is terrain.
    pub(super) fn occurrences(&self, store: &Store) -> Vec<Occurrence> {
        // A record that is too long for the tap is in the store instead.
        let stored = |name: &'static [u8]| {
            let ids = store.tags().map(|(id, _)| id);
            ids.filter(move |&id| store.get(id).is_some_and(|record| record.name.eq_ignore_ascii_case(name)))
        };
        let networks: FxHashSet<Id> = self.networks.iter().copied().chain(stored(NETWORK)).collect();
        let long_face_sets: FxHashSet<Id> = stored(FACE_SET).collect();
        let is_face_set = |id: &Id| self.plain_face_sets.contains(id) || long_face_sets.contains(id);
        let mut below: FxHashMap<Id, Vec<Id>> = FxHashMap::default();
        self.links.iter().for_each(|&[upper, lower]| below.entry(upper).or_default().push(lower));
        let under = |id: Id| below.get(&id).into_iter().flatten().copied();

        let mut found = Vec::new();
        for &Product { id, shape } in &self.products {
            let is_marked = [Some(&id), self.types.get(&id)].into_iter().flatten().any(|id| self.marked.contains(id));
            let is_terrain = |item: &Id| networks.contains(item) || is_marked && is_face_set(item);
            for item in under(shape).flat_map(under).collect::<FxHashSet<Id>>() {
                let (items, mapping) = match self.mapped(item) {
                    Some((representation, mapping)) => (under(representation).collect(), Some(mapping)),
                    None => (vec![item], None),
                };
                let terrain = items.into_iter().filter(is_terrain);
                found.extend(terrain.map(|face_set| Occurrence { owner: Some(id), face_set, mapping }));
            }
        }
        let owned: FxHashSet<Id> = found.iter().map(|occurrence| occurrence.face_set).collect();
        let mut unowned: Vec<Id> = networks.difference(&owned).copied().collect();
        unowned.sort_unstable();
        found.extend(unowned.into_iter().map(|face_set| Occurrence { owner: None, face_set, mapping: None }));
        found
    }

    /// The representation that an item repeats, if it is a mapped item.
    fn mapped(&self, item: Id) -> Option<(Id, Mapping)> {
        let [source, operator] = *self.pairs.get(&item)?;
        let [origin, representation] = *self.pairs.get(&source)?;
        Some((representation, Mapping { origin, operator }))
    }

    /// The records of the surfaces, as far as those in the store lead to them.
    pub(super) fn records_needed(&self, store: &Store) -> Vec<Id> {
        let mut needed = Vec::new();
        for Occurrence { owner, face_set, mapping } in self.occurrences(store) {
            let placement = owner.and_then(|owner| reference(store, owner, OBJECT_PLACEMENT));
            needed.extend(
                [owner, placement, Some(face_set), reference(store, face_set, COORDINATES)].into_iter().flatten(),
            );
            if let Some(Mapping { origin, operator }) = mapping {
                needed.extend([origin, operator]);
                references(store.get(operator).map_or(&[], |record| record.attributes), &mut |_, id| needed.push(id));
            }
        }
        needed
    }
}
