//! What must be undone on every way out, a signal included: scratch files and terminal modes.

#[cfg(unix)]
mod ignored;

use std::fs::{File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::NamedTempFile;

struct Pending {
    files: Vec<PathBuf>,
    restore_terminal: Option<fn()>,
}

static PENDING: Mutex<Pending> = Mutex::new(Pending { files: Vec::new(), restore_terminal: None });

fn pending() -> MutexGuard<'static, Pending> {
    static WATCH: Once = Once::new();
    WATCH.call_once(watch_signals);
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

/// Calls its function once: when dropped, or on a signal.
pub struct TerminalGuard;

impl TerminalGuard {
    pub fn new(restore: fn()) -> TerminalGuard {
        pending().restore_terminal = Some(restore);
        TerminalGuard
    }

    /// Runs `draw`, and keeps a signal from restoring the terminal halfway through it.
    pub fn hold<T>(&self, draw: impl FnOnce() -> T) -> T {
        let _pending = pending();
        draw()
    }
}

impl Drop for TerminalGuard {
    fn drop(&mut self) {
        if let Some(restore) = pending().restore_terminal.take() {
            restore();
        }
    }
}

#[cfg(unix)]
fn watch_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

    let wanted = ignored::not_ignored(&[SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ]);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        // With SIGXFSZ caught, a write past the file size limit fails like any other.
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let pending = pending();
            pending.files.iter().for_each(|path| drop(std::fs::remove_file(path)));
            pending.restore_terminal.inspect(|restore| restore());
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}

#[cfg(not(unix))]
fn watch_signals() {}
