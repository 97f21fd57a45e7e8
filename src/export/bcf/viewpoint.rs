//! Writes a topic's viewpoint: it selects the alignment, and looks down on the finding from behind.

use glam::{DVec2, DVec3};

use crate::check::Finding;
use crate::export::xml::Xml;
use crate::model::{Alignment, Network, Source, Span};

pub fn write(network: &Network, alignment: &Alignment, finding: &Finding, guid: &str) -> String {
    let distance = finding.locations.first().map_or(0.0, |location| location.from).clamp(0.0, alignment.length());
    let sample = alignment.sample(distance, Source::Auto, None);
    let mut xml = Xml::document();
    xml.parent("VisualizationInfo", &[("Guid", guid)], |xml| {
        xml.parent("Components", &[], |xml| {
            if is_global_id(&alignment.global_id) {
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

fn is_global_id(text: &str) -> bool {
    text.len() == 22 && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
}

/// The height at a distance, or at the nearer end of the profile.
fn height(alignment: &Alignment, distance: f64) -> Option<f64> {
    let profile = alignment.preferred.profile.as_ref()?;
    let Span { from, to } = profile.extent()?;
    Some(alignment.project_height(profile.grade(distance.clamp(from, to))?.height))
}

/// The height to aim at. A parent takes that of its highest child, and a line without any profile takes that of the
/// nearest line that has one.
fn height_near(network: &Network, alignment: &Alignment, distance: f64, point: DVec2) -> f64 {
    let of_nearest = || {
        let (nearest, place) = network
            .alignments
            .iter()
            .filter(|other| other.preferred.profile.is_some())
            .filter_map(|other| Some((other, other.locate(point, Source::Auto)?)))
            .min_by(|(_, a), (_, b)| a.offset.abs().total_cmp(&b.offset.abs()))?;
        height(nearest, place.distance)
    };
    let family = [alignment].into_iter().chain(network.children(alignment));
    let highest = family.filter_map(|member| height(member, distance)).reduce(f64::max);
    highest.or_else(of_nearest).unwrap_or(alignment.project_height(0.0))
}

fn write_camera(xml: &mut Xml, target: DVec3, direction: f64) {
    let ahead = DVec2::from_angle(direction).extend(0.0);
    let look = (ahead - DVec3::Z).normalize();
    let up = (ahead + DVec3::Z).normalize();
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
