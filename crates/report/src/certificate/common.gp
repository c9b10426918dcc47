\\ What a checker needs for forms of any degree: the reading of the data, some tools, and the
\\ verdict. The checker itself defines check_claim(claim, lemmas), check_search() and
\\ equations_covered.

need(fact, complaint[..]) = if (!fact, error(strjoin(complaint)));
is_integer(n) = type(n) == "t_INT";
is_list(v, is_item) = type(v) == "t_VEC" && #select(is_item, v) == #v;
is_integers(v, n) = is_list(v, is_integer) && #v == n;
is_primitive(t) = is_integers(t, 2) && gcd(t) == 1;
is_prime_set(v) = is_list(v, p -> is_integer(p) && isprime(p)) && #Set(v) == #v;

prime_to(n, ps) = foreach (ps, p, n /= p^valuation(n, p)); abs(n);
stack(rows, width) = matrix(#rows, width, i, j, rows[i][j]);
bits(v) = exponent(normlp(v, 1) + 1) + 1;

\\ ---- Literal data ----

\\ The data arrive as text. No part of it is evaluated that has a letter in it.

is_made_of(text, characters) = !#setminus(Set(Vecsmall(text)), Set(Vecsmall(characters)));
is_name(text) = #text && is_made_of(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
starts_with(text, start) = #text >= #start && Vecsmall(text)[1..#start] == Vecsmall(start);
without(text, character) = strjoin(strsplit(text, character));

\\ As in GP, spaces count only between quotes.
without_spaces(text) =
{
  my(parts = strsplit(text, "\""));
  strjoin(vector(#parts, i, if (i % 2, without(parts[i], " "), parts[i])), "\"");
}

\\ A string with no escapes, or an integer or nested list of integers, written as GP prints it.
literal(name, text) =
{
  my(parts = strsplit(text, "\""), value);
  if (#parts == 3 && parts[1] == "" && parts[3] == "" && without(text, "\\") == text,
    return (parts[2]));
  if (is_made_of(text, "0123456789-,[]"), value = iferr(eval(text), e, 0));
  need(without(Str(value), " ") === text, "the value of ", name, " is not a literal");
  value;
}

\\ The settings as a Map, and the claims, each as [names, values]. The text has statements
\\ name=literal, which are settings before claims=List(). After it, listput(claims,[names]) ends
\\ each claim.
read_data(text) =
{
  my(statements = [s | s <- strsplit(text, ";"), #s], names = [], values = []);
  my(settings = Map(), claims = List(), in_claims = 0);
  for (i = 1, #statements,
    my(statement = statements[i], sides = strsplit(statement, "="), name = sides[1]);
    if (statement == "claims=List()" && !in_claims,
      in_claims = 1;
      for (j = 1, #names, mapput(settings, names[j], values[j]));
      names = values = [],
    statement == Str("listput(claims,[", strjoin(names, ","), "])") && in_claims,
      listput(claims, [names, values]);
      names = values = [],
    \\ Otherwise:
      need(#sides > 1 && is_name(name),
        "statement ", i, " of the data neither sets a name nor lists the names that were set");
      need(!setsearch(Set(names), name), name, " is set twice");
      names = concat(names, [name]);
      values = concat(values, [literal(name, strjoin(sides[2..#sides], "="))])));
  need(#claims, "there are no claims");
  need(!#names, "the data end within a claim");
  [settings, claims];
}

values_of(claim, names) = need(claim[1] === names, "a claim must set just ", names); claim[2];

\\ In a certificate the data are the body of a function that is never called.
text_of_function(f) = my(parts = strsplit(Str(f), "->")); strjoin(parts[2..#parts], "->");

\\ The lines from `search = ` to the closing brace, or to the checker if there is no brace.
text_of_file(file) =
{
  my(lines = List(), has_begun = 0);
  foreach (readstr(file), line,
    line = without(line, strchr(13));
    if (starts_with(line, "search"), has_begun = 1);
    if (has_begun && (line == "}" || starts_with(line, "\\\\ The checker. ")), break);
    if (has_begun && !starts_with(line, "\\\\"), listput(lines, without_spaces(line))));
  strjoin(Vec(lines));
}

\\ ---- The equation and its listed solutions ----

value_at(f, t) = sum(i = 1, #f, f[i] * t[1]^(#f - i) * t[2]^(i - 1));
form(t) = value_at(h, t);

is_solution(t) =
{
  if (is_inequality, return (abs(form(t)) <= m));
  my(cofactor = form(t) / m);
  if (either_sign, cofactor = abs(cofactor));
  is_integer(cofactor) && cofactor > 0 && prime_to(cofactor, S) == 1
    && if (one_unknown, t[2] == 1, is_thue || gcd(t) == 1);
}

read_right_side() =
{
  need(is_integer(m) && m, "m is not a non-zero integer");
  need(is_prime_set(S), "S is not a set of primes");
  either_sign = shape === "one unknown, either sign";
  one_unknown = shape === "one unknown" || either_sign;
  is_inequality = shape === "inequality" && m > 0 && !#S;
  need(one_unknown || is_inequality || shape === "two unknowns", "the shape is unknown");
  is_thue = !one_unknown && !#S;
  \\ In even degree, -(x, y) does not give the other sign.
  if (!one_unknown && #h % 2, either_sign = 1);
}

\\ Such as "x^3 - 2*x*y^2", or "x^3 - 2*x" in one unknown.
form_text() =
{
  my(power = (letter, e) -> if (e > 1, [Str(letter, "^", e)], e, [letter], []), text = "");
  for (i = 1, #h, if (h[i],
    my(factors = concat(power("x", #h - i), power("y", if (one_unknown, 0, i - 1))));
    my(sign = if (h[i] < 0, if (#text, " - ", "-"), if (#text, " + ", "")));
    if (abs(h[i]) > 1 || !#factors, factors = concat([abs(h[i])], factors));
    text = Str(text, sign, strjoin(factors, "*"))));
  text;
}

equation_text() =
{
  if (is_inequality, return (Str("|", form_text(), "| <= ", m)));
  my(powers = strjoin(vector(#S, i, Str(" * ", S[i], "^e", i))));
  Str(form_text(), " = ", if (either_sign, Str("+-", abs(m)), m), powers,
    if (one_unknown || is_thue, "", ", gcd(x, y) = 1"));
}

check_listed() =
{
  need(is_integer(B), "B is not an integer");
  need(is_list(solutions, t -> is_integers(t, 2)), "the solutions are not pairs of integers");
  need(#Set(solutions) == #solutions, "a solution is listed twice");
  foreach (solutions, t,
    need(is_solution(t), t, " is not a solution");
    need(normlp(t, oo) <= B, t, " is above B"));
}

\\ Heights are integers, so only the integer part counts.
conclude(height) =
{
  need(height < B + 1, "the argument does not prove a height as low as B");
  if (search && height, check_search());
  print("  ", #solutions, " listed; ",
    if (height, Str("no solution has max(|x|, |y|) > ", B), "there is no solution"));
}

\\ ---- Local tools ----

known_valuation(n, p) = need(n != 0, "too few digits at ", p); valuation(n, p);

\\ Whether the polynomial g takes on Z_p a value of valuation f, or at least f if `or_more`.
attains(g, p, f, or_more) =
{
  my(c = valuation(content(g), p), residues = lift(polrootsmod(g / p^c, p)));
  if (c >= f, return (or_more || (c == f && #residues < p)));
  foreach (residues, r, if (attains(subst(g, 'x, r + p*'x), p, f, or_more), return (1)));
  0;
}

\\ The logarithms of l-th roots of unity in a finite field, to some base.
discrete_logs(values, l) =
{
  my(bases = [v | v <- values, v != 1]);
  [if (v == 1, 0, fflog(v, bases[1], l)) | v <- values];
}

\\ ---- Lattice points in an ellipsoid ----

\\ Independent points of the lattice with sum (row * point)^2 <= room, as columns. There are none if
\\ 0 is the only such point, one if they all lie on a line, and otherwise two. The rows are scaled
\\ and rounded to integers. The scale must be so large that this moves a solution's image by under
\\ 2^-24 of the radius.
independent_points(rows, room, lattice, scale) =
{
  if (!#lattice, return ([;]));
  my(basis = round(scale * stack(rows, #lattice[, 1])) * lattice);
  my(change = qflll(basis));
  need(#change == #lattice && abs(matdet(change)) == 1, "the reduced basis is no basis");
  basis *= change;

  \\ Exactly, |basis * v|^2 is the sum of q[i,i] * (v[i] + q[i,i+1] v[i+1] + ...)^2.
  my(q = qfgaussred(basis~ * basis), n = #basis);
  my(levels = vector(n, i,
    my(tail = vector(n, j, if (j > i, q[i, j])), d = denominator(tail));
    [d * tail, d, q[i, i] / d^2]));
  my(found = enumerate(levels, n, vectorv(n), ceil(room * scale^2 * (1 + 2^-20)), matrix(n, 0)));
  lattice * change * found;
}

\\ Tries every v[i], ..., v[1] that fits in `room`, outwards from the centre. Costs round down.
enumerate(levels, i, v, room, found) =
{
  if (i == 0, return (matimage(concat(found, v))));
  my([tail, d, weight] = levels[i], offset = tail * v, centre = -offset \/ d, cost);
  foreach ([1, -1], direction,
    v[i] = if (direction > 0, centre, centre - 1);
    while ((cost = (d*v[i] + offset)^2 * numerator(weight) \ denominator(weight)) <= room,
      found = enumerate(levels, i - 1, v, room - cost, found);
      if (#found > 1, return (found));
      \\ One multiple of the first basis vector stands for all.
      if (i == 1 && v[1] && v[^1] == 0, break);
      v[i] += direction));
  found;
}

\\ ---- The verdict ----

setting(settings, name) =
{
  my(value);
  need(mapisdefined(settings, name, &value) && (value === 0 || value === 1),
    name, " is not 0 or 1");
  value;
}

check_data(text) =
{
  my([settings, claims] = read_data(text), respelt = setting(settings, "respelt"));
  my(checked = List(), lemmas = List(), stated);
  search = setting(settings, "search");
  \\ What starts with a divisor is a lemma for the next claim.
  foreach (claims, claim,
    if (#claim[1] && claim[1][1] == "divisor", listput(lemmas, claim); next);
    check_claim(claim, Vec(lemmas));
    listput(checked, equation_text());
    lemmas = List());
  need(!#lemmas, "the data end with a lemma");

  \\ The last line speaks for the stated equation only if that is the very one that was checked.
  my(is_stated = mapisdefined(settings, "equation", &stated));
  my(is_direct = stated === strjoin(Vec(checked), " or "));
  need(is_direct || respelt || !is_stated,
    "respelt is 0, but the stated equation is not the one that was checked");
  print("verified: ",
    if (search, "the whole theorem, that the listed solutions are all the solutions",
      "the bound and the listed solutions only; the search or sieve below B was not redone"),
    if (is_direct, "",
      Str("; this covers ", equations_covered, " only, not the step to the one as typed")));
}

complaint(e) =
{
  if (errname(e) == "e_USER", strjoin(component(e, 1)),
    errname(e) == "e_STACK", "the stack is too small; raise default(parisizemax), and try again",
    e);
}

\\ A failure ends GP with status 1, unless it has results that its user would lose.
fail(e) = print("FAILED: ", complaint(e)); if (iferr(%#; 0, no_results, 1), quit(1));

\\ Checks the data of a certificate, and runs none of its code.
check_file(file) = iferr(check_data(text_of_file(file)), e, fail(e));

\\ The last statement of a certificate.
check_own(data) =
{
  iferr(check_data(text_of_function(data)), e, fail(e));
  if (is_script, quit(0));
}
