//! `cargo run --example library` prints a few turns and measures, and writes dragon.png and
//! wallpaper.png.

use std::fs::File;

use dragon::{Curve, Dragon, DrawMode, Drawing, Format, Framing, Paving, Style};

fn main() -> Result<(), dragon::Error> {
    let dragon = Dragon::new(40)?.color("teal")?.size(800, 600);
    println!("{:?}", dragon.turns().take(7).collect::<Vec<_>>());
    dragon.write_png(File::create("dragon.png")?)?;

    let path = Curve::named("gosper")?.order(20).path()?;
    println!("{} segments, ending at {:?}", path.segments(), path.end());

    // A drawing reaches every curve, style and format of the command.
    let wallpaper = Drawing::new(Curve::named("terdragon")?.order(12).pave(Paving::Cover))
        .style(Style::new(DrawMode::Fill))
        .framing(Framing::named("1080p")?);
    // Every check comes before the file is made.
    let picture = wallpaper.prepare(Format::Png)?;
    picture.write(File::create("wallpaper.png")?)?;
    for warning in picture.warnings() {
        eprintln!("warning: {warning}");
    }
    Ok(())
}
