//! The project, with its units, its context and its map conversion.

use glam::{DAffine3, DVec2, DVec3};

use super::NewFile;
use crate::ifc::Kind;
use crate::model::MapConversion;
use crate::step::{list, quoted, real};
use crate::write::Ref;

impl NewFile<'_> {
    /// `precision` is in metres.
    pub(super) fn project(&mut self, precision: f64) -> Ref {
        let (network, project) =
            (self.network, self.source.and_then(|own| own.file.all(Kind::Project).first().copied()));
        let length = self.unit("LENGTHUNIT", (&network.length_unit.name, network.length_unit.metres));
        let mut units = vec![length, self.unit("PLANEANGLEUNIT", self.dialect.angle)];
        units.extend(project.into_iter().flat_map(|id| self.other_units(id)));
        let units = self.writer.add(format!("IFCUNITASSIGNMENT({})", list(units)));
        let (world, precision) = (self.writer.axes(DAffine3::IDENTITY), self.writer.length(precision));
        let model = self.writer.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{world},$)"));
        self.context = self
            .writer
            .add(format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"));
        // The coordinates of LandXML are those of the map already.
        let unmoved =
            MapConversion { id: 0, unit: self.writer.unit, scale: DVec3::ONE, axis: DVec2::X, shift: DVec3::ZERO };
        if let Some(map) = network.map.or((network.is_landxml() && network.crs.is_some()).then_some(unmoved)) {
            self.map_conversion(map, model, length);
        } else if let Some(crs) = &network.crs {
            self.remarks.push(format!("The reference system {crs} is left out, since no map conversion leads to it."));
        }
        let name = if network.project.is_empty() { "Alignments" } else { &network.project };
        self.object(Kind::Project, project.unwrap_or(0), name, &format!("$,$,$,({model}),{units}"))
    }

    fn unit(&mut self, kind: &str, (name, size): (&str, f64)) -> Ref {
        let is_length = kind == "LENGTHUNIT";
        let prefix = [(1.0, "$"), (1e-3, ".MILLI."), (1e-2, ".CENTI."), (1e3, ".KILO.")]
            .into_iter()
            .find(|(own, _)| *own == size);
        let base = if is_length { "METRE" } else { "RADIAN" };
        let base = self.writer.add(format!("IFCSIUNIT(*,.{kind}.,{},.{base}.)", prefix.map_or("$", |own| own.1)));
        if prefix.is_some() {
            return base;
        }
        let dimensions = self.writer.add(format!("IFCDIMENSIONALEXPONENTS({},0,0,0,0,0,0)", u8::from(is_length)));
        let measure = if is_length { "IFCLENGTHMEASURE" } else { "IFCPLANEANGLEMEASURE" };
        let factor = self.writer.add(format!("IFCMEASUREWITHUNIT({measure}({}),{base})", real(size)));
        self.writer.add(format!("IFCCONVERSIONBASEDUNIT({dimensions},.{kind}.,{},{factor})", quoted(name)))
    }

    /// Properties are in them.
    fn other_units(&mut self, project: u64) -> Vec<Ref> {
        let Some(file) = self.source.map(|own| &own.file) else { return Vec::new() };
        let units = file.reference(project, 8).map(|own| file.references(own, 0)).unwrap_or_default();
        let is_other = |id: &u64| {
            file.entity(*id).is_some_and(|own| !["LENGTHUNIT", "PLANEANGLEUNIT"].contains(&own.word(1).as_str()))
        };
        units.into_iter().filter(is_other).filter_map(|id| self.copy(id)).collect()
    }

    fn map_conversion(&mut self, map: MapConversion, context: Ref, length_unit: Ref) {
        let name = [(0.3048, "foot"), (1200.0 / 3937.0, "US survey foot")]
            .into_iter()
            .find(|(size, _)| (size / map.unit - 1.0).abs() < 1e-7);
        let is_own = map.unit == self.writer.unit;
        let unit = if is_own {
            length_unit
        } else {
            self.unit("LENGTHUNIT", (name.map_or("map unit", |own| own.1), map.unit))
        };
        let known = self.source.and_then(|own| own.file.entity(own.file.reference(map.id, 1)?));
        let details = (1..6)
            .map(|index| quoted(&known.as_ref().and_then(|own| own.text(index)).unwrap_or_default()))
            .collect::<Vec<_>>();
        let name = quoted(self.network.crs.as_deref().unwrap_or("Unknown"));
        let crs = self.writer.add(format!("IFCPROJECTEDCRS({name},{},{unit})", details.join(",")));
        let (shift, ratio) = (map.shift / map.unit, self.writer.unit / map.unit);
        let (entity, scales) = match map.scale == DVec3::splat(map.scale.x) {
            true => ("IFCMAPCONVERSION", vec![map.scale.x * ratio]),
            false => ("IFCMAPCONVERSIONSCALED", vec![ratio, map.scale.x, map.scale.y, map.scale.z]),
        };
        let numbers: Vec<String> =
            [shift.x, shift.y, shift.z, map.axis.x, map.axis.y].into_iter().chain(scales).map(real).collect();
        self.writer.add(format!("{entity}({context},{crs},{})", numbers.join(",")));
    }
}
