//! The values that one parameter takes in a series: a list, or a range with a step.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use crate::drawing::CurveName;
use crate::values::parse::{angle, comma_hint, count, number};
use crate::values::{Creases, Folds, Heading, Parameter};

/// The most values in a list, once the ranges in it have been spelled out.
const LONGEST_LIST: usize = 1 << 16;

/// One value of one parameter.
#[derive(Clone, Debug, PartialEq)]
pub enum SeriesValue {
    Order(u32),
    Curve(CurveName),
    Folds(Folds),
    Creases(Creases),
    Angle(f64),
    /// Degrees stay as they were given, so that the names of files tell 0 from 360.
    Heading(Heading),
    Seed(u64),
    CornerSize(f64),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub parameter: Parameter,
    values: Values,
}

/// A range runs from its first value toward its last, up or down. Its step is above 0.
#[derive(Clone, Debug, PartialEq)]
enum Values {
    List(Arc<[SeriesValue]>),
    Whole { first: u64, last: u64, step: Option<u64> },
    Real { first: f64, last: f64, step: Option<f64> },
}

impl SeriesValue {
    pub fn parameter(&self) -> Parameter {
        match self {
            SeriesValue::Order(_) => Parameter::Order,
            SeriesValue::Curve(_) => Parameter::Curve,
            SeriesValue::Folds(_) => Parameter::Folds,
            SeriesValue::Creases(_) => Parameter::Creases,
            SeriesValue::Angle(_) => Parameter::Angle,
            SeriesValue::Heading(_) => Parameter::Heading,
            SeriesValue::Seed(_) => Parameter::Seed,
            SeriesValue::CornerSize(_) => Parameter::CornerSize,
        }
    }

    fn read(parameter: Parameter, text: &str) -> Result<SeriesValue, String> {
        let text = text.trim();
        Ok(match parameter {
            Parameter::Order | Parameter::Seed => {
                SeriesValue::whole(parameter, whole(parameter, text)?)
            }
            Parameter::Curve if text.is_empty() => return Err("expected a name".into()),
            Parameter::Curve => SeriesValue::Curve(text.parse().unwrap_or(CurveName::DEFAULT)),
            Parameter::Folds => SeriesValue::Folds(text.parse()?),
            Parameter::Creases => SeriesValue::Creases(text.parse()?),
            Parameter::Heading if angle(text).is_err() => SeriesValue::Heading(text.parse()?),
            _ => SeriesValue::real(parameter, real(parameter, text)?),
        })
    }

    fn whole(parameter: Parameter, value: u64) -> SeriesValue {
        if parameter == Parameter::Order {
            SeriesValue::Order(value as u32)
        } else {
            SeriesValue::Seed(value)
        }
    }

    pub(crate) fn real(parameter: Parameter, value: f64) -> SeriesValue {
        match parameter {
            Parameter::Angle => SeriesValue::Angle(value + 0.0),
            Parameter::Heading => SeriesValue::Heading(Heading::Degrees(value + 0.0)),
            _ => SeriesValue::CornerSize(value + 0.0),
        }
    }
}

/// Text that its flag reads back.
impl fmt::Display for SeriesValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            SeriesValue::Order(order) => order.fmt(f),
            SeriesValue::Curve(name) => name.fmt(f),
            SeriesValue::Folds(folds) => folds.fmt(f),
            SeriesValue::Creases(creases) => creases.fmt(f),
            SeriesValue::Angle(value)
            | SeriesValue::CornerSize(value)
            | SeriesValue::Heading(Heading::Degrees(value)) => value.fmt(f),
            SeriesValue::Heading(heading) => heading.fmt(f),
            SeriesValue::Seed(seed) => seed.fmt(f),
        }
    }
}

fn whole(parameter: Parameter, text: &str) -> Result<u64, String> {
    let expected = |_| "expected a whole number from 0 up, or a range such as 1..16".to_owned();
    match count(0, u64::MAX)(text).map_err(expected)? {
        order if parameter == Parameter::Order && order > u32::MAX.into() => {
            Err("no curve goes that high; the dragon ends at 62".into())
        }
        value => Ok(value),
    }
}

fn real(parameter: Parameter, text: &str) -> Result<f64, String> {
    if parameter == Parameter::CornerSize { number(0.0, 0.5)(text) } else { angle(text) }
}

impl Axis {
    pub fn list(parameter: Parameter, values: impl IntoIterator<Item = SeriesValue>) -> Axis {
        Axis {
            parameter,
            values: Values::List(values.into_iter().take(LONGEST_LIST + 1).collect()),
        }
    }

    /// Every order or seed from `first` to `last`.
    pub fn whole(parameter: Parameter, first: u64, last: u64) -> Axis {
        Axis { parameter, values: Values::Whole { first, last, step: None } }
    }

    /// An angle, a heading or a corner size, in steps of 1 or evenly over a film.
    pub fn real(parameter: Parameter, first: f64, last: f64) -> Axis {
        Axis { parameter, values: Values::Real { first, last, step: None } }
    }

    /// Reads one value, a range or a list. An error says what was expected.
    pub fn read(parameter: Parameter, text: &str) -> Result<Axis, String> {
        let entries: Vec<_> = text.split(',').map(str::trim).collect();
        let is_real =
            matches!(parameter, Parameter::Angle | Parameter::Heading | Parameter::CornerSize);
        match entries[..] {
            [_] => return Axis::read_entry(parameter, text),
            [first, second] if is_real && is_one_digit(second) && angle(first).is_ok() => {
                let list = format!("for two values write {first},{}.0", &second[..1]);
                let hint = if first.contains('.') { String::new() } else { comma_hint(text) };
                return Err(format!("this may be one number or two{hint}; {list}"));
            }
            _ => {}
        }
        let mut values = Vec::new();
        for entry in &entries {
            let hint =
                || if is_real && entries.len() == 2 { comma_hint(text) } else { String::new() };
            let axis = Axis::read_entry(parameter, entry).map_err(|cause| cause + &hint())?;
            if axis.len().saturating_add(values.len() as u64) > LONGEST_LIST as u64 {
                return Err(format!("a list has at most {LONGEST_LIST} values"));
            }
            values.extend(axis.iter());
        }
        Ok(Axis::list(parameter, values))
    }

    fn read_entry(parameter: Parameter, text: &str) -> Result<Axis, String> {
        let is_whole = matches!(parameter, Parameter::Order | Parameter::Seed);
        let is_word = matches!(parameter, Parameter::Curve | Parameter::Folds | Parameter::Creases);
        let dotted = text.replace("..=", "..");
        let dotted = match dotted.contains("..") || !is_whole || text.trim().starts_with('-') {
            true => dotted,
            false => dotted.replacen(['-', '–'], "..", 1),
        };
        let (first, last, step) = match dotted.split("..").map(str::trim).collect::<Vec<_>>()[..] {
            [first, last] if !is_word => (first, last, None),
            [first, last, step] if !is_word => (first, last, Some(step)),
            _ => return Ok(Axis::list(parameter, [SeriesValue::read(parameter, text)?])),
        };
        let is_negative = step.is_some_and(|step| step.starts_with('-'));
        let step = step.map(|step| step.trim_start_matches('-'));
        let (values, is_rising, has_step) = if is_whole {
            let (first, last) = (whole(parameter, first)?, whole(parameter, last)?);
            let step = step.map(count(0, u64::MAX)).transpose();
            let step = step.map_err(|_| "expected a whole number as the step")?;
            (Values::Whole { first, last, step }, first < last, step != Some(0))
        } else {
            let (first, last) = (real(parameter, first)?, real(parameter, last)?);
            let step = step.map(angle).transpose().map_err(|_| "expected a number as the step")?;
            (Values::Real { first, last, step }, first < last, step != Some(0.0))
        };
        if !has_step {
            return Err(
                "a step of 0 never reaches the end; write A..B..STEP, such as 0..10..2".into()
            );
        } else if is_negative && is_rising {
            return Err(format!(
                "the range is empty, as a step down never leads from {first} to {last}"
            ));
        }
        Ok(Axis { parameter, values })
    }

    /// How many values it has, unless a film spreads them over its frames. It saturates.
    pub fn len(&self) -> u64 {
        match self.values {
            Values::List(ref values) => values.len() as u64,
            Values::Whole { first, last, step } => {
                (first.abs_diff(last) / step.unwrap_or(1)).saturating_add(1)
            }
            // Rounding error must not lose the last value.
            Values::Real { first, last, step } => {
                ((last - first).abs() / step.unwrap_or(1.0) + 1.0 + 1e-9) as u64
            }
        }
    }

    /// The value with this `index`, which is below [`Axis::len`].
    pub fn get(&self, index: u64) -> SeriesValue {
        match self.values {
            Values::List(ref values) => values[index as usize].clone(),
            Values::Whole { first, last, step } => {
                let distance = index * step.unwrap_or(1);
                SeriesValue::whole(
                    self.parameter,
                    if first <= last { first + distance } else { first - distance },
                )
            }
            Values::Real { first, last, step } => {
                let value = first + index as f64 * step.unwrap_or(1.0).copysign(last - first);
                // Three steps of 0.1 are to be the 0.3 that someone would type.
                let tidy =
                    format!("{value:.12}").parse().ok().filter(|_| index > 0).unwrap_or(value);
                SeriesValue::real(self.parameter, tidy.max(first.min(last)).min(first.max(last)))
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = SeriesValue> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// A list of orders or seeds that count up by one as the range that it is. Any other stays.
    pub fn as_range(self) -> Axis {
        let whole = |value: SeriesValue| match value {
            SeriesValue::Order(order) => Some(order.into()),
            SeriesValue::Seed(seed) => Some(seed),
            _ => None,
        };
        let is_list = matches!(self.values, Values::List(_)) && self.is_valid();
        let numbers: Option<Vec<u64>> = is_list.then(|| self.iter().map(whole).collect()).flatten();
        match numbers.as_deref() {
            Some(all @ &[first, .., last]) if all.iter().copied().eq(first..=last) => {
                Axis::whole(self.parameter, first, last)
            }
            _ => self,
        }
    }

    /// Whether [`Axis::read`] could have given it. The library's builders take any values.
    pub fn is_valid(&self) -> bool {
        let is_in_range = |value: SeriesValue| match value {
            SeriesValue::Folds(folds) => folds.is_in_range(),
            SeriesValue::Creases(creases) => creases.is_in_range(),
            SeriesValue::Angle(degrees) => degrees.is_finite(),
            SeriesValue::Heading(heading) => heading.is_in_range(),
            SeriesValue::CornerSize(share) => (0.0..=0.5).contains(&share),
            _ => true,
        };
        let is_too_long = matches!(&self.values, Values::List(all) if all.len() > LONGEST_LIST);
        self.len() > 0 && !is_too_long && self.telling().into_iter().all(is_in_range)
    }

    pub fn has_repeats(&self) -> bool {
        let Values::List(values) = &self.values else { return false };
        values.iter().map(SeriesValue::to_string).collect::<BTreeSet<_>>().len() < values.len()
    }

    /// Whether it is no series at all.
    pub fn is_single(&self) -> bool {
        self.span().map_or(self.len() == 1, |(first, last)| first == last)
    }

    /// The two ends, if it is a range of decimals with no step, which a film moves along evenly.
    pub fn span(&self) -> Option<(f64, f64)> {
        if let Values::Real { first, last, step: None } = self.values {
            Some((first, last))
        } else {
            None
        }
    }

    pub fn is_real_range(&self) -> bool {
        matches!(self.values, Values::Real { .. })
    }

    /// The values that stand for all in a check: each of a list, and the ends of a range.
    pub fn telling(&self) -> Vec<SeriesValue> {
        match (&self.values, self.span()) {
            (Values::List(values), _) => values.to_vec(),
            (_, Some((first, last))) => {
                [first, last].map(|end| SeriesValue::real(self.parameter, end)).into()
            }
            _ => vec![self.get(0), self.get(self.len() - 1)],
        }
    }

    /// The index of the value that stands for all in a message: the highest order, or else the last.
    pub fn foremost(&self) -> u64 {
        let order =
            |&index: &u64| if let SeriesValue::Order(order) = self.get(index) { order } else { 0 };
        let last = self.len().saturating_sub(1);
        match self.values {
            Values::List(_) => (0..=last).max_by_key(order),
            _ => [0, last].into_iter().max_by_key(order),
        }
        .unwrap_or(last)
    }

    /// Its first values, at `most` so many.
    pub fn shortened(&self, most: u64) -> Axis {
        let count = self.len().min(most);
        let values = match (self.values.clone(), self.get(count - 1)) {
            (Values::Whole { first, step, .. }, SeriesValue::Order(last)) => {
                Values::Whole { first, last: last.into(), step }
            }
            (Values::Whole { first, step, .. }, SeriesValue::Seed(last)) => {
                Values::Whole { first, last, step }
            }
            // A range of decimals keeps its ends, and takes longer steps.
            (Values::Real { first, last, .. }, _) if count > 1 && count < self.len() => {
                let least = (last - first).abs() / (count - 1) as f64;
                let power = least.log10().floor();
                let steps =
                    [1, 2, 5, 10].map(|digit| format!("{digit}e{power}").parse().unwrap_or(least));
                let step = steps.into_iter().find(|&step| step >= least).unwrap_or(least);
                Values::Real { first, last, step: Some(step) }
            }
            _ if count == self.len() => self.values.clone(),
            _ => Values::List(self.iter().take(count as usize).collect()),
        };
        Axis { values, ..*self }
    }

    /// These orders, as far as they are from `least` to `most`. A range keeps its step.
    pub fn orders_within(&self, least: u32, most: u32) -> Axis {
        let within = |order: u64| order.clamp(least.into(), most.into());
        if let Values::Whole { first, last, step } = self.values {
            return Axis {
                values: Values::Whole { first: within(first), last: within(last), step },
                ..*self
            };
        }
        let mut orders: Vec<_> = self.iter().collect();
        for value in &mut orders {
            if let SeriesValue::Order(order) = value {
                *order = (*order).clamp(least, most);
            }
        }
        let is_new = |(place, order): &(usize, &SeriesValue)| !orders[..*place].contains(order);
        Axis::list(
            self.parameter,
            orders.iter().enumerate().filter(is_new).map(|own| own.1.clone()),
        )
    }
}

fn is_one_digit(entry: &str) -> bool {
    let number = entry.trim_end_matches(|c: char| !c.is_ascii_digit());
    number.len() == 1 && !entry.contains("pi") && !entry.contains('π')
}

/// Text that its flag reads back.
impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let range = |f: &mut fmt::Formatter, first: String, last: String, step: Option<String>| {
            let step = step.map_or(String::new(), |step| format!("..{step}"));
            if first == last { f.write_str(&first) } else { write!(f, "{first}..{last}{step}") }
        };
        match &self.values {
            Values::Whole { first, last, step } => {
                range(f, first.to_string(), last.to_string(), step.map(|step| step.to_string()))
            }
            Values::Real { first, last, step } => {
                range(f, first.to_string(), last.to_string(), step.map(|step| step.to_string()))
            }
            Values::List(values) => {
                let words: Vec<_> = values.iter().map(SeriesValue::to_string).collect();
                let text = words.join(",");
                // Two numbers of which the second has one digit would look like one with a comma.
                let is_ambiguous = words.len() == 2 && Axis::read(self.parameter, &text).is_err();
                write!(
                    f,
                    "{text}{}",
                    if is_ambiguous && is_one_digit(&words[1]) { ".0" } else { "" }
                )
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(parameter: Parameter, text: &str) -> Result<String, String> {
        let axis = Axis::read(parameter, text)?;
        assert_eq!(Axis::read(parameter, &axis.to_string()).as_ref(), Ok(&axis), "{text}");
        Ok(axis.iter().map(|value| value.to_string()).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn ranges_and_lists_give_their_values() {
        use Parameter::*;
        for (parameter, text, expected) in [
            (Order, "1..4", "1 2 3 4"),
            (Order, "1-3", "1 2 3"),
            (Order, "9..=2..3", "9 6 3"),
            (Order, "4,8, 1..2", "4 8 1 2"),
            (
                Seed,
                "18446744073709551615..18446744073709551614..-1",
                "18446744073709551615 18446744073709551614",
            ),
            (CornerSize, "0..0.3..0.1", "0 0.1 0.2 0.3"),
            (Angle, "-1.5..1", "-1.5 -0.5 0.5"),
            (Angle, "90..pi..pi/4", "90 135 180"),
            (Angle, "22,5.0", "22 5"),
            (Heading, "north,level,360", "90 level 360"),
            (Folds, "rl,random", "RL random"),
            (Curve, "levy,Koch", "levy koch"),
        ] {
            assert_eq!(values(parameter, text).as_deref(), Ok(expected));
        }
    }

    #[test]
    fn a_series_that_makes_no_sense_names_its_fault() {
        use Parameter::*;
        for (parameter, text, fault) in [
            (Angle, "22,5", "as in 22.5"),
            (CornerSize, "0,25", "as in 0.25"),
            (Angle, "0..9..0", "step of 0"),
            (Order, "1..5..-1", "empty"),
            (Order, "1..", "whole number"),
            (Order, "1,,2", "whole number"),
            (Seed, "1,0..99999999", "at most"),
            (Heading, "0..level", "degrees"),
        ] {
            assert!(values(parameter, text).unwrap_err().contains(fault), "{text}");
        }
    }
}
