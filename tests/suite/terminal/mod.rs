//! The binary on a pseudo-terminal: preview, progress and the explorer.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{CommandBuilder, MasterPty, PtySize, native_pty_system};

use crate::image::Image;
use crate::run::{DRAGON, Folder, bytes, success};

/// Only a test that has already failed waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal {
    pty: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    screen: vt100::Parser,
    folder: Folder,
}

fn side(characters: u16) -> std::num::NonZero<u16> {
    characters.try_into().unwrap()
}

impl Terminal {
    /// Runs `script`, in which `$0` is the binary, and then shows its exit code.
    fn run(script: &str) -> Terminal {
        let pair = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..Default::default() })
            .unwrap();
        let (folder, mut shell) = (Folder::new(), CommandBuilder::new("bash"));
        shell.args([
            "-c",
            &format!("stty -g > .before; {script}; code=$?; stty -g > .after; echo \"exit $code\""),
            DRAGON,
        ]);
        shell.cwd(folder.path(""));
        shell.env("TERM", "xterm");
        shell.env_remove("NO_COLOR");
        pair.slave.spawn_command(shell).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        let keys = pair.master.take_writer().unwrap();
        Terminal {
            pty: pair.master,
            keys,
            output,
            screen: vt100::Parser::new(side(24), side(80), 0),
            folder,
        }
    }

    #[track_caller]
    fn wait_until(&mut self, is_ready: impl Fn(&vt100::Screen) -> bool) {
        while !is_ready(self.screen.screen()) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else {
                panic!("the screen stayed at:\n{}", self.screen.screen().contents());
            };
            self.screen.process(&bytes);
        }
    }

    #[track_caller]
    fn expect(&mut self, keys: &str, text: &str) {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self.wait_until(|screen| screen.contents().contains(text));
    }

    #[track_caller]
    fn assert_restored(&self) {
        assert!(!self.screen.screen().alternate_screen() && !self.screen.screen().hide_cursor());
        assert_eq!(self.folder.read(".before"), self.folder.read(".after"));
    }
}

#[test]
fn a_bare_dragon_shows_a_preview_that_fits() {
    let mut terminal = Terminal::run(
        r#"echo top; "$0" | cat > piped; clear 2> /dev/null || printf '\e[H\e[J'; "$0""#,
    );
    terminal.expect("", "exit 0");
    assert!(terminal.screen.screen().contents().matches('▄').count() > 100);
    assert!((0..24).all(|row| !terminal.screen.screen().row_wrapped(row)));
    assert!(terminal.folder.read("piped").starts_with(b"<svg"));
}

#[test]
fn binary_output_is_not_sent_to_a_terminal() {
    for args in ["-f png", "-f gif -o /dev/tty"] {
        let mut terminal = Terminal::run(&format!("\"$0\" {args}"));
        terminal.expect("", "exit 2");
        assert!(terminal.screen.screen().contents().starts_with("error: "));
    }
}

#[test]
fn long_work_shows_progress() {
    let mut terminal =
        Terminal::run(r#"trap : INT; "$0" -n 40 -s 65000x65000 --gradient turbo -o big.png"#);
    terminal.expect("", "left");
    terminal.expect("\x03", "exit 130");
    assert_eq!(terminal.folder.names(), [".after", ".before"]);
}

#[test]
fn the_explorer_answers_keys_saves_and_prints_its_command() {
    let mut terminal =
        Terminal::run(r#"echo old > dragon-1.png; "$0" --explore -n 60 --color '#a05' > command"#);
    terminal.expect("", "order 60");
    assert!(terminal.screen.screen().contents().contains('▄'));
    terminal.expect("]]]", "goes up to order 62");
    terminal.expect("?", "reset the view");
    terminal.expect(">>>+++", "past the limit");
    terminal.expect("0<<<[++\x1b[C", "center");

    terminal.screen.screen_mut().set_size(side(40), side(120));
    terminal.pty.resize(PtySize { rows: 40, cols: 120, ..Default::default() }).unwrap();
    terminal.wait_until(|screen| screen.contents_between(39, 100, 39, 120).contains("? keys"));

    terminal.expect("s", "saved dragon-2.png");
    terminal.expect("q", "exit 0");
    terminal.assert_restored();
    let command = String::from_utf8(terminal.folder.read("command")).unwrap();
    assert!(command.starts_with("dragon --order 61 ") && command.lines().count() == 1, "{command}");
    let redrawn = bytes(&format!("{} -f png", &command["dragon".len()..]));
    assert!(
        redrawn == terminal.folder.read("dragon-2.png") && Image::from_png(&redrawn).inked() > 0
    );
    assert_eq!(terminal.folder.read("dragon-1.png"), b"old\n");
}

#[test]
fn the_explorer_restores_the_terminal_on_ctrl_c_and_on_a_signal() {
    let script = r#"echo RRL | bash -c 'echo $$ > pid; exec "$0" --explore --turns -' "$0""#;
    let mut terminal = Terminal::run(script);
    terminal.expect("", "? keys");
    terminal.expect("\x03", "exit 130");
    terminal.assert_restored();

    let mut terminal = Terminal::run(script);
    terminal.expect("", "? keys");
    success(terminal.folder.shell("kill $(cat pid)"));
    terminal.expect("", "exit 143");
    terminal.assert_restored();
}

#[test]
#[cfg(target_os = "linux")]
fn the_explorer_needs_a_terminal() {
    crate::run::assert_fails(
        &Folder::new().shell("setsid -w dragon --explore"),
        2,
        &["--explore", "terminal"],
    );
}
