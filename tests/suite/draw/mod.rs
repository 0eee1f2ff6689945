//! Drawings and reports: the figures that are chosen, the files that are written, and the page in a browser.

mod chromium;
mod command;
mod figures;

use std::path::Path;

/// A title that is markup in every format.
const HOSTILE: &str = r#"<script>&"\end{x}"#;
const HOSTILE_SOURCE: &str = r#"theorem "<script>&\"\\end{x}"
triangle A, B', C_1
M = midpoint(B', C_1)
prove area(A, B', M) = area(A, M, C_1)
"#;

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

/// Runs the binary in a folder, with `input` on standard input.
fn run(folder: &Path, arguments: &str, input: &str) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_porism"));
    let output = command.current_dir(folder).args(arguments.split(' ')).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The angle at `b`, in degrees.
fn angle(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    let [p, q, r] = [distance(a, b), distance(b, c), distance(c, a)];
    ((p * p + q * q - r * r) / (2.0 * p * q)).clamp(-1.0, 1.0).acos().to_degrees()
}
