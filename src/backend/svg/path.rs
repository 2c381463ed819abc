//! Path data. Each command is relative, to be short, but comes from rounded absolute positions,
//! so that rounding does not add up along a path.

use kurbo::Vec2;

/// A position in the smallest amounts that get written.
type Rounded = (i64, i64);

#[derive(Clone, Default)]
pub struct PathData {
    text: String,
    decimals: u32,
    /// Where the pen is, once it has a place.
    at: Option<Rounded>,
    /// The last command. Numbers that follow repeat it.
    command: char,
    /// The last movement, if it was a line.
    line: Rounded,
}

impl PathData {
    pub fn new(decimals: u32) -> PathData {
        PathData { decimals, ..PathData::default() }
    }

    /// Data that goes on from `start`, to be added to other data with [`PathData::append`].
    pub fn continuing(&self, start: Vec2) -> PathData {
        PathData { at: Some(self.round(start)), ..PathData::new(self.decimals) }
    }

    /// Takes the text, and starts again with nothing.
    pub fn take(&mut self) -> String {
        std::mem::replace(self, PathData::new(self.decimals)).text
    }

    /// Lifts the pen to `place`, unless it is there.
    pub fn move_to(&mut self, place: Vec2) {
        let place = self.round(place);
        match self.at.replace(place) {
            None => self.write('M', &[place.0, place.1]),
            // Two sums for one point can round apart; the next line makes up for that.
            Some(at) if at.0.abs_diff(place.0) <= 1 && at.1.abs_diff(place.1) <= 1 => {
                self.at = Some(at)
            }
            Some(at) => self.write('m', &[place.0 - at.0, place.1 - at.1]),
        }
    }

    /// Starts a new subpath if the last line ran against `direction`. A mitre has no tip there,
    /// so it takes the ends of two lines to give the square that a raster has.
    pub fn break_if_reversed(&mut self, direction: Vec2) {
        let last = Vec2::new(self.line.0 as f64, self.line.1 as f64);
        if last.dot(direction) < -0.5 * last.hypot() * direction.hypot() {
            self.write('m', &[0, 0]);
        }
    }

    pub fn line_to(&mut self, end: Vec2) {
        match self.advance(end) {
            (0, 0) if !matches!(self.command, 'M' | 'm') => {}
            line @ (x, y) => {
                match line {
                    (_, 0) => self.write('h', &[x]),
                    (0, _) => self.write('v', &[y]),
                    _ => self.write('l', &[x, y]),
                }
                self.line = line;
            }
        }
    }

    pub fn quad_to(&mut self, control: Vec2, end: Vec2) {
        let (at, control) = (self.at.unwrap_or_default(), self.round(control));
        let (x, y) = self.advance(end);
        self.write('q', &[control.0 - at.0, control.1 - at.1, x, y]);
    }

    pub fn arc_to(&mut self, radius: f64, is_clockwise: bool, end: Vec2) {
        let (radius, one) = self.round(Vec2::new(radius, 1.0));
        let (x, y) = self.advance(end);
        self.write('a', &[radius, radius, 0, 0, one * i64::from(is_clockwise), x, y]);
    }

    /// Adds `other`, which leaves the pen at `end`.
    pub fn append(&mut self, other: &PathData, end: Vec2) {
        self.text.push_str(&other.text);
        (self.at, self.command, self.line) = (Some(self.round(end)), other.command, other.line);
    }

    fn advance(&mut self, end: Vec2) -> Rounded {
        let end = self.round(end);
        let at = self.at.replace(end).unwrap_or_default();
        (end.0 - at.0, end.1 - at.1)
    }

    fn round(&self, place: Vec2) -> Rounded {
        let place = (place * 10i64.pow(self.decimals) as f64).round();
        (place.x.clamp(-1e18, 1e18) as i64, place.y.clamp(-1e18, 1e18) as i64)
    }

    fn write(&mut self, command: char, numbers: &[i64]) {
        let repeats = command == self.command && command != 'm';
        if !repeats {
            self.text.push(command);
        }
        for (index, &number) in numbers.iter().enumerate() {
            if number < 0 {
                self.text.push('-');
            } else if index > 0 || repeats {
                self.text.push(' ');
            }
            self.write_size(number.unsigned_abs());
        }
        (self.command, self.line) = (command, (0, 0));
    }

    fn write_size(&mut self, size: u64) {
        let one = 10u64.pow(self.decimals);
        let mut digits = itoa::Buffer::new();
        if size >= one || size == 0 {
            self.text.push_str(digits.format(size / one));
        }
        if !size.is_multiple_of(one) {
            self.text.push('.');
            self.text.push_str(digits.format(size % one + one)[1..].trim_end_matches('0'));
        }
    }
}
