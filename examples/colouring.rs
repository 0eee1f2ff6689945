//! Colours a graph with k colours, or shows that this cannot be done (Bayer, "The division algorithm and the Hilbert
//! scheme").
//!
//!     cargo run --release --example colouring -- 3 a-b b-c c-a c-d
//!     cargo run --release --example colouring -- 3 < edges.txt
//!
//! A colour is a kth root of unity, so each vertex has x^k = 1. Two such roots differ exactly if
//! (x^k − y^k)/(x − y) vanishes. The solutions of these equations are the colourings.

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use porism::Limits;
use porism::toolbox::Setup;

const USAGE: &str = "usage: colouring K [EDGE…], with edges such as a-b, or on standard input as a-b or a b";

fn main() -> ExitCode {
    let outcome = Limits::default().time(Duration::from_secs(60)).run(run);
    outcome.unwrap_or_else(|stop| Err(stop.into())).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (k, edges) = arguments.split_first().ok_or(USAGE)?;
    let k = k.parse().ok().filter(|k| (1..=100).contains(k)).ok_or("K must be a number from 1 to the limit of 100")?;
    let edges = if edges.is_empty() { std::io::read_to_string(std::io::stdin())? } else { edges.join(" ") };
    let Some(Colouring { count, colours }) = colour(k, &edges)? else {
        println!("there is no {k}-colouring");
        return Ok(ExitCode::FAILURE);
    };
    println!("there are {count} {k}-colourings, such as");
    colours.iter().for_each(|(vertex, colour)| println!("  {vertex}: {colour}"));
    Ok(ExitCode::SUCCESS)
}

struct Colouring<'a> {
    /// How many there are.
    count: String,
    /// One of them, with colours from 1.
    colours: Vec<(&'a str, u64)>,
}

/// The vertices by name, and the edges between their numbers.
type Graph<'a> = (Vec<&'a str>, Vec<[usize; 2]>);

fn read(text: &str) -> Result<Graph<'_>, String> {
    let (mut vertices, mut edges) = (Vec::new(), Vec::new());
    for (line, number) in text.lines().zip(1..) {
        let words = line.split('#').next().unwrap_or_default().split(|c: char| !c.is_alphanumeric() && c != '_');
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        let (pairs, []) = words.as_chunks::<2>() else { return Err(format!("line {number}: an edge lacks an end")) };
        edges.extend(pairs.iter().map(|pair| {
            pair.map(|name| {
                vertices.extend((!vertices.contains(&name)).then_some(name));
                vertices.iter().take_while(|&&known| known != name).count()
            })
        }));
    }
    if edges.is_empty() { Err(USAGE.into()) } else { Ok((vertices, edges)) }
}

fn colour(k: u64, text: &str) -> Result<Option<Colouring<'_>>, Box<dyn Error>> {
    let (vertices, edges) = read(text)?;
    // Modulo a prime that is 1 modulo k, all kth roots of unity are plain numbers, and the answer is still exact.
    let is_prime = |&n: &u64| (2..n).all(|d| n % d != 0);
    let prime = (100..).map(|multiple| multiple * k + 1).find(is_prime).ok_or("no prime")?;
    let roots: Vec<u64> = (1..prime).filter(|r| (0..k).fold(1, |power, _| power * r % prime) == 1).collect();

    let mut equations: Vec<String> = (0..vertices.len()).map(|v| format!("x{v}^{k} = 1")).collect();
    for [u, v] in edges {
        equations.push((0..k).map(|i| format!("x{u}^{i}*x{v}^{}", k - 1 - i)).collect::<Vec<_>>().join(" + "));
    }
    // Colours can be renamed, so the first vertex may have the first.
    equations.push("x0 = 1".into());
    let mut basis = Setup::default().characteristic(prime).certify(true).parse(&equations.join(", "))?.basis()?;
    let count = match basis.count() {
        Some(0) => return Ok(None),
        Some(count) => (u128::from(count) * u128::from(k)).to_string(),
        None => "over 2^63".into(),
    };
    // Each vertex in turn takes the first colour that leaves a solution.
    let mut colours = Vec::new();
    for (v, &name) in vertices.iter().enumerate() {
        let so_far = basis.to_system();
        for (root, colour) in roots.iter().zip(1..) {
            basis = so_far.parse_in_ring(&format!("x{v} = {root}"))?.and(&so_far)?.basis()?;
            if basis.count() != Some(0) {
                colours.push((name, colour));
                break;
            }
        }
    }
    Ok(Some(Colouring { count, colours }))
}

#[test]
fn the_complete_graph_on_four_vertices_needs_four_colours() {
    let edges = "1-2 1-3 1-4 2-3 2-4 3-4";
    assert!(colour(3, edges).unwrap().is_none());
    assert_eq!(colour(4, edges).unwrap().unwrap().count, "24");
    assert!(colour(5, "a-a").unwrap().is_none());
    assert!(read("a b\nc").unwrap_err().contains("line 2"));
}

#[test]
fn the_petersen_graph_has_three_colours() {
    let text = "0-1 1-2 2-3 3-4 4-0 0-5 1-6 2-7 3-8 4-9 5-7 7-9 9-6 6-8 8-5";
    let Colouring { count, colours } = colour(3, text).unwrap().unwrap();
    assert_eq!((&*count, colours.len()), ("120", 10));
    assert!(read(text).unwrap().1.iter().all(|&[u, v]| colours[u].1 != colours[v].1));
    assert!(colour(2, text).unwrap().is_none());
}
