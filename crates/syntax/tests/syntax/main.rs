//! Tests of reading alone. The product tests solve what is read, and compare with brute force.

mod echoes;
mod lists;
mod readings;
mod spellings;
