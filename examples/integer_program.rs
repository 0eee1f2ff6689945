//! Solves an integer program with a toric ideal (Conti and Traverso, "Buchberger algorithm and integer programming").
//!
//!     cargo run --release --example integer_program -- min 'a + 2b + 3c + 12d' '3a + 2b + c + d = 10' '4a + b + c = 5'
//!     cargo run --release --example integer_program -- max '11a + 15b' '4a + 5b <= 37' '2a + 3b <= 20'
//!
//! The unknowns are whole numbers from 0. Row i of the constraints gets a variable zᵢ, and column j stands for the
//! monomial wⱼ with that column as its exponents. The right-hand side is a monomial too. Its normal form, in an order
//! that first avoids the z and then prefers low cost, has the optimum as its exponents.

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use porism::Limits;
use porism::toolbox::{Order, Polynomial, Setup};

const USAGE: &str = "usage: integer_program min|max OBJECTIVE CONSTRAINT…, with =, <= or >= in each constraint";

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let outcome = Limits::default().time(Duration::from_secs(60)).run(run);
    outcome.unwrap_or_else(|stop| Err(stop.into())).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Outcome<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let program = Program::read(&arguments)?;
    let Some(point) = program.optimum()? else {
        println!("no whole numbers from 0 meet the constraints");
        return Ok(ExitCode::FAILURE);
    };
    program.names.iter().zip(&point).for_each(|(name, value)| println!("{name} = {value}"));
    println!("objective = {}", program.objective.at(&point));
    Ok(ExitCode::SUCCESS)
}

struct Linear {
    slopes: Vec<i64>,
    constant: i64,
}

impl Linear {
    fn new(polynomial: &Polynomial, columns: usize) -> Outcome<Self> {
        let (mut slopes, mut constant) = (vec![0; columns], 0);
        for (exponents, coefficient) in polynomial.terms().unwrap_or_default() {
            let number = coefficient.to_i64().filter(|number| number.unsigned_abs() <= 1_000_000);
            let number = number.ok_or(format!("{coefficient} is not a whole number within the limit of a million"))?;
            match (exponents.iter().sum(), exponents.iter().position(|&exponent| exponent > 0)) {
                (1u32, Some(column)) => slopes[column] = number,
                (_, None) => constant = number,
                _ => return Err(format!("{polynomial} is not linear").into()),
            }
        }
        Ok(Self { slopes, constant })
    }

    fn at(&self, point: &[u32]) -> i64 {
        self.slopes.iter().zip(point).map(|(slope, &x)| slope * i64::from(x)).sum::<i64>() + self.constant
    }
}

/// Each row is zero at a feasible point. The columns are the named unknowns, then a slack for each inequality.
struct Program {
    names: Vec<String>,
    objective: Linear,
    /// 1 to minimise and −1 to maximise.
    sense: i64,
    rows: Vec<Linear>,
}

impl Program {
    fn read(arguments: &[String]) -> Outcome<Self> {
        let [sense, objective, constraints @ ..] = arguments else { return Err(USAGE.into()) };
        let sense = [("min", 1), ("max", -1)].iter().find(|(word, _)| sense.starts_with(word)).ok_or(USAGE)?.1;
        let (mut texts, mut slacks) = (vec![("<objective>".to_owned(), objective.clone())], Vec::new());
        for (row, text) in constraints.iter().enumerate() {
            let signs = [("<=", 1), ("≤", 1), (">=", -1), ("≥", -1)];
            let inequality = signs.into_iter().find(|(sign, _)| text.contains(sign));
            slacks.extend(inequality.map(|(_, slack)| (row, slack)));
            let equation = inequality.map_or(text.clone(), |(sign, _)| text.replacen(sign, "=", 1));
            if equation.matches('=').count() != 1 {
                return Err(format!("constraint {} needs exactly one of =, <= and >=", row + 1).into());
            }
            texts.push((format!("<constraint {}>", row + 1), equation));
        }
        let texts: Vec<(&str, &str)> = texts.iter().map(|(name, text)| (&**name, &**text)).collect();
        let systems = Setup::default().parse_together(&texts)?;
        let names: Vec<String> = systems[0].variables().into_iter().map(String::from).collect();
        let forms = systems.iter().map(|system| match system.polynomials() {
            [form] => Linear::new(form, names.len() + slacks.len()),
            _ => Err(USAGE.into()),
        });
        let mut rows: Vec<Linear> = forms.collect::<Outcome<_>>()?;
        let objective = rows.remove(0);
        if let Some(row) = rows.iter().position(|row| row.slopes.iter().chain([&row.constant]).any(|n| n.abs() > 5000))
        {
            return Err(format!("constraint {} has a number over the limit of 5000", row + 1).into());
        }
        slacks.iter().zip(names.len()..).for_each(|(&(row, slack), column)| rows[row].slopes[column] = slack);
        Ok(Self { names, objective, sense, rows })
    }

    /// Costs that rank the feasible points alike and are not negative, as a monomial order needs. Adding a row to the
    /// objective changes no value, and the perceptron rule finds such a sum of rows if the feasible region is bounded.
    fn costs(&self) -> Outcome<Vec<i32>> {
        let mut costs: Vec<i64> = self.objective.slopes.iter().map(|slope| self.sense * slope).collect();
        for _ in 0..100_000 {
            let Some(column) = (0..costs.len()).filter(|&j| costs[j] < 0).min_by_key(|&j| costs[j]) else {
                return Ok(costs.into_iter().map(i32::try_from).collect::<Result<_, _>>()?);
            };
            for Linear { slopes, .. } in &self.rows {
                costs.iter_mut().zip(slopes).for_each(|(cost, slope)| *cost += slopes[column] * slope);
            }
        }
        Err("the objective seems to be unbounded; if it is not, bound the sum of the unknowns by a constraint".into())
    }

    fn optimum(&self) -> Outcome<Option<Vec<u32>>> {
        let (m, n) = (self.rows.len(), self.objective.slopes.len());
        // With t·z₀·z₁… = 1, a power of t makes up for negative exponents.
        let monomial = |exponents: Vec<i64>| {
            let shift = -exponents.iter().copied().fold(0, i64::min);
            exponents.iter().zip(0..).fold(format!("t^{shift}"), |text, (e, i)| format!("{text}*z{i}^{}", e + shift))
        };
        let column = |j: usize| format!("w{j} = {}", monomial(self.rows.iter().map(|row| row.slopes[j]).collect()));
        let inverse = format!("t*{} = 1", monomial(vec![1; m]));
        let equations: Vec<String> = (0..n).map(column).chain([inverse]).collect();
        let names = (0..m).map(|i| format!("z{i}")).chain((0..n).map(|j| format!("w{j}")));

        let unit = |place: usize| (0..=m + n).map(|other| i32::from(other == place)).collect();
        let weights = [[vec![1; m + 1], vec![0; n]].concat(), [vec![0; m + 1], self.costs()?].concat()];
        let order = Order::matrix(&weights.into_iter().chain((0..=m + n).map(unit)).collect::<Vec<_>>())?;
        // Differences of two monomials behave alike over every field, so a small one will do.
        let setup = Setup::default().variables(&format!("t, {}", names.collect::<Vec<_>>().join(", ")));
        let toric = setup.characteristic(32003).certify(true).parse(&equations.join(", "))?.with_order(order);
        let target = toric.parse_in_ring(&monomial(self.rows.iter().map(|row| -row.constant).collect()))?;
        let form = toric.basis()?.normal_form(&target.polynomials()[0])?;
        let (exponents, _) =
            form.terms().and_then(|mut terms| terms.pop()).ok_or("a monomial reduces to a monomial")?;
        let (unwanted, point) = exponents.split_at(m + 1);
        Ok(unwanted.iter().all(|&exponent| exponent == 0).then(|| point[..self.names.len()].to_vec()))
    }
}

#[test]
fn optima_are_found() {
    let solve = |text: &str| Program::read(&text.split(';').map(String::from).collect::<Vec<_>>())?.optimum();
    let optimum = |text| solve(text).unwrap();
    assert_eq!(optimum("min; a+2b+3c+12d; 3a+2b+c+d = 10; 4a+b+c = 5"), Some(vec![0, 5, 0, 0]));
    assert_eq!(optimum("min; 1000a+b+c+100d; 3a−2b+c−d = −1; 4a+b−c = 5"), Some(vec![1, 3, 2, 0]));
    assert_eq!(optimum("max; 11a + 15b; 4a + 5b <= 37; 2a + 3b <= 20"), Some(vec![4, 4]));
    assert_eq!(optimum("max; y - x; y - 2x <= 1; 3x + 2y ≤ 12; x + y >= 3"), Some(vec![1, 3]));
    assert_eq!(optimum("min; x; 2x + 4y = 7"), None);
    assert!(solve("max; x; x - y <= 1").unwrap_err().to_string().contains("unbounded"));
    assert!(solve("max; x; x <= 5001").unwrap_err().to_string().contains("limit of 5000"));
    assert!(solve("min; x*y; x >= 1").unwrap_err().to_string().contains("not linear"));
}

#[test]
fn random_programs_agree_with_a_search_of_all_points() {
    let (mut rng, mut feasible) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..60 {
        let [cost, first, second] = [(); 3].map(|()| [(); 3].map(|()| rng.i64(-3..4)));
        let form = |[a, b, c]: [i64; 3]| format!("{a}x + {b}y + {c}z");
        let value = |form: [i64; 3], point: [i64; 3]| form.iter().zip(point).map(|(a, x)| a * x).sum::<i64>();
        let (level, least) = (rng.i64(-4..5), rng.i64(-4..5));
        let text =
            format!("min; {}; {} = {level}; {} >= {least}; x + y + z <= 6", form(cost), form(first), form(second));
        let program = Program::read(&text.split(';').map(String::from).collect::<Vec<_>>()).unwrap();
        let points = (0..343).map(|n| [n % 7, n / 7 % 7, n / 49]).filter(|&point| value([1; 3], point) <= 6);
        let allowed = points.filter(|&point| value(first, point) == level && value(second, point) >= least);
        let best = allowed.map(|point| value(cost, point)).min();
        assert_eq!(program.optimum().unwrap().map(|point| program.objective.at(&point)), best, "{text}");
        feasible += usize::from(best.is_some());
    }
    assert!(feasible >= 20);
}
