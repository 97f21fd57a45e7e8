//! Says how one record of IFC4X3 or IFC4X3_ADD1 must be rewritten (*respelled*) when a repair upgrades the file to
//! IFC4X3_ADD2. The answer is a [`Need`]: edits to the text of its attributes, or the reason why it cannot be upgraded.
//! Each record is judged by what it holds, because the schema that a file declares is often not the one that it
//! follows.
//!
//! In this text `$` is an unset attribute, a list starts with `(`, and an enumeration or a boolean stands between dots.

use std::ops::Range;

use crate::format::printable;
use crate::ifc::attribute_index::SPIRAL_POSITION;
use crate::model::Id;
use crate::step::{attribute_spans, decode_bytes, parse_attributes};

const RENAMED_RAILWAY_PARTS: [(&str, &str); 7] = [
    ("DILATATIONSUPERSTRUCTURE", "DILATIONTRACK"),
    ("PLAINTRACKSUPERSTRUCTURE", "PLAINTRACK"),
    ("TURNOUTSUPERSTRUCTURE", "TURNOUTTRACK"),
    ("LINESIDESTRUCTURE", "LINESIDE"),
    ("LINESIDESTRUCTUREPART", "LINESIDEPART"),
    ("TRACKSTRUCTURE", "TRACK"),
    ("TRACKSTRUCTUREPART", "TRACKPART"),
];
/// The beginnings of the types of annotations and building systems that IFC4X3_ADD2 dropped.
const DROPPED_TYPES: [&str; 8] = [
    "ASBUILT",
    "ASSUMED",
    "NON_PHYSICAL_SIGNAL",
    "SUPERELEVATIONEVENT",
    "WIDTHEVENT",
    "EROSIONPREVENTION",
    "PRESTRESSING",
    "REINFORCING",
];
const TYPE_IS_GONE: &str = "has a type that does not exist in IFC4X3_ADD2";

/// The position of the attribute in any object.
const OBJECT_TYPE: usize = 4;
/// The position of the attribute in any `IfcRelAssigns`. IFC4X3_ADD2 no longer has an enumeration there.
const RELATED_OBJECTS_TYPE: usize = 5;

// The positions of the attributes that are an `IfcLengthMeasure` in IFC4X3_ADD2, and were non-negative before.
const SEGMENT_TRIMS: Range<usize> = 2..4;
const DISTANCE_ALONG: Range<usize> = 0..1;
const SWEEP_TRIMS: Range<usize> = 3..5;

/// A stretch of a record's attributes, and the text that takes its place.
pub struct Edit {
    pub range: Range<usize>,
    pub text: Vec<u8>,
}

pub enum Need {
    /// In rising order, by their place in the attributes. Most records need none.
    Edits(Vec<Edit>),
    /// Why the record cannot be upgraded, as the rest of a sentence that starts with its name.
    Stop(&'static str),
}

const NOTHING: Need = Need::Edits(Vec::new());

/// A quick test on the first letters of a name. It may be false only where `need` finds nothing.
pub fn may_need_upgrade(initials: [u8; 8]) -> bool {
    // These are the letters after `IFC`.
    matches!(
        &initials[3..],
        b"CURVE"
            | b"POINT"
            | b"RAILW"
            | b"ANNOT"
            | b"BUILD"
            | b"TRIAN"
            | b"RELIN"
            | b"INDEX"
            | b"VIBRA"
            | b"GEOGR"
            | b"SECTI"
            | b"FIXED"
            | b"DIREC"
            | b"SURFA"
            | b"RELAS"
            | b"CLOTH"
            | b"SECON"
            | b"THIRD"
            | b"SEVEN"
            | b"COSIN"
            | b"SINES"
    ) || matches!(&initials[3..7], b"KERB" | b"DOOR")
}

/// `name` is in capitals, and `text` runs from the bracket after it to the semicolon.
pub fn need(name: &[u8], text: &[u8]) -> Need {
    let rule: fn(&Attributes) -> Need = match name {
        b"IFCCURVESEGMENT" => |record| record.retype_lengths(SEGMENT_TRIMS),
        b"IFCPOINTBYDISTANCEEXPRESSION" => |record| record.retype_lengths(DISTANCE_ALONG),
        b"IFCFIXEDREFERENCESWEPTAREASOLID"
        | b"IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID"
        | b"IFCSURFACECURVESWEPTAREASOLID" => |record| record.retype_lengths(SWEEP_TRIMS),
        b"IFCRAILWAYPART" => railway_part,
        b"IFCANNOTATION" | b"IFCBUILDINGSYSTEM" => annotation_or_system,
        b"IFCTRIANGULATEDFACESET" | b"IFCTRIANGULATEDIRREGULARNETWORK" => face_set,
        b"IFCRELINTERFERESELEMENTS" => interference,
        b"IFCINDEXEDPOLYCURVE" => indexed_poly_curve,
        b"IFCKERB" | b"IFCKERBTYPE" => kerb,
        b"IFCVIBRATIONDAMPER" => vibration_damper,
        b"IFCDOOR" | b"IFCDOORTYPE" => door,
        b"IFCGEOGRAPHICCRS" => geographic_system,
        b"IFCSECTIONEDSURFACE" => |_| Need::Stop("needs a different kind of cross-section in IFC4X3_ADD2"),
        _ if name.starts_with(b"IFCRELASSIGNS") => assignment,
        _ if name == b"IFCCLOTHOID" || name.ends_with(b"SPIRAL") => {
            |record| if record.starts_with(SPIRAL_POSITION, b'$') { Need::Stop("has no Position") } else { NOTHING }
        }
        _ => return NOTHING,
    };
    let attributes = Attributes { text, spans: attribute_spans(text) };
    if attributes.spans.is_empty() {
        return NOTHING;
    }
    match rule(&attributes) {
        Need::Edits(edits) if !edits.is_empty() && !is_valid_after(name, &attributes, &edits) => {
            Need::Stop("would be invalid after conversion to IFC4X3_ADD2")
        }
        need => need,
    }
}

pub fn edited(text: &[u8], edits: &[Edit]) -> Vec<u8> {
    let mut edited = text.to_vec();
    for edit in edits.iter().rev() {
        edited.splice(edit.range.clone(), edit.text.iter().copied());
    }
    edited
}

/// Names a record that stops the upgrade, with the reason from [`Need::Stop`].
pub fn obstacle(id: Id, name: &[u8], why: &str) -> String {
    format!("#{id} ({}) {why}", printable(&decode_bytes(name)))
}

/// Most of these records are skipped when the repaired file is read again, so they are checked here: the edited record
/// must parse, and have as many attributes as its entity has in IFC4X3_ADD2.
fn is_valid_after(name: &[u8], attributes: &Attributes, edits: &[Edit]) -> bool {
    let mut text = edited(attributes.text, edits);
    text.retain(|byte| !matches!(byte, b'\n' | b'\r'));
    let expected_count = attributes.spans.len() + usize::from(name == b"IFCGEOGRAPHICCRS");
    parse_attributes(&text).is_ok_and(|values| values.len() == expected_count)
}

struct Attributes<'a> {
    text: &'a [u8],
    /// There is at least one.
    spans: Vec<Range<usize>>,
}

impl Attributes<'_> {
    fn last(&self) -> usize {
        self.spans.len() - 1
    }

    fn bytes(&self, index: usize) -> &[u8] {
        self.spans.get(index).map_or(&[], |span| &self.text[span.clone()])
    }

    fn starts_with(&self, index: usize, first: u8) -> bool {
        self.bytes(index).first() == Some(&first)
    }

    /// A whole attribute, in capitals and without blanks or line ends.
    fn word(&self, index: usize) -> String {
        let letters = self.bytes(index).iter().filter(|byte| **byte > b' ');
        letters.map(|byte| char::from(byte.to_ascii_uppercase())).collect()
    }

    fn last_word(&self) -> String {
        self.word(self.last())
    }

    fn predefined_type(&self) -> String {
        self.last_word().trim_matches('.').to_owned()
    }

    fn set(&self, index: usize, value: &str) -> Edit {
        Edit { range: self.spans[index].clone(), text: value.as_bytes().to_vec() }
    }

    fn set_only(&self, index: usize, value: &str) -> Need {
        Need::Edits(vec![self.set(index, value)])
    }

    /// Moves a short attribute behind a later one, without copying the later one, which may be very long.
    fn move_behind(&self, index: usize, later: usize) -> Need {
        let end = self.spans[later].end;
        Need::Edits(vec![
            Edit { range: self.spans[index].start..self.spans[index + 1].start, text: Vec::new() },
            Edit { range: end..end, text: [b",", self.bytes(index)].concat() },
        ])
    }

    fn retype_lengths(&self, indices: Range<usize>) -> Need {
        let retype = |index: usize| {
            let word = self.word(index);
            Some(self.set(index, &format!("IFCLENGTHMEASURE{}", word.strip_prefix("IFCNONNEGATIVELENGTHMEASURE")?)))
        };
        Need::Edits(indices.filter_map(retype).collect())
    }

    /// A dropped type becomes a user-defined one, unless the object already uses its ObjectType.
    fn make_user_defined(&self) -> Need {
        if !self.starts_with(OBJECT_TYPE, b'$') {
            return Need::Stop(TYPE_IS_GONE);
        }
        let object_type = self.set(OBJECT_TYPE, &format!("'{}'", self.predefined_type()));
        Need::Edits(vec![object_type, self.set(self.last(), ".USERDEFINED.")])
    }
}

fn railway_part(record: &Attributes) -> Need {
    let stated = record.predefined_type();
    match RENAMED_RAILWAY_PARTS.iter().find(|(old, _)| *old == stated) {
        Some((_, new)) => record.set_only(record.last(), &format!(".{new}.")),
        None if stated == "SUPERSTRUCTURE" => record.make_user_defined(),
        None => NOTHING,
    }
}

fn annotation_or_system(record: &Attributes) -> Need {
    let stated = record.predefined_type();
    if DROPPED_TYPES.iter().any(|dropped| stated.starts_with(dropped)) { record.make_user_defined() } else { NOTHING }
}

/// IFC4X3 has Closed before Normals, and IFC4X3_ADD2 has it after them.
fn face_set(record: &Attributes) -> Need {
    const OLD_CLOSED: usize = 1;
    const OLD_NORMALS: usize = 2;
    let has_old_order = record.starts_with(OLD_CLOSED, b'.') || record.starts_with(OLD_NORMALS, b'(');
    if record.last() > OLD_NORMALS && has_old_order { record.move_behind(OLD_CLOSED, OLD_NORMALS) } else { NOTHING }
}

/// IFC4X3_ADD2 has InterferenceSpace last.
fn interference(record: &Attributes) -> Need {
    const OLD_SPACE: usize = 7;
    const OLD_IMPLIED_ORDER: usize = 9;
    let has_old_order = record.last() == OLD_IMPLIED_ORDER && record.starts_with(OLD_IMPLIED_ORDER, b'.');
    if has_old_order { record.move_behind(OLD_SPACE, OLD_IMPLIED_ORDER) } else { NOTHING }
}

/// In IFC4X3_ADD2, SelfIntersect is a boolean, which cannot be unknown.
fn indexed_poly_curve(record: &Attributes) -> Need {
    if record.last_word() == ".U." { record.set_only(record.last(), "$") } else { NOTHING }
}

fn assignment(record: &Attributes) -> Need {
    if record.starts_with(RELATED_OBJECTS_TYPE, b'.') { record.set_only(RELATED_OBJECTS_TYPE, "$") } else { NOTHING }
}

/// IFC4X3_ADD2 has a PredefinedType in place of the flag Mountable.
fn kerb(record: &Attributes) -> Need {
    match record.last_word().as_str() {
        ".T." => Need::Stop("is marked as Mountable, and IFC4X3_ADD2 has no such attribute"),
        ".F." => record.set_only(record.last(), ".NOTDEFINED."),
        _ => NOTHING,
    }
}

fn vibration_damper(record: &Attributes) -> Need {
    let stated = record.predefined_type();
    let still_exists = ["$", "NOTDEFINED", "USERDEFINED", "FRICTION", "RUBBER", "VISCOUS"].contains(&stated.as_str());
    if still_exists || stated.ends_with("_YIELD") { NOTHING } else { record.make_user_defined() }
}

fn door(record: &Attributes) -> Need {
    let indices = 0..=record.last();
    if indices.clone().any(|index| record.word(index) == ".REVOLVING_HORIZONTAL.") {
        return Need::Stop(TYPE_IS_GONE);
    }
    let renamed = |index: usize| {
        Some(record.set(index, &format!(".DOUBLE_DOOR_{}", record.word(index).strip_prefix(".DOUBLE_PANEL_")?)))
    };
    Need::Edits(indices.filter_map(renamed).collect())
}

/// IFC4X3_ADD2 adds HeightUnit as a sixth attribute.
fn geographic_system(record: &Attributes) -> Need {
    const OLD_COUNT: usize = 5;
    let end = record.spans[record.last()].end;
    if record.spans.len() == OLD_COUNT {
        Need::Edits(vec![Edit { range: end..end, text: b",$".to_vec() }])
    } else {
        NOTHING
    }
}
