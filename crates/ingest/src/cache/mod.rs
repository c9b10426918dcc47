//! The cache file: its layout, checked reading in place, and atomic writing.

pub(crate) mod layout;
mod pages;
mod write;

pub(crate) use pages::Pages;
pub(crate) use write::{Contents, replace_file, write};

/// The name of the file in the cache folder.
pub(crate) const FILE_NAME: &str = "curves.cache";
