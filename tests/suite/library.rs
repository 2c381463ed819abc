//! The public Rust items.

use dragon::{Dragon, Error, Turn};

use crate::run::{bytes, text};

#[test]
fn the_library_gives_what_the_command_does() -> Result<(), Error> {
    let dragon = Dragon::with_folds(9, &[Turn::Right, Turn::Left])?.color("teal")?.size(300, 200);
    let (mut svg, mut png) = (Vec::new(), Vec::new());
    dragon.write_svg(&mut svg)?;
    dragon.write_png(&mut png)?;
    let args = "-n 9 --folds RL --color teal -s 300x200";
    assert!(svg == bytes(args) && png == bytes(&format!("{args} -f png")));

    let points: String = dragon.points().map(|(x, y)| format!("{x},{y}\n")).collect();
    assert_eq!(points, text("-n 9 --folds RL -f points"));
    assert_eq!(Dragon::new(62)?.turns().nth(2), Some(Turn::Left));
    Ok(())
}

#[test]
fn bad_requests_are_errors() -> Result<(), Error> {
    for result in [Dragon::new(63), Dragon::with_folds(3, &[]), Dragon::new(3)?.color("blurple")] {
        assert!(matches!(result, Err(Error::Refused(_))));
    }
    for dragon in [Dragon::new(27)?, Dragon::new(3)?.size(0, 9), Dragon::new(3)?.size(u32::MAX, 9)]
    {
        assert!(matches!(dragon.write_svg(Vec::new()), Err(Error::Refused(_))));
    }
    assert!(matches!(Dragon::new(3)?.write_png(&mut [0; 9][..]), Err(Error::Io(_))));
    Ok(())
}
