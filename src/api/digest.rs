//! The fingerprint by which a report names the file that was checked.

use std::io::Read;

use sha2::{Digest, Sha256};

/// The SHA-256 of all that `source` gives, in hexadecimal, for [`crate::ExportOptions::sha256`].
pub fn sha256(mut source: impl Read) -> std::io::Result<String> {
    let mut hasher = Sha256::new();
    let mut buffer = vec![0; 1 << 18];
    while let length @ 1.. = source.read(&mut buffer)? {
        hasher.update(&buffer[..length]);
    }
    Ok(hexadecimal(hasher))
}

pub(crate) fn hexadecimal(hasher: Sha256) -> String {
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
