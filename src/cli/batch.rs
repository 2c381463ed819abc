//! Everything that one command writes: first all checked, then written on all cores.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::Path;

use super::destination;
use super::message::refuse;
use super::output::Output;
use super::progress::Progress;
use super::template::{Placeholder, Template};
use crate::backend::{Screen, Visibility, Workers};
use crate::command::{Flags, Prepared, Remark, Request};
use crate::drawing::Drawing;
use crate::parallel::Threads;
use crate::values::Format;
use crate::values::escape::shortened;

/// One output and what goes into it.
struct Item {
    output: Output,
    /// Several only in text formats.
    orders: RangeInclusive<u32>,
    file: u32,
}

/// A request whose every order has passed the checks.
struct Batch {
    drawing: Drawing,
    /// Those that each make a job. Where one file holds a range, only the first.
    orders: RangeInclusive<u32>,
    out: Template,
    /// How many files each order makes.
    files: Vec<u32>,
    /// The most memory that a file takes, of any order but the last.
    earlier_bytes: u64,
    /// No other job is kept, as those with many copies at odd angles are large.
    last: Prepared,
}

impl Batch {
    fn new(request: &Request, screen: &impl Fn() -> Screen) -> Result<Batch, Remark> {
        let out = destination::check(request)?;
        let drawing = request.settled()?;
        let (first, last) = drawing.curve.order_range().into_inner();
        let last = if destination::holds_all_orders(request, &out) { first } else { last };
        let of_order =
            |order| if first == last { drawing.clone() } else { drawing.at_order(order) };
        let prepare = |order| request.prepare_drawing(of_order(order), screen);
        let kept = prepare(last)?;
        // A default order may have given way to a lower one.
        let drawn = kept.drawing.curve.drawn_order();
        let (first, last) = if first == last { (drawn, drawn) } else { (first, last) };
        let (mut files, mut earlier_bytes) = (Vec::new(), 0);
        for order in first..last {
            let job = prepare(order)?.job;
            files.push(job.files());
            earlier_bytes = job.peak_bytes().max(earlier_bytes);
        }
        files.push(kept.job.files());
        Ok(Batch { drawing, orders: first..=last, out, files, earlier_bytes, last: kept })
    }
}

/// Makes all checks of a request that has been changed, and writes nothing.
pub fn check(request: &Request) -> Result<Prepared, Remark> {
    Ok(Batch::new(&destination::with_format(request.clone())?, &Screen::default)?.last)
}

/// Writes every output, and gives what there is to say of them.
pub fn run(
    request: &Request,
    all_threads: Threads,
    is_quiet: bool,
    screen: impl Fn() -> Screen + Sync,
) -> anyhow::Result<Vec<Remark>> {
    let batch = Batch::new(request, &screen)?;
    let (items, last, last_job) =
        (items(&batch, &request.flags)?, *batch.orders.end(), &batch.last);
    let job = |order| request.prepare_drawing(batch.drawing.at_order(order), &screen);
    let parts = items.iter().map(|item| item.orders.clone().count()).sum();
    // Other text shows by itself how far it has got.
    let is_terminal = items[0].output.is_terminal();
    let has_bar = !is_quiet && (!is_terminal || request.format == Format::Preview);
    let progress = Progress::new(parts, has_bar, is_terminal);
    let (writers, threads) =
        all_threads.for_files(items.len(), || last_job.job.peak_bytes().max(batch.earlier_bytes));
    let write = |kept: &mut Option<(u32, Prepared)>, index: usize| {
        let Item { output, orders, file } = &items[index];
        output.write(request.format, |out| {
            let mut visibility = Visibility::Inked;
            for order in orders.clone() {
                let workers = Workers { progress: &progress.part(), ..Workers::quiet(threads) };
                let job = match kept {
                    _ if order == last => last_job,
                    // The numbered frames of one order share its job.
                    Some((of_order, job)) if *of_order == order => job,
                    _ => &kept.insert((order, job(order)?)).1,
                };
                visibility = visibility.min(job.write(*file, out, workers)?);
            }
            Ok(visibility)
        })
    };
    let mut shown = Vec::new();
    writers.in_order(items.len(), write, |index, visibility| {
        shown
            .extend(visibility?.map(|visibility| (visibility, items[index].output.path.as_path())));
        anyhow::Ok(())
    })?;
    drop(progress);
    Ok(request.remarks(last_job, &subjects(shown)))
}

/// Each visibility once, with the start of a sentence about the outputs that have it.
fn subjects(mut shown: Vec<(Visibility, &Path)>) -> Vec<(Visibility, String)> {
    shown.sort_by_key(|output| output.0);
    let subject = |alike: &[(Visibility, &Path)]| {
        let ((visibility, path), more) = (alike[0], alike.len() - 1);
        let name = shortened(&path.display().to_string());
        let subject = match more {
            _ if name == "-" => "the picture has".into(),
            0 => format!("'{name}' has"),
            _ => format!("'{name}' and {more} more have"),
        };
        (visibility, subject)
    };
    shown.chunk_by(|a, b| a.0 == b.0).map(subject).collect()
}

/// The outputs of `batch`, all known to be writable.
fn items(batch: &Batch, flags: &Flags) -> anyhow::Result<Vec<Item>> {
    let groups: Vec<_> = match batch.out.has(Placeholder::Order) {
        true => batch.orders.clone().map(|order| order..=order).collect(),
        false => vec![batch.orders.clone()],
    };
    let (mut items, mut paths) = (Vec::new(), HashSet::new());
    for (orders, &files) in groups.into_iter().zip(&batch.files) {
        for file in 0..files {
            let path = batch.out.fill(*orders.start(), file);
            if !paths.insert(path.clone()) {
                refuse!(
                    "two outputs would both be '{}'; keep the numbers apart, as in \
                     '{{order}}-{{frame}}.png'",
                    path.display()
                );
            }
            let output = Output::new(path)?;
            for (flag, input) in flags.files() {
                if output.replaces(&input) {
                    refuse!(
                        "--out '{}' would replace the {flag} input; name another file",
                        output.path.display()
                    );
                }
            }
            items.push(Item { output, orders: orders.clone(), file });
        }
    }
    if items.len() > 1 {
        let mut folders = HashSet::new();
        for item in &items {
            item.output.probe(|folder| !folders.insert(folder.to_owned()))?;
        }
    }
    Ok(items)
}
