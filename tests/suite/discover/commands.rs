//! What `porism discover` prints, and how it ends.

use serde_json::{Value, json};

use super::example;

fn run(flags: &[&str], input: &str) -> (i32, String) {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_porism"));
    let output = command.args(["discover", "-"]).args(flags).write_stdin(input).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn a_person_sees_the_formula() {
    let text = "Heron\n  found   s² = (a + b + c)(a + b − c)(a − b + c)(−a + b + c) / 16\n";
    assert_eq!(run(&[], &example("heron")), (0, text.to_owned()));
    let latex = run(&["--latex"], &example("golden_ratio")).1;
    assert!(latex.contains(r"{\phi} = \frac{1 + \sqrt{5}}{2}"), "{latex}");
}

#[test]
fn a_script_gets_one_record_for_each_query() {
    let text = "triangle A, B, C\nm = dist(A, midpoint(A, B))\ndiscover m from AB\ndiscover m from AC\ndiscover facts";
    let (code, lines) = run(&["--json"], text);
    let records: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let column = |key: &str| json!(records.iter().map(|record| &record[key]).collect::<Vec<_>>());
    assert_eq!((code, column("line"), column("status")), (0, json!([3, 4, 5]), json!(["found", "none", "found"])));
    assert_eq!((column("relations"), column("facts")), (json!([["2*m - AB"], [], null]), json!([null, null, []])));
    assert_eq!(records[0]["details"][0]["determines"], "m");
}

#[test]
fn the_deadline_ends_a_query_as_unknown() {
    let (code, text) = run(&["--timeout", "0.05"], &example("cyclic_pentagon"));
    assert!(code == 3 && text.contains("unknown") && text.contains("time limit"), "{text}");
}

/// Each `console` block of the page runs a bundled example, and shows what it prints, or the start of that.
#[test]
fn the_manual_shows_real_output() {
    let blocks: Vec<_> = include_str!("../../../docs/discovery.md").split("```console\n$ porism examples ").collect();
    assert!(blocks.len() > 4);
    for block in &blocks[1..] {
        let (command, shown) = block.split("```").next().unwrap().split_once('\n').unwrap();
        let printed = run(&[], &example(command.split(' ').next().unwrap())).1;
        assert!(printed.starts_with(shown.trim_end().trim_end_matches('…').trim_end()), "{printed}");
    }
}
