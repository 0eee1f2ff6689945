//! `porism draw` and `--report` as a script meets them.

use std::fs;

use super::{HOSTILE, HOSTILE_SOURCE, run};

const SEVERAL: &str = "theorem \"../up\"\npoint A\ntheorem \"/tmp/root\"\npoint A\ntheorem \"same\"\npoint A\n\
                       theorem \"none\"\npoint A\nassume A != A\ntheorem \"same\"\npoint B\n";

fn names(folder: &std::path::Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_title_stays_text_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let written = |arguments: &str, name: &str| {
        assert_eq!(run(folder.path(), &format!("{arguments} {name}"), HOSTILE_SOURCE).code, 0);
        fs::read(folder.path().join(name)).unwrap()
    };
    let text = |arguments, name| String::from_utf8(written(arguments, name)).unwrap();
    let escaped = r"&lt;script&gt;&amp;&quot;\end{x}";
    let svg = text("draw - -o", "a.svg");
    assert!(svg.contains(&format!("<title>{escaped}</title>")) && !svg.contains("<script"));
    for page in [text("draw - -o", "a.html"), text("prove - --report", "b.html")] {
        assert!(page.contains(escaped) && !page.contains(HOSTILE));
        assert_eq!((page.matches("<script").count(), page.matches("</script>").count()), (2, 2));
    }
    let tikz = text("draw - -o", "a.tex");
    assert!(tikz.starts_with("% <script>\\&\"\\textbackslash{}end\\{x\\}\n") && tikz.matches("\\end{").count() == 1);
    assert!(tikz.contains("{$B'$}") && tikz.contains("{$C_{1}$}"));

    let mut png = png::Decoder::new(std::io::Cursor::new(written("draw - -o", "a.png"))).read_info().unwrap();
    assert_eq!(png.info().utf8_text[0].get_text().unwrap(), HOSTILE);
    let mut pixels = vec![0; png.output_buffer_size().unwrap()];
    png.next_frame(&mut pixels).unwrap();
    // Four dots cover under 500 pixels, so the rest of the black is letters.
    assert!(pixels.chunks(3).filter(|pixel| pixel.iter().all(|&value| value < 45)).count() > 700);
}

#[test]
fn a_folder_gets_every_problem_that_can_be_drawn_and_nothing_leaves_it() {
    let folder = tempfile::tempdir().unwrap();
    let run = run(folder.path(), "draw - -o out --json", SEVERAL);
    let (inside, records) = (names(&folder.path().join("out")), run.stdout.lines().collect::<Vec<_>>());
    assert_eq!((run.code, names(folder.path()), inside.len()), (1, vec!["out".to_owned()], 4));
    assert_eq!(inside[..2], ["same.svg", "same~2.svg"]);
    assert!(records.len() == 5 && records[3].contains("\"error\"") && run.stderr.contains("A != A"));
}

#[test]
fn a_refusal_leaves_the_old_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.svg"), "old").unwrap();
    for (arguments, input, code, message) in [
        ("draw - -o a.svg", SEVERAL, 2, "--problem"),
        ("draw - -o a.svg --problem none", SEVERAL, 1, "A != A"),
        ("draw - -o a.svg", "point A\nB = midpoint(A, Z)", 2, "<stdin>:2:17"),
        ("draw - -o a.svg --goal 2", HOSTILE_SOURCE, 2, "no such goal"),
        ("draw - -o a.svg --counterexample", HOSTILE_SOURCE, 1, "the goal fails"),
        ("draw - -o a.svg --format png", HOSTILE_SOURCE, 2, "does not agree"),
        ("draw - -o a.pdf", HOSTILE_SOURCE, 2, "no format .pdf"),
        ("draw - -o a.svg/b.svg", HOSTILE_SOURCE, 2, "cannot write"),
    ] {
        let run = run(folder.path(), arguments, input);
        assert!(run.code == code && run.stderr.contains(message), "{arguments}: {} {}", run.code, run.stderr);
    }
    assert_eq!((names(folder.path()).len(), fs::read(folder.path().join("a.svg")).unwrap()), (1, b"old".to_vec()));
}

#[test]
fn a_seed_fixes_the_picture() {
    let picture = |seed| run(".".as_ref(), &format!("draw - -o - --seed {seed}"), HOSTILE_SOURCE).stdout;
    assert!(picture(1).starts_with("<svg") && picture(1) == picture(1) && picture(1) != picture(2));
}

#[test]
fn a_report_changes_no_verdict_and_has_them_all() {
    let source = "theorem \"some\"\ntriangle A, B, C\nF = foot(A, BC)\nprove BF + FC = BC\nprove AB = AC\n\
                  theorem \"none\"\npoint A\nassume A != A\nprove A = A\ntheorem \"broken\"\nprove Z = Z\n";
    let folder = tempfile::tempdir().unwrap();
    let [plain, reported, unwritable] = ["", " --report a.html", " --report a.html/b.html"]
        .map(|flag| run(folder.path(), &format!("prove -{flag}"), source));
    assert_eq!((&reported.stdout, reported.code), (&plain.stdout, plain.code));
    assert!(unwritable.stdout == plain.stdout && unwritable.stderr.contains("cannot write"));
    let page = fs::read_to_string(folder.path().join("a.html")).unwrap();
    for part in [">partly<", ">refuted<", ">inconsistent<", ">error<", "holds when", "<details>", "A counterexample"] {
        assert!(page.contains(part), "{part}");
    }
    assert_eq!(page.matches("<figure class=\"porism\">\n").count(), 3);
}
