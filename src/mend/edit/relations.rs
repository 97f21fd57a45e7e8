//! Aggregation, containment and the order of nesting.

use super::Mender;
use crate::ifc::Kind;
use crate::model::{Alignment, Id};
use crate::sort::SortByNumber;
use crate::step::list;
use crate::write::Ref;

impl Mender<'_> {
    pub(super) fn mend_aggregation(&mut self) {
        let Some(&project) = self.file.all(Kind::Project).first() else { return };
        let is_loose = |own: &&Alignment| self.has("ALB004", own, None) && self.file.graph.wholes.of(own.id).is_empty();
        let loose: Vec<Ref> = self.network.alignments.iter().filter(is_loose).map(|own| Ref(own.id)).collect();
        self.patch.writer.relate("IFCRELAGGREGATES", Ref(project), &loose);
        loose.iter().for_each(|_| self.count("Aggregated an alignment to the project", true));
    }

    /// An alignment may be referenced in a spatial element, but not contained in one.
    pub(super) fn mend_containment(&mut self) {
        let file = self.file;
        for &relation in file.all(Kind::RelContainedInSpatialStructure) {
            let is_flagged =
                |id: &Id| self.network.alignment(*id).is_some_and(|own| self.has("spatial-containment", own, None));
            let (alignments, rest): (Vec<Id>, Vec<Id>) =
                self.patch.references(relation, 4).into_iter().partition(is_flagged);
            let Some(place) = file.reference(relation, 5).filter(|_| !alignments.is_empty()) else { continue };
            let unreferenced: Vec<Id> = alignments
                .iter()
                .copied()
                .filter(|&id| !file.graph.referenced_in.targets(id).any(|own| own == place))
                .collect();
            match (rest.is_empty(), unreferenced.is_empty(), file.store.get(relation)) {
                (true, false, Some(record)) => {
                    self.patch.replace(relation, [b"IFCRELREFERENCEDINSPATIALSTRUCTURE", record.attributes].concat());
                    self.patch.set_references(relation, 4, &unreferenced);
                }
                (true, ..) => self.patch.remove(relation),
                (false, is_referenced, _) => {
                    self.patch.set_references(relation, 4, &rest);
                    if !is_referenced {
                        let members = list(unreferenced.into_iter().map(Ref));
                        self.patch
                            .writer
                            .rooted("IFCRELREFERENCEDINSPATIALSTRUCTURE", &format!("$,$,{members},{}", Ref(place)));
                    }
                }
            }
            alignments
                .iter()
                .for_each(|_| self.count("Referenced an alignment in its spatial element, which contained it", true));
        }
    }

    pub(super) fn mend_nesting(&mut self, alignment: &Alignment) {
        let file = self.file;
        let layer = |id: Id| file.kind(id).and_then(Kind::layer);
        let chunks = file.graph.nested.of(alignment.id).chunk_by(|a, b| a.relation == b.relation);
        let mut lists: Vec<(Id, Vec<Id>)> =
            chunks.map(|own| (own[0].relation, own.iter().map(|link| link.target).collect())).collect();
        if self.has("layout-order", alignment, None) {
            // The referents keep their own order, on which the stations depend.
            lists.iter_mut().for_each(|(_, members)| {
                members.sort_by_number(|&id| layer(id).map_or(-1.0, |own| f64::from(own as u8)))
            });
        }
        // buildingSMART's engine looks for the layouts in the first nesting only.
        if let Some(rank) = lists.iter().position(|(_, members)| members.iter().any(|&id| layer(id).is_some())) {
            let members = std::mem::take(&mut lists[rank].1);
            (1..=rank).rev().for_each(|index| lists[index].1 = std::mem::take(&mut lists[index - 1].1));
            lists[0].1 = members;
        }
        let changes =
            lists.iter().filter(|(relation, members)| self.patch.set_references(*relation, 5, members)).count();
        self.count("Put what an alignment nests in order", changes > 0);
    }
}
