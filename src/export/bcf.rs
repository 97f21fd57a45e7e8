//! Findings as BCF 2.1: a zip with a folder for each topic.

use glam::{DVec2, DVec3};
use rawzip::time::UtcDateTime;
use rustc_hash::FxHashSet;

use super::options::ExportOptions;
use super::xml::Xml;
use super::zip::Zip;
use crate::check::{Finding, Report, Rule, Severity};
use crate::error::Error;
use crate::model::{Alignment, Network, Source};

struct Topic<'a> {
    guid: String,
    index: usize,
    finding: &'a Finding,
    alignment: Option<&'a Alignment>,
}

pub fn write(network: &Network, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
    pack(network, report, options).map_err(|error| Error::new(format!("The BCF file cannot be packed: {error}.")))
}

fn pack(network: &Network, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, rawzip::Error> {
    let mut zip = Zip::new();
    let mut version = Xml::document();
    version.parent("Version", &[("VersionId", "2.1")], |xml| xml.text("DetailedVersion", &[], "2.1"));
    zip.add("bcf.version", version.finish().as_bytes())?;
    let mut used = FxHashSet::default();
    for (index, finding) in report.findings.iter().enumerate() {
        let alignment = finding.alignment.and_then(|id| network.alignment(id));
        // The same fault gets the same topic in the next export, so that a coordinator's tool updates it.
        let owner = alignment.map_or("", |own| &own.global_id);
        let salted = |salt: usize| guid(&format!("{salt} {} {owner} {}", finding.rule, finding.message));
        let guid = Some(salted(0)).filter(|own| used.insert(own.clone())).unwrap_or_else(|| salted(index + 1));
        let topic = Topic { guid, index, finding, alignment };
        zip.add(&format!("{}/markup.bcf", topic.guid), topic.markup(network, options).as_bytes())?;
        if let Some(alignment) = alignment {
            zip.add(&format!("{}/viewpoint.bcfv", topic.guid), topic.viewpoint(alignment).as_bytes())?;
        }
    }
    zip.finish()
}

/// From the 128-bit FNV-1a hash, which unlike the standard library's is the same in every build.
fn guid(content: &str) -> String {
    let step = |hash: u128, byte: u8| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13b);
    let hash = content.bytes().chain([0; 16]).fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step);
    let (high, low) = ((hash >> 64) as u64, hash as u64);
    let (version, variant) = (high & 0xfff | 0x4000, low >> 48 & 0x3fff | 0x8000);
    format!(
        "{:08x}-{:04x}-{version:04x}-{variant:04x}-{:012x}",
        high >> 32,
        high >> 16 & 0xffff,
        low & 0xffff_ffff_ffff
    )
}

fn timestamp(unix_time: i64) -> String {
    let time = UtcDateTime::from_unix(unix_time);
    let date = format!("{:04}-{:02}-{:02}", time.year(), time.month(), time.day());
    format!("{date}T{:02}:{:02}:{:02}Z", time.hour(), time.minute(), time.second())
}

impl Topic<'_> {
    fn title(&self, network: &Network) -> String {
        let Self { finding, alignment, .. } = *self;
        let station = alignment.zip(finding.from.filter(|_| finding.layer.is_some()));
        let station =
            station.map(|(own, from)| format!(" at {}", network.format().station(own.stationing.station(from))));
        let place = alignment.map(|own| format!(": {}{}", own.label(), station.unwrap_or_default()));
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
        let mut xml = Xml::document();
        xml.parent("Markup", &[], |xml| {
            xml.parent("Header", &[], |xml| {
                xml.parent("File", &[("isExternal", "true")], |xml| xml.text("Filename", &[], &options.file_name));
            });
            xml.parent("Topic", &[("Guid", &self.guid), ("TopicType", kind), ("TopicStatus", "Open")], |xml| {
                xml.text("Title", &[], &self.title(network));
                xml.text("Priority", &[], priority);
                xml.text("Index", &[], &self.index.to_string());
                xml.text("Labels", &[], finding.rule);
                xml.text("CreationDate", &[], &timestamp(options.unix_time));
                xml.text("CreationAuthor", &[], "Chainage");
                xml.text("Description", &[], &format!("{}{}", finding.message, record.unwrap_or_default()));
            });
            if self.alignment.is_some() {
                xml.parent("Viewpoints", &[("Guid", &guid(&self.guid))], |xml| {
                    xml.text("Viewpoint", &[], "viewpoint.bcfv")
                });
            }
        });
        xml.finish()
    }

    /// Selects the alignment, and looks down on the place from behind it.
    fn viewpoint(&self, alignment: &Alignment) -> String {
        let is_valid = alignment.global_id.len() == 22
            && alignment.global_id.bytes().all(|own| own.is_ascii_alphanumeric() || b"_$".contains(&own));
        let distance = self.finding.spots.first().map_or(0.0, |(from, _)| *from).clamp(0.0, alignment.length());
        let sample = alignment.sample(distance, Source::Auto, None);
        let mut xml = Xml::document();
        xml.parent("VisualizationInfo", &[("Guid", &guid(&self.guid))], |xml| {
            xml.parent("Components", &[], |xml| {
                if is_valid {
                    xml.parent("Selection", &[], |xml| xml.empty("Component", &[("IfcGuid", &alignment.global_id)]));
                }
                xml.empty("Visibility", &[("DefaultVisibility", "true")]);
            });
            if let (Some(x), Some(y), Some(direction)) = (sample.x, sample.y, sample.direction) {
                write_camera(xml, DVec3::new(x, y, sample.z.unwrap_or(0.0)), direction);
            }
        });
        xml.finish()
    }
}

fn write_camera(xml: &mut Xml, target: DVec3, direction: f64) {
    let ahead = DVec2::from_angle(direction).extend(0.0);
    let (look, up) = ((ahead - DVec3::Z).normalize(), (ahead + DVec3::Z).normalize());
    xml.parent("PerspectiveCamera", &[], |xml| {
        for (name, vector) in
            [("CameraViewPoint", target - look * 60.0), ("CameraDirection", look), ("CameraUpVector", up)]
        {
            xml.parent(name, &[], |xml| {
                for (axis, value) in ["X", "Y", "Z"].into_iter().zip(vector.to_array()) {
                    xml.text(axis, &[], &value.to_string());
                }
            });
        }
        xml.text("FieldOfView", &[], "60");
    });
}
