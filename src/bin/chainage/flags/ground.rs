//! The flags that give the alignments their ground.

use std::path::{Path, PathBuf};

use chainage::Model;
use clap::Args;

use crate::terminal::safe;
use crate::{Outcome, warnings};

#[derive(Args)]
pub struct Ground {
    /// An IFC or LandXML file with a terrain, which gives the height of the ground. It may be the alignment's own file
    #[arg(long, value_name = "FILE")]
    ground: Option<PathBuf>,
    /// The name of the surface in that file, if it has several
    #[arg(long, value_name = "NAME", requires = "ground")]
    surface: Option<String>,
}

impl Ground {
    pub fn file(&self) -> Option<&Path> {
        self.ground.as_deref()
    }

    /// For a command that lists no issues, and so must say here if the line lies far from the ground.
    pub fn add_to(&self, model: &mut Model) -> Outcome {
        self.read_into(model)?;
        self.ground.as_ref().map_or(Ok(()), |_| warnings::print_distance_from_ground(model))
    }

    /// Says on standard error what was skipped or assumed.
    pub fn read_into(&self, model: &mut Model) -> Outcome {
        let Some(path) = &self.ground else { return Ok(()) };
        let info =
            model.open_ground(path, self.surface.as_deref()).map_err(|error| format!("{}: {error}", path.display()))?;
        for remark in &info.remarks {
            eprintln!("{}: {}", if info.meets_line { "note" } else { "warning" }, safe(remark));
        }
        Ok(())
    }
}
