//! An L-system with its dialect resolved: only what the turtle has to do.

#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub axiom: Vec<Symbol>,
    /// The bodies. `Save` and `Restore` are balanced within each, and within the axiom.
    pub rules: Vec<Vec<Symbol>>,
    /// The system's own turn, in degrees.
    pub angle: f64,
    pub turn_around: TurnAround,
}

impl System {
    /// The system that draws the mirror image.
    pub fn mirrored(&self) -> System {
        let mirror = |&symbol: &Symbol| match symbol.op {
            TurtleOp::Left => Symbol { op: TurtleOp::Right, ..symbol },
            TurtleOp::Right => Symbol { op: TurtleOp::Left, ..symbol },
            TurtleOp::TurnSecond(degrees) => {
                Symbol { op: TurtleOp::TurnSecond(-degrees), ..symbol }
            }
            _ => symbol,
        };
        let rules = self.rules.iter().map(|body| body.iter().map(mirror).collect()).collect();
        System { axiom: self.axiom.iter().map(mirror).collect(), rules, ..*self }
    }
}

/// What `|` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TurnAround {
    HalfCircle,
    /// So many turns left. With an odd number of turns to the circle, that is short of half.
    Turns(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Symbol {
    pub op: TurtleOp,
    /// While rewrites remain, this body of the system replaces the symbol, which does not act.
    pub rule: Option<u16>,
    /// The first character of its name, or the sign of its command.
    pub letter: char,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TurtleOp {
    NoOp,
    Draw(HeadingKind),
    Move(HeadingKind),
    Left,
    Right,
    TurnAround,
    /// Turns the second heading by so many degrees left.
    TurnSecond(f64),
    /// Swaps left and right, for both headings.
    Swap,
    /// Scales the step by 2 to this finite power, so that a factor and its inverse cancel exactly.
    Scale(f64),
    Save,
    Restore,
}

/// Which heading a step follows. Only Fractint has a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HeadingKind {
    First,
    Second,
}

/// Symbols as text: `F` and `f` for steps, `D` and `d` on the second heading, and a rule's index.
#[cfg(test)]
pub fn spell(symbols: &[Symbol]) -> String {
    let spell = |symbol: &Symbol| {
        let op = match symbol.op {
            TurtleOp::NoOp => "".into(),
            TurtleOp::Draw(HeadingKind::First) => "F".into(),
            TurtleOp::Move(HeadingKind::First) => "f".into(),
            TurtleOp::Draw(HeadingKind::Second) => "D".into(),
            TurtleOp::Move(HeadingKind::Second) => "d".into(),
            TurtleOp::Left => "+".into(),
            TurtleOp::Right => "-".into(),
            TurtleOp::TurnAround => "|".into(),
            TurtleOp::TurnSecond(degrees) => format!("({degrees}°)"),
            TurtleOp::Swap => "!".into(),
            TurtleOp::Scale(power) => format!("(2^{power})"),
            TurtleOp::Save => "[".into(),
            TurtleOp::Restore => "]".into(),
        };
        op + &symbol.rule.map(|rule| format!("<{rule}>")).unwrap_or_default()
    };
    symbols.iter().map(spell).collect()
}
