//! The number fields of a binary form: an order, its prime ideals, its completions at every place, and
//! a search for its S-units.
//!
//! F is primitive and squarefree, with a = F(1, 0) ≠ 0, and θ is a zero of F(x, 1). The algebra Q(θ) is
//! the product of a field for each factor of F.
//!
//! | module | its part in a proof |
//! | --- | --- |
//! | `order`, `maximal` | exact arithmetic in an order that is maximal at the primes that are used |
//! | `prime` | prime ideals and their valuations |
//! | `embeddings`, `completion` | logarithms at the infinite places and at a prime, to a known precision |
//! | `find` | none: it looks for S-units, by any means |
//!
//! It knows no equation. It is a part of `thue-mahler`, whose own library is the interface for other
//! programs.

mod completion;
mod embeddings;
mod find;
mod maximal;
mod modular;
mod order;
mod prime;

pub use completion::{Completion, Logarithms};
pub use embeddings::{Embeddings, Fields, InfinitePlace};
pub use find::{NotFound, Products, Progress, Relations, Row, UnitSearch};
pub use order::{Element, Order};
pub use prime::Prime;
