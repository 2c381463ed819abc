//! What the terminal can show.

mod answers;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "windows.rs")]
mod device;
mod input;
mod setting;
mod tty;

use std::env;

use crate::backend::{Depth, Graphics, Screen};

/// No real terminal has more characters on a side.
const LARGEST: u16 = 2000;

/// The whole terminal.
fn screen() -> Screen {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    let graphics = match env::var("COLORTERM").as_deref() {
        _ if is_set("NO_COLOR") => Graphics::Braille,
        Ok("truecolor" | "24bit") => Graphics::Blocks(Depth::True),
        _ => Graphics::Blocks(Depth::Indexed),
    };
    let (found, usual) = (size(), Screen::default());
    let side = |found: Option<u16>, variable, usual| {
        let sides = [found, env::var(variable).ok().and_then(|text| text.parse().ok())];
        sides.into_iter().flatten().find(|&side| side > 0).unwrap_or(usual).min(LARGEST)
    };
    Screen {
        columns: side(found.map(|size| size.0), "COLUMNS", usual.columns),
        rows: side(found.map(|size| size.1), "LINES", usual.rows),
        graphics,
    }
}

/// The terminal, less a line for the prompt.
pub fn preview_screen() -> Screen {
    let screen = screen();
    Screen { rows: (screen.rows - 1).max(1), ..screen }
}

fn size() -> Option<(u16, u16)> {
    // On Unix `size` would run tput when there is no terminal.
    match cfg!(unix) {
        true => crossterm::terminal::window_size().ok().map(|size| (size.columns, size.rows)),
        false => crossterm::terminal::size().ok(),
    }
}
