//! The command line as clap reads it, and the texts made from that.

use std::io;
use std::path::PathBuf;

use clap::{Command, CommandFactory, FromArgMatches, Parser, ValueEnum};
use clap_complete::Shell;

use crate::backend::Format;
use crate::options::{Options, Span, count};

const EXAMPLES: &str = "\
Examples:
  dragon --order 16 --out curve.png
  dragon -n 12 --corners round -s a4 > plot.svg
  dragon -n 1..16 --gradient viridis -o 'curve-{order}.png'
  dragon -n 10 --animate unfold -o unfold.gif
  dragon -n 4 -f turns";

const DETAILS: &str = "\
LEN is a number with an optional unit: px (the default), mm, cm, in or pt. A..B includes both \
ends. Curve coordinates are in steps, x to the right and y up, from 0,0. R turns clockwise.

Exit status: 0 on success, 2 for a bad or refused request, 1 when reading or writing fails.";

/// Draw dragon (paperfolding) curves of any order as PNG, SVG, text or animation
#[derive(Debug, Parser)]
#[command(name = "dragon", version, args_override_self = true, max_term_width = 100)]
#[command(after_help = EXAMPLES, after_long_help = format!("{DETAILS}\n\n{EXAMPLES}"))]
pub struct Args {
    /// Number of folds, or a range A..B [default: 12]
    ///
    /// Order 0 is one segment, and the Heighway dragon goes up to 62. A range makes one output
    /// for each order.
    #[arg(short = 'n', long = "order", value_name = "N", help_heading = "Curve")]
    pub orders: Option<Span>,

    /// File to write [default: - for standard output]
    ///
    /// {order} and {frame} are filled in, and {order:02} pads with zeros.
    #[arg(short, long, value_name = "PATH", help_heading = "Output")]
    pub out: Option<PathBuf>,

    /// What to write [default: by extension, else svg]
    ///
    /// With neither --out nor --format, a terminal gets a preview.
    #[arg(short, long, help_heading = "Output")]
    pub format: Option<Format>,

    #[command(flatten)]
    pub options: Options,

    /// Interactive view in the terminal; ? shows its keys
    #[arg(long, help_heading = "Output", conflicts_with_all = ["out", "format", "animate", "crop", "simplify", "renderer"])]
    pub explore: bool,

    /// Threads to use [default: all cores]
    ///
    /// The output is the same with any number.
    #[arg(long, value_name = "N", value_parser = count(1, u32::MAX as usize), help_heading = "Output")]
    pub threads: Option<usize>,

    /// No progress bar
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,

    /// Print the man page or shell completions
    #[arg(long, value_name = "KIND", conflicts_with_all = ["out", "format", "explore", "orders", "Options"])]
    pub generate: Option<Generate>,
}

impl Args {
    pub fn read() -> Result<Args, clap::Error> {
        Args::from_arg_matches_mut(&mut command().try_get_matches()?)
    }
}

fn command() -> Command {
    Args::command().mut_args(|arg| {
        // A path is the one value where a leading dash more likely starts the next flag.
        let is_path = matches!(arg.get_long(), Some("out" | "turns"));
        match arg.get_action().takes_values() && !is_path {
            true => arg.allow_hyphen_values(true).ignore_case(true),
            false => arg,
        }
    })
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Generate {
    Man,
    Bash,
    Zsh,
    Fish,
    Powershell,
}

impl Generate {
    pub fn text(self) -> io::Result<Vec<u8>> {
        let mut text = Vec::new();
        let shell = match self {
            Generate::Man => {
                return clap_mangen::Man::new(command()).render(&mut text).map(|()| text);
            }
            Generate::Bash => Shell::Bash,
            Generate::Zsh => Shell::Zsh,
            Generate::Fish => Shell::Fish,
            Generate::Powershell => Shell::PowerShell,
        };
        clap_complete::generate(shell, &mut command(), "dragon", &mut text);
        Ok(text)
    }
}
