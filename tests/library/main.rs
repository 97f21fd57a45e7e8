//! The library and the command line, through what they make public. One binary, since linking is what takes time.

mod bad_files;
mod bcf;
mod causes;
mod command_line;
mod context;
mod diagnoses;
mod edits;
mod exports;
mod fixture;
mod free_curves;
mod geometry;
mod layers;
mod layouts;
mod map;
mod mend;
mod names;
mod placements;
mod properties;
mod rule_reference;
mod rules;
mod saved_forms;
mod stations;
mod units;
mod unread;
mod verdict;
mod writing;
