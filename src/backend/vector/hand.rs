//! Marks to the steps of a pen: rounded, and joined up wherever they meet.

use kurbo::Vec2;

use super::pen::{Spot, Step, is_near};

#[derive(Default)]
pub struct Hand {
    /// What the pen has yet to be given.
    pub steps: Vec<Step>,
    /// The spots in one unit.
    fineness: f64,
    /// Where the pen is, once it has a place.
    at: Option<Spot>,
    /// The last movement, if it was a line.
    line: Vec2,
    /// Whether the last step was a move.
    is_lifted: bool,
}

impl Hand {
    pub fn new(decimals: u32) -> Hand {
        Hand { fineness: 10i64.pow(decimals) as f64, ..Hand::default() }
    }

    /// A hand that is in the middle of a path, at `place`, and came there along `line`.
    pub fn resumed(&self, place: Vec2, line: Vec2) -> Hand {
        Hand { fineness: self.fineness, at: Some(self.round(place)), line, ..Hand::default() }
    }

    /// Ends the stroke, even if the next starts in the same place.
    pub fn lift(&mut self) {
        self.at = None;
    }

    /// Goes to `place` with the pen down, if a stroke has begun.
    pub fn drag_to(&mut self, place: Vec2) {
        match self.at {
            None => self.move_to(place),
            Some(at) if is_near(at, self.round(place)) => {}
            Some(_) => self.line_to(place),
        }
    }

    /// Lifts the pen to `place`, unless it is there.
    pub fn move_to(&mut self, place: Vec2) {
        let to = self.round(place);
        // Two sums for one point can round apart; the next line makes up for that.
        if !self.at.is_some_and(|at| is_near(at, to)) {
            self.push(Step::Move(to), to);
        }
    }

    /// Starts a new subpath if the last line ran against `direction`. A mitre has no tip there,
    /// so it takes the ends of two lines to give the square that a raster has.
    pub fn break_if_reversed(&mut self, direction: Vec2) {
        let along = self.line.dot(direction);
        let is_reversed = along < 0.0 && along < -0.5 * self.line.hypot() * direction.hypot();
        if let Some(at) = self.at.filter(|_| is_reversed) {
            self.push(Step::Move(at), at);
        }
    }

    pub fn line_to(&mut self, end: Vec2) {
        let (at, to) = (self.at.unwrap_or_default(), self.round(end));
        if to != at || self.is_lifted {
            self.push(Step::Line(to), to);
            self.line = Vec2::new((to.0 - at.0) as f64, (to.1 - at.1) as f64);
        }
    }

    pub fn quad_to(&mut self, corner: Vec2, end: Vec2) {
        let to = self.round(end);
        self.push(Step::Quad { corner: self.round(corner), to }, to);
    }

    /// The arc from `start` that leaves toward `corner` and arrives from it.
    pub fn arc_to(&mut self, start: Vec2, corner: Vec2, end: Vec2) {
        let (into, out, to) = (corner - start, end - corner, self.round(end));
        let radius = out.hypot() * (out + into).hypot() / (out - into).hypot();
        // An arc this flat is a line, and its radius would overflow.
        if radius < 1e4 * out.hypot() {
            let (radius, is_clockwise) = (self.round(Vec2::splat(radius)).0, into.cross(out) > 0.0);
            self.push(Step::Arc { corner: self.round(corner), radius, is_clockwise, to }, to);
        } else {
            self.line_to(end);
        }
    }

    pub fn round(&self, place: Vec2) -> Spot {
        let place = (place * self.fineness).round();
        (place.x.clamp(-1e18, 1e18) as i64, place.y.clamp(-1e18, 1e18) as i64)
    }

    fn push(&mut self, step: Step, to: Spot) {
        (self.at, self.line, self.is_lifted) =
            (Some(to), Vec2::ZERO, matches!(step, Step::Move(_)));
        self.steps.push(step);
    }
}
