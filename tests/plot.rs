//! `plot`, from the command line to the file.

mod common;

use std::fs;
use std::path::Path;

use common::{Run, foursq, run};

const ONE_OF_EACH: [&str; 12] = [
    "310",
    "10^400 + 7",
    "classic(65)",
    "brillhart(157)",
    "lattice(d(10^100, 4, 1))",
    "poslattice(5)",
    "lattice(31, 59, 37, 70)",
    "allsquares(325, 2)",
    "allforms(91, 1, -1, 1)",
    "ringprimes(w, 100)",
    "primetable(1, 500)",
    "quo(27 - 23i, 8 + i)",
];

fn run_in(directory: &Path, arguments: &[&str]) -> Run {
    let mut command = foursq(arguments);
    command.current_dir(directory);
    run(command, "")
}

fn names_in(directory: &Path) -> Vec<String> {
    let entries = fs::read_dir(directory).unwrap();
    entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect()
}

#[test]
fn every_kind_is_ascii_in_a_pipe_and_svg_in_a_file() {
    let directory = tempfile::tempdir().unwrap();
    for query in ONE_OF_EACH {
        let drawn = run(foursq(&[&format!("plot {query}")]), "");
        assert_eq!(drawn.status, Some(0), "{query}: {}", drawn.errors);
        assert!(drawn.output.is_ascii() && drawn.output.lines().count() > 10);
        assert!(drawn.output.lines().all(|line| line.len() < 80), "{query}");

        let statement = format!("plot {query} to \"f.svg\"");
        let saved = run_in(directory.path(), &["--format", "json", &statement]);
        assert_eq!(saved.output, "{\"kind\":\"picture\",\"path\":\"f.svg\"}\n");
        let svg = fs::read_to_string(directory.path().join("f.svg")).unwrap();
        assert!(svg.starts_with("<svg") && svg.ends_with("</svg>\n") && svg.contains("<title>"));
        assert_eq!(names_in(directory.path()), ["f.svg"]);
    }
}

#[test]
fn a_picture_has_as_many_points_as_the_mathematics() {
    // r2(325) = 4 * 3 * 2; the Gaussian primes have the norms 2, 5, 5, 9, 13, 13, 17, 17; the
    // Eisenstein primes 3, 4, 7, 7, 13, 13, 19, 19.
    for (query, count) in [
        ("allsquares(325, 2)", "24 lattice points"),
        ("allforms(325, 1)", "24 lattice points"),
        ("allforms(91, 1, -1, 1)", "24 lattice points"),
        ("ringprimes(i, 20)", "32 points"),
        ("primetable(1, 20)", "28 points"),
        ("ringprimes(w, 20)", "48 points"),
    ] {
        let output = run(foursq(&[&format!("plot {query}")]), "").output;
        assert!(output.contains(count), "{query}:\n{output}");
    }
}

#[test]
fn a_failure_leaves_the_file_as_it_was() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("f.svg");
    fs::write(&file, "before").unwrap();
    let refused = run_in(directory.path(), &["plot lattice(7) to \"f.svg\""]);
    let astray = run_in(directory.path(), &["plot 5 to \"missing/f.svg\""]);
    assert!(astray.errors.contains("cannot write missing/f.svg"));

    // The limit on the size of a file makes the write fail part of the way.
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" 'plot lattice(157) to \"f.svg\"'";
    let cut_short = std::process::Command::new("sh")
        .args(["-c", script, env!("CARGO_BIN_EXE_foursq")])
        .current_dir(&directory)
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&cut_short.stderr).contains("cannot write f.svg"));

    assert_eq!(
        [refused.status, astray.status, cut_short.status.code()],
        [Some(1); 3]
    );
    assert_eq!(fs::read_to_string(file).unwrap(), "before");
    assert_eq!(names_in(directory.path()), ["f.svg"]);
}

#[test]
fn the_pictures_in_the_manual_are_those_of_the_example() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let directory = tempfile::tempdir().unwrap();
    let script = root.join("examples/pictures.fsq");
    assert_eq!(
        run_in(directory.path(), &[script.to_str().unwrap()]).status,
        Some(0)
    );
    let names = names_in(directory.path());
    assert_eq!(names.len(), 3);
    for name in names {
        let [made, kept] = [directory.path(), &root.join("docs/pictures")]
            .map(|place| fs::read(place.join(&name)).unwrap());
        assert!(
            made == kept,
            "{name} is stale: run examples/pictures.fsq in docs/pictures"
        );
    }
}
