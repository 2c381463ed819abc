//! Statements that were never meant as rules: sentences, and the settings of other programs.
//!
//! They break the syntax in arbitrary ways, so the first error in one would only mislead.

use super::settings::BlockSetting;
use super::statements::BookStatement;
use super::syntax::{has_name_and_arrow, is_heading, is_quote, name_and_body, without_labels};
use crate::read::characters::{is_small_prose, is_space, words};
use crate::read::decode::BROKEN;
use crate::read::place::{Place, ReadError, before, excerpt};

/// The cause for `statement`, which is no rule and no setting.
pub fn reason(statement: &str) -> String {
    format!(
        "{} is no rule or known setting; the settings are axiom, angle and order; \
         put # before anything else",
        excerpt(statement)
    )
}

/// Replaces `error`, which is in one of the `statements` of `text`, if that statement is stray.
pub fn explain(error: ReadError, text: &str, statements: &[BookStatement]) -> ReadError {
    let count = statements.partition_point(|it| Place::of(text, it.source) <= error.place);
    let Some(index) = count.checked_sub(1) else { return error };
    // Commas have split a sentence, or a list such as `[0, 1, 0]`, into several statements.
    let continues = |it: &&BookStatement| it.follows_comma && !has_name_and_arrow(it.source);
    let first = index - statements[..count].iter().rev().take_while(continues).count().min(index);
    let last = index + statements[count..].iter().take_while(continues).count();
    let end = before(text, statements[last].source).len() + statements[last].source.len();
    let from = |index: usize| &text[before(text, statements[index].source).len()..end];
    let is_used = |name: &str| {
        let others = statements[..first].iter().chain(&statements[last + 1..]);
        others.filter_map(|it| name_and_body(it.source)).any(|(_, body)| body.contains(name))
    };
    match [from(first), from(index)].into_iter().find(|clause| is_stray(clause, is_used)) {
        Some(clause) => ReadError { place: Place::of(text, clause), reason: reason(clause) },
        None => error,
    }
}

/// `is_used` tells whether a name occurs in the body of another statement.
fn is_stray(clause: &str, is_used: impl Fn(&str) -> bool) -> bool {
    if clause.contains([BROKEN, char::REPLACEMENT_CHARACTER]) {
        return false;
    }
    let Some((name, body)) = name_and_body(without_labels(clause)) else {
        return match BlockSetting::leading(clause) {
            Some((_, length)) => is_sentence(&clause[length..]),
            // `apex(x, y)` has parameters.
            None => is_sentence(clause) || plain_words(clause).any(is_small_prose),
        };
    };
    let name = name.trim_matches(|c| is_space(c) || is_quote(c) || c == '*');
    let is_word = name.chars().count() > 2
        && name.contains(char::is_lowercase)
        && name.chars().all(|c| c.is_alphabetic() || " _-".contains(c));
    let is_steps = |word: &str| word.contains('F') && !word.contains(char::is_lowercase);
    let is_like_a_rule = body.contains('+') || body.contains(name) || words(body).any(is_steps);
    let is_known = BlockSetting::named(name).is_some() || is_heading(name);
    !is_known && (is_sentence(name) || (is_word && !is_like_a_rule && !is_used(name)))
}

fn is_sentence(text: &str) -> bool {
    let is_small = |word: &&str| word.chars().skip(1).any(char::is_lowercase);
    plain_words(text).filter(is_small).count() >= 3
}

/// The words that stand between spaces, with at most a mark of punctuation after them.
fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(is_space).map(|word| word.trim_end_matches(['.', ',', '!', '?']));
    words.filter(|word| word.chars().all(char::is_alphabetic))
}
