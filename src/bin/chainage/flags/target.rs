//! The flags that choose one alignment, and the description and coordinates in which it is measured.

use chainage::{Model, SampleOptions};
use clap::{Args, ValueEnum};

use crate::Outcome;
use crate::terminal::safe;

#[derive(Args)]
pub struct Target {
    /// The alignment: its name, '#id' or GlobalId [default: the first alignment]
    #[arg(long)]
    pub alignment: Option<String>,
    /// What to calculate from in an IFC file [default: the design parameters, where the file has them]
    #[arg(long, value_enum)]
    source: Option<Source>,
    /// Use map coordinates instead of the project's local coordinates
    #[arg(long)]
    map: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Source {
    /// The design parameters
    Layout,
    /// The geometry
    Geometry,
}

impl Target {
    /// The id of the alignment that was named, or else of the first.
    pub fn id(&self, model: &Model) -> Outcome<u64> {
        if let Some(key) = &self.alignment {
            return Ok(model.find(key)?);
        }
        let alignments = model.info().alignments;
        let first = alignments.first().ok_or("The file contains no alignment.")?;
        if alignments.len() > 1 {
            let name = safe(&first.name);
            let count = alignments.len();
            eprintln!(
                "note: using #{} \"{name}\", the first of {count} alignments. Use --alignment to choose another.",
                first.id
            );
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
