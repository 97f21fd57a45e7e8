//! What the user has chosen of the objects, crossings and surveyed points along the line.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::along::{Crossing, Survey};
use crate::model::Source;
use crate::view::scene::Thing;

/// With the index of the alignment and the description that they are of.
type KnownCrossings = (usize, Source, Rc<[Crossing]>);

#[derive(Clone, Default)]
pub struct Along {
    pub hidden_kinds: FxHashSet<String>,
    pub hides_crossings: bool,
    pub chosen: Option<Thing>,
    pub survey: Rc<Survey>,
    pub crossings: RefCell<Option<KnownCrossings>>,
}
