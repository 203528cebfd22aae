//! Lists the files of theorems/, so that the library holds them all.

use std::path::Path;
use std::{env, fs, io};

fn included(file: &str) -> String {
    format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/theorems/\", {file:?}))")
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=theorems");
    let mut rows = String::new();
    for entry in fs::read_dir("theorems")? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        let Some(name) = file.strip_suffix(".toml") else { continue };
        let proof = format!("{name}.proof");
        let proof = match Path::new("theorems").join(&proof).exists() {
            true => format!("Some({})", included(&proof)),
            false => "None".into(),
        };
        rows += &format!("({name:?}, {}, {proof}),\n", included(&file));
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("theorems.rs"), format!("&[\n{rows}]\n"))
}
