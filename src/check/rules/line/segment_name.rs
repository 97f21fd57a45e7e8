//! How a message names a segment.

use crate::check::message::Terms;
use crate::check::phrases::record_reference;
use crate::model::{Form, Id, Segment};

/// What is needed to name a segment once the terms of the file are known.
#[derive(Clone, Copy)]
pub struct SegmentName {
    id: Id,
    pub has_zero_length: bool,
    form: Form,
}

impl SegmentName {
    pub fn of<C>(segment: &Segment<C>) -> Self {
        Self { id: segment.id, has_zero_length: segment.length == 0.0, form: segment.form }
    }

    /// Such as "clothoid #51" in IFC, or "straight on line 20" in LandXML.
    pub fn in_words(self, terms: &Terms) -> String {
        let words = terms.words;
        let noun = match self.form {
            _ if self.has_zero_length => "zero-length segment".to_owned(),
            Form::Line => words.straight.to_owned(),
            Form::Gradient => format!("constant {}", words.gradient),
            Form::Parabola => "vertical curve".to_owned(),
            Form::ConstantCant => format!("constant {}", words.cant),
            Form::Ramp => format!("{} ramp", words.cant),
            form => form.noun(),
        };
        format!("{noun} {}", record_reference(terms, self.id))
    }
}
