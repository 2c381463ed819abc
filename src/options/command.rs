//! Options as the `dragon …` command that gives them.

use std::ffi::{OsStr, OsString};
use std::fmt::{Display, Write};

use clap::ValueEnum;

use super::Options;

const DEFAULTS: [(&str, &str); 11] = [
    ("--curve", "heighway"),
    ("--folds", "R"),
    ("--heading", "east"),
    ("--copies", "1"),
    ("--seed", "0"),
    ("--corners", "sharp"),
    ("--corner-size", "0.25"),
    ("--dpi", "96"),
    ("--zoom", "1"),
    ("--center", "middle"),
    ("--renderer", "native"),
];

/// The name of `value` on the command line.
pub fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl Options {
    /// The flags that were given, with their values, in the order of `--help`.
    pub fn flags(&self) -> Vec<(&'static str, OsString)> {
        fn text(value: Option<impl Display>) -> Option<OsString> {
            value.map(|value| value.to_string().into())
        }
        let flags = [
            ("--order", text(self.order)),
            ("--curve", text(self.curve.map(word))),
            ("--folds", text(self.folds.as_ref())),
            ("--angle", text(self.angle)),
            ("--heading", text(self.heading)),
            ("--copies", text(self.copies)),
            ("--segments", text(self.segments)),
            ("--turns", self.turns.clone().map(OsString::from)),
            ("--seed", text(self.seed)),
            ("--color", text(self.color.as_ref())),
            ("--gradient", text(self.gradient.as_ref())),
            ("--background", text(self.background)),
            ("--stroke-width", text(self.stroke_width)),
            ("--corners", text(self.corners.map(word))),
            ("--corner-size", text(self.corner_size)),
            ("--glitch", text(self.glitch)),
            ("--size", text(self.size)),
            ("--step", text(self.step)),
            ("--margin", text(self.margin)),
            ("--dpi", text(self.dpi)),
            ("--zoom", text(self.zoom)),
            ("--center", text(self.center)),
            ("--crop", text(self.crop)),
            ("--simplify", text(self.simplify)),
            ("--renderer", text(self.renderer.map(word))),
            ("--animate", text(self.animate.map(word))),
            ("--frames", text(self.frames)),
            ("--fps", text(self.fps)),
        ];
        flags.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
    }

    /// The flags that say more than their absence would.
    pub fn telling_flags(&self) -> Vec<(&'static str, OsString)> {
        let mut flags = self.flags();
        flags.retain(|flag| {
            !DEFAULTS.iter().any(|default| default.0 == flag.0 && flag.1 == default.1)
        });
        flags
    }

    /// One line of printable ASCII that a shell runs to redraw the picture.
    pub fn command(&self) -> String {
        let order = self.folded_order();
        let mut command = String::from("dragon");
        for (name, value) in (Options { order, ..self.clone() }).telling_flags() {
            // A file name that starts with a dash would be read as a flag.
            let is_dashed = value.len() > 1 && value.as_encoded_bytes()[0] == b'-';
            let joint = if name == "--turns" && is_dashed { '=' } else { ' ' };
            let _ = write!(command, " {name}{joint}{}", quote(&value));
        }
        command + if self.no_limit { " --no-limit" } else { "" }
    }
}

/// `text` as one shell word.
fn quote(text: &OsStr) -> String {
    let bytes = text.as_encoded_bytes();
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"+,-./:_".contains(byte);
    if !bytes.is_empty() && bytes.iter().all(is_plain) {
        text.display().to_string()
    } else if bytes.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        format!("'{}'", text.display().to_string().replace('\'', r"'\''"))
    } else {
        // Neither XML nor a PNG text chunk holds every byte, and a terminal would obey some.
        let escape = |byte: &u8| match is_plain(byte) {
            true => char::from(*byte).to_string(),
            false => format!("\\{byte:03o}"),
        };
        format!("$'{}'", bytes.iter().map(escape).collect::<String>())
    }
}
