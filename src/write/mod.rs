//! Writes alignments as IFC4X3_ADD2 records, in the forms that other programs read correctly.
//!
//! IFC states each segment twice: by its design parameters in a layout (a [`Design`]), and as geometry, which is an
//! `IfcCurveSegment` that is cut from a parent curve (a "cut"). Both are written from curves that are [`tidied`].

mod cant;
mod cut;
mod design;
mod new_file;
mod plan;
mod profile;
mod records;
mod spiral;
mod tidy;

pub use design::Design;
pub use new_file::{Dialect, new_file};
pub use records::{Ref, Writer};
pub use tidy::{closing, tidied};

use crate::ifc::Kind;
use crate::model::{Curves, Layer};
use crate::step::list;

/// For each segment of a layout, the texts of the `IfcCurveSegment` records that draw it: two for a Helmert curve, and
/// otherwise one.
pub type SegmentRecords = Vec<Vec<String>>;

impl Writer {
    /// The design parameters of each segment of one layer. The curves must be [`tidied`].
    pub fn designs(&mut self, curves: &Curves, layer: Layer) -> Vec<Design> {
        let designs = match layer {
            Layer::Plan => curves.plan.as_ref().map(|plan| plan::designs(self, plan, curves.cant.as_deref())),
            Layer::Profile => curves.profile.as_ref().map(|profile| profile::designs(self, profile)),
            Layer::Cant => curves.cant.as_ref().map(|cant| cant::designs(self, cant)),
        };
        designs.unwrap_or_default()
    }

    /// The geometry of one layer. The placements and parent curves are added to the file, but the curve segments are
    /// not, since a repair gives them the numbers of the old ones. The curves must be [`tidied`].
    pub fn segment_records(&mut self, curves: &Curves, layer: Layer) -> SegmentRecords {
        let records = match layer {
            Layer::Plan => curves.plan.as_ref().map(|plan| plan::segment_records(self, plan)),
            Layer::Profile => curves.profile.as_ref().map(|profile| profile::segment_records(self, profile)),
            Layer::Cant => curves.cant.as_ref().map(|cant| cant::segment_records(self, cant)),
        };
        records.unwrap_or_default()
    }
}

/// The text of a composite, gradient or segmented reference curve.
pub fn curve_record(layer: Layer, segments: &[Ref], base: Option<Ref>) -> String {
    let entity = Kind::curve(layer).name().to_ascii_uppercase();
    let segments = list(segments);
    match base {
        Some(base) => format!("{entity}({segments},.F.,{base},$)"),
        None => format!("{entity}({segments},.F.)"),
    }
}
