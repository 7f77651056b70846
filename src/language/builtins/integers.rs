//! Functions of integers.

use rug::Integer;
use rug::ops::RemRounding;

use super::{Builtin, Call, Handler};
use crate::arith::factor;
use crate::arith::nth_prime::{HIGHEST_INDEX, nth_prime};
use crate::arith::power::pow_mod;
use crate::arith::primality::is_prime;
use crate::arith::prime_search::first_prime;
use crate::arith::supervised::abandonable;
use crate::control::Result;
use crate::language::answer::Answer;
use crate::language::arithmetic::{check_estimate, within_limit};
use crate::language::ring_operators;
use crate::language::value::Value;
use crate::rings::integer_gcd;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "prime",
        parameters: &["n"],
        help: "the smallest probable prime >= n",
        example: ("print prime(100)", "101"),
        handler: Handler::Expression(prime),
    },
    Builtin {
        name: "d",
        parameters: &["min", "mod", "rem"],
        help: "the smallest odd probable prime >= min that is rem modulo mod",
        example: ("print d(100, 8, 1)", "113"),
        handler: Handler::Expression(prime_in_class),
    },
    Builtin {
        name: "ip",
        parameters: &["n"],
        help: "the n-th prime, for n up to 10^12",
        example: ("print ip(1000)", "7919"),
        handler: Handler::Expression(|call| {
            let n = call.bounded(0, 1..=HIGHEST_INDEX)?;
            Ok(Integer::from(nth_prime(n, call.cx)?).into())
        }),
    },
    Builtin {
        name: "pp",
        parameters: &["n"],
        help: "the product of the first n primes",
        example: ("print pp(5)", "2310"),
        handler: Handler::Expression(primorial),
    },
    Builtin {
        name: "sqrt",
        parameters: &["n"],
        help: "the square root, rounded down",
        example: ("print sqrt(99)", "9"),
        handler: Handler::Expression(|call| {
            let hint = "root(d) is an exact square root, in a ring: root(-1) is i";
            let n = call.at_least(0, 0).map_err(|error| error.with_hint(hint))?;
            Ok(Integer::from(n.sqrt_ref()).into())
        }),
    },
    Builtin {
        name: "fib",
        parameters: &["n"],
        help: "the n-th Fibonacci number",
        example: ("print fib(20)", "6765"),
        handler: Handler::Expression(fibonacci),
    },
    Builtin {
        name: "abs",
        parameters: &["n"],
        help: "the absolute value",
        example: ("print abs(-7)", "7"),
        handler: Handler::Expression(|call| Ok(call.integer(0)?.clone().abs().into())),
    },
    Builtin {
        name: "gcd",
        parameters: &["a", "b"],
        help: "the greatest common divisor, of integers or in a Euclidean ring",
        example: ("print gcd(-12, 18)", "6"),
        handler: Handler::Expression(gcd),
    },
    Builtin {
        name: "powmod",
        parameters: &["a", "e", "m"],
        help: "a^e modulo m; a negative e needs an a that is coprime to m",
        example: ("print powmod(2, 100, 1000)", "376"),
        handler: Handler::Expression(powmod),
    },
    Builtin {
        name: "isprime",
        parameters: &["n"],
        help: "1 if n is prime, in its ring, else 0: exact below 2^64, Baillie-PSW above",
        example: ("isprime(2^127 - 1)", "1"),
        handler: Handler::Question(|call| match &call.values()[0] {
            Value::Integer(n) => is_prime(n, call.cx).map(Answer::value),
            Value::Ring(z) => z.is_prime(call.cx).map(Answer::value),
        }),
    },
    Builtin {
        name: "jacobi",
        parameters: &["a", "n"],
        help: "the Jacobi symbol, for n odd and positive",
        example: ("jacobi(1001, 9907)", "-1"),
        handler: Handler::Question(jacobi),
    },
    Builtin {
        name: "factor",
        parameters: &["z"],
        help: "the prime factors, of an integer or in an imaginary Euclidean ring",
        example: ("factor(360)", "360 = 2^3 * 3^2 * 5"),
        handler: Handler::Query(factors),
    },
];

fn prime(call: &Call<'_>) -> Result<Value> {
    let n = call.integer(0)?;
    if *n <= 2 {
        return Ok(Integer::from(2).into());
    }
    first_prime(&(n.clone() | 1), &2.into(), call.cx).map(Value::from)
}

fn prime_in_class(call: &Call<'_>) -> Result<Value> {
    let (least, modulus, residue) = (call.integer(0)?, call.at_least(1, 1)?, call.integer(2)?);
    if integer_gcd(modulus, residue, &call.cx.quiet())? != 1 {
        return Err(call.refuse(2, "must be coprime to mod"));
    }
    let least = least.clone().max(3.into());
    let mut start = Integer::from(residue - &least).rem_euc(modulus) + least;
    if start.is_even() {
        start += modulus;
    }
    first_prime(&start, &modulus.clone().lcm_u(2), call.cx).map(Value::from)
}

fn primorial(call: &Call<'_>) -> Result<Value> {
    let n = call.at_least(0, 0)?;
    if n.is_zero() {
        return Ok(Integer::from(1).into());
    }
    // Robin's bound: the logarithm of the product is at least n(ln n + ln ln n − 1).
    let x = n.to_f64();
    let bits = x * (x.ln() + x.ln().ln() - 1.0) * std::f64::consts::LOG2_E;
    check_estimate("the primorial", bits, call.cx)?;
    let last = nth_prime(n.to_u64_wrapping(), call.cx)?;
    within_limit(
        "the primorial",
        Integer::primorial(last as u32).into(),
        call.cx,
    )
    .map(Value::from)
}

fn fibonacci(call: &Call<'_>) -> Result<Value> {
    let n = call.integer(0)?;
    let root_five = 5f64.sqrt();
    let bits = n.to_f64().abs() * ((1.0 + root_five) / 2.0).log2() - root_five.log2();
    check_estimate("the Fibonacci number", bits, call.cx)?;
    let value = Integer::from(Integer::fibonacci(n.as_abs().to_u32_wrapping()));
    Ok(if n.is_negative() && n.is_even() {
        -value
    } else {
        value
    }
    .into())
}

fn gcd(call: &Call<'_>) -> Result<Value> {
    match (&call.values()[0], &call.values()[1]) {
        (Value::Integer(a), Value::Integer(b)) => integer_gcd(a, b, call.cx).map(Value::from),
        (a, b) => ring_operators::gcd(a, b, call.cx),
    }
}

fn powmod(call: &Call<'_>) -> Result<Value> {
    let (mut base, exponent, modulus) = (
        call.integer(0)?.clone(),
        call.integer(1)?,
        call.at_least(2, 1)?,
    );
    if exponent.is_negative() {
        let invert = |a: &Integer, m: &Integer| a.invert_ref(m).map(Integer::from);
        base = abandonable(invert, &base, modulus, call.cx)?
            .ok_or_else(|| call.refuse(0, "has no inverse modulo m"))?;
    }
    pow_mod(&base, &exponent.as_abs(), modulus, call.cx).map(Value::from)
}

fn jacobi(call: &Call<'_>) -> Result<Answer> {
    let (a, n) = (call.integer(0)?, call.integer(1)?);
    if n.is_even() || n.is_negative() {
        return Err(call.refuse(1, "must be odd and positive"));
    }
    let symbol = abandonable(Integer::jacobi, a, n, call.cx)?;
    Ok(Answer::value(Integer::from(symbol)))
}

fn factors(call: &Call<'_>) -> Result<Answer> {
    let n = match &call.values()[0] {
        Value::Ring(z) => return ring_operators::factor(z, call.cx),
        Value::Integer(n) if n.is_zero() => return Err(call.refuse(0, "must not be 0")),
        Value::Integer(n) => n,
    };
    let primes = factor::factor(&n.as_abs(), call.cx)?;
    let primes = primes
        .into_iter()
        .map(|(p, exponent)| (p.into(), exponent))
        .collect();
    Ok(Answer::factors(
        n.clone().into(),
        n.clone().signum().into(),
        primes,
    ))
}
