//! Files as people save them give the same result as a clean one.

use std::io::{Cursor, Read, Seek, SeekFrom, Write};

use chainage::{Model, SampleOptions};
use proptest::prelude::*;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use crate::fixture::*;

/// What a user gets from a file, without line numbers.
fn outcome(model: &Model) -> String {
    let info = model.info();
    let samples: Vec<_> =
        info.alignments.iter().map(|alignment| model.sample(alignment.id, 130.0, SampleOptions::default())).collect();
    let found: Vec<_> =
        findings(model).into_iter().map(|finding| (finding.rule, finding.message, finding.entity)).collect();
    format!("{info:?} {samples:?} {found:?}")
}

fn original() -> String {
    edited(BASE, "#100: Option -> Süd – it''s; /* one */ | #161: 0.09 -> 0.07")
}

#[track_caller]
fn assert_same(bytes: &[u8]) {
    assert_eq!(outcome(&Model::from_bytes(bytes).unwrap()), outcome(&read(&original())));
}

pub fn zip(files: &[(&str, &[u8])], method: CompressionMethod) -> Vec<u8> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for (name, content) in files {
        let (mut entry, _) = archive
            .new_file(rawzip::path::EntryPath::verbatim(name.as_bytes()))
            .compression_method(method)
            .start()
            .unwrap();
        let deflated = miniz_oxide::deflate::compress_to_vec(content, 1);
        entry.write_all(if method == CompressionMethod::DEFLATE { &deflated } else { content }).unwrap();
        entry.finish(rawzip::DataDescriptorOutput::new(rawzip::crc32(content), content.len() as u64)).unwrap();
    }
    archive.finish().unwrap()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn encodings() {
    let (text, marked) = (original(), format!("\u{feff}{}", original()));
    assert_eq!(read(&text).info().alignments[1].name, "Süd – it's; /* one */");
    assert_same(marked.as_bytes());
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_same(&utf16(&text, unit));
        assert_same(&utf16(&marked, unit));
    }
    let western =
        Model::from_bytes(&text.chars().map(|c| if c == '–' { 0x96 } else { c as u8 }).collect::<Vec<_>>()).unwrap();
    assert_eq!(western.info(), read(&text).info());
    assert_eq!(outcome(&western.with_encoding("windows-1252").unwrap()), outcome(&read(&text)));
    for escape in [r"\X\FC", r"\S\|", r"\X2\00FC\X0\", r"\X4\000000FC\X0\"] {
        assert_same(text.replace('ü', escape).as_bytes());
    }
}

#[test]
fn a_quote_may_be_the_letter_of_an_escape() {
    for (written, meant) in [(r"\S\' 5", "§ 5"), (r"\S\'' 5", "§ 5"), (r"5 \S\'", "5 §"), (r"C:\S\", r"C:\S\")] {
        let model = read(&BASE.replace("Option", written));
        assert_eq!((model.info().alignments[1].name.as_str(), findings(&model)), (meant, vec![]));
    }
}

#[test]
fn ids_may_differ_in_their_high_bits_only() {
    let spread = |part: &str| {
        let digits = part.bytes().take_while(u8::is_ascii_digit).count();
        part[..digits].parse::<u64>().map_or(part.to_owned(), |id| format!("{}{}", id << 32, &part[digits..]))
    };
    let model = read(&BASE.split('#').map(spread).collect::<Vec<_>>().join("#"));
    assert_eq!(findings(&model), []);
    assert_eq!(at(&model, OPTION << 32, 130.0), at(&read(BASE), OPTION, 130.0));
}

#[test]
fn line_ends_keep_their_count() {
    let line = |text: &str| findings(&read(text))[0].line;
    for end in ["\r\n", "\r", ""] {
        let text = original().replace('\n', end);
        assert_same(text.as_bytes());
        assert_eq!(line(&text), if end.is_empty() { Some(1) } else { line(&original()) });
    }
}

#[test]
fn records_wrapped_at_any_column() {
    let flat: Vec<char> =
        original().lines().filter(|line| !line.starts_with("/*")).collect::<String>().chars().collect();
    for width in [1, 7, 72] {
        assert_same(
            flat.chunks(width).map(|line| line.iter().collect::<String>() + "\r\n").collect::<String>().as_bytes(),
        );
    }
}

#[test]
fn comments_blanks_and_lower_case() {
    assert_same(
        original()
            .replace(",#", ", /* it's #1; */ #")
            .replace("=IFC", " /**/ =\tIFC")
            .replace(");", ") /* ; */ ;")
            .as_bytes(),
    );
    let is_upper = |word: &&str| word.starts_with("IFC") || word.starts_with('.');
    let text = original();
    let words = text
        .split_inclusive(['=', '(', ',', '\''])
        .map(|word| if is_upper(&word) { word.to_lowercase() } else { word.to_owned() });
    assert_same(words.collect::<String>().as_bytes());
}

#[test]
fn ids_above_two_to_the_32() {
    let model = read(&BASE.replace('#', "#5000000000"));
    assert_eq!(at(&model, 5_000_000_000_100, 130.0), at(&read(BASE), OPTION, 130.0));
}

#[test]
pub fn zips() {
    let text = original();
    for method in [CompressionMethod::DEFLATE, CompressionMethod::STORE] {
        assert_same(&zip(
            &[
                ("read me.txt", b"hello"),
                ("__MACOSX/._a.ifc", b"x"),
                ("__MACOSX\\._b.ifc", b"x"),
                ("folder/A.IFC", text.as_bytes()),
            ],
            method,
        ));
    }
    assert_same(&zip(&[("a.ifc", &utf16(&text, u16::to_le_bytes))], CompressionMethod::DEFLATE));
}

/// The records in a seeded order, with `filler` bytes of other records between any two.
fn scattered(seed: u64, filler: usize) -> String {
    let text = original();
    let mut records: Vec<&str> = text.lines().filter(|line| line.starts_with('#')).collect();
    records.sort_by_cached_key(|line| {
        line.bytes().fold(seed, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
    });
    let (mut body, mut ids) = (String::new(), 1000..);
    for record in records {
        let end = body.len() + filler;
        while body.len() < end {
            body += &format!(
                "#{}=IFCPROPERTYSINGLEVALUE('#10=IFCALIGNMENT(); it''s /* text',$,$,$);\n",
                ids.next().unwrap()
            );
        }
        body += &format!("{record}\n");
    }
    format!("{}{body}ENDSEC;\nEND-ISO-10303-21;\n", &text[..text.find("#1=").unwrap()])
}

#[test]
fn records_further_apart_than_the_reader_looks_back() {
    let text = scattered(7, 50_000);
    assert_same(text.as_bytes());
    assert_same(format!("\u{feff}{text}").as_bytes());
    assert_same(&zip(&[("a.ifc", text.as_bytes())], CompressionMethod::DEFLATE));
    assert_same(&utf16(&text, u16::to_le_bytes));
    let line = text.lines().position(|line| line.starts_with("#162=")).unwrap() as u32 + 1;
    assert_eq!(findings(&read(&text))[0].line, Some(line));
}

#[test]
fn a_mesh_longer_than_the_limit_on_a_record_is_passed_over() {
    let mesh =
        format!("#999=IFCCARTESIANPOINTLIST3D(({}(0.,0.,0.)),('tag'));\n#20=", "(1.5,2.5,3.5),".repeat(3_000_000));
    assert_same(original().replace("#20=", &mesh).as_bytes());
}

/// Gives out its bytes in chunks of the sizes in turn.
struct Trickle(Cursor<Vec<u8>>, std::iter::Cycle<std::vec::IntoIter<usize>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.1.next().unwrap().min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

impl Seek for Trickle {
    fn seek(&mut self, position: SeekFrom) -> std::io::Result<u64> {
        self.0.seek(position)
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_order_in_any_chunks(seed: u64, form in 0..3, sizes in prop::collection::vec(1..300_usize, 1..8)) {
        let text = scattered(seed, 100);
        let bytes = match form {
            0 => text.into_bytes(),
            1 => utf16(&text, u16::to_be_bytes),
            _ => zip(&[("a.ifc", text.as_bytes())], CompressionMethod::DEFLATE),
        };
        let model = Model::read(Trickle(Cursor::new(bytes), sizes.into_iter().cycle()), |_, _| {}).unwrap();
        prop_assert_eq!(outcome(&model), outcome(&read(&original())));
    }
}

#[test]
fn a_string_may_hold_what_looks_like_a_comment_and_be_followed_by_one() {
    let model = read(&BASE.replace("'Option'", "'a; /* b' /* c */"));
    assert_eq!((model.info().alignments[1].name.as_str(), findings(&model)), ("a; /* b", vec![]));
}

#[test]
fn a_guessed_encoding_is_said_and_can_be_corrected() {
    // The last byte of the Japanese name is a backslash.
    let names: [(&[u8], _, _); 3] = [
        (b"\x96\x7b\x95\x5c", "shift_jis", "本表"),
        (b"\xd6\xf7\xcf\xdf", "GBK", "主线"),
        (b"\xce\xf1\xfc", "windows-1251", "Ось"),
    ];
    for (bytes, label, name) in names {
        let (before, after) = BASE.split_once("Option").unwrap();
        let guessed = Model::from_bytes(&[before.as_bytes(), bytes, after.as_bytes()].concat()).unwrap();
        assert_eq!(rules_raised(&guessed), ["text-encoding"]);
        let chosen = guessed.with_encoding(label).unwrap();
        assert_eq!((chosen.info().alignments[1].name.as_str(), findings(&chosen)), (name, vec![]));
    }
    assert!(
        read(BASE).with_encoding("klingon").err().unwrap().to_string().contains("is not a supported text encoding")
    );
}
