//! Issues or findings as BCF 2.1: a zip with a folder for each topic.

mod guid;
mod topic;
mod viewpoint;

use guid::{guid, identity};
use rustc_hash::FxHashMap;
use topic::Topic;

use super::options::{ExportOptions, Topics};
use super::xml::Xml;
use super::zip::Zip;
use crate::check::Report;
use crate::error::Error;
use crate::model::Network;

pub fn write(network: &Network, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
    let topics = match options.topics {
        Topics::Findings => Topic::of_findings(network, report),
        Topics::Issues => Topic::of_issues(network, report),
    };
    pack(network, &topics, options).map_err(|error| Error::new(format!("The BCF file cannot be written: {error}.")))
}

fn pack(network: &Network, topics: &[Topic], options: &ExportOptions) -> Result<Vec<u8>, rawzip::Error> {
    let mut zip = Zip::new();
    let mut version = Xml::document();
    version.parent("Version", &[("VersionId", "2.1")], |xml| xml.text("DetailedVersion", &[], "2.1"));
    zip.add("bcf.version", version.finish().as_bytes())?;
    // Topics with the same identity are numbered, so that each gets a GUID of its own.
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for (index, topic) in topics.iter().enumerate() {
        let mut identity = identity(network, topic.finding, topic.alignment, &options.file_name);
        if options.topics == Topics::Issues {
            identity += "\nissue";
        }
        let count = counts.entry(identity.clone()).and_modify(|count| *count += 1).or_default();
        let folder = guid(&format!("{identity} {count}"));
        let snapshot = options.snapshots.get(index).filter(|png| !png.is_empty() && topic.alignment.is_some());
        zip.add_folder(&folder)?;
        let markup = topic.markup(&folder, snapshot.map(|_| "snapshot.png"), options);
        zip.add(&format!("{folder}/markup.bcf"), markup.as_bytes())?;
        if let Some(alignment) = topic.alignment {
            let viewpoint = viewpoint::write(network, alignment, topic.finding, &guid(&folder));
            zip.add(&format!("{folder}/viewpoint.bcfv"), viewpoint.as_bytes())?;
        }
        if let Some(png) = snapshot {
            zip.add(&format!("{folder}/snapshot.png"), png)?;
        }
    }
    zip.finish()
}
