//! Takes what stands along the line as the file passes. A track model has millions of sleepers, four records each.
//!
//! The first linear placements are kept as records, and so is any that is more than a distance and offsets. The rest
//! become a few numbers.

use glam::DVec3;
use rustc_hash::FxHashMap;

use crate::model::Object;
use crate::step::{Id, Passing, Tap, as_number, as_reference, leading_attributes};

/// So many linear placements are kept as records in any case.
const KEPT_WHOLE: usize = 1000;
/// A placement's point and axes are looked for among so many of the latest.
const RECENT: usize = 16;
const PAGE: usize = 1 << 20;
/// Bytes of a product's record.
const LONGEST: usize = 600;
/// Bytes of the products whose placement is not known yet. In a building that is all of them.
const MOST_PENDING: usize = 48_000_000;

/// What placements that follow each other mostly have in common, in the file's unit.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Footing {
    pub curve: Id,
    pub relative_to: Option<Id>,
    /// Forward, to the left and up.
    pub offset: DVec3,
}

#[derive(Clone, Copy)]
pub struct Placed {
    pub id: Id,
    pub distance: f64,
    /// An index into the footings.
    pub footing: u32,
}

/// A product, before its placement is known.
pub struct Pending {
    pub object: Object,
    pub placement: Id,
    pub kind: u32,
}

/// Records, each ended by a line feed. Pages spare the copy that a growing buffer would need.
#[derive(Default)]
pub struct Pages(Vec<Vec<u8>>);

impl Pages {
    const NONE: u32 = u32::MAX;

    fn add(&mut self, text: &[u8]) -> u32 {
        let text = &text[..text.len().min(LONGEST)];
        if self.0.last().is_none_or(|own| own.len() + text.len() >= PAGE) {
            self.0.push(Vec::with_capacity(if self.0.is_empty() { 0 } else { PAGE }));
        }
        let rank = self.0.len() - 1;
        let handle = u32::try_from(rank * PAGE + self.0[rank].len()).unwrap_or(Self::NONE);
        self.0[rank].extend_from_slice(text);
        self.0[rank].push(b'\n');
        handle
    }

    pub fn get(&self, handle: u32) -> &[u8] {
        let rest =
            self.0.get(handle as usize / PAGE).and_then(|own| own.get(handle as usize % PAGE..)).unwrap_or_default();
        &rest[..memchr::memchr(b'\n', rest).unwrap_or(0)]
    }
}

#[derive(Default)]
pub struct Products {
    /// Mending needs the text of every placement.
    pub keeps_all: bool,
    seen: usize,
    /// Points and axes, by their ids.
    recent: [Option<(Id, f64, Footing)>; RECENT],
    next: usize,
    pub footings: Vec<Footing>,
    /// Those that are not kept as records. None has a Cartesian position.
    pub placed: Vec<Placed>,
    /// For each curve: how many of those rest on it, and the first.
    pub counts: FxHashMap<Id, (usize, Id)>,
    /// By kind and curve, with distances in the file's unit.
    pub objects: FxHashMap<(u32, Id), Vec<Object>>,
    pub pending: Vec<Pending>,
    pending_bytes: usize,
    /// The entity's name, and its predefined type.
    pub kinds: Vec<(Vec<u8>, Vec<u8>)>,
    pub pages: Pages,
}

fn is(name: &[u8], known: &str) -> bool {
    name.len() == known.len() && (name == known.as_bytes() || name.eq_ignore_ascii_case(known.as_bytes()))
}

impl Products {
    fn remember(&mut self, own: (Id, f64, Footing)) {
        self.next = (self.next + 1) % RECENT;
        self.recent[self.next] = Some(own);
    }

    fn recall(&self, part: &[u8]) -> Option<(Id, f64, Footing)> {
        let id = as_reference(part)?;
        (0..RECENT).find_map(|age| self.recent[(self.next + RECENT - age) % RECENT].filter(|own| own.0 == id))
    }

    fn point(&mut self, id: Id, parts: &[&[u8]]) -> Option<()> {
        let &[distance, lateral, vertical, ahead, curve] = parts else { return None };
        // A parameter's meaning depends on its curve.
        distance.get(3).is_none_or(|own| !own.eq_ignore_ascii_case(&b'P')).then_some(())?;
        let number =
            |part: &[u8]| if part == b"$" { Some(0.0) } else { as_number(part).filter(|own| own.abs() < 1e13) };
        let offset = DVec3::new(number(ahead)?, number(lateral)?, number(vertical)?);
        let distance = as_number(distance).filter(|own| own.abs() < 1e13)?;
        self.remember((id, distance, Footing { curve: as_reference(curve)?, relative_to: None, offset }));
        Some(())
    }

    fn placement(&mut self, id: Id, parts: &[&[u8]], seek: &mut dyn FnMut(Id)) -> Option<()> {
        let &[outer, axes, b"$"] = parts else { return None };
        let (_, distance, footing) = self.recall(axes)?;
        let footing = Footing { relative_to: as_reference(outer), ..footing };
        let known = self.footings.iter().rev().take(4).position(|own| *own == footing);
        if known.is_none() {
            footing.relative_to.into_iter().chain([footing.curve]).for_each(seek);
            self.footings.push(footing);
        }
        self.counts.entry(footing.curve).or_insert((0, id)).0 += 1;
        self.placed.push(Placed { id, distance, footing: (self.footings.len() - 1 - known.unwrap_or(0)) as u32 });
        Some(())
    }

    fn kind(&mut self, name: &[u8], last: &[u8]) -> u32 {
        let predefined = last.strip_prefix(b".").and_then(|own| own.strip_suffix(b".")).unwrap_or_default();
        // No schema has more, and a file that does must not take quadratic time.
        let is_full = self.kinds.len() >= 2000;
        let known = self.kinds.iter().rposition(|own| is_full || own.0 == name && own.1 == predefined);
        known.unwrap_or_else(|| {
            self.kinds.push((name.to_vec(), predefined.to_vec()));
            self.kinds.len() - 1
        }) as u32
    }

    fn product(&mut self, record: &Passing, parts: &[&[u8]]) -> Option<()> {
        let &[[b'\'', ..], _, _, _, _, placement, _, ..] = parts else { return None };
        let placement = as_reference(placement)?;
        let kind = self.kind(record.name, parts[parts.len() - 1]);
        let placed = self.placed.iter().rev().take(4).find(|own| own.id == placement).copied();
        self.pending_bytes += if placed.is_none() { record.text.len().min(LONGEST) } else { 0 };
        let text = if placed.is_some() || self.pending_bytes < MOST_PENDING {
            self.pages.add(record.text)
        } else {
            Pages::NONE
        };
        let object = Object { id: record.id, line: record.line, text, ..Object::default() };
        match placed {
            Some(own) => self.add(kind, object, own),
            None => self.pending.push(Pending { object, placement, kind }),
        }
        Some(())
    }

    pub fn add(&mut self, kind: u32, object: Object, Placed { distance, footing, .. }: Placed) {
        let curve = self.footings[footing as usize].curve;
        self.objects.entry((kind, curve)).or_default().push(Object { distance, stand: footing, ..object });
    }
}

impl Tap for Products {
    fn take(&mut self, record: &Passing, seek: &mut dyn FnMut(Id)) -> bool {
        let (name, mut parts) = (record.name, [&[][..]; 16]);
        let mut read = |most: usize| leading_attributes(record.attributes, &mut parts[..most]);
        if is(name, "IFCPOINTBYDISTANCEEXPRESSION") {
            let count = read(6);
            self.point(record.id, &parts[..count]);
        } else if is(name, "IFCAXIS2PLACEMENTLINEAR") {
            read(1);
            self.recall(parts[0]).into_iter().for_each(|own| self.remember((record.id, own.1, own.2)));
        } else if is(name, "IFCLINEARPLACEMENT") {
            self.seen += 1;
            let (count, may_go) = (read(4), self.seen > KEPT_WHOLE && !self.keeps_all && !record.is_sought);
            return may_go && self.placement(record.id, &parts[..count], seek).is_some();
        } else if !name.get(3..8).is_some_and(|own| {
            ["ALIGN", "PROPE", "SHAPE", "PROJE"].iter().any(|known| is(own, known)) || is(&own[..3], "REL")
        }) {
            let count = read(16);
            self.product(record, &parts[..count]);
        }
        false
    }
}
