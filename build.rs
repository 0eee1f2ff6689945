//! Lists theorems/*.geo for `porism examples`, which carries them in the binary.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=theorems");
    let mut names = Vec::new();
    for entry in fs::read_dir("theorems")? {
        names.extend(entry?.file_name().to_str().and_then(|name| name.strip_suffix(".geo")).map(str::to_owned));
    }
    names.sort();
    let entry =
        |name| format!(r#"("{name}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/theorems/{name}.geo"))),"#);
    let entries: String = names.iter().map(entry).collect();
    let folder = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(Path::new(&folder).join("theorems.rs"), format!("&[{entries}]"))
}
