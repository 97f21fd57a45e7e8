//! Relative referencing: stations that count from the last kilometre or mile post.

use super::AS_READ;
use super::referent::{Marker, Place};
use crate::ifc::resolver::Resolver;
use crate::model::{Alignment, Id, ProblemKind};
use crate::sort::SortByNumber;

const KILOMETRE: f64 = 1000.0;
/// In feet.
const MILE: f64 = 5280.0;

/// The count in a post's name, such as `km 8`, `MP12` or `8,5`. Without `is_sure`, the name must say that it is a post's.
fn named_count(name: &str, is_sure: bool) -> Option<f64> {
    let is_numeric = |c: char| c.is_ascii_digit() || ".,+-".contains(c);
    let word: String = name.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect();
    let is_post = ["km", "kp", "pk", "kilometre", "kilometer", "mp", "mile", "milepost"].contains(&word.as_str());
    let digits = name.trim_matches(|c: char| !is_numeric(c)).trim_start_matches('.').replace([',', '+'], ".");
    digits.trim().parse().ok().filter(|_| is_post || is_sure && word.is_empty())
}

impl Resolver<'_> {
    /// The LRMType of an alignment or a referent, in capitals.
    fn referencing_method(&mut self, owner: Id) -> Option<String> {
        let set = self
            .properties(owner)
            .0
            .into_iter()
            .find(|set| set.name.eq_ignore_ascii_case("Pset_LinearReferencingMethod"))?;
        let method = set.properties.into_iter().find(|own| own.name.eq_ignore_ascii_case("LRMType"))?;
        Some(method.value.to_ascii_uppercase())
    }

    /// Adds its post's value to each station that counts from one.
    pub(super) fn make_absolute(&mut self, markers: &mut [Marker], alignment: &Alignment) {
        let owners = [Some(alignment.id), alignment.parent, markers.first().map(|own| own.referent.id)];
        let method = owners.into_iter().flatten().find_map(|owner| self.referencing_method(owner)).unwrap_or_default();
        if method.contains("INTERPOLATIVE") {
            self.remark(
                ProblemKind::UNREAD,
                alignment.id,
                "has interpolative stations. They are shown as absolute ones",
            );
        }
        let is_declared = method.contains("RELATIVE");
        let is_named_post = |own: &Marker| {
            own.referent.station == Some(0.0)
                && named_count(&own.referent.name, false).is_some_and(|count| count != 0.0)
        };
        if !is_declared && !markers.iter().any(is_named_post) {
            return;
        }
        let in_miles = markers.iter().any(|own| own.predefined_type == "MILEPOINT") || self.format.is_imperial();
        let foot = if self.format.is_imperial() { self.format.for_drawing().metres } else { 0.3048 };
        let interval = if in_miles { MILE * foot } else { KILOMETRE };
        let mut placed: Vec<&mut Marker> = markers.iter_mut().filter(|own| matches!(own.place, Place::Known)).collect();
        placed.sort_by_number(|own| own.referent.distance);
        // The value of the last post, and the station that it gives to distance 0.
        let mut last: Option<(f64, f64)> = None;
        for Marker { referent, predefined_type, .. } in placed {
            let is_typed = ["REFERENCEMARKER", "KILOPOINT", "MILEPOINT"].contains(&predefined_type.as_str());
            let Some(stated) = referent.station.or((is_typed && is_declared).then_some(0.0)) else { continue };
            let named = named_count(&referent.name, is_typed).map(|count| count * interval);
            let Some((before, origin)) = last else {
                let station = named.filter(|&own| stated < own).map_or(stated, |own| own + stated);
                referent.station = Some(station);
                last = Some(((station / interval).floor() * interval, station - referent.distance));
                continue;
            };
            let running = origin + referent.distance;
            referent.incoming = referent.incoming.map(|incoming| nearer(running, incoming, before + incoming));
            if stated != 0.0 && !(is_typed && named.is_some_and(|own| stated < own)) {
                let station = nearer(running, stated, before + stated);
                referent.station = Some(station);
                if referent.is_equation() {
                    last = Some((before, station - referent.distance));
                }
                continue;
            }
            let post = named.unwrap_or((running / interval).round() * interval);
            if named.is_none() || !is_declared {
                let what = format!(
                    "is read as the post at {}, from which the stations after it count",
                    self.format.station(post)
                );
                self.remark(AS_READ, referent.id, &what);
            }
            (referent.station, referent.incoming) = (Some(post + stated), referent.incoming.or(Some(running)));
            last = Some((post, post + stated - referent.distance));
        }
    }
}

/// A station as stated or counted from the post, whichever lies nearer to the one that the distance gives.
fn nearer(running: f64, stated: f64, from_post: f64) -> f64 {
    if (stated - running).abs() < (from_post - running).abs() { stated } else { from_post }
}
