//! The works that a write-up may cite.

const REFERENCES: [(&str, &str); 15] = [
    (
        "Artin",
        "E.~Artin, \\emph{Theory of Algebraic Numbers}, lecture notes, G\\\"ottingen, 1959.",
    ),
    (
        "BCDT",
        "C.~Breuil, B.~Conrad, F.~Diamond and R.~Taylor, \\emph{On the modularity of elliptic curves over $\\mathbf Q$: wild 3-adic exercises}, J.~Amer. Math. Soc. 14 (2001), 843--939.",
    ),
    (
        "BMS",
        "Y.~Bugeaud, M.~Mignotte and S.~Siksek, \\emph{Classical and modular approaches to exponential Diophantine equations I. Fibonacci and Lucas perfect powers}, Ann. of Math. 163 (2006), 969--1018, Theorem 9.4.",
    ),
    (
        "Cremona",
        "J.~E. Cremona, \\emph{Algorithms for Modular Elliptic Curves}, 2nd ed., Cambridge University Press, 1997, and its online tables.",
    ),
    (
        "Cusick",
        "T.~W. Cusick, \\emph{Lower bounds for regulators}, Lecture Notes in Math. 1068, Springer, 1984, 63--73.",
    ),
    (
        "Friedman",
        "E.~Friedman, \\emph{Analytic formulas for the regulator of a number field}, Invent. Math. 98 (1989), 599--622.",
    ),
    (
        "Kim",
        "D.~Kim, \\emph{A modular approach to Thue-Mahler equations}, arXiv:1501.06274.",
    ),
    (
        "Matschke",
        "B.~Matschke, tables of elliptic curves over $\\mathbf Q$ with good reduction outside a set of primes.",
    ),
    (
        "Matveev",
        "E.~M. Matveev, \\emph{An explicit lower bound for a homogeneous rational linear form in the logarithms of algebraic numbers II}, Izv. Math. 64 (2000), 1217--1269.",
    ),
    (
        "Mordell",
        "L.~J. Mordell, \\emph{Diophantine Equations}, Academic Press, 1969.",
    ),
    (
        "MurtyPasten",
        "M.~R. Murty and H.~Pasten, \\emph{Modular forms and effective Diophantine approximation}, J.~Number Theory 133 (2013), 3739--3754.",
    ),
    (
        "Pazuki",
        "F.~Pazuki, \\emph{Modular invariants and isogenies}, arXiv:1611.01094.",
    ),
    (
        "Siegel",
        "C.~L. Siegel, \\emph{Algebraic integers whose conjugates lie in the unit circle}, Duke Math.~J. 11 (1944), 597--602.",
    ),
    (
        "deWeger",
        "B.~M.~M. de Weger, \\emph{Algorithms for Diophantine Equations}, CWI Tract 65, 1989.",
    ),
    (
        "Yu",
        "K.~Yu, \\emph{$p$-adic logarithmic forms and group varieties III}, Forum Math. 19 (2007), 187--280.",
    ),
];

/// Those that the text cites. It is empty if there are none.
pub(super) fn bibliography(text: &str) -> String {
    let is_cited = |(key, _): &&(&str, &str)| text.contains(&format!("\\cite{{{key}}}"));
    let item = |(key, entry): &(&str, &str)| format!("\\bibitem{{{key}}} {entry}\n");
    let items: String = REFERENCES.iter().filter(is_cited).map(item).collect();
    if items.is_empty() {
        return items;
    }
    format!("\\begin{{thebibliography}}{{9}}\n{items}\\end{{thebibliography}}\n")
}
