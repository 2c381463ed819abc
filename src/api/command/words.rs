//! From the text of a command to its flags.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Args, FromArgMatches};

use super::{Message, file_refusal};
use crate::command::{Flag, Flags, Remark, parser};
use crate::values::escape::printable;

/// The program's flags that say where and how the result is written, each with its short name and
/// whether it takes a value. They are passed over, so that any line of the manual can be pasted.
const OUTPUT_FLAGS: [(&str, Option<char>, bool); 6] = [
    ("out", Some('o'), true),
    ("format", Some('f'), true),
    ("graphics", None, true),
    ("threads", None, true),
    ("explore", None, false),
    ("quiet", Some('q'), false),
];

/// The flags of `text`, and the names of those that are to be left out.
pub fn parse(text: &str) -> Result<(Flags, Vec<String>), Message> {
    let words = split(text).ok_or(Remark::error("a quote in the command is not closed"))?;
    let start = usize::from(words.first().is_some_and(|first| first == "dragon"));
    let matches = clap_command().try_get_matches_from(&words[start..]).map_err(complaint)?;
    if matches.contains_id("from") {
        return Err(file_refusal("--from"));
    }
    let flags = Flags::from_arg_matches(&matches).map_err(complaint)?;
    let given = OUTPUT_FLAGS.iter().filter(|flag| matches.contains_id(flag.0));
    let left_out = given.map(|flag| format!("--{}", flag.0));
    let left_out = left_out.chain(flags.no_limit.map(|_| Flag::NoLimit.to_string())).collect();
    Ok((flags, left_out))
}

/// The flags of a command that a picture stores, or else why there are none.
pub fn stored(words: &[OsString]) -> Result<Flags, String> {
    parser::parse(words).map_err(|error| {
        format!("its command is damaged, or from a newer dragon: {}", complaint(error))
    })
}

fn split(text: &str) -> Option<Vec<OsString>> {
    let text = &joined(&text.replace("\r\n", "\n"));
    // shlex does not know $'…', in which a printed command has its control characters.
    let as_printed = text.contains("$'").then(|| crate::stored::split(text).ok()).flatten();
    as_printed.or_else(|| Some(shlex::split(text)?.into_iter().map(OsString::from).collect()))
}

/// `text` without the backslashes and line ends that continue a line. shlex would make an empty
/// word of each.
fn joined(text: &str) -> String {
    let (mut line, mut quote) = (String::new(), None);
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match (character, quote) {
            ('\\', None | Some('"')) => {
                match characters.next() {
                    Some('\n') => {}
                    escaped => line.extend(['\\'].into_iter().chain(escaped)),
                }
                continue;
            }
            ('\'' | '"', None) => quote = Some(character),
            _ if quote == Some(character) => quote = None,
            _ => {}
        }
        line.push(character);
    }
    line
}

fn clap_command() -> clap::Command {
    let output = OUTPUT_FLAGS.map(|(name, short, takes_value)| {
        let arg = Arg::new(name).long(name).short(short).action(ArgAction::Set);
        if takes_value { arg } else { arg.num_args(0).default_missing_value("") }
    });
    let bare = clap::Command::new("dragon").no_binary_name(true).disable_help_flag(true);
    let command = Flags::augment_args(bare).args(output).arg(Arg::new("from").long("from"));
    parser::lenient(command.mut_arg("out", |arg| arg.alias("output")).args_override_self(true))
}

/// clap's complaint and its tips, without the lines on usage.
fn complaint(error: clap::Error) -> Message {
    let text = parser::made_printable(error).to_string();
    let lines = text.trim_start_matches("error: ").lines().map(str::trim);
    let lines =
        lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more"));
    let lines: Vec<_> = lines.filter(|line| !line.is_empty()).map(printable).collect();
    Remark::error(lines.join("; ").replace("; [", " [")).into()
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn a_backslash_continues_a_line_as_in_a_shell() {
        for (text, words) in [
            ("-n 5 \\\n  --color teal", &["-n", "5", "--color", "teal"][..]),
            ("-n \\\r\n5", &["-n", "5"]),
            ("te\\\nal \"it's \\\nred\"", &["teal", "it's red"]),
            ("'a\\\nb' c\\\\\nd", &["a\\\nb", "c\\", "d"]),
        ] {
            assert_eq!(split(text).unwrap(), words, "{text}");
        }
    }
}
