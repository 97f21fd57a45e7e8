//! Findings as BCF 2.1: a zip with a folder for each topic.

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;

use super::options::ExportOptions;
use super::xml::Xml;
use super::zip::Zip;
use crate::check::{Cause, Finding, Report, Rule, Severity};
use crate::error::Error;
use crate::format::fixed;
use crate::model::{Alignment, Network, Source, Span};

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
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for (index, (finding, cause)) in report.findings.iter().zip(report.cause_of_each()).enumerate() {
        let cause = cause.map(|own| &report.causes[own]);
        let alignment = finding.alignment.and_then(|id| network.alignment(id));
        let identity = identity(network, finding, alignment, &options.file_name);
        let count = counts.entry(identity.clone()).and_modify(|count| *count += 1).or_default();
        let snapshot =
            options.snapshots.get(index).map(Vec::as_slice).filter(|png| !png.is_empty() && alignment.is_some());
        let topic = Topic { guid: guid(&format!("{identity} {count}")), index, finding, alignment, snapshot, cause };
        zip.add_folder(&topic.guid)?;
        zip.add(&format!("{}/markup.bcf", topic.guid), topic.markup(network, options).as_bytes())?;
        if let Some(alignment) = alignment {
            zip.add(&format!("{}/viewpoint.bcfv", topic.guid), topic.viewpoint(network, alignment).as_bytes())?;
        }
        if let Some(png) = snapshot {
            zip.add(&format!("{}/snapshot.png", topic.guid), png)?;
        }
    }
    zip.finish()
}

/// The project, the rule and the place. The same issue gets the same topic in the next export, however its message, the
/// numbers of the records or the file's name change, so that a coordinator's tool updates it.
fn identity(network: &Network, finding: &Finding, alignment: Option<&Alignment>, file_name: &str) -> String {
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

/// The height at a distance, or at the nearer end of the profile. A parent has its children's, and a line without any
/// profile that of the nearest that has one.
fn height_near(network: &Network, alignment: &Alignment, distance: f64, point: DVec2) -> f64 {
    let height = |own: &Alignment, distance: f64| {
        let profile = own.preferred.profile.as_ref()?;
        let Span { from, to } = profile.extent()?;
        Some(own.project_height(profile.grade(distance.clamp(from, to))?.height))
    };
    let beside = || {
        let places = network
            .alignments
            .iter()
            .filter(|own| own.preferred.profile.is_some())
            .filter_map(|own| Some((own, own.locate(point, Source::Auto)?)));
        places
            .min_by(|a, b| a.1.offset.abs().total_cmp(&b.1.offset.abs()))
            .and_then(|(own, place)| height(own, place.distance))
    };
    let family = [alignment].into_iter().chain(network.children(alignment));
    family
        .filter_map(|own| height(own, distance))
        .reduce(f64::max)
        .or_else(beside)
        .unwrap_or(alignment.project_height(0.0))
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
        let comment = self.cause.and_then(|own| own.comment.as_deref());
        let status = if comment.is_some() { "Closed" } else { "Open" };
        let cause = self.cause.filter(|own| own.findings.len() > 1).map(|own| format!(" Its cause: {}.", own.title));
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

    /// Selects the alignment, and looks down on the place from behind it.
    fn viewpoint(&self, network: &Network, alignment: &Alignment) -> String {
        let is_valid = alignment.global_id.len() == 22
            && alignment.global_id.bytes().all(|own| own.is_ascii_alphanumeric() || b"_$".contains(&own));
        let distance =
            self.finding.locations.first().map_or(0.0, |location| location.from).clamp(0.0, alignment.length());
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
                let point = DVec2::new(x, y);
                write_camera(xml, point.extend(height_near(network, alignment, distance, point)), direction);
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
