//! What the user has chosen of the objects, crossings and surveyed points along the line.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::along::{Crossing, Survey};
use crate::model::Source;
use crate::view::scene::Feature;

/// The crossings that were last found, kept because the search is too slow to repeat for each frame.
#[derive(Clone)]
pub struct KnownCrossings {
    /// An index into the alignments.
    pub alignment: usize,
    /// The description that was searched: design parameters or geometry.
    pub source: Source,
    pub crossings: Rc<[Crossing]>,
}

#[derive(Clone, Default)]
pub struct Along {
    /// The kinds of object that are switched off, such as "Sleeper".
    pub hidden_kinds: FxHashSet<String>,
    pub hides_crossings: bool,
    /// The selected object, crossing or point.
    pub chosen: Option<Feature>,
    /// The points that the user has loaded, each located on an alignment.
    pub survey: Rc<Survey>,
    pub crossings: RefCell<Option<KnownCrossings>>,
}
