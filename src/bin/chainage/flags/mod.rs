//! The flags that several commands share.

mod fail_on;
mod ground;
mod pairing;
mod review;
mod strictness;
mod target;
mod terms;
mod units;

pub use fail_on::FailOn;
pub use ground::Ground;
pub use pairing::{NamedModel, Pairing};
pub use review::{CheckFlags, holds_reviewers_work, sha256_of};
pub use strictness::Strictness;
pub use target::Target;
pub use terms::Terms;
pub use units::Units;
