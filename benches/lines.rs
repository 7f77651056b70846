//! The cost of reading and printing one line. Run it with `scripts/bench lines::`.

use std::hint::black_box;

use divan::Bencher;
use foursq::internals::*;
use rug::Integer;

const DIGITS: [usize; 5] = [18, 36, 100, 300, 1000];

fn main() {
    divan::main();
}

fn number(digits: usize) -> String {
    "3141592653".chars().cycle().take(digits).collect()
}

/// `squares(n, 4)`, as a file of such lines is read.
#[divan::bench(args = DIGITS, max_time = 0.1)]
fn read_plain(bencher: Bencher, digits: usize) {
    let line = format!("squares({}, 4)", number(digits));
    let (mut reader, cx) = (PlainReader::default(), Control::new());
    bencher.bench_local(|| assert!(black_box(reader.read(black_box(&line), 1, &cx)).is_some()));
}

fn clean_and_parse(bencher: Bencher, line: &str) {
    let cx = Control::new();
    let mut source = Source::new(&cx);
    bencher.bench_local(|| {
        source.clear();
        source.push_line(black_box(line), 1);
        parse(source.text().unwrap(), &cx).unwrap().len()
    });
}

/// The same line through the cleaner and the grammar.
#[divan::bench(args = DIGITS, max_time = 0.1)]
fn parse_call(bencher: Bencher, digits: usize) {
    clean_and_parse(bencher, &format!("squares({}, 4)", number(digits)));
}

#[divan::bench(args = [10, 1000, 100_000], max_time = 0.2)]
fn parse_sum(bencher: Bencher, terms: usize) {
    clean_and_parse(bencher, &vec!["17"; terms].join(" + "));
}

fn print(bencher: Bencher, digits: usize, format: Format) {
    let n: Integer = number(digits).parse().unwrap();
    let answer = Answer::Squares(four_squares(&n, &Control::new()).unwrap());
    let style = Style {
        format,
        ..Style::default()
    };
    let mut out = String::new();
    bencher.bench_local(|| {
        out.clear();
        render(black_box(&answer), style, &mut out)
    });
}

/// A number and its four roots.
#[divan::bench(args = DIGITS, max_time = 0.1)]
fn print_text(bencher: Bencher, digits: usize) {
    print(bencher, digits, Format::Text);
}

#[divan::bench(args = DIGITS, max_time = 0.1)]
fn print_json(bencher: Bencher, digits: usize) {
    print(bencher, digits, Format::Json);
}
