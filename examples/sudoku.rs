//! Solves a 4×4 or 9×9 Sudoku with one Gröbner basis, and counts its solutions.
//!
//!     cargo run --release --example sudoku -- ...4 4.2. .3.1 1...
//!     cargo run --release --example sudoku < puzzle.txt
//!
//! The puzzle is given row by row, with `.`, `_` or `0` for an empty cell. There is one variable, 0 or 1, for each
//! digit that no clue rules out of an empty cell. Of those that compete for a cell, or for a digit in a row, a column
//! or a box, exactly one is 1. If the solution is unique, the reduced basis just lists the values.

use std::collections::BTreeMap;
use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use porism::Limits;
use porism::toolbox::Setup;

fn main() -> ExitCode {
    let outcome = Limits::default().time(Duration::from_secs(60)).run(run);
    outcome.unwrap_or_else(|stop| Err(stop.into())).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: String = std::env::args().skip(1).collect();
    let mut grid = read(&if arguments.is_empty() { std::io::read_to_string(std::io::stdin())? } else { arguments })?;
    let count = solve(&mut grid)?;
    match count {
        0 => println!("there is no solution"),
        1 => println!("the only solution is"),
        _ => println!("there are {count} solutions, such as"),
    }
    for row in grid.chunks(grid.len().isqrt()).filter(|_| count > 0) {
        println!(" {}", row.iter().map(|digit| format!(" {digit}")).collect::<String>());
    }
    Ok(if count > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The cells, with 0 for an empty one.
fn read(text: &str) -> Result<Vec<usize>, String> {
    let marks = text.chars().filter(|&c| !c.is_whitespace() && !"|+-,/".contains(c));
    let cell = |(c, place): (char, usize)| match c {
        '.' | '_' => Ok(0),
        _ => c.to_digit(10).map(|digit| digit as usize).ok_or(format!("cell {place}: `{c}` is not a digit or a dot")),
    };
    let grid: Vec<usize> = marks.zip(1..).map(cell).collect::<Result<_, _>>()?;
    if grid.len() != 16 && grid.len() != 81 {
        return Err(format!("a puzzle has 16 or 81 cells, not {}", grid.len()));
    }
    let too_high = grid.iter().position(|&digit| digit * digit > grid.len());
    too_high.map_or(Ok(grid), |place| Err(format!("cell {}: a 4×4 puzzle has the digits 1 to 4", place + 1)))
}

/// The four demands that a digit in a cell meets: its cell, and that digit in its row, its column and its box.
fn demands(side: usize, cell: usize, digit: usize) -> [[usize; 3]; 4] {
    let (row, column, width) = (cell / side, cell % side, side.isqrt());
    [[0, cell, 0], [1, row, digit], [2, column, digit], [3, row / width * width + column / width, digit]]
}

/// Fills in one solution, and returns how many there are.
fn solve(grid: &mut [usize]) -> Result<u64, Box<dyn Error>> {
    let side = grid.len().isqrt();
    let placements = || (0..side * side).flat_map(|cell| (1..=side).map(move |digit| (cell, digit)));
    let clues: Vec<_> = placements().filter(|&(cell, digit)| grid[cell] == digit).collect();
    let met: Vec<_> = clues.iter().flat_map(|&(cell, digit)| demands(side, cell, digit)).collect();
    let is_open = |&(cell, digit): &(usize, usize)| demands(side, cell, digit).iter().all(|d| !met.contains(d));
    let open: Vec<_> = placements().filter(is_open).collect();

    let mut rivals = BTreeMap::<_, Vec<String>>::new();
    for (cell, digit) in placements() {
        let term = if grid[cell] == digit { "1".into() } else { format!("x{cell}_{digit}") };
        let counts = grid[cell] == digit || open.contains(&(cell, digit));
        for demand in demands(side, cell, digit) {
            rivals.entry(demand).or_default().extend(counts.then(|| term.clone()));
        }
    }
    // If the sum is 1 and all products are 0, then each term is 0 or 1. That holds in any field.
    let mut equations = Vec::new();
    for terms in rivals.values() {
        equations.push(format!("{} + 0 = 1", terms.join(" + ")));
        equations.extend((0..terms.len()).flat_map(|i| terms[..i].iter().map(move |y| format!("{}*{y}", terms[i]))));
    }
    let mut basis = Setup::default().characteristic(32003).certify(true).parse(&equations.join(", "))?.basis()?;
    let count = basis.count().ok_or("there are too many solutions to count")?;

    for (cell, digit) in open.into_iter().filter(|_| count > 0) {
        let so_far = basis.to_system();
        let placed = so_far.parse_in_ring(&format!("x{cell}_{digit} = 1"))?;
        let rest = basis.normal_form(&placed.polynomials()[0])?;
        if rest.is_zero() {
            grid[cell] = digit;
        } else if basis.count() != Some(1) {
            let narrower = placed.and(&so_far)?.basis()?;
            if narrower.count() != Some(0) {
                (grid[cell], basis) = (digit, narrower);
            }
        }
    }
    Ok(count)
}

#[test]
fn solutions_are_counted_and_one_is_filled_in() {
    let newspaper = "53..7.... 6..195... .98....6. 8...6...3 4..8.3..1 7...2...6 .6....28. ...419..5 ....8..79";
    let puzzles = [("...4 4.2. .3.1 1...", 1), ("1234 .... .... ....", 12), ("1234 3412 2143 4321", 1), (newspaper, 1)];
    for (text, count) in puzzles {
        let (clues, mut grid) = (read(text).unwrap(), read(text).unwrap());
        assert_eq!(solve(&mut grid).unwrap(), count, "{text}");
        assert!(clues.iter().zip(&grid).all(|(&clue, &digit)| digit != 0 && (clue == 0 || clue == digit)));
        let met = grid.iter().enumerate().flat_map(|(cell, &digit)| demands(grid.len().isqrt(), cell, digit));
        assert_eq!(met.collect::<std::collections::BTreeSet<_>>().len(), 4 * grid.len());
    }
    for text in ["11.. .... .... ....", "12.. ..3. .... ..4."] {
        assert_eq!(solve(&mut read(text).unwrap()).unwrap(), 0, "{text}");
    }
    assert!(read("1235 .... .... ....").unwrap_err().contains("cell 4"));
}
