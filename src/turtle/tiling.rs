//! The periodic arrangements in which copies of a tile use every edge of the grid exactly once.
//!
//! Let E be the vector from a curve's start to its end. A curve can fill its grid only if |E|² is
//! its number of segments, since one period of the pattern then has just as many edges as its
//! tiles have segments. So the copies fill the grid if no two of them share an edge.

use std::fmt;

use super::contact::{GridCurves, find_contact, is_same_edge};
use super::placement::{OutOfRange, PeriodicPoints, Placement};
use super::{Bounds, Figure, Lattice, NoTile, Point, Sequence, ShapeId, Table, Tile};

/// Why there is no paving.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CannotPave {
    NoTile(NoTile),
    /// The distance between its ends does not suit its number of segments.
    DoesNotFill,
    /// Its copies overlap in each of the known patterns.
    Overlaps,
    /// No whole tile lies inside the margin.
    NoRoom,
    /// The tiles are too many, or the view reaches past the range of a coordinate.
    TooManyTiles,
}

/// A predicate, to follow the name of the curve.
impl fmt::Display for CannotPave {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            CannotPave::NoTile(reason) => return write!(f, "has no tile: it {reason}"),
            CannotPave::DoesNotFill => {
                "does not fill its grid: the square of the distance between its ends is not its \
                 number of segments"
            }
            CannotPave::Overlaps => "does not fill its grid: its copies overlap and leave gaps",
            CannotPave::NoRoom => "has no tile that lies wholly inside the margin",
            CannotPave::TooManyTiles => "would have too many tiles in this view",
        })
    }
}

impl From<OutOfRange> for CannotPave {
    fn from(_: OutOfRange) -> CannotPave {
        CannotPave::TooManyTiles
    }
}

/// An arrangement of tiles. Below, x and y are whole numbers, and w is a third of a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// Four tiles, a quarter turn apart, start at each point (1+i)·E·(x+iy).
    Pinwheels,
    /// Two opposite tiles start at each point E·(x+iy), a quarter turn further where x+y is odd.
    Checkered,
    /// Three tiles, a third of a turn apart, start at each point E·(x+wy).
    Triangles,
    /// One closed tile starts at each point E·(x+iy), with E the vector to its halfway point. On
    /// triangles the points are E·(x+wy), and E leads a third of the way round.
    Loops(Lattice),
}

impl Pattern {
    /// The pattern in which `figure`, which is `sequence` laid out and has `tile`, fills its grid.
    pub fn find(sequence: &Sequence, figure: &Figure, tile: Tile) -> Result<Pattern, CannotPave> {
        let is_one_rule =
            matches!(sequence, Sequence::Rewritten(rules) if rules.system.rules.len() == 1);
        let candidates: &[Pattern] = match tile.lattice {
            lattice if figure.ends_at_start() => &[Pattern::Loops(lattice)],
            Lattice::Triangles => &[Pattern::Triangles],
            Lattice::Squares if is_one_rule => &[Pattern::Checkered, Pattern::Pinwheels],
            Lattice::Squares => &[Pattern::Pinwheels, Pattern::Checkered],
        };
        if tile.is_classic {
            return Ok(candidates[0]);
        }
        let check = |pattern: &Pattern| pattern.check(figure, tile.lattice);
        check(&candidates[0]).or_else(|reason| candidates.get(1).map_or(Err(reason), check))
    }

    /// The copies, turned evenly about the start, that [`Tiling::new`] needs.
    pub fn rotations(self) -> u32 {
        if matches!(self, Pattern::Triangles | Pattern::Loops(Lattice::Triangles)) { 3 } else { 4 }
    }

    /// The vector E of `curve`.
    pub fn chord(self, table: &Table, curve: ShapeId) -> Point {
        let [start, end] = table.ink_span(curve);
        let far = match self {
            Pattern::Loops(_) => table.segment(curve, table[curve].segments / self.chords()).start,
            // The smallest twindragon goes out and back along one edge.
            _ if start == end => table.end(table.segment(curve, 0)),
            _ => end,
        };
        far - start
    }

    /// How many parts, each as long as E, make up the curve.
    fn chords(self) -> u64 {
        if let Pattern::Loops(lattice) = self { lattice.spokes() / 2 } else { 1 }
    }

    pub(super) fn check(self, figure: &Figure, lattice: Lattice) -> Result<Pattern, CannotPave> {
        let (table, curve) = (&figure.table, figure.copies[0].shape);
        let mut grid = GridCurves::new(lattice, table.first_step(curve));
        let rotations = u64::from(self.rotations());
        let turned = |copy| grid.add(table, curve, copy * lattice.spokes() / rotations);
        let copies: Vec<_> = (0..rotations).map(turned).collect();
        let squared = grid.squared_length(self.chord(&grid.builder.table, copies[0]));
        if squared.checked_mul(self.chords().into()) != Some(table[curve].segments.into()) {
            return Err(CannotPave::DoesNotFill);
        }
        // The pattern is periodic, so it is enough to look round one tile of each class.
        let mut figure = Figure::of_shapes(grid.builder.table, &copies);
        let tiling = Tiling::new(self, &mut figure);
        let boxes = figure.boxes();
        let placed =
            boxes.iter().zip(&tiling.starts).map(|(bounds, starts)| bounds.moved(starts.origin));
        let region = placed.reduce(Bounds::union).unwrap_or_default();
        let (table, all) = Placement::cover(&tiling.starts, &boxes, region)?.in_one_group(&figure);
        match find_contact(&table, all, |a, b| is_same_edge(&table, a, b).then_some(())) {
            Ok(None) => Ok(self),
            Ok(Some(())) => Err(CannotPave::Overlaps),
            Err(undecided) => Err(CannotPave::NoTile(undecided.into())),
        }
    }
}

/// A pattern with the measures of one curve. Its tiles fall into classes, each of which is one
/// copy of the figure repeated by translation.
#[derive(Clone, Debug)]
pub struct Tiling {
    /// Where the tiles of each class start.
    pub starts: Vec<PeriodicPoints>,
    /// The length of E in steps.
    pub chord: f64,
}

impl Tiling {
    /// `figure` comes with the pattern's rotations as its copies, and is left with the classes.
    pub fn new(pattern: Pattern, figure: &mut Figure) -> Tiling {
        let table = &figure.table;
        let [a, b, c] = [0, 1, 2].map(|copy| pattern.chord(table, figure.copies[copy].shape));
        let none = Point::ORIGIN;
        let (periods, origins): (_, &[Point]) = match pattern {
            Pattern::Pinwheels => ([a + b, b + c], &[none; 4]),
            Pattern::Checkered => ([a + b, b + c], &[none, a, none, a]),
            Pattern::Triangles => ([a, b], &[none; 3]),
            Pattern::Loops(_) => {
                // Loops all face one way, so four classes take turns to tell neighbours apart.
                figure.copies = vec![figure.copies[0]; 4];
                ([a + a, b + b], &[none, a, b, a + b])
            }
        };
        // A move before the first segment turns with its copy, and must not count.
        let lead = |copy: usize| table.ink_span(figure.copies[copy].shape)[0];
        let starts = origins.iter().enumerate();
        let starts = starts.map(|(copy, &origin)| PeriodicPoints {
            origin: origin + lead(0) - lead(copy),
            periods,
        });
        Tiling { starts: starts.collect(), chord: a.to_vec().hypot() }
    }

    /// The area of one tile in square steps.
    pub fn tile_area(&self) -> f64 {
        let [u, v] = self.starts[0].periods.map(Point::to_vec);
        u.cross(v).abs() / self.starts.len() as f64
    }
}
