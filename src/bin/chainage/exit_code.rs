//! The exit codes. A higher one is worse.

pub const PASSED: u8 = 0;
/// A check has failed, two files differ, or errors are left after a repair.
pub const FAILED: u8 = 1;
/// A file cannot be read, or a request cannot be met.
pub const BAD_INPUT: u8 = 2;

pub fn of(report: &chainage::Report) -> u8 {
    if report.result() == chainage::CheckResult::Failed { FAILED } else { PASSED }
}
