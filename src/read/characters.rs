//! Classes of characters and words that all readers share.

/// Whether `c` is a plus or a minus. Word processors turn a hyphen into a minus sign or a dash.
pub fn is_sign(c: char) -> bool {
    matches!(c, '+' | '-' | '\u{2212}' | '\u{2010}'..='\u{2014}')
}

/// Whether `c` may stand between turns. Joining two files can leave a byte-order mark there.
pub fn is_separator(c: char) -> bool {
    matches!(
        c,
        '[' | ']' | '(' | ')' | '{' | '}' | '\'' | '"' | '`' | '‘' | '’' | '“' | '”' | '\u{feff}'
    ) || c.is_whitespace()
}

/// Whether `c` is white space, or an invisible character left by pasting or by joining files.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a')
}

pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// Whether `word` is of a human language: an L-system's output has few letters, and fewer vowels.
pub fn is_prose(word: &str) -> bool {
    let bit = |byte: u8| 1u32 << (byte % 32);
    let used = word.bytes().filter(u8::is_ascii_alphabetic).fold(0, |used, byte| used | bit(byte));
    let distinctive = used & !b"abfgxy".iter().fold(0, |used, &byte| used | bit(byte));
    let has_vowel = b"aeiou".iter().any(|&vowel| used & bit(vowel) != 0);
    has_vowel && used.count_ones() >= 4 && distinctive.count_ones() >= 2 && word.len() <= 20
}

/// Whether `word` is prose with a small letter in it. A word in capitals may well be symbols.
pub fn is_small_prose(word: &str) -> bool {
    is_prose(word) && word.contains(char::is_lowercase)
}
