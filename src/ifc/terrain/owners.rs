//! Finds which face sets are terrain, and the products that own them.
//!
//! A product leads to its shape, that to its representations, and those to their items. A triangulated irregular network
//! is terrain whoever owns it, so these links are noted for every product as the file passes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{COORDINATES, reference};
use crate::ifc::attribute_index::OBJECT_PLACEMENT;
use crate::ifc::{ALIGNMENTS, Kind};
use crate::step::Attention::{Full, Tap as Shown};
use crate::step::{Id, Interest, Passing, Role, Store, Tap, as_reference, leading_attributes, references};

pub const NETWORK: &[u8] = b"IFCTRIANGULATEDIRREGULARNETWORK";
const FACE_SET: &[u8] = b"IFCTRIANGULATEDFACESET";

/// The project's units and its map conversion are kept as for the alignments. All else is kept only once it is sought.
pub const TERRAIN_RECORDS: Interest = Interest {
    prefixes: &[
        (b"PROJE", Full),
        (b"MAPCO", Full),
        (b"RIGID", Full),
        (b"WELLK", Full),
        (b"PRODU", Shown),
        (b"TRIAN", Shown),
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

/// Whether every face set of such a product is terrain. `attributes` are its first ones, unparsed.
pub fn is_terrain_product(name: &[u8], attributes: &[&[u8]]) -> bool {
    const REPRESENTATION: usize = 6;
    const PREDEFINED_TYPE: usize = 8;
    let is_terrain = || attributes.get(PREDEFINED_TYPE).is_some_and(|word| word.eq_ignore_ascii_case(b".TERRAIN."));
    let has_shape = || attributes.get(REPRESENTATION).is_some_and(|shape| shape.starts_with(b"#"));
    (name.eq_ignore_ascii_case(b"IFCSITE") || name.eq_ignore_ascii_case(b"IFCGEOGRAPHICELEMENT") && is_terrain())
        && has_shape()
}

struct Product {
    id: Id,
    shape: Id,
    is_terrain: bool,
}

#[derive(Default)]
pub struct Owners {
    products: Vec<Product>,
    /// Each shape or representation, with one of its representations or items.
    links: Vec<[Id; 2]>,
    networks: Vec<Id>,
    plain_face_sets: FxHashSet<Id>,
}

impl Tap for Owners {
    fn take(&mut self, record: &Passing, _: &mut dyn FnMut(Id)) -> bool {
        let is = |name: &[u8]| record.name.eq_ignore_ascii_case(name);
        let mut link_to = |list: usize| {
            references(record.attributes, &mut |attribute, id| {
                self.links.extend((attribute == list).then_some([record.id, id]))
            })
        };
        if is(b"IFCPRODUCTDEFINITIONSHAPE") {
            link_to(2);
        } else if is(b"IFCSHAPEREPRESENTATION") {
            link_to(3);
        } else if is(NETWORK) {
            self.networks.push(record.id);
        } else if is(FACE_SET) {
            self.plain_face_sets.insert(record.id);
        } else {
            let mut parts = [&[][..]; 9];
            let count = leading_attributes(record.attributes, &mut parts);
            if let &[[b'\'', ..], _, _, _, _, _, shape, ..] = &parts[..count]
                && let Some(shape) = as_reference(shape)
            {
                let is_terrain = is_terrain_product(record.name, &parts[..count]);
                self.products.push(Product { id: record.id, shape, is_terrain });
            }
        }
        false
    }
}

impl Owners {
    /// Each face set that is terrain, after the product that owns it. A network may have none.
    pub(super) fn face_sets(&self, store: &Store) -> Vec<(Option<Id>, Id)> {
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
        let mut owned = FxHashSet::default();
        for product in &self.products {
            let items = under(product.shape).flat_map(under);
            let terrain = items.filter(|item| networks.contains(item) || product.is_terrain && is_face_set(item));
            found.extend(terrain.filter(|&item| owned.insert(item)).map(|item| (Some(product.id), item)));
        }
        let mut unowned: Vec<Id> = networks.difference(&owned).copied().collect();
        unowned.sort_unstable();
        found.extend(unowned.into_iter().map(|network| (None, network)));
        found
    }

    /// The records of the surfaces, as far as those in the store lead to them.
    pub(super) fn records_needed(&self, store: &Store) -> Vec<Id> {
        let records = |(owner, face_set): (Option<Id>, Id)| {
            let placement = owner.and_then(|owner| reference(store, owner, OBJECT_PLACEMENT));
            [owner, placement, Some(face_set), reference(store, face_set, COORDINATES)]
        };
        self.face_sets(store).into_iter().flat_map(records).flatten().collect()
    }
}
