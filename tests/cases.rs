//! Runs every case in `tests/cases/*.tsv`, and recomputes every sum in what comes back.
//!
//! A case is a line: the input, a tab, and what is expected. `##` starts a comment. In the input,
//! `\n`, `\r`, `\t`, `\\` and `\uXXXX` are escapes, and `<<TEXT*N>>` is TEXT, N times.
//!
//! | Expectation | The answers are |
//! |---|---|
//! | `values V ...` | these values, spaces aside |
//! | `roots A B ...` | one sum with these roots |
//! | `count K [MARK]` | one sum of K squares, or of `2-3`; MARK is `proven`, `undecided` or `unclaimed` |
//! | `list A,B C,D ...` | these roots, or these x and y, in order |
//! | `distinct C` | C different solutions |
//! | `solves A B C` | one solution of this form |
//! | `factors P^E ...` | one factorisation, with these prime powers in any order |
//! | `column NAME V ...` | one table with these entries in that column, blanks aside |
//! | `none` | one "none" |
//! | `error CODE [WORDS]` | one error with this code, and these words in its message or hint |
//!
//! `of N` after the numbers also checks what number the answers are about. N is an expression.

mod common;

use std::collections::BTreeSet;
use std::fs;

use common::{foursq, run};
use rug::Integer;
use serde_json::Value;

fn expand(input: &str) -> String {
    if let Some((before, rest)) = input.split_once("<<") {
        let (repeat, after) = rest.split_once(">>").unwrap();
        let (text, times) = repeat.rsplit_once('*').unwrap();
        return expand(before) + &expand(text).repeat(times.parse().unwrap()) + &expand(after);
    }
    let Some((before, rest)) = input.split_once('\\') else {
        return input.into();
    };
    let (c, length) = match &rest[..1] {
        "n" => ('\n', 1),
        "r" => ('\r', 1),
        "t" => ('\t', 1),
        "u" => (
            char::from_u32(u32::from_str_radix(&rest[1..5], 16).unwrap()).unwrap(),
            5,
        ),
        _ => ('\\', 1),
    };
    format!("{before}{c}{}", expand(&rest[length..]))
}

fn text(value: &Value) -> &str {
    value
        .as_str()
        .unwrap_or_else(|| panic!("{value} is not a string"))
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value
        .as_array()
        .unwrap_or_else(|| panic!("{value} is not an array"))
        .iter()
}

fn integer(value: &Value) -> Integer {
    text(value).parse().unwrap()
}

/// The roots, or x and y, once they have been seen to give n.
fn solution(answer: &Value) -> Vec<&str> {
    if answer["kind"] == "form" {
        let [a, b, c] = [0, 1, 2].map(|index| integer(&answer["form"][index]));
        let [x, y] = ["x", "y"].map(|name| integer(&answer[name]));
        assert_eq!(
            a * &x * &x + b * &x * &y + c * &y * &y,
            integer(&answer["n"])
        );
        return vec![text(&answer["x"]), text(&answer["y"])];
    }
    assert_eq!(answer["kind"], "squares", "{answer}");
    let roots: Vec<_> = items(&answer["roots"]).map(integer).collect();
    assert!(roots.is_sorted() && roots[0] >= 0);
    assert_eq!(
        roots.into_iter().map(Integer::square).sum::<Integer>(),
        integer(&answer["n"])
    );
    items(&answer["roots"]).map(text).collect()
}

fn check(input: &str, expected: &str) {
    let done = run(foursq(&["--format", "json"]), expand(input));
    let answers: Vec<Value> = done
        .output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let only = || {
        assert_eq!(answers.len(), 1, "{}", done.output);
        &answers[0]
    };
    if let Some(error) = expected.strip_prefix("error ") {
        let (code, words) = error.split_once(' ').unwrap_or((error, ""));
        assert!(
            only()["code"] == code && done.output.contains(words),
            "{}",
            done.output
        );
        return assert_eq!(done.status, Some(1));
    }
    assert_eq!(done.status, Some(0), "{}{}", done.output, done.errors);

    let marks = ["proven", "undecided", "unclaimed"];
    let mark = marks.into_iter().find(|mark| expected.ends_with(mark));
    let expected = expected.trim_end_matches(mark.unwrap_or_default());
    let (expected, n) = expected.split_once(" of ").unwrap_or((expected, ""));
    if !n.is_empty() {
        let n = run(foursq(&[]), format!("print {n}")).output;
        assert!(
            answers.iter().all(|answer| answer["n"] == n.trim()),
            "n is not {n}"
        );
    }
    let words: Vec<_> = expected.split_whitespace().collect();
    let (verb, words) = words.split_first().unwrap();
    match *verb {
        "values" => {
            let values = answers
                .iter()
                .map(|answer| text(&answer["value"]).replace(' ', ""));
            assert_eq!(values.collect::<Vec<_>>(), words);
        }
        "roots" => assert_eq!(solution(only()), words),
        "count" => {
            let (least, most) = words[0].split_once('-').unwrap_or((words[0], words[0]));
            let count = solution(only()).len();
            assert!(
                (least.parse::<usize>().unwrap()..=most.parse().unwrap()).contains(&count),
                "{count} squares"
            );
            match mark {
                Some("proven") => assert_eq!(only()["fewest"], true),
                Some("undecided") => assert_eq!(only()["fewest"], Value::Null),
                Some(_) => assert_ne!(only()["fewest"], true),
                None => {}
            }
        }
        "list" => assert_eq!(
            answers
                .iter()
                .map(|answer| solution(answer).join(","))
                .collect::<Vec<_>>(),
            words
        ),
        "distinct" => {
            let different: BTreeSet<_> = answers.iter().map(solution).collect();
            assert_eq!(
                [answers.len(), different.len()],
                [words[0].parse::<usize>().unwrap(); 2]
            );
        }
        "solves" => {
            solution(only());
            assert_eq!(items(&only()["form"]).map(text).collect::<Vec<_>>(), words);
        }
        "factors" => {
            let power = |pair: &Value| match (text(&pair[0]).replace(' ', ""), &pair[1]) {
                (prime, exponent) if exponent == 1 => prime,
                (prime, exponent) => format!("{prime}^{exponent}"),
            };
            let powers: BTreeSet<_> = items(&only()["factors"]).map(power).collect();
            assert_eq!(powers, words.iter().map(|word| word.to_string()).collect());
        }
        "column" => {
            let table = answers
                .iter()
                .find(|answer| answer["kind"] == "steps")
                .unwrap();
            let column = items(&table["columns"])
                .position(|name| name == words[0])
                .unwrap();
            let cells = items(&table["rows"])
                .map(|row| text(&row[column]))
                .filter(|cell| !cell.is_empty());
            assert_eq!(cells.collect::<Vec<_>>(), words[1..]);
        }
        "none" => assert_eq!(only()["kind"], "none"),
        _ => panic!("unknown expectation"),
    }
}

/// With `CASES=name` in the environment, only the files whose names contain it.
#[test]
fn every_case_holds() {
    let wanted = std::env::var("CASES").unwrap_or_default();
    let (mut count, mut failures) = (0, Vec::new());
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let file = file.unwrap();
        let name = file.file_name().into_string().unwrap();
        let cases = fs::read_to_string(file.path()).unwrap();
        for (case, line) in cases.lines().zip(1..).filter(|_| name.contains(&wanted)) {
            if !case.is_empty() && !case.starts_with("##") {
                let (input, expected) = case.split_once('\t').unwrap();
                count += 1;
                if std::panic::catch_unwind(|| check(input, expected)).is_err() {
                    failures.push(format!("{name}:{line}: {case}"));
                }
            }
        }
    }
    assert!(count > 0 && failures.is_empty(), "{}", failures.join("\n"));
}
