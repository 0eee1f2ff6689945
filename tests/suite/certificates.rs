//! Certificates: all that the prover writes hold, and each kind of tampering is rejected for its own reason.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use assert_cmd::cargo::cargo_bin_cmd;
use porism::{Certificate, Limits, Method, Options, Problem, Rejection, Verdict};
use serde_json::{Value, json};

const PTOLEMY: &str = "theorem \"T\"\ntriangle A, B, C\nD on circle(A, B, C)\nprove AC * BD = AB * CD + AD * BC";
const SECANT: &str = "theorem \"T\"\npoint O, A, P, Q\nX, Y = intersect(PQ, circle(O, A))\nprove OX = OY";
const CEVIAN: &str = "theorem \"T\"\ntriangle A, B, C\npoint P\nassume inside(P, A, B, C)
prove between(P, A, intersect(AP, BC))";
const ANGLES: &str = "theorem \"T\"\ntriangle A, B, C\nD on circle(A, B, C)\nassume same_side(C, D, AB)
E = intersect(circle(A, B), circle(B, A))\nprove angle(A, C, B) + angle(A, E, B) = angle(A, D, B) + 60";
const PARALLELOGRAM: &str =
    "theorem \"T\"\npoint A, B, C, D\nassume parallel(AB, DC)\nassume parallel(AD, BC)\nprove AB = DC";
const EULER: &str = "theorem \"T\"\ntriangle A, B, C\nprove radius(circle(A, B, C)) > 2 * radius(incircle(A, B, C))";
const UNEQUAL: &str = "theorem \"T\"\ntriangle A, B, C\nprove AB = AC";

fn problem(text: &str) -> Problem {
    porism::parse(text).unwrap().remove(0)
}

fn certificate(text: &str) -> Value {
    let mut options = Options::default();
    (options.certificate, options.method) = (true, Method::Constructive);
    let certificate = serde_json::from_str(&porism::prove(&problem(text), 0, &options).certificate.unwrap()).unwrap();
    assert_eq!(verify(text, &certificate), Ok(()));
    certificate
}

fn verify(text: &str, certificate: &Value) -> Result<(), Rejection> {
    Certificate::read(&certificate.to_string())?.verify(&problem(text), &Limits::default())
}

fn tampered(text: &str, change: impl FnOnce(&mut Value)) -> Rejection {
    let mut certificate = certificate(text);
    change(&mut certificate);
    verify(text, &certificate).unwrap_err()
}

fn list<'v>(certificate: &'v mut Value, pointer: &str) -> &'v mut Vec<Value> {
    certificate.pointer_mut(pointer).and_then(Value::as_array_mut).expect(pointer)
}

const TREE: &str = "/proof/cases/cases/parts/0/tree";

#[test]
fn those_of_the_bundled_theorems_hold() {
    let (folder, theorems) = (tempfile::tempdir().unwrap(), Path::new(env!("CARGO_MANIFEST_DIR")).join("theorems"));
    let proved = cargo_bin_cmd!().args(["prove", "--json", "--certificates"]).args([folder.path(), &theorems]).output();
    let goals = String::from_utf8(proved.unwrap().stdout).unwrap().lines().count();
    assert!(goals >= 50);
    let checked = cargo_bin_cmd!().args(["verify", "--json"]).args([&theorems, folder.path()]).assert().success();
    assert_eq!(String::from_utf8_lossy(&checked.get_output().stdout).matches("\"valid\"").count(), goals);
}

#[test]
fn the_command_needs_a_certificate_and_all_to_hold() {
    let folder = tempfile::tempdir().unwrap();
    let (file, proofs) = (folder.path().join("a.geo"), folder.path().join("proofs"));
    fs::write(&file, PTOLEMY).unwrap();
    fs::create_dir(&proofs).unwrap();
    let run = || cargo_bin_cmd!().arg("verify").args([&file, &proofs]).assert();
    run().code(2);
    fs::write(proofs.join("good.json"), certificate(PTOLEMY).to_string()).unwrap();
    run().code(0);
    fs::write(proofs.join("other.json"), certificate(SECANT).to_string()).unwrap();
    run().code(1);
    fs::write(proofs.join("other.json"), "{").unwrap();
    run().code(1);
}

#[test]
fn a_changed_coefficient_is_a_false_identity() {
    let in_factor = tampered(PTOLEMY, |certificate| {
        let factors = list(certificate, "/proof/cases/cases/factors");
        let longest = factors.iter_mut().max_by_key(|factor| factor.as_array().unwrap().len()).unwrap();
        longest[1][0] = json!("77");
    });
    assert!(matches!(in_factor, Rejection::FalseIdentity(_) | Rejection::MissingCase(_)), "{in_factor}");
    let in_identity = tampered(CEVIAN, |certificate| {
        let leaf = list(certificate, TREE).iter_mut().find_map(|node| node.pointer_mut("/leaf/end/signs")).unwrap();
        let identity =
            leaf.as_array_mut().unwrap().iter_mut().find_map(|node| node.pointer_mut("/leaf/identity")).unwrap();
        identity[0][0][0][0] = json!("77");
    });
    assert!(matches!(in_identity, Rejection::FalseIdentity(_)), "{in_identity}");
    let in_cells = tampered(EULER, |certificate| first_cells(certificate)[0]["polynomials"][0][1][0] = json!("-77"));
    assert!(matches!(in_cells, Rejection::FalseIdentity(_)), "{in_cells}");
}

fn first_cells(certificate: &mut Value) -> &mut Vec<Value> {
    let leaves = list(certificate, TREE).iter_mut().filter_map(|node| node.pointer_mut("/leaf/end/signs"));
    let mut nodes = leaves.flat_map(|argument| argument.as_array_mut().unwrap());
    nodes.find_map(|node| node.pointer_mut("/leaf/cells")).and_then(Value::as_array_mut).unwrap()
}

#[test]
fn a_decomposition_needs_all_its_levels() {
    let no_base = tampered(EULER, |certificate| drop(first_cells(certificate).remove(0)));
    assert!(matches!(no_base, Rejection::Malformed(_)), "{no_base}");
    let no_top = tampered(EULER, |certificate| drop(first_cells(certificate).pop()));
    assert_eq!(no_top, Rejection::Unproved("the signs of a case are not contradictory"));
}

#[test]
fn a_dropped_branch_is_a_missing_case() {
    let one_side = tampered(CEVIAN, |certificate| drop(list(certificate, TREE).pop()));
    assert!(matches!(one_side, Rejection::MissingCase(_)), "{one_side}");
    let no_split = tampered(CEVIAN, |certificate| {
        *list(certificate, TREE) = vec![json!({"leaf": {"reach": "whole", "end": "holds"}})];
    });
    assert!(matches!(no_split, Rejection::MissingCase(_)), "{no_split}");
    let no_part = tampered(PARALLELOGRAM, |certificate| drop(list(certificate, "/proof/cases/cases/parts").pop()));
    assert!(matches!(no_part, Rejection::MissingCase(_)), "{no_part}");
}

#[test]
fn a_dropped_condition_is_missed() {
    let without = |word: &'static str| {
        move |certificate: &mut Value| list(certificate, "/conditions").retain(|text| !text.to_string().contains(word))
    };
    let touching = tampered(SECANT, without("touches"));
    assert_eq!(touching, Rejection::MissingCondition("not touches(PQ, circle(O, A))".into()));
    assert!(matches!(tampered(PARALLELOGRAM, without("collinear")), Rejection::MissingCondition(_)));
    let of_order = tampered(PTOLEMY, |certificate| list(certificate, "/holds_when").clear());
    assert!(matches!(of_order, Rejection::MissingCase(_) | Rejection::Unproved(_)), "{of_order}");
}

#[test]
fn a_contradictory_condition_is_named() {
    for (key, condition) in [("/conditions", "not concyclic(A, B, C, D)"), ("/holds_when", "AB < 0 * AC")] {
        let rejection = tampered(PTOLEMY, |certificate| list(certificate, key).push(json!(condition)));
        assert_eq!(rejection, Rejection::ContradictoryCondition(condition.into()));
    }
}

#[test]
fn another_goal_is_not_proved() {
    let twin = ANGLES.replace("+ 60", "+ 30");
    let mut certificate = certificate(ANGLES);
    assert!(matches!(verify(&twin, &certificate), Err(Rejection::NoSuchGoal(_))));
    certificate["goal"] = json!(twin.rsplit("prove ").next().unwrap());
    assert!(matches!(verify(&twin, &certificate), Err(Rejection::Unproved(_))));

    let mut refutation = self::certificate(UNEQUAL);
    refutation["goal"] = json!("AB = BA");
    let rejection = verify(&UNEQUAL.replace("AC", "BA"), &refutation);
    assert_eq!(rejection, Err(Rejection::WrongFigure("the goal holds in the counterexample")));
}

#[test]
fn a_verdict_cannot_be_raised_and_a_later_version_is_told() {
    let raised = tampered(PTOLEMY, |certificate| certificate["verdict"] = json!("proved"));
    assert!(matches!(raised, Rejection::Malformed(_)));
    assert_eq!(tampered(PTOLEMY, |certificate| certificate["version"] = json!(99)), Rejection::Version(99));
    let flat = tampered(UNEQUAL, |certificate| certificate["proof"]["counterexample"]["parameters"][1] = json!("0"));
    assert!(matches!(flat, Rejection::WrongFigure(_)));
}

#[test]
fn the_checker_imports_no_prover() {
    fn sources(folder: &Path) -> Vec<(String, String)> {
        let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let read = |path: &Path| vec![(path.display().to_string(), fs::read_to_string(path).unwrap())];
        paths.flat_map(|path| if path.is_dir() { sources(&path) } else { read(&path) }).collect()
    }
    let modules =
        ["prove", "groebner", "figure", "discover", "draw", "toolbox"].map(|module| format!("crate::{module}"));
    let algebra = ["gcd", "gcd_cofactors", "factor", "square_free", "Fraction", "real_roots", "RealRoot"];
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = [sources(&source.join("certificate")), sources(&source.join("geometry"))].concat();
    assert!(files.len() > 20);
    for (path, text) in files {
        let code = text.split("#[cfg(test)]").next().unwrap().lines().filter(|line| !line.trim().starts_with("//"));
        for line in code {
            let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '_');
            let imports_algebra = line.contains("algebra::");
            let banned = |word| {
                imports_algebra && algebra.contains(&word)
                    || ["f32", "f64", "to_f64", "eval_f64", "poly_gcd"].contains(&word)
            };
            assert!(!words.any(banned) && !modules.iter().any(|module| line.contains(module)), "{path}: {line}");
        }
    }
}

/// Changes one value somewhere in the tree.
fn mutate(value: &mut Value, random: &mut fastrand::Rng) {
    let odd = [
        json!(0),
        json!(4_000_000_000_u64),
        json!(-1),
        json!("0"),
        json!("1/0"),
        json!([]),
        json!(null),
        json!("holds"),
    ];
    match value {
        Value::Array(items) if !items.is_empty() => match (random.u8(..12), random.usize(..items.len())) {
            (0, at) => drop(items.remove(at)),
            (1, at) => items.insert(random.usize(..items.len()), items[at].clone()),
            (_, at) => mutate(&mut items[at], random),
        },
        Value::Object(fields) if !fields.is_empty() => {
            let sizes = fields.values_mut().map(|field| (field.to_string().len().isqrt() * random.usize(..100), field));
            mutate(sizes.max_by_key(|(size, _)| *size).unwrap().1, random);
        }
        Value::Number(_) if random.u8(..4) > 0 => *value = json!(random.u32(..14)),
        Value::Bool(truth) => *truth = !*truth,
        Value::String(text) if text.parse::<i64>().is_ok() => *value = json!(random.i32(-3..4).to_string()),
        _ => *value = odd[random.usize(..odd.len())].clone(),
    }
}

/// No changed certificate makes the checker panic, or accept a proof of a false twin.
fn fuzz(mut go_on: impl FnMut(u64) -> bool) -> u64 {
    let twins = [
        (PTOLEMY, PTOLEMY.replace("circle(A, B, C)", "circle(A, B)")),
        (SECANT, SECANT.replace("circle(O, A)", "circle(A, O)")),
        (CEVIAN, CEVIAN.replace("inside(P, A, B, C)", "same_side(P, A, BC)")),
        (ANGLES, ANGLES.replace("assume same", "assume not same")),
        (PARALLELOGRAM, PARALLELOGRAM.replace("parallel(AD, BC)", "AD = BC")),
        (EULER, EULER.replace("2 *", "3 *")),
        (UNEQUAL, UNEQUAL.replace("prove", "assume AB = AC\nprove")),
    ];
    let seeds = twins.map(|(text, twin)| (certificate(text), problem(text), problem(&twin)));
    let (limits, mut round) = (Limits::default().time(Duration::from_secs(2)), 0);
    while go_on(round) {
        let random = &mut fastrand::Rng::with_seed(round);
        let (original, problem, twin) = &seeds[random.usize(..seeds.len())];
        let mut changed = original.clone();
        (0..random.usize(1..4)).for_each(|_| mutate(&mut changed, random));
        let mut bytes = changed.to_string().into_bytes();
        if random.u8(..8) == 0 {
            let at = random.usize(..bytes.len());
            bytes[at] = random.u8(..);
        }
        if let Ok(certificate) = Certificate::read(&String::from_utf8_lossy(&bytes)) {
            let same_verdict = certificate.verdict().to_string() == original["verdict"];
            assert!(certificate.verify(problem, &limits).is_err() || same_verdict, "round {round}");
            let false_of_twin = certificate.verdict() != Verdict::Partly || original["holds_when"] != json!([]);
            assert!(certificate.verify(twin, &limits).is_err() || !false_of_twin, "round {round}: {changed}");
        }
        round += 1;
    }
    round
}

#[test]
fn changed_certificates_neither_crash_nor_prove_false_twins() {
    assert_eq!(fuzz(|round| round < 400), 400);
}

/// `PORISM_FUZZ_SECONDS=600 cargo test --release --test suite certificates::fuzz -- --ignored --nocapture`
#[test]
#[ignore = "runs for as long as it is told"]
fn fuzz_at_length() {
    let seconds = std::env::var("PORISM_FUZZ_SECONDS").map_or(2, |seconds| seconds.parse().unwrap());
    let end = Instant::now() + Duration::from_secs(seconds);
    println!("{} certificates", fuzz(|_| Instant::now() < end));
}

#[test]
fn those_stored_by_every_version_still_hold() {
    for version in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored")).unwrap() {
        let version = version.unwrap().path();
        for folder in ["auto", "groebner"].map(|method| version.join(method)) {
            let problems = version.join("problems.geo");
            let checked = cargo_bin_cmd!().args(["verify", "--json"]).args([&problems, &folder]).assert().success();
            let valid = String::from_utf8_lossy(&checked.get_output().stdout).matches("\"valid\"").count();
            assert_eq!(valid, fs::read_dir(folder).unwrap().count());
        }
    }
}
