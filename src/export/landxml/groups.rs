//! Decides which lines become Alignments. Children that differ only in their profiles share their parent's.

use crate::compare::Line;

/// One Alignment of the new file.
pub struct Group<'a> {
    /// It gives the plan, the stations and the cant.
    pub head: &'a Line,
    /// The lines whose profiles it holds: the head's children, or else the head itself.
    pub profiles: Vec<&'a Line>,
}

/// Children follow their parent in `lines`.
pub fn grouped(lines: &[Line]) -> Vec<Group<'_>> {
    let mut groups = Vec::new();
    let mut rest = lines;
    while let [head, others @ ..] = rest {
        let child_count = others.iter().take_while(|line| line.alignment.parent == Some(head.alignment.id)).count();
        let children = &others[..child_count];
        if child_count > 0 && head.is_holder() && children.iter().all(|child| adds_only_a_profile(child, head)) {
            groups.push(Group { head, profiles: children.iter().collect() });
            rest = &others[child_count..];
        } else {
            groups.push(Group { head, profiles: vec![head] });
            rest = others;
        }
    }
    groups
}

fn adds_only_a_profile(child: &Line, parent: &Line) -> bool {
    let plan_id = |line: &Line| line.plan().map(|plan| plan.id);
    plan_id(child) == plan_id(parent)
        && child.placement == parent.placement
        && child.alignment.stationing.stretches == parent.alignment.stationing.stretches
        && child.alignment.preferred.cant.is_none()
        && child.alignment.preferred.profile.is_some()
}
