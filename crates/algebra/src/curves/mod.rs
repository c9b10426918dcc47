//! Elliptic curves, and equations of genus 1.

pub(crate) mod curve;
pub(crate) mod elliptic;
pub(crate) mod tate;
