//! The verbs with which repairs are described: as a plan before the copy is saved, and in the past tense after.

#[derive(Clone, Copy)]
pub enum Verb {
    Add,
    AddOrCorrect,
    Change,
    Convert,
    Correct,
    Generate,
    Link,
    Move,
    Put,
    Rebuild,
    Replace,
    Set,
    Upgrade,
}

pub struct Forms {
    pub planned: &'static str,
    pub done: &'static str,
}

impl Verb {
    pub fn forms(self) -> Forms {
        let [planned, done] = match self {
            Self::Add => ["Add", "Added"],
            Self::AddOrCorrect => ["Add or correct", "Added or corrected"],
            Self::Change => ["Change", "Changed"],
            Self::Convert => ["Convert", "Converted"],
            Self::Correct => ["Correct", "Corrected"],
            Self::Generate => ["Generate", "Generated"],
            Self::Link => ["Link", "Linked"],
            Self::Move => ["Move", "Moved"],
            Self::Put => ["Put", "Put"],
            Self::Rebuild => ["Rebuild", "Rebuilt"],
            Self::Replace => ["Replace", "Replaced"],
            Self::Set => ["Set", "Set"],
            Self::Upgrade => ["Upgrade", "Upgraded"],
        };
        Forms { planned, done }
    }
}
