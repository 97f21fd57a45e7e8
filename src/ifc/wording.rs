//! Words that several messages about IFC files share.

use crate::format::Vocabulary;
use crate::model::{Form, Id, Layer, Problem, ProblemKind};

/// The advice for a record that is invalid or cannot be evaluated.
pub const CORRECT_OR_EXPORT: &str = "Correct the record, or export the file again.";

/// The first word of "the vertical layout".
pub fn layout_name(layer: Layer, words: Vocabulary) -> &'static str {
    if layer == Layer::Cant { words.cant } else { layer.layout() }
}

/// What a segment is called inside a sentence, such as "circular arc".
pub fn segment_name(form: Form, words: Vocabulary) -> String {
    match form {
        Form::Line => words.straight.to_owned(),
        Form::Gradient => format!("constant {}", words.gradient),
        Form::ConstantCant => format!("constant {} segment", words.cant),
        _ => form.noun(),
    }
}

/// The problem of an invalid record. `reason` is a few words for the title, and `found` is a whole sentence.
pub fn invalid_record(id: Id, reason: &str, found: String) -> Problem {
    Problem::new(ProblemKind::BROKEN, id, found)
        .titled(format!("Invalid record #{id}: {reason}"))
        .advising(CORRECT_OR_EXPORT)
}
