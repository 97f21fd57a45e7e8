//! The flags that choose one alignment, and the description and coordinates in which it is measured.

use chainage::{Model, SampleOptions};
use clap::{Args, ValueEnum};

use crate::Outcome;
use crate::terminal::safe;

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
    /// The id of the alignment that was named, or else of the first.
    pub fn id(&self, model: &Model) -> Outcome<u64> {
        if let Some(key) = &self.alignment {
            return Ok(model.find(key)?);
        }
        let alignments = model.info().alignments;
        let first = alignments.first().ok_or("The file holds no alignment.")?;
        if alignments.len() > 1 {
            let name = safe(&first.name);
            let count = alignments.len();
            eprintln!(
                "note: using #{} \"{name}\", the first of {count} alignments; --alignment chooses another",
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
