//! However a file was saved, and whatever else it holds.

use std::io::{Cursor, Read, Seek, SeekFrom};

use super::*;
use crate::fixture::{at, findings, said};
use crate::saved_forms::zip;

/// Gives a few bytes at a time.
struct Trickle(Cursor<Vec<u8>>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

impl Seek for Trickle {
    fn seek(&mut self, position: SeekFrom) -> std::io::Result<u64> {
        self.0.seek(position)
    }
}

fn gist(model: &Model) -> String {
    format!("{:?} {:?} {:?}", model.info(), findings(model), at(model, 1, 130.0))
}

#[test]
fn it_gives_the_same_however_it_was_saved() {
    let text = changed(&[("radiusEnd=\"500\"", "radiusEnd=\"400\"")]);
    let latin = text.replace("UTF-8", "ISO-8859-1");
    let utf16 = format!("\u{feff}{}", text.replace("UTF-8", "UTF-16"));
    let prefixed =
        text.replace("<Sta", "<x:Sta").replace("</Sta", "</x:Sta").replace('"', "'").replace("rot=", "rot = ");
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        latin.chars().map(|character| character as u8).collect(),
        latin.into_bytes(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        utf16.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('ä', "&#228;").replace("<End>5000 2100", "<End><![CDATA[5000]]>&#32;2100").into_bytes(),
        prefixed.into_bytes(),
        zip(&[("readme.txt", b"Hello"), ("line.xml", text.as_bytes())], rawzip::CompressionMethod::DEFLATE),
    ] {
        assert_eq!(gist(&Model::from_bytes(&bytes).unwrap()), gist(&read(&text)));
    }
}

#[test]
fn a_declared_encoding_is_taken_and_a_guessed_one_is_said() {
    let in_bytes = |label: &str| {
        let text = changed(&[("UTF-8", label), ("Süd", "Sud")]);
        let (before, after) = text.split_once('ä').unwrap();
        Model::from_bytes(&[before.as_bytes(), b"\x90\xfc", after.as_bytes()].concat()).unwrap()
    };
    assert_eq!(in_bytes("Shift_JIS").info().alignments[0].name, "Gleis 線");
    assert!(said(&in_bytes("UTF-8"), "text-encoding").contains("Windows-1252 is assumed"));
    assert_eq!(in_bytes("UTF-8").with_encoding("shift_jis").unwrap().info().alignments[0].name, "Gleis 線");
}

#[test]
fn the_chunks_do_not_matter() {
    let padded = changed(&[
        ("<LandXML", &format!("<!-- {} -->\n<LandXML", "<a> ".repeat(1100))),
        ("5000 2000 0", "5000&#32;2000 0"),
        ("\"500\">", "\"400\">"),
    ]);
    for size in [1, 2, 3, 7, 64, 1000] {
        let model = Model::read(Trickle(Cursor::new(padded.clone().into_bytes()), size), |_, _| {}).unwrap();
        assert_eq!(gist(&model), gist(&read(&padded)), "{size}");
    }
}

#[test]
fn no_entity_is_expanded() {
    let declared = "<!DOCTYPE LandXML [<!ENTITY a \"2000\"><!ENTITY b SYSTEM \"line.xml\">]><LandXML";
    let model = with(&[("<LandXML", declared), ("Gleis ä", "&b;"), ("5000 2000 0", "5000 &a; 0")]);
    assert_eq!((model.info().alignments[0].name.as_str(), at(&model, 1, 50.0).x), ("&b;", None));
    assert!(said(&model, "not-read").contains("not expanded"));
}

#[test]
fn what_is_beyond_a_limit_is_refused_by_name() {
    let refusal = |text: &str| Model::from_bytes(text.as_bytes()).err().unwrap().to_string();
    assert!(
        refusal(&changed(&[("<Surfaces>", &"<a>".repeat(64))]))
            .ends_with("limit at line 38: its elements are nested more than 64 levels deep.")
    );
    assert!(refusal(&format!("<LandXML><!--{}", " ".repeat(8_100_000))).contains("does not end within 8 MB"));
    assert!(refusal(&changed(&[("<PVI>1000 50</PVI>", &"<PVI/>".repeat(510_000))])).contains("more than 64 MB"));
    assert_eq!(
        refusal("<?xml version=\"1.0\"?><gpx/>"),
        "This is XML, but neither IFC nor LandXML: it starts with <gpx>."
    );
}

#[test]
fn what_comes_before_a_break_is_still_read() {
    let short = read(&LINE[..LINE.find("0.6</PVI>").unwrap()]);
    assert!(said(&short, "broken-record").starts_with("The file is incomplete"));
    assert_eq!([100.0, 230.0].map(|distance| at(&short, 1, distance).z), [Some(52.0), None]);
    let unclosed = with(&[("</CoordGeom>", "")]);
    assert!(said(&unclosed, "broken-record").contains("the <CoordGeom> on line 18 is not closed"));
}
