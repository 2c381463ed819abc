//! Pairs of flags that have no meaning together, whatever the format.

use super::{Animation, Corners, Flag, Options, word};
use crate::error::{Result, refuse};

impl Options {
    /// The first of `flags` that was given.
    pub fn first_given(&self, flags: &[Flag]) -> Option<Flag> {
        self.given().into_iter().map(|given| given.flag).find(|flag| flags.contains(flag))
    }

    /// The flags that say which curve it is.
    fn check_source(&self) -> Result<()> {
        use Flag::*;
        let is_ruled = self.library.is_some() || !matches!(self.curve(), super::Curve::Folded(_));
        let (flag, idle, reason): (_, &[_], _) = if self.turns.is_some() {
            let idle = &[Order, Curve, Folds, Creases, Rules, Axiom, Draw, Library];
            (Turns, idle, "takes the place of folding")
        } else if self.creases.is_some() {
            (Creases, &[Curve, Rules, Axiom, Draw, Library], "says how the strip is folded")
        } else if self.rules.is_some() {
            (Rules, &[Curve, Folds, Library], "takes the place of folding")
        } else if is_ruled {
            (if self.library.is_some() { Library } else { Curve }, &[Folds], "draws by rules here")
        } else if self.curve.is_some() {
            (Curve, &[Axiom, Draw], "names a folded curve here")
        } else if self.axiom.is_some() {
            (Axiom, &[Folds], "takes the place of folding")
        } else if self.draw.is_some() {
            refuse!("--draw has no meaning without --rules; for a film, write --animate draw");
        } else {
            return Ok(());
        };
        match self.first_given(idle) {
            Some(idle) => refuse!("{flag} {reason}, so {idle} has no meaning; drop one"),
            None => Ok(()),
        }
    }

    pub fn check_pairs(&self) -> Result<()> {
        self.check_source()?;
        if self.zero.is_some() && self.turns.is_none() {
            refuse!("--zero has no meaning without --turns; add --turns FILE");
        }
        if self.color.is_some() && self.gradient.is_some() {
            refuse!("--color and --gradient both set the colour; drop one");
        }
        if let Some(colors) =
            self.color.as_ref().filter(|c| c.colors().len() > self.copies() as usize)
        {
            refuse!(
                "--color {colors} names {0} colours, but --copies is {1}; use --copies {0}, or \
                 --gradient for colour along the curve",
                colors.colors().len(),
                self.copies()
            );
        }
        let corners = self.corners();
        if self.corner_size.is_some() && matches!(corners, Corners::Sharp | Corners::Spline) {
            refuse!(
                "--corner-size has no meaning with --corners {}; use --corners chamfer or round",
                word(corners)
            );
        }
        match self.animate {
            None => {
                if let Some(flag) = self.first_given(&[Flag::Frames, Flag::Fps]) {
                    refuse!("{flag} has no meaning without --animate; add --animate unfold, say");
                }
            }
            Some(kind @ (Animation::Grow | Animation::Unfold)) => {
                if let Some(flag) = self.first_given(&[Flag::Turns, Flag::Segments]) {
                    refuse!(
                        "--animate {} goes through the orders, so {flag} has no meaning; \
                         try --animate draw or bend",
                        word(kind)
                    );
                }
            }
            Some(Animation::Zoom) if self.zoom() == 1.0 => {
                refuse!("--animate zoom runs from 1 to --zoom; add --zoom 1000 --center start, say")
            }
            Some(_) => {}
        }
        Ok(())
    }
}
