//! Colour numbers of the AutoCAD Color Index. Many programs read only these, and on a laser the
//! number picks the operation.

use crate::values::Color;

/// Programs show this number as black on a light ground, and as white on a dark one.
pub const BLACK: u8 = 7;

/// For layers with no colour named: the classic numbers that laser programs tell layers by.
const DISTINCT: [u8; 12] = [1, 5, 3, 6, 4, 2, 30, 190, 90, 230, 150, 50];

/// The colour of a layer, as a DXF holds it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LayerColor {
    pub number: u8,
    /// The exact colour as 0xRRGGBB. A program that reads it shows it in place of the number's.
    pub true_color: Option<u32>,
}

/// Only `colors` that `are_named` get a true colour, since the numbers of the others are unrelated
/// to them.
pub fn of_layers(colors: &[Color], are_named: bool) -> Vec<LayerColor> {
    let layer = |(&Color([red, green, blue, _]), number)| {
        let rgb = u32::from_be_bytes([0, red, green, blue]);
        // True black would be lost on the dark ground of a CAD program.
        LayerColor { number, true_color: (are_named && rgb != 0).then_some(rgb) }
    };
    colors.iter().zip(numbers(colors, are_named)).map(layer).collect()
}

/// The number for each layer's colour. Equal colours get equal numbers. Other colours get the
/// nearest number that is still free, so that they stay separate operations.
fn numbers(colors: &[Color], are_named: bool) -> Vec<u8> {
    let mut distinct: Vec<[u8; 3]> = Vec::new();
    let places = colors.iter().map(|&Color([red, green, blue, _])| {
        distinct.iter().position(|&known| known == [red, green, blue]).unwrap_or_else(|| {
            distinct.push([red, green, blue]);
            distinct.len() - 1
        })
    });
    let places: Vec<usize> = places.collect();
    let numbers = if are_named {
        nearest(&distinct)
    } else {
        let number = |(&rgb, &number)| if rgb == [0; 3] { BLACK } else { number };
        distinct.iter().zip(DISTINCT.iter().cycle()).map(number).collect()
    };
    places.into_iter().map(|place| numbers[place]).collect()
}

fn nearest(colors: &[[u8; 3]]) -> Vec<u8> {
    let distance = |color: [u8; 3], number: u8| -> u32 {
        color.iter().zip(rgb(number)).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    let best =
        |color, free: &[u8]| free.iter().copied().min_by_key(|&number| distance(color, number));
    let all: Vec<u8> = (1..=255).collect();
    // With more colours than this, a free number would be far from the colour.
    let keeps_apart = colors.len() <= DISTINCT.len();
    let mut numbers: Vec<u8> = colors.iter().filter_map(|&color| best(color, &all)).collect();
    if keeps_apart {
        // The best matches choose first, so that a colour of the index keeps its own number.
        let (mut order, mut free): (Vec<usize>, _) = ((0..colors.len()).collect(), all);
        order.sort_by_key(|&place| distance(colors[place], numbers[place]));
        for place in order {
            numbers[place] = best(colors[place], &free).unwrap_or(BLACK);
            free.retain(|&number| rgb(number) != rgb(numbers[place]));
        }
    }
    numbers
}

/// The colour that `number` stands for.
fn rgb(number: u8) -> [u8; 3] {
    match number {
        // The first six are red, yellow, green, cyan, blue and magenta.
        1..=6 => rgb(10 + 40 * (number - 1)),
        0 | BLACK => [0; 3],
        8 => [128; 3],
        9 => [192; 3],
        250.. => [[51, 91, 132, 173, 214, 255][usize::from(number - 250)]; 3],
        // Each ten is a hue, 15° from the last. It has five values, each strong and then pale.
        _ => {
            let sixths = f64::from(number / 10 - 1) / 4.0;
            let value = [255.0, 204.0, 153.0, 127.0, 76.0][usize::from(number % 10 / 2)];
            let saturation = if number.is_multiple_of(2) { 1.0 } else { 0.5 };
            [5.0, 3.0, 1.0].map(|channel: f64| {
                let place = (channel + sixths) % 6.0;
                (value * (1.0 - saturation * place.min(4.0 - place).clamp(0.0, 1.0))) as u8
            })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_color_of_the_index_gets_a_number_that_stands_for_it() {
        for (number, expected) in [(1, [255, 0, 0]), (11, [255, 127, 127]), (150, [0, 127, 255])] {
            assert_eq!(rgb(number), expected);
        }
        for color in (1..=255).map(rgb) {
            assert_eq!(rgb(nearest(&[color])[0]), color);
        }
    }

    #[test]
    fn a_dozen_colors_that_are_nearly_equal_stay_apart() {
        let reds: Vec<_> = (0..12).map(|less| [255 - less, 0, 0]).collect();
        let shown: std::collections::HashSet<_> = nearest(&reds).into_iter().map(rgb).collect();
        assert_eq!(shown.len(), 12);
    }
}
