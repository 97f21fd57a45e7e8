//! What a user should know about one located point.

use super::passes::Choice;
use crate::format::Vocabulary;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Note {
    Far,
    /// The alignment passes the point more than once, and this is how one pass was chosen.
    Pass(Choice),
    BeforeStart,
    BeyondEnd,
    RepeatedStation,
    UnknownStation,
}

impl Note {
    pub fn text(self, words: Vocabulary) -> &'static str {
        let by_terms = |metric, american| if words == Vocabulary::AMERICAN { american } else { metric };
        match self {
            Self::Far => "far from the alignment",
            Self::Pass(Choice::OnlyPass) => "",
            Self::Pass(Choice::ByHeight) => by_terms(
                "the alignment passes here more than once; the station was chosen by height",
                "the alignment passes here more than once; the station was chosen by elevation",
            ),
            Self::Pass(Choice::WithoutHeight) => by_terms(
                "the alignment passes here more than once; the point has no height to decide the station",
                "the alignment passes here more than once; the point has no elevation to decide the station",
            ),
            Self::Pass(Choice::HeightDoesNotTell) => by_terms(
                "the alignment passes here more than once; the height does not decide the station",
                "the alignment passes here more than once; the elevation does not decide the station",
            ),
            Self::BeforeStart => "before the start",
            Self::BeyondEnd => "beyond the end",
            Self::RepeatedStation => "the station occurs more than once",
            Self::UnknownStation => "the station is not on the alignment",
        }
    }

    /// Whether the point may belong to another pass than the one that is given.
    pub fn is_ambiguous(self) -> bool {
        matches!(self, Self::Pass(Choice::WithoutHeight | Choice::HeightDoesNotTell))
    }
}
