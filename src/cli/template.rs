//! `--out` paths with placeholders such as `{order}` and `{frame}` in them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap_lex::OsStrExt;

use super::message::refuse;
use crate::error::Result;
use crate::values::{Field, Placeholder, WIDEST_NUMBER, suggestion};

#[derive(Debug)]
enum Piece {
    Text(OsString),
    Field(Field),
}

/// A parsed `--out` path, which unlike a caption need not be Unicode.
#[derive(Debug)]
pub struct PathTemplate {
    pieces: Vec<Piece>,
    /// The first pair of braces that holds no placeholder, and so stays as it is.
    pub unknown: Option<String>,
}

impl PathTemplate {
    pub fn new(path: &Path) -> Result<PathTemplate> {
        let (mut pieces, mut unknown, mut rest) = (Vec::new(), None, path.as_os_str());
        while let Some((before, after)) = rest.split_once("{") {
            pieces.push(Piece::Text(before.into()));
            let closed = after.split_once("}");
            let (inside, beyond) = closed.unwrap_or_default();
            let inside = inside.to_string_lossy();
            let name = inside.split(':').next().unwrap_or_default().to_lowercase();
            if Placeholder::named(&name).is_none_or(|known| known == Placeholder::Turns) {
                let hint = suggestion(&format!("{{{name}}}"), ["{order}", "{frame}"]);
                if !hint.is_empty() {
                    refuse!("cannot fill in {{{inside}}} in --out '{}'{hint}", path.display());
                }
                unknown = unknown.or(closed.map(|_| format!("{{{inside}}}")));
                pieces.push(Piece::Text("{".into()));
                rest = after;
                continue;
            }
            let Some(field) = Field::read(&inside) else {
                refuse!(
                    "cannot fill in {{{inside}}} in --out '{}'; write {{{name}}}, or {{{name}:04}} \
                     to pad to 4 digits (at most {WIDEST_NUMBER})",
                    path.display()
                );
            };
            pieces.push(Piece::Field(field));
            rest = beyond;
        }
        pieces.push(Piece::Text(rest.into()));
        Ok(PathTemplate { pieces, unknown })
    }

    pub fn has(&self, wanted: impl Into<Placeholder>) -> bool {
        let wanted = wanted.into();
        self.pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Field(own) if own.placeholder == wanted))
    }

    pub fn fill(&self, value: impl Fn(Placeholder) -> String) -> PathBuf {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Field(field) => field.pad(&value(field.placeholder)).into(),
        };
        self.pieces.iter().map(text).collect::<OsString>().into()
    }
}
