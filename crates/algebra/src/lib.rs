//! Binary forms and the equations that they define: factors, zeros, and real numbers with their errors.
//! For a [`Cubic`] also covariants, symmetries, classes, and the local analysis that bounds conductors.
//!
//! This crate is pure: it touches no files and starts no threads. It is a part of `thue-mahler`,
//! whose own library is the interface for other programs.
//!
//! The notation is the same throughout. For h = a x³ + b x²y + c xy² + d y³ of discriminant D, with
//! Hessian H and cubic covariant G, we have 4H³ = G² + 27 D h². A point t = (x : y) gives the
//! elliptic curve with c4 = 16 H(t) and c6 = 32 G(t), so that j = 256 H³ / (D h²).

mod cubic;
mod curves;
mod equations;
mod forms;
mod int;
mod real;
mod writing;

pub use cubic::Cubic;
pub use cubic::classes::classes_up_to;
pub use cubic::fibre::{Fibres, sextic};
pub use cubic::local::{Exponents, LocalAlgebra, LocalData, Ramification};
pub use cubic::local::{allowed_at, twist_minimal_exponent};
pub use cubic::splitting::Splitting;
pub use curves::curve::{JInvariant, Weierstrass};
pub use curves::elliptic::{Elliptic, EvenQuartic, MordellPowers};
pub use curves::tate::{conductor_exponent, largest_exponent};
pub use equations::{Degenerate, Equation, Family, Solution, Unknowns, Valuations};
pub use forms::branch::{Branch, branches};
pub use forms::complex_zeros::ComplexZeros;
pub use forms::factors::Factors;
pub use forms::form::{Form, Substitution, composed, content, evaluate};
pub use forms::point::Point;
pub use forms::roots_mod_p::projective_roots;
pub use forms::symmetry::{Matrix, small_maps};
pub use forms::zeros::rational_zeros;
pub use int::factor::{Effort, Factorisation};
pub use int::matrices::{axis, combination, determinant, dot, scaled_inverse};
pub use int::primes::primes_up_to;
pub use int::{Int, NotAnInteger};
pub use real::{Complex, Inverse, Real};
pub use writing::letter::{Letter, letter};
pub use writing::notation::{Notation, RAISED, factored, homogeneous, product};
pub use writing::sign::{Sign, right_side};
