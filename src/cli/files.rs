//! Writing files: whole or not at all, and under names that are safe on every system.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::output;

/// Bytes of a name that are kept, well within the 255 that file systems allow.
const LONGEST: usize = 120;

/// Puts `bytes` at `path` in one step, and makes its folder if need be. The error is a message that names the path.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), String> {
    output::uninterrupted(|| replace(path, bytes)).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

/// Makes sure of a folder before any work is spent on what goes into it.
pub fn make_folder(path: &Path) -> Result<(), String> {
    fs::create_dir_all(path).map_err(|error| format!("cannot make the folder {}: {error}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link is written through, and a device or a pipe cannot be replaced.
    let path = &fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // `File::create_new` gives the usual permissions, where a temporary file's would be private.
    let mut file = tempfile::Builder::new().prefix(".porism-").make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// A file stem for a problem's name: lower-case letters, digits, `_` and `-`. A name that had to change also gets
/// its [`fingerprint`], so that different names stay different.
pub fn safe_name(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| !word.is_empty());
    let stem = words.collect::<Vec<_>>().join("_").to_lowercase();
    let stem = stem[..stem.floor_char_boundary(LONGEST)].trim_start_matches('-');
    let device = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    if stem == name && !["", "con", "prn", "aux", "nul", "com", "lpt"].contains(&device) {
        return stem.to_owned();
    }
    format!("{}-{}", if stem.is_empty() { "problem" } else { stem }, fingerprint(name))
}

/// Eight hexadecimal digits that are the same on every machine (FNV-1a).
pub fn fingerprint(text: &str) -> String {
    format!(
        "{:08x}",
        text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_in_their_folder_and_apart() {
        assert_eq!(safe_name("imo_2000_p1"), "imo_2000_p1");
        let long = "é".repeat(500);
        let names = ["../up", "/up", "up", "Up", "", "..", "-rf", "nul", "a b", "a/b", &long];
        let stems: std::collections::BTreeSet<_> = names.iter().map(|name| safe_name(name)).collect();
        assert_eq!(stems.len(), names.len());
        for stem in stems {
            assert!(stem.len() < 200 && !stem.contains(['/', '.', ' ']) && !stem.starts_with('-') && stem != "nul");
        }
    }

    #[test]
    fn a_write_replaces_the_file_and_leaves_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("new/file.txt");
        write_whole(&path, b"first").unwrap();
        write_whole(&path, b"second").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"second");
        assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
        assert!(write_whole(&path.join("below"), b"").unwrap_err().contains("file.txt"));
    }
}
