//! The report in headless Chromium, driven with a real pointer through the DevTools protocol on a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{HOSTILE, HOSTILE_SOURCE, angle, distance, run};

struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<String>,
    calls: u64,
    events: Vec<Value>,
    _folder: TempDir,
}

impl Browser {
    /// Opens the report that a command writes for this source.
    fn open(command: &str, source: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let made = run(folder.path(), &format!("{command} - --report page.html"), source);
        assert!(made.code <= 1, "{}", made.stderr);
        // The protocol is spoken on descriptors 3 and 4. No name resolves, so the browser stays off the network.
        let launch = "exec chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
                      --host-resolver-rules='MAP * ~NOTFOUND' --user-data-dir=profile --window-size=1400,1000 \
                      --remote-debugging-pipe 3<&0 4>&1 </dev/null >/dev/null 2>&1";
        let mut shell = Command::new("sh");
        shell.args(["-c", launch]).current_dir(folder.path()).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = shell.spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let url = format!("file://{}", folder.path().join("page.html").display());
        let mut browser = Self { process, replies, session: None, calls: 0, events: Vec::new(), _folder: folder };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached = browser.call("Target.attachToTarget", json!({"targetId": target["targetId"], "flatten": true}));
        browser.session = attached["sessionId"].as_str().map(str::to_owned);
        for domain in ["Page", "Runtime", "Network", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.events.clear();
        browser.call("Page.navigate", json!({"url": url}));
        while browser.eval("location.protocol + document.readyState") != "file:complete" {}
        browser
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": params});
        self.session.iter().for_each(|session| request["sessionId"] = json!(session));
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            let mut message: Value = serde_json::from_slice(bytes.split_last().expect("Chromium runs").1).unwrap();
            if message["id"] == self.calls {
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    fn eval(&mut self, script: &str) -> Value {
        self.call("Runtime.evaluate", json!({"expression": script, "returnByValue": true}))["result"]["value"].take()
    }

    fn points<const N: usize>(&mut self, figure: usize, names: [&str; N]) -> [[f64; 2]; N] {
        let points = self.eval(&format!("document.querySelectorAll('figure')[{figure}].points()"));
        names.map(|name| serde_json::from_value(points[name].clone()).unwrap())
    }

    /// The numbers of the visible elements of a figure that a selector picks: its SVG as the reader has it.
    fn visible(&mut self, figure: usize, selector: &str, attribute: &str) -> Vec<String> {
        let script = format!(
            "[...document.querySelectorAll('figure')[{figure}].querySelectorAll('{selector}')]\
             .filter((e) => !e.closest('[style*=\"display: none\"]')).map((e) => e.getAttribute('{attribute}'))"
        );
        serde_json::from_value(self.eval(&script)).unwrap()
    }

    fn drag(&mut self, figure: usize, name: &str, by: [f64; 2]) {
        let grip = format!("document.querySelectorAll('figure')[{figure}].querySelector('[data-point=\"{name}\"]')");
        let script = format!(
            "{{ {grip}.scrollIntoView({{block: 'center'}}); const box = {grip}.getBoundingClientRect(); \
             [box.x + box.width / 2, box.y + box.height / 2] }}"
        );
        let [x, y]: [f64; 2] = serde_json::from_value(self.eval(&script)).unwrap();
        let moves = [0.25, 0.5, 0.75, 1.0].map(|part| ("mouseMoved", part));
        for (kind, part) in [("mousePressed", 0.0)].into_iter().chain(moves).chain([("mouseReleased", 1.0)]) {
            let (x, y) = (x + part * by[0], y + part * by[1]);
            self.call(
                "Input.dispatchMouseEvent",
                json!({"type": kind, "x": x, "y": y, "button": "left", "buttons": 1}),
            );
        }
    }

    /// The page has asked for nothing but itself, and has had no error.
    fn assert_quiet(&self) {
        let count = |method: &str| self.events.iter().filter(|event| event["method"] == method).count();
        let counts = ["Network.requestWillBeSent", "Runtime.exceptionThrown", "Log.entryAdded"].map(count);
        assert_eq!(counts, [1, 0, 0], "{:#?}", self.events);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // The browser ends when its pipe is closed, which `wait` does first.
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_figure_follows_a_drag() {
    let source = "theorem \"Simson\"\ntriangle A, B, C\nP on circle(A, B, C)\nO = circumcenter(A, B, C)\n\
                  D = foot(P, BC)\nE = foot(P, CA)\nF = foot(P, AB)\nprove collinear(D, E, F)\n\
                  theorem \"Stated\"\ntriangle A, B, C\nassume AB = AC\nprove angle(A, B, C) = angle(A, C, B)\n";
    let mut browser = Browser::open("prove", &format!("{source}{HOSTILE_SOURCE}"));
    let names = ["A", "B", "P", "O", "D", "E", "F"];
    let before = browser.points(0, names);
    browser.drag(0, "A", [30.0, 40.0]);
    let moved = browser.points(0, names);
    assert!(distance(moved[0], before[0]) > 40.0 && moved[0][1] < before[0][1] && moved[1] == before[1]);
    browser.drag(0, "P", [25.0, -60.0]);
    let [a, _, p, o, d, e, f] = browser.points(0, names);
    assert!(distance(p, moved[2]) > 3.0 && (distance(o, p) - distance(o, a)).abs() < 1e-6);
    assert!(angle(d, e, f).to_radians().sin() < 1e-5);

    // What is on the screen is the new figure, and not only the numbers behind it.
    let radii = browser.visible(0, "circle[fill=none]", "r");
    assert!(radii.len() == 1 && (radii[0].parse::<f64>().unwrap() - distance(o, a)).abs() < 1e-6, "{radii:?}");
    browser.eval("document.querySelector('button').click()");
    assert_eq!(browser.points(0, names), before);

    let [_, before] = browser.points(1, ["A", "B"]);
    browser.drag(1, "B", [50.0, -30.0]);
    let [a, b, c] = browser.points(1, ["A", "B", "C"]);
    assert!(distance(b, before) > 40.0 && (distance(a, b) - distance(a, c)).abs() < 1e-5);

    assert_eq!(browser.eval("document.querySelectorAll('h2')[2].textContent"), HOSTILE);
    assert_eq!(browser.eval("document.querySelectorAll('details:not([open]) pre').length > 2"), true);
    browser.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn a_locus_and_an_envelope_follow_their_points() {
    let source = "theorem \"Apollonius\"\npoint A, B, P\ndiscover locus of P where PA = 2 * PB\n\
                  theorem \"Folds\"\npoint A, B, F\nP on AB\nl = perpendicular_bisector(F, P)\n\
                  discover envelope of l\n";
    let mut browser = Browser::open("discover", source);
    browser.drag(0, "B", [-20.0, 10.0]);
    let curve = browser.visible(0, "path", "d");
    browser.drag(0, "A", [30.0, 0.0]);
    let [a, b, p] = browser.points(0, ["A", "B", "P"]);
    assert!((distance(p, a) - 2.0 * distance(p, b)).abs() < 1e-5);
    assert!(curve[0].len() > 1000 && browser.visible(0, "path", "d") != curve);
    browser.drag(1, "F", [20.0, 10.0]);
    assert!(browser.visible(1, "polyline", "points").len() > 20 && browser.visible(1, "path", "d")[0].len() > 1000);
    browser.assert_quiet();
}
