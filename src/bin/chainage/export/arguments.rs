//! The flags of `export`, and the library's options that they stand for.

use std::path::PathBuf;
use std::time::{SystemTime, UNIX_EPOCH};

use chainage::{ExportOptions, Horizontals, Model, TitleBlock};
use clap::{Args, ValueEnum};

use super::product::Product;
use crate::Outcome;
use crate::flags::{CheckFlags, Ground, Pairing, Target, Units};
use crate::input::file_name;

#[derive(Args)]
pub struct Export {
    /// The IFC or LandXML file
    pub file: PathBuf,
    /// What to export
    #[arg(value_enum)]
    pub what: Product,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    target: Target,
    /// For setting-out, stakeout and dxf: the station interval, in the length unit of the export
    #[arg(long, default_value_t = ExportOptions::default().step, allow_negative_numbers = true)]
    step: f64,
    /// The length unit [default: metres for setting-out, horizontal, vertical, cant and objects, otherwise the file's]
    #[arg(long, value_enum)]
    units: Option<Units>,
    /// For stakeout: add points at these offsets, positive to the left
    #[arg(long, value_delimiter = ',', value_name = "O1,O2,...", allow_hyphen_values = true)]
    offsets: Vec<f64>,
    /// For stakeout: start at this station, such as 1+200
    #[arg(long, value_name = "STATION", allow_hyphen_values = true)]
    from: Option<String>,
    /// For stakeout: end at this station
    #[arg(long, value_name = "STATION", allow_hyphen_values = true)]
    to: Option<String>,
    /// For stakeout: use a decimal comma, and semicolons between the columns
    #[arg(long)]
    decimal_comma: bool,
    /// For stakeout and sheets: the unit of bearings. Sheets in feet have quadrant bearings
    #[arg(long, value_enum, default_value = "degrees")]
    angles: Angles,
    /// For drawings and stakeout: show gradients in ‰ instead of %
    #[arg(long)]
    per_mille: bool,
    /// For sheets: the paper size
    #[arg(long, value_enum, default_value = "a3", ignore_case = true)]
    paper: Paper,
    /// For sheets: the scale, such as 1000 for 1:1000 [default: chosen from the alignment's length]
    #[arg(long, allow_negative_numbers = true)]
    scale: Option<f64>,
    #[command(flatten)]
    title_block: TitleBlockFlags,
    /// For ifc: how to write alignments that have the same plan
    #[arg(long, value_enum, default_value = "shared")]
    horizontal: Horizontal,
    /// For bcf: write one topic for each issue, or for each finding
    #[arg(long, value_enum, default_value = "findings")]
    topics: Topics,
    /// For report: add a table with the design values of every element. It needs --standard
    #[arg(long)]
    element_tables: bool,
    /// For differences, report and drawings: the file to compare with
    #[arg(long, value_name = "FILE")]
    pub compare: Option<PathBuf>,
    #[command(flatten)]
    pub pairing: Pairing,
    #[command(flatten)]
    pub ground: Ground,
    #[command(flatten)]
    pub check: CheckFlags,
}

#[derive(Args)]
struct TitleBlockFlags {
    /// For sheets: the project in the title block [default: the file's project]
    #[arg(long, value_name = "TEXT")]
    project: Option<String>,
    /// For sheets: the title [default: the alignment's name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// For sheets: the drawing number
    #[arg(long, value_name = "TEXT")]
    drawing_number: Option<String>,
    /// For sheets: the revision of the drawing
    #[arg(long, value_name = "TEXT")]
    revision: Option<String>,
    /// For sheets: who made the drawing
    #[arg(long, value_name = "NAME")]
    drawn_by: Option<String>,
    /// For sheets: who checked the drawing
    #[arg(long, value_name = "NAME")]
    checked_by: Option<String>,
}

impl TitleBlockFlags {
    fn in_library(&self) -> TitleBlock {
        let mut block = TitleBlock::default();
        block.project.clone_from(&self.project);
        block.title.clone_from(&self.title);
        block.number.clone_from(&self.drawing_number);
        block.revision.clone_from(&self.revision);
        block.drawn_by.clone_from(&self.drawn_by);
        block.checked_by.clone_from(&self.checked_by);
        block
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Angles {
    Degrees,
    Dms,
    Gon,
}

#[derive(Clone, Copy, ValueEnum)]
enum Paper {
    A3,
    A4,
    /// 11 × 17 in
    Tabloid,
    /// 8.5 × 11 in
    Letter,
}

#[derive(Clone, Copy, ValueEnum)]
enum Horizontal {
    /// One shared horizontal alignment, with a child alignment for each profile
    Shared,
    /// A copy of the horizontal alignment for each profile
    Separate,
}

#[derive(Clone, Copy, ValueEnum)]
enum Topics {
    /// One topic for each issue, as counted by `check`
    Issues,
    /// One topic for each single finding
    Findings,
}

impl Export {
    /// The options that need no further file to be read.
    pub(super) fn options(&self, model: &Model) -> Outcome<ExportOptions> {
        let mut options = ExportOptions::default();
        if self.what.needs_alignment() || self.target.alignment.is_some() {
            options.alignment = Some(self.target.id(model)?);
        }
        options.sample = self.target.options();
        options.step = self.step;
        options.offsets.clone_from(&self.offsets);
        options.decimal_comma = self.decimal_comma;
        options.per_mille = self.per_mille;
        options.angles = match self.angles {
            Angles::Degrees => chainage::Angles::Degrees,
            Angles::Dms => chainage::Angles::Dms,
            Angles::Gon => chainage::Angles::Gon,
        };
        options.paper = match self.paper {
            Paper::A3 => chainage::Paper::A3,
            Paper::A4 => chainage::Paper::A4,
            Paper::Tabloid => chainage::Paper::Tabloid,
            Paper::Letter => chainage::Paper::Letter,
        };
        options.scale = self.scale;
        options.title_block = self.title_block.in_library();
        options.horizontal = match self.horizontal {
            Horizontal::Shared => Horizontals::Shared,
            Horizontal::Separate => Horizontals::Separate,
        };
        options.topics = match self.topics {
            Topics::Issues => chainage::Topics::Issues,
            Topics::Findings => chainage::Topics::Findings,
        };
        options.element_tables = self.element_tables;
        options.feet = self.units.map(|units| units == Units::Feet);
        // Where a station occurs twice, the range is the widest that the two stations allow.
        if let Some(station) = &self.from {
            options.from = self.distances(model, "--from", station, &options)?.first().copied();
        }
        if let Some(station) = &self.to {
            options.to = self.distances(model, "--to", station, &options)?.last().copied();
        }
        options.file_name = file_name(&self.file);
        options.unix_time = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs() as i64);
        Ok(options)
    }

    /// The distances that have the station of a flag. There is at least one.
    fn distances(&self, model: &Model, flag: &str, text: &str, options: &ExportOptions) -> Outcome<Vec<f64>> {
        /// Metres. Rounding to 0.01 ft may put the station of an end this far beyond it.
        const ROUNDING: f64 = 1.6e-3;
        let Some(id) = options.alignment.filter(|_| self.what == Product::Stakeout) else {
            return Err(format!("{flag} applies only to stakeout.").into());
        };
        let station = model
            .parse_station(text, options.feet)
            .ok_or_else(|| format!("{flag} takes a station such as 1+200, not {text:?}."))?;
        for shift in [0.0, -ROUNDING, ROUNDING] {
            let distances = model.distances(id, station + shift)?;
            if !distances.is_empty() {
                return Ok(distances);
            }
        }
        Err(format!("{flag}: the station {text} is not on the alignment.").into())
    }
}
