//! The explanations, word for word.
//!
//! In `tests/explanations/*.txt`, a line that starts with `> ` is a query, and what follows is the
//! output of `explain` on it. `BLESS=1 cargo test --test explain` writes the outputs anew.

mod common;

use std::path::PathBuf;
use std::{env, fs};

use common::{foursq, run};

/// Each file, with its contents.
fn golden_files() -> Vec<(PathBuf, String)> {
    let directory = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/explanations");
    let paths = fs::read_dir(directory)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect();
    assert!(!files.is_empty());
    files
}

fn queries(golden: &str) -> impl Iterator<Item = &str> {
    golden.lines().filter_map(|line| line.strip_prefix("> "))
}

fn output(flags: &[&str], statement: &str) -> String {
    let run = run(foursq(flags), statement);
    assert_eq!(run.status, Some(0), "{statement}: {}", run.errors);
    run.output
}

#[test]
fn explanations_match_the_golden_files_and_keep_the_answer() {
    for (path, golden) in golden_files() {
        let mut transcripts = Vec::new();
        for query in queries(&golden) {
            let statement = format!("explain {query}");
            let explained = output(&[], &statement);
            let steps = explained.strip_suffix(&output(&[], query));
            let steps = steps.unwrap_or_else(|| panic!("explain changes the answer to {query}"));
            assert!(
                !steps.is_empty() && steps.lines().all(|line| line.starts_with('#')),
                "{query}"
            );
            assert!(explained.is_ascii());
            for flags in [&["--threads", "1", "--no-simd"][..], &["--threads", "5"]] {
                assert_eq!(output(flags, &statement), explained, "{flags:?}");
            }
            transcripts.push(format!("> {query}\n{explained}"));
        }
        let made = transcripts.join("\n");
        if env::var_os("BLESS").is_some() {
            fs::write(&path, made).unwrap();
            continue;
        }
        for (number, (made, golden)) in (1..).zip(made.lines().zip(golden.lines())) {
            assert_eq!(made, golden, "{}:{number}", path.display());
        }
        assert_eq!(made.len(), golden.len(), "{}", path.display());
    }
}

#[test]
fn json_keeps_what_text_shortens() {
    let statement = "p = d(10^100, 4, 1); brillhart(p); print p";
    let text = output(&[], statement);
    assert!(text.contains("[101 digits]") && text.contains("rows left out"));

    let json = output(&["--format", "json"], statement);
    let objects: Vec<serde_json::Value> = json.lines().map(|line| line.parse().unwrap()).collect();
    let [table, sum, p] = &objects[..] else {
        panic!("{json}");
    };
    let rows = table["rows"].as_array().unwrap();
    assert!(rows.len() > 100 && table["omitted"] == 0);
    assert_eq!(rows[0][0], p["value"]);
    assert_eq!(rows[rows.len() - 1][0], "0");
    let marked = |k: usize| &rows[table["marked"][k].as_u64().unwrap() as usize][0];
    assert_eq!([marked(1), marked(0)], [&sum["roots"][0], &sum["roots"][1]]);
}
