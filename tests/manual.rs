//! The examples in the manual and in `examples/` give what they say.
//!
//! `BLESS=1 cargo test --test manual` rewrites the `.out` files from what the scripts print now.

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::{foursq, run};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files(directory: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(directory)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect()
}

/// What the script `name` prints, and then its diagnostics. Any file that it writes is thrown away.
fn transcript(name: &str, script: &str) -> String {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join(name), script).unwrap();
    let mut command = foursq(&[name]);
    command.current_dir(&scratch);
    let done = run(command, "");
    done.output + &done.errors
}

/// In a block marked `foursq`, the lines that start with `> ` are input and the others are output.
#[test]
fn every_block_in_the_manual_is_a_true_transcript() {
    let mut count = 0;
    for page in files(".", "md").into_iter().chain(files("docs", "md")) {
        for block in fs::read_to_string(&page)
            .unwrap()
            .split("```foursq\n")
            .skip(1)
        {
            let lines = block.split("```").next().unwrap().split_inclusive('\n');
            let (input, output): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("> "));
            let input: String = input.iter().map(|line| &line[2..]).collect();
            assert_eq!(
                transcript("script.fsq", &input),
                output.concat(),
                "{}:\n{input}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn every_example_script_prints_its_out_file() {
    let scripts = files("examples", "fsq");
    assert!(!scripts.is_empty());
    for script in scripts {
        let name = script.file_name().unwrap().to_str().unwrap();
        let printed = transcript(name, &fs::read_to_string(&script).unwrap());
        if std::env::var_os("BLESS").is_some() {
            fs::write(script.with_extension("out"), &printed).unwrap();
        }
        assert_eq!(
            printed,
            fs::read_to_string(script.with_extension("out")).unwrap(),
            "{name}"
        );
    }
}
