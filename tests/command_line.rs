//! Operands, flags, streams and exit statuses.

mod common;

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command};

use common::{foursq, run};
use serde_json::{Value, json};

fn output(arguments: &[&str]) -> String {
    run(foursq(arguments), "").output
}

fn objects(arguments: &[&str], input: &str) -> Vec<Value> {
    let output = run(foursq(&[&["--format", "json"], arguments].concat()), input).output;
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Reads no further than the end of the line.
fn next_line(child: &mut Child) -> String {
    let mut line = String::new();
    BufReader::with_capacity(1, child.stdout.as_mut().unwrap())
        .read_line(&mut line)
        .unwrap();
    line
}

fn interrupt(mut child: Child) -> Option<i32> {
    let kill = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    let _open = child.stdin.take();
    child.wait().unwrap().code()
}

const ENDLESS: &str = "for n in 1..10^99 { }";

#[test]
fn inputs_run_in_order_and_share_variables() {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(
        scratch.path().join("a.fsq"),
        "#!/usr/bin/env foursq\nprint n; n = n + 1",
    )
    .unwrap();
    fs::write(scratch.path().join("25"), "print 0").unwrap();
    let mut command = foursq(&[
        "-e", "n = 1", "a.fsq", "-f", "-", "25", "-f", "a.fsq", "-e", "-n + 8",
    ]);
    command.current_dir(&scratch);
    let done = run(command, "n = 2n - 1");
    assert_eq!(
        (done.output.as_str(), done.status),
        ("1\n25 = 5^2\n3\n4 = 2^2\n", Some(0))
    );
}

#[test]
fn a_negative_operand_is_not_a_flag() {
    let arguments = [
        "-5",
        "-2^2 + 5",
        "-fib(3) + 6",
        "-(1)",
        "--format",
        "tsv",
        "--",
        "-0",
    ];
    assert_eq!(output(&arguments), "-5\tnone\n1\t1\n4\t2\n-1\tnone\n0\t0\n");
}

#[test]
fn a_missing_file_is_not_a_syntax_error() {
    for name in [
        "missing.fsq",
        "my numbers.txt",
        "./missing",
        "/missing/file",
    ] {
        let done = run(foursq(&[name, "1"]), "");
        assert_eq!(
            done.errors,
            format!("{name}: error: no such file or directory\n")
        );
        assert_eq!((done.output.as_str(), done.status), ("1 = 1^2\n", Some(1)));
    }
}

#[test]
fn wrong_usage_has_status_2() {
    for flag in [
        "--threads=0",
        "--timeout=-1",
        "--timeout=nan",
        "--shard=0/2",
        "--shard=3/2",
        "--max-digits=0",
        "--format=xml",
        "--what",
        "-x",
    ] {
        let done = run(foursq(&[flag, "1"]), "");
        assert_eq!((done.output.as_str(), done.status), ("", Some(2)), "{flag}");
    }
}

#[test]
fn help_fits_a_screen_and_the_documents_name_every_flag() {
    let help = output(&["--help"]);
    assert!(help.lines().count() < 24 && help.lines().all(|line| line.len() <= 80));
    assert!(output(&["--version"]).contains("\nGMP 6."));
    let manual = include_str!("../docs/command-line.md").to_string();
    let documents =
        ["man", "bash", "zsh", "fish"].map(|kind| output(&["--generate", kind]).replace('\\', ""));
    for flag in help
        .split_whitespace()
        .filter_map(|word| word.strip_prefix("--"))
    {
        assert!(
            documents
                .iter()
                .chain([&manual])
                .all(|text| text.contains(flag)),
            "{flag}"
        );
    }
}

#[test]
fn json_has_the_documented_fields() {
    let answers = objects(&[], "34\n21\nprint 2\nfactor(-12)\n\n  1 + x");
    let expected = [
        json!({"kind": "squares", "n": "34", "roots": ["3", "5"], "fewest": true}),
        json!({"kind": "squares", "fewest": true, "witness": ["3", 1], "reason": "3 divides it once"}),
        json!({"kind": "value", "value": "2"}),
        json!({"kind": "factors", "n": "-12", "unit": "-1", "factors": [["2", 2], ["3", 1]]}),
        json!({"kind": "error", "code": "name", "source": "<stdin>", "line": 6, "column": 7}),
    ];
    assert_eq!(answers.len(), expected.len());
    for (answer, expected) in answers.iter().zip(expected) {
        assert!(
            expected
                .as_object()
                .unwrap()
                .iter()
                .all(|(name, value)| answer[name] == *value),
            "{answer}"
        );
    }
}

#[test]
fn a_place_is_in_the_text_as_it_was_typed() {
    let long = format!("{} + x", "7".repeat(70_000));
    let places = [
        ("1,000,003 + x", 1, 13),
        ("2⁸⁹\u{200b}−x", 1, 6),
        ("\u{feff}x", 1, 1),
        ("12\\\n34 +\r\n\t x # y", 3, 3),
        ("for n in 1..2 {\n\n  1 000/0\n}", 3, 3),
        ("1\nsquares(25, 0)", 2, 13),
        ("gcd(1, 2) + d(3, 6, 3)", 1, 21),
        (&long, 1, 70_004),
    ];
    for (input, line, column) in places {
        let error = objects(&[], input).pop().unwrap();
        assert_eq!(
            [&error["line"], &error["column"]],
            [line, column],
            "{input}"
        );
    }
    assert!(
        run(foursq(&[]), long)
            .errors
            .lines()
            .all(|line| line.len() < 80)
    );
}

#[test]
fn control_characters_are_never_echoed() {
    let errors = run(foursq(&["1 \x1b[2J\u{9b}\u{202e}", "\x1b[2J.txt"]), "").errors;
    assert!(
        errors.contains("<U+001B>")
            && errors
                .chars()
                .all(|c| c == '\n' || (' '..='~').contains(&c)),
        "{errors}"
    );
    let binary = run(foursq(&[env!("CARGO_BIN_EXE_foursq")]), "");
    assert!(binary.errors.lines().count() == 1 && binary.errors.contains("binary file"));
}

#[test]
fn warnings_come_when_they_should_and_leave_the_status() {
    let inputs = [
        ("print -7%3\nprint -8%3", 1),
        ("print -6%3; print -(7%3); print (-7)%3; print (3!)!", 0),
        ("for n in 1..3 { print n!! }", 1),
        ("print 2^(1/2); print 8^(1/3)", 1),
        ("n = 5; print 2^(4/2) + 2^(n/2)", 0),
        ("101 103 107\n1 000", 2),
        ("1\u{202f}000\n1,000\ngcd(12,345)\ngcd(1, 234)", 0),
        ("powmod(1,234,567)", 1),
    ];
    for (input, count) in inputs {
        let done = run(foursq(&[]), input);
        assert_eq!(
            (done.errors.matches("warning:").count(), done.status),
            (count, Some(0)),
            "{input}"
        );
    }
}

#[test]
fn colour_can_be_forced_into_a_pipe() {
    let has_colour = |when| {
        let done = run(foursq(&["--color", when, "5", "x"]), "");
        [done.output, done.errors].map(|text| text.contains('\x1b'))
    };
    assert_eq!(
        [has_colour("always"), has_colour("auto")],
        [[true; 2], [false; 2]]
    );
}

#[test]
fn the_size_limit_is_exact() {
    for (input, fits) in [
        ("999", true),
        ("000999", true),
        ("1000", false),
        ("1e3", false),
        ("10^3", false),
        ("27*37", true),
        ("40*25", false),
        ("999+1", false),
        ("0x3e7", true),
        ("0x3e8", false),
        ("6!", true),
        ("7!", false),
        ("fib(16)", true),
        ("fib(17)", false),
        ("pp(4)", true),
        ("pp(5)", false),
    ] {
        assert_eq!(
            objects(&["--max-digits", "3"], input)[0]["code"] == "limit",
            !fits,
            "{input}"
        );
    }
}

#[test]
fn a_timeout_ends_one_statement() {
    for slow in [
        ENDLESS,
        "powmod(3, 10^100000, 10^100000 + 1)",
        "prime(10^50000)",
        "print powmod(3^4000000, -1, 7^2000000 + 3) > 0",
        "7^100001 + 3",
    ] {
        let answers = objects(&["--timeout", "0.2"], &format!("{slow}; print 1"));
        assert_eq!(
            [&answers[0]["code"], &answers[1]["value"]],
            ["timeout", "1"],
            "{slow}"
        );
    }
}

#[test]
fn threads_change_nothing_in_a_long_file() {
    let odd = [
        "print ans",
        "1/0",
        "n = ans + 1",
        "n",
        "i = 5",
        "print i",
        "(1 +",
        "2)",
        "if 1 {",
        "}",
        "allsquares(325, 2)",
        "1 000",
        "print -7%3",
        "print 1 000^2000 % 7",
        "9^9^9",
        "",
        "1 2",
        "vars",
    ];
    let deep = format!("{}1{}", "abs(-".repeat(255), ")".repeat(255));
    let mut input = String::from("n = 0\n");
    for line in 1..20_000_u64 {
        input += &match (line % 401, line / 401) {
            (0, turn) => odd[turn as usize % odd.len()].into(),
            (50, 2) => deep.clone(),
            (7, _) => "print ans + 1".into(),
            _ => format!("squares({}, 4)", line.pow(3)),
        };
        input.push('\n');
    }
    input += "quit\n1\n";
    let [one, three] = ["1", "3"].map(|threads| run(foursq(&["--threads", threads]), &input));
    assert!(one.output.lines().count() > 15_000);
    assert!(one.output == three.output);
    assert_eq!((one.errors, one.status), (three.errors, three.status));
}

#[test]
fn another_program_can_hold_a_conversation() {
    let mut child = foursq(&[]).spawn().unwrap();
    for n in 0..100 {
        write!(
            child.stdin.as_mut().unwrap(),
            "print {n}{}",
            ["\n", "\r", "\r\n"][n % 3]
        )
        .unwrap();
        assert_eq!(next_line(&mut child), format!("{n}\n"));
    }
    assert_eq!(interrupt(child), Some(130));
}

#[test]
fn answers_do_not_wait_for_a_slow_statement_and_ctrl_c_ends_it() {
    for slow in [ENDLESS, "factor(prime(10^150) * prime(10^151))"] {
        let mut child = foursq(&[
            "--threads",
            "2",
            &format!("{}{slow}\n{ENDLESS}", "print 1\n".repeat(500)),
        ])
        .spawn()
        .unwrap();
        assert!((0..500).all(|_| next_line(&mut child) == "1\n"));
        assert_eq!(interrupt(child), Some(130));
    }
}

#[test]
fn ctrl_c_ends_a_blocked_write() {
    let mut child = foursq(&["print 1", "print 10^500000"]).spawn().unwrap();
    child
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    assert_eq!(interrupt(child), Some(130));
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    let endless = "for n in 1..10^99 { n }";
    let mut child = foursq(&[endless]).spawn().unwrap();
    assert_eq!(next_line(&mut child), "1 = 1^2\n");
    drop(child.stdout.take());
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));

    if let Ok(full) = File::options().write(true).open("/dev/full") {
        let mut command = foursq(&[endless, "1"]);
        command.stdout(full);
        let done = run(command, "");
        assert_eq!(
            done.errors,
            "error: cannot write the output: no space left on device\n"
        );
        assert_eq!(done.status, Some(1));
    }
}
