//! Draws a theorem in three formats, into the folder given or else the current one.
//!
//!     cargo run --release --example draw -- figures

use std::error::Error;
use std::fs;
use std::path::PathBuf;

const SIMSON: &str = "\
theorem \"Simson line\"
triangle A, B, C
P on circle(A, B, C)
D = foot(P, BC)
E = foot(P, CA)
F = foot(P, AB)
prove collinear(D, E, F)";

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).unwrap_or(".".into()));
    let problems = porism::parse(SIMSON)?;
    let drawing = porism::draw(&problems[0], &porism::DrawOptions::default())?;

    fs::create_dir_all(&folder)?;
    fs::write(folder.join("simson.svg"), drawing.svg())?;
    fs::write(folder.join("simson.png"), drawing.png())?;
    fs::write(folder.join("simson.tex"), drawing.tikz())?;
    for (name, [x, y]) in drawing.points() {
        println!("{name} ({x:.3}, {y:.3})");
    }
    Ok(())
}
