//! The outline against the union of diamonds.

use std::collections::{HashMap, HashSet};

use proptest::prelude::*;
use proptest::sample::select;

use crate::run::{seeded, text};
use crate::text::{info, points};

/// In thousandths of a step, by a rounding that no point of either lattice is near the edge of.
type Point = [i64; 2];
type Edge = [Point; 2];

fn rounded(point: [f64; 2]) -> Point {
    point.map(|steps| (steps * 1000.0 + 0.013).round() as i64)
}

/// The clockwise sides of the diamonds that no other diamond shares.
fn border_of_diamonds(curve: &[[f64; 2]], height: f64) -> HashSet<Edge> {
    let mut sides = HashSet::new();
    for pair in curve.windows(2) {
        let [[x, y], [u, v]] = [pair[0], pair[1]];
        let beside = |by: f64| [(x + u) / 2.0 - (v - y) * by, (y + v) / 2.0 + (u - x) * by];
        let corners = [pair[0], beside(height), pair[1], beside(-height), pair[0]].map(rounded);
        sides.extend(corners.windows(2).map(|side| [side[0], side[1]]));
    }
    sides.iter().copied().filter(|&[from, to]| !sides.contains(&[to, from])).collect()
}

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = Edge> {
    ring.windows(2).map(|side| [rounded(side[0]), rounded(side[1])])
}

fn rings(args: &str) -> Vec<Vec<[f64; 2]>> {
    text(&format!("{args} -f points")).split("\n\n").map(points).collect()
}

/// Flags for a curve that tiles, and the height of its diamonds.
fn any_tile() -> impl Strategy<Value = (String, f64)> {
    let curves = [
        ("heighway", 11, 0.5),
        ("twindragon", 10, 0.5),
        ("r5", 5, 0.5),
        ("terdragon", 7, 12f64.sqrt().recip()),
    ];
    (select(curves.to_vec()), 0..99u32, "[RL]{1,9}").prop_map(
        |((curve, orders, height), order, folds)| {
            (format!("--curve {curve} -n {} --folds {folds}", order % orders), height)
        },
    )
}

#[track_caller]
fn assert_is_border(ring: &[[f64; 2]], curve: &[[f64; 2]], height: f64) {
    assert_eq!(ring.first(), ring.last());
    let distinct: HashSet<_> = ring.iter().copied().map(rounded).collect();
    // On a lattice, lines can cross only at a point that both have.
    assert_eq!(distinct.len(), ring.len() - 1, "the outline meets itself");
    assert_eq!(edges(ring).collect::<HashSet<_>>(), border_of_diamonds(curve, height));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_outline_is_the_border_of_the_diamonds((args, height) in any_tile()) {
        let (curve, ring) = (&rings(&args)[0], &rings(&format!("{args} --style outline"))[0]);
        assert_is_border(ring, curve, height);
        let area = ring.windows(2).map(|p| p[1][0] * p[0][1] - p[0][0] * p[1][1]).sum::<f64>() / 2.0;
        let diamonds: HashSet<_> = edges(curve).map(|[a, b]| [a[0] + b[0], a[1] + b[1]]).collect();
        let info = info(&format!("{args} --style fill"));
        prop_assert!((area - diamonds.len() as f64 * height).abs() < 1e-5);
        prop_assert!((area - info["area"].as_f64().unwrap()).abs() < 1e-5);
        prop_assert_eq!(&info["edges"], ring.len() - 1);
    }

    #[test]
    fn each_band_of_any_stretch_is_a_tile((args, height) in any_tile(), a: usize, b: usize, bands in 1..9usize) {
        let curve = &rings(&args)[0];
        let count = curve.len() - 1;
        let bands = bands.min(count);
        let (first, last) = ((a % count).min(b % count), (a % count).max(b % count));
        let cut = |band: usize| (count * band).div_ceil(bands).clamp(first, last + 1);
        let stretches: Vec<_> = (0..bands).map(|band| &curve[cut(band)..=cut(band + 1)]).filter(|s| s.len() > 1).collect();
        let pieces = rings(&format!("{args} --style outline --segments {first}..{last} --bands {bands}"));
        prop_assert_eq!(pieces.len(), stretches.len());
        pieces.iter().zip(stretches).for_each(|(ring, stretch)| assert_is_border(ring, stretch, height));
    }

    /// Edges that two copies share cancel. A gap or an overlap would leave more than one ring.
    #[test]
    fn four_copies_share_their_borders(order in 0..12u32, folds in "[RL]{1,9}") {
        let mut sides = HashSet::new();
        for ring in rings(&format!("-n {order} --folds {folds} --copies 4 --style outline")) {
            for [from, to] in edges(&ring) {
                prop_assert!(sides.remove(&[to, from]) || sides.insert([from, to]));
            }
        }
        let (count, mut next) = (sides.len(), sides.into_iter().map(|[a, b]| (a, b)).collect::<HashMap<_, _>>());
        let start = next.keys().min().copied();
        prop_assert_eq!(std::iter::successors(start, |at| next.remove(at)).count(), count + 1);
    }
}

/// From the union of diamonds. Order 62 is OEIS A227036 plus 2, by its recurrence.
#[test]
fn the_reference_answers_hold() {
    for (curve, edges) in [
        ("heighway", &[4, 6, 10, 18, 30, 50, 86, 146, 246, 418, 710, 1202, 2038][..]),
        ("terdragon", &[4, 8, 16, 32, 64, 128, 256, 512]),
        ("r5", &[4, 12, 36, 108, 324, 972]),
    ] {
        for (order, &edges) in edges.iter().enumerate() {
            assert_eq!(
                info(&format!("--curve {curve} -n {order} --style outline"))["edges"],
                edges
            );
        }
    }
    for heading in [0, 20] {
        let info = info(&format!("-n 62 --style outline --heading {heading}"));
        assert!(info["edges"] == 596770793683046u64 && info["area"] == 2305843009213693952u64);
        let edges = |args| {
            crate::text::info(&format!("{args} --style fill --heading {heading}"))["edges"].clone()
        };
        assert_eq!(edges("--curve terdragon -n 39"), 4u64 << 39);
        assert_eq!(edges("--curve r5 -n 27"), 4 * 3u64.pow(27));
    }
}
