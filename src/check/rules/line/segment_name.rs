//! How a message names a segment.

use std::fmt;

use crate::model::{Form, Id, Segment};

/// It is written as "clothoid #51".
#[derive(Clone, Copy)]
pub struct SegmentName {
    pub id: Id,
    pub has_zero_length: bool,
    form: Form,
}

impl SegmentName {
    pub fn of<C>(segment: &Segment<C>) -> Self {
        Self { id: segment.id, has_zero_length: segment.length == 0.0, form: segment.form }
    }
}

impl fmt::Display for SegmentName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.has_zero_length {
            write!(formatter, "zero-length segment #{}", self.id)
        } else {
            write!(formatter, "{} #{}", self.form.noun(), self.id)
        }
    }
}
