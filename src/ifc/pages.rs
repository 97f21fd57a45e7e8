//! Keeps the text of products' records compactly, and decodes a name or a record only when it is shown.

use std::sync::Arc;

use super::attribute;
use crate::model::Texts;
use crate::step::{CodePage, decode_bytes, leading_attributes, unescape_string};

const PAGE_BYTES: usize = 1 << 20;
/// The text of a longer record is truncated.
pub const MAX_RECORD_BYTES: usize = 600;

/// Records, each ended by a line feed. Pages spare the copy that a growing buffer would need.
#[derive(Default)]
pub struct Pages(Vec<Vec<u8>>);

impl Pages {
    /// The handle of a record whose text was not kept.
    pub const NO_TEXT: u32 = u32::MAX;

    /// Returns the handle with which `get` finds the text.
    pub fn add(&mut self, text: &[u8]) -> u32 {
        let pages = &mut self.0;
        let text = &text[..text.len().min(MAX_RECORD_BYTES)];
        if pages.last().is_none_or(|page| page.len() + text.len() >= PAGE_BYTES) {
            // The first page grows on demand, because most files have few products.
            pages.push(Vec::with_capacity(if pages.is_empty() { 0 } else { PAGE_BYTES }));
        }
        let last = pages.len() - 1;
        let handle = u32::try_from(last * PAGE_BYTES + pages[last].len()).unwrap_or(Self::NO_TEXT);
        pages[last].extend_from_slice(text);
        pages[last].push(b'\n');
        handle
    }

    fn get(&self, handle: u32) -> &[u8] {
        let page = self.0.get(handle as usize / PAGE_BYTES);
        let rest = page.and_then(|page| page.get(handle as usize % PAGE_BYTES..)).unwrap_or_default();
        &rest[..memchr::memchr(b'\n', rest).unwrap_or(0)]
    }
}

pub struct ProductTexts {
    pub pages: Arc<Pages>,
    /// The encoding of text that is not UTF-8, if the user has chosen one.
    pub code_page: Option<CodePage>,
}

impl ProductTexts {
    fn decode(&self, bytes: &[u8]) -> String {
        match &self.code_page {
            Some(code_page) if str::from_utf8(bytes).is_err() => code_page.decode(bytes),
            _ => decode_bytes(bytes),
        }
    }
}

impl Texts for ProductTexts {
    fn name(&self, handle: u32) -> String {
        let text = self.pages.get(handle);
        let mut attributes = [&[][..]; attribute::NAME + 1];
        leading_attributes(&text[memchr::memchr(b'(', text).unwrap_or(0)..], &mut attributes);
        let quoted = attributes[attribute::NAME];
        let name = quoted.strip_prefix(b"'").and_then(|rest| rest.strip_suffix(b"'")).unwrap_or_default();
        let has_escapes = name.contains(&b'\\') || name.contains(&b'\'');
        if has_escapes { unescape_string(&self.decode(name)) } else { self.decode(name) }
    }

    fn record(&self, handle: u32) -> String {
        self.decode(self.pages.get(handle))
    }

    fn decoded_as(&self, label: &str) -> Arc<dyn Texts> {
        Arc::new(Self { pages: self.pages.clone(), code_page: CodePage::named(label) })
    }
}
