//! Curves that pile up on themselves are the same picture, however much of them is skipped.

use std::collections::HashSet;

use crate::image::Image;
use crate::pictures::assert_png_is_svg;
use crate::run::{bytes, text};

#[test]
fn png_is_svg_in_a_pile() {
    for args in [
        "-n 14 --angle 150",
        "-n 14 --angle 135 --gradient turbo",
        "-n 14 --angle 163.7 --corners round --stroke-width 1",
        "-n 14 --angle 120 --corners chamfer --bands 3",
        "-n 13 --angle 120 --copies 3 --color '#f008,#00f8' --heading 11",
        "-n 16 --angle 110 --stroke-width 9",
        "--rules 'F=F+F[-F]+F|F' --angle 72 -n 6",
    ] {
        assert_png_is_svg(&format!("{args} -s 200"));
    }
}

/// At 120°, no walk is too long to compare with: it has only some hundreds of distinct edges.
#[test]
fn a_pile_on_a_lattice_has_each_of_its_edges() {
    let points = text("-n 21 --angle 120 -f points");
    let points: Vec<_> = points.lines().collect();
    let edges: HashSet<_> = points.windows(2).collect();
    let lines: String = edges.iter().map(|edge| format!("M{}L{}", edge[0], edge[1])).collect();
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='400' height='400'><path d='{lines}' \
         transform='translate(200 200) scale(20 -20)' stroke='black' stroke-width='.2' \
         stroke-linecap='round'/></svg>"
    );
    let ours = Image::of("-n 21 --angle 120 --step 20 --stroke-width 4 -s 400x400 --center 0,0");
    ours.assert_like(&Image::from_svg(svg.as_bytes()), 6.0, "lattice");
}

#[test]
fn crops_and_threads_do_not_change_a_pile() {
    for pile in ["-n 62 --angle 120", "-n 62 --angle 110 --gradient turbo", "-n 62 --angle 160"] {
        let args = format!("{pile} -s 300x300 -f png --threads");
        let whole = bytes(&format!("{args} 1"));
        assert!(whole == bytes(&format!("{args} 3")), "{pile}");
        let crop = Image::from_png(&bytes(&format!("{args} 2 --crop 150x90+13+41")));
        assert!(crop == Image::from_png(&whole).crop(150, 90, 13, 41), "{pile}");
    }
}
