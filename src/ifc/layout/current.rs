//! The segments of IFC 4.3, from its second release candidate on.

use super::{CantDesign, HorizontalDesign, VerticalDesign};
use crate::ifc::resolver::Resolver;
use crate::ifc::{Entity, Kind, Result};
use crate::model::{Form, Layer, Rails, Segment};

/// The form that a PredefinedType names, in any schema.
pub fn form(design: &Entity, layer: Layer) -> Result<Form> {
    let word = design.last_word();
    Ok(match (layer, word.as_str()) {
        (Layer::Plan, "LINE") => Form::Line,
        (Layer::Plan | Layer::Profile, "CIRCULARARC") => Form::Arc,
        (Layer::Plan | Layer::Profile, "CLOTHOID" | "CLOTHOIDCURVE") => Form::Clothoid,
        (Layer::Plan, "CUBIC" | "CUBICPARABOLA") => Form::Cubic,
        (Layer::Profile, "CONSTANTGRADIENT") => Form::Gradient,
        (Layer::Profile, "PARABOLICARC") => Form::Parabola,
        (Layer::Cant, "CONSTANTCANT") => Form::ConstantCant,
        (Layer::Cant, "LINEARTRANSITION" | "CLOTHOIDCURVE" | "CUBICPARABOLA") => Form::Ramp,
        (Layer::Plan | Layer::Cant, "BLOSSCURVE") => Form::Bloss,
        (Layer::Plan | Layer::Cant, "COSINECURVE") => Form::Cosine,
        (Layer::Plan | Layer::Cant, "SINECURVE") => Form::Sine,
        (Layer::Plan | Layer::Cant, "HELMERTCURVE" | "BIQUADRATICPARABOLA") => Form::Helmert,
        (Layer::Plan | Layer::Cant, "VIENNESEBEND") => Form::Viennese,
        (Layer::Plan, "CUBICSPIRAL") => {
            return Err(design.unevaluable("Chainage does not read the CUBICSPIRAL of the IFC 4.3 release candidates"));
        }
        (_, "") => return Err(design.unevaluable("its PredefinedType is not set")),
        _ => return Err(design.unevaluable(&format!("its type, {word}, is not valid in this layout"))),
    })
}

/// Exporters work out a closing segment's direction from two equal points, and get any number at all. Such a segment
/// draws nothing, so the number is only limited here, and the joint before it reports it.
fn slope_or_direction(design: &Entity, index: usize, name: &str, length: f64) -> Result<f64> {
    const LIMIT: f64 = 1e3;
    match design.get(index).number() {
        Some(number) if length <= 0.0 => Ok(number.clamp(-LIMIT, LIMIT)),
        _ => design.number(index, name),
    }
}

pub fn horizontal(resolver: &Resolver, design: &Entity, segment: &mut Segment<HorizontalDesign>) -> Result<()> {
    segment.length = resolver.segment_length(design, 6, "SegmentLength")?;
    segment.form = form(design, Layer::Plan)?;
    let gravity_height = if design.values.len() > 8 { design.optional(7, "GravityCenterLineHeight")? } else { None };
    segment.curve = Some(HorizontalDesign {
        point: design.vector(2, "StartPoint", Kind::CartesianPoint)?.truncate() * resolver.scale(),
        direction: slope_or_direction(design, 3, "StartDirection", segment.length)?,
        curvatures: [
            resolver.curvature(design, 4, "StartRadiusOfCurvature")?,
            resolver.curvature(design, 5, "EndRadiusOfCurvature")?,
        ],
        gravity_height: gravity_height.filter(|height| *height != 0.0).map(|height| height * resolver.scale()),
    });
    Ok(())
}

pub fn vertical(resolver: &Resolver, design: &Entity, segment: &mut Segment<VerticalDesign>) -> Result<()> {
    segment.start = design.number(2, "StartDistAlong")? * resolver.scale();
    segment.length = resolver.segment_length(design, 3, "HorizontalLength")?;
    segment.form = form(design, Layer::Profile)?;
    let first = slope_or_direction(design, 5, "StartGradient", segment.length)?;
    const END_GRADIENT: usize = 6;
    let is_implied = segment.form == Form::Gradient && !design.is_set(END_GRADIENT);
    segment.curve = Some(VerticalDesign {
        height: design.number(4, "StartHeight")? * resolver.scale(),
        gradients: [
            first,
            if is_implied { first } else { slope_or_direction(design, END_GRADIENT, "EndGradient", segment.length)? },
        ],
        radius: design.constant(7, "RadiusOfCurvature")?.map(|radius| radius * resolver.scale()),
    });
    Ok(())
}

pub fn cant(resolver: &Resolver, design: &Entity, segment: &mut Segment<CantDesign>) -> Result<()> {
    const START_DIST_ALONG: usize = 2;
    rails(resolver, design, START_DIST_ALONG, segment)?;
    segment.form = form(design, Layer::Cant).inspect_err(|_| segment.curve = None)?;
    Ok(())
}

/// The six numbers that every schema gives a cant segment, from the attribute at `at` on.
pub fn rails(resolver: &Resolver, design: &Entity, at: usize, segment: &mut Segment<CantDesign>) -> Result<()> {
    segment.start = design.number(at, "StartDistAlong")? * resolver.scale();
    segment.length = resolver.segment_length(design, at + 1, "HorizontalLength")?;
    let first = Rails::new(design.number(at + 2, "StartCantLeft")?, design.number(at + 4, "StartCantRight")?);
    let last = Rails::new(
        design.optional(at + 3, "EndCantLeft")?.unwrap_or(first.left),
        design.optional(at + 5, "EndCantRight")?.unwrap_or(first.right),
    );
    let in_metres = |rails: Rails| rails.map(|height| height * resolver.scale());
    segment.curve = Some(CantDesign { first: in_metres(first), last: in_metres(last) });
    Ok(())
}
