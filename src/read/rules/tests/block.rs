//! Whole blocks of rules with their settings.

use super::*;

#[test]
fn every_way_of_printing_a_block_gives_one_line() {
    for text in [
        "axiom=F-F; angle=22.5; order=4; F=F+F",
        "variables : F, G\nconstants : +, −, [, ]\nstart : F−F\nrules : (F → F+F)\nangle : 22.5°\nn = 4",
        "n=4, δ=22.5°\nF-F\nF → F+F",
        "Alphabet: {F, +}\nω : (F-F)\nProduction rules:\np1 : F → F+F\nΘ = 22.5\nDepth: 4",
        "axiom F-F\nangle 22.5\ngenerations 4\nrules\nF=F+F",
        "AXIOM = 'F-F'\nRULES = {'F': 'F+F'}\nITERATIONS = 4 # at most 6\nANGLE = 22.5",
        "let angle = 22.5;\nvar axiom = \"F-F\";\nconst rules = {F: \"F+F\"};\nlet n = 4;",
        "const koch = {\n axiom: 'F-F',\n rules: {\n  F: 'F+F',\n },\n angle: 22.5,\n depth: 4\n};",
        r#"{"constants": [
            "+",
            "]"
        ], "rules": {"F": "F+F"}, "angle": "22.5", "seed": "F-F", "order": 4}"#,
    ] {
        let rules: Rules = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(rules.to_string(), "axiom=F-F; angle=22.5; order=4; F=F+F", "{text}");
        assert_eq!(rules.order(), Some(4));
        assert_eq!(rules.system(&Overrides::default()).unwrap().angle, 22.5);
    }
}

#[test]
fn what_was_always_a_rule_stays_one() {
    for (text, stored) in [
        ("F=F+n; n=5", "F=F+n; n=5"),
        ("angle=60; F=F+n; n=n+F", "angle=60; F=F+n; n=n+F"),
        ("rules:\nF=F+F", "rules=; F=F+F"),
        ("F=F+F; let angle = 60", "F=F+F; letangle=60"),
        ("w: F+F\np: F -> FF", "w=F+F; F=FF"),
        ("p: F+p; F=F", "p=F+p; F=F"),
        ("{ angle=60\naxiom=F\nF=F->F }", "{ Angle 60 Axiom F F=F->F }"),
    ] {
        assert_eq!(text.parse::<Rules>().unwrap().to_string(), stored);
    }
    // They would draw nothing as the axiom.
    assert_eq!(spelled("rules:\ntheta=60\nF=F+F", None, None), "F<2>   F<2>+F<2>");
}

#[test]
fn errors_give_the_place_and_the_cause() {
    for (text, expected) in [
        ("F=F[+F]F:0.33", "column 10: chance is not read"),
        ("F (0.5) -> F+F", "column 4: chance is not read"),
        ("F -> F+F (.5)", "chance is not read"),
        ("F -> 0.5: F+F", "chance is not read"),
        ("50%: F -> F+F", "chance is not read"),
        ("F=F+F, 0.5", "column 8: chance is not read"),
        ("F=F(0.5)+F(0.5)", "'(' is for parameters"),
        ("F=F+F; + -> -", "column 8: '+' is a command"),
        ("A < B > C", "contexts are not read"),
        ("F=F+F\n// mine", "line 2, column 1: only # starts a comment"),
        ("F=F+F // mine", "column 7: only # starts a comment"),
        ("F=F#F", "column 4: '#' starts a comment only after a space"),
        ("axiom=F\nangle=60\nF -> {F+F}", "line 3, column 6: '{' is for polygons"),
        ("{'F': 'F+F'", "column 1: this { is never closed"),
        ("{'F': 'F+F}", "column 7: this quote does not close"),
        ("'F=F+F'", "column 1: this quote does not close"),
        ("{'axiom': 'F[', 'F': 'F+F'}", "column 13: this [ has no ]"),
        ("F+F\nF-F\nF=FF", "line 2, column 1: this is a second axiom"),
        ("F=FF\nF+F", "line 2, column 1: 'F+F' has no arrow"),
        ("Koch curve\nF=F+F", "'Koch curve' has no arrow; put # before a title"),
        ("n=3; order=4; F=FF", "column 6: this is a second order"),
        ("axiom:\nF=FF", "the axiom has no value"),
        ("depth: 2.5; F=FF", "column 8: the order must be a whole number"),
        ("angle: wide; F=FF", "column 8: 'wide' is not an angle"),
        ("angle = 22,5\nF=FF", "write decimals with a point"),
        ("Angle 6\nAxiom F\nF=F+F", "column 7: this angle could be degrees, or turns to a circle"),
        ("F=FF\ntheta = 22.5", "line 2, column 1: 'theta' is not a setting that is read"),
        ("{'F': 'FF', 'scale': 0.5}", "'scale' is not a setting that is read"),
        ("variables: F start: F, F=FF", "column 19: this is a second arrow"),
        ("F=FF\nangle: 60\0", "line 2, column 10: these bytes are not text"),
        (&format!("{}\nF=F", "F".repeat(99_996)), "limit of 100000 characters"),
    ] {
        let error = text.parse::<Rules>().expect_err(text).to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn letters_move_when_told_to() {
    let system = |text: &str, draw, moves: &str| {
        let overrides = Overrides { moves: Some(moves.into()), ..overrides(None, draw) };
        text.parse::<Rules>().unwrap().system(&overrides).map_err(|error| error.to_string())
    };
    for (text, draw, moves, expected) in [
        ("A=ABCf", None, "B", "F<0>fFf"),
        ("F=FGbX0", None, "b, 0", "F<0>Fff"),
        ("A=AGA", None, "G", "F<0>fF<0>"),
        ("a=afg", None, "g", "F<0>Ff"),
        ("A=ABC", Some("A"), "C", "F<0>f"),
        ("{ Angle 4 Axiom F F=FDX }", None, "dx", "F<0>df"),
    ] {
        assert_eq!(spell(&system(text, draw, moves).unwrap().rules[0]), expected, "{text}");
    }
    assert_eq!(system("A=AB", Some("AB"), "B").unwrap_err(), "'B' cannot both draw and move");
    assert_eq!(system("A=AB", None, "+").unwrap_err(), "'+' cannot move");
}

/// The pieces that blocks are made of, and some whole statements so that many texts are valid.
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "F", "G", "X", "f", "n", "w", "C1", "0", "5", "0.5", "60°", "pi/7", "+", "-", "|", "!", "[", "]", "@", "(", ")",
    "=", ":", "->", "↦", "|->", "--->", ">", ";", ",", "\n", "\n", " ", "#", "{", "}", "\"", "'", "p1:",
    "axiom", "ω", "angle", "δ", "order", "variables", "rules", "const ", "theta", "Angle 4 ", "Axiom ",
    "F=F+X;", "X->F-X\n", "\"F\":\"F[+X]\",", "axiom:FX\n", "angle=60,", "n=5\n", "+ -> +;",
];

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_words_are_refused_or_read_back(words in prop::collection::vec(prop::sample::select(WORDS), 0..7)) {
        if let Ok(rules) = words.concat().parse::<Rules>() {
            assert_sound(&rules);
            let overrides = Overrides::default();
            for correction in rules.doubts(&overrides, 3, 90.0).iter().flat_map(|doubt| &doubt.corrections) {
                prop_assert!(rules.system(&overrides.corrected(correction)).is_ok(), "{rules}: {correction:?}");
            }
        }
    }
}
