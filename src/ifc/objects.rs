//! Puts the products that have a linear placement on their alignments.

use std::sync::Arc;

use glam::{DAffine3, DVec3};
use rustc_hash::FxHashMap;

use super::pages::ProductTexts;
use super::products::{CurveOffset, PendingProduct, ProductType, Products};
use super::resolver::Resolver;
use super::{Kind, attribute};
use crate::format::capitalised;
use crate::model::{Alignment, Curves, Group, Id, Object, Objects, Source, Stand};
use crate::step::decode_bytes;

/// Metres. An object on a curve that is not part of an alignment is assigned to an alignment within this distance.
const NEAR: f64 = 100.0;

/// The entity's name in capitals, and a label for users: "IFCTRACKELEMENT" and "Sleeper".
fn type_names(product_type: &ProductType) -> (String, String) {
    // The file has the names in capitals, so word boundaries are lost. These words get a space before them.
    const WORDS: [&str; 6] = ["element", "proxy", "part", "segment", "fastener", "appliance"];
    let entity = decode_bytes(&product_type.entity).to_ascii_uppercase();
    let predefined = decode_bytes(&product_type.predefined).to_ascii_lowercase();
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CurveIds {
    plan: Id,
    profile: Option<Id>,
}

impl CurveIds {
    fn of(curves: &Curves) -> Option<Self> {
        Some(Self { plan: curves.plan.as_ref()?.id, profile: curves.profile.as_ref().map(|profile| profile.id) })
    }

    fn plan_only(self) -> Self {
        Self { profile: None, ..self }
    }
}

/// Where an object lies. The distance is NaN if it has no alignment.
struct ObjectPosition {
    alignment: Option<Id>,
    distance: f64,
    stand: Stand,
}

/// Finds the alignment that an object belongs to, which is called its host.
struct Hosts<'a> {
    alignments: &'a [Alignment],
    by_curves: FxHashMap<CurveIds, &'a Alignment>,
}

impl<'a> Hosts<'a> {
    fn new(alignments: &'a [Alignment]) -> Self {
        let mut by_curves = FxHashMap::default();
        for alignment in alignments {
            let curves = alignment.shapes.iter().chain([&alignment.geometry, &alignment.layout]);
            for ids in curves.filter_map(CurveIds::of) {
                by_curves.entry(ids).or_insert(alignment);
                by_curves.entry(ids.plan_only()).or_insert(alignment);
            }
        }
        Self { alignments, by_curves }
    }

    /// The first alignment with this plan and profile, or else the first with this plan.
    fn of(&self, curves: &Curves) -> Option<&'a Alignment> {
        let ids = CurveIds::of(curves)?;
        self.by_curves.get(&ids).or(self.by_curves.get(&ids.plan_only())).copied()
    }

    /// Puts a point on the nearest alignment, if one is near.
    fn locate(&self, point: DVec3) -> ObjectPosition {
        let with_own_plan = self.alignments.iter().filter(|alignment| alignment.plan_parent().is_none());
        let candidates = with_own_plan.filter_map(|alignment| {
            let location = alignment.locate(point.truncate(), Source::Auto)?;
            let is_alongside = (-NEAR..alignment.length() + NEAR).contains(&location.distance);
            (is_alongside && location.offset.abs() < NEAR).then_some((alignment.id, location))
        });
        match candidates.min_by(|(_, a), (_, b)| a.offset.abs().total_cmp(&b.offset.abs())) {
            Some((id, location)) => ObjectPosition {
                alignment: Some(id),
                distance: location.distance,
                stand: Stand::At { point, offset: location.offset },
            },
            None => {
                ObjectPosition { alignment: None, distance: f64::NAN, stand: Stand::At { point, offset: f64::NAN } }
            }
        }
    }
}

impl Resolver<'_> {
    /// From a curve's coordinates to the project's. Without a PlacementRelTo, a curve lies where its alignment puts it.
    fn outer_frame(&mut self, relative_to: Option<Id>, host: Option<&Alignment>) -> DAffine3 {
        match relative_to.and_then(|id| self.file.entity(id)) {
            Some(outer) if matches!(outer.kind, Kind::LocalPlacement | Kind::LinearPlacement) => self.placement(&outer),
            _ => host.map_or(DAffine3::IDENTITY, |host| host.placement),
        }
    }

    /// The alignment and the stand that all compact placements with this curve offset share.
    fn shared_stand(&mut self, shared: CurveOffset, hosts: &Hosts) -> (Option<Id>, Stand) {
        let built = self.curves.get(&shared.curve).cloned();
        let curves = built.or_else(|| Some(self.curve(&self.file.entity(shared.curve)?))).unwrap_or_default();
        let host = hosts.of(&curves);
        let frame = self.outer_frame(shared.relative_to, host);
        let stand = Stand::Along { basis: Arc::new((curves, frame)), offset: shared.offset * self.scale() };
        (host.map(|host| host.id), stand)
    }

    /// Evaluates a linear placement that is kept as a record. None for any other record.
    fn object_position(&mut self, id: Id, hosts: &Hosts) -> Option<ObjectPosition> {
        if !self.file.is(id, Kind::LinearPlacement) {
            return None;
        }
        let placement = self.file.entity(id)?;
        let position = self.linear_position(&placement).ok();
        let curves = position.as_ref().and_then(|position| position.basis.curves());
        let host = curves.and_then(|curves| hosts.of(curves));
        let outer = self.outer_frame(placement.id_at(attribute::PLACEMENT_REL_TO), host);
        if let (Some(position), Some(curves), Some(host)) = (&position, curves, host) {
            let stand = Stand::Along { basis: Arc::new((curves.clone(), outer)), offset: position.along.offset };
            return Some(ObjectPosition { alignment: Some(host.id), distance: position.along.distance, stand });
        }
        let frame = position.and_then(|position| position.frame()).or_else(|| self.cartesian_position(&placement));
        Some(match frame {
            Some(frame) => hosts.locate(outer.transform_point3(frame.translation)),
            None => ObjectPosition { alignment: None, distance: f64::NAN, stand: Stand::NOWHERE },
        })
    }

    /// Groups the products by type and alignment. An invalid one does not affect an alignment, and is not reported.
    pub fn objects(&mut self, products: Products, alignments: &[Alignment]) -> Objects {
        self.silently(|resolver| resolver.group_products(products, alignments))
    }

    fn group_products(&mut self, mut products: Products, alignments: &[Alignment]) -> Objects {
        let hosts = Hosts::new(alignments);
        let (host_ids, mut stands): (Vec<_>, Vec<_>) =
            products.curve_offsets.iter().map(|shared| self.shared_stand(*shared, &hosts)).unzip();
        // By the index of the type, and the alignment.
        let mut lists: FxHashMap<(u32, Option<Id>), Vec<Object>> = FxHashMap::default();
        if !products.placements.is_sorted_by_key(|placement| placement.id) {
            products.placements.sort_by_key(|placement| placement.id);
        }
        for PendingProduct { object, placement, type_index } in std::mem::take(&mut products.pending) {
            if let Ok(index) = products.placements.binary_search_by_key(&placement, |compact| compact.id) {
                products.add(type_index, object, products.placements[index]);
            } else if let Some(position) = self.object_position(placement, &hosts) {
                let object = Object { distance: position.distance, stand: stands.len() as u32, ..object };
                lists.entry((type_index, position.alignment)).or_default().push(object);
                stands.push(position.stand);
            }
        }
        let scale = self.scale();
        for ((type_index, _), mut objects) in products.objects {
            if scale != 1.0 {
                objects.iter_mut().for_each(|object| object.distance *= scale);
            }
            let list = lists.entry((type_index, host_ids[objects[0].stand as usize])).or_default();
            // The few that were kept as records mostly come first. They go into the long list, which is then not
            // copied.
            objects.splice(..0, list.drain(..));
            *list = objects;
        }
        let names: Vec<_> = products.types.iter().map(type_names).collect();
        let mut groups = Vec::with_capacity(lists.len());
        for ((type_index, alignment), objects) in lists {
            groups.push(Group::new(&names[type_index as usize], alignment, objects));
        }
        let texts = ProductTexts { pages: Arc::new(products.pages), code_page: self.file.store.code_page.clone() };
        Objects::new(groups, stands, Some(Arc::new(texts)), alignments)
    }
}
