//! `cargo run --example library` prints a few turns and writes dragon.png.

use std::fs::File;

use dragon::Dragon;

fn main() -> Result<(), dragon::Error> {
    let dragon = Dragon::new(40)?.color("teal")?.size(800, 600);
    println!("{:?}", dragon.turns().take(7).collect::<Vec<_>>());
    dragon.write_png(File::create("dragon.png")?)
}
