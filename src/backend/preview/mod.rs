//! The raster as lines of text for a terminal.

use std::fmt::Write;

use super::raster::{Plan, Raster};
use super::{Outcome, Work};
use crate::error::Result;
use crate::options::{Color, Renderer, Window};
use crate::scene::Scene;

/// What the screen fades to outside the picture.
const SURROUND: Color = Color([64, 64, 64, 255]);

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
    /// Its width and height in pixels: half blocks in colour, Braille dots without.
    fn pixels(self) -> (u32, u32) {
        let (across, down) = if self.depth == Depth::None { (2, 4) } else { (1, 2) };
        (u32::from(self.columns) * across, u32::from(self.rows) * down)
    }
}

/// A scene on the pixels of a screen.
pub struct Preview {
    scene: Scene,
    /// Where the picture's own canvas lies.
    frame: Window,
    depth: Depth,
}

impl Preview {
    /// The picture, as large as fits.
    pub fn new(scene: Scene, screen: Screen) -> Preview {
        let (width, height) = screen.pixels();
        let scene = if screen.depth == Depth::None { scene.in_black() } else { scene };
        let scene = scene.miniature(width, height);
        Preview { frame: scene.window, scene, depth: screen.depth }
    }

    /// The picture in the middle of the whole screen, and what lies around it dimmed.
    pub fn filling(scene: Scene, screen: Screen) -> Preview {
        let (Preview { scene, frame, depth }, (width, height)) =
            (Preview::new(scene, screen), screen.pixels());
        let (width, height) = (width.max(frame.width), height.max(frame.height));
        let frame =
            Window { left: (width - frame.width) / 2, top: (height - frame.height) / 2, ..frame };
        Preview { scene: scene.placed(frame, width, height), frame, depth }
    }

    /// About how much drawing it takes.
    pub fn pieces(&self) -> f64 {
        Plan::new(&self.scene).pieces(&self.scene)
    }

    pub fn lines(&self, work: Work) -> Result<(Vec<String>, Outcome)> {
        let (raster, width) =
            (Raster::new(&self.scene, Renderer::Native)?, self.scene.window.width as usize);
        let mut pixels = raster.collect(work, |pixel| pixel.over(Color::WHITE, 1.0));
        for (at, pixel) in pixels.iter_mut().enumerate() {
            if !self.frame.rect().contains(((at % width) as f64, (at / width) as f64)) {
                *pixel = if self.depth == Depth::None {
                    Color::WHITE
                } else {
                    pixel.toward(SURROUND, 0.35)
                };
            }
        }
        let lines = match self.depth {
            Depth::None => pixels.chunks(4 * width).map(|rows| braille(rows, width)).collect(),
            _ => pixels.chunks(2 * width).map(|rows| self.half_blocks(rows, width)).collect(),
        };
        Ok((lines, raster.outcome()))
    }

    fn half_blocks(&self, rows: &[Color], width: usize) -> String {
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

fn braille(rows: &[Color], width: usize) -> String {
    const DOTS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
    let mut cells = vec![0; width.div_ceil(2)];
    for (row, dots) in rows.chunks(width).zip(DOTS) {
        for (column, _) in row.iter().enumerate().filter(|(_, pixel)| pixel.0[0] < 160) {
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
