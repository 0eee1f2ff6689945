//! `porism algebra`: its inputs, records, messages and exit codes.

use serde_json::{Value, json};

/// The exit code, standard output and standard error. `|` separates the arguments.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_porism"));
    let output = command.arg("algebra").args(arguments.split('|')).write_stdin(input).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

fn record(arguments: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments}|--json"), "").1).unwrap()
}

#[test]
fn polynomials_come_from_files_standard_input_and_arguments() {
    let (folder, text) = (tempfile::tempdir().unwrap(), "y,x\n0\nx^2 - 1,\n-x + y\n");
    let file = folder.path().join("my système.ms");
    std::fs::write(&file, text).unwrap();
    let from_file = format!("basis|{}|--jobs|2", file.display());
    for arguments in [&from_file, "basis|-|-j1", "basis|-x + y|--vars|y,x|x^2 = 1"] {
        assert_eq!(run(arguments, text), (0, "y - x\nx^2 - 1\n".into(), String::new()), "{arguments}");
    }
    assert!(run("basis|x*y - 1|--explain", "").2.contains("certainty: exact"));
    assert!(run("basis|system", "").2.contains("no file `system`"));
    assert!(run("basis|xy - 1", "").2.contains("`xy` is read as x*y"));
}

#[test]
fn every_subcommand_has_a_record() {
    for (arguments, field, value) in [
        ("solve|y - 2x, x^2 - 3x + 2", "variables", json!(["x", "y"])),
        ("solve|y - 2x, x^2 - 3x + 2", "complex", json!(2)),
        ("solve|y - 2x, x^2 - 3x + 2", "real", json!([[1.0, 2.0], [2.0, 4.0]])),
        ("solve|x^2 = 2", "exact", json!([["-sqrt(2)"], ["sqrt(2)"]])),
        ("solve|x^3 = 2|--digits|3", "intervals", json!([[["1.259", "1.260"]]])),
        ("solve|x = 1, x = 2", "complex", json!(0)),
        ("solve|x = y", "dimension", json!(1)),
        ("solve|2x = 2y", "basis", json!(["x - y"])),
        ("solve|a*x = 1|--params|a", "basis", json!(["a*x - 1"])),
        ("basis|2x - 1|--monic", "basis", json!(["x - 1/2"])),
        ("basis|--steps|x, y", "pairs", json!([{"elements": [1, 2], "lcm": "x*y", "dropped": "product"}])),
        ("divide|--order|lex|x^2*y + x*y^2 + y^2|x*y - 1|y^2 - 1", "quotients", json!(["x + y", "1"])),
        ("member|--goal|-x*y|x/2", "cofactors", json!(["-2*y"])),
        ("member|--radical|--goal|x + y|x^2, y^2", "power", json!(3)),
        ("member|--no-cofactors|--goal|x + y|x^2, y^2", "member", json!(false)),
        ("eliminate|--keep|x,y|x = t^2, y = t^3", "basis", json!(["x^3 - y^2"])),
        ("intersect|x|y|z", "basis", json!(["x*y*z"])),
        ("saturate|x*y|--by|x", "basis", json!(["y"])),
        ("fglm|y - 2x, x^2 - 3x + 2", "basis", json!(["y^2 - 6*y + 8", "x - 1/2*y"])),
        ("resultant|x^2 + 1|x - 2", "resultant", json!("5")),
        ("gcd|--mod|2|x^2 + 1|x + 1", "gcd", json!("x + 1")),
        ("factor|2x^2", "factored", json!([{"unit": "2", "factors": [{"factor": "x", "power": 2}]}])),
        ("implicitize|t|t^2", "basis", json!(["x^2 - y"])),
        ("singular-points|y^2 = x^3", "real", json!([[0.0, 0.0]])),
        ("envelope|y = 2*t*x - t^2", "basis", json!(["x^2 - y"])),
        ("envelope|y = m*x + 1/m", "basis", json!(["y^2 - 4*x"])),
        ("curve|y^2 = x^3 - x", "components", json!(2)),
    ] {
        assert_eq!(record(arguments)[field], value, "{arguments}");
    }
}

#[test]
fn the_steps_are_shown_as_rules() {
    let (_, text, _) = run("basis|--steps|--order|deglex|x^3 - 2*x*y|x^2*y - 2*y^2 + x", "");
    for line in [
        "rule x^3 → 2*x*y",
        "pair (g1, g2), lcm x^3*y",
        "S = y*g1 - x*g2\n    = -x^2",
        "new g3",
        "product criterion",
        "chain criterion",
    ] {
        assert!(text.contains(line), "{line} is not in {text}");
    }
}

#[test]
fn failures_have_their_exit_codes_and_places() {
    let cyclic = |length: usize| {
        (0..9).map(move |i| (i..i + length).map(|k| format!("x{}", k % 9)).collect::<Vec<_>>().join("*"))
    };
    let hard: Vec<String> = (1..9).map(|length| cyclic(length).collect::<Vec<_>>().join(" + ") + " = 1").collect();
    for (arguments, code, words) in [
        ("solve|x = 1|y + * 2", 2, "<argument 2>:1:5"),
        ("basis|-", 2, "<stdin>:3:3"),
        ("basis|missing.ms", 2, "cannot read missing.ms"),
        ("basis|x|--order|best", 2, "not an order"),
        ("basis|x|--mod|4", 2, "prime"),
        ("curve|x + y + z", 2, "two variables"),
        ("divide|x", 2, "divisor"),
        ("member|x|--goal|x + 1", 1, ""),
        (&format!("basis|--timeout|0.05|{}", hard.join(", ")), 3, "time limit"),
    ] {
        let (found, _, message) = run(arguments, "x\n0\nx+y");
        assert!(found == code && message.contains(words), "{arguments}: {found} {message}");
    }
    assert_eq!(record("solve|x +")["status"], "error");
}

#[test]
fn a_curve_is_plotted_in_each_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, mark) in [("node.svg", "<svg"), ("node.png", "PNG"), ("node.tex", "tikzpicture")] {
        let file = folder.path().join(name);
        let (code, text, _) = run(&format!("curve|y^2 = x^2*(1 + x)|--view|-2,2,-1,1|-o|{}", file.display()), "");
        assert!(code == 0 && text.contains("P2  x = 0,  y = 0  (singular"), "{text}");
        assert!(String::from_utf8_lossy(&std::fs::read(file).unwrap()).contains(mark), "{name}");
    }
    let (code, text, message) =
        run(&format!("curve|x = y|-o|{}", folder.path().join("node.svg/line.svg").display()), "");
    assert!(code == 2 && text.contains("1 arc") && message.contains("cannot write"), "{message}");
    assert!(run("curve|x = y|-o|line.pdf", "").2.contains(".svg, .png or .tex"));
}
