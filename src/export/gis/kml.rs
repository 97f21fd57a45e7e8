//! Writes KML 2.2, with the lines draped on the ground.

use super::{Features, IssuePoint, Line, rounded};
use crate::export::xml::{Xml, escape};
use crate::format::capitalised;
use crate::geo::LonLat;

const LINE_STYLE: &str = "alignment";
/// The colour of each severity, in KML's order: opacity, blue, green, red.
const ISSUE_STYLES: [(&str, &str); 3] = [("error", "ff1e1ec8"), ("warning", "ff00a5ff"), ("note", "ffb4a59a")];

pub fn write(features: &Features, name: &str, warnings: &[String]) -> Vec<u8> {
    let mut xml = Xml::document();
    xml.parent("kml", &[("xmlns", "http://www.opengis.net/kml/2.2")], |xml| {
        xml.parent("Document", &[], |xml| {
            let sentences = [std::slice::from_ref(&features.origin), warnings].concat();
            heading(xml, name, &sentences.join(" "));
            styles(xml);
            xml.parent("Folder", &[], |xml| {
                xml.text("name", &[], "Alignments");
                features.lines.iter().for_each(|each| line(xml, each));
            });
            xml.parent("Folder", &[], |xml| {
                xml.text("name", &[], "Issues");
                features.issues.iter().for_each(|each| issue(xml, each));
            });
        });
    });
    xml.finish().into_bytes()
}

/// Viewers show a description as HTML, so its text is escaped once more.
fn heading(xml: &mut Xml, name: &str, description: &str) {
    xml.text("name", &[], &name.replace('<', "‹").replace('>', "›"));
    xml.text("description", &[], &escape(description));
}

fn styles(xml: &mut Xml) {
    xml.parent("Style", &[("id", LINE_STYLE)], |xml| {
        xml.parent("LineStyle", &[], |xml| {
            xml.text("color", &[], "ffc4620b");
            xml.text("width", &[], "3");
        });
    });
    for (name, colour) in ISSUE_STYLES {
        xml.parent("Style", &[("id", name)], |xml| xml.parent("IconStyle", &[], |xml| xml.text("color", &[], colour)));
    }
}

fn coordinates(xml: &mut Xml, positions: &[LonLat]) {
    let pair = |[longitude, latitude]: [f64; 2]| format!("{longitude},{latitude}");
    let pairs: Vec<String> = positions.iter().copied().map(rounded).map(pair).collect();
    xml.text("coordinates", &[], &pairs.join(" "));
}

fn line(xml: &mut Xml, line: &Line) {
    xml.parent("Placemark", &[], |xml| {
        heading(xml, &line.alignment.label(), &format!("{} to {}", line.start_station, line.end_station));
        xml.text("styleUrl", &[], &format!("#{LINE_STYLE}"));
        xml.parent("LineString", &[], |xml| {
            xml.text("tessellate", &[], "1");
            coordinates(xml, &line.positions);
        });
    });
}

fn issue(xml: &mut Xml, IssuePoint { number, cause, alignment, station, position }: &IssuePoint) {
    let severity = cause.severity.name();
    let accepted = cause.comment.as_ref().map(|reason| format!(" Accepted: {reason}")).unwrap_or_default();
    let description =
        format!("{} in {} at {station}. {}{accepted}", capitalised(severity), alignment.label(), cause.message);
    xml.parent("Placemark", &[], |xml| {
        heading(xml, &format!("{number}. {}", cause.title), &description);
        xml.text("styleUrl", &[], &format!("#{severity}"));
        xml.parent("Point", &[], |xml| coordinates(xml, &[*position]));
    });
}
