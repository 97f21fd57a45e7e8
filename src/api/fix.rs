//! Repairs a file that can be read and written as a stream.

use std::io::{Read, Seek, Write};

use super::read::stream;
use crate::input::Consumer;
use crate::mend::{Plan, Splicer, Survey, Version, plan};
use crate::{Error, FixOptions, Mending, Model};

fn unwritable(error: std::io::Error) -> Error {
    Error::new(format!("The copy cannot be written: {error}."))
}

/// Passes the source through the splicer, which inserts the repairs, and writes each piece at once to save memory.
struct Copier<W> {
    splicer: Splicer,
    output: W,
}

impl<W: Write> Consumer for Copier<W> {
    fn open(&mut self, byte_order_mark: &[u8], line_end: &'static [u8]) {
        self.splicer.open(byte_order_mark, line_end);
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.splicer.feed(bytes)?;
        self.output.write_all(&self.splicer.output).map_err(unwritable)?;
        self.splicer.output.clear();
        Ok(())
    }
}

impl Model {
    /// Writes a repaired copy of `source`, the file that this was read from, to the empty `output`. The copy is plain
    /// STEP, and is read again and checked.
    ///
    /// After an error, `output` holds nothing of use.
    pub fn fix(
        &self,
        mut source: impl Read + Seek,
        mut output: impl Read + Write + Seek,
        options: &FixOptions,
    ) -> Result<Mending, Error> {
        if !self.is_whole() {
            let mut whole = Self::read_whole(&mut source)?;
            self.pass_system_to(&mut whole);
            return whole.fix(source, output, options);
        }
        let mut survey = Survey::default();
        let plan = match self.version() {
            Some(version) => {
                stream(&mut source, &mut survey.of(&version.evidence.file), &mut |_, _| {})?;
                plan(version, &survey, options)?
            }
            None => Plan::of_landxml(&self.network),
        };
        let mut copier = Copier { splicer: Splicer::new(&plan.splices), output: &mut output };
        stream(&mut source, &mut copier, &mut |_, _| {})?;
        output.flush().map_err(unwritable)?;
        let copy = Self::read(output, |_, _| {})?;
        plan.verify(self.version(), &copy.network, copy.evidence(), options)
    }

    /// The alignments with their IFC records, as a repair works on them. None for LandXML.
    pub(crate) fn version(&self) -> Option<Version<'_>> {
        Some(Version { network: &self.network, evidence: self.evidence()? })
    }
}
