//! The `dragon` command.

fn main() -> std::process::ExitCode {
    dragon::__run_command_line()
}
