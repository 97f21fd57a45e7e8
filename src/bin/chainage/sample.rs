//! The command `sample`: prints points of an alignment as CSV.

use std::io::Write;
use std::path::PathBuf;

use chainage::Report;
use clap::Args;

use crate::flags::{Ground, Target};
use crate::input::Reader;
use crate::{Outcome, warnings};

#[derive(Args)]
pub struct Sample {
    /// The IFC or LandXML file
    file: PathBuf,
    #[command(flatten)]
    target: Target,
    /// The interval between points, in metres. The end point is added
    #[arg(long, required_unless_present = "at", conflicts_with = "at", allow_negative_numbers = true)]
    step: Option<f64>,
    /// Print the points at these distances from the start, in metres
    #[arg(long, value_delimiter = ',', value_name = "D1,D2,...", allow_hyphen_values = true)]
    at: Vec<f64>,
    /// Add longitude and latitude, in degrees. It needs a coordinate system with an EPSG code
    #[arg(long)]
    geographic: bool,
    #[command(flatten)]
    ground: Ground,
}

pub fn run(arguments: &Sample, reader: &Reader, out: &mut impl Write) -> Outcome {
    let mut model = reader.open(&arguments.file)?;
    arguments.ground.add_to(&mut model)?;
    let id = arguments.target.id(&model)?;
    let mut options = arguments.target.options();
    options.geographic = arguments.geographic;
    let distances = match arguments.step {
        Some(step) => model.steps(id, step, options)?,
        None => arguments.at.clone(),
    };
    // All are sampled first, so that a bad request prints no part of a table.
    let samples: Vec<_> =
        distances.into_iter().map(|distance| model.sample(id, distance, options)).collect::<Result<_, _>>()?;
    warnings::print(&model.sample_warnings(id, &Report::default(), options)?, &[&model], options)?;
    let mut headings = "distance,station,x,y,z,direction,curvature,gradient,cant_left,cant_right".to_owned();
    if options.geographic {
        eprintln!("note: {}", model.geographic_remark()?);
        headings += ",longitude,latitude";
    }
    let has_ground = arguments.ground.file().is_some();
    if has_ground {
        headings += ",ground";
    }
    writeln!(out, "{headings}")?;
    for sample in samples {
        let mut cells = vec![
            sample.x,
            sample.y,
            sample.z,
            sample.direction,
            sample.curvature,
            sample.gradient,
            sample.cant_left,
            sample.cant_right,
        ];
        if options.geographic {
            cells.extend([sample.longitude, sample.latitude]);
        }
        cells.extend(has_ground.then_some(sample.ground));
        let cells: Vec<_> =
            cells.iter().map(|cell| cell.map(|number| number.to_string()).unwrap_or_default()).collect();
        writeln!(out, "{},{},{}", sample.distance, sample.station, cells.join(","))?;
    }
    Ok(())
}
