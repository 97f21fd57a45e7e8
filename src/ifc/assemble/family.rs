//! Which alignments there are, and which are children of which.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ifc::resolver::{Explanation, Resolver};
use crate::ifc::wording::invalid_record;
use crate::ifc::{Kind, attribute};
use crate::model::{Alignment, Id, Problem, ProblemKind};

const MAX_GENERATIONS: usize = 64;

impl Resolver<'_> {
    /// Alignments with only their identity, each parent followed by its descendants.
    pub(super) fn families(&mut self) -> Vec<Alignment> {
        let ids = self.file.all(Kind::Alignment);
        let parents = self.parents(ids);
        let mut children: FxHashMap<Id, Vec<Id>> = FxHashMap::default();
        let mut listed = FxHashSet::default();
        for &id in ids {
            let parts = self.file.graph.parts.targets(id);
            children.insert(id, parts.filter(|part| parents.get(part) == Some(&id) && listed.insert(*part)).collect());
        }
        let mut pending: Vec<Id> = ids.iter().rev().copied().filter(|id| !parents.contains_key(id)).collect();
        let mut alignments = Vec::with_capacity(ids.len());
        while let Some(id) = pending.pop() {
            let children = children.remove(&id).unwrap_or_default();
            pending.extend(children.iter().rev());
            self.alignment = Some(id);
            let entity = self.ok(self.entity(id));
            let text = |index: usize| entity.as_ref().and_then(|entity| entity.text(index)).unwrap_or_default();
            alignments.push(Alignment {
                global_id: text(attribute::GLOBAL_ID),
                name: text(attribute::NAME),
                parent: parents.get(&id).copied(),
                children,
                ..Alignment::empty(id)
            });
        }
        alignments
    }

    /// Each child's parent, with any cycle reported and cut open.
    fn parents(&mut self, ids: &[Id]) -> FxHashMap<Id, Id> {
        let file = self.file;
        let mut parents = FxHashMap::default();
        for &id in ids {
            let Some(link) = file.graph.wholes.of(id).iter().find(|link| file.is(link.target, Kind::Alignment)) else {
                continue;
            };
            let is_other_parent = |other: &Id| *other != link.target && file.is(*other, Kind::Alignment);
            if let Some(other) = file.graph.wholes.targets(id).find(is_other_parent) {
                let what = format!("is a child of both #{} and #{other}", link.target);
                self.explain(
                    ProblemKind::UNREAD,
                    id,
                    Explanation {
                        title: "Alignment has two parents",
                        what: &what,
                        advice: "Aggregate it to only one parent. The first one is used.",
                    },
                );
            }
            let ancestors = || std::iter::successors(Some(link.target), |id| parents.get(id).copied());
            let defect = if ancestors().take(MAX_GENERATIONS).any(|ancestor| ancestor == id) {
                "its own ancestor, because the aggregations form a cycle"
            } else if ancestors().nth(MAX_GENERATIONS).is_some() {
                "a descendant of more than 64 alignments"
            } else {
                parents.insert(id, link.target);
                continue;
            };
            let found = format!("{} makes alignment #{id} {defect}.", file.describe(link.relation));
            let problem = invalid_record(link.relation, "invalid chain of parent alignments", found)
                .advising("Correct the relationship. The alignment is shown without a parent.");
            self.report(Problem { alignment: Some(id), ..problem });
        }
        parents
    }
}
