//! Puts the products that have a linear placement on their alignments.

use std::sync::Arc;

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::Kind;
use super::products::{Footing, Pages, Pending, Products};
use super::resolver::Resolver;
use crate::format::capitalised;
use crate::model::{Alignment, Curves, Group, Id, Object, Objects, Source, Stand, Texts};
use crate::sort::SortByNumber;
use crate::step::{CodePage, decode_bytes, leading_attributes, unescape_string};

/// Metres. What rests on a curve of its own belongs to an alignment that is this near.
const NEAR: f64 = 100.0;

struct Records(Arc<Pages>, Option<CodePage>);

impl Records {
    fn decode(&self, bytes: &[u8]) -> String {
        self.1
            .as_ref()
            .filter(|_| str::from_utf8(bytes).is_err())
            .map_or_else(|| decode_bytes(bytes), |own| own.decode(bytes))
    }
}

impl Texts for Records {
    fn name(&self, handle: u32) -> String {
        let (text, mut parts) = (self.0.get(handle), [&[][..]; 3]);
        leading_attributes(&text[memchr::memchr(b'(', text).unwrap_or(0)..], &mut parts);
        let name = parts[2].strip_prefix(b"'").and_then(|own| own.strip_suffix(b"'")).unwrap_or_default();
        if name.contains(&b'\\') || name.contains(&b'\'') {
            unescape_string(&self.decode(name))
        } else {
            self.decode(name)
        }
    }

    fn record(&self, handle: u32) -> String {
        self.decode(self.0.get(handle))
    }

    fn decoded_as(&self, label: &str) -> Arc<dyn Texts> {
        Arc::new(Self(self.0.clone(), CodePage::named(label)))
    }
}

/// "IFCTRACKELEMENT" with its predefined type, and what to call it.
fn kind_names((entity, predefined): &(Vec<u8>, Vec<u8>)) -> (String, String) {
    const WORDS: [&str; 6] = ["element", "proxy", "part", "segment", "fastener", "appliance"];
    let (entity, predefined) =
        (decode_bytes(entity).to_ascii_uppercase(), decode_bytes(predefined).to_ascii_lowercase());
    let noun = WORDS.iter().fold(entity.to_ascii_lowercase(), |name, word| name.replace(word, &format!(" {word}")));
    let noun = capitalised(noun.trim_start_matches("ifc").trim());
    let label = match predefined.as_str() {
        "" | "notdefined" | "userdefined" => noun,
        _ if entity == "IFCREFERENT" => noun,
        _ if entity == "IFCTRACKELEMENT" => capitalised(&predefined.replace('_', " ")),
        _ => format!("{noun}, {}", predefined.replace('_', " ")),
    };
    (entity, label)
}

struct Hosts<'a> {
    alignments: &'a [Alignment],
    by_curve: FxHashMap<[Option<Id>; 2], &'a Alignment>,
}

impl<'a> Hosts<'a> {
    fn new(alignments: &'a [Alignment]) -> Self {
        let mut by_curve = FxHashMap::default();
        for (own, curves) in alignments
            .iter()
            .flat_map(|own| own.shapes.iter().chain([&own.geometry, &own.layout]).map(move |curves| (own, curves)))
        {
            let [plan, profile] = Self::key(curves);
            for key in [[plan, profile], [plan, None]].into_iter().filter(|_| plan.is_some()) {
                by_curve.entry(key).or_insert(own);
            }
        }
        Self { alignments, by_curve }
    }

    fn key(curves: &Curves) -> [Option<Id>; 2] {
        [curves.plan.as_ref().map(|own| own.id), curves.profile.as_ref().map(|own| own.id)]
    }

    fn of(&self, curves: &Curves) -> Option<&'a Alignment> {
        let key = Self::key(curves);
        self.by_curve.get(&key).or(self.by_curve.get(&[key[0], None])).copied()
    }

    /// With the distance and the offset.
    fn nearest(&self, point: DVec3) -> Option<(Id, f64, f64)> {
        let found = self.alignments.iter().filter(|own| own.lender().is_none()).filter_map(|own| {
            let location = own
                .locate(point.truncate(), Source::Auto)
                .filter(|at| (-NEAR..own.length() + NEAR).contains(&at.distance))?;
            Some((own.id, location.distance, location.offset))
        });
        found.filter(|own| own.2.abs() < NEAR).min_by(|a, b| a.2.abs().total_cmp(&b.2.abs()))
    }
}

impl Resolver<'_> {
    /// Without a PlacementRelTo, a curve lies where its alignment puts it.
    fn outer_frame(&mut self, relative_to: Option<Id>, host: Option<&Alignment>) -> DAffine3 {
        let outer = relative_to
            .and_then(|id| self.file.entity(id))
            .filter(|own| matches!(own.kind, Kind::LocalPlacement | Kind::LinearPlacement));
        outer.map_or(host.map_or(DAffine3::IDENTITY, |own| own.placement), |own| self.placement(&own))
    }

    fn stand_of(&mut self, Footing { curve, relative_to, offset }: Footing, hosts: &Hosts) -> (Option<Id>, Stand) {
        let curves = self
            .curves
            .get(&curve)
            .cloned()
            .or_else(|| Some(self.curve(&self.file.entity(curve)?)))
            .unwrap_or_default();
        let host = hosts.of(&curves);
        let frame = self.outer_frame(relative_to, host);
        (host.map(|own| own.id), Stand::Along { basis: Arc::new((curves, frame)), offset: offset * self.scale() })
    }

    /// Of a placement that is kept as a record: its alignment, its distance and its stand.
    fn stand_at(&mut self, id: Id, hosts: &Hosts) -> Option<(Option<Id>, f64, Stand)> {
        let placement = self.file.entity(id)?;
        let beside = self.beside(&placement).ok();
        let curves = beside.as_ref().and_then(|own| own.basis.curves());
        let host = curves.and_then(|own| hosts.of(own));
        let frame = self.outer_frame(placement.id_at(0), host);
        if let Some(((beside, curves), host)) = beside.as_ref().zip(curves).zip(host) {
            let stand = Stand::Along { basis: Arc::new((curves.clone(), frame)), offset: beside.along.offset };
            return Some((Some(host.id), beside.along.distance, stand));
        }
        let own = beside.and_then(|own| own.frame()).or_else(|| self.cartesian_position(&placement));
        let Some(point) = own.map(|own| frame.transform_point3(own.translation)) else {
            return Some((None, f64::NAN, Stand::NOWHERE));
        };
        let near = hosts.nearest(point);
        Some((
            near.map(|own| own.0),
            near.map_or(f64::NAN, |own| own.1),
            Stand::At { point, offset: near.map_or(f64::NAN, |own| own.2) },
        ))
    }

    /// One that is broken is no fault of an alignment, so nothing is reported.
    pub fn objects(&mut self, mut products: Products, alignments: &[Alignment]) -> Objects {
        let (hosts, problems, scale) = (Hosts::new(alignments), self.problems.len(), self.scale());
        let (owners, mut stands): (Vec<_>, Vec<_>) =
            products.footings.iter().map(|own| self.stand_of(*own, &hosts)).unzip();
        let mut lists: FxHashMap<(u32, Option<Id>), Vec<Object>> = FxHashMap::default();
        if !products.placed.is_sorted_by_key(|own| own.id) {
            products.placed.sort_by_number(|own| own.id as f64);
        }
        for Pending { object, placement, kind } in std::mem::take(&mut products.pending) {
            if let Ok(index) = products.placed.binary_search_by_key(&placement, |own| own.id) {
                products.add(kind, object, products.placed[index]);
            } else if let Some((alignment, distance, stand)) =
                self.file.is(placement, Kind::LinearPlacement).then(|| self.stand_at(placement, &hosts)).flatten()
            {
                lists.entry((kind, alignment)).or_default().push(Object {
                    distance,
                    stand: stands.len() as u32,
                    ..object
                });
                stands.push(stand);
            }
        }
        for ((kind, _), mut own) in products.objects {
            own.iter_mut().filter(|_| scale != 1.0).for_each(|own| own.distance *= scale);
            let list = lists.entry((kind, owners[own[0].stand as usize])).or_default();
            // The few that were kept as records mostly come first. They go into the long list, which is then not copied.
            own.splice(..0, list.drain(..));
            *list = own;
        }
        self.problems.truncate(problems);
        let kinds: Vec<_> = products.kinds.iter().map(kind_names).collect();
        let group = |((kind, alignment), objects): ((u32, _), _)| Group::new(&kinds[kind as usize], alignment, objects);
        let texts = Records(Arc::new(products.pages), self.file.store.code_page.clone());
        Objects::new(lists.into_iter().map(group).collect(), stands, Some(Arc::new(texts)), alignments)
    }
}
