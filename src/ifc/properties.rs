//! Property sets, and the design speed among them.

use super::attribute::{NAME, NOMINAL_VALUE, PROPERTY_NAME};
use super::resolver::Resolver;
use super::{Entity, Kind, units};
use crate::model::{KILOMETRE_AN_HOUR, MILE_AN_HOUR, Property, PropertySet};
use crate::step::{Id, Store, Value, decode_bytes};

/// Metres a second: 450 km/h. A velocity above it was written in kilometres an hour.
const FASTEST: f64 = 125.0;

/// What to do about a broken record in a property set.
#[derive(Clone, Copy)]
pub enum OnBroken {
    Report,
    Skip,
}

/// The property sets of one object.
pub struct Properties {
    pub sets: Vec<PropertySet>,
    /// Metres a second, if one of the sets gives a design speed.
    pub design_speed: Option<f64>,
}

/// A value as text for users.
pub(super) fn display(store: &Store, value: &Value) -> String {
    match value.plain() {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => store.decode_string(text),
        Value::Enum(b"T" | b"t") => "true".to_owned(),
        Value::Enum(b"F" | b"f") => "false".to_owned(),
        Value::Enum(word) => decode_bytes(word),
        Value::List(values) => values.iter().map(|item| display(store, item)).collect::<Vec<_>>().join(", "),
        Value::Reference(id) => format!("#{id}"),
        _ => String::new(),
    }
}

fn display_table(store: &Store, table: &Entity) -> String {
    const DEFINING_VALUES: usize = 2;
    const DEFINED_VALUES: usize = 3;
    let keys = table.get(DEFINING_VALUES).list().unwrap_or_default();
    let values = table.get(DEFINED_VALUES).list().unwrap_or_default();
    keys.iter()
        .zip(values)
        .map(|(key, value)| format!("{}: {}", display(store, key), display(store, value)))
        .collect::<Vec<_>>()
        .join(", ")
}

impl<'a> Resolver<'a> {
    /// Each set's name with its properties.
    pub fn property_records(&mut self, owner: Id, on_broken: OnBroken) -> Vec<(String, Vec<Entity<'a>>)> {
        const HAS_PROPERTIES: usize = 4;
        let mut sets = Vec::new();
        for link in self.file.graph.property_sets.of(owner) {
            let keep = |resolver: &mut Self, result: super::Result<Entity<'a>>| match on_broken {
                OnBroken::Report => resolver.ok(result),
                OnBroken::Skip => result.ok(),
            };
            let set = match self.file.kind(link.target) {
                Some(_) => self.entity(link.target),
                None => {
                    self.entity(link.relation).and_then(|relation| relation.follow(link.target, "property set", &[]))
                }
            };
            let Some(set) = keep(self, set).filter(|set| set.kind == Kind::PropertySet) else { continue };
            let properties =
                set.ids(HAS_PROPERTIES).into_iter().filter_map(|id| keep(self, set.follow(id, "HasProperties", &[])));
            sets.push((set.text(NAME).unwrap_or_default(), properties.collect()));
        }
        sets
    }

    pub fn properties(&mut self, owner: Id) -> Properties {
        const UPPER_BOUND: usize = 2;
        const LOWER_BOUND: usize = 3;
        const COMPLEX_PARTS: usize = 3;
        let store = &self.file.store;
        let mut sets = Vec::new();
        let mut design_speed = None;
        for (name, records) in self.property_records(owner, OnBroken::Skip) {
            let mut properties = Vec::new();
            for record in records {
                let name = record.text(PROPERTY_NAME).unwrap_or_default();
                design_speed = design_speed.or_else(|| self.design_speed(&name, &record));
                let value = match record.kind {
                    Kind::ComplexProperty => {
                        for part in record.ids(COMPLEX_PARTS).into_iter().filter_map(|id| self.file.entity(id)) {
                            let name = format!("{name}.{}", part.text(PROPERTY_NAME).unwrap_or_default());
                            properties.push(Property { name, value: display(store, part.get(NOMINAL_VALUE)) });
                        }
                        continue;
                    }
                    Kind::PropertyBoundedValue => {
                        format!(
                            "{} to {}",
                            display(store, record.get(LOWER_BOUND)),
                            display(store, record.get(UPPER_BOUND))
                        )
                    }
                    Kind::PropertyTableValue => display_table(store, &record),
                    _ => display(store, record.get(NOMINAL_VALUE)),
                };
                properties.push(Property { name, value });
            }
            sets.push(PropertySet { name, properties });
        }
        Properties { sets, design_speed }
    }

    /// The design speed of the nearest facility, such as a road, that an alignment belongs to.
    pub fn facility_speed(&mut self, alignment: Id) -> Option<f64> {
        const MAX_DEPTH: usize = 16;
        let graph = &self.file.graph;
        let places = [&graph.referenced_in, &graph.contained_in, &graph.wholes]
            .into_iter()
            .flat_map(|links| links.targets(alignment));
        let wholes =
            |place: Id| std::iter::successors(Some(place), |&part| graph.wholes.targets(part).next()).take(MAX_DEPTH);
        places.flat_map(wholes).find_map(|place| match self.facility_speeds.get(&place) {
            Some(known) => *known,
            None => {
                let speed = self.properties(place).design_speed;
                self.facility_speeds.insert(place, speed);
                speed
            }
        })
    }

    /// Metres a second, if the property is a design speed. Exporters mostly write a bare number, and mean km/h or mph.
    fn design_speed(&self, name: &str, property: &Entity) -> Option<f64> {
        let letters: String = name.rsplit(':').next()?.chars().filter(char::is_ascii_alphabetic).collect();
        if !["speed", "designspeed"].contains(&letters.to_ascii_lowercase().as_str()) {
            return None;
        }
        let value = property.get(NOMINAL_VALUE);
        let number = value.number().or_else(|| property.text(NOMINAL_VALUE)?.trim().parse().ok())?;
        let on_signs = if self.format.is_imperial() { MILE_AN_HOUR } else { KILOMETRE_AN_HOUR };
        let stated_unit = property.link(3, "Unit", &[]).and_then(|unit| units::size(&unit)).ok();
        let declared = value.has_type("IfcLinearVelocityMeasure").then(|| self.units.speed.unwrap_or(1.0));
        let unit = stated_unit.or(declared.filter(|unit| number * unit <= FASTEST)).unwrap_or(on_signs);
        Some(number * unit).filter(|speed| *speed > 0.0 && *speed < 1e3)
    }
}
