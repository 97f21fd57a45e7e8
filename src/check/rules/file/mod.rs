//! Rules of IFC conformance, which need the file's records. Those named by a code are buildingSMART's official rules.
//!
//! IFC describes an alignment twice. Its *layouts* (horizontal, vertical and cant) nest segments with design
//! parameters, and the ALB rules check those. Its *geometry* is a curve in a shape representation, which the ALS rules
//! check.

mod continuity;
mod curves;
mod layouts;
mod representations;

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
pub mod grf001;
pub mod grf003;
pub mod grf004;
pub mod grf005;
pub mod grf006;
pub mod grf007;
pub mod grf008;
pub mod layout_order;
pub mod lip002;
pub mod rft001;
pub mod schema_version;
pub mod spatial_containment;
pub mod where_rule;

use crate::check::{Fix, RuleId};
use crate::ifc::{File, is_final};
use crate::model::Network;

/// These rules would mistake an unreadable relationship for a missing one.
const NEED_ALL_RELATIONSHIPS: [RuleId; 8] = [
    RuleId::Alb004,
    RuleId::Alb010,
    RuleId::Alb015,
    RuleId::Alb021,
    RuleId::Alb022,
    RuleId::Alb023,
    RuleId::Alb031,
    RuleId::Alb032,
];

/// A missing or wrong coordinate system can be repaired once the user has chosen one.
fn repair_by_choice(network: &Network) -> Option<Fix> {
    network.system.choice.as_ref().map(|_| Fix::Safe)
}

/// Whether a rule can be applied to this file without reporting false errors.
pub fn can_judge(rule: RuleId, schema: &str, file: &File) -> bool {
    // A file that is cut short would fail most official rules, all for the one reason that records are missing.
    let official_rules_apply = is_final(schema) && !file.store.is_cut_short();
    if rule.rule().is_official() && !official_rules_apply {
        return false;
    }
    !(file.has_lost_links && NEED_ALL_RELATIONSHIPS.contains(&rule))
}
