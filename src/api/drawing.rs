//! The builder of a [`Drawing`], and the ways to draw one.

use std::fmt;
use std::io::{self, BufWriter, Write};

use crate::Error;
use crate::backend::{Raster, Visibility, Workers};
use crate::command::{Checks, Flag, Prepared, Remark, Request};
use crate::drawing::{Animation, Curve, Drawing, Framing, Refusal, Style};
use crate::limits::{HELD_PIXELS, power};
use crate::parallel::Threads;
use crate::scene::Timeline;
use crate::values::Format;

/// The pixels of a picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Red, green, blue and alpha of each pixel, row by row from the top left. The colours are
    /// sRGB and not premultiplied.
    pub rgba: Vec<u8>,
}

/// Why a result is likely not what was meant, in the words of the command line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Drawing {
    /// `curve` as a black line, on a canvas whose longer side has 1024 pixels.
    pub fn new(curve: Curve) -> Drawing {
        Drawing { curve, ..Drawing::default() }
    }

    /// How the curve is drawn.
    pub fn style(self, style: Style) -> Drawing {
        Drawing { style, ..self }
    }

    /// The canvas, and the part of the plane that it shows.
    pub fn framing(self, framing: Framing) -> Drawing {
        Drawing { framing, ..self }
    }

    /// Makes a film that leads up to the picture.
    pub fn animation(self, animation: Animation) -> Drawing {
        Drawing { animation, ..self }
    }

    /// Lifts the limits on size and work.
    pub fn no_limit(self) -> Drawing {
        Drawing { is_unlimited: true, ..self }
    }

    /// Draws on so many threads rather than on all cores. The result is the same.
    pub fn threads(self, threads: usize) -> Drawing {
        Drawing { threads: Some(threads), ..self }
    }

    /// Writes the very bytes that the command does, and gives its warnings. An animated PNG is an
    /// APNG, and an animation in a vector format takes [`Drawing::write_frames`].
    ///
    /// # Errors
    /// [`Error::Refused`] comes before anything is written: if a value is out of range, has no
    /// meaning in `format` or beside another, or if the drawing is past a limit. Its text names
    /// the values by their flags, and offers changes that work. [`Error::Io`] if writing fails.
    pub fn write(&self, format: Format, out: impl Write) -> Result<Vec<Warning>, Error> {
        let (request, prepared) = self.prepare(format, &one_file)?;
        let visibility = self.write_file(&prepared, 0, out)?;
        Ok(warnings(&request, &prepared, visibility, &one_file))
    }

    /// Writes each frame of an animation as a file of its own. `open` is given the number of a
    /// frame, counted from 0.
    ///
    /// # Errors
    /// Like [`Drawing::write`].
    pub fn write_frames<W: Write>(
        &self,
        format: Format,
        mut open: impl FnMut(u32) -> io::Result<W>,
    ) -> Result<Vec<Warning>, Error> {
        let (request, prepared) = self.prepare(format, &Request::prepare)?;
        let mut visibility = Visibility::Inked;
        for file in 0..prepared.job.files() {
            visibility = visibility.min(self.write_file(&prepared, file, open(file)?)?);
        }
        Ok(warnings(&request, &prepared, visibility, &Request::prepare))
    }

    /// The pixels that a PNG of the still picture has.
    ///
    /// ```
    /// use dragon::{Curve, Drawing, Framing};
    ///
    /// let image = Drawing::new(Curve::dragon().order(62)).framing(Framing::size(64, 48)).pixels()?;
    /// assert_eq!((image.width, image.height, image.rgba.len()), (64, 48, 64 * 48 * 4));
    /// # Ok::<(), dragon::Error>(())
    /// ```
    ///
    /// # Errors
    /// Like [`Drawing::write`], and if there are more than 2^28 pixels.
    pub fn pixels(&self) -> Result<Image, Error> {
        let still = self.still().frames()?.next();
        still.unwrap_or_else(|| Err(Error::Refused("there is no frame to draw".into())))
    }

    /// The pixels of each frame of an animation, drawn as they are asked for. A still has one.
    ///
    /// # Errors
    /// Like [`Drawing::pixels`].
    pub fn frames(&self) -> Result<impl Iterator<Item = Result<Image, Error>> + use<>, Error> {
        let format = if self.animation.motion.is_some() { Format::Apng } else { Format::Png };
        let drawing = self.prepare(format, &Request::prepare)?.1.drawing;
        let timeline = Timeline::new(&drawing).map_err(Refusal::unchecked)?;
        let (width, height) = (timeline.still.window.width, timeline.still.window.height);
        if timeline.still.window.pixels() > HELD_PIXELS && !self.is_unlimited {
            let most = power(HELD_PIXELS);
            let cause = format!("{width}x{height} pixels are past the limit of {most} in memory");
            return Err(Error::Refused(format!("{cause}; write a PNG, or crop")));
        }
        let workers = Workers::quiet(Threads::new(self.threads));
        Ok((0..timeline.frames).map(move |frame| {
            let page = timeline.page(frame).map_err(Refusal::unchecked)?;
            let pixels =
                Raster::new(page, drawing.style.renderer)?.collect(workers, |color| color.0);
            Ok(Image { width, height, rgba: pixels.into_flattened() })
        }))
    }

    /// Makes the command line's checks.
    fn prepare(&self, format: Format, checks: Checks) -> Result<(Request, Prepared), Error> {
        let request = Request::of(self, format)?;
        let prepared = checks(&request).map_err(|remark| request.advise(remark, checks))?;
        Ok((request, prepared))
    }

    fn write_file(
        &self,
        prepared: &Prepared,
        file: u32,
        out: impl Write,
    ) -> Result<Visibility, Error> {
        let mut out = BufWriter::new(out);
        let visibility =
            prepared.write(file, &mut out, Workers::quiet(Threads::new(self.threads)))?;
        out.flush()?;
        Ok(visibility)
    }
}

/// The checks of a request whose frames must all go into one file.
pub(super) fn one_file(request: &Request) -> Result<Prepared, Remark> {
    match request.format {
        _ if request.flags.animate.is_none() => request.prepare(),
        Format::Png => Request { format: Format::Apng, ..request.clone() }.prepare(),
        format if format.is_vector() => {
            let cause = format!("--animate with --format {format} makes a file for each frame");
            Err(Remark::error(cause).or_format(Format::Gif).conflict_of([Flag::Animate]))
        }
        _ => request.prepare(),
    }
}

fn warnings(
    request: &Request,
    prepared: &Prepared,
    visibility: Visibility,
    checks: Checks,
) -> Vec<Warning> {
    let remarks = request.remarks(prepared, &[(visibility, "the picture has".into())]);
    remarks.into_iter().map(|remark| Warning(request.advise(remark, checks).text)).collect()
}
