//! The flags that commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use porism::Limits;

/// Which problems to read.
#[derive(clap::Args, Clone, Debug)]
pub struct Inputs {
    /// Files in .geo or JGEX, folders of them, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(clap::Args, Clone, Debug, Default)]
pub struct Selection {
    /// Only the problem of this name; may be repeated
    #[arg(long = "problem", value_name = "NAME")]
    pub problems: Vec<String>,
    /// Only every Nth problem, from the Ith on (1 ≤ I ≤ N), to share a batch between machines
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub shard: Option<Shard>,
}

/// How to run and report each goal or query.
#[derive(clap::Args, Clone, Debug)]
pub struct Common {
    /// Print one JSON record a line
    #[arg(long)]
    pub json: bool,
    /// Show the working
    #[arg(long)]
    pub explain: bool,
    /// Time for each goal or query, after which it is unknown; 0 for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    pub timeout: Duration,
    /// Memory for each goal or query, after which it is unknown, such as 500M or 8G; 0 for no limit
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = size)]
    pub memory: usize,
    /// Threads; the output is the same for any number [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024))]
    jobs: Option<u16>,
    /// Seed of the random search for figures
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
}

impl Common {
    pub fn jobs(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.jobs.filter(|&jobs| jobs > 0).map_or_else(cores, usize::from)
    }

    pub fn limits(&self) -> Limits {
        let limits = if self.timeout.is_zero() { Limits::default() } else { Limits::default().time(self.timeout) };
        if self.memory == 0 { limits } else { limits.memory(self.memory) }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// Whether this shard takes the problem at `position`, from 0.
    pub fn takes(self, position: usize) -> bool {
        position % self.count == self.index - 1
    }
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let numbers = text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    let shard = numbers.map(|(index, count)| Shard { index, count });
    shard.filter(|shard| (1..=shard.count).contains(&shard.index)).ok_or("expected I/N with 1 ≤ I ≤ N, such as 2/8")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 20 or 0.5")
}

/// A bare number counts mebibytes.
fn size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size, such as 500M or 8G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "K" | "KB" | "KIB" => 10,
        "" | "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        "T" | "TB" | "TIB" => 40,
        _ => return Err(EXPECTED),
    };
    let number = number.trim().parse::<f64>().ok().filter(|&number| number >= 0.0).ok_or(EXPECTED)?;
    Ok((number * 2f64.powi(shift)).ceil() as usize)
}
