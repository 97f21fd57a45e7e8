//! A parsed record, with attribute access whose errors name the record and the attribute.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::wording::{CORRECT_OR_EXPORT, invalid_record};
use super::{Kind, Result};
use crate::model::{Curves, Problem, ProblemKind};
use crate::step::{Id, MAX_RECORD, Store, Value, decode_bytes, parse_attributes, parse_parts};

/// Beyond any length in any unit, and small enough that its powers stay finite.
const MAX_NUMBER: f64 = 1e13;

pub struct Entity<'a> {
    pub id: Id,
    pub kind: Kind,
    name: &'a [u8],
    pub values: Vec<Value<'a>>,
    store: &'a Store,
}

/// A point or a direction as the file states it.
#[derive(Clone, Copy)]
pub struct Coordinates {
    /// Its z is 0 if the file gives only two numbers.
    pub xyz: DVec3,
    pub is_3d: bool,
}

/// Names a record for a message: `#12 (IfcLine)`. An entity type that Chainage does not know is written in capitals.
pub fn describe(id: Id, name: &[u8]) -> String {
    format!("#{id} ({})", type_name(name))
}

pub fn type_name(name: &[u8]) -> String {
    match Kind::of(name) {
        Kind::ComplexInstance => "a complex instance".to_owned(),
        Kind::Other => decode_bytes(name).to_ascii_uppercase(),
        kind => kind.name().to_owned(),
    }
}

impl<'a> Entity<'a> {
    pub fn read(store: &'a Store, id: Id) -> Result<Self> {
        let broken = |reason: &str, found: String| Box::new(invalid_record(id, reason, found));
        let record =
            store.get(id).ok_or_else(|| broken("not in the file", format!("The file has no record #{id}.")))?;
        let kind = Kind::from_tag(record.tag);
        if kind == Kind::ComplexInstance {
            return Self::read_complex(store, id, record.attributes);
        }
        let values = match parse_attributes(record.attributes) {
            Ok(values) => values,
            Err(_) if kind == Kind::Other => Vec::new(),
            Err(_) if record.abridged => {
                let limit = MAX_RECORD >> 20;
                let found = format!("{} is longer than the limit of {limit} MB.", describe(id, record.name));
                return Err(broken("too long", found));
            }
            Err(why) => {
                let found = format!("{} has a syntax error: {why}.", describe(id, record.name));
                return Err(broken("syntax error", found));
            }
        };
        let entity = Self { id, kind, name: record.name, values, store };
        match (entity.values.len(), kind.attributes()) {
            (count, allowed) if allowed.contains(&count) => Ok(entity),
            (count, allowed) if count > *allowed.end() => Err(entity.too_many_attributes()),
            _ => Err(entity.broken("too few attributes", "has too few attributes")),
        }
    }

    /// A complex instance lists each supertype with its own attributes. Of the records that alignments need,
    /// exporters write only units in this form.
    fn read_complex(store: &'a Store, id: Id, text: &'a [u8]) -> Result<Self> {
        let broken = |reason: &str, what: &str| {
            Box::new(invalid_record(id, reason, format!("The complex instance #{id} {what}.")))
        };
        let mut parts =
            parse_parts(text).map_err(|why| broken("syntax error", &format!("has a syntax error: {why}")))?;
        let mut take = |is_wanted: &dyn Fn(&[u8]) -> bool| {
            Some(parts.swap_remove(parts.iter().position(|part| is_wanted(part.name))?))
        };
        let supertype = take(&|name| name.eq_ignore_ascii_case(b"IfcNamedUnit"));
        let subtype = take(&|name| matches!(Kind::of(name), Kind::SIUnit | Kind::ConversionBasedUnit));
        let Some((supertype, subtype)) = supertype.zip(subtype) else {
            return Err(broken(
                "unsupported complex instance",
                "is not a unit, and Chainage reads only units in this form",
            ));
        };
        let values = supertype.values.into_iter().chain(subtype.values).collect();
        Ok(Self { id, kind: Kind::of(subtype.name), name: subtype.name, values, store })
    }

    /// The record without its attributes.
    pub fn unparsed(store: &'a Store, id: Id) -> Option<Self> {
        store.get(id).map(|record| Self {
            id,
            kind: Kind::from_tag(record.tag),
            name: record.name,
            values: Vec::new(),
            store,
        })
    }

    pub fn describe(&self) -> String {
        describe(self.id, self.name)
    }

    /// `what` continues a sentence that starts with the record's name.
    pub fn problem(&self, kind: ProblemKind, what: &str) -> Box<Problem> {
        Box::new(Problem::new(kind, self.id, format!("{} {what}.", self.describe())))
    }

    /// The problem of an invalid record. `reason` is a few words for the title. See `problem` for `what`.
    pub fn broken(&self, reason: &str, what: &str) -> Box<Problem> {
        Box::new(invalid_record(self.id, reason, format!("{} {what}.", self.describe())))
    }

    pub fn unevaluable(&self, why: &str) -> Box<Problem> {
        let problem = self.problem(ProblemKind::UNEVALUABLE, &format!("cannot be evaluated: {why}"));
        Box::new(problem.advising(CORRECT_OR_EXPORT))
    }

    pub(super) fn too_many_attributes(&self) -> Box<Problem> {
        let problem = self.broken("too many attributes", "has too many attributes");
        Box::new(problem.advising("Check whether a number is written with a decimal comma instead of a point."))
    }

    /// The problem of an attribute that does not hold what is `expected`, such as "a number".
    fn wrong_attribute(&self, index: usize, name: &str, expected: &str) -> Box<Problem> {
        use Kind::*;
        let is_segment = matches!(
            self.kind,
            AlignmentHorizontalSegment | AlignmentVerticalSegment | AlignmentCantSegment | CurveSegment
        );
        match self.values.get(index) {
            None => self.broken("too few attributes", &format!("has too few attributes: it ends before {name}")),
            Some(Value::Unset) if is_segment => self.unevaluable(&format!("its {name} is not set")),
            Some(Value::Unset) => self.broken(&format!("missing {name}"), &format!("has no {name}")),
            Some(_) => {
                self.broken(&format!("wrong type of value in {name}"), &format!("must have {expected} as its {name}"))
            }
        }
    }

    pub fn get(&self, index: usize) -> &Value<'a> {
        self.values.get(index).unwrap_or(&Value::Unset)
    }

    pub fn is_set(&self, index: usize) -> bool {
        *self.get(index) != Value::Unset
    }

    pub fn number(&self, index: usize, name: &str) -> Result<f64> {
        self.bounded_number(self.get(index), index, name, MAX_NUMBER)
    }

    /// A number that may be unset.
    pub fn optional(&self, index: usize, name: &str) -> Result<Option<f64>> {
        self.is_set(index).then(|| self.number(index, name)).transpose()
    }

    /// A radius or a spiral's constant, which exporters may make huge to mean infinite.
    pub fn constant(&self, index: usize, name: &str) -> Result<Option<f64>> {
        self.is_set(index).then(|| self.bounded_number(self.get(index), index, name, f64::MAX)).transpose()
    }

    fn bounded_number(&self, value: &Value, index: usize, name: &str, limit: f64) -> Result<f64> {
        match value.number() {
            Some(number) if number.abs() <= limit => Ok(number),
            Some(number) if number.is_infinite() => {
                Err(self
                    .broken(&format!("infinite number in {name}"), &format!("has an infinite number in its {name}")))
            }
            Some(_) => Err(self.broken(
                &format!("number too large in {name}"),
                &format!("has an unrealistically large number in its {name}"),
            )),
            None => Err(self.wrong_attribute(index, name, "a number")),
        }
    }

    pub fn list(&self, index: usize, name: &str) -> Result<&[Value<'a>]> {
        self.get(index).list().ok_or_else(|| self.wrong_attribute(index, name, "a list"))
    }

    pub fn numbers(&self, index: usize, name: &str) -> Result<Vec<f64>> {
        self.list(index, name)?.iter().map(|value| self.bounded_number(value, index, name, MAX_NUMBER)).collect()
    }

    /// `value` is the attribute at `index`, or a part of it.
    pub fn coordinates(&self, value: &Value, index: usize, name: &str) -> Result<Coordinates> {
        let number = |value| self.bounded_number(value, index, name, MAX_NUMBER);
        match value.list() {
            Some([x, y]) => Ok(Coordinates { xyz: DVec3::new(number(x)?, number(y)?, 0.0), is_3d: false }),
            Some([x, y, z]) => Ok(Coordinates { xyz: DVec3::new(number(x)?, number(y)?, number(z)?), is_3d: true }),
            _ => Err(self.wrong_attribute(index, name, "two or three numbers")),
        }
    }

    /// The numbers of a point or a direction, which are its only attribute.
    pub(super) fn sole_coordinates(&self, name: &str) -> Result<Coordinates> {
        self.coordinates(self.get(0), 0, name)
    }

    /// The point or the direction that an attribute refers to.
    pub fn vector(&self, index: usize, name: &str, kind: Kind) -> Result<DVec3> {
        let target = self.link(index, name, &[kind])?;
        Ok(target.sole_coordinates("coordinates")?.xyz)
    }

    pub fn text(&self, index: usize) -> Option<String> {
        if let Value::Text(text) = self.get(index).plain() { Some(self.store.decode_string(text)) } else { None }
    }

    /// An enumeration's value in capitals, or nothing.
    pub fn word(&self, index: usize) -> String {
        if let Value::Enum(word) = self.get(index).plain() {
            decode_bytes(word).to_ascii_uppercase()
        } else {
            String::new()
        }
    }

    /// A PredefinedType, which in every schema is a segment's last attribute.
    pub fn last_word(&self) -> String {
        self.word(self.values.len().saturating_sub(1))
    }

    pub fn flag(&self, index: usize) -> Option<bool> {
        match self.word(index).as_str() {
            "T" | "TRUE" => Some(true),
            "F" | "FALSE" => Some(false),
            _ => None,
        }
    }

    pub fn required_flag(&self, index: usize, name: &str) -> Result<bool> {
        self.flag(index).ok_or_else(|| self.wrong_attribute(index, name, "true or false"))
    }

    pub fn id_at(&self, index: usize) -> Option<Id> {
        self.get(index).reference()
    }

    /// The references in a list, or the one reference.
    pub fn ids(&self, index: usize) -> Vec<Id> {
        let value = self.get(index);
        value.list().unwrap_or(std::slice::from_ref(value)).iter().filter_map(Value::reference).collect()
    }

    /// The references in a list that must hold nothing else.
    pub fn members(&self, index: usize, name: &str) -> Result<Vec<Id>> {
        let ids: Option<Vec<Id>> = self.list(index, name)?.iter().map(Value::reference).collect();
        ids.ok_or_else(|| self.wrong_attribute(index, name, "a list of references"))
    }

    /// The record that an attribute refers to. It must be one of `kinds`, unless they are empty.
    pub fn link(&self, index: usize, name: &str, kinds: &[Kind]) -> Result<Self> {
        self.follow(self.id_at(index).ok_or_else(|| self.wrong_attribute(index, name, "a reference"))?, name, kinds)
    }

    /// As `link`, but a curve that is already `built` is not parsed again: thousands of placements may refer to one.
    pub fn link_lazily(&self, index: usize, name: &str, built: &FxHashMap<Id, Curves>) -> Result<Self> {
        let known = self.id_at(index).filter(|id| built.contains_key(id));
        known.and_then(|id| Self::unparsed(self.store, id)).map_or_else(|| self.link(index, name, &[]), Ok)
    }

    pub fn optional_link(&self, index: usize, name: &str, kinds: &[Kind]) -> Result<Option<Self>> {
        self.is_set(index).then(|| self.link(index, name, kinds)).transpose()
    }

    /// The record `id`, which this one lists in its attribute `name`. It must be one of `kinds`, unless they are empty.
    pub fn follow(&self, id: Id, name: &str, kinds: &[Kind]) -> Result<Self> {
        let Some(record) = self.store.get(id) else {
            let what = format!("refers to #{id} in its {name}, but the file has no such record");
            let mut problem = self.broken(&format!("reference to the missing record #{id}"), &what);
            problem.missing = Some(id);
            return Err(problem);
        };
        let kind = match Kind::from_tag(record.tag) {
            Kind::ComplexInstance => Self::read(self.store, id)?.kind,
            kind => kind,
        };
        if !kinds.is_empty() && !kinds.contains(&kind) {
            let found = describe(id, record.name);
            let expected = kinds[0].name();
            let what = format!("has {found} as its {name}, but an {expected} is required");
            return Err(self.broken(&format!("wrong entity type in {name}"), &what));
        }
        Self::read(self.store, id)
    }
}
