//! Collects the products that are placed along a curve, while the file is streamed.
//!
//! A track model has millions of sleepers of four records each, which are too many to keep. The first linear
//! placements are kept as records, and so is any that is more than a distance and offsets. The others are reduced to a
//! `CompactPlacement`.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::pages::{MAX_RECORD_BYTES, Pages};
use super::terrain;
use crate::model::Object;
use crate::step::{Id, Passing, Tap, as_number, as_reference, leading_attributes};

/// So many linear placements are kept as records in any case.
const KEPT_WHOLE: usize = 1000;
/// A placement's point and axes are looked for among so many of the latest.
const RECENT_POINTS: usize = 16;
/// A product's placement, and a curve offset to share, are looked for among so many of the latest.
const LOOK_BACK: usize = 4;
/// The limit for the text of products whose placement is not known yet. In a building that is all of them.
const MAX_PENDING_BYTES: usize = 48_000_000;
/// No schema has more product types, and a file that does must not take quadratic time.
const MAX_TYPES: usize = 2000;

/// A linear placement without its distance, in the file's unit. Consecutive placements mostly share one.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct CurveOffset {
    pub curve: Id,
    /// The placement's PlacementRelTo.
    pub relative_to: Option<Id>,
    /// Forward, to the left and up.
    pub offset: DVec3,
}

/// A linear placement that is not kept as a record. It has no Cartesian position.
#[derive(Clone, Copy)]
pub struct CompactPlacement {
    pub id: Id,
    pub distance: f64,
    /// An index into `Products::curve_offsets`.
    pub curve_offset: u32,
}

/// A point by distance, or the linear axes that stand on one. A placement that follows may refer to it.
#[derive(Clone, Copy)]
struct RecentPoint {
    id: Id,
    distance: f64,
    curve_offset: CurveOffset,
}

/// A product whose placement is not known yet.
pub struct PendingProduct {
    pub object: Object,
    pub placement: Id,
    /// An index into `Products::types`.
    pub type_index: u32,
}

/// The compact placements on one curve.
#[derive(Clone, Copy)]
pub struct PlacementCount {
    pub count: usize,
    pub first: Id,
}

/// As the file spells it.
pub struct ProductType {
    pub entity: Vec<u8>,
    pub predefined: Vec<u8>,
}

#[derive(Default)]
pub struct Products {
    /// Keeps every placement as a record, because repairs need their text.
    pub keeps_all: bool,
    /// A record has passed that may be a terrain.
    pub has_seen_terrain: bool,
    placements_seen: usize,
    /// A ring buffer, whose latest entry is at the index `newest`.
    recent: [Option<RecentPoint>; RECENT_POINTS],
    newest: usize,
    pub curve_offsets: Vec<CurveOffset>,
    pub placements: Vec<CompactPlacement>,
    /// By the id of the curve.
    pub counts: FxHashMap<Id, PlacementCount>,
    /// By the index of the type and the id of the curve, with distances in the file's unit.
    pub objects: FxHashMap<(u32, Id), Vec<Object>>,
    pub pending: Vec<PendingProduct>,
    pending_bytes: usize,
    pub types: Vec<ProductType>,
    pub pages: Pages,
}

/// Ignores case, but tries the quicker exact comparison first.
fn is_named(name: &[u8], known: &str) -> bool {
    name.len() == known.len() && (name == known.as_bytes() || name.eq_ignore_ascii_case(known.as_bytes()))
}

/// Rules out frequent records by the five letters after `IFC`: alignments, properties, shapes, the project and
/// relationships.
fn may_be_product(name: &[u8]) -> bool {
    !name.get(3..8).is_some_and(|start| {
        ["ALIGN", "PROPE", "SHAPE", "PROJE"].iter().any(|known| is_named(start, known)) || is_named(&start[..3], "REL")
    })
}

impl Products {
    fn remember(&mut self, point: RecentPoint) {
        self.newest = (self.newest + 1) % RECENT_POINTS;
        self.recent[self.newest] = Some(point);
    }

    fn recall(&self, reference: &[u8]) -> Option<RecentPoint> {
        let id = as_reference(reference)?;
        let mut newest_first = (0..RECENT_POINTS).map(|age| (self.newest + RECENT_POINTS - age) % RECENT_POINTS);
        newest_first.find_map(|index| self.recent[index].filter(|point| point.id == id))
    }

    /// Reads an `IfcPointByDistanceExpression`. None if it is more than plain lengths.
    fn read_point(id: Id, attributes: &[&[u8]]) -> Option<RecentPoint> {
        let &[distance, lateral, vertical, ahead, curve] = attributes else { return None };
        // The fourth letter tells an `IFCPARAMETERVALUE`, whose meaning depends on its curve.
        if distance.get(3).is_some_and(|letter| letter.eq_ignore_ascii_case(&b'P')) {
            return None;
        }
        let length = |text: &[u8]| as_number(text).filter(|number| number.abs() < 1e13);
        let or_zero = |text: &[u8]| if text == b"$" { Some(0.0) } else { length(text) };
        let offset = DVec3::new(or_zero(ahead)?, or_zero(lateral)?, or_zero(vertical)?);
        let curve_offset = CurveOffset { curve: as_reference(curve)?, relative_to: None, offset };
        Some(RecentPoint { id, distance: length(distance)?, curve_offset })
    }

    /// Reduces an `IfcLinearPlacement` to a compact one. None if it must be kept as a record.
    /// `seek` asks the reader to keep a record that the placement needs.
    fn compact(&mut self, id: Id, attributes: &[&[u8]], seek: &mut dyn FnMut(Id)) -> Option<()> {
        let &[relative_to, axes, b"$"] = attributes else { return None };
        let point = self.recall(axes)?;
        let curve_offset = CurveOffset { relative_to: as_reference(relative_to), ..point.curve_offset };
        let age = self.curve_offsets.iter().rev().take(LOOK_BACK).position(|known| *known == curve_offset);
        if age.is_none() {
            curve_offset.relative_to.into_iter().chain([curve_offset.curve]).for_each(seek);
            self.curve_offsets.push(curve_offset);
        }
        self.counts.entry(curve_offset.curve).or_insert(PlacementCount { count: 0, first: id }).count += 1;
        let index = self.curve_offsets.len() - 1 - age.unwrap_or(0);
        self.placements.push(CompactPlacement { id, distance: point.distance, curve_offset: index as u32 });
        Some(())
    }

    fn type_index(&mut self, entity: &[u8], last_attribute: &[u8]) -> u32 {
        let predefined = last_attribute.strip_prefix(b".").and_then(|rest| rest.strip_suffix(b".")).unwrap_or_default();
        let is_full = self.types.len() >= MAX_TYPES;
        let known =
            self.types.iter().rposition(|known| is_full || known.entity == entity && known.predefined == predefined);
        known.unwrap_or_else(|| {
            self.types.push(ProductType { entity: entity.to_vec(), predefined: predefined.to_vec() });
            self.types.len() - 1
        }) as u32
    }

    /// Takes any record that looks like a product: a quoted GlobalId first, and a reference as its ObjectPlacement.
    fn take_product(&mut self, record: &Passing, attributes: &[&[u8]]) {
        let &[[b'\'', ..], _, _, _, _, placement, _, ..] = attributes else { return };
        let Some(placement) = as_reference(placement) else { return };
        let type_index = self.type_index(record.name, attributes[attributes.len() - 1]);
        let compact = self.placements.iter().rev().take(LOOK_BACK).find(|known| known.id == placement).copied();
        if compact.is_none() {
            self.pending_bytes += record.text.len().min(MAX_RECORD_BYTES);
        }
        let keeps_text = compact.is_some() || self.pending_bytes < MAX_PENDING_BYTES;
        let text = if keeps_text { self.pages.add(record.text) } else { Pages::NO_TEXT };
        let object = Object { id: record.id, line: record.line, text, ..Object::default() };
        match compact {
            Some(compact) => self.add(type_index, object, compact),
            None => self.pending.push(PendingProduct { object, placement, type_index }),
        }
    }

    pub fn add(&mut self, type_index: u32, object: Object, placement: CompactPlacement) {
        let curve = self.curve_offsets[placement.curve_offset as usize].curve;
        let object = Object { distance: placement.distance, stand: placement.curve_offset, ..object };
        self.objects.entry((type_index, curve)).or_default().push(object);
    }
}

impl Tap for Products {
    /// Returns true for a placement that was made compact, so that the reader need not keep its record.
    fn take(&mut self, record: &Passing, seek: &mut dyn FnMut(Id)) -> bool {
        let mut attributes = [&[][..]; 16];
        // Asking for one attribute more than a record should have shows whether it has too many.
        let mut read = |most: usize| leading_attributes(record.attributes, &mut attributes[..most]);
        if is_named(record.name, "IFCPOINTBYDISTANCEEXPRESSION") {
            let count = read(6);
            if let Some(point) = Self::read_point(record.id, &attributes[..count]) {
                self.remember(point);
            }
        } else if is_named(record.name, "IFCAXIS2PLACEMENTLINEAR") {
            read(1);
            if let Some(location) = self.recall(attributes[0]) {
                self.remember(RecentPoint { id: record.id, ..location });
            }
        } else if is_named(record.name, "IFCLINEARPLACEMENT") {
            self.placements_seen += 1;
            let count = read(4);
            let may_drop = self.placements_seen > KEPT_WHOLE && !self.keeps_all && !record.is_sought;
            return may_drop && self.compact(record.id, &attributes[..count], seek).is_some();
        } else if record.name.get(3..8).is_some_and(|start| is_named(start, "TRIAN")) {
            self.has_seen_terrain |= record.name.eq_ignore_ascii_case(terrain::NETWORK);
        } else if may_be_product(record.name) {
            let count = read(16);
            self.has_seen_terrain |= terrain::marks_terrain(record.name, &attributes[..count]);
            self.take_product(record, &attributes[..count]);
        }
        false
    }
}
