use chainage::Rule;

const PATH: &str = "docs/rules.md";

fn reference() -> String {
    let mut text = "# Rule reference\n\n\
        Generated from the text beside each rule in `src/check/rules/`; `UPDATE_DOCS=1 cargo test rule_reference` writes it.\n\
        [Checking](checking.md) says how findings are made.\n\n| Rule | Severity | Raised for |\n|---|---|---|\n"
        .to_owned();
    for Rule { name, severity, title, .. } in Rule::all() {
        text += &format!("| [{name}](#{}) | {} | {title} |\n", name.to_lowercase(), severity.name());
    }
    for Rule { name, title, checks, why, mend, .. } in Rule::all() {
        text += &format!(
            "\n## {name}\n\n**{title}.** {checks}\n\n*Why it matters.* {why}\n\n*How to correct it.* {mend}\n"
        );
    }
    text
}

#[test]
fn is_current() {
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(PATH, reference()).unwrap();
    }
    assert!(std::fs::read_to_string(PATH).unwrap() == reference(), "run `UPDATE_DOCS=1 cargo test rule_reference`");
}
