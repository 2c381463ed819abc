//! Turn text as tokens, each with its place.

use std::fmt;

use super::{Bend, decode};

/// These follow a `#`, and must not pass for comments.
const SPREADSHEET_ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

/// Where and why text is not a turn sequence.
#[derive(Debug, thiserror::Error)]
#[error("{place}: {reason}")]
pub struct ReadError {
    pub place: Place,
    reason: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

impl Place {
    pub fn fail<T>(self, reason: impl Into<String>) -> Result<T, ReadError> {
        Err(ReadError { place: self, reason: reason.into() })
    }
}

#[derive(Clone, Copy)]
pub enum Token {
    Forward,
    /// `R` or `L`.
    Letter(Bend),
    /// A `+` or `-` with no number.
    Symbol(Bend),
    /// `1` or `-1`.
    Number(Bend),
}

/// Splits text into tokens and knows where each begins.
pub struct Scanner<'a> {
    characters: std::iter::Peekable<Box<dyn Iterator<Item = char> + 'a>>,
    /// The place of the next character.
    pub place: Place,
    previous: char,
    has_token: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8]) -> Scanner<'a> {
        let mut characters = decode::characters(bytes).peekable();
        characters.next_if_eq(&'\u{feff}');
        Scanner {
            characters,
            place: Place { line: 1, column: 1 },
            previous: '\n',
            has_token: false,
        }
    }

    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.characters.next_if(|&c| wanted(c))?;
        self.place.column += 1;
        self.previous = c;
        if c == '\n' || (c == '\r' && self.characters.peek() != Some(&'\n')) {
            self.place = Place { line: self.place.line + 1, column: 1 };
        }
        Some(c)
    }

    pub fn token(&mut self) -> Result<Option<(Place, Token)>, ReadError> {
        // A second comma with no turn since the first leaves a gap, unless the line ends there.
        let (mut is_entry_due, mut gap) = (!self.has_token, None);
        loop {
            let (place, previous) = (self.place, self.previous);
            let Some(c) = self.next_if(|_| true) else { return Ok(None) };
            let before_digit = self.characters.peek().is_some_and(char::is_ascii_digit);
            let token = match c {
                'R' | 'r' => Token::Letter(Bend(1)),
                'L' | 'l' => Token::Letter(Bend(-1)),
                'F' | 'f' => Token::Forward,
                _ if c.is_ascii_digit() || (is_sign(c) && before_digit) => {
                    let number = self.number(c, place)?;
                    if previous == '(' && c == '1' && self.characters.peek() == Some(&')') {
                        return place
                            .fail("'(1)' is ambiguous: spreadsheets write -1 so; write 1 or -1");
                    }
                    number
                }
                '+' => Token::Symbol(Bend(-1)),
                _ if is_sign(c) => Token::Symbol(Bend(1)),
                '#' if previous.is_whitespace() || previous == '\u{feff}' => {
                    self.comment(place)?;
                    continue;
                }
                ',' | ';' => {
                    if std::mem::replace(&mut is_entry_due, true) {
                        gap.get_or_insert(place);
                    }
                    continue;
                }
                '\n' | '\r' => {
                    gap = None;
                    continue;
                }
                _ if is_separator(c) => continue,
                char::REPLACEMENT_CHARACTER => {
                    return place.fail("these bytes are not text; save the file as UTF-8");
                }
                _ => {
                    return place.fail(format!(
                        "{c:?} is not a turn; write R and L, 1 and -1, or turtle text with F"
                    ));
                }
            };
            self.has_token = true;
            return match gap {
                Some(gap) => gap.fail("an entry is empty; fill in its turn, or drop the comma"),
                None => Ok(Some((place, token))),
            };
        }
    }

    /// Passes over the rest of the line after a `#`.
    fn comment(&mut self, place: Place) -> Result<(), ReadError> {
        let mut rest = std::iter::from_fn(|| self.next_if(|c| c != '\n' && c != '\r'));
        let start: String = rest.by_ref().take(6).collect();
        rest.for_each(drop);
        match SPREADSHEET_ERRORS.iter().find(|error| start.starts_with(**error)) {
            Some(error) => place.fail(format!("'#{error}' is a spreadsheet error, not a turn")),
            None => Ok(()),
        }
    }

    /// Reads on to the end of a number. Programs also print 1 as `1.0` or `1.000e+00`.
    fn number(&mut self, first: char, place: Place) -> Result<Token, ReadError> {
        const LONGEST: usize = 40;
        let plain = |c: char| if is_sign(c) && c != '+' { '-' } else { c };
        let mut text = String::from(plain(first));
        while let Some(c) = self.next_if(|c| c.is_ascii_digit() || is_sign(c) || ".eE".contains(c))
        {
            if text.len() == LONGEST {
                text.push_str("...");
                break;
            }
            text.push(plain(c));
        }
        let unsigned = text.trim_start_matches(['+', '-']);
        match text.parse::<f64>() {
            _ if unsigned.starts_with('0') => place.fail(format!(
                "'{text}' is ambiguous: sources differ on whether 0 is left or right; \
                 write R and L, or 1 and -1"
            )),
            Ok(1.0) => Ok(Token::Number(Bend(1))),
            Ok(-1.0) => Ok(Token::Number(Bend(-1))),
            _ => place.fail(format!(
                "'{text}' is not a turn; write 1 for right and -1 for left, with commas or spaces between"
            )),
        }
    }
}

/// Word processors turn a hyphen into a minus sign or a dash.
fn is_sign(c: char) -> bool {
    matches!(c, '+' | '-' | '\u{2212}' | '\u{2013}')
}

/// Joining two files can leave a byte-order mark in the middle.
fn is_separator(c: char) -> bool {
    c.is_whitespace() || "[](){}'\"‘’“”\u{feff}".contains(c)
}
