//! The command `locate`: finds the station and offset of points, or the points at stations and offsets.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use chainage::LocateOptions;
use clap::{ArgGroup, Args};

use crate::flags::{Ground, Target, Units};
use crate::input::Reader;
use crate::{Outcome, warnings};

#[derive(Args)]
#[command(group(ArgGroup::new("what").required(true).args(["point", "points", "station"])))]
pub struct Locate {
    /// The IFC or LandXML file
    file: PathBuf,
    /// The coordinates of one point. The height is optional
    #[arg(long, value_name = "X,Y[,Z]", allow_hyphen_values = true)]
    point: Option<String>,
    /// A list of points, or of stations and offsets. Use - to read standard input
    #[arg(long, value_name = "FILE.csv")]
    points: Option<PathBuf>,
    /// Find the coordinates at this station, such as 1+200
    #[arg(long, allow_hyphen_values = true)]
    station: Option<String>,
    /// The offset at that station, positive to the left
    #[arg(long, conflicts_with_all = ["point", "points"], allow_negative_numbers = true)]
    offset: Option<f64>,
    /// The columns of the list, such as name,northing,easting,height [default: detected from its headings or values]
    #[arg(long, conflicts_with_all = ["point", "station"], allow_hyphen_values = true)]
    columns: Option<String>,
    /// The length unit of the input and the output
    #[arg(long, value_enum, default_value = "metres")]
    units: Units,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    ground: Ground,
}

/// The library takes a list, so `--point` and `--station` become a list of one row.
struct List {
    bytes: Vec<u8>,
    columns: Option<String>,
}

impl Locate {
    fn list(&self) -> Outcome<List> {
        if let Some(path) = &self.points {
            let bytes = read_list(path).map_err(|error| format!("{}: {error}", path.display()))?;
            return Ok(List { bytes, columns: self.columns.clone() });
        }
        if let Some(station) = &self.station {
            let row = format!("{}\t{}", station.replace(',', "."), self.offset.unwrap_or(0.0));
            return Ok(List { bytes: row.into(), columns: Some("station,offset".to_owned()) });
        }
        let numbers: Vec<&str> = self.point.iter().flat_map(|point| point.split(',')).map(str::trim).collect();
        let are_finite = numbers.iter().all(|number| number.parse().is_ok_and(f64::is_finite));
        if !(2..=3).contains(&numbers.len()) || !are_finite {
            return Err("--point takes two or three numbers with decimal points, such as 452300.12,4539420.55.".into());
        }
        Ok(List { bytes: numbers.join("\t").into(), columns: Some("easting,northing,height".to_owned()) })
    }
}

fn read_list(path: &Path) -> std::io::Result<Vec<u8>> {
    if path.as_os_str() != "-" {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn run(arguments: &Locate, reader: &Reader, out: &mut impl Write) -> Outcome {
    let list = arguments.list()?;
    let mut model = reader.open(&arguments.file)?;
    arguments.ground.add_to(&mut model)?;
    let id = arguments.target.id(&model)?;
    let mut options = LocateOptions::default();
    options.sample = arguments.target.options();
    options.columns = list.columns;
    options.columns_flag = Some("--columns");
    options.feet = arguments.units == Units::Feet;
    let located = model.locate_points(id, &list.bytes, &options).map_err(|error| match &arguments.points {
        Some(path) => format!("{}: {error}", path.display()),
        None => error.to_string(),
    })?;
    warnings::print(&located.warnings, &[&model], options.sample)?;
    for remark in &located.remarks {
        eprintln!("note: {remark}");
    }
    Ok(out.write_all(&located.bytes)?)
}
