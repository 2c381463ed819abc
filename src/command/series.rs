//! Flags that take a range or a list.
//!
//! The flag's own field then holds the value that stands for all, so that checks which know nothing
//! of series still see that it was given.

use std::ffi::OsStr;

use super::conflicts::conflict;
use super::{Edit, Flag, FlagValue, Flags, Remark};
use crate::drawing::{Axis, SeriesValue};
use crate::limits;
use crate::values::escape::shortened;
use crate::values::{Degrees, Folds, Format, Keyword, Motion, Parameter};

impl From<Parameter> for Flag {
    fn from(parameter: Parameter) -> Flag {
        match parameter {
            Parameter::Order => Flag::Order,
            Parameter::Curve => Flag::Curve,
            Parameter::Folds => Flag::Folds,
            Parameter::Angle => Flag::Angle,
            Parameter::Heading => Flag::Heading,
            Parameter::Seed => Flag::Seed,
            Parameter::Creases => Flag::Creases,
            Parameter::CornerSize => Flag::CornerSize,
        }
    }
}

impl From<SeriesValue> for FlagValue {
    fn from(value: SeriesValue) -> FlagValue {
        match value {
            SeriesValue::Order(order) => FlagValue::Order(order),
            SeriesValue::Curve(name) => FlagValue::Curve(name),
            SeriesValue::Folds(folds) => FlagValue::Folds(folds),
            SeriesValue::Angle(degrees) => FlagValue::Angle(Degrees(degrees)),
            SeriesValue::Heading(heading) => FlagValue::Heading(heading.within_a_turn()),
            SeriesValue::Seed(seed) => FlagValue::Seed(seed),
            SeriesValue::Creases(creases) => FlagValue::Creases(creases),
            SeriesValue::CornerSize(share) => FlagValue::CornerSize(share),
        }
    }
}

impl Flag {
    /// What a series of it varies, if it takes one.
    pub fn parameter(self) -> Option<Parameter> {
        Parameter::ALL.iter().map(|entry| entry.0).find(|&own| Flag::from(own) == self)
    }
}

impl Flags {
    /// Reads `text` as the value, range or list of `flag`. An error says what was expected.
    pub fn set(&mut self, flag: Flag, text: &OsStr) -> Result<(), String> {
        match flag.parameter() {
            Some(parameter) => self
                .set_axis(Axis::read(parameter, text.to_str().ok_or("expected text in UTF-8")?)?),
            None => self.put(FlagValue::read(flag, text)?),
        }
        Ok(())
    }

    pub(super) fn set_axis(&mut self, axis: Axis) {
        self.put(axis.get(axis.foremost()).into());
        if !axis.is_single() {
            self.series.insert(axis);
        }
    }

    /// The flags of the one drawing of the series that has these `values`.
    pub fn at(&self, values: &[SeriesValue]) -> Flags {
        let mut flags = self.clone();
        values.iter().for_each(|value| flags.put(value.clone().into()));
        flags
    }

    /// The range or list that `flag` has, if it has one.
    pub(super) fn axis(&self, flag: Flag) -> Option<&Axis> {
        self.series.axes().iter().find(|axis| Flag::from(axis.parameter) == flag)
    }

    /// The flags that vary, as they would be typed.
    pub fn series_words(&self) -> String {
        let words = |axis: &Axis| {
            format!("{} {}", Flag::from(axis.parameter), shortened(&axis.to_string()))
        };
        self.series.axes().iter().map(words).collect::<Vec<_>>().join(" ")
    }

    /// Refuses a sweep that has no series, or nothing to spread over its frames.
    pub fn check_series(&self) -> Result<(), Remark> {
        let (axes, is_sweep) = (self.series.axes(), self.animate == Some(Motion::Sweep));
        if is_sweep && axes.is_empty() {
            conflict!(
                [Flag::Animate], "--animate sweep makes a film of a series, and no flag has a range or a list";
                Edit::Vary(Axis::real(Parameter::Angle, 80.0, 100.0)),
                Edit::Vary(Axis::real(Parameter::Heading, 0.0, 360.0))
            );
        }
        if is_sweep && self.frames.is_some() && axes.iter().all(|axis| axis.span().is_none()) {
            conflict!(
                [Flag::Frames],
                "--animate sweep has a frame for each value of {}, so --frames has no meaning",
                self.series_words()
            );
        }
        Ok(())
    }

    /// Makes `check` of each value that may be at odds with other flags though the rest are not.
    pub(super) fn check_values(
        &self,
        check: impl Fn(&Flags) -> Result<(), Remark>,
    ) -> Result<(), Remark> {
        // A series that is too long is refused for that, and must not be gone through first.
        let is_too_long = self.series.len() > limits::SERIES && self.no_limit.is_none();
        let telling = |parameter| {
            let axis = self.series.axis(parameter).filter(|_| !is_too_long);
            axis.map(Axis::telling).unwrap_or_default()
        };
        let others = [Parameter::Angle, Parameter::Heading].map(telling).concat();
        for curve in telling(Parameter::Curve).iter().map(Some).chain([None]) {
            for other in [None].into_iter().chain(others.iter().map(Some)) {
                let values: Vec<_> = curve.into_iter().chain(other).cloned().collect();
                let mut flags = self.at(&values);
                // The rest of the series is still there, as far as a film is concerned.
                flags.series = self.series.clone();
                // A conflict of an angle or a heading names that value itself.
                check(&flags)
                    .map_err(|remark| at_values(&values[..usize::from(curve.is_some())], remark))?;
            }
        }
        Ok(())
    }

    /// Whether one picture file in `format` holds a whole series, as cells, frames or pages.
    pub fn holds_series(&self, format: Format) -> bool {
        self.sheet.is_some()
            || self.animate.map_or(format == Format::Pdf, |motion| motion == Motion::Sweep)
    }

    pub fn has_random_folds(&self) -> bool {
        let random = SeriesValue::Folds(Folds::Random);
        self.folds == Some(Folds::Random)
            || self
                .series
                .axis(Parameter::Folds)
                .is_some_and(|axis| axis.iter().any(|own| own == random))
    }

    pub(super) fn uses_seed(&self) -> bool {
        self.has_random_folds()
            || self.glitch.is_some()
            || self.layers().iter().any(Flags::uses_seed)
    }
}

/// `remark` as one about the drawing with these `values`. A message names its order anyway.
pub fn at_values(values: &[SeriesValue], remark: Remark) -> Remark {
    if values.iter().all(|value| value.parameter() == Parameter::Order) {
        return remark;
    }
    let words = |value: &SeriesValue| {
        format!("{} {}", Flag::from(value.parameter()), shortened(&value.to_string()))
    };
    let words: Vec<_> = values.iter().map(words).collect();
    Remark { cause: format!("at {}: {}", words.join(" "), remark.cause), ..remark }
}
