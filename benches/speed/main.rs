//! `cargo bench`: the figures of docs/performance.md, except those beside other programs.
//!
//! Whatever is compared takes turns within this one run, so that a busy machine slows both alike.

mod compression;
mod obvious;

use std::process::{Command, Stdio};
use std::time::Instant;

use dragon::Dragon;
use wait4::Wait4;

const POSTER: &str = "-n 30 -s 30000x20000 --gradient viridis -f png";
const RULES: [&str; 5] = [
    "--curve gosper -n 20",
    "--curve hilbert -n 30",
    "--curve koch -n 30",
    "--axiom FX --rules X=X+YF+;Y=-FX-Y -n 62",
    "--curve plant -n 12",
];
const PILES: [&str; 5] = [
    "-n 16 --angle 150",
    "-n 20 --angle 135",
    "-n 30 --angle 120",
    "-n 62 --angle 120",
    "-n 62 --angle 110",
];
const FILM: &str = "-n 16 -s 800x600 --animate unfold";

fn main() {
    // First, because a child's peak counts what this process held when it started the child.
    println!("Peak memory");
    for args in ["-n 62 -f png", "-n 24 -f svg", "-n 20 -f pdf", POSTER] {
        println!("{:7.1} MiB  {args}", peak_memory(args));
    }
    for args in RULES.iter().chain(&PILES) {
        println!("{:7.1} MiB  {args}", peak_memory(&format!("{args} -s 1024x1024 -f png")));
    }
    for frames in [120, 1200] {
        let args = format!("{FILM} -f gif --frames {frames}");
        println!("{:7.1} MiB  {args}", peak_memory(&args));
    }

    println!("\nBeside one tiny-skia stroke of all points, 1024x1024 PNG, in process");
    for (order, rounds) in [(16, 15), (24, 3)] {
        let dragon = Dragon::new(order).unwrap().size(1024, 1024);
        let ours = || dragon.write_png(Vec::new()).unwrap();
        let times = race(rounds, &[&|| drop(obvious::png(&dragon, 1024)), &ours]);
        let (theirs, ours) = (times[0], times[1]);
        println!(
            "order {order}: {ours:.1} ms against {theirs:.0} ms, {:.0} times as fast",
            theirs / ours
        );
    }

    let square = "-s 1024x1024 -f png";
    compare(
        41,
        square,
        &["-n 0", "-n 8", "-n 12", "-n 16", "-n 18", "-n 20", "-n 22", "-n 24", "-n 40", "-n 62"],
    );
    let looks =
        ["", "--gradient viridis", "--angle 85", "--corners spline", "--zoom 1000", "--glitch 5,8"];
    compare(41, &format!("-n 40 {square}"), &looks);
    let tiles = ["-n 40", "-n 62 --style fill", "-n 62 --style outline"];
    compare(21, square, &[&tiles[..], &RULES].concat());
    compare(7, square, &[&["-n 40"][..], &PILES].concat());
    compare(21, "-n 20", &["-f svg", "-f pdf"]);
    compare(7, "-n 17 --style ribbon --step 8", &["--segments 0..9999", "--segments 0..99999"]);
    compare(11, "-n 40 -f png", &["-s 1024x1024", "-s 3238x3238", "-s 10240x10240"]);
    compare(5, POSTER, &["--threads 2", "--threads 1"]);
    compare(
        5,
        &format!("{FILM} --frames 120"),
        &["-f gif", "-f gif --gradient viridis", "-f apng"],
    );
    // What the explorer draws at a key with characters, and the start of a process on top.
    compare(
        21,
        "-f preview",
        &[
            "-n 12",
            "-n 62",
            "-n 62 --angle 85 --copies 4",
            "-n 14 --glitch 5,8",
            "-n 16 --glitch 5,8",
        ],
    );

    println!("\nSVG size");
    println!(
        "{:.2} bytes a segment at order 20",
        output("-n 20").len() as f64 / f64::from(1 << 20)
    );
    let share = output("-n 16 --style fill").len() as f64 / output("-n 16").len() as f64;
    println!("{share:.2} of the line's size for a fill of order 16");
    println!(
        "{:.1} MB for -n 50 --simplify 1px",
        output("-n 50 --simplify 1px").len() as f64 / 1e6
    );

    beside_other_build();
    compression::compare();
}

/// `BASELINE=path/to/dragon` adds the main job beside that build.
fn beside_other_build() {
    let Some(other) = std::env::var_os("BASELINE") else { return };
    println!("\nAs a multiple of BASELINE");
    for order in ["16", "17", "62"] {
        let run = |mut command: Command| {
            command.args(["-n", order, "-s", "1024x1024", "-f", "png"]).stdout(Stdio::null());
            assert!(command.status().unwrap().success());
        };
        let times = race(101, &[&|| run(Command::new(&other)), &|| run(dragon(""))]);
        println!("{:6.2}x  -n {order}", times[1] / times[0]);
    }
}

fn dragon(args: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dragon"));
    command
        .args(args.split_whitespace())
        .arg("--quiet")
        .envs([("COLUMNS", "200"), ("LINES", "50")]);
    command
}

fn output(args: &str) -> Vec<u8> {
    let output = dragon(args).output().unwrap();
    assert!(output.status.success(), "{args}");
    output.stdout
}

fn peak_memory(args: &str) -> f64 {
    let usage = dragon(args).stdout(Stdio::null()).spawn().unwrap().wait4().unwrap();
    assert!(usage.status.success(), "{args}");
    usage.rusage.maxrss as f64 / f64::from(1 << 20)
}

/// The median milliseconds of each runner.
fn race(rounds: usize, runners: &[&dyn Fn()]) -> Vec<f64> {
    let mut times = vec![Vec::new(); runners.len()];
    for _ in 0..rounds {
        for (run, times) in runners.iter().zip(&mut times) {
            let start = Instant::now();
            run();
            times.push(start.elapsed().as_secs_f64() * 1e3);
        }
    }
    times
        .iter_mut()
        .map(|times| *times.select_nth_unstable_by(rounds / 2, f64::total_cmp).1)
        .collect()
}

/// Times the whole process with each of `variants`, as a multiple of the first.
fn compare(rounds: usize, common: &str, variants: &[&str]) {
    println!("\ndragon {common}");
    let runner = |variant| {
        let args = format!("{common} {variant}");
        move || {
            assert!(
                dragon(&args)
                    .stdout(Stdio::null())
                    .stderr(Stdio::null())
                    .status()
                    .unwrap()
                    .success()
            )
        }
    };
    let runners: Vec<_> = variants.iter().map(runner).collect();
    let times = race(rounds, &runners.iter().map(|run| run as &dyn Fn()).collect::<Vec<_>>());
    for (variant, time) in variants.iter().zip(&times) {
        println!("{time:8.1} ms {:6.2}x  {variant}", time / times[0]);
    }
}
