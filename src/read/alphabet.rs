//! What the characters of a rule mean, in both dialects.

use std::collections::BTreeMap;
use std::fmt;

use super::characters::is_sign;
use super::decode::BROKEN;
use crate::lsystem::{HeadingKind, TurtleOp};

pub const NOT_TEXT: &str = "these bytes are not text; save the file as UTF-8";

/// How deep `[` may nest in one rule.
pub const DEEPEST: usize = 1000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Dialect {
    /// As books and web pages print rules.
    #[default]
    Book,
    /// Fractint's, with this many turns to the circle.
    Fractint(u32),
}

#[derive(Clone, Copy)]
pub enum Token {
    /// The first character of a name.
    Letter(char),
    Command(TurtleOp),
    Color,
}

/// A slice of the text that starts at an error, and the cause.
pub type SyntaxError<'a> = (&'a str, String);

impl Dialect {
    /// Takes the first token off `text`.
    pub fn token<'a>(self, text: &mut &'a str) -> Result<Option<Token>, SyntaxError<'a>> {
        let (at, mut characters) = (*text, text.chars());
        let Some(c) = characters.next() else { return Ok(None) };
        *text = characters.as_str();
        let fail = |cause: &str| Err((at, format!("{c:?} {cause}")));
        let op = match (c, self) {
            ('+', _) => TurtleOp::Left,
            _ if is_sign(c) => TurtleOp::Right,
            ('|', _) => TurtleOp::TurnAround,
            ('!', _) => TurtleOp::Swap,
            ('[', _) => TurtleOp::Save,
            (']', _) => TurtleOp::Restore,
            ('@', _) => match scale(text) {
                Some(power) => TurtleOp::Scale(power),
                None => return fail("takes a factor above 0, as in @0.5"),
            },
            ('\\' | '/', Dialect::Fractint(_)) => match degrees(text) {
                Some(degrees) => TurtleOp::TurnSecond(if c == '/' { -degrees } else { degrees }),
                None => return fail(&format!("takes degrees with no sign, as in {c}22.5")),
            },
            ('C' | '<' | '>', Dialect::Fractint(_)) => {
                number(text);
                return Ok(Some(Token::Color));
            }
            (BROKEN | char::REPLACEMENT_CHARACTER, _) => {
                return Err((at, NOT_TEXT.into()));
            }
            ('=' | '→', _) => return fail("is a second arrow; give each rule a line of its own"),
            (_, Dialect::Fractint(_)) if !c.is_control() && !"{};".contains(c) => {
                return Ok(Some(Token::Letter(c)));
            }
            _ if c.is_alphanumeric() => return Ok(Some(Token::Letter(c))),
            ('(' | ')', _) => return fail("is for parameters, which are not read; scale by @0.5"),
            ('{' | '}', _) => {
                return fail("is for polygons or remarks, which are not read; drop it");
            }
            ('#', _) => return fail("starts a comment only after a space, and sets no line width"),
            ('&' | '^' | '\\' | '/', _) => return fail("turns out of the plane; use + and -"),
            _ => return fail("has no meaning; use letters, digits, + - | ! [ ] and @0.5"),
        };
        Ok(Some(Token::Command(op)))
    }

    /// The canonical form of `c`, in which rules are compared and stored.
    pub fn canonical(self, c: char) -> char {
        match self {
            _ if is_sign(c) && c != '+' => '-',
            Dialect::Book => c,
            Dialect::Fractint(_) => c.to_ascii_uppercase(),
        }
    }
}

/// What a letter can be told to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Draw,
    Move,
    Left,
    Right,
}

impl Role {
    pub const ALL: [Role; 4] = [Role::Draw, Role::Move, Role::Left, Role::Right];
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Role::Draw => "draw",
            Role::Move => "move",
            Role::Left => "turn left",
            Role::Right => "turn right",
        })
    }
}

/// What the letters of one system do.
pub struct LetterRoles {
    pub dialect: Dialect,
    /// The letters that were told what to do.
    pub given: BTreeMap<char, Role>,
    /// Which of the other letters draw.
    pub draws: DrawSet,
}

impl LetterRoles {
    /// What a name that starts with `letter` does.
    pub fn op(&self, letter: char) -> TurtleOp {
        let is_book = self.dialect == Dialect::Book;
        let (steps, usual) = if is_book { ("FGf", "FG") } else { ("FGDM", "FD") };
        let is_second = !is_book && matches!(letter, 'D' | 'M');
        let heading = if is_second { HeadingKind::Second } else { HeadingKind::First };
        let draws = match self.draws {
            DrawSet::Usual => usual.contains(letter),
            DrawSet::Letters { with_f } => letter.is_alphabetic() && (with_f || letter != 'f'),
            DrawSet::None => false,
        };
        match self.given.get(&letter) {
            Some(Role::Draw) => TurtleOp::Draw(heading),
            Some(Role::Move) => TurtleOp::Move(heading),
            Some(Role::Left) => TurtleOp::Left,
            Some(Role::Right) => TurtleOp::Right,
            None if draws => TurtleOp::Draw(heading),
            None if steps.contains(letter) => TurtleOp::Move(heading),
            None => TurtleOp::NoOp,
        }
    }

    /// The letters that were given `role`, in the order of the alphabet.
    pub fn given_as(&self, role: Role) -> impl Iterator<Item = char> {
        self.given.iter().filter(move |entry| *entry.1 == role).map(|entry| *entry.0)
    }
}

/// Which letters draw without being told to.
pub enum DrawSet {
    /// `F` and `G`, or in Fractint's dialect `F` and `D`.
    Usual,
    Letters {
        with_f: bool,
    },
    None,
}

impl DrawSet {
    /// The set for text with no `F` or `G`. Among capitals `f` is the usual move, but in text that
    /// is all in lower case it is the usual line.
    pub fn all_letters(has_capital: bool) -> DrawSet {
        DrawSet::Letters { with_f: !has_capital }
    }
}

/// The degrees after Fractint's `\` or `/`. With no number they are 0, as in Fractint. A signed
/// number is refused, as Fractint would read its sign as a turn.
fn degrees(text: &mut &str) -> Option<f64> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    match text.strip_prefix(is_sign).unwrap_or(text).starts_with(is_digit) {
        true => number(text),
        false => Some(0.0),
    }
}

fn number(text: &mut &str) -> Option<f64> {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let digits;
    (digits, *text) = text.split_at(end);
    digits.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A factor as a power of 2. An `I` before it inverts it, and a `Q` takes its root.
fn scale(text: &mut &str) -> Option<f64> {
    let marks;
    (marks, *text) = text.split_at(text.find(|c| c != 'I' && c != 'Q')?);
    let apply = |power: f64, mark| if mark == 'I' { -power } else { power / 2.0 };
    Some(marks.chars().fold(number(text)?.log2(), apply)).filter(|power| power.is_finite())
}

/// The brackets that are open.
#[derive(Default)]
pub struct Brackets<'a>(Vec<&'a str>);

impl<'a> Brackets<'a> {
    pub fn follow(&mut self, op: TurtleOp, at: &'a str) -> Result<(), SyntaxError<'a>> {
        match op {
            TurtleOp::Save if self.0.len() == DEEPEST => {
                return Err((at, format!("brackets nest past the limit of {DEEPEST}")));
            }
            TurtleOp::Save => self.0.push(at),
            TurtleOp::Restore if self.0.pop().is_none() => {
                return Err((at, "this ] has no [ before it; pair them as in F[+F]F".into()));
            }
            _ => {}
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<(), SyntaxError<'a>> {
        let unclosed = |at| Err((at, "this [ has no ] after it; pair them as in F[+F]F".into()));
        self.0.pop().map_or(Ok(()), unclosed)
    }
}
