//! Relative referencing: stations that count from the last kilometre or mile post.

use super::AS_READ;
use super::referent::{Marker, Place};
use crate::ifc::resolver::{Explanation, Resolver};
use crate::model::{Alignment, FOOT, Id, ProblemKind};

const KILOMETRE: f64 = 1000.0;
/// In feet.
const MILE: f64 = 5280.0;
const POST_WORDS: [&str; 8] = ["km", "kp", "pk", "kilometre", "kilometer", "mp", "mile", "milepost"];

/// The last post before a referent.
#[derive(Clone, Copy)]
struct LastPost {
    /// The absolute station of the post.
    station: f64,
    /// The station that distance 0 has when counted from there.
    origin: f64,
}

/// Whether a referent's PredefinedType is one that posts have.
fn has_post_type(marker: &Marker) -> bool {
    ["REFERENCEMARKER", "KILOPOINT", "MILEPOINT"].contains(&marker.predefined_type.as_str())
}

/// The count of kilometres or miles in a name such as `km 8` or `MP12`. A bare number, such as `8,5`, counts only if
/// the referent has the type of a post.
fn count_in_name(marker: &Marker) -> Option<f64> {
    let (word, number) = word_and_number(&marker.referent.name);
    number.filter(|_| POST_WORDS.contains(&word.as_str()) || word.is_empty() && has_post_type(marker))
}

/// Whether a referent has station 0 and a name such as `km 8`, which shows that stations count from posts.
fn restarts_at_named_post(marker: &Marker) -> bool {
    if marker.referent.station != Some(0.0) {
        return false;
    }
    let (word, number) = word_and_number(&marker.referent.name);
    POST_WORDS.contains(&word.as_str()) && number.is_some_and(|count| count != 0.0)
}

/// The letters of a name in lower case, and the number in it.
fn word_and_number(name: &str) -> (String, Option<f64>) {
    let is_numeric = |c: char| c.is_ascii_digit() || ".,+-".contains(c);
    let word: String = name.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect();
    let digits = name.trim_matches(|c: char| !is_numeric(c)).trim_start_matches('.').replace([',', '+'], ".");
    (word, digits.trim().parse().ok())
}

impl Resolver<'_> {
    /// The LRMType of an alignment or a referent, in capitals.
    fn referencing_method(&mut self, owner: Id) -> Option<String> {
        let set = self
            .properties(owner)
            .sets
            .into_iter()
            .find(|set| set.name.eq_ignore_ascii_case("Pset_LinearReferencingMethod"))?;
        let method = set.properties.into_iter().find(|property| property.name.eq_ignore_ascii_case("LRMType"))?;
        Some(method.value.to_ascii_uppercase())
    }

    /// Adds its post's value to each station that counts from one.
    pub(super) fn make_absolute(&mut self, markers: &mut [Marker], alignment: &Alignment) {
        let owners = [Some(alignment.id), alignment.parent, markers.first().map(|marker| marker.referent.id)];
        let method = owners.into_iter().flatten().find_map(|owner| self.referencing_method(owner)).unwrap_or_default();
        if method.contains("INTERPOLATIVE") {
            self.explain(
                ProblemKind::UNREAD,
                alignment.id,
                Explanation {
                    title: "Interpolative stationing is not supported",
                    what: "uses interpolative stations, which are shown as absolute stations",
                    advice: "Compare the stations with the design program.",
                },
            );
        }
        let is_declared = method.contains("RELATIVE");
        if !is_declared && !markers.iter().any(restarts_at_named_post) {
            return;
        }
        let in_miles = markers.iter().any(|marker| marker.predefined_type == "MILEPOINT") || self.format.is_imperial();
        let foot = if self.format.is_imperial() { self.format.for_drawing().metres } else { FOOT };
        let interval = if in_miles { MILE * foot } else { KILOMETRE };
        let mut placed: Vec<&mut Marker> =
            markers.iter_mut().filter(|marker| matches!(marker.place, Place::Known)).collect();
        placed.sort_by(|a, b| a.referent.distance.total_cmp(&b.referent.distance));
        let mut last_post: Option<LastPost> = None;
        for marker in placed {
            let is_typed = has_post_type(marker);
            let Some(stated) = marker.referent.station.or((is_typed && is_declared).then_some(0.0)) else { continue };
            let named = count_in_name(marker).map(|count| count * interval);
            // A station below the one in the name must count from that post.
            let named_beyond_stated = named.filter(|&named| stated < named);
            let referent = &mut marker.referent;
            let Some(last) = last_post else {
                let station = named_beyond_stated.map_or(stated, |named| named + stated);
                referent.station = Some(station);
                last_post = Some(LastPost {
                    station: (station / interval).floor() * interval,
                    origin: station - referent.distance,
                });
                continue;
            };
            let running = last.origin + referent.distance;
            referent.incoming = referent.incoming.map(|incoming| nearer(running, incoming, last.station + incoming));
            let is_post = stated == 0.0 || is_typed && named_beyond_stated.is_some();
            if !is_post {
                let station = nearer(running, stated, last.station + stated);
                referent.station = Some(station);
                if referent.is_equation() {
                    last_post = Some(LastPost { origin: station - referent.distance, ..last });
                }
                continue;
            }
            let post = named.unwrap_or((running / interval).round() * interval);
            if named.is_none() || !is_declared {
                let what = format!(
                    "is read as the post at {}, and the following stations are measured from it",
                    self.format.station(post)
                );
                self.explain(
                    AS_READ,
                    referent.id,
                    Explanation {
                        title: "Stations are assumed to be measured from posts",
                        what: &what,
                        advice: "Check that this is the correct value of the post.",
                    },
                );
            }
            referent.station = Some(post + stated);
            referent.incoming = referent.incoming.or(Some(running));
            last_post = Some(LastPost { station: post, origin: post + stated - referent.distance });
        }
    }
}

/// A station as stated or counted from the post, whichever lies nearer to the one that the distance gives.
fn nearer(running: f64, stated: f64, from_post: f64) -> f64 {
    if (stated - running).abs() < (from_post - running).abs() { stated } else { from_post }
}
