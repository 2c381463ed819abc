//! From rules as text to a system: the axiom is chosen, and each letter gets its operation.

use super::names::NamedToken;
use super::set::{Rule, Rules};
use super::spanned::{LONGEST, SpannedText};
use super::syntax::{is_heading, without_round_brackets};
use crate::lsystem::{Symbol, System, TurnAround, TurtleOp};
use crate::read::alphabet::{Dialect, DrawSet, LetterRoles, Token};
use crate::read::characters::is_space;
use crate::read::place::ReadError;

/// What takes the place of the rules' own settings.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub axiom: Option<String>,
    /// The letters that draw.
    pub draw: Option<String>,
    /// The letters that move with the pen up.
    pub moves: Option<String>,
}

/// Why rules and their overrides give no system.
#[derive(Clone, Debug, thiserror::Error)]
pub enum OverrideError {
    #[error("there is nothing to start from")]
    NoAxiom,
    #[error(transparent)]
    Axiom(ReadError),
    #[error("{0:?} cannot draw")]
    CannotDraw(char),
    #[error("{0:?} cannot move")]
    CannotMove(char),
    #[error("{0:?} cannot both draw and move")]
    DrawsAndMoves(char),
}

/// A system, with the tokens that it was made from.
pub(super) struct ResolvedRules {
    pub system: System,
    pub axiom: Vec<NamedToken>,
    pub bodies: Vec<Vec<NamedToken>>,
    pub roles: LetterRoles,
}

impl Rules {
    pub(crate) fn system(&self, overrides: &Overrides) -> Result<System, OverrideError> {
        self.resolve(overrides).map(|resolved| resolved.system)
    }

    pub(super) fn resolve(&self, overrides: &Overrides) -> Result<ResolvedRules, OverrideError> {
        let names = self.names();
        // The parsers have checked every body.
        let tokens = |rule: &Rule| names.tokens(&rule.body).unwrap_or_default();
        let bodies: Vec<_> = self.rules.iter().map(tokens).collect();

        let given = overrides.axiom.as_deref().or(self.axiom.as_deref());
        let source = given.or_else(|| self.default_axiom(&bodies, overrides)).unwrap_or_default();
        let mut spanned = SpannedText::new(source, self.dialect);
        spanned.push(source, &mut { LONGEST }).map_err(OverrideError::Axiom)?;
        let axiom = match self.dialect {
            Dialect::Book => without_round_brackets(&spanned.text),
            Dialect::Fractint(_) => &spanned.text,
        };
        if axiom.is_empty() {
            return Err(OverrideError::NoAxiom);
        }
        let axiom =
            names.tokens(axiom).map_err(|error| OverrideError::Axiom(spanned.error(error)))?;

        let tokens = bodies.iter().flatten().chain(&axiom).filter_map(NamedToken::letter);
        let initials = self.rules.iter().filter_map(|rule| rule.name.chars().next());
        let roles = self.roles(initials.chain(tokens), overrides)?;
        let symbols = |tokens: &Vec<NamedToken>| symbols(tokens, &roles);
        let (angle, turn_around) = match self.dialect {
            Dialect::Book => (self.angle.unwrap_or(90.0), TurnAround::HalfCircle),
            Dialect::Fractint(turns) => (360.0 / f64::from(turns), TurnAround::Turns(turns / 2)),
        };
        let rules = bodies.iter().map(symbols).collect();
        let system = System { axiom: symbols(&axiom), rules, angle, turn_around };
        Ok(ResolvedRules { system, axiom, bodies, roles })
    }

    /// The name of the first rule. A heading or a stray `theta = 60` would draw nothing, and is
    /// passed over.
    fn default_axiom(&self, bodies: &[Vec<NamedToken>], overrides: &Overrides) -> Option<&str> {
        let is_stray = |(rule, body): &(&Rule, &Vec<NamedToken>)| match rule.body.is_empty() {
            true => is_heading(&rule.name),
            false => overrides.draw.is_none() && is_number(body),
        };
        let first = self.rules.iter().zip(bodies).find(|rule| !is_stray(rule));
        first.map(|(rule, _)| rule).or(self.rules.first()).map(|rule| &*rule.name)
    }

    /// Decides which letters draw and move, given the first `letters` of all names in use.
    fn roles(
        &self,
        letters: impl Iterator<Item = char> + Clone,
        overrides: &Overrides,
    ) -> Result<LetterRoles, OverrideError> {
        let listed = |list: &Option<String>, error: fn(char) -> OverrideError| {
            list.as_deref().map(|list| self.letter_list(list).map_err(error)).transpose()
        };
        let moves = listed(&overrides.moves, OverrideError::CannotMove)?.unwrap_or_default();
        let has_usual = self.dialect != Dialect::Book
            || letters.clone().any(|c| matches!(c, 'F' | 'G') && !moves.contains(&c));
        let draws = match listed(&overrides.draw, OverrideError::CannotDraw)? {
            Some(drawn) => match drawn.iter().find(|c| moves.binary_search(c).is_ok()) {
                Some(&both) => return Err(OverrideError::DrawsAndMoves(both)),
                None => DrawSet::Only(drawn),
            },
            None if has_usual => DrawSet::Usual,
            None => DrawSet::all_letters(letters.clone().any(char::is_uppercase)),
        };
        Ok(LetterRoles { dialect: self.dialect, draws, moves })
    }

    /// The sorted letters of a list such as `A, B`, or the first character that is no letter.
    pub(super) fn letter_list(&self, list: &str) -> Result<Vec<char>, char> {
        let letters = list.chars().filter(|&c| !is_space(c) && c != ',');
        let mut letters: Vec<_> = letters.map(|c| self.dialect.canonical(c)).collect();
        letters.sort_unstable();
        letters.dedup();
        let is_letter = |c: char| {
            matches!(self.dialect.token(&mut &*c.to_string()), Ok(Some(Token::Letter(_))))
        };
        letters.iter().find(|&&c| !is_letter(c)).copied().map_or(Ok(letters), Err)
    }
}

/// Whether `body` is only digits that have no rules.
pub(super) fn is_number(body: &[NamedToken]) -> bool {
    let is_digit = |token: &NamedToken| token.letter().is_some_and(|c| c.is_ascii_digit());
    !body.is_empty() && body.iter().all(|token| is_digit(token) && token.rule.is_none())
}

/// Drops the tokens that neither do anything nor have a rule.
fn symbols(tokens: &[NamedToken], roles: &LetterRoles) -> Vec<Symbol> {
    let symbol = |&NamedToken { token, rule }: &NamedToken| match token {
        Token::Letter(letter) => Symbol { op: roles.op(letter), rule },
        Token::Command(op) => Symbol { op, rule },
        Token::Color => Symbol { op: TurtleOp::NoOp, rule },
    };
    tokens.iter().map(symbol).filter(|s| s.op != TurtleOp::NoOp || s.rule.is_some()).collect()
}
