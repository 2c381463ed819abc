//! A system at one order, and what is known of its string without writing that out.

use std::ops::Range;
use std::sync::Arc;

use super::system::{HeadingKind, Symbol, System, TurnAround, TurtleOp};
use crate::fold::Bend;

/// Only rules that grow very slowly get this far.
pub const MAX_ORDER: u32 = 1000;

impl System {
    /// The segments at each order from 0 to [`MAX_ORDER`]. A count saturates at `u64::MAX`.
    pub fn counts(&self) -> impl Iterator<Item = u64> {
        let count = |symbols: &[Symbol], below: &[u64]| {
            let own = |symbol: &Symbol| u64::from(matches!(symbol.op, TurtleOp::Draw(_)));
            let rewritten = |symbol: &Symbol| below.get(usize::from(symbol.rule?)).copied();
            symbols.iter().map(|s| rewritten(s).unwrap_or(own(s))).fold(0, u64::saturating_add)
        };
        let mut below = Vec::new();
        (0..=MAX_ORDER).map(move |order| {
            if order > 0 {
                below = self.rules.iter().map(|body| count(body, &below)).collect();
            }
            count(&self.axiom, &below)
        })
    }

    /// Whether `symbols` lead to each rule.
    pub fn reached_from(&self, symbols: &[Symbol]) -> Vec<bool> {
        let (mut reached, mut bodies) = (vec![false; self.rules.len()], vec![symbols]);
        while let Some(body) = bodies.pop() {
            for rule in body.iter().filter_map(|symbol| symbol.rule).map(usize::from) {
                if !std::mem::replace(&mut reached[rule], true) {
                    bodies.push(&self.rules[rule]);
                }
            }
        }
        reached
    }

    pub fn ops(&self) -> impl Iterator<Item = TurtleOp> {
        self.rules.iter().flatten().chain(&self.axiom).map(|symbol| symbol.op)
    }
}

#[derive(Clone, Debug)]
pub struct Rewriting {
    pub system: Arc<System>,
    pub order: u32,
    /// From 1 to under 2^63.
    pub segments: u64,
    /// The size of one turn from 0° to 180°, which says how many make a half turn.
    pub angle: f64,
}

/// What a part of the string amounts to as steps and turns. Right turns count as positive, and
/// the counts saturate.
#[derive(Clone, Copy, Default)]
struct TurnSummary {
    segments: u64,
    /// Before the first segment, and after the last. With no segment, all is `lead`.
    lead: i64,
    trail: i64,
    swaps: bool,
    /// The most turns in one bend between its segments.
    widest_bend: u64,
    has_straight: bool,
    /// Whether it moves, branches, scales or does anything else that a list of turns cannot hold.
    has_other_ops: bool,
}

impl TurnSummary {
    fn then(self, next: TurnSummary) -> TurnSummary {
        let seen = |turns: i64| if self.swaps { turns.saturating_neg() } else { turns };
        let mut summary = TurnSummary {
            segments: self.segments.saturating_add(next.segments),
            swaps: self.swaps != next.swaps,
            widest_bend: self.widest_bend.max(next.widest_bend),
            has_straight: self.has_straight || next.has_straight,
            has_other_ops: self.has_other_ops || next.has_other_ops,
            trail: seen(next.trail),
            ..self
        };
        let between = self.trail.saturating_add(seen(next.lead));
        match (self.segments, next.segments) {
            (0, _) => summary.lead = self.lead.saturating_add(between),
            (_, 0) => summary.trail = between,
            _ => {
                summary.widest_bend = summary.widest_bend.max(between.unsigned_abs());
                summary.has_straight |= between == 0;
            }
        }
        summary
    }
}

/// The summary of each rule, memoised by the number of rewrites that remain after it.
struct RuleSummaries<'a> {
    rewriting: &'a Rewriting,
    levels: Vec<Vec<TurnSummary>>,
}

impl RuleSummaries<'_> {
    fn of(&self, symbol: Symbol, rewrites: u32) -> TurnSummary {
        if let (Some(rule), Some(left)) = (symbol.rule, rewrites.checked_sub(1)) {
            return self.levels[left as usize][usize::from(rule)];
        }
        let (none, half) = (TurnSummary::default(), 180.0 / self.rewriting.angle);
        let is_half = |turns| TurnAround::Turns(turns) == self.rewriting.system.turn_around;
        let has_half = half.fract() == 0.0
            && (self.rewriting.system.turn_around == TurnAround::HalfCircle
                || is_half(half as u32));
        match symbol.op {
            TurtleOp::NoOp => none,
            TurtleOp::Draw(HeadingKind::First) => TurnSummary { segments: 1, ..none },
            TurtleOp::Left => TurnSummary { lead: -1, ..none },
            TurtleOp::Right => TurnSummary { lead: 1, ..none },
            TurtleOp::TurnAround if has_half => TurnSummary { lead: -(half as i64), ..none },
            TurtleOp::Swap => TurnSummary { swaps: true, ..none },
            _ => TurnSummary { has_other_ops: true, ..none },
        }
    }

    fn of_all(&self, symbols: &[Symbol], rewrites: u32) -> TurnSummary {
        symbols.iter().fold(TurnSummary::default(), |summary, &symbol| {
            summary.then(self.of(symbol, rewrites))
        })
    }
}

impl Rewriting {
    fn summaries(&self) -> RuleSummaries<'_> {
        let mut summaries = RuleSummaries { rewriting: self, levels: Vec::new() };
        for left in 0..self.order {
            let level = self.system.rules.iter().map(|body| summaries.of_all(body, left)).collect();
            summaries.levels.push(level);
        }
        summaries
    }

    fn whole(&self) -> TurnSummary {
        self.summaries().of_all(&self.system.axiom, self.order)
    }

    /// Whether the string is no more than steps, with a [`Bend`] before each.
    pub fn is_turns(&self) -> bool {
        let summary = self.whole();
        !summary.has_other_ops
            && summary.widest_bend.max(summary.lead.unsigned_abs()) <= i8::MAX as u64
    }

    pub fn has_single_turns(&self) -> bool {
        let summary = self.whole();
        summary.widest_bend <= 1 && !summary.has_straight
    }

    pub fn lead(&self) -> Bend {
        Bend(self.whole().lead as i8)
    }

    /// The bends between `segments`, without those before them.
    pub fn bends(&self, segments: Range<u64>) -> impl Iterator<Item = Bend> {
        let (summaries, mut open) = (self.summaries(), vec![self.system.axiom.iter()]);
        let mut done = TurnSummary::default();
        std::iter::from_fn(move || {
            while done.segments < segments.end {
                let Some(&symbol) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                let rewrites = self.order + 1 - open.len() as u32;
                let summary = summaries.of(symbol, rewrites);
                let is_wanted =
                    summary.segments > 0 && done.segments + summary.segments > segments.start + 1;
                if let Some(rule) = symbol.rule.filter(|_| is_wanted && rewrites > 0) {
                    open.push(self.system.rules[usize::from(rule)].iter());
                    continue;
                }
                let bend = Bend(done.trail as i8);
                done = done.then(summary);
                if is_wanted {
                    return Some(bend);
                }
            }
            None
        })
    }
}
