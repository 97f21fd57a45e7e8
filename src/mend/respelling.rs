//! From IFC4X3 or its first addendum to IFC4X3_ADD2. Each record is judged by what it holds, since labels lie.

use std::ops::Range;

use super::Mender;
use super::splice::Splice;
use crate::ifc::{Kind, is_final};
use crate::model::{Id, printable};
use crate::step::{attribute_spans, decode_bytes, real};

pub const SWEEPS: [&[u8]; 3] = [
    b"IFCFIXEDREFERENCESWEPTAREASOLID",
    b"IFCDIRECTRIXDERIVEDREFERENCESWEPTAREASOLID",
    b"IFCSURFACECURVESWEPTAREASOLID",
];

const RENAMED_PARTS: [(&str, &str); 7] = [
    ("DILATATIONSUPERSTRUCTURE", "DILATIONTRACK"),
    ("PLAINTRACKSUPERSTRUCTURE", "PLAINTRACK"),
    ("TURNOUTSUPERSTRUCTURE", "TURNOUTTRACK"),
    ("LINESIDESTRUCTURE", "LINESIDE"),
    ("LINESIDESTRUCTUREPART", "LINESIDEPART"),
    ("TRACKSTRUCTURE", "TRACK"),
    ("TRACKSTRUCTUREPART", "TRACKPART"),
];
const GONE: &str = "has a type that IFC4X3_ADD2 lacks";

type Edit = (Range<usize>, String);

pub enum Need {
    /// In rising order, by their place in the attributes. Most records need none.
    Edits(Vec<Edit>),
    /// Why not, as the rest of a sentence.
    Stop(&'static str),
}

struct Attributes<'a> {
    text: &'a [u8],
    spans: Vec<Range<usize>>,
}

impl Attributes<'_> {
    /// The beginning of one, in capitals and without blanks.
    fn word(&self, index: usize) -> String {
        let text = self.spans.get(index).map_or(&[][..], |span| &self.text[span.clone()]);
        text.iter().filter(|byte| **byte > b' ').take(60).map(|byte| char::from(byte.to_ascii_uppercase())).collect()
    }

    fn set(&self, index: usize, value: &str) -> Edit {
        (self.spans[index].clone(), value.to_owned())
    }

    /// Moves a short attribute behind a later one, which may be very long.
    fn moved(&self, index: usize, behind: usize) -> Vec<Edit> {
        let end = self.spans[behind].end;
        vec![
            (self.spans[index].start..self.spans[index + 1].start, String::new()),
            (end..end, format!(",{}", self.word(index))),
        ]
    }

    fn retyped(&self, indices: Range<usize>) -> Vec<Edit> {
        let retype = |index: usize| {
            Some(self.set(
                index,
                &format!("IFCLENGTHMEASURE{}", self.word(index).strip_prefix("IFCNONNEGATIVELENGTHMEASURE")?),
            ))
        };
        indices.filter_map(retype).collect()
    }

    /// A type that is gone lives on as a user-defined one, unless the object has a name for its type already.
    fn user_defined(&self, kind: &str) -> Need {
        match self.word(4) == "$" {
            true => {
                Need::Edits(vec![self.set(4, &format!("'{kind}'")), self.set(self.spans.len() - 1, ".USERDEFINED.")])
            }
            false => Need::Stop(GONE),
        }
    }
}

/// A quick test on the first letters of a name. It may be false only where `need` finds nothing.
pub fn may_concern(initials: [u8; 8]) -> bool {
    // The letters after `IFC`.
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

/// `name` is in capitals.
pub fn need(name: &[u8], text: &[u8]) -> Need {
    let rule: fn(&Attributes, usize, &str) -> Need = match name {
        b"IFCCURVESEGMENT" => |own, _, _| Need::Edits(own.retyped(2..4)),
        b"IFCPOINTBYDISTANCEEXPRESSION" => |own, _, _| Need::Edits(own.retyped(0..1)),
        b"IFCRAILWAYPART" => |own, last, kind| match RENAMED_PARTS.iter().find(|(old, _)| *old == kind) {
            Some((_, new)) => Need::Edits(vec![own.set(last, &format!(".{new}."))]),
            None if kind == "SUPERSTRUCTURE" => own.user_defined(kind),
            None => Need::Edits(Vec::new()),
        },
        b"IFCANNOTATION" | b"IFCBUILDINGSYSTEM" => |own, _, kind| {
            let gone = [
                "ASBUILT",
                "ASSUMED",
                "NON_PHYSICAL_SIGNAL",
                "SUPERELEVATIONEVENT",
                "WIDTHEVENT",
                "EROSIONPREVENTION",
                "PRESTRESSING",
                "REINFORCING",
            ];
            if gone.iter().any(|own| kind.starts_with(own)) { own.user_defined(kind) } else { Need::Edits(Vec::new()) }
        },
        b"IFCTRIANGULATEDFACESET" | b"IFCTRIANGULATEDIRREGULARNETWORK" => |own, last, _| {
            let is_swapped = last > 2 && (own.word(1).starts_with('.') || own.word(2).starts_with('('));
            Need::Edits(if is_swapped { own.moved(1, 2) } else { Vec::new() })
        },
        b"IFCRELINTERFERESELEMENTS" => |own, last, _| {
            Need::Edits(if last == 9 && own.word(9).starts_with('.') { own.moved(7, 9) } else { Vec::new() })
        },
        b"IFCINDEXEDPOLYCURVE" => {
            |own, last, kind| Need::Edits(Vec::from_iter((kind == "U").then(|| own.set(last, "$"))))
        }
        b"IFCKERB" | b"IFCKERBTYPE" => |own, last, kind| match kind {
            "T" => Need::Stop("is Mountable, for which IFC4X3_ADD2 has no attribute"),
            _ => Need::Edits(Vec::from_iter((kind == "F").then(|| own.set(last, ".NOTDEFINED.")))),
        },
        b"IFCVIBRATIONDAMPER" => |own, _, kind| match ["$", "NOTDEFINED", "USERDEFINED"].contains(&kind)
            || kind.ends_with("_YIELD")
            || ["FRICTION", "RUBBER", "VISCOUS"].contains(&kind)
        {
            true => Need::Edits(Vec::new()),
            false => own.user_defined(kind),
        },
        b"IFCDOOR" | b"IFCDOORTYPE" => |own, last, _| {
            let renamed = |index: usize| {
                Some(own.set(index, &format!(".DOUBLE_DOOR_{}", own.word(index).strip_prefix(".DOUBLE_PANEL_")?)))
            };
            let is_gone = (0..=last).any(|index| own.word(index) == ".REVOLVING_HORIZONTAL.");
            if is_gone { Need::Stop(GONE) } else { Need::Edits((0..=last).filter_map(renamed).collect()) }
        },
        b"IFCGEOGRAPHICCRS" => |own, last, _| {
            Need::Edits(Vec::from_iter((last == 4).then(|| (own.spans[4].end..own.spans[4].end, ",$".to_owned()))))
        },
        b"IFCSECTIONEDSURFACE" => |_, _, _| Need::Stop("needs another kind of profile in IFC4X3_ADD2"),
        _ if SWEEPS.contains(&name) => |own, _, _| Need::Edits(own.retyped(3..5)),
        _ if name.starts_with(b"IFCRELASSIGNS") => {
            |own, _, _| Need::Edits(Vec::from_iter(own.word(5).starts_with('.').then(|| own.set(5, "$"))))
        }
        _ if name == b"IFCCLOTHOID" || name.ends_with(b"SPIRAL") => {
            |own, _, _| if own.word(0) == "$" { Need::Stop("has no Position") } else { Need::Edits(Vec::new()) }
        }
        _ => return Need::Edits(Vec::new()),
    };
    let attributes = Attributes { text, spans: attribute_spans(text) };
    let Some(last) = attributes.spans.len().checked_sub(1) else { return Need::Edits(Vec::new()) };
    rule(&attributes, last, attributes.word(last).trim_matches('.'))
}

pub fn obstacle(id: Id, name: &[u8], why: &str) -> String {
    format!("#{id} ({}) {why}", printable(&decode_bytes(name)))
}

fn is_spiral(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Clothoid
            | SecondOrderPolynomialSpiral
            | ThirdOrderPolynomialSpiral
            | SeventhOrderPolynomialSpiral
            | CosineSpiral
            | SineSpiral
    )
}

impl Mender<'_> {
    /// Returns the edits of the header and of the records that are not kept.
    pub(super) fn upgrade(&mut self) -> Vec<Splice> {
        let (file, schema) = (self.file, &self.network.schema);
        if !is_final(schema) {
            let what = format!(
                "{} is not upgraded in place, so little is mended. Export the alignments as a new IFC file instead.",
                printable(schema)
            );
            self.remark(what);
            return Vec::new();
        }
        let mut ids: Vec<Id> = self.survey.places.keys().copied().collect();
        ids.sort_unstable();
        let (mut edited, mut obstacle) = (Vec::new(), self.survey.obstacle.clone());
        for (id, record) in ids
            .iter()
            .filter(|&&id| !file.kind(id).is_some_and(is_spiral))
            .filter_map(|&id| Some((id, file.store.get(id)?)))
        {
            let is_off_map = file.is(id, Kind::MapConversion)
                && file.reference(id, 1).is_some_and(|crs| !file.is(crs, Kind::ProjectedCRS));
            match if is_off_map {
                Need::Stop("leads to no projected CRS")
            } else {
                need(&record.name.to_ascii_uppercase(), record.attributes)
            } {
                Need::Edits(edits) => edited.extend((!edits.is_empty()).then_some((id, record, edits))),
                Need::Stop(why) => obstacle = obstacle.or_else(|| Some(self::obstacle(id, record.name, why))),
            }
        }
        let is_current = schema == "IFC4X3_ADD2";
        if let Some(obstacle) = obstacle.filter(|_| !is_current) {
            self.remark(format!(
                "The file stays {schema}, since {obstacle}. Its geometry is therefore not written anew."
            ));
            return Vec::new();
        }
        self.may_write_geometry = true;
        self.count("Upgraded the schema to IFC4X3_ADD2", !is_current);
        let mut has_edits = !edited.is_empty() || !self.survey.upgrades.is_empty();
        for (id, record, edits) in edited {
            let mut text = record.attributes.to_vec();
            edits.into_iter().rev().for_each(|(span, value)| drop(text.splice(span, value.into_bytes())));
            self.patch.replace(id, [record.name, &text].concat());
        }
        for id in ids.into_iter().filter(|&id| file.kind(id).is_some_and(is_spiral) && file.reference(id, 0).is_none())
        {
            let origin = self.patch.writer.origin();
            has_edits |= self.patch.set_reference(id, 0, origin.0);
        }
        has_edits |= file.all(Kind::MapConversion).iter().filter_map(|&id| self.shorten_conversion(id)).count() > 0;
        self.count("Respelled records that were of an earlier schema", has_edits && is_current);
        let label = self
            .survey
            .schema
            .clone()
            .filter(|_| !is_current)
            .map(|range| Splice { range, bytes: b"FILE_SCHEMA(('IFC4X3_ADD2'));".to_vec() });
        label.into_iter().chain(self.survey.upgrades.iter().cloned()).collect()
    }

    /// In IFC4X3 it has a scale for each axis.
    fn shorten_conversion(&mut self, id: Id) -> Option<()> {
        let (conversion, text) =
            (self.file.entity(id).filter(|own| own.values.len() == 10)?, self.file.store.get(id)?.attributes);
        let (spans, x) = (attribute_spans(text), conversion.get(7).number().unwrap_or(1.0));
        let [y, z] = [8, 9].map(|index| conversion.get(index).number().unwrap_or(x));
        let record = match [y, z] == [x; 2] {
            true => [b"IFCMAPCONVERSION", &text[..spans[7].end], b");"].concat(),
            false => [
                b"IFCMAPCONVERSIONSCALED",
                &text[..spans[7].end],
                format!(",1.,{},{});", real(y / x), real(z / x)).as_bytes(),
            ]
            .concat(),
        };
        self.patch.replace(id, record);
        Some(())
    }
}
