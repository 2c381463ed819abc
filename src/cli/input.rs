//! The file or pipe that `--turns` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;

use super::tell;
use crate::error::refuse;
use crate::fold::TurnList;
use crate::options::{Options, Source};

const MOST_BYTES: u64 = 256 << 20;

/// Settles `options.source`, reading the files that the flags name, and checks the orders.
pub fn resolve(options: &mut Options) -> anyhow::Result<()> {
    options.resolve();
    load_turns(options)?;
    Ok(options.check_order(*options.orders().end())?)
}

fn load_turns(options: &mut Options) -> anyhow::Result<()> {
    let Some(path) = &options.turns else { return Ok(()) };
    let is_piped = path == Path::new("-");
    let name = if is_piped { "standard input".into() } else { format!("'{}'", path.display()) };
    let most = if options.no_limit() { u64::MAX } else { MOST_BYTES };
    let read = || -> io::Result<Option<Vec<u8>>> {
        let source: Box<dyn Read> = if is_piped {
            Box::new(io::stdin())
        } else {
            let file = File::open(path)?;
            if file.metadata()?.len() > most {
                return Ok(None);
            }
            Box::new(file)
        };
        let mut bytes = Vec::new();
        source.take(most.saturating_add(1)).read_to_end(&mut bytes)?;
        Ok((bytes.len() as u64 <= most).then_some(bytes))
    };
    let Some(bytes) = read().with_context(|| format!("cannot read turns from {name}"))? else {
        refuse!(
            "the --turns input from {name} is past the limit of 256 MiB; shorten it, or pass --no-limit"
        );
    };
    match TurnList::read_with(&bytes, options.zero.map(Into::into)) {
        Ok((list, notes)) => {
            notes.iter().for_each(|note| tell(&format!("note: --turns: {name}: {note}")));
            options.source = Source::Listed(list.into());
        }
        Err(error) => refuse!("--turns: {name}, {error}"),
    }
    Ok(())
}
