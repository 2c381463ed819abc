//! Points in fixed point. Sums of steps are exact, so they are whole numbers on the square grid
//! and do not drift off it, however far from the start.

use std::fmt;
use std::ops::{Add, Sub};

use kurbo::Vec2;

/// Leaves room for the distance between any two points within 2^63 steps of the start.
const FRACTION_BITS: u32 = 62;
const ONE: i128 = 1 << FRACTION_BITS;

/// A number of steps, with 62 bits after the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coordinate(i128);

impl Coordinate {
    /// Stops just short of 2^64 steps: beyond any curve, yet sums and differences still fit.
    pub fn from_f64(steps: f64) -> Coordinate {
        Coordinate((steps.clamp(-1.8e19, 1.8e19) * ONE as f64) as i128)
    }

    /// Reads a decimal number under 2^63, keeping every digit of its whole part.
    pub fn parse(text: &str) -> Option<Coordinate> {
        let rough = text.parse::<f64>().ok().filter(|value| value.abs() < i64::MAX as f64)?;
        let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
        match (whole.parse::<i64>(), format!("0{fraction}").parse::<f64>()) {
            (Ok(whole), Ok(fraction)) if !text.contains(['e', 'E']) => Some(
                Coordinate(i128::from(whole) * ONE)
                    + Coordinate::from_f64(fraction.copysign(rough)),
            ),
            _ => Some(Coordinate::from_f64(rough)),
        }
    }

    pub fn to_f64(self) -> f64 {
        // By halves, because converting an `i128` is a slow library call.
        let (high, low) = ((self.0 >> 64) as i64, (self.0 as u64 >> 1) as i64);
        high as f64 * 4.0 + low as f64 * (2.0 / ONE as f64)
    }

    /// The nearest whole number of steps.
    pub fn whole(self) -> i128 {
        (self.0 + ONE / 2) >> FRACTION_BITS
    }

    fn rounded(self) -> Coordinate {
        Coordinate(self.whole() * ONE)
    }

    pub(super) fn midpoint(self, other: Coordinate) -> Coordinate {
        Coordinate(self.0.midpoint(other.0))
    }
}

/// Up to nine decimals, or the precision asked for, without trailing zeros.
impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.0 % ONE == 0 {
            return f.write_str(itoa::Buffer::new().format(self.0 / ONE));
        }
        let mut decimals = f.precision().unwrap_or(9).min(18);
        let scale = 10i128.pow(decimals as u32);
        let size = self.0.abs();
        let units = size / ONE * scale + (size % ONE * scale + ONE / 2) / ONE;
        let sign = if self.0 < 0 && units > 0 { "-" } else { "" };
        write!(f, "{sign}{}", units / scale)?;
        let mut fraction = (units % scale) as u64;
        if fraction == 0 {
            return Ok(());
        }
        while fraction.is_multiple_of(10) {
            (fraction, decimals) = (fraction / 10, decimals - 1);
        }
        write!(f, ".{fraction:0decimals$}")
    }
}

impl Add for Coordinate {
    type Output = Coordinate;

    fn add(self, other: Coordinate) -> Coordinate {
        Coordinate(self.0 + other.0)
    }
}

impl Sub for Coordinate {
    type Output = Coordinate;

    fn sub(self, other: Coordinate) -> Coordinate {
        Coordinate(self.0 - other.0)
    }
}

/// A place or an offset in steps, y up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Point {
    pub x: Coordinate,
    pub y: Coordinate,
}

impl Point {
    pub const ORIGIN: Point = Point { x: Coordinate(0), y: Coordinate(0) };

    pub fn from_vec(vector: Vec2) -> Point {
        Point { x: Coordinate::from_f64(vector.x), y: Coordinate::from_f64(vector.y) }
    }

    pub fn to_vec(self) -> Vec2 {
        Vec2::new(self.x.to_f64(), self.y.to_f64())
    }

    /// The nearest point of the square grid.
    pub fn rounded(self) -> Point {
        Point { x: self.x.rounded(), y: self.y.rounded() }
    }

    /// Rounds toward zero, so that opposite points stay opposite.
    pub(super) fn divided(self, by: u64) -> Point {
        let by = i128::from(by);
        Point { x: Coordinate(self.x.0 / by), y: Coordinate(self.y.0 / by) }
    }

    /// The exact multiple, which must be within range.
    pub(super) fn times(self, factor: i128) -> Point {
        Point { x: Coordinate(self.x.0 * factor), y: Coordinate(self.y.0 * factor) }
    }

    /// The multiple, to a float's precision, but exact for 1.
    pub fn scaled(self, factor: f64) -> Point {
        if factor == 1.0 { self } else { Point::from_vec(self.to_vec() * factor) }
    }

    /// The point `share` of the way to `other`; exact at 0.
    pub fn toward(self, other: Point, share: f64) -> Point {
        self + Point::from_vec((other - self).to_vec() * share)
    }
}

/// `x,y`
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.x.fmt(f)?;
        f.write_str(",")?;
        self.y.fmt(f)
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point { x: self.x - other.x, y: self.y - other.y }
    }
}

#[cfg(test)]
mod tests {
    use super::Coordinate;

    #[test]
    fn decimals_survive_beside_a_huge_whole_part() {
        for (text, printed) in [
            ("4611686018427387903.25", "4611686018427387903.25"),
            ("-0.05", "-0.05"),
            ("-3.5", "-3.5"),
            (".5", "0.5"),
            ("1.5e3", "1500"),
            ("-0.0000000001", "0"),
            ("0.9999999999", "1"),
        ] {
            assert_eq!(Coordinate::parse(text).unwrap().to_string(), printed);
        }
        for text in ["", "nan", "inf", "1e19", "1.2.3"] {
            assert_eq!(Coordinate::parse(text), None);
        }
    }
}
