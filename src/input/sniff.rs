//! Tells from its first bytes what a file is, when it is neither STEP nor LandXML.

/// The error says what the file is instead.
pub fn expect_known(start: &[u8]) -> Result<(), String> {
    let text: String = start.iter().map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    let text = text.trim_start();
    let joined = text.replace(['\r', '\n'], "");
    let is_xml = text.starts_with('<');
    if joined.starts_with("iso-10303-21") || text.starts_with("/*") || is_xml && text.contains("landxml") {
        return Ok(());
    }
    const EXPORT: &str = "Export the alignments as IFC 4.3 in the STEP format (.ifc), or as LandXML.";
    let (kind, advice) = if text.is_empty() {
        return Err("The file is empty.".to_owned());
    } else if text.starts_with("version https://git-lfs") {
        ("a Git LFS pointer, not the file itself", "Run `git lfs pull`, or download the raw file.")
    } else if is_xml && (text.contains("<html") || text.contains("<!doctype html")) {
        ("a web page (HTML), not IFC", "Download the file again: a login or error page may have been saved instead.")
    } else if is_xml && (text.contains("ifcxml") || text.contains("iso_10303_28")) {
        ("ifcXML, which Chainage does not read", EXPORT)
    } else if is_xml {
        // Its root may come after a long comment.
        return Ok(());
    } else if text.starts_with('{') && text.contains("\"chainage-review\"") {
        (
            "a saved review, not IFC",
            "Open it together with its IFC or LandXML file; the command line takes it with --review.",
        )
    } else if text.starts_with(['{', '[']) && (text.contains("ifc") || text.contains("\"def\"")) {
        ("IFC5 (JSON), which Chainage does not read", EXPORT)
    } else if text.starts_with(['{', '[']) {
        ("JSON, not IFC", EXPORT)
    } else if text.starts_with("%pdf") {
        ("a PDF document, not IFC", EXPORT)
    } else if text.starts_with("ac10") {
        ("a DWG drawing, not IFC", EXPORT)
    } else if [&b"\x1f\x8b"[..], b"7z\xbc", b"Rar!"].iter().any(|magic| start.starts_with(magic)) {
        ("an archive in a format other than zip", "Unpack it first.")
    } else {
        ("not an IFC file", "An IFC file starts with `ISO-10303-21;`.")
    };
    Err(format!("This is {kind}. {advice}"))
}
