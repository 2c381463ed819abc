//! The values of a drawing as text, for its caption and the name of its file.

use super::{Curve, CurveName, Drawing, Refusal, RuleOrigin, SeriesValue, Source};
use crate::fold::{Bend, Family};
use crate::values::{Folds, Parameter, Placeholder};

/// No caption has room for more turns.
const MOST_TURNS: u64 = 1 << 13;

/// A longer word is cut short under a cell, unless a caption asks for it.
const LONGEST_WORD: usize = 24;

impl Drawing {
    /// The value of `parameter` that is drawn, as its flag would take it.
    pub(crate) fn value_of(&self, parameter: Parameter) -> String {
        let curve = &self.curve;
        match parameter {
            Parameter::Order => curve.drawn_order().to_string(),
            Parameter::Curve => curve.name(),
            Parameter::Folds => curve.fold_word().to_string(),
            Parameter::Creases => match &curve.source {
                Source::Folded(family) => {
                    family.pattern().iter().map(|turn| turn.letter()).collect()
                }
                _ => "none".into(),
            },
            Parameter::Angle => curve.drawn_angle().to_string(),
            Parameter::Heading => SeriesValue::Heading(curve.drawn_heading()).to_string(),
            Parameter::Seed => curve.seed.to_string(),
            Parameter::CornerSize => self.style.corner_size.to_string(),
        }
    }

    /// The caption of `frame`, which is counted as in a file name, if one was asked for.
    pub(crate) fn caption_text(&self, frame: u32) -> Result<Option<String>, Refusal> {
        let value = |placeholder| match placeholder {
            Placeholder::Parameter(parameter) => Ok(shortened(self.value_of(parameter))),
            Placeholder::Frame => Ok(frame.to_string()),
            Placeholder::Turns => self.curve.turn_letters(),
        };
        self.framing.caption.as_ref().map(|template| template.fill(value)).transpose()
    }

    /// What stands under this drawing in a cell: its caption, or else the values that vary.
    pub(crate) fn cell_caption(&self) -> Result<String, Refusal> {
        let words = |&parameter: &Parameter| match (parameter, self.value_of(parameter)) {
            (Parameter::Curve, name) => name.chars().take(LONGEST_WORD).collect(),
            (Parameter::Angle, degrees) => format!("{}°", shortened(degrees)),
            (Parameter::Folds | Parameter::Creases, word) if word.len() > LONGEST_WORD => {
                format!("{}…", &word[..LONGEST_WORD])
            }
            (Parameter::Folds | Parameter::Creases, word) => word,
            (_, value) => format!("{parameter} {}", shortened(value)),
        };
        Ok(self.caption_text(0)?.unwrap_or_else(|| match self.varied[..] {
            [] | [Parameter::Order] => self.value_of(Parameter::Order),
            _ => self.varied.iter().map(words).collect::<Vec<_>>().join(", "),
        }))
    }
}

/// The values between the two ends of a film have more decimals than anyone would read.
fn shortened(value: String) -> String {
    let decimals = value.split_once('.').map_or(0, |parts| parts.1.len());
    match value.parse::<f64>() {
        Ok(number) if decimals > 6 => format!("{number:.2}"),
        _ => value,
    }
}

impl Curve {
    fn name(&self) -> String {
        if let Some(entry) = &self.entry {
            return entry.clone();
        }
        match &self.source {
            Source::Folded(Family::Creased(_)) => "creases".into(),
            Source::Folded(family) => CurveName::Folded(family.clone()).to_string(),
            Source::Rules(rules) => match &rules.origin {
                RuleOrigin::Classic(classic) => CurveName::Classic(*classic).to_string(),
                _ => "rules".into(),
            },
            Source::Turns(_) => "turns".into(),
        }
    }

    /// The folds as a word, which for random ones has a letter for each.
    fn fold_word(&self) -> Folds {
        match self.folds {
            Folds::Random => {
                Folds::Word((0..self.drawn_order().max(1)).map(|k| self.fold(k)).collect())
            }
            _ => self.folds.clone(),
        }
    }

    /// The turns between the shown segments, as the format `turns` has them.
    fn turn_letters(&self) -> Result<String, Refusal> {
        let sequence = self.sequence(self.drawn_order())?;
        let segments = self.shown_segments(sequence.segments())?;
        if segments.end - segments.start > MOST_TURNS {
            return Err(Refusal::CaptionTooLong);
        } else if !sequence.is_turns() || !sequence.has_single_turns(segments.clone()) {
            return Err(Refusal::NoTurnsForCaption);
        }
        Ok(sequence.bends(segments).filter_map(Bend::single).map(|turn| turn.letter()).collect())
    }
}
