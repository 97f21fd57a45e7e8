//! Data flows one way through the source, as docs/architecture.md says.

use std::path::Path;

/// A folder, and what its code may not name.
const FORBIDDEN: &[(&str, &[&str])] = &[
    ("curve", &["model", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("model", &["format", "request", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("format", &["request", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("design", &["ifc", "check", "view", "export", "api"]),
    ("ifc", &["design", "check", "view", "export", "api"]),
    ("landxml", &["ifc", "design", "compare", "check", "view", "export", "api"]),
    ("compare", &["input", "step", "ifc", "landxml", "check", "view", "export", "api"]),
    ("along", &["input", "step", "ifc", "landxml", "check", "view", "export", "api"]),
    ("check", &["view", "export", "api"]),
    ("check/rules/line", &["input", "step", "ifc"]),
    ("view", &["input", "step", "ifc", "export", "api"]),
    ("view/scene", &["view::plan", "view::profile", "view::cant", "view::context", "view::state"]),
    ("write", &["check", "view", "export", "mend", "api"]),
    ("mend", &["view", "export", "api"]),
    ("export", &["api", "Model"]),
];

/// Each file below a path, with its code short of any tests.
fn sources(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        return path.read_dir().unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
    Vec::from_iter((!path.ends_with("tests.rs")).then(|| (path.display().to_string(), code)))
}

#[test]
fn no_folder_imports_a_later_one() {
    for (folder, later) in FORBIDDEN {
        let files = sources(&Path::new("src").join(folder));
        assert!(!files.is_empty(), "{folder}");
        for (file, code) in files {
            let named: Vec<_> = later.iter().filter(|name| code.contains(&format!("crate::{name}"))).collect();
            assert!(named.is_empty(), "{file} imports {named:?}");
        }
    }
}
