//! Gives each topic a GUID that stays the same from one export to the next.

use crate::check::Finding;
use crate::format::fixed;
use crate::model::{Alignment, Network, Source};

/// The project, the rule and the location. The same issue gets the same topic in the next export, however its message, the
/// numbers of the records or the file's name change, so that a coordinator's tool updates it.
pub fn identity(network: &Network, finding: &Finding, alignment: Option<&Alignment>, file_name: &str) -> String {
    let place = finding.layer.zip(finding.from).map(|(layer, from)| format!("{} {}", layer.name(), fixed(from, 1)));
    // An issue of the whole file is told from those of other files by the file's first alignment.
    let owner = match alignment.or(network.alignments.first()) {
        Some(alignment) => alignment_identity(network, alignment),
        None => file_name.to_owned(),
    };
    format!("{}\n{owner}\n{} {}", network.project, finding.rule, place.unwrap_or_default())
}

/// LandXML has no GlobalIds, and names such as "Alignment 1" recur, so there the name and the rough position of both ends
/// stand in. The start also tells apart IFC files that have their GlobalIds from one template.
fn alignment_identity(network: &Network, alignment: &Alignment) -> String {
    const GRID: f64 = 10.0;
    let position = |distance: f64| {
        let sample = alignment.sample(distance, Source::Auto, network.map.as_ref());
        [sample.x, sample.y].map(|coordinate| fixed(coordinate.unwrap_or(0.0) / GRID, 0)).join(" ")
    };
    match alignment.global_id.as_str() {
        "" => format!("{} {} {}", alignment.name, position(0.0), position(alignment.length())),
        global_id => format!("{global_id} {}", position(0.0)),
    }
}

/// From the 128-bit FNV-1a hash, which unlike the standard library's is the same in every build.
pub fn guid(content: &str) -> String {
    let step = |hash: u128, byte: u8| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13b);
    let hash = content.bytes().chain([0; 16]).fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step);
    let high = (hash >> 64) as u64;
    let low = hash as u64;
    // These bits mark it as a UUID of version 4.
    let version = high & 0xfff | 0x4000;
    let variant = low >> 48 & 0x3fff | 0x8000;
    format!(
        "{:08x}-{:04x}-{version:04x}-{variant:04x}-{:012x}",
        high >> 32,
        high >> 16 & 0xffff,
        low & 0xffff_ffff_ffff
    )
}
