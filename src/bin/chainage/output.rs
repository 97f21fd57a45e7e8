//! Writes a file whole or not at all, and never over the source.

use std::fs::File;
use std::path::Path;

use tempfile::NamedTempFile;

use crate::Outcome;

pub fn refuse_overwriting(source: &Path, output: &Path) -> Outcome {
    if is_same_file(source, output) {
        return Err(format!("The output would overwrite the input {}. Choose another name.", source.display()).into());
    }
    Ok(())
}

/// This also recognises a hard link, which has a path of its own.
#[cfg(unix)]
fn is_same_file(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let (Ok(first), Ok(second)) = (first.metadata(), second.metadata()) else { return false };
    first.dev() == second.dev() && first.ino() == second.ino()
}

#[cfg(not(unix))]
fn is_same_file(first: &Path, second: &Path) -> bool {
    let (Ok(first), Ok(second)) = (first.canonicalize(), second.canonicalize()) else { return false };
    first == second
}

/// A temporary file in the folder of `path`. `keep` renames it to `path`; otherwise it is removed.
pub struct Draft<'a> {
    file: NamedTempFile,
    path: &'a Path,
}

impl<'a> Draft<'a> {
    pub fn beside(path: &'a Path) -> Outcome<Self> {
        if path.exists() && !path.is_file() {
            return Err(format!("{} is not a regular file. Give --output the name of a file.", path.display()).into());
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
