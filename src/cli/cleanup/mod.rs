//! What must be undone on every way out, a signal included: scratch files and terminal modes.

#[cfg(unix)]
mod ignored;
#[cfg(unix)]
mod signals;

use std::fs::{File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::NamedTempFile;

pub use self::signals::{suspend, watch_suspension};

struct Pending {
    files: Vec<PathBuf>,
    restore_terminal: Option<Undo>,
}

pub type Undo = Box<dyn FnOnce() + Send>;

impl Pending {
    fn restore_terminal(&mut self) {
        if let Some(undo) = self.restore_terminal.take() {
            undo();
        }
    }
}

static PENDING: Mutex<Pending> = Mutex::new(Pending { files: Vec::new(), restore_terminal: None });

fn pending() -> MutexGuard<'static, Pending> {
    static WATCH: Once = Once::new();
    WATCH.call_once(signals::watch_endings);
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A hidden file that goes away unless it is given its real name.
pub struct Scratch {
    file: NamedTempFile,
    _listed: Listed,
}

/// The entry of a scratch file in [`Pending`]; it outlives the file.
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        pending().files.retain(|path| *path != self.0);
    }
}

impl Scratch {
    /// With the access that any new file in `folder` gets.
    pub fn new(folder: &Path) -> io::Result<Scratch> {
        Scratch::open(folder, File::options())
    }

    /// For its owner alone, whatever the umask or the folder's default ACL allow.
    pub fn private(folder: &Path) -> io::Result<Scratch> {
        #[cfg_attr(not(unix), expect(unused_mut))]
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        Scratch::open(folder, options)
    }

    fn open(folder: &Path, mut options: OpenOptions) -> io::Result<Scratch> {
        // Locked first, so that no signal finds a file that is not listed yet.
        let mut pending = pending();
        let create = |path: &Path| options.write(true).create_new(true).open(path);
        let file = tempfile::Builder::new().prefix(".dragon-").make_in(folder, create)?;
        pending.files.push(file.path().into());
        Ok(Scratch { _listed: Listed(file.path().into()), file })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    /// Takes over who may use the file at `old`.
    pub fn take_access(&self, old: &Path) {
        #[cfg(unix)]
        crate::cli::access::pass_on(old, self.file.as_file(), self.file.path());
        #[cfg(not(unix))]
        let _ = old;
    }

    pub fn replace(self, target: &Path) -> io::Result<()> {
        self.file.persist(target).map(drop).map_err(|failure| failure.error)
    }

    /// Takes the first of `names` that is free.
    pub fn keep_as(self, names: impl Iterator<Item = PathBuf>) -> io::Result<PathBuf> {
        let mut file = self.file;
        for name in names {
            match file.persist_noclobber(&name) {
                Ok(_) => return Ok(name),
                Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => {
                    file = taken.file
                }
                Err(failure) => return Err(failure.error),
            }
        }
        Err(io::ErrorKind::AlreadyExists.into())
    }
}

/// Has `undo` run if a signal ends the process, and not otherwise.
pub fn on_signal(undo: Undo) {
    pending().restore_terminal = Some(undo);
}

/// Undoes a change to the terminal: when dropped, or on a signal. There is one at a time.
pub struct TerminalGuard;

impl TerminalGuard {
    /// Calls `change` unless an earlier one still holds, and tells whether it changed anything.
    pub fn change(&self, change: impl FnOnce() -> io::Result<Option<Undo>>) -> io::Result<bool> {
        let mut pending = pending();
        if pending.restore_terminal.is_some() {
            return Ok(false);
        }
        pending.restore_terminal = change()?;
        Ok(pending.restore_terminal.is_some())
    }

    /// Runs `work` if the change still holds, and keeps a signal from undoing it halfway through.
    pub fn hold<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        pending().restore_terminal.as_ref().map(|_| work())
    }

    pub fn undo(&self) {
        pending().restore_terminal();
    }
}

impl Drop for TerminalGuard {
    fn drop(&mut self) {
        self.undo();
    }
}

#[cfg(not(unix))]
mod signals {
    pub fn watch_endings() {}
    pub fn watch_suspension() {}
    pub fn suspend() {}
}
