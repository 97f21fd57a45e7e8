//! Serves the viewer on loopback.

use std::fs::File;
use std::path::Path;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

pub fn run(port: Option<u16>) -> Result<()> {
    crate::build::refresh()?;
    let server = match port {
        Some(port) => Server::http(("127.0.0.1", port)),
        None => Server::http(("127.0.0.1", 8080)).or_else(|_| Server::http(("127.0.0.1", 0))),
    };
    let server = server.map_err(|error| anyhow!("the port cannot be used: {error}"))?;
    println!(
        "The viewer is at http://{0}/ and the example portal at http://{0}/www/portal/. Ctrl+C stops it.",
        server.server_addr()
    );
    for request in server.incoming_requests() {
        // A browser that has gone away is no reason to stop.
        let _ = match open(request.url()) {
            Some((file, header)) => request.respond(Response::from_file(file).with_header(header)),
            None => request.respond(Response::from_string("Not found").with_status_code(404)),
        };
    }
    Ok(())
}

/// Only the viewer's own files are served, not the rest of the checkout.
fn open(url: &str) -> Option<(File, Header)> {
    let path = url.split('?').next()?.strip_prefix('/')?;
    let path = if path.is_empty() || path.ends_with('/') { format!("{path}index.html") } else { path.to_owned() };
    let is_served =
        (path == "index.html" || path.starts_with("pkg/") || path.starts_with("www/")) && !path.contains("..");
    let kind = match Path::new(&path).extension().filter(|_| is_served)?.to_str()? {
        "html" => "text/html; charset=utf-8",
        "js" => "text/javascript",
        "css" => "text/css",
        "wasm" => "application/wasm",
        "svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };
    Some((File::open(&path).ok()?, Header::from_bytes("Content-Type", kind).ok()?))
}
