//! Writes a file whole or not at all, and never over the source.

use std::fs::File;
use std::path::Path;

use tempfile::NamedTempFile;

use crate::Outcome;

pub fn refuse_overwriting(source: &Path, output: &Path) -> Outcome {
    match output.canonicalize().is_ok_and(|own| source.canonicalize().is_ok_and(|source| own == source)) {
        true => Err("The output would overwrite a file that is read.".into()),
        false => Ok(()),
    }
}

/// It is removed unless it is kept.
pub struct Draft<'a> {
    file: NamedTempFile,
    path: &'a Path,
}

impl<'a> Draft<'a> {
    pub fn beside(path: &'a Path) -> Outcome<Self> {
        if path.exists() && !path.is_file() {
            return Err(format!("{} is no plain file.", path.display()).into());
        }
        let folder = path.parent().filter(|own| !own.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Opened as any file is, so that it has the usual permissions.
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
