//! Writes a file whole or not at all, and never over the source.

use std::fs::File;
use std::path::Path;

use tempfile::NamedTempFile;

use crate::Outcome;

pub fn refuse_overwriting(source: &Path, output: &Path) -> Outcome {
    match (source.canonicalize(), output.canonicalize()) {
        (Ok(source), Ok(output)) if source == output => Err("The output would overwrite a file that is read.".into()),
        _ => Ok(()),
    }
}

/// A temporary file in the folder of `path`. `keep` renames it to `path`; otherwise it is removed.
pub struct Draft<'a> {
    file: NamedTempFile,
    path: &'a Path,
}

impl<'a> Draft<'a> {
    pub fn beside(path: &'a Path) -> Outcome<Self> {
        if path.exists() && !path.is_file() {
            return Err(format!("{} is no plain file.", path.display()).into());
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // A temporary file would be private to its owner. Created like this, it has the usual permissions.
        let create = |name: &Path| File::options().read(true).write(true).create_new(true).open(name);
        let file = tempfile::Builder::new().prefix(".chainage").make_in(folder, create);
        Ok(Self { file: file.map_err(|error| format!("{}: {}", path.display(), error.kind()))?, path })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    pub fn keep(self) -> Outcome {
        self.file
            .persist(self.path)
            .map(drop)
            .map_err(|error| format!("{}: {}", self.path.display(), error.error).into())
    }
}
