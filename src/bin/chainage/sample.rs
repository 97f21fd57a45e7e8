use std::io::Write;

use chainage::{CheckOptions, Model, Rule, Severity};

use crate::{Outcome, args, terminal};

pub fn run(arguments: &args::Sample, out: &mut impl Write) -> Outcome {
    let model = terminal::open(&arguments.file)?;
    let (id, options) = (arguments.target.id(&model)?, arguments.target.options());
    let distances = match arguments.step {
        Some(step) => model.steps(id, step, options)?,
        None => arguments.at.clone(),
    };
    // All are sampled first, so that a bad request prints no part of a table.
    let samples: Vec<_> =
        distances.into_iter().map(|distance| model.sample(id, distance, options)).collect::<Result<_, _>>()?;
    warn_of_misreading(&model)?;
    writeln!(out, "distance,station,x,y,z,direction,curvature,gradient,cant_left,cant_right")?;
    for own in samples {
        let cells = [own.x, own.y, own.z, own.direction, own.curvature, own.gradient, own.cant_left, own.cant_right];
        let cells = cells.map(|cell| cell.map(|number| number.to_string()).unwrap_or_default());
        writeln!(out, "{},{},{}", own.distance, own.station, cells.join(","))?;
    }
    Ok(())
}

/// Numbers from a file that could be read only in part must not pass without a word.
fn warn_of_misreading(model: &Model) -> Outcome {
    let mut options = CheckOptions::default();
    let others =
        Rule::all().iter().filter(|rule| !["broken-record", "unit-suspect", "segment-parameters"].contains(&rule.name));
    options.ignore = others.map(|rule| rule.name.to_owned()).collect();
    let report = model.check(&options)?;
    if let Some(first) = report.findings.iter().find(|finding| finding.severity == Severity::Error) {
        eprintln!("warning: {} `chainage check` lists all findings.", first.message);
    }
    Ok(())
}
