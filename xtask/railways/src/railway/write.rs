//! Puts the file together: a parent for each railway, and a child for each of its variants.

use super::step::{Step, list, real};
use super::{Dialect, Element, Fault, Railway, cant, plan, profile};

struct Writer {
    step: Step,
    context: String,
    placement: String,
}

pub fn write(project: &str, railways: &[Railway], dialect: Dialect) -> String {
    let mut step = Step::new(dialect);
    let units = [unit(&mut step, "LENGTHUNIT", dialect.length), unit(&mut step, "PLANEANGLEUNIT", dialect.angle)];
    let units = step.add(format!("IFCUNITASSIGNMENT({})", list(&units)));
    let origin = step.point(&[0.0; 3]);
    let world = step.add(format!("IFCAXIS2PLACEMENT3D({origin},$,$)"));
    let model = step.add(format!("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,{},{world},$)", step.length(1e-5)));
    let context =
        step.add(format!("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Axis','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"));
    let project = step.rooted("IFCPROJECT", format!("'{project}',$,$,$,$,({model}),{units}"));
    let crs = step.add("IFCPROJECTEDCRS('EPSG:25832','ETRS89 / UTM zone 32N',$,$,$,$,$)".to_owned());
    step.add(format!(
        "IFCMAPCONVERSION({model},{crs},{},{},0.,$,$,$)",
        step.length(540_000.0),
        step.length(5_410_000.0)
    ));
    let placement = step.add(format!("IFCLOCALPLACEMENT($,{world})"));
    let mut writer = Writer { step, context, placement };
    let parents: Vec<String> = railways.iter().map(|railway| writer.railway(railway)).collect();
    writer.step.relate("IFCRELAGGREGATES", &project, &parents);
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [Alignment-basedView]'),'2;1');\n\
         FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','Chainage sample generator','');\n\
         FILE_SCHEMA(('IFC4X3_ADD2'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        writer.step.text
    )
}

fn unit(step: &mut Step, kind: &str, (name, size): (&str, f64)) -> String {
    let is_length = kind == "LENGTHUNIT";
    let prefix = if name == "millimetre" { ".MILLI." } else { "$" };
    let base = step.add(format!("IFCSIUNIT(*,.{kind}.,{prefix},.{}.)", if is_length { "METRE" } else { "RADIAN" }));
    if size == 1.0 || name == "millimetre" {
        return base;
    }
    let dimensions = step.add(format!("IFCDIMENSIONALEXPONENTS({},0,0,0,0,0,0)", u8::from(is_length)));
    let factor = step.add(format!("IFCMEASUREWITHUNIT(IFCREAL({}),{base})", real(size)));
    step.add(format!("IFCCONVERSIONBASEDUNIT({dimensions},.{kind}.,'{name}',{factor})"))
}

impl Writer {
    fn alignment(&mut self, name: &str, shape: Option<(&str, &str)>, layouts: &[String]) -> String {
        let step = &mut self.step;
        let shape = shape.map_or("$".to_owned(), |(labels, curve)| {
            let representation = step.add(format!("IFCSHAPEREPRESENTATION({},{labels},({curve}))", self.context));
            step.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({representation}))"))
        });
        let alignment = step.rooted("IFCALIGNMENT", format!("'{name}',$,$,{},{shape},$", self.placement));
        if !layouts.is_empty() {
            step.relate("IFCRELNESTS", &alignment, layouts);
        }
        alignment
    }

    fn railway(&mut self, railway: &Railway) -> String {
        let Dialect { has_layouts, has_geometry, .. } = self.step.dialect;
        let elements = railway.elements();
        // Referents need a curve to lie on, even in a file that shows none.
        let base = plan::curve(&mut self.step, &elements, &railway.faults);
        let layouts = Vec::from_iter(has_layouts.then(|| plan::layout(&mut self.step, &elements)));
        let parent = self.alignment(&railway.name, has_geometry.then_some(("'FootPrint','Curve2D'", &base)), &layouts);
        self.referents(railway, &elements, &parent, &base);
        if let Some(speed) = railway.speed {
            self.step.property_set(
                &parent,
                "Design",
                &[("DesignSpeed", format!("IFCLINEARVELOCITYMEASURE({})", real(speed / 3.6)))],
            );
        }
        let mut children = Vec::new();
        for (index, variant) in railway.variants.iter().enumerate() {
            let faults = if index + 1 == railway.variants.len() { &railway.faults[..] } else { &[] };
            let (slopes, rails) =
                (variant.slopes(railway.length(), faults), variant.cant.map(|own| cant::rails(&elements, own, faults)));
            let step = &mut self.step;
            let mut layouts = Vec::new();
            if has_layouts {
                layouts.push(profile::layout(step, &slopes));
                layouts.extend(rails.as_ref().map(|rails| cant::layout(step, &elements, rails)));
            }
            let curve = has_geometry.then(|| {
                let gradient = profile::curve(step, &slopes, &base);
                rails.as_ref().map_or(gradient.clone(), |rails| cant::curve(step, &elements, rails, &gradient))
            });
            children.push(self.alignment(
                &variant.name,
                curve.as_deref().map(|curve| ("'Axis','Curve3D'", curve)),
                &layouts,
            ));
        }
        if !children.is_empty() {
            self.step.relate("IFCRELAGGREGATES", &parent, &children);
        }
        parent
    }

    fn referents(&mut self, railway: &Railway, elements: &[Element], parent: &str, base: &str) {
        let error: f64 =
            railway.faults.iter().map(|fault| if let Fault::WrongStation { size } = fault { *size } else { 0.0 }).sum();
        let mut referents = vec![("Start", 0.0, None)];
        referents.extend(railway.equation.map(|(at, jump)| ("Equation", at, Some(railway.station(at) - jump + error))));
        let markers = railway
            .marker_interval
            .into_iter()
            .flat_map(|interval| (1..).map(move |count| interval * f64::from(count)));
        referents.extend(
            markers.take_while(|distance| *distance < railway.length()).map(|distance| ("Marker", distance, None)),
        );
        referents.sort_by(|a, b| a.1.total_cmp(&b.1));
        let step = &mut self.step;
        let mut records = Vec::new();
        for (name, distance, incoming) in referents {
            let element = elements[elements.partition_point(|own| own.distance <= distance) - 1];
            let (x, y) = element.point_at(distance - element.distance);
            let point = step.point(&[x, y, 0.0]);
            let position = step.add(format!("IFCAXIS2PLACEMENT3D({point},$,$)"));
            let along = step
                .add(format!("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({}),$,$,$,{base})", step.length(distance)));
            let axes = step.add(format!("IFCAXIS2PLACEMENTLINEAR({along},$,$)"));
            let placement = step.add(format!("IFCLINEARPLACEMENT($,{axes},{position})"));
            let referent = step.rooted("IFCREFERENT", format!("'{name}',$,$,{placement},$,.STATION."));
            let stations = [("Station", Some(railway.station(distance))), ("IncomingStation", incoming)];
            let stated = |(name, station): (&'static str, Option<f64>)| {
                Some((name, format!("IFCLENGTHMEASURE({})", step.length(station?))))
            };
            let properties: Vec<_> = stations.into_iter().filter_map(stated).collect();
            step.property_set(&referent, "Pset_Stationing", &properties);
            records.push(referent);
        }
        step.relate("IFCRELNESTS", parent, &records);
    }
}
