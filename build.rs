//! Lists the files of theorems/, so that the library holds them all.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=theorems");
    let mut rows = String::new();
    for entry in fs::read_dir("theorems")? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        if [".toml", ".proof", ".v"].iter().any(|ending| file.ends_with(ending)) {
            let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/theorems/\", {file:?})");
            rows += &format!("({file:?}, include_str!({path})),\n");
        }
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("theorems.rs"), format!("&[\n{rows}]\n"))
}
