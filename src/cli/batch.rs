//! Runs a command on each goal or query of a stream of problems: in parallel, under limits, and printed in order.
//!
//! Whatever befalls one item, a mistake in its text, a limit or a panic, becomes its record, and the rest go on.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use clap::builder::styling::Style;
use porism::{Format, Limits, Problem, Stop};

use super::flags::{Common, Inputs};
use super::input::{Cause, Entries, Entry, Failure};
use super::output::{self, Status, lock};
use super::record::{Answer, Fields};
use super::report::{self, Item, Page};
use super::{files, pool};

/// A command that answers each item of a problem.
pub trait Job: Sync {
    /// The JSON key of an item's text, such as `goal`, and the word for several items.
    const ITEM: [&'static str; 2];
    /// The JSON key of an answer's label, such as `verdict`.
    const LABEL: &'static str;
    /// The message for input that has no item.
    const NOTHING: &'static str;
    /// The same for a JGEX problem.
    const NOTHING_IN_JGEX: &'static str = Self::NOTHING;

    /// The line and the text of each item.
    fn items<'p>(&self, problem: &'p Problem) -> Vec<(usize, &'p str)>;

    /// Answers the item at `index`, with the limits already in force. An `Err` becomes an `error` record.
    fn answer(&self, problem: &Problem, index: usize) -> Result<Answer, String>;

    /// The folder for each [`Answer::certificate`].
    fn certificates(&self) -> Option<&Path> {
        None
    }

    /// The HTML page for each [`Answer::finding`].
    fn page(&self) -> Option<Page<'_>> {
        None
    }
}

/// One item of a problem.
struct Task {
    file: Arc<str>,
    problem: Arc<Problem>,
    namesakes: u32,
    is_jgex: bool,
    /// What a report says of the problem before its first item.
    heading: String,
    index: usize,
    line: usize,
    text: String,
}

impl Task {
    /// `NAME.GOAL.json`, or `NAME~2.GOAL.json` for the second problem of that name. Proving a file again after an
    /// edit replaces its certificates.
    fn file_name(&self) -> String {
        let repeat = if self.namesakes == 0 { String::new() } else { format!("~{}", self.namesakes + 1) };
        format!("{}{repeat}.{}.json", files::safe_name(self.problem.name()), self.index + 1)
    }
}

/// What a worker takes from the stream, which only one may read at a time.
enum Share {
    /// A JGEX problem has a single goal, so its parsing can wait until the stream is free again.
    Unread(Entry),
    /// A `.geo` problem is parsed at once, so that its items can go to different workers.
    Read(Result<Task, Failure>),
}

/// A result, ready to print.
struct Record {
    label: &'static str,
    status: Status,
    stdout: String,
    stderr: Option<String>,
    /// Its part of the report.
    html: String,
}

/// Runs the job on the inputs, prints the records and a closing summary, and returns the worst status.
pub fn run<J: Job>(job: &J, inputs: &Inputs, common: &Common) -> Status {
    if let Some(Err(message)) = job.certificates().map(files::make_folder) {
        return output::fail(message);
    }
    let tally = Arc::new(Mutex::new(Tally::new(J::ITEM)));
    let so_far = tally.clone();
    output::on_interrupt(move || lock(&so_far).summary());

    let printer = Printer { json: common.json, colour: output::colour_wanted() };
    let limits = common.limits();
    let entries = Entries::new(inputs, J::NOTHING).counting_namesakes(job.certificates().is_some());
    let shares = entries.flat_map(|entry| match entry {
        Ok(entry) if entry.source.format() == Format::Jgex => vec![Share::Unread(entry)],
        entry => tasks(job, entry).into_iter().map(Share::Read).collect(),
    });
    let finish = |task: Result<Task, Failure>| match task {
        Ok(task) => {
            let start = Instant::now();
            let mut answer = attempt(job, &task, &limits);
            let time = start.elapsed();
            let filed = answer.as_mut().map_or(Ok(()), |answer| file_certificate(job, &task, answer));
            let html = job.page().map(|page| article(&page, &task, &answer, time)).unwrap_or_default();
            let record = Record { html, ..printer.answered::<J>(&task, answer, time) };
            match filed {
                Ok(()) => record,
                // The verdict stands, but the run has not done what it was asked.
                Err(message) => Record { status: Status::Error, stderr: Some(format!("error: {message}")), ..record },
            }
        }
        Err(failure) => {
            let html = job.page().map(|_| report::failure(&failure)).unwrap_or_default();
            Record { html, ..printer.failed::<J>(&failure) }
        }
    };
    let work = |share| match share {
        Share::Unread(entry) => tasks(job, Ok(entry)).into_iter().map(finish).collect(),
        Share::Read(task) => vec![finish(task)],
    };
    let mut body = String::new();
    pool::map_in_order(common.jobs(), shares, work, |records: Vec<Record>| {
        for record in records {
            output::print_then(&record.stdout, || lock(&tally).count(&record));
            record.stderr.into_iter().for_each(output::note);
            body += &record.html;
        }
    });

    let tally = lock(&tally);
    if tally.counts.is_empty() && inputs.selection.shard.is_none() {
        return output::fail(J::NOTHING);
    }
    output::note(tally.summary());
    let (worst, counts) = (tally.worst, tally.labels());
    // Ctrl-C takes the tally while it holds the lock that a write needs.
    drop(tally);
    let written =
        job.page().map_or(Ok(()), |page| files::write_whole(page.path, report::page(&counts, &body).as_bytes()));
    written.map_or_else(output::fail, |()| worst)
}

fn article(page: &Page, task: &Task, answer: &Result<Answer, String>, time: Duration) -> String {
    let item = Item { problem: &task.problem, index: task.index, statement: &task.text, is_jgex: task.is_jgex, time };
    task.heading.clone() + &page.article(&item, answer)
}

fn tasks<J: Job>(job: &J, entry: Result<Entry, Failure>) -> Vec<Result<Task, Failure>> {
    let read = entry.and_then(|entry| {
        let problem = guarded(|| entry.parse()).map_err(|message| entry.refusal(message))??;
        // A problem that only asks another command is passed over. One that asks nothing has likely lost a line.
        if job.items(&problem).is_empty() && problem.goals().len() + problem.queries().len() == 0 {
            return Err(entry.refusal(if entry.source.format() == Format::Jgex {
                J::NOTHING_IN_JGEX
            } else {
                J::NOTHING
            }));
        }
        Ok((entry, Arc::new(problem)))
    });
    let (Entry { file, source, namesakes }, problem) = match read {
        Ok(read) => read,
        Err(failure) => return vec![Err(failure)],
    };
    let task = |(index, (line, text)): (usize, (usize, &str))| {
        let heading = job.page().filter(|_| index == 0).map(|_| report::heading(&source)).unwrap_or_default();
        let (file, problem, is_jgex) = (file.clone(), problem.clone(), source.format() == Format::Jgex);
        Ok(Task { file, problem, namesakes, is_jgex, heading, index, line, text: text.to_owned() })
    };
    job.items(&problem).into_iter().enumerate().map(task).collect()
}

/// Turns a panic into a message.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
        format!("internal error, which is a bug in Porism: {}", cause.unwrap_or("no cause given"))
    })
}

fn attempt(job: &impl Job, task: &Task, limits: &Limits) -> Result<Answer, String> {
    guarded(|| limits.run(|| job.answer(&task.problem, task.index)))?.unwrap_or_else(|stop| {
        let mut answer = Answer::new("unknown", Status::Unknown);
        let reason = with_advice(stop.to_string());
        answer.fields.add("reason", &reason);
        answer.row("because", reason);
        Ok(answer)
    })
}

/// If the reason for an `unknown` is a limit that a flag sets, names the flag.
pub fn with_advice(reason: String) -> String {
    let flags = [(Stop::Time, "--timeout"), (Stop::Memory, "--memory")];
    let flag = flags.into_iter().find(|(stop, _)| reason == stop.to_string());
    flag.map_or_else(|| reason.clone(), |(_, flag)| format!("{reason}; try a larger {flag}"))
}

fn file_certificate(job: &impl Job, task: &Task, answer: &mut Answer) -> Result<(), String> {
    let (Some(folder), Some(text)) = (job.certificates(), answer.certificate.take()) else { return Ok(()) };
    let path = folder.join(task.file_name());
    files::write_whole(&path, (text + "\n").as_bytes())?;
    answer.fields.add("certificate", path.to_string_lossy());
    Ok(())
}

struct Printer {
    json: bool,
    colour: bool,
}

impl Printer {
    fn answered<J: Job>(&self, task: &Task, answer: Result<Answer, String>, time: Duration) -> Record {
        let stderr = answer.as_ref().err().map(|message| format!("{}:{}:1: error: {message}", task.file, task.line));
        let answer = answer.unwrap_or_else(|message| {
            let mut answer = Answer::new("error", Status::Error);
            answer.fields.add("message", message);
            answer
        });
        let (label, status) = (answer.label, answer.status);
        let stdout = if self.json {
            let mut fields = Fields::default();
            fields.add("file", &*task.file);
            fields.add("problem", task.problem.name());
            fields.add("line", task.line);
            fields.add(J::ITEM[0], &task.text);
            fields.add(J::LABEL, label);
            fields.append(answer.fields);
            fields.add_raw("seconds", &format!("{:.6}", time.as_secs_f64()));
            fields.to_json() + "\n"
        } else {
            let title = (task.index == 0).then(|| self.title(task.problem.name()));
            title.unwrap_or_default() + &answer.to_text(&task.text, self.colour)
        };
        Record { label, status, stdout, stderr, html: String::new() }
    }

    fn failed<J: Job>(&self, failure: &Failure) -> Record {
        let (line, message, diagnostic) = match &failure.cause {
            Cause::Text(diagnostic) => (Some(diagnostic.line()), diagnostic.message(), Some(diagnostic)),
            Cause::Problem(line, message) => (Some(*line), message.as_str(), None),
            Cause::Other(message) => (None, message.as_str(), None),
        };
        let mut fields = Fields::default();
        fields.add("file", failure.file.as_deref());
        fields.add("problem", &failure.problem);
        fields.add("line", line);
        diagnostic.into_iter().for_each(|diagnostic| fields.add("column", diagnostic.column()));
        fields.add(J::LABEL, "error");
        fields.add("message", message);
        diagnostic.and_then(|diagnostic| diagnostic.hint()).into_iter().for_each(|hint| fields.add("hint", hint));
        let stdout = match (&failure.problem, line) {
            _ if self.json => fields.to_json() + "\n",
            (Some(name), Some(line)) => {
                self.title(name) + &Answer::new("error", Status::Error).to_text(&format!("at line {line}"), self.colour)
            }
            _ => String::new(),
        };
        Record { label: "error", status: Status::Error, stdout, stderr: Some(failure.to_string()), html: String::new() }
    }

    fn title(&self, name: &str) -> String {
        output::paint(name, Style::new().bold(), self.colour) + "\n"
    }
}

/// How many records there were of each label.
struct Tally {
    item: [&'static str; 2],
    start: Instant,
    counts: BTreeMap<(Status, &'static str), usize>,
    worst: Status,
}

impl Tally {
    fn new(item: [&'static str; 2]) -> Self {
        Self { item, start: Instant::now(), counts: BTreeMap::new(), worst: Status::Success }
    }

    fn count(&mut self, record: &Record) {
        *self.counts.entry((record.status, record.label)).or_default() += 1;
        self.worst = self.worst.max(record.status);
    }

    fn labels(&self) -> String {
        self.counts.iter().map(|((_, label), count)| format!("{count} {label}")).collect::<Vec<_>>().join(", ")
    }

    fn summary(&self) -> String {
        let total: usize = self.counts.values().sum();

        let seconds = self.start.elapsed().as_secs_f64();
        let colon = if total == 0 { "" } else { ": " };
        format!("{total} {} in {seconds:.3} s{colon}{}", self.item[usize::from(total != 1)], self.labels())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Panics;

    impl Job for Panics {
        const ITEM: [&'static str; 2] = ["goal", "goals"];
        const LABEL: &'static str = "verdict";
        const NOTHING: &'static str = "";

        fn items<'p>(&self, problem: &'p Problem) -> Vec<(usize, &'p str)> {
            problem.goals().collect()
        }

        fn answer(&self, _: &Problem, index: usize) -> Result<Answer, String> {
            panic!("no answer for {index}")
        }
    }

    #[test]
    fn a_panic_becomes_an_error_record() {
        let source = porism::Reader::new(&b"point A\nprove A = A"[..]).next().unwrap();
        let Some(Ok(task)) = tasks(&Panics, Ok(Entry { file: "a.geo".into(), source, namesakes: 0 })).pop() else {
            panic!()
        };
        let answer = attempt(&Panics, &task, &Limits::default());
        let record = Printer { json: true, colour: false }.answered::<Panics>(&task, answer, Duration::ZERO);
        let json: serde_json::Value = serde_json::from_str(&record.stdout).unwrap();
        assert_eq!(
            (record.status, json["verdict"].as_str(), json["line"].as_u64()),
            (Status::Error, Some("error"), Some(2))
        );
        assert!(json["message"].as_str().unwrap().contains("no answer for 0"));
    }
}
