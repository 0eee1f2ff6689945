//! Exported scripts, and what Singular says to them.

use std::process::Command;

use assert_cmd::cargo::cargo_bin_cmd;
use porism::{Dialect, ExportError};

use super::{CEVIAN, problem, theorem};

/// Theorems that need no inequality, and whose twins have none.
const ALGEBRAIC: &str = "altitudes apollonius bottema brahmagupta_theorem british_flag equal_medians geometric_mean \
    intersecting_chords medians midline monge nine_point_circle orthocenter_reflections parallelogram_law \
    perpendicular_bisectors pythagoras pythagoras_converse radical_center routh simson_converse simson_line \
    steiner_line symmedian tangent_chord tangent_secant thales van_aubel varignon";

fn script(source: &str, system: &str) -> String {
    let run = cargo_bin_cmd!().args(["prove", "-", "--export", system]).write_stdin(source).assert().success();
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

/// The lines that Singular prints.
fn answers(source: &str) -> Vec<String> {
    let mut singular = assert_cmd::Command::from_std(Command::new("Singular"));
    let output = singular.arg("-q").write_stdin(script(source, "singular")).output().unwrap();
    String::from_utf8(output.stdout).unwrap().lines().map(str::to_owned).collect()
}

#[test]
fn a_script_holds_the_conditions_of_the_verdict() {
    let source = "point A, B, C, D\nassume parallel(AB, DC)\nassume parallel(AD, BC)\nprove AB = DC";
    for (system, comment) in [("singular", "//"), ("sage", "#")] {
        let script = script(source, system);
        assert!(script.contains(&format!("{comment} not collinear(")), "{script}");
        assert!(script.contains(&format!("{comment} parallel(AD, BC)")), "{script}");
    }
}

#[test]
fn an_inequality_has_no_script() {
    let source = "triangle A, B, C\nprove AB + BC > AC";
    assert_eq!(porism::export(&problem(source), 0, &[], Dialect::Sage), Err(ExportError::NoEquation));
    cargo_bin_cmd!().args(["prove", "-", "--export", "sage"]).write_stdin(source).assert().code(3);
}

#[test]
#[ignore = "needs Singular"]
fn singular_confirms_theorems_and_denies_their_twins() {
    for stem in ALGEBRAIC.split_whitespace() {
        let text = theorem(stem);
        let statement = &text[text.find("\ntheorem").unwrap()..];
        let change = include_str!("../twins.txt").lines().find_map(|line| line.strip_prefix(&format!("{stem}: ")));
        let (old, new) = change.and_then(|change| change.split_once(" => ")).unwrap();
        let (own, twin) = (answers(statement), answers(&statement.replacen(old, new, 1)));
        assert_eq!(own.len(), problem(statement).goal_count(), "{own:?}");
        assert!(own.iter().all(|line| line.ends_with(": confirmed")), "{own:?}");
        assert!(twin.iter().any(|line| line.ends_with(": denied")), "{twin:?}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_sees_vacuous_truth_and_takes_names_as_text() {
    let vacuous = answers("triangle A, B, C\nassume collinear(A, B, C)\nprove AB = AC");
    assert!(vacuous.len() == 1 && vacuous[0].contains("vacuous"), "{vacuous:?}");
    let named = answers(&CEVIAN.replace("\"T\"", "\"a; b { \\ c\""));
    assert_eq!(named, ["a; b { \\ c: F = divide(B, C, 2/3): confirmed"]);
}
