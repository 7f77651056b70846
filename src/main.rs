fn main() -> std::process::ExitCode {
    foursq::command_line()
}
