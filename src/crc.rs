//! The CRC-32 of zip files. Its tables are worked out on first use: a library's stored ones would be 16 kB of the
//! download, since they do not compress.

use std::sync::LazyLock;

/// Table n gives the effect of a byte that is followed by n others.
static TABLES: LazyLock<Vec<[u32; 256]>> = LazyLock::new(|| {
    let shift = |crc: u32, bits: usize| (0..bits).fold(crc, |crc, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1)));
    (1..=8).map(|bytes| std::array::from_fn(|byte| shift(byte as u32, 8 * bytes))).collect()
});

/// Continues a checksum, which starts at 0.
pub fn crc32(checksum: u32, bytes: &[u8]) -> u32 {
    let tables = &TABLES[..8];
    let (words, rest) = bytes.as_chunks::<8>();
    let mut crc = !checksum;
    for &word in words {
        let word = u64::from_le_bytes(word) ^ u64::from(crc);
        let entry = |place: usize| tables[7 - place][usize::from((word >> (8 * place)) as u8)];
        crc = entry(0) ^ entry(1) ^ entry(2) ^ entry(3) ^ entry(4) ^ entry(5) ^ entry(6) ^ entry(7);
    }
    !rest.iter().fold(crc, |crc, &byte| (crc >> 8) ^ tables[0][usize::from(crc as u8 ^ byte)])
}

#[cfg(test)]
mod tests {
    #[test]
    fn gives_the_standard_check_value_in_any_chunks() {
        assert_eq!(super::crc32(0, b"123456789"), 0xcbf4_3926);
        assert_eq!(super::crc32(super::crc32(0, b"123"), b"456789"), 0xcbf4_3926);
    }
}
