\\ The jobs as a practised user of gp would write them.

\\ Candidates are screened by a gcd with a product of small primes. The bound is the one that made
\\ this script fastest, by the size of the candidates.
screen_bound(bits) = if(bits < 45, 2, max(700, bits^2 \ 40));
screen = 1;
prepare(bits) = screen = vecprod(primes([2, screen_bound(bits)]));

three(n) = {
  my(v = valuation(n, 2) \ 2, m = n >> (2 * v), x = sqrtint(m), halve = m % 4 == 3, p, r);
  if(x^2 == m, return([0, 0, x] << v));
  if(x % 2 == (m % 4 == 1), x--);
  while(x >= 0,
    p = (m - x^2) >> halve;
    if(gcd(p, screen) == 1 && ispseudoprime(p),
      r = qfbcornacchia(1, p);
      return(if(halve, [x, r[1] + r[2], abs(r[1] - r[2])], [x, r[1], r[2]]) << v));
    x -= 2);
  \\ Only a small m comes this far.
  forvec(t = [[0, sqrtint(m)], [0, sqrtint(m)]],
    if(issquare(m - t[1]^2 - t[2]^2, &r), return([t[1], t[2], r] << v)));
}

four(n) = {
  my(w = sqrtint(n), r = n - w^2);
  while(r && (r >> (valuation(r, 2) \ 2 * 2)) % 8 == 7, r += 2 * w - 1; w--);
  concat(if(r, three(r), [0, 0, 0]), w);
}

two(p) = qfbcornacchia(1, p);
cornacchia(p) = qfbcornacchia(2, p);
general_form = Qfb(1, -1, 1);
solve_form(p) = qfbsolve(general_form, p);
next_prime(n) = [nextprime(n)];
factors(n) = factor(n)[, 1]~;

\\ Prints the seconds that f takes on the numbers in a file, then its answers.
run(f, path) = {
  my(inputs = readvec(path), start = getwalltime(), answers = apply(f, inputs));
  print((getwalltime() - start) / 1000.);
  foreach(answers, answer, print(answer));
}

\\ Prints the table as foursq does, then the seconds that it took.
prime_table(end) = {
  my(start = getwalltime(), r);
  print("2 = 1^2 + 1^2");
  forprimestep(p = 5, end, 4, r = vecsort(qfbcornacchia(1, p)); print(p, " = ", r[1], "^2 + ", r[2], "^2"));
  print((getwalltime() - start) / 1000.);
}
