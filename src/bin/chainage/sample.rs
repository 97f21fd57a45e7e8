use std::io::Write;

use chainage::Report;

use crate::input::Reader;
use crate::{Outcome, args, warnings};

pub fn run(arguments: &args::Sample, reader: &Reader, out: &mut impl Write) -> Outcome {
    let model = reader.open(&arguments.file)?;
    let (id, options) = (arguments.target.id(&model)?, arguments.target.options());
    let distances = match arguments.step {
        Some(step) => model.steps(id, step, options)?,
        None => arguments.at.clone(),
    };
    // All are sampled first, so that a bad request prints no part of a table.
    let samples: Vec<_> =
        distances.into_iter().map(|distance| model.sample(id, distance, options)).collect::<Result<_, _>>()?;
    warnings::print(&model.sample_warnings(id, &Report::default(), options)?, &[&model], options)?;
    writeln!(out, "distance,station,x,y,z,direction,curvature,gradient,cant_left,cant_right")?;
    for own in samples {
        let cells = [own.x, own.y, own.z, own.direction, own.curvature, own.gradient, own.cant_left, own.cant_right];
        let cells = cells.map(|cell| cell.map(|number| number.to_string()).unwrap_or_default());
        writeln!(out, "{},{},{}", own.distance, own.station, cells.join(","))?;
    }
    Ok(())
}
