//! Reads the numbers of point lists and face sets as their bytes come, without holding a record in memory.

use std::ops::Range;

use glam::DVec3;

use crate::model::{HOLE, MISSING, MOST_POINTS, MOST_TRIANGLES, Mesh};

// The indices of attributes: of a point list, and of a face set.
const COORD_LIST: usize = 0;
const COORD_INDEX: usize = 3;
const PN_INDEX: usize = 4;
const FLAGS: usize = 5;

/// The brackets around a record's attributes, around a list in one of them, and around a row of that list.
const IN_ATTRIBUTES: usize = 1;
const IN_LIST: usize = 2;
const IN_ROW: usize = 3;
const LONGEST_NUMBER: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Points,
    Faces,
}

/// Where a record stands, and which of the mesh's point lists or parts it fills.
struct Record {
    bytes: Range<u64>,
    index: usize,
}

/// One pass over all records of one kind.
pub struct ListPass {
    content: Content,
    /// The next one comes last.
    records: Vec<Record>,
    parser: Parser,
    /// The points or faces so far, in all records.
    count: usize,
}

impl ListPass {
    pub fn of_points() -> Self {
        Self { content: Content::Points, records: Vec::new(), parser: Parser::default(), count: 0 }
    }

    pub fn of_faces() -> Self {
        Self { content: Content::Faces, ..Self::of_points() }
    }

    /// `bytes` start with the record, and may run on beyond it. They are None if the file lacks it.
    pub fn add(&mut self, bytes: Option<Range<u64>>, index: usize) {
        self.records.extend(bytes.map(|bytes| Record { bytes, index }));
    }

    /// The stretches to feed, in rising order.
    pub fn start(&mut self) -> Vec<Range<u64>> {
        self.records.sort_by_key(|record| std::cmp::Reverse(record.bytes.start));
        for later in 1..self.records.len() {
            self.records[later].bytes.end = self.records[later].bytes.end.min(self.records[later - 1].bytes.start);
        }
        self.records.iter().rev().map(|record| record.bytes.clone()).collect()
    }

    /// The bytes may include more than was asked for.
    pub fn feed(&mut self, offset: u64, bytes: &[u8], mesh: &mut Mesh) {
        while let Some(Record { bytes: wanted, index }) = self.records.last() {
            let place = |position: u64| position.saturating_sub(offset).min(bytes.len() as u64) as usize;
            let mut sink = Sink { content: self.content, index: *index, count: &mut self.count, mesh };
            self.parser.feed(&bytes[place(wanted.start)..place(wanted.end)], &mut sink);
            if offset + (bytes.len() as u64) < wanted.end {
                return;
            }
            self.records.pop();
            self.parser = Parser::default();
        }
    }
}

/// Puts the numbers of one record into the mesh.
struct Sink<'a> {
    content: Content,
    index: usize,
    count: &'a mut usize,
    mesh: &'a mut Mesh,
}

/// IFC counts from 1.
fn as_index(number: f64) -> u32 {
    if (1.0..=MOST_TRIANGLES as f64 * 3.0).contains(&number) && number.fract() == 0.0 {
        number as u32 - 1
    } else {
        MISSING
    }
}

impl Sink<'_> {
    /// `row` is not a number unless it had exactly three.
    fn take_row(&mut self, attribute: usize, row: [f64; 3]) {
        match (self.content, attribute) {
            (Content::Points, COORD_LIST) if *self.count < MOST_POINTS => {
                self.mesh.point_lists[self.index].push(DVec3::from(row))
            }
            (Content::Faces, COORD_INDEX) if *self.count < MOST_TRIANGLES => {
                self.mesh.parts[self.index].faces.push(row.map(as_index))
            }
            (Content::Points, COORD_LIST) | (Content::Faces, COORD_INDEX) => self.mesh.is_too_large = true,
            _ => return,
        }
        *self.count += 1;
    }

    /// `rank` is the number's place in its list.
    fn take_number(&mut self, attribute: usize, rank: usize, number: f64) {
        let Some(part) = self.mesh.parts.get_mut(self.index).filter(|_| self.content == Content::Faces) else { return };
        match attribute {
            PN_INDEX if rank < MOST_POINTS => part.point_indices.push(as_index(number)),
            PN_INDEX => self.mesh.is_too_large = true,
            FLAGS if number < 0.0 && rank < part.faces.len() => part.faces[rank] = HOLE,
            _ => {}
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    #[default]
    Values,
    Text,
    Comment,
    /// After a star in a comment.
    CommentEnd,
    /// After the record's last bracket.
    Rest,
}

#[derive(Default)]
struct Parser {
    within: Within,
    depth: usize,
    attribute: usize,
    /// The characters of the current number.
    word: Vec<u8>,
    row: [f64; 3],
    /// How many numbers the innermost list has had.
    rank: usize,
}

impl Parser {
    fn feed(&mut self, bytes: &[u8], sink: &mut Sink) {
        for &byte in bytes {
            match (self.within, byte) {
                (Within::Rest, _) => return,
                // Blanks mean nothing, and a line may end anywhere, even inside a number.
                (Within::Values, ..=b' ') => {}
                (Within::Values, b'(' | b')' | b',' | b';') => self.punctuation(byte, sink),
                (Within::Values, b'\'') => self.within = Within::Text,
                (Within::Values, b'*') if self.word.pop_if(|last| *last == b'/').is_some() => {
                    self.within = Within::Comment
                }
                (Within::Values, _) if self.word.len() < LONGEST_NUMBER => self.word.push(byte),
                (Within::Text, b'\'') | (Within::CommentEnd, b'/') => self.within = Within::Values,
                (Within::Comment | Within::CommentEnd, b'*') => self.within = Within::CommentEnd,
                (Within::CommentEnd, _) => self.within = Within::Comment,
                _ => {}
            }
        }
    }

    fn punctuation(&mut self, byte: u8, sink: &mut Sink) {
        if byte != b'(' && !self.word.is_empty() {
            self.end_number(sink);
        }
        self.word.clear();
        match byte {
            b'(' => {
                self.depth += 1;
                self.rank = 0;
            }
            b',' => self.attribute += usize::from(self.depth == IN_ATTRIBUTES),
            b')' if self.depth > IN_ATTRIBUTES => {
                if self.depth == IN_ROW {
                    sink.take_row(self.attribute, if self.rank == 3 { self.row } else { [f64::NAN; 3] });
                }
                self.depth -= 1;
            }
            _ => self.within = Within::Rest,
        }
    }

    fn end_number(&mut self, sink: &mut Sink) {
        let number = str::from_utf8(&self.word).ok().and_then(|word| word.parse().ok()).unwrap_or(f64::NAN);
        match (self.depth, self.row.get_mut(self.rank)) {
            (IN_LIST, _) => sink.take_number(self.attribute, self.rank, number),
            (IN_ROW, Some(coordinate)) => *coordinate = number,
            _ => {}
        }
        self.rank += 1;
    }
}
