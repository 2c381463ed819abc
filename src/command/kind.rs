//! The kinds of refusal, for programs that act on them.

use crate::drawing::Refusal;

/// What kind of fault a [`Refusal`](crate::Refusal) is about.
///
/// ```
/// use dragon::{Curve, RefusalKind};
///
/// let refusal = Curve::named("terdragon")?.order(50).path().unwrap_err();
/// assert!(matches!(refusal.kind(), RefusalKind::OrderTooHigh { most: 39, .. }));
/// # Ok::<(), dragon::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RefusalKind {
    /// Rules or turns cannot be read.
    #[non_exhaustive]
    Syntax {
        /// Counted from 1.
        line: u64,
        /// In characters, counted from 1.
        column: u64,
    },
    /// A value is out of its range, or names something that does not exist.
    InvalidValue,
    /// Values have no meaning together, or in the format.
    Conflict,
    /// The curve has no such order.
    #[non_exhaustive]
    OrderTooHigh {
        /// The highest order that it has. A format may have a lower limit.
        most: u32,
    },
    /// The curve has no segment at this order.
    NothingDrawn,
    /// The curve cannot have the style or the format, as when it has no tile to fill.
    Unsupported,
    /// The curve, its line or its kerf does not fit the canvas, or the crop lies outside it.
    DoesNotFit,
    /// The result would be too large, or take too long.
    PastLimit,
}

impl RefusalKind {
    /// An order that is too high is past a limit, until the highest one has been found.
    pub(super) fn of(refusal: &Refusal) -> RefusalKind {
        use Refusal::*;
        match refusal {
            InOverlay(_, refusal) | At(_, refusal) => RefusalKind::of(refusal),
            CannotFold | NoGrid | NoLetters | NoTurnsForCaption => RefusalKind::Unsupported,
            CaptionTooLong => RefusalKind::DoesNotFit,
            SegmentsPastEnd { .. } | CannotDraw(_) => RefusalKind::InvalidValue,
            SheetTooSmall | KerfOnOpenLine | InteriorHasOneColor => RefusalKind::Conflict,
            NothingDrawn { .. } => RefusalKind::NothingDrawn,
            CannotPave(crate::turtle::CannotPave::TooManyTiles) => RefusalKind::PastLimit,
            CannotPave(crate::turtle::CannotPave::NoRoom) => RefusalKind::DoesNotFit,
            NoTile(_) | CannotPave(_) | LoopJoint | NotTurns | NotSingleTurns | NoRules
            | OffGrid(_) => RefusalKind::Unsupported,
            CropOutside { .. }
            | CanvasTooSmall
            | NoRoom { .. }
            | SheetCellTooSmall { .. }
            | KerfOffPage
            | KerfBreaksPiece { .. } => RefusalKind::DoesNotFit,
            _ => RefusalKind::PastLimit,
        }
    }
}
