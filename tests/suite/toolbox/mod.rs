//! The algebra toolbox, through the library and through `porism algebra`.

mod commands;
mod input;
mod operations;
mod singular;
mod solving;

use fastrand::Rng;
use porism::toolbox::{Basis, Error, Setup, System};

fn parse(text: &str) -> System {
    System::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn in_xyz() -> Setup {
    Setup::default().variables("x, y, z")
}

fn lines(basis: Result<Basis, Error>) -> Vec<String> {
    basis.unwrap().lines().collect()
}

fn texts(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// A bracketed sum of up to so many terms, each of at most this degree in these one-letter variables.
fn random_polynomial(rng: &mut Rng, variables: &str, degree: usize, terms: usize) -> String {
    let term = |rng: &mut Rng, degree: usize| {
        let factors: String =
            (0..degree).map(|_| format!("*{}", rng.choice(variables.as_bytes()).map_or('1', |&x| x.into()))).collect();
        format!("{}{}{factors}", if rng.bool() { '+' } else { '-' }, rng.u8(1..=5))
    };
    let degrees: Vec<usize> = (0..terms).map(|i| rng.usize(usize::from(i == 0)..=degree)).collect();
    let sum: String = degrees.into_iter().map(|degree| term(rng, degree)).collect();
    format!("({})", sum.trim_start_matches('+'))
}

fn random_list(rng: &mut Rng, count: usize, variables: &str, degree: usize, terms: usize) -> String {
    (0..count).map(|_| random_polynomial(rng, variables, degree, terms)).collect::<Vec<_>>().join(", ")
}
