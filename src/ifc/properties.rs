//! Property sets, and the design speed among them.

use super::resolver::Resolver;
use super::{Entity, Kind, units};
use crate::model::{Property, PropertySet};
use crate::step::{Id, Value, decode_bytes, decode_string};

const KILOMETRE_AN_HOUR: f64 = 1.0 / 3.6;
const MILE_AN_HOUR: f64 = 0.44704;
/// Metres a second: 450 km/h. A velocity above it was written in kilometres an hour.
const FASTEST: f64 = 125.0;

fn display(value: &Value) -> String {
    match value.plain() {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => decode_string(text),
        Value::Enum(b"T" | b"t") => "true".to_owned(),
        Value::Enum(b"F" | b"f") => "false".to_owned(),
        Value::Enum(word) => decode_bytes(word),
        Value::List(values) => values.iter().map(display).collect::<Vec<_>>().join(", "),
        Value::Reference(id) => format!("#{id}"),
        _ => String::new(),
    }
}

impl<'a> Resolver<'a> {
    /// Each set's name with its properties. `is_needed` sets report what is broken in them; others pass over it.
    pub fn property_records(&mut self, owner: Id, is_needed: bool) -> Vec<(String, Vec<Entity<'a>>)> {
        let mut sets = Vec::new();
        for link in self.file.graph.property_sets.of(owner) {
            let keep = |resolver: &mut Self, result: super::Result<Entity<'a>>| {
                if is_needed { resolver.ok(result) } else { result.ok() }
            };
            let set = match self.file.kind(link.target) {
                Some(_) => self.entity(link.target),
                None => {
                    self.entity(link.relation).and_then(|relation| relation.follow(link.target, "property set", &[]))
                }
            };
            let Some(set) = keep(self, set).filter(|set| set.kind == Kind::PropertySet) else { continue };
            let properties = set.ids(4).into_iter().filter_map(|id| keep(self, set.follow(id, "HasProperties", &[])));
            sets.push((set.text(2).unwrap_or_default(), properties.collect()));
        }
        sets
    }

    /// The owner's property sets, and the design speed in metres a second if one of them gives it.
    pub fn properties(&mut self, owner: Id) -> (Vec<PropertySet>, Option<f64>) {
        let (mut sets, mut speed) = (Vec::new(), None);
        for (name, records) in self.property_records(owner, false) {
            let mut properties = Vec::new();
            for record in records {
                let name = record.text(0).unwrap_or_default();
                speed = speed.or_else(|| self.speed(&name, &record));
                let value = match record.kind {
                    Kind::ComplexProperty => {
                        for part in record.ids(3).into_iter().filter_map(|id| self.file.entity(id)) {
                            let name = format!("{name}.{}", part.text(0).unwrap_or_default());
                            properties.push(Property { name, value: display(part.get(2)) });
                        }
                        continue;
                    }
                    Kind::PropertyBoundedValue => format!("{} to {}", display(record.get(3)), display(record.get(2))),
                    _ => display(record.get(2)),
                };
                properties.push(Property { name, value });
            }
            sets.push(PropertySet { name, properties });
        }
        (sets, speed)
    }

    /// Exporters mostly write a bare number, and mean what a road sign would.
    fn speed(&self, name: &str, property: &Entity) -> Option<f64> {
        let letters: String = name.rsplit(':').next()?.chars().filter(char::is_ascii_alphabetic).collect();
        if !["speed", "designspeed"].contains(&letters.to_ascii_lowercase().as_str()) {
            return None;
        }
        let value = property.get(2);
        let number = value.number().or_else(|| property.text(2)?.trim().parse().ok())?;
        let on_signs = if self.format.is_imperial() { MILE_AN_HOUR } else { KILOMETRE_AN_HOUR };
        let own_unit = property.link(3, "Unit", &[]).and_then(|unit| units::size(&unit)).ok();
        let declared = value.has_type("IfcLinearVelocityMeasure").then(|| self.units.speed.unwrap_or(1.0));
        let unit = own_unit.or(declared.filter(|unit| number * unit <= FASTEST)).unwrap_or(on_signs);
        Some(number * unit).filter(|speed| *speed > 0.0 && *speed < 1e3)
    }
}
