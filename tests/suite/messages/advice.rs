//! The advice in a refusal or a warning works when it is followed.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::formats::text::points;
use crate::image::Image;
use crate::messages::warnings::assert_warns;
use crate::run::{Folder, assert_fails, bytes, complaint, run, seeded, text};

/// A refused request of every kind.
const REFUSED: &[&str] = &[
    "-n 63 -f png",
    "-n 63",
    "-n 1001 --rules X=F+X -f info",
    "--curve koch -n 40 -f info",
    "--curve hilbert -n 0",
    "--rules 1=11;0=1[0]0F --axiom 0 --draw Q",
    "--rules F=F@9F+F -n 30 -f info",
    "-n 3 --segments 5..80",
    "--curve levy --style fill",
    "--angle 80 --style outline",
    "--curve koch --pave cover",
    "-n 4 --pave whole --zoom 9",
    "-n 4 --pave cover --step 1e-20 -f png",
    "--curve snowflake --style fill --gradient turbo",
    "--curve snowflake -n 2 --style outline --kerf 1 --bands 2",
    "-n 2 --step 1e9 -s 100 --zoom 1e12",
    "-s 100x100 --crop 50x50+60+0 -f png",
    "-n 62 --step 6 -f png",
    "-s 0.01mm",
    "--margin 600",
    "--stroke-width 2000",
    "--sheet 9x5 -s 100",
    "--sheet 2x1 -n 1..7 -f png",
    "-n 33 -f turns",
    "-n 31 -f ascii",
    "-n 62 -f ascii --no-limit",
    "--curve twindragon --angle 80 -f turtle",
    "--curve plant -f turtle",
    "--curve levy -f turns",
    "--heading 10 -f ascii",
    "-s 20000000x30 --margin 0 -f png",
    "-s 70000x70000 -f png",
    "-n 62 --angle 125 --glitch 2 -f png",
    "-n 6 -s 200 --step 5 --stroke-width 1e10 --renderer resvg -f png",
    "-s 1000000000 --crop 20x20+500000000+400000000 --renderer resvg -f png",
    "-s 70000x10 --margin 0 -f gif",
    "--animate grow --fps 60 -f gif",
    "-n 27",
    "-n 50 --simplify 0.01",
    "-n 40 --renderer resvg -f png",
    "--curve terdragon -n 12 --plotter -s a4",
    "--curve r5 -n 12",
    "-n 30 --style ribbon",
    "-n 40 --angle 135",
    "-n 4 --style outline --kerf 300",
    "-n 4 --style outline --kerf -300",
    "--color red,green,blue --plotter",
    "--color red --gradient turbo",
    "--gradient turbo -f dxf",
    "--corner-size 0.1",
    "--kerf 1",
    "--style fill --glitch 2",
    "--style ribbon -f png",
    "--style fill --once",
    "--plotter --background red",
    "--plotter -f pdf",
    "--color red -f turns",
    "--crop 1x1+0+0",
    "--simplify 1 -f png",
    "--angle 200",
    "--zero left",
    "--draw F",
    "--move F",
    "--curve koch --folds RL",
    "--turns turns.txt --folds RL",
    "--turns turns.txt -n 62",
    "--mark grid --angle 80",
    "--mark-color red",
    "--color-by letter",
    "--color-by turn --style outline",
    "--color-by fold --bands 3",
    "--hairline -f png",
    "--heading fit",
    "--caption 龍",
    "--caption {turns} -n 20",
    "--layer '--curve levy --style fill'",
    "--seed 1..99999 --folds random -f info",
    "--angle 80..100..10 --style fill --sheet 3x1",
    "--animate sweep -f gif",
    "--animate refine --curve koch -f gif",
    "--pave cover --copies 2",
    "--pave cover --animate bend -f gif",
    "--style fill --animate bend -f gif",
    "--fps 5",
    "--hold 1 -f gif",
    "--zoom 2..4",
    "--animate zoom -f gif",
    "--animate grow",
    "--animate grow --segments 1 -f gif",
    "--animate draw --sheet 2x2 -f png",
    "--animate draw -o none/f%04d.png",
    "-o none/f{frame}.png",
    "--animate draw -o none/f{frame}.gif",
    "--animate draw --hold 2 -o none/f{frame}.png",
    "--sheet 2x2 -o none/{order}.png",
    "--turns turns.txt -o none/a-{order}.png",
    "-n 1..3 -o none/a.png",
];

/// Flags that may stand in the way of the obvious remedy.
const BESIDE: &[&str] = &[
    "--copies 3",
    "--corners round",
    "--gradient turbo",
    "--bands 2",
    "--plotter",
    "--style outline",
    "--segments 2..6",
    "--margin 30",
    "--background navy",
    "--animate draw --frames 3",
    "--zoom 3",
];

/// The changes that a message offers, each as the words to add and the flags to drop.
pub fn remedies(message: &str) -> Vec<(Vec<String>, Vec<String>)> {
    let starts = ["; use ", "; drop ", ", so use ", ", so drop "];
    let Some(start) = starts.iter().filter_map(|start| message.rfind(start)).max() else {
        return Vec::new();
    };
    let remedy = |words: &str| {
        let (typed, dropped) = words.split_once("drop ").unwrap_or((words, ""));
        let typed = typed.find("--").map_or("", |flag| typed[flag..].trim_end_matches(" and "));
        let dropped = dropped.split(' ').filter(|word| word.starts_with("--"));
        (shlex::split(typed).unwrap(), dropped.map(String::from).collect())
    };
    message[start..].trim_end().split(", or ").map(remedy).collect()
}

/// `args` with one of the `remedies` applied.
pub fn followed(args: &str, (typed, dropped): &(Vec<String>, Vec<String>)) -> String {
    let (mut words, mut is_dropping) = (shlex::split(args).unwrap(), false);
    words.retain(|word| {
        let long = match word.as_str() {
            "-n" => "--order",
            "-s" => "--size",
            word => word,
        };
        if long.starts_with("--") && !long.contains(' ') || ["-f", "-o"].contains(&long) {
            is_dropping = dropped.iter().any(|flag| flag == long);
        }
        !is_dropping
    });
    shlex::try_join(words.iter().chain(typed).map(String::as_str)).unwrap()
}

/// What becomes of a request whose output is in a folder that does not exist.
#[derive(Debug, PartialEq)]
enum Outcome {
    /// It fails only when it comes to writing, and so takes no time.
    Accepted,
    Refused(String),
}

/// Fails on any other end, such as a panic.
fn outcome(folder: &Folder, args: &str) -> Outcome {
    let output = folder.run(args);
    let message = complaint(&output);
    match output.status.code() {
        Some(1) if message.starts_with("error: ") && message.contains("none") => Outcome::Accepted,
        Some(2) => Outcome::Refused(message),
        _ => panic!("{args} ends with {}: {message}", output.status),
    }
}

/// Asserts that `message` has advice on `args`, and that all of it works.
fn follow_refusal(folder: &Folder, args: &str, message: &str) {
    assert!(!remedies(message).is_empty(), "{args} gets no advice: {message}");
    for remedy in remedies(message) {
        let changed = followed(args, &remedy);
        assert_eq!(outcome(folder, &changed), Outcome::Accepted, "{message}{changed}");
    }
}

fn folder_with_turns() -> Folder {
    let folder = Folder::new();
    std::fs::write(folder.path("turns.txt"), "RRLRRLLRRRLLRLL").unwrap();
    folder
}

#[test]
fn every_kind_of_refusal_has_advice_that_works() {
    let folder = folder_with_turns();
    for args in REFUSED.iter().map(|args| format!("-o none/out {args}")) {
        let Outcome::Refused(message) = outcome(&folder, &args) else {
            panic!("{args} is accepted")
        };
        follow_refusal(&folder, &args, &message);
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn advice_works_beside_any_other_flags(args in select(REFUSED), more in subsequence(BESIDE, 1..3)) {
        let (folder, args) = (folder_with_turns(), format!("-o none/out {} {args}", more.join(" ")));
        // The other flags may settle the refusal, as --style outline does for --kerf.
        if let Outcome::Refused(message) = outcome(&folder, &args) {
            follow_refusal(&folder, &args, &message);
        }
    }
}

#[test]
fn a_refusal_names_the_value_that_works() {
    for (args, words) in [
        ("--curve terdragon -n 12 --plotter -s a4", &["--order 11", "--simplify 2px"][..]),
        ("--curve r5 -n 12 -o r.svg", &["--order 11", "--out r.png"]),
        ("--color red,green,blue --plotter", &["use --bands 3"]),
        ("--fg red", &["--color red"]),
        ("--bg=navy", &["--background navy"]),
        ("-s 800,600", &["800x600"]),
        ("-s 29,7cm", &["29.7cm"]),
        ("--mirror", &["--folds L"]),
        ("--rules F=F+F --axiom --quiet", &["'--axiom' is missing"]),
        (
            "--rules 'F=X@0.5f-F; f=XX-ff; X=-f[@0.5XF-FX]f-Ff' -n 30 --angle 180 -f info",
            &["use --order 26"],
        ),
        ("-s 9:16", &["1080x1920"]),
        ("-s 4/3", &["1440x1080"]),
        ("-s 800:600", &["800x600"]),
        ("-o x.gcode", &["--plotter | vpype read - gwrite"]),
        ("--margin 600", &["; drop --margin, or use --size"]),
        ("--curve hilbert --style fill", &["; use --style line, or --style ribbon\n"]),
        ("--curve terdragon -n 4 --angle 80 --style fill", &["; use --angle 120, or --style line"]),
        ("--rules 'F=F+F-F; angle: 80' -n 4 --style fill", &["--style ribbon, or --angle 90"]),
        (
            "--animate unfold --hold 2 -o 'f-{frame}.png'",
            &["error: {frame} in --out", "; drop --hold, or use --out f.png"],
        ),
        ("-o tile.stl", &["OpenSCAD", "examples/print3d.sh"]),
    ] {
        assert_fails(&Folder::new().run(args), 2, words);
    }
    let message = complaint(&run("--curve terdragon -n 12 --plotter -s a4"));
    assert!(!message.contains("PNG") && !message.contains("1px"), "{message}");
    assert!(!complaint(&run("-n 40 --angle 135")).contains("--no-limit"));
    assert!(bytes("--curve dragon -n 5") == bytes("-n 5"));
}

#[test]
fn the_hint_for_a_zoom_gives_a_film_that_moves_to_the_end() {
    let args = "--animate zoom --frames 6 -s 200 -f apng";
    let remedies = remedies(&complaint(&run(args)));
    let frames = Image::from_apng(&bytes(&followed(args, &remedies[0])));
    for (frame, _) in &frames {
        assert!(frame.inked() > frame.pixels.len() / 20, "more than one line");
    }
    assert!(frames.windows(2).all(|pair| pair[0].0 != pair[1].0));
}

#[test]
fn following_a_warning_ends_it() {
    for (args, word) in [
        ("--curve twindragon -n 30 --zoom 8 -s 200 -f png", "nothing but ink"),
        ("--curve hilbert -n 12 -s 300 -f png", "--order"),
        ("-n 30 --animate zoom --zoom 1000 --frames 12 -s 200 -f gif", "--center"),
        ("--curve snowflake -n 20 --animate zoom --zoom 1000 --frames 6 -s 200 -f gif", "--center"),
        ("-n 30 --copies 4 --color black --zoom 100 -s 200 -f png", "--center"),
        ("-n 8 --zoom 9 --center 900,0 -s 200 -f png", "no ink"),
        ("-n 16 --gradient inferno --background black -s 200 -f png", "inferno:0.25..1"),
        ("-n 8 --gradient blues_r --bands 4 -s 200 -f pdf", "blues_r:0.."),
        ("-n 6 --color ivory -s 200 -f png", "--color black"),
        ("-n 1..8 --sheet 4x2 --step 10mm -s a4-landscape -f pdf", "use --step"),
        ("-n 8 --style outline --step 20mm -s a4 -f dxf", "use --step"),
        ("-n 6 --style outline -s 300x200 -f dxf", "300x200mm"),
        ("-n 6 --style fill --plotter", "--style line, or --style outline"),
        ("-n 4 --style outline -s 200mm --kerf 0.15 -f dxf", "0.15mm"),
        ("-n 2 --bands 5", "--bands 4"),
        (
            "-n 7 --style outline -s 150mm --zoom 1.414 -f dxf",
            "cut open at the margin; drop --zoom",
        ),
        (
            "-n 7 --style outline -s 150mm --zoom 1.414 --center end -f dxf",
            "drop --zoom and --center",
        ),
        (
            "--curve snowflake -n 8 --style outline --step 10mm -s 300x200mm -f dxf",
            "; drop --step, or use --order 2\n",
        ),
        (
            "-n 50 --copies 4 --animate zoom --zoom 16..256 --gradient turbo --frames 4 -s 200 -f gif",
            "where they meet; drop --gradient\n",
        ),
        (
            "-n 50 --copies 4 --zoom 256 --gradient turbo -s 200 -f png",
            "where they meet; drop --gradient",
        ),
        ("--rules F->F+S,S->F-S -n 8", "--draw FS"),
        (
            "-n 4,6 --angle 80..90 --animate sweep --frames 3 -s 99 -f gif",
            "flickers; use --order 6",
        ),
    ] {
        assert_warns(args, &[word]);
        let remedies = remedies(&complaint(&run(args)));
        assert!(!remedies.is_empty(), "{args}");
        for remedy in remedies {
            // This fails on any word on standard error, and so on the same warning.
            bytes(&followed(args, &remedy));
        }
    }
}

#[test]
fn the_tip_for_a_mirror_gives_the_mirror_image() {
    for (curve, tip) in [
        ("-n 4", "--folds L"),
        ("-n 4 --folds RRL", "--folds LLR"),
        ("--curve terdragon -n 2", "--folds L"),
        ("--curve koch -n 2", "--angle -60"),
        ("--rules F=F+F-F --angle -72 -n 2", "--angle 72"),
    ] {
        assert_fails(&run(&format!("--mirror {curve}")), 2, &[&format!("write {tip}\n")]);
        let points = |args: &str| points(&text(&format!("{curve} {args} -f points")));
        let mirrored: Vec<_> = points("").into_iter().map(|[x, y]| [x, -y]).collect();
        assert_eq!(points(tip), mirrored, "{curve}");
    }
}

#[test]
fn a_default_order_that_is_past_a_limit_gives_way() {
    let folder = Folder::new();
    let output = folder.run("--curve r5 -o 'r{order}.svg'");
    let note = "note: the default --order 12 is past a limit here, so this is --order 5\n";
    assert_eq!((output.status.code(), complaint(&output)), (Some(0), note.into()));
    assert!(folder.read("r5.svg") == bytes("--curve r5 -n 5"));
    let plotted = run("--curve terdragon --plotter -s a4").stdout;
    assert!(plotted == run("--curve terdragon -n 8 --plotter -s a4").stdout && !plotted.is_empty());
    assert!(text("--curve r5 -f info").starts_with(r#"{"order":12,"#));
}

#[test]
fn frames_that_only_repeat_get_a_note() {
    let args = "-n 4 --animate grow --frames 6 -s 50 -f gif";
    let message = complaint(&run(args));
    assert!(message.starts_with("note: --animate grow has 5 pictures"), "{message}");
    assert!(message.ends_with("; use --animate unfold, or drop --frames\n"), "{message}");
    for remedy in remedies(&message) {
        bytes(&followed(args, &remedy));
    }
    bytes("-n 4 --animate grow --frames 5 -s 50 -f gif");
}

#[test]
fn users_text_stays_text_in_every_message() {
    let (long, bad) = ("x".repeat(5000), "no\x1b[31m\u{202e}");
    for flag in [
        "--turns",
        "--from",
        "--library",
        "--rules-file",
        "--curve",
        "--color",
        "--size",
        "--style",
        "--rules",
        "--axiom",
        "-f",
        "-o",
        "",
    ] {
        for value in [bad, &long] {
            let output = run(&format!("{flag} '{value}.['"));
            let message = complaint(&output);
            assert!(!output.status.success() && message.len() < 900, "{flag}: {message}");
            assert!(!message.contains(['\x1b', '\u{202e}']), "{flag}: {message:?}");
        }
    }
    assert_fails(&run(&format!("--turns '{bad}'")), 1, &[r"no\u{1b}[31m\u{202e}"]);
    assert!(!complaint(&run(&format!("'--{bad}'"))).contains(['\x1b', '\u{202e}']));
}
