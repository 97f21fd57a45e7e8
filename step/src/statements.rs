//! Hands over every statement of a text that comes in chunks, with its place.

use std::borrow::Cow;

use super::split::{Input, skip_blank, split};
use super::{Id, head};

/// Longer than any number and name with the line ends between them.
const HEAD: usize = 128;

pub struct Statement<'a> {
    /// Where `text` starts.
    pub offset: u64,
    /// The blanks and comments before it.
    pub lead: &'a [u8],
    pub text: &'a [u8],
    /// None for a keyword of the header or a section.
    pub id: Option<Id>,
    /// The first eight bytes of its name, with every letter a capital.
    pub initials: [u8; 8],
}

/// The number, if it has one, and the name in capitals.
fn read_head(text: &[u8]) -> (Option<Id>, Vec<u8>) {
    let letters = text.iter().take_while(|&&byte| byte != b'(').filter(|byte| !matches!(byte, b'\n' | b'\r'));
    let head: Vec<u8> = letters.take(HEAD).map(u8::to_ascii_uppercase).collect();
    if let Some((id, name, _)) = head::read(&head) {
        return (Some(id), name.to_vec());
    }
    let (keyword, _) = head::take_word(&head);
    (None, keyword.to_vec())
}

impl<'a> Statement<'a> {
    /// In capitals.
    pub fn name(&self) -> Vec<u8> {
        let (_, name) = read_head(self.text);
        name
    }

    /// The end of `text`, from its first bracket on.
    pub fn attributes(&self) -> &'a [u8] {
        &self.text[memchr::memchr(b'(', self.text).unwrap_or(self.text.len())..]
    }

    /// Every reference, and whatever looks like one inside a string or a comment. It is quicker than `references`.
    pub fn possible_references(&self, mut each: impl FnMut(Id)) {
        let rest = &self.text[1..];
        for at in memchr::memchr_iter(b'#', rest) {
            let digits = rest[at + 1..]
                .iter()
                .filter(|byte| !matches!(byte, b'\n' | b'\r'))
                .take_while(|byte| byte.is_ascii_digit());
            each(digits.take(16).fold(0, |id, digit| id * 10 + Id::from(digit - b'0')));
        }
    }

    /// The attributes without line ends.
    pub fn unwrapped(&self) -> Cow<'_, [u8]> {
        if memchr::memchr2(b'\n', b'\r', self.attributes()).is_none() {
            return Cow::Borrowed(self.attributes());
        }
        let mut text = Vec::new();
        head::unwrap_lines(self.attributes(), &mut text);
        Cow::Owned(text)
    }
}

#[derive(Default)]
pub struct Statements {
    pending: Vec<u8>,
    offset: u64,
    scan_at: usize,
}

impl Statements {
    /// Takes the next chunk of the text. A statement may be handed over only by a later call, or by `finish`.
    pub fn feed(&mut self, bytes: &[u8], each: impl FnMut(&Statement)) {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= self.scan_at {
            self.scan(Input::Continues, each);
        }
    }

    /// Hands over the remaining statements at the end of the text.
    pub fn finish(mut self, each: impl FnMut(&Statement)) {
        self.scan(Input::Ends, each);
    }

    fn scan(&mut self, input: Input, mut each: impl FnMut(&Statement)) {
        let rest = split(&self.pending, input, |range, _| {
            let whole = &self.pending[range.clone()];
            let text = skip_blank(whole);
            let (id, initials) = head::glance(text).map(|(id, initials)| (Some(id), initials)).unwrap_or_else(|| {
                let (id, name) = read_head(text);
                (id, std::array::from_fn(|index| name.get(index).copied().unwrap_or(b'(')))
            });
            let offset = self.offset + (range.end - text.len()) as u64;
            let lead = &whole[..whole.len() - text.len()];
            each(&Statement { offset, lead, text, id, initials: initials.map(|letter| letter.to_ascii_uppercase()) });
        });
        self.pending.drain(..rest.start);
        self.offset += rest.start as u64;
        // Growing by a factor keeps the work on a long record linear.
        self.scan_at = 2 * self.pending.len();
    }
}
