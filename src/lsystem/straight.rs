//! Whether a system draws nothing but one straight line.

use super::system::{HeadingKind, Symbol, System, TurnAround, TurtleOp};

/// Turns are counted modulo this prime where no small number of them makes a half turn.
const NO_PERIOD: i64 = i32::MAX as i64;

/// The headings of the segments in a part of the string, in turns from the heading at its start.
#[derive(Clone, Copy, Default, PartialEq)]
enum SegmentHeadings {
    #[default]
    None,
    One(i64),
    /// There are several, or something else that may take the turtle off its line.
    Several,
}

#[derive(Clone, Copy, Default)]
struct HeadingSummary {
    headings: SegmentHeadings,
    /// The net turns to the left.
    turns: i64,
    swaps: bool,
}

impl HeadingSummary {
    /// `period` turns make a whole number of half turns, which keep the turtle on its line.
    fn then(self, next: HeadingSummary, period: i64) -> HeadingSummary {
        let absolute =
            |turns: i64| (self.turns + if self.swaps { -turns } else { turns }).rem_euclid(period);
        let headings = match (self.headings, next.headings) {
            (own, SegmentHeadings::None) => own,
            (SegmentHeadings::None, SegmentHeadings::One(next)) => {
                SegmentHeadings::One(absolute(next))
            }
            (SegmentHeadings::One(own), SegmentHeadings::One(next)) if own == absolute(next) => {
                self.headings
            }
            _ => SegmentHeadings::Several,
        };
        HeadingSummary { headings, turns: absolute(next.turns), swaps: self.swaps != next.swaps }
    }
}

impl System {
    /// Whether the curve of `order` is one unbroken straight line when a turn is `angle` degrees.
    /// An angle of 0° or 180° asks for that, so turns of those sizes count as bends.
    pub fn is_straight(&self, order: u32, angle: f64) -> bool {
        let is_half_turns = |turns: &i64| (*turns as f64 * angle / 180.0).fract() == 0.0;
        let period = (1..=360).find(is_half_turns).filter(|&turns| turns > 1).unwrap_or(NO_PERIOD);
        let mut below = Vec::new();
        for _ in 0..order {
            below = self.rules.iter().map(|body| self.summarize(body, &below, period)).collect();
        }
        matches!(self.summarize(&self.axiom, &below, period).headings, SegmentHeadings::One(_))
    }

    /// `below` has the summary of each rule, and is empty once no rewrites remain.
    fn summarize(
        &self,
        symbols: &[Symbol],
        below: &[HeadingSummary],
        period: i64,
    ) -> HeadingSummary {
        let none = HeadingSummary::default();
        let (mut summary, mut saved) = (none, Vec::new());
        for symbol in symbols {
            let rewritten = symbol.rule.and_then(|rule| below.get(usize::from(rule)));
            let next = match (rewritten, symbol.op, self.turn_around) {
                (Some(&rewritten), ..) => rewritten,
                (_, TurtleOp::Save, _) => {
                    saved.push(summary);
                    continue;
                }
                (_, TurtleOp::Restore, _) => {
                    summary = HeadingSummary {
                        headings: summary.headings,
                        ..saved.pop().unwrap_or(none)
                    };
                    continue;
                }
                (_, TurtleOp::Draw(HeadingKind::First), _) => {
                    HeadingSummary { headings: SegmentHeadings::One(0), ..none }
                }
                (_, TurtleOp::Left, _) => HeadingSummary { turns: 1, ..none },
                (_, TurtleOp::Right, _) => HeadingSummary { turns: -1, ..none },
                (_, TurtleOp::Swap, _) => HeadingSummary { swaps: true, ..none },
                (_, TurtleOp::TurnAround, TurnAround::HalfCircle)
                | (_, TurtleOp::NoOp | TurtleOp::Scale(_), _) => none,
                _ => HeadingSummary { headings: SegmentHeadings::Several, ..none },
            };
            summary = summary.then(next, period);
        }
        summary
    }
}
