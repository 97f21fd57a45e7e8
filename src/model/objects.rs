//! What stands along the alignments. There may be millions, so a position or a name is worked out only when it is wanted.

use std::sync::Arc;

use glam::{DAffine3, DVec2, DVec3};
use rustc_hash::FxHashSet;

use super::{Alignment, Curves, Id, Rails, Source};
use crate::sort::SortByNumber;

const REFERENT: (&str, &str) = ("IFCREFERENT", "Referent");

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

/// Those of one kind on one alignment, by rising distance.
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
}

impl Group {
    pub fn new((entity, kind): &(String, String), alignment: Option<Id>, mut objects: Vec<Object>) -> Self {
        if !objects.is_sorted_by(|a, b| a.distance <= b.distance) {
            objects.sort_by_number(|own| own.distance);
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
        self.entity == REFERENT.0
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
        let (mut known, mut added) = (FxHashSet::default(), Vec::new());
        for alignment in alignments {
            let (mut names, mut objects) = (Vec::new(), Vec::new());
            for own in alignment.stationing.referents.iter().filter(|own| known.insert(own.id)) {
                let sample = alignment.sample(own.distance, Source::Auto, None);
                let on_line = sample.x.zip(sample.y).map(DVec2::from);
                let point = own.position.or(on_line).unwrap_or(DVec2::NAN);
                let left = sample.direction.map(|own| DVec2::from_angle(own).perp());
                let offset = on_line.zip(left).map_or(0.0, |(foot, left)| left.dot(point - foot));
                objects.push(Object {
                    id: own.id,
                    distance: own.distance,
                    line: 0,
                    text: names.len() as u32,
                    stand: stands.len() as u32,
                });
                stands.push(Stand::At { point: point.extend(sample.z.unwrap_or(f64::NAN)), offset });
                names.push(own.name.clone());
            }
            added.push(Group {
                names,
                ..Group::new(&(REFERENT.0.to_owned(), REFERENT.1.to_owned()), Some(alignment.id), objects)
            });
        }
        for own in groups.iter_mut().filter(|own| own.is_of_referents()) {
            Arc::make_mut(&mut own.objects).retain(|own| !known.contains(&own.id));
        }
        groups.extend(added);
        groups.retain(|own| !own.objects.is_empty());
        groups.sort_by_number(|own| own.objects[0].id as f64);
        let reach = |own: &Stand| match own {
            Stand::Along { offset, .. } => offset.truncate().length(),
            Stand::At { offset, .. } => offset.abs(),
        };
        let reaches: Vec<f64> = stands.iter().map(reach).collect();
        for group in &mut groups {
            group.reach = group.objects.iter().map(|own| reaches[own.stand as usize]).fold(0.0, f64::max);
        }
        Self { groups, stands, texts }
    }

    /// Adds the products of an earlier reading of the same file, with their names in another encoding.
    pub fn take_products(&mut self, earlier: &Self, label: &str) {
        let shift = self.stands.len() as u32;
        let moved = |own: &Group| {
            let objects = own.objects.iter().map(|own| Object { stand: own.stand + shift, ..*own }).collect();
            Group { objects: Arc::new(objects), ..own.clone() }
        };
        self.groups.extend(earlier.groups.iter().filter(|own| own.names.is_empty()).map(moved));
        self.groups.sort_by_number(|own| own.objects[0].id as f64);
        self.stands.extend_from_slice(&earlier.stands);
        self.texts = earlier.texts.as_ref().map(|own| own.decoded_as(label));
    }

    pub fn name(&self, group: &Group, object: &Object) -> String {
        match (group.names.get(object.text as usize), &self.texts) {
            (Some(name), _) => name.clone(),
            (None, Some(texts)) => texts.name(object.text),
            (None, None) => String::new(),
        }
    }

    /// With the line that it starts on.
    pub fn record(&self, id: Id) -> Option<(u32, String)> {
        let object = self
            .groups
            .iter()
            .filter(|own| own.names.is_empty())
            .flat_map(|own| own.objects.iter())
            .find(|own| own.id == id)?;
        Some((object.line, self.texts.as_ref()?.record(object.text))).filter(|own| !own.1.is_empty())
    }

    /// Positive to the left.
    pub fn offset(&self, object: &Object) -> f64 {
        match self.stands[object.stand as usize] {
            Stand::Along { offset, .. } => offset.y,
            Stand::At { offset, .. } => offset,
        }
    }

    /// In project coordinates. What is not known is not a number: so is the height on a curve that has only a plan.
    pub fn point(&self, object: &Object) -> DVec3 {
        let ((curves, frame), offset) = match &self.stands[object.stand as usize] {
            Stand::At { point, .. } => return *point,
            Stand::Along { basis, offset } => (&**basis, *offset),
        };
        let Some(pose) = curves.plan.as_ref().and_then(|own| own.pose_prolonged(object.distance)) else {
            return DVec3::NAN;
        };
        let lift = curves
            .cant
            .as_ref()
            .and_then(|own| own.rails(object.distance))
            .map_or(0.0, |Rails { left, right }| left.midpoint(right));
        let height = match &curves.profile {
            Some(own) => own.grade(object.distance).map(|own| own.height + lift),
            None => (offset.z != 0.0).then_some(0.0),
        };
        let point = frame.transform_point3(
            (pose.point + pose.tangent().rotate(offset.truncate())).extend(height.unwrap_or(0.0) + offset.z),
        );
        if height.is_some() { point } else { point.with_z(f64::NAN) }
    }
}
