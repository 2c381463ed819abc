//! Expands an L-system into shapes without writing out its string.
//!
//! A rule with a given number of rewrites left, entered in a given turtle state, always gives the
//! same shape and the same final state. So each such expansion is memoised.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use super::{Angle, Bounds, Builder, LayoutOptions, Point, Shape, ShapeId};
use crate::lsystem::{HeadingKind, Symbol, System, TurnAround, TurtleOp};

/// The most levels of shapes within shapes. Descents of the table recurse once for each level.
pub const DEEPEST: u32 = 1024;

/// No point lies more steps from the start, so that sums of coordinates fit.
const FARTHEST: f64 = (1u64 << 62) as f64;

/// How many symbols may be expanded for each shape that is allowed. This bounds the time of rules
/// that do much work and make few shapes.
const SYMBOLS_PER_SHAPE: usize = 32;

/// A logarithm of 1 in a [`LogScale`].
const SCALE_UNIT: f64 = (1u64 << 48) as f64;

/// A shorter step has more fraction bits than a coordinate holds, and is rounded.
const SHORTEST_EXACT_STEP: f64 = 1.0 / 512.0;

/// The limit that rules ran into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutLimit {
    Shapes,
    Depth,
    Distance,
    Fineness,
}

/// The turtle's state apart from its position. It holds no floats, so it can be a hash key.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct TurtleState {
    /// The first heading, in parts of [`Expander::circle`].
    first: u64,
    /// What the first heading lacks because an animation has only partly opened the last turns.
    shortfall: Angle,
    second: Angle,
    is_swapped: bool,
    scale: LogScale,
}

/// The base-2 logarithm of a step's length, in units of 1 / [`SCALE_UNIT`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct LogScale(i64);

impl Hash for LogScale {
    /// A factor such as 0.5 changes only the highest bits, and a multiplicative hash never mixes
    /// those into the lower ones. Without this fold, all scales would collide in the memo.
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_i64(self.0 ^ (self.0 >> 48));
    }
}

/// All that the expansion of a rule depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RuleCall {
    rule: u16,
    /// The rewrites that are left after this one.
    rewrites: u32,
    state: TurtleState,
}

/// What a symbol expands to, and the state that it leaves the turtle in.
#[derive(Clone, Copy)]
struct Expansion {
    shape: Option<ShapeId>,
    state: TurtleState,
    /// The steps from its start to its end that were too short to be kept exactly.
    inexact_steps: f64,
}

/// The shapes collected so far for a rule's body, or for a pair of brackets in it.
#[derive(Default)]
struct OpenBranch {
    parts: Vec<ShapeId>,
    position: Point,
    inexact_steps: f64,
}

/// The axiom or the body of a rule, partly expanded.
struct OpenBody<'a> {
    /// The symbols that are still to come.
    symbols: std::slice::Iter<'a, Symbol>,
    rewrites: u32,
    branch: OpenBranch,
    /// What to go back to at each closing bracket.
    saved: Vec<(OpenBranch, TurtleState)>,
}

/// Adds the shapes of an L-system to a table.
pub struct Expander<'a> {
    builder: &'a mut Builder,
    system: &'a System,
    options: LayoutOptions,
    /// One turn is `turn / circle` of a full circle.
    turn: u64,
    circle: u64,
    /// Scales each turn of the second heading.
    second_turn_factor: f64,
    allowed: Bounds,
    memo: FxHashMap<RuleCall, Expansion>,
    symbols_left: usize,
    most_inexact_steps: f64,
}

impl<'a> Expander<'a> {
    pub fn new(
        builder: &'a mut Builder,
        system: &'a System,
        options: LayoutOptions,
    ) -> Expander<'a> {
        let (turn, circle) = Angle::from_degrees(options.crease).as_share();
        // In rules that never turn, the angle would otherwise mean nothing.
        let has_turns = system.ops().any(|op| matches!(op, TurtleOp::Left | TurtleOp::Right));
        Expander {
            builder,
            system,
            options,
            turn,
            circle,
            second_turn_factor: if has_turns { 1.0 } else { options.crease / system.angle },
            allowed: Bounds::default().grown(FARTHEST),
            memo: FxHashMap::default(),
            symbols_left: options.most_shapes * SYMBOLS_PER_SHAPE,
            most_inexact_steps: 0.0,
        }
    }

    /// The shape of the curve of `order` that starts along `heading`.
    pub fn curve(&mut self, order: u32, heading: Angle) -> Result<ShapeId, LayoutLimit> {
        let shape = self.expand_axiom(order, heading)?;
        let Shape { end, bounds, length, .. } = self.builder.table[shape];
        let (size, most) = (bounds.longer_side(), 1e-4 * bounds.longer_side());
        // Each rounded step may be off by 2^-62, and all of them the same way.
        if self.most_inexact_steps / FARTHEST > most {
            return Err(LayoutLimit::Fineness);
        }
        // Off a lattice, steps that nearly cancel leave their rounding errors behind. To detect
        // that, lay the curve out at another heading and see whether its end rotates with it.
        if length > 1e11 * size && Angle::from_degrees(self.options.crease).lattice().is_none() {
            let turn = Angle::from_degrees(37.3);
            let other = self.expand_axiom(order, heading + turn)?;
            if (self.builder.table[other].end.to_vec() - turn.turn(end.to_vec())).hypot()
                > 10.0 * most
            {
                return Err(LayoutLimit::Fineness);
            }
        }
        Ok(shape)
    }

    fn expand_axiom(&mut self, order: u32, heading: Angle) -> Result<ShapeId, LayoutLimit> {
        self.options.heading = heading;
        self.memo.clear();
        let axiom = self.open(&self.system.axiom, order)?;
        let expansion = self.expand(axiom)?;
        Ok(expansion.shape.unwrap_or_else(|| self.builder.shift(Point::ORIGIN)))
    }

    /// Expands `body` and all the rules that it leads to. Rules nest as deep as the order is high,
    /// which may be too deep for a small call stack, so the unfinished ones are kept in a `Vec`.
    fn expand(&mut self, mut body: OpenBody<'a>) -> Result<Expansion, LayoutLimit> {
        let (mut callers, mut state) = (Vec::new(), TurtleState::default());
        loop {
            let expansion = match body.symbols.next() {
                Some(&Symbol { rule: Some(rule), .. }) if body.rewrites > 0 => {
                    let key = RuleCall { rule, rewrites: body.rewrites - 1, state };
                    let Some(&known) = self.memo.get(&key) else {
                        let symbols = &self.system.rules[usize::from(rule)];
                        let callee = self.open(symbols, key.rewrites)?;
                        callers.push((std::mem::replace(&mut body, callee), key));
                        continue;
                    };
                    known
                }
                Some(Symbol { op: TurtleOp::Save, .. }) => {
                    body.saved.push((std::mem::take(&mut body.branch), state));
                    continue;
                }
                Some(Symbol { op: TurtleOp::Restore, .. }) => {
                    let (trunk, state) = body.saved.pop().unwrap_or_default();
                    self.close_branch(std::mem::replace(&mut body.branch, trunk), state)?
                }
                Some(symbol) => {
                    let open = if body.rewrites == 0 { self.options.open } else { 1.0 };
                    let mut step = self.apply(symbol.op, state, open);
                    if self.options.keeps_letters && matches!(symbol.op, TurtleOp::Draw(_)) {
                        step.shape = step.shape.map(|id| self.builder.lettered(id, symbol.letter));
                    }
                    step
                }
                None => {
                    let shape = self.finish(&body.branch)?;
                    let whole =
                        Expansion { shape, state, inexact_steps: body.branch.inexact_steps };
                    let Some((caller, key)) = callers.pop() else { return Ok(whole) };
                    self.memo.insert(key, whole);
                    body = caller;
                    whole
                }
            };
            state = expansion.state;
            self.add(&mut body.branch, expansion)?;
        }
    }

    /// Starts on `symbols`, and counts them against the limit.
    fn open(&mut self, symbols: &'a [Symbol], rewrites: u32) -> Result<OpenBody<'a>, LayoutLimit> {
        self.symbols_left =
            self.symbols_left.checked_sub(symbols.len()).ok_or(LayoutLimit::Shapes)?;
        let (branch, saved) = Default::default();
        Ok(OpenBody { symbols: symbols.iter(), rewrites, branch, saved })
    }

    fn close_branch(
        &mut self,
        branch: OpenBranch,
        state: TurtleState,
    ) -> Result<Expansion, LayoutLimit> {
        let inner = self.finish(&branch)?.filter(|&id| self.builder.table[id].segments > 0);
        Ok(Expansion {
            shape: inner.map(|inner| self.builder.branch(inner)),
            state,
            inexact_steps: 0.0,
        })
    }

    fn add(&mut self, branch: &mut OpenBranch, expansion: Expansion) -> Result<(), LayoutLimit> {
        branch.inexact_steps += expansion.inexact_steps;
        let Some(id) = expansion.shape else { return Ok(()) };
        let (table, shape) = (&self.builder.table, &self.builder.table[id]);
        let reach = shape.bounds.union(Bounds::at(shape.end)).moved(branch.position);
        branch.position = branch.position + shape.end;
        if !self.allowed.contains(reach) {
            return Err(LayoutLimit::Distance);
        } else if table.ids().len().max(self.memo.len()) > self.options.most_shapes {
            return Err(LayoutLimit::Shapes);
        } else if shape.segments > 0 {
            branch.parts.push(id);
            return Ok(());
        }
        // Consecutive moves are merged, and a move of no length does not lift the pen.
        let before = branch.parts.pop_if(|&mut last| table[last].segments == 0);
        let end = shape.end + before.map_or(Point::ORIGIN, |before| table[before].end);
        branch.parts.extend((end != Point::ORIGIN).then(|| self.builder.shift(end)));
        Ok(())
    }

    fn finish(&mut self, branch: &OpenBranch) -> Result<Option<ShapeId>, LayoutLimit> {
        self.most_inexact_steps = self.most_inexact_steps.max(branch.inexact_steps);
        match self.builder.chain(&branch.parts) {
            Some(id) if self.builder.table[id].depth > DEEPEST => Err(LayoutLimit::Depth),
            shape => Ok(shape),
        }
    }

    /// Carries out `op`. Turns are scaled by `open`, which is from 0 to 1.
    fn apply(&mut self, op: TurtleOp, mut state: TurtleState, open: f64) -> Expansion {
        let left = if state.is_swapped { -1.0 } else { 1.0 };
        match op {
            TurtleOp::Draw(kind) => return self.step(kind, state, true),
            TurtleOp::Move(kind) => return self.step(kind, state, false),
            TurtleOp::Left | TurtleOp::Right => {
                let left = if op == TurtleOp::Left { left } else { -left };
                let parts = if left > 0.0 { self.turn } else { self.circle - self.turn };
                state.first = (state.first + parts) % self.circle;
                state.shortfall = state.shortfall
                    + Angle::from_degrees(left * self.options.crease * (open - 1.0));
            }
            TurtleOp::TurnAround => {
                let parts = match self.system.turn_around {
                    TurnAround::HalfCircle => u128::from(self.circle / 2),
                    TurnAround::Turns(turns) => u128::from(self.turn) * u128::from(turns),
                };
                state.first = ((u128::from(state.first) + parts) % u128::from(self.circle)) as u64;
            }
            TurtleOp::TurnSecond(degrees) => {
                state.second = state.second
                    + Angle::from_degrees(left * degrees * self.second_turn_factor * open);
            }
            TurtleOp::Swap => state.is_swapped = !state.is_swapped,
            TurtleOp::Scale(power) => {
                state.scale.0 = state.scale.0.saturating_add((power * SCALE_UNIT).round() as i64);
            }
            TurtleOp::NoOp | TurtleOp::Save | TurtleOp::Restore => {}
        }
        Expansion { shape: None, state, inexact_steps: 0.0 }
    }

    fn step(&mut self, kind: HeadingKind, state: TurtleState, is_drawn: bool) -> Expansion {
        let direction = self.options.heading
            + match kind {
                HeadingKind::First => Angle::share(state.first, self.circle) + state.shortfall,
                HeadingKind::Second => state.second,
            };
        let length = (state.scale.0 as f64 / SCALE_UNIT).exp2().min(2.0 * FARTHEST);
        // A whole length must stay whole despite the rounding of its logarithm.
        let is_whole = (length - length.round()).abs() < 1e-13 * length;
        let length = if is_whole { length.round() } else { length };
        let end = Point::from_vec(direction.step().to_vec() * length);
        let shape = match is_drawn {
            true if length == 1.0 => self.builder.segment(direction),
            true => self.builder.line(end),
            false => self.builder.shift(end),
        };
        Expansion {
            shape: Some(shape),
            state,
            inexact_steps: f64::from(length < SHORTEST_EXACT_STEP),
        }
    }
}
