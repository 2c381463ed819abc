//! Talking with the terminal. Questions are counted, so that no reply is left for the shell.

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use super::answers::{Answers, ROLL_CALL};
use super::device::Device;
use super::input::{Input, Parser};
use super::setting;
use crate::cli::cleanup::TerminalGuard;

/// How long a reply may take from a terminal that may never give one, and from one that is known
/// to be far away or to answer.
const PATIENCE: Duration = Duration::from_secs(1);
const LONG_PATIENCE: Duration = Duration::from_secs(3);

/// The bytes a second that a slow link is taken to carry, and the most that it may lag.
const SLOW_LINK: f64 = 20_000.0;
const LONGEST_LAG: Duration = Duration::from_secs(30);

pub struct Tty {
    pub device: Device,
    /// A signal has the replies read by another thread.
    heard: Mutex<Heard>,
}

struct Heard {
    parser: Parser,
    last_byte: Instant,
    keys: VecDeque<KeyCode>,
    answers: Answers,
    roll_calls: u64,
    /// When the replies that are still owed are given up.
    deadline: Instant,
}

/// Asks `questions` and waits for the answers, unless typed keys would be read along with them.
pub fn interview(questions: &str) -> io::Result<Answers> {
    let (tty, guard) = (Tty::open()?, TerminalGuard);
    let has_input = || tty.device.wait(Duration::ZERO);
    guard.change(|| {
        if has_input() {
            return Ok(None);
        }
        let (tty, modes) = (tty.clone(), tty.device.set_raw(false)?);
        // A line that is still being typed shows only now.
        if !has_input() {
            let _ = tty.ask(questions);
        }
        Ok(Some(Box::new(move || {
            tty.settle(Duration::MAX);
            tty.device.restore(modes);
        })))
    })?;
    drop(guard);
    Ok(tty.answers())
}

impl Tty {
    pub fn open() -> io::Result<Arc<Tty>> {
        let heard = Heard {
            parser: Parser::default(),
            last_byte: Instant::now(),
            keys: VecDeque::new(),
            answers: Answers::default(),
            roll_calls: 0,
            deadline: Instant::now(),
        };
        Ok(Arc::new(Tty { device: Device::open()?, heard: heard.into() }))
    }

    fn heard(&self) -> MutexGuard<'_, Heard> {
        self.heard.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sends `questions` and a roll call.
    pub fn ask(&self, questions: &str) -> io::Result<()> {
        self.device.write(questions)?;
        self.call_roll(questions.len())
    }

    /// The reply tells when the terminal has got through the `bytes` that were just sent.
    pub fn call_roll(&self, bytes: usize) -> io::Result<()> {
        self.device.write(ROLL_CALL)?;
        let (owed, mut heard) = (self.owed(), self.heard());
        let is_worth_it = heard.answers.count > 0 || setting::is_remote();
        let patience = if is_worth_it { LONG_PATIENCE } else { PATIENCE };
        let lag = Duration::from_secs_f64(bytes as f64 / SLOW_LINK);
        let due = Instant::now() + patience;
        let is_queued = owed > 0 && heard.deadline > due;
        heard.deadline =
            (if is_queued { heard.deadline } else { due } + lag).min(due + LONGEST_LAG);
        // Replies that were given up are owed no more.
        heard.roll_calls = heard.answers.count + owed + 1;
        Ok(())
    }

    pub fn answers(&self) -> Answers {
        self.heard().answers.clone()
    }

    /// The roll calls to which an answer is still expected.
    pub fn owed(&self) -> u64 {
        let heard = self.heard();
        let owed = heard.roll_calls.saturating_sub(heard.answers.count);
        if Instant::now() < heard.deadline { owed } else { 0 }
    }

    /// Reads until nothing is owed, for at most `patience`.
    pub fn settle(&self, patience: Duration) {
        let start = Instant::now();
        while self.owed() > 0
            && start.elapsed() < patience
            && self.device.is_foreground().unwrap_or(false)
        {
            self.device.wait(Duration::from_millis(20));
            let Ok(_) = self.listen() else { break };
        }
    }

    /// The next key, if it has come.
    pub fn key(&self) -> io::Result<Option<KeyCode>> {
        while self.heard().keys.is_empty() && self.listen()? {}
        Ok(self.heard().keys.pop_front())
    }

    /// Takes in a little input, and tells whether there was any.
    fn listen(&self) -> io::Result<bool> {
        let (bytes, heard) = (self.device.read()?, &mut *self.heard());
        let mut inputs: Vec<_> = bytes.iter().filter_map(|&byte| heard.parser.push(byte)).collect();
        match bytes.is_empty() {
            true => inputs.extend(heard.parser.lapse(heard.last_byte.elapsed())),
            false => heard.last_byte = Instant::now(),
        }
        for input in inputs {
            match input {
                Input::Key(key) => heard.keys.push_back(key),
                Input::Reply(reply) => {
                    // The rest is on its way.
                    heard.deadline = heard.deadline.max(Instant::now() + LONG_PATIENCE);
                    heard.answers.note(&reply);
                }
            }
        }
        Ok(!bytes.is_empty())
    }
}
