//! The library and the command line, through what they make public. One binary, since linking is what takes time.

mod bad_files;
mod command_line;
mod context;
mod exports;
mod fixture;
mod free_curves;
mod geometry;
mod layouts;
mod properties;
mod rule_reference;
mod rules;
mod saved_forms;
mod stations;
