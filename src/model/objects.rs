//! The objects along the alignments, such as sleepers, signals and referents.
//!
//! There may be millions, so a position or a name is calculated only when it is needed. An object stores only its
//! distance and the index of a `Stand`, which holds the curve and the offsets that many objects share.

use std::sync::Arc;

use glam::{DAffine3, DVec2, DVec3};
use rustc_hash::FxHashSet;

use super::{Alignment, Curves, Id, Rails, Referent, Source};

const REFERENT_ENTITY: &str = "IFCREFERENT";
const REFERENT_KIND: &str = "Referent";

#[derive(Clone, Copy, Default)]
pub struct Object {
    pub id: Id,
    /// Along its alignment. Not a number if it has none.
    pub distance: f64,
    pub line: u32,
    /// Its handle among the texts, or among its group's names.
    pub text: u32,
    /// An index into the stands.
    pub stand: u32,
}

/// Where an object stands. Objects with the same offsets from the same curve share one.
#[derive(Clone)]
pub enum Stand {
    /// Beside curves in their frame: forward, to the left and up, level and plumb.
    Along { basis: Arc<(Curves, DAffine3)>, offset: DVec3 },
    /// In project coordinates, and to the left of its alignment.
    At { point: DVec3, offset: f64 },
}

/// The objects' records, which only the reader of their format understands.
pub trait Texts: Send + Sync + std::panic::RefUnwindSafe {
    fn name(&self, handle: u32) -> String;
    fn record(&self, handle: u32) -> String;
    /// The same in the encoding of that label.
    fn decoded_as(&self, label: &str) -> Arc<dyn Texts>;
}

/// The objects of one kind on one alignment, by rising distance.
#[derive(Clone)]
pub struct Group {
    /// Such as IFCTRACKELEMENT.
    pub entity: String,
    /// Such as "Sleeper".
    pub kind: String,
    pub alignment: Option<Id>,
    pub objects: Arc<Vec<Object>>,
    /// The furthest that any lies from its line.
    pub reach: f64,
    /// For referents, which are read with the stations.
    names: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Objects {
    pub groups: Vec<Group>,
    stands: Vec<Stand>,
    texts: Option<Arc<dyn Texts>>,
}

impl Stand {
    pub const NOWHERE: Self = Self::At { point: DVec3::NAN, offset: f64::NAN };

    fn of_referent(alignment: &Alignment, referent: &Referent) -> Self {
        let sample = alignment.sample(referent.distance, Source::Auto, None);
        let on_line = sample.x.zip(sample.y).map(DVec2::from);
        let point = referent.position.or(on_line).unwrap_or(DVec2::NAN);
        let left = sample.direction.map(|direction| DVec2::from_angle(direction).perp());
        let offset = on_line.zip(left).map_or(0.0, |(foot, left)| left.dot(point - foot));
        Self::At { point: point.extend(sample.z.unwrap_or(f64::NAN)), offset }
    }

    /// How far it lies from its line, in plan.
    fn reach(&self) -> f64 {
        match self {
            Self::Along { offset, .. } => offset.truncate().length(),
            Self::At { offset, .. } => offset.abs(),
        }
    }
}

impl Group {
    pub fn new((entity, kind): &(String, String), alignment: Option<Id>, mut objects: Vec<Object>) -> Self {
        if !objects.is_sorted_by(|a, b| a.distance <= b.distance) {
            objects.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        }
        Self {
            entity: entity.clone(),
            kind: kind.clone(),
            alignment,
            objects: Arc::new(objects),
            reach: 0.0,
            names: Vec::new(),
        }
    }

    pub fn is_of_referents(&self) -> bool {
        self.entity == REFERENT_ENTITY
    }
}

impl Objects {
    /// Adds the referents that the groups lack, and puts each referent where the stations have it.
    pub fn new(
        mut groups: Vec<Group>,
        mut stands: Vec<Stand>,
        texts: Option<Arc<dyn Texts>>,
        alignments: &[Alignment],
    ) -> Self {
        let mut referent_ids = FxHashSet::default();
        let mut of_referents = Vec::new();
        for alignment in alignments {
            let mut names = Vec::new();
            let mut objects = Vec::new();
            // A child shares its parent's referents, which are listed only for the parent.
            for referent in alignment.stationing.referents.iter().filter(|referent| referent_ids.insert(referent.id)) {
                let Referent { id, distance, .. } = *referent;
                objects.push(Object { id, distance, line: 0, text: names.len() as u32, stand: stands.len() as u32 });
                stands.push(Stand::of_referent(alignment, referent));
                names.push(referent.name.clone());
            }
            let kind = (REFERENT_ENTITY.to_owned(), REFERENT_KIND.to_owned());
            of_referents.push(Group { names, ..Group::new(&kind, Some(alignment.id), objects) });
        }
        for group in groups.iter_mut().filter(|group| group.is_of_referents()) {
            Arc::make_mut(&mut group.objects).retain(|object| !referent_ids.contains(&object.id));
        }
        groups.extend(of_referents);
        groups.retain(|group| !group.objects.is_empty());
        groups.sort_by_key(|group| group.objects[0].id);
        let reaches: Vec<f64> = stands.iter().map(Stand::reach).collect();
        for group in &mut groups {
            group.reach = group.objects.iter().map(|object| reaches[object.stand as usize]).fold(0.0, f64::max);
        }
        Self { groups, stands, texts }
    }

    /// Adds the products of an earlier reading of the same file, with their names in another encoding.
    pub fn take_products(&mut self, earlier: &Self, label: &str) {
        let first_stand = self.stands.len() as u32;
        let renumbered = |group: &Group| {
            let objects = group.objects.iter().map(|object| Object { stand: first_stand + object.stand, ..*object });
            Group { objects: Arc::new(objects.collect()), ..group.clone() }
        };
        self.groups.extend(earlier.groups_of_products().map(renumbered));
        self.groups.sort_by_key(|group| group.objects[0].id);
        self.stands.extend_from_slice(&earlier.stands);
        self.texts = earlier.texts.as_ref().map(|texts| texts.decoded_as(label));
    }

    /// The groups whose names and records are in `texts`.
    fn groups_of_products(&self) -> impl Iterator<Item = &Group> {
        self.groups.iter().filter(|group| group.names.is_empty())
    }

    pub fn name(&self, group: &Group, object: &Object) -> String {
        match (group.names.get(object.text as usize), &self.texts) {
            (Some(name), _) => name.clone(),
            (None, Some(texts)) => texts.name(object.text),
            (None, None) => String::new(),
        }
    }

    /// The line that an object's record starts on, and the record's text.
    pub fn record(&self, id: Id) -> Option<(u32, String)> {
        let object = self.groups_of_products().flat_map(|group| group.objects.iter()).find(|object| object.id == id)?;
        let text = self.texts.as_ref()?.record(object.text);
        (!text.is_empty()).then_some((object.line, text))
    }

    /// Positive to the left.
    pub fn offset(&self, object: &Object) -> f64 {
        match self.stands[object.stand as usize] {
            Stand::Along { offset, .. } => offset.y,
            Stand::At { offset, .. } => offset,
        }
    }

    /// In project coordinates. An unknown coordinate is NaN, as the height is on a curve that has only a plan.
    pub fn point(&self, object: &Object) -> DVec3 {
        match &self.stands[object.stand as usize] {
            Stand::At { point, .. } => *point,
            Stand::Along { basis, offset } => {
                let (curves, frame) = &**basis;
                point_beside(curves, frame, object.distance, *offset)
            }
        }
    }
}

fn point_beside(curves: &Curves, frame: &DAffine3, distance: f64, offset: DVec3) -> DVec3 {
    let Some(pose) = curves.plan.as_ref().and_then(|plan| plan.pose_prolonged(distance)) else { return DVec3::NAN };
    let lift = curves.cant.as_ref().and_then(|cant| cant.rails(distance)).map_or(0.0, Rails::mean);
    let height = match &curves.profile {
        Some(profile) => profile.grade(distance).map(|grade| grade.height + lift),
        // Exporters state an object's whole height as its vertical offset from the plan.
        None => (offset.z != 0.0).then_some(0.0),
    };
    let in_plan = pose.point + pose.tangent().rotate(offset.truncate());
    let point = frame.transform_point3(in_plan.extend(height.unwrap_or(0.0) + offset.z));
    if height.is_some() { point } else { point.with_z(f64::NAN) }
}
