//! Flags, files, progress, the explorer and exit codes. The only code that prints.

#[cfg(unix)]
mod access;
mod args;
mod batch;
mod cleanup;
mod explore;
mod input;
mod output;
mod progress;
mod request;
mod template;
mod terminal;
mod tips;
mod warnings;

use std::io::{self, Write};
use std::process::ExitCode;

use self::args::Args;
use self::request::Request;
use crate::Error;

const FAILED: u8 = 1;
const REFUSED: u8 = 2;

/// Runs the command that the process was started with.
pub fn run() -> ExitCode {
    let result = match Args::read() {
        Ok(args) => serve(args),
        Err(complaint) if complaint.use_stderr() => {
            let _ = complaint.print();
            return ExitCode::from(REFUSED);
        }
        Err(help) => help.print().map(|()| ExitCode::SUCCESS).map_err(Into::into),
    };
    result.unwrap_or_else(|error| report(&error))
}

fn serve(args: Args) -> anyhow::Result<ExitCode> {
    if let Some(kind) = args.generate {
        io::stdout().write_all(&kind.text()?)?;
    } else if args.list {
        io::stdout().write_all(input::list(&args.options)?.as_bytes())?;
    } else if args.explore {
        return explore::run(args);
    } else {
        batch::run(&Request::new(args)?)?;
    }
    Ok(ExitCode::SUCCESS)
}

fn report(error: &anyhow::Error) -> ExitCode {
    let cause = match error.downcast_ref::<Error>() {
        Some(Error::Io(cause)) => Some(cause),
        Some(Error::Refused(_)) => None,
        None => error.downcast_ref::<io::Error>(),
    };
    // Whoever closed the pipe has all they wanted.
    if cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    tell(&format!("error: {error:#}"));
    ExitCode::from(if cause.is_some() { FAILED } else { REFUSED })
}

/// Unlike `eprintln!`, this does not panic when standard error is gone.
fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
