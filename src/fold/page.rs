//! The rows of turns in a file, apart from comments.

use super::place::{Place, ReadError, lines};

/// These follow a `#`, and must not pass for comments.
const SPREADSHEET_ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

/// What the user should know about how a text was read, a line each.
pub type Notes = Vec<String>;

/// A text whose layout is known.
pub struct Page<'a> {
    pub text: &'a str,
}

impl<'a> Page<'a> {
    pub fn new(text: &'a str) -> Result<Page<'a>, ReadError> {
        if text.is_empty() {
            // An empty line is order 0. Nothing at all is what a failed command leaves in a pipe.
            return Place::of(text, text).fail("the input is empty; expected turns such as RRL");
        }
        Ok(Page { text })
    }

    /// Hands each row to `take`, as a slice of the text. Returns notes on what was passed over.
    pub fn each_row(
        &self,
        mut take: impl FnMut(&'a str) -> Result<(), ReadError>,
    ) -> Result<Notes, ReadError> {
        for line in lines(self.text) {
            let (row, comment) = split_comment(line);
            check_comment(self.text, comment)?;
            take(row)?;
        }
        Ok(Notes::new())
    }
}

/// A `#` begins a comment at the start of a line or after a space.
fn split_comment(line: &str) -> (&str, &str) {
    // One line may be the whole file, and these searches are many times quicker.
    if line.len() > 2000 && !line.contains('#') {
        return (line, "");
    }
    let starts_comment = |&(at, byte): &(usize, u8)| {
        byte == b'#'
            && line[..at].chars().next_back().is_none_or(|c| c.is_whitespace() || c == '\u{feff}')
    };
    line.split_at(line.bytes().enumerate().find(starts_comment).map_or(line.len(), |(at, _)| at))
}

fn check_comment(text: &str, comment: &str) -> Result<(), ReadError> {
    let rest = comment.strip_prefix('#').unwrap_or_default();
    let Some(error) = SPREADSHEET_ERRORS.iter().find(|error| rest.starts_with(**error)) else {
        return Ok(());
    };
    Place::of(text, comment).fail(format!("'#{error}' is a spreadsheet error, not a turn"))
}
