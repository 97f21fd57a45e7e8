//! What the rules ALS004 to ALS008 share: checks the labels and the items of a shape representation.
//!
//! Its labels are the RepresentationIdentifier, such as 'Axis', and the RepresentationType, such as 'Curve2D'.

use crate::check::Check;
use crate::check::message::{Message, Terms, Text};
use crate::ifc::{File, Kind, Representation};
use crate::model::Id;

pub const ADVICE: &str = "Correct the representation, or other programs may ignore it.";

/// What every representation of one kind of object must be. Its identifier is always 'Axis'.
pub struct Expected {
    pub representation_type: &'static str,
    pub items: &'static [Kind],
    pub labels: Labels,
}

/// How closely the identifier and the type must match. The official rules differ in this.
#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    Exact,
    /// They may be unset, or in another letter case.
    Lenient,
}

/// One thing that is wrong with a representation. `expected` is a label without its quotes.
pub enum Flaw {
    Identifier {
        found: Option<String>,
        expected: &'static str,
    },
    Type {
        found: Option<String>,
        expected: &'static str,
    },
    Item {
        item: Id,
        allowed: &'static [Kind],
    },
    /// The identifier is neither of the two that an alignment may have.
    AlignmentIdentifier {
        found: Option<String>,
    },
    FootPrintType {
        found: Option<String>,
    },
}

impl Expected {
    /// Reports each representation of `owner` that is not as expected.
    pub fn check(&self, check: &mut Check, file: &File, owner: Id) {
        for representation in file.representations(owner) {
            check.applies();
            let flaws = self.flaws(file, representation);
            if !flaws.is_empty() {
                let message = WrongRepresentation { owner, representation: representation.id, flaws };
                check.report_for(owner, representation.id, message);
            }
        }
    }

    fn flaws(&self, file: &File, representation: &Representation) -> Vec<Flaw> {
        let mut flaws = Vec::new();
        if !self.labels.accept(representation.identifier.as_deref(), "Axis") {
            flaws.push(Flaw::Identifier { found: representation.identifier.clone(), expected: "Axis" });
        }
        if !self.labels.accept(representation.label.as_deref(), self.representation_type) {
            flaws.push(Flaw::Type { found: representation.label.clone(), expected: self.representation_type });
        }
        flaws.extend(first_wrong_item(file, representation, self.items));
        flaws
    }
}

impl Labels {
    fn accept(self, found: Option<&str>, expected: &str) -> bool {
        match self {
            Self::Exact => found == Some(expected),
            Self::Lenient => found.is_none_or(|found| found.eq_ignore_ascii_case(expected)),
        }
    }
}

/// An item that the file lacks is skipped, since the reader has reported it.
pub fn first_wrong_item(file: &File, representation: &Representation, allowed: &'static [Kind]) -> Option<Flaw> {
    let is_wrong = |&item: &Id| file.kind(item).is_some_and(|kind| !allowed.contains(&kind));
    representation.items.iter().copied().find(is_wrong).map(|item| Flaw::Item { item, allowed })
}

impl Flaw {
    pub fn variant(&self) -> &'static str {
        match self {
            Self::Identifier { .. } | Self::AlignmentIdentifier { .. } => "identifier",
            Self::Type { .. } | Self::FootPrintType { .. } => "type",
            Self::Item { .. } => "item",
        }
    }

    /// Such as "the type is unset but must be 'Curve2D'".
    pub fn clause(&self, terms: &Terms) -> String {
        let quoted = |label: &Option<String>| label.as_ref().map_or("unset".to_owned(), |label| format!("'{label}'"));
        match self {
            Self::Identifier { found, expected } => {
                format!("the identifier is {} but must be '{expected}'", quoted(found))
            }
            Self::Type { found, expected } => format!("the type is {} but must be '{expected}'", quoted(found)),
            Self::Item { item, allowed } => {
                let names: Vec<&str> = allowed.iter().map(|kind| kind.name()).collect();
                let choice = if names.len() > 1 { "one of" } else { "an" };
                format!("the item {} must be {choice} {}", terms.record(*item), names.join(", "))
            }
            Self::AlignmentIdentifier { found } => {
                format!("the identifier is {} but must be 'FootPrint' or 'Axis'", quoted(found))
            }
            Self::FootPrintType { found } => {
                format!("the type is {} but must be 'Curve2D' for a FootPrint", quoted(found))
            }
        }
    }
}

struct WrongRepresentation {
    owner: Id,
    representation: Id,
    flaws: Vec<Flaw>,
}

impl Message for WrongRepresentation {
    fn variant(&self) -> &'static str {
        match self.flaws.as_slice() {
            [flaw] => flaw.variant(),
            _ => "several",
        }
    }

    fn write(&self, terms: &Terms) -> Text {
        let owner = terms.record(self.owner);
        let clauses: Vec<String> = self.flaws.iter().map(|flaw| flaw.clause(terms)).collect();
        let found = format!("In the representation #{} of {owner}, {}.", self.representation, clauses.join(", and "));
        Text::new(found, ADVICE)
    }
}
