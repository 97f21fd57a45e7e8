//! Writes a zip in memory, without compression.

use std::io::Write;

use rawzip::ZipArchiveWriter;

pub struct Zip(ZipArchiveWriter<Vec<u8>>);

impl Zip {
    pub fn new() -> Self {
        Self(ZipArchiveWriter::new(Vec::new()))
    }

    pub fn add_folder(&mut self, name: &str) -> Result<(), rawzip::Error> {
        self.0.new_dir(format!("{name}/").as_str()).create().map(drop)
    }

    pub fn add(&mut self, name: &str, content: &[u8]) -> Result<(), rawzip::Error> {
        let (mut entry, config) = self.0.new_file(name).start()?;
        let mut writer = config.wrap(&mut entry);
        writer.write_all(content)?;
        let (_, descriptor) = writer.finish()?;
        entry.finish(descriptor).map(drop)
    }

    pub fn finish(self) -> Result<Vec<u8>, rawzip::Error> {
        self.0.finish()
    }
}
