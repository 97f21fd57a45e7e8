//! What the texts of a comparison call its two files.

use super::explanation::Side;
use crate::format::{capitalised, printable};

/// The names that the caller has given, either of which may be empty.
pub struct FileNames {
    first: String,
    second: String,
}

impl FileNames {
    pub fn new([first, second]: [&str; 2]) -> Self {
        Self { first: printable(first), second: printable(second) }
    }

    fn given(&self, side: Side) -> &str {
        match side {
            Side::First => &self.first,
            Side::Second => &self.second,
        }
    }

    /// For the middle of a sentence, such as "b.ifc" or "the second file".
    pub fn of(&self, side: Side) -> String {
        match self.given(side) {
            "" => format!("the {} file", side.ordinal()),
            // Two revisions often have the same name.
            name if self.first == self.second => format!("{name} ({} file)", side.ordinal()),
            name => name.to_owned(),
        }
    }

    /// For the start of a sentence. A file's name keeps its case.
    pub fn subject(&self, side: Side) -> String {
        if self.given(side).is_empty() { capitalised(&self.of(side)) } else { self.of(side) }
    }

    /// For a heading, such as "b.ifc" or "Second file".
    pub fn heading(&self, side: Side) -> String {
        if self.given(side).is_empty() { format!("{} file", capitalised(side.ordinal())) } else { self.of(side) }
    }

    /// Such as "72 km/h in a.ifc and 80 km/h in b.ifc".
    pub fn in_each(&self, [first, second]: [String; 2]) -> String {
        format!("{first} in {} and {second} in {}", self.of(Side::First), self.of(Side::Second))
    }
}

/// The errors of both files, each after the name of its file.
pub fn file_warnings(names: [&str; 2], errors: [&[String]; 2]) -> Vec<String> {
    let names = FileNames::new(names);
    let mut warnings = Vec::new();
    for (side, errors) in Side::BOTH.into_iter().zip(errors) {
        warnings.extend(errors.iter().map(|error| format!("{}: {error}", names.heading(side))));
    }
    warnings
}
