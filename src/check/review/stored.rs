//! The file of a review, version 1. Users keep these files, so every later release must read this version.

use glam::DVec2;
use serde::ser::{Error, SerializeSeq};
use serde::{Deserialize, Serialize, Serializer};

use super::Reviewer;
use super::settings::Settings;
use crate::check::Severity;
use crate::check::finding::Measure;
use crate::format::printable;
use crate::input::JsonObject;
use crate::model::{Id, Layer};

pub const FORMAT: &str = "chainage-review";
pub const VERSION: u32 = 1;
const MOST_BYTES: usize = 50_000_000;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stored {
    pub format: String,
    pub version: u32,
    pub file: ReviewedFile,
    #[serde(default)]
    pub reviewer: Reviewer,
    pub settings: Settings,
    pub issues: Vec<StoredIssue>,
    #[serde(serialize_with = "one_a_line")]
    pub alignments: Vec<StoredAlignment>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a file, in braces")]
pub struct ReviewedFile {
    pub name: String,
    pub sha256: String,
    pub project: String,
}

/// What an alignment is recognised by in a later revision.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an alignment, in braces")]
pub struct StoredAlignment {
    pub name: String,
    pub global_id: String,
    pub length: f64,
    /// Its start, middle and end in project coordinates, as far as it has a plan.
    pub points: Vec<Point>,
}

/// x and y in metres.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Point(pub [f64; 2]);

impl Point {
    pub fn position(self) -> DVec2 {
        DVec2::from_array(self.0)
    }
}

/// The title and the location are only shown. The issue is recognised by its findings.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an issue, in braces")]
pub struct StoredIssue {
    pub title: String,
    pub location: String,
    pub severity: Severity,
    /// The reason for accepting it. None if it is open.
    #[serde(default)]
    pub accepted: Option<String>,
    #[serde(serialize_with = "one_a_line")]
    pub findings: Vec<StoredFinding>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "a finding, in braces")]
pub struct StoredFinding {
    /// It may be a rule that this release does not have.
    pub rule: String,
    /// What is wrong, for a rule that finds different things.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub variant: String,
    pub severity: Severity,
    /// An index into the review's alignments.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub alignment: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<Layer>,
    /// The number of the record, which only holds for the reviewed file itself.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub record: Option<Id>,
    /// Such as `IfcLine`. It tells apart findings that have no location.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub record_type: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<f64>,
    /// For a design criterion, the design speed there in metres per second.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<f64>,
    /// How many further records it speaks for.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub others: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub locations: Vec<StoredLocation>,
}

/// Distances along the alignment, in metres.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a location, in braces")]
pub struct StoredLocation {
    pub from: f64,
    pub to: f64,
    /// Where it starts on the ground. That stays the same when a change further back shifts the distances.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub point: Option<Point>,
    /// With `limit`, it replaces the finding's own value at this location.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<f64>,
}

impl StoredFinding {
    /// What was measured at one of its locations, or for the finding as a whole.
    pub fn measure_at(&self, location: Option<&StoredLocation>) -> Measure {
        match location {
            Some(&StoredLocation { measured: value @ Some(_), limit, .. }) => Measure { value, limit },
            _ => Measure { value: self.measured, limit: self.limit },
        }
    }
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

/// Keeps the file short enough to read and to compare in version control.
fn one_a_line<S: Serializer>(items: &[impl Serialize], serializer: S) -> Result<S::Ok, S::Error> {
    let mut list = serializer.serialize_seq(Some(items.len()))?;
    for item in items {
        list.serialize_element(&serde_json::value::to_raw_value(item).map_err(S::Error::custom)?)?;
    }
    list.end()
}

impl ReviewedFile {
    pub fn name_in_words(&self) -> &str {
        if self.name.is_empty() { "a file without a name" } else { &self.name }
    }
}

/// The keys that say what kind of file this is.
#[derive(Deserialize)]
struct Head {
    format: Option<serde_json::Value>,
    version: Option<serde_json::Value>,
}

impl Stored {
    /// The error continues the sentence "The review cannot be used: ".
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() > MOST_BYTES {
            return Err("it is larger than 50 MB".to_owned());
        }
        let json = JsonObject::decode(bytes)?;
        // The head is read first, so that the keys of another format or version are not reported as misspellings.
        let head: Head = json.parse()?;
        if head.format.is_none_or(|format| format != FORMAT) {
            return Err(format!("this JSON file is not a review, since it lacks \"format\": \"{FORMAT}\""));
        }
        if let Some(version) = head.version.filter(|version| *version != VERSION) {
            if !version.is_u64() {
                return Err(format!("its version must be a whole number, and is written as {version}"));
            }
            return Err(format!("it has version {version}, and this release of Chainage reads version {VERSION}"));
        }
        let mut stored: Self = json.parse()?;
        stored.validate()?;
        stored.make_printable();
        Ok(stored)
    }

    fn validate(&self) -> Result<(), String> {
        let sha256 = &self.file.sha256;
        if sha256.len() != 64 || !sha256.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return Err("its sha256 is not 64 hexadecimal digits".to_owned());
        }
        for (issue, number) in self.issues.iter().zip(1..) {
            if issue.findings.is_empty() {
                return Err(format!("issue {number} has no findings"));
            }
            for finding in &issue.findings {
                if finding.alignment.is_some_and(|index| index >= self.alignments.len()) {
                    return Err(format!("issue {number} refers to an alignment that the review does not list"));
                }
                if finding.locations.iter().any(|location| location.to < location.from) {
                    return Err(format!("issue {number} has a location that ends before it starts"));
                }
            }
        }
        Ok(())
    }

    /// These texts are shown in terminals and written into XML.
    fn make_printable(&mut self) {
        let Reviewer { name, comment, date, .. } = &mut self.reviewer;
        for text in [name, date, &mut self.file.name] {
            *text = printable(text);
        }
        *comment = comment.lines().map(printable).collect::<Vec<_>>().join("\n");
        for issue in &mut self.issues {
            for text in [&mut issue.title, &mut issue.location].into_iter().chain(&mut issue.accepted) {
                *text = printable(text);
            }
        }
    }
}
