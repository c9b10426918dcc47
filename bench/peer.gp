\\ The peer: Kim's algorithm as the paper gives it, PARI's own Thue solver, and Pell equations.

\\ The conductors that the paper allows, as far as the table goes.
conductors(f, S) =
{
  my(D = poldisc3(f), bound = 2^8, bad = factor(abs(D))[,1]);
  foreach(bad, p, if(p > 2, bound *= if(p == 3, 3^5, p^2)));
  foreach(S, p, if(p > 2 && D % p, bound *= p));
  select(N -> N < 500000, divisors(bound));
}

poldisc3(f) = my([a,b,c,d] = f); b^2*c^2 - 4*a*c^3 - 4*b^3*d - 27*a^2*d^2 + 18*a*b*c*d;

\\ [a4^3, 27 a6^2] of a short model, up to a common factor, for each curve of the conductors wanted.
loadcurves(wanted) =
{
  my(curves = vector(vecmax(wanted)));
  foreach(wanted, N, curves[N] = List());
  forell(E, 1, #curves,
    my(N = ellconvertname(E[1])[1]);
    if(type(curves[N]) == "t_LIST",
      my(e = ellinit(E[2]), pair = [-e.c4^3, 4 * e.c6^2]);
      listput(~curves[N], pair / content(pair))));
  curves;
}

isunit(n, S) = if(!n, return(0)); foreach(S, p, n /= p^valuation(n, p)); abs(n) == 1;

\\ Factors the sextic J6' of each curve.
solutions(f, S, curves) =
{
  my([a,b,c,d] = f, h = Pol(f), found = List());
  my(H3 = Pol([b^2 - 3*a*c, b*c - 9*a*d, c^2 - 3*b*d])^3);
  my(G2 = Pol([2*b^3 - 9*a*b*c + 27*a^2*d, 3*(b^2*c - 6*a*c^2 + 9*a*b*d),
               -3*(b*c^2 - 6*b^2*d + 9*a*c*d), -(2*c^3 - 9*b*c*d + 27*a*d^2)])^2);
  if(isunit(a, S), listput(~found, sign(a) * [1, 0]));
  foreach(curves, E,
    foreach(factor(E[1] * G2 + E[2] * H3)[,1], g,
      if(poldegree(g) == 1,
        my(t = -polcoef(g, 0) / polcoef(g, 1), y = denominator(t), n = subst(h, 'x, t) * y^3);
        if(isunit(n, S), listput(~found, sign(n) * [numerator(t), y])))));
  Set(found);
}

\\ Prints [milliseconds, curves, solutions]. Loading the curves is off the clock.
kim(equations) =
{
  my(allowed = [conductors(e[1], e[2]) | e <- equations], table = loadcurves(Set(concat(allowed))));
  my(found = vector(#equations), milliseconds = 0, count = 0);
  for(i = 1, #equations,
    my(curves = concat([Vec(table[N]) | N <- allowed[i]]), start = getwalltime());
    \\ The curves with j = 0 and 1728 can have conductors beyond the table.
    found[i] = solutions(equations[i][1], equations[i][2], concat(curves, [[0, 1], [1, 0]]));
    milliseconds += getwalltime() - start;
    count += #curves);
  print([milliseconds, count, found]);
}

\\ The same for thue(), in the mode that assumes no GRH.
thues(equations) =
{
  my(start = getwalltime(), found = [thue(thueinit(Pol(e[1]), 1), e[2]) | e <- equations]);
  print([getwalltime() - start, 0, found]);
}

\\ The same, but it gives up on an equation after some seconds, and then lists nothing for it. Those
\\ seconds count as its time, which is in its favour. It prints how often it gave up.
limited_thues(equations) =
{
  my(start = getwalltime(), found = [alarm(3, thue(thueinit(Pol(e[1]), 1), e[2])) | e <- equations]);
  my(unfinished = #[1 | one <- found, type(one) == "t_ERROR"]);
  print([getwalltime() - start, unfinished, [if(type(one) == "t_ERROR", [], one) | one <- found]]);
}

\\ The fundamental unit of Z[sqrt(d)], or 0 once Y passes 10^60. Lehmer went on modulo powers of
\\ the primes. Leaving that out makes this quicker, and no proof.
small_unit(d) =
{
  my(root = sqrtint(d), P = 0, Q = 1, a = root, Y = 1, before = 0, limit = 10^60);
  while(Y < limit,
    P = a * Q - P; Q = (d - P^2) / Q;
    if(Q == 1, return(sqrtint(d * Y^2 + 1) + Y * quadgen(4 * d)));
    a = (P + root) \ Q; [Y, before] = [a * Y + before, Y]);
  0;
}

\\ The method of Stormer and Lehmer. Each smooth value gives X^2 - d Y^2 = sign with a squarefree
\\ smooth d, and X + Y sqrt(d) is one of the first `powers` powers of the fundamental unit.
pell(S, sign, powers, found) =
{
  my(P = vecprod(S), smooth = Y -> Mod(P, Y)^(exponent(Y) + 1) == 0);
  fordiv(P, d,
    if(d > 1,
      my(unit = small_unit(d), power = 1);
      \\ The first Y divides all the others.
      if(unit && smooth(imag(unit)),
        for(n = 1, powers,
          power *= unit;
          if(norm(power) == sign && smooth(imag(power)), found(real(power)))))));
}

\\ x (x + 1) is smooth when X = 2x + 1 has X^2 - 1 smooth.
smooth_values = List();
consecutive(S) =
{
  my(start = getwalltime(), powers = max(12, vecmax(S) + 1));
  pell(S, 1, powers, X -> if(X % 2, listput(~smooth_values, [X \ 2, 1])));
  print([getwalltime() - start, 0, [Set(smooth_values)]]);
}

\\ Only 2 and the S 1 mod 4 divide x^2 + 1.
gaussian(S) =
{
  my(start = getwalltime(), powers = max(12, vecmax(S) + 1));
  pell([p | p <- S, p % 4 != 3], -1, powers, X -> listput(~smooth_values, [X, 1]));
  print([getwalltime() - start, 0, [Set(smooth_values)]]);
}
