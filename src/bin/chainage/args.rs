use std::path::PathBuf;

use chainage::{CheckOptions, ExportOptions, Model, SampleOptions};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::Outcome;
use crate::diff::{Diff, Pairing};
use crate::locate::Locate;
use crate::terms::Terms;

/// Reads, checks, samples and compares road and rail alignments in IFC and LandXML. Lengths are in metres and angles in radians.
#[derive(Parser)]
#[command(version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The encoding of text that is not UTF-8, such as shift_jis, gbk or windows-1251 [default: windows-1252]
    #[arg(long, global = true)]
    pub encoding: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List what is in a file
    Info {
        file: PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Check files. Exits with 0 if they pass, 1 if one fails, and 2 if one cannot be read
    Check(Check),
    /// Hold the design against a standard. Exits as `check` does
    Design(Design),
    /// List the standards that are built in, or print one as JSON to copy and edit
    Standards { name: Option<String> },
    /// Compare the alignments of two files. Exits with 1 if they differ
    Diff(Diff),
    /// Print points of an alignment as CSV
    Sample(Sample),
    /// Print the station and offset of points as CSV, or the points at stations and offsets
    Locate(Locate),
    /// Write a table, the findings, a drawing, a report or a new IFC file
    Export(Export),
    /// Write a mended copy. Exits with 1 if errors are left
    Fix(Fix),
    /// Explain a rule, or list them all
    Explain { rule: Option<String> },
}

#[derive(Args)]
pub struct Check {
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// Print one JSON object for each file, one a line
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub strictness: Strictness,
    #[command(flatten)]
    pub terms: Terms,
    /// Print every finding, and not each cause once
    #[arg(long)]
    pub all: bool,
    /// The least severity that fails a file
    #[arg(long, value_enum, default_value = "error")]
    pub fail_on: FailOn,
}

#[derive(Args)]
#[command(mut_arg("standard", |own| own.required(true)))]
pub struct Design {
    pub file: PathBuf,
    #[command(flatten)]
    pub terms: Terms,
    /// '#id', name or GlobalId [default: all]
    #[arg(long)]
    pub alignment: Option<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Print every finding, and not each cause once
    #[arg(long)]
    pub all: bool,
    /// The least severity that fails the design
    #[arg(long, value_enum, default_value = "error")]
    pub fail_on: FailOn,
}

#[derive(Args)]
pub struct Fix {
    pub file: PathBuf,
    /// Where to write the copy
    #[arg(short, long, required_unless_present = "dry_run")]
    pub output: Option<PathBuf>,
    /// Also repair the causes of these rules, or `all`, though that moves something
    #[arg(long, value_delimiter = ',', value_name = "RULE,...")]
    pub also: Vec<String>,
    /// Which description to keep where layout and geometry disagree [default: the one that the evidence supports, or
    /// else the layout]. Without --also, it also asks for those repairs
    #[arg(long, value_enum)]
    pub trust: Option<Trusted>,
    /// Say what would be done, and write nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub strictness: Strictness,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Trusted {
    Layout,
    Geometry,
}

impl From<Trusted> for chainage::Trust {
    fn from(trusted: Trusted) -> Self {
        match trusted {
            Trusted::Layout => Self::Layout,
            Trusted::Geometry => Self::Geometry,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FailOn {
    Error,
    Warning,
}

#[derive(Args)]
pub struct Strictness {
    /// The tolerance of Chainage's own rules, in metres
    #[arg(long, default_value_t = CheckOptions::default().tolerance, allow_negative_numbers = true)]
    tolerance: f64,
    /// Their tolerance in direction (radians) and gradient
    #[arg(long, default_value_t = CheckOptions::default().angle_tolerance, allow_negative_numbers = true)]
    angle_tolerance: f64,
    /// Rules to leave out
    #[arg(long, value_delimiter = ',', value_name = "RULE,...")]
    ignore: Vec<String>,
    /// Report only these aspects [default: all]
    #[arg(long, value_enum, value_delimiter = ',')]
    aspect: Vec<Aspect>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Aspect {
    /// Would somebody who builds from it get a wrong position, height, cant or station?
    Line,
    /// Will other programs accept it?
    File,
    /// Does it meet the chosen standard?
    Design,
}

impl Strictness {
    pub fn options(&self) -> Outcome<CheckOptions> {
        let mut options = CheckOptions::default();
        (options.tolerance, options.angle_tolerance) = (self.tolerance, self.angle_tolerance);
        options.ignore.clone_from(&self.ignore);
        let aspect = |own: &Aspect| match own {
            Aspect::Line => chainage::Aspect::Line,
            Aspect::File => chainage::Aspect::File,
            Aspect::Design => chainage::Aspect::Design,
        };
        options.aspects = self.aspect.iter().map(aspect).collect();
        options.validate()?;
        Ok(options)
    }
}

#[derive(Args)]
pub struct Sample {
    pub file: PathBuf,
    #[command(flatten)]
    pub target: Target,
    /// A point every so many metres, and one at the end
    #[arg(long, required_unless_present = "at", conflicts_with = "at", allow_negative_numbers = true)]
    pub step: Option<f64>,
    /// Points at these distances
    #[arg(long, value_delimiter = ',', value_name = "D1,D2,...", allow_hyphen_values = true)]
    pub at: Vec<f64>,
}

#[derive(Args)]
pub struct Export {
    pub file: PathBuf,
    #[arg(value_enum)]
    pub what: Product,
    /// Where to write it [default: standard output]
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub target: Target,
    /// The interval of stations in setting-out, stakeout and dxf, in the export's unit
    #[arg(long, default_value_t = ExportOptions::default().step, allow_negative_numbers = true)]
    pub step: f64,
    /// [default: metres for setting-out, segments and objects, the file's own for the rest]
    #[arg(long, value_enum)]
    pub units: Option<Units>,
    /// For stakeout: further points beside each station, positive to the left
    #[arg(long, value_delimiter = ',', value_name = "O1,O2,...", allow_hyphen_values = true)]
    pub offsets: Vec<f64>,
    /// For stakeout: a decimal comma, and semicolons between the cells
    #[arg(long)]
    pub decimal_comma: bool,
    /// For stakeout: the unit of bearings
    #[arg(long, value_enum, default_value = "degrees")]
    pub angles: Angles,
    /// For drawings and stakeout: gradients in ‰
    #[arg(long)]
    pub per_mille: bool,
    /// For sheets
    #[arg(long, value_enum, default_value = "a3", ignore_case = true)]
    pub paper: Paper,
    /// For sheets: 1000 is 1:1000 [default: by the line's length]
    #[arg(long, allow_negative_numbers = true)]
    pub scale: Option<f64>,
    /// How a new IFC file holds alignments that have the same plan
    #[arg(long, value_enum, default_value = "shared")]
    pub horizontal: Horizontal,
    /// A second file, for differences, the report and drawings
    #[arg(long, value_name = "FILE")]
    pub compare: Option<PathBuf>,
    #[command(flatten)]
    pub pairing: Pairing,
    #[command(flatten)]
    pub terms: Terms,
    #[command(flatten)]
    pub strictness: Strictness,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Angles {
    Degrees,
    Dms,
    Gon,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Paper {
    A3,
    A4,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Horizontal {
    /// As the children of one parent
    Shared,
    /// Each with a copy of its own
    Separate,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Units {
    Metres,
    Feet,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Product {
    /// CSV: a point at each round station and at every tangent point
    SettingOut,
    /// CSV: the horizontal segments
    Horizontal,
    /// CSV: the vertical segments
    Vertical,
    /// CSV: the cant segments
    Cant,
    /// The findings, as `check --json` prints them
    FindingsJson,
    /// The findings as CSV
    FindingsCsv,
    /// The findings as BCF 2.1
    Bcf,
    /// The plan as SVG
    PlanSvg,
    /// The profile as SVG
    ProfileSvg,
    /// The cant diagram as SVG
    CantSvg,
    /// HTML: summary, drawings and findings
    Report,
    /// IFC4X3_ADD2: the alignments alone
    Ifc,
    /// CSV: a surveyor's table
    Stakeout,
    /// DXF: the plan, its stations and findings, and the line in space
    Dxf,
    /// HTML: plan over profile, to print true to scale
    Sheets,
    /// CSV: each element with its values, limits and permitted speed. It needs --standard
    Design,
    /// LandXML 1.2, in map coordinates
    Landxml,
    /// CSV: how the file of --compare differs
    Differences,
    /// CSV: every product with a linear placement, and every referent
    Objects,
}

#[derive(Args)]
pub struct Target {
    /// '#id', name or GlobalId [default: the first alignment]
    #[arg(long)]
    pub alignment: Option<String>,
    /// The description to use [default: the layouts where they exist]
    #[arg(long, value_enum)]
    source: Option<Source>,
    /// Give map coordinates
    #[arg(long)]
    map: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Source {
    Layout,
    Geometry,
}

impl Target {
    pub fn id(&self, model: &Model) -> Outcome<u64> {
        if let Some(key) = &self.alignment {
            return Ok(model.find(key)?);
        }
        let alignments = model.info().alignments;
        let first = alignments.first().ok_or("The file holds no alignment.")?;
        if alignments.len() > 1 {
            let (id, name, count) = (first.id, crate::terminal::safe(&first.name), alignments.len());
            eprintln!("note: using #{id} \"{name}\", the first of {count} alignments; --alignment chooses another");
        }
        Ok(first.id)
    }

    pub fn options(&self) -> SampleOptions {
        let mut options = SampleOptions::default();
        options.map = self.map;
        options.source = match self.source {
            None => chainage::Source::Auto,
            Some(Source::Layout) => chainage::Source::Layout,
            Some(Source::Geometry) => chainage::Source::Geometry,
        };
        options
    }
}
