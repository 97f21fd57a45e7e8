//! Reads a file once, in chunks of any size, then asks again for the few stretches that it still needs.
//!
//! A reference that points forward is met later in the same pass. One that points back is looked up in a window of
//! the latest bytes. Only what lies further back costs another read.
//!
//! A "run" is a short stretch of consecutive records, with the range of their ids. The runs are the index by which a
//! record is found again.

use std::collections::VecDeque;
use std::ops::Range;

use super::index::Run;
use super::keeper::{Attention, Found, Interest, Keeper, Pass};
use super::split::{Input, Strings, skip_blank, split};
use super::store::{Damage, Store};
use super::tap::{Passing, Tap};
use super::{Id, decode_bytes, head};

/// A longer record is passed over without being held in memory.
pub const MAX_RECORD: usize = 32 << 20;
/// The bytes that are looked at of a record that is not read whole.
const BEGINNING: usize = 256;
const MAX_DAMAGE: usize = 100;

/// Whole statements, and the runs among them.
struct Page {
    offset: u64,
    bytes: Vec<u8>,
    runs: Range<usize>,
}

pub struct Reader {
    keeper: Keeper,
    runs: Vec<Run>,
    window: VecDeque<Page>,
    window_pages: usize,
    page_bytes: usize,
    /// Buffers of retired pages, to be used again.
    spare: Vec<Vec<u8>>,
    /// Bytes not yet scanned, which start at `offset`, on `line`.
    pending: Vec<u8>,
    offset: u64,
    line: u32,
    /// The length of `pending` at which it is scanned.
    scan_at: usize,
    /// The byte that lines are counted by.
    pub line_end: u8,
    /// The rest of an overlong record is being passed over.
    is_skipping: bool,
    is_data_closed: bool,
    /// The ids below this rank have been looked for wherever they could be.
    settled: u32,
    /// Runs that wait for their bytes to be read again.
    due: VecDeque<usize>,
    scratch: Vec<u8>,
}

/// Counts lines lazily, for positions that never go back.
#[derive(Clone, Copy)]
struct Lines<'a> {
    data: &'a [u8],
    at: usize,
    line: u32,
    line_end: u8,
}

impl Lines<'_> {
    fn at(&mut self, position: usize) -> u32 {
        // Setting up a search costs more than the few bytes between two records do.
        let count = match &self.data[self.at..position] {
            few if few.len() < 16 => few.iter().filter(|&&byte| byte == self.line_end).count(),
            many => memchr::memchr_iter(self.line_end, many).count(),
        };
        self.at = position;
        self.line = self.line.saturating_add(count as u32);
        self.line
    }
}

impl Reader {
    /// `window` is how many of the latest bytes stay at hand. It trades memory for fewer second reads.
    pub fn new(interest: Interest, window: usize) -> Self {
        let page_bytes = (window / 8).clamp(1, 1 << 18);
        Self {
            keeper: Keeper::new(interest),
            runs: Vec::new(),
            window: VecDeque::new(),
            window_pages: window / page_bytes,
            page_bytes,
            spare: Vec::new(),
            pending: Vec::new(),
            offset: 0,
            line: 1,
            scan_at: page_bytes,
            line_end: b'\n',
            is_skipping: false,
            is_data_closed: false,
            settled: 0,
            due: VecDeque::new(),
            scratch: Vec::new(),
        }
    }

    /// Takes the next bytes of the first pass.
    pub fn feed(&mut self, mut bytes: &[u8], tap: &mut dyn Tap) -> Result<(), String> {
        while !bytes.is_empty() {
            let (now, later) = bytes.split_at(bytes.len().min(self.scan_at - self.pending.len()));
            self.pending.reserve_exact(self.scan_at - self.pending.len());
            self.pending.extend_from_slice(now);
            bytes = later;
            if self.pending.len() == self.scan_at {
                self.scan(Input::Continues, tap)?;
            }
        }
        Ok(())
    }

    /// Ends the first pass.
    pub fn end(&mut self, tap: &mut dyn Tap) -> Result<(), String> {
        self.scan(Input::Ends, tap)?;
        if !self.is_data_closed {
            let text = self.pending.trim_ascii_end();
            let line = Lines { data: text, at: 0, line: self.line, line_end: self.line_end }.at(text.len());
            self.keeper.store.damage.push(Damage::CutShort { line });
        }
        self.pending = Vec::new();
        self.keeper.revisit_relations();
        while self.settled < self.keeper.sought() {
            self.search_window();
            self.keeper.revisit_relations();
        }
        self.retire(self.window.len());
        self.spare = Vec::new();
        self.settled = 0;
        Ok(())
    }

    /// The stretches to pass to `refeed`, in rising order. None are left when every record has been found.
    pub fn missing(&mut self) -> Vec<Range<u64>> {
        self.keeper.revisit_relations();
        let queries = self.keeper.queries(self.settled);
        self.settled = self.keeper.sought();
        let is_due = |run: &Run| run.searched < self.settled && run.is_due(&queries);
        self.due = (0..self.runs.len()).filter(|&index| is_due(&self.runs[index])).collect();
        self.due.iter().map(|&index| self.runs[index].bytes()).collect()
    }

    /// Takes bytes read again from `offset`. They may include more than was asked for.
    pub fn refeed(&mut self, offset: u64, bytes: &[u8]) {
        while let Some(&index) = self.due.front() {
            let wanted = self.runs[index].bytes();
            let place = |position: u64| position.saturating_sub(offset).min(bytes.len() as u64) as usize;
            self.pending.extend_from_slice(&bytes[place(wanted.start)..place(wanted.end)]);
            if offset + (bytes.len() as u64) < wanted.end {
                return;
            }
            let mut data = std::mem::take(&mut self.pending);
            self.search_run(index, &data);
            data.clear();
            self.pending = data;
            self.due.pop_front();
        }
    }

    /// The records that are kept so far.
    pub fn store(&self) -> &Store {
        &self.keeper.store
    }

    /// Asks for more records after the first pass. Returns whether any is new, and so whether `missing` may have more.
    pub fn seek_all(&mut self, ids: impl IntoIterator<Item = Id>) -> bool {
        let before = self.keeper.sought();
        ids.into_iter().for_each(|id| self.keeper.seek(id, 0));
        self.keeper.sought() > before
    }

    /// A stretch that starts with a kept record, and holds all of it however long it is.
    pub fn bytes_of(&self, id: Id) -> Option<Range<u64>> {
        let start = self.keeper.store.get(id)?.offset;
        let next_run = self.runs.get(self.runs.partition_point(|run| run.offset <= start));
        Some(start..next_run.map_or(self.offset, |run| run.offset).max(start))
    }

    pub fn finish(self) -> Store {
        self.keeper.store
    }

    /// Reads the whole statements in `pending`, and moves them into the window as a page.
    fn scan(&mut self, input: Input, tap: &mut dyn Tap) -> Result<(), String> {
        let is_last = input == Input::Ends;
        let data = std::mem::replace(&mut self.pending, self.spare.pop().unwrap_or_default());
        let mut lines = Lines { data: &data, at: 0, line: self.line, line_end: self.line_end };
        let first_run = self.runs.len();
        let mut open: Option<Run> = None;
        let rest = split(&data, input, |range, strings| {
            let offset = self.offset + range.start as u64;
            let is_plain = strings == Strings::None && !self.is_skipping && range.len() <= MAX_RECORD;
            let glance = if is_plain { head::glance(&data[range.clone()]) } else { None };
            if let (Some((id, name)), Some(run)) = (glance, &mut open)
                && self.keeper.attention(name) == Attention::None
                && !self.keeper.is_sought(id)
                && run.extend(id, offset)
            {
                return;
            }
            self.statement(range, strings, &mut lines, &mut open, tap);
        });
        self.close(&mut open, rest.start);

        let mut done = rest.start;
        if data.len() - done > MAX_RECORD {
            if data.len() - rest.plain_until > MAX_RECORD {
                let line = lines.at(rest.plain_until);
                return Err(format!("A text or comment that starts on line {line} is longer than the limit of 32 MB."));
            }
            self.statement(done..data.len(), Strings::None, &mut lines, &mut open, tap);
            done = rest.plain_until;
            self.is_skipping = true;
        }
        self.line = lines.at(done.max(lines.at));
        self.pending.clear();
        // Growing by a factor keeps the work on a long record linear.
        self.scan_at = self.page_bytes.max(4 * (data.len() - done)).min(MAX_RECORD + (1 << 20));
        self.pending.reserve_exact(if is_last { 0 } else { self.scan_at });
        self.pending.extend_from_slice(&data[done..]);
        if self.runs.len() > first_run {
            self.window.push_back(Page { offset: self.offset, bytes: data, runs: first_run..self.runs.len() });
        }
        self.offset += done as u64;

        let held = self.window.front().map_or(0, |page| self.offset - page.offset);
        if !is_last && held > (self.window_pages * self.page_bytes) as u64 {
            self.search_window();
            self.retire(self.window.len().div_ceil(4));
        }
        Ok(())
    }

    fn close(&mut self, open: &mut Option<Run>, end: usize) {
        if let Some(run) = open.take() {
            self.runs.push(Run { length: (self.offset + end as u64 - run.offset) as u32, ..run });
        }
    }

    /// Everything but the common case of a record that is of no interest and continues its run.
    #[inline(never)]
    fn statement(
        &mut self,
        range: Range<usize>,
        strings: Strings,
        lines: &mut Lines,
        open: &mut Option<Run>,
        tap: &mut dyn Tap,
    ) {
        if std::mem::take(&mut self.is_skipping) {
            return;
        }
        let statement = &lines.data[range.clone()];
        let abridged = statement.len() > MAX_RECORD;
        let stray = strings == Strings::Stray;
        let glance = if stray || abridged { None } else { head::glance(statement) };
        if let Some((id, _)) = glance {
            self.index(id, range.start, lines, open);
        }
        let attention = glance.map_or(Attention::Full, |(_, name)| self.keeper.attention(name));
        let is_sought = glance.is_some_and(|(id, _)| self.keeper.is_sought(id));
        if attention == Attention::None && strings == Strings::None && !is_sought {
            return;
        }
        let body = skip_blank(statement);
        let start = range.end - body.len();
        let mut scratch = std::mem::take(&mut self.scratch);
        let needs_only_beginning = attention == Attention::Beginning && strings == Strings::None && !is_sought;
        let mut text = if abridged || needs_only_beginning { &body[..body.len().min(BEGINNING)] } else { body };
        if memchr::memchr2(b'\n', b'\r', text).is_some() {
            scratch.clear();
            head::unwrap_lines(text, &mut scratch);
            text = &scratch;
        }
        // Without a glance, the record may yet start a run, which begins at the blank before it.
        let mut lines_before = *lines;
        let found = Found { offset: self.offset + start as u64, line: lines.at(start), text, abridged };
        let record = head::read(text);
        if let Some((id, name, attributes)) = record.filter(|_| !stray && !abridged) {
            let passing =
                Passing { id, line: found.line, text, name, attributes, is_sought: is_sought || glance.is_none() };
            let is_taken = tap.take(&passing, &mut |other| self.keeper.seek(other, 0));
            if is_taken || attention != Attention::Full && !is_sought {
                self.scratch = scratch;
                return;
            }
        }
        let id = record.map(|(id, ..)| id);
        if stray {
            self.report(Damage::StrayQuote { line: found.line, id });
        }
        match id {
            Some(id) if stray || abridged => {
                self.close(open, range.start);
                self.keeper.seek(id, 0);
            }
            Some(id) if glance.is_none() => self.index(id, range.start, &mut lines_before, open),
            Some(_) => {}
            None => {
                self.close(open, range.start);
                self.note_keyword(&found, strings);
            }
        }
        self.keeper.offer(&found, Pass::First);
        self.scratch = scratch;
    }

    /// Adds a record to the open run, or starts a new run with it.
    fn index(&mut self, id: Id, start: usize, lines: &mut Lines, open: &mut Option<Run>) {
        let offset = self.offset + start as u64;
        if !open.as_mut().is_some_and(|run| run.extend(id, offset) || run.absorb(id, offset, self.runs.len())) {
            self.close(open, start);
            let searched = self.keeper.sought();
            *open = Some(Run { offset, line: lines.at(start), lowest: id, highest: id, searched, ..Run::default() });
        }
    }

    /// Takes a statement that is no record: a part of the header, the start or end of a section, or damage.
    fn note_keyword(&mut self, found: &Found, strings: Strings) {
        let (word, _) = head::take_word(found.text);
        let word = word.to_ascii_uppercase();
        let header = &mut self.keeper.store.header;
        let is_in_header = header.last().is_none_or(|last| !last.is_empty());
        match word.as_slice() {
            // An empty statement marks the header's end.
            b"DATA" if is_in_header => header.push(Vec::new()),
            b"DATA" => self.is_data_closed = false,
            b"ENDSEC" => self.is_data_closed = !is_in_header || !self.runs.is_empty(),
            b"END-ISO-10303-21" => self.is_data_closed = true,
            _ if is_in_header && header.len() < 64 => header.push(found.text.to_vec()),
            _ if strings == Strings::Stray || self.is_data_closed || found.text == b";" => {}
            _ => {
                let text = decode_bytes(&found.text[..found.text.len().min(40)]);
                self.report(Damage::Unreadable { line: found.line, text });
            }
        }
    }

    fn report(&mut self, damage: Damage) {
        if self.keeper.store.damage.len() < MAX_DAMAGE {
            self.keeper.store.damage.push(damage);
        }
    }

    /// Looks in the window for the ids that are newly sought, and then for those that their records lead to.
    fn search_window(&mut self) {
        let window = std::mem::take(&mut self.window);
        while self.settled < self.keeper.sought() {
            let queries = self.keeper.queries(self.settled);
            self.settled = self.keeper.sought();
            for page in &window {
                for index in page.runs.clone() {
                    let run = self.runs[index];
                    if run.searched < self.settled && run.is_due(&queries) {
                        let start = (run.offset - page.offset) as usize;
                        self.search_run(index, &page.bytes[start..start + run.length as usize]);
                    }
                }
            }
        }
        self.window = window;
    }

    /// Drops the oldest pages of the window.
    fn retire(&mut self, pages: usize) {
        for page in self.window.drain(..pages) {
            self.runs[page.runs].iter_mut().for_each(|run| run.searched = self.settled);
            if page.bytes.capacity() <= self.page_bytes {
                self.spare.push(page.bytes);
            }
        }
    }

    fn search_run(&mut self, index: usize, data: &[u8]) {
        self.runs[index].searched = self.keeper.sought();
        let run = self.runs[index];
        let mut lines = Lines { data, at: 0, line: run.line, line_end: self.line_end };
        split(data, Input::Ends, |range, _| {
            let statement = &data[range.clone()];
            let id = head::glance(statement).map(|(id, _)| id);
            if id.is_some_and(|id| !self.keeper.is_sought(id)) {
                return;
            }
            let body = skip_blank(statement);
            let start = range.end - body.len();
            let offset = run.offset + start as u64;
            if !id.is_some_and(|id| self.keeper.is_kept_from(id, offset)) {
                self.scratch.clear();
                head::unwrap_lines(body, &mut self.scratch);
                let found = Found { offset, line: lines.at(start), text: &self.scratch, abridged: false };
                self.keeper.offer(&found, Pass::Repeated);
            }
        });
    }
}
