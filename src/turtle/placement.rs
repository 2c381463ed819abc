//! The tiles that lie in a region, as nested groups in the table.
//!
//! A parallelogram of tiles is two parallelograms of half the size, and equal ones are one shape.
//! So a million tiles take some dozens of shapes, and culling and instancing apply to them as they
//! do to the blocks of a curve.

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::{Block, Bounds, Builder, Figure, Joint, Point, ShapeId, Table};

/// No tile lies more steps from the start, so that sums of coordinates fit.
const MAX_DISTANCE: f64 = (1u64 << 60) as f64;

/// The most periods along a side of a paving that has only whole tiles. The rim of such a paving
/// takes a shape for nearly every tile on it.
const MAX_WHOLE_SIDE: u64 = 1 << 14;

/// The points `origin + x·periods[0] + y·periods[1]`, for all whole x and y.
#[derive(Clone, Copy, Debug)]
pub struct PeriodicPoints {
    pub origin: Point,
    pub periods: [Point; 2],
}

/// A region is too large, or too far from the start, to be paved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfRange;

impl PeriodicPoints {
    fn offset(&self, [x, y]: [i128; 2]) -> Point {
        self.periods[0].times(x) + self.periods[1].times(y)
    }

    /// `offset` in units of the periods.
    fn coordinates(&self, offset: Point) -> Vec2 {
        let ([u, v], offset) = (self.periods.map(Point::to_vec), offset.to_vec());
        Vec2::new(offset.cross(v), u.cross(offset)) / u.cross(v)
    }

    /// The first point and the size of a parallelogram that holds all the points in `area`.
    fn around(&self, area: Bounds) -> Result<(Point, [u64; 2]), OutOfRange> {
        let room = Bounds::default().grown(MAX_DISTANCE);
        if !room.contains(area)
            || self.periods.iter().any(|&period| !room.contains(Bounds::at(period)))
        {
            return Err(OutOfRange);
        }
        // Far from the start a float misses the nearest point, so a second round corrects it.
        let near = (0..2).fold(self.origin, |near, _| {
            let Vec2 { x, y } = self.coordinates(area.center() - near).round();
            near + self.offset([x as i128, y as i128])
        });
        let corners = area.corners().map(|corner| self.coordinates(corner - near));
        let range = |values: [f64; 4]| {
            let low = values.into_iter().fold(f64::INFINITY, f64::min).floor();
            let high = values.into_iter().fold(f64::NEG_INFINITY, f64::max).ceil();
            (high - low < MAX_DISTANCE)
                .then_some((low as i128, (high - low) as u64 + 1))
                .ok_or(OutOfRange)
        };
        let ((x, columns), (y, rows)) =
            (range(corners.map(|c| c.x))?, range(corners.map(|c| c.y))?);
        Ok((near + self.offset([x, y]), [columns, rows]))
    }

    /// Halves a parallelogram of `size` across its longer side, and gives each half's offset.
    fn halves(&self, size: [u64; 2]) -> [(Point, [u64; 2]); 2] {
        let axis = usize::from(size[1] > size[0]);
        let (mut first, mut second) = (size, size);
        first[axis] = size[axis].next_power_of_two() / 2;
        second[axis] -= first[axis];
        [(Point::ORIGIN, first), (self.periods[axis].times(first[axis].into()), second)]
    }
}

/// A group of tiles at an offset. The number 0 is a single tile, and `n` is group `n - 1`.
type Member = (Point, usize);

/// Where the tiles of each class lie. It holds no shapes, so it serves a curve and its border alike.
#[derive(Debug, Default)]
pub struct Placement {
    /// Smaller groups come first.
    groups: Vec<[Member; 2]>,
    /// The full parallelograms among them, by size.
    parallelograms: FxHashMap<[u64; 2], usize>,
    /// Each class that has a tile, with all its tiles.
    classes: Vec<(usize, Member)>,
}

impl Placement {
    /// Places every tile whose box meets `region`, and perhaps some more. `boxes` has the box of
    /// each class's tile when that starts at 0,0. All `classes` must have the same periods.
    pub fn cover(
        classes: &[PeriodicPoints],
        boxes: &[Bounds],
        region: Bounds,
    ) -> Result<Placement, OutOfRange> {
        let mut placement = Placement::default();
        for (class, (points, tile)) in classes.iter().zip(boxes).enumerate() {
            let starts = Bounds { min: region.min - tile.max, max: region.max - tile.min };
            let (first, size) = points.around(starts)?;
            let all = placement.parallelogram(points, size);
            placement.classes.push((class, (first, all)));
        }
        Ok(placement)
    }

    /// Places exactly the tiles whose box lies inside `region`. There may be none.
    pub fn whole(
        classes: &[PeriodicPoints],
        boxes: &[Bounds],
        region: Bounds,
    ) -> Result<Placement, OutOfRange> {
        let mut placement = Placement::default();
        for (class, (points, tile)) in classes.iter().zip(boxes).enumerate() {
            let starts = Bounds { min: region.min - tile.min, max: region.max - tile.max };
            if starts.min.x > starts.max.x || starts.min.y > starts.max.y {
                continue;
            }
            let (first, size) = points.around(starts)?;
            if size[0].max(size[1]) > MAX_WHOLE_SIDE {
                return Err(OutOfRange);
            }
            let inside = placement.inside(points, first, size, starts);
            placement.classes.extend(inside.map(|all| (class, all)));
        }
        Ok(placement)
    }

    fn parallelogram(&mut self, points: &PeriodicPoints, size: [u64; 2]) -> usize {
        if size == [1, 1] {
            return 0;
        } else if let Some(&known) = self.parallelograms.get(&size) {
            return known;
        }
        let halves =
            points.halves(size).map(|(offset, half)| (offset, self.parallelogram(points, half)));
        self.groups.push(halves);
        self.parallelograms.insert(size, self.groups.len());
        self.groups.len()
    }

    /// The points of the parallelogram at `first` that lie in `area`.
    fn inside(
        &mut self,
        points: &PeriodicPoints,
        first: Point,
        size: [u64; 2],
        area: Bounds,
    ) -> Option<Member> {
        let [x, y] = size.map(|count| i128::from(count - 1));
        let corners =
            [[x, 0], [0, y], [x, y]].map(|corner| Bounds::at(first + points.offset(corner)));
        let bounds = corners.into_iter().fold(Bounds::at(first), Bounds::union);
        if area.contains(bounds) {
            return Some((first, self.parallelogram(points, size)));
        } else if !area.overlaps(bounds) {
            return None;
        }
        match points
            .halves(size)
            .map(|(offset, half)| self.inside(points, first + offset, half, area))
        {
            [Some(a), Some(b)] => {
                self.groups.push([(Point::ORIGIN, a.1), (b.0 - a.0, b.1)]);
                Some((a.0, self.groups.len()))
            }
            [a, b] => a.or(b),
        }
    }

    /// The classes that have a tile, in the order of the copies that [`Placement::repeat`] makes.
    pub fn classes(&self) -> impl Iterator<Item = usize> {
        self.classes.iter().map(|class| class.0)
    }

    /// Repeats each copy of `tiles` as one group. `tiles` must have a copy for each class.
    pub fn repeat(&self, tiles: &Figure) -> Figure {
        let (builder, groups) = self.build(tiles);
        Figure {
            table: builder.table,
            copies: groups.into_iter().map(Block::alone).collect(),
            ..*tiles
        }
    }

    /// The same with all classes in one group.
    pub(super) fn in_one_group(&self, tiles: &Figure) -> (Table, ShapeId) {
        let (mut builder, groups) = self.build(tiles);
        let members: Vec<_> = groups.into_iter().map(|group| (Point::ORIGIN, group)).collect();
        let all = builder.group(&members);
        (builder.table, all)
    }

    fn build(&self, tiles: &Figure) -> (Builder, Vec<ShapeId>) {
        let mut builder = Builder::extending(tiles.table.clone());
        let of_class = |&(class, (offset, all)): &(usize, Member)| {
            let Block { shape, before, .. } = tiles.copies[class];
            // In a group, only a shape of its own can say that a tile is a closed line.
            let tile = if before == Joint::Lift { shape } else { builder.close(shape) };
            let all = self.shape(&mut builder, &mut FxHashMap::from_iter([(0, tile)]), all);
            builder.group(&[(offset, all)])
        };
        let groups = self.classes.iter().map(of_class).collect();
        (builder, groups)
    }

    fn shape(
        &self,
        builder: &mut Builder,
        built: &mut FxHashMap<usize, ShapeId>,
        group: usize,
    ) -> ShapeId {
        if let Some(&known) = built.get(&group) {
            return known;
        }
        let members =
            self.groups[group - 1].map(|(offset, half)| (offset, self.shape(builder, built, half)));
        let shape = builder.group(&members);
        built.insert(group, shape);
        shape
    }
}
