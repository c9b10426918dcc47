//! Binary forms of any degree: their factors, their symmetries, and their zeros at every place.

pub(crate) mod branch;
pub(crate) mod complex_zeros;
pub(crate) mod disc;
pub(crate) mod factors;
pub(crate) mod form;
pub(crate) mod point;
pub(crate) mod reduction;
pub(crate) mod roots_mod_p;
pub(crate) mod symmetry;
pub(crate) mod zeros;
