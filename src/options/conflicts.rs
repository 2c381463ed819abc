//! Pairs of flags that have no meaning together, whatever the format.

use super::{Animation, Corners, Flag, Options, word};
use crate::error::{Result, refuse};

impl Options {
    /// The first of `flags` that was given.
    pub fn first_given(&self, flags: &[Flag]) -> Option<Flag> {
        self.given().into_iter().map(|given| given.flag).find(|flag| flags.contains(flag))
    }

    pub fn check_pairs(&self) -> Result<()> {
        if self.turns.is_some()
            && let Some(flag) = self.first_given(&[Flag::Order, Flag::Curve, Flag::Folds])
        {
            refuse!("--turns takes the place of folding, so {flag} has no meaning; drop one");
        }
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
