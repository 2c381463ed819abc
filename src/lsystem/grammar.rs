//! An L-system as text, and its rewritten string as a stream.

use std::io::{self, Write};
use std::ops::Range;

use rustc_hash::FxHashMap;

/// Text is written in chunks of about this many bytes.
const CHUNK: usize = 1 << 16;

/// An expansion of up to this many characters is memoised, until the memo holds [`MEMO_BYTES`].
const SHORT: u64 = 1 << 10;
const MEMO_BYTES: usize = 1 << 23;

/// The axiom and the rules as they were written. Unlike a [`System`](super::System), it keeps the
/// symbols that mean nothing to the turtle.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub axiom: Vec<TextSymbol>,
    pub rules: Vec<Vec<TextSymbol>>,
}

/// A name such as `Fl`, or a command such as `@0.5`.
#[derive(Clone, Debug)]
pub struct TextSymbol {
    pub text: Box<str>,
    pub rule: Option<u16>,
    pub draws: bool,
}

/// The size of a part of the string. The counts saturate.
#[derive(Clone, Copy, Default)]
struct Extent {
    characters: u64,
    segments: u64,
}

/// The string of a grammar at one order, or the part of it that draws some segments.
pub struct RewrittenString {
    grammar: Grammar,
    order: u32,
    /// A symbol belongs to the next segment that is drawn, and is written if that is one of these.
    segments: Range<u64>,
    /// The extent of each rule, by the number of rewrites that remain after it.
    extents: Vec<Vec<Extent>>,
}

impl RewrittenString {
    /// All of the string, or only what leads up to each of `segments`. What follows the last
    /// segment of the curve goes with it, so that consecutive parts add up to the whole.
    pub fn new(grammar: Grammar, order: u32, segments: Option<Range<u64>>) -> RewrittenString {
        let mut string =
            RewrittenString { grammar, order, segments: 0..u64::MAX, extents: Vec::new() };
        for rewrites in 0..order {
            let rules = string.grammar.rules.iter();
            let level = rules.map(|body| string.extent_of_all(body, rewrites)).collect();
            string.extents.push(level);
        }
        if let Some(Range { start, end }) = segments {
            let all = string.extent_of_all(&string.grammar.axiom, order).segments;
            string.segments = start..if end < all { end } else { u64::MAX };
        }
        string
    }

    /// Its length, which saturates at `u64::MAX`.
    pub fn characters(&self) -> u64 {
        let lengths =
            self.parts().map(|(symbol, rewrites)| self.extent(symbol, rewrites).characters);
        lengths.fold(0, u64::saturating_add)
    }

    /// Writes it as one line, and tells `progress` the share that is done.
    pub fn write(&self, out: &mut impl Write, progress: &dyn Fn(f64)) -> io::Result<()> {
        let (total, mut written) = (self.characters() as f64, 0.0);
        let (mut text, mut memo_bytes) = (String::new(), 0);
        let mut memo = FxHashMap::<(u16, u32), Box<str>>::default();
        for (symbol, rewrites) in self.parts() {
            // Rules nest as deep as the order is high, so the stack is a `Vec`. With each body
            // goes its key in the memo and its start in `text`, if it is to be memoised.
            let mut open = vec![(std::slice::from_ref(symbol).iter(), rewrites, None)];
            while let Some((symbols, rewrites, memoised)) = open.last_mut() {
                let (next, rewrites, memoised) = (symbols.next(), *rewrites, *memoised);
                if memoised.is_none() && text.len() >= CHUNK {
                    out.write_all(text.as_bytes())?;
                    written += text.len() as f64;
                    progress((written / total).min(1.0));
                    text.clear();
                }
                let Some(symbol) = next else {
                    if let Some((key, start)) = memoised.filter(|_| memo_bytes < MEMO_BYTES) {
                        memo_bytes += text.len() - start + size_of::<Box<str>>();
                        memo.insert(key, text[start..].into());
                    }
                    open.pop();
                    continue;
                };
                let characters = self.extent(symbol, rewrites).characters;
                match symbol.rule.zip(rewrites.checked_sub(1)) {
                    None => text.push_str(&symbol.text),
                    Some(_) if characters == 0 => {}
                    Some(key @ (rule, left)) => match memo.get(&key) {
                        Some(known) => text.push_str(known),
                        None => {
                            let memoised = (characters <= SHORT).then_some((key, text.len()));
                            open.push((self.body(rule).iter(), left, memoised));
                        }
                    },
                }
            }
        }
        writeln!(out, "{text}")
    }

    /// The fewest symbols that expand to the wanted text, each with the rewrites that it has left.
    fn parts(&self) -> impl Iterator<Item = (&TextSymbol, u32)> {
        let Range { start, end } = self.segments;
        let is_before_end = move |segment: u64| segment < end || end == u64::MAX;
        let (mut open, mut drawn) = (vec![self.grammar.axiom.iter()], 0u64);
        std::iter::from_fn(move || {
            while is_before_end(drawn) {
                let Some(symbol) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                let rewrites = self.order + 1 - open.len() as u32;
                let after = drawn.saturating_add(self.extent(symbol, rewrites).segments);
                let (is_wanted, is_whole) = (drawn >= start, is_before_end(after));
                match symbol.rule.filter(|_| rewrites > 0) {
                    Some(rule) if after >= start && !(is_wanted && is_whole) => {
                        open.push(self.body(rule).iter());
                    }
                    _ => {
                        drawn = after;
                        if is_wanted {
                            return Some((symbol, rewrites));
                        }
                    }
                }
            }
            None
        })
    }

    fn body(&self, rule: u16) -> &[TextSymbol] {
        &self.grammar.rules[usize::from(rule)]
    }

    fn extent(&self, symbol: &TextSymbol, rewrites: u32) -> Extent {
        match symbol.rule.zip(rewrites.checked_sub(1)) {
            Some((rule, left)) => self.extents[left as usize][usize::from(rule)],
            None => Extent {
                characters: symbol.text.chars().count() as u64,
                segments: symbol.draws.into(),
            },
        }
    }

    fn extent_of_all(&self, symbols: &[TextSymbol], rewrites: u32) -> Extent {
        let extents = symbols.iter().map(|symbol| self.extent(symbol, rewrites));
        extents.fold(Extent::default(), |sum, next| Extent {
            characters: sum.characters.saturating_add(next.characters),
            segments: sum.segments.saturating_add(next.segments),
        })
    }
}
