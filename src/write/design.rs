//! The design parameters of one segment of a layout, ready to be written.

use crate::ifc::Kind;
use crate::model::{Id, Layer, Segment};

pub struct Design {
    /// The record of the parameters in the source file. It is 0 for a new closing segment.
    pub id: Id,
    /// The `IfcAlignmentSegment` in the source file, or 0 likewise.
    pub owner: Id,
    /// In metres.
    pub length: f64,
    /// All attributes of the record, as text.
    pub attributes: Vec<String>,
}

impl Design {
    /// `parameters` are the attributes that follow StartTag and EndTag, which are left unset.
    pub(super) fn of<C>(segment: &Segment<C>, parameters: impl IntoIterator<Item = String>) -> Self {
        let tags = ["$", "$"].map(str::to_owned);
        Self {
            id: segment.id,
            owner: segment.owner,
            length: segment.length,
            attributes: tags.into_iter().chain(parameters).collect(),
        }
    }

    /// The text of the record, without its number.
    pub fn record(&self, layer: Layer) -> String {
        format!("{}({})", Kind::design(layer).name().to_ascii_uppercase(), self.attributes.join(","))
    }
}
