//! `--explore`: the preview, redrawn at each key.

mod display;
mod keys;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};

use self::display::Display;
use super::args::Args;
use super::cleanup::Scratch;
use super::{input, output, terminal};
use crate::backend::{Format, Job, Outcome, Preview, Screen, Work};
use crate::error::{Result, refuse};
use crate::options::{Flag, Options};
use crate::parallel::Threads;
use crate::scene::Scene;

/// A view that takes more pieces than this would keep a key waiting.
const MOST_PIECES: f64 = (1 << 21) as f64;

/// What a shell reports after Ctrl-C.
const INTERRUPTED: u8 = 130;

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let orders = args.options.orders();
    if orders.start() < orders.end() {
        refuse!("--explore shows one --order, not a range; start with --order {}", orders.start());
    }
    let mut options = args.options;
    Format::Preview.check(&options)?;
    input::resolve(&mut options)?;
    let scene = Scene::new(&options)?;
    let Ok(mut display) = Display::open() else {
        refuse!(
            "--explore needs a terminal, and there is none; try --format preview or --out dragon.png"
        );
    };
    let work = Work::quiet(Threads::new(args.threads));
    let mut explorer = Explorer { options, scene, work, message: None, shows_help: false };
    let has_quit = explorer.serve(&mut display)?;
    drop(display);
    if !has_quit {
        return Ok(ExitCode::from(INTERRUPTED));
    }
    writeln!(io::stdout(), "{}", explorer.options.command())?;
    Ok(ExitCode::SUCCESS)
}

struct Explorer {
    options: Options,
    scene: Scene,
    work: Work<'static>,
    /// Shown until the next key.
    message: Option<String>,
    shows_help: bool,
}

impl Explorer {
    /// Answers keys until the user quits, which is `true`, or interrupts.
    fn serve(&mut self, display: &mut Display) -> Result<bool> {
        loop {
            // Keys that are waiting come first, so that one held down does not lag.
            if !event::poll(Duration::ZERO)? {
                self.draw(display)?;
            }
            let Event::Key(key) = event::read()? else { continue };
            if key.kind == KeyEventKind::Release {
                continue;
            }
            let showed_help = std::mem::take(&mut self.shows_help);
            self.message = None;
            match key.code {
                KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => return Ok(false),
                _ if key.modifiers == KeyModifiers::CONTROL => {}
                KeyCode::Char('?') | KeyCode::Esc if showed_help => {}
                KeyCode::Char('?') => self.shows_help = true,
                KeyCode::Char('q') | KeyCode::Esc => return Ok(true),
                KeyCode::Char('s') => {
                    self.message = Some("saving".into());
                    self.draw(display)?;
                    self.message = Some(match display.interruptible(|| self.save())? {
                        Ok(path) => format!("saved {}", path.display()),
                        Err(error) => format!("not saved: {error}"),
                    });
                }
                key => self.message = self.change(key).err().map(|error| error.to_string()),
            }
        }
    }

    fn change(&mut self, key: KeyCode) -> Result<()> {
        if let Some(options) = keys::press(&self.options, &self.scene.view, key) {
            options.check_pairs()?;
            (self.scene, self.options) = (Scene::new(&options)?, options);
        }
        Ok(())
    }

    fn save(&self) -> Result<PathBuf> {
        let job = Job::new(&self.options, Format::Png, Screen::default)?;
        let mut scratch = Scratch::new(Path::new("."))?;
        output::buffered(scratch.file(), |out| job.write(0, out, self.work))?;
        Ok(scratch.keep_as((1..u32::MAX).map(|number| format!("dragon-{number}.png").into()))?)
    }

    fn draw(&self, display: &mut Display) -> Result<()> {
        // The status line takes the place of the prompt.
        let screen = terminal::preview_screen(terminal::Choice::Auto, false);
        let preview = Preview::filling(self.scene.clone(), screen);
        let (mut rows, remark) = if preview.pieces() > MOST_PIECES {
            (Vec::new(), Some("past the limit for a live view; lower the order or the angle"))
        } else {
            let (lines, outcome) = preview.lines(self.work)?;
            (lines, (outcome == Outcome::Blank).then_some("no ink in view; 0 resets it"))
        };
        rows.resize(screen.rows.into(), String::new());

        let width = usize::from(screen.columns);
        let overlay: Vec<String> = match self.message.as_deref().or(remark) {
            _ if self.shows_help => keys::HELP.iter().map(|line| format!(" {line:36}")).collect(),
            Some(message) => {
                let characters: Vec<char> = format!(" {message} ").chars().collect();
                characters.chunks(width).map(String::from_iter).collect()
            }
            None => Vec::new(),
        };
        let room = width.saturating_sub(9);
        Ok(display.show(&rows, &overlay, &format!(" {:room$.room$} ? keys ", self.status()))?)
    }

    /// The settings, those that matter most first.
    fn status(&self) -> String {
        let options = &self.options;
        let curve = match options.turns {
            None => format!("{}  order {}", options.curve(), options.order()),
            Some(_) => "turns".into(),
        };
        let flags = options.telling_flags();
        let others = flags.filter(|flag| {
            ![Flag::Order, Flag::Curve, Flag::Angle, Flag::Turns].contains(&flag.flag)
        });
        let others = others.map(|given| {
            let (name, value) = (given.flag.to_string(), given.value.unwrap_or_default());
            format!("  {} {}", &name[2..], value.display())
        });
        format!("{curve}  angle {}{}", options.angle(), others.collect::<String>())
    }
}
