use std::io::{Read, Write};
use std::path::PathBuf;

use chainage::LocateOptions;
use clap::{ArgGroup, Args};

use crate::args::{Target, Units};
use crate::input::Reader;
use crate::{Outcome, warnings};

#[derive(Args)]
#[command(group(ArgGroup::new("what").required(true).args(["point", "points", "station"])))]
pub struct Locate {
    file: PathBuf,
    /// One point, with a height if you like
    #[arg(long, value_name = "X,Y[,Z]", allow_hyphen_values = true)]
    point: Option<String>,
    /// A list of points, or of stations and offsets. - is standard input
    #[arg(long, value_name = "FILE.csv")]
    points: Option<PathBuf>,
    /// The reverse: the point at this station, such as 1+200
    #[arg(long, allow_hyphen_values = true)]
    station: Option<String>,
    /// Beside that station, positive to the left
    #[arg(long, conflicts_with_all = ["point", "points"], allow_negative_numbers = true)]
    offset: Option<f64>,
    /// Of the list, such as name,northing,easting,height [default: as its headings or its points tell]
    #[arg(long, conflicts_with_all = ["point", "station"], allow_hyphen_values = true)]
    columns: Option<String>,
    /// Of the points and of the answer
    #[arg(long, value_enum, default_value = "metres")]
    units: Units,
    #[command(flatten)]
    target: Target,
}

impl Locate {
    /// With its columns.
    fn list(&self) -> Outcome<(Vec<u8>, Option<String>)> {
        if let Some(path) = &self.points {
            let mut list = Vec::new();
            let read = if path.as_os_str() == "-" {
                std::io::stdin().read_to_end(&mut list)
            } else {
                std::fs::File::open(path).and_then(|mut own| own.read_to_end(&mut list))
            };
            read.map_err(|error| format!("{}: {error}", path.display()))?;
            return Ok((list, self.columns.clone()));
        }
        if let Some(station) = &self.station {
            let list = format!("{}\t{}", station.replace(',', "."), self.offset.unwrap_or(0.0));
            return Ok((list.into(), Some("station,offset".to_owned())));
        }
        let numbers: Vec<&str> = self.point.iter().flat_map(|own| own.split(',')).map(str::trim).collect();
        if !(2..=3).contains(&numbers.len()) || !numbers.iter().all(|own| own.parse().is_ok_and(f64::is_finite)) {
            return Err("--point takes two or three numbers with decimal points, such as 452300.12,4539420.55.".into());
        }
        Ok((numbers.join("\t").into(), Some("easting,northing,height".to_owned())))
    }
}

pub fn run(arguments: &Locate, reader: &Reader, out: &mut impl Write) -> Outcome {
    let (list, columns) = arguments.list()?;
    let model = reader.open(&arguments.file)?;
    let mut options = LocateOptions::default();
    (options.sample, options.columns, options.feet) =
        (arguments.target.options(), columns, arguments.units == Units::Feet);
    let located =
        model.locate_points(arguments.target.id(&model)?, &list, &options).map_err(|error| {
            match &arguments.points {
                Some(path) => format!(
                    "{}: {}",
                    path.display(),
                    error.to_string().replace("ame the columns.", "ame the columns with --columns.")
                ),
                None => error.to_string(),
            }
        })?;
    warnings::print(&located.warnings, &[&model], options.sample)?;
    located.remarks.iter().for_each(|own| eprintln!("note: {own}"));
    Ok(out.write_all(&located.bytes)?)
}
