//! The binary as a script meets it: records, exit codes, batches, certificates and the ways a run ends.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const PROVED: &str = "theorem \"true\"\ntriangle A, B, C\nprove perpendicular(line(A, orthocenter(A, B, C)), BC)\n";
const PARTLY: &str = "theorem \"some\"\ntriangle A, B, C\nF = foot(A, BC)\nprove BF + FC = BC\n";
const REFUTED: &str = "theorem \"false\"\ntriangle A, B, C\nnumber t\nprove AB = t * AC\n";
const INCONSISTENT: &str = "theorem \"none\"\npoint A, B\nX = intersect(AB, parallel_through(A, AB))\nprove X = A\n";
const BROKEN: &str = "theorem \"broken\"\npoint A\nprove A = Z\n";
/// Its expansion has more terms than any limit allows.
const HUGE: &str = "theorem \"huge\"\nnumber a, b, c, d, e, f\n\
                    s = (a + b + c + d + e + f)^200; t = (a - b + c - d + e - f)^200\n\
                    prove (s + 1) * (t + 1) = ((a + c + e)^2 - (b + d + f)^2)^200 + s + t + 1\n";

struct Run {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    /// The JSON records, without their times.
    fn records(&self) -> Vec<Value> {
        let mut records: Vec<Value> = self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        records.iter_mut().for_each(|record| drop(record.as_object_mut().unwrap().remove("seconds")));
        records
    }

    fn column(&self, key: &str) -> Vec<String> {
        self.records().iter().map(|record| record[key].as_str().unwrap().to_owned()).collect()
    }
}

fn run(arguments: &[&str], input: &str) -> Run {
    let output = assert_cmd::Command::new(env!("CARGO_BIN_EXE_porism")).args(arguments).write_stdin(input).output();
    let (output, text) = (output.unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn prove(flags: &[&str], input: &str) -> Run {
    run(&[&["prove", "--json", "-"], flags].concat(), input)
}

#[test]
fn records_hold_what_their_verdict_comes_with() {
    let run = prove(&[], &[PROVED, PARTLY, REFUTED, INCONSISTENT, BROKEN].concat());
    let [proved, partly, refuted, inconsistent, broken] = &run.records()[..] else { panic!("{}", run.stdout) };
    let expected = json!({
        "file": "<stdin>", "problem": "true", "line": 3, "goal": "perpendicular(line(A, orthocenter(A, B, C)), BC)",
        "verdict": "proved", "conditions": proved["conditions"], "method": "constructive",
    });
    assert_eq!((proved, &proved["conditions"][0]), (&expected, &json!("not collinear(A, B, C)")));
    assert_eq!((&partly["verdict"], &partly["conditions"][0]), (&json!("partly"), &partly["holds_when"][0]));
    assert!(refuted["counterexample"]["C"][1].is_f64() && refuted["counterexample"]["t"].is_f64());
    assert!(inconsistent["verdict"] == "inconsistent" && inconsistent["reason"].as_str().unwrap().contains('X'));
    assert_eq!((&broken["verdict"], &broken["line"], &broken["column"]), (&json!("error"), &json!(18), &json!(11)));
    assert!(run.stderr.starts_with("<stdin>:18:11: error: `Z` is not defined"));
    assert!(run.stderr.ends_with(" s: 1 proved, 1 inconsistent, 1 partly, 1 refuted, 1 error\n"), "{}", run.stderr);
}

#[test]
fn a_person_sees_words_and_no_colour_in_a_pipe() {
    let shown = run(&["prove", "-"], PARTLY).stdout;
    assert!(shown.starts_with("some\n  partly  BF + FC = BC\n          holds when  "), "{shown}");
    assert!(shown.contains("\n          fails at    A (") && !shown.contains('\x1b'), "{shown}");
    assert!(shown.contains("\n          provided    A, B, C are not collinear\n"), "{shown}");
}

#[test]
fn bad_input_outranks_a_negative_verdict_and_that_an_unknown() {
    let code = |problems: &[&str]| prove(&["--memory", "4M"], &problems.concat()).code;
    assert_eq!([code(&[PROVED]), code(&[PROVED, HUGE]), code(&[HUGE, PARTLY]), code(&[BROKEN, REFUTED])], [0, 3, 1, 2]);
    for flags in [["--shard", "0/2"], ["--timeout", "soon"], ["--memory", "1X"], ["--method", "guess"]] {
        assert_eq!(prove(&flags, PROVED).code, 2);
    }
    assert!(prove(&[], "p\na b = segment a b").stderr.contains("a goal follows `?`"));
    for input in ["", "# only a comment", "point A", "number t\ndiscover t"] {
        let run = prove(&[], input);
        assert!(run.code == 2 && run.stderr.contains("nothing to prove"), "{input}");
    }
}

#[test]
fn a_goal_at_a_limit_is_unknown_and_the_rest_go_on() {
    for [flag, value] in [["--timeout", "0.5"], ["--memory", "4M"]] {
        let run = prove(&[flag, value, "--jobs", "1"], &[HUGE, "theorem\nprove 1 = 1"].concat());
        assert_eq!(run.column("verdict"), ["unknown", "proved"]);
        assert!(run.records()[0]["reason"].as_str().unwrap().contains(flag), "{}", run.stdout);
    }
}

#[test]
fn jobs_do_not_change_the_output_and_shards_partition_it() {
    let input = [PARTLY, PROVED, BROKEN, REFUTED].concat().repeat(10);
    let whole = prove(&["--jobs", "1"], &input).records();
    assert_eq!(prove(&["--jobs", "7"], &input).records(), whole);
    let mut parts = ["1/3", "2/3", "3/3"].map(|shard| prove(&["--shard", shard], &input).records()).concat();
    parts.sort_by_key(|record| record["line"].as_u64());
    assert_eq!(parts, whole);
    assert_eq!(prove(&["--shard", "2/2"], PROVED).code, 0);
}

#[test]
fn a_problem_is_picked_by_name_or_a_near_name_is_offered() {
    let input = [PROVED, BROKEN, PARTLY].concat();
    assert_eq!(prove(&["--problem", "some", "--problem", "true"], &input).column("problem"), ["true", "some"]);
    let run = prove(&["--problem", "Same"], &input);
    assert!(run.code == 2 && run.stderr.contains("did you mean \"some\"?"), "{}", run.stderr);
}

#[test]
fn a_folder_is_read_in_order_and_a_missing_file_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    let jgex = "jgex\na b = segment a b ? diff a b";
    let files = [("c.GEO", "prove 1 = 1"), ("b/set.txt", jgex), ("a.geo", PROVED), ("notes.txt", "?"), (".a.geo", "?")];
    files.into_iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let path = folder.path().to_str().unwrap();
    assert_eq!(run(&["prove", "--json", path], "").column("problem"), ["true", "jgex", "c"]);
    let run = run(&["prove", "--json", &format!("{path}/lost.geo"), &format!("{path}/a.geo")], "");
    assert_eq!((run.code, run.column("verdict")), (2, vec!["error".into(), "proved".into()]));
}

#[test]
fn a_slip_in_a_path_or_a_missing_command_gets_a_hint() {
    let said = |arguments: &[&str]| run(arguments, "").stderr;
    assert!(said(&["prove", "theorems/thales"]).contains("did you mean theorems/thales.geo?"));
    assert!(said(&["prove", "elsewhere/thales.geo"]).contains("`porism examples thales`"));
    assert!(said(&["theorems/thales.geo"]).contains("porism prove theorems/thales.geo"));
}

#[test]
fn each_goal_gets_a_certificate_of_its_own_in_any_shard() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/proofs");
    let input =
        [PROVED, &REFUTED.replace("false", "true"), "prove AB = BA\n", &PARTLY.replace("some", "../up")].concat();
    let flags = |shard| ["--certificates", path.to_str().unwrap(), "--shard", shard];
    let records = ["1/2", "2/2"].map(|shard| prove(&flags(shard), &input).records()).concat();
    for record in &records {
        let text = fs::read_to_string(record["certificate"].as_str().unwrap()).unwrap();
        let certificate = porism::Certificate::read(&text).unwrap();
        assert!(record["goal"] == certificate.goal() && record["problem"] == certificate.problem());
    }
    prove(&flags("1/1"), &input);
    let mut names: Vec<_> = fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    assert_eq!((records.len(), names.len()), (4, 4));
    assert_eq!(names[..3], ["true.1.json", "true~2.1.json", "true~2.2.json"]);

    let blocked = prove(&["--certificates", path.join("true.1.json").to_str().unwrap()], PROVED);
    assert!(blocked.code == 2 && blocked.stderr.contains("cannot make the folder"));
}

#[test]
fn convert_reports_a_broken_problem_and_prints_the_others() {
    let run = run(&["convert", "-"], "one\na = fee a ? diff a a\ntwo\na b = segment ? diff a b\n");
    assert_eq!((run.code, &*run.stdout), (2, "theorem \"two\"\npoint a, b\nprove a != b\n"));
    assert!(run.stderr.starts_with("<stdin>:2:5: error"));
}

#[test]
fn examples_are_listed_printed_and_suggested() {
    let list = run(&["examples"], "").stdout;
    assert!(list.lines().any(|line| line.starts_with("euler_line ") && line.ends_with("  Euler line")));
    assert_eq!(run(&["examples", "Euler line"], "").stdout, include_str!("../../theorems/euler_line.geo"));
    assert!(porism::parse(&run(&["examples", "--all"], "").stdout).unwrap().len() >= list.lines().count());
    assert!(run(&["examples", "tolemy"], "").stderr.contains("did you mean `ptolemy`?"));
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    for command in [&["--help"][..], &["prove", "--help"], &["convert", "-h"], &["examples", "-h"]] {
        assert!(run(command, "").stdout.contains("Examples:\n  porism "), "{command:?}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(&["completions", shell], "").stdout.contains("certificates"), "{shell}");
    }
}

/// A run that has answered one problem while its input is still open, and that goes on being fed.
fn endless_run() -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_porism"));
    command.args(["prove", "--json", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, problem) = (child.stdin.take().unwrap(), b"p\na b = segment a b ? cong a b b a\n");
    stdin.write_all(problem).unwrap();
    // If no answer comes, the input is closed, so that the test fails instead of hanging.
    let (answered, answer) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        if answer.recv_timeout(std::time::Duration::from_secs(60)).is_ok() {
            while stdin.write_all(problem).is_ok() {}
        }
    });
    let mut first = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut first).unwrap();
    assert!(first.contains("\"proved\""));
    answered.send(()).expect("the answer came only when the input was closed");
    child
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = endless_run();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(141), Vec::new()));
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_whole_records_and_counts_them() {
    let child = endless_run();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let (output, text) = (child.wait_with_output().unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    let run = Run { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) };
    assert_eq!(run.code, 130);
    assert!(run.stderr.starts_with(&format!("interrupted: {} goal", run.records().len() + 1)), "{}", run.stderr);
}
