//! The syntax of DXF, in release 12, which needs no handles and which every CAD program reads.
//!
//! A file is a list of groups, each a code and a value. Code 0 starts an entity, 8 names its layer, 10 and 11 are
//! points, 40 is a radius or a height, 50 and 51 are angles, 70 holds flags, and 72 and 73 align a text.

use std::fmt::Write;

use glam::{DVec2, DVec3};

use crate::format::{Format, printable, trimmed};

/// It leaves room for one more escape and an ellipsis within the 255 characters that DXF allows.
const LONGEST_TEXT: usize = 245;

#[derive(Clone, Copy)]
pub struct Layer {
    pub name: &'static str,
    /// From AutoCAD's colour index.
    pub colour: u8,
}

#[derive(Clone, Copy)]
pub enum Polyline {
    Flat,
    Spatial,
}

pub struct Dxf {
    text: String,
    /// Metres in the drawing's unit.
    unit: f64,
    /// The corners of the box around all that is drawn, in metres.
    lowest: DVec2,
    highest: DVec2,
}

impl Dxf {
    pub fn new(format: Format, comments: &[String], layers: &[Layer]) -> Self {
        let mut dxf =
            Self { text: String::new(), unit: format.metres, lowest: DVec2::INFINITY, highest: DVec2::NEG_INFINITY };
        // The values of $INSUNITS for US survey feet, feet and metres.
        let code = match format {
            _ if format.is_survey_foot() => "21",
            _ if format.is_imperial() => "2",
            _ => "6",
        };
        comments.iter().for_each(|comment| dxf.groups(&[(999, &escaped(comment))]));
        dxf.groups(&[(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009")]);
        dxf.groups(&[(9, "$INSUNITS"), (70, code), (0, "ENDSEC"), (0, "SECTION"), (2, "TABLES")]);
        dxf.groups(&[(0, "TABLE"), (2, "LTYPE"), (70, "1"), (0, "LTYPE"), (2, "CONTINUOUS"), (70, "0")]);
        dxf.groups(&[(3, "Solid line"), (72, "65"), (73, "0"), (40, "0"), (0, "ENDTAB")]);
        dxf.groups(&[(0, "TABLE"), (2, "LAYER"), (70, &layers.len().to_string())]);
        for Layer { name, colour } in layers {
            dxf.groups(&[(0, "LAYER"), (2, name), (70, "0"), (62, &colour.to_string()), (6, "CONTINUOUS")]);
        }
        dxf.groups(&[(0, "ENDTAB"), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]);
        dxf
    }

    fn groups(&mut self, groups: &[(u16, &str)]) {
        for (code, value) in groups {
            write!(self.text, "{code:>3}\r\n{value}\r\n").expect("memory takes every byte");
        }
    }

    fn length(&mut self, code: u16, metres: f64) {
        self.groups(&[(code, &trimmed(metres / self.unit, 6))]);
    }

    fn angle(&mut self, code: u16, radians: f64) {
        self.groups(&[(code, &trimmed(radians.to_degrees().rem_euclid(360.0), 12))]);
    }

    fn point(&mut self, code: u16, point: DVec3) {
        for (code, coordinate) in [(code, point.x), (code + 10, point.y), (code + 20, point.z)] {
            self.length(code, coordinate);
        }
    }

    fn entity(&mut self, kind: &str, layer: Layer, point: DVec3) {
        self.groups(&[(0, kind), (8, layer.name)]);
        self.point(10, point);
    }

    fn include(&mut self, point: DVec2) {
        self.lowest = self.lowest.min(point);
        self.highest = self.highest.max(point);
    }

    pub fn line(&mut self, layer: Layer, from: DVec2, to: DVec2) {
        self.include(from);
        self.include(to);
        self.entity("LINE", layer, from.extend(0.0));
        self.point(11, to.extend(0.0));
    }

    /// Counter-clockwise.
    pub fn arc(&mut self, layer: Layer, centre: DVec2, from: DVec2, to: DVec2) {
        self.entity("ARC", layer, centre.extend(0.0));
        self.length(40, centre.distance(from));
        self.angle(50, (from - centre).to_angle());
        self.angle(51, (to - centre).to_angle());
    }

    pub fn circle(&mut self, layer: Layer, centre: DVec2, radius: f64) {
        self.entity("CIRCLE", layer, centre.extend(0.0));
        self.length(40, radius);
    }

    pub fn polyline(&mut self, layer: Layer, points: &[DVec3], kind: Polyline) {
        let [line_flags, vertex_flags] = match kind {
            Polyline::Flat => ["0", "0"],
            Polyline::Spatial => ["8", "32"],
        };
        self.entity("POLYLINE", layer, DVec3::ZERO);
        self.groups(&[(66, "1"), (70, line_flags)]);
        for point in points {
            self.include(point.truncate());
            self.entity("VERTEX", layer, *point);
            self.groups(&[(70, vertex_flags)]);
        }
        self.groups(&[(0, "SEQEND"), (8, layer.name)]);
    }

    /// A text that runs from a point in a direction. It is turned over where it would be upside down.
    pub fn text(&mut self, layer: Layer, point: DVec2, direction: DVec2, height: f64, text: &str) {
        let is_backward = direction.x < 0.0;
        self.include(point);
        self.include(point + direction * height * text.chars().count() as f64);
        self.entity("TEXT", layer, point.extend(0.0));
        self.length(40, height);
        self.groups(&[(1, &escaped(text))]);
        self.angle(50, if is_backward { -direction } else { direction }.to_angle());
        self.groups(&[(72, if is_backward { "2" } else { "0" })]);
        self.point(11, point.extend(0.0));
        self.groups(&[(73, "2")]);
    }

    /// Lines of text above all that is drawn, large enough to be read when the whole drawing is on the screen.
    pub fn notice(&mut self, layer: Layer, lines: &[String], least_height: f64) {
        const LETTERS_ACROSS: f64 = 100.0;
        if !self.lowest.is_finite() {
            self.include(DVec2::ZERO);
        }
        let height = least_height.max((self.highest - self.lowest).max_element() / LETTERS_ACROSS);
        let top_left = DVec2::new(self.lowest.x, self.highest.y);
        for (index, line) in lines.iter().enumerate() {
            let lift = 1.6 * height * (lines.len() - index + 1) as f64;
            self.text(layer, top_left + DVec2::Y * lift, DVec2::X, height, line);
        }
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.groups(&[(0, "ENDSEC"), (0, "EOF")]);
        self.text.into_bytes()
    }
}

/// Whether a text can be written whole as one line that is easy to read.
pub fn fits_a_line(text: &str) -> bool {
    text.chars().count() <= 100 && escaped(text).len() <= LONGEST_TEXT
}

/// ASCII of at most 255 characters, in which nothing starts one of DXF's control sequences.
fn escaped(text: &str) -> String {
    let mut written = String::new();
    for unit in printable(text).encode_utf16() {
        match u8::try_from(unit) {
            _ if written.len() > LONGEST_TEXT => return written + "...",
            Ok(b'%') if written.ends_with('%') => written += " %",
            Ok(b'<') if written.ends_with('%') => written += " <",
            Ok(b'^') => written += "^ ",
            Ok(byte @ b' '..=b'~') if byte != b'\\' => written.push(byte.into()),
            _ => written += &format!("\\U+{unit:04X}"),
        }
    }
    written
}
