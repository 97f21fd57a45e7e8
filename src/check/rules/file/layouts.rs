//! Finds layouts and their segments as buildingSMART's rules do: by the relationships that nest them.
//!
//! A layout is an `IfcAlignmentHorizontal`, `IfcAlignmentVertical` or `IfcAlignmentCant`.

use crate::check::Check;
use crate::format::{Vocabulary, listed, plural};
use crate::ifc::{File, Kind};
use crate::model::{Id, Layer};

/// Every layout of the file with its layer: the horizontal ones, then the vertical ones, then those of cant.
pub fn all_layouts(file: &File) -> impl Iterator<Item = (Id, Layer)> {
    Layer::ALL.into_iter().flat_map(|layer| file.all(Kind::layout(layer)).iter().map(move |&id| (id, layer)))
}

/// How many layouts of each kind an alignment nests.
#[derive(Clone, Copy)]
pub struct LayoutCounts {
    pub horizontal: usize,
    pub vertical: usize,
    pub cant: usize,
}

impl LayoutCounts {
    pub fn of(file: &File, alignment: Id) -> Self {
        let count = |layer| file.layouts(alignment, layer).len();
        Self { horizontal: count(Layer::Plan), vertical: count(Layer::Profile), cant: count(Layer::Cant) }
    }

    pub fn is_empty(self) -> bool {
        self.horizontal + self.vertical + self.cant == 0
    }

    /// Such as "2 horizontal layouts and 1 cant layout".
    pub fn in_words(self, words: Vocabulary) -> String {
        if self.is_empty() {
            return "no layout".to_owned();
        }
        let counts = [(self.horizontal, "horizontal"), (self.vertical, "vertical"), (self.cant, words.cant)];
        let present = counts.into_iter().filter(|&(count, _)| count > 0);
        let parts: Vec<String> = present.map(|(count, name)| plural(count, &format!("{name} layout"))).collect();
        listed(&parts)
    }
}

/// Whether an object nests a record that the file lacks. Its content cannot be checked then.
pub fn nests_missing_record(file: &File, owner: Id) -> bool {
    file.graph.nested.targets(owner).any(|id| file.kind(id).is_none())
}

/// Calls `judge` for every `IfcAlignmentSegment`, and makes one finding of all that it reports in one layout.
pub fn for_each_segment(check: &mut Check, file: &File, judge: impl Fn(&mut Check, Id)) {
    struct Nested {
        /// 0 for a segment that nothing nests.
        layout: Id,
        segment: Id,
    }
    let with_layout =
        |&segment: &Id| Nested { layout: file.graph.nested_in.targets(segment).next().unwrap_or(0), segment };
    let mut segments: Vec<Nested> = file.all(Kind::AlignmentSegment).iter().map(with_layout).collect();
    segments.sort_by_key(|nested| nested.layout);
    for of_one_layout in segments.chunk_by(|a, b| a.layout == b.layout) {
        check.merge_findings(|check| of_one_layout.iter().for_each(|nested| judge(check, nested.segment)));
    }
}
