//! Data flows one way through the source, as docs/architecture.md says.

use std::path::Path;

/// A folder, and what its code may not name.
const FORBIDDEN: &[(&str, &[&str])] = &[
    ("curve", &["model", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("geo", &["model", "format", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("model", &["format", "request", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("format", &["request", "input", "step", "ifc", "check", "view", "export", "api"]),
    ("design", &["ifc", "check", "view", "export", "api"]),
    ("ifc", &["design", "check", "view", "export", "api"]),
    ("landxml", &["ifc", "design", "compare", "check", "view", "export", "api"]),
    ("compare", &["input", "step", "ifc", "landxml", "check", "view", "export", "api"]),
    ("along", &["input", "step", "ifc", "landxml", "check", "view", "export", "api"]),
    ("terrain", &["input", "step", "ifc", "landxml", "check", "view", "export", "api"]),
    ("check", &["view", "export", "api"]),
    ("check/rules/line", &["input", "step", "ifc"]),
    ("view", &["input", "step", "ifc", "export", "api"]),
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

/// A module, and its parts in order. Each part may import only those before it.
const ORDERED: &[(&str, &[&str])] = &[
    ("view", &["scene", "state", "context", "tables", "draw", "navigate"]),
    (
        "view::draw",
        &["findings", "strip", "ground", "along", "bands", "plan", "profile", "cant", "difference", "cursor"],
    ),
];

/// The paths that a file starts with `crate::` or `super::`, each from the crate's root. `a::{b, c}` gives two.
fn paths_named(file: &str, code: &str) -> Vec<String> {
    let module = file.replace('\\', "/").replace("/mod.rs", "").replace(".rs", "");
    let code = code.replace(",\n", ", ").replace("{\n", "{");
    let mut paths = Vec::new();
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if code[..start].ends_with("::") {
            continue;
        }
        let text = &code[start..];
        let end = text.find(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter)).unwrap();
        let mut path: Vec<&str> = module.split('/').skip(1).collect();
        for name in text[..end].split_terminator("::") {
            match name {
                "crate" => path.clear(),
                "super" => path.truncate(path.len() - 1),
                _ => path.push(name),
            }
        }
        let path = path.join("::");
        match text[end..].strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            Some((group, _)) => {
                paths.extend(group.split_terminator(',').map(|name| format!("{path}::{}", name.trim())))
            }
            None => paths.push(path),
        }
    }
    paths
}

#[test]
fn relative_and_grouped_paths_are_resolved() {
    let code = "use super::super::{plan, cant};\nuse crate::view::Thing;\n";
    let paths = paths_named("src/view/draw/strip/scale.rs", code);
    assert_eq!(paths, ["view::Thing", "view::draw::plan", "view::draw::cant"]);
}

/// A name that the module re-exports counts as a later part, since it could lead anywhere.
#[test]
fn no_part_of_the_views_imports_a_later_one() {
    for (module, parts) in ORDERED {
        let folder = Path::new("src").join(module.replace("::", "/"));
        let prefix = format!("{module}::");
        for entry in folder.read_dir().unwrap() {
            let entry = entry.unwrap().path();
            let part = entry.file_stem().unwrap().to_str().unwrap();
            if part == "mod" || part.ends_with("tests") {
                continue;
            }
            let rank = parts.iter().position(|name| *name == part);
            let allowed = &parts[..=rank.unwrap_or_else(|| panic!("{prefix}{part} has no place in the order"))];
            for (file, code) in sources(&entry) {
                for path in paths_named(&file, &code) {
                    let target = path.strip_prefix(&prefix).and_then(|rest| rest.split("::").next());
                    assert!(target.is_none_or(|name| allowed.contains(&name)), "{file} imports {path}");
                }
            }
        }
    }
}
