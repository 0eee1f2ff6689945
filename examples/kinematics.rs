//! Finds the joint angles that bring the hand of a planar arm to a target (Cox, Little and O'Shea, "Ideals, Varieties,
//! and Algorithms", chapter 6).
//!
//!     cargo run --release --example kinematics -- l,m
//!     cargo run --release --example kinematics -- 3,2 2,3 arm.svg
//!     cargo run --release --example kinematics -- 3,2,1 3,3 1,0 arm.png
//!
//! The arguments are the lengths of two or three links, the target, and the direction in which a third link must
//! point. The base is at the origin. Joint i turns by an angle with the cosine cᵢ and the sine sᵢ, so the position of
//! the hand is a polynomial in these. Names stand for any value, and give formulas; numbers give every pose.

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;

use porism::toolbox::{Real, Setup, SolutionSet, System};
use porism::{DrawOptions, Drawing, Limits};

const USAGE: &str = "usage: kinematics L1,L2 [X,Y] [PICTURE], or kinematics L1,L2,L3 X,Y DX,DY [PICTURE]";

type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let outcome = Limits::default().time(Duration::from_secs(60)).run(run);
    outcome.unwrap_or_else(|stop| Err(stop.into())).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Outcome<ExitCode> {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    let picture = arguments.pop_if(|last| [".svg", ".png", ".tex"].iter().any(|extension| last.ends_with(extension)));
    let arm = Arm::read(&arguments)?;
    let is_numeric = arm.names().is_empty();
    if picture.is_some() && !is_numeric {
        return Err("a picture needs numbers for the lengths and the target".into());
    }
    let general = arm.general();
    let direction = if arm.direction.is_some() { " and unit directions (u, v)" } else { "" };
    println!("for almost all targets ({}){direction}, the joints solve", general.target.join(", "));
    general.system()?.basis()?.lines().for_each(|line| println!("  {line} = 0"));
    if !is_numeric {
        return Ok(ExitCode::SUCCESS);
    }
    let poses = arm.poses()?;
    println!("poses that reach ({}): {}", arm.target.join(", "), poses.len());
    for pose in &poses {
        let angles = angles(pose).zip(1..).map(|(angle, joint)| format!("θ{joint} = {:.4}°", angle.to_degrees()));
        println!("  {}", angles.collect::<Vec<_>>().join(",  "));
        pose.iter().zip(1..).for_each(|([c, s], joint)| println!("    c{joint} = {c},  s{joint} = {s}"));
    }
    if let Some(path) = picture {
        let drawing = arm.draw(&poses)?;
        let bytes = match &path[path.len() - 3..] {
            "png" => drawing.png(),
            "tex" => drawing.tikz().into(),
            _ => drawing.svg().into(),
        };
        std::fs::write(&path, bytes).map_err(|error| format!("cannot write {path}: {error}"))?;
    }
    Ok(if poses.is_empty() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// Each value is a number or a name.
#[derive(Clone)]
struct Arm {
    lengths: Vec<String>,
    target: [String; 2],
    /// Of the third link.
    direction: Option<[String; 2]>,
}

/// The cosine and the sine of each joint.
type Pose = Vec<[Real; 2]>;

fn angles(pose: &Pose) -> impl Iterator<Item = f64> {
    pose.iter().map(|[c, s]| s.to_f64().atan2(c.to_f64()))
}

fn number(text: &str) -> Outcome<f64> {
    match System::parse(text).ok().and_then(|system| system.polynomials()[0].terms()).as_deref() {
        Some([]) => Ok(0.0),
        Some([(exponents, value)]) if exponents.is_empty() => Ok(value.to_f64()),
        _ => Err(format!("`{text}` is neither a number nor a name").into()),
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric)
}

impl Arm {
    fn read(arguments: &[String]) -> Outcome<Self> {
        let list = |text: &String| text.split(',').map(|value| value.trim().to_owned()).collect::<Vec<_>>();
        let pair =
            |text| <[String; 2]>::try_from(list(text)).map_err(|_| format!("`{text}` is not a pair such as 2,3"));
        let (lengths, others) = arguments.split_first().map(|(first, others)| (list(first), others)).ok_or(USAGE)?;
        let arm = match (lengths.len(), others) {
            (2, []) => Self { lengths, target: ["a".into(), "b".into()], direction: None },
            (2, [target]) => Self { lengths, target: pair(target)?, direction: None },
            (3, [target, direction]) => Self { lengths, target: pair(target)?, direction: Some(pair(direction)?) },
            _ => return Err(USAGE.into()),
        };
        for (place, value) in arm.values().enumerate() {
            if ["c1", "s1", "c2", "s2", "c3", "s3"].contains(&value) {
                return Err(format!("the name {value} belongs to a joint").into());
            } else if !is_name(value) && number(value)? <= 0.0 && place < arm.lengths.len() {
                return Err(format!("link {} needs a positive length", place + 1).into());
            }
        }
        if arm.direction.as_ref().is_some_and(|pair| pair.iter().all(|value| number(value).is_ok_and(|x| x == 0.0))) {
            return Err("0,0 is not a direction".into());
        }
        Ok(arm)
    }

    /// The same arm with names for its direction and, unless the target has some, for that too.
    fn general(&self) -> Self {
        let has_names = self.target.iter().any(|value| is_name(value));
        let target = if has_names { self.target.clone() } else { ["a", "b"].map(String::from) };
        Self { target, direction: self.direction.as_ref().map(|_| ["u", "v"].map(String::from)), ..self.clone() }
    }

    fn values(&self) -> impl Iterator<Item = &str> {
        self.lengths.iter().chain(&self.target).chain(self.direction.iter().flatten()).map(String::as_str)
    }

    fn names(&self) -> Vec<&str> {
        self.values().filter(|value| is_name(value)).collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// The equations, in an order whose basis gives s1 first and then the others from it.
    fn system(&self) -> Outcome<System> {
        let ([mut cos, mut sin], [mut x, mut y]) = (["1", "0"].map(String::from), ["0", "0"].map(String::from));
        let mut equations = Vec::new();
        for (length, i) in self.lengths.iter().zip(1..) {
            (cos, sin) = (format!("({cos}*c{i} - {sin}*s{i})"), format!("({sin}*c{i} + {cos}*s{i})"));
            if let Some([u, v]) = self.direction.as_ref().filter(|[u, _]| i == 3 && is_name(u)) {
                // A unit direction is the cosine and the sine of the sum of the angles.
                equations.extend([format!("{cos} = {u}"), format!("{sin} = {v}")]);
            } else {
                equations.push(format!("c{i}^2 + s{i}^2 = 1"));
            }
            (x, y) = (format!("{x} + ({length})*{cos}"), format!("{y} + ({length})*{sin}"));
        }
        equations.extend([format!("{x} = {}", self.target[0]), format!("{y} = {}", self.target[1])]);
        equations.extend(self.direction.iter().map(|[dx, dy]| format!("({dy})*{cos} = ({dx})*{sin}")));
        let variables: String = (1..=self.lengths.len()).rev().map(|i| format!("c{i} s{i} ")).collect();
        let setup = Setup::default().variables(&variables).parameters(&self.names().join(" ")).order("lex");
        Ok(setup.certify(true).digits(6).parse(&equations.join(", "))?)
    }

    fn poses(&self) -> Outcome<Vec<Pose>> {
        let real = match self.system()?.solve()?.set {
            SolutionSet::Finite { real, .. } => real,
            SolutionSet::Empty => Vec::new(),
            _ => return Err("the second link can fold back onto the base, so the first may point anywhere".into()),
        };
        let mut poses: Vec<Pose> =
            real.iter().map(|point| point.as_chunks().0.iter().rev().cloned().collect()).collect();
        if let Some([dx, dy]) = &self.direction {
            // The equation also lets the third link point the opposite way.
            let wanted = number(dy)?.atan2(number(dx)?);
            poses.retain(|pose| (angles(pose).sum::<f64>() - wanted).cos() > 0.0);
        }
        Ok(poses)
    }

    /// Where each link ends.
    fn joints(&self, pose: &Pose) -> Outcome<Vec<[f64; 2]>> {
        let (mut joints, [mut x, mut y, mut heading]) = (Vec::new(), [0.0; 3]);
        for (length, angle) in self.lengths.iter().zip(angles(pose)) {
            heading += angle;
            (x, y) = (x + number(length)? * heading.cos(), y + number(length)? * heading.sin());
            joints.push([x, y]);
        }
        Ok(joints)
    }

    /// The poses as a figure with the base O, the elbows E and E′, any wrist W, and the target T.
    fn draw(&self, poses: &[Pose]) -> Outcome<Drawing> {
        let mut text = format!("theorem \"Planar arm\"\nO = (0, 0)\nT = ({})\n", self.target.join(", "));
        // A drawing shows the segments that statements name: those of goals in colour, and the others in grey.
        let link = |word: &str, from: &str, to: &str| format!("{word} {from} on segment({from}, {to})\n");
        let hand = if self.direction.is_some() { "W" } else { "T" };
        for (pose, (elbow, word)) in poses.iter().zip([("E", "prove"), ("E'", "assume")]) {
            let joints = self.joints(pose)?;
            if let ([_, [x, y], _], "E") = (&joints[..], elbow) {
                text += &format!("W = ({x:e}, {y:e})\n{}", link(word, "W", "T"));
            }
            text += &format!("{elbow} = ({:e}, {:e})\n", joints[0][0], joints[0][1]);
            text += &(link(word, "O", elbow) + &link(word, elbow, hand));
        }
        if poses.is_empty() {
            text += &format!("reach = circle(O, {})", self.lengths.join(" + "));
        }
        Ok(porism::draw(&porism::parse(&text)?[0], &DrawOptions::default())?)
    }
}

#[cfg(test)]
fn arm(arguments: &str) -> Outcome<Arm> {
    Arm::read(&arguments.split(' ').map(String::from).collect::<Vec<_>>())
}

#[test]
fn every_pose_reaches_the_target() {
    for (arguments, count) in [
        ("3,2 2,3", 2),
        ("1,1 2,0", 1),
        ("3,2 6,1", 0),
        ("3,2 0,0", 0),
        ("3,2,1 3,3 1,0", 2),
        ("1.5,1,1/2 -1,1 1,-1", 2),
    ] {
        let arm = arm(arguments).unwrap();
        let poses = arm.poses().unwrap();
        assert_eq!(poses.len(), count, "{arguments}");
        for pose in &poses {
            let hand = arm.joints(pose).unwrap().pop().unwrap();
            assert!(hand.iter().zip(&arm.target).all(|(x, wanted)| (x - number(wanted).unwrap()).abs() < 1e-12));
        }
        assert!(arm.draw(&poses).unwrap().svg().contains("Planar arm"));
    }
    assert!(arm("1,1 0,0").unwrap().poses().unwrap_err().to_string().contains("anywhere"));
    assert!(["3,-2 1,1", "3,2 1", "3,2,1 1,1", "3,2,1 1,1 0,0", "3,c1", "3,2*l"].iter().all(|text| arm(text).is_err()));
}

#[test]
fn the_formula_for_the_elbow_is_the_law_of_cosines() {
    let system = arm("l,m").unwrap().system().unwrap();
    let law = system.parse_in_ring("a^2 + b^2 = l^2 + m^2 + 2*l*m*c2").unwrap();
    let basis = system.basis().unwrap().to_system();
    assert_eq!(basis.polynomials()[3].monic(), law.polynomials()[0].monic());
    assert_eq!(arm("l,m,n 1,1 1,0").unwrap().general().system().unwrap().basis().unwrap().count(), Some(2));
}
