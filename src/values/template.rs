//! Text with placeholders such as `{order}` and `{seed:03}`, for captions and file names.

use std::fmt;

use super::keyword::{Keyword, keywords};

/// The most digits that a number is padded to.
pub const WIDEST_NUMBER: usize = 20;

keywords! {
    /// A value that a series can vary, and that a caption or a file name can show.
    Parameter {
        /// The number of folds
        Order "order",
        /// The name of the curve
        Curve "curve",
        /// The directions of the folds
        Folds "folds",
        /// The turn at a corner
        Angle "angle",
        /// The direction of the first segment
        Heading "heading",
        /// The seed of random folds and of glitch
        Seed "seed",
        /// The creases of one fold
        Creases "creases",
        /// How much of a segment a corner takes
        CornerSize "corner-size",
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Placeholder {
    Parameter(Parameter),
    Frame,
    /// The letters of the turns.
    Turns,
}

impl Placeholder {
    pub fn all() -> impl Iterator<Item = Placeholder> {
        let parameters = Parameter::ALL.iter().map(|entry| Placeholder::Parameter(entry.0));
        parameters.chain([Placeholder::Frame, Placeholder::Turns])
    }

    /// The one with this `name`, in any case.
    pub fn named(name: &str) -> Option<Placeholder> {
        let name = format!("{{{}}}", name.to_lowercase().replace('_', "-"));
        Placeholder::all().find(|placeholder| placeholder.to_string() == name)
    }
}

impl From<Parameter> for Placeholder {
    fn from(parameter: Parameter) -> Placeholder {
        Placeholder::Parameter(parameter)
    }
}

/// Its name in braces.
impl fmt::Display for Placeholder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Placeholder::Parameter(parameter) => write!(f, "{{{parameter}}}"),
            Placeholder::Frame => f.write_str("{frame}"),
            Placeholder::Turns => f.write_str("{turns}"),
        }
    }
}

/// A placeholder, and the digits that it pads a number to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub placeholder: Placeholder,
    digits: usize,
}

impl Field {
    /// Reads what stands between two braces.
    pub fn read(inside: &str) -> Option<Field> {
        let (name, digits) = inside.split_once(':').unwrap_or((inside, "0"));
        let digits = digits.parse().ok().filter(|&digits| digits <= WIDEST_NUMBER)?;
        Some(Field { placeholder: Placeholder::named(name)?, digits })
    }

    /// `value` with zeros before the whole part of a number. A word stays as it is.
    pub fn pad(self, value: &str) -> String {
        let (sign, size) = value.split_at(usize::from(value.starts_with('-')));
        let whole = size.bytes().take_while(u8::is_ascii_digit).count();
        let is_number = whole > 0 && size.parse::<f64>().is_ok();
        let zeros = if is_number { self.digits.saturating_sub(sign.len() + whole) } else { 0 };
        format!("{sign}{}{size}", "0".repeat(zeros))
    }
}

/// The text of a caption. In it, `{{` and `}}` are braces.
#[derive(Clone, Debug, PartialEq)]
pub struct Template(pub String);

enum Piece<'a> {
    Text(&'a str),
    Field(Field),
    /// Braces around something that is no placeholder.
    Unknown(&'a str),
}

impl std::str::FromStr for Template {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Template, Self::Err> {
        Ok(Template(text.into()))
    }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Template {
    fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        let mut rest = self.0.as_str();
        std::iter::from_fn(move || {
            let first = rest.chars().next()?;
            let next_brace =
                rest[first.len_utf8()..].find(['{', '}']).map(|at| at + first.len_utf8());
            let (piece, length) = match next_brace {
                _ if rest.starts_with("{{") || rest.starts_with("}}") => {
                    (Piece::Text(&rest[..1]), 2)
                }
                Some(end) if first == '{' && rest[end..].starts_with('}') => {
                    let field = Field::read(&rest[1..end]);
                    (field.map_or(Piece::Unknown(&rest[..=end]), Piece::Field), end + 1)
                }
                end => (Piece::Text(&rest[..end.unwrap_or(rest.len())]), end.unwrap_or(rest.len())),
            };
            rest = &rest[length..];
            Some(piece)
        })
    }

    /// The first pair of braces that holds no placeholder, and so stays as it is.
    pub fn unknown(&self) -> Option<&str> {
        self.pieces()
            .find_map(|piece| if let Piece::Unknown(text) = piece { Some(text) } else { None })
    }

    pub fn has(&self, wanted: Placeholder) -> bool {
        self.pieces()
            .any(|piece| matches!(piece, Piece::Field(field) if field.placeholder == wanted))
    }

    /// The same template with `value` written in for one placeholder.
    pub fn with(&self, wanted: Placeholder, value: &str) -> Template {
        let literal = |text: &str| text.replace('{', "{{").replace('}', "}}");
        let text = |piece| match piece {
            Piece::Field(field) if field.placeholder == wanted => literal(&field.pad(value)),
            Piece::Field(Field { placeholder, digits }) => {
                placeholder.to_string().replace('}', &format!(":{digits}}}"))
            }
            Piece::Text(text) => literal(text),
            Piece::Unknown(text) => text.into(),
        };
        Template(self.pieces().map(text).collect())
    }

    pub fn fill<E>(&self, value: impl Fn(Placeholder) -> Result<String, E>) -> Result<String, E> {
        let text = |piece| match piece {
            Piece::Text(text) | Piece::Unknown(text) => Ok(text.to_owned()),
            Piece::Field(field) => Ok(field.pad(&value(field.placeholder)?)),
        };
        self.pieces().map(text).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_filled_and_all_else_stays() {
        for (text, value, filled) in [
            ("é{order}é", "7", "é7é"),
            ("{Seed:03} {corner_size:2}", "0.5", "000.5 00.5"),
            ("{angle:04}", "-5", "-005"),
            ("{folds:04}", "RL", "RL"),
            ("{{order}} {{{order}}}", "7", "{order} {7}"),
            ("{ {x} } {order:99} {", "7", "{ {x} } {order:99} {"),
        ] {
            assert_eq!(
                Template(text.into()).fill(|_| Ok::<_, ()>(value.into())),
                Ok(filled.into())
            );
        }
        assert_eq!(Template("{order} {{a}} {b}".into()).unknown(), Some("{b}"));
    }
}
