//! The values of `--units`.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Units {
    Metres,
    Feet,
}
