//! [`Model`], the library's entry point, which the command line and the JavaScript API share. Each file of this folder
//! adds the methods for one job.

mod check;
mod compare;
pub(crate) mod digest;
mod export;
mod fix;
pub(crate) mod ground;
mod info;
mod measure;
mod read;
pub(crate) mod records;
mod review;
mod system;
mod warnings;

pub use info::{AlignmentInfo, Info, ReferentInfo};
pub use system::SystemInfo;

use self::records::Records;
use crate::ifc::Evidence;
use crate::model::Network;

/// The alignments of one file.
#[derive(Clone)]
pub struct Model {
    pub(crate) network: Network,
    records: Records,
}

impl Model {
    /// Whether the record of every linear placement was kept. Reading drops some to save memory, but a repair needs all.
    pub(crate) fn is_whole(&self) -> bool {
        self.evidence().is_none_or(|evidence| evidence.bare_placements.is_empty())
    }

    /// The IFC records that the alignments were read from. None for LandXML.
    pub(crate) fn evidence(&self) -> Option<&Evidence> {
        match &self.records {
            Records::Ifc(evidence) => Some(evidence),
            Records::LandXml(_) => None,
        }
    }
}
