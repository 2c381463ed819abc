//! Ranges of segments and of orders.

use std::fmt;
use std::str::FromStr;

/// `A..B` with both ends included, or `N` alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub first: u64,
    pub last: u64,
}

impl Span {
    pub fn is_in_range(&self) -> bool {
        self.first <= self.last
    }
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Span, String> {
        let parted = ["..=", "..", "-", "–"].iter().find_map(|between| text.split_once(between));
        let (first, last) = parted.unwrap_or((text, text));
        match (first.trim().parse(), last.trim().parse()) {
            (Ok(first), Ok(last)) if first <= last => Ok(Span { first, last }),
            (Ok(first), Ok(last)) => Err(format!("a range runs upwards, as in {last}..{first}")),
            _ => Err("expected a whole number from 0 up, or a range such as 1..16".into()),
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}..{}", self.first, self.last)
    }
}

/// One order, or a range with both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orders {
    pub first: u32,
    pub last: u32,
}

impl From<u32> for Orders {
    fn from(order: u32) -> Orders {
        Orders { first: order, last: order }
    }
}

impl Orders {
    pub fn is_in_range(&self) -> bool {
        self.first <= self.last
    }
}

impl FromStr for Orders {
    type Err = String;

    fn from_str(text: &str) -> Result<Orders, String> {
        let Span { first, last } = text.parse()?;
        let last = last.try_into().map_err(|_| "no curve goes that high; the dragon ends at 62")?;
        Ok(Orders { first: first as u32, last })
    }
}

impl fmt::Display for Orders {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Orders { first, last } = self;
        if first == last { first.fmt(f) } else { write!(f, "{first}..{last}") }
    }
}
