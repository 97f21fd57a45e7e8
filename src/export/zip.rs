//! Writes a zip without compression. The zip library's writer would bring its checksum tables; see `crate::crc`.

use crate::crc::crc32;

#[derive(Default)]
pub struct Zip {
    files: Vec<u8>,
    directory: Vec<u8>,
    count: usize,
}

fn push(bytes: &mut Vec<u8>, numbers: &[usize]) {
    numbers.iter().for_each(|&number| bytes.extend_from_slice(&(number as u32).to_le_bytes()));
}

impl Zip {
    pub fn add(&mut self, name: &str, content: &[u8]) {
        // Version 2.0, no flags, stored, and dated the first day that the format knows.
        let mut header = vec![20, 0, 0, 0, 0, 0, 0, 0, 0x21, 0];
        // The name's length and an empty extra field take two bytes each.
        push(&mut header, &[crc32(0, content) as usize, content.len(), content.len(), name.len()]);
        let offset = (self.files.len() as u32).to_le_bytes();
        self.directory.extend([b"PK\x01\x02\x14\0", &header[..], &[0; 10], &offset, name.as_bytes()].concat());
        self.files.extend([b"PK\x03\x04", &header[..], name.as_bytes(), content].concat());
        self.count += 1;
    }

    /// None if there are more files than a plain zip can list.
    pub fn finish(self) -> Option<Vec<u8>> {
        let count = u16::try_from(self.count).ok()?.to_le_bytes();
        let mut bytes = [&self.files[..], &self.directory, b"PK\x05\x06\0\0\0\0", &count, &count].concat();
        push(&mut bytes, &[self.directory.len(), self.files.len()]);
        bytes.extend([0, 0]);
        Some(bytes)
    }
}
