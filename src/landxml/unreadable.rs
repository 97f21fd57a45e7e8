//! Why an element cannot be read.

pub type Outcome<T> = Result<T, Unreadable>;

#[derive(Debug, PartialEq)]
pub struct Unreadable {
    /// The end of a sentence that names the element, such as "it has no Start".
    pub reason: String,
    /// Whole sentences on what was done about it, and on what the user should do.
    pub advice: Vec<&'static str>,
}

impl Unreadable {
    pub fn advising(mut self, sentence: &'static str) -> Self {
        self.advice.push(sentence);
        self
    }
}

impl From<String> for Unreadable {
    fn from(reason: String) -> Self {
        Self { reason, advice: Vec::new() }
    }
}

impl From<&str> for Unreadable {
    fn from(reason: &str) -> Self {
        reason.to_owned().into()
    }
}
