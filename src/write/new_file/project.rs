//! Writes the project, with its units and its representation context.

use glam::DAffine3;

use super::units::{Quantity, Unit};
use super::{NOT_IN_SOURCE, NewFile};
use crate::ifc::Kind;
use crate::step::list;
use crate::write::Ref;

impl NewFile<'_> {
    /// `precision` is in metres.
    pub(super) fn project(&mut self, angle_unit: Unit, precision: f64) -> Ref {
        let network = self.network;
        let original = self.source_file().and_then(|file| file.all(Kind::Project).first().copied());

        let length_unit = Unit { name: &network.length_unit.name, size: network.length_unit.metres };
        let length_unit = self.unit(Quantity::LENGTH, length_unit);
        let mut units = vec![length_unit, self.unit(Quantity::ANGLE, angle_unit)];
        if let Some(original) = original {
            units.extend(self.copy_other_units(original));
        }
        let units = self.writer.add(format!("IFCUNITASSIGNMENT({})", list(units)));

        let world = self.writer.axes(DAffine3::IDENTITY);
        let precision = self.writer.length(precision);
        let model = self.writer.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{precision},{world},$)"));
        let subcontext =
            format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)");
        self.context = self.writer.add(subcontext);
        self.georeference(model, length_unit);

        let name = if network.project.is_empty() { "Alignments" } else { &network.project };
        self.object(Kind::Project, original.unwrap_or(NOT_IN_SOURCE), name, &format!("$,$,$,({model}),{units}"))
    }
}
