//! Each operation against Singular, on 200 seeded random inputs in one run of it.
//!
//! A case is a piece of script that holds our answer and sets `ok` to whether Singular agrees.

use std::io::Write;
use std::process::{Command, Stdio};

use porism::toolbox::{Membership, Order, SolutionSet, Solutions};

use super::*;

const CASES: usize = 200;

const PRELUDE: &str = r#"
LIB "elim.lib"; LIB "primdec.lib"; LIB "rootsur.lib";
option(redSB); option(redTail); option(noredefine);
int ok, k;
// Whether two reduced bases have the same elements, up to constant factors.
proc same(ideal ours, ideal theirs) {
    ours = simplify(ours, 3); theirs = simplify(theirs, 3);
    int i, j, found;
    for (i = 1; i <= size(ours); i++) { for (j = 1; j <= size(theirs); j++) { found = found + (ours[i] == theirs[j]); } }
    return(found == size(ours) && found == size(theirs));
}
// The number of distinct real solutions of a radical ideal, by Sturm's theorem for a separating form.
proc realCount(ideal I) {
    poly f = eliminate(I + ideal(z - 10007*x - 101*y), x*y)[1];
    if (deg(f) != vdim(std(I + ideal(z)))) { return(-1); }
    return(nrroots(f));
}
"#;

fn agrees(seed: u64, mut case: impl FnMut(&mut Rng) -> String) {
    let mut rng = Rng::with_seed(seed);
    let cases: Vec<String> = (0..CASES).map(|_| case(&mut rng)).collect();
    let mut script = tempfile::NamedTempFile::new().unwrap();
    let body: String = cases.iter().map(|case| format!("ok = 0;\n{case}\nok; kill r;\n")).collect();
    write!(script, "{PRELUDE}{body}quit;").unwrap();
    let output = Command::new("Singular").arg("-q").arg(script.path()).stdin(Stdio::null()).output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    let verdicts: Vec<&str> = text.lines().filter(|line| !line.starts_with("//")).collect();
    for (case, verdict) in cases.iter().zip(&verdicts) {
        assert_eq!(*verdict, "1", "{case}");
    }
    assert_eq!(verdicts.len(), CASES, "{text}");
}

/// A random field and order, for us and for Singular.
fn random_ring(rng: &mut Rng) -> (Setup, String) {
    let orders = [
        ("degrevlex", "dp"),
        ("deglex", "Dp"),
        ("lex", "lp"),
        ("weighted:3,1,2", "(a(3,1,2),dp)"),
        ("block:x/y,z", "(dp(1),dp(2))"),
    ];
    let ((ours, theirs), p) = (orders[rng.usize(..5)], [0, 0, 0, 2, 7, 32003][rng.usize(..6)]);
    (in_xyz().order(ours).characteristic(p), format!("ring r = {p}, (x, y, z), {theirs};"))
}

fn ideal(polynomials: impl IntoIterator<Item = impl ToString>) -> String {
    let listed = texts(polynomials).join(", ");
    format!("ideal({})", if listed.is_empty() { "0" } else { &listed })
}

fn same(ours: Result<Basis, Error>, theirs: &str) -> String {
    format!("ok = same({}, std({theirs}));", ideal(lines(ours)))
}

/// Checks the counts of solutions of an ideal in x and y, in a ring that has z too.
fn same_counts(ours: Result<Solutions, Error>, theirs: &str) -> String {
    let test = match ours.unwrap().set {
        SolutionSet::Empty => "dim(J) == -1".into(),
        SolutionSet::Infinite { free, .. } => format!("dim(J) == {}", free.len()),
        SolutionSet::Finite { complex, with_multiplicity, real, .. } => format!(
            "vdim(J) == {with_multiplicity} && vdim(std(radical(J))) == {complex} && realCount(radical(I)) == {}",
            real.len()
        ),
        other => panic!("{other:?}"),
    };
    format!("ring r = 0, (x, y, z), dp; ideal I = {theirs}; ideal J = std(I + ideal(z)); ok = {test};")
}

fn in_xy(text: &str) -> System {
    Setup::default().variables("x, y").parse(text).unwrap()
}

#[test]
#[ignore = "needs Singular"]
fn basis_and_steps() {
    agrees(1, |rng| {
        let ((setup, ring), list) = (random_ring(rng), random_list(rng, 3, "xyz", 2, 4));
        let system = setup.parse(&list).unwrap();
        let (fast, steps) = (same(system.basis(), &ideal([&list])), ideal(system.steps().unwrap().basis));
        format!("{ring} {fast} ok = ok && same({steps}, std(ideal({list})));")
    });
}

#[test]
#[ignore = "needs Singular"]
fn triangular_bases_with_parameters() {
    agrees(2, |rng| {
        let list = random_list(rng, 2, "xxyyab", 3, 4);
        let system = Setup::default().variables("x, y").parameters("a, b").order("lex").parse(&list).unwrap();
        let basis = match system.solve().unwrap().set {
            SolutionSet::Triangular { basis, .. } => Ok(basis),
            _ => system.basis(),
        };
        format!("ring r = (0, a, b), (x, y), lp; {}", same(basis, &ideal([list])))
    });
}

#[test]
#[ignore = "needs Singular"]
fn divide() {
    agrees(3, |rng| {
        // Only the remainder by a Gröbner basis is the same for every division algorithm.
        let ((setup, ring), f) = (random_ring(rng), random_polynomial(rng, "xyz", 4, 6));
        let divisors =
            [lines(setup.parse(&random_list(rng, 2, "xyz", 2, 3)).unwrap().basis()), vec!["0".into()]].concat();
        let division = setup.parse(&format!("{f}, {}", divisors.join(", "))).unwrap().divide(false).unwrap();
        let sum: String = division.quotients.iter().zip(&divisors).map(|(q, g)| format!(" + ({q})*({g})")).collect();
        format!(
            "{ring} poly f = {f}; poly h = {}; ok = h == reduce(f, std({})) && f == h{sum};",
            division.remainder,
            ideal(divisors)
        )
    });
}

#[test]
#[ignore = "needs Singular"]
fn member() {
    for radical in [false, true] {
        agrees(4, |rng| {
            let ((setup, ring), [f, g, h]) = (random_ring(rng), [(); 3].map(|()| random_polynomial(rng, "xyz", 2, 3)));
            let goal = [format!("{h}*{f}^2 - x*{g}"), format!("{f} + {h}*{g}"), h][rng.usize(..3)].clone();
            let (system, goals) = (setup.parse(&format!("{f}^2, {g}")).unwrap(), setup.parse(&goal).unwrap());
            let test = match system.membership(&goals.polynomials()[0], radical).unwrap() {
                Membership::Member { power, cofactors: c, .. } => {
                    format!(
                        "f^{power} == ({})*I[1] + ({})*I[2] && ({power} == 1 || reduce(f^({power} - 1), std(I)) != 0)",
                        c[0], c[1]
                    )
                }
                Membership::Outside(_) if radical => "reduce(f, std(radical(I))) != 0".into(),
                Membership::Outside(form) => format!("reduce(f, std(I)) == {form}"),
                other => panic!("{other:?}"),
            };
            format!("{ring} poly f = {goal}; poly g = {f}; ideal I = g^2, {g}; ok = {test};")
        });
    }
}

#[test]
#[ignore = "needs Singular"]
fn eliminate() {
    agrees(5, |rng| {
        let ((setup, ring), list) = (random_ring(rng), random_list(rng, 2, "xyz", 3, 3));
        let variable = ["x", "y", "z"][rng.usize(..3)];
        let ours = setup.parse(&list).unwrap().eliminate(&[variable]);
        format!("{ring} {}", same(ours, &format!("eliminate(ideal({list}), {variable})")))
    });
}

#[test]
#[ignore = "needs Singular"]
fn intersect() {
    agrees(6, |rng| {
        let ((setup, ring), [a, b]) = (random_ring(rng), [(); 2].map(|()| random_list(rng, 2, "xyz", 2, 3)));
        let ours = setup.parse(&a).unwrap().intersect(&setup.parse(&b).unwrap());
        format!("{ring} {}", same(ours, &format!("intersect(ideal({a}), ideal({b}))")))
    });
}

#[test]
#[ignore = "needs Singular"]
fn saturate() {
    agrees(7, |rng| {
        let ((setup, ring), [f, g, h]) = (random_ring(rng), [(); 3].map(|()| random_polynomial(rng, "xyz", 2, 2)));
        let (list, by) = (format!("{f}*{f}*{g}, {f}*{h} + y*{g}"), if rng.bool() { format!("{f}, {g}") } else { f });
        let ours = setup.parse(&list).unwrap().saturate(&setup.parse(&by).unwrap());
        format!("{ring} list s = sat(ideal({list}), ideal({by})); {}", same(ours, "s[1]"))
    });
}

#[test]
#[ignore = "needs Singular"]
fn resultant() {
    agrees(8, |rng| {
        let ((setup, ring), [f, g]) = (random_ring(rng), [(); 2].map(|()| random_polynomial(rng, "xxyz", 3, 4)));
        let ours = setup.parse(&format!("x^4 + {f}, y*x^4 + x*{g} + 1")).unwrap().resultant("x").unwrap();
        format!("{ring} ok = resultant(x^4 + {f}, y*x^4 + x*{g} + 1, x) == {ours};")
    });
}

#[test]
#[ignore = "needs Singular"]
fn gcd() {
    agrees(9, |rng| {
        let ((setup, ring), [f, g, h]) = (random_ring(rng), [(); 3].map(|()| random_polynomial(rng, "xyz", 3, 3)));
        let ours = setup.parse(&format!("{f}*{g}, {f}*{h}")).unwrap().gcd().unwrap();
        format!("{ring} ok = same(ideal({ours}), ideal(gcd({f}*{g}, {f}*{h})));")
    });
}

#[test]
#[ignore = "needs Singular"]
fn factor() {
    agrees(10, |rng| {
        let [f, g, h] = [(); 3].map(|()| random_polynomial(rng, "xyz", 3, 3));
        let product = format!("(x^4 + {f})*(y^4 + {g})^2*({h}^2 - z^8)");
        let ours = in_xyz().parse(&product).unwrap().factor().unwrap().remove(0);
        let factors = ideal(ours.factors.iter().map(|factor| &factor.0));
        format!("ring r = 0, (x, y, z), dp; poly f = {product}; ok = f == {ours} && same({factors}, factorize(f, 1));")
    });
}

#[test]
#[ignore = "needs Singular"]
fn fglm() {
    agrees(11, |rng| {
        let [f, g, h] = [1, 2, 1].map(|degree| random_polynomial(rng, "xyz", degree, 4));
        let (list, p) = (format!("x^2 + {f}, y^3 + {g}, z^2 + {h}"), [0, 0, 101][rng.usize(..3)]);
        let ours = in_xyz().characteristic(p).parse(&list).unwrap().basis().unwrap().change_order(Order::lex());
        let source = format!("ring s = {p}, (x, y, z), dp; ideal I = std(ideal({list}));");
        format!("{source} ring r = {p}, (x, y, z), lp; {} kill s;", same(ours, "fglm(s, I)"))
    });
}

#[test]
#[ignore = "needs Singular"]
fn solve() {
    agrees(12, |rng| {
        let [f, g, h] = [3, 3, 1].map(|degree| random_polynomial(rng, "xy", degree, 4));
        let list = if rng.bool() { format!("{f}, {g}") } else { format!("{f}*{h}*{h}, {g}") };
        same_counts(in_xy(&list).solve(), &list)
    });
}

#[test]
#[ignore = "needs Singular"]
fn singular_points() {
    agrees(13, |rng| {
        let [f, g] = [3, 2].map(|degree| random_polynomial(rng, "xy", degree, 4));
        let f = format!("({f} + 30*x*y)*({g} + 30*y)");
        same_counts(in_xy(&f).singular_points(), &format!("ideal({f}) + jacob(poly({f}))"))
    });
}

#[test]
#[ignore = "needs Singular"]
fn implicitize() {
    agrees(14, |rng| {
        let (variables, degree) = if rng.bool() { ("t", 4) } else { ("tu", 2) };
        let [f, g, h] = [(); 3].map(|()| random_polynomial(rng, variables, degree, 3));
        let below =
            if rng.bool() { "1".into() } else { format!("(t^2 + {})", random_polynomial(rng, variables, 1, 2)) };
        let ours =
            Setup::default().variables("t, u").parse(&format!("{f}/{below}, {g}/{below}, {h}")).unwrap().implicitize();
        let theirs = format!("eliminate(ideal({below}*x - {f}, {below}*y - {g}, z - {h}, {below}*s - 1), s*t*u)");
        format!("ring r = 0, (s, t, u, x, y, z), dp; {}", same(ours, &theirs))
    });
}

#[test]
#[ignore = "needs Singular"]
fn envelope() {
    agrees(15, |rng| {
        let f = format!("z^2*{} + {}", random_polynomial(rng, "xyz", 1, 2), random_polynomial(rng, "xyz", 3, 4));
        let ours = in_xyz().parse(&f).unwrap().envelope(&["z"]);
        format!("ring r = 0, (x, y, z), dp; poly f = {f}; {}", same(ours, "eliminate(ideal(f, diff(f, z)), z)"))
    });
}
