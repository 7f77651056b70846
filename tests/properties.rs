//! What must hold for any text, tried on seeded random ones.

use std::time::Duration;

use foursq::{Calculator, Control, ErrorCode, Integer};
use rug::ops::{Pow, RemRounding};
use rug::rand::RandState;

fn pick<'a>(random: &mut RandState<'_>, choices: &[&'a str]) -> &'a str {
    choices[random.below(choices.len() as u32) as usize]
}

fn evaluate(text: &str) -> Result<Vec<String>, foursq::Error> {
    let control = Control::new().with_threads(1).with_max_digits(300);
    Calculator::new(control).evaluate(text)
}

#[test]
fn no_text_causes_a_panic_or_an_unverified_answer() {
    let pieces: Vec<_> = "0|1|7|12|000|123|12345|1e|0x|_|i|w|n|ans|(|(|)|)|{|}|+|-|*|/|%|^|!|=|==|<|,|,|'|.|..|;|#|\"|\\| | | |\n|\n|\t|\r|\0|²|⁻|−|×|１|“|≤|é|\u{a0}|\u{200b}|\u{feff}|😀|print |explain |plot |for n in |if |else | and |not |none|squares(|gcd(|sqrt(|d(|factor(|root(|form(".split('|').collect();
    let mut random = RandState::new();
    let mut answered = 0;
    for _ in 0..40_000 {
        let length = 1 + random.below(9);
        let text: String = (0..length).map(|_| pick(&mut random, &pieces)).collect();
        let control = Control::new()
            .with_max_digits(12)
            .with_timeout(Duration::from_millis(20));
        match Calculator::new(control).evaluate(&text) {
            Ok(_) => answered += 1,
            Err(error) => assert_ne!(error.code(), ErrorCode::Internal, "{text:?}"),
        }
    }
    assert!(answered > 1000);
}

#[test]
fn the_deepest_nesting_fits_the_stack_of_an_ordinary_thread() {
    for (open, close) in [
        ("abs(-", ")"),
        ("0 or 1 and 0 < 1 + 1*gcd(1, 1^", ")"),
        ("for n in 1..1 {", "}"),
    ] {
        let nested = move |depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
        let thread = std::thread::spawn(move || [255, 257].map(|depth| evaluate(&nested(depth))));
        let [within, past] = thread.join().unwrap();
        assert!(within.unwrap()[0].starts_with('1'));
        assert_eq!(past.unwrap_err().code(), ErrorCode::Limit);
    }
}

/// A random expression with no more brackets than it needs, its value, and how tightly it binds.
fn expression(random: &mut RandState<'_>, depth: u32) -> (String, Integer, u32) {
    let operand = |random: &mut RandState<'_>, tightness| {
        let (text, value, own) = expression(random, depth - 1);
        (
            if own < tightness {
                format!("({text})")
            } else {
                text
            },
            value,
        )
    };
    let small = random.below(4);
    let sign = if depth == 0 {
        ""
    } else {
        pick(random, &["+", "-", "*", "/", "%", "^", "negate", ""])
    };
    match sign {
        "" => (format!("{small}!"), Integer::factorial(small).into(), 4),
        "^" => {
            let (text, value) = operand(random, 4);
            (format!("{text}^{small}"), value.pow(small), 3)
        }
        "negate" => {
            let (text, value) = operand(random, 2);
            (format!("(-{text})"), -value, 4)
        }
        _ => {
            let tightness = if "+-".contains(sign) { 1 } else { 2 };
            let ((left, a), (right, b)) =
                (operand(random, tightness), operand(random, tightness + 1));
            let (sign, value) = match sign {
                "+" => (sign, a + b),
                "-" => (sign, a - b),
                "/" if b != 0 => (sign, a / b),
                "%" if b > 0 => (sign, a.rem_euc(b)),
                _ => ("*", a * b),
            };
            (format!("{left} {sign} {right}"), value, tightness)
        }
    }
}

#[test]
fn operators_bind_as_documented() {
    let mut random = RandState::new();
    for _ in 0..3000 {
        let (text, value, _) = expression(&mut random, 4);
        assert_eq!(
            evaluate(&format!("print {text}")).unwrap(),
            [value.to_string()],
            "{text}"
        );
    }
}

#[test]
fn grouped_digits_give_the_number() {
    let mut random = RandState::new();
    for bits in 100..400 {
        let digits = (Integer::from(Integer::random_bits(bits, &mut random))
            + (Integer::from(1) << bits))
            .to_string();
        for (length, separator) in [
            (3, ","),
            (3, "'"),
            (3, " "),
            (3, "\u{2009}"),
            (5, " "),
            (6, " "),
            (10, " "),
            (7, "\\\n"),
        ] {
            let groups: Vec<_> = digits
                .as_bytes()
                .rchunks(length)
                .rev()
                .map(|group| str::from_utf8(group).unwrap())
                .collect();
            assert_eq!(
                evaluate(&format!("print {}", groups.join(separator))).unwrap(),
                [digits.as_str()]
            );
        }
    }
}

#[test]
fn every_printed_line_reads_back() {
    let queries = [
        "A",
        "A*B*A*B*A*B*A*B + 1",
        "squares(A, 5)",
        "factor(A)",
        "form(A, 2)",
        "form(A, -3)",
        "form(A, 2, -1, 3)",
        "eisenstein(A)",
        "factor(A + B*i)",
        "factor(A + B*w)",
        "factor(A + B*root(-7))",
    ];
    let values = [
        "A",
        "A + B*i",
        "B*w - A",
        "A*(1 + i + j + k)/2 + B*j",
        "A*(1 + root(5))/2 + B",
        "A*root(-2)",
    ];
    let mut random = RandState::new();
    for _ in 0..1500 {
        let (query, value) = (pick(&mut random, &queries), pick(&mut random, &values));
        let [a, b] = [(); 2].map(|()| format!("({})", 2 * i64::from(random.below(900)) - 299));
        let [query, value] = [query, value].map(|text| text.replace('A', &a).replace('B', &b));
        for line in evaluate(&query).unwrap() {
            let verdict: &[&str] = if line.starts_with("none") {
                &[]
            } else {
                &["1"]
            };
            assert!(
                line.is_ascii() && evaluate(&line).unwrap() == verdict,
                "{query}: {line}"
            );
        }
        let printed = &evaluate(&format!("print {value}")).unwrap()[0];
        assert_eq!(
            evaluate(&format!("{printed} == {value}")).unwrap(),
            ["1"],
            "{value}"
        );
    }
}

#[test]
fn the_prime_functions_agree_with_a_plain_search() {
    let is_prime = |n: i64| n > 1 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
    for (least, modulus, residue) in (0..3000_i64).map(|n| (n % 47 - 5, n % 13 + 1, n % 31 - 12)) {
        let found = evaluate(&format!(
            "print prime({least}); print d({least}, {modulus}, {residue})"
        ));
        if Integer::from(modulus).gcd(&residue.into()) != 1 {
            assert_eq!(found.unwrap_err().code(), ErrorCode::Domain);
            continue;
        }
        let next = (least..).find(|&p| is_prime(p));
        let in_class = (least..).find(|&p| p != 2 && is_prime(p) && (p - residue) % modulus == 0);
        assert_eq!(
            found.unwrap(),
            [next, in_class].map(|p| p.unwrap().to_string())
        );
    }
}
