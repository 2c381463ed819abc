//! Text as strokes of a pen, so that it needs no installed font and a plotter can draw it.
//!
//! The font is NewStroke, which is in the public domain.

use kurbo::Vec2;
use unicode_normalization::UnicodeNormalization;
use vector_text_core::{Point, Renderer};
use vector_text_newstroke::NewstrokeRenderer;

use super::layer::Polyline;

/// The height of a capital and the place of the baseline, in the font's units.
const CAP_HEIGHT: f64 = 21.0;
const BASELINE: f64 = 9.0;

/// The font's table ends before this character, and the crate does not check that.
const TABLE_END: char = '\u{27ff}';

/// The width of a digit, as a multiple of its height.
pub const DIGIT_WIDTH: f64 = 20.0 / CAP_HEIGHT;

/// The width of the pen for capitals that are `height` pixels high.
pub fn pen_width(height: f64) -> f64 {
    (height / 10.0).max(0.9)
}

/// `text` in characters that the font has, or else the first one that it cannot draw.
pub fn drawable(text: &str) -> Result<String, char> {
    let spell = |character: char| match character {
        '\n' => Ok("\n".into()),
        '\t' => Ok(" ".into()),
        '\r' | '\u{ad}' => Ok(String::new()),
        _ if has(character) => Ok(character.into()),
        _ => substitute(character).ok_or(character),
    };
    text.nfc().map(spell).collect()
}

/// A few letters are missing, but print as two signs side by side, such as Czech ď and Greek Ά.
fn substitute(character: char) -> Option<String> {
    let parts = match character.nfkd().collect::<Vec<_>>()[..] {
        [letter, '\u{30c}'] => vec![letter, '’'],
        [letter, '\u{301}'] => vec!['΄', letter],
        ref parts => parts.iter().copied().nfc().collect(),
    };
    parts.iter().all(|&part| has(part)).then(|| parts.into_iter().collect())
}

fn has(character: char) -> bool {
    !character.is_control() && width(character) > 0.0
}

fn points(character: char, then: &str) -> Vec<Point> {
    match character {
        ..TABLE_END => NewstrokeRenderer::render_text(&format!("{character}{then}"), ()),
        _ => NewstrokeRenderer::render_text(then, ()),
    }
}

/// How far `character` moves the pen on, as a multiple of a capital's height.
pub fn width(character: char) -> f64 {
    // The crate tells this only by where it puts the next glyph.
    let end = |character| points(character, "|").last().map_or(0, |point| point.x);
    f64::from(end(character) - end(TABLE_END)) / CAP_HEIGHT
}

/// The strokes of one line of `text` whose capitals are `height` high and centred on `middle`.
pub fn centered(text: &str, middle: Vec2, height: f64) -> Vec<Polyline> {
    let whole: f64 = text.chars().map(width).sum();
    let (mut pen, mut strokes) = (middle + Vec2::new(-whole, 1.0) * (height / 2.0), Vec::new());
    for character in text.chars() {
        for point in points(character, "") {
            let offset = Vec2::new(point.x.into(), f64::from(point.y) - BASELINE);
            let place = pen + offset * (height / CAP_HEIGHT);
            match strokes.last_mut().filter(|_| point.pen) {
                Some(stroke) => Polyline::push(stroke, place),
                None => strokes.push(vec![place]),
            }
        }
        pen.x += width(character) * height;
    }
    strokes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_alphabets_of_europe_are_drawn() {
        for text in
            ["Příliš žluťoučký kůň úpěl ďábelské ódy ľ", "Άλφα Ώρα ΐ", "Ёж і ґанок", "ß Ĳ 90°…"]
        {
            assert!(drawable(text).unwrap().chars().all(has), "{text}");
        }
        assert_eq!(drawable("e\u{301}"), Ok("é".into()));
    }

    #[test]
    fn any_other_character_is_named() {
        for character in ['龍', '🐉', 'א', '\u{1b}', '\u{7f}', '\u{27ff}', '\u{202e}'] {
            assert_eq!(drawable(&format!("a{character}b")), Err(character));
        }
    }

    #[test]
    fn a_capital_has_the_height_that_was_asked_for() {
        let points = centered("H", Vec2::new(50.0, 30.0), 42.0).concat();
        let ends = |of: fn(&Vec2) -> f64| {
            let values = points.iter().map(of);
            [values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max)]
        };
        assert_eq!(ends(|point| point.y.round()), [9.0, 51.0]);
        assert_eq!(ends(|point| point.x.round()).iter().sum::<f64>(), 100.0);
        assert_eq!(width('7'), DIGIT_WIDTH);
    }
}
