//! Property sets, and the design speed among them.

use super::resolver::Resolver;
use super::{Entity, Kind, units};
use crate::model::{Property, PropertySet};
use crate::step::{Id, Store, Value, decode_bytes};

const KILOMETRE_AN_HOUR: f64 = 1.0 / 3.6;
const MILE_AN_HOUR: f64 = 0.44704;
/// Metres a second: 450 km/h. A velocity above it was written in kilometres an hour.
const FASTEST: f64 = 125.0;

pub(super) fn display(store: &Store, value: &Value) -> String {
    match value.plain() {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => store.decode_string(text),
        Value::Enum(b"T" | b"t") => "true".to_owned(),
        Value::Enum(b"F" | b"f") => "false".to_owned(),
        Value::Enum(word) => decode_bytes(word),
        Value::List(values) => values.iter().map(|own| display(store, own)).collect::<Vec<_>>().join(", "),
        Value::Reference(id) => format!("#{id}"),
        _ => String::new(),
    }
}

fn display_table(store: &Store, table: &Entity) -> String {
    let [keys, values] = [2, 3].map(|column| table.get(column).list().unwrap_or_default());
    keys.iter()
        .zip(values)
        .map(|(key, value)| format!("{}: {}", display(store, key), display(store, value)))
        .collect::<Vec<_>>()
        .join(", ")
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
        let (mut sets, mut speed, store) = (Vec::new(), None, &self.file.store);
        for (name, records) in self.property_records(owner, false) {
            let mut properties = Vec::new();
            for record in records {
                let name = record.text(0).unwrap_or_default();
                speed = speed.or_else(|| self.speed(&name, &record));
                let value = match record.kind {
                    Kind::ComplexProperty => {
                        for part in record.ids(3).into_iter().filter_map(|id| self.file.entity(id)) {
                            let name = format!("{name}.{}", part.text(0).unwrap_or_default());
                            properties.push(Property { name, value: display(store, part.get(2)) });
                        }
                        continue;
                    }
                    Kind::PropertyBoundedValue => {
                        format!("{} to {}", display(store, record.get(3)), display(store, record.get(2)))
                    }
                    Kind::PropertyTableValue => display_table(store, &record),
                    _ => display(store, record.get(2)),
                };
                properties.push(Property { name, value });
            }
            sets.push(PropertySet { name, properties });
        }
        (sets, speed)
    }

    /// The design speed of the nearest facility, such as a road, that an alignment belongs to.
    pub fn facility_speed(&mut self, alignment: Id) -> Option<f64> {
        const MAX_DEPTH: usize = 16;
        let graph = &self.file.graph;
        let places = [&graph.referenced_in, &graph.contained_in, &graph.wholes]
            .into_iter()
            .flat_map(|links| links.targets(alignment));
        let wholes =
            |place: Id| std::iter::successors(Some(place), |&own| graph.wholes.targets(own).next()).take(MAX_DEPTH);
        places.flat_map(wholes).find_map(|place| match self.facility_speeds.get(&place) {
            Some(known) => *known,
            None => {
                let speed = self.properties(place).1;
                self.facility_speeds.insert(place, speed);
                speed
            }
        })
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
