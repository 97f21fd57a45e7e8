//! Rules that need the IFC records: buildingSMART's, and their like.

mod continuity;
mod shapes;

pub mod alb002;
pub mod alb003;
pub mod alb004;
pub mod alb010;
pub mod alb012;
pub mod alb015;
pub mod alb021;
pub mod alb022;
pub mod alb023;
pub mod alb030;
pub mod alb031;
pub mod alb032;
pub mod als004;
pub mod als005;
pub mod als006;
pub mod als007;
pub mod als008;
pub mod als010;
pub mod als011;
pub mod als012;
pub mod als015;
pub mod als016;
pub mod als017;
pub mod footprint_missing;
pub mod layout_order;
pub mod lip002;
pub mod schema_version;
pub mod spatial_containment;
pub mod where_rule;

use crate::check::RuleId;
use crate::ifc::{File, is_final};

/// The rules that would take a relationship that cannot be read for one that is absent.
const MISS_LINKS: [RuleId; 8] = [
    RuleId::Alb004,
    RuleId::Alb010,
    RuleId::Alb015,
    RuleId::Alb021,
    RuleId::Alb022,
    RuleId::Alb023,
    RuleId::Alb031,
    RuleId::Alb032,
];

/// Whether a rule can say anything true of this file.
pub fn can_judge(rule: RuleId, schema: &str, file: &File) -> bool {
    // What a file that is cut short lacks would fail most official rules, for one cause.
    let has_official = is_final(schema) && !file.store.is_cut_short();
    (has_official || !rule.rule().is_official()) && !(file.has_lost_links && MISS_LINKS.contains(&rule))
}
