//! Findings as BCF 2.1: a zip with a folder for each topic.

mod guid;
mod viewpoint;

use guid::{guid, identity};
use rustc_hash::FxHashMap;

use super::options::ExportOptions;
use super::xml::Xml;
use super::zip::Zip;
use crate::check::{Cause, Finding, Report, Rule, Severity};
use crate::error::Error;
use crate::model::{Alignment, Network};

struct Topic<'a> {
    guid: String,
    index: usize,
    finding: &'a Finding,
    alignment: Option<&'a Alignment>,
    snapshot: Option<&'a [u8]>,
    cause: Option<&'a Cause>,
}

pub fn write(network: &Network, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
    pack(network, report, options).map_err(|error| Error::new(format!("The BCF file cannot be packed: {error}.")))
}

fn pack(network: &Network, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, rawzip::Error> {
    let mut zip = Zip::new();
    let mut version = Xml::document();
    version.parent("Version", &[("VersionId", "2.1")], |xml| xml.text("DetailedVersion", &[], "2.1"));
    zip.add("bcf.version", version.finish().as_bytes())?;
    // Findings with the same identity are numbered, so that each gets a GUID of its own.
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for (index, (finding, cause)) in report.findings.iter().zip(report.cause_of_each()).enumerate() {
        let cause = cause.map(|index| &report.causes[index]);
        let alignment = finding.alignment.and_then(|id| network.alignment(id));
        let identity = identity(network, finding, alignment, &options.file_name);
        let count = counts.entry(identity.clone()).and_modify(|count| *count += 1).or_default();
        let snapshot =
            options.snapshots.get(index).map(Vec::as_slice).filter(|png| !png.is_empty() && alignment.is_some());
        let topic = Topic { guid: guid(&format!("{identity} {count}")), index, finding, alignment, snapshot, cause };
        zip.add_folder(&topic.guid)?;
        zip.add(&format!("{}/markup.bcf", topic.guid), topic.markup(network, options).as_bytes())?;
        if let Some(alignment) = alignment {
            let viewpoint = viewpoint::write(network, alignment, finding, &guid(&topic.guid));
            zip.add(&format!("{}/viewpoint.bcfv", topic.guid), viewpoint.as_bytes())?;
        }
        if let Some(png) = snapshot {
            zip.add(&format!("{}/snapshot.png", topic.guid), png)?;
        }
    }
    zip.finish()
}

impl Topic<'_> {
    fn title(&self, network: &Network) -> String {
        let Self { finding, alignment, .. } = *self;
        let station = alignment.zip(finding.from.filter(|_| finding.layer.is_some()));
        let station = station
            .map(|(alignment, from)| format!(" at {}", network.format().station(alignment.stationing.station(from))));
        let place = alignment.map(|alignment| format!(": {}{}", alignment.label(), station.unwrap_or_default()));
        format!("{}{}", Rule::named(finding.rule).map_or(finding.rule, |rule| rule.title), place.unwrap_or_default())
    }

    fn markup(&self, network: &Network, options: &ExportOptions) -> String {
        let finding = self.finding;
        let record = finding.entity.zip(finding.line).map(|(id, line)| format!(" Record #{id}, line {line}."));
        let (kind, priority) = match finding.severity {
            Severity::Error => ("Error", "High"),
            Severity::Warning => ("Warning", "Normal"),
            Severity::Note => ("Info", "Low"),
        };
        let comment = self.cause.and_then(|cause| cause.comment.as_deref());
        let status = if comment.is_some() { "Closed" } else { "Open" };
        let cause =
            self.cause.filter(|cause| cause.findings.len() > 1).map(|cause| format!(" Its cause: {}.", cause.title));
        let mut xml = Xml::document();
        xml.parent("Markup", &[], |xml| {
            xml.parent("Header", &[], |xml| {
                xml.parent("File", &[("isExternal", "true")], |xml| xml.text("Filename", &[], &options.file_name));
            });
            xml.parent("Topic", &[("Guid", &self.guid), ("TopicType", kind), ("TopicStatus", status)], |xml| {
                xml.text("Title", &[], &self.title(network));
                xml.text("Priority", &[], priority);
                xml.text("Index", &[], &self.index.to_string());
                xml.text("Labels", &[], finding.rule);
                xml.text("CreationDate", &[], &options.timestamp());
                xml.text("CreationAuthor", &[], "Chainage");
                xml.text(
                    "Description",
                    &[],
                    &[finding.message.clone(), record.unwrap_or_default(), cause.unwrap_or_default()].concat(),
                );
            });
            if let Some(comment) = comment {
                xml.parent("Comment", &[("Guid", &guid(&format!("{} {comment}", self.guid)))], |xml| {
                    xml.text("Date", &[], &options.timestamp());
                    xml.text("Author", &[], "Chainage");
                    xml.text("Comment", &[], format!("Accepted. {comment}").trim_end());
                });
            }
            if self.alignment.is_some() {
                xml.parent("Viewpoints", &[("Guid", &guid(&self.guid))], |xml| {
                    xml.text("Viewpoint", &[], "viewpoint.bcfv");
                    if self.snapshot.is_some() {
                        xml.text("Snapshot", &[], "snapshot.png");
                    }
                });
            }
        });
        xml.finish()
    }
}
