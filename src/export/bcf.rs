//! Findings as BCF 2.1: a zip with a folder for each topic.

use glam::DVec3;
use rawzip::time::UtcDateTime;

use super::zip::Zip;
use super::{ExportOptions, escape};
use crate::model::Alignment;
use crate::{Error, Finding, Model, Report, Rule, Severity, Source};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

pub fn write(model: &Model, report: &Report, options: &ExportOptions) -> Result<Vec<u8>, Error> {
    let mut zip = Zip::default();
    let mut add = |name: &str, xml: &str| zip.add(name, [DECLARATION, xml].concat().as_bytes());
    add("bcf.version", r#"<Version VersionId="2.1"><DetailedVersion>2.1</DetailedVersion></Version>"#);
    let mut used = rustc_hash::FxHashSet::default();
    for (index, finding) in report.findings.iter().enumerate() {
        let alignment = finding.alignment.and_then(|id| model.network.alignment(id));
        // The same fault gets the same topic in the next export, so that a coordinator's tool updates it.
        let owner = alignment.map_or("", |own| &own.global_id);
        let guid = |salt: usize| guid(&format!("{salt} {} {owner} {}", finding.rule, finding.message));
        let topic = Some(guid(0)).filter(|topic| used.insert(topic.clone())).unwrap_or_else(|| guid(index + 1));
        let viewpoint = alignment.map(|alignment| (self::guid(&topic), alignment));
        add(&format!("{topic}/markup.bcf"), &markup(model, finding, (&topic, index), viewpoint.as_ref(), options));
        if let Some((guid, alignment)) = &viewpoint {
            add(&format!("{topic}/viewpoint.bcfv"), &visualization(guid, alignment, finding));
        }
    }
    zip.finish().ok_or_else(|| Error::new("A BCF file holds at most 32,767 findings. Ignore the rules that have most."))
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

fn markup(
    model: &Model,
    finding: &Finding,
    (topic, index): (&str, usize),
    viewpoint: Option<&(String, &Alignment)>,
    options: &ExportOptions,
) -> String {
    let rule = Rule::named(finding.rule).ok();
    let alignment = viewpoint.map(|(_, alignment)| *alignment);
    let station = alignment.zip(finding.from.filter(|_| finding.layer.is_some()));
    let station = station.map(|(own, from)| format!(" at {}", model.format_station(own.stationing.station(from))));
    let place = alignment.map(|own| format!(": {}{}", own.label(), station.unwrap_or_default()));
    let title = escape(&format!("{}{}", rule.map_or(finding.rule, |rule| rule.title), place.unwrap_or_default()));
    let record = finding.entity.zip(finding.line).map(|(id, line)| format!(" Record #{id}, line {line}."));
    let description = escape(&format!("{}{}", finding.message, record.unwrap_or_default()));
    let (kind, priority) = match finding.severity {
        Severity::Error => ("Error", "High"),
        Severity::Warning => ("Warning", "Normal"),
        Severity::Note => ("Info", "Low"),
    };
    let time = UtcDateTime::from_unix(options.unix_time);
    let date = format!(
        "{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z",
        time.year(),
        time.month(),
        time.day(),
        time.hour(),
        time.minute(),
        time.second()
    );
    let viewpoints = viewpoint
        .map(|(guid, _)| format!("\n  <Viewpoints Guid=\"{guid}\"><Viewpoint>viewpoint.bcfv</Viewpoint></Viewpoints>"));
    format!(
        r#"<Markup>
  <Header><File isExternal="true"><Filename>{}</Filename></File></Header>
  <Topic Guid="{topic}" TopicType="{kind}" TopicStatus="Open">
    <Title>{title}</Title>
    <Priority>{priority}</Priority>
    <Index>{index}</Index>
    <Labels>{}</Labels>
    <CreationDate>{date}</CreationDate>
    <CreationAuthor>Chainage</CreationAuthor>
    <Description>{description}</Description>
  </Topic>{}
</Markup>
"#,
        escape(&options.file_name),
        finding.rule,
        viewpoints.unwrap_or_default()
    )
}

/// Selects the alignment, and looks down on the place from behind it.
fn visualization(guid: &str, alignment: &Alignment, finding: &Finding) -> String {
    let is_valid = alignment.global_id.len() == 22
        && alignment.global_id.bytes().all(|own| own.is_ascii_alphanumeric() || b"_$".contains(&own));
    let selection = if is_valid {
        format!(r#"<Selection><Component IfcGuid="{}"/></Selection>"#, alignment.global_id)
    } else {
        String::new()
    };
    let distance = finding.spots.first().map_or(0.0, |(from, _)| *from).clamp(0.0, alignment.length());
    let sample = alignment.sample(distance, Source::Auto, None);
    let camera = sample.x.zip(sample.y).zip(sample.direction).map(|((x, y), direction)| {
        let ahead = glam::DVec2::from_angle(direction).extend(0.0);
        let (look, up) = ((ahead - DVec3::Z).normalize(), (ahead + DVec3::Z).normalize());
        let eye = DVec3::new(x, y, sample.z.unwrap_or(0.0)) - look * 60.0;
        let vector =
            |(tag, own): (&str, DVec3)| format!("<{tag}><X>{}</X><Y>{}</Y><Z>{}</Z></{tag}>", own.x, own.y, own.z);
        let vectors =
            [("CameraViewPoint", eye), ("CameraDirection", look), ("CameraUpVector", up)].map(vector).concat();
        format!("\n  <PerspectiveCamera>{vectors}<FieldOfView>60</FieldOfView></PerspectiveCamera>")
    });
    format!(
        "<VisualizationInfo Guid=\"{guid}\">\n  <Components>{selection}<Visibility DefaultVisibility=\"true\"/></Components>{}\n</VisualizationInfo>\n",
        camera.unwrap_or_default()
    )
}
