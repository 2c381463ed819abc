//! The raster as lines of text for a terminal.

use std::fmt::Write;

use super::raster::Raster;
use super::{Outcome, Work};
use crate::error::Result;
use crate::options::{Color, Renderer};
use crate::scene::Scene;

/// The colours that a terminal shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Depth {
    None,
    Indexed,
    True,
}

/// The room that a preview has, in characters.
#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub columns: u16,
    pub rows: u16,
    pub depth: Depth,
}

impl Default for Screen {
    fn default() -> Screen {
        Screen { columns: 80, rows: 24, depth: Depth::Indexed }
    }
}

impl Screen {
    /// The pixels across and down in a character: half blocks in colour, Braille dots without.
    fn cell(self) -> (u32, u32) {
        if self.depth == Depth::None { (2, 4) } else { (1, 2) }
    }

    /// The columns that a fitted scene takes.
    pub fn columns_of(self, scene: &Scene) -> u16 {
        scene.window.width.div_ceil(self.cell().0) as u16
    }

    /// `scene` on the pixels that this screen has.
    pub fn fit(self, scene: Scene) -> Scene {
        let (across, down) = self.cell();
        scene.miniature(u32::from(self.columns) * across, u32::from(self.rows) * down)
    }

    /// The lines that show a scene which was fitted.
    pub fn lines(self, scene: &Scene, work: Work) -> Result<(Vec<String>, Outcome)> {
        let width = scene.window.width as usize;
        if self.depth == Depth::None {
            let scene = scene.in_black();
            let raster = Raster::new(&scene, Renderer::Native)?;
            let dots = raster.collect(work, |pixel| pixel.0[0] < 160);
            let lines = dots.chunks(4 * width).map(|rows| braille(rows, width));
            return Ok((lines.collect(), raster.outcome()));
        }
        let raster = Raster::new(scene, Renderer::Native)?;
        let pixels = raster.collect(work, |pixel| pixel.over(Color::WHITE, 1.0));
        let lines = pixels.chunks(2 * width).map(|rows| self.half_blocks(rows, width));
        Ok((lines.collect(), raster.outcome()))
    }

    fn half_blocks(self, rows: &[Color], width: usize) -> String {
        let (mut line, mut shown) = (String::new(), [None; 2]);
        for column in 0..width {
            let (upper, lower) = (rows[column], *rows.get(width + column).unwrap_or(&rows[column]));
            let changes = [(48, upper), (38, lower)].into_iter().zip(&mut shown);
            // A cell of one colour is a space, which no font leaves gaps in.
            for ((layer, color), shown) in changes.take(if upper == lower { 1 } else { 2 }) {
                if shown.replace(color) != Some(color) {
                    let [red, green, blue, _] = color.0;
                    let _ = match self.depth {
                        Depth::True => write!(line, "\x1b[{layer};2;{red};{green};{blue}m"),
                        _ => write!(line, "\x1b[{layer};5;{}m", nearest_of_256([red, green, blue])),
                    };
                }
            }
            line.push(if upper == lower { ' ' } else { '▄' });
        }
        line + "\x1b[0m"
    }
}

fn braille(rows: &[bool], width: usize) -> String {
    const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
    let mut cells = vec![0; width.div_ceil(2)];
    for (row, dots) in rows.chunks(width).zip(DOTS) {
        for (column, _) in row.iter().enumerate().filter(|(_, is_inked)| **is_inked) {
            cells[column / 2] |= dots[column % 2];
        }
    }
    let character = |dots| char::from_u32(0x2800 + dots).filter(|_| dots > 0).unwrap_or(' ');
    cells.into_iter().map(character).collect::<String>().trim_end().to_owned()
}

/// The index in xterm's colour cube or its row of greys.
fn nearest_of_256(rgb: [u8; 3]) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    let cube = rgb
        .map(|value| (0..6).min_by_key(|&i| LEVELS[usize::from(i)].abs_diff(value)).unwrap_or(0u8));
    let mean = rgb.map(u32::from).iter().sum::<u32>() / 3;
    let gray = (mean.saturating_sub(3) / 10).min(23) as u8;
    let error = |to: [u8; 3]| (0..3).map(|i| u32::from(to[i].abs_diff(rgb[i])).pow(2)).sum::<u32>();
    if error([8 + 10 * gray; 3]) < error(cube.map(|i| LEVELS[usize::from(i)])) {
        232 + gray
    } else {
        16 + 36 * cube[0] + 6 * cube[1] + cube[2]
    }
}
