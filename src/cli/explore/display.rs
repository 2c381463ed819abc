//! The explorer's hold on the terminal. It is opened by name, so that standard output stays free.

use std::fs::File;
use std::io::{self, Write};

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{
    self, Clear, ClearType, DisableLineWrap, EnableLineWrap, EnterAlternateScreen,
    LeaveAlternateScreen,
};
use crossterm::{execute, queue};

use crate::cli::cleanup::TerminalGuard;

const TERMINAL: &str = if cfg!(windows) { "CONOUT$" } else { "/dev/tty" };

pub struct Display {
    terminal: File,
    guard: TerminalGuard,
}

impl Display {
    pub fn open() -> io::Result<Display> {
        let mut display = Display { terminal: open()?, guard: TerminalGuard };
        display.guard.change(|| Ok(Some(Box::new(restore))))?;
        terminal::enable_raw_mode()?;
        execute!(display.terminal, EnterAlternateScreen, Hide, DisableLineWrap)?;
        Ok(display)
    }

    /// Shows `lines` from the top, `overlay` over them, and `status` below them.
    pub fn show(&mut self, lines: &[String], overlay: &[String], status: &str) -> io::Result<()> {
        let mut bytes = Vec::new();
        for (row, line) in (0..).zip(lines) {
            queue!(bytes, MoveTo(0, row), Clear(ClearType::CurrentLine), Print(line))?;
        }
        queue!(bytes, SetAttribute(Attribute::Reverse))?;
        for (row, line) in (0..lines.len() as u16).zip(overlay) {
            queue!(bytes, MoveTo(0, row), Print(line))?;
        }
        queue!(
            bytes,
            MoveTo(0, lines.len() as u16),
            Print(status),
            SetAttribute(Attribute::Reset)
        )?;
        // In one write, so that it does not flicker.
        self.guard.hold(|| self.terminal.write_all(&bytes)).unwrap_or(Ok(()))
    }

    /// Runs `work` with Ctrl-C acting as a signal again, since no keys are read meanwhile.
    pub fn interruptible<T>(&self, work: impl FnOnce() -> T) -> io::Result<T> {
        terminal::disable_raw_mode()?;
        let result = work();
        self.guard.hold(terminal::enable_raw_mode).transpose()?;
        Ok(result)
    }
}

fn open() -> io::Result<File> {
    File::options().read(true).write(true).open(TERMINAL)
}

fn restore() {
    if let Ok(mut terminal) = open() {
        let _ = execute!(
            terminal,
            SetAttribute(Attribute::Reset),
            EnableLineWrap,
            Show,
            LeaveAlternateScreen
        );
    }
    let _ = terminal::disable_raw_mode();
}
