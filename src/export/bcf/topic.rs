//! One BCF topic, for an issue or for a single finding, and its markup.

use super::guid::guid;
use crate::check::{Cause, Finding, Report, Rule, Severity};
use crate::export::options::ExportOptions;
use crate::export::xml::Xml;
use crate::format::plural;
use crate::model::{Alignment, Network};

/// So many locations of an issue are listed in its description.
const MOST_LOCATIONS: usize = 20;

pub struct Topic<'a> {
    /// The finding that gives the topic its GUID and its viewpoint.
    pub finding: &'a Finding,
    pub alignment: Option<&'a Alignment>,
    /// An issue has its number in the viewer and the report. A finding has its index.
    number: usize,
    title: String,
    description: String,
    severity: Severity,
    labels: Vec<&'static str>,
    /// The reason, if the issue is accepted.
    acceptance: Option<&'a str>,
    reviewer: Option<&'a str>,
}

impl<'a> Topic<'a> {
    pub fn of_findings(network: &'a Network, report: &'a Report) -> Vec<Self> {
        let with_causes = report.findings.iter().zip(report.cause_of_each());
        let topic = |(number, (finding, cause)): (usize, (&'a Finding, Option<usize>))| Self {
            number,
            ..Self::of_finding(network, report, finding, cause.map(|index| &report.causes[index]))
        };
        with_causes.enumerate().map(topic).collect()
    }

    pub fn of_issues(network: &'a Network, report: &'a Report) -> Vec<Self> {
        let topic = |(cause, number): (&'a Cause, usize)| {
            let first = report.findings.get(*cause.findings.first()?)?;
            let mut labels = vec![cause.aspect.title()];
            labels.extend(cause.rules(report));
            Some(Self {
                number,
                title: cause.title_and_location(),
                description: issue_description(network, report, cause),
                severity: cause.severity,
                labels,
                ..Self::of_finding(network, report, first, Some(cause))
            })
        };
        report.causes.iter().zip(1..).filter_map(topic).collect()
    }

    fn of_finding(network: &'a Network, report: &'a Report, finding: &'a Finding, cause: Option<&'a Cause>) -> Self {
        let alignment = finding.alignment.and_then(|id| network.alignment(id));
        let mut title = Rule::named(finding.rule).map_or(finding.rule, |rule| rule.title).to_owned();
        if let Some(alignment) = alignment {
            title += &format!(": {}", alignment.label());
            if let Some(from) = finding.from.filter(|_| finding.layer.is_some()) {
                title += &format!(" at {}", network.format().station(alignment.stationing.station(from)));
            }
        }
        let mut description = finding.message.clone();
        if let Some((id, line)) = finding.entity.zip(finding.line) {
            description += &format!(" Record #{id}, line {line}.");
        }
        if let Some(cause) = cause.filter(|cause| cause.findings.len() > 1) {
            description += &format!(" This finding is part of the issue: {}.", cause.title_and_location());
        }
        Self {
            finding,
            alignment,
            number: 0,
            title,
            description,
            severity: finding.severity,
            labels: vec![finding.rule],
            acceptance: cause.and_then(|cause| cause.comment.as_deref()),
            reviewer: report.reviewer.as_ref().map(|reviewer| reviewer.name.trim()).filter(|name| !name.is_empty()),
        }
    }

    /// `snapshot` is the name of the topic's picture, if it has one.
    pub fn markup(&self, topic_guid: &str, snapshot: Option<&str>, options: &ExportOptions) -> String {
        let (kind, priority) = match self.severity {
            Severity::Error => ("Error", "High"),
            Severity::Warning => ("Warning", "Normal"),
            Severity::Note => ("Info", "Low"),
        };
        let status = if self.acceptance.is_some() { "Closed" } else { "Open" };
        let mut xml = Xml::document();
        xml.parent("Markup", &[], |xml| {
            xml.parent("Header", &[], |xml| {
                xml.parent("File", &[("isExternal", "true")], |xml| xml.text("Filename", &[], &options.file_name));
            });
            xml.parent("Topic", &[("Guid", topic_guid), ("TopicType", kind), ("TopicStatus", status)], |xml| {
                xml.text("Title", &[], &self.title);
                xml.text("Priority", &[], priority);
                xml.text("Index", &[], &self.number.to_string());
                for label in &self.labels {
                    xml.text("Labels", &[], label);
                }
                xml.text("CreationDate", &[], &options.timestamp());
                xml.text("CreationAuthor", &[], "Chainage");
                xml.text("Description", &[], &self.description);
            });
            if let Some(reason) = self.acceptance {
                xml.parent("Comment", &[("Guid", &guid(&format!("{topic_guid} {reason}")))], |xml| {
                    xml.text("Date", &[], &options.timestamp());
                    xml.text("Author", &[], self.reviewer.unwrap_or("Chainage"));
                    xml.text("Comment", &[], format!("Accepted. {reason}").trim_end());
                });
            }
            if self.alignment.is_some() {
                xml.parent("Viewpoints", &[("Guid", &guid(topic_guid))], |xml| {
                    xml.text("Viewpoint", &[], "viewpoint.bcfv");
                    if let Some(name) = snapshot {
                        xml.text("Snapshot", &[], name);
                    }
                });
            }
        });
        xml.finish()
    }
}

/// The message, and then the locations with their records.
fn issue_description(network: &Network, report: &Report, cause: &Cause) -> String {
    let mut locations = Vec::new();
    for place in cause.places.iter().take(MOST_LOCATIONS) {
        let record = report.findings.get(place.finding).and_then(|finding| finding.entity);
        let record = record.map(|id| format!(" (#{id})")).unwrap_or_default();
        locations.push(place.in_words(network, network.format()) + &record);
    }
    if cause.places.len() > MOST_LOCATIONS {
        locations.push(format!("and {}", plural(cause.places.len() - MOST_LOCATIONS, "more location")));
    }
    let heading = if cause.places.len() == 1 { "Location" } else { "Locations" };
    format!("{} {heading}: {}.", cause.message, locations.join("; "))
}
